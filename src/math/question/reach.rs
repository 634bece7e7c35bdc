//! The ways in which a question can go unanswered.

use num_bigint::BigUint;

use crate::math::control::Stopped;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Beyond {
    Stopped(Stopped),
    /// An exponent, or the number before a factorial sign, is a fraction or has no value.
    NotWhole,
    NegativeFactorial,
    /// A number is too large to write out, and its remainder alone will not do.
    TooLarge,
    /// A factorial with too many factors to multiply.
    LongFactorial,
    /// The congruence is neither a polynomial nor one power with the unknown in its exponent.
    Form,
    /// Multiplying out gives too many terms.
    LongPolynomial,
    /// A polynomial with no formula for its roots, modulo a prime too large to search.
    Roots {
        p: BigUint,
    },
    /// Repeated roots that multiply as they are lifted.
    RepeatedRoots {
        p: BigUint,
    },
    /// The order of the base has this prime factor, which is too large to search.
    Logarithm {
        q: BigUint,
    },
    /// One congruence of a system has solutions that are not a short list of classes.
    System,
}

pub type Reached<T> = Result<T, Beyond>;

impl From<Stopped> for Beyond {
    fn from(why: Stopped) -> Self {
        Self::Stopped(why)
    }
}
