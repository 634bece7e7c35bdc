//! What the checker found: a verdict for each claim, and the tree of numbers under it.

use num_bigint::{BigInt, BigUint};

use super::condition::Condition;
use crate::math::arithmetic::decimal::short;
use crate::math::certificate::model::{Certificate, Origin, Step};
use crate::math::verdict::Verdict;

#[derive(Debug)]
pub struct Report {
    pub(super) certificate: Certificate,
    pub(super) conditions: Vec<Vec<Condition>>,
    pub(super) nodes: Vec<NodeData>,
    /// For each step, the nodes of its premises.
    pub(super) premises: Vec<Vec<usize>>,
    pub(super) results: Vec<Claimed>,
}

#[derive(Debug)]
pub(super) struct Claimed {
    pub node: usize,
    pub origin: Origin,
}

#[derive(Debug)]
pub(super) struct NodeData {
    pub n: BigUint,
    /// The step that proves the number, or that best shows why it is not proved.
    pub step: Option<usize>,
    pub fault: Option<Fault>,
}

/// Why a number is not proved: something about it, or about a number under it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fault {
    Broken {
        step: usize,
    },
    NotPrime {
        node: usize,
        assumed_by: Option<usize>,
    },
    Circular {
        step: usize,
    },
    Missing {
        node: usize,
    },
}

impl Report {
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// The claims, then any number whose step no claim uses.
    pub fn results(&self) -> impl ExactSizeIterator<Item = (Node<'_>, &Origin)> {
        self.results
            .iter()
            .map(|claimed| (self.node(claimed.node), &claimed.origin))
    }

    pub fn steps(&self) -> impl Iterator<Item = (&Step, &Vec<Condition>)> {
        self.certificate.steps.iter().zip(&self.conditions)
    }

    pub fn notes(&self) -> impl Iterator<Item = &String> {
        let has_failed = !self.certificate.doubts.is_empty() && self.verdict() != Verdict::Prime;
        self.certificate
            .doubts
            .iter()
            .filter(move |_| has_failed)
            .chain(&self.certificate.notes)
    }

    pub fn node(&self, id: usize) -> Node<'_> {
        Node { report: self, id }
    }

    /// The worst verdict of all the results.
    pub fn verdict(&self) -> Verdict {
        let found = |verdict: &Verdict| self.results().any(|(node, _)| node.verdict() == *verdict);
        [
            Verdict::Invalid,
            Verdict::Composite,
            Verdict::Undecided,
            Verdict::Prime,
        ]
        .into_iter()
        .find(found)
        .unwrap_or(Verdict::Undecided)
    }

    /// The numbers that are assumed or claimed, and proved nowhere.
    pub fn missing(&self) -> impl Iterator<Item = &BigUint> {
        let is_missing = |data: &&NodeData| {
            data.step.is_none() && matches!(data.fault, Some(Fault::Missing { .. }))
        };
        self.nodes.iter().filter(is_missing).map(|data| &data.n)
    }

    fn describe(&self, step: usize) -> String {
        let Step { n, rule, origin } = &self.certificate.steps[step];
        let place = if origin.is_known() {
            format!("{origin}: ")
        } else {
            String::new()
        };
        format!("{place}the {} step for {}", rule.name(), short(n))
    }
}

/// One number in a report.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    report: &'a Report,
    pub id: usize,
}

impl<'a> Node<'a> {
    fn data(self) -> &'a NodeData {
        &self.report.nodes[self.id]
    }

    pub fn n(self) -> &'a BigUint {
        &self.data().n
    }

    /// `None` for a number below 2^64 that the checker tested itself, or for one with no proof.
    pub fn step(self) -> Option<&'a Step> {
        self.data()
            .step
            .map(|step| &self.report.certificate.steps[step])
    }

    pub fn conditions(self) -> &'a [Condition] {
        self.data()
            .step
            .map_or(&[], |step| &self.report.conditions[step])
    }

    /// The first number of this name in the step's conditions.
    pub fn value(self, name: &str) -> Option<&'a BigInt> {
        self.conditions()
            .iter()
            .flat_map(|condition| &condition.values)
            .find(|value| value.name == name)
            .map(|value| &value.number)
    }

    pub fn premises(self) -> impl DoubleEndedIterator<Item = Node<'a>> {
        self.data()
            .step
            .into_iter()
            .flat_map(|step| &self.report.premises[step])
            .map(|&id| self.report.node(id))
    }

    pub fn verdict(self) -> Verdict {
        match self.data().fault {
            None => Verdict::Prime,
            Some(Fault::Missing { .. }) => Verdict::Undecided,
            Some(Fault::NotPrime {
                assumed_by: None, ..
            }) if self.n().bits() > 1 => Verdict::Composite,
            Some(_) => Verdict::Invalid,
        }
    }

    /// Why the number is not proved, down to the file, line, step, condition and values.
    pub fn reason(self) -> Option<String> {
        let report = self.report;
        let number = |node: usize| short(&report.nodes[node].n);
        Some(match self.data().fault? {
            Fault::Broken { step } => {
                let failure = report.conditions[step]
                    .iter()
                    .find(|condition| !condition.holds)?;
                format!("{} fails this condition: {failure}", report.describe(step))
            }
            Fault::NotPrime {
                node,
                assumed_by: Some(step),
            } => {
                format!(
                    "{} assumes that {} is prime, and it is not",
                    report.describe(step),
                    number(node)
                )
            }
            Fault::NotPrime {
                node,
                assumed_by: None,
            } => format!("{} is not prime", number(node)),
            Fault::Circular { step } => {
                format!(
                    "{} rests on a circle of steps that assume each other",
                    report.describe(step)
                )
            }
            Fault::Missing { node } if node == self.id => {
                format!("no step proves {}", number(node))
            }
            Fault::Missing { node } => {
                format!(
                    "the proof assumes that {} is prime, and no step proves that",
                    number(node)
                )
            }
        })
    }
}
