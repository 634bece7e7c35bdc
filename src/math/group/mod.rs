//! Finite monoids and their groups of units, with Z/nZ and K_n as the two instances.

pub mod calculation;
pub mod generators;
pub mod kn;
pub mod lagrange;
pub mod lattice;
pub mod listing;
pub mod monoid;
pub mod powers;
pub mod residues;
pub mod ring;
pub mod structure;
#[cfg(test)]
mod tests;
