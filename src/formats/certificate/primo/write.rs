//! Format 4 of Primo.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::HEADER;
use crate::formats::certificate::writer::{Unwritable, Written, trace, witness};
use crate::math::certificate::model::{Curve, NMinusOne, NPlusOne, Rule, Step};

pub fn write(steps: &[Step]) -> Written {
    let mut sections = Vec::new();
    for Step { n, rule, .. } in steps {
        let values = match rule {
            Rule::Small => continue,
            Rule::Curve(curve) => curve_values(n, curve)?,
            Rule::NMinusOne(rule) => n_minus_one_values(n, rule)?,
            Rule::NPlusOne(rule) => n_plus_one_values(n, rule),
            Rule::Proth { .. }
            | Rule::Pepin
            | Rule::LucasLehmer { .. }
            | Rule::Morrison(_)
            | Rule::Riesel { .. }
            | Rule::Combined(_) => return Err(Unwritable(n.clone())),
        };
        sections.push(format!("\n[{}]\n{values}", sections.len() + 1));
    }
    Ok(format!(
        "{HEADER}\nFormat=4\nTestCount={}\n\n[Candidate]\nN=${:X}\n{}",
        sections.len(),
        steps[0].n,
        sections.concat()
    ))
}

fn n_minus_one_values(n: &BigUint, rule: &NMinusOne) -> Written {
    let [factor] = &rule.factors[..] else {
        return Err(Unwritable(n.clone()));
    };
    let cofactor = (n - 1u32) / &factor.prime;
    Ok(format!("S=${cofactor:X}\nB=${:X}\n", witness(n, factor)?))
}

fn n_plus_one_values(n: &BigUint, rule: &NPlusOne) -> String {
    let cofactor = (n + 1u32) / &rule.prime;
    format!("S=${cofactor:X}\nQ={}\n", signed(&rule.lucas_q))
}

/// With T = x, the L of the format is y², so its curve and point are these ones scaled by y.
fn curve_values(n: &BigUint, curve: &Curve) -> Written {
    let [w, a, b, t] = [&trace(n, curve)?, &curve.a, &curve.b, &curve.x].map(signed);
    Ok(format!(
        "S=${:X}\nW={w}\nA={a}\nB={b}\nT={t}\n",
        curve.cofactor
    ))
}

fn signed(number: &BigInt) -> String {
    let sign = if number.is_negative() { "-" } else { "" };
    format!("{sign}${:X}", number.magnitude())
}
