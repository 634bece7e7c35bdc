//! The text that `verify_prime` takes in Math::Prime::Util.

use super::{as_n_minus_one, witness};
use crate::formats::certificate::mpu::HEADER;
use crate::math::certificate::model::{Rule, Step};

pub fn write(steps: &[Step]) -> String {
    let blocks: String = steps.iter().map(block).collect();
    format!(
        "{HEADER}\nVersion 1.0\n\nProof for:\nN {}\n{blocks}",
        steps[0].n
    )
}

fn block(step: &Step) -> String {
    let n = &step.n;
    match &step.rule {
        Rule::Small => format!("\nType Small\nN  {n}\n"),
        Rule::Curve(curve) => {
            let (q, [a, b, x, y]) = (
                &curve.order[0].prime,
                [&curve.a, &curve.b, &curve.x, &curve.y],
            );
            format!(
                "\nType ECPP\nN  {n}\nA  {a}\nB  {b}\nM  {}\nQ  {q}\nX  {x}\nY  {y}\n",
                &curve.cofactor * q
            )
        }
        _ => {
            // The first prime is 2, which the block leaves unsaid.
            let factors = as_n_minus_one(step).factors;
            let primes: String = factors
                .iter()
                .enumerate()
                .skip(1)
                .map(|(i, factor)| format!("Q[{i}]  {}\n", factor.prime))
                .collect();
            let witnesses: String = factors
                .iter()
                .enumerate()
                .map(|(i, factor)| format!("A[{i}]  {}\n", witness(factor)))
                .collect();
            format!("\nType BLS5\nN  {n}\n{primes}{witnesses}----\n")
        }
    }
}
