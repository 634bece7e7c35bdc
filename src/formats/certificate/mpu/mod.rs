//! The certificates of Math::Prime::Util.

mod blocks;
mod line;
mod read;
mod write;

pub use line::{extent, opens};
pub use read::read;
pub use write::write;

const HEADER: &str = "[MPU - Primality Certificate]";
