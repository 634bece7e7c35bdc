//! The sequence s ↦ s² − 2 modulo any odd N, a step at a time.

use num_bigint::BigUint;

use crate::math::control::{Control, Count, Work};

/// The term of a sequence after `step` steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub step: u64,
    pub residue: BigUint,
}

pub struct Sequence {
    n: BigUint,
    present: Term,
}

impl Sequence {
    /// Starts at step 0.
    pub fn new(n: &BigUint, first: &BigUint) -> Self {
        let start = Term {
            step: 0,
            residue: first % n,
        };
        Self::resume(n, first, start)
    }

    /// Goes on from a later term of the sequence that began with `first`.
    pub fn resume(n: &BigUint, _first: &BigUint, present: Term) -> Self {
        Self {
            n: n.clone(),
            present,
        }
    }

    /// Runs on to `target`. If it is stopped, it stays valid at the step that it reached.
    pub fn advance_to(&mut self, target: u64, count: Count, control: &Control) -> Work<()> {
        let Term { step, residue } = &mut self.present;
        while *step < target {
            control.check()?;
            control.report(count.at(*step));
            *residue = (&*residue * &*residue + &self.n - 2u32) % &self.n;
            *step += 1;
        }
        Ok(())
    }

    pub fn term(&mut self) -> &Term {
        &self.present
    }
}
