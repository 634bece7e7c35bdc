//! The integer operations of an expression. Each judges the size of its result before computing it.

use num_bigint::{BigInt, BigUint};
use num_traits::{Pow, Signed, ToPrimitive};

use crate::math::arithmetic::decimal::digit_count;
use crate::math::arithmetic::sieve::{primes_up_to, product};
use crate::math::arithmetic::{MAX_BITS, MAX_DIGITS};

/// A value on the way may be a little larger than the result, as in (10^200000 − 1)/9.
const SLACK_BITS: u64 = 4096;

pub fn too_large() -> String {
    format!("this is too large: the limit is {MAX_DIGITS} digits")
}

fn fits(bits: f64) -> Result<(), String> {
    if bits <= (MAX_BITS + SLACK_BITS) as f64 {
        Ok(())
    } else {
        Err(too_large())
    }
}

pub fn within_limit(number: BigInt) -> Result<BigInt, String> {
    if number.bits() < MAX_BITS || digit_count(number.magnitude()) <= MAX_DIGITS {
        Ok(number)
    } else {
        Err(too_large())
    }
}

pub fn times(x: &BigInt, y: &BigInt) -> Result<BigInt, String> {
    fits((x.bits() + y.bits()) as f64).map(|()| x * y)
}

pub fn power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, String> {
    let exponent = exponent
        .to_biguint()
        .ok_or("a negative exponent does not give a whole number")?;
    if base.bits() > 1 {
        let logarithm = base
            .abs()
            .to_f64()
            .map(f64::log2)
            .filter(|log| log.is_finite())
            .unwrap_or(base.bits() as f64);
        fits(logarithm * exponent.to_f64().unwrap_or(f64::INFINITY))?;
    }
    Ok(Pow::pow(base, &exponent))
}

fn count(n: &BigInt, sign: char) -> Result<u32, String> {
    if n.is_negative() {
        Err(format!("{sign} needs a number that is not negative"))
    } else {
        n.to_u32().ok_or_else(too_large)
    }
}

pub fn factorial(n: &BigInt) -> Result<BigUint, String> {
    let n = count(n, '!')?;
    fits(f64::from(n) * (f64::from(n.max(1)) / std::f64::consts::E).log2())?;
    Ok(product(&(1..=n).collect::<Vec<_>>()))
}

pub fn primorial(n: &BigInt) -> Result<BigUint, String> {
    let n = count(n, '#')?;
    fits(f64::from(n) * std::f64::consts::LOG2_E)?;
    Ok(product(&primes_up_to(n)))
}
