//! Tests that can prove a number composite. Passing them is a proof only below 2^64.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::modular::{jacobi, reduce};
use super::montgomery::Montgomery;
use super::sieve::{SMALL_PRIMES, remainder};
use super::word::WordModulus;
use super::{big, exact_sqrt};
use crate::math::control::{Control, Work};

/// No composite below 3·10^23 is a strong probable prime to all of these (Sorenson and Webster).
const DECIDING_BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Decides whether a machine word is prime.
pub fn is_word_prime(n: u64) -> bool {
    if let Some(&base) = DECIDING_BASES.iter().find(|&&base| n.is_multiple_of(base)) {
        return n == base;
    }
    if n < 41 * 41 {
        return n > 1;
    }
    let modulus = WordModulus::new(n);
    let (one, minus_one) = (modulus.enter(1), modulus.enter(n - 1));
    let twos = (n - 1).trailing_zeros();
    DECIDING_BASES.iter().all(|&base| {
        let first = modulus.pow(modulus.enter(base), (n - 1) >> twos);
        let mut squares =
            std::iter::successors(Some(first), |&x| Some(modulus.mul(x, x))).take(twos as usize);
        first == one || squares.any(|x| x == minus_one)
    })
}

/// Whether the odd modulus passes the strong (Miller–Rabin) test to `base`.
pub fn passes_strong_test(field: &Montgomery, base: u64, control: &Control) -> Work<bool> {
    let below = field.modulus() - 1u32;
    let twos = below.trailing_zeros().unwrap_or(0);
    let odd = below >> twos;
    let mut power = match base {
        2 => field.pow_of_two(&odd, control)?,
        _ => field.pow(&field.enter(&big(base)), &odd, control)?,
    };
    if &power == field.one() {
        return Ok(true);
    }
    let (minus_one, mut spare) = (field.negated(field.one()), field.zero());
    for round in 0..twos {
        if power == minus_one {
            return Ok(true);
        }
        field.poll(round, control)?;
        field.square_assign(&mut power, &mut spare);
    }
    Ok(false)
}

/// For a prime N, V_(N+1) ≡ 2Q whenever P² − 4Q is a non-residue.
fn passes_lucas_test(field: &Montgomery, control: &Control) -> Work<bool> {
    let n = field.modulus();
    if exact_sqrt(n).is_some() {
        return Ok(false);
    }
    let mut q = 2i64;
    while jacobi(&reduce(&BigInt::from(1 - 4 * q), n), n) != -1 {
        control.check()?;
        q = if q > 0 { -q } else { 1 - q };
    }
    let q = reduce(&q.into(), n);
    Ok(field.lucas_v(&big(1), &q, &(n + 1u32), control)? == q * 2u32 % n)
}

/// A Baillie–PSW test: `false` is certain, and `true` is only a reason to look for a proof.
pub fn is_probable_prime(n: &BigUint, control: &Control) -> Work<bool> {
    if let Some(word) = n.to_u64() {
        return Ok(is_word_prime(word));
    }
    if SMALL_PRIMES[..8]
        .iter()
        .any(|&prime| remainder(n, prime) == 0)
    {
        return Ok(false);
    }
    let field = Montgomery::new(n);
    Ok(passes_strong_test(&field, 2, control)? && passes_lucas_test(&field, control)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::sieve::primes_up_to;
    use crate::math::arithmetic::{is_prime_by_trial, power_of_two};

    #[test]
    fn words_and_the_sieve_agree_with_trial_division() {
        let expected: Vec<u32> = (0..=50_000)
            .filter(|&n| is_prime_by_trial(n.into()))
            .collect();
        assert_eq!(primes_up_to(50_000), expected);
        assert_eq!(
            (0..=50_000)
                .filter(|&n| is_word_prime(n.into()))
                .collect::<Vec<u32>>(),
            expected
        );
    }

    #[test]
    fn the_least_strong_pseudoprimes_to_many_bases_are_caught() {
        // OEIS A014233.
        let pseudoprimes = "2047 1373653 25326001 3215031751 2152302898747 3474749660383 341550071728321 \
            3825123056546413051 318665857834031151167461 3317044064679887385961981";
        for n in pseudoprimes.split_whitespace() {
            assert_eq!(
                is_probable_prime(&n.parse().unwrap(), &Control::new()),
                Ok(false),
                "{n}"
            );
        }
    }

    #[test]
    fn mersenne_numbers_are_sorted_as_published() {
        let passes =
            |&p: &u64| is_probable_prime(&(power_of_two(p) - 1u32), &Control::new()).unwrap();
        let exponents: Vec<u64> = (2..700).filter(passes).collect();
        assert_eq!(
            exponents,
            [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]
        );
    }
}
