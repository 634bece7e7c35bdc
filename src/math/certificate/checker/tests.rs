//! For each condition, a step that fails on it alone; then linking; then seeded forgeries.

use num_bigint::{BigInt, BigUint};

use super::condition::Kind::{self, *};
use super::{check, conditions};
use crate::math::arithmetic::factor::factor;
use crate::math::arithmetic::{big, is_prime_by_trial};
use crate::math::certificate::model::{
    Bound, Certificate, Claim, Curve, Factor, NMinusOne, NPlusOne, Origin, Rule, Step,
};
use crate::math::control::Control;
use crate::math::verdict::Verdict;

fn failures(n: impl Into<BigUint>, rule: Rule) -> Vec<Kind> {
    let conditions = conditions(&Step::new(&n.into(), rule), &Control::new()).unwrap();
    assert!(!conditions.is_empty());
    conditions
        .iter()
        .filter(|condition| !condition.holds)
        .map(|condition| Kind::from(&condition.requirement))
        .collect()
}

fn powers(factors: &[(u64, u64)]) -> Vec<Factor> {
    factors
        .iter()
        .map(|&(prime, exponent)| Factor::new(big(prime), exponent))
        .collect()
}

fn n_minus_one(factors: &[(u64, u64)], a: u64, bound: Bound) -> Rule {
    let factors = powers(factors)
        .into_iter()
        .map(|factor| Factor {
            witness: Some(big(a).into()),
            ..factor
        })
        .collect();
    Rule::NMinusOne(NMinusOne {
        factors,
        bound,
        cofactor: None,
    })
}

fn pocklington(factors: &[(u64, u64)], a: u64) -> Rule {
    n_minus_one(factors, a, Bound::SquareRoot)
}

fn cube_root(factors: &[(u64, u64)], a: u64, m: u64) -> Rule {
    n_minus_one(
        factors,
        a,
        Bound::CubeRoot {
            m: big(m),
            root: None,
        },
    )
}

fn n_plus_one(prime: u64, p: i64, q: i64) -> Rule {
    Rule::NPlusOne(NPlusOne {
        prime: big(prime),
        lucas_p: p.into(),
        lucas_q: q.into(),
        cofactor: None,
    })
}

fn curve([a, b, x, y]: [i64; 4], cofactor: u64, order: &[(u64, u64)], points: Option<i64>) -> Rule {
    let [a, b, x, y] = [a, b, x, y].map(BigInt::from);
    Rule::Curve(Box::new(Curve {
        a,
        b,
        x,
        y,
        cofactor: big(cofactor),
        order: powers(order),
        points: points.map(BigInt::from),
    }))
}

#[test]
fn each_n_minus_one_condition_can_fail_alone() {
    let with_root = |root| {
        n_minus_one(
            &[(2, 1), (5, 1)],
            3,
            Bound::CubeRoot {
                m: big(1),
                root: Some(big(root)),
            },
        )
    };
    for (n, rule, expected) in [
        (97u64, pocklington(&[(2, 5)], 5), &[][..]),
        (1, pocklington(&[(2, 1)], 5), &[AboveOne]),
        (97, pocklington(&[(2, u64::MAX)], 5), &[ProperFactor]),
        (97, pocklington(&[(2, 5), (1, 1)], 5), &[ProperFactor]),
        (97, pocklington(&[(2, 5), (3, 0)], 5), &[ProperFactor]),
        (97, pocklington(&[(2, 3), (2, 2)], 5), &[]),
        (97, pocklington(&[(2, 6)], 5), &[DividesBelow]),
        (97, pocklington(&[(2, 5)], 0), &[Fermat]),
        (97, pocklington(&[(2, 5)], 4), &[Coprime]),
        (97, pocklington(&[(2, 3)], 5), &[SquareRootBound]),
        (73, n_minus_one(&[(2, 3)], 5, Bound::NextSquare), &[]),
        (
            97,
            n_minus_one(&[(2, 3)], 5, Bound::NextSquare),
            &[NextSquareBound],
        ),
        (1289, cube_root(&[(2, 3)], 3, 2), &[]),
        (1289, cube_root(&[(2, 3)], 3, 1), &[CubeRootBound]),
        (1111, cube_root(&[(2, 1), (5, 1)], 6, 1), &[NotSquare]),
        (97, cube_root(&[(2, 4)], 5, 1), &[OddRest]),
        (2, cube_root(&[], 1, 1), &[EvenRest]),
        (1289, cube_root(&[(2, 3)], 3, 0), &[MultiplierInRange]),
        (
            1289,
            cube_root(&[(2, 3)], 3, u64::MAX),
            &[MultiplierInRange],
        ),
        (17, cube_root(&[(2, 4)], 3, 2), &[NoSmallDivisor]),
        (331, with_root(12), &[]),
        (331, with_root(11), &[StatedRoot]),
    ] {
        assert_eq!(failures(n, rule.clone()), expected, "{n} {rule:?}");
    }
}

#[test]
fn each_special_condition_can_fail_alone() {
    let proth = |a| Rule::Proth { witness: big(a) };
    for (n, rule, expected) in [
        (u128::from(u64::MAX) + 14, Rule::Small, BelowWordLimit),
        (3_215_031_751, Rule::Small, PassesWordTest),
        (98, proth(5), OddAboveOne),
        (43, proth(3), ProthForm),
        (97, proth(4), HalfPower),
        (97, Rule::Pepin, FermatForm),
        (4_294_967_297, Rule::Pepin, HalfPower),
        (131, Rule::LucasLehmer { p: 7 }, MersenneForm),
        (127, Rule::LucasLehmer { p: u64::MAX }, MersenneForm),
        (2047, Rule::LucasLehmer { p: 11 }, ResidueZero),
    ] {
        assert_eq!(failures(n, rule), [expected], "{n}");
    }
}

// The numbers in the next two tests were found with PARI/GP.
#[test]
fn each_n_plus_one_condition_can_fail_alone() {
    for (n, rule, expected) in [
        (59u64, n_plus_one(5, 1, -3), &[][..]),
        (58, n_plus_one(5, 1, -3), &[OddAboveOne]),
        (59, n_plus_one(7, 1, -3), &[OddDivisorAbove]),
        (53, n_plus_one(3, 1, -8), &[LucasBound]),
        (59, n_plus_one(5, 0, -8), &[LucasHalf]),
        (59, n_plus_one(5, 1, -9), &[LucasCofactor]),
        // The other conditions imply this one for a prime, so it cannot fail alone.
        (59, n_plus_one(5, 1, -1), &[LucasNonResidue, LucasHalf]),
    ] {
        assert_eq!(failures(n, rule.clone()), expected, "{n} {rule:?}");
    }
}

#[test]
fn each_curve_condition_can_fail_alone() {
    for (n, rule, expected) in [
        (
            1009u64,
            curve([2, 7, 376, 408], 3, &[(349, 1)], Some(1047)),
            &[][..],
        ),
        (
            1011,
            curve([2, 7, 376, 408], 3, &[(349, 1)], None),
            &[CoprimeToSix],
        ),
        (
            1009,
            curve([0, 0, 1, 1], 1, &[(1009, 1)], None),
            &[Nonsingular],
        ),
        (
            1009,
            curve([2, 8, 376, 408], 3, &[(349, 1)], None),
            &[OnCurve],
        ),
        (
            1009,
            curve([2, 7, 376, 408], 3, &[(349, 1)], Some(1048)),
            &[StatedPoints],
        ),
        (
            1009,
            curve([2, 7, 376, 408], 6, &[(349, 1)], Some(2094)),
            &[Hasse],
        ),
        (
            1009,
            curve([2, 4, 371, 286], 23, &[(43, 1)], None),
            &[CurveBound],
        ),
        (
            1009,
            curve([2, 7, 376, 408], 1047, &[(349, 1)], None),
            &[CofactorLeavesPoint],
        ),
        (
            1009,
            curve([2, 7, 376, 408], 3, &[(347, 1)], None),
            &[OrderAnnihilates],
        ),
        (
            1009,
            curve([2, 7, 376, 408], 3, &[(349, 1), (2, 1)], None),
            &[OrderIsExact],
        ),
    ] {
        assert_eq!(failures(n, rule.clone()), expected, "{n} {rule:?}");
    }
}

fn in_file(file: &str, n: &BigUint, rule: Rule) -> Step {
    Step {
        origin: Origin {
            file: file.into(),
            line: 1,
        },
        ..Step::new(n, rule)
    }
}

fn verdicts(claims: &[(&str, &BigUint)], steps: Vec<Step>) -> Vec<Verdict> {
    let claim = |&(file, n): &(&str, &BigUint)| Claim {
        n: n.clone(),
        origin: Origin {
            file: file.into(),
            line: 1,
        },
    };
    let certificate = Certificate {
        claims: claims.iter().map(claim).collect(),
        steps,
        ..Certificate::default()
    };
    check(certificate, &Control::new())
        .unwrap()
        .results()
        .map(|(node, _)| node.verdict())
        .collect()
}

#[test]
fn a_number_is_proved_only_with_all_its_premises() {
    use Verdict::*;
    let q: BigUint = (big(1) << 89) - 1u32;
    let n = &q * 136u32 + 1u32;
    let on_q = Rule::NMinusOne(NMinusOne {
        factors: vec![Factor::new(q.clone(), 1)],
        bound: Bound::SquareRoot,
        cofactor: None,
    });
    let top = in_file("a", &n, on_q);
    let (sound, wrong) = (
        |file| in_file(file, &q, Rule::LucasLehmer { p: 89 }),
        |file| in_file(file, &q, Rule::Pepin),
    );
    assert_eq!(verdicts(&[("a", &n)], vec![top.clone()]), [Undecided]);
    assert_eq!(
        verdicts(&[("a", &n)], vec![top.clone(), sound("b")]),
        [Prime]
    );
    assert_eq!(
        verdicts(&[("a", &n)], vec![top.clone(), wrong("b")]),
        [Invalid]
    );
    assert_eq!(
        verdicts(&[("a", &n)], vec![top.clone(), wrong("b"), sound("c")]),
        [Prime, Invalid]
    );
    assert_eq!(
        verdicts(
            &[("a", &n), ("c", &q)],
            vec![top.clone(), wrong("a"), sound("c")]
        ),
        [Invalid, Prime]
    );
    assert_eq!(verdicts(&[], vec![sound("a"), top]), [Prime]);
    assert_eq!(
        verdicts(&[("a", &big(91)), ("a", &big(1)), ("a", &big(2))], vec![]),
        [Composite, Invalid, Prime]
    );
    // Every condition of the step holds, but 35 is not prime.
    assert_eq!(
        verdicts(
            &[],
            vec![in_file("a", &big(71), pocklington(&[(35, 1)], 2))]
        ),
        [Invalid]
    );
}

#[test]
fn a_long_chain_does_not_use_the_stack() {
    let step = |index: u64| Step::new(&big(index), pocklington(&[(index - 1, 1)], 2));
    let steps: Vec<Step> = (3..100_000).rev().map(step).collect();
    assert_eq!(verdicts(&[], steps), [Verdict::Invalid]);
}

#[test]
fn no_seeded_forgery_proves_a_composite() {
    let (mut rng, control, mut accepted) = (fastrand::Rng::with_seed(7), Control::new(), [0; 5]);
    for _ in 0..120_000 {
        let limit = 100 << rng.u32(0..6);
        let n = rng.u64(2..limit);
        let part = |rng: &mut fastrand::Rng, of: u64| -> Vec<(u64, u64)> {
            let factors = factor(&big(of), &control).unwrap();
            let powers = factors
                .iter()
                .map(|(prime, exponent)| (u64::try_from(prime).unwrap(), exponent));
            powers
                .filter_map(|(prime, exponent)| {
                    Some((prime, rng.u64(0..=3 * exponent).min(exponent)))
                        .filter(|power| power.1 > 0)
                })
                .collect()
        };
        let (a, kind) = (rng.u64(0..n), rng.usize(..5));
        let rule = match kind {
            0 => n_minus_one(&part(&mut rng, n - 1), a, Bound::NextSquare),
            1 => cube_root(&part(&mut rng, n - 1), a, rng.u64(1..6)),
            2 => Rule::Proth { witness: big(a) },
            3 => n_plus_one(
                part(&mut rng, n + 1).last().map_or(3, |power| power.0),
                rng.i64(-9..9),
                a as i64,
            ),
            _ => {
                let (x, y, points) = (
                    rng.i64(0..50),
                    rng.i64(0..50),
                    n + rng.u64(0..n.isqrt() * 2),
                );
                let order = part(&mut rng, points);
                let cofactor = points
                    / order
                        .iter()
                        .map(|&(prime, exponent)| prime.pow(exponent as u32))
                        .product::<u64>();
                curve(
                    [a as i64, y * y - x * x * x - a as i64 * x, x, y],
                    cofactor,
                    &order,
                    None,
                )
            }
        };
        if failures(n, rule.clone()).is_empty() {
            assert!(is_prime_by_trial(n), "{n} {rule:?}");
            accepted[kind] += 1;
        }
    }
    assert!(
        accepted.iter().all(|&count| count > 10),
        "the forgeries must come close: {accepted:?}"
    );
}
