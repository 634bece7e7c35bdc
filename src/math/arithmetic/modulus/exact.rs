//! The exact ways of multiplying: by division, in one word, and in Montgomery's form.

use num_bigint::BigUint;

use super::ring::Ring;
use crate::math::arithmetic::montgomery::{Montgomery, Residue};
use crate::math::arithmetic::word::WordModulus;
use crate::math::arithmetic::{big, low_word};
use crate::math::control::{Control, Work};

/// A product of words takes a few nanoseconds, so this many take well under a millisecond.
const WORD_ROUNDS_BETWEEN_LOOKS: u64 = 4_096;

pub struct Division<'a>(pub &'a BigUint);

impl Ring for Division<'_> {
    type Residue = BigUint;

    fn enter(&mut self, x: &BigUint) -> BigUint {
        x % self.0
    }

    fn leave(&mut self, x: &BigUint) -> BigUint {
        x.clone()
    }

    fn square(&mut self, x: &mut BigUint) {
        *x = &*x * &*x % self.0;
    }

    fn multiply(&mut self, x: &mut BigUint, by: &BigUint) {
        *x = &*x * by % self.0;
    }

    fn subtract(&mut self, x: &mut BigUint, less: &BigUint) {
        if *x < *less {
            *x += self.0;
        }
        *x -= less;
    }

    fn poll(&self, _: u64, control: &Control) -> Work<()> {
        control.check()
    }
}

impl Ring for WordModulus {
    type Residue = u64;

    fn enter(&mut self, x: &BigUint) -> u64 {
        WordModulus::enter(*self, low_word(x))
    }

    fn leave(&mut self, x: &u64) -> BigUint {
        big(WordModulus::leave(*self, *x))
    }

    fn square(&mut self, x: &mut u64) {
        *x = self.mul(*x, *x);
    }

    fn multiply(&mut self, x: &mut u64, by: &u64) {
        *x = self.mul(*x, *by);
    }

    fn subtract(&mut self, x: &mut u64, less: &u64) {
        *x = self.sub(*x, *less);
    }

    fn poll(&self, round: u64, control: &Control) -> Work<()> {
        if (round + 1).is_multiple_of(WORD_ROUNDS_BETWEEN_LOOKS) {
            control.check()?;
        }
        Ok(())
    }
}

pub struct Limbs<'a> {
    field: &'a Montgomery,
    spare: Residue,
}

impl<'a> Limbs<'a> {
    pub fn new(field: &'a Montgomery) -> Self {
        Self {
            field,
            spare: field.zero(),
        }
    }
}

impl Ring for Limbs<'_> {
    type Residue = Residue;

    fn enter(&mut self, x: &BigUint) -> Residue {
        self.field.enter(x)
    }

    fn leave(&mut self, x: &Residue) -> BigUint {
        self.field.leave(x)
    }

    fn square(&mut self, x: &mut Residue) {
        self.field.square_assign(x, &mut self.spare);
    }

    fn multiply(&mut self, x: &mut Residue, by: &Residue) {
        self.field.mul_assign(x, by, &mut self.spare);
    }

    fn subtract(&mut self, x: &mut Residue, less: &Residue) {
        self.field.sub_assign(x, less);
    }

    fn poll(&self, round: u64, control: &Control) -> Work<()> {
        self.field.poll(round, control)
    }
}
