//! What the checker found: a verdict for each claim, and the tree of numbers under it.

use num_bigint::BigUint;

use super::condition::{Condition, Requirement};
use crate::math::certificate::model::{Certificate, Origin, Step, Unread};
use crate::math::verdict::Verdict;

#[derive(Debug)]
pub struct Report {
    pub(super) certificate: Certificate,
    pub(super) conditions: Vec<Vec<Condition>>,
    pub(super) nodes: Vec<NodeData>,
    /// For each step, the nodes of its premises.
    pub(super) premises: Vec<Vec<usize>>,
    pub(super) results: Vec<Claimed>,
    pub(super) spare: Vec<Claimed>,
    /// The nodes that the results need, and that no step proves.
    pub(super) missing: Vec<usize>,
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
    pub cause: Option<Cause>,
}

/// A [`Fault`], by the places of its steps and nodes.
#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    /// One of the step's conditions is not met.
    Unmet {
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

/// Why a number is not proved: something about it, or about a number under it.
#[derive(Clone, Copy, Debug)]
pub enum Fault<'a> {
    /// The first condition of the step that fails.
    Broken {
        step: &'a Step,
        condition: &'a Condition,
    },
    /// Nothing in the step is wrong, but it gives no witness for `q` and the search found none.
    NoWitness { step: &'a Step, q: &'a BigUint },
    NotPrime {
        n: &'a BigUint,
        assumed_by: Option<&'a Step>,
    },
    /// The step rests on steps that assume each other.
    Circular { step: &'a Step },
    /// No step proves `n`, which is the number itself or one that its proof assumes.
    Missing { n: &'a BigUint },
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

    /// The numbers of steps that no claim needs, and that hold but assume a prime that is proved nowhere.
    /// They are not proved, and they do not count toward the verdict.
    pub fn spare(&self) -> impl Iterator<Item = (Node<'_>, &Origin)> {
        self.spare
            .iter()
            .map(|claimed| (self.node(claimed.node), &claimed.origin))
    }

    /// Each of these counts as an undecided claim.
    pub fn unread(&self) -> &[Unread] {
        &self.certificate.unread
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
        let found = |verdict| self.results().any(|(node, _)| node.verdict() == verdict);
        if found(Verdict::Invalid) {
            Verdict::Invalid
        } else if found(Verdict::Composite) {
            Verdict::Composite
        } else if found(Verdict::Undecided) || self.results.is_empty() || !self.unread().is_empty()
        {
            Verdict::Undecided
        } else {
            Verdict::Prime
        }
    }

    /// The numbers that are assumed or claimed, and proved nowhere.
    pub fn missing(&self) -> impl Iterator<Item = &BigUint> {
        self.missing.iter().map(|&node| &self.nodes[node].n)
    }

    /// A step that is wrong is not excused by a search that ran out.
    fn unmet(&self, index: usize) -> Option<Fault<'_>> {
        let step = &self.certificate.steps[index];
        let mut unwitnessed = None;
        for condition in &self.conditions[index] {
            match &condition.requirement {
                _ if condition.holds => {}
                Requirement::WitnessFound { q } => unwitnessed = unwitnessed.or(Some(q)),
                _ => return Some(Fault::Broken { step, condition }),
            }
        }
        unwitnessed.map(|q| Fault::NoWitness { step, q })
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

    /// The F of a step that factors a part of N − 1.
    pub fn part(self) -> Option<&'a BigUint> {
        self.conditions()
            .iter()
            .find_map(|condition| match &condition.requirement {
                Requirement::DividesBelow { f, .. } => Some(f),
                _ => None,
            })
    }

    pub fn premises(self) -> impl DoubleEndedIterator<Item = Node<'a>> {
        self.data()
            .step
            .into_iter()
            .flat_map(|step| &self.report.premises[step])
            .map(|&id| self.report.node(id))
    }

    pub fn verdict(self) -> Verdict {
        if self.data().cause.is_none() {
            return Verdict::Prime;
        }
        match self.fault() {
            Some(Fault::Missing { .. } | Fault::NoWitness { .. }) => Verdict::Undecided,
            Some(Fault::NotPrime {
                assumed_by: None, ..
            }) if self.n().bits() > 1 => Verdict::Composite,
            _ => Verdict::Invalid,
        }
    }

    /// Why the number is not proved.
    pub fn fault(self) -> Option<Fault<'a>> {
        let report = self.report;
        let steps = &report.certificate.steps;
        Some(match self.data().cause? {
            Cause::Unmet { step } => report.unmet(step)?,
            Cause::NotPrime { node, assumed_by } => Fault::NotPrime {
                n: &report.nodes[node].n,
                assumed_by: assumed_by.map(|step| &steps[step]),
            },
            Cause::Circular { step } => Fault::Circular { step: &steps[step] },
            Cause::Missing { node } => Fault::Missing {
                n: &report.nodes[node].n,
            },
        })
    }
}
