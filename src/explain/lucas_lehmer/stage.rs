//! The steps of the explanation: the terms, and then the argument that their end begins.

use crate::math::primality::lucas_lehmer::candidate::{Candidate, Conclusion};
use crate::math::primality::lucas_lehmer::clock::Clocks;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Term(u64),
    HalfTurn,
    WholeTurn,
    NoRoom,
    /// A clock for each prime of a composite.
    Factors,
}

const PROOF: [Stage; 3] = [Stage::HalfTurn, Stage::WholeTurn, Stage::NoRoom];

/// What follows the last term. Until that is known, it may be the whole proof.
pub fn sequel(conclusion: Option<&Conclusion>, clocks: Option<&Clocks>) -> &'static [Stage] {
    match conclusion {
        None => &PROOF,
        Some(conclusion) if conclusion.is_by_zero() => &PROOF,
        Some(conclusion) if conclusion.is_prime() => &[],
        Some(_) if clocks.is_some_and(|clocks| clocks.parts.is_empty()) => &[],
        Some(_) => &[Stage::Factors],
    }
}

impl Stage {
    pub fn at(step: u64, candidate: &Candidate, sequel: &[Self]) -> Self {
        let last = candidate.last_step();
        let beyond = step.saturating_sub(last).min(sequel.len() as u64) as usize;
        match beyond.checked_sub(1) {
            Some(index) => sequel[index],
            None => Self::Term(step.min(last)),
        }
    }

    /// How often w has been squared.
    pub fn squarings(self, candidate: &Candidate) -> u64 {
        match self {
            Self::Term(m) => m,
            Self::Factors => candidate.last_step(),
            Self::HalfTurn => candidate.p() - 1,
            Self::WholeTurn | Self::NoRoom => candidate.p(),
        }
    }
}
