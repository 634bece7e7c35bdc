//! `prove`.

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::arguments::Prove;
use super::output::{Output, Status, decimal};
use super::progress::watched;
use super::proth::report_composite;
use crate::explain;
use crate::formats::certificate::{self, Format, LemmaName};
use crate::formats::text::counted;
use crate::formats::{expression, files, standard_primes};
use crate::math::arithmetic::decimal::short;
use crate::math::certificate::prover::options::Options;
use crate::math::certificate::prover::{Outcome, Stall, prove};

pub fn run(arguments: &Prove, output: &mut Output) -> Result<Status> {
    let Prove { format, method, .. } = *arguments;
    let n = standard_primes::name_or_number(&arguments.n)?;
    let hints = arguments
        .hints
        .iter()
        .map(|hint| expression::natural(hint))
        .collect::<Result<_, _>>()
        .context("in --hint")?;
    ensure!(
        arguments.name.is_none() || format == Format::Coq,
        "--name names a Coq lemma, so it needs --format coq"
    );
    let path = arguments
        .output
        .as_deref()
        .filter(|path| path.as_os_str() != "-");
    let cannot_write = || format!("cannot write {}", path.map(files::name).unwrap_or_default());
    path.map(files::check_writable)
        .transpose()
        .with_context(cannot_write)?;

    let options = Options {
        method,
        dialect: format.dialect(),
        hints,
    };
    let outcome = watched(Some(arguments.timeout), |control| {
        prove(&n, &options, control)
            .map_err(|why| anyhow::Error::msg(explain::certificate::refusal(why)))
    })?;
    let mut json = json!({ "n": decimal(&n), "verdict": outcome.verdict().to_string() });
    match &outcome {
        Outcome::Composite(evidence) => report_composite(&short(&n), evidence, &mut json, output),
        Outcome::Undecided(stall) => {
            let reason = explain::certificate::stall(stall);
            output.line(format!("{} is undecided: {reason}.", short(&n)));
            json["reason"] = reason.into();
            if let Stall::Factoring { cofactor, .. } = stall {
                output.line(format!(
                    "A factor of it, given with --hint, would help. In full it is\n{cofactor}"
                ));
                json["cofactor"] = decimal(cofactor);
            }
        }
        Outcome::Prime(proof) => {
            let text = certificate::write(
                proof.certificate(),
                format,
                &arguments.name.clone().unwrap_or_default(),
            )?;
            if let Some(path) = path {
                files::replace(path, text.as_bytes()).with_context(cannot_write)?;
                let steps = counted(proof.certificate().steps.len(), "step");
                output.line(format!(
                    "{} is prime. Its certificate of {steps} is in {}.",
                    short(&n),
                    files::name(path)
                ));
                let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                if format == Format::Coq && stem.parse::<LemmaName>().is_err() {
                    output.line("note: coqc takes only a file whose name is an identifier, such as p25519.v");
                }
            } else if !output.is_json {
                output.verbatim(text);
            } else if let (Value::Object(report), Ok(Value::Object(document))) =
                (&mut json, text.parse())
            {
                // The report is then a certificate too.
                report.extend(document);
            } else {
                json["certificate"] = text.into();
            }
        }
    }
    output.json(|| json);
    Ok(outcome.verdict().into())
}
