//! The reasons for which a number is called composite.

use std::fmt;

use num_bigint::BigUint;
use num_traits::One;

use crate::math::arithmetic::decimal::short;
use crate::math::arithmetic::modular::power;
use crate::math::arithmetic::modulus::Modulus;
use crate::math::arithmetic::probable::is_probable_prime;
use crate::math::arithmetic::sieve::{SMALL_PRIMES, remainder};
use crate::math::arithmetic::{big, exact_sqrt};
use crate::math::control::{Control, Work};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    Factor(BigUint),
    Square {
        root: BigUint,
    },
    /// base^(N−1) is `residue` and not 1.
    FermatWitness {
        base: BigUint,
        residue: BigUint,
    },
    StrongWitness {
        base: BigUint,
    },
    /// The base has Jacobi symbol −1, yet base^((N−1)/2) is `residue` and not −1.
    EulerWitness {
        base: BigUint,
        residue: BigUint,
    },
    /// N is a Mersenne number and S_(p−2) is not 0.
    LucasLehmer {
        p: u64,
    },
}

impl Evidence {
    /// A factor that a glance finds, for n ≥ 2.
    pub fn at_a_glance(n: &BigUint, control: &Control) -> Work<Option<Self>> {
        for &prime in SMALL_PRIMES
            .iter()
            .take(8 * n.bits() as usize)
            .take_while(|&&prime| big(prime.into()) < *n)
        {
            control.check()?;
            if remainder(n, prime) == 0 {
                return Ok(Some(Self::Factor(big(prime.into()))));
            }
        }
        Ok(exact_sqrt(n).map(|root| Self::Square { root }))
    }

    /// Why n ≥ 2 is composite, or `None` if it is a probable prime.
    pub fn find(n: &BigUint, control: &Control) -> Work<Option<Self>> {
        if let Some(evidence) = Self::at_a_glance(n, control)? {
            return Ok(Some(evidence));
        }
        if is_probable_prime(n, control)? {
            return Ok(None);
        }
        let modulus = Modulus::new(n);
        let mut base = 2;
        while modulus.passes_strong_test(&big(base), control)? {
            base += 1;
        }
        let (base, residue) = (big(base), power(&big(base), &(n - 1u32), n, control)?);
        Ok(Some(if residue.is_one() {
            Self::StrongWitness { base }
        } else {
            Self::FermatWitness { base, residue }
        }))
    }

    pub fn factor(&self) -> Option<&BigUint> {
        match self {
            Self::Factor(factor) | Self::Square { root: factor } => Some(factor),
            _ => None,
        }
    }

    pub fn witness(&self) -> Option<&BigUint> {
        match self {
            Self::FermatWitness { base, .. }
            | Self::StrongWitness { base }
            | Self::EulerWitness { base, .. } => Some(base),
            _ => None,
        }
    }
}

impl fmt::Display for Evidence {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Factor(factor) => write!(formatter, "it has the factor {}", short(factor)),
            Self::Square { root } => write!(formatter, "it is the square of {}", short(root)),
            Self::FermatWitness { base, residue } => {
                write!(
                    formatter,
                    "{base} is a Fermat witness: {base}^(N−1) ≡ {}, where a prime gives 1",
                    short(residue)
                )
            }
            Self::StrongWitness { base } => write!(
                formatter,
                "{base} is a strong witness: squaring on the way to {base}^(N−1) reaches 1 from a number other than ±1"
            ),
            Self::EulerWitness { base, residue } => write!(
                formatter,
                "{base} has Jacobi symbol −1, but {base}^((N−1)/2) ≡ {}, where a prime gives −1",
                short(residue)
            ),
            Self::LucasLehmer { p } => write!(
                formatter,
                "it is 2^{p} − 1, and the Lucas–Lehmer residue is not 0"
            ),
        }
    }
}
