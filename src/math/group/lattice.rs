//! All subgroups of a small group, and which lies directly under which.

use std::collections::BTreeSet;

use super::listing::{Code, Listing};
use super::monoid::Monoid;
use crate::math::arithmetic::probable::is_word_prime;
use crate::math::control::{Control, Work};

pub const MAX_GROUP_SIZE: usize = 512;
pub const MAX_SUBGROUPS: usize = 64;

#[derive(Debug)]
pub struct Subgroup {
    /// As few as will do.
    pub generators: Vec<Code>,
    pub members: BTreeSet<Code>,
    /// The length of a longest chain of subgroups from the trivial one up to this.
    pub level: usize,
    /// The subgroups directly under this one.
    pub covers: Vec<usize>,
}

/// The subgroups by rising size, or `None` past the limits of what can be drawn.
pub fn subgroups(group: &Listing, control: &Control) -> Work<Option<Vec<Subgroup>>> {
    if group.units.len() > MAX_GROUP_SIZE {
        return Ok(None);
    }
    let generated = |generators: Vec<Code>| {
        let members = group.ring.subgroup(&generators).into_iter().collect();
        Subgroup {
            generators,
            members,
            level: 0,
            covers: Vec::new(),
        }
    };
    let mut found = vec![generated(Vec::new())];
    let mut extended = 0;
    while extended < found.len() {
        control.check()?;
        for &unit in &group.units {
            let larger = generated([&found[extended].generators[..], &[unit]].concat());
            if found.iter().all(|known| known.members != larger.members) {
                found.push(larger);
            }
        }
        if found.len() > MAX_SUBGROUPS {
            return Ok(None);
        }
        extended += 1;
    }
    found.sort_by_key(|subgroup| subgroup.members.len());
    for upper in 0..found.len() {
        let members = &found[upper].members;
        let is_just_under = |lower: &BTreeSet<Code>| {
            lower.is_subset(members) && is_word_prime((members.len() / lower.len()) as u64)
        };
        let covers: Vec<usize> = (0..upper)
            .filter(|&lower| is_just_under(&found[lower].members))
            .collect();
        found[upper].level = covers.first().map_or(0, |&lower| found[lower].level + 1);
        found[upper].covers = covers;
    }
    Ok(Some(found))
}
