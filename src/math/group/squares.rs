//! Which units are squares.

use super::listing::{Code, Listing};
use super::monoid::Monoid;

const NO_ROOT: Code = Code::MAX;

#[derive(Debug)]
pub struct Squares {
    least_root_by_code: Vec<Code>,
    pub count: usize,
}

impl Squares {
    pub fn new(group: &Listing) -> Self {
        let mut least_root_by_code = vec![NO_ROOT; group.ring.size as usize];
        let mut count = 0;
        for unit in &group.units {
            let root = &mut least_root_by_code[group.ring.mul(unit, unit) as usize];
            if *root == NO_ROOT {
                *root = *unit;
                count += 1;
            }
        }
        Self {
            least_root_by_code,
            count,
        }
    }

    /// The least unit whose square is `code`.
    pub fn root(&self, code: Code) -> Option<Code> {
        Some(self.least_root_by_code[code as usize]).filter(|&root| root != NO_ROOT)
    }
}
