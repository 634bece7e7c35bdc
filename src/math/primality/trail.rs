//! Going back and forth in a Lucas–Lehmer run, in bounded memory.
//!
//! A few states are kept as landmarks, close together near the latest one and sparse far from it.
//! Any other state is recomputed from the landmark before it.

use num_bigint::BigUint;

use super::lucas_lehmer::Ending;
use super::mersenne::{Mersenne, Working};
use super::run::{Run, State};
use crate::math::arithmetic::MAX_BITS;
use crate::math::control::{Control, Count, Work};
use crate::math::group::kn::{Kn, Pair};

const LANDMARK_BITS: u64 = 1 << 28;
/// The bits of all the terms in a glimpse.
const GLIMPSE_BITS: u64 = 1 << 22;
/// Steps times p that take no time to speak of.
const LITTLE_WORK: u64 = 1 << 24;
/// Up to here w is really squared, from the start. Beyond it, only the first half of the pair is given.
const LARGEST_EXPONENT_WITH_PAIRS: u64 = 1_300;

pub struct Trail {
    /// By rising step, from step 0.
    landmarks: Vec<State>,
    /// The step of the latest landmark.
    pub reached: u64,
}

pub struct Term {
    pub state: State,
    /// w^(2^m) is (a, b), and a is always half of S_m.
    pub w_power: Option<Pair>,
    pub half: BigUint,
}

/// One step of a run, with the few before it.
pub struct Glimpse {
    pub terms: Vec<Term>,
    /// How the last term came from the one before, if that is at hand and not too long to write out.
    pub working: Option<Working>,
    pub ending: Option<Ending>,
}

impl Glimpse {
    pub fn state(&self) -> &State {
        &self.terms[self.terms.len() - 1].state
    }
}

impl Trail {
    pub fn from(state: State) -> Self {
        let mut trail = Self {
            landmarks: vec![State::first(state.p)],
            reached: 0,
        };
        trail.remember(state);
        trail
    }

    fn remember(&mut self, state: State) {
        let (step, capacity) = (state.step, (LANDMARK_BITS / state.p).clamp(4, 128) as usize);
        if let Err(place) = self
            .landmarks
            .binary_search_by_key(&step, |landmark| landmark.step)
        {
            self.landmarks.insert(place, state);
        }
        self.reached = step;
        // The first and the furthest always stay.
        let loss = |index: &usize| {
            let [before, here, after] =
                [index - 1, *index, index + 1].map(|index| self.landmarks[index].step);
            (after - before) as f64 / here.abs_diff(step) as f64
        };
        let least_missed =
            (1..self.landmarks.len() - 1).min_by(|left, right| loss(left).total_cmp(&loss(right)));
        if let Some(index) = least_missed.filter(|_| self.landmarks.len() > capacity) {
            self.landmarks.remove(index);
        }
    }

    fn before(&self, step: u64) -> &State {
        &self.landmarks[self
            .landmarks
            .partition_point(|landmark| landmark.step <= step)
            - 1]
    }

    pub fn glimpse(&mut self, step: u64, control: &Control) -> Work<Glimpse> {
        control.check()?;
        let p = self.landmarks[0].p;
        let states = self.states_up_to(step, (GLIMPSE_BITS / p).clamp(1, 64), control)?;
        let working = states
            .iter()
            .nth_back(1)
            .filter(|_| p <= MAX_BITS)
            .map(|state| Mersenne::new(p).working(&state.residue));
        let last = &states[states.len() - 1];
        let ending = if step == last.last_step() {
            Some(Ending::of(last, control)?)
        } else {
            Ending::without_a_run(p)
        };
        let kn = (p <= LARGEST_EXPONENT_WITH_PAIRS).then(|| Kn(Mersenne::new(p).value));
        let mut doublings = kn
            .iter()
            .flat_map(Kn::doublings)
            .skip(states[0].step as usize);
        let term = |state: State| {
            // Halving modulo 2^p − 1 turns the bits round by one.
            let mut half = &state.residue >> 1u32;
            half.set_bit(p - 1, state.residue.bit(0));
            Term {
                w_power: doublings.next().map(|doubling| doubling.w_power),
                half,
                state,
            }
        };
        Ok(Glimpse {
            terms: states.into_iter().map(term).collect(),
            working,
            ending,
        })
    }

    /// The state at `step`, after as many as `earlier` others if they cost little more.
    fn states_up_to(&mut self, step: u64, earlier: u64, control: &Control) -> Work<Vec<State>> {
        let (nearest, wanted) = (self.before(step), step.saturating_sub(earlier));
        let is_cheap =
            |landmark: &&State| (nearest.step - landmark.step) * nearest.p <= LITTLE_WORK;
        let cheap = self
            .landmarks
            .iter()
            .filter(|landmark| (wanted..=nearest.step).contains(&landmark.step))
            .find(is_cheap);
        let start = Some(self.before(wanted))
            .filter(is_cheap)
            .or(cheap)
            .unwrap_or(nearest)
            .clone();
        let (mut at, stride) = (start.step, (start.p / 32).max(earlier));
        let mut states = if at >= wanted {
            vec![start.clone()]
        } else {
            Vec::new()
        };
        if at == step {
            self.reached = step;
            return Ok(states);
        }
        let (count, mut run) = (Count::start("iterations", at, step), Run::resume(start));
        while at < step {
            at += (wanted.saturating_sub(at) / 2).clamp(1, stride);
            let outcome = run.advance_to(at, count, control);
            self.remember(run.state().clone());
            outcome?;
            states.extend((at >= wanted).then(|| run.state().clone()));
        }
        Ok(states)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_step_is_found_again_from_few_landmarks() {
        for p in [521, 4_423] {
            let modulus = (BigUint::from(1u32) << p) - 1u32;
            let next = |s: &BigUint| Some((s * s + &modulus - 2u32) % &modulus);
            let plain: Vec<BigUint> = std::iter::successors(Some(4u32.into()), next)
                .take(p as usize - 1)
                .collect();
            let (mut trail, mut rng) = (Trail::from(State::first(p)), fastrand::Rng::with_seed(4));
            for step in [p - 2, p - 3, 0]
                .into_iter()
                .chain(std::iter::repeat_with(|| rng.u64(..p - 1)).take(30))
            {
                let glimpse = trail.glimpse(step, &Control::new()).unwrap();
                assert_eq!(glimpse.state().step, step);
                for term in &glimpse.terms {
                    assert_eq!(term.state.residue, plain[term.state.step as usize]);
                    assert!(term.w_power.as_ref().is_none_or(|pair| pair.a == term.half));
                }
                assert!(trail.landmarks.len() <= 128);
            }
        }
    }
}
