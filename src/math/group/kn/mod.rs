//! K_n: the numbers a + b√3 modulo n, written as pairs (a, b).

pub mod circle;
pub mod plane;

use num_bigint::BigUint;

use super::monoid::Monoid;
use super::residues::Scalar;
use crate::math::arithmetic::big;
use crate::math::arithmetic::lehmer::{self, CommonFactor};
use crate::math::control::{Control, Work};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pair<T = BigUint> {
    pub a: T,
    pub b: T,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kn<T = BigUint>(pub T);

impl<T: Scalar> Kn<T> {
    pub fn pair(&self, a: T, b: T) -> Pair<T> {
        Pair {
            a: a.mod_floor(&self.0),
            b: b.mod_floor(&self.0),
        }
    }

    /// 2 + √3.
    pub fn w(&self) -> Pair<T> {
        self.pair(2.into(), 1.into())
    }

    /// 2 − √3.
    pub fn v(&self) -> Pair<T> {
        self.conjugate(&self.w())
    }

    pub fn conjugate(&self, x: &Pair<T>) -> Pair<T> {
        self.pair(x.a.clone(), self.0.clone() - x.b.clone())
    }

    pub fn negated(&self, x: &Pair<T>) -> Pair<T> {
        self.pair(self.0.clone() - x.a.clone(), self.0.clone() - x.b.clone())
    }

    pub fn add(&self, x: &Pair<T>, y: &Pair<T>) -> Pair<T> {
        self.pair(x.a.clone() + y.a.clone(), x.b.clone() + y.b.clone())
    }

    /// The product in Z[√3], before it is reduced.
    pub fn plain_product(x: &Pair<T>, y: &Pair<T>) -> Pair<T> {
        let times = |left: &T, right: &T| left.clone() * right.clone();
        Pair {
            a: times(&x.a, &y.a) + T::from(3) * times(&x.b, &y.b),
            b: times(&x.a, &y.b) + times(&x.b, &y.a),
        }
    }

    /// a² − 3b².
    pub fn norm(&self, x: &Pair<T>) -> T {
        self.mul(x, &self.conjugate(x)).a
    }
}

impl Kn {
    /// The conjugate divided by the norm.
    pub fn inverse(&self, x: &Pair) -> Result<Pair, CommonFactor> {
        let scale = lehmer::inverse(&self.norm(x), &self.0)?;
        Ok(self.mul(&self.conjugate(x), &self.pair(scale, big(0))))
    }

    /// w^(2^m), v^(2^m) and S_m for m = 0, 1, 2, …, each from its own recurrence.
    pub fn doublings(&self) -> impl Iterator<Item = Doubling> + '_ {
        let first = Doubling {
            w_power: self.w(),
            v_power: self.v(),
            s: big(4) % &self.0,
        };
        std::iter::successors(Some(first), |last| {
            Some(Doubling {
                w_power: self.mul(&last.w_power, &last.w_power),
                v_power: self.mul(&last.v_power, &last.v_power),
                s: (&last.s * &last.s + &self.0 * 2u32 - 2u32) % &self.0,
            })
        })
    }

    pub fn hands(&self, exponent: &BigUint, control: &Control) -> Work<Hands> {
        let w_power = self.power(&self.w(), exponent, control)?;
        let v_power = self.conjugate(&w_power);
        Ok(Hands {
            sum: self.add(&w_power, &v_power),
            w_power,
            v_power,
        })
    }

    pub fn profile(&self, x: &Pair) -> Profile {
        Profile {
            norm: self.norm(x),
            inverse: self.inverse(x),
        }
    }

    pub fn doubling(&self, m: u64, control: &Control) -> Work<Doubling> {
        let mut doublings = self.doublings();
        for _ in doublings.by_ref().take(m as usize) {
            control.check()?;
        }
        Ok(doublings.next().expect("the doublings have no end"))
    }
}

/// A power of w, and its mirror image, which is the same power of v.
pub struct Hands {
    pub w_power: Pair,
    pub v_power: Pair,
    pub sum: Pair,
}

pub struct Profile {
    pub norm: BigUint,
    pub inverse: Result<Pair, CommonFactor>,
}

#[derive(Clone, Debug)]
pub struct Doubling {
    pub w_power: Pair,
    pub v_power: Pair,
    pub s: BigUint,
}

impl<T: Scalar> Monoid for Kn<T> {
    type Element = Pair<T>;

    fn identity(&self) -> Pair<T> {
        self.pair(T::one(), T::zero())
    }

    fn mul(&self, x: &Pair<T>, y: &Pair<T>) -> Pair<T> {
        let Pair { a, b } = Self::plain_product(x, y);
        self.pair(a, b)
    }

    fn is_unit(&self, x: &Pair<T>) -> bool {
        self.norm(x).is_coprime_to(&self.0)
    }
}
