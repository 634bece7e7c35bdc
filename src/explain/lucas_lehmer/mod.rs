//! Why a 0 proves 2^p − 1 prime, and Riesel's h·2^k − 1 likewise.

mod ending;
mod working;

pub use ending::{bad_exponent, ending, riesel_ending};
pub use working::working;
