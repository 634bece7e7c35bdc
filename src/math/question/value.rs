//! The value of an expression modulo n, worked as by hand. No number on the way need be written out.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::classes::{Classes, Merge};
use super::linear::{difference, euclid};
use super::number::{Totient, Vanishing};
use super::reach::{Beyond, Reached};
use super::term::{Operation, Size, Term};
use crate::math::arithmetic::euclid::Euclid;
use crate::math::arithmetic::modular::{power, reduce};
use crate::math::arithmetic::probable::is_probable_prime;
use crate::math::arithmetic::{MAX_BITS, big};
use crate::math::control::Control;
use crate::math::primality::fermat::ladder::{Ladder, Reduction};
use crate::math::survey::is_prime;

/// An exponent of up to this many bits is worked out in full. A longer one is a tower's next floor.
const WRITTEN_BITS: u64 = 14;
/// Up to this exponent, squaring is less work than any theorem.
const SMALL_EXPONENT: u32 = 4;
/// A longer modulus is factored only for an exponent that is too large to write out.
const FACTORED_BITS: u64 = 64;
/// The most factors of a factorial that are multiplied, which takes a few seconds.
pub const MOST_FACTORS: u64 = 100_000_000;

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

    fn record(&mut self, n: &BigUint, deed: Deed) {
        self.steps.push(Step { n: n.clone(), deed });
    }

    pub fn value(&mut self, term: &Term, n: &BigUint) -> Found {
        self.control.check()?;
        if n.is_one() {
            return Ok(big(0));
        }
        match term {
            Term::Number(number) => Ok(self.reduce(number.clone().into(), n)),
            Term::Unknown => Err(Beyond::Form.into()),
            Term::Negative(inner) => {
                let number = match term.literal() {
                    Some(number) => number,
                    None => -BigInt::from(self.value(inner, n)?),
                };
                Ok(self.reduce(number, n))
            }
            Term::Factorial(k) => self.factorial(k, n),
            Term::Binary(Operation::Power, base, exponent) => {
                let base = self.value(base, n)?;
                self.power(base, exponent, n)
            }
            Term::Binary(Operation::Divide, above, below) => self.quotient(term, above, below, n),
            Term::Binary(Operation::Add, left, right) => {
                let operands = [self.value(left, n)?, self.value(right, n)?];
                let result = (&operands[0] + &operands[1]) % n;
                self.record(
                    n,
                    Deed::Add {
                        operands,
                        result: result.clone(),
                    },
                );
                Ok(result)
            }
            Term::Binary(Operation::Subtract, left, right) => {
                let operands = [self.value(left, n)?, self.value(right, n)?];
                let result = difference(&operands[0], &operands[1], n);
                self.record(
                    n,
                    Deed::Subtract {
                        operands,
                        result: result.clone(),
                    },
                );
                Ok(result)
            }
            Term::Binary(Operation::Multiply, left, right) => {
                let operands = [self.value(left, n)?, self.value(right, n)?];
                Ok(self.multiply(operands, n))
            }
        }
    }

    fn reduce(&mut self, number: BigInt, n: &BigUint) -> BigUint {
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

    fn multiply(&mut self, operands: [BigUint; 2], n: &BigUint) -> BigUint {
        let result = &operands[0] * &operands[1] % n;
        if !operands.iter().any(One::is_one) {
            self.record(
                n,
                Deed::Multiply {
                    operands,
                    result: result.clone(),
                },
            );
        }
        result
    }

    pub fn invert(&mut self, a: &BigUint, n: &BigUint) -> Found {
        let euclid = euclid(n, a, self.control)?;
        let inverse = euclid.inverse();
        self.record(n, Deed::Invert(euclid));
        inverse.ok_or(Halt::NoInverse)
    }

    fn exactly(&mut self, term: &Term, value: &BigInt, n: &BigUint) {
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

    /// A division that comes out exactly needs no inverse.
    fn quotient(&mut self, whole: &Term, above: &Term, below: &Term, n: &BigUint) -> Found {
        let exact = whole.exact(self.control);
        if let Ok(value) = exact {
            self.exactly(whole, &value, n);
            return Ok(self.reduce(value, n));
        }
        let above = self.value(above, n)?;
        let below = self.value(below, n)?;
        match self.invert(&below, n) {
            Ok(inverse) => Ok(self.multiply([above, inverse], n)),
            Err(Halt::NoInverse) if exact == Err(Beyond::TooLarge) => Err(Beyond::TooLarge.into()),
            Err(halt) => Err(halt),
        }
    }

    pub fn power(&mut self, base: BigUint, exponent: &Term, n: &BigUint) -> Found {
        let size = exponent.size(self.control)?;
        if let Size::Exact(value) = &size
            && exponent.literal().is_none()
            && value.bits() <= WRITTEN_BITS
        {
            self.exactly(exponent, value, n);
            let magnitude = Term::Number(value.magnitude().clone());
            let written = if *value < BigInt::ZERO {
                magnitude.negated()
            } else {
                magnitude
            };
            return self.power(base, &written, n);
        }
        if size.is_negative() == Some(true) {
            let inverse = self.invert(&base, n)?;
            if exponent.literal() == Some((-1).into()) {
                return Ok(inverse);
            }
            return self.natural_power(inverse, &exponent.clone().negated(), &size.negated(), n);
        }
        self.natural_power(base, exponent, &size, n)
    }

    /// The exponent is not known to be negative.
    fn natural_power(&mut self, base: BigUint, exponent: &Term, size: &Size, n: &BigUint) -> Found {
        let exact = match size {
            Size::Exact(value) => Some(value.magnitude()),
            Size::Huge { .. } | Size::Unknown => None,
        };
        if let Some(small) = exact.filter(|&value| *value <= SMALL_EXPONENT.into()) {
            return self.raise(base, small, n);
        }
        let vanishing = Vanishing::new(&base, &big(1), n, self.control)?;
        if *size == Size::Unknown && !vanishing.shared.is_one() {
            return Err(Beyond::TooLarge.into());
        }
        if base <= big(1) {
            self.record(
                n,
                Deed::Fixed {
                    base: base.clone(),
                    exponent: exponent.clone(),
                },
            );
            return Ok(base);
        }
        if &base + 1u32 == *n {
            let is_odd = Working::new(self.control)
                .value(exponent, &big(2))?
                .is_one();
            self.record(
                n,
                Deed::Alternate {
                    exponent: exponent.clone(),
                    is_odd,
                },
            );
            return Ok(if is_odd { base } else { big(1) });
        }
        if let Some(value) = exact {
            let is_early = *value < vanishing.from.into();
            let is_short = !vanishing.shared.is_one() && *value < vanishing.coprime;
            if n.bits() > FACTORED_BITS || is_early || is_short {
                self.exactly(exponent, &value.clone().into(), n);
                return self.raise(base, value, n);
            }
        }
        if !vanishing.shared.is_one() {
            return self.split(base, exponent, size, vanishing, n);
        }
        let totient = Totient::new(n, self.control)?;
        let period = totient.value.clone();
        let remainder = match exact {
            Some(value) if *value < period => {
                self.exactly(exponent, &value.clone().into(), n);
                value.clone()
            }
            Some(value) if exponent.literal().is_some() => {
                let reduction = Reduction::new(value, &period);
                let remainder = reduction.remainder.clone();
                self.record(
                    n,
                    Deed::Shorten {
                        base: base.clone(),
                        totient,
                        reduction,
                    },
                );
                remainder
            }
            _ => {
                self.record(
                    n,
                    Deed::Ascend {
                        base: base.clone(),
                        exponent: exponent.clone(),
                        totient,
                    },
                );
                let remainder = self.whole_value(exponent, &period)?;
                self.record(
                    n,
                    Deed::Descend {
                        base: base.clone(),
                        exponent: exponent.clone(),
                        period,
                        remainder: remainder.clone(),
                    },
                );
                remainder
            }
        };
        self.raise(base, &remainder, n)
    }

    /// The value of a term that is an integer, so that no inverse can be missing.
    fn whole_value(&mut self, term: &Term, n: &BigUint) -> Found {
        settled(self.value(term, n))?.ok_or(Beyond::NotWhole.into())
    }

    fn split(
        &mut self,
        base: BigUint,
        exponent: &Term,
        size: &Size,
        vanishing: Vanishing,
        n: &BigUint,
    ) -> Found {
        let zero = Classes::new([big(0)], &vanishing.shared);
        let coprime = vanishing.coprime.clone();
        self.record(
            n,
            Deed::Split {
                base: base.clone(),
                exponent: exponent.clone(),
                vanishing,
            },
        );
        if coprime.is_one() {
            return Ok(big(0));
        }
        let base = self.reduce(base.into(), &coprime);
        let rest = self.natural_power(base, exponent, size, &coprime)?;
        let merge = Merge::new(&zero, &Classes::new([rest], &coprime), self.control)?;
        let result = merge.both.residues[0].clone();
        self.record(n, Deed::Join(Box::new(merge)));
        Ok(result)
    }

    fn raise(&mut self, base: BigUint, exponent: &BigUint, n: &BigUint) -> Found {
        let ladder = Ladder::new(&base, exponent, n, self.control)?;
        let result = match &ladder {
            Some(ladder) => ladder.result(),
            None => power(&base, exponent, n, self.control)?,
        };
        self.record(
            n,
            Deed::Raise {
                base,
                exponent: exponent.clone(),
                result: result.clone(),
                ladder,
            },
        );
        Ok(result)
    }

    fn factorial(&mut self, term: &Term, n: &BigUint) -> Found {
        let size = term.size(self.control)?;
        if size.is_negative().ok_or(Beyond::TooLarge)? {
            return Err(Beyond::NegativeFactorial.into());
        }
        let k = match size {
            Size::Exact(k) if k.magnitude() < n => k,
            Size::Huge { .. } if n.bits() > MAX_BITS / 2 => return Err(Beyond::TooLarge.into()),
            _ => {
                self.record(n, Deed::FactorialVanishes { k: term.clone() });
                return Ok(big(0));
            }
        };
        self.exactly(term, &k, n);
        let k = k.into_parts().1;
        let missing = n - 1u32 - &k;
        if missing < k && is_probable_prime(n, self.control)? && is_prime(n, self.control)? {
            // The numbers from k + 1 to n − 1 are −1, −2, … modulo n.
            let rest = BigInt::from(self.product_up_to(&missing, n)?);
            let rest = reduce(&if missing.bit(0) { -rest } else { rest }, n);
            self.record(
                n,
                Deed::Wilson {
                    k,
                    rest: rest.clone(),
                },
            );
            if missing.is_zero() {
                return Ok(n - 1u32);
            }
            let inverse = self.invert(&rest, n)?;
            return Ok(self.reduce(-BigInt::from(inverse), n));
        }
        let result = self.product_up_to(&k, n)?;
        self.record(
            n,
            Deed::Factorial {
                k,
                result: result.clone(),
            },
        );
        Ok(result)
    }

    fn product_up_to(&self, k: &BigUint, n: &BigUint) -> Reached<BigUint> {
        let last = k.to_u64().unwrap_or(u64::MAX);
        let mut product = big(1);
        for factor in 2..=last.min(MOST_FACTORS) {
            product *= factor;
            if factor % 16 == 0 {
                self.control.check()?;
                product %= n;
                if product.is_zero() {
                    return Ok(product);
                }
                // A smooth modulus would have ended the product by now.
                if last > MOST_FACTORS && factor > 1 << 16 {
                    return Err(Beyond::LongFactorial);
                }
            }
        }
        Ok(product % n)
    }
}
