//! The order of work in one squaring, and its roots of unity.
//!
//! The R rows are a polynomial modulo x^R − 1, in eight independent lanes. A pass splits a block
//! modulo x^m − c into remainders modulo its factors, so a whole block shares its twiddles. Blocks
//! are split depth first beside their complex conjugates, which the squaring needs, and merged
//! again while they are still in the cache.

use std::collections::BTreeMap;
use std::ops::Range;

use super::butterfly::{Root, Row, unit_root};

/// Two blocks of this many rows fit in the first-level cache.
const LEAF_ROWS: usize = 64;

/// One level of splitting over neighbouring blocks.
#[derive(Clone)]
pub struct Pass {
    pub rows: Range<usize>,
    pub block_rows: usize,
    pub radix: usize,
    pub twiddles: Range<usize>,
}

pub enum Task {
    Split(Pass),
    Square(Range<usize>),
    Merge(Pass),
}

/// Eight rows and their conjugate partners, which are finished together, one in each lane.
pub struct Group {
    pub rows: [u32; 8],
    pub partners: [u32; 8],
    /// The first seven powers of each row's root of unity.
    pub twiddles: [Row; 7],
}

pub struct Plan {
    rows: usize,
    pub tasks: Vec<Task>,
    pub twiddles: Vec<[Root; 3]>,
    pub groups: Vec<Group>,
    pub odd_roots: [Root; 7],
}

/// The rows from `start`, holding a remainder modulo x^m − W^`exponent`, where W^R = 1.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    exponent: usize,
}

fn radix(block_rows: usize) -> usize {
    match block_rows >> block_rows.trailing_zeros() {
        1 if block_rows.trailing_zeros() % 2 == 1 => 2,
        1 => 4,
        odd => odd,
    }
}

impl Plan {
    /// `rows` is 1, 3, 5 or 7 times a power of two.
    pub fn new(rows: usize) -> Self {
        let odd_roots = std::array::from_fn(|k| unit_root(k, radix(rows)));
        let groups = Vec::with_capacity(rows / 16 + 8);
        let mut plan = Self {
            rows,
            tasks: Vec::new(),
            twiddles: Vec::new(),
            groups,
            odd_roots,
        };
        plan.descend(
            &[Block {
                start: 0,
                exponent: 0,
            }],
            rows,
        );
        plan
    }

    /// Plans the work on a block and its conjugate.
    fn descend(&mut self, family: &[Block], block_rows: usize) {
        let first_task = self.tasks.len();
        let smallest = if block_rows > LEAF_ROWS {
            block_rows / radix(block_rows)
        } else {
            1
        };
        let mut parts = Vec::new();
        for &block in family {
            let (mut level, mut size) = (vec![block], block_rows);
            while size > smallest {
                level = self.split(&level, size);
                size /= radix(size);
            }
            parts.extend(level);
        }
        let merge = |task: &Task| {
            if let Task::Split(pass) = task {
                Some(Task::Merge(pass.clone()))
            } else {
                None
            }
        };
        let merges: Vec<Task> = self.tasks[first_task..]
            .iter()
            .rev()
            .filter_map(merge)
            .collect();
        let families = self.conjugate_families(parts);
        if smallest == 1 {
            self.square(&families);
        } else {
            families
                .iter()
                .for_each(|family| self.descend(family, smallest));
        }
        self.tasks.extend(merges);
    }

    fn split(&mut self, blocks: &[Block], block_rows: usize) -> Vec<Block> {
        let (radix, first_twiddle) = (radix(block_rows), self.twiddles.len());
        let mut parts = Vec::new();
        for block in blocks {
            self.twiddles.push(
                [1, 2, 3].map(|power| unit_root(power * (block.exponent / radix), self.rows)),
            );
            parts.extend((0..radix).map(|j| Block {
                start: block.start + j * block_rows / radix,
                exponent: (block.exponent + j * self.rows) / radix,
            }));
        }
        let rows = blocks[0].start..blocks[0].start + blocks.len() * block_rows;
        self.tasks.push(Task::Split(Pass {
            rows,
            block_rows,
            radix,
            twiddles: first_twiddle..self.twiddles.len(),
        }));
        parts
    }

    fn conjugate_families(&self, blocks: Vec<Block>) -> Vec<Vec<Block>> {
        let mut families: BTreeMap<usize, Vec<Block>> = BTreeMap::new();
        for block in blocks {
            families
                .entry(block.exponent.min(self.rows - block.exponent))
                .or_default()
                .push(block);
        }
        families.into_values().collect()
    }

    fn square(&mut self, families: &[Vec<Block>]) {
        let first_group = self.groups.len();
        for chunk in families.chunks(8) {
            let mut group = Group {
                rows: [0; 8],
                partners: [0; 8],
                twiddles: Default::default(),
            };
            for lane in 0..8 {
                // Spare lanes repeat a row, and write the same result back.
                let family = &chunk[lane % chunk.len()];
                group.rows[lane] = family[0].start as u32;
                group.partners[lane] = family[family.len() - 1].start as u32;
                for (power, twiddle) in (1..).zip(&mut group.twiddles) {
                    let root = unit_root(power * family[0].exponent, 8 * self.rows);
                    (twiddle.re.0[lane], twiddle.im.0[lane]) = (root.re, root.im);
                }
            }
            self.groups.push(group);
        }
        self.tasks
            .push(Task::Square(first_group..self.groups.len()));
    }
}
