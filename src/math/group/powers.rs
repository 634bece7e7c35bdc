//! The powers of one element: where they repeat, and a stretch of them from anywhere.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use std::cell::Cell;

use super::listing::{Code, SmallRing};
use super::monoid::Monoid;
use super::ring::{Element, Ring};
use crate::math::arithmetic::big;
use crate::math::arithmetic::decimal::fraction;
use crate::math::control::{Control, Work};

const POWERS_BEFORE: u64 = 120;
const POWERS_IN_ALL: usize = 250;

/// a^`length` is the first power to repeat an earlier one, a^`returns_to`. That is a⁰ just for a unit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle {
    pub length: BigUint,
    pub returns_to: usize,
}

impl Cycle {
    /// The slow way, which a non-unit needs.
    pub fn by_listing(ring: &Ring, a: &Element) -> Option<Self> {
        let orbit = SmallRing::of(ring).map(|small| small.orbit(small.code(a)))?;
        Some(Self {
            length: orbit.powers.len().into(),
            returns_to: orbit.returns_to,
        })
    }

    pub fn last_step(&self) -> u64 {
        self.length.to_u64().unwrap_or(u64::MAX)
    }

    /// Steps are machine words, so the later ones are counted back from the end of a longer cycle.
    pub fn exponent_at(&self, step: u64) -> BigUint {
        if step > self.last_step() / 2 {
            &self.length - (self.last_step() - step)
        } else {
            big(step)
        }
    }
}

#[derive(Clone, Debug)]
pub struct Power {
    pub exponent: BigUint,
    pub value: Element,
}

impl Power {
    /// A fraction of a turn: a residue goes by its value, and a pair by its exponent.
    pub fn place(&self, ring: &Ring, cycle: Option<&Cycle>) -> f64 {
        match (&self.value, cycle) {
            (Element::Pair(_), Some(cycle)) if self.exponent == cycle.length => {
                fraction(&cycle.returns_to.into(), &cycle.length)
            }
            (Element::Pair(_), Some(cycle)) => fraction(&self.exponent, &cycle.length),
            (value, _) => fraction(value.first(), &ring.n),
        }
    }
}

/// The powers on both sides of a^k, up to the first repeat.
pub fn around(
    ring: &Ring,
    a: &Element,
    k: &BigUint,
    cycle: Option<&Cycle>,
    control: &Control,
) -> Work<Vec<Power>> {
    let exponent = k.max(&big(POWERS_BEFORE)) - POWERS_BEFORE;
    let first = Power {
        value: ring.power(a, &exponent, control)?,
        exponent,
    };
    let next = |power: &Power| {
        let is_last = cycle.is_some_and(|cycle| power.exponent >= cycle.length);
        (!is_last).then(|| Power {
            exponent: &power.exponent + 1u32,
            value: ring.mul(&power.value, a),
        })
    };
    std::iter::successors(Some(first), next)
        .take(POWERS_IN_ALL)
        .map(|power| control.check().map(|()| power))
        .collect()
}

/// For each code of a small ring, the least exponent at which it is a power of one element.
pub struct Logarithms(Vec<u32>);

impl Logarithms {
    pub fn new(ring: SmallRing, a: &Element) -> Self {
        let mut exponents = vec![u32::MAX; ring.size as usize];
        ring.orbit(ring.code(a))
            .powers
            .into_iter()
            .zip(0..)
            .for_each(|(code, k)| exponents[code as usize] = k);
        Self(exponents)
    }

    pub fn of(&self, code: u32) -> Option<u32> {
        Some(self.0[code as usize]).filter(|&exponent| exponent != u32::MAX)
    }
}

/// Powers for a table that is read along its rows, two rows at a time. Each comes from the one before it.
pub struct PowerTable {
    ring: SmallRing,
    last: [Cell<Option<Entry>>; 2],
}

#[derive(Clone, Copy)]
struct Entry {
    base: Code,
    exponent: u32,
    power: Code,
}

impl PowerTable {
    pub fn new(ring: SmallRing) -> Self {
        Self {
            ring,
            last: Default::default(),
        }
    }

    pub fn get(&self, base: Code, exponent: u32) -> Code {
        let last = &self.last[base as usize % 2];
        let power = match last.get().filter(|entry| entry.base == base) {
            Some(entry) if entry.exponent == exponent => entry.power,
            Some(entry) if entry.exponent + 1 == exponent => self.ring.mul(&entry.power, &base),
            _ => self.ring.quick_power(base, exponent),
        };
        last.set(Some(Entry {
            base,
            exponent,
            power,
        }));
        power
    }
}
