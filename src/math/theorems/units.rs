//! Theorems 2.1 to 2.3 and 3.1 to 3.5: divisibility, and the units of Z/nZ.

use num_bigint::{BigInt, BigUint};

use super::case::Case;
use super::fact::{Dividing, Division, Fact, Operand};
use super::variable::Variable;
use crate::math::arithmetic::euclid::Euclid;
use crate::math::arithmetic::lehmer::inverse;
use crate::math::control::Work;
use crate::math::group::listing::SmallRing;
use crate::math::group::monoid::Monoid;
use crate::math::group::ring::Ring;
use crate::math::survey;

pub fn gauss(case: &mut Case) -> Fact {
    let n = case.modulus();
    let b = case.number(Variable::Second, &n * 2u32);
    let of_product = Division::new(&(case.element() * &b), &n);
    case.assume(Fact::Divides(Dividing::ModulusIntoProduct, of_product));
    case.assume_coprime_element();
    Fact::Divides(Dividing::ModulusIntoSecond, Division::new(&b, &n))
}

pub fn bezout(case: &mut Case) -> Work<Fact> {
    let n = case.modulus();
    let a = case.element();
    let Euclid { u, v, .. } = Euclid::new(&n, &a, 2, case.control)?;
    Ok(Fact::Bezout {
        gcd: case.gcd_with_modulus(&a),
        sum: BigInt::from(n) * &u + BigInt::from(a) * &v,
        u,
        v,
    })
}

pub fn phi_of_prime(case: &mut Case) -> Work<Fact> {
    case.assume_prime_modulus()?;
    Ok(Fact::PhiIsBelow {
        phi: phi(case)?,
        below: case.modulus() - 1u32,
    })
}

pub fn product_of_units(case: &mut Case) -> Fact {
    let n = case.modulus();
    let a = case.element();
    let b = case.number(Variable::Second, &n - 1u32);
    for (operand, x) in [(Operand::First, &a), (Operand::Second, &b)] {
        let fact = has_inverse(case, operand, x);
        case.assume(fact);
    }
    has_inverse(case, Operand::Product, &(a * b % n))
}

pub fn associativity(case: &mut Case) -> Fact {
    let n = case.modulus();
    let a = case.element();
    let b = case.number(Variable::Second, &a + 3u32);
    let ab = &a * &b % &n;
    let bb = &b * &b % &n;
    Fact::Associative {
        left: &ab * b % &n,
        right: a * &bb % n,
        ab,
        bb,
    }
}

pub fn inverse_of_unit(case: &mut Case) -> Fact {
    case.assume_coprime_element();
    let a = case.element();
    has_inverse(case, Operand::First, &a)
}

pub fn unit_count(case: &mut Case) -> Work<Fact> {
    Ok(Fact::UnitsArePhi {
        phi: phi(case)?,
        counted: counted_units(case),
    })
}

pub fn prime_unit_count(case: &mut Case) -> Work<Fact> {
    case.assume_prime_modulus()?;
    Ok(Fact::UnitsAreBelow {
        units: counted_units(case).map_or_else(|| phi(case), Ok)?,
        below: case.modulus() - 1u32,
    })
}

pub fn phi(case: &mut Case) -> Work<BigUint> {
    let ring = Ring::residues(&case.modulus());
    Ok(survey::structure(&ring, case.control)?.size())
}

fn counted_units(case: &mut Case) -> Option<BigUint> {
    let ring = SmallRing::of(&Ring::residues(&case.modulus()))?;
    let units = (0..ring.size).filter(|code| ring.is_unit(code));
    Some(units.count().into())
}

fn has_inverse(case: &mut Case, of: Operand, x: &BigUint) -> Fact {
    let n = case.modulus();
    Fact::HasInverse {
        of,
        gcd: case.gcd_with_modulus(x),
        inverse: inverse(&(x % &n), &n).ok(),
    }
}
