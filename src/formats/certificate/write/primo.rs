//! Format 4 of Primo.

use num_bigint::BigInt;
use num_traits::Signed;

use super::trace;
use crate::formats::certificate::primo::HEADER;
use crate::math::certificate::model::{Rule, Step};

pub fn write(steps: &[Step]) -> String {
    let sections: Vec<String> = steps
        .iter()
        .zip(1..)
        .filter_map(|(step, index)| section(step, index))
        .collect();
    format!(
        "{HEADER}\nFormat=4\nTestCount={}\n\n[Candidate]\nN=${:X}\n{}",
        sections.len(),
        steps[0].n,
        sections.concat()
    )
}

/// With T = x, the L of the format is y², so its curve and point are these ones scaled by y.
fn section(Step { n, rule, .. }: &Step, index: usize) -> Option<String> {
    let Rule::Curve(curve) = rule else {
        return None;
    };
    let signed = |z: &BigInt| {
        format!(
            "{}${:X}",
            if z.is_negative() { "-" } else { "" },
            z.magnitude()
        )
    };
    let [w, a, b, t] = [&trace(n, curve), &curve.a, &curve.b, &curve.x].map(signed);
    Some(format!(
        "\n[{index}]\nS=${:X}\nW={w}\nA={a}\nB={b}\nT={t}\n",
        curve.cofactor
    ))
}
