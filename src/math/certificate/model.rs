//! What a certificate says, whatever format it came in. Nothing here is known to be true.

use std::fmt;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use crate::math::arithmetic::decimal::prime_power;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Certificate {
    pub claims: Vec<Claim>,
    pub steps: Vec<Step>,
    /// What a reader passed over, for the user to know.
    pub notes: Vec<String>,
    /// Notes that are worth making only if the proof fails.
    pub doubts: Vec<String>,
}

impl Certificate {
    pub fn append(&mut self, mut other: Self) {
        self.claims.append(&mut other.claims);
        self.steps.append(&mut other.steps);
        self.notes.append(&mut other.notes);
        self.doubts.append(&mut other.doubts);
    }
}

/// A number that the certificate sets out to prove.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    pub n: BigUint,
    pub origin: Origin,
}

/// Where something was read. What the prover makes has an empty file name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Origin {
    pub file: Arc<str>,
    pub line: usize,
}

impl Origin {
    /// The line of a step that no longer is as the file has it.
    pub const BY_HAND: usize = 0;

    pub fn is_known(&self) -> bool {
        !self.file.is_empty()
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Self::BY_HAND => write!(formatter, "{}, as changed by hand", self.file),
            line => write!(formatter, "{}:{line}", self.file),
        }
    }
}

/// "`n` is prime if the rule's conditions hold and its premises are prime."
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub n: BigUint,
    pub rule: Rule,
    pub origin: Origin,
}

impl Step {
    pub fn new(n: &BigUint, rule: Rule) -> Self {
        Self {
            n: n.clone(),
            rule,
            origin: Origin::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    /// Below 2^64, where a deterministic test decides.
    Small,
    NMinusOne(NMinusOne),
    Proth {
        witness: BigUint,
    },
    Pepin,
    LucasLehmer {
        p: u64,
    },
    NPlusOne(NPlusOne),
    Curve(Box<Curve>),
}

impl Rule {
    /// The numbers that the step assumes to be prime.
    pub fn premises(&self) -> Vec<&BigUint> {
        match self {
            Self::NMinusOne(NMinusOne { factors, .. }) => {
                factors.iter().map(|factor| &factor.prime).collect()
            }
            Self::Curve(curve) => curve.order.iter().map(|factor| &factor.prime).collect(),
            Self::NPlusOne(rule) => vec![&rule.prime],
            Self::Small | Self::Proth { .. } | Self::Pepin | Self::LucasLehmer { .. } => Vec::new(),
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Small => "small prime",
            Self::NMinusOne(NMinusOne {
                bound: Bound::CubeRoot { .. },
                ..
            }) => "cube root",
            Self::NMinusOne(_) => "Pocklington",
            Self::Proth { .. } => "Proth",
            Self::Pepin => "Pépin",
            Self::LucasLehmer { .. } => "Lucas–Lehmer",
            Self::NPlusOne(_) => "N+1",
            Self::Curve(_) => "elliptic curve",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub prime: BigUint,
    pub exponent: u64,
    /// In an N − 1 step, the checker looks for a witness if there is none here. Curves have none.
    pub witness: Option<BigUint>,
}

impl Factor {
    pub fn new(prime: BigUint, exponent: u64) -> Self {
        Self {
            prime,
            exponent,
            witness: None,
        }
    }
}

/// Pocklington's theorem on the part F of N − 1 = F·R.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NMinusOne {
    pub factors: Vec<Factor>,
    pub bound: Bound,
    /// R, where the format gives it.
    pub cofactor: Option<BigUint>,
}

impl NMinusOne {
    pub fn common_witness(&self) -> Option<&BigUint> {
        let first = self.factors.first()?.witness.as_ref();
        first.filter(|_| {
            self.factors
                .iter()
                .all(|factor| factor.witness.as_ref() == first)
        })
    }
}

/// F as a product, or the start of it.
impl fmt::Display for NMinusOne {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let powers: Vec<String> = self
            .factors
            .iter()
            .take(40)
            .map(|factor| prime_power(&factor.prime, factor.exponent))
            .collect();
        let more = if powers.len() < self.factors.len() {
            " · …"
        } else {
            ""
        };
        write!(
            formatter,
            "{}{more}",
            if powers.is_empty() {
                "1".into()
            } else {
                powers.join(" · ")
            }
        )
    }
}

/// Why F is large enough.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bound {
    /// F² > N.
    SquareRoot,
    /// (F + 1)² > N, which is all that the proof of 6.2 uses.
    NextSquare,
    /// Theorem 6.5. `root` is ⌊√(r² − 8s)⌋, where the format gives it.
    CubeRoot { m: BigUint, root: Option<BigUint> },
}

/// Theorem 15 of Brillhart, Lehmer and Selfridge, on a prime factor of N + 1 and a Lucas sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NPlusOne {
    pub prime: BigUint,
    pub lucas_p: BigInt,
    pub lucas_q: BigInt,
    /// (N + 1) / `prime`, where the format gives it.
    pub cofactor: Option<BigUint>,
}

/// On y² = x³ + ax + b, `cofactor` times the point (x, y) has the given order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve {
    pub a: BigInt,
    pub b: BigInt,
    pub x: BigInt,
    pub y: BigInt,
    pub cofactor: BigUint,
    pub order: Vec<Factor>,
    /// The number of points on the curve, where the format gives it.
    pub points: Option<BigInt>,
}
