//! `fermat`.

use anyhow::Result;
use serde_json::json;

use super::arguments::Modulus;
use super::groups::{PATIENCE, structure};
use super::output::{Output, Status, decimal};
use super::progress::watched;
use crate::formats::expression;
use crate::math::arithmetic::decimal::short;
use crate::math::arithmetic::modular::power;
use crate::math::control::{Control, Work};
use crate::math::group::ring::Ring;
use crate::math::primality::fermat::{Census, Kind, Trial};
use crate::math::survey;

pub fn one_base(modulus: &Modulus, a: &str, output: &mut Output) -> Result<Status> {
    let ring = Ring::residues(&expression::modulus(&modulus.n)?);
    let (n, a) = (
        &ring.n,
        expression::element(a, &ring, &Control::new())?
            .first()
            .clone(),
    );
    let trial = watched(Some(modulus.timeout), |control| Trial::new(n, &a, control))?;
    let by_euler = |control: &Control| -> Work<_> {
        let structure = survey::structure(&ring, control)?;
        Ok((power(&a, &structure.size(), n, control)?, structure))
    };
    let euler = watched(Some(PATIENCE.min(modulus.timeout)), by_euler).ok();
    output.line(format!(
        "Fermat: {}^{} ≡ {} (mod {})",
        short(&a),
        short(&trial.exponent),
        short(&trial.residue),
        short(n)
    ));
    output.line(
        trial.meaning(
            euler
                .as_ref()
                .map(|(_, structure)| Census::new(structure).kind),
        ),
    );
    output.line(match &euler {
        Some(_) if trial.common_factor.bits() > 1 => {
            "Euler's theorem is about units, and this base is not one.".into()
        }
        Some((residue, structure)) => {
            format!(
                "Euler: φ(n) = {1}, and {0}^{1} ≡ {2}",
                short(&a),
                short(&structure.size()),
                short(residue)
            )
        }
        None => "Euler's theorem needs the factors of n, which were not found quickly.".into(),
    });
    let euler_residue = euler.map(|(residue, _)| decimal(residue));
    output.json(|| json!({ "n": decimal(n), "a": decimal(&a), "residue": decimal(&trial.residue), "euler_residue": euler_residue }));
    Ok(Status::Done)
}

pub fn all_bases(modulus: &Modulus, output: &mut Output) -> Result<Status> {
    let ring = Ring::residues(&expression::modulus(&modulus.n)?);
    let structure = structure(&ring, modulus)?;
    let census = Census::new(&structure);
    output.line(&census);
    output.line(format!(
        "Euler: every unit has a^φ(n) ≡ 1, with φ(n) = {}.",
        short(&structure.size())
    ));
    output.json(|| {
        json!({
            "n": decimal(&ring.n),
            "units": decimal(structure.size()),
            "passing": decimal(&census.passing),
            "carmichael": census.kind == Kind::Carmichael,
        })
    });
    Ok(Status::Done)
}
