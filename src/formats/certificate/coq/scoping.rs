//! The commands that open, close and import blocks, and the notations that change a symbol's meaning.

use super::command::Command;
use super::lexer::{Lexer, Placed, Token, token_at};
use super::names::{Binding, Names, Reach, Use};
use super::term::Value;

/// `tokens` follow the keyword.
pub fn follow<'a>(command: Command, tokens: &[Placed<'a>], names: &mut Names<'a>) {
    let Token::Word(name) = token_at(tokens, 0) else {
        return;
    };
    match command {
        Command::Section => names.open_section(name),
        Command::End => names.end(name),
        Command::Reset => names.forget(),
        Command::Module => module(tokens, names),
        Command::Import => use_modules(tokens, Use::Import, names),
        Command::Export => use_modules(tokens, Use::Export, names),
        Command::Include => use_modules(tokens, Use::Include, names),
        _ => {}
    }
}

fn words<'a>(tokens: &[Placed<'a>]) -> impl Iterator<Item = &'a str> {
    tokens.iter().filter_map(|placed| match placed.token {
        Token::Word(word) => Some(word),
        _ => None,
    })
}

fn use_modules<'a>(tokens: &[Placed<'a>], usage: Use, names: &mut Names<'a>) {
    let mut rest = tokens;
    while let Some((first, after)) = rest.split_first() {
        rest = after;
        let Token::Word(path) = first.token else {
            continue;
        };
        let listed = token_at(rest, 0).opens().then(|| {
            let length = rest
                .iter()
                .take_while(|placed| !placed.token.closes())
                .count();
            let listed: Vec<&str> = words(&rest[..length]).collect();
            rest = &rest[length..];
            listed
        });
        // After `Include`, the brackets hold the argument of a functor.
        names.use_module(
            path,
            usage,
            listed.as_deref().filter(|_| usage != Use::Include),
        );
    }
}

fn module<'a>(tokens: &[Placed<'a>], names: &mut Names<'a>) {
    let first = token_at(tokens, 0);
    let usage = [("Import", Use::Import), ("Export", Use::Export)]
        .into_iter()
        .find(|(word, _)| first.is_any_of(&[word]));
    let tokens = &tokens[usize::from(usage.is_some() || first.is_any_of(&["Type"]))..];
    let Token::Word(name) = token_at(tokens, 0) else {
        return;
    };
    names.open_module(name, usage.map(|(_, usage)| usage));
    let mut constraints = 0;
    for (index, placed) in tokens.iter().enumerate().skip(1) {
        match (placed.token, token_at(tokens, index + 1)) {
            // Each `with Definition x := e` has a `:=` that is not the module's.
            (token, _) if token.is_any_of(&["with"]) => constraints += 1,
            (Token::Symbol(":="), _) if constraints > 0 => constraints -= 1,
            (Token::Symbol(":="), _) => return module_body(name, &tokens[index + 1..], names),
            (Token::Word(parameter), Token::Symbol(":")) => names.hide_module(parameter),
            _ => {}
        }
    }
}

/// `F X <+ B` has the names of F and of B.
fn module_body<'a>(name: &'a str, body: &[Placed<'a>], names: &mut Names<'a>) {
    for part in body.split(|placed| placed.token == Token::Symbol("+")) {
        if let Some(path) = words(part).next() {
            names.use_module(path, Use::Include, None);
        }
    }
    names.end(name);
}

/// After `Notation "pattern" := body`, the pattern's symbols and quoted words have a meaning that is not followed.
pub fn notation<'a>(pattern: &'a str, body: &[Placed<'a>], names: &mut Names<'a>) {
    let mentions_prime = body.iter().any(|placed| names.mentions_prime(placed.token));
    let parts: Vec<Placed> = Lexer::new(pattern, 1).collect();
    let mut is_quoted = false;
    for Placed { token, .. } in &parts {
        let name = match *token {
            Token::Word(word) if is_quoted || parts.len() == 1 => Some(word.trim_end_matches('\'')),
            Token::Symbol(symbol) if symbol != "'" && !token.opens() && !token.closes() => {
                Some(symbol)
            }
            _ => None,
        };
        is_quoted = *token == Token::Symbol("'");
        // A symbol within a longer pattern, as in `a ^ b [mod n]`, keeps its meaning elsewhere.
        let is_taken_over = parts.len() <= 3 || mentions_prime || matches!(token, Token::Word(_));
        if let Some(name) = name.filter(|_| is_taken_over) {
            let binding = Binding::closed(Value::lost(mentions_prime));
            names.define(
                name,
                binding,
                if names.is_in_section() {
                    Reach::Block
                } else {
                    Reach::Everywhere
                },
            );
        }
    }
}
