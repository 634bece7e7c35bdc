//! Euclid's algorithm when only the result matters, batched a word at a time (Lehmer).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::low_word;

/// Maps two consecutive remainders to a later pair.
struct Leap([[i64; 2]; 2]);

impl Leap {
    /// The steps that the leading words of `a ≥ b` decide, if there is at least one.
    fn guess(a: &BigUint, b: &BigUint) -> Option<Self> {
        let shift = a.bits().saturating_sub(62);
        let (mut x, mut y) = (
            low_word(&(a >> shift)) as i64,
            low_word(&(b >> shift)) as i64,
        );
        let (mut upper, mut lower) = ([1, 0], [0, 1]);
        while y + lower[0] > 0 && y + lower[1] > 0 && y >> 30 != 0 {
            let quotient = (x + upper[0]) / (y + lower[0]);
            if quotient != (x + upper[1]) / (y + lower[1]) {
                break;
            }
            (upper, lower) = (
                lower,
                [
                    upper[0] - quotient * lower[0],
                    upper[1] - quotient * lower[1],
                ],
            );
            (x, y) = (y, x - quotient * y);
        }
        (upper[1] != 0).then_some(Self([upper, lower]))
    }

    fn apply(&self, pair: &[BigInt; 2]) -> [BigInt; 2] {
        self.0.map(|row| &pair[0] * row[0] + &pair[1] * row[1])
    }
}

/// Runs Euclid on `a ≥ b` until the second remainder is at most `limit`, carrying `cofactors` along.
fn descend(
    a: &BigUint,
    b: &BigUint,
    limit: &BigUint,
    mut cofactors: Option<&mut [BigInt; 2]>,
) -> [BigUint; 2] {
    let mut pair = [BigInt::from(a.clone()), BigInt::from(b.clone())];
    while pair[1].magnitude() > limit {
        // A leap sheds at most 33 bits, so it cannot jump over the limit from here.
        let far = pair[1].bits() > limit.bits() + 34;
        if let Some(leap) = far
            .then(|| Leap::guess(pair[0].magnitude(), pair[1].magnitude()))
            .flatten()
        {
            pair = leap.apply(&pair);
            if let Some(cofactors) = cofactors.as_deref_mut() {
                *cofactors = leap.apply(cofactors);
            }
        } else {
            let (quotient, remainder) = pair[0].div_rem(&pair[1]);
            pair[0] = remainder;
            pair.swap(0, 1);
            if let Some(cofactors) = cofactors.as_deref_mut() {
                cofactors[0] -= quotient * &cofactors[1];
                cofactors.swap(0, 1);
            }
        }
    }
    pair.map(|remainder| remainder.into_parts().1)
}

pub fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let [gcd, _] = descend(a.max(b), a.min(b), &BigUint::ZERO, None);
    gcd
}

pub fn lcm(a: &BigUint, b: &BigUint) -> BigUint {
    a / gcd(a, b) * b
}

/// The first remainder of Euclid's algorithm on `a ≥ b` that is at most `limit`.
pub fn first_remainder_within(a: &BigUint, b: &BigUint, limit: &BigUint) -> BigUint {
    let [_, remainder] = descend(a, b, limit, None);
    remainder
}

/// The gcd with the modulus that keeps a number from having an inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommonFactor(pub BigUint);

pub fn inverse(a: &BigUint, n: &BigUint) -> Result<BigUint, CommonFactor> {
    let mut cofactors = [BigInt::zero(), BigInt::one()];
    let [gcd, _] = descend(n, &(a % n), &BigUint::ZERO, Some(&mut cofactors));
    if gcd.is_one() {
        Ok(super::modular::reduce(&cofactors[0], n))
    } else {
        Err(CommonFactor(gcd))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::{euclid, random_bits};

    #[test]
    fn agrees_with_plain_euclid() {
        let mut rng = fastrand::Rng::with_seed(2);
        for round in 0..600 {
            let common = random_bits(&mut rng, 1 + round % 3 * 40);
            let n = random_bits(&mut rng, 8 + round) * &common;
            let a = random_bits(&mut rng, 1 + round * (round % 5) / 4) * &common;
            assert_eq!(gcd(&a, &n), a.gcd(&n));
            assert_eq!(inverse(&a, &n).ok(), a.modinv(&n));
            let limit = n.sqrt();
            let plain = euclid::rows(&n, &a)
                .find(|row| row.remainder <= limit)
                .unwrap();
            assert_eq!(first_remainder_within(&n, &a, &limit), plain.remainder);
        }
    }
}
