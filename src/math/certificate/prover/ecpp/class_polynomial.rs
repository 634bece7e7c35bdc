//! One factor of the Hilbert class polynomial modulo N, computed from values of j.
//!
//! The polynomial splits over the genus field into one factor for each genus, whose coefficients
//! are rational combinations of square roots of products of the prime discriminants. Those roots are
//! already known modulo N, so only a factor of low degree is left to be solved.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::discriminant::Discriminant;
use super::fixed::Precision;
use crate::math::arithmetic::big;
use crate::math::arithmetic::modular::{power, reduce};
use crate::math::control::{Control, Work};

/// The coefficients of a monic factor, lowest first. `roots` are those of the prime discriminants.
pub fn genus_factor(
    discriminant: &Discriminant,
    roots: &[BigUint],
    n: &BigUint,
    control: &Control,
) -> Work<Vec<BigUint>> {
    let (forms, genera) = (discriminant.forms(), 1usize << discriminant.primes.len());
    let mut sizes = vec![0.0; genera];
    for &form in &forms {
        let bits = std::f64::consts::PI * (discriminant.size as f64).sqrt()
            / form.a as f64
            / std::f64::consts::LN_2
            + 5.0;
        sizes[discriminant.genus(form)] += if form.has_mirror() { 2.0 * bits } else { bits };
    }
    let size = sizes.into_iter().fold(0.0, f64::max) as u64;
    let precision = Precision::new(size + size.isqrt() + 96);
    let root = precision.sqrt(discriminant.size);
    let one = precision.one().re;
    let mut factors = vec![vec![one.clone()]; genera];
    for &form in &forms {
        control.check()?;
        let j = precision.j_invariant(form.a, form.b, &root);
        let factor = if form.has_mirror() {
            vec![
                (&j.re * &j.re + &j.im * &j.im) >> precision.bits,
                j.re * -2,
                one.clone(),
            ]
        } else {
            vec![-j.re, one.clone()]
        };
        let genus = &mut factors[discriminant.genus(form)];
        *genus = product(genus, &factor, precision.bits);
    }
    let mut coefficients = vec![BigInt::zero(); discriminant.degree as usize + 1];
    for subset in 0..genera {
        let members = || (0..roots.len()).filter(|bit| subset >> bit & 1 == 1);
        let negatives = members()
            .filter(|&bit| discriminant.primes[bit] < 0)
            .count();
        if negatives % 2 == 1 {
            continue;
        }
        let real_root = precision.sqrt(
            members()
                .map(|bit| discriminant.primes[bit].unsigned_abs())
                .product(),
        );
        // Each pair of imaginary roots multiplies to a negative number.
        let modular_root =
            BigInt::from(members().fold(big(1), |product, bit| product * &roots[bit] % n))
                * (1 - (negatives & 2) as i32);
        for (degree, coefficient) in coefficients.iter_mut().enumerate() {
            let signed = |(genus, factor): (usize, &Vec<BigInt>)| {
                &factor[degree] * (1 - 2 * ((genus & subset).count_ones() % 2) as i32)
            };
            let trace: BigInt = factors
                .iter()
                .enumerate()
                .filter(|(_, factor)| factor.len() > 1)
                .map(signed)
                .sum();
            // Twice the trace is an integer times the root; this rounds to that integer.
            *coefficient += ((((trace << 9) / &real_root) + 128) >> 8) * &modular_root;
        }
    }
    let scale = power(
        &((n + BigUint::one()) >> 1),
        &big(roots.len() as u64),
        n,
        control,
    )?;
    Ok(coefficients
        .iter()
        .map(|coefficient| reduce(coefficient, n) * &scale % n)
        .collect())
}

fn product(left: &[BigInt], right: &[BigInt], bits: u64) -> Vec<BigInt> {
    let mut product = vec![BigInt::zero(); left.len() + right.len() - 1];
    for (i, x) in left.iter().enumerate() {
        for (j, y) in right.iter().enumerate() {
            product[i + j] += (x * y) >> bits;
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::certificate::prover::ecpp::discriminant::table;

    #[test]
    fn the_classical_polynomials_come_out() {
        let n = (big(1) << 521) - 1u32;
        // As PARI/GP's polclass gives them. With one prime discriminant, the factor is the whole.
        for (size, expected) in [
            (7, &[3375i64, 1][..]),
            (8, &[-8000, 1]),
            (163, &[262_537_412_640_768_000, 1]),
            (23, &[12_771_880_859_375, -5_151_296_875, 3_491_750, 1]),
        ] {
            let discriminant = table(200, 9)
                .into_iter()
                .find(|it| it.size == size)
                .unwrap();
            let expected: Vec<BigUint> = expected
                .iter()
                .map(|&coefficient| reduce(&coefficient.into(), &n))
                .collect();
            assert_eq!(
                genus_factor(&discriminant, &[big(0)], &n, &Control::new()),
                Ok(expected)
            );
        }
    }
}
