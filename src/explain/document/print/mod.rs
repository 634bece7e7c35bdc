//! A printer for each notation.

pub mod canvas;
mod characters;
pub mod plain;
pub mod runs;
pub mod wrap;

pub use characters::{Alphabet, Run};
