//! Text and files to values, and back: typed numbers, certificates and checkpoints.

pub mod ascii;
pub mod certificate;
pub mod checkpoint;
pub mod expression;
pub mod files;
pub mod question;
pub mod standard_primes;
pub mod text;
