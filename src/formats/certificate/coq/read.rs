//! Reads what a Coq file states and the steps that it holds. Steps are linked by their numbers, so the
//! names of lemmas and the tactics between them do not matter.

use num_bigint::BigUint;

use super::command::Command;
use super::evaluate::Evaluator;
use super::lexer::{Lexer, PROOF_ENDINGS, Placed, Token, token_at};
use super::names::{Binding, Names, Reach};
use super::parser::{Binder, Parser, assumed, quantified};
use super::scoping;
use super::sentence::{Sentence, may_hide_a_claim, next_tokens, strays, written};
use super::steps::{Goals, Kind, bits, natural};
use super::term::{Term, Value};
use crate::formats::certificate::reader::{Mark, Problem, Read, Reader};
use crate::formats::text::excerpt;

/// Of sections and modules within each other.
const MAX_BLOCKS: usize = 100;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Proof {
    #[default]
    None,
    OfClaim,
    Other,
}

/// What is known at one point of a file.
#[derive(Default)]
pub struct Script<'a> {
    names: Names<'a>,
    proof: Proof,
    goals: Goals,
    /// The first step of each sentence, which is what its certificate is for.
    heads: Vec<usize>,
}

impl<'a> Script<'a> {
    /// Reads on through a stretch of the file, which starts at the reader's line.
    pub fn read(&mut self, text: &'a str, reader: &mut Reader) -> Read {
        let mut lexer = Lexer::new(text, reader.line);
        loop {
            let tokens = next_tokens(&mut lexer, reader)?;
            if tokens.is_empty() {
                break;
            }
            let mut rest = &tokens[..];
            while !rest.is_empty() {
                let start = rest;
                let sentence = Sentence::split_off(&mut rest);
                let whole = &start[..start.len() - rest.len()];
                let is_cut = rest.is_empty() && token_at(whole, whole.len() - 1) != Token::Stop;
                self.sentence(&sentence, is_cut, reader)?;
                self.steps(whole, is_cut, reader)?;
                strays(whole, reader)?;
            }
        }
        match lexer.open_comment {
            Some(rest) if reader.has_found_any() || may_hide_a_claim(rest) => {
                reader.line = lexer.line;
                Err(reader.lacking("a comment is never closed", true))
            }
            _ => Ok(()),
        }
    }

    pub fn finish(self, reader: &mut Reader) -> Read {
        if self.proof == Proof::OfClaim {
            return Err(reader.lacking("the last proof has no Qed", true));
        }
        reader.claim_unassumed(Mark::default(), self.heads)
    }

    fn mentions_prime(&self, tokens: &[Placed]) -> bool {
        tokens
            .iter()
            .any(|placed| self.names.mentions_prime(placed.token))
    }

    fn value(&self, term: &Term, reader: &mut Reader) -> Read<Value> {
        Evaluator::new(reader, self.names.has_variables()).value(term)
    }

    fn enter(&mut self, proof: Proof) {
        self.proof = proof;
        self.goals.0.clear();
        self.names.in_proof.clear();
    }

    fn sentence(&mut self, sentence: &Sentence<'_, 'a>, is_cut: bool, reader: &mut Reader) -> Read {
        self.asides(sentence.before, reader)?;
        let has_argument =
            token_at(sentence.before, 1) != Token::Stop && !sentence.is_marked(&["with", "using"]);
        if sentence.is_marked(PROOF_ENDINGS) {
            self.enter(Proof::None);
        } else if token_at(sentence.before, 0).is_any_of(&["Proof"]) && has_argument {
            self.proof = Proof::None;
        }
        let Some(command) = sentence.command else {
            return Ok(());
        };
        let tokens = &sentence.tokens[1..];
        reader.line = sentence.tokens[0].line;
        let is_statement = matches!(
            command,
            Command::Declaration | Command::Let | Command::Goal | Command::Axiom
        );
        if is_cut && is_statement && self.mentions_prime(tokens) {
            return Err(reader.lacking("the last statement has no end", true));
        }
        match command {
            Command::Declaration | Command::Let | Command::Goal => {
                self.declaration(sentence, reader)
            }
            Command::Axiom | Command::Variable => self.assumption(sentence, reader),
            Command::Notation => self.notation(sentence, reader),
            _ if sentence.is_marked(&["Fail", "Succeed"]) => Ok(()),
            _ if self.names.depth() > MAX_BLOCKS => Err(reader.error(Problem::Limit(
                MAX_BLOCKS as u64,
                "sections and modules within each other",
            ))),
            _ => {
                self.asides(tokens, reader)?;
                scoping::follow(command, tokens, &mut self.names);
                Ok(())
            }
        }
    }

    /// Claims what a proposition asserts, and returns those numbers.
    fn claim(&self, value: &Value, tokens: &[Placed], reader: &mut Reader) -> Read<Vec<BigUint>> {
        let statement = value.statement();
        if statement.is_unclear {
            reader.unread(format!(
                "the statement {} cannot be evaluated",
                excerpt(&written(tokens))
            ))?;
        }
        let claim = |n: &std::rc::Rc<num_bigint::BigInt>| {
            reader
                .claim(n.magnitude().clone())
                .map(|()| n.magnitude().clone())
        };
        statement.claims.iter().map(claim).collect()
    }

    fn define(&mut self, name: &'a str, value: Value, sentence: &Sentence) {
        if sentence.is_marked(&["Fail", "Succeed"]) {
            return;
        }
        let is_local = sentence.is_marked(&["Local"]);
        let reach = match sentence.command {
            Some(Command::Let | Command::Notation) if self.names.is_in_section() => Reach::Block,
            Some(Command::Notation) if is_local => Reach::Block,
            Some(Command::Let) => Reach::Qualified,
            _ if is_local => Reach::Qualified,
            _ => Reach::Everywhere,
        };
        let is_open = sentence
            .tokens
            .iter()
            .any(|placed| self.names.is_open(placed.token));
        let is_defined = !matches!(value, Value::Unknown);
        let mentions_prime = is_defined && self.mentions_prime(sentence.tokens);
        self.names.define(
            name,
            Binding {
                value,
                is_open,
                mentions_prime,
            },
            reach,
        );
    }

    /// `name binders : statement := body`, of which any part may be missing.
    fn declaration(&mut self, sentence: &Sentence<'_, 'a>, reader: &mut Reader) -> Read {
        let is_goal = sentence.command == Some(Command::Goal);
        let (name, tokens) = match token_at(sentence.tokens, 1) {
            Token::Word(name) if !is_goal => (Some(name), &sentence.tokens[2..]),
            _ => (None, &sentence.tokens[1..]),
        };
        self.enter(Proof::None);
        let mut parser = Parser::new(tokens, &self.names, reader);
        let binders = if is_goal {
            Vec::new()
        } else {
            parser.binders()?
        };
        let has_statement = parser.accept(":") || parser.peek() != Token::Symbol(":=");
        let start = parser.at.min(tokens.len());
        let statement = has_statement
            .then(|| parser.until(|token| token == Token::Symbol(":=")))
            .transpose()?;
        let body_start = parser.accept(":=").then_some(parser.at);
        let mut is_claim = false;
        if let Some(statement) = statement.filter(|_| self.mentions_prime(tokens)) {
            let value = self.value(&quantified(binders, statement), reader)?;
            is_claim = value.statement().asserts();
            self.goals.0 = self.claim(&value, &tokens[start..], reader)?.into();
        }
        let mut value = Value::Unknown;
        match body_start {
            Some(start) => {
                self.asides(&tokens[start..], reader)?;
                if !is_claim {
                    value = self.definition(tokens, reader)?;
                }
            }
            None if sentence.is_marked(&["Declare", "Fail"]) => {}
            None => {
                self.proof = if is_claim {
                    Proof::OfClaim
                } else {
                    Proof::Other
                }
            }
        }
        if let Some(name) = name {
            self.define(name, value, sentence);
        }
        Ok(())
    }

    /// The value of `binders : type := body`.
    fn definition(&self, tokens: &[Placed<'a>], reader: &mut Reader) -> Read<Value> {
        let mut parser = Parser::new(tokens, &self.names, reader);
        let binders = parser.binders()?;
        parser.until(|token| token == Token::Symbol(":="))?;
        parser.accept(":=");
        let body = parser.until(|_| false)?;
        let term = parser.abstracted(binders, body);
        self.value(&term, reader)
    }

    fn notation(&mut self, sentence: &Sentence<'_, 'a>, reader: &mut Reader) -> Read {
        let tokens = &sentence.tokens[2..];
        match sentence.tokens[1].token {
            Token::Text(pattern) => scoping::notation(pattern, tokens, &mut self.names),
            Token::Word(name) => {
                let is_modifier =
                    |pair: &[Placed]| pair[0].token.opens() && pair[1].token.is_any_of(&["only"]);
                let end = tokens
                    .windows(2)
                    .position(is_modifier)
                    .unwrap_or(tokens.len());
                let value = self.definition(&tokens[..end], reader)?;
                self.define(name, value, sentence);
            }
            _ => {}
        }
        Ok(())
    }

    /// An axiom or a hypothesis about a given number is a claim like any other, with no proof.
    fn assumption(&mut self, sentence: &Sentence<'_, 'a>, reader: &mut Reader) -> Read {
        let tokens = &sentence.tokens[1..];
        let mut parser = Parser::new(tokens, &self.names, reader);
        let binders = parser.typed_binders()?;
        let rest = parser.until(|_| false)?;
        let names: Vec<&str> = binders
            .iter()
            .map(|Binder { name, .. }| *name)
            .filter(|&name| name != "_")
            .collect();
        let value = self.value(&assumed(binders, rest), reader)?;
        self.claim(&value, tokens, reader)?;
        for name in names {
            if sentence.command == Some(Command::Variable)
                && !sentence.is_marked(&["Fail", "Succeed"])
            {
                self.names.define_variable(name);
            } else {
                self.define(name, Value::Unknown, sentence);
            }
        }
        Ok(())
    }

    /// Statements within a sentence: after a colon, as in `have H : prime 7`, or after `assert`.
    /// Within a proof, a name that is not known is one of its variables.
    fn asides(&mut self, tokens: &[Placed<'a>], reader: &mut Reader) -> Read {
        let mut index = if self.mentions_prime(tokens) {
            0
        } else {
            tokens.len()
        };
        while index < tokens.len() {
            let Placed { token, line, .. } = tokens[index];
            let is_heading = self.proof == Proof::None
                && (1..=2).contains(&index)
                && token_at(tokens, 0) != Token::Symbol("(");
            index += 1;
            let rest = &tokens[index..];
            let is_asserted = token.is_any_of(&["assert", "enough", "cut"])
                && token_at(rest, 2) != Token::Symbol(":");
            if token != Token::Symbol(":") && !is_asserted {
                continue;
            }
            reader.line = line;
            let mut parser = Parser::new(rest, &self.names, reader);
            let term = parser.term()?;
            index += parser.at;
            let value = self.value(&term, reader)?;
            if !value.statement().is_unclear || is_heading {
                for n in self.claim(&value, rest, reader)?.into_iter().rev() {
                    self.goals.0.push_front(n);
                }
            }
        }
        Ok(())
    }

    fn steps(&mut self, tokens: &[Placed<'a>], is_cut: bool, reader: &mut Reader) -> Read {
        let first_step = reader.certificate.steps.len();
        for (index, placed) in tokens.iter().enumerate() {
            reader.line = placed.line;
            let rest = &tokens[index + 1..];
            let is_declared =
                || index > 0 && Command::at(&tokens[index - 1..]) == Some(Command::Declaration);
            if let Some(kind) = Kind::of(placed.token).filter(|_| !is_declared()) {
                self.step(kind, &tokens[index..], is_cut, reader)?;
            } else if placed.token.is_any_of(&["pose", "set", "let"]) {
                self.name_in_proof(&rest[usize::from(token_at(rest, 0).opens())..], reader)?;
            }
        }
        self.heads
            .extend((first_step < reader.certificate.steps.len()).then_some(first_step));
        if self.proof == Proof::None {
            self.names.in_proof.clear();
        }
        Ok(())
    }

    fn name_in_proof(&mut self, tokens: &[Placed<'a>], reader: &mut Reader) -> Read {
        if let (Token::Word(name), Token::Symbol(":=")) = (token_at(tokens, 0), token_at(tokens, 1))
        {
            let term = Parser::new(&tokens[2..], &self.names, reader).term()?;
            let value = self.value(&term, reader)?;
            self.names.in_proof.insert(name, Binding::closed(value));
        }
        Ok(())
    }

    /// `tokens` start with the step's keyword.
    fn step(
        &mut self,
        kind: Kind,
        tokens: &[Placed<'a>],
        is_cut: bool,
        reader: &mut Reader,
    ) -> Read {
        let mut parser = Parser::new(&tokens[1..], &self.names, reader);
        let terms = parser.atoms(kind.arity())?;
        let (given, after) = tokens.split_at(tokens.len().min(1 + parser.at));
        let arguments: Vec<Value> = terms
            .iter()
            .map(|term| self.value(term, reader))
            .collect::<Read<_>>()?;
        let size: u64 = arguments.iter().map(bits).sum();
        // The bare word, in prose or in a pattern, is not a step.
        if size == 0
            && !given
                .iter()
                .any(|placed| matches!(placed.token, Token::Number(_)))
        {
            return Ok(());
        }
        let is_at_end = is_cut && after.is_empty();
        if arguments.len() < kind.arity() {
            let found = after
                .first()
                .map_or("the end".into(), |next| excerpt(next.rest));
            return Err(reader.lacking(format!("a step needs a number before {found}"), is_at_end));
        }
        reader.admit_bits(size)?;
        let is_hole = given[1..]
            .iter()
            .find(|placed| !placed.token.opens())
            .is_some_and(|placed| placed.token == Token::Word("_"));
        let step = kind.rule(&arguments[1..]).and_then(|rule| {
            let n = if is_hole {
                self.goals.take_for(&arguments)
            } else {
                natural(&arguments[0]).inspect(|n| self.goals.settle(n))
            };
            Some((n?, rule))
        });
        let Some((n, rule)) = step else {
            return reader.unread(format!(
                "the step {} cannot be evaluated",
                excerpt(&written(tokens))
            ));
        };
        if kind == Kind::OnePrime {
            self.goals.0.push_front(rule.premises()[0].clone());
        }
        reader.step(n, rule)
    }
}
