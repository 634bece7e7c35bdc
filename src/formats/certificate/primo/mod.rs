//! The certificates of Primo, which PARI/GP and CM write too.

mod read;
mod sections;
mod write;

pub use read::read;
pub use sections::{extent, opens};
pub use write::write;

const HEADER: &str = "[PRIMO - Primality Certificate]";
