//! One congruence in one unknown: telling its kind, and solving it by the method for that kind.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::classes::Classes;
use super::expansion::{Expansion, Shape, Sum};
use super::linear::{Linear, difference};
use super::logarithm::{Exponents, Logarithm};
use super::polynomial::Polynomial;
use super::reach::{Beyond, Reached};
use super::roots::Roots;
use super::term::{Operation, Term};
use super::working::{Step, Working, settled};
use crate::math::arithmetic::big;
use crate::math::control::Control;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Congruence {
    pub left: Term,
    pub right: Term,
    pub n: BigUint,
}

#[derive(Clone, Debug)]
pub struct Solved {
    pub congruence: Congruence,
    /// The working for its constant parts.
    pub constants: Vec<Step>,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// A constant part needs an inverse that does not exist.
    Undefined,
    Linear(Box<Linear>),
    /// `scaled` is the inverse of the leading coefficient, if the congruence was multiplied by it.
    Polynomial {
        collected: Polynomial,
        scaled: Option<BigUint>,
        roots: Box<Roots>,
    },
    Logarithm(Box<Logarithm>),
}

/// All the solutions of a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answers {
    None,
    /// Numbers that do not repeat.
    Numbers(Vec<BigUint>),
    /// At least one.
    Classes(Classes),
    /// An exponent from `least` on, in steps of `period`, with no solution a period before it.
    From {
        least: BigUint,
        period: BigUint,
    },
    TooMany {
        count: BigUint,
        modulus: BigUint,
    },
}

impl Answers {
    pub fn least(&self) -> Option<&BigUint> {
        match self {
            Self::None | Self::TooMany { .. } => None,
            Self::Numbers(numbers) => numbers.first(),
            Self::Classes(classes) => classes.residues.first(),
            Self::From { least, .. } => Some(least),
        }
    }
}

impl From<Classes> for Answers {
    fn from(classes: Classes) -> Self {
        if classes.is_empty() {
            Self::None
        } else {
            Self::Classes(classes)
        }
    }
}

impl Solved {
    pub fn new(congruence: &Congruence, control: &Control) -> Reached<Self> {
        let Congruence { left, right, n } = congruence;
        let mut working = Working::new(control);
        let mut expansion = Expansion {
            working: &mut working,
            n,
        };
        let [moving, fixed] = if left.has_unknown() {
            [left, right]
        } else {
            [right, left]
        };
        let kind = match settled(expansion.binary(Operation::Subtract, moving, fixed))? {
            Some(sum) => Kind::of(sum, n, control)?,
            None => Kind::Undefined,
        };
        Ok(Self {
            congruence: congruence.clone(),
            constants: working.steps,
            kind,
        })
    }

    pub fn answers(&self) -> Answers {
        match &self.kind {
            Kind::Undefined => Answers::None,
            Kind::Linear(linear) => Classes::of_linear(linear).into(),
            Kind::Polynomial { roots, .. } => match &roots.roots {
                Some(classes) => classes.clone().into(),
                None => Answers::TooMany {
                    count: roots.count.clone(),
                    modulus: roots.n.clone(),
                },
            },
            Kind::Logarithm(logarithm) => match logarithm.exponents.clone() {
                None => Answers::None,
                Some(Exponents {
                    least,
                    period: None,
                }) => Answers::Numbers(vec![least]),
                Some(Exponents {
                    least,
                    period: Some(period),
                }) if least < period => Classes::new([least], &period).into(),
                Some(Exponents {
                    least,
                    period: Some(period),
                }) => Answers::From { least, period },
            },
        }
    }
}

impl Kind {
    /// For the congruence `sum` ≡ 0.
    fn of(mut sum: Sum, n: &BigUint, control: &Control) -> Reached<Self> {
        sum.retain(|_, coefficient| !(&*coefficient % n).is_zero());
        if sum.keys().any(|shape| shape.base.is_some()) {
            let constant = sum.remove(&Shape::default()).unwrap_or_default();
            return match (sum.pop_first(), sum.is_empty()) {
                (
                    Some((
                        Shape {
                            base: Some(base),
                            degree,
                        },
                        coefficient,
                    )),
                    true,
                ) if degree.is_zero() => {
                    let target = difference(&big(0), &constant, n);
                    Ok(Self::Logarithm(Box::new(Logarithm::new(
                        &coefficient,
                        &base,
                        &target,
                        n,
                        control,
                    )?)))
                }
                _ => Err(Beyond::Form),
            };
        }
        let collected = Polynomial::new(
            sum.into_iter()
                .map(|(shape, coefficient)| (shape.degree, coefficient)),
        );
        let degree = collected.degree();
        if degree <= big(1) {
            let linear = Linear::new(&collected.coefficient(1), &collected.target(n), n, control)?;
            return Ok(Self::Linear(Box::new(linear)));
        }
        // Only cx^k ≡ b gains by losing its coefficient.
        let leading = &collected.terms[&degree];
        let is_single = collected
            .terms
            .keys()
            .filter(|degree| !degree.is_zero())
            .count()
            == 1;
        let scaled = (is_single && !leading.is_one())
            .then(|| leading.modinv(n))
            .flatten();
        let scale = scaled.clone().unwrap_or(big(1));
        let terms = collected.terms.iter();
        let f = Polynomial::new(
            terms.map(|(degree, coefficient)| (degree.clone(), coefficient * &scale % n)),
        );
        Ok(Self::Polynomial {
            collected,
            scaled,
            roots: Box::new(Roots::new(f, n, control)?),
        })
    }
}
