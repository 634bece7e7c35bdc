//! The sequence S₀ = 4, S_(m+1) = S_m² − 2 modulo 2^p − 1, at any size and from any saved state.

use num_bigint::BigUint;

use super::mersenne::Mersenne;
use crate::math::arithmetic::transform::{Length, Squarer};
use crate::math::arithmetic::{big, low_word};
use crate::math::control::{Control, Count, Work};

/// The largest p that is tested.
pub const MAX_EXPONENT: u64 = 1_000_000_000;
/// Below this, exact integers are quick and even the shortest transform is too long.
const FIRST_TRANSFORM_EXPONENT: u64 = 2_000;
/// A round-off this near to one half may have hidden a wrong digit.
const UNSAFE_ROUND_OFF: f64 = 0.4;
/// The most steps that have to be redone after an unsafe one.
const STEPS_BETWEEN_GOOD_STATES: u64 = 10_000;

/// The term S_step modulo 2^p − 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    pub p: u64,
    pub step: u64,
    pub residue: BigUint,
}

impl State {
    /// `p` is at least 2.
    pub fn first(p: u64) -> Self {
        Self {
            p,
            step: 0,
            residue: big(if p == 2 { 1 } else { 4 }),
        }
    }

    /// The step whose residue decides the test.
    pub fn last_step(&self) -> u64 {
        self.p - 2
    }

    pub fn res64(&self) -> String {
        format!("{:016X}", low_word(&self.residue))
    }
}

pub struct Run {
    modulus: Mersenne,
    /// The last state known to be right, which is the present one for exact arithmetic.
    good: State,
    transform: Option<Squarer>,
    step: u64,
}

impl Run {
    pub fn resume(state: State) -> Self {
        let length = (state.p >= FIRST_TRANSFORM_EXPONENT).then(|| Length::for_exponent(state.p));
        Self::with_length(state, length)
    }

    fn with_length(good: State, length: Option<Length>) -> Self {
        let transform = length.map(|length| Squarer::new(good.p, length, &good.residue));
        Self {
            modulus: Mersenne::new(good.p),
            step: good.step,
            good,
            transform,
        }
    }

    /// Runs on to `target`. If it is stopped, the run stays valid at the step that it reached.
    pub fn advance_to(&mut self, target: u64, count: Count, control: &Control) -> Work<()> {
        let steps_between_looks = (200_000 / self.good.p).max(1);
        while self.step < target {
            control.check()?;
            control.report(count.at(self.step));
            for _ in 0..steps_between_looks.min(target - self.step) {
                self.advance();
            }
        }
        Ok(())
    }

    fn advance(&mut self) {
        self.step += 1;
        let Some(transform) = &mut self.transform else {
            self.good.residue = self.modulus.next_term(&self.good.residue);
            self.good.step = self.step;
            return;
        };
        if transform.step() >= UNSAFE_ROUND_OFF {
            let longer = transform.length().longer();
            self.transform = None;
            *self = Self::with_length(self.good.clone(), Some(longer));
        } else if self.step - self.good.step >= STEPS_BETWEEN_GOOD_STATES {
            self.state();
        }
    }

    pub fn state(&mut self) -> &State {
        if let Some(transform) = self
            .transform
            .as_ref()
            .filter(|_| self.good.step != self.step)
        {
            self.good.residue = self.modulus.reduce(transform.value());
            self.good.step = self.step;
        }
        &self.good
    }
}

/// The state at step `target`, from an earlier one.
pub fn run_to(from: State, target: u64, control: &Control) -> Work<State> {
    let count = Count::start("iterations", from.step, target);
    let mut run = Run::resume(from);
    run.advance_to(target, count, control)?;
    Ok(run.state().clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(p: u64, step: u64) -> State {
        run_to(State::first(p), step, &Control::new()).unwrap()
    }

    #[test]
    fn residues_match_gmp_and_mlucas() {
        assert_eq!(
            [0, 1, 2, 3, 4, 5].map(|step| at(7, step).residue),
            [4, 14, 67, 42, 111, 0].map(big)
        );
        assert_eq!(at(11, 9).residue, big(1736));
        assert_eq!(at(23, 21).res64(), "00000000005D32F7");
        assert_eq!(at(9697, 9695).res64(), "A23DAD2328692889");
        assert_eq!(at(86243, 1000).res64(), "1C7DFAA0126CE42B");
        assert_eq!(at(1257787, 1000).res64(), "02A5DDE454358A1E");
        assert_eq!(at(6972593, 1000).res64(), "EF833400DC07ADAE");
    }

    #[test]
    fn the_sparsest_transform_agrees_with_exact_arithmetic() {
        let (p, modulus) = (
            FIRST_TRANSFORM_EXPONENT,
            Mersenne::new(FIRST_TRANSFORM_EXPONENT),
        );
        assert_eq!(
            at(p, p).residue,
            (0..p).fold(big(4), |s, _| modulus.next_term(&s))
        );
    }

    #[test]
    fn a_transform_that_is_too_short_is_left_for_a_longer_one() {
        for p in [6_101, 6_421, 7_001, 7_603] {
            let mut run = Run::with_length(State::first(p), Some(Length::SHORTEST));
            run.advance_to(500, Count::start("", 0, 500), &Control::new())
                .unwrap();
            let modulus = Mersenne::new(p);
            assert_eq!(
                run.state().residue,
                (0..500).fold(big(4), |s, _| modulus.next_term(&s)),
                "{p}"
            );
            assert_ne!(run.transform.unwrap().length(), Length::SHORTEST);
        }
    }
}
