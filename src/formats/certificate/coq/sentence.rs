//! A text as sentences, each with the command that it holds.

use super::command::Command;
use super::lexer::{Lexer, Placed, Token};
use crate::formats::certificate::reader::{Problem, Read, Reader};
use crate::formats::text::excerpt;

/// A step with 100,000 factors has about a third of this.
const MAX_TOKENS: usize = 2_000_000;

pub struct Sentence<'s, 'a> {
    /// Attributes and words such as `Local`, or all of a sentence with no known command.
    pub before: &'s [Placed<'a>],
    pub command: Option<Command>,
    /// From the command's keyword on.
    pub tokens: &'s [Placed<'a>],
}

/// The tokens up to and with the next full stop. There are none at the end of the text.
pub fn next_tokens<'a>(lexer: &mut Lexer<'a>, reader: &mut Reader) -> Read<Vec<Placed<'a>>> {
    let mut tokens = Vec::new();
    for placed in lexer {
        tokens.push(placed);
        if placed.token == Token::Stop {
            break;
        }
        if tokens.len() > MAX_TOKENS {
            reader.line = tokens[0].line;
            return Err(reader.error(Problem::Limit(
                MAX_TOKENS as u64,
                "words and symbols in a sentence",
            )));
        }
    }
    reader.go_on()?;
    Ok(tokens)
}

impl<'s, 'a> Sentence<'s, 'a> {
    /// Takes the first sentence off the tokens. Where a full stop is missing, the next statement ends it.
    pub fn split_off(tokens: &mut &'s [Placed<'a>]) -> Self {
        let all = *tokens;
        let commands =
            (0..all.len()).filter_map(|index| Some((index, Command::at(&all[index..])?)));
        let mut commands = commands.filter(|&(index, command)| {
            index == 0 || !is_subordinate(command, all[index - 1].token)
        });
        let first = commands.next();
        let start = first.map_or(all.len(), |(index, _)| index);
        let is_statement = |&(index, command): &(usize, Command)| {
            let is_capital = all[index].rest.starts_with(char::is_uppercase);
            is_capital
                && matches!(
                    command,
                    Command::Declaration | Command::Goal | Command::Axiom
                )
        };
        let end = commands
            .find(is_statement)
            .map_or(all.len(), |(index, _)| index);
        *tokens = &all[end..];
        Self {
            before: &all[..start],
            command: first.map(|(_, command)| command),
            tokens: &all[start..end],
        }
    }

    pub fn is_marked(&self, words: &[&str]) -> bool {
        self.before
            .iter()
            .any(|placed| placed.token.is_any_of(words))
    }
}

/// As in `Print Module M`, `Tactic Notation` and `with Definition`.
fn is_subordinate(command: Command, previous: Token) -> bool {
    match command {
        Command::Declaration => previous.is_any_of(&["with"]),
        Command::Module | Command::Section => {
            previous.is_any_of(&["Print", "Locate", "Declare", "Extraction"])
        }
        Command::Notation => previous.is_any_of(&["Tactic", "Reserved", "Ltac2"]),
        _ => false,
    }
}

/// The text of the tokens, on one line.
pub fn written(tokens: &[Placed]) -> String {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return String::new();
    };
    let length = match last.token {
        Token::Stop => first.rest.len() - last.rest.len(),
        _ => first.rest.len(),
    };
    let start: String = first.rest[..length].chars().take(200).collect();
    start.split_whitespace().collect::<Vec<_>>().join(" ")
}

pub fn may_hide_a_claim(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    ["prime", "certif", ", [", ",["]
        .iter()
        .any(|mark| text.contains(mark))
}

/// What is not Coq, and could be a claim: a number between sentences, an answer of gp, or a stray quote
/// that has made a string of whole lines.
pub fn strays(tokens: &[Placed], reader: &mut Reader) -> Read {
    for (index, placed) in tokens.iter().enumerate() {
        reader.line = placed.line;
        let line = || placed.rest.lines().next().unwrap_or_default();
        let is_arithmetic = |next: &Placed| {
            matches!(
                next.token,
                Token::Number(_) | Token::Symbol("+" | "-" | "*" | "/" | "^" | "!")
            )
        };
        let is_stray = match placed.token {
            Token::Number(_) => {
                index == 0
                    && tokens[1..]
                        .iter()
                        .take_while(|next| !next.starts_line)
                        .all(is_arithmetic)
            }
            Token::Scope(name) => {
                name.parse::<u32>().is_ok()
                    && tokens
                        .get(index + 2)
                        .is_some_and(|value| value.line == placed.line && is_arithmetic(value))
            }
            _ => false,
        };
        if is_stray && placed.starts_line {
            reader.unread(format!("{} stands outside any statement", excerpt(line())))?;
        } else if matches!(placed.token, Token::Text(text) if text.contains('\n') && may_hide_a_claim(text))
        {
            reader.unread(
                "the string that starts here runs over several lines, and may hide a claim",
            )?;
        }
    }
    Ok(())
}
