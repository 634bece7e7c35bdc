//! `pepin` and `proth`.

use anyhow::Result;
use serde_json::{Value, json};

use super::output::{Output, Status, decimal};
use super::progress::watched;
use crate::formats::expression;
use crate::math::arithmetic::decimal::{short, subscript, superscript};
use crate::math::primality::evidence::Evidence;
use crate::math::primality::proth::{self, Outcome};

pub fn pepin(k: &str, output: &mut Output) -> Result<Status> {
    let k = expression::natural(k)?;
    let form = proth::fermat_form(&k)?;
    let outcome = watched(None, |control| proth::pepin(&form, control))?;
    let name = format!("F{} = 2{} + 1", subscript(&k), superscript(form.k));
    Ok(report(&name, json!({ "k": decimal(k) }), &outcome, output))
}

pub fn proth(n: &str, output: &mut Output) -> Result<Status> {
    let n = expression::natural(n)?;
    let form = proth::proth_form(&n)?;
    let outcome = watched(None, |control| proth::proth(&form, control))?;
    let name = format!(
        "{} = {}·2{} + 1",
        short(&n),
        short(&form.h),
        superscript(form.k)
    );
    Ok(report(&name, json!({ "n": decimal(n) }), &outcome, output))
}

fn report(name: &str, mut json: Value, outcome: &Outcome, output: &mut Output) -> Status {
    json["verdict"] = outcome.verdict().to_string().into();
    match outcome {
        Outcome::Prime { witness } => {
            output.line(format!("{name} is prime: {witness}^((N−1)/2) ≡ −1."));
            json["witness"] = decimal(witness);
        }
        Outcome::Composite(evidence) => report_composite(name, evidence, &mut json, output),
    }
    output.json(|| json);
    outcome.verdict().into()
}

pub fn report_composite(name: &str, evidence: &Evidence, json: &mut Value, output: &mut Output) {
    output.line(format!("{name} is composite: {evidence}."));
    json["reason"] = evidence.to_string().into();
    json["factor"] = evidence.factor().map(decimal).into();
    json["witness"] = evidence.witness().map(decimal).into();
}
