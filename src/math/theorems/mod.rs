//! The 27 theorems, each evaluated on given numbers: which hypotheses hold, and what the conclusion comes to.

mod certificates;
mod groups;
mod sequence;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::arithmetic::{big, low_word};
use super::control::{Control, Work};
use super::primality::proth::MAX_FERMAT_INDEX;
use super::primality::run::MAX_EXPONENT;

pub const MAX_DOUBLINGS: u64 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Theorem {
    Gauss,
    Bezout,
    PhiOfPrime,
    Lagrange,
    UnitsOfMonoid,
    ResidueMonoid,
    ResidueGroup,
    UnitCount,
    PrimeUnitCount,
    FirstRepeat,
    OrderDividesExponent,
    PowerCount,
    PowerSubgroup,
    OrderDividesSize,
    OrderDividesPhi,
    OrderModuloPrime,
    Euler,
    Fermat,
    InversePair,
    SequenceIdentity,
    OrderOfW,
    LucasLehmer,
    Pocklington,
    SquareRoot,
    Pepin,
    Proth,
    CubeRoot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Variable {
    Modulus,
    Exponent,
    Candidate,
    FermatIndex,
    Element,
    Second,
    /// If it is given, the group is Kₙ* and the element is a + b√3.
    Surd,
    Power,
    Doublings,
    Part,
    Witness,
    Multiplier,
}

impl Variable {
    pub fn letter(self) -> &'static str {
        match self {
            Self::Modulus => "n",
            Self::Exponent => "p",
            Self::Candidate => "N",
            Self::FermatIndex | Self::Power => "k",
            Self::Element | Self::Witness => "a",
            Self::Second | Self::Surd => "b",
            Self::Doublings | Self::Multiplier => "m",
            Self::Part => "F",
        }
    }
}

pub type Numbers = BTreeMap<Variable, BigUint>;

impl Theorem {
    #[rustfmt::skip]
    pub const ALL: [Self; 27] = {
        use Theorem::*;
        [
            Gauss, Bezout, PhiOfPrime, Lagrange,
            UnitsOfMonoid, ResidueMonoid, ResidueGroup, UnitCount, PrimeUnitCount,
            FirstRepeat, OrderDividesExponent, PowerCount, PowerSubgroup, OrderDividesSize, OrderDividesPhi,
            OrderModuloPrime, Euler, Fermat,
            InversePair, SequenceIdentity, OrderOfW, LucasLehmer,
            Pocklington, SquareRoot, Pepin, Proth, CubeRoot,
        ]
    };

    /// As in Théry's note, such as `4.9`.
    pub fn number(self) -> String {
        let firsts = [
            Self::Gauss,
            Self::UnitsOfMonoid,
            Self::FirstRepeat,
            Self::InversePair,
            Self::Pocklington,
        ];
        let section = firsts.partition_point(|&first| first <= self) - 1;
        format!(
            "{}.{}",
            section + 2,
            self as usize - firsts[section] as usize + 1
        )
    }

    pub fn numbered(number: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|theorem| theorem.number() == number)
    }

    /// The numbers that it speaks of, the main one first.
    pub fn variables(self) -> &'static [Variable] {
        use Variable::*;
        match self {
            Self::Gauss | Self::UnitsOfMonoid | Self::ResidueMonoid => &[Modulus, Element, Second],
            Self::PhiOfPrime | Self::UnitCount | Self::PrimeUnitCount | Self::InversePair => {
                &[Modulus]
            }
            Self::Lagrange | Self::OrderDividesSize => &[Modulus, Element, Surd],
            Self::OrderDividesExponent => &[Modulus, Element, Power],
            Self::SequenceIdentity | Self::OrderOfW => &[Modulus, Doublings],
            Self::LucasLehmer => &[Exponent],
            Self::Pocklington | Self::SquareRoot => &[Candidate, Part, Witness],
            Self::CubeRoot => &[Candidate, Part, Witness, Multiplier],
            Self::Pepin => &[FermatIndex],
            Self::Proth => &[Candidate, Witness],
            _ => &[Modulus, Element],
        }
    }

    pub fn admit(self, numbers: &Numbers) -> Result<(), OutOfRange> {
        numbers.iter().try_for_each(|(&variable, number)| {
            let (least, most) = match variable {
                Variable::Modulus | Variable::Part => (1, None),
                Variable::Candidate => (2, None),
                Variable::Exponent => (2, Some(MAX_EXPONENT)),
                Variable::FermatIndex => (0, Some(MAX_FERMAT_INDEX.into())),
                Variable::Doublings => (
                    if self == Self::OrderOfW { 2 } else { 0 },
                    Some(MAX_DOUBLINGS),
                ),
                _ => (0, None),
            };
            let fits = *number >= big(least) && most.is_none_or(|most| *number <= big(most));
            if fits {
                Ok(())
            } else {
                Err(OutOfRange {
                    variable,
                    least,
                    most,
                })
            }
        })
    }

    /// The numbers must have been admitted. One that is not given gets a value that suits the others.
    pub fn evaluate(self, given: &Numbers, control: &Control) -> Work<Evaluation> {
        let numbers = given
            .iter()
            .filter(|(variable, _)| self.variables().contains(variable));
        let numbers = numbers
            .map(|(&variable, number)| (variable, number.clone()))
            .collect();
        let mut case = Case {
            numbers,
            hypotheses: Vec::new(),
            control,
        };
        let conclusion = match self {
            _ if self < Self::InversePair => groups::conclusion(self, &mut case)?,
            _ if self < Self::Pocklington => sequence::conclusion(self, &mut case)?,
            _ => certificates::conclusion(self, &mut case)?,
        };
        Ok(Evaluation {
            numbers: case.numbers,
            hypotheses: case.hypotheses,
            conclusion,
        })
    }
}

#[derive(Clone, Debug)]
pub struct Check {
    pub text: String,
    /// `None` where the numbers are too large to tell.
    pub holds: Option<bool>,
}

fn check(holds: bool, text: String) -> Check {
    Check {
        text,
        holds: Some(holds),
    }
}

#[derive(Clone, Debug)]
pub struct Evaluation {
    pub numbers: Numbers,
    pub hypotheses: Vec<Check>,
    pub conclusion: Check,
}

impl Evaluation {
    pub fn applies(&self) -> bool {
        self.hypotheses
            .iter()
            .all(|hypothesis| hypothesis.holds == Some(true))
    }
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("{} must be at least {least}{}", .variable.letter(), .most.map(|most| format!(" and at most {most}")).unwrap_or_default())]
pub struct OutOfRange {
    variable: Variable,
    least: u64,
    most: Option<u64>,
}

/// An evaluation under way.
struct Case<'a> {
    numbers: Numbers,
    hypotheses: Vec<Check>,
    control: &'a Control,
}

impl Case<'_> {
    fn number(&mut self, variable: Variable, otherwise: BigUint) -> BigUint {
        self.numbers.entry(variable).or_insert(otherwise).clone()
    }

    /// For a variable with an upper limit.
    fn word(&mut self, variable: Variable, otherwise: u64) -> u64 {
        low_word(&self.number(variable, big(otherwise)))
    }

    fn assume(&mut self, holds: bool, text: String) {
        self.hypotheses.push(check(holds, text));
    }
}
