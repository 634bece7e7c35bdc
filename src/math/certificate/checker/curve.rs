//! The step of Goldwasser and Kilian. Modulo any prime factor p of N, the curve has a point of
//! order Q, so it has at least Q points. It has at most (√p + 1)², so p cannot be as small as √N.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::condition::{Checklist, Requirement, Value, value};
use super::factors;
use crate::math::arithmetic::big;
use crate::math::arithmetic::elliptic::{EllipticCurve, Multiple};
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::modular::{centred, reduce};
use crate::math::arithmetic::montgomery::Montgomery;
use crate::math::certificate::model::Curve;
use crate::math::control::{Control, Work};

pub fn check(list: &mut Checklist, n: &BigUint, rule: &Curve, control: &Control) -> Work<()> {
    if !list.require(
        Requirement::CoprimeToSix,
        n.bits() > 1 && gcd(n, &big(6)).is_one(),
        [value("N", n)],
    ) {
        return Ok(());
    }
    let [a, b, x, y] =
        [&rule.a, &rule.b, &rule.x, &rule.y].map(|coefficient| reduce(coefficient, n));
    let common = gcd(&((a.pow(3) * 4u32 + b.pow(2) * 27u32) % n), n);
    let values = [
        value("A", &centred(&a, n)),
        value("B", &centred(&b, n)),
        value("gcd", &common),
    ];
    list.require(Requirement::Nonsingular, common.is_one(), values);
    let is_on_curve = &y * &y % n == (x.pow(3) + &a * &x + &b) % n;
    list.require(
        Requirement::OnCurve,
        is_on_curve,
        [value("x", &x), value("y", &y)],
    );
    let Some(order) = factors::product(list, &rule.order, n) else {
        return Ok(());
    };
    if !check_sizes(list, n, rule, &order) {
        return Ok(());
    }
    let field = Montgomery::new(n);
    let curve = EllipticCurve::new(&field, &a);
    let multiple = curve.multiply(&curve.point(&x, &y), &rule.cofactor, control)?;
    require_finite(
        list,
        Requirement::CofactorLeavesPoint,
        &multiple,
        value("S", &rule.cofactor),
    );
    let Multiple::Finite(point) = multiple else {
        return Ok(());
    };
    list.require(
        Requirement::OrderAnnihilates,
        curve.annihilates(&point, &order, control)?,
        [value("Q", &order)],
    );
    for factor in rule.order.iter().filter(|factor| factor.prime != order) {
        let multiple = curve.multiply(&point, &(&order / &factor.prime), control)?;
        require_finite(
            list,
            Requirement::OrderIsExact,
            &multiple,
            value("q", &factor.prime),
        );
    }
    Ok(())
}

/// Returns whether the scalars are of a size worth multiplying by.
fn check_sizes(list: &mut Checklist, n: &BigUint, rule: &Curve, order: &BigUint) -> bool {
    let points = BigInt::from(&rule.cofactor * order);
    if let Some(stated) = &rule.points {
        list.expect(
            Requirement::StatedPoints,
            *stated == points,
            [value("given", stated), value("S·Q", &points)],
        );
    }
    // Coqprime does not ask that S·Q be the number of points, so only a stated number is held to the interval.
    let trace = BigInt::from(n + 1u32) - &points;
    let is_plausible = match rule.points {
        Some(_) => trace.magnitude().pow(2) <= n * 4u32,
        None => points.bits() <= 2 * n.bits() + 64,
    };
    let is_plausible = list.expect(
        Requirement::Hasse,
        is_plausible,
        [value("N + 1 − S·Q", &trace)],
    );
    list.require(
        Requirement::CurveBound,
        exceeds_hasse_at_root(order, n),
        [value("Q", order)],
    );
    is_plausible
}

/// Q > (N^(1/4) + 1)² is (√Q − 1)⁴ > N, that is Q² + 6Q + 1 − N > 4(Q + 1)√Q.
fn exceeds_hasse_at_root(order: &BigUint, n: &BigUint) -> bool {
    let polynomial = order * order + order * 6u32 + 1u32;
    !order.is_zero()
        && polynomial > *n
        && (polynomial - n).pow(2) > (order + 1u32).pow(2) * order * 16u32
}

fn require_finite(
    list: &mut Checklist,
    requirement: Requirement,
    multiple: &Multiple,
    scalar: Value,
) {
    let mut values = vec![scalar];
    if let Multiple::Split(factor) = multiple {
        values.push(value("factor of N", factor));
    }
    list.require(requirement, matches!(multiple, Multiple::Finite(_)), values);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exact_bound_agrees_with_real_numbers() {
        for (n, order) in (2..3_000u64).flat_map(|n| (1..90u64).map(move |order| (n, order))) {
            let expected = order as f64 > ((n as f64).sqrt().sqrt() + 1.0).powi(2);
            assert_eq!(
                exceeds_hasse_at_root(&big(order), &big(n)),
                expected,
                "{n} {order}"
            );
        }
    }
}
