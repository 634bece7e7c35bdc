//! The grammar of expressions. Values are computed as they are read, so no tree is built.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{MAX_LENGTH, NumberError, integer, literal};
use crate::formats::text::excerpt;
use crate::math::arithmetic::MAX_BITS;
use crate::math::arithmetic::decimal::{SUBSCRIPTS, SUPERSCRIPTS, short_signed};
use crate::math::arithmetic::modular::reduce;
use crate::math::control::Control;
use crate::math::group::calculation::{Calculation, Calculator, Operation};
use crate::math::group::kn::{Kn, Pair};

const MAX_DEPTH: usize = 100;
/// The most bits of all the integers on the way, which keeps any expression quick.
const MAX_WORK: u64 = 16 * MAX_BITS;
const MINUS_SIGNS: &str = "-−–";

enum Value {
    Integer(BigInt),
    Pair(Pair),
}

type Parsed<T = Value> = Result<T, NumberError>;

pub struct Parser<'a> {
    text: Vec<char>,
    at: usize,
    depth: usize,
    work: u64,
    calculator: Option<Calculator<'a>>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &str, kn: Option<&'a Kn>, control: &'a Control) -> Parsed<Self> {
        let text: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
        let parser = Self {
            text,
            at: 0,
            depth: 0,
            work: 0,
            calculator: kn.map(|kn| Calculator::new(kn, control)),
        };
        if parser.text.len() > MAX_LENGTH {
            Err(parser.error(0, integer::too_large()))
        } else {
            Ok(parser)
        }
    }

    pub fn whole_integer(mut self) -> Parsed<BigInt> {
        let value = self.whole()?;
        integer::within_limit(self.integer(value, 0)?).map_err(|message| self.error(0, message))
    }

    pub fn whole_calculation(mut self) -> Parsed<Calculation> {
        let value = self.whole()?;
        let value = self.pair(value);
        Ok(Calculation {
            value,
            working: self
                .calculator
                .map(|calculator| calculator.working)
                .unwrap_or_default(),
        })
    }

    fn whole(&mut self) -> Parsed {
        if self.peek().is_none() {
            return Err(self.error(0, "a number is needed, such as 21 or 2^127-1"));
        }
        let value = self.sum()?;
        let message = match self.peek() {
            None => return Ok(value),
            Some(')') => "this bracket was never opened".into(),
            Some('.') => "only whole numbers can be used".into(),
            Some(',') => "a comma must stand before a group of three digits".into(),
            Some(c) if c.is_ascii_digit() || c == '(' => {
                "an operator such as + or * is missing here".into()
            }
            Some(c) => format!("{} does not belong in a number", excerpt(&c.to_string())),
        };
        Err(self.error(self.at, message))
    }

    fn error(&self, position: usize, message: impl Into<String>) -> NumberError {
        NumberError::new(&self.text, position, message)
    }

    fn peek(&mut self) -> Option<char> {
        self.at += self.text[self.at..]
            .iter()
            .take_while(|c| c.is_whitespace())
            .count();
        self.text.get(self.at).copied()
    }

    fn take(&mut self, any_of: &str) -> Option<char> {
        self.peek()
            .filter(|&c| any_of.contains(c))
            .inspect(|_| self.at += 1)
    }

    /// Digits written above or below the line.
    fn small_digits(&mut self, alphabet: [char; 10]) -> Option<BigInt> {
        let digit = |c: &char| {
            alphabet
                .iter()
                .position(|letter| letter == c)
                .map(|digit| digit as u8)
        };
        let digits: Vec<u8> = self.text[self.at..]
            .iter()
            .take(40)
            .map_while(digit)
            .collect();
        self.at += digits.len();
        BigInt::from_radix_be(num_bigint::Sign::Plus, &digits, 10).filter(|_| !digits.is_empty())
    }

    fn computed(&mut self, position: usize, result: Result<impl Into<BigInt>, String>) -> Parsed {
        let number = result
            .map_err(|message| self.error(position, message))?
            .into();
        self.work += number.bits();
        if self.work > MAX_WORK {
            Err(self.error(position, "this expression has too many large parts"))
        } else {
            Ok(Value::Integer(number))
        }
    }

    fn integer(&self, value: Value, position: usize) -> Parsed<BigInt> {
        match value {
            Value::Integer(number) => Ok(number),
            Value::Pair(_) => Err(self.error(position, "an integer is needed here, not a pair")),
        }
    }

    fn kn(&self) -> &'a Kn {
        self.calculator
            .as_ref()
            .expect("pairs arise only in K_n")
            .kn
    }

    fn pair(&self, value: Value) -> Pair {
        match value {
            Value::Integer(number) => self.kn().pair(reduce(&number, &self.kn().0), 0u32.into()),
            Value::Pair(pair) => pair,
        }
    }

    fn calculate(&mut self, position: usize, operation: Operation) -> Parsed {
        let result = self
            .calculator
            .as_mut()
            .expect("pairs arise only in K_n")
            .apply(operation);
        result
            .map(Value::Pair)
            .map_err(|error| self.error(position, error.to_string()))
    }

    fn sum(&mut self) -> Parsed {
        let mut value = self.product()?;
        while let Some(sign) = self.take("+⊕-−–") {
            let (position, term) = (self.at - 1, self.product()?);
            value = match (
                value,
                if MINUS_SIGNS.contains(sign) {
                    self.negated(term)
                } else {
                    term
                },
            ) {
                (Value::Integer(x), Value::Integer(y)) => self.computed(position, Ok(x + y))?,
                (x, y) => self.calculate(position, Operation::Sum(self.pair(x), self.pair(y)))?,
            };
        }
        Ok(value)
    }

    fn negated(&self, value: Value) -> Value {
        match value {
            Value::Integer(number) => Value::Integer(-number),
            Value::Pair(pair) => Value::Pair(self.kn().negated(&pair)),
        }
    }

    fn product(&mut self) -> Parsed {
        let mut value = self.signed()?;
        while let Some(sign) = self.take("*×·⋅⊙/÷") {
            let (position, factor) = (self.at - 1, self.signed()?);
            value = if "/÷".contains(sign) {
                self.divide(position, value, factor)?
            } else {
                self.multiply(position, value, factor)?
            };
        }
        Ok(value)
    }

    fn multiply(&mut self, position: usize, x: Value, y: Value) -> Parsed {
        match (x, y) {
            (Value::Integer(x), Value::Integer(y)) => {
                self.computed(position, integer::times(&x, &y))
            }
            (x, y) => self.calculate(position, Operation::Product(self.pair(x), self.pair(y))),
        }
    }

    fn divide(&mut self, position: usize, x: Value, y: Value) -> Parsed {
        if let (Value::Integer(x), Value::Integer(y)) = (&x, &y) {
            if y.is_zero() {
                return Err(self.error(position, "this divides by zero"));
            }
            let (quotient, remainder) = x.div_rem(y);
            if remainder.is_zero() {
                return self.computed(position, Ok(quotient));
            } else if self.calculator.is_none() {
                return Err(self.error(
                    position,
                    format!(
                        "this division leaves the remainder {}",
                        short_signed(&remainder)
                    ),
                ));
            }
        }
        let inverse = self.calculate(position, Operation::Inverse(self.pair(y)))?;
        self.multiply(position, x, inverse)
    }

    fn signed(&mut self) -> Parsed {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self.error(
                self.at,
                format!("this is nested more than {MAX_DEPTH} deep"),
            ));
        }
        let value = match self.take("+-−–") {
            Some('+') => self.signed()?,
            Some(_) => self.signed().map(|value| self.negated(value))?,
            None => self.power()?,
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Parsed {
        let base = self.postfix()?;
        let position = self.at;
        let exponent = match self.text[position..] {
            ['*', '*', ..] | ['^', ..] => {
                self.at += if self.text[position] == '^' { 1 } else { 2 };
                self.signed()
                    .and_then(|exponent| self.integer(exponent, position))?
            }
            ['⁻', ..] => {
                self.at += 1;
                -self
                    .small_digits(SUPERSCRIPTS)
                    .ok_or_else(|| self.error(position, "the exponent is missing"))?
            }
            _ => match self.small_digits(SUPERSCRIPTS) {
                Some(exponent) => exponent,
                None => return Ok(base),
            },
        };
        match base {
            Value::Integer(base) if self.calculator.is_none() || !exponent.is_negative() => {
                self.computed(position, integer::power(&base, &exponent))
            }
            base if exponent.is_negative() => {
                let inverse = self.calculate(position, Operation::Inverse(self.pair(base)))?;
                self.calculate(
                    position,
                    Operation::Power(self.pair(inverse), exponent.into_parts().1),
                )
            }
            base => self.calculate(
                position,
                Operation::Power(self.pair(base), exponent.into_parts().1),
            ),
        }
    }

    fn postfix(&mut self) -> Parsed {
        let value = self.atom()?;
        let Some(sign) = self.take("!#") else {
            return Ok(value);
        };
        let position = self.at - 1;
        let n = self.integer(value, position)?;
        self.peek();
        self.computed(
            position,
            if sign == '!' {
                integer::factorial(&n)
            } else {
                integer::primorial(&n)
            },
        )
    }

    fn atom(&mut self) -> Parsed {
        let (first, position, has_pairs) = (self.peek(), self.at, self.calculator.is_some());
        if first.is_some_and(|c| c.is_ascii_digit()) {
            return self.literal();
        }
        let starts_word = self
            .text
            .get(position + 1)
            .is_some_and(|c| c.is_alphabetic());
        let Some(first) = first else {
            return Err(self.error(position, "a number is missing at the end"));
        };
        self.at += 1;
        match first.to_ascii_lowercase() {
            '(' => self.bracket(position),
            letter @ ('m' | 'f') if !starts_word => self.named(letter, position),
            'w' if has_pairs && !starts_word => Ok(Value::Pair(self.kn().w())),
            'v' if has_pairs && !starts_word => Ok(Value::Pair(self.kn().v())),
            _ if has_pairs => {
                Err(self.error(position, "expected a number, w, v or a pair such as (2, 1)"))
            }
            _ => Err(self.error(position, "expected a number here, such as 21 or 2^127-1")),
        }
    }

    fn literal(&mut self) -> Parsed {
        let position = self.at;
        let commas_group = self.calculator.is_none() || self.depth == 1;
        let (number, length) = literal::read(&self.text[position..], commas_group)
            .map_err(|message| self.error(position, message))?;
        self.at += length;
        let ['e' | 'E', '0'..='9', ..] = self.text[self.at..] else {
            return self.computed(position, Ok(number));
        };
        let (tens, length) = literal::read(&self.text[self.at + 1..], false)
            .map_err(|message| self.error(position, message))?;
        self.at += 1 + length;
        self.computed(
            position,
            integer::power(&10.into(), &tens.into())
                .and_then(|scale| integer::times(&number.into(), &scale)),
        )
    }

    /// M127 or F5.
    fn named(&mut self, letter: char, position: usize) -> Parsed {
        self.take("_");
        let index = match (self.small_digits(SUBSCRIPTS), self.peek()) {
            (Some(index), _) => index,
            (None, Some('0'..='9' | '(')) => self
                .atom()
                .and_then(|index| self.integer(index, position))?,
            _ => return Err(self.error(position, "M and F need an index, as in M127 or F5")),
        };
        let two_to = |exponent: &BigInt| integer::power(&2.into(), exponent);
        let number: Result<BigInt, String> = if letter == 'm' {
            two_to(&index).map(|power| power - 1)
        } else {
            two_to(&index)
                .and_then(|k| two_to(&k))
                .map(|power| power + 1)
        };
        self.computed(position, number)
    }

    fn bracket(&mut self, opened: usize) -> Parsed {
        let mut value = self.sum()?;
        if self.calculator.is_some() && self.take(",").is_some() {
            let second = self.sum()?;
            let part = |value| {
                self.integer(value, opened)
                    .map(|number| reduce(&number, &self.kn().0))
            };
            value = Value::Pair(Pair {
                a: part(value)?,
                b: part(second)?,
            });
        }
        match (self.take(")"), self.peek()) {
            (Some(_), _) => Ok(value),
            (None, None) => Err(self.error(opened, "this bracket is never closed")),
            (None, Some(_)) => {
                Err(self.error(self.at, "expected an operator or a closing bracket here"))
            }
        }
    }
}
