//! Steps that a user changes by hand. Nothing is refused for being wrong: the checker shows what breaks.

use std::collections::{HashMap, HashSet};

use num_bigint::BigUint;

use super::options::Options;
use super::{Outcome, prove};
use crate::math::arithmetic::big;
use crate::math::arithmetic::factor::factor;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::certificate::checker::{self, report::Report};
use crate::math::certificate::model::{
    Bound, Certificate, Claim, Factor, NMinusOne, Origin, Rule, Step,
};
use crate::math::control::{Control, Work};
use crate::math::primality::proth::fermat_index;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    /// A new F, which is factored.
    Part(BigUint),
    /// A new witness, for one prime or for all.
    Witness {
        prime: Option<BigUint>,
        base: BigUint,
    },
    /// The m of the cube-root theorem, or `None` for the square-root theorem.
    Multiplier(Option<BigUint>),
}

/// Changes the step for `n`, or starts one, proves any new premise, and checks the result.
pub fn apply(
    certificate: &Certificate,
    n: &BigUint,
    changes: &[Change],
    control: &Control,
) -> Work<Report> {
    let mut certificate = certificate.clone();
    if certificate.claims.is_empty() && certificate.steps.is_empty() {
        certificate.claims.push(Claim {
            n: n.clone(),
            origin: Origin::default(),
        });
    }
    let index = certificate
        .steps
        .iter()
        .position(|step| step.n == *n)
        .unwrap_or_else(|| {
            let origin = certificate
                .claims
                .first()
                .map(|claim| claim.origin.clone())
                .unwrap_or_default();
            certificate.steps.push(Step {
                origin,
                ..Step::new(n, Rule::Small)
            });
            certificate.steps.len() - 1
        });
    let once_needed = under(&certificate.steps, certificate.steps[index].rule.premises());
    for change in changes {
        certificate.steps[index].rule =
            changed(n, &certificate.steps[index].rule, change, control)?;
    }
    certificate.steps[index].origin.line = Origin::BY_HAND;
    let Step { rule, origin, .. } = certificate.steps[index].clone();
    for premise in rule
        .premises()
        .into_iter()
        .filter(|premise| premise.bits() > 64)
    {
        if certificate.steps.iter().all(|step| step.n != *premise)
            && let Ok(Outcome::Prime(proof)) = prove(premise, &Options::default(), control)
        {
            certificate
                .steps
                .extend(proof.certificate().steps.iter().map(|step| Step {
                    origin: origin.clone(),
                    ..step.clone()
                }));
        }
    }
    let tops = certificate
        .steps
        .iter()
        .map(|step| &step.n)
        .filter(|top| !once_needed.contains(*top));
    let needed = under(
        &certificate.steps,
        tops.chain(certificate.claims.iter().map(|claim| &claim.n))
            .chain([n])
            .collect(),
    );
    certificate.steps.retain(|step| needed.contains(&step.n));
    checker::check(certificate, control)
}

/// These numbers, and all that their steps lead to.
fn under<'a>(steps: &'a [Step], mut pending: Vec<&'a BigUint>) -> HashSet<BigUint> {
    let (mut unvisited, mut reached): (HashMap<&BigUint, Vec<&BigUint>>, _) =
        (HashMap::new(), HashSet::new());
    steps.iter().for_each(|step| {
        unvisited
            .entry(&step.n)
            .or_default()
            .extend(step.rule.premises())
    });
    while let Some(n) = pending.pop() {
        pending.extend(unvisited.remove(n).unwrap_or_default());
        reached.insert(n.clone());
    }
    reached
}

fn changed(n: &BigUint, rule: &Rule, change: &Change, control: &Control) -> Work<Rule> {
    if let (Rule::Proth { .. } | Rule::Pepin | Rule::Small, Change::Witness { base, .. }) =
        (rule, change)
        && ProthForm::of(n).is_some()
    {
        return Ok(if *base == big(3) && fermat_index(n).is_some() {
            Rule::Pepin
        } else {
            Rule::Proth {
                witness: base.clone(),
            }
        });
    }
    let mut rule = match rule {
        Rule::NMinusOne(rule) => NMinusOne {
            cofactor: None,
            ..rule.clone()
        },
        _ => {
            let twos = (n.max(&big(1)) - 1u32).trailing_zeros().unwrap_or(0).max(1);
            let witness = match rule {
                Rule::Proth { witness } => Some(witness.clone()),
                _ => (*rule == Rule::Pepin).then(|| big(3)),
            };
            NMinusOne {
                factors: vec![Factor {
                    prime: big(2),
                    exponent: twos,
                    witness: witness.map(Into::into),
                }],
                bound: Bound::SquareRoot,
                cofactor: None,
            }
        }
    };
    match change {
        Change::Part(f) => {
            let witness = |prime: &BigUint| {
                rule.factors
                    .iter()
                    .find(|old| old.prime == *prime)
                    .and_then(|old| old.witness.clone())
            };
            let factors = factor(&f.max(&big(1)).clone(), control)?;
            rule.factors = factors
                .iter()
                .map(|(prime, exponent)| Factor {
                    prime: prime.clone(),
                    exponent,
                    witness: witness(prime),
                })
                .collect();
            if let Bound::CubeRoot { root, .. } = &mut rule.bound {
                *root = None;
            }
        }
        Change::Witness { prime, base } => {
            let chosen = rule
                .factors
                .iter_mut()
                .filter(|factor| prime.as_ref().is_none_or(|prime| *prime == factor.prime));
            chosen.for_each(|factor| factor.witness = Some(base.clone().into()));
        }
        Change::Multiplier(m) => {
            rule.bound = m
                .clone()
                .map_or(Bound::SquareRoot, |m| Bound::CubeRoot { m, root: None })
        }
    }
    Ok(Rule::NMinusOne(rule))
}
