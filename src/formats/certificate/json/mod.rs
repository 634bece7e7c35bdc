//! The format of primelens itself, described in `docs/certificates.md`.

mod load;
mod read;
mod stored;
mod write;

pub use read::read;
pub use write::write;
