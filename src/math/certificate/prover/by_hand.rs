//! Steps that a user changes by hand. Nothing is refused for being wrong: the checker shows what breaks.

use num_bigint::BigUint;

use super::options::Options;
use super::{Outcome, prove};
use crate::math::arithmetic::big;
use crate::math::arithmetic::factor::factor;
use crate::math::certificate::checker::{self, report::Report};
use crate::math::certificate::model::{Bound, Certificate, Claim, Factor, NMinusOne, Origin, Rule, Step};
use crate::math::control::{Control, Work};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// A new F, which is factored.
    Part(BigUint),
    /// A new witness, for one prime or for all.
    Witness { prime: Option<BigUint>, base: BigUint },
    /// The m of the cube-root theorem, or `None` for the square-root theorem.
    Multiplier(Option<BigUint>),
}

/// Changes the step for `n`, or starts one, proves any new premise, and checks the result.
pub fn apply(certificate: &Certificate, n: &BigUint, changes: &[Change], control: &Control) -> Work<Report> {
    let mut certificate = certificate.clone();
    if certificate.claims.is_empty() && certificate.steps.is_empty() {
        certificate.claims.push(Claim { n: n.clone(), origin: Origin::default() });
    }
    let index = certificate.steps.iter().position(|step| step.n == *n).unwrap_or_else(|| {
        let origin = certificate.claims.first().map(|claim| claim.origin.clone()).unwrap_or_default();
        certificate.steps.push(Step { origin, ..Step::new(n, Rule::Small) });
        certificate.steps.len() - 1
    });
    for change in changes {
        certificate.steps[index].rule = changed(n, &certificate.steps[index].rule, change, control)?;
    }
    let Step { rule, origin, .. } = certificate.steps[index].clone();
    for premise in rule.premises().into_iter().filter(|premise| premise.bits() > 64) {
        if certificate.steps.iter().all(|step| step.n != *premise)
            && let Ok(Outcome::Prime(proof)) = prove(premise, &Options::default(), control)
        {
            certificate
                .steps
                .extend(proof.certificate().steps.iter().map(|step| Step { origin: origin.clone(), ..step.clone() }));
        }
    }
    checker::check(certificate, control)
}

fn changed(n: &BigUint, rule: &Rule, change: &Change, control: &Control) -> Work<Rule> {
    if let (Rule::Proth { .. } | Rule::Pepin, Change::Witness { base, .. }) = (rule, change) {
        return Ok(Rule::Proth { witness: base.clone() });
    }
    let mut rule = match rule {
        Rule::NMinusOne(rule) => NMinusOne { cofactor: None, ..rule.clone() },
        _ => {
            let twos = (n.max(&big(1)) - 1u32).trailing_zeros().unwrap_or(0).max(1);
            NMinusOne { factors: vec![Factor::new(big(2), twos)], bound: Bound::SquareRoot, cofactor: None }
        }
    };
    match change {
        Change::Part(f) => {
            let witness = |prime: &BigUint| {
                rule.factors.iter().find(|old| old.prime == *prime).and_then(|old| old.witness.clone())
            };
            let factors = factor(&f.max(&big(1)).clone(), control)?;
            rule.factors = factors
                .iter()
                .map(|(prime, exponent)| Factor { prime: prime.clone(), exponent, witness: witness(prime) })
                .collect();
            if let Bound::CubeRoot { root, .. } = &mut rule.bound {
                *root = None;
            }
        }
        Change::Witness { prime, base } => {
            let chosen =
                rule.factors.iter_mut().filter(|factor| prime.as_ref().is_none_or(|prime| *prime == factor.prime));
            chosen.for_each(|factor| factor.witness = Some(base.clone()));
        }
        Change::Multiplier(m) => {
            rule.bound = m.clone().map_or(Bound::SquareRoot, |m| Bound::CubeRoot { m, root: None })
        }
    }
    Ok(Rule::NMinusOne(rule))
}
