//! How long a transform must be.

use super::butterfly::ROW_WORDS;

/// The rows of a transform are one of these times a power of two. They need at most two odd passes,
/// and none is more than a seventh above the one before.
const STEPS: [usize; 8] = [16, 18, 20, 21, 24, 25, 28, 30];
/// With fewer rows the fixed costs outweigh the saving.
const SHORTER: [usize; 3] = [10, 12, 14];

/// Every number of rows that has a transform, ascending.
pub fn all() -> impl Iterator<Item = usize> {
    let doubled = (0..usize::BITS - 5).flat_map(|doublings| STEPS.map(|rows| rows << doublings));
    SHORTER.into_iter().chain(doubled)
}

/// The most bits in a word, fitted so that the round-off of a long run of squarings peaks near 0.25.
pub fn word_bits(rows: usize) -> f64 {
    24.3 - 0.275 * ((ROW_WORDS * rows) as f64).log2()
}

/// The fewest rows for which `capacity` is at least `bits`.
pub fn shortest(bits: u64, capacity: impl Fn(usize) -> f64) -> usize {
    all()
        .find(|&rows| capacity(rows) >= bits as f64)
        .expect("the lengths go on past any number that fits in memory")
}

/// The fewest rows that hold `bits` with `spare_bits` left over in each word.
pub fn rows_for(bits: u64, spare_bits: f64) -> usize {
    shortest(bits, |rows| {
        (ROW_WORDS * rows) as f64 * (word_bits(rows) - spare_bits)
    })
}
