//! Elliptic-curve primality proving, after Atkin and Morain.
//!
//! When 4N = u² + |D|v², some curve with complex multiplication by D has N + 1 ± u points. The
//! descent looks for such an order that is a smooth number times a smaller probable prime, and goes
//! on from that prime. Only when the whole chain is known are its curves built.

mod class_polynomial;
mod construct;
mod descent;
mod discriminant;
mod fixed;
mod roots;
mod square_root;

use num_bigint::BigUint;
use rayon::prelude::*;

use crate::math::certificate::model::Step;
use crate::math::control::{Control, Work};

/// A prime this short may have no suitable curve at all.
pub const FEWEST_BITS: u64 = 32;

/// Curve steps from the probable prime `n` down to a prime below 2^64.
/// `None` means that some number on the way did not behave as a prime.
pub fn chain(n: &BigUint, control: &Control) -> Work<Option<Vec<Step>>> {
    let Some(links) = descent::descend(n, control)? else {
        return Ok(None);
    };
    links
        .par_iter()
        .with_max_len(1)
        .map(|link| construct::step(link, control))
        .collect()
}
