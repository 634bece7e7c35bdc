//! The powers of w as a clock, and why a clock of 2^p hours fits modulo no small prime.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::math::arithmetic::decimal::fraction;
use crate::math::arithmetic::factor::factor;
use crate::math::arithmetic::probable::is_word_prime;
use crate::math::arithmetic::sieve::remainder;
use crate::math::arithmetic::{big, modular};
use crate::math::control::{Control, Work};
use crate::math::group::kn::Kn;
use crate::math::group::monoid::Monoid;

/// The different powers of w modulo one number, evenly spaced round a dial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clock {
    pub modulus: BigUint,
    /// The order of w.
    pub hours: BigUint,
}

impl Clock {
    /// Modulo a prime q > 3, w is one of q − 1 pairs of norm 1 if 3 is a square, and else of q + 1.
    pub fn modulo_prime(q: &BigUint, control: &Control) -> Work<Self> {
        let is_three_a_square = matches!(remainder(q, 12), 1 | 11);
        let circle = if is_three_a_square {
            q - 1u32
        } else {
            q + 1u32
        };
        let kn = Kn(q.clone());
        Ok(Self {
            hours: kn.order(&kn.w(), &factor(&circle, control)?, control)?,
            modulus: q.clone(),
        })
    }

    /// Where w^(2^m) stands: 2^m modulo the hours.
    pub fn hour_at(&self, m: u64) -> BigUint {
        let hour = modular::power(&big(2), &big(m), &self.hours, &Control::new());
        hour.unwrap_or_default()
    }

    /// The same, as a fraction of a turn.
    pub fn turn_at(&self, m: u64) -> f64 {
        fraction(&self.hour_at(m), &self.hours)
    }
}

/// How many of the least primes are listed. With the greatest, their bars fit in 24 rows.
const LEAST_SUSPECTS: usize = 4;

/// The odd primes up to √N, one of which divides an odd composite N.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Suspects {
    pub least: Vec<u64>,
    /// The greatest, if it is not among the least, and fits in a word.
    pub greatest: Option<u64>,
    /// Whether no prime is left out.
    pub is_whole: bool,
}

impl Suspects {
    /// `root` is ⌊√N⌋, or `None` if that is beyond a word.
    pub fn up_to(root: Option<u64>) -> Self {
        let mut primes = (3..=root.unwrap_or(u64::MAX)).filter(|&q| is_word_prime(q));
        let least = primes.by_ref().take(LEAST_SUSPECTS).collect();
        let greatest = root.and_then(|_| primes.next_back());
        Self {
            least,
            greatest,
            is_whole: primes.next().is_none(),
        }
    }

    pub fn of(n: &BigUint) -> Self {
        Self::up_to(n.to_u128().map(|n| n.isqrt() as u64))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::is_prime_by_trial;

    #[test]
    fn a_clock_has_as_many_hours_as_w_has_powers() {
        for q in (5..300).filter(|&q| is_prime_by_trial(q)) {
            let times_w = |&(a, b): &(u64, u64)| Some(((2 * a + 3 * b) % q, (a + 2 * b) % q));
            let before_one = std::iter::successors(Some((2, 1)), times_w)
                .take_while(|&pair| pair != (1, 0))
                .count();
            let clock = Clock::modulo_prime(&big(q), &Control::new()).unwrap();
            assert_eq!(clock.hours, big(before_one as u64 + 1));
        }
    }

    #[test]
    fn the_suspects_are_the_odd_primes_up_to_the_root() {
        for n in 1..2_000u64 {
            let all: Vec<u64> = (3..=n.isqrt()).filter(|&q| is_prime_by_trial(q)).collect();
            let suspects = Suspects::of(&big(n));
            let listed: Vec<u64> = suspects
                .least
                .into_iter()
                .chain(suspects.greatest)
                .collect();
            assert_eq!(listed.last(), all.last());
            assert_eq!(listed == all, suspects.is_whole);
        }
    }
}
