//! Theorems 6.1 to 6.5. Their hypotheses are the checker's own conditions.

use num_bigint::BigUint;
use num_traits::{One, Pow};

use super::{Case, Check, Theorem, Variable, check};
use crate::explain;
use crate::math::arithmetic::decimal::{listed, short};
use crate::math::arithmetic::factor::Factoring;
use crate::math::arithmetic::modular::least_non_residue;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::arithmetic::{big, exact_sqrt};
use crate::math::certificate::checker::condition::Requirement;
use crate::math::certificate::checker::conditions;
use crate::math::certificate::checker::cube_root::CubeRoot;
use crate::math::certificate::model::{Bound, Factor, NMinusOne, Rule, Step};
use crate::math::control::{Control, Work};
use crate::math::primality::evidence::Evidence;
use crate::math::survey::{self, proved_factors};

pub fn conclusion(theorem: Theorem, case: &mut Case) -> Work<Check> {
    let control = case.control;
    let n = match theorem {
        Theorem::Pepin => ProthForm {
            h: big(1),
            k: 1 << case.word(Variable::FermatIndex, 4),
        }
        .number(),
        _ => case.number(Variable::Candidate, big(97)),
    };
    let rule = match theorem {
        Theorem::Pepin => Rule::Pepin,
        Theorem::Proth if n.bit(0) && exact_sqrt(&n).is_none() => Rule::Proth {
            witness: case.number(Variable::Witness, least_non_residue(&n, control)?),
        },
        Theorem::Proth => Rule::Proth {
            witness: case.number(Variable::Witness, big(2)),
        },
        _ => n_minus_one(theorem, &n, case)?,
    };
    for condition in conditions(&Step::new(&n, rule), control)? {
        if theorem != Theorem::Pocklington
            || !matches!(condition.requirement, Requirement::SquareRootBound { .. })
        {
            case.assume(
                condition.holds,
                format!(
                    "{}: {}",
                    explain::certificate::statement(&condition.requirement),
                    explain::certificate::working(&n, &condition.requirement)
                ),
            );
        }
    }
    if theorem == Theorem::Pocklington {
        let (f, primes) = (
            &case.numbers[&Variable::Part],
            proved_factors(&n, &[], control)?
                .primes()
                .cloned()
                .collect::<Vec<_>>(),
        );
        let remainders: Vec<BigUint> = primes.iter().map(|prime| prime % f).collect();
        let text = format!(
            "every prime factor is 1 modulo F: {} ≡ {}",
            listed(&primes),
            listed(&remainders)
        );
        return Ok(check(
            f.is_one() || remainders.iter().all(One::is_one),
            text,
        ));
    }
    Ok(match Evidence::find(&n, control)? {
        Some(evidence) => check(false, format!("{} is prime: no, {evidence}", short(&n))),
        None => check(
            survey::is_prime(&n, control)?,
            format!("{} is prime", short(&n)),
        ),
    })
}

fn n_minus_one(theorem: Theorem, n: &BigUint, case: &mut Case) -> Work<Rule> {
    let f = case.number(Variable::Part, smooth_part(theorem, n, case.control)?);
    let witness = case.numbers.get(&Variable::Witness).cloned();
    let factor = |(prime, exponent): (&BigUint, u64)| Factor {
        prime: prime.clone(),
        exponent,
        witness: witness.clone().map(Into::into),
    };
    let factors = proved_factors(&f, &[], case.control)?
        .iter()
        .map(factor)
        .collect();
    let bound = match theorem {
        Theorem::CubeRoot => Bound::CubeRoot {
            m: case.number(Variable::Multiplier, big(1)),
            root: None,
        },
        _ => Bound::SquareRoot,
    };
    Ok(Rule::NMinusOne(NMinusOne {
        factors,
        bound,
        cofactor: None,
    }))
}

/// The small factors of n − 1, as far as the theorem needs them.
fn smooth_part(theorem: Theorem, n: &BigUint, control: &Control) -> Work<BigUint> {
    let mut f = big(1);
    for (prime, exponent) in Factoring::start(&(n - 1u32), &[], control)?.found().iter() {
        f *= Pow::pow(prime, exponent);
        if &f * &f > *n || theorem == Theorem::CubeRoot && CubeRoot::new(n, &f).is_within_bound(1) {
            break;
        }
    }
    Ok(f)
}
