//! The commands that bear on what a file claims, known by their keyword and their shape.

use super::lexer::{Lexer, Placed, Token, is_among, token_at};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// `Lemma`, `Definition` and their kin: a name, binders, and a type or a body or both.
    Declaration,
    /// A declaration that lasts only as long as its section.
    Let,
    Goal,
    Axiom,
    Variable,
    Notation,
    Section,
    Module,
    End,
    Import,
    Export,
    Include,
    Require,
    /// Goes back to an earlier state.
    Reset,
}

const KEYWORDS: &[(Command, &[&str])] = &[
    (
        Command::Declaration,
        &[
            "Lemma",
            "Theorem",
            "Example",
            "Fact",
            "Corollary",
            "Proposition",
            "Property",
            "Remark",
            "Definition",
            "Instance",
            "Fixpoint",
            "Function",
            "Coercion",
        ],
    ),
    (Command::Let, &["Let"]),
    (Command::Goal, &["Goal"]),
    (
        Command::Axiom,
        &[
            "Axiom",
            "Axioms",
            "Conjecture",
            "Conjectures",
            "Parameter",
            "Parameters",
        ],
    ),
    (
        Command::Variable,
        &[
            "Variable",
            "Variables",
            "Hypothesis",
            "Hypotheses",
            "Context",
        ],
    ),
    (Command::Notation, &["Notation", "Abbreviation", "Infix"]),
    (Command::Section, &["Section"]),
    (Command::Module, &["Module"]),
    (Command::End, &["End"]),
    (Command::Import, &["Import"]),
    (Command::Export, &["Export"]),
    (Command::Include, &["Include"]),
    (Command::Require, &["Require"]),
    (Command::Reset, &["Reset"]),
];

/// Names for primality in the libraries of Coq.
pub const PRIME: &[&str] = &["prime", "prime'", "is_prime", "isprime", "primeb", "Zprime"];
pub const STEPS: &[&str] = &[
    "Pock_certif",
    "SPock_certif",
    "Lucas_certif",
    "Ell_certif",
    "Pocklington_simple_computational",
];
/// Stands among the steps, for a prime that has a proof of another kind.
pub const CITATION: &str = "Proof_certif";
/// How far to look for the shape of a command, which keeps the search linear.
const LOOK_AHEAD: usize = 1_000;

impl Command {
    fn named(word: &str) -> Option<Self> {
        let found = KEYWORDS.iter().find(|(_, words)| is_among(word, words));
        found.map(|&(command, _)| command)
    }

    /// The command that the tokens start with. In lower case, a keyword counts only at the start of a line.
    pub fn at(tokens: &[Placed]) -> Option<Self> {
        let Token::Word(word) = tokens.first()?.token else {
            return None;
        };
        let command = Self::named(word)?;
        let is_lower_case = word.starts_with(char::is_lowercase);
        let rest = &tokens[1..tokens.len().min(LOOK_AHEAD)];
        let has_name = matches!(token_at(rest, 0), Token::Word(_));
        let fits = match command {
            Self::Declaration => has_heading(rest, has_name || is_among(word, &["Instance"])),
            Self::Let => word == "Let" && has_heading(rest, has_name),
            Self::Axiom | Self::Variable => {
                has_heading(rest, has_name)
                    || !is_lower_case && token_at(rest, 0).opens()
                    || token_at(rest, 0) == Token::Symbol("`")
            }
            Self::Goal => {
                !matches!(token_at(rest, 0), Token::Stop | Token::Symbol(":"))
                    && !token_at(rest, 0).is_any_of(&["with"])
            }
            Self::Notation => {
                matches!(token_at(rest, 0), Token::Text(_)) || has_heading(rest, has_name)
            }
            Self::Section | Self::End => has_name && token_at(rest, 1) == Token::Stop,
            Self::Module
            | Self::Import
            | Self::Export
            | Self::Include
            | Self::Require
            | Self::Reset => has_name,
        };
        (fits && (tokens[0].starts_line || !is_lower_case)).then_some(command)
    }
}

/// Whether the token is a keyword such as `Lemma` at the start of a line, whatever follows it.
pub fn heads_a_statement(placed: &Placed) -> bool {
    placed.starts_line
        && matches!(placed.token, Token::Word(word) if matches!(Command::named(word), Some(Command::Declaration | Command::Axiom)))
}

/// Whether names and binders lead up to `:` or `:=`.
fn has_heading(tokens: &[Placed], may_start: bool) -> bool {
    let mut depth = 0usize;
    for Placed { token, .. } in tokens.iter().take_while(|_| may_start) {
        match token {
            Token::Stop => return false,
            _ if token.opens() => depth += 1,
            _ if depth > 0 => depth -= usize::from(token.closes()),
            Token::Symbol(":" | ":=") => return true,
            Token::Word(_) | Token::Symbol("`" | "@" | "'") => {}
            _ => return false,
        }
    }
    may_start && tokens.len() + 1 == LOOK_AHEAD
}

/// Whether Coq starts at this word, in a text that has been prose so far.
pub fn starts_coq(word: &str, text: &str, starts_line: bool) -> bool {
    let is_step = is_among(word, STEPS) || is_among(word, &[CITATION]);
    if !is_step && Command::named(word).is_none() {
        return false;
    }
    let mut tokens: Vec<Placed> = Lexer::new(text, 1)
        .take_while(|placed| placed.token != Token::Stop)
        .take(LOOK_AHEAD)
        .collect();
    tokens[0].starts_line = starts_line;
    let token = |index| token_at(&tokens, index);
    if is_step {
        return token(1).opens() || (1..=2).any(|index| matches!(token(index), Token::Number(_)));
    }
    let is_word = |index| matches!(token(index), Token::Word(_));
    let speaks_of_a_prime = || {
        (0..tokens.len()).any(|index| {
            let runs_on = is_word(index + 1) && is_word(index + 2);
            token(index).is_any_of(PRIME) && index + 1 < tokens.len() && !runs_on
        })
    };
    let defines = || {
        tokens
            .iter()
            .any(|placed| placed.token == Token::Symbol(":="))
    };
    match Command::at(&tokens) {
        Some(Command::Declaration | Command::Goal | Command::Axiom) => {
            defines() || speaks_of_a_prime()
        }
        Some(Command::Let | Command::Notation | Command::Variable | Command::Section) => true,
        Some(Command::Module) => tokens.len() <= 4,
        Some(Command::Require) => tokens.len() == 2 || token(1).is_any_of(&["Import", "Export"]),
        Some(
            Command::End | Command::Import | Command::Export | Command::Include | Command::Reset,
        )
        | None => false,
    }
}
