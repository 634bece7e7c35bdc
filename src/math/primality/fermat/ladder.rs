//! A power worked by hand: the exponent is cut down by the theorem, and its bits are climbed by squaring.

use num_bigint::BigUint;
use num_integer::Integer;

use crate::math::arithmetic::big;
use crate::math::arithmetic::modular::{PowerStep, square_and_multiply};
use crate::math::control::{Control, Work};

/// The longest modulus or exponent whose rungs are kept. Both together then take 8 MB.
pub const MOST_BITS: u64 = 5_000;

/// exponent = quotient · period + remainder, for a base whose `period`th power is 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub exponent: BigUint,
    pub period: BigUint,
    pub quotient: BigUint,
    pub remainder: BigUint,
}

impl Reduction {
    /// `period` is at least 1.
    pub fn new(exponent: &BigUint, period: &BigUint) -> Self {
        let (quotient, remainder) = exponent.div_rem(period);
        Self {
            exponent: exponent.clone(),
            period: period.clone(),
            quotient,
            remainder,
        }
    }
}

/// Square-and-multiply, with a rung for each bit of the exponent. The exponent 0 has none.
#[derive(Clone, Debug)]
pub struct Ladder {
    pub base: BigUint,
    pub exponent: BigUint,
    pub n: BigUint,
    pub rungs: Vec<PowerStep>,
}

impl Ladder {
    /// `None` if there is too much to keep.
    pub fn new(
        base: &BigUint,
        exponent: &BigUint,
        n: &BigUint,
        control: &Control,
    ) -> Work<Option<Self>> {
        if n.bits().max(exponent.bits()) > MOST_BITS {
            return Ok(None);
        }
        let rungs = square_and_multiply(base, exponent, n)
            .map(|rung| control.check().map(|()| rung))
            .collect::<Work<_>>()?;
        Ok(Some(Self {
            base: base.clone(),
            exponent: exponent.clone(),
            n: n.clone(),
            rungs,
        }))
    }

    pub fn result(&self) -> BigUint {
        match self.rungs.last() {
            Some(rung) => rung.result.clone(),
            None => big(1) % &self.n,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reduced_exponent_gives_the_power_that_multiplying_does() {
        for n in 1..30u64 {
            let units: Vec<u64> = (0..n).filter(|a| a.gcd(&n) == 1).collect();
            for &a in &units {
                let mut expected = 1 % n;
                for exponent in 0..70 {
                    let reduction = Reduction::new(&big(exponent), &units.len().into());
                    let ladder =
                        Ladder::new(&big(a), &reduction.remainder, &big(n), &Control::new());
                    assert_eq!(ladder.unwrap().unwrap().result(), big(expected));
                    expected = expected * a % n;
                }
            }
        }
    }
}
