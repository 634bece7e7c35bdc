//! The values of a step's arguments, as a step of the model.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::lexer::Token;
use super::term::Value;
use crate::math::arithmetic::{big, neighbour, remove_factor};
use crate::math::certificate::model::{Bound, Curve, Factor, NMinusOne, Rule};

/// How many open goals are tried for a step whose number is `_`.
const GOALS_TRIED: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    CubeRoot,
    SquareRoot,
    /// The lemma for one large prime of N − 1, which leaves that prime as a goal.
    OnePrime,
    Lucas,
    Curve,
}

impl Kind {
    pub fn of(token: Token) -> Option<Self> {
        let kinds = [
            Self::CubeRoot,
            Self::SquareRoot,
            Self::Lucas,
            Self::Curve,
            Self::OnePrime,
        ];
        let found = super::command::STEPS
            .iter()
            .zip(kinds)
            .find(|(name, _)| token.is_any_of(&[name]));
        found.map(|(_, kind)| kind)
    }

    /// With N.
    pub fn arity(self) -> usize {
        match self {
            Self::Lucas => 2,
            Self::SquareRoot | Self::OnePrime => 3,
            Self::CubeRoot => 4,
            Self::Curve => 7,
        }
    }

    /// From the arguments after N, if each is of its type.
    pub fn rule(self, arguments: &[Value]) -> Option<Rule> {
        Some(match (self, arguments) {
            (Self::Lucas, [p]) => Rule::LucasLehmer {
                p: exponent(&natural(p)?),
            },
            (Self::SquareRoot, [witness, list]) => {
                n_minus_one(factors(list)?, natural(witness)?, Bound::SquareRoot)
            }
            (Self::OnePrime, [prime, witness]) => n_minus_one(
                vec![Factor::new(natural(prime)?, 1)],
                natural(witness)?,
                Bound::SquareRoot,
            ),
            (Self::CubeRoot, [witness, list, root]) => {
                let bound = Bound::CubeRoot {
                    m: big(1),
                    root: Some(natural(root)?),
                };
                n_minus_one(factors(list)?, natural(witness)?, bound)
            }
            (Self::Curve, [cofactor, list, a, b, x, y]) => Rule::Curve(Box::new(Curve {
                a: integer(a)?.clone(),
                b: integer(b)?.clone(),
                x: integer(x)?.clone(),
                y: integer(y)?.clone(),
                cofactor: natural(cofactor)?,
                order: factors(list)?,
                points: None,
            })),
            _ => return None,
        })
    }
}

/// Of all the numbers in a value. One name may stand for a long number in many places.
pub fn bits(value: &Value) -> u64 {
    match value {
        Value::Number(n) => n.bits(),
        Value::Pair(x, y) => x.bits() + y.bits(),
        Value::List(items) => items.iter().map(bits).sum(),
        _ => 0,
    }
}

fn integer(value: &Value) -> Option<&BigInt> {
    match value {
        Value::Number(n) => Some(n),
        _ => None,
    }
}

pub fn natural(value: &Value) -> Option<BigUint> {
    integer(value)?.to_biguint()
}

/// One beyond a machine word fails in the checker as the largest word does.
fn exponent(number: &BigUint) -> u64 {
    number.to_u64().unwrap_or(u64::MAX)
}

fn factors(value: &Value) -> Option<Vec<Factor>> {
    let Value::List(items) = value else {
        return None;
    };
    let factor = |item: &Value| match item {
        Value::Pair(prime, power) => Some(Factor::new(
            prime.to_biguint()?,
            exponent(&power.to_biguint()?),
        )),
        _ => None,
    };
    items.iter().map(factor).collect()
}

fn n_minus_one(factors: Vec<Factor>, witness: BigUint, bound: Bound) -> Rule {
    let witness = Arc::new(witness);
    let factors = factors
        .into_iter()
        .map(|factor| factor.with_witness(Arc::clone(&witness)));
    Rule::NMinusOne(NMinusOne {
        factors: factors.collect(),
        bound,
        cofactor: None,
    })
}

/// The numbers that the present proof has yet to prove, the next one first.
#[derive(Default)]
pub struct Goals(pub VecDeque<BigUint>);

impl Goals {
    /// The number that `_` stands for: the next goal, unless the step's primes fit only a later one.
    pub fn take_for(&mut self, arguments: &[Value]) -> Option<BigUint> {
        let factors = arguments.iter().find_map(factors).unwrap_or_default();
        let fits = |n: &BigUint| {
            let mut below = neighbour(n, false);
            let mut tried = factors.iter().take(GOALS_TRIED);
            tried.all(|factor| remove_factor(&mut below, &factor.prime) >= factor.exponent)
        };
        let is_open = self.0.len() > 1;
        let fitting = self
            .0
            .iter()
            .take(GOALS_TRIED)
            .position(|n| is_open && fits(n));
        self.0.remove(fitting.unwrap_or(0))
    }

    pub fn settle(&mut self, n: &BigUint) {
        if let Some(index) = self.0.iter().take(GOALS_TRIED).position(|goal| goal == n) {
            self.0.remove(index);
        }
    }
}
