//! Arithmetic in K_n that shows its working.

use num_bigint::BigUint;
use num_traits::One;

use super::kn::{Kn, Pair};
use super::monoid::Monoid;
use crate::math::arithmetic::decimal::{short, superscript};
use crate::math::control::{Control, Stopped};

/// A power with a longer exponent is given without its steps.
const MOST_BITS_SHOWN: u64 = 12;

pub enum Operation {
    Sum(Pair, Pair),
    Product(Pair, Pair),
    Power(Pair, BigUint),
    Inverse(Pair),
}

#[derive(Clone, Debug)]
pub struct Calculation {
    pub value: Pair,
    pub working: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum CalculationError {
    #[error("{pair} has no inverse: its norm {} shares the factor {} with n", short(.norm), short(.common))]
    NoInverse {
        pair: Pair,
        norm: BigUint,
        common: BigUint,
    },
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

pub struct Calculator<'a> {
    pub kn: &'a Kn,
    pub working: Vec<String>,
    control: &'a Control,
}

impl<'a> Calculator<'a> {
    pub fn new(kn: &'a Kn, control: &'a Control) -> Self {
        Self {
            kn,
            working: Vec::new(),
            control,
        }
    }

    pub fn apply(&mut self, operation: Operation) -> Result<Pair, CalculationError> {
        self.control.check()?;
        let kn = self.kn;
        let (result, line) = match operation {
            Operation::Sum(x, y) => {
                let [a, b, c, d] = [&x.a, &x.b, &y.a, &y.b].map(short);
                (kn.add(&x, &y), format!("{x} ⊕ {y} = ({a}+{c}, {b}+{d})"))
            }
            Operation::Product(x, y) => {
                let [a, b, c, d] = [&x.a, &x.b, &y.a, &y.b].map(short);
                (
                    kn.mul(&x, &y),
                    format!("{x} ⊙ {y} = ({a}·{c} + 3·{b}·{d}, {a}·{d} + {b}·{c})"),
                )
            }
            Operation::Inverse(x) => {
                let norm = kn.norm(&x);
                match kn.inverse(&x) {
                    Ok(inverse) => (
                        inverse,
                        format!(
                            "{x}⁻¹ = conjugate / norm = {} / {}",
                            kn.conjugate(&x),
                            short(&norm)
                        ),
                    ),
                    Err(common) => {
                        return Err(CalculationError::NoInverse {
                            pair: x,
                            norm,
                            common: common.0,
                        });
                    }
                }
            }
            Operation::Power(x, exponent) if exponent.is_one() => return Ok(x),
            Operation::Power(x, exponent) if (2..=MOST_BITS_SHOWN).contains(&exponent.bits()) => {
                return Ok(self.stepped_power(&x, &exponent));
            }
            Operation::Power(x, exponent) => (
                kn.power(&x, &exponent, self.control)?,
                format!("{x}{}", superscript(short(&exponent))),
            ),
        };
        self.working.push(format!("{line} ≡ {result}"));
        Ok(result)
    }

    fn stepped_power(&mut self, x: &Pair, exponent: &BigUint) -> Pair {
        (0..exponent.bits() - 1)
            .rev()
            .fold(x.clone(), |power, bit| {
                let square = self.kn.mul(&power, &power);
                let (result, times) = if exponent.bit(bit) {
                    (self.kn.mul(&square, x), format!(" ⊙ {x}"))
                } else {
                    (square, String::new())
                };
                let name = format!("{x}{}", superscript(exponent >> bit));
                let route = Some(format!("{power}²{times}")).filter(|route| *route != name);
                self.working.push(format!(
                    "{name}{} ≡ {result}",
                    route.map(|route| format!(" = {route}")).unwrap_or_default()
                ));
                result
            })
    }
}
