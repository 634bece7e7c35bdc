//! The chain of curve steps, with backtracking.
//!
//! The step from a number depends only on that number and on the size of the first, so a descent
//! that goes on from saved steps ends just as an unbroken one does.

use std::collections::HashSet;

use num_bigint::BigUint;

use super::construct;
use super::search::{Link, Tables};
use crate::math::arithmetic::decimal::digit_count;
use crate::math::arithmetic::probable::is_probable_prime;
use crate::math::certificate::model::{Rule, Step};
use crate::math::control::{Control, Progress, Work};

/// Curve steps from the probable prime `n` down to a prime below 2^64.
/// `None` means that `n` did not behave as a prime.
///
/// It follows the curve steps among `known` as far as they lead from `n`, without checking their curves.
/// `save` is given the chain so far whenever that grows.
pub fn chain(
    n: &BigUint,
    known: &[Step],
    save: &(dyn Fn(&[Step]) + Sync),
    control: &Control,
) -> Work<Option<Vec<Step>>> {
    let chain = Chain::follow(n, known, control)?;
    descend(chain, &Tables::new(n.bits(), control)?, save, control)
}

pub struct Chain {
    /// The top number, and the prime that each link leads to.
    numbers: Vec<BigUint>,
    /// The step for each link, but for the last while its curve is being built.
    steps: Vec<Step>,
}

impl Chain {
    pub fn follow(n: &BigUint, known: &[Step], control: &Control) -> Work<Self> {
        let mut chain = Self {
            numbers: vec![n.clone()],
            steps: Vec::new(),
        };
        chain.report(control);
        while let Some((step, prime)) = known_step(known, &chain.numbers[chain.steps.len()])
            && !chain.is_at_end()
            && is_probable_prime(prime, control)?
        {
            chain.steps.push(step.clone());
            chain.numbers.push(prime.clone());
            chain.report(control);
        }
        Ok(chain)
    }

    fn is_at_end(&self) -> bool {
        matches!(&self.numbers[..], [_, .., last] if last.bits() <= 64)
    }

    fn report(&self, control: &Control) {
        control.report(Progress::Descending(
            self.numbers.iter().map(digit_count).collect(),
        ));
    }
}

pub fn descend(
    mut chain: Chain,
    tables: &Tables,
    save: &(dyn Fn(&[Step]) + Sync),
    control: &Control,
) -> Work<Option<Vec<Step>>> {
    let mut dead_ends = HashSet::new();
    let mut unbuilt: Option<Link> = None;
    while let Some(last) = chain.numbers.last() {
        let is_top = chain.numbers.len() == 1;
        let is_end = chain.is_at_end();
        // Building one link's curve keeps a thread busy while the search for the next gets going.
        let build = || {
            let Some(link) = unbuilt.take() else {
                return Ok(true);
            };
            let Some(step) = construct::step(&link, control)? else {
                return Ok(false);
            };
            chain.steps.push(step);
            save(&chain.steps);
            Ok(true)
        };
        let search = || match (is_top, is_end) {
            (true, _) => tables.link_at_any_cost(last, &dead_ends, control),
            (false, false) => tables.link(last, &dead_ends, control),
            (false, true) => Ok(None),
        };
        let (is_built, found) = rayon::join(build, search);
        match (is_built?, found?) {
            (true, None) if is_end => return Ok(Some(chain.steps)),
            (true, Some(link)) => {
                chain.numbers.push(link.prime.clone());
                unbuilt = Some(link);
            }
            (true, None) | (false, _) => {
                dead_ends.extend(chain.numbers.pop());
                chain.steps.truncate(chain.numbers.len().saturating_sub(1));
            }
        }
        chain.report(control);
    }
    Ok(None)
}

/// A curve step from `n` to one smaller prime.
fn known_step<'a>(known: &'a [Step], n: &BigUint) -> Option<(&'a Step, &'a BigUint)> {
    known.iter().filter(|step| step.n == *n).find_map(|step| {
        let Rule::Curve(curve) = &step.rule else {
            return None;
        };
        let [factor] = &curve.order[..] else {
            return None;
        };
        (factor.prime < *n).then_some((step, &factor.prime))
    })
}
