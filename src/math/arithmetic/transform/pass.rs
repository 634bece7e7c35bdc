//! One level of the transform: blocks of rows are split into remainders, or merged again.

use std::ops::Range;

use super::butterfly::{Complex, Root, Row, short_transform};
use super::instructions::Instructions;
use super::lanes::{Kernel, Lanes};

/// The work on neighbouring blocks, each of `radix` parts of `stride` rows.
#[derive(Clone)]
pub struct Pass {
    pub first_row: usize,
    pub stride: usize,
    pub radix: Radix,
    /// Where its twiddles are in the table: `radix` − 1 for each block.
    pub twiddles: Range<usize>,
}

#[derive(Clone, Copy)]
pub enum Radix {
    Two = 2,
    Three = 3,
    Four = 4,
    Five = 5,
    Seven = 7,
    Eight = 8,
}

impl Radix {
    /// Odd factors go first, so that the many small blocks are powers of two.
    pub fn of(block_rows: usize) -> Self {
        let odd = [Self::Seven, Self::Five, Self::Three]
            .into_iter()
            .find(|&radix| block_rows.is_multiple_of(radix as usize));
        odd.unwrap_or(match block_rows.trailing_zeros() {
            1 => Self::Two,
            2 | 4 => Self::Four,
            _ => Self::Eight,
        })
    }
}

impl Pass {
    /// Each row of the plan stands for `width` neighbouring rows.
    pub fn run<const MERGE: bool>(
        &self,
        instructions: Instructions,
        rows: &mut [Row],
        width: usize,
        twiddles: &[Root],
    ) {
        let blocks = Blocks {
            rows: &mut rows[self.first_row * width..],
            stride: self.stride * width,
            twiddles: &twiddles[self.twiddles.clone()],
        };
        match self.radix {
            Radix::Two => instructions.run(Butterflies::<MERGE, 2>(blocks)),
            Radix::Three => instructions.run(Butterflies::<MERGE, 3>(blocks)),
            Radix::Four => instructions.run(Butterflies::<MERGE, 4>(blocks)),
            Radix::Five => instructions.run(Butterflies::<MERGE, 5>(blocks)),
            Radix::Seven => instructions.run(Butterflies::<MERGE, 7>(blocks)),
            Radix::Eight => instructions.run(Butterflies::<MERGE, 8>(blocks)),
        }
    }
}

struct Blocks<'a> {
    rows: &'a mut [Row],
    stride: usize,
    twiddles: &'a [Root],
}

struct Butterflies<'a, const MERGE: bool, const RADIX: usize>(Blocks<'a>);

impl<const MERGE: bool, const RADIX: usize> Kernel for Butterflies<'_, MERGE, RADIX> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Blocks {
            mut rows,
            stride,
            twiddles,
        } = self.0;
        for twiddles in twiddles.chunks_exact(RADIX - 1) {
            let mut parts: [&mut [Row]; RADIX] = std::array::from_fn(|_| Default::default());
            for part in &mut parts {
                (*part, rows) = rows.split_at_mut(stride);
            }
            for column in 0..stride {
                let mut x = [Complex::<L>::splat(Root::default()); RADIX];
                for part in 0..RADIX {
                    let value = Complex::load(&parts[part][column]);
                    x[part] = if MERGE { value.swapped() } else { value };
                }
                if MERGE {
                    x = short_transform(x);
                }
                for part in 1..RADIX {
                    x[part] = x[part].mul(Complex::splat(twiddles[part - 1]));
                }
                if !MERGE {
                    x = short_transform(x);
                }
                for part in 0..RADIX {
                    let value = if MERGE { x[part].swapped() } else { x[part] };
                    parts[part][column] = value.stored();
                }
            }
        }
    }
}
