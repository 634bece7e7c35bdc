//! The irrational base: the size and weight of each word, the carries, and the way to and from integers.
//!
//! Word j of N starts at bit ⌈jp/N⌉. With the phase f = −jp mod N, its weight is 2^(f/N), and it has
//! one bit more than ⌊p/N⌋ when f < p mod N. A phase is a row's plus a column's, so the tables are small.

use num_bigint::{BigInt, BigUint};

use super::butterfly::{Complex, Row};
use super::lanes::{Lanes, Octet};
use crate::math::arithmetic::power_of_two;

/// Adding this and taking it away again rounds a double below 2^51 to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

#[derive(Clone, Copy, Default)]
struct Factor<T> {
    phase: T,
    weight: T,
    inverse: T,
}

pub struct Weights {
    p: u64,
    words: u64,
    rows: Vec<Factor<f64>>,
    /// For the even words of a row, and for the odd ones.
    columns: [Factor<Octet>; 2],
}

/// Eight words with their weights taken off.
#[derive(Clone, Copy)]
struct Words<L> {
    value: L,
    weight: L,
    base: L,
    inverse_base: L,
}

impl<L: Lanes> Words<L> {
    /// Adds `carry`, keeps a digit between −base/2 and base/2, and returns the rest.
    #[inline(always)]
    fn carry(&mut self, carry: L) -> L {
        let total = self.value.add(carry);
        let out = rounded_product(total, self.inverse_base);
        self.value = total.sub_product(out, self.base);
        out
    }
}

#[inline(always)]
fn rounded_product<L: Lanes>(a: L, b: L) -> L {
    L::splat(ROUNDER).add_product(a, b).sub(L::splat(ROUNDER))
}

impl Weights {
    pub fn new(p: u64, rows: usize) -> Self {
        let words = 16 * rows as u64;
        let factor = |word: usize, scale: f64| {
            let phase = ((words - word as u64 * p % words) % words) as f64;
            let exponent = phase / words as f64;
            Factor {
                phase,
                weight: exponent.exp2(),
                inverse: (-exponent).exp2() / scale,
            }
        };
        let columns = [0, 1].map(|parity| {
            let lanes: [Factor<f64>; 8] =
                std::array::from_fn(|lane| factor(2 * lane + parity, 1.0));
            let column = |part: fn(Factor<f64>) -> f64| Octet(lanes.map(part));
            Factor {
                phase: column(|it| it.phase),
                weight: column(|it| it.weight),
                inverse: column(|it| it.inverse),
            }
        });
        Self {
            p,
            words,
            rows: (0..rows)
                .map(|row| factor(16 * row, 8.0 * rows as f64))
                .collect(),
            columns,
        }
    }

    /// Rounds the squared words, subtracts 2, carries, and weights them for the next squaring.
    /// Returns the largest distance of a word from an integer.
    #[inline(always)]
    pub fn carry<L: Lanes>(&self, rows: &mut [Row]) -> f64 {
        let (zero, last) = (L::splat(0.0), rows.len() - 1);
        let sizes = Sizes::<L>::new(self);
        let mut round_off = zero;
        // What leaves a row does not depend on what enters it, so the wrap-around is known first.
        let mut even = sizes.unweight(
            &rows[last].re,
            &self.rows[last],
            &self.columns[0],
            &mut round_off,
        );
        let mut odd = sizes.unweight(
            &rows[last].im,
            &self.rows[last],
            &self.columns[1],
            &mut round_off,
        );
        let mut previous = odd.carry(even.carry(zero)).sub(L::splat(2.0));
        for (row, factor) in rows.iter_mut().zip(&self.rows) {
            even = sizes.unweight(&row.re, factor, &self.columns[0], &mut round_off);
            odd = sizes.unweight(&row.im, factor, &self.columns[1], &mut round_off);
            let leaving = odd.carry(even.carry(zero));
            // This last carry is a few bits long, and can stay in its word.
            let last_carry = even.carry(leaving.shift_in(previous));
            *row = Complex {
                re: even.value.mul(even.weight),
                im: odd.value.add(last_carry).mul(odd.weight),
            }
            .stored();
            previous = leaving;
        }
        round_off.stored().0.into_iter().fold(0.0, f64::max)
    }

    /// The bits and the weight of a word.
    fn word(&self, word: usize) -> (u32, f64) {
        let (row, column, lane) = (
            &self.rows[word / 16],
            &self.columns[word % 2],
            word % 16 / 2,
        );
        let (phase, weight) = (
            row.phase + column.phase.0[lane],
            row.weight * column.weight.0[lane],
        );
        let words = self.words as f64;
        let (phase, weight) = if phase < words {
            (phase, weight)
        } else {
            (phase - words, weight / 2.0)
        };
        (
            (self.p / self.words) as u32 + u32::from((phase as u64) < self.p % self.words),
            weight,
        )
    }

    /// Splits a residue below 2^p into balanced, weighted words.
    pub fn split(&self, residue: &BigUint) -> Vec<Row> {
        let mut rows = vec![Row::default(); self.rows.len()];
        let mut limbs = residue.iter_u32_digits();
        let (mut buffer, mut buffered, mut carry) = (0u64, 0, 0i64);
        for word in 0..self.words as usize {
            let (bits, weight) = self.word(word);
            if buffered < bits {
                buffer |= u64::from(limbs.next().unwrap_or(0)) << buffered;
                buffered += 32;
            }
            let digit = (buffer & ((1 << bits) - 1)) as i64 + carry;
            (buffer, buffered) = (buffer >> bits, buffered - bits);
            carry = i64::from(digit >= 1 << (bits - 1));
            let row = &mut rows[word / 16];
            [&mut row.re, &mut row.im][word % 2].0[word % 16 / 2] =
                (digit - (carry << bits)) as f64 * weight;
        }
        rows[0].re.0[0] += carry as f64;
        rows
    }

    /// A number that is congruent to the words modulo 2^p − 1.
    pub fn join(&self, rows: &[Row]) -> BigUint {
        let mut limbs = Vec::with_capacity(self.p as usize / 32 + 1);
        let (mut buffer, mut buffered, mut carry) = (0u64, 0, 0i64);
        for word in 0..self.words as usize {
            let ((bits, weight), row) = (self.word(word), &rows[word / 16]);
            let digit = ([&row.re, &row.im][word % 2].0[word % 16 / 2] / weight + ROUNDER - ROUNDER)
                as i64
                + carry;
            carry = digit >> bits;
            buffer |= ((digit - (carry << bits)) as u64) << buffered;
            buffered += bits;
            if buffered >= 32 {
                limbs.push(buffer as u32);
                (buffer, buffered) = (buffer >> 32, buffered - 32);
            }
        }
        limbs.push(buffer as u32);
        let total = BigInt::from(BigUint::new(limbs)) + carry;
        total
            .try_into()
            .unwrap_or_else(|negative: num_bigint::TryFromBigIntError<BigInt>| {
                power_of_two(self.p) - 1u32 - negative.into_original().magnitude()
            })
    }
}

/// The constants of the carry loop.
struct Sizes<L> {
    words: L,
    long_phases: L,
    /// For a long word and for a short one.
    bases: [L; 2],
    inverse_bases: [L; 2],
}

impl<L: Lanes> Sizes<L> {
    #[inline(always)]
    fn new(weights: &Weights) -> Self {
        let base = (1u64 << (weights.p / weights.words)) as f64;
        Self {
            words: L::splat(weights.words as f64),
            long_phases: L::splat((weights.p % weights.words) as f64),
            bases: [L::splat(2.0 * base), L::splat(base)],
            inverse_bases: [L::splat(0.5 / base), L::splat(1.0 / base)],
        }
    }

    #[inline(always)]
    fn unweight(
        &self,
        words: &Octet,
        row: &Factor<f64>,
        column: &Factor<Octet>,
        round_off: &mut L,
    ) -> Words<L> {
        let sum = L::splat(row.phase).add(L::load(&column.phase));
        let phase = sum.choose(self.words, sum, sum.sub(self.words));
        let weight = L::splat(row.weight).mul(L::load(&column.weight));
        let inverse = L::splat(row.inverse).mul(L::load(&column.inverse));
        let inverse = sum.choose(self.words, inverse, inverse.add(inverse));
        let value = rounded_product(L::load(words), inverse);
        *round_off = round_off.max_magnitude(value.sub_product(L::load(words), inverse));
        Words {
            value,
            weight: sum.choose(self.words, weight, weight.mul(L::splat(0.5))),
            base: phase.choose(self.long_phases, self.bases[0], self.bases[1]),
            inverse_base: phase.choose(
                self.long_phases,
                self.inverse_bases[0],
                self.inverse_bases[1],
            ),
        }
    }
}
