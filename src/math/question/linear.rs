//! Inverses, and the congruence ax ≡ b.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::math::arithmetic::euclid::Euclid;
use crate::math::arithmetic::lehmer::gcd;
use crate::math::control::{Control, Work};

/// Enough for every pair of numbers below 10^8, by Lamé's theorem.
const DIVISIONS_KEPT: usize = 40;

pub fn euclid(m: &BigUint, n: &BigUint, control: &Control) -> Work<Euclid> {
    Euclid::new(m, n, DIVISIONS_KEPT, control)
}

/// ax ≡ b (mod n), with a and b below n.
#[derive(Clone, Debug)]
pub struct Linear {
    pub a: BigUint,
    pub b: BigUint,
    pub n: BigUint,
    /// Of a and n.
    pub gcd: BigUint,
    /// `None` if the gcd does not divide b.
    pub divided: Option<Divided>,
}

/// The congruence with its gcd divided out, so that a has an inverse.
#[derive(Clone, Debug)]
pub struct Divided {
    pub a: BigUint,
    pub b: BigUint,
    pub n: BigUint,
    pub euclid: Euclid,
    pub inverse: BigUint,
    pub x: BigUint,
}

impl Linear {
    pub fn new(a: &BigUint, b: &BigUint, n: &BigUint, control: &Control) -> Work<Self> {
        let mut linear = Self {
            a: a % n,
            b: b % n,
            n: n.clone(),
            gcd: gcd(n, &(a % n)),
            divided: None,
        };
        if (&linear.b % &linear.gcd).is_zero() {
            let [a, b, n] = [&linear.a, &linear.b, n].map(|number| number / &linear.gcd);
            let euclid = euclid(&n, &a, control)?;
            let inverse = euclid.inverse().expect("the gcd is divided out");
            let x = &inverse * &b % &n;
            linear.divided = Some(Divided {
                a,
                b,
                n,
                euclid,
                inverse,
                x,
            });
        }
        Ok(linear)
    }
}

/// a − b modulo n.
pub fn difference(a: &BigUint, b: &BigUint, n: &BigUint) -> BigUint {
    (a + n - b % n) % n
}
