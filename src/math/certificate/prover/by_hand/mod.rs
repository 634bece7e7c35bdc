//! Proofs that a user reads a factor at a time, and changes by hand.
//! Nothing is refused for being wrong: the checker shows what breaks.

mod argument;
mod change;
mod draft;
mod outline;
mod parts;
mod suspects;
mod switches;
mod terms;
#[cfg(test)]
mod tests;

pub use argument::{Argument, Stage};
pub use change::{Change, discriminant};
pub use draft::Draft;
pub use draft::apply;
pub use outline::{Line, outline};
pub use suspects::{Suspects, Tally};
pub use switches::{Board, Switch};
pub use terms::{Standing, Term, closing_conditions};
