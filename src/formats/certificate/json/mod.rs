//! The format of primelens itself, described in `docs/certificates.md`.

mod cursor;
mod load;
mod read;
mod stored;
mod write;

pub use read::{extent, opens, read, starts_with_mark};
pub use write::write;
