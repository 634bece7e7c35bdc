//! What the factors of n say about a group of units. Every factor is proved prime before it is used.

use num_bigint::BigUint;

use super::arithmetic::factor::{Factorisation, factor_with};
use super::arithmetic::remove_factor;
use super::certificate::prover::options::Options;
use super::certificate::prover::prove;
use super::control::{Control, Stopped, Work};
use super::group::generators::{basis, primitive_roots};
use super::group::monoid::Monoid;
use super::group::powers::Cycle;
use super::group::ring::{Element, Ring};
use super::group::structure::Structure;
use super::verdict::Verdict;

/// How many of the least primitive roots are found: two lines of them on a screen.
const ROOTS_LISTED: usize = 24;

/// Whether n is prime, by a proof one way or the other.
pub fn is_prime(n: &BigUint, control: &Control) -> Work<bool> {
    // The default options suit every number but 0 and 1.
    let Ok(outcome) = prove(n, &Options::default(), control) else {
        return Ok(false);
    };
    answer(outcome.verdict(), control)
}

/// A search that ends with no answer was either stopped, or failed with time to spare.
fn answer(verdict: Verdict, control: &Control) -> Work<bool> {
    match verdict {
        Verdict::Prime => Ok(true),
        Verdict::Composite => Ok(false),
        Verdict::Invalid | Verdict::Undecided => control.check().and(Err(Stopped::Unproved)),
    }
}

pub fn proved_factors(n: &BigUint, hints: &[BigUint], control: &Control) -> Work<Factorisation> {
    let factors = factor_with(n, hints, control)?;
    for prime in factors.primes().filter(|prime| prime.bits() > 64) {
        // No composite is known to pass as a probable prime. One that did could not be split here.
        if !is_prime(prime, control)? {
            return Err(Stopped::Unproved);
        }
    }
    Ok(factors)
}

pub fn structure(ring: &Ring, control: &Control) -> Work<Structure> {
    Ok(Structure::new(
        ring.family,
        proved_factors(&ring.n, &[], control)?,
    ))
}

/// A structure with the factors of its exponent, which orders and generators need.
#[derive(Clone, Debug)]
pub struct Survey {
    pub ring: Ring,
    pub structure: Structure,
    pub exponent: Factorisation,
}

#[derive(Clone, Debug)]
pub enum Generators {
    /// The least few of `count`.
    PrimitiveRoots { least: Vec<BigUint>, count: BigUint },
    /// One for each invariant.
    Basis(Vec<BigUint>),
}

impl Generators {
    /// One for each invariant of the structure that they generate.
    pub fn basis(&self, structure: &Structure) -> &[BigUint] {
        match self {
            Self::PrimitiveRoots { least, .. } => &least[..structure.invariants.len()],
            Self::Basis(basis) => basis,
        }
    }
}

impl Survey {
    pub fn new(ring: &Ring, structure: Structure, control: &Control) -> Work<Self> {
        let exponent = proved_factors(&structure.exponent(), &structure.exponent_hints(), control)?;
        Ok(Self {
            ring: ring.clone(),
            structure,
            exponent,
        })
    }

    pub fn of(ring: &Ring, control: &Control) -> Work<Self> {
        Self::new(ring, structure(ring, control)?, control)
    }

    /// `None` for an element that is not a unit.
    pub fn order(&self, a: &Element, control: &Control) -> Work<Option<BigUint>> {
        self.ring
            .is_unit(a)
            .then(|| self.ring.order(a, &self.exponent, control))
            .transpose()
    }

    /// `None` for a non-unit of a ring that is too large to list.
    pub fn cycle(&self, a: &Element, control: &Control) -> Work<Option<Cycle>> {
        let of_unit = self.order(a, control)?.map(|length| Cycle {
            length,
            returns_to: 0,
        });
        Ok(of_unit.or_else(|| Cycle::by_listing(&self.ring, a)))
    }

    /// The number of cosets of a subgroup of this size.
    pub fn index(&self, order: &BigUint) -> BigUint {
        self.structure.size() / order
    }

    /// The factors of the number of units, whose primes are those of the exponent.
    pub fn size_factors(&self) -> Factorisation {
        let mut rest = self.structure.size();
        let mut factors = Factorisation::default();
        for prime in self.exponent.primes() {
            factors.raise_to(prime.clone(), remove_factor(&mut rest, prime));
        }
        factors
    }

    /// For Z/nZ.
    pub fn generators(&self, control: &Control) -> Work<Generators> {
        if !self.structure.is_cyclic() {
            return Ok(Generators::Basis(basis(
                &self.structure,
                &self.exponent,
                control,
            )?));
        }
        let least = primitive_roots(
            &self.ring.n,
            &self.structure.size(),
            &self.exponent,
            ROOTS_LISTED,
            control,
        )?;
        Ok(Generators::PrimitiveRoots {
            least,
            count: self.structure.of_order(&self.exponent),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_failed_proof_is_told_from_a_stopped_one() {
        let running = Control::new();
        let late = Control::new().with_time_limit(Duration::ZERO);
        let cancelled = Control::new();
        cancelled.cancel();
        for verdict in [Verdict::Undecided, Verdict::Invalid] {
            assert_eq!(answer(verdict, &running), Err(Stopped::Unproved));
            assert_eq!(answer(verdict, &late), Err(Stopped::OutOfTime));
            assert_eq!(answer(verdict, &cancelled), Err(Stopped::Cancelled));
        }
    }
}
