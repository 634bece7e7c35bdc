//! Powers and Lucas sequences, written once for every way of multiplying.

use num_bigint::BigUint;
use num_traits::One;

use crate::math::arithmetic::big;
use crate::math::control::{Control, Work};

/// Residues in whatever form makes their products fast.
pub trait Ring {
    type Residue: Clone;

    fn enter(&mut self, x: &BigUint) -> Self::Residue;
    fn leave(&mut self, x: &Self::Residue) -> BigUint;
    fn square(&mut self, x: &mut Self::Residue);
    fn multiply(&mut self, x: &mut Self::Residue, by: &Self::Residue);
    fn subtract(&mut self, x: &mut Self::Residue, less: &Self::Residue);
    /// Checks `control` on enough rounds of a loop to answer at once, and few enough to cost nothing.
    fn poll(&self, round: u64, control: &Control) -> Work<()>;
}

/// Squares and multiplies, from the top bit down.
pub fn power<R: Ring>(
    ring: &mut R,
    base: &BigUint,
    exponent: &BigUint,
    control: &Control,
) -> Work<BigUint> {
    let base = ring.enter(base);
    let mut power = ring.enter(&big(1));
    for bit in (0..exponent.bits()).rev() {
        ring.poll(bit, control)?;
        ring.square(&mut power);
        if exponent.bit(bit) {
            ring.multiply(&mut power, &base);
        }
    }
    Ok(ring.leave(&power))
}

/// A Lucas sequence at k. Its companion follows from (p² − 4q)·U_k = 2V_(k+1) − p·V_k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LucasTerms {
    /// V_k.
    pub v: BigUint,
    /// V_(k+1).
    pub next_v: BigUint,
    /// q^k.
    pub q_power: BigUint,
}

/// Doubles k by V_2k = V_k² − 2q^k and V_(2k+1) = V_k·V_(k+1) − p·q^k.
pub fn lucas<R: Ring>(
    ring: &mut R,
    p: &BigUint,
    q: &BigUint,
    index: &BigUint,
    control: &Control,
) -> Work<LucasTerms> {
    let is_p_one = p.is_one();
    let is_q_one = q.is_one();
    let [two, p, q] = [&big(2), p, q].map(|x| ring.enter(x));
    let mut terms = [two.clone(), p.clone()];
    let mut q_power = ring.enter(&big(1));
    let mut spare = q_power.clone();
    for bit in (0..index.bits()).rev() {
        ring.poll(bit, control)?;
        let [lower, upper] = &mut terms;
        let (even, odd) = if index.bit(bit) {
            (upper, lower)
        } else {
            (lower, upper)
        };
        ring.multiply(odd, even);
        ring.square(even);
        if is_q_one {
            ring.subtract(odd, &p);
            ring.subtract(even, &two);
            continue;
        }
        spare.clone_from(&q_power);
        if !is_p_one {
            ring.multiply(&mut spare, &p);
        }
        ring.subtract(odd, &spare);
        spare.clone_from(&q_power);
        if index.bit(bit) {
            ring.multiply(&mut spare, &q);
        }
        ring.subtract(even, &spare);
        ring.subtract(even, &spare);
        ring.multiply(&mut q_power, &spare);
    }
    Ok(LucasTerms {
        v: ring.leave(&terms[0]),
        next_v: ring.leave(&terms[1]),
        q_power: ring.leave(&q_power),
    })
}
