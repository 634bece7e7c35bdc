//! Writes any certificate, with nothing lost.

use super::stored::{Document, NAME, Number, StoredBound, StoredFactor, StoredRule, StoredStep};
use crate::math::certificate::model::{
    Bound, Certificate, Factor, NMinusOne, NPlusOne, Rule, Step,
};

pub fn write(certificate: &Certificate) -> String {
    let versions = certificate
        .steps
        .iter()
        .map(|step| first_version(&step.rule));
    let document = Document {
        format: NAME.into(),
        version: versions.max().unwrap_or(1).into(),
        claims: certificate
            .claims
            .iter()
            .map(|claim| stored(&claim.n))
            .collect(),
        steps: certificate
            .steps
            .iter()
            .map(|Step { n, rule, .. }| StoredStep {
                n: stored(n),
                rule: stored_rule(rule),
            })
            .collect(),
    };
    serde_json::to_string_pretty(&document).expect("strings and lists always serialise") + "\n"
}

/// The oldest version that has this kind of step.
fn first_version(rule: &Rule) -> u8 {
    match rule {
        Rule::Small
        | Rule::NMinusOne(_)
        | Rule::Proth { .. }
        | Rule::Pepin
        | Rule::LucasLehmer { .. }
        | Rule::NPlusOne(_)
        | Rule::Curve(_) => 1,
        Rule::Morrison(_) | Rule::Riesel { .. } | Rule::Combined(_) => 2,
    }
}

fn stored(number: &impl ToString) -> Number {
    Number::Text(number.to_string())
}

fn stored_rule(rule: &Rule) -> StoredRule {
    let factor = |it: &Factor| StoredFactor {
        prime: stored(&it.prime),
        exponent: stored(&it.exponent),
        witness: it.witness.as_ref().map(stored),
    };
    match rule {
        Rule::Small => StoredRule::Small,
        Rule::Pepin => StoredRule::Pepin,
        Rule::Proth { witness } => StoredRule::Proth {
            witness: stored(witness),
        },
        Rule::LucasLehmer { p } => StoredRule::LucasLehmer { p: stored(p) },
        Rule::NMinusOne(NMinusOne {
            factors,
            bound,
            cofactor,
        }) => {
            let bound = match bound {
                Bound::SquareRoot => StoredBound::SquareRoot,
                Bound::NextSquare => StoredBound::NextSquare,
                Bound::CubeRoot { m, root } => StoredBound::CubeRoot {
                    m: stored(m),
                    root: root.as_ref().map(stored),
                },
            };
            StoredRule::NMinusOne {
                factors: factors.iter().map(factor).collect(),
                bound,
                cofactor: cofactor.as_ref().map(stored),
            }
        }
        Rule::NPlusOne(NPlusOne {
            prime,
            lucas_p,
            lucas_q,
            cofactor,
        }) => StoredRule::NPlusOne {
            prime: stored(prime),
            p: stored(lucas_p),
            q: stored(lucas_q),
            cofactor: cofactor.as_ref().map(stored),
        },
        Rule::Morrison(rule) => StoredRule::Morrison {
            d: stored(&rule.d),
            factors: rule.factors.iter().map(factor).collect(),
        },
        Rule::Riesel { seed } => StoredRule::Riesel { p: stored(seed) },
        Rule::Combined(rule) => StoredRule::Combined {
            below: rule.below.iter().map(factor).collect(),
            d: stored(&rule.above.d),
            above: rule.above.factors.iter().map(factor).collect(),
        },
        Rule::Curve(curve) => {
            let [a, b, x, y] = [&curve.a, &curve.b, &curve.x, &curve.y].map(stored);
            StoredRule::Curve {
                a,
                b,
                x,
                y,
                cofactor: stored(&curve.cofactor),
                order: curve.order.iter().map(factor).collect(),
                points: curve.points.as_ref().map(stored),
            }
        }
    }
}
