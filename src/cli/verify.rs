//! `verify`.

use std::io;

use anyhow::Result;
use serde_json::{Value, json};

use super::arguments::Verify;
use super::output::{Output, Status, decimal, decimals};
use super::progress::watched;
use crate::explain;
use crate::formats::certificate::bundle::Bundle;
use crate::formats::text::counted;
use crate::math::arithmetic::decimal::short;
use crate::math::certificate::checker::check;
use crate::math::certificate::checker::report::{Node, Report};
use crate::math::certificate::model::Origin;
use crate::math::control::Control;
use crate::math::verdict::Verdict;

pub fn run(arguments: &Verify, output: &mut Output) -> Result<Status> {
    let mut bundle = Bundle::default();
    let read_and_check = |control: &Control| -> Result<Report> {
        for path in &arguments.paths {
            let added = if path.as_os_str() == "-" {
                bundle.add_stream("stdin", io::stdin(), control)
            } else {
                bundle.add_path(path, control)
            };
            added.map_err(|error| {
                error
                    .stopped()
                    .map_or_else(|| anyhow::Error::from(error), anyhow::Error::from)
            })?;
        }
        Ok(check(std::mem::take(&mut bundle.certificate), control)?)
    };
    let report = watched(arguments.timeout, read_and_check)?;
    if arguments.steps {
        list_steps(&report, output);
    }
    report
        .notes()
        .for_each(|note| output.line(format!("note: {note}")));
    for (node, origin) in report.results() {
        output.line(format!(
            "{}: {} ({origin})",
            node.verdict(),
            short(node.n())
        ));
        explain::certificate::reason(node)
            .into_iter()
            .for_each(|reason| output.line(format!("  {reason}")));
    }
    report
        .missing()
        .for_each(|n| output.line(format!("proved nowhere: {n}")));
    output.line(summary(&report, &bundle));
    output.json(|| {
        json!({
            "verdict": report.verdict().to_string(),
            "results": report.results().map(|(node, origin)| result(node, origin)).collect::<Value>(),
            "steps": decimal(report.certificate().steps.len()),
            "unproved": decimals(report.missing()),
            "notes": report.notes().collect::<Vec<_>>(),
        })
    });
    Ok(report.verdict().into())
}

fn result(node: Node, origin: &Origin) -> Value {
    json!({ "n": decimal(node.n()), "verdict": node.verdict().to_string(), "file": *origin.file, "line": origin.line, "reason": explain::certificate::reason(node) })
}

fn list_steps(report: &Report, output: &mut Output) {
    for (step, conditions) in report.steps() {
        output.line(format!(
            "{}: {} step for {}",
            step.origin,
            explain::certificate::rule_name(&step.rule),
            short(&step.n)
        ));
        conditions.iter().for_each(|condition| {
            output.line(format!(
                "  {} {}",
                if condition.holds { '✓' } else { '✗' },
                explain::certificate::condition(&step.n, condition)
            ))
        });
    }
}

fn summary(report: &Report, bundle: &Bundle) -> String {
    let count = |verdict| {
        Some((
            report
                .results()
                .filter(|(node, _)| node.verdict() == verdict)
                .count(),
            verdict,
        ))
        .filter(|tally| tally.0 > 0)
    };
    let tallies = [
        Verdict::Prime,
        Verdict::Composite,
        Verdict::Invalid,
        Verdict::Undecided,
    ]
    .into_iter()
    .filter_map(count);
    let tallies: Vec<String> = tallies
        .map(|(count, verdict)| format!("{count} {verdict}"))
        .collect();
    let (steps, files) = (
        counted(report.certificate().steps.len(), "step"),
        counted(bundle.files_read, "file"),
    );
    let passed_over = match bundle.files_passed_over {
        0 => String::new(),
        count => format!(
            " Passed over {} with no certificate.",
            counted(count, "file")
        ),
    };
    format!(
        "Checked {steps} in {files}: {}.{passed_over}",
        tallies.join(", ")
    )
}
