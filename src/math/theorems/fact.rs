//! What a hypothesis or a conclusion comes to on given numbers.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::variable::Variable;
use crate::math::certificate::checker::condition::Condition;
use crate::math::certificate::model::Step;
use crate::math::group::kn::Pair;
use crate::math::primality::evidence::Evidence;

#[derive(Clone, Debug)]
pub enum Fact {
    Prime(BigUint, Primality),
    /// This variable is coprime to n.
    Coprime(Variable, Gcd),
    /// The pair is a unit of Kₙ, as its norm is coprime to n.
    UnitPair(Pair, Gcd),
    Divides(Dividing, Division),
    /// n does not divide a.
    NotMultiple(Division),
    /// nu + av is `sum`.
    Bezout {
        u: BigInt,
        v: BigInt,
        sum: BigInt,
        gcd: Gcd,
    },
    HasInverse {
        of: Operand,
        gcd: Gcd,
        inverse: Option<BigUint>,
    },
    /// (ab)b is `left`, and a(bb) is `right`.
    Associative {
        ab: BigUint,
        bb: BigUint,
        left: BigUint,
        right: BigUint,
    },
    /// φ(n) = n − 1.
    PhiIsBelow {
        phi: BigUint,
        below: BigUint,
    },
    /// There are n − 1 units.
    UnitsAreBelow {
        units: BigUint,
        below: BigUint,
    },
    /// There are φ(n) units. They are counted if the ring can be listed.
    UnitsArePhi {
        phi: BigUint,
        counted: Option<BigUint>,
    },
    PowerIsOne(Raising, Power),
    /// aᵏ ≡ 1 exactly when o(a) divides k.
    OneJustWhenDivides(Power, Division),
    PowerCount {
        order: BigUint,
        listed: Option<BigUint>,
    },
    /// The last new power, times a, is `product`.
    LastPowerUndoes {
        last: Power,
        product: Power,
    },
    /// The ring is too large to list, and nothing short of a list will tell.
    Unlisted,
    /// Products of non-units are no subgroup, so there is no H.
    NoSubgroup,
    /// w ⊙ v.
    InversePair {
        w: Pair,
        v: Pair,
        product: Pair,
        is_one: bool,
    },
    /// w^(2ᵐ) ⊕ v^(2ᵐ) beside Sₘ.
    SequenceSum {
        m: u64,
        w_power: Pair,
        v_power: Pair,
        sum: Pair,
        term: BigUint,
    },
    AboveTwo(Variable, BigUint),
    /// The modulus divides this term of the sequence.
    TermIsZero {
        index: u64,
        term: BigUint,
    },
    /// w^(2ᵐ⁻¹) and w^(2ᵐ).
    OrderOfW {
        m: u64,
        half: Pair,
        whole: Pair,
        is_exact: bool,
    },
    MersennePrime {
        p: u64,
        is_prime: bool,
        factor: Option<BigUint>,
    },
    /// One of the checker's own conditions.
    Condition(Arc<Step>, Condition),
    /// Each prime factor of N, divided by F.
    FactorsAreOne(Vec<Division>),
}

impl Fact {
    /// `None` where the numbers are too large to tell.
    pub fn holds(&self) -> Option<bool> {
        Some(match self {
            Self::Prime(_, Primality::Proved) => true,
            Self::Prime(_, Primality::One | Primality::Composite(_)) => false,
            Self::Prime(_, Primality::Probable) | Self::Unlisted | Self::NoSubgroup => return None,
            Self::Coprime(_, gcd) | Self::UnitPair(_, gcd) => gcd.common.is_one(),
            Self::Divides(_, division) => division.is_exact(),
            Self::NotMultiple(division) => !division.is_exact(),
            Self::Bezout { sum, gcd, .. } => *sum == gcd.common.clone().into(),
            Self::HasInverse { gcd, inverse, .. } => inverse
                .as_ref()
                .is_some_and(|inverse| (inverse * &gcd.x) % &gcd.n == BigUint::one() % &gcd.n),
            Self::Associative { left, right, .. } => left == right,
            Self::PhiIsBelow { phi, below } => phi == below,
            Self::UnitsAreBelow { units, below } => units == below,
            Self::UnitsArePhi { phi, counted } => counted.as_ref()? == phi,
            Self::PowerIsOne(_, power) | Self::LastPowerUndoes { product: power, .. } => {
                power.is_one
            }
            Self::OneJustWhenDivides(power, division) => power.is_one == division.is_exact(),
            Self::PowerCount { order, listed } => listed.as_ref()? == order,
            Self::InversePair { is_one, .. } => *is_one,
            Self::SequenceSum { sum, term, .. } => sum.a == *term && sum.b.is_zero(),
            Self::AboveTwo(_, number) => *number > BigUint::from(2u32),
            Self::TermIsZero { term, .. } => term.is_zero(),
            Self::OrderOfW { is_exact, .. } => *is_exact,
            Self::MersennePrime { is_prime, .. } => *is_prime,
            Self::Condition(_, condition) => condition.holds,
            Self::FactorsAreOne(divisions) => divisions
                .iter()
                .all(|division| division.divisor.is_one() || division.remainder.is_one()),
        })
    }
}

#[derive(Clone, Debug)]
pub enum Primality {
    Proved,
    /// No test finds it composite, and it is too long to prove while the user waits.
    Probable,
    Composite(Evidence),
    One,
}

/// What is said to divide what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dividing {
    ModulusIntoProduct,
    ModulusIntoSecond,
    SubgroupIntoGroup,
    OrderIntoGroup,
    OrderIntoPhi,
    OrderIntoBelow,
}

/// The exponent that is said to give 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Raising {
    Order,
    Phi,
    Below,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    First,
    Second,
    Product,
}

#[derive(Clone, Debug)]
pub struct Gcd {
    pub x: BigUint,
    pub n: BigUint,
    pub common: BigUint,
}

#[derive(Clone, Debug)]
pub struct Division {
    pub dividend: BigUint,
    pub divisor: BigUint,
    pub quotient: BigUint,
    pub remainder: BigUint,
}

impl Division {
    pub fn new(dividend: &BigUint, divisor: &BigUint) -> Self {
        let (quotient, remainder) = dividend.div_rem(divisor);
        Self {
            dividend: dividend.clone(),
            divisor: divisor.clone(),
            quotient,
            remainder,
        }
    }

    pub fn is_exact(&self) -> bool {
        self.remainder.is_zero()
    }
}

/// A power of a modulo n.
#[derive(Clone, Debug)]
pub struct Power {
    pub exponent: BigUint,
    pub value: BigUint,
    /// Modulo 1, that is so of the value 0.
    pub is_one: bool,
}
