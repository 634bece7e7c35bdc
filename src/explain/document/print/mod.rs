//! A printer for each notation.

pub mod canvas;
mod characters;
pub mod palette;
#[cfg(feature = "program")]
pub mod paper;
pub mod plain;
pub mod runs;
pub mod sample;
pub mod wrap;

pub use characters::{Alphabet, Run};
