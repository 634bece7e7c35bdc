//! The curve and the point for one link of the chain.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::class_polynomial::j_invariant;
use super::search::Link;
use crate::math::arithmetic::elliptic::{EllipticCurve, Multiple};
use crate::math::arithmetic::modular::{centred, jacobi, power, reduce};
use crate::math::certificate::model::{Curve, Factor, Rule, Step};
use crate::math::control::{Control, Work};

/// Enough to meet each of six twists many times over, even where small numbers are mostly squares.
const TRIES: u32 = 100_000;

pub fn step(link: &Link, control: &Control) -> Work<Option<Step>> {
    let field = &link.squares.field;
    let n = field.modulus();
    let family = match link.discriminant.size {
        3 => Family::Sextic,
        4 => Family::Quartic,
        _ => {
            let Some(j) = j_invariant(&link.discriminant, &link.roots, &link.squares, control)?
            else {
                return Ok(None);
            };
            let j = field.leave(&j);
            let k = (n + 1728u32 - &j) % n;
            Family::Quadratic {
                a: &j * &k * 3u32 % n,
                b: &j * &k * &k * 2u32 % n,
            }
        }
    };
    let mut wrong_twists = Vec::new();
    for seed in 2..TRIES {
        control.check()?;
        let Trial { a, b, x, y, twist } = family.trial(seed, n, control)?;
        if twist.is_zero() || wrong_twists.contains(&twist) {
            continue;
        }
        let curve = EllipticCurve::new(field, &a);
        let Multiple::Finite(point) =
            curve.multiply(&curve.point(&x, &y), &link.cofactor, control)?
        else {
            continue;
        };
        // The last twist must be the right one, and the checker will confirm it.
        if wrong_twists.len() + 1 == link.discriminant.twists()
            || curve.annihilates(&point, &link.prime, control)?
        {
            let curve = Curve {
                a: centred(&a, n),
                b: centred(&b, n),
                x: x.into(),
                y: y.into(),
                cofactor: link.cofactor.clone(),
                order: vec![Factor::new(link.prime.clone(), 1)],
                points: None,
            };
            return Ok(Some(Step::new(n, Rule::Curve(Box::new(curve)))));
        }
        wrong_twists.push(twist);
    }
    Ok(None)
}

/// The curves with one j-invariant.
enum Family {
    /// y² = x³ + b.
    Sextic,
    /// y² = x³ + ax.
    Quartic,
    Quadratic {
        a: BigUint,
        b: BigUint,
    },
}

/// A curve of the family with a point on it, and a label that is the same for isomorphic curves.
struct Trial {
    a: BigUint,
    b: BigUint,
    x: BigUint,
    y: BigUint,
    twist: BigUint,
}

impl Family {
    /// Chooses the point first and the curve to fit it, which needs no square root.
    fn trial(&self, seed: u32, n: &BigUint, control: &Control) -> Work<Trial> {
        let Self::Quadratic { a, b } = self else {
            let x = BigUint::from(1u32);
            let y = BigUint::from(seed);
            let coefficient = (&y * &y - 1u32) % n;
            let (twists, a, b) = match self {
                Self::Sextic => (6u32, BigUint::ZERO, coefficient.clone()),
                _ => (4, coefficient.clone(), BigUint::ZERO),
            };
            let twist = power(&coefficient, &((n - 1u32) / twists), n, control)?;
            return Ok(Trial { a, b, x, y, twist });
        };
        let x = BigUint::from(seed);
        let scale = (x.pow(3) + a * &x + b) % n;
        let y = &scale * &scale % n;
        let twist = reduce(&BigInt::from(jacobi(&scale, n)), n);
        Ok(Trial {
            a: a * &y % n,
            b: b * &y * &scale % n,
            x: x * scale % n,
            y,
            twist,
        })
    }
}
