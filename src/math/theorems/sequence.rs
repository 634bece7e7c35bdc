//! Theorems 5.1 to 5.4, on K_n and the sequence S_m.

use num_traits::Zero;

use super::{Case, Check, Theorem, Variable, check};
use crate::math::arithmetic::big;
use crate::math::arithmetic::decimal::{short, subscript, superscript};
use crate::math::control::Work;
use crate::math::group::kn::{Kn, Sequence};
use crate::math::group::monoid::Monoid;
use crate::math::primality::lucas_lehmer::Ending;
use crate::math::primality::run::{State, run_to};
use crate::math::verdict::Verdict;

pub fn conclusion(theorem: Theorem, case: &mut Case) -> Work<Check> {
    if theorem == Theorem::LucasLehmer {
        return lucas_lehmer(case);
    }
    let kn = Kn(case.number(Variable::Modulus, big(31)));
    match theorem {
        Theorem::InversePair => {
            let product = kn.mul(&kn.w(), &kn.v());
            Ok(check(
                product == kn.identity(),
                format!("{} ⊙ {} = {product}", kn.w(), kn.v()),
            ))
        }
        Theorem::SequenceIdentity => {
            let m = case.word(Variable::Doublings, 2);
            let Sequence { sum, doubling, .. } = kn.sequence(m, case.control)?;
            let text = format!(
                "{} ⊕ {} = {sum}, and S{} ≡ {}",
                doubling.w_power,
                doubling.v_power,
                subscript(m),
                short(&doubling.s)
            );
            Ok(check(sum == kn.pair(doubling.s, big(0)), text))
        }
        _ => order_of_w(&kn, case),
    }
}

fn order_of_w(kn: &Kn, case: &mut Case) -> Work<Check> {
    let first_zero = kn
        .doublings()
        .take(130)
        .take_while(|_| kn.0.bits() <= 128)
        .position(|doubling| doubling.s.is_zero());
    let m = case.word(Variable::Doublings, first_zero.unwrap_or(1) as u64 + 2);
    let doubling = kn.doubling(m - 2, case.control)?;
    case.assume(kn.0 > big(2), format!("n > 2: n = {}", short(&kn.0)));
    case.assume(
        doubling.s.is_zero(),
        format!(
            "n divides S{0}: S{0} ≡ {1}",
            subscript(m - 2),
            short(&doubling.s)
        ),
    );
    let half = kn.mul(&doubling.w_power, &doubling.w_power);
    let whole = kn.mul(&half, &half);
    let is_one_early = half == kn.identity();
    let remark = if is_one_early {
        ", but the first is 1 already"
    } else {
        ""
    };
    let (early, late) = (superscript(m - 1), superscript(m));
    let text = format!("w has order 2{late}: w^(2{early}) = {half}, w^(2{late}) = {whole}{remark}");
    Ok(check(
        half == kn.minus_one() && whole == kn.identity() && !is_one_early,
        text,
    ))
}

fn lucas_lehmer(case: &mut Case) -> Work<Check> {
    let p = case.word(Variable::Exponent, 7);
    let (last, name) = (
        run_to(State::first(p), p - 2, case.control)?,
        format!("M{}", subscript(p)),
    );
    case.assume(p > 2, format!("p > 2: p = {p}"));
    case.assume(
        last.residue.is_zero(),
        format!(
            "{name} divides S{0}: S{0} ≡ {1}",
            subscript(p - 2),
            short(&last.residue)
        ),
    );
    let ending = Ending::of(&last, case.control)?;
    let factor = ending
        .factor()
        .map(|factor| format!(": no, {} divides it", short(&factor)))
        .unwrap_or_default();
    Ok(check(
        ending.verdict() == Verdict::Prime,
        format!("{name} is prime{factor}"),
    ))
}
