//! Text and files to values, and back: typed numbers, certificates and checkpoints.

pub mod ascii;
pub mod certificate;
pub mod checkpoint;
pub mod digits;
pub mod expression;
pub mod files;
#[cfg(feature = "program")]
pub mod lesson;
pub mod question;
#[cfg(feature = "program")]
pub mod saved_state;
pub mod standard_primes;
pub mod text;
