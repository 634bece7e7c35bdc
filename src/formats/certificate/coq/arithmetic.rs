//! Arithmetic on which Coq's types of number agree. Where they differ, there is no answer.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::builtin::{Binary, Unary};
use crate::formats::expression::integer::{factorial, power, times};

pub fn unary(operation: Unary, x: &BigInt) -> Option<BigInt> {
    match operation {
        Unary::Convert => x.is_positive().then(|| x.clone()),
        Unary::Negate => Some(-x),
        Unary::Successor => Some(x + 1),
        Unary::Predecessor => difference(x, &1.into()),
        Unary::Digit(digit) => Some(x * 2 + digit),
        Unary::Factorial(offset) => {
            Some(BigInt::from(factorial(x).ok()?) + offset).filter(Signed::is_positive)
        }
    }
}

pub fn binary(operation: Binary, x: &BigInt, y: &BigInt) -> Option<BigInt> {
    match operation {
        Binary::Add => Some(x + y),
        Binary::Subtract => difference(x, y),
        Binary::Multiply => times(x, y).ok(),
        Binary::Divide => (!y.is_zero()).then(|| x.div_floor(y)),
        Binary::Remainder => (!y.is_zero()).then(|| x.mod_floor(y)),
        Binary::Power => power(x, y).ok(),
        Binary::Shift => times(x, &power(&2.into(), y).ok()?).ok(),
    }
}

/// `positive` stops at 1 and `nat` at 0. Only a negative operand shows that the type is `Z`.
fn difference(x: &BigInt, y: &BigInt) -> Option<BigInt> {
    (x > y || x.is_negative() || y.is_negative()).then(|| x - y)
}
