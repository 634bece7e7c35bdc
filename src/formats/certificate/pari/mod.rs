//! What `primecert` returns in PARI/GP.

mod read;
mod write;

pub use read::{read, read_bare_numbers};
pub use write::write;
