//! Z/nZ or K_n, chosen while the program runs.

use num_bigint::BigUint;

use super::kn::{Kn, Pair};
use super::monoid::Monoid;
use super::residues::Residues;
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::{big, modular};
use crate::math::control::{Control, Work};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Residues,
    Kn,
}

/// A family with its modulus n ≥ 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ring {
    pub family: Family,
    pub n: BigUint,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Residue(BigUint),
    Pair(Pair),
}

impl Element {
    /// A residue a is also the pair (a, 0).
    pub fn to_pair(&self) -> Pair {
        match self {
            Self::Residue(a) => Pair {
                a: a.clone(),
                b: big(0),
            },
            Self::Pair(pair) => pair.clone(),
        }
    }

    pub fn first(&self) -> &BigUint {
        match self {
            Self::Residue(a) | Self::Pair(Pair { a, .. }) => a,
        }
    }
}

/// `common` divides n and the element, or the norm of a pair.
#[derive(Debug)]
pub struct NotAUnit {
    pub element: Element,
    pub common: BigUint,
}

impl Ring {
    pub fn require_unit(&self, element: &Element) -> Result<(), NotAUnit> {
        let common = match element {
            Element::Residue(a) => gcd(a, &self.n),
            Element::Pair(pair) => gcd(&Kn(self.n.clone()).norm(pair), &self.n),
        };
        if common == big(1) {
            Ok(())
        } else {
            Err(NotAUnit {
                element: element.clone(),
                common,
            })
        }
    }

    pub fn residues(n: &BigUint) -> Self {
        Self {
            family: Family::Residues,
            n: n.clone(),
        }
    }

    pub fn kn(n: &BigUint) -> Self {
        Self {
            family: Family::Kn,
            n: n.clone(),
        }
    }

    /// w, or the least small unit after 1, or else −1.
    pub fn first_interesting_unit(&self) -> Element {
        if self.family == Family::Kn {
            return Element::Pair(Kn(self.n.clone()).w());
        }
        let mut small = (2..32)
            .map(big)
            .take_while(|a| *a < self.n)
            .map(Element::Residue);
        small
            .find(|a| self.is_unit(a))
            .unwrap_or_else(|| Element::Residue(&self.n - 1u32))
    }

    /// The element whose first part is one more or one less, going round.
    pub fn beside(&self, element: &Element, is_up: bool) -> Element {
        let a = if is_up {
            element.first() + 1u32
        } else {
            element.first() + &self.n - 1u32
        } % &self.n;
        match element {
            Element::Residue(_) => Element::Residue(a),
            Element::Pair(pair) => Element::Pair(Pair {
                a,
                b: pair.b.clone(),
            }),
        }
    }

    pub fn size(&self) -> BigUint {
        match self.family {
            Family::Residues => self.n.clone(),
            Family::Kn => &self.n * &self.n,
        }
    }
}

impl Monoid for Ring {
    type Element = Element;

    fn identity(&self) -> Element {
        match self.family {
            Family::Residues => Element::Residue(Residues(self.n.clone()).identity()),
            Family::Kn => Element::Pair(Kn(self.n.clone()).identity()),
        }
    }

    fn mul(&self, x: &Element, y: &Element) -> Element {
        match self.family {
            Family::Residues => {
                Element::Residue(Residues(self.n.clone()).mul(x.first(), y.first()))
            }
            Family::Kn => Element::Pair(Kn(self.n.clone()).mul(&x.to_pair(), &y.to_pair())),
        }
    }

    fn is_unit(&self, x: &Element) -> bool {
        match self.family {
            Family::Residues => Residues(self.n.clone()).is_unit(x.first()),
            Family::Kn => Kn(self.n.clone()).is_unit(&x.to_pair()),
        }
    }

    fn power(&self, x: &Element, exponent: &BigUint, control: &Control) -> Work<Element> {
        Ok(match self.family {
            Family::Residues => {
                Element::Residue(modular::power(x.first(), exponent, &self.n, control)?)
            }
            Family::Kn => {
                Element::Pair(Kn(self.n.clone()).power(&x.to_pair(), exponent, control)?)
            }
        })
    }
}
