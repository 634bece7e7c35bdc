//! The value that `primecertisvalid` takes in PARI/GP.

use super::{as_n_minus_one, trace, witness};
use crate::math::arithmetic::modular::reduce;
use crate::math::certificate::model::{Factor, Rule, Step};

pub fn write(steps: &[Step]) -> String {
    match steps[0].rule {
        Rule::Small => format!("{}\n", steps[0].n),
        Rule::Curve(_) => format!(
            "[{}]\n",
            steps
                .iter()
                .filter_map(curve_step)
                .collect::<Vec<_>>()
                .join(", ")
        ),
        _ => nested(&steps[0], steps) + "\n",
    }
}

fn curve_step(Step { n, rule, .. }: &Step) -> Option<String> {
    let Rule::Curve(curve) = rule else {
        return None;
    };
    Some(format!(
        "[{n}, {}, {}, {}, [{}, {}]]",
        trace(n, curve),
        curve.cofactor,
        reduce(&curve.a, n),
        curve.x,
        curve.y
    ))
}

fn nested(step: &Step, steps: &[Step]) -> String {
    let entry = |factor: &Factor| match steps.iter().find(|proof| proof.n == factor.prime) {
        Some(proof) => format!(
            "[{}, {}, {}]",
            factor.prime,
            witness(factor),
            nested(proof, steps)
        ),
        None => factor.prime.to_string(),
    };
    format!(
        "[{}, [{}]]",
        step.n,
        as_n_minus_one(step)
            .factors
            .iter()
            .map(entry)
            .collect::<Vec<_>>()
            .join(", ")
    )
}
