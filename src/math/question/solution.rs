//! The kinds of question, and the one way in to their solving.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::classes::{Classes, Merge, can_list};
use super::congruence::{Answers, Congruence, Kind, Solved};
use super::linear::euclid;
use super::number::{Nature, Totient};
use super::reach::{Beyond, Reached};
use super::term::Term;
use super::working::{Step, Working, settled};
use crate::math::arithmetic::euclid::Euclid;
use crate::math::arithmetic::lehmer::lcm;
use crate::math::control::Control;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Question {
    /// Is it prime, and if not, what are its factors?
    Number(BigInt),
    Value {
        term: Term,
        n: BigUint,
    },
    /// Does this congruence, which has no unknown, hold?
    Check(Congruence),
    /// One or more congruences in the unknown with this letter.
    Solve {
        unknown: char,
        congruences: Vec<Congruence>,
    },
    /// Of two or more numbers.
    Gcd(Vec<BigInt>),
    Lcm(Vec<BigInt>),
    /// Of a number that is at least 1.
    Totient(BigUint),
}

#[derive(Debug)]
pub enum Solution {
    Number {
        n: BigInt,
        nature: Nature,
    },
    /// There is no value if an inverse is missing.
    Value {
        term: Term,
        n: BigUint,
        steps: Vec<Step>,
        value: Option<BigUint>,
    },
    Check {
        congruence: Congruence,
        steps: Vec<Step>,
        sides: Option<[BigUint; 2]>,
    },
    System(System),
    Gcd {
        numbers: Vec<BigInt>,
        rounds: Vec<Round>,
    },
    Lcm {
        numbers: Vec<BigInt>,
        rounds: Vec<Round>,
    },
    Totient(Totient),
}

/// The gcd or lcm of the result so far and the next number.
#[derive(Debug)]
pub struct Round {
    pub euclid: Euclid,
    pub result: BigUint,
}

#[derive(Debug)]
pub struct System {
    pub unknown: char,
    pub congruences: Vec<Congruence>,
    /// As far as the first that has no solution.
    pub solved: Vec<Solved>,
    pub merges: Vec<Merge>,
    pub answers: Answers,
}

impl Solution {
    pub fn of(question: &Question, control: &Control) -> Reached<Self> {
        let mut working = Working::new(control);
        Ok(match question.clone() {
            Question::Number(n) => Self::Number {
                nature: Nature::of(&n.to_biguint().unwrap_or_default(), control)?,
                n,
            },
            Question::Value { term, n } => Self::Value {
                value: settled(working.value(&term, &n))?,
                steps: working.steps,
                term,
                n,
            },
            Question::Check(congruence) => {
                let Congruence { left, right, n } = &congruence;
                let sides = working
                    .value(left, n)
                    .and_then(|left| Ok([left, working.value(right, n)?]));
                Self::Check {
                    sides: settled(sides)?,
                    steps: working.steps,
                    congruence,
                }
            }
            Question::Solve {
                unknown,
                congruences,
            } => Self::System(System::new(unknown, congruences, control)?),
            Question::Gcd(numbers) => Self::Gcd {
                rounds: rounds(&numbers, |euclid| euclid.gcd.clone(), control)?,
                numbers,
            },
            Question::Lcm(numbers) => Self::Lcm {
                rounds: rounds(&numbers, least_multiple, control)?,
                numbers,
            },
            Question::Totient(n) => Self::Totient(Totient::new(&n, control)?),
        })
    }

    /// A bare number's answers are its prime factors, and a check has none.
    pub fn answers(&self) -> Answers {
        match self {
            Self::Number { n, nature } => match nature {
                Nature::Neither => Answers::None,
                Nature::PrimeByTrial { .. } | Nature::Prime(_) => {
                    Answers::Numbers(vec![n.magnitude().clone()])
                }
                Nature::Composite { factors, .. } => {
                    Answers::Numbers(factors.primes.primes().cloned().collect())
                }
            },
            Self::Value { n, value, .. } => Classes::new(value.clone(), n).into(),
            Self::Check { .. } => Answers::None,
            Self::System(system) => system.answers.clone(),
            Self::Gcd { rounds, .. } | Self::Lcm { rounds, .. } => Answers::Numbers(
                rounds
                    .last()
                    .map(|round| round.result.clone())
                    .into_iter()
                    .collect(),
            ),
            Self::Totient(totient) => Answers::Numbers(vec![totient.value.clone()]),
        }
    }
}

fn least_multiple(euclid: &Euclid) -> BigUint {
    if euclid.gcd.is_zero() {
        BigUint::ZERO
    } else {
        &euclid.m / &euclid.gcd * &euclid.n
    }
}

fn rounds(
    numbers: &[BigInt],
    result: fn(&Euclid) -> BigUint,
    control: &Control,
) -> Reached<Vec<Round>> {
    let mut rounds: Vec<Round> = Vec::new();
    for next in numbers.iter().skip(1).map(BigInt::magnitude) {
        let so_far = rounds
            .last()
            .map_or(numbers[0].magnitude(), |round| &round.result);
        let euclid = euclid(so_far.max(next), so_far.min(next), control)?;
        rounds.push(Round {
            result: result(&euclid),
            euclid,
        });
    }
    Ok(rounds)
}

impl System {
    fn new(unknown: char, congruences: Vec<Congruence>, control: &Control) -> Reached<Self> {
        let mut system = Self {
            unknown,
            congruences,
            solved: Vec::new(),
            merges: Vec::new(),
            answers: Answers::None,
        };
        for congruence in &system.congruences {
            let solved = Solved::new(congruence, control)?;
            let is_impossible = solved.answers() == Answers::None;
            system.solved.push(solved);
            if is_impossible {
                return Ok(system);
            }
        }
        system.answers = match &system.solved[..] {
            [only] => alone(only),
            _ => system.join(control)?,
        };
        Ok(system)
    }

    fn join(&mut self, control: &Control) -> Reached<Answers> {
        let mut so_far: Option<Classes> = None;
        for solved in &self.solved {
            let Answers::Classes(next) = solved.answers() else {
                return Err(Beyond::System);
            };
            let Some(left) = so_far.replace(next.clone()) else {
                continue;
            };
            let count = Merge::count(&left, &next);
            let modulus = lcm(&left.modulus, &next.modulus);
            if !can_list(&count, &modulus) {
                return Err(Beyond::System);
            }
            let merge = Merge::new(&left, &next, control)?;
            so_far = Some(merge.both.clone());
            self.merges.push(merge);
            if count.is_zero() {
                break;
            }
        }
        Ok(so_far.map_or(Answers::None, Answers::from))
    }
}

/// The roots of a polynomial are given modulo n, as a textbook gives them, if they can be listed so.
fn alone(solved: &Solved) -> Answers {
    match (solved.answers(), &solved.kind) {
        (Answers::Classes(classes), Kind::Polynomial { roots, .. }) => {
            classes.modulo(&roots.n).unwrap_or(classes).into()
        }
        (answers, _) => answers,
    }
}
