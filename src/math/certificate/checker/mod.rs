//! The checker. It knows nothing of the prover or the file formats, and only it makes a [`Report`].

mod combined;
pub mod condition;
pub mod cube_root;
mod curve;
mod factors;
mod link;
mod morrison;
mod n_minus_one;
mod n_plus_one;
pub mod report;
mod special;
#[cfg(test)]
mod tests;
pub mod witnesses;

use std::sync::atomic::{AtomicU64, Ordering};

use num_bigint::BigUint;
use rayon::prelude::*;

pub use curve::exceeds_hasse_at_root;

use super::model::{Certificate, Rule, Step};
use crate::math::control::{Control, Count, Unit, Work};
use condition::{Checklist, Condition};
use report::Report;

/// Checks every step, on all cores, and links the steps by their numbers.
pub fn check(certificate: Certificate, control: &Control) -> Work<Report> {
    let count = Count::start(Unit::Steps, 0, certificate.steps.len() as u64);
    let done = AtomicU64::new(0);
    let check_one = |step| {
        let conditions = conditions(step, control)?;
        control.report(count.at(done.fetch_add(1, Ordering::Relaxed) + 1));
        Ok(conditions)
    };
    // Steps differ widely in size, so each is a task of its own.
    let conditions = certificate
        .steps
        .par_iter()
        .with_max_len(1)
        .map(check_one)
        .collect::<Work<_>>()?;
    Ok(link::link(certificate, conditions))
}

/// Whether this step for `n` would be sound, if its premises are prime.
pub fn holds(n: &BigUint, rule: &Rule, control: &Control) -> Work<bool> {
    let conditions = conditions(&Step::new(n, rule.clone()), control)?;
    Ok(conditions.iter().all(|condition| condition.holds))
}

/// The conditions of one step. The list ends early where a failure leaves the rest without meaning.
pub fn conditions(Step { n, rule, .. }: &Step, control: &Control) -> Work<Vec<Condition>> {
    control.check()?;
    let mut list = Checklist::default();
    match rule {
        Rule::Small => special::small(&mut list, n),
        Rule::NMinusOne(rule) => n_minus_one::check(&mut list, n, rule, control)?,
        Rule::Proth { witness } => special::proth(&mut list, n, witness, control)?,
        Rule::Pepin => special::pepin(&mut list, n, control)?,
        Rule::LucasLehmer { p } => special::lucas_lehmer(&mut list, n, *p, control)?,
        Rule::NPlusOne(rule) => n_plus_one::check(&mut list, n, rule, control)?,
        Rule::Morrison(rule) => morrison::check(&mut list, n, rule, control)?,
        Rule::Riesel { seed } => special::riesel(&mut list, n, seed, control)?,
        Rule::Combined(rule) => combined::check(&mut list, n, rule, control)?,
        Rule::Curve(rule) => curve::check(&mut list, n, rule, control)?,
    }
    Ok(list.0)
}
