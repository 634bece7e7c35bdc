//! Cyclic and negacyclic convolutions of rows. Results come multiplied by [`Fourier::scale`].

use super::butterfly::Row;
use super::instructions::{Instructions, prefetch};
use super::plan::{Family, Plan, Sign, Task};
use super::pointwise::{Gather, Points, Square, SumOfProducts};

/// From this many rows, half a megabyte, the work goes by parts and tiles, and on all cores.
const FIRST_TILED_ROWS: usize = 4_096;
/// A tile of this many rows, 128 KB, stays in the second-level cache.
const TILE_ROWS: usize = 1_024;
/// Narrower tiles would fetch less than 512 bytes from each place in memory.
const NARROWEST_TILE: usize = 4;

/// The transform of one number.
#[derive(Default)]
pub struct Spectrum(Vec<Points>);

pub struct Fourier {
    plan: Plan,
    pub instructions: Instructions,
}

/// Whether the outer passes have been made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Words,
    Parts,
}

impl Fourier {
    pub fn new(rows: usize, sign: Sign, instructions: Instructions) -> Self {
        // Parts grow as the root of the length, so that families and tiles both stay in the cache.
        let part_rows = match rows {
            ..FIRST_TILED_ROWS => rows,
            _ => 1 << (rows.ilog2() / 2 + 2).min(rows.trailing_zeros()),
        };
        Self {
            plan: Plan::new(rows, part_rows, sign),
            instructions,
        }
    }

    pub fn rows(&self) -> usize {
        self.plan.rows
    }

    pub fn part_rows(&self) -> usize {
        self.plan.part_rows
    }

    pub fn parts(&self) -> usize {
        self.plan.places.len()
    }

    pub fn scale(&self) -> f64 {
        8.0 * self.plan.rows as f64
    }

    pub fn square(&self, rows: &mut [Row]) {
        self.change_form(rows, Form::Words, Form::Parts);
        for (family, rows) in self.families(rows) {
            self.square_family(family, rows);
        }
        self.change_form(rows, Form::Parts, Form::Words);
    }

    /// The inner work of a square, between the outer passes, shared out as about `count` tasks.
    pub fn square_parts(&self, rows: &mut [Row], count: usize) {
        let mut families: Vec<_> = self.families(rows).collect();
        let share = families.len().div_ceil(count);
        rayon::scope(|scope| {
            for families in families.chunks_mut(share) {
                scope.spawn(move |_| {
                    for (family, rows) in families {
                        self.square_family(family, rows);
                    }
                });
            }
        });
    }

    fn square_family(&self, family: &Family, rows: &mut [Row]) {
        let Plan {
            twiddles, groups, ..
        } = &self.plan;
        // The next family lies just after this one.
        let mut upcoming = (self.parts() > 1).then_some(rows.as_ptr_range().end);
        for task in &family.tasks {
            match task {
                Task::Split(pass) => pass.run::<false>(self.instructions, rows, 1, twiddles),
                Task::Multiply(range) => {
                    let groups = &groups[range.clone()];
                    self.instructions.run(Square {
                        rows,
                        groups,
                        upcoming,
                    });
                    upcoming = upcoming.map(|rows| rows.wrapping_add(16 * groups.len()));
                }
                Task::Merge(pass) => pass.run::<true>(self.instructions, rows, 1, twiddles),
            }
        }
    }

    /// Uses up `rows`.
    pub fn transform(&self, rows: &mut [Row], spectrum: &mut Spectrum) {
        let Plan {
            twiddles, groups, ..
        } = &self.plan;
        spectrum.0.resize(groups.len(), Points::default());
        self.change_form(rows, Form::Words, Form::Parts);
        for (family, rows) in self.families(rows) {
            for task in &family.tasks {
                match task {
                    Task::Split(pass) => pass.run::<false>(self.instructions, rows, 1, twiddles),
                    Task::Multiply(range) => self.instructions.run(Gather {
                        rows,
                        groups: &groups[range.clone()],
                        points: &mut spectrum.0[range.clone()],
                    }),
                    Task::Merge(_) => {}
                }
            }
        }
    }

    /// Fills `rows` with the sum of the products of the pairs.
    pub fn sum_of_products<const PAIRS: usize>(
        &self,
        rows: &mut [Row],
        pairs: [[&Spectrum; 2]; PAIRS],
    ) {
        let Plan {
            twiddles, groups, ..
        } = &self.plan;
        let factors = pairs.map(|pair| pair.map(|spectrum| &spectrum.0[..]));
        for (family, rows) in self.families(rows) {
            for task in &family.tasks {
                match task {
                    Task::Split(_) => {}
                    Task::Multiply(range) => self.instructions.run(SumOfProducts {
                        rows,
                        groups: &groups[range.clone()],
                        factors: &factors,
                        first: range.start,
                    }),
                    Task::Merge(pass) => pass.run::<true>(self.instructions, rows, 1, twiddles),
                }
            }
        }
        self.change_form(rows, Form::Parts, Form::Words);
    }

    fn families<'a>(
        &'a self,
        mut rows: &'a mut [Row],
    ) -> impl Iterator<Item = (&'a Family, &'a mut [Row])> {
        let families = self.plan.families.iter();
        families.map_while(move |family| Some((family, rows.split_off_mut(..family.rows)?)))
    }

    pub fn change_form(&self, rows: &mut [Row], from: Form, to: Form) {
        if self.parts() > 1 {
            for band in self.bands(rows, 1) {
                band.sweep(from, to, &mut |_, _, _| {});
            }
        }
    }

    /// Cuts every part into the same ranges of columns: `count` of them, or nearly.
    pub fn bands<'a>(&'a self, rows: &'a mut [Row], count: usize) -> Vec<Band<'a>> {
        let tile_width = 1 << (TILE_ROWS / self.parts()).max(NARROWEST_TILE).ilog2();
        let width = self
            .part_rows()
            .div_ceil(count)
            .next_multiple_of(tile_width);
        let band = |first_column| Band {
            fourier: self,
            first_column,
            tile_width,
            parts: Vec::with_capacity(self.parts()),
        };
        let mut bands: Vec<Band> = (0..self.part_rows()).step_by(width).map(band).collect();
        for part in rows.chunks_mut(self.part_rows()) {
            for (band, piece) in bands.iter_mut().zip(part.chunks_mut(width)) {
                band.parts.push(piece);
            }
        }
        bands
    }

    /// What one column of the parts would be as words: a row from each part.
    pub fn merged_column(&self, rows: &[Row], column: usize) -> Vec<Row> {
        let places = self.plan.places.iter();
        let mut tile: Vec<Row> = places
            .map(|place| rows[place * self.part_rows() + column])
            .collect();
        self.merge_tile(&mut tile);
        tile
    }

    fn merge_tile(&self, tile: &mut [Row]) {
        let width = tile.len() / self.parts();
        for pass in self.plan.outer_passes.iter().rev() {
            pass.run::<true>(self.instructions, tile, width, &self.plan.twiddles);
        }
    }

    fn split_tile(&self, tile: &mut [Row]) {
        let width = tile.len() / self.parts();
        for pass in &self.plan.outer_passes {
            pass.run::<false>(self.instructions, tile, width, &self.plan.twiddles);
        }
    }

    fn place(&self, part: usize, form: Form) -> usize {
        match form {
            Form::Words => part,
            Form::Parts => self.plan.places[part],
        }
    }
}

/// The same columns of every part. The outer passes never look outside a column.
pub struct Band<'a> {
    fourier: &'a Fourier,
    pub first_column: usize,
    tile_width: usize,
    parts: Vec<&'a mut [Row]>,
}

impl Band<'_> {
    /// Reads and writes memory once, a tile at a time. `on_words` gets each piece of a tile as
    /// words, with its part and the index of its first row.
    pub fn sweep(
        mut self,
        from: Form,
        to: Form,
        on_words: &mut dyn FnMut(usize, usize, &mut [Row]),
    ) {
        let fourier = self.fourier;
        let mut tile = vec![Row::default(); self.parts.len() * self.tile_width];
        for offset in (0..self.parts[0].len()).step_by(self.tile_width) {
            let columns = offset..offset + self.tile_width;
            for (part, piece) in tile.chunks_mut(self.tile_width).enumerate() {
                piece.copy_from_slice(&self.parts[fourier.place(part, from)][columns.clone()]);
            }
            if from == Form::Parts {
                fourier.merge_tile(&mut tile);
            }
            for (part, piece) in tile.chunks_mut(self.tile_width).enumerate() {
                prefetch(self.parts[part][columns.end..].as_ptr(), self.tile_width);
                on_words(
                    part,
                    part * fourier.part_rows() + self.first_column + offset,
                    piece,
                );
            }
            if to == Form::Parts {
                fourier.split_tile(&mut tile);
            }
            for (part, piece) in tile.chunks(self.tile_width).enumerate() {
                self.parts[fourier.place(part, to)][columns.clone()].copy_from_slice(piece);
            }
        }
    }
}
