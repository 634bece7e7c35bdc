use std::time::Duration;

use num_bigint::BigUint;

use super::options::{Dialect, Method, Options};
use super::{Outcome, Stall, prove};
use crate::math::arithmetic::probable::is_probable_prime;
use crate::math::arithmetic::{big, is_prime_by_trial, random_bits};
use crate::math::certificate::model::{Rule, Step};
use crate::math::control::Control;
use crate::math::verdict::Verdict;

fn outcome(n: &BigUint, method: Method, dialect: Dialect) -> Outcome {
    prove(
        n,
        &Options {
            method,
            dialect,
            hints: Vec::new(),
        },
        &Control::new(),
    )
    .unwrap()
}

fn steps(n: &BigUint, method: Method, dialect: Dialect) -> Vec<Step> {
    match outcome(n, method, dialect) {
        Outcome::Prime(report) => report.certificate().steps.clone(),
        other => panic!("{n} by {method:?} for {dialect:?}: {other:?}"),
    }
}

fn random_prime(rng: &mut fastrand::Rng, bits: u64) -> BigUint {
    std::iter::repeat_with(|| random_bits(rng, bits))
        .find(|n| is_probable_prime(n, &Control::new()).unwrap())
        .unwrap()
}

#[test]
fn every_method_agrees_with_trial_division() {
    for n in 2..1_500 {
        for method in Method::ALL
            .into_iter()
            .filter(|method| method.applies_to(&big(n)))
        {
            for dialect in [Dialect::Full, Dialect::Coq] {
                let expected = if is_prime_by_trial(n) {
                    Verdict::Prime
                } else {
                    Verdict::Composite
                };
                assert_eq!(
                    outcome(&big(n), method, dialect).verdict(),
                    expected,
                    "{n} by {method:?}"
                );
            }
        }
    }
}

#[test]
fn seeded_primes_are_proved_in_every_dialect() {
    let mut rng = fastrand::Rng::with_seed(8);
    let dialects = [
        Dialect::Full,
        Dialect::Coq,
        Dialect::Mpu,
        Dialect::Pari,
        Dialect::Primo,
    ];
    for (bits, dialect) in (33..130)
        .chain((130..500).step_by(17))
        .zip(dialects.into_iter().cycle())
    {
        let n = random_prime(&mut rng, bits);
        assert_eq!(steps(&n, Method::Auto, dialect)[0].n, n);
        let top = &steps(&n, Method::Curves, dialect)[0];
        assert!(matches!(top.rule, Rule::Curve(_)) || bits <= 64 && top.rule == Rule::Small);
    }
}

#[test]
fn the_classical_theorems_are_preferred() {
    let rules = |n: BigUint| -> Vec<Rule> {
        let steps = steps(&n, Method::Auto, Dialect::Full);
        steps.into_iter().map(|step| step.rule).collect()
    };
    assert_eq!(
        rules((big(1) << 521) - 1u32),
        [Rule::LucasLehmer { p: 521 }]
    );
    assert_eq!(rules(big(65537)), [Rule::Pepin]);
    assert!(matches!(
        rules((big(3) << 189) + 1u32)[..],
        [Rule::Proth { .. }]
    ));
    let is_curve = |rule: &Rule| matches!(rule, Rule::Curve(_));
    assert!(!rules((big(1) << 255) - 19u32).iter().any(is_curve));
}

#[test]
fn the_number_of_threads_does_not_change_the_certificate() {
    let n = random_prime(&mut fastrand::Rng::with_seed(9), 400);
    let with_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| steps(&n, Method::Auto, Dialect::Full))
    };
    assert_eq!(with_threads(1), with_threads(5));
}

#[test]
fn a_hint_finishes_what_factoring_cannot() {
    let (p, q) = ((big(1) << 521) - 1u32, (big(1) << 607) - 1u32);
    let candidates = (1u32..).map(|k| &p * &q * (2 * k) + 1u32);
    let n = candidates
        .into_iter()
        .find(|n| is_probable_prime(n, &Control::new()).unwrap())
        .unwrap();
    let mut options = Options {
        method: Method::Classical,
        ..Options::default()
    };
    let hurried = Control::new().with_time_limit(Duration::from_secs(2));
    let Ok(Outcome::Undecided(Stall::Factoring { cofactor, .. })) = prove(&n, &options, &hurried)
    else {
        panic!("it must stall")
    };
    assert_eq!(cofactor, &p * &q);
    options.hints.push(p);
    assert_eq!(
        prove(&n, &options, &Control::new()).unwrap().verdict(),
        Verdict::Prime
    );
}
