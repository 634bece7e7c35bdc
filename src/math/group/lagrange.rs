//! The lists L_i in the proof of Lagrange's theorem.
//!
//! L₀ is H. Step i looks at the i-th element a of G: if a is in the list it is skipped, and
//! otherwise all of aH goes in front. Storing each element's coset gives any L_i at once.

use super::listing::{Code, Listing, SmallRing};
use super::monoid::Monoid;
use crate::math::control::{Control, Work};

const OUTSIDE: u32 = u32::MAX;

#[derive(Debug)]
pub struct Cosets {
    ring: SmallRing,
    pub subgroup: Vec<Code>,
    /// The element that brought in each coset, in the order found.
    pub leaders: Vec<Code>,
    coset_by_code: Vec<u32>,
}

impl Cosets {
    /// The `generators` must be units.
    pub fn new(group: &Listing, generators: &[Code], control: &Control) -> Work<Self> {
        let ring = group.ring;
        let subgroup = ring.subgroup(generators);
        let mut coset_by_code = vec![OUTSIDE; ring.size as usize];
        let mut leaders = Vec::new();
        for &a in &group.units {
            if coset_by_code[a as usize] == OUTSIDE {
                control.check()?;
                for h in &subgroup {
                    coset_by_code[ring.mul(&a, h) as usize] = leaders.len() as u32;
                }
                leaders.push(a);
            }
        }
        Ok(Self {
            ring,
            subgroup,
            leaders,
            coset_by_code,
        })
    }

    /// The number of the coset that holds the unit `a`; H is 0.
    pub fn coset_of(&self, a: Code) -> usize {
        self.coset_by_code[a as usize] as usize
    }

    pub fn member(&self, coset: usize, place: usize) -> Code {
        self.ring.mul(&self.leaders[coset], &self.subgroup[place])
    }

    pub fn members(&self, coset: usize) -> impl Iterator<Item = Code> {
        (0..self.subgroup.len()).map(move |place| self.member(coset, place))
    }

    /// The element at `place` when G is written coset after coset.
    pub fn regrouped(&self, place: usize) -> Code {
        self.member(place / self.subgroup.len(), place % self.subgroup.len())
    }

    /// How many cosets the list holds once the step that looks at `a` is done.
    pub fn found_by(&self, a: Code) -> usize {
        self.leaders.partition_point(|&leader| leader <= a)
    }

    /// How many elements that list holds.
    pub fn length_by(&self, a: Code) -> usize {
        self.found_by(a) * self.subgroup.len()
    }

    pub fn is_leader(&self, a: Code) -> bool {
        self.leaders[self.coset_of(a)] == a
    }
}
