//! The order of a unit: its powers in turn, the short test, logarithms, and every unit's order at once.

pub mod census;
mod circle;
mod dial;
pub mod logarithms;
pub mod powers;
pub mod report;
pub mod short_test;
#[cfg(test)]
mod tests;
