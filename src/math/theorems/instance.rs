//! A theorem with numbers for some of its letters.

use num_bigint::BigUint;

use super::theorem::Theorem;
use super::variable::{Numbers, Variable};
use crate::math::arithmetic::big;
use crate::math::group::ring::{Element, Ring};
use crate::math::primality::proth::MAX_FERMAT_INDEX;
use crate::math::primality::run::MAX_EXPONENT;

/// Each doubling is three squarings, so this many take about a second for a small modulus.
pub const MAX_DOUBLINGS: u64 = 1_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub theorem: Theorem,
    pub numbers: Numbers,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutOfRange {
    pub variable: Variable,
    pub least: u64,
    pub most: Option<u64>,
}

impl Instance {
    /// Numbers that the theorem does not speak of are left out.
    pub fn new(theorem: Theorem, numbers: impl IntoIterator<Item = (Variable, BigUint)>) -> Self {
        let mut numbers: Numbers = numbers.into_iter().collect();
        numbers.retain(|&variable, _| theorem.possible_variables().any(|own| own == variable));
        Self { theorem, numbers }
    }

    /// On an element of a ring or, for Lagrange's theorem, on the generators of a subgroup.
    pub fn of_elements(theorem: Theorem, ring: &Ring, elements: &[Element]) -> Self {
        let mut numbers = vec![(Variable::Modulus, ring.n.clone())];
        for (place, element) in (1..=Variable::MAX_GENERATORS).zip(elements) {
            let (whole, surd) = Variable::of_generator(place);
            numbers.push((whole, element.first().clone()));
            if let Element::Pair(pair) = element {
                numbers.push((surd, pair.b.clone()));
            }
        }
        Self::new(theorem, numbers)
    }

    pub fn admit(&self) -> Result<(), OutOfRange> {
        for (&variable, number) in &self.numbers {
            let range = self.range(variable);
            let is_too_large = range.most.is_some_and(|most| *number > big(most));
            if *number < big(range.least) || is_too_large {
                return Err(range);
            }
        }
        Ok(())
    }

    fn range(&self, variable: Variable) -> OutOfRange {
        use Variable::*;
        let (least, most) = match variable {
            Modulus | Part | PartAbove | Cofactor | PointOrder => (1, None),
            Candidate => (2, None),
            Exponent => (2, Some(MAX_EXPONENT)),
            FermatIndex => (0, Some(MAX_FERMAT_INDEX.into())),
            Doublings if self.theorem == Theorem::OrderOfW => (2, Some(MAX_DOUBLINGS)),
            Doublings => (0, Some(MAX_DOUBLINGS)),
            Element | Second | Surd | Generator(_) | GeneratorSurd(_) | Power | Witness
            | Multiplier | CurveA | CurveB | PointX | PointY => (0, None),
        };
        OutOfRange {
            variable,
            least,
            most,
        }
    }
}
