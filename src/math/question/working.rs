//! The record of what is done to find a value modulo n.

use num_bigint::{BigInt, BigUint};

use super::classes::Merge;
use super::linear::euclid;
use super::number::{Totient, Vanishing};
use super::reach::{Beyond, Reached};
use super::term::Term;
use crate::math::arithmetic::euclid::Euclid;
use crate::math::arithmetic::modular::reduce;
use crate::math::control::Control;
use crate::math::primality::fermat::ladder::{Ladder, Reduction};

/// One thing done modulo `n`.
#[derive(Clone, Debug)]
pub struct Step {
    pub n: BigUint,
    pub deed: Deed,
}

#[derive(Clone, Debug)]
pub enum Deed {
    /// A part is worked out in the integers.
    Exactly {
        term: Term,
        value: BigInt,
    },
    Reduce {
        number: BigInt,
        residue: BigUint,
    },
    Add {
        operands: [BigUint; 2],
        result: BigUint,
    },
    Subtract {
        operands: [BigUint; 2],
        result: BigUint,
    },
    Multiply {
        operands: [BigUint; 2],
        result: BigUint,
    },
    Invert(Euclid),
    /// The base is 0 or 1, which a positive exponent leaves alone.
    Fixed {
        base: BigUint,
        exponent: Term,
    },
    /// The base is −1, so only the parity of the exponent matters.
    Alternate {
        exponent: Term,
        is_odd: bool,
    },
    /// A written exponent is cut down by the theorem of Fermat or Euler.
    Shorten {
        base: BigUint,
        totient: Totient,
        reduction: Reduction,
    },
    /// The exponent matters only modulo φ(n). The steps that follow find it there.
    Ascend {
        base: BigUint,
        exponent: Term,
        totient: Totient,
    },
    /// Back from those steps.
    Descend {
        base: BigUint,
        exponent: Term,
        period: BigUint,
        remainder: BigUint,
    },
    /// The base is no unit, and its power vanishes modulo a part of n.
    Split {
        base: BigUint,
        exponent: Term,
        vanishing: Vanishing,
    },
    Join(Box<Merge>),
    Raise {
        base: BigUint,
        exponent: BigUint,
        result: BigUint,
        ladder: Option<Ladder>,
    },
    /// n is among the factors of k!.
    FactorialVanishes {
        k: Term,
    },
    /// k! times the numbers from k + 1 to n − 1, whose product is `rest`, is −1.
    Wilson {
        k: BigUint,
        rest: BigUint,
    },
    Factorial {
        k: BigUint,
        result: BigUint,
    },
}

/// Why there is no value.
pub enum Halt {
    /// The last step looked for an inverse that does not exist.
    NoInverse,
    Beyond(Beyond),
}

impl<T: Into<Beyond>> From<T> for Halt {
    fn from(why: T) -> Self {
        Self::Beyond(why.into())
    }
}

pub type Found<T = BigUint> = Result<T, Halt>;

/// `None` stands for a missing inverse, which is an answer and no failure.
pub fn settled<T>(found: Found<T>) -> Reached<Option<T>> {
    match found {
        Ok(value) => Ok(Some(value)),
        Err(Halt::NoInverse) => Ok(None),
        Err(Halt::Beyond(why)) => Err(why),
    }
}

pub struct Working<'a> {
    pub steps: Vec<Step>,
    pub control: &'a Control,
}

impl<'a> Working<'a> {
    pub fn new(control: &'a Control) -> Self {
        Self {
            steps: Vec::new(),
            control,
        }
    }

    pub(super) fn record(&mut self, n: &BigUint, deed: Deed) {
        self.steps.push(Step { n: n.clone(), deed });
    }

    pub(super) fn reduce(&mut self, number: BigInt, n: &BigUint) -> BigUint {
        let residue = reduce(&number, n);
        if number != residue.clone().into() {
            self.record(
                n,
                Deed::Reduce {
                    number,
                    residue: residue.clone(),
                },
            );
        }
        residue
    }

    pub fn invert(&mut self, a: &BigUint, n: &BigUint) -> Found {
        let euclid = euclid(n, a, self.control)?;
        let inverse = euclid.inverse();
        self.record(n, Deed::Invert(euclid));
        inverse.ok_or(Halt::NoInverse)
    }

    pub(super) fn exactly(&mut self, term: &Term, value: &BigInt, n: &BigUint) {
        if term.literal().is_none() {
            self.record(
                n,
                Deed::Exactly {
                    term: term.clone(),
                    value: value.clone(),
                },
            );
        }
    }
}
