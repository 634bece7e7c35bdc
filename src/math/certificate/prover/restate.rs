//! A finished proof in another dialect, with as little as possible proved afresh.

use std::collections::{HashMap, HashSet};

use num_bigint::BigUint;

use super::options::{Dialect, Options};
use super::outcome::Stall;
use super::search::{Search, checked};
use crate::math::arithmetic::modular::reduce;
use crate::math::certificate::checker::report::{Node, Report};
use crate::math::certificate::model::{Factor, Rule, Step};
use crate::math::control::Control;

pub struct Restated {
    pub report: Report,
    pub tally: Tally,
}

/// What became of the steps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub kept: usize,
    /// Steps that lead to the same prime as before, by another witness, order or kind of step.
    pub translated: usize,
    pub fresh: usize,
    pub largest_fresh: Option<BigUint>,
}

/// The proved numbers of a report on which no other of them rests.
pub fn tops(report: &Report) -> Vec<Node<'_>> {
    let results = report.results().map(|(node, _)| node);
    let assumed = under(results.flat_map(Node::premises).collect());
    let mut seen: HashSet<&BigUint> = assumed.iter().map(|node| node.n()).collect();
    let results = report.results().map(|(node, _)| node);
    results.filter(|node| seen.insert(node.n())).collect()
}

/// The proof of `top`, which must be proved prime, in the dialect.
pub fn restate(top: Node, dialect: Dialect, control: &Control) -> Result<Restated, Stall> {
    let steps: Vec<&Step> = under(vec![top])
        .into_iter()
        .filter_map(Node::step)
        .collect();
    if dialect == Dialect::Full {
        let report = checked(
            top.n(),
            steps
                .iter()
                .map(|step| Step::new(&step.n, step.rule.clone()))
                .collect(),
            control,
        )?;
        let tally = Tally::all_kept(&report);
        return Ok(Restated { report, tally });
    }
    let classical = steps
        .iter()
        .filter(|step| !matches!(step.rule, Rule::Curve(_)));
    let hints = classical.flat_map(|step| step.rule.premises());
    let options = Options {
        dialect,
        // Trial division finds the rest.
        hints: hints.filter(|prime| prime.bits() > 16).cloned().collect(),
        ..Options::default()
    };
    let mut search = Search::new(top.n(), &options, control);
    search.old = steps.iter().map(|step| (&step.n, &step.rule)).collect();
    let report = search.proof()?;
    let tally = Tally::of(&report.certificate().steps, &search.old);
    Ok(Restated { report, tally })
}

/// These nodes and all that they rest on, each once.
fn under(mut pending: Vec<Node>) -> Vec<Node> {
    let mut seen = HashSet::new();
    let mut nodes = Vec::new();
    while let Some(node) = pending.pop() {
        if seen.insert(node.id) {
            pending.extend(node.premises());
            nodes.push(node);
        }
    }
    nodes
}

impl Tally {
    pub fn all_kept(report: &Report) -> Self {
        Self {
            kept: report.certificate().steps.len(),
            ..Self::default()
        }
    }

    fn of(steps: &[Step], old: &HashMap<&BigUint, &Rule>) -> Self {
        let largest_premise = |rule: &Rule| rule.premises().into_iter().max().cloned();
        let mut tally = Self::default();
        for Step { n, rule, .. } in steps {
            match old.get(n) {
                // The number stands for itself, as it did before or as its old step showed.
                _ if *rule == Rule::Small => tally.kept += 1,
                Some(old) if is_same(n, old, rule) => tally.kept += 1,
                Some(old) if largest_premise(old) == largest_premise(rule) => tally.translated += 1,
                _ => {
                    tally.fresh += 1;
                    tally.largest_fresh = tally.largest_fresh.max(Some(n.clone()));
                }
            }
        }
        tally
    }
}

/// Whether two steps for `n` differ only in how they are written.
fn is_same(n: &BigUint, old: &Rule, new: &Rule) -> bool {
    let is_same_factor = |old: &Factor, new: &Factor| {
        old.prime == new.prime && (old.witness.is_none() || old.witness == new.witness)
    };
    match old {
        Rule::Curve(old) => matches!(new, Rule::Curve(new)
            if old.cofactor == new.cofactor && reduce(&old.x, n) == reduce(&new.x, n)),
        Rule::NMinusOne(old) => {
            let was_there = |new| old.factors.iter().any(|old| is_same_factor(old, new));
            matches!(new, Rule::NMinusOne(new) if new.factors.iter().all(was_there))
        }
        Rule::Small
        | Rule::Proth { .. }
        | Rule::Pepin
        | Rule::LucasLehmer { .. }
        | Rule::NPlusOne(_)
        | Rule::Morrison(_)
        | Rule::Riesel { .. }
        | Rule::Combined(_) => old == new,
    }
}
