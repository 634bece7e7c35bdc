//! The congruence c·a^x ≡ b, for x from 0 upwards.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::iter::successors;

use num_bigint::BigUint;
use num_traits::{One, Pow, ToPrimitive, Zero};

use super::classes::{Classes, Merge};
use super::linear::{Linear, difference};
use super::number::{Totient, Vanishing};
use super::reach::{Beyond, Reached};
use crate::math::arithmetic::big;
use crate::math::arithmetic::factor::Factorisation;
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::modular::power;
use crate::math::control::Control;
use crate::math::survey::proved_factors;

/// A student lists the powers if there are no more than this many.
const MOST_LISTED: usize = 42;
/// Up to this order, a student's baby and giant steps are at most 16 each.
const STEPPED_UP_TO: u64 = 256;
/// The most baby steps, whose table takes about 140 MB.
const MOST_BABY_STEPS: u64 = 1 << 22;
/// An order with a prime of more bits would take over 2^28 giant steps, which is about half a minute.
pub const MOST_PRIME_BITS: u64 = 50;
/// The baby and the giant steps that are tried even so, in case the logarithm is small.
const STEPS_ON_THE_OFF_CHANCE: u64 = 1 << 16;

/// `least`, and with a period every `least` + k·period for k ≥ 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exponents {
    pub least: BigUint,
    pub period: Option<BigUint>,
}

#[derive(Clone, Debug)]
pub struct Logarithm {
    pub coefficient: BigUint,
    pub base: BigUint,
    pub target: BigUint,
    pub n: BigUint,
    pub method: Method,
    pub exponents: Option<Exponents>,
}

#[derive(Clone, Debug)]
pub enum Method {
    /// The values for x = 0, 1, …. The next one is again that for x = `returns_to`.
    Listed {
        values: Vec<BigUint>,
        returns_to: usize,
    },
    /// The target does not vanish where the powers do, so only the first few can give it.
    Early(Vanishing),
    Cyclic {
        vanishing: Vanishing,
        /// The congruence for a^x, modulo the part of n that is coprime to a.
        linear: Box<Linear>,
        /// `None` if that has no solution.
        unit: Option<Box<UnitLogarithm>>,
    },
}

/// base^x ≡ target, for a base that is a unit.
#[derive(Clone, Debug)]
pub struct UnitLogarithm {
    pub base: BigUint,
    pub target: BigUint,
    pub n: BigUint,
    /// `None` if the target is no unit.
    pub order: Option<Order>,
    pub way: Way,
    pub x: Option<BigUint>,
}

#[derive(Clone, Debug)]
pub struct Order {
    pub totient: Totient,
    pub factors: Factorisation,
    pub value: BigUint,
}

#[derive(Clone, Debug)]
pub enum Way {
    NoUnit {
        gcd: BigUint,
    },
    /// The target to the order is this, and not 1.
    WrongOrder {
        power: BigUint,
    },
    /// The target is 1.
    One,
    Steps(Steps),
    /// Pohlig and Hellman's method. A last part with no x ends it.
    ByPrimes {
        parts: Vec<PrimePart>,
        merges: Vec<Merge>,
    },
}

/// Baby steps base^j for j below `stride`, and giant steps target·leap^i.
#[derive(Clone, Debug)]
pub struct Steps {
    pub stride: u64,
    /// base^(−stride).
    pub leap: BigUint,
    pub meeting: Option<Meeting>,
    /// Both lists, if they are short.
    pub lists: Option<[Vec<BigUint>; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub struct Meeting {
    pub giant: u64,
    pub baby: u64,
}

/// The congruence raised to `cofactor`, which leaves a base of order q^`exponent`.
#[derive(Clone, Debug)]
pub struct PrimePart {
    pub q: BigUint,
    pub exponent: u64,
    pub cofactor: BigUint,
    pub base: BigUint,
    pub target: BigUint,
    /// The power of that base with order q.
    pub root: BigUint,
    /// The digits of x in base q, from the lowest, each with the power of `root` that it gives.
    pub digits: Vec<Digit>,
    pub x: Option<BigUint>,
}

#[derive(Clone, Debug)]
pub struct Digit {
    pub power: BigUint,
    pub steps: Steps,
}

impl Logarithm {
    pub fn new(
        coefficient: &BigUint,
        base: &BigUint,
        target: &BigUint,
        n: &BigUint,
        control: &Control,
    ) -> Reached<Self> {
        let (method, exponents) = match listed(coefficient, base, target, n) {
            Some(found) => found,
            None => by_theory(coefficient, base, target, n, control)?,
        };
        Ok(Self {
            coefficient: coefficient.clone(),
            base: base.clone(),
            target: target.clone(),
            n: n.clone(),
            method,
            exponents,
        })
    }
}

fn powers<'a>(
    first: &BigUint,
    factor: &'a BigUint,
    n: &'a BigUint,
) -> impl Iterator<Item = BigUint> + use<'a> {
    successors(Some(first % n), move |value| Some(value * factor % n))
}

fn listed(
    coefficient: &BigUint,
    base: &BigUint,
    target: &BigUint,
    n: &BigUint,
) -> Option<(Method, Option<Exponents>)> {
    let mut values = Vec::new();
    for value in powers(coefficient, base, n).take(MOST_LISTED + 1) {
        if let Some(returns_to) = values.iter().position(|earlier| *earlier == value) {
            let exponents = values
                .iter()
                .position(|value| value == target)
                .map(|least| Exponents {
                    least: least.into(),
                    period: (least >= returns_to).then(|| (values.len() - returns_to).into()),
                });
            return Some((Method::Listed { values, returns_to }, exponents));
        }
        values.push(value);
    }
    None
}

fn by_theory(
    coefficient: &BigUint,
    base: &BigUint,
    target: &BigUint,
    n: &BigUint,
    control: &Control,
) -> Reached<(Method, Option<Exponents>)> {
    let vanishing = Vanishing::new(base, coefficient, n, control)?;
    if !(target % &vanishing.shared).is_zero() {
        for (x, value) in (0..vanishing.from).zip(powers(coefficient, base, n)) {
            control.check()?;
            if value == *target {
                return Ok((
                    Method::Early(vanishing),
                    Some(Exponents {
                        least: big(x),
                        period: None,
                    }),
                ));
            }
        }
        return Ok((Method::Early(vanishing), None));
    }
    let linear = Box::new(Linear::new(
        coefficient,
        target,
        &vanishing.coprime,
        control,
    )?);
    let unit = match &linear.divided {
        Some(divided) => Some(Box::new(UnitLogarithm::new(
            base % &divided.n,
            &divided.x,
            &divided.n,
            control,
        )?)),
        None => None,
    };
    let exponents = unit.as_ref().and_then(|unit| {
        let period = &unit.order.as_ref()?.value;
        let from = big(vanishing.from);
        let least = difference(unit.x.as_ref()?, &from, period) + from;
        Some(Exponents {
            least,
            period: Some(period.clone()),
        })
    });
    Ok((
        Method::Cyclic {
            vanishing,
            linear,
            unit,
        },
        exponents,
    ))
}

impl Order {
    fn new(base: &BigUint, n: &BigUint, control: &Control) -> Reached<Self> {
        let totient = Totient::new(n, control)?;
        let hints: Vec<BigUint> = totient
            .factors
            .primes()
            .flat_map(|p| [p.clone(), p - 1u32])
            .collect();
        let mut factors = Factorisation::default();
        for (q, exponent) in proved_factors(&totient.value, &hints, control)?.iter() {
            let mut value = power(base, &(&totient.value / Pow::pow(q, exponent)), n, control)?;
            let mut needed = 0;
            while value != big(1) % n {
                value = power(&value, q, n, control)?;
                needed += 1;
            }
            factors.raise_to(q.clone(), needed);
        }
        Ok(Self {
            totient,
            value: factors.value(),
            factors,
        })
    }
}

impl UnitLogarithm {
    fn new(base: BigUint, target: &BigUint, n: &BigUint, control: &Control) -> Reached<Self> {
        let mut found = Self {
            base,
            target: target.clone(),
            n: n.clone(),
            order: None,
            way: Way::NoUnit {
                gcd: gcd(n, target),
            },
            x: None,
        };
        if matches!(&found.way, Way::NoUnit { gcd } if gcd.is_one()) {
            let order = Order::new(&found.base, n, control)?;
            (found.way, found.x) = found.search(&order, control)?;
            found.order = Some(order);
        }
        Ok(found)
    }

    fn search(&self, order: &Order, control: &Control) -> Reached<(Way, Option<BigUint>)> {
        let one = big(1) % &self.n;
        if self.target == one {
            return Ok((Way::One, Some(big(0))));
        }
        let power = power(&self.target, &order.value, &self.n, control)?;
        if power != one {
            return Ok((Way::WrongOrder { power }, None));
        }
        if order.value <= big(STEPPED_UP_TO) || order.factors.is_prime() {
            let steps = Steps::new(&self.base, &self.target, &order.value, &self.n, control)?;
            let x = steps.x();
            return Ok((Way::Steps(steps), x));
        }
        let mut parts = Vec::new();
        let mut sets = Vec::new();
        for (q, exponent) in order.factors.iter() {
            let part = self.part(q, exponent, &order.value, control)?;
            let Some(x) = &part.x else {
                return Ok((
                    Way::ByPrimes {
                        parts: vec![part],
                        merges: Vec::new(),
                    },
                    None,
                ));
            };
            sets.push(Classes::new([x.clone()], &Pow::pow(q, exponent)));
            parts.push(part);
        }
        let merges = Merge::all(&sets, control)?;
        let x = merges.last().map_or(&sets[0], |merge| &merge.both).residues[0].clone();
        Ok((Way::ByPrimes { parts, merges }, Some(x)))
    }

    fn part(
        &self,
        q: &BigUint,
        exponent: u64,
        order: &BigUint,
        control: &Control,
    ) -> Reached<PrimePart> {
        let raise = |base: &BigUint, exponent: &BigUint| power(base, exponent, &self.n, control);
        let size: BigUint = Pow::pow(q, exponent);
        let cofactor = order / &size;
        let base = raise(&self.base, &cofactor)?;
        let target = raise(&self.target, &cofactor)?;
        let root = raise(&base, &(&size / q))?;
        let mut digits = Vec::new();
        let mut x = Some(big(0));
        let mut place = big(1);
        while let Some(known) = x.as_ref().filter(|_| place < size) {
            let rest = &target * raise(&base, &(&size - known))?;
            let power = raise(&rest, &(&size / &place / q))?;
            let steps = Steps::new(&root, &power, q, &self.n, control)?;
            x = steps.x().map(|digit| known + digit * &place);
            digits.push(Digit { power, steps });
            place *= q;
        }
        Ok(PrimePart {
            q: q.clone(),
            exponent,
            cofactor,
            base,
            target,
            root,
            digits,
            x,
        })
    }
}

impl Steps {
    /// Shanks's search among the powers of a base of this order.
    fn new(
        base: &BigUint,
        target: &BigUint,
        order: &BigUint,
        n: &BigUint,
        control: &Control,
    ) -> Reached<Self> {
        let size = order.to_u64().filter(|_| order.bits() <= MOST_PRIME_BITS);
        let searched = size.unwrap_or(STEPS_ON_THE_OFF_CHANCE.pow(2));
        let stride = ((searched - 1).isqrt() + 1).min(MOST_BABY_STEPS);
        let leap = power(base, &(order - big(stride) % order), n, control)?;
        let hasher = RandomState::new();
        let mut babies = HashMap::with_capacity(stride as usize);
        for (baby, mark) in (0..stride).zip(marks(&big(1), base, n, &hasher)) {
            poll(baby, n, control)?;
            babies.insert(mark, baby);
        }
        let mut steps = Self {
            stride,
            leap,
            meeting: None,
            lists: None,
        };
        let mut giants = searched.div_ceil(stride);
        for (giant, mark) in (0..giants).zip(marks(target, &steps.leap, n, &hasher)) {
            poll(giant, n, control)?;
            if let Some(&baby) = babies.get(&mark)
                && power(base, &big(giant * stride + baby), n, control)? == *target
            {
                steps.meeting = Some(Meeting { giant, baby });
                giants = giant + 1;
                break;
            }
        }
        if size.is_none() && steps.meeting.is_none() {
            return Err(Beyond::Logarithm { q: order.clone() });
        }
        if searched <= STEPPED_UP_TO {
            steps.lists = Some([
                powers(&big(1), base, n).take(stride as usize).collect(),
                powers(target, &steps.leap, n)
                    .take(giants as usize)
                    .collect(),
            ]);
        }
        Ok(steps)
    }

    pub fn x(&self) -> Option<BigUint> {
        self.meeting
            .map(|meeting| big(meeting.giant * self.stride + meeting.baby))
    }
}

/// A step modulo a short number costs less than a look at the clock.
fn poll(step: u64, n: &BigUint, control: &Control) -> Reached<()> {
    if step.is_multiple_of(1024) || n.bits() > 1024 {
        control.check()?;
    }
    Ok(())
}

/// A word for each of first, first·factor, …: the number itself if it fits, and otherwise a hash.
fn marks<'a>(
    first: &BigUint,
    factor: &'a BigUint,
    n: &'a BigUint,
    hasher: &'a RandomState,
) -> Box<dyn Iterator<Item = u64> + 'a> {
    match [first, factor, n].map(ToPrimitive::to_u64) {
        [Some(first), Some(factor), Some(n)] => Box::new(successors(Some(first), move |&value| {
            Some((u128::from(value) * u128::from(factor) % u128::from(n)) as u64)
        })),
        _ => Box::new(powers(first, factor, n).map(|value| hasher.hash_one(value))),
    }
}
