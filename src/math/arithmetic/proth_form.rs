//! Powers modulo N = h·2^k + 1 with h < 2^k, reduced by that form and not by division.
//!
//! Since h·2^k ≡ −1, splitting x at bit k gives h·x ≡ h·low − high. Two such folds bring a
//! product back below N. Residues are kept multiplied by 2^(2k) ≡ 1/h², which cancels the folds.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::{modular, power_of_two};
use crate::math::control::{Control, Count, Work};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProthForm {
    pub h: BigUint,
    pub k: u64,
}

impl ProthForm {
    /// Writes N − 1 as h·2^k with h odd, whatever the size of h. N must be at least 2.
    pub fn split(n: &BigUint) -> Self {
        let below = n - 1u32;
        let k = below.trailing_zeros().unwrap_or(0);
        Self { h: below >> k, k }
    }

    pub fn of(n: &BigUint) -> Option<Self> {
        (n.bits() >= 2)
            .then(|| Self::split(n))
            .filter(Self::is_proth)
    }

    pub fn is_proth(&self) -> bool {
        self.h.bits() <= self.k
    }

    pub fn number(&self) -> BigUint {
        (&self.h << self.k) + 1u32
    }

    /// a^((N−1)/2) modulo N.
    pub fn half_power(&self, a: &BigUint, control: &Control) -> Work<BigUint> {
        let n = BigInt::from(self.number());
        let (h, mask) = (
            BigInt::from(self.h.clone()),
            BigInt::from(power_of_two(self.k) - 1u32),
        );
        let fold = |x: BigInt| (&x & &mask) * &h - (x >> self.k);
        let reduce = |product: BigInt| {
            let mut x = fold(fold(product));
            while x.is_negative() {
                x += &n;
            }
            while x >= n {
                x -= &n;
            }
            x
        };
        let start = modular::power(a, &self.h, n.magnitude(), control)?;
        let mut x = BigInt::from((start << (2 * self.k)) % n.magnitude());
        let count = Count::start("squarings", 0, self.k - 1);
        for done in 0..count.total {
            control.check()?;
            control.report(count.at(done));
            x = reduce(&x * &x);
        }
        Ok(reduce(x).into_parts().1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::{big, random_bits};

    #[test]
    fn folding_agrees_with_division() {
        let mut rng = fastrand::Rng::with_seed(4);
        for k in 1..200 {
            for h_bits in [1, 1 + k / 2, k] {
                let form = ProthForm {
                    h: random_bits(&mut rng, h_bits) | big(1),
                    k,
                };
                let (n, a) = (form.number(), random_bits(&mut rng, 20));
                assert_eq!(
                    form.half_power(&a, &Control::new()),
                    Ok(a.modpow(&(&n >> 1), &n))
                );
            }
        }
    }
}
