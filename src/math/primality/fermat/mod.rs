//! Fermat's test: what one base shows, and how all the bases of a modulus behave.

pub mod ladder;
pub mod shuffle;
pub mod strong;
pub mod table;
pub mod wheels;

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::math::arithmetic::decimal::{short, superscript};
use crate::math::arithmetic::factor::Factorisation;
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::modular::{PowerStep, power, square_and_multiply};
use crate::math::control::{Control, Work};
use crate::math::group::structure::Structure;

pub const MOST_SQUARINGS: u64 = 5_000;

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
        let (residue, common_factor) = (power(a, &(n - 1u32), n, control)?, gcd(a, n));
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
            exponent: n - 1u32,
        })
    }

    /// What the base shows, given the kind of n if that is known.
    pub fn meaning(&self, kind: Option<Kind>) -> String {
        match (self.outcome, kind) {
            (Outcome::Zero, _) => "The base is 0 modulo n, which the theorem leaves out.".into(),
            (Outcome::SharesFactor, _) => {
                format!(
                    "The base shares the factor {} with n, so no power of it is 1, and n is composite.",
                    short(&self.common_factor)
                )
            }
            (Outcome::Witness, _) => {
                "That is not 1, so the base is a witness: n is composite.".into()
            }
            (Outcome::Passes, Some(Kind::Prime)) => {
                "It is 1, as Fermat's little theorem says it must be for a prime.".into()
            }
            (Outcome::Passes, Some(_)) => {
                "It is 1 although n is composite, so the base is a liar.".into()
            }
            (Outcome::Passes, None) => "It is 1, as for a prime. That alone proves nothing.".into(),
        }
    }
}

/// The steps to a^(n−1), unless there are too many to keep.
pub fn squarings(n: &BigUint, a: &BigUint, control: &Control) -> Work<Option<Vec<PowerStep>>> {
    let exponent = n - 1u32;
    let steps = || {
        square_and_multiply(a, &exponent, n)
            .map(|step| control.check().map(|()| step))
            .collect()
    };
    (n.bits() <= MOST_SQUARINGS).then(steps).transpose()
}

/// Why a unit's powers come to 1, in its own numbers.
pub fn argument(a: &BigUint, order: &BigUint, structure: &Structure) -> String {
    let (size, below) = (structure.size(), structure.modulus.value() - 1u32);
    let [a, o, g, times, k] = [a, order, &size, &(&size / order), &below].map(short);
    let powers = if size.bits() > 64 {
        format!("o(a) = {o} divides |G| = {g}, so a^|G| is a power of a^o(a) ≡ 1")
    } else {
        format!(
            "o({a}) = {o} divides |G| = {g}, so {a}{} = ({a}{}){} ≡ 1",
            superscript(&g),
            superscript(&o),
            superscript(times)
        )
    };
    match () {
        () if size == below => format!("{powers}. And |G| is n − 1."),
        () if (&below % order).is_zero() => {
            format!("{powers}: Euler's theorem holds. The order happens to divide n − 1 = {k} too.")
        }
        () => {
            format!("{powers}: Euler's theorem holds. But the order does not divide n − 1 = {k}.")
        }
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
    pub kind: Kind,
    pub passing: BigUint,
    pub witnesses: BigUint,
    /// How many pass the strong test.
    pub strong: BigUint,
    pub units: BigUint,
    pub factors: Factorisation,
    structure: Structure,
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
            kind,
            passing,
            witnesses,
            strong: strong::passing_bases(&structure.modulus),
            units: structure.size(),
            factors: structure.modulus.clone(),
            structure: structure.clone(),
        }
    }
}

impl fmt::Display for Census {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (factors, n) = (&self.structure.modulus, self.structure.modulus.value());
        let (name, below, units) = (short(&n), short(&(n - 1u32)), short(&self.structure.size()));
        match self.kind {
            Kind::One => write!(
                formatter,
                "1 is neither prime nor composite. Its only residue is 0, which is also 1."
            ),
            Kind::Prime => write!(
                formatter,
                "{name} is prime, so every base from 1 to n − 1 gives 1."
            ),
            Kind::Carmichael => {
                let parts: Vec<String> = factors
                    .primes()
                    .map(|prime| short(&(prime - 1u32)))
                    .collect();
                write!(
                    formatter,
                    "{name} = {factors} is a Carmichael number: all {units} units are liars. Each p − 1 ({}) divides \
                     {below}, so every order does too.",
                    parts.join(", ")
                )
            }
            Kind::Composite => write!(
                formatter,
                "{name} = {factors} is composite. Liars: {} of its {units} units. Witnesses: the other {}.",
                short(&self.passing),
                short(&self.witnesses)
            ),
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
