//! s ↦ s² − 2 modulo 2^p − 1 by Crandall and Fagin's irrational-base discrete weighted transform.
//! The weights make a cyclic convolution do the reduction, so the transform needs no padding.

// The kernels index several arrays with one counter, and iterator adaptors would bring in closures.
#![allow(clippy::needless_range_loop)]

mod butterfly;
mod convolve;
mod lanes;
mod plan;
mod weights;
#[cfg(target_arch = "x86_64")]
mod x86;

use num_bigint::BigUint;

use butterfly::Row;
use lanes::{Lanes, Octet};
use plan::Plan;
use weights::Weights;

/// One iteration, which returns its round-off.
type Kernel = fn(&mut Squarer) -> f64;

/// The kernels that this processor can run, fastest first.
fn kernels() -> Vec<Kernel> {
    let portable: Kernel = Squarer::iterate::<Octet>;
    #[cfg(target_arch = "x86_64")]
    return [x86::kernels(), vec![portable]].concat();
    #[cfg(not(target_arch = "x86_64"))]
    vec![portable]
}

/// A length of transform: 4, 5, 6 or 7 times a power of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    rows: usize,
}

impl Length {
    pub const SHORTEST: Self = Self { rows: 16 };

    /// The shortest that keeps the round-off well under one half.
    pub fn for_exponent(p: u64) -> Self {
        let mut length = Self::SHORTEST;
        while length.largest_exponent() < p {
            length = length.longer();
        }
        length
    }

    pub fn longer(self) -> Self {
        Self {
            rows: self.rows + (1 << (self.rows.ilog2() - 2)),
        }
    }

    /// Fitted so that the round-off of a long run peaks near 0.25.
    pub fn largest_exponent(self) -> u64 {
        let words = 16.0 * self.rows as f64;
        (words * (24.3 - 0.275 * words.log2())) as u64
    }
}

pub struct Squarer {
    rows: Vec<Row>,
    plan: Plan,
    weights: Weights,
    kernel: Kernel,
}

impl Squarer {
    pub fn new(p: u64, length: Length, residue: &BigUint) -> Self {
        let weights = Weights::new(p, length.rows);
        Self {
            rows: weights.split(residue),
            plan: Plan::new(length.rows),
            weights,
            kernel: kernels()[0],
        }
    }

    /// Squares and subtracts 2. The result can be trusted only if the returned round-off is small.
    pub fn step(&mut self) -> f64 {
        (self.kernel)(self)
    }

    pub fn length(&self) -> Length {
        Length {
            rows: self.rows.len(),
        }
    }

    /// A number congruent to the residue.
    pub fn value(&self) -> BigUint {
        self.weights.join(&self.rows)
    }

    #[inline(always)]
    fn iterate<L: Lanes>(&mut self) -> f64 {
        convolve::square::<L>(&mut self.rows, &self.plan);
        self.weights.carry::<L>(&mut self.rows)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::random_bits;

    #[test]
    fn every_kernel_is_exact_on_both_sides_of_each_change_of_length() {
        let mut rng = fastrand::Rng::with_seed(5);
        let lengths = std::iter::successors(Some(Length::SHORTEST), |length| Some(length.longer()));
        for edge in lengths
            .map(Length::largest_exponent)
            .take_while(|&p| p < 1_500_000)
        {
            for p in [edge, edge + 1] {
                let (modulus, start) = (
                    (BigUint::from(1u32) << p) - 1u32,
                    random_bits(&mut rng, p - 1),
                );
                let expected = ((&start * &start - 2u32).pow(2) - 2u32) % &modulus;
                for kernel in kernels() {
                    let mut squarer = Squarer {
                        kernel,
                        ..Squarer::new(p, Length::for_exponent(p), &start)
                    };
                    let round_off = squarer.step().max(squarer.step());
                    assert!(round_off < 0.35, "p = {p}: {round_off}");
                    assert!(squarer.value() % &modulus == expected, "p = {p}");
                }
            }
        }
    }
}
