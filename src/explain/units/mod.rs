//! The shape of a group of units: which residues are in it, how they multiply, and which other groups it matches.

pub mod comparison;
pub mod generators;
mod pairing;
pub mod products;
pub mod remainders;
pub mod summary;
#[cfg(test)]
mod tests;
