//! `fermat` and `miller-rabin`.

use std::sync::Arc;

use anyhow::{Result, ensure};
use num_bigint::BigUint;
use num_traits::One;
use serde_json::json;

use super::arguments::Modulus;
use super::groups::{PATIENCE, structure};
use super::output::{Output, Status, decimal};
use super::progress::watched;
use crate::explain::fermat::{Given, report};
use crate::explain::reduced;
use crate::formats::expression;
use crate::math::arithmetic::modular::{power, reduce};
use crate::math::control::{Control, Work};
use crate::math::group::ring::Ring;
use crate::math::primality::fermat::ladder::Ladder;
use crate::math::primality::fermat::strong::Chain;
use crate::math::primality::fermat::{Census, Kind, Trial};
use crate::math::survey;

/// Reads the base, and says so if it had to be reduced.
fn base(command: &str, text: &str, n: &BigUint, output: &mut Output) -> Result<BigUint> {
    let typed = expression::integer(text)?;
    if let Some(notice) = reduced::argument(command, &typed, n) {
        output.say(notice);
    }
    Ok(reduce(&typed, n))
}

fn census(n: &BigUint, control: &Control) -> Work<Census> {
    Ok(Census::new(&survey::structure(
        &Ring::residues(n),
        control,
    )?))
}

/// The rungs up to a^exponent, if the whole working is wanted.
fn ladder(given: &Given, exponent: &BigUint, output: &Output) -> Work<Option<Ladder>> {
    if !output.wants_working() {
        return Ok(None);
    }
    Ladder::new(&given.a, exponent, &given.n, &Control::new())
}

pub fn one_base(modulus: &Modulus, a: &str, output: &mut Output) -> Result<Status> {
    let n = expression::modulus(&modulus.n)?;
    let a = base("fermat", a, &n, output)?;
    let trial = watched(Some(modulus.timeout), |control| Trial::new(&n, &a, control))?;
    let by_euler = |control: &Control| -> Work<_> {
        let census = census(&n, control)?;
        Ok((power(&a, &census.units, &n, control)?, Arc::new(census)))
    };
    let (euler, census) = watched(Some(PATIENCE.min(modulus.timeout)), by_euler)
        .ok()
        .unzip();
    let given = Given::new(n, a, census);
    let ladder = ladder(&given, &trial.exponent, output)?;
    output.document(&report::one_base(
        &given,
        &trial,
        euler.as_ref(),
        ladder.as_ref(),
    ));
    output.json(|| {
        json!({
            "n": decimal(&given.n),
            "a": decimal(&given.a),
            "residue": decimal(&trial.residue),
            "euler_residue": euler.map(decimal),
        })
    });
    Ok(Status::Done)
}

pub fn all_bases(modulus: &Modulus, output: &mut Output) -> Result<Status> {
    let ring = Ring::residues(&expression::modulus(&modulus.n)?);
    let census = Census::new(&structure(&ring, modulus)?);
    output.document(&report::all_bases(&census));
    output.json(|| {
        json!({
            "n": decimal(&ring.n),
            "units": decimal(&census.units),
            "passing": decimal(&census.passing),
            "carmichael": census.kind == Kind::Carmichael,
        })
    });
    Ok(Status::Done)
}

pub fn miller_rabin(modulus: &Modulus, a: Option<&str>, output: &mut Output) -> Result<Status> {
    let n = expression::modulus(&modulus.n)?;
    ensure!(
        !n.is_one(),
        "N must be at least 2: 1 is neither prime nor composite"
    );
    match a {
        Some(a) => strong_base(n, a, modulus, output),
        None => strong_bases(&n, modulus, output),
    }
}

fn strong_base(n: BigUint, a: &str, modulus: &Modulus, output: &mut Output) -> Result<Status> {
    let a = base("miller-rabin", a, &n, output)?;
    let chain = watched(Some(modulus.timeout), |control| Chain::new(&n, &a, control))?;
    // Only a base that passes leaves it open whether n is prime, and only the text says so.
    let patience = Some(PATIENCE.min(modulus.timeout));
    let census = (chain.passes() && !output.is_json)
        .then(|| watched(patience, |control| census(&n, control)).ok())
        .flatten();
    let given = Given::new(n, a, census.map(Arc::new));
    let ladder = ladder(&given, &chain.split.odd, output)?;
    output.document(&report::strong_base(&given, &chain, ladder.as_ref()));
    output.json(|| {
        json!({
            "n": decimal(&given.n),
            "a": decimal(&given.a),
            "passes": chain.passes(),
            "factor": chain.factor().map(decimal),
        })
    });
    Ok(Status::Done)
}

fn strong_bases(n: &BigUint, modulus: &Modulus, output: &mut Output) -> Result<Status> {
    let census = Census::new(&structure(&Ring::residues(n), modulus)?);
    output.document(&report::strong_bases(&census));
    output.json(|| json!({ "n": decimal(n), "passing": decimal(&census.strong) }));
    Ok(Status::Done)
}
