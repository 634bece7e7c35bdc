//! `verify`.

use std::collections::HashMap;
use std::io;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, bail};
use serde_json::{Value, json};

use super::arguments::Verify;
use super::output::{Output, Status, decimal};
use super::progress::watched;
use crate::explain::certificate::{Reading, notes, reason, verification};
use crate::formats::certificate::bundle::Bundle;
use crate::math::certificate::checker::check;
use crate::math::certificate::checker::report::Report;
use crate::math::control::{Control, Work};
use crate::math::verdict::Verdict;

/// The time beyond `--timeout` in which the numbers of a finished check may still be written out.
const GRACE: Duration = Duration::from_secs(1);

pub fn run(arguments: &Verify, output: &mut Output) -> Result<Status> {
    let limit = arguments.timeout.unwrap_or(Duration::MAX);
    let writing = Control::new().with_time_limit(limit.saturating_add(GRACE));
    let mut bundle = Bundle::default();
    let report = watched(arguments.timeout, |control| -> Result<Report> {
        read(&arguments.paths, &mut bundle, control)?;
        Ok(check(std::mem::take(&mut bundle.certificate), control)?)
    })?;
    if output.is_json {
        let json = as_json(&report, &writing)?;
        output.json(|| json);
    } else {
        let reading = Reading {
            files_read: bundle.files_read,
            files_passed_over: bundle.files_passed_over,
            lists_steps: arguments.steps,
            has_working: output.wants_working(),
        };
        output.document(&verification(&report, &reading));
    }
    output.show();
    require_all_read(&bundle)?;
    Ok(report.verdict().into())
}

/// A file that cannot be read does not stop the others from being checked, if there are any.
fn read(paths: &[PathBuf], bundle: &mut Bundle, control: &Control) -> Result<()> {
    for path in paths {
        let added = match path.to_str() {
            Some("-") => bundle.add_stream("stdin", io::stdin(), control),
            _ => bundle.add_path(path, control),
        };
        added.or_else(|error| bundle.go_on_after(error))?;
    }
    if bundle.files_read == 0 {
        require_all_read(bundle)
    } else {
        Ok(())
    }
}

fn require_all_read(bundle: &Bundle) -> Result<()> {
    if !bundle.failures.is_empty() {
        bail!(bundle.failures.join("\nprimelens: "));
    }
    Ok(())
}

fn as_json(report: &Report, control: &Control) -> Work<Value> {
    let mut decimals = HashMap::new();
    let mut results = Vec::new();
    for (node, origin) in report.results() {
        control.check()?;
        let n = decimals.entry(node.id).or_insert_with(|| decimal(node.n()));
        let verdict = node.verdict().to_string();
        results.push(json!({ "n": n, "verdict": verdict, "file": *origin.file, "line": origin.line, "reason": reason(node) }));
    }
    for unread in report.unread() {
        let verdict = Verdict::Undecided.to_string();
        results.push(json!({ "n": null, "verdict": verdict, "file": *unread.origin.file, "line": unread.origin.line, "reason": unread.what }));
    }
    let unproved = report
        .missing()
        .map(|n| control.check().map(|()| decimal(n)));
    let mut json = json!({
        "verdict": report.verdict().to_string(),
        "results": null,
        "steps": decimal(report.certificate().steps.len()),
        "unproved": unproved.collect::<Work<Vec<_>>>()?,
        "notes": notes(report).map(|note| note.to_string()).collect::<Vec<_>>(),
    });
    // The macro would copy them.
    json["results"] = results.into();
    Ok(json)
}
