//! Writes a proof for another tool to check.

mod coq;
mod mpu;
mod pari;
mod primo;

use num_bigint::{BigInt, BigUint};

pub use coq::LemmaName;

use super::{Format, json};
use crate::math::arithmetic::big;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::certificate::model::{Bound, Certificate, Curve, Factor, NMinusOne, Rule, Step};

/// JSON takes any certificate. The others take what the prover made in the format's dialect:
/// the claimed number's step first, and each step before its premises.
pub fn write(certificate: &Certificate, format: Format, name: &LemmaName) -> String {
    let steps = &certificate.steps[..];
    match format {
        Format::Json => json::write(certificate),
        Format::Coq => coq::write(steps, name),
        Format::Mpu => mpu::write(steps),
        Format::Pari => pari::write(steps),
        Format::Primo => primo::write(steps),
    }
}

/// The other formats know Proth's and Pépin's theorems only as cases of Pocklington's.
fn as_n_minus_one(Step { n, rule, .. }: &Step) -> NMinusOne {
    let witness = match rule {
        Rule::NMinusOne(rule) => return rule.clone(),
        Rule::Proth { witness } => witness.clone(),
        Rule::Pepin => big(3),
        _ => unreachable!("the dialect has no {} step", rule.name()),
    };
    let factors = vec![Factor {
        prime: big(2),
        exponent: ProthForm::split(n).k,
        witness: Some(witness),
    }];
    NMinusOne {
        factors,
        bound: Bound::SquareRoot,
        cofactor: None,
    }
}

fn witness(factor: &Factor) -> &BigUint {
    factor
        .witness
        .as_ref()
        .expect("the prover gives every witness")
}

/// N + 1 less the number of points.
fn trace(n: &BigUint, curve: &Curve) -> BigInt {
    BigInt::from(n + 1u32) - BigInt::from(&curve.cofactor * &curve.order[0].prime)
}
