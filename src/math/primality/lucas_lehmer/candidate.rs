//! The numbers that the sequence s ↦ s² − 2 decides: 2^p − 1, and Riesel's h·2^p − 1.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::{Ending, neighbouring_exponent};
use crate::math::arithmetic::big;
use crate::math::control::{Control, Work};
use crate::math::group::kn::{Kn, Pair};
use crate::math::primality::mersenne::Mersenne;
use crate::math::primality::riesel::{Outcome, RieselForm, Search};
use crate::math::primality::run::State;
use crate::math::primality::sequence::Term;
use crate::math::verdict::Verdict;

/// Up to here w is really squared, from the start, which takes a few milliseconds.
const LARGEST_EXPONENT_WITH_PAIRS: u64 = 1_300;
/// The parameter that gives S₀ = 4 for h = 1. It also serves where a factor ends the search for one.
const LEHMERS_PARAMETER: u64 = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Candidate {
    Mersenne(u64),
    Riesel(RieselForm),
}

impl Candidate {
    pub fn of(n: &BigUint) -> Option<Self> {
        let form = RieselForm::of(n)?;
        Some(if form.h.is_one() {
            Self::Mersenne(form.k)
        } else {
            Self::Riesel(form)
        })
    }

    /// The exponent of 2.
    pub fn p(&self) -> u64 {
        match self {
            Self::Mersenne(p) => *p,
            Self::Riesel(form) => form.k,
        }
    }

    pub fn last_step(&self) -> u64 {
        self.p() - 2
    }

    pub fn bits(&self) -> u64 {
        match self {
            Self::Mersenne(p) => *p,
            Self::Riesel(form) => form.k + form.h.bits(),
        }
    }

    /// The bound that the proof puts on the powers of w modulo a prime q: the pairs other than (0, 0) for
    /// a Mersenne number, and those of norm 1 for Riesel's, whose factors may be larger.
    pub fn room_modulo(&self, q: u64) -> BigUint {
        match self {
            Self::Mersenne(_) => big(q) * q - 1u32,
            Self::Riesel(_) => big(q) + 1u32,
        }
    }

    /// The next prime exponent for 2^p − 1, and otherwise the next that keeps h < 2^p.
    pub fn neighbour(&self, is_up: bool) -> Self {
        match self {
            Self::Mersenne(p) => Self::Mersenne(neighbouring_exponent(*p, is_up)),
            Self::Riesel(RieselForm { h, k }) => Self::Riesel(RieselForm {
                h: h.clone(),
                k: if is_up { k + 1 } else { (k - 1).max(h.bits()) },
            }),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conclusion {
    Mersenne(Ending),
    Riesel(RieselForm, Outcome),
}

impl Conclusion {
    /// Whether it is a last term of 0 that proves the number prime.
    pub fn is_by_zero(&self) -> bool {
        matches!(
            self,
            Self::Mersenne(Ending::Zero { .. }) | Self::Riesel(_, Outcome::Zero { .. })
        )
    }

    pub fn is_prime(&self) -> bool {
        match self {
            Self::Mersenne(ending) => ending.verdict() == Verdict::Prime,
            Self::Riesel(..) => self.is_by_zero(),
        }
    }

    pub fn factor(&self) -> Option<BigUint> {
        match self {
            Self::Mersenne(ending) => ending.factor(),
            Self::Riesel(_, Outcome::Factor(factor)) => Some(big(*factor)),
            Self::Riesel(_, Outcome::Zero { .. } | Outcome::NotZero { .. }) => None,
        }
    }
}

/// All that is known of a candidate before the first step.
#[derive(Debug)]
pub struct Start {
    pub candidate: Candidate,
    pub n: BigUint,
    /// S₀ is V_h of this parameter.
    pub parameter: u64,
    pub first: BigUint,
    /// The answer, where it needs no run.
    pub foregone: Option<Conclusion>,
    /// w^(2^m) for m from 0 to p, for a small Mersenne number.
    pub powers_of_w: Vec<Pair>,
}

impl Start {
    pub fn new(candidate: &Candidate, control: &Control) -> Work<Self> {
        match candidate {
            Candidate::Mersenne(p) => Ok(Self::mersenne(*p)),
            Candidate::Riesel(form) => Self::riesel(form, control),
        }
    }

    fn mersenne(p: u64) -> Self {
        let kn = Kn(Mersenne::new(p).value);
        let mut powers_of_w = Vec::new();
        if p <= LARGEST_EXPONENT_WITH_PAIRS {
            let doublings = kn.doublings().take(p as usize + 1);
            powers_of_w.extend(doublings.map(|doubling| doubling.w_power));
        }
        Self {
            candidate: Candidate::Mersenne(p),
            parameter: LEHMERS_PARAMETER,
            first: State::first(p).residue,
            foregone: Ending::without_a_run(p).map(Conclusion::Mersenne),
            powers_of_w,
            n: kn.0,
        }
    }

    fn riesel(form: &RieselForm, control: &Control) -> Work<Self> {
        let (parameter, foregone) = match form.parameter(control)? {
            Search::Parameter(parameter) => (parameter, None),
            Search::Factor(factor) => (LEHMERS_PARAMETER, Some(Outcome::Factor(factor))),
        };
        Ok(Self {
            candidate: Candidate::Riesel(form.clone()),
            n: form.number(),
            parameter,
            first: form.first_term(&big(parameter), control)?,
            foregone: foregone.map(|outcome| Conclusion::Riesel(form.clone(), outcome)),
            powers_of_w: Vec::new(),
        })
    }

    /// The answer, if the run has come far enough to give one.
    pub fn conclusion(&self, term: &Term, control: &Control) -> Work<Option<Conclusion>> {
        if self.foregone.is_some() || term.step < self.candidate.last_step() {
            return Ok(self.foregone.clone());
        }
        let parameter = self.parameter;
        let residue = term.residue.clone();
        Ok(Some(match &self.candidate {
            &Candidate::Mersenne(p) => {
                let step = term.step;
                Conclusion::Mersenne(Ending::of(&State { p, step, residue }, control)?)
            }
            Candidate::Riesel(form) if residue.is_zero() => {
                Conclusion::Riesel(form.clone(), Outcome::Zero { parameter })
            }
            Candidate::Riesel(form) => {
                Conclusion::Riesel(form.clone(), Outcome::NotZero { parameter, residue })
            }
        }))
    }
}
