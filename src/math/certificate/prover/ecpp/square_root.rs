//! Square roots modulo a probable prime, by the method of Tonelli and Shanks.

use num_bigint::BigUint;

use crate::math::arithmetic::modular::least_non_residue;
use crate::math::arithmetic::montgomery::{Montgomery, Residue};
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::control::{Control, Work};

pub struct SquareRoots {
    pub field: Montgomery,
    form: ProthForm,
    /// An element of order 2^k, where N − 1 = h·2^k with h odd.
    generator: Residue,
}

impl SquareRoots {
    pub fn new(n: &BigUint, control: &Control) -> Work<Self> {
        let field = Montgomery::new(n);
        let form = ProthForm::split(n);
        let generator = match form.k {
            1 => field.negated(field.one()),
            _ => field.pow(
                &field.enter(&least_non_residue(n, control)?),
                &form.h,
                control,
            )?,
        };
        Ok(Self {
            field,
            form,
            generator,
        })
    }

    pub fn of(&self, square: &Residue, control: &Control) -> Work<Option<Residue>> {
        let field = &self.field;
        let half = field.pow(square, &(&self.form.h >> 1), control)?;
        let mut root = field.product(&half, square);
        // root² is square·error throughout, and each round lowers the order of the error.
        let mut error = field.product(&half, &root);
        let mut generator = self.generator.clone();
        let mut generator_twos = self.form.k;
        let [mut probe, mut spare] = field.scratch();
        while &error != field.one() && !square.is_zero() {
            control.check()?;
            probe.set(&error);
            let squared_to_one = |_: &u64| {
                field.square_assign(&mut probe, &mut spare);
                &probe == field.one()
            };
            let Some(twos) = (1..generator_twos).find(squared_to_one) else {
                return Ok(None);
            };
            (twos + 1..generator_twos)
                .for_each(|_| field.square_assign(&mut generator, &mut spare));
            field.mul_assign(&mut root, &generator, &mut spare);
            field.square_assign(&mut generator, &mut spare);
            field.mul_assign(&mut error, &generator, &mut spare);
            generator_twos = twos;
        }
        Ok(Some(root))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::big;

    #[test]
    fn exactly_the_squares_have_roots() {
        for p in [3, 5, 7, 17, 97, 257, 641] {
            let roots = SquareRoots::new(&big(p), &Control::new()).unwrap();
            for a in 0..p {
                let squared = roots
                    .of(&roots.field.enter(&big(a)), &Control::new())
                    .unwrap()
                    .map(|root| roots.field.leave(&root).pow(2) % p);
                assert_eq!(squared, (0..p).any(|x| x * x % p == a).then(|| big(a)));
            }
        }
    }
}
