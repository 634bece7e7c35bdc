//! `kn`.

use anyhow::Result;
use serde_json::json;

use super::arguments::Modulus;
use super::groups::{PATIENCE, structure};
use super::output::{Output, Status, decimal, decimals};
use super::progress::watched;
use crate::explain::kn::report;
use crate::formats::expression;
use crate::math::control::Control;
use crate::math::group::kn::Kn;
use crate::math::group::ring::{Element, Ring};
use crate::math::survey::Survey;

pub fn units(modulus: &Modulus, output: &mut Output) -> Result<Status> {
    let ring = Ring::kn(&expression::modulus(&modulus.n)?);
    let structure = structure(&ring, modulus)?;
    let w = Element::Pair(Kn(ring.n.clone()).w());
    let find =
        |control: &Control| Survey::new(&ring, structure.clone(), control)?.order(&w, control);
    let order = watched(Some(PATIENCE.min(modulus.timeout)), find).unwrap_or_default();
    output.document(&report::units(&ring, &structure, order.as_ref()));
    output.json(|| {
        json!({
            "n": decimal(&ring.n),
            "units": decimal(structure.size()),
            "invariants": decimals(&structure.invariants),
        })
    });
    Ok(Status::Done)
}

pub fn value(modulus: &Modulus, text: &str, output: &mut Output) -> Result<Status> {
    let kn = Kn(expression::modulus(&modulus.n)?);
    let calculate = |control: &Control| -> Result<_> {
        let calculation = expression::calculation(text, &kn, control);
        // A calculation that was stopped is undecided, and no mistake in the expression.
        if calculation.is_err() {
            control.check()?;
        }
        Ok(calculation?)
    };
    let calculation = watched(Some(modulus.timeout), calculate)?;
    let value = &calculation.value;
    let norm = kn.norm(value);
    output.document(&report::value(&kn, text, &calculation, &norm));
    output.json(|| {
        json!({
            "n": decimal(&kn.0),
            "value": decimals([&value.a, &value.b]),
            "norm": decimal(&norm),
        })
    });
    Ok(Status::Done)
}
