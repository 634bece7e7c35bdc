//! A list of prime powers, multiplied out only once that is known to be safe.

use std::collections::HashSet;

use num_bigint::BigUint;
use num_traits::Pow;

use super::condition::{Checklist, Requirement, value};
use crate::math::certificate::model::Factor;

/// The product of the factors, unless one is repeated, improper, or makes it far larger than `n`.
pub fn product(list: &mut Checklist, factors: &[Factor], n: &BigUint) -> Option<BigUint> {
    let (mut seen, mut least_bits) = (HashSet::new(), 0u64);
    for Factor {
        prime, exponent, ..
    } in factors
    {
        least_bits =
            least_bits.saturating_add(prime.bits().saturating_sub(1).saturating_mul(*exponent));
        let is_proper = prime.bits() > 1 && *exponent > 0 && least_bits <= n.bits() + 64;
        let values = || [value("q", prime), value("e", exponent)];
        if !list.expect(Requirement::ProperFactors, is_proper, values())
            || !list.expect(Requirement::DistinctFactors, seen.insert(prime), values())
        {
            return None;
        }
    }
    Some(
        factors
            .iter()
            .map(|factor| Pow::pow(&factor.prime, factor.exponent))
            .product(),
    )
}
