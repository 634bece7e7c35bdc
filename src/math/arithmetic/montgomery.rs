//! Arithmetic modulo an odd number, without division and without allocating in a loop.
//! The checker, the prover and the factoring methods all run on it.

use num_bigint::BigUint;

use super::kernels::Kernels;
use super::lehmer::{self, CommonFactor};
use super::word::inverse_mod_word;
use super::{big, power_of_two};
use crate::math::control::{Control, Work};

/// A residue x, stored as x·R below n, where R is 2^64 to the number of limbs of n.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residue(Box<[u64]>);

impl Residue {
    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|&limb| limb == 0)
    }

    pub fn set(&mut self, other: &Self) {
        self.0.copy_from_slice(&other.0);
    }

    fn stored(&self) -> BigUint {
        BigUint::new(
            self.0
                .iter()
                .flat_map(|&limb| [limb as u32, (limb >> 32) as u32])
                .collect(),
        )
    }
}

#[derive(Clone)]
pub struct Montgomery {
    n: BigUint,
    limbs: Box<[u64]>,
    inverse: u64,
    kernels: Kernels,
    one: Residue,
    /// A mask on loop counters that spaces the looks at the clock about a millisecond apart.
    poll_mask: u64,
}

impl Montgomery {
    /// `n` must be odd.
    pub fn new(n: &BigUint) -> Self {
        assert!(n.bit(0), "Montgomery arithmetic needs an odd modulus");
        let limbs: Box<[u64]> = n.iter_u64_digits().collect();
        let size = limbs.len();
        Self {
            n: n.clone(),
            inverse: inverse_mod_word(limbs[0]).wrapping_neg(),
            kernels: Kernels::for_limbs(size),
            one: padded(&(power_of_two(64 * size as u64) % n), size),
            poll_mask: (16_384 / (size * size) as u64).next_power_of_two() - 1,
            limbs,
        }
    }

    pub fn modulus(&self) -> &BigUint {
        &self.n
    }

    pub fn zero(&self) -> Residue {
        Residue(vec![0; self.limbs.len()].into())
    }

    pub fn one(&self) -> &Residue {
        &self.one
    }

    pub fn scratch<const COUNT: usize>(&self) -> [Residue; COUNT] {
        std::array::from_fn(|_| self.zero())
    }

    pub fn enter(&self, x: &BigUint) -> Residue {
        padded(
            &((x << (64 * self.limbs.len())) % &self.n),
            self.limbs.len(),
        )
    }

    pub fn leave(&self, x: &Residue) -> BigUint {
        self.product(x, &padded(&big(1), self.limbs.len())).stored()
    }

    /// Checks `control` on some rounds of a loop: the larger the modulus, the more often.
    #[inline]
    pub fn poll(&self, round: u64, control: &Control) -> Work<()> {
        if round & self.poll_mask == 0 {
            control.check()
        } else {
            Ok(())
        }
    }

    #[inline]
    pub fn mul(&self, out: &mut Residue, a: &Residue, b: &Residue) {
        (self.kernels.mul)(&mut out.0, &a.0, &b.0, &self.limbs, self.inverse);
    }

    #[inline]
    pub fn square(&self, out: &mut Residue, a: &Residue) {
        (self.kernels.square)(&mut out.0, &a.0, &self.limbs, self.inverse);
    }

    #[inline]
    pub fn mul_assign(&self, a: &mut Residue, b: &Residue, spare: &mut Residue) {
        self.mul(spare, a, b);
        std::mem::swap(a, spare);
    }

    #[inline]
    pub fn square_assign(&self, a: &mut Residue, spare: &mut Residue) {
        self.square(spare, a);
        std::mem::swap(a, spare);
    }

    #[inline]
    pub fn add_assign(&self, a: &mut Residue, b: &Residue) {
        (self.kernels.add)(&mut a.0, &b.0, &self.limbs);
    }

    #[inline]
    pub fn sub_assign(&self, a: &mut Residue, b: &Residue) {
        (self.kernels.sub)(&mut a.0, &b.0, &self.limbs);
    }

    #[inline]
    pub fn add(&self, out: &mut Residue, a: &Residue, b: &Residue) {
        out.set(a);
        self.add_assign(out, b);
    }

    #[inline]
    pub fn sub(&self, out: &mut Residue, a: &Residue, b: &Residue) {
        out.set(a);
        self.sub_assign(out, b);
    }

    #[inline]
    pub fn double_assign(&self, a: &mut Residue, spare: &mut Residue) {
        spare.set(a);
        self.add_assign(a, spare);
    }

    pub fn product(&self, a: &Residue, b: &Residue) -> Residue {
        let mut out = self.zero();
        self.mul(&mut out, a, b);
        out
    }

    pub fn negated(&self, a: &Residue) -> Residue {
        let mut out = self.zero();
        self.sub_assign(&mut out, a);
        out
    }

    pub fn gcd(&self, a: &Residue) -> BigUint {
        lehmer::gcd(&a.stored(), &self.n)
    }

    pub fn invert(&self, a: &Residue) -> Result<Residue, CommonFactor> {
        Ok(self.enter(&lehmer::inverse(&self.leave(a), &self.n)?))
    }

    /// Inverts all of `values` for the price of one inversion.
    pub fn invert_all(&self, values: &[&Residue]) -> Result<Vec<Residue>, CommonFactor> {
        let mut products = vec![self.one.clone()];
        for (index, value) in values.iter().enumerate() {
            products.push(self.product(&products[index], value));
        }
        let mut running = self.invert(&products[values.len()])?;
        products.pop();
        let mut spare = self.zero();
        for (product, value) in products.iter_mut().zip(values).rev() {
            self.mul_assign(product, &running, &mut spare);
            self.mul_assign(&mut running, value, &mut spare);
        }
        Ok(products)
    }

    /// Sliding-window powering.
    pub fn pow(&self, base: &Residue, exponent: &BigUint, control: &Control) -> Work<Residue> {
        let width = match exponent.bits() {
            0..24 => 1,
            24..240 => 4,
            240..700 => 5,
            _ => 6,
        };
        let mut odd_powers = vec![base.clone()];
        let square = self.product(base, base);
        for index in 1..1 << (width - 1) {
            self.poll(index as u64, control)?;
            odd_powers.push(self.product(&odd_powers[index - 1], &square));
        }
        let (mut power, mut spare) = (self.one.clone(), square);
        let mut unread = exponent.bits();
        while unread > 0 {
            let lowest = (unread.saturating_sub(width)..unread).find(|&bit| exponent.bit(bit));
            let end = lowest
                .filter(|_| exponent.bit(unread - 1))
                .unwrap_or(unread - 1);
            let mut window = 0;
            for bit in (end..unread).rev() {
                self.poll(bit, control)?;
                self.square_assign(&mut power, &mut spare);
                window = 2 * window + usize::from(exponent.bit(bit));
            }
            if window != 0 {
                self.mul_assign(&mut power, &odd_powers[window / 2], &mut spare);
            }
            unread = end;
        }
        Ok(power)
    }

    /// 2^exponent, which needs doublings where another base needs products.
    pub fn pow_of_two(&self, exponent: &BigUint, control: &Control) -> Work<Residue> {
        let (mut power, mut spare) = (self.one.clone(), self.zero());
        for bit in (0..exponent.bits()).rev() {
            self.poll(bit, control)?;
            self.square_assign(&mut power, &mut spare);
            if exponent.bit(bit) {
                self.double_assign(&mut power, &mut spare);
            }
        }
        Ok(power)
    }

    /// The term V_index of the Lucas sequence V₀ = 2, V₁ = p, V_(k+1) = p·V_k − q·V_(k−1).
    pub fn lucas_v(
        &self,
        p: &BigUint,
        q: &BigUint,
        index: &BigUint,
        control: &Control,
    ) -> Work<BigUint> {
        let (p, q) = (self.enter(p), self.enter(q));
        let mut terms = [self.enter(&big(2)), p.clone()];
        let mut q_power = self.one.clone();
        let [mut odd_term, mut product, mut spare] = self.scratch();
        for bit in (0..index.bits()).rev() {
            self.poll(bit, control)?;
            let doubled = usize::from(index.bit(bit));
            self.mul(&mut odd_term, &terms[0], &terms[1]);
            self.mul(&mut product, &p, &q_power);
            self.sub_assign(&mut odd_term, &product);
            if doubled == 1 {
                self.mul(&mut product, &q_power, &q);
            } else {
                product.set(&q_power);
            }
            self.square_assign(&mut terms[doubled], &mut spare);
            self.sub_assign(&mut terms[doubled], &product);
            self.sub_assign(&mut terms[doubled], &product);
            self.mul_assign(&mut q_power, &product, &mut spare);
            std::mem::swap(&mut terms[1 - doubled], &mut odd_term);
        }
        Ok(self.leave(&terms[0]))
    }
}

fn padded(value: &BigUint, size: usize) -> Residue {
    let limbs = value.iter_u64_digits().chain(std::iter::repeat(0));
    Residue(limbs.take(size).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::random_bits;

    #[test]
    fn agrees_with_division_at_every_size() {
        let mut rng = fastrand::Rng::with_seed(3);
        let control = Control::new();
        for bits in (1..40).flat_map(|limbs| [64 * limbs - 62, 64 * limbs - 1, 64 * limbs]) {
            for n in [
                random_bits(&mut rng, bits) | big(1),
                power_of_two(bits) - 1u32,
            ] {
                let field = Montgomery::new(&n);
                let values = [
                    BigUint::ZERO,
                    &n - 1u32,
                    &n - 2u32,
                    random_bits(&mut rng, bits) % &n,
                ];
                for (a, b) in values
                    .iter()
                    .flat_map(|a| values.iter().map(move |b| (a, b)))
                {
                    let (x, y, mut out) = (field.enter(a), field.enter(b), field.zero());
                    assert_eq!(field.product(&x, &y), field.enter(&(a * b % &n)));
                    field.square(&mut out, &x);
                    assert_eq!(field.leave(&out), a * a % &n);
                    field.add(&mut out, &x, &y);
                    assert_eq!(out, field.enter(&(a + b)));
                    field.sub(&mut out, &x, &y);
                    assert_eq!(out, field.enter(&(a + &n - b)));
                }
                let exponent = random_bits(&mut rng, bits.min(800));
                let power = field
                    .pow(&field.enter(&values[3]), &exponent, &control)
                    .unwrap();
                assert_eq!(field.leave(&power), values[3].modpow(&exponent, &n));
                let power = field.pow_of_two(&exponent, &control).unwrap();
                assert_eq!(field.leave(&power), big(2).modpow(&exponent, &n));
            }
        }
    }

    #[test]
    fn lucas_terms_follow_the_recurrence() {
        let (n, p, q) = (10_007u64, 5, 7);
        let field = Montgomery::new(&big(n));
        let (mut term, mut next) = (2, p);
        for index in 0..200 {
            assert_eq!(
                field.lucas_v(&big(p), &big(q), &big(index), &Control::new()),
                Ok(big(term))
            );
            (term, next) = (next, (p * next + q * (n - term)) % n);
        }
    }
}
