//! Joins checked steps into proofs by their numbers, in linear time and without recursion.
//!
//! A number is looked for first among the steps of the file that mentions it, so that a sound proof
//! in one file neither hides nor is spoilt by a wrong one in another. Failing that, a number below
//! 2^64 is tested directly, and a larger one is looked for in every file.

mod graph;
mod reach;

use super::condition::Condition;
use super::report::{NodeData, Report};
use crate::math::certificate::model::Certificate;
use graph::Graph;

pub fn link(certificate: Certificate, conditions: Vec<Vec<Condition>>) -> Report {
    let mut graph = Graph::new(&certificate, &conditions);
    let mut results = graph.place(&certificate.claims);
    let citations = graph.place(&certificate.citations);
    graph.prove();
    graph.blame();
    graph.find_gaps();
    results.extend(graph.unproved_citations(citations, &results));
    let unused = graph.unused_steps(&results);
    let claims = certificate.claims.iter();
    let claiming_files = claims.map(|claim| &*claim.origin.file).collect();
    let (spare, unclaimed): (Vec<_>, Vec<_>) = unused
        .into_iter()
        .partition(|top| graph.is_spare(top, &claiming_files));
    results.extend(unclaimed);
    let missing = graph.missing_under(&results);
    let nodes = graph.nodes.into_iter().map(|node| NodeData {
        n: node.n.clone(),
        step: node.shown,
        cause: node.fault,
    });
    Report {
        nodes: nodes.collect(),
        premises: graph.steps.into_iter().map(|step| step.premises).collect(),
        certificate,
        conditions,
        results,
        spare,
        missing,
    }
}
