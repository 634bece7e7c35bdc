//! `convert`.

use std::io;

use anyhow::{Context, Error, Result, bail};
use itertools::Itertools;
use num_bigint::BigUint;
use serde_json::{Value, json};

use super::arguments::Convert;
use super::delivery::{Delivery, report_stall};
use super::output::{Output, Status, decimal};
use super::progress::watched;
use crate::explain::document::Text;
use crate::explain::{self, proving};
use crate::formats::certificate::Format;
use crate::formats::certificate::bundle::Bundle;
use crate::formats::standard_primes;
use crate::math::arithmetic::decimal::short;
use crate::math::certificate::checker::check;
use crate::math::certificate::checker::report::{Node, Report};
use crate::math::certificate::prover::restate::{Tally, restate, tops};
use crate::math::control::Control;
use crate::math::verdict::Verdict;

/// How many of a file's claims an error lists.
const CLAIMS_LISTED: usize = 5;

pub fn run(arguments: &Convert, output: &mut Output) -> Result<Status> {
    let delivery = Delivery::new(
        arguments.format,
        arguments.output.as_deref(),
        arguments.name.as_ref(),
    )?;
    let wanted = arguments
        .claim
        .as_deref()
        .map(standard_primes::name_or_number);
    let wanted = wanted.transpose().context("in --claim")?;
    watched(arguments.timeout, |control| {
        let report = read_and_check(arguments, control)?;
        match &wanted {
            Some(n) => convert_one(claim_of(n, &report)?, &delivery, output, control),
            None => convert_all(&report, &delivery, output, control),
        }
    })
}

fn read_and_check(arguments: &Convert, control: &Control) -> Result<Report> {
    let mut bundle = Bundle::default();
    for path in &arguments.paths {
        let added = match path.to_str() {
            Some("-") => bundle.add_stream("stdin", io::stdin(), control),
            _ => bundle.add_path(path, control),
        };
        control.check()?;
        added?;
    }
    Ok(check(bundle.certificate, control)?)
}

fn claim_of<'a>(n: &BigUint, report: &'a Report) -> Result<Node<'a>> {
    let claims = report
        .results()
        .map(|(node, _)| node)
        .filter(|node| node.n() == n);
    claims
        .min_by_key(|node| node.verdict() != Verdict::Prime)
        .ok_or_else(|| Error::msg(format!("the certificate does not claim {}", short(n))))
}

fn convert_all(
    report: &Report,
    delivery: &Delivery,
    output: &mut Output,
    control: &Control,
) -> Result<Status> {
    if report.verdict() != Verdict::Prime {
        return Ok(refuse(
            report.verdict(),
            &proving::first_fault(report),
            output,
        ));
    }
    let tops = tops(report);
    let primes: Vec<&BigUint> = tops.iter().map(|node| node.n()).collect();
    match tops[..] {
        _ if delivery.format == Format::Json => {
            let tally = Tally::all_kept(report);
            deliver(&primes, report, &tally, delivery, output)
        }
        [top] => convert_one(top, delivery, output, control),
        _ => {
            let mut listed = primes.iter().take(CLAIMS_LISTED).map(|n| short(n));
            let more = if primes.len() > CLAIMS_LISTED {
                ", …"
            } else {
                ""
            };
            bail!(
                "the certificate proves {} separate primes ({}{more}), and a file for {} proves one; choose it with --claim",
                primes.len(),
                listed.join(", "),
                delivery.format
            )
        }
    }
}

fn convert_one(
    top: Node,
    delivery: &Delivery,
    output: &mut Output,
    control: &Control,
) -> Result<Status> {
    if let Some(fault) = explain::certificate::fault(top) {
        return Ok(refuse(top.verdict(), &fault, output));
    }
    match restate(top, delivery.format.dialect(), control) {
        Ok(restated) => deliver(
            &[top.n()],
            &restated.report,
            &restated.tally,
            delivery,
            output,
        ),
        Err(stall) => Ok(report_stall(top.n(), &stall, &[], output)),
    }
}

fn deliver(
    primes: &[&BigUint],
    proof: &Report,
    tally: &Tally,
    delivery: &Delivery,
    output: &mut Output,
) -> Result<Status> {
    let mut json = json!({
        "n": primes.iter().exactly_one().map_or(Value::Null, decimal),
        "verdict": Verdict::Prime.to_string(),
        "kept": decimal(tally.kept),
        "translated": decimal(tally.translated),
        "fresh": decimal(tally.fresh),
    });
    delivery.deliver(
        primes,
        proof,
        vec![proving::tally(tally)],
        &mut json,
        output,
    )?;
    output.json(|| json);
    Ok(Status::Done)
}

fn refuse(verdict: Verdict, reason: &Text, output: &mut Output) -> Status {
    output.say(proving::not_converted(reason));
    output.json(|| json!({ "verdict": verdict.to_string(), "reason": reason.to_string() }));
    verdict.into()
}
