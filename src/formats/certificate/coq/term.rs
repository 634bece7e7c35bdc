//! The part of Coq's language that is evaluated, and its values.

use std::rc::Rc;

use num_bigint::BigInt;

use super::builtin::Builtin;

/// A bound name. Each has its own within a sentence.
pub type Local = usize;

pub enum Term {
    /// A literal, or the value that a name had where the term was written.
    Known(Value),
    Local(Local),
    Apply(Box<Term>, Vec<Term>),
    /// Operators of one level, side by side, so that a long list costs no stack.
    Chain(Box<Term>, Vec<(Builtin, Term)>),
    List(Vec<Term>),
    Function(Rc<Lambda>),
    ForAll(Local, Box<Term>),
    Exists(Local, Box<Term>),
    Let(Local, Box<Term>, Box<Term>),
    Match(Box<Term>, Vec<Arm>),
    /// Something that is not understood, with the terms in it.
    Opaque(Vec<Term>),
}

impl Term {
    pub fn infix(left: Self, operator: Builtin, right: Self) -> Self {
        Self::Chain(Box::new(left), vec![(operator, right)])
    }
}

pub struct Lambda {
    pub parameter: Local,
    pub body: Term,
    pub mentions_prime: bool,
    /// The greatest [`Value::height`] in the body.
    pub height: usize,
}

pub struct Arm {
    pub pattern: Pattern,
    pub names: Vec<Local>,
    pub body: Term,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pattern {
    Positive,
    Zero,
    Any,
    Other,
}

#[derive(Clone)]
pub enum Value {
    Number(Rc<BigInt>),
    Boolean(bool),
    Pair(Rc<BigInt>, Rc<BigInt>),
    /// Of numbers and pairs.
    List(Rc<[Value]>),
    Function(Rc<Function>),
    Statement(Rc<Statement>),
    /// Depends on a variable, so a statement about it is no claim.
    Variable,
    /// A variable that is said to be in this list.
    OneOf(Rc<[Value]>),
    /// Has one value, which could not be found.
    Unknown,
}

pub enum Callee {
    Builtin(Builtin),
    Lambda(Rc<Lambda>, Vec<(Local, Value)>),
}

pub struct Function {
    pub callee: Callee,
    /// Those that it has been given so far.
    pub arguments: Vec<Value>,
    pub mentions_prime: bool,
    pub height: usize,
}

/// What a proposition says about primality.
#[derive(Default)]
pub struct Statement {
    /// The numbers that it says are prime.
    pub claims: Vec<Rc<BigInt>>,
    /// The numbers that it supposes to be prime.
    pub premises: Vec<Rc<BigInt>>,
    /// It may claim others.
    pub is_unclear: bool,
    /// It assumes or denies that a number is prime, which a negation would turn into a claim.
    pub assumes: bool,
}

impl Statement {
    pub fn asserts(&self) -> bool {
        self.is_unclear || !self.claims.is_empty()
    }
}

impl Value {
    pub fn number(number: impl Into<BigInt>) -> Self {
        Self::Number(Rc::new(number.into()))
    }

    pub fn builtin(builtin: Builtin) -> Self {
        Self::Function(Rc::new(Function {
            callee: Callee::Builtin(builtin),
            arguments: Vec::new(),
            mentions_prime: matches!(builtin, Builtin::Prime | Builtin::Doubtful),
            height: 0,
        }))
    }

    /// What stands for a value that was not followed.
    pub fn lost(mentions_prime: bool) -> Self {
        if mentions_prime {
            Self::builtin(Builtin::Doubtful)
        } else {
            Self::Unknown
        }
    }

    pub fn unclear() -> Self {
        Self::Statement(Rc::new(Statement {
            claims: Vec::new(),
            premises: Vec::new(),
            is_unclear: true,
            assumes: true,
        }))
    }

    /// The value of something that is not understood, made of these parts.
    pub fn opaque(parts: &[Self]) -> Self {
        let has_variable = parts.iter().any(Self::is_variable);
        let is_doubtful = |part: &Self| {
            part.mentions_prime() && (!has_variable || matches!(part, Self::Statement(_)))
        };
        if parts.iter().any(is_doubtful) {
            Self::unclear()
        } else if has_variable {
            Self::Variable
        } else {
            Self::Unknown
        }
    }

    pub fn list(items: Vec<Self>) -> Self {
        if items
            .iter()
            .all(|item| matches!(item, Self::Number(_) | Self::Pair(..)))
        {
            Self::List(items.into())
        } else {
            Self::opaque(&items)
        }
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Variable | Self::OneOf(_))
    }

    pub fn mentions_prime(&self) -> bool {
        match self {
            Self::Function(function) => function.mentions_prime,
            Self::Statement(statement) => statement.asserts() || statement.assumes,
            _ => false,
        }
    }

    /// How deeply functions hold functions in it. Dropping it takes that much stack.
    pub fn height(&self) -> usize {
        match self {
            Self::Function(function) => function.height,
            _ => 0,
        }
    }

    /// What it says, where it stands as a proposition.
    pub fn statement(&self) -> Rc<Statement> {
        match self {
            Self::Statement(statement) => Rc::clone(statement),
            _ => Rc::new(Statement {
                is_unclear: self.mentions_prime(),
                ..Statement::default()
            }),
        }
    }
}
