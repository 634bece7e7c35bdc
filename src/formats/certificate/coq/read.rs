//! Reads Coqprime files: the steps wherever they stand, and the numbers that the lemmas state.
//! Definitions are not evaluated, and names are ignored, since the checker links steps by their numbers.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::lexer::{Lexer, Token};
use crate::formats::certificate::reader::{Read, ReadError, Reader};
use crate::formats::expression;
use crate::formats::text::excerpt;
use crate::math::arithmetic::big;
use crate::math::certificate::model::{Bound, Curve, Factor, NMinusOne, Rule};

const STATEMENTS: &[&str] = &[
    "Lemma",
    "Theorem",
    "Example",
    "Fact",
    "Corollary",
    "Proposition",
    "Property",
    "Remark",
    "Definition",
    "Goal",
];
const ENDINGS: &[&str] = &["Qed", "Defined", "Admitted", "Abort", "Save"];
const STEPS: &[&str] = &["Pock_certif", "SPock_certif", "Lucas_certif", "Ell_certif"];
const OPEN: Token = Token::Symbol("(");
const CLOSE: Token = Token::Symbol(")");

enum Failure {
    /// A name or a formula stands where a number would.
    NotPlain,
    Unexpected(&'static str),
    Refused(ReadError),
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::Refused(error)
    }
}

type Term<T> = Result<T, Failure>;

struct File<'a, 'r, 'c> {
    tokens: Lexer<'a>,
    reader: &'r mut Reader<'c>,
}

pub fn names_a_step(text: &str) -> bool {
    text.contains("_certif") || text.contains("_CERTIF")
}

pub fn read(text: &str, reader: &mut Reader) -> Read {
    let mut file = File {
        tokens: Lexer::new(text),
        reader,
    };
    let mut is_in_proof = false;
    while let Some(token) = file.tokens.next() {
        file.reader.line = file.tokens.line;
        if token.is_any_of(STEPS) {
            file.step(token)?;
        } else if token.is_any_of(STATEMENTS) {
            is_in_proof |= file.statement(token)?;
        } else if token.is_any_of(ENDINGS)
            || token.is_any_of(&["Proof"])
                && file.tokens.peek().is_some_and(|next| next != Token::Stop)
        {
            is_in_proof = false;
        }
    }
    match () {
        () if !file.reader.has_found_any() => Ok(()),
        () if file.tokens.ends_in_comment => {
            Err(file.reader.lacking("a comment is never closed", true))
        }
        () if is_in_proof => Err(file.reader.lacking("the last proof has no Qed", true)),
        () => Ok(()),
    }
}

impl File<'_, '_, '_> {
    /// Claims the conclusion of a statement about a prime, and says whether a proof must follow.
    fn statement(&mut self, keyword: Token) -> Read<bool> {
        let Some(has_binders) = (if keyword.is_any_of(&["Goal"]) {
            Some(false)
        } else {
            self.heading()
        }) else {
            return Ok(false);
        };
        let mut conclusion = self.tokens;
        let is_general = has_binders
            || self
                .tokens
                .peek()
                .is_some_and(|first| first.is_any_of(&["forall"]));
        let ending = loop {
            match self.tokens.peek() {
                end @ (None | Some(Token::Stop | Token::Symbol(":="))) => break end,
                Some(token) if token.is_any_of(STEPS) => return Ok(false),
                _ if matches!(self.tokens.next(), Some(Token::Symbol("->" | "→" | ","))) => {
                    conclusion = self.tokens
                }
                _ => {}
            }
        };
        let written = &conclusion.rest[..conclusion.rest.len() - self.tokens.rest.len()];
        let mut stated = File {
            tokens: Lexer::new(written),
            reader: self.reader,
        };
        let brackets = stated.open_brackets();
        if !stated
            .tokens
            .next()
            .is_some_and(|first| first.is_any_of(&["prime"]))
        {
            return Ok(false);
        }
        if ending.is_none() {
            return Err(stated.reader.lacking("the last statement has no end", true));
        }
        match stated
            .natural()
            .and_then(|n| stated.close_brackets(brackets).map(|()| n))
        {
            Ok(n) if stated.tokens.peek().is_none() => self.reader.claim(n),
            Err(Failure::Refused(error)) => return Err(error),
            _ if is_general => return Ok(false),
            _ => self.reader.note(&format!(
                "the statement {} is not about a plain number, so it was not evaluated",
                excerpt(written.trim())
            ))?,
        }
        Ok(ending == Some(Token::Stop))
    }

    /// Moves past `name (binders) :`, and says whether there were binders.
    fn heading(&mut self) -> Option<bool> {
        let (mut ahead, mut depth, mut has_binders) = (self.tokens, 0usize, false);
        ahead.next().filter(|name| matches!(name, Token::Word(_)))?;
        loop {
            match ahead
                .next()
                .filter(|token| !token.is_any_of(STEPS) && !token.is_any_of(STATEMENTS))?
            {
                Token::Symbol("(" | "{") => (depth, has_binders) = (depth + 1, true),
                Token::Symbol(")" | "}") => depth = depth.checked_sub(1)?,
                Token::Symbol(":") if depth == 0 => break,
                token if depth == 0 || token == Token::Stop => return None,
                _ => {}
            }
        }
        self.tokens = ahead;
        Some(has_binders)
    }

    fn step(&mut self, kind: Token) -> Read {
        let start = self.tokens;
        match self.subject().and_then(|n| Ok((n, self.rule(kind)?))) {
            Ok((n, rule)) => self.reader.step(n, rule),
            Err(Failure::Refused(error)) => Err(error),
            Err(Failure::NotPlain) => self.reader.note(&format!(
                "the step for {} is not in plain numbers, so it was not checked",
                excerpt(start.rest.trim_start())
            )),
            // The word alone, in prose or at the end of a sentence, is not a step.
            Err(Failure::Unexpected(_))
                if start.peek().is_some() && start.rest.len() == self.tokens.rest.len() =>
            {
                Ok(())
            }
            Err(Failure::Unexpected(wanted)) => {
                self.reader.line = self.tokens.line;
                let is_at_end = self.tokens.peek().is_none();
                let found = if is_at_end {
                    "the end".into()
                } else {
                    excerpt(self.tokens.rest.trim_start())
                };
                Err(self
                    .reader
                    .lacking(format!("a step needs {wanted} before {found}"), is_at_end))
            }
        }
    }

    fn rule(&mut self, kind: Token) -> Term<Rule> {
        if kind.is_any_of(&["Lucas_certif"]) {
            return Ok(Rule::LucasLehmer {
                p: self.exponent()?,
            });
        }
        let (second, mut factors) = (self.natural()?, self.factors()?);
        if kind.is_any_of(&["Ell_certif"]) {
            let (a, b, x, y) = (
                self.integer()?,
                self.integer()?,
                self.integer()?,
                self.integer()?,
            );
            return Ok(Rule::Curve(Box::new(Curve {
                a,
                b,
                x,
                y,
                cofactor: second,
                order: factors,
                points: None,
            })));
        }
        let second = std::sync::Arc::new(second);
        factors
            .iter_mut()
            .for_each(|factor| factor.witness = Some(second.clone()));
        let bound = if kind.is_any_of(&["SPock_certif"]) {
            Bound::SquareRoot
        } else {
            Bound::CubeRoot {
                m: big(1),
                root: Some(self.natural()?),
            }
        };
        Ok(Rule::NMinusOne(NMinusOne {
            factors,
            bound,
            cofactor: None,
        }))
    }

    fn unexpected(&self, wanted: &'static str) -> Failure {
        let mut ahead = self.tokens;
        match (ahead.next(), ahead.next()) {
            (Some(Token::Word(_) | Token::Symbol("+" | "-" | "*" | "^" | "/" | "++")), Some(_)) => {
                Failure::NotPlain
            }
            _ => Failure::Unexpected(wanted),
        }
    }

    fn expect(&mut self, token: Token, name: &'static str) -> Term<()> {
        if self.tokens.accept(token) {
            Ok(())
        } else {
            Err(self.unexpected(name))
        }
    }

    fn open_brackets(&mut self) -> usize {
        std::iter::from_fn(|| self.tokens.accept(OPEN).then_some(())).count()
    }

    fn close_brackets(&mut self, count: usize) -> Term<()> {
        (0..count).try_for_each(|_| self.expect(CLOSE, "`)`"))
    }

    fn integer(&mut self) -> Term<BigInt> {
        let mut brackets = self.open_brackets();
        let number = self.bare_integer(&mut brackets)?;
        self.close_brackets(brackets).map(|()| number)
    }

    fn bare_integer(&mut self, brackets: &mut usize) -> Term<BigInt> {
        let is_next = |words: &[&str]| self.tokens.peek().is_some_and(|next| next.is_any_of(words));
        let is_negative =
            is_next(&["Zneg", "neg"]) || self.tokens.peek() == Some(Token::Symbol("-"));
        if is_negative || is_next(&["Zpos", "pos"]) {
            self.tokens.next();
            *brackets += self.open_brackets();
        }
        let Some(Token::Number(text)) = self.tokens.peek() else {
            return Err(self.unexpected("a number"));
        };
        self.tokens.next();
        let size = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => self.reader.integer(digits, 16)?,
            None => self.reader.integer(text, 10)?,
        };
        Ok(if is_negative { -size } else { size })
    }

    /// The N of a step. Coqprime's examples write k! ± 1 as `Pfactp k` and `Pfactn k`. Whatever a file means by
    /// those names, the number that is checked is the one that is reported.
    fn subject(&mut self) -> Term<BigUint> {
        let mut ahead = self.tokens;
        let (sign, k) = match [(); 4].map(|()| ahead.next()) {
            [
                Some(OPEN),
                Some(Token::Word("Pfactp")),
                Some(Token::Number(k)),
                Some(CLOSE),
            ] => ('+', k),
            [
                Some(OPEN),
                Some(Token::Word("Pfactn")),
                Some(Token::Number(k)),
                Some(CLOSE),
            ] => ('-', k),
            _ => return self.natural(),
        };
        self.tokens = ahead;
        expression::natural(&format!("{k}! {sign} 1")).map_err(|_| Failure::NotPlain)
    }

    fn natural(&mut self) -> Term<BigUint> {
        let number = self.integer()?;
        Ok(self.reader.natural(number, "this number")?)
    }

    /// One beyond a machine word fails in the checker as the largest word does.
    fn exponent(&mut self) -> Term<u64> {
        Ok(self.natural()?.to_u64().unwrap_or(u64::MAX))
    }

    /// `((q, e) :: … :: nil)` or `[(q, e); …]`, with any number of spare brackets.
    fn factors(&mut self) -> Term<Vec<Factor>> {
        let (mut factors, mut brackets, mut is_square) = (Vec::new(), 0, false);
        loop {
            brackets += self.open_brackets();
            if self.tokens.accept(Token::Symbol("[")) {
                is_square = true;
                continue;
            }
            if self.tokens.peek().is_some_and(|next| {
                next.is_any_of(&["nil"]) || is_square && next == Token::Symbol("]")
            }) {
                self.tokens.next();
                return self.close_brackets(brackets).map(|()| factors);
            }
            let prime = self.bare_integer(&mut brackets)?;
            self.close_spare(&mut brackets);
            self.expect(Token::Symbol(","), "`,`")?;
            factors.push(Factor::new(
                self.reader.natural(prime, "a prime")?,
                self.exponent()?,
            ));
            self.close_spare(&mut brackets);
            if !is_square {
                self.expect(Token::Symbol("::"), "`::`")?;
            } else if self.tokens.peek() != Some(Token::Symbol("]")) {
                self.expect(Token::Symbol(";"), "`;`")?;
            }
        }
    }

    fn close_spare(&mut self, brackets: &mut usize) {
        while *brackets > 0 && self.tokens.accept(CLOSE) {
            *brackets -= 1;
        }
    }
}
