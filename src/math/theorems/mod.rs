//! The theorems: what each rests on, and what each comes to on given numbers.

mod ancestry;
mod behind;
mod case;
mod certificates;
mod evaluate;
pub mod fact;
mod instance;
mod orders;
mod sequence;
#[cfg(test)]
pub mod tests;
mod theorem;
mod units;
mod variable;

pub use ancestry::Descent;
pub use evaluate::Evaluation;
pub use instance::{Instance, MAX_DOUBLINGS, OutOfRange};
pub use theorem::Theorem;
pub use variable::{Numbers, Variable};
