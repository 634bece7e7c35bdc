//! Reads what a Coq file states and the steps that it holds. Steps are linked by their numbers, so the
//! names of lemmas and the tactics between them do not matter.

mod in_proof;

use std::rc::Rc;

use num_bigint::{BigInt, BigUint};

use super::command::{Command, heads_a_statement};
use super::evaluate::Evaluator;
use super::lexer::{Lexer, PROOF_ENDINGS, Placed, Token, token_at};
use super::names::{Binding, Names, Reach};
use super::parser::{Binder, Parser, assumed, quantified};
use super::scoping;
use super::sentence::{Sentence, may_hide_a_claim, next_tokens, strays, written};
use super::steps::Goals;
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
    /// The numbers that the statement being proved supposes to be prime.
    premises: Vec<Rc<BigInt>>,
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
        if self.heads.is_empty() {
            return Ok(());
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
        self.premises.clear();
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
            return self.unknown_command(sentence, reader);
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

    /// A record may hold a proof of primality, and a statement may have lost its colon.
    fn unknown_command(&mut self, sentence: &Sentence<'_, 'a>, reader: &mut Reader) -> Read {
        let tokens = sentence.before;
        let has_colon = tokens
            .iter()
            .any(|placed| placed.token == Token::Symbol(":"));
        let states_a_number = tokens.windows(2).any(|pair| {
            self.names.mentions_prime(pair[0].token)
                && (matches!(pair[1].token, Token::Number(_)) || pair[1].token.opens())
        });
        if let Some(start) = tokens
            .iter()
            .position(heads_a_statement)
            .filter(|_| states_a_number && !has_colon)
        {
            reader.line = tokens[start].line;
            return reader.unread(format!(
                "the statement {} has no colon",
                excerpt(&written(&tokens[start..]))
            ));
        }
        let record = tokens
            .iter()
            .position(|placed| placed.token.is_any_of(&["Record", "Class", "Structure"]));
        if let Some(Token::Word(name)) = record.map(|index| token_at(tokens, index + 1))
            && has_colon
            && self.mentions_prime(tokens)
        {
            self.names
                .define(name, Binding::closed(Value::lost(true)), Reach::Everywhere);
        }
        Ok(())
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
        let claim = |n: &Rc<BigInt>| {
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
            self.premises.clone_from(&value.statement().premises);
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
}
