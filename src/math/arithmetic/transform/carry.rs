//! After a product: the words are rounded, carried, and weighted for the next.
//!
//! Carries move a fixed few words, and the little that is left stays in its word. So what leaves a
//! row does not depend on what enters it, and the rows can be cut anywhere and done in any order.

use super::butterfly::{Complex, Row};
use super::lanes::{Kernel, Lanes, Octet};
use super::weights::{Pattern, ROUNDER, RowWeight, Weights};

/// From here a double has only two bits below the point. Random words stay under 2^49.
const LARGEST_WORD: f64 = (1u64 << 50) as f64;

/// What leaves each odd word of a row in the first round, and in the second.
#[derive(Clone, Copy, Default)]
pub struct Carries([Octet; 2]);

impl Carries {
    /// Brings `value` into the next row.
    pub fn entering(value: f64) -> Self {
        Self([Octet([value; 8]), Octet::default()])
    }

    /// What leaves the whole row.
    pub fn leaving(&self) -> f64 {
        self.0[0].0[7] + self.0[1].0[7]
    }
}

/// How far carries must go before they are small beside a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    TwoWords,
    FourWords,
}

/// Returns the largest distance of a word from an integer.
pub struct Carry<'a> {
    pub rows: &'a mut [Row],
    pub first_row: usize,
    pub weights: &'a Weights,
    pub reach: Reach,
    /// Those of the row before, and afterwards those of the last.
    pub carries: &'a mut Carries,
}

impl Kernel for Carry<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<L: Lanes>(self) -> f64 {
        let mut worst = Worst::<L>::new();
        let mut carries = load::<L>(self.carries);
        for (row, factor) in self
            .rows
            .iter_mut()
            .zip(&self.weights.rows[self.first_row..])
        {
            let pattern = &self.weights.patterns[factor.pattern];
            let words = rounded(row, factor, pattern, &mut worst);
            let digits = carried(words, pattern, self.reach, &mut carries);
            *row = weighted(digits, factor, pattern);
        }
        *self.carries = store(carries);
        worst.round_off()
    }
}

/// Leaves k·`low` + `high_sign`·`high` in `low`, carried, and zeros in `high`. Returns the round-off.
pub struct Fold<'a> {
    pub low: &'a mut [Row],
    pub high: &'a mut [Row],
    pub first_row: usize,
    pub weights: &'a Weights,
    pub k: f64,
    pub high_sign: f64,
    pub reach: Reach,
    /// Those of `low` alone, which must be digits before k multiplies it, and those of the sum.
    pub carries: &'a mut [Carries; 2],
}

impl Kernel for Fold<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<L: Lanes>(self) -> f64 {
        let mut worst = Worst::<L>::new();
        let mut low_carries = load::<L>(&self.carries[0]);
        let mut sum_carries = load::<L>(&self.carries[1]);
        let halves = self.low.iter_mut().zip(self.high);
        for ((low, high), factor) in halves.zip(&self.weights.rows[self.first_row..]) {
            let pattern = &self.weights.patterns[factor.pattern];
            let low_words = rounded(low, factor, pattern, &mut worst);
            let high_words = rounded(high, factor, pattern, &mut worst);
            let low_digits = carried(low_words, pattern, Reach::TwoWords, &mut low_carries);
            let sum = low_digits
                .scaled(self.k)
                .add(high_words.scaled(self.high_sign));
            *low = weighted(
                carried(sum, pattern, self.reach, &mut sum_carries),
                factor,
                pattern,
            );
            *high = Row::default();
        }
        *self.carries = [store(low_carries), store(sum_carries)];
        worst.round_off()
    }
}

#[inline(always)]
fn load<L: Lanes>(carries: &Carries) -> [L; 2] {
    [L::load(&carries.0[0]), L::load(&carries.0[1])]
}

#[inline(always)]
fn store<L: Lanes>(carries: [L; 2]) -> Carries {
    Carries([carries[0].stored(), carries[1].stored()])
}

/// The largest distance of a word from an integer, and the largest word, in each lane.
struct Worst<L> {
    distance: L,
    size: L,
}

impl<L: Lanes> Worst<L> {
    #[inline(always)]
    fn new() -> Self {
        Self {
            distance: L::splat(0.0),
            size: L::splat(0.0),
        }
    }

    /// A word too large to show its round-off, or no number at all, counts as the worst.
    #[inline(always)]
    fn round_off(self) -> f64 {
        let is_too_large = self
            .size
            .stored()
            .0
            .iter()
            .any(|size| size.is_nan() || *size >= LARGEST_WORD);
        let distance = self.distance.stored().0.into_iter().fold(0.0, f64::max);
        if is_too_large {
            f64::INFINITY
        } else {
            distance
        }
    }
}

#[inline(always)]
fn rounded_product<L: Lanes>(a: L, b: L) -> L {
    L::splat(ROUNDER).add_product(a, b).sub(L::splat(ROUNDER))
}

#[inline(always)]
fn rounded<L: Lanes>(
    row: &Row,
    factor: &RowWeight,
    pattern: &Pattern,
    worst: &mut Worst<L>,
) -> Complex<L> {
    let words = Complex::<L>::load(row);
    let inverses = Complex::load(&pattern.inverses).scaled(factor.inverse);
    let re = rounded_product(words.re, inverses.re);
    let im = rounded_product(words.im, inverses.im);
    worst.size = worst.size.max_magnitude(re).max_magnitude(im);
    worst.distance = worst
        .distance
        .max_magnitude(re.sub_product(words.re, inverses.re))
        .max_magnitude(im.sub_product(words.im, inverses.im));
    Complex { re, im }
}

#[inline(always)]
fn weighted<L: Lanes>(digits: Complex<L>, factor: &RowWeight, pattern: &Pattern) -> Row {
    let weights = Complex::<L>::load(&pattern.weights).scaled(factor.weight);
    Row {
        re: digits.re.mul(weights.re).stored(),
        im: digits.im.mul(weights.im).stored(),
    }
}

/// Keeps a digit between −base/2 and base/2, and returns the rest.
#[inline(always)]
fn shed<L: Lanes>(word: &mut L, entering: L, base: &Octet, inverse_base: &Octet) -> L {
    let total = word.add(entering);
    let leaving = rounded_product(total, L::load(inverse_base));
    *word = total.sub_product(leaving, L::load(base));
    leaving
}

#[inline(always)]
fn carried<L: Lanes>(
    words: Complex<L>,
    pattern: &Pattern,
    reach: Reach,
    previous: &mut [L; 2],
) -> Complex<L> {
    let Pattern {
        bases,
        inverse_bases,
        ..
    } = pattern;
    let Complex {
        re: mut even,
        im: mut odd,
    } = words;
    let mut middle = shed(&mut even, L::splat(-0.0), &bases.re, &inverse_bases.re);
    let rounds = if reach == Reach::TwoWords { 1 } else { 2 };
    for round in 0..2 {
        if round < rounds {
            let leaving = shed(&mut odd, middle, &bases.im, &inverse_bases.im);
            let entering = leaving.shift_in(previous[round]);
            middle = shed(&mut even, entering, &bases.re, &inverse_bases.re);
            previous[round] = leaving;
        }
    }
    Complex {
        re: even,
        im: odd.add(middle),
    }
}
