//! What the readers of all formats share: the limits, the errors, and the certificate being built.

use std::sync::Arc;
use std::{fmt, io};

use num_bigint::{BigInt, BigUint, Sign};

use crate::formats::text::{excerpt, printable};
use crate::math::arithmetic::{MAX_BITS, MAX_DIGITS};
use crate::math::certificate::model::{Certificate, Claim, Origin, Rule, Step};
use crate::math::control::{Control, Stopped};

pub const MAX_STEPS: u64 = 500_000;
pub const MAX_NESTING: usize = 100_000;
const MAX_NUMBERS: u64 = 10_000_000;
/// Of the N of every step together. A chain from 50,000 digits has about a sixth of this.
const MAX_TOTAL_DIGITS: u64 = 600_000_000;

/// Why a certificate could not be read. It displays with the file, the line and the cause.
#[derive(Debug)]
pub struct ReadError {
    file: Arc<str>,
    line: Option<usize>,
    pub(super) problem: Problem,
}

#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("cannot read it: {0}")]
    Unreadable(io::Error),
    #[error(
        "there is no certificate in it (primelens reads its own JSON, Coqprime, Math::Prime::Util, PARI/GP and Primo)"
    )]
    NoCertificate,
    #[error("the file is truncated: {0}")]
    Truncated(String),
    #[error("version {found} of this format is not supported; version {known} is")]
    Version { found: String, known: &'static str },
    #[error("past the limit of {0} {1}")]
    Limit(u64, &'static str),
    #[error("{0}")]
    Malformed(String),
    #[error("{0} while reading it")]
    Stopped(Stopped),
}

impl ReadError {
    pub(super) fn of_file(name: &str, problem: Problem) -> Self {
        Self {
            file: printable(name).into(),
            line: None,
            problem,
        }
    }

    /// Why the reading was stopped, if it was not for a fault in the file.
    pub fn stopped(&self) -> Option<Stopped> {
        if let Problem::Stopped(why) = self.problem {
            Some(why)
        } else {
            None
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        write!(formatter, "{}{line}: {}", self.file, self.problem)
    }
}

impl std::error::Error for ReadError {}

pub type Read<T = ()> = Result<T, ReadError>;

/// What the files that are checked together have used of the limits.
#[derive(Default)]
pub struct Allowance {
    steps: u64,
    numbers: u64,
    bits: u64,
}

pub struct Reader<'a> {
    pub certificate: Certificate,
    pub control: &'a Control,
    /// The line that errors and new steps are put at.
    pub line: usize,
    file: Arc<str>,
    used: &'a mut Allowance,
}

impl<'a> Reader<'a> {
    pub fn new(name: &str, used: &'a mut Allowance, control: &'a Control) -> Self {
        let file = printable(if name.is_empty() { "certificate" } else { name }).into();
        Self {
            certificate: Certificate::default(),
            control,
            line: 1,
            file,
            used,
        }
    }

    pub fn has_found_any(&self) -> bool {
        !self.certificate.claims.is_empty() || !self.certificate.steps.is_empty()
    }

    pub fn error(&self, problem: Problem) -> ReadError {
        let line = Some(self.line)
            .filter(|_| !matches!(problem, Problem::NoCertificate | Problem::Stopped(_)));
        ReadError {
            file: Arc::clone(&self.file),
            line,
            problem,
        }
    }

    pub fn malformed(&self, what: impl Into<String>) -> ReadError {
        self.error(Problem::Malformed(what.into()))
    }

    /// For something that is absent: at the end of the text, the likely cause is that the rest was lost.
    pub fn lacking(&self, what: impl Into<String>, is_at_end: bool) -> ReadError {
        if is_at_end {
            self.error(Problem::Truncated(what.into()))
        } else {
            self.malformed(what)
        }
    }

    pub fn go_on(&self) -> Read {
        self.control
            .check()
            .map_err(|why| self.error(Problem::Stopped(why)))
    }

    /// Counts one more number or list against the limit.
    pub fn admit_item(&mut self) -> Read {
        self.used.numbers += 1;
        if self.used.numbers > MAX_NUMBERS {
            Err(self.error(Problem::Limit(MAX_NUMBERS, "numbers")))
        } else {
            self.go_on()
        }
    }

    /// Digits in base 10, 16 or 62, after an optional minus sign.
    pub fn integer(&mut self, text: &str, radix: u32) -> Read<BigInt> {
        self.admit_item()?;
        let (sign, digits) = text
            .strip_prefix('-')
            .map_or((Sign::Plus, text), |digits| (Sign::Minus, digits));
        let too_long = || self.error(Problem::Limit(MAX_DIGITS, "digits in a number"));
        if digits.trim_start_matches('0').len() as u64 > MAX_DIGITS {
            return Err(too_long());
        }
        let value = |digit: char| match digit {
            'a'..='z' if radix == 62 => Some(digit as u8 - b'a' + 36),
            _ => digit.to_digit(radix.min(36)).map(|value| value as u8),
        };
        let values: Option<Vec<u8>> = digits
            .chars()
            .filter(|&digit| digit != '_')
            .map(value)
            .collect();
        match values
            .filter(|values| !values.is_empty())
            .and_then(|values| BigUint::from_radix_be(&values, radix))
        {
            Some(number) if number.bits() > MAX_BITS => Err(too_long()),
            Some(number) => Ok(BigInt::from_biguint(sign, number)),
            None => Err(self.malformed(format!("{} is not a number", excerpt(text)))),
        }
    }

    pub fn natural(&self, number: BigInt, name: &str) -> Read<BigUint> {
        number
            .try_into()
            .map_err(|_| self.malformed(format!("{name} cannot be negative")))
    }

    pub fn origin(&self) -> Origin {
        Origin {
            file: Arc::clone(&self.file),
            line: self.line,
        }
    }

    pub fn claim(&mut self, n: BigUint) {
        self.certificate.claims.push(Claim {
            n,
            origin: self.origin(),
        });
    }

    pub fn note(&mut self, note: &str) -> Read {
        self.certificate
            .notes
            .push(format!("{}: {note}", self.origin()));
        self.admit_item()
    }

    /// A number that ends the file, with no line end after it, may have lost digits.
    pub fn doubt_if_last(&mut self, number: &str, text: &str) {
        if number.as_bytes().as_ptr_range().end == text.as_bytes().as_ptr_range().end {
            self.certificate.doubts.push(format!(
                "{}: the file stops in this number, so it may be truncated",
                self.origin()
            ));
        }
    }

    /// Counts a step for `n` against the limits.
    pub fn admit_step(&mut self, n: &BigUint) -> Read {
        self.used.steps += 1;
        self.used.bits += n.bits();
        match () {
            () if self.used.steps > MAX_STEPS => {
                Err(self.error(Problem::Limit(MAX_STEPS, "steps")))
            }
            () if self.used.bits * 3 / 10 > MAX_TOTAL_DIGITS => Err(self.error(Problem::Limit(
                MAX_TOTAL_DIGITS,
                "digits in all steps together",
            ))),
            () => self.go_on(),
        }
    }

    pub fn step(&mut self, n: BigUint, rule: Rule) -> Read {
        self.admit_step(&n)?;
        self.certificate.steps.push(Step {
            n,
            rule,
            origin: self.origin(),
        });
        Ok(())
    }
}

/// Whether a line is this header, in any letter case and spacing.
pub fn is_header(line: &str, header: &str) -> bool {
    let letters = |text: &'_ str| {
        text.trim()
            .chars()
            .take(80)
            .filter(|c| !c.is_whitespace())
            .map(|c| c.to_ascii_lowercase())
            .collect::<String>()
    };
    line.trim_start().starts_with('[') && letters(line) == letters(header)
}

/// The named values of one block of a file.
#[derive(Default)]
pub struct Block {
    pub title: String,
    pub line: usize,
    pub is_last: bool,
    values: std::collections::BTreeMap<String, BigInt>,
}

impl Block {
    pub fn new(title: String, line: usize) -> Self {
        Self {
            title,
            line,
            ..Self::default()
        }
    }

    pub fn set(&mut self, key: &str, value: BigInt, reader: &Reader) -> Read {
        match self.values.insert(key.to_ascii_uppercase(), value) {
            Some(_) => {
                Err(reader.malformed(format!("{} gives {} twice", self.title, excerpt(key))))
            }
            None => Ok(()),
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.values.contains_key(key)
    }

    pub fn integer(&mut self, key: &str, reader: &Reader) -> Read<BigInt> {
        self.values
            .remove(key)
            .ok_or_else(|| reader.lacking(format!("{} has no {key}", self.title), self.is_last))
    }

    pub fn natural(&mut self, key: &str, reader: &Reader) -> Read<BigUint> {
        reader.natural(self.integer(key, reader)?, key)
    }

    /// A value that was never asked for would go unchecked.
    pub fn finish(self, reader: &Reader) -> Read {
        match self.values.keys().next() {
            Some(key) => {
                Err(reader.malformed(format!("{} has no place for {}", self.title, excerpt(key))))
            }
            None => Ok(()),
        }
    }
}
