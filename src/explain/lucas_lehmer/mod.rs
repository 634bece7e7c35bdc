//! Why a 0 proves 2^p − 1 prime, and Riesel's h·2^p − 1 likewise.

mod argument;
mod bars;
mod bits;
mod clock;
mod ending;
mod names;
pub mod screen;
mod stage;
mod terms;
#[cfg(test)]
mod tests;
mod working;

pub use ending::{bad_exponent, ending};
pub use working::working;
