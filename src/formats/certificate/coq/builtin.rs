//! The functions and operators of Coq's libraries that a statement is evaluated through.

use super::command::PRIME;
use super::lexer::{Token, is_among, unqualified};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    Prime,
    /// Stands for something that speaks of primality in a way that is not followed.
    Doubtful,
    /// An operator with no known meaning.
    Other,
    Not,
    And,
    Implies,
    Equal,
    In,
    ForAll,
    Cons,
    Append,
    Pair,
    FoldRight,
    /// Recursion up to a number, from this one.
    Peano(u8),
    Unary(Unary),
    Binary(Binary),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    /// From one type of number to another.
    Convert,
    Negate,
    Successor,
    Predecessor,
    /// Appends this binary digit.
    Digit(u8),
    /// k! plus this, under the names that Coqprime's examples use.
    Factorial(i8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
    Shift,
}

/// The modules in which arithmetic has its usual meaning.
const NUMBER_TYPES: &[&str] = &["Z", "N", "Pos", "Nat"];

const PLAIN: &[(Builtin, &[&str])] = &[
    (Builtin::Prime, PRIME),
    (Builtin::Not, &["not"]),
    (Builtin::And, &["and"]),
    (Builtin::In, &["In"]),
    (Builtin::ForAll, &["Forall"]),
    (Builtin::Cons, &["cons"]),
    (Builtin::Pair, &["pair"]),
    (Builtin::FoldRight, &["fold_right"]),
    (Builtin::Unary(Unary::Convert), &["Zpos", "Npos"]),
    (Builtin::Unary(Unary::Negate), &["Zneg"]),
    (Builtin::Unary(Unary::Digit(0)), &["xO"]),
    (Builtin::Unary(Unary::Digit(1)), &["xI"]),
    (Builtin::Unary(Unary::Factorial(1)), &["Pfactp", "Zfactp"]),
    (Builtin::Unary(Unary::Factorial(-1)), &["Pfactn", "Zfactn"]),
];

const OF_NUMBERS: &[(Builtin, &[&str])] = &[
    (
        Builtin::Unary(Unary::Convert),
        &["pos", "of_N", "of_nat", "to_N", "to_nat", "to_pos"],
    ),
    (Builtin::Unary(Unary::Negate), &["neg", "opp"]),
    (Builtin::Unary(Unary::Successor), &["succ"]),
    (Builtin::Unary(Unary::Predecessor), &["pred"]),
    (Builtin::Binary(Binary::Add), &["add"]),
    (Builtin::Binary(Binary::Subtract), &["sub"]),
    (Builtin::Binary(Binary::Multiply), &["mul"]),
    (Builtin::Binary(Binary::Divide), &["div"]),
    (Builtin::Binary(Binary::Remainder), &["modulo"]),
    (Builtin::Binary(Binary::Power), &["pow", "pow_pos"]),
    (Builtin::Binary(Binary::Shift), &["shiftl"]),
];

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        let last = unqualified(name);
        let module = name.rsplit('.').nth(1).unwrap_or_default();
        let among = |table: &[(Self, &[&str])]| {
            let found = table.iter().find(|(_, names)| is_among(last, names));
            found.map(|&(builtin, _)| builtin)
        };
        if !is_among(module, NUMBER_TYPES) {
            among(PLAIN)
        } else if is_among(last, &["peano_rec", "peano_rect"]) {
            Some(Self::Peano(is_among(module, &["Pos"]).into()))
        } else {
            among(OF_NUMBERS).or_else(|| among(PLAIN))
        }
    }

    /// An infix operator, with Coq's level for it. The lower level binds more tightly.
    pub fn infix(token: Token) -> Option<(Self, u8)> {
        let symbol = match token {
            Token::Symbol(symbol) if !token.opens() && !token.closes() => symbol,
            Token::Word("mod" | "MOD") => "mod",
            _ => return None,
        };
        Some(match symbol {
            "," | ";" | ":" | ":=" | "=>" | "|" | "@" => return None,
            "^" => (Self::Binary(Binary::Power), 30),
            "*" => (Self::Binary(Binary::Multiply), 40),
            "/" => (Self::Binary(Binary::Divide), 40),
            "mod" => (Self::Binary(Binary::Remainder), 40),
            "+" => (Self::Binary(Binary::Add), 50),
            "-" => (Self::Binary(Binary::Subtract), 50),
            "::" => (Self::Cons, 60),
            "++" => (Self::Append, 60),
            "=" => (Self::Equal, 70),
            "/\\" => (Self::And, 80),
            "\\/" => (Self::Other, 85),
            "<->" => (Self::Other, 95),
            "->" => (Self::Implies, 99),
            _ => (Self::Other, 70),
        })
    }

    pub fn arity(self) -> usize {
        match self {
            Self::Prime | Self::Doubtful | Self::Not | Self::Unary(_) => 1,
            Self::Other
            | Self::And
            | Self::Implies
            | Self::Equal
            | Self::In
            | Self::ForAll
            | Self::Cons
            | Self::Append
            | Self::Pair
            | Self::Binary(_) => 2,
            Self::FoldRight => 3,
            Self::Peano(_) => 4,
        }
    }
}
