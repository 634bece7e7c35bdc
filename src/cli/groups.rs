//! `group`, `order`, `cosets` and `kn`.

use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use serde_json::{Value, json};

use super::arguments::Modulus;
use super::output::{Output, Status, decimal, decimals};
use super::progress::watched;
use crate::formats::expression;
use crate::math::arithmetic::decimal::short;
use crate::math::control::Control;
use crate::math::group::listing::{Code, Listing, MAX_LISTED, SmallRing};
use crate::math::group::ring::{Element, Ring};
use crate::math::group::structure::Structure;
use crate::math::survey::{self, Generators, Survey};

/// How long a result waits for a part that it can do without.
pub const PATIENCE: Duration = Duration::from_secs(2);
/// A larger group is printed as its cosets, without each skipped element.
const MOST_STEPS_SHOWN: usize = 200;

pub fn structure(ring: &Ring, modulus: &Modulus) -> Result<Structure> {
    watched(Some(modulus.timeout), |control| {
        survey::structure(ring, control)
    })
    .context("cannot factor N (--timeout allows longer)")
}

fn unit(text: &str, ring: &Ring) -> Result<Element> {
    let element = expression::element(text, ring, &Control::new())?;
    ring.require_unit(&element)?;
    Ok(element)
}

fn factors(structure: &Structure) -> Value {
    structure
        .modulus
        .iter()
        .map(|(prime, exponent)| json!({ "prime": decimal(prime), "exponent": decimal(exponent) }))
        .collect()
}

pub fn group(modulus: &Modulus, output: &mut Output) -> Result<Status> {
    let ring = Ring::residues(&expression::modulus(&modulus.n)?);
    let structure = structure(&ring, modulus)?;
    let find =
        |control: &Control| Survey::new(&ring, structure.clone(), control)?.generators(control);
    let generators = watched(Some(PATIENCE.min(modulus.timeout)), find).ok();
    output.line(format!("{} ≅ {structure}", ring.units_name()));
    output.line(format!("n = {}", structure.modulus));
    output.line(format!("φ(n) = {} units", structure.size()));
    output.line(format!(
        "λ(n) = {}, the largest order",
        structure.exponent()
    ));
    output.line(generators.as_ref().map_or(
        "Generators need the factors of λ(n), which were not found quickly.".into(),
        Generators::to_string,
    ));
    let generators = generators.map(|generators| match generators {
        Generators::PrimitiveRoots { least, .. } => {
            decimals(least.iter().take(structure.invariants.len()))
        }
        Generators::Basis(basis) => decimals(basis),
    });
    output.json(|| {
        json!({
            "n": decimal(&ring.n),
            "factors": factors(&structure),
            "order": decimal(structure.size()),
            "exponent": decimal(structure.exponent()),
            "invariants": decimals(&structure.invariants),
            "cyclic": structure.is_cyclic(),
            "generators": generators,
        })
    });
    Ok(Status::Done)
}

pub fn order(modulus: &Modulus, a: &str, output: &mut Output) -> Result<Status> {
    let ring = Ring::residues(&expression::modulus(&modulus.n)?);
    let a = unit(a, &ring)?;
    let find = |control: &Control| {
        Survey::of(&ring, control).and_then(|survey| Ok((survey.order(&a, control)?, survey)))
    };
    let (order, survey) = watched(Some(modulus.timeout), find)
        .context("cannot factor N and λ(N) (--timeout allows longer)")?;
    let order = order.expect("a unit has an order");
    let index = survey.index(&order);
    output.line(format!("o({a}) = {order} modulo {}", short(&ring.n)));
    output.line(format!(
        "It divides φ(n) = {}, with index {}.",
        short(&survey.structure.size()),
        short(&index)
    ));
    output.json(|| json!({ "n": decimal(&ring.n), "a": decimal(a.first()), "order": decimal(&order), "index": decimal(&index) }));
    Ok(Status::Done)
}

pub fn cosets(n: &str, generators: &[String], output: &mut Output) -> Result<Status> {
    let (ring, control) = (Ring::residues(&expression::modulus(n)?), Control::new());
    let small = SmallRing::of(&ring)
        .ok_or_else(|| anyhow!("N is too large to list its cosets: the limit is {MAX_LISTED}"))?;
    let mut codes = Vec::new();
    for text in generators {
        for element in expression::elements(text, &ring, &control)? {
            ring.require_unit(&element)?;
            codes.push(small.code(&element));
        }
    }
    let group = Listing::new(small, &control)?;
    let cosets = group.cosets(&codes, &control)?;
    let list = |members: &mut dyn Iterator<Item = Code>| {
        members
            .map(|code| code.to_string())
            .collect::<Vec<_>>()
            .join(", ")
    };
    output.line(format!(
        "G = {}, H = ⟨{}⟩",
        ring.units_name(),
        list(&mut codes.iter().copied())
    ));
    output.line(format!("L₀ = H = [{}]", list(&mut cosets.members(0))));
    for &a in group.units.iter().skip(1) {
        if cosets.is_leader(a) {
            output.line(format!(
                "{a} is new: {a}H = [{}] goes in front",
                list(&mut cosets.members(cosets.coset_of(a)))
            ));
        } else if group.units.len() <= MOST_STEPS_SHOWN {
            output.line(format!("{a} is skipped"));
        }
    }
    let (size, index) = (group.units.len(), cosets.leaders.len());
    output.line(format!(
        "|G| = [G:H]·|H|: {size} = {index} · {}",
        cosets.subgroup.len()
    ));
    let all = || {
        (0..index)
            .map(|coset| decimals(cosets.members(coset)))
            .collect::<Value>()
    };
    output.json(|| json!({ "n": decimal(&ring.n), "order": decimal(size), "index": decimal(index), "cosets": all() }));
    Ok(Status::Done)
}

#[path = "kn.rs"]
mod kn;
pub use kn::{units as kn_units, value as kn_value};
