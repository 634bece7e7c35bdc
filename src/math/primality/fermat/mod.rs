//! Fermat's test: what one base shows, and how all the bases of a modulus behave.

pub mod ladder;
pub mod shuffle;
pub mod strong;
pub mod table;
pub mod wheels;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::math::arithmetic::factor::Factorisation;
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::modular::power;
use crate::math::control::{Control, Work};
use crate::math::group::structure::Structure;

/// One base a, for n ≥ 1.
#[derive(Clone, Debug)]
pub struct Trial {
    /// a^(n−1) modulo n.
    pub residue: BigUint,
    pub common_factor: BigUint,
    pub outcome: Outcome,
    /// n − 1.
    pub exponent: BigUint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// a^(n−1) ≡ 1, which a prime must give and a composite may.
    Passes,
    /// A unit that does not give 1.
    Witness,
    SharesFactor,
    /// a ≡ 0, which is outside the theorem.
    Zero,
}

impl Trial {
    pub fn new(n: &BigUint, a: &BigUint, control: &Control) -> Work<Self> {
        let exponent = n - 1u32;
        let residue = power(a, &exponent, n, control)?;
        let common_factor = gcd(a, n);
        let outcome = match () {
            () if (a % n).is_zero() => Outcome::Zero,
            () if !common_factor.is_one() => Outcome::SharesFactor,
            () if residue.is_one() => Outcome::Passes,
            () => Outcome::Witness,
        };
        Ok(Self {
            residue,
            common_factor,
            outcome,
            exponent,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    One,
    Prime,
    /// Composite, yet every unit passes.
    Carmichael,
    Composite,
}

/// All the bases of n, counted from the structure of its units.
#[derive(Clone, Debug)]
pub struct Census {
    pub n: BigUint,
    pub kind: Kind,
    pub passing: BigUint,
    pub witnesses: BigUint,
    /// How many pass the strong test.
    pub strong: BigUint,
    pub units: BigUint,
    pub factors: Factorisation,
}

impl Census {
    pub fn new(structure: &Structure) -> Self {
        let n = structure.modulus.value();
        let passing = structure.roots_of_unity(&(&n - 1u32));
        let witnesses = structure.size() - &passing;
        let kind = match () {
            () if n.is_one() => Kind::One,
            () if structure.modulus.is_prime() => Kind::Prime,
            () if witnesses.is_zero() => Kind::Carmichael,
            () => Kind::Composite,
        };
        Self {
            n,
            kind,
            passing,
            witnesses,
            strong: strong::passing_bases(&structure.modulus),
            units: structure.size(),
            factors: structure.modulus.clone(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::big;
    use crate::math::arithmetic::factor::factor;
    use crate::math::group::ring::Family;

    fn census(n: u64) -> Census {
        Census::new(&Structure::new(
            Family::Residues,
            factor(&big(n), &Control::new()).unwrap(),
        ))
    }

    #[test]
    fn the_census_matches_trying_every_base() {
        for n in 2..400 {
            let passes = |&a: &u64| {
                Trial::new(&big(n), &big(a), &Control::new())
                    .unwrap()
                    .outcome
                    == Outcome::Passes
            };
            assert_eq!(census(n).passing, big((0..n).filter(passes).count() as u64));
        }
        assert_eq!(
            [91, 341, 561].map(|n| census(n).passing),
            [36, 100, 320].map(big)
        );
    }

    #[test]
    fn the_carmichael_numbers_are_the_published_ones() {
        let found: Vec<u64> = (1..10_000)
            .filter(|&n| census(n).kind == Kind::Carmichael)
            .collect();
        assert_eq!(found, [561, 1105, 1729, 2465, 2821, 6601, 8911]);
    }
}
