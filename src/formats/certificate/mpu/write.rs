//! The text that `verify_prime` takes in Math::Prime::Util.

use num_bigint::BigUint;

use super::HEADER;
use crate::formats::certificate::writer::{
    Unwritable, Written, pepin_as_pocklington, prime_order, proth_as_pocklington, witness,
};
use crate::math::certificate::model::{Curve, NMinusOne, NPlusOne, Rule, Step};

pub fn write(steps: &[Step]) -> Written {
    let blocks: String = steps.iter().map(block).collect::<Written>()?;
    let n = &steps[0].n;
    Ok(format!(
        "{HEADER}\nVersion 1.0\n\nProof for:\nN {n}\n{blocks}"
    ))
}

fn block(Step { n, rule, .. }: &Step) -> Written {
    match rule {
        Rule::Small => Ok(format!("\nType Small\nN  {n}\n")),
        Rule::NMinusOne(rule) => bls5(n, rule),
        Rule::Proth { witness } => bls5(n, &proth_as_pocklington(n, witness)),
        Rule::Pepin => bls5(n, &pepin_as_pocklington(n)),
        Rule::Curve(curve) => ecpp(n, curve),
        Rule::NPlusOne(rule) => Ok(bls15(n, rule)),
        Rule::LucasLehmer { .. } | Rule::Morrison(_) | Rule::Riesel { .. } | Rule::Combined(_) => {
            Err(Unwritable(n.clone()))
        }
    }
}

fn bls5(n: &BigUint, rule: &NMinusOne) -> Written {
    let mut block = format!("\nType BLS5\nN  {n}\n");
    // The first prime is 2, which the block leaves unsaid.
    for (index, factor) in rule.factors.iter().enumerate().skip(1) {
        block += &format!("Q[{index}]  {}\n", factor.prime);
    }
    for (index, factor) in rule.factors.iter().enumerate() {
        block += &format!("A[{index}]  {}\n", witness(n, factor)?);
    }
    Ok(block + "----\n")
}

fn bls15(n: &BigUint, rule: &NPlusOne) -> String {
    let NPlusOne {
        prime,
        lucas_p,
        lucas_q,
        ..
    } = rule;
    format!("\nType BLS15\nN  {n}\nQ  {prime}\nLP {lucas_p}\nLQ {lucas_q}\n")
}

fn ecpp(n: &BigUint, curve: &Curve) -> Written {
    let Curve { a, b, x, y, .. } = curve;
    let q = prime_order(n, curve)?;
    let m = &curve.cofactor * q;
    Ok(format!(
        "\nType ECPP\nN  {n}\nA  {a}\nB  {b}\nM  {m}\nQ  {q}\nX  {x}\nY  {y}\n"
    ))
}
