//! One root of a monic polynomial that splits modulo a probable prime (Cantor and Zassenhaus).

use num_bigint::BigUint;

use super::square_root::SquareRoots;
use crate::math::arithmetic::big;
use crate::math::arithmetic::montgomery::{Montgomery, Residue};
use crate::math::control::{Control, Work};

/// Each try splits the polynomial with a chance of at least 3 in 4.
const TRIES: u64 = 64;

/// Coefficients, lowest first.
type Polynomial = Vec<Residue>;

pub fn find_root(
    coefficients: &[BigUint],
    squares: &SquareRoots,
    control: &Control,
) -> Work<Option<BigUint>> {
    let (field, n) = (&squares.field, squares.field.modulus());
    let mut polynomial: Polynomial = coefficients
        .iter()
        .map(|coefficient| field.enter(coefficient))
        .collect();
    for shift in 0..TRIES {
        if polynomial.len() <= 3 {
            break;
        }
        // (x + shift)^((N−1)/2) is 1 at about half of the roots and −1 at the others.
        let half_power = power_of_linear(
            field,
            &field.enter(&big(shift)),
            &(n >> 1),
            &polynomial,
            control,
        )?;
        let parts = [field.one().clone(), field.negated(field.one())].map(|sign| {
            let mut difference = half_power.clone();
            field.sub_assign(&mut difference[0], &sign);
            gcd(field, polynomial.clone(), difference)
        });
        let Some(part) = parts
            .into_iter()
            .flatten()
            .filter(|part| part.len() > 1)
            .min_by_key(Vec::len)
        else {
            return Ok(None);
        };
        polynomial = part;
    }
    Ok(match &polynomial[..] {
        [constant, _] => Some(field.leave(&field.negated(constant))),
        [constant, linear, _] => {
            let (c, b) = (field.leave(constant), field.leave(linear));
            squares
                .of(&(&b * &b + (n - c) * 4u32), control)?
                .map(|root| (root + n - b) * ((n + 1u32) >> 1) % n)
        }
        _ => None,
    })
}

fn power_of_linear(
    field: &Montgomery,
    shift: &Residue,
    exponent: &BigUint,
    modulus: &[Residue],
    control: &Control,
) -> Work<Polynomial> {
    let degree = modulus.len() - 1;
    let [zero, mut term] = field.scratch();
    let (mut power, mut square) = (
        vec![zero.clone(); 2 * degree],
        vec![zero.clone(); 2 * degree],
    );
    power[0].set(field.one());
    for bit in (0..exponent.bits()).rev() {
        control.check()?;
        for (k, sum) in square.iter_mut().enumerate() {
            sum.set(&zero);
            for i in (k + 1).saturating_sub(degree)..k.div_ceil(2) {
                field.mul(&mut term, &power[i], &power[k - i]);
                field.add_assign(sum, &term);
            }
            field.double_assign(sum, &mut term);
            if k % 2 == 0 {
                field.square(&mut term, &power[k / 2]);
                field.add_assign(sum, &term);
            }
        }
        std::mem::swap(&mut power, &mut square);
        reduce(field, &mut power[..2 * degree - 1], modulus, &mut term);
        if exponent.bit(bit) {
            power[..=degree].rotate_right(1);
            for index in (0..degree).filter(|_| !shift.is_zero()) {
                field.mul(&mut term, &power[index + 1], shift);
                field.add_assign(&mut power[index], &term);
            }
            reduce(field, &mut power[..=degree], modulus, &mut term);
        }
    }
    power.truncate(degree);
    Ok(power)
}

/// Leaves the remainder by a monic `modulus` in the low coefficients, and zeros above.
fn reduce(field: &Montgomery, polynomial: &mut [Residue], modulus: &[Residue], term: &mut Residue) {
    let degree = modulus.len() - 1;
    for top in (degree..polynomial.len()).rev() {
        let (below, leading) = polynomial.split_at_mut(top);
        for (target, coefficient) in below[top - degree..].iter_mut().zip(modulus) {
            field.mul(term, &leading[0], coefficient);
            field.sub_assign(target, term);
        }
        term.set(&leading[0]);
        field.sub_assign(&mut leading[0], term);
    }
}

fn gcd(field: &Montgomery, mut monic: Polynomial, mut other: Polynomial) -> Option<Polynomial> {
    loop {
        while other.pop_if(|leading| leading.is_zero()).is_some() {}
        let Some(leading) = other.last() else {
            return Some(monic);
        };
        let scale = field.invert(leading).ok()?;
        other = other
            .iter()
            .map(|coefficient| field.product(coefficient, &scale))
            .collect();
        reduce(field, &mut monic, &other, &mut field.zero());
        std::mem::swap(&mut monic, &mut other);
    }
}
