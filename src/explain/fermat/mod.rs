//! Why a^(p−1) is always 1, and how the tests that rest on it can be fooled.

mod bases;
mod given;
pub mod report;
pub mod shuffle;
pub mod strong;
pub mod table;
#[cfg(test)]
mod tests;
pub mod wheels;

pub use given::{Given, start_of_row};
