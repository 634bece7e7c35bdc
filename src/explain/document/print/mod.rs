//! A printer for each notation.

pub mod canvas;
mod characters;
pub mod export;
pub mod palette;
pub mod plain;
pub mod runs;
pub mod sample;
pub mod wrap;

pub use characters::{Alphabet, Run};
