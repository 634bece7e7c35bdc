//! The small primes that can divide y² − kn.

use num_bigint::BigUint;

use crate::math::arithmetic::sieve::{SMALL_PRIMES, primes_up_to, remainder};
use crate::math::arithmetic::word::WordModulus;

const MULTIPLIERS: [u32; 16] = [1, 3, 5, 7, 11, 13, 15, 17, 19, 21, 23, 29, 31, 33, 35, 37];

pub struct Prime {
    pub p: u32,
    /// A square root of kn. It is 0 for 2 and for the primes of k, which are not sieved.
    pub root: u32,
    /// The rounded logarithm.
    pub bits: u8,
    reciprocal: u64,
}

impl Prime {
    /// Lemire's remainder, by two products.
    pub fn remainder_of(&self, x: u32) -> u32 {
        ((u128::from(self.reciprocal.wrapping_mul(x.into())) * u128::from(self.p)) >> 64) as u32
    }

    pub fn inverse_of(&self, x: u64) -> u64 {
        power(x, self.p - 2, self.p)
    }
}

pub struct Base {
    /// n times a small k that makes many small primes usable.
    pub kn: BigUint,
    pub primes: Vec<Prime>,
}

impl Base {
    pub fn new(n: &BigUint) -> Self {
        let kn = MULTIPLIERS
            .map(|k| (merit(&(n * k)) - f64::from(k).ln() / 2.0, k))
            .into_iter()
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(1, |(_, k)| k)
            * n;
        let size = (n.bits() as f64 / 23.0 + 3.2).exp2() as usize;
        let usable = |p: u32| {
            let root = if p == 2 {
                0
            } else {
                square_root(remainder(&kn, p), p)?
            };
            Some(Prime {
                p,
                root,
                bits: f64::from(p).log2().round() as u8,
                reciprocal: u64::MAX / u64::from(p) + 1,
            })
        };
        let primes = primes_up_to(30 * size as u32)
            .into_iter()
            .filter_map(usable)
            .take(size)
            .collect();
        Self { kn, primes }
    }
}

fn power(base: u64, exponent: u32, p: u32) -> u64 {
    let modulus = WordModulus::new(p.into());
    modulus.leave(modulus.pow(modulus.enter(base % u64::from(p)), exponent.into()))
}

fn is_square(x: u32, p: u32) -> bool {
    power(x.into(), p / 2, p) <= 1
}

/// The primes are small enough to walk through the squares by adding odd numbers.
fn square_root(x: u32, p: u32) -> Option<u32> {
    let mut square = 0;
    let is_root = |&root: &u32| {
        let is_root = square == x;
        square += 2 * root + 1;
        square -= if square >= p { p } else { 0 };
        is_root
    };
    is_square(x, p).then(|| (0..=p / 2).find(is_root))?
}

/// Knuth and Schroeppel's measure: the expected logarithm of the small factors of a value.
fn merit(kn: &BigUint) -> f64 {
    let share = |&p: &u32| match remainder(kn, p) {
        0 => 1.0 / f64::from(p),
        x if is_square(x, p) => 2.0 / f64::from(p - 1),
        _ => 0.0,
    } * f64::from(p).ln();
    let twos = [2.0, 0.5, 1.0, 0.5][remainder(kn, 8) as usize / 2];
    twos * 2f64.ln() + SMALL_PRIMES[1..60].iter().map(share).sum::<f64>()
}
