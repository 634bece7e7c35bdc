//! The certificates of Math::Prime::Util.

mod read;
mod write;

pub use read::read;
pub use write::write;

const HEADER: &str = "[MPU - Primality Certificate]";
