//! The forms that bind names: headings, quantifiers, `fun`, `let` and `match`.

use std::rc::Rc;

use super::{KEYWORDS, MAX_DEPTH, Parser, is_keyword};
use crate::formats::certificate::coq::builtin::Builtin;
use crate::formats::certificate::coq::lexer::{Token, is_among, token_at};
use crate::formats::certificate::coq::term::{Arm, Lambda, Local, Pattern, Term, Value};
use crate::formats::certificate::reader::Read;

pub struct Binder<'a> {
    pub name: &'a str,
    pub local: Local,
    pub is_implicit: bool,
    pub kind: Option<Term>,
    pub value: Option<Term>,
}

fn wrapped(binders: Vec<Binder>, body: Term, joint: Builtin) -> Term {
    binders
        .into_iter()
        .rfold(body, |body, binder| match (binder.value, binder.kind) {
            (Some(value), _) => Term::Let(binder.local, Box::new(value), Box::new(body)),
            (None, Some(kind)) => {
                Term::ForAll(binder.local, Box::new(Term::infix(kind, joint, body)))
            }
            (None, None) => Term::ForAll(binder.local, Box::new(body)),
        })
}

/// The body for all values of the binders, whose types are its hypotheses.
pub fn quantified(binders: Vec<Binder>, body: Term) -> Term {
    wrapped(binders, body, Builtin::Implies)
}

/// What the types of the binders say, where they are taken as true.
pub fn assumed(binders: Vec<Binder>, rest: Term) -> Term {
    wrapped(binders, rest, Builtin::And)
}

impl<'a> Parser<'a, '_, '_> {
    pub(super) fn bind(&mut self, name: &'a str) -> Local {
        self.locals_made += 1;
        self.bound.push((name, self.locals_made));
        self.locals_made
    }

    fn binder(&mut self, name: &'a str) -> Binder<'a> {
        Binder {
            name,
            local: self.bind(name),
            is_implicit: false,
            kind: None,
            value: None,
        }
    }

    /// Names and bracketed groups of them. They stay bound for what follows.
    pub fn binders(&mut self) -> Read<Vec<Binder<'a>>> {
        let mut binders = Vec::new();
        while self.bound.len() < MAX_DEPTH {
            let token = self.peek();
            match token {
                Token::Word(name) if !is_keyword(token, KEYWORDS) => {
                    self.at += 1;
                    binders.push(self.binder(name));
                }
                Token::Symbol("`" | "@" | "'" | "!") => self.at += 1,
                _ if token.opens() => self.group(&mut binders)?,
                _ => break,
            }
        }
        Ok(binders)
    }

    /// Binders, with the type that the last ones may have outside any bracket.
    pub fn typed_binders(&mut self) -> Read<Vec<Binder<'a>>> {
        let mut binders = self.binders()?;
        if self.accept(":") {
            let kind = self.until(|token| matches!(token, Token::Symbol("," | "=>")))?;
            binders.push(Binder {
                kind: Some(kind),
                is_implicit: true,
                ..self.binder("_")
            });
        }
        Ok(binders)
    }

    /// `(x y : T)`, `{x}`, `(x := e)`, `(a, b)`, or a hypothesis with no name after a backquote.
    fn group(&mut self, binders: &mut Vec<Binder<'a>>) -> Read {
        let is_generalising =
            self.at > 0 && token_at(self.tokens, self.at - 1) == Token::Symbol("`");
        let is_implicit = self.peek() != Token::Symbol("(");
        self.at += 1;
        let start = self.at;
        let mut names = Vec::new();
        while let Token::Word(name) = self.peek() {
            names.push(name);
            self.at += 1;
            self.accept(",");
        }
        let has_type = self.accept(":");
        let is_nameless = names.is_empty() || is_generalising && !has_type;
        if is_nameless {
            self.at = start;
            names = vec!["_"];
        }
        let ends_type = |token: Token| token.closes() || token == Token::Symbol(":=");
        let mut kind = (has_type || is_nameless)
            .then(|| self.until(ends_type))
            .transpose()?;
        let mut value = self
            .accept(":=")
            .then(|| self.until(|token| token.closes()))
            .transpose()?;
        self.pass_if(self.peek().closes());
        for name in names.into_iter().take(MAX_DEPTH) {
            binders.push(Binder {
                is_implicit,
                kind: kind.take(),
                value: value.take(),
                ..self.binder(name)
            });
        }
        Ok(())
    }

    /// The body as a function of the binders.
    pub fn abstracted(&self, binders: Vec<Binder>, body: Term) -> Term {
        binders
            .into_iter()
            .rfold(body, |body, binder| match binder.value {
                Some(value) => Term::Let(binder.local, Box::new(value), Box::new(body)),
                None if binder.is_implicit => Term::Let(
                    binder.local,
                    Box::new(Term::Known(Value::Unknown)),
                    Box::new(body),
                ),
                None => Term::Function(Rc::new(Lambda {
                    parameter: binder.local,
                    body,
                    mentions_prime: self.mentions > 0,
                    height: self.height,
                })),
            })
    }

    pub(super) fn binding_form(&mut self) -> Read<Term> {
        let outer = self.bound.len();
        let keyword = self.peek();
        self.at += 1;
        let term = if is_keyword(keyword, &["let"]) {
            self.local_definition()?
        } else {
            let start = self.at;
            let binders = self.typed_binders()?;
            let has_body = self.pass_if(matches!(self.peek(), Token::Symbol("," | "=>")));
            let body = self.term()?;
            if !has_body {
                self.at = start;
                self.give_up()
            } else if is_keyword(keyword, &["forall"]) {
                quantified(binders, body)
            } else if is_keyword(keyword, &["fun"]) {
                self.abstracted(binders, body)
            } else {
                binders.into_iter().rfold(body, |body, binder| {
                    let said = Term::infix(
                        binder.kind.unwrap_or(Term::Known(Value::Unknown)),
                        Builtin::And,
                        body,
                    );
                    Term::Exists(binder.local, Box::new(said))
                })
            }
        };
        self.bound.truncate(outer);
        Ok(term)
    }

    fn local_definition(&mut self) -> Read<Term> {
        let outer = self.bound.len();
        let name = match self.peek() {
            Token::Word(name) => Some(name),
            _ => None,
        };
        self.pass_if(name.is_some());
        let binders = self.binders()?;
        // The names of a pattern are not yet bound in the value that it takes apart.
        let pattern = if name.is_none() {
            self.bound.split_off(outer)
        } else {
            Vec::new()
        };
        if self.accept(":") {
            self.term()?;
        }
        self.accept(":=");
        let value = self.until(|token| is_keyword(token, &["in"]))?;
        self.accept_keyword("in");
        self.bound.truncate(outer);
        if let Some(name) = name {
            let value = self.abstracted(binders, value);
            let local = self.bind(name);
            return Ok(Term::Let(local, Box::new(value), Box::new(self.term()?)));
        }
        let names = pattern.iter().map(|&(_, local)| local).collect();
        self.bound.extend(pattern);
        let arm = Arm {
            pattern: Pattern::Other,
            names,
            body: self.term()?,
        };
        Ok(Term::Match(Box::new(value), vec![arm]))
    }

    /// What follows `match`.
    pub(super) fn cases(&mut self) -> Read<Term> {
        let subject = self.until(|token| is_keyword(token, &["with"]))?;
        self.accept_keyword("with");
        let mut arms = Vec::new();
        while self.peek() != Token::Stop && !self.accept_keyword("end") {
            self.accept("|");
            let outer = self.bound.len();
            let (pattern, names) = self.pattern();
            let body =
                self.until(|token| token == Token::Symbol("|") || is_keyword(token, &["end"]))?;
            self.bound.truncate(outer);
            arms.push(Arm {
                pattern,
                names,
                body,
            });
        }
        Ok(Term::Match(Box::new(subject), arms))
    }

    fn pattern(&mut self) -> (Pattern, Vec<Local>) {
        let mut tokens = Vec::new();
        while self.peek() != Token::Stop && !self.accept("=>") {
            tokens.push(self.peek());
            self.at += 1;
        }
        let (pattern, named) = match tokens[..] {
            [Token::Word("_")] => (Pattern::Any, &[][..]),
            [Token::Word("Z0" | "N0") | Token::Number("0")] => (Pattern::Zero, &[][..]),
            [Token::Word(sign), Token::Word(name)]
                if is_among(sign, &["Zpos", "Z.pos", "Npos", "N.pos"]) && name != "xH" =>
            {
                (Pattern::Positive, &tokens[1..])
            }
            _ => (Pattern::Other, &tokens[..]),
        };
        let names = named.iter().filter_map(|token| match token {
            Token::Word(name) => Some(self.bind(name)),
            _ => None,
        });
        (pattern, names.collect())
    }
}
