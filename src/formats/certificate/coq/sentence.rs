//! A text as sentences, each with the command that it holds.

use super::command::Command;
use super::lexer::{Lexer, Placed, Token};
use crate::formats::certificate::reader::{Problem, Read, Reader};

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
