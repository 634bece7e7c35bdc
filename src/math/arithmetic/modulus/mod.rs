//! The one interface for arithmetic modulo N. It takes and gives plain integers, and picks the
//! fastest way to work in between.

mod ring;
mod small;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::montgomery::Montgomery;
use super::word::WordModulus;
use super::{big, power_of_two};
use crate::math::control::{Control, Work};
pub use ring::LucasTerms;
use small::{Division, Limbs};

/// The strong test looks for −1 after this many squarings, as a look can cost as much as twenty.
const SQUARINGS_BETWEEN_LOOKS: u64 = 1_024;

pub struct Modulus {
    n: BigUint,
    method: Method,
}

enum Method {
    /// For an even N, which has no Montgomery form.
    Division,
    Word(WordModulus),
    Montgomery(Montgomery),
}

impl Modulus {
    /// `n` is at least 1. Operands need not be reduced, and results always are.
    pub fn new(n: &BigUint) -> Self {
        let method = if !n.bit(0) {
            Method::Division
        } else if let Some(word) = n.to_u64() {
            Method::Word(WordModulus::new(word))
        } else {
            Method::Montgomery(Montgomery::new(n))
        };
        Self {
            n: n.clone(),
            method,
        }
    }

    pub fn number(&self) -> &BigUint {
        &self.n
    }

    pub fn product(&self, a: &BigUint, b: &BigUint) -> BigUint {
        a * b % &self.n
    }

    pub fn power(&self, base: &BigUint, exponent: &BigUint, control: &Control) -> Work<BigUint> {
        let base = base % &self.n;
        match &self.method {
            Method::Division => ring::power(&mut Division(&self.n), &base, exponent, control),
            Method::Word(word) => ring::power(&mut { *word }, &base, exponent, control),
            Method::Montgomery(field) if base == big(2) => {
                Ok(field.leave(&field.pow_of_two(exponent, control)?))
            }
            Method::Montgomery(field) => {
                Ok(field.leave(&field.pow(&field.enter(&base), exponent, control)?))
            }
        }
    }

    /// The Lucas sequence V₀ = 2, V₁ = p, V_(k+1) = p·V_k − q·V_(k−1), at k = `index`.
    /// It takes two products a bit for q = 1, and up to five otherwise.
    pub fn lucas(
        &self,
        p: &BigUint,
        q: &BigUint,
        index: &BigUint,
        control: &Control,
    ) -> Work<LucasTerms> {
        let p = p % &self.n;
        let q = q % &self.n;
        match &self.method {
            Method::Division => ring::lucas(&mut Division(&self.n), &p, &q, index, control),
            Method::Word(word) => ring::lucas(&mut { *word }, &p, &q, index, control),
            Method::Montgomery(field) => {
                ring::lucas(&mut Limbs::new(field), &p, &q, index, control)
            }
        }
    }

    /// Whether an odd N ≥ 3 passes the strong (Miller–Rabin) test to `base`.
    pub fn passes_strong_test(&self, base: &BigUint, control: &Control) -> Work<bool> {
        let minus_one = &self.n - 1u32;
        let twos = minus_one.trailing_zeros().unwrap_or(0);
        let mut power = self.power(base, &(&minus_one >> twos), control)?;
        if power.is_one() {
            return Ok(true);
        }
        let mut left = twos.saturating_sub(1);
        while left > 0 && power != minus_one {
            let leap = left.min(SQUARINGS_BETWEEN_LOOKS);
            let later = self.power(&power, &power_of_two(leap), control)?;
            if !later.is_one() {
                power = later;
                left -= leap;
            } else {
                // Only the last power before 1 can be −1.
                return Ok(self.last_before_one(power, leap, control)? == minus_one);
            }
        }
        Ok(power == minus_one)
    }

    /// Bisects the squares of a `power` that is not 1, but is after `squarings` of them.
    fn last_before_one(
        &self,
        mut power: BigUint,
        mut squarings: u64,
        control: &Control,
    ) -> Work<BigUint> {
        while squarings > 1 {
            let half = squarings / 2;
            let later = self.power(&power, &power_of_two(half), control)?;
            if later.is_one() {
                squarings = half;
            } else {
                power = later;
                squarings -= half;
            }
        }
        Ok(power)
    }
}
