//! Finite monoids and their groups of units, with Z/nZ and K_n as the two instances.

pub mod calculation;
pub mod comparison;
pub mod generator_grid;
pub mod generators;
pub mod kn;
pub mod lagrange;
pub mod lattice;
pub mod listing;
pub mod monoid;
#[cfg(test)]
mod picture_tests;
pub mod powers;
pub mod remainder_grid;
pub mod residues;
pub mod ring;
pub mod short_test;
pub mod squares;
pub mod structure;
#[cfg(test)]
mod tests;
