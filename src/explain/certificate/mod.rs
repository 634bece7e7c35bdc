//! Certificates in words: their steps and conditions, why one fails, and why the prover stopped.

mod condition;
mod prover;
mod step;

pub use condition::{condition, statement, values, working};
pub use prover::{method_name, method_needs, refusal, stall};
pub use step::{factored, place, reason, rule_name};
