//! The answer to a question, with the working that a tutor would write: one section a step, and
//! then the answer.

mod linear;
mod logarithm;
mod notation;
mod number;
mod reach;
mod roots;
mod solution;
mod square_root;
mod stepped;
mod system;
#[cfg(test)]
mod tests;
mod unit_logarithm;
mod value;

pub use number::factors;
pub use reach::reason;
pub use solution::{answer, title, working};
pub use stepped::{Stepped, no_picture};
