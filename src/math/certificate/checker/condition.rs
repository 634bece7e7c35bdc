//! One thing that a step requires, with the numbers that decide it.

use std::fmt;

use num_bigint::BigInt;

use crate::math::arithmetic::decimal::short_signed;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Requirement {
    BelowWordLimit,
    PassesWordTest,
    OddAboveOne,
    AboveOne,
    ProperFactors,
    DistinctFactors,
    DividesBelow,
    Fermat,
    Coprime,
    SquareRootBound,
    NextSquareBound,
    EvenPart,
    OddRest,
    MultiplierInRange,
    NoSmallDivisor,
    CubeRootBound,
    NotSquare,
    StatedRoot,
    ProthForm,
    FermatForm,
    HalfPower,
    MersenneForm,
    ResidueZero,
    OddDivisorAbove,
    LucasBound,
    NonResidue,
    LucasHalf,
    LucasCofactor,
    CoprimeToSix,
    Nonsingular,
    OnCurve,
    StatedPoints,
    Hasse,
    CurveBound,
    CofactorLeavesPoint,
    OrderAnnihilates,
    OrderIsExact,
}

impl Requirement {
    pub fn statement(self) -> &'static str {
        match self {
            Self::BelowWordLimit => "N < 2⁶⁴",
            Self::PassesWordTest => "N passes the strong test to the first 12 primes",
            Self::OddAboveOne => "N is odd and above 1",
            Self::AboveOne => "N > 1",
            Self::ProperFactors => {
                "each factor q^e has q > 1 and e > 0, and they are not too large for N"
            }
            Self::DistinctFactors => "no prime is listed twice",
            Self::DividesBelow => "N − 1 = F·R",
            Self::Fermat => "a^(N−1) ≡ 1",
            Self::Coprime => "gcd(a^((N−1)/q) − 1, N) = 1",
            Self::SquareRootBound => "F² > N",
            Self::NextSquareBound => "(F + 1)² > N",
            Self::EvenPart => "F is even",
            Self::OddRest => "R is odd",
            Self::MultiplierInRange => "m ≥ 1, and small enough to check",
            Self::NoSmallDivisor => "no λF + 1 divides N, for 1 ≤ λ < m",
            Self::CubeRootBound => "N < (mF + 1)(2F² + (r − m)F + 1)",
            Self::NotSquare => "s = 0, or r² − 8s is not a square",
            Self::StatedRoot => "the given root is ⌊√(r² − 8s)⌋",
            Self::ProthForm => "N = h·2^k + 1 with h < 2^k",
            Self::FermatForm => "N = 2^(2^k) + 1",
            Self::HalfPower => "a^((N−1)/2) ≡ −1",
            Self::MersenneForm => "N = 2^p − 1 with p > 2",
            Self::ResidueZero => "S_(p−2) ≡ 0",
            Self::OddDivisorAbove => "N + 1 = S·q with q odd and above 1",
            Self::LucasBound => "(2q − 1)² > N",
            Self::NonResidue => "the Jacobi symbol (D/N) is −1, for D = P² − 4Q",
            Self::LucasHalf => "V_((N+1)/2) ≡ 0",
            Self::LucasCofactor => "gcd(V_(S/2), N) = 1",
            Self::CoprimeToSix => "N > 1 and gcd(N, 6) = 1",
            Self::Nonsingular => "gcd(4A³ + 27B², N) = 1",
            Self::OnCurve => "P = (x, y) is on y² = x³ + Ax + B",
            Self::StatedPoints => "the given number of points is S·Q",
            Self::Hasse => "S·Q is at most about N, as Hasse's theorem says",
            Self::CurveBound => "Q > (N^(1/4) + 1)²",
            Self::CofactorLeavesPoint => "S·P is not zero modulo any factor of N",
            Self::OrderAnnihilates => "Q·(S·P) is zero",
            Self::OrderIsExact => "(Q/q)·(S·P) is not zero modulo any factor of N",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub name: &'static str,
    pub number: BigInt,
}

pub fn value(name: &'static str, number: &(impl Into<BigInt> + Clone)) -> Value {
    Value {
        name,
        number: number.clone().into(),
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    pub requirement: Requirement,
    pub holds: bool,
    pub values: Vec<Value>,
}

impl Condition {
    /// `q = 2, a = 3`.
    pub fn working(&self) -> String {
        let values = self
            .values
            .iter()
            .map(|value| format!("{} = {}", value.name, short_signed(&value.number)));
        values.collect::<Vec<_>>().join(", ")
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.requirement.statement())?;
        if self.values.is_empty() {
            Ok(())
        } else {
            write!(formatter, " [{}]", self.working())
        }
    }
}

#[derive(Default)]
pub(super) struct Checklist(pub Vec<Condition>);

impl Checklist {
    /// Records a condition, and returns whether it holds.
    pub fn require(
        &mut self,
        requirement: Requirement,
        holds: bool,
        values: impl Into<Vec<Value>>,
    ) -> bool {
        self.0.push(Condition {
            requirement,
            holds,
            values: values.into(),
        });
        holds
    }

    /// For mere good form, which is worth a line only when it is missing.
    pub fn expect(
        &mut self,
        requirement: Requirement,
        holds: bool,
        values: impl Into<Vec<Value>>,
    ) -> bool {
        holds || self.require(requirement, false, values)
    }
}
