//! The self-initialising quadratic sieve, whose time depends on the size of n and not of its factors.
//! It collects numbers y whose squares modulo n are products of small primes, until some of them
//! multiply to a square.

mod base;
mod polynomial;
mod relations;

use num_bigint::{BigInt, BigUint};

use crate::math::arithmetic::big;
use crate::math::arithmetic::modular::reduce;
use crate::math::control::{Control, Work};
use base::Base;
use polynomial::{Leading, Polynomial};
use relations::{Relation, Relations};

/// Below these there are too few polynomials, and above them the values outgrow 128 bits.
pub const FEWEST_BITS: u64 = 90;
pub const MOST_BITS: u64 = 200;

/// Each polynomial is sieved from −`HALF_WIDTH` to `HALF_WIDTH`.
const HALF_WIDTH: usize = 1 << 14;
/// Primes below this cost more to sieve with than they tell.
const LEAST_SIEVED: u32 = 30;
/// A value may keep one prime outside the base, up to this many times the largest inside.
const LARGE_PRIME_RATIO: u64 = 60;

/// A divisor of the odd `n`, which is no prime power. It is 1 if the polynomials run out.
pub fn split(n: &BigUint, seed: u32, control: &Control) -> Work<BigUint> {
    let base = Base::new(n);
    let (mut leading, mut relations) = (Leading::new(&base, seed), Relations::new(n, &base));
    let large_bound = LARGE_PRIME_RATIO * u64::from(base.primes[base.primes.len() - 1].p);
    let value_bits = base.kn.bits() / 2 + u64::from(HALF_WIDTH.ilog2());
    // The allowance is for the primes that are not sieved. A hit sets the top bit of its byte.
    let threshold = (value_bits - u64::from(large_bound.ilog2()) - 11) as u8;
    let mut sieve = vec![0u8; 2 * HALF_WIDTH];
    while let Some(factors) = leading.next_factors() {
        let mut polynomial = Polynomial::first(&base, factors);
        loop {
            control.check()?;
            sieve.fill(128 - threshold);
            add_logarithms(&mut sieve, &base, &polynomial);
            for (block, bytes) in sieve
                .chunks_exact(64)
                .enumerate()
                .filter(|(_, bytes)| bytes.iter().fold(0, |all, byte| all | byte) >= 128)
            {
                for place in (0..64)
                    .filter(|&offset| bytes[offset] >= 128)
                    .map(|offset| 64 * block + offset)
                {
                    let (relation, rest) = divide_out(n, &base, &polynomial, place);
                    if rest < large_bound.into()
                        && let Some(divisor) = relations.add(relation, rest as u64)
                    {
                        return Ok(divisor);
                    }
                }
            }
            if !polynomial.advance(&base) {
                break;
            }
        }
    }
    Ok(big(1))
}

fn add_logarithms(sieve: &mut [u8], base: &Base, polynomial: &Polynomial) {
    for (prime, roots) in base
        .primes
        .iter()
        .zip(&polynomial.roots)
        .filter(|(prime, _)| prime.p >= LEAST_SIEVED)
    {
        let Some([first, second]) = *roots else {
            continue;
        };
        let (step, gap, mut place) = (
            prime.p as usize,
            first.abs_diff(second) as usize,
            first.min(second) as usize,
        );
        while place + gap < sieve.len() {
            sieve[place] = sieve[place].wrapping_add(prime.bits);
            sieve[place + gap] = sieve[place + gap].wrapping_add(prime.bits);
            place += step;
        }
        if let Some(byte) = sieve.get_mut(place) {
            *byte = byte.wrapping_add(prime.bits);
        }
    }
}

/// The relation at a place of the sieve, and what is left of its value.
fn divide_out(n: &BigUint, base: &Base, polynomial: &Polynomial, place: usize) -> (Relation, u128) {
    let x = place as i128 - HALF_WIDTH as i128;
    let value = (polynomial.a * x + 2 * polynomial.b) * x + polynomial.c;
    let (mut rest, mut factors) = (value.unsigned_abs(), polynomial.factors.clone());
    for (index, (prime, roots)) in base.primes.iter().zip(&polynomial.roots).enumerate() {
        if roots.is_none_or(|roots| roots.contains(&prime.remainder_of(place as u32))) {
            while rest > 1 && rest.is_multiple_of(prime.p.into()) {
                rest /= u128::from(prime.p);
                factors.push(index);
            }
        }
    }
    let y = reduce(&BigInt::from(polynomial.a * x + polynomial.b), n);
    (
        Relation {
            y,
            is_negative: value < 0,
            factors,
            outside: 1,
        },
        rest,
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::probable::is_probable_prime;
    use crate::math::arithmetic::random_bits;

    #[test]
    fn products_of_two_primes_are_split_at_every_size() {
        let (mut rng, control) = (fastrand::Rng::with_seed(12), Control::new());
        let mut prime = |bits| {
            std::iter::repeat_with(|| random_bits(&mut rng, bits))
                .find(|n| is_probable_prime(n, &control).unwrap())
                .unwrap()
        };
        for bits in (FEWEST_BITS + 1..150).step_by(2).chain([165, MOST_BITS]) {
            let primes = [prime(bits / 2), prime(bits - bits / 2)];
            assert!(
                primes.contains(&split(&(&primes[0] * &primes[1]), 0, &control).unwrap()),
                "{primes:?}"
            );
        }
    }
}
