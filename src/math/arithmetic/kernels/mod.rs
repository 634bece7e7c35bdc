//! The limb loops of Montgomery arithmetic. They scan the product a column at a time, so the
//! running sum stays in registers and the output is the only memory written.

#[cfg(target_arch = "x86_64")]
mod adx;

type Binary = fn(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64], inverse: u64);
type Unary = fn(out: &mut [u64], a: &[u64], n: &[u64], inverse: u64);
type InPlace = fn(a: &mut [u64], b: &[u64], n: &[u64]);

/// The loops for one size of modulus. `inverse` is −1/n modulo 2^64.
#[derive(Clone, Copy)]
pub struct Kernels {
    pub mul: Binary,
    pub square: Unary,
    pub add: InPlace,
    pub sub: InPlace,
}

impl Kernels {
    pub fn for_limbs(limbs: usize) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some((mul, square)) = adx::products(limbs) {
            return Self {
                mul,
                square,
                ..Self::plain(limbs)
            };
        }
        Self::plain(limbs)
    }

    fn plain(limbs: usize) -> Self {
        macro_rules! sized {
            ($($size:literal)*) => {
                match limbs {
                    $($size => Self::unrolled::<$size>(),)*
                    _ => Self { mul: mul::<0>, square: square::<0>, add: add::<0>, sub: sub::<0> },
                }
            };
        }
        sized!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16)
    }

    fn unrolled<const LIMBS: usize>() -> Self {
        Self {
            mul: mul::<LIMBS>,
            square: square::<LIMBS>,
            add: add::<LIMBS>,
            sub: sub::<LIMBS>,
        }
    }
}

/// `LIMBS` is the size when it is known at compile time, and otherwise 0.
#[inline(always)]
fn size<const LIMBS: usize>(n: &[u64]) -> usize {
    if LIMBS == 0 { n.len() } else { LIMBS }
}

/// Runs `$body` for each index below `$size`, written out in full when the size is a constant.
macro_rules! each_column {
    ($limbs:ident, $size:ident, $k:ident => $body:block) => {
        if $limbs == 0 {
            for $k in 0..$size $body
        } else {
            each_column!(@ $limbs, $k, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        }
    };
    (@ $limbs:ident, $k:ident, $body:block, $($index:literal)*) => {
        $(if $index < $limbs {
            let $k: usize = $index;
            $body
        })*
    };
}

/// A 192-bit running sum.
#[derive(Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, value: u128) {
        let (low, carry) = self.low.overflowing_add(value);
        self.low = low;
        self.high = self.high.wrapping_add(u64::from(carry));
    }

    #[inline(always)]
    fn add_product(&mut self, a: u64, b: u64) {
        self.add(u128::from(a).wrapping_mul(u128::from(b)));
    }

    /// Adds the products of `rising` with `falling` read backwards.
    #[inline(always)]
    fn add_products(&mut self, rising: &[u64], falling: &[u64]) {
        for (&a, &b) in rising.iter().zip(falling.iter().rev()) {
            self.add_product(a, b);
        }
    }

    /// Adds the products of `limbs` with itself read backwards, working out each pair once.
    #[inline(always)]
    fn add_square_products(&mut self, limbs: &[u64]) {
        let half = limbs.len() / 2;
        let mut once = Self::default();
        once.add_products(&limbs[..half], &limbs[limbs.len() - half..]);
        self.add(once.low << 1);
        self.high = self
            .high
            .wrapping_add(once.high << 1 | (once.low >> 127) as u64);
        if limbs.len() % 2 == 1 {
            self.add_product(limbs[half], limbs[half]);
        }
    }

    #[inline(always)]
    fn shift_out(&mut self) -> u64 {
        let limb = self.low as u64;
        self.low = self.low >> 64 | u128::from(self.high) << 64;
        self.high = 0;
        limb
    }
}

/// Divides by R the product whose column over a range of limbs is added by `add_column`.
/// `out` holds the multiple of n until the upper columns overwrite it with the result.
macro_rules! reduce_product {
    ($limbs:ident, $size:ident, $out:ident, $n:ident, $inverse:ident, |$sum:ident, $range:ident| $add_column:expr) => {
        let mut $sum = Column::default();
        each_column!($limbs, $size, k => {
            let $range = 0..k + 1;
            $add_column;
            $sum.add_products(&$out[..k], &$n[1..k + 1]);
            $out[k] = ($sum.low as u64).wrapping_mul($inverse);
            $sum.add_product($out[k], $n[0]);
            $sum.shift_out();
        });
        each_column!($limbs, $size, k => {
            let $range = k + 1..$size;
            $add_column;
            $sum.add_products(&$out[k + 1..], &$n[k + 1..]);
            $out[k] = $sum.shift_out();
        });
        subtract_if_over($out, $sum.low != 0, $n);
    };
}

fn mul<const LIMBS: usize>(out: &mut [u64], a: &[u64], b: &[u64], n: &[u64], inverse: u64) {
    let size = size::<LIMBS>(n);
    let (out, a, b, n) = (&mut out[..size], &a[..size], &b[..size], &n[..size]);
    reduce_product!(LIMBS, size, out, n, inverse, |sum, range| sum
        .add_products(&a[range.clone()], &b[range]));
}

fn square<const LIMBS: usize>(out: &mut [u64], a: &[u64], n: &[u64], inverse: u64) {
    let size = size::<LIMBS>(n);
    let (out, a, n) = (&mut out[..size], &a[..size], &n[..size]);
    reduce_product!(LIMBS, size, out, n, inverse, |sum, range| sum
        .add_square_products(&a[range]));
}

#[inline(always)]
fn add_masked(a: &mut [u64], b: &[u64], mask: u64) -> bool {
    let mut carry = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (sum, first) = a.overflowing_add(b & mask);
        let (sum, second) = sum.overflowing_add(u64::from(carry));
        (*a, carry) = (sum, first | second);
    }
    carry
}

#[inline(always)]
fn subtract(a: &mut [u64], b: &[u64]) -> bool {
    let mut borrow = false;
    for (a, &b) in a.iter_mut().zip(b) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(u64::from(borrow));
        (*a, borrow) = (difference, first | second);
    }
    borrow
}

#[inline(always)]
fn subtract_if_over(a: &mut [u64], carry: bool, n: &[u64]) {
    if carry || a.iter().rev().ge(n.iter().rev()) {
        subtract(a, n);
    }
}

// Sums overflow half of the time, so these two correct with a mask and not with a branch.
fn add<const LIMBS: usize>(a: &mut [u64], b: &[u64], n: &[u64]) {
    let size = size::<LIMBS>(n);
    let (a, b, n) = (&mut a[..size], &b[..size], &n[..size]);
    let carry = add_masked(a, b, u64::MAX);
    let borrow = subtract(a, n);
    add_masked(a, n, u64::from(borrow & !carry).wrapping_neg());
}

fn sub<const LIMBS: usize>(a: &mut [u64], b: &[u64], n: &[u64]) {
    let size = size::<LIMBS>(n);
    let (a, b, n) = (&mut a[..size], &b[..size], &n[..size]);
    let borrow = subtract(a, b);
    add_masked(a, n, u64::from(borrow).wrapping_neg());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::word::inverse_mod_word;

    /// Limbs of all ones and all zeros are where carries go wrong.
    #[test]
    fn the_kernels_for_this_processor_agree_with_the_plain_ones() {
        let mut rng = fastrand::Rng::with_seed(11);
        for (size, round) in (1..=66)
            .chain([127, 512, 513])
            .flat_map(|size| (0..150).map(move |round| (size, round)))
        {
            let mut limb = || [u64::MAX, 0, rng.u64(..)][rng.usize(..=round % 3)];
            let [mut n, mut a, mut b] =
                [(); 3].map(|()| (0..size).map(|_| limb()).collect::<Vec<u64>>());
            n[0] |= 1;
            n[size - 1] |= 1 << 63;
            for factor in [&mut a, &mut b] {
                factor[size - 1] = factor[size - 1].min(n[size - 1] - 1);
            }
            let products = |kernels: Kernels| {
                let (inverse, mut product, mut square) = (
                    inverse_mod_word(n[0]).wrapping_neg(),
                    vec![0; size],
                    vec![0; size],
                );
                (kernels.mul)(&mut product, &a, &b, &n, inverse);
                (kernels.square)(&mut square, &a, &n, inverse);
                (product, square)
            };
            assert_eq!(
                products(Kernels::for_limbs(size)),
                products(Kernels::plain(size))
            );
        }
    }
}
