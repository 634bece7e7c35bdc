//! The value that `primecertisvalid` takes in PARI/GP.

use num_bigint::BigUint;

use crate::formats::certificate::writer::{
    Unwritable, Written, pepin_as_pocklington, proth_as_pocklington, trace, witness,
};
use crate::math::arithmetic::modular::reduce;
use crate::math::certificate::model::{Curve, Factor, NMinusOne, Rule, Step};

pub fn write(steps: &[Step]) -> Written {
    Ok(value(&steps[0], steps)? + "\n")
}

/// The certificate of one of the steps.
fn value(Step { n, rule, .. }: &Step, steps: &[Step]) -> Written {
    match rule {
        Rule::Small => Ok(n.to_string()),
        Rule::NMinusOne(rule) => nested(n, rule, steps),
        Rule::Proth { witness } => nested(n, &proth_as_pocklington(n, witness), steps),
        Rule::Pepin => nested(n, &pepin_as_pocklington(n), steps),
        Rule::Curve(_) => chain(steps),
        Rule::LucasLehmer { .. }
        | Rule::NPlusOne(_)
        | Rule::Morrison(_)
        | Rule::Riesel { .. }
        | Rule::Combined(_) => Err(Unwritable(n.clone())),
    }
}

/// A certificate with a curve in it has no other kind of step.
fn chain(steps: &[Step]) -> Written {
    let mut entries = Vec::new();
    for Step { n, rule, .. } in steps {
        match rule {
            Rule::Small => {}
            Rule::Curve(curve) => entries.push(curve_step(n, curve)?),
            Rule::NMinusOne(_)
            | Rule::Proth { .. }
            | Rule::Pepin
            | Rule::LucasLehmer { .. }
            | Rule::NPlusOne(_)
            | Rule::Morrison(_)
            | Rule::Riesel { .. }
            | Rule::Combined(_) => return Err(Unwritable(n.clone())),
        }
    }
    Ok(format!("[{}]", entries.join(", ")))
}

fn curve_step(n: &BigUint, curve: &Curve) -> Written {
    let Curve { x, y, cofactor, .. } = curve;
    let t = trace(n, curve)?;
    let a = reduce(&curve.a, n);
    Ok(format!("[{n}, {t}, {cofactor}, {a}, [{x}, {y}]]"))
}

fn nested(n: &BigUint, rule: &NMinusOne, steps: &[Step]) -> Written {
    let entry = |factor: &Factor| {
        let prime = &factor.prime;
        Ok(match steps.iter().find(|proof| proof.n == *prime) {
            Some(proof) => format!(
                "[{prime}, {}, {}]",
                witness(n, factor)?,
                value(proof, steps)?
            ),
            None => prime.to_string(),
        })
    };
    let entries: Vec<String> = rule.factors.iter().map(entry).collect::<Written<_>>()?;
    Ok(format!("[{n}, [{}]]", entries.join(", ")))
}
