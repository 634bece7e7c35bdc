//! Questions as a textbook sets them, and their solving. Each solver records what it did, as values.

pub mod classes;
pub mod congruence;
mod expansion;
pub mod factorial;
pub mod linear;
pub mod logarithm;
pub mod number;
pub mod pohlig_hellman;
pub mod polynomial;
pub mod reach;
pub mod roots;
pub mod shanks;
pub mod solution;
pub mod square_root;
pub mod term;
#[cfg(test)]
mod tests;
mod value;
pub mod working;
