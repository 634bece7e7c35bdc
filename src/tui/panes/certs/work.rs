//! What the Certificates pane has done in the background.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_bigint::BigUint;

use crate::explain;
use crate::formats::certificate::bundle::Bundle;
use crate::formats::certificate::{self, Format, LemmaName};
use crate::formats::files;
use crate::math::certificate::checker::check;
use crate::math::certificate::checker::report::{Node, Report};
use crate::math::certificate::model::Certificate;
use crate::math::certificate::prover::by_hand::{self, Change};
use crate::math::certificate::prover::options::{Method, Options};
use crate::math::certificate::prover::{Outcome, prove};
use crate::math::control::{Control, Work};
use crate::math::primality::evidence::Evidence;
use crate::math::verdict::Verdict;

#[derive(Clone)]
pub enum Source {
    Number(BigUint, Method),
    Path(PathBuf),
    /// What is on screen, and the number whose step is to be changed.
    Shown(Showing, BigUint),
}

#[derive(Clone)]
pub struct Request {
    pub source: Source,
    pub changes: Vec<Change>,
}

/// A line of the tree. A number that is used twice has its premises listed only the first time.
pub struct Row {
    pub node: usize,
    pub depth: usize,
}

#[derive(Clone)]
pub enum Finding {
    Checked(Arc<Report>, Arc<[Row]>),
    Composite(Evidence),
    Undecided(String),
}

#[derive(Clone)]
pub struct Showing {
    pub n: BigUint,
    pub finding: Finding,
}

impl Showing {
    fn of(report: Report) -> Self {
        let (mut rows, mut listed) = (Vec::new(), HashSet::new());
        for (root, _) in report.results() {
            let mut pending = vec![(root, 0, false)];
            while let Some((node, depth, is_only_premise)) = pending.pop() {
                rows.push(Row {
                    node: node.id,
                    depth,
                });
                if listed.insert(node.id) {
                    // A long chain would otherwise walk off the screen.
                    let has_one = node.premises().count() == 1;
                    let depth = depth + usize::from(!(has_one && is_only_premise));
                    pending.extend(
                        node.premises()
                            .rev()
                            .map(|premise| (premise, depth, has_one)),
                    );
                }
            }
        }
        let n = report
            .results()
            .next()
            .map(|(node, _)| node.n().clone())
            .unwrap_or_default();
        Self {
            n,
            finding: Finding::Checked(report.into(), rows.into()),
        }
    }

    pub fn unproved(n: BigUint) -> Self {
        Self {
            n,
            finding: Finding::Undecided("no step has been made".into()),
        }
    }

    pub fn report(&self) -> Option<Arc<Report>> {
        if let Finding::Checked(report, _) = &self.finding {
            Some(Arc::clone(report))
        } else {
            None
        }
    }

    pub fn rows(&self) -> &[Row] {
        if let Finding::Checked(_, rows) = &self.finding {
            rows
        } else {
            &[]
        }
    }

    pub fn node(&self, row: usize) -> Option<Node<'_>> {
        let Finding::Checked(report, rows) = &self.finding else {
            return None;
        };
        Some(report.node(rows.get(row)?.node))
    }

    /// The row to open a file at: where it goes wrong, if it does.
    pub fn first_fault(&self) -> usize {
        let is_broken = |node: Node| {
            node.conditions().iter().any(|condition| !condition.holds)
                || node.step().is_none() && node.verdict() != Verdict::Prime
        };
        (0..self.rows().len())
            .find(|&row| self.node(row).is_some_and(is_broken))
            .unwrap_or(0)
    }
}

impl From<Source> for Request {
    fn from(source: Source) -> Self {
        Self {
            source,
            changes: Vec::new(),
        }
    }
}

impl Request {
    /// The inner error is for the user to read.
    pub fn fulfil(self, control: &Control) -> Work<Result<Showing, String>> {
        let (showing, changed) = match self.source {
            Source::Shown(showing, n) => (showing, Some(n)),
            Source::Number(n, method) => match prove(
                &n,
                &Options {
                    method,
                    ..Options::default()
                },
                control,
            ) {
                Ok(Outcome::Prime(report)) => (Showing::of(report), None),
                Ok(Outcome::Composite(evidence)) => (
                    Showing {
                        n,
                        finding: Finding::Composite(evidence),
                    },
                    None,
                ),
                Ok(Outcome::Undecided(stall)) => (
                    Showing {
                        n,
                        finding: Finding::Undecided(explain::certificate::stall(&stall)),
                    },
                    None,
                ),
                Err(unsuitable) => return Ok(Err(explain::certificate::refusal(unsuitable))),
            },
            Source::Path(path) => {
                let mut bundle = Bundle::default();
                if let Err(error) = bundle.add_path(&path, control) {
                    return Ok(Err(error.to_string()));
                }
                (Showing::of(check(bundle.certificate, control)?), None)
            }
        };
        if self.changes.is_empty() {
            return Ok(Ok(showing));
        }
        let (report, empty) = (showing.report(), Certificate::default());
        let certificate = report
            .as_ref()
            .map_or(&empty, |report| report.certificate());
        Ok(Ok(Showing::of(by_hand::apply(
            certificate,
            &changed.unwrap_or(showing.n),
            &self.changes,
            control,
        )?)))
    }
}

/// JSON takes the certificate as it stands. Another format needs a proof made of its own kinds of step.
pub fn save(report: &Report, path: &Path, control: &Control) -> Result<String, String> {
    let format = Format::of_path(path).unwrap_or_default();
    let write =
        |report: &Report| certificate::write(report.certificate(), format, &LemmaName::default());
    let text = match report
        .results()
        .next()
        .filter(|_| report.results().len() == 1 && report.verdict() == Verdict::Prime)
    {
        _ if format == Format::Json => write(report),
        None => {
            return Err(format!(
                "only a whole proof of one prime can be written for {format}; .json takes any certificate"
            ));
        }
        Some((node, _)) => {
            match prove(
                node.n(),
                &Options::to_restate(report.certificate(), format.dialect()),
                control,
            ) {
                Ok(Outcome::Prime(proof)) => write(&proof),
                _ => return Err(format!("no proof was found that {format} can express")),
            }
        }
    };
    let text = text.map_err(|error| error.to_string())?;
    files::replace(path, text.as_bytes())
        .map_err(|error| format!("cannot write {}: {error}", files::name(path)))?;
    Ok(format!("Saved {} ({format}).", files::name(path)))
}
