//! The value of an expression modulo n, worked as by hand. No number on the way need be written out.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::classes::{Classes, Merge};
use super::linear::difference;
use super::number::{Totient, Vanishing};
use super::reach::Beyond;
use super::term::{Operation, Size, Term};
use super::working::{Deed, Found, Halt, Working, settled};
use crate::math::arithmetic::big;
use crate::math::arithmetic::modular::power;
use crate::math::primality::fermat::ladder::{Ladder, Reduction};

/// An exponent of up to this many bits is worked out in full. A longer one is a tower's next floor.
const WRITTEN_BITS: u64 = 14;
/// Up to this exponent, squaring is less work than any theorem.
const SMALL_EXPONENT: u32 = 4;
/// A longer modulus is factored only for an exponent that is too large to write out.
const FACTORED_BITS: u64 = 64;

impl Working<'_> {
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
}
