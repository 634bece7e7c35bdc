//! Coq files for the Coqprime library.

mod lexer;
mod read;
mod write;

pub use read::{names_a_step, read};
pub use write::{LemmaName, write};
