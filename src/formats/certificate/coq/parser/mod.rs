//! Tokens to terms. Whatever it does not know becomes opaque, with every term in it kept.

mod binders;

pub use binders::{Binder, assumed, quantified};

use super::builtin::{Builtin, Unary};
use super::lexer::{Placed, Token, is_among, token_at};
use super::names::Names;
use super::term::{Local, Term, Value};
use crate::formats::certificate::reader::{Problem, Read, Reader};

/// Of brackets, and of bound names. What lies deeper is not followed.
const MAX_DEPTH: usize = 100;
const LOOSEST: u8 = 200;
const KEYWORDS: &[&str] = &[
    "forall", "exists", "fun", "let", "in", "if", "then", "else", "with", "end", "as", "by",
    "return", "mod", "where",
];
/// The scopes in which numerals and operators have their usual meaning.
const USUAL_SCOPES: &[&str] = &["Z", "positive", "N", "nat", "list", "type", "bool"];

pub struct Parser<'a, 'p, 'c> {
    tokens: &'p [Placed<'a>],
    pub at: usize,
    names: &'p Names<'a>,
    reader: &'p mut Reader<'c>,
    bound: Vec<(&'a str, Local)>,
    locals_made: usize,
    depth: usize,
    /// How many names that speak of primality have been met.
    mentions: usize,
    height: usize,
}

/// `In` and `Forall` are functions, so a keyword is all in one case.
fn is_keyword(token: Token, words: &[&str]) -> bool {
    matches!(token, Token::Word(word) if is_among(word, words) && (words.contains(&word) || !word.contains(char::is_lowercase)))
}

impl<'a, 'p, 'c> Parser<'a, 'p, 'c> {
    pub fn new(tokens: &'p [Placed<'a>], names: &'p Names<'a>, reader: &'p mut Reader<'c>) -> Self {
        Self {
            tokens,
            at: 0,
            names,
            reader,
            bound: Vec::new(),
            locals_made: 0,
            depth: 0,
            mentions: 0,
            height: 0,
        }
    }

    pub fn peek(&self) -> Token<'a> {
        token_at(self.tokens, self.at)
    }

    fn pass_if(&mut self, is_next: bool) -> bool {
        self.at += usize::from(is_next);
        is_next
    }

    pub fn accept(&mut self, symbol: &str) -> bool {
        self.pass_if(self.peek() == Token::Symbol(symbol))
    }

    fn accept_keyword(&mut self, word: &str) -> bool {
        self.pass_if(is_keyword(self.peek(), &[word]))
    }

    /// Everything up to a token that `is_end` accepts, or to the end of the sentence.
    pub fn until(&mut self, is_end: fn(Token) -> bool) -> Read<Term> {
        let first = self.term()?;
        self.with_the_rest(first, is_end)
    }

    fn with_the_rest(&mut self, first: Term, is_end: fn(Token) -> bool) -> Read<Term> {
        let mut parts = vec![first];
        while self.peek() != Token::Stop && !is_end(self.peek()) {
            let start = self.at;
            parts.push(self.term()?);
            if self.at == start {
                self.at += 1;
            }
        }
        Ok(if parts.len() == 1 {
            parts.remove(0)
        } else {
            Term::Opaque(parts)
        })
    }

    pub fn term(&mut self) -> Read<Term> {
        self.at_level(LOOSEST)
    }

    fn at_level(&mut self, loosest: u8) -> Read<Term> {
        if self.depth >= MAX_DEPTH || self.bound.len() >= MAX_DEPTH {
            return Ok(self.give_up());
        }
        self.depth += 1;
        let mut term = self.operand()?;
        while let Some((_, level)) =
            Builtin::infix(self.peek()).filter(|&(_, level)| level <= loosest)
        {
            term = self.chain(term, level)?;
        }
        self.depth -= 1;
        Ok(term)
    }

    fn give_up(&mut self) -> Term {
        let mut rest = self.tokens.iter().skip(self.at);
        let mentions_prime = rest.any(|placed| self.names.mentions_prime(placed.token));
        self.at = self.tokens.len();
        self.known(Value::lost(mentions_prime))
    }

    fn chain(&mut self, first: Term, level: u8) -> Read<Term> {
        let mut rest = Vec::new();
        while let Some((operator, _)) =
            Builtin::infix(self.peek()).filter(|&(_, next)| next == level)
        {
            let own_meaning = self.redefinition(operator);
            self.at += 1;
            let operand = self.at_level(level - 1)?;
            rest.push(match own_meaning {
                Some(meaning) => (Builtin::Other, Term::Opaque(vec![meaning, operand])),
                None => (operator, operand),
            });
        }
        Ok(Term::Chain(Box::new(first), rest))
    }

    /// What a notation of the file has made of the next operator.
    fn redefinition(&mut self, operator: Builtin) -> Option<Term> {
        let (Token::Symbol(symbol) | Token::Word(symbol)) = self.peek() else {
            return None;
        };
        let value = self.names.binding(symbol)?.value.clone();
        matches!(operator, Builtin::Binary(_) | Builtin::Other).then(|| self.known(value))
    }

    fn known(&mut self, value: Value) -> Term {
        self.mentions += usize::from(value.mentions_prime());
        self.height = self.height.max(value.height());
        Term::Known(value)
    }

    fn operand(&mut self) -> Read<Term> {
        let prefix = |builtin, operand| {
            Term::Apply(
                Box::new(Term::Known(Value::builtin(builtin))),
                vec![operand],
            )
        };
        if self.accept("-") {
            Ok(prefix(Builtin::Unary(Unary::Negate), self.at_level(35)?))
        } else if self.accept("~") {
            Ok(prefix(Builtin::Not, self.at_level(75)?))
        } else if is_keyword(self.peek(), &["forall", "exists", "fun", "let"]) {
            self.binding_form()
        } else if self.accept_keyword("if") {
            self.choice()
        } else if self.peek().is_any_of(&["Eval"]) {
            while self.peek() != Token::Stop && !self.accept_keyword("in") {
                self.at += 1;
            }
            self.term()
        } else {
            self.application()
        }
    }

    fn choice(&mut self) -> Read<Term> {
        let mut parts = vec![self.term()?];
        for word in ["then", "else"] {
            self.accept_keyword(word);
            parts.push(self.term()?);
        }
        Ok(Term::Opaque(parts))
    }

    fn application(&mut self) -> Read<Term> {
        let mut atoms = self.atoms(usize::MAX)?;
        Ok(match atoms.len() {
            0 => Term::Known(Value::Unknown),
            1 => atoms.remove(0),
            _ => Term::Apply(Box::new(atoms.remove(0)), atoms),
        })
    }

    /// The arguments that follow, up to `most` of them.
    pub fn atoms(&mut self, most: usize) -> Read<Vec<Term>> {
        let mut atoms = Vec::new();
        while atoms.len() < most
            && let Some(mut atom) = self.atom()?
        {
            let mut is_usual = true;
            while let Token::Scope(scope) = self.peek() {
                is_usual &= is_among(scope, USUAL_SCOPES);
                self.at += 1;
            }
            if !is_usual {
                atom = Term::Opaque(vec![atom]);
            }
            atoms.push(atom);
        }
        Ok(atoms)
    }

    fn atom(&mut self) -> Read<Option<Term>> {
        self.accept("@");
        if self.accept_keyword("match") {
            return self.cases().map(Some);
        }
        let token = self.peek();
        self.at += 1;
        Ok(Some(match token {
            Token::Number(text) => self.numeral(text)?,
            Token::Text(_) => Term::Known(Value::Unknown),
            Token::Word(name) if !is_keyword(token, KEYWORDS) => self.name(name),
            Token::Symbol("[") => self.list()?,
            Token::Symbol("{") => self.braces()?,
            _ if token.opens() => self.brackets()?,
            _ => {
                self.at -= 1;
                return Ok(None);
            }
        }))
    }

    fn numeral(&mut self, text: &str) -> Read<Term> {
        let parsed = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => self.reader.integer(digits, 16),
            None => self.reader.integer(text, 10),
        };
        match parsed {
            Ok(number) => Ok(Term::Known(Value::number(number))),
            Err(error) if matches!(error.problem, Problem::Malformed(_)) => {
                Ok(Term::Known(Value::Unknown))
            }
            Err(error) => Err(error),
        }
    }

    fn name(&mut self, name: &str) -> Term {
        match self.bound.iter().rfind(|(bound, _)| *bound == name) {
            Some(&(_, local)) if name != "_" => Term::Local(local),
            _ => self.known(self.names.value(name)),
        }
    }

    /// A bracket that is never closed leaves its contents in doubt.
    fn closed(&mut self, first: Term) -> Read<Term> {
        let term = self.with_the_rest(first, |token| token.closes())?;
        Ok(if self.pass_if(self.peek().closes()) {
            term
        } else {
            Term::Opaque(vec![term])
        })
    }

    fn brackets(&mut self) -> Read<Term> {
        let mut term = self.term()?;
        if self.accept(",") {
            term = Term::infix(term, Builtin::Pair, self.term()?);
        } else if self.accept(":") {
            let mentions = self.mentions;
            let kind = self.term()?;
            if self.mentions > mentions {
                term = Term::Opaque(vec![term, kind]);
            }
        }
        self.closed(term)
    }

    fn list(&mut self) -> Read<Term> {
        self.accept("::");
        let mut items = Vec::new();
        while !self.peek().closes() && (items.is_empty() || self.accept(";")) {
            items.push(self.term()?);
        }
        self.closed(Term::List(items))
    }

    /// `{x | P}` says that there is such an x.
    fn braces(&mut self) -> Read<Term> {
        let outer = self.bound.len();
        let local = match (self.peek(), token_at(self.tokens, self.at + 1)) {
            (Token::Word(name), Token::Symbol("|" | ":" | "&")) => Some(self.bind(name)),
            _ => None,
        };
        let term = self.closed(Term::Known(Value::Unknown))?;
        self.bound.truncate(outer);
        Ok(match local {
            Some(local) => Term::Exists(local, Box::new(term)),
            None => term,
        })
    }
}
