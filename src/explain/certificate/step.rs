//! Steps, and the faults that the checker finds in them.

use super::condition::condition;
use crate::math::arithmetic::decimal::{prime_power, short};
use crate::math::certificate::checker::report::{Fault, Node};
use crate::math::certificate::model::{Bound, Factor, Origin, Rule, Step};

const MOST_FACTORS: usize = 40;

pub fn rule_name(rule: &Rule) -> &'static str {
    match rule {
        Rule::Small => "small prime",
        Rule::NMinusOne(rule) => match rule.bound {
            Bound::CubeRoot { .. } => "cube root",
            Bound::SquareRoot | Bound::NextSquare => "Pocklington",
        },
        Rule::Proth { .. } => "Proth",
        Rule::Pepin => "Pépin",
        Rule::LucasLehmer { .. } => "Lucas–Lehmer",
        Rule::NPlusOne(_) => "N+1",
        Rule::Morrison(_) => "Morrison",
        Rule::Riesel { .. } => "Riesel",
        Rule::Combined(_) => "combined N±1",
        Rule::Curve(_) => "elliptic curve",
    }
}

pub fn place(origin: &Origin) -> String {
    match origin.line {
        Origin::BY_HAND => format!("{}, as changed by hand", origin.file),
        _ => origin.to_string(),
    }
}

/// F as a product, or the start of it.
pub fn factored(factors: &[Factor]) -> String {
    let power = |factor: &Factor| prime_power(&factor.prime, factor.exponent);
    let mut powers: Vec<String> = factors.iter().take(MOST_FACTORS).map(power).collect();
    match factors.len() {
        0 => powers.push("1".into()),
        1..=MOST_FACTORS => {}
        _ => powers.push("…".into()),
    }
    powers.join(" · ")
}

/// Why the number is not proved, down to the file, line, step, condition and values.
pub fn reason(node: Node) -> Option<String> {
    Some(match node.fault()? {
        Fault::Broken {
            step,
            condition: broken,
        } => {
            format!(
                "{} fails this condition: {}",
                describe(step),
                condition(&step.n, broken)
            )
        }
        Fault::NoWitness { step, q } => {
            format!(
                "{} gives no witness for {}, and the search found none",
                describe(step),
                short(q)
            )
        }
        Fault::NotPrime {
            n,
            assumed_by: Some(step),
        } => {
            format!(
                "{} assumes that {} is prime, and it is not",
                describe(step),
                short(n)
            )
        }
        Fault::NotPrime {
            n,
            assumed_by: None,
        } => format!("{} is not prime", short(n)),
        Fault::Circular { step } => {
            format!(
                "{} rests on a circle of steps that assume each other",
                describe(step)
            )
        }
        Fault::Missing { n } if n == node.n() => format!("no step proves {}", short(n)),
        Fault::Missing { n } => {
            format!(
                "the proof assumes that {} is prime, and no step proves that",
                short(n)
            )
        }
    })
}

fn describe(Step { n, rule, origin }: &Step) -> String {
    let step = format!("the {} step for {}", rule_name(rule), short(n));
    if origin.is_known() {
        format!("{}: {step}", place(origin))
    } else {
        step
    }
}
