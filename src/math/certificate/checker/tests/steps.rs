//! Short ways to write a step.

use num_bigint::{BigInt, BigUint};

use crate::math::arithmetic::big;
use crate::math::certificate::checker::condition::Kind;
use crate::math::certificate::checker::conditions;
use crate::math::certificate::model::{
    Bound, Combined, Curve, Factor, Morrison, NMinusOne, NPlusOne, Rule, Step,
};
use crate::math::control::Control;

pub fn failures(n: impl Into<BigUint>, rule: Rule) -> Vec<Kind> {
    let conditions = conditions(&Step::new(&n.into(), rule), &Control::new()).unwrap();
    assert!(!conditions.is_empty());
    conditions
        .iter()
        .filter(|condition| !condition.holds)
        .map(|condition| Kind::from(&condition.requirement))
        .collect()
}

pub fn powers(factors: &[(u64, u64)]) -> Vec<Factor> {
    factors
        .iter()
        .map(|&(prime, exponent)| Factor::new(big(prime), exponent))
        .collect()
}

pub fn n_minus_one(factors: &[(u64, u64)], a: u64, bound: Bound) -> Rule {
    let factors = witnessed(factors, a);
    Rule::NMinusOne(NMinusOne {
        factors,
        bound,
        cofactor: None,
    })
}

pub fn pocklington(factors: &[(u64, u64)], a: u64) -> Rule {
    n_minus_one(factors, a, Bound::SquareRoot)
}

pub fn cube_root(factors: &[(u64, u64)], a: u64, m: u64) -> Rule {
    n_minus_one(
        factors,
        a,
        Bound::CubeRoot {
            m: big(m),
            root: None,
        },
    )
}

pub fn n_plus_one(prime: u64, p: i64, q: i64) -> Rule {
    Rule::NPlusOne(NPlusOne {
        prime: big(prime),
        lucas_p: p.into(),
        lucas_q: q.into(),
        cofactor: None,
    })
}

pub fn curve(
    [a, b, x, y]: [i64; 4],
    cofactor: u64,
    order: &[(u64, u64)],
    points: Option<i64>,
) -> Rule {
    let [a, b, x, y] = [a, b, x, y].map(BigInt::from);
    Rule::Curve(Box::new(Curve {
        a,
        b,
        x,
        y,
        cofactor: big(cofactor),
        order: powers(order),
        points: points.map(BigInt::from),
    }))
}

pub fn witnessed(factors: &[(u64, u64)], a: u64) -> Vec<Factor> {
    let with_witness = |factor: Factor| factor.with_witness(big(a));
    powers(factors).into_iter().map(with_witness).collect()
}

pub fn morrison(d: i64, factors: Vec<Factor>) -> Rule {
    Rule::Morrison(Morrison {
        d: d.into(),
        factors,
    })
}

pub fn combined(below: Vec<Factor>, d: i64, factors: Vec<Factor>) -> Rule {
    let above = Morrison {
        d: d.into(),
        factors,
    };
    Rule::Combined(Combined { below, above })
}

pub fn riesel(seed: u64) -> Rule {
    Rule::Riesel { seed: big(seed) }
}
