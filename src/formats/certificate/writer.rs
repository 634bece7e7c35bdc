//! What the writers of all formats share.

use num_bigint::{BigInt, BigUint};

use crate::formats::digits::short;
use crate::math::arithmetic::big;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::certificate::model::{Bound, Curve, Factor, NMinusOne};

/// The step for this number is outside the dialect of the format that was asked for.
#[derive(Debug, thiserror::Error)]
#[error("this format cannot hold the step for {}", short(.0))]
pub struct Unwritable(pub BigUint);

pub type Written<T = String> = Result<T, Unwritable>;

/// The other formats know Proth's theorem only as a case of Pocklington's.
pub fn proth_as_pocklington(n: &BigUint, witness: &BigUint) -> NMinusOne {
    let factors = vec![Factor {
        prime: big(2),
        exponent: ProthForm::split(n).k,
        witness: Some(witness.clone().into()),
    }];
    NMinusOne {
        factors,
        bound: Bound::SquareRoot,
        cofactor: None,
    }
}

/// Pépin's theorem is Proth's with the witness 3.
pub fn pepin_as_pocklington(n: &BigUint) -> NMinusOne {
    proth_as_pocklington(n, &big(3))
}

pub fn witness<'a>(n: &BigUint, factor: &'a Factor) -> Written<&'a BigUint> {
    factor
        .witness
        .as_deref()
        .ok_or_else(|| Unwritable(n.clone()))
}

/// The order of the point, for the formats in which it must be a prime.
pub fn prime_order<'a>(n: &BigUint, curve: &'a Curve) -> Written<&'a BigUint> {
    match &curve.order[..] {
        [factor] if factor.exponent == 1 => Ok(&factor.prime),
        _ => Err(Unwritable(n.clone())),
    }
}

/// N + 1 less the number of points.
pub fn trace(n: &BigUint, curve: &Curve) -> Written<BigInt> {
    Ok(BigInt::from(n + 1u32) - BigInt::from(&curve.cofactor * prime_order(n, curve)?))
}
