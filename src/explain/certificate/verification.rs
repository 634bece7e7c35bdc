//! The report of `verify`.

use super::brief::condition;
use super::proof::proof_sections;
use super::step::{fault, place, rule_name};
use crate::explain::document::{Block, Document, Section, Slot, Text, counted, say, whole};
use crate::math::certificate::checker::report::Report;
use crate::math::verdict::Verdict;

/// What was read, and how much of the checking is to be shown.
pub struct Reading {
    pub files_read: usize,
    pub files_passed_over: usize,
    /// Each step is listed, with its conditions in brief.
    pub lists_steps: bool,
    /// The whole proof follows, as working.
    pub has_working: bool,
}

pub fn verification(report: &Report, reading: &Reading) -> Document {
    let mut lines = Section::default();
    if reading.lists_steps {
        lines.blocks.extend(steps(report));
    }
    lines
        .blocks
        .extend(notes(report).map(|note| say!("note: {note}", note).into()));
    lines.blocks.extend(results(report));
    for n in report.missing() {
        lines.push(say!("proved nowhere: {n}", n = whole(n)));
    }
    lines.push(summary(report, reading));
    let working = reading.has_working.then(|| proof_sections(report));
    let steps = working.into_iter().flatten().skip(1);
    Document::new("What the certificates prove")
        .with(lines)
        .with_all(steps.map(|section| section.slot(Slot::Working)))
}

fn steps(report: &Report) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (step, conditions) in report.steps() {
        let heading = say!(
            "{place}: {rule} step for {n}",
            place = place(&step.origin),
            rule = rule_name(&step.rule),
            n = step.n
        );
        blocks.push(heading.into());
        blocks.extend(conditions.iter().map(|own| Block::Check {
            holds: own.holds,
            text: condition(&step.n, own),
        }));
    }
    blocks
}

/// The readers' notes, and one for each spare step.
pub fn notes(report: &Report) -> impl Iterator<Item = Text> {
    let spare = report.spare().map(|(node, origin)| {
        say!(
            "{place}: no claim needs the step for {n}, which assumes a prime that is proved nowhere",
            place = place(origin),
            n = node.n()
        )
    });
    report.notes().map(Text::quoted).chain(spare)
}

fn results(report: &Report) -> Vec<Block> {
    let mut blocks = Vec::new();
    for (node, origin) in report.results() {
        let verdict = node.verdict().to_string();
        let line = say!(
            "{verdict}: {n} ({place})",
            verdict,
            n = node.n(),
            place = place(origin)
        );
        blocks.push(line.into());
        blocks.extend(fault(node).map(Block::Line));
    }
    for unread in report.unread() {
        let place = place(&unread.origin);
        blocks.push(
            say!(
                "undecided: a claim that was not understood ({place})",
                place
            )
            .into(),
        );
        blocks.push(Block::Line(Text::quoted(&unread.what)));
    }
    blocks
}

fn summary(report: &Report, reading: &Reading) -> Text {
    use Verdict::*;
    let unread = report.unread().iter().map(|_| Undecided);
    let verdicts: Vec<Verdict> = report
        .results()
        .map(|(node, _)| node.verdict())
        .chain(unread)
        .collect();
    let tally = |verdict: Verdict| match verdicts.iter().filter(|&&own| own == verdict).count() {
        0 => Text::new(),
        count => say!("{count} {verdict}", count, verdict = verdict.to_string()),
    };
    let checked = say!(
        "Checked {steps} in {files}: {tallies}.",
        steps = counted(report.certificate().steps.len(), "step"),
        files = counted(reading.files_read, "file"),
        tallies = Text::join([Prime, Composite, Invalid, Undecided].map(tally), ", "),
    );
    match reading.files_passed_over {
        0 => checked,
        count => say!(
            "{checked} Passed over {files} with no certificate.",
            checked,
            files = counted(count, "file")
        ),
    }
}
