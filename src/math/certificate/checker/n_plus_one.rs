//! Theorem 15 of Brillhart, Lehmer and Selfridge (1975). The two conditions on the Lucas sequence
//! make every prime factor of N equal to ±1 modulo 2q, which leaves no room for two of them.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::condition::{Checklist, Requirement, value};
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::modular::{jacobi, reduce};
use crate::math::arithmetic::montgomery::Montgomery;
use crate::math::certificate::model::NPlusOne;
use crate::math::control::{Control, Work};

pub fn check(list: &mut Checklist, n: &BigUint, rule: &NPlusOne, control: &Control) -> Work<()> {
    if !list.expect(
        Requirement::OddAboveOne,
        n.bits() > 1 && n.is_odd(),
        [value("N", n)],
    ) {
        return Ok(());
    }
    let (q, above) = (&rule.prime, n + 1u32);
    let cofactor = rule
        .cofactor
        .clone()
        .unwrap_or_else(|| &above / q.max(&BigUint::one()));
    let divides = q.bits() > 1 && q.is_odd() && &cofactor * q == above;
    if !list.require(
        Requirement::OddDivisorAbove,
        divides,
        [value("S", &cofactor), value("q", q)],
    ) {
        return Ok(());
    }
    let square = (q * 2u32 - 1u32).pow(2);
    list.require(
        Requirement::LucasBound,
        square > *n,
        [value("(2q − 1)²", &square), value("N", n)],
    );
    let symbol = jacobi(
        &reduce(&(&rule.lucas_p * &rule.lucas_p - &rule.lucas_q * 4), n),
        n,
    );
    let values = [
        value("P", &rule.lucas_p),
        value("Q", &rule.lucas_q),
        value("(D/N)", &symbol),
    ];
    list.require(Requirement::NonResidue, symbol == -1, values);
    let field = Montgomery::new(n);
    let term = |index: BigUint| {
        field.lucas_v(
            &reduce(&rule.lucas_p, n),
            &reduce(&rule.lucas_q, n),
            &index,
            control,
        )
    };
    let (half, early) = (term(above >> 1)?, term(cofactor >> 1)?);
    list.require(Requirement::LucasHalf, half.is_zero(), [value("V", &half)]);
    let common = gcd(&early, n);
    list.require(
        Requirement::LucasCofactor,
        common.is_one(),
        [value("V", &early), value("gcd", &common)],
    );
    Ok(())
}
