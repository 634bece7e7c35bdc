//! Multiplying by a unit turns all the units in wheels of one size, which is why a^φ(n) is 1.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use crate::math::arithmetic::big;
use crate::math::arithmetic::lehmer;
use crate::math::control::{Control, Work};
use crate::math::group::listing::MAX_LISTED;

/// More wheels than this, or more numbers on one, fit on no screen.
const MOST_WHEELS: usize = 48;
const MOST_MEMBERS: usize = 48;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wheel {
    /// x, ax, a²x, …: all of the wheel, or its start.
    pub members: Vec<BigUint>,
    /// The member that turns into x.
    pub last: BigUint,
}

impl Wheel {
    pub fn is_whole(&self) -> bool {
        self.members.last() == Some(&self.last)
    }
}

/// The first wheels of the unit `a`. Each starts at the least unit that is on none before it.
/// Only the wheel of 1 is found for a modulus that is too large to list, and none for a non-unit.
pub fn wheels(n: &BigUint, a: &BigUint, control: &Control) -> Work<Vec<Wheel>> {
    let Ok(inverse) = lehmer::inverse(a, n) else {
        return Ok(Vec::new());
    };
    let starts = match (n.to_u32().filter(|&n| n <= MAX_LISTED), a.to_u32()) {
        (Some(n), Some(a)) => starts(n.into(), a.into(), control)?,
        _ => vec![1],
    };
    let wheel = |start: u64| {
        let last = &inverse * start % n;
        let mut members = vec![big(start)];
        while members.len() < MOST_MEMBERS && members[members.len() - 1] != last {
            control.check()?;
            members.push(&members[members.len() - 1] * a % n);
        }
        Ok(Wheel { members, last })
    };
    starts.into_iter().map(wheel).collect()
}

fn starts(n: u64, a: u64, control: &Control) -> Work<Vec<u64>> {
    let mut is_placed = vec![false; n as usize];
    let mut starts = Vec::new();
    for start in 0..n {
        if is_placed[start as usize] || start.gcd(&n) != 1 {
            continue;
        }
        control.check()?;
        starts.push(start);
        if starts.len() == MOST_WHEELS {
            break;
        }
        let mut member = start;
        while !std::mem::replace(&mut is_placed[member as usize], true) {
            member = member * a % n;
        }
    }
    Ok(starts)
}

/// How the wheels of one unit fill the group, and where n − 1 notches leave them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gearing {
    /// The size of every wheel: the order of the unit.
    pub size: BigUint,
    pub wheels: BigUint,
    pub units: BigUint,
    /// n − 1 = turns · size + notches.
    pub turns: BigUint,
    pub notches: BigUint,
}

impl Gearing {
    pub fn new(n: &BigUint, order: BigUint, units: BigUint) -> Self {
        let (turns, notches) = (n - 1u32).div_rem(&order);
        Self {
            wheels: &units / &order,
            size: order,
            units,
            turns,
            notches,
        }
    }

    pub fn is_one_wheel(&self) -> bool {
        self.wheels.is_one()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn small(n: u64, a: u64) -> Vec<Wheel> {
        wheels(&big(n), &big(a), &Control::new()).unwrap()
    }

    #[test]
    fn the_wheels_are_of_one_size_and_hold_each_unit_once() {
        for n in 2..=49u64 {
            let units: Vec<u64> = (0..n).filter(|a| a.gcd(&n) == 1).collect();
            for a in 0..n {
                let wheels = small(n, a);
                assert_eq!(wheels.is_empty(), !units.contains(&a));
                let mut held = Vec::new();
                for wheel in &wheels {
                    assert_eq!(wheel.members.len(), wheels[0].members.len());
                    assert!(wheel.is_whole());
                    assert_eq!(&wheel.last * a % n, wheel.members[0]);
                    held.extend(wheel.members.iter().filter_map(BigUint::to_u64));
                }
                held.sort();
                assert!(wheels.is_empty() || held == units);
            }
        }
    }

    #[test]
    fn a_large_wheel_is_given_by_its_ends() {
        let wheel = &small(1_000_000_007, 2)[0];
        assert_eq!(wheel.members[..3], [1, 2, 4].map(big));
        assert_eq!(wheel.last, big(500_000_004));
        assert!(!wheel.is_whole());
    }
}
