//! The prover. It is not trusted: whatever it finds goes through the checker.
//! Its effort is counted and not timed, so a number always gets the same certificate.

pub mod by_hand;
mod classical;
mod ecpp;
pub mod options;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::checker::{self, report::Report};
use super::model::{Certificate, Claim, Origin, Rule, Step};
use crate::math::arithmetic::factor::Factorisation;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::control::{Control, Progress, Stopped};
use crate::math::primality::evidence::Evidence;
use crate::math::primality::lucas_lehmer::Ending;
use crate::math::primality::mersenne::Mersenne;
use crate::math::primality::proth::{self, fermat_index};
use crate::math::primality::run::{State, run_to};
use crate::math::verdict::Verdict;
use classical::Effort;
use options::{Dialect, Method, Options, Unsuitable};

#[derive(Debug)]
pub enum Outcome {
    Prime(Report),
    Composite(Evidence),
    Undecided(Stall),
}

impl Outcome {
    pub fn verdict(&self) -> Verdict {
        match self {
            Self::Prime(report) => report.verdict(),
            Self::Composite(_) => Verdict::Composite,
            Self::Undecided(_) => Verdict::Undecided,
        }
    }
}

/// How far an unfinished proof got.
#[derive(Debug)]
pub enum Stall {
    Testing(Stopped),
    Factoring {
        why: Stopped,
        n: BigUint,
        side: Side,
        found: Factorisation,
        cofactor: BigUint,
    },
    Descending {
        why: Stopped,
        digits: Vec<u64>,
    },
    /// The search went wrong, as it could for a composite that passes as a probable prime.
    NoProof,
}

/// Which neighbour of N is being factored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Below,
    Above,
}

impl From<Stopped> for Stall {
    fn from(why: Stopped) -> Self {
        Self::Testing(why)
    }
}

pub fn prove(n: &BigUint, options: &Options, control: &Control) -> Result<Outcome, Unsuitable> {
    options.suit(n)?;
    Ok(attempt(n, options, control).unwrap_or_else(Outcome::Undecided))
}

fn attempt(n: &BigUint, options: &Options, control: &Control) -> Result<Outcome, Stall> {
    if let Some(evidence) = evidence_against(n, control)? {
        return Ok(Outcome::Composite(evidence));
    }
    let steps = Search { options, control }.steps(n)?;
    let claims = vec![Claim {
        n: n.clone(),
        origin: Origin::default(),
    }];
    let report = checker::check(
        Certificate {
            claims,
            steps,
            ..Certificate::default()
        },
        control,
    )?;
    if report.verdict() == Verdict::Prime {
        Ok(Outcome::Prime(report))
    } else {
        Err(Stall::NoProof)
    }
}

/// Numbers of a special form have a test that is far quicker than the general one.
fn evidence_against(n: &BigUint, control: &Control) -> Result<Option<Evidence>, Stopped> {
    let (exponent, form) = (Mersenne::exponent_of(n), ProthForm::of(n));
    if n.bits() <= 64 || (exponent.is_none() && form.is_none()) {
        return Evidence::find(n, control);
    }
    if let Some(evidence) = Evidence::at_a_glance(n, control)? {
        return Ok(Some(evidence));
    }
    if let Some(p) = exponent {
        let ending = match Ending::without_a_run(p) {
            Some(ending) => ending,
            None => Ending::of(&run_to(State::first(p), p - 2, control)?, control)?,
        };
        let evidence = ending
            .factor()
            .map_or(Evidence::LucasLehmer { p }, Evidence::Factor);
        return Ok((ending.verdict() == Verdict::Composite).then_some(evidence));
    }
    Ok(
        match form.map(|form| proth::proth(&form, control)).transpose()? {
            Some(proth::Outcome::Composite(evidence)) => Some(evidence),
            _ => None,
        },
    )
}

struct Search<'a> {
    options: &'a Options,
    control: &'a Control,
}

impl Search<'_> {
    fn steps(&self, n: &BigUint) -> Result<Vec<Step>, Stall> {
        let Options {
            method, dialect, ..
        } = *self.options;
        let descend_whole = || self.tree(n, Method::Curves, |_| Ok(None));
        match (method, dialect) {
            (_, Dialect::Primo) | (Method::Curves, Dialect::Pari) => descend_whole(),
            // These two kinds of step cannot be mixed in PARI's format.
            (Method::Auto, Dialect::Pari) => {
                let classical = |q: &BigUint| {
                    self.classical(q, Effort::Short)?
                        .map(Some)
                        .ok_or(Stall::NoProof)
                };
                self.tree(n, method, classical).or_else(|stall| {
                    if matches!(stall, Stall::NoProof) {
                        descend_whole()
                    } else {
                        Err(stall)
                    }
                })
            }
            (Method::Auto, _) => self.tree(n, method, |q| self.classical(q, Effort::Short)),
            (Method::Curves, _) => self.tree(n, method, |q| {
                if q.bits() <= 64 {
                    self.classical(q, Effort::Unlimited)
                } else {
                    Ok(None)
                }
            }),
            _ => self.tree(n, method, |q| self.classical(q, Effort::Unlimited)),
        }
    }

    /// Steps for `n` and all that it assumes, each before its premises. Curves take over where
    /// `by_the_note` gives no step.
    fn tree(
        &self,
        n: &BigUint,
        method: Method,
        by_the_note: impl Fn(&BigUint) -> Result<Option<Rule>, Stall>,
    ) -> Result<Vec<Step>, Stall> {
        let dialect = self.options.dialect;
        let (mut steps, mut pending) = (Vec::new(), BTreeSet::from([n.clone()]));
        while let Some(q) = pending.pop_last() {
            let is_top = q == *n;
            if !is_top && (q.bits() <= dialect.bits_needing_no_step() || q == BigUint::from(2u32)) {
                continue;
            }
            let rule = match method {
                _ if q.bits() <= dialect.bits_of_small_step() || q == BigUint::from(2u32) => {
                    Some(Rule::Small)
                }
                Method::Curves if is_top => (q.bits() <= ecpp::FEWEST_BITS)
                    .then(|| self.classical(&q, Effort::Unlimited))
                    .transpose()?
                    .flatten(),
                Method::Pocklington
                | Method::CubeRoot
                | Method::Proth
                | Method::Pepin
                | Method::LucasLehmer
                    if is_top =>
                {
                    classical::step(&q, method, self.options, Effort::Unlimited, self.control)?
                }
                _ => by_the_note(&q)?,
            };
            match rule {
                Some(rule) => steps.push(Step::new(&q, rule)),
                None => steps.extend(self.descend(&q)?),
            }
            pending.extend(
                steps
                    .last()
                    .into_iter()
                    .flat_map(|step: &Step| step.rule.premises())
                    .cloned(),
            );
        }
        Ok(steps)
    }

    fn classical(&self, n: &BigUint, effort: Effort) -> Result<Option<Rule>, Stall> {
        let method = [Method::Pepin, Method::Proth, Method::LucasLehmer]
            .into_iter()
            .find(|method| method.applies_to(n) && self.options.dialect.has(*method));
        let method = if fermat_index(n) == Some(0) {
            Method::Proth
        } else {
            method.unwrap_or(Method::Classical)
        };
        classical::step(n, method, self.options, effort, self.control)
    }

    fn descend(&self, n: &BigUint) -> Result<Vec<Step>, Stall> {
        let stall = |why| match self.control.progress() {
            Progress::Descending(digits) => Stall::Descending { why, digits },
            _ => Stall::Testing(why),
        };
        ecpp::chain(n, self.control)
            .map_err(stall)?
            .ok_or(Stall::NoProof)
    }
}
