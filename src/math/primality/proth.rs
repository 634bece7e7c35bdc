//! Proth's test, and Pépin's as its case N = 2^(2^k) + 1.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::evidence::Evidence;
use crate::math::arithmetic::decimal::short;
use crate::math::arithmetic::modular::{jacobi, least_non_residue};
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::arithmetic::{big, exact_sqrt};
use crate::math::control::{Control, Work};
use crate::math::verdict::Verdict;

/// The largest k of a Fermat number that is tested.
pub const MAX_FERMAT_INDEX: u32 = 24;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NotOfTheForm {
    #[error("Proth's test needs an odd N of at least 3")]
    NotOdd,
    #[error("N is not a Proth number: N = h·2^k + 1 with h = {} and k = {}, but h must be below 2^k", short(&.0.h), .0.k)]
    LargeMultiplier(ProthForm),
    #[error("k is too large: the limit is {MAX_FERMAT_INDEX}")]
    LargeIndex,
}

pub fn proth_form(n: &BigUint) -> Result<ProthForm, NotOfTheForm> {
    if n.bits() < 2 || !n.bit(0) {
        return Err(NotOfTheForm::NotOdd);
    }
    ProthForm::of(n).ok_or_else(|| NotOfTheForm::LargeMultiplier(ProthForm::split(n)))
}

pub fn fermat_form(k: &BigUint) -> Result<ProthForm, NotOfTheForm> {
    let k = k
        .to_u32()
        .filter(|&k| k <= MAX_FERMAT_INDEX)
        .ok_or(NotOfTheForm::LargeIndex)?;
    Ok(ProthForm {
        h: big(1),
        k: 1 << k,
    })
}

/// The k for which n = 2^(2^k) + 1.
pub fn fermat_index(n: &BigUint) -> Option<u32> {
    ProthForm::of(n)
        .filter(|form| form.h == big(1) && form.k.is_power_of_two())
        .map(|form| form.k.ilog2())
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// witness^((N−1)/2) ≡ −1.
    Prime {
        witness: BigUint,
    },
    Composite(Evidence),
}

impl Outcome {
    pub fn verdict(&self) -> Verdict {
        if matches!(self, Self::Prime { .. }) {
            Verdict::Prime
        } else {
            Verdict::Composite
        }
    }
}

pub fn proth(form: &ProthForm, control: &Control) -> Work<Outcome> {
    let n = form.number();
    if let Some(root) = exact_sqrt(&n) {
        return Ok(Outcome::Composite(Evidence::Square { root }));
    }
    let base = least_non_residue(&n, control)?;
    if jacobi(&base, &n) == 0 {
        return Ok(Outcome::Composite(Evidence::Factor(base)));
    }
    with_non_residue(form, base, control)
}

/// 3 is a non-residue of every Fermat number but F₀ = 3, for which Proth's test finds 2.
pub fn pepin(form: &ProthForm, control: &Control) -> Work<Outcome> {
    if form.k == 1 {
        proth(form, control)
    } else {
        with_non_residue(form, big(3), control)
    }
}

fn with_non_residue(form: &ProthForm, base: BigUint, control: &Control) -> Work<Outcome> {
    let residue = form.half_power(&base, control)?;
    Ok(if &residue + 1u32 == form.number() {
        Outcome::Prime { witness: base }
    } else {
        Outcome::Composite(Evidence::EulerWitness { base, residue })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::is_prime_by_trial;

    #[test]
    fn proth_agrees_with_trial_division_squares_included() {
        for n in 0..100_000 {
            if let Ok(form) = proth_form(&big(n)) {
                assert_eq!(
                    proth(&form, &Control::new()).unwrap().verdict() == Verdict::Prime,
                    is_prime_by_trial(n),
                    "{n}"
                );
            }
        }
    }

    #[test]
    fn only_the_first_five_fermat_numbers_pass() {
        let outcomes: Vec<Outcome> = (0..=11)
            .map(|k| pepin(&fermat_form(&big(k)).unwrap(), &Control::new()).unwrap())
            .collect();
        assert!(
            outcomes
                .iter()
                .enumerate()
                .all(|(k, outcome)| (outcome.verdict() == Verdict::Prime) == (k < 5))
        );
        assert_eq!(
            outcomes[5],
            Outcome::Composite(Evidence::EulerWitness {
                base: big(3),
                residue: big(10324303)
            })
        );
    }
}
