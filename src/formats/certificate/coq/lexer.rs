//! The tokens of a Coq file, without its comments, strings and scope marks.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// The last part of a name such as `Z.pos`.
    Word(&'a str),
    Number(&'a str),
    Symbol(&'a str),
    /// The full stop that ends a sentence.
    Stop,
}

impl Token<'_> {
    pub fn is_any_of(self, words: &[&str]) -> bool {
        matches!(self, Token::Word(word) if words.iter().any(|known| known.eq_ignore_ascii_case(word)))
    }
}

/// Copying it is how the reader looks ahead.
#[derive(Clone, Copy)]
pub struct Lexer<'a> {
    pub rest: &'a str,
    pub line: usize,
    pub ends_in_comment: bool,
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// With both quotes, given the text after the first. One that is not closed on its line belongs to someone's prose.
fn string_length(after: &str) -> usize {
    after
        .find(['"', '\n'])
        .filter(|&end| after[end..].starts_with('"'))
        .map_or(1, |end| end + 2)
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            line: 1,
            ends_in_comment: false,
        }
    }

    pub fn peek(mut self) -> Option<Token<'a>> {
        self.next()
    }

    /// Moves past the next token if it is this one.
    pub fn accept(&mut self, token: Token) -> bool {
        let is_next = self.peek() == Some(token);
        if is_next {
            self.next();
        }
        is_next
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let passed;
        (passed, self.rest) = self.rest.split_at(bytes);
        self.line += passed.bytes().filter(|&byte| byte == b'\n').count();
        passed
    }

    fn advance_while(&mut self, goes_on: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !goes_on(c)).unwrap_or(self.rest.len()))
    }

    fn skip_comment(&mut self) {
        let (bytes, mut depth, mut at) = (self.rest.as_bytes(), 1usize, 2);
        while depth > 0 && at < bytes.len() {
            (depth, at) = match bytes[at..] {
                [b'(', b'*', ..] => (depth + 1, at + 2),
                [b'*', b')', ..] => (depth - 1, at + 2),
                [b'"', ..] => (depth, at + string_length(&self.rest[at + 1..])),
                _ => (depth, at + 1),
            };
        }
        self.ends_in_comment = depth > 0;
        self.advance(at);
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            self.advance_while(char::is_whitespace);
            let first = self.rest.chars().next()?;
            let after = &self.rest[first.len_utf8()..];
            match first {
                '(' if after.starts_with('*') => self.skip_comment(),
                '"' => drop(self.advance(string_length(after))),
                '%' => {
                    self.advance(1);
                    self.advance_while(is_word_part);
                }
                '.' => {
                    self.advance(1);
                    return Some(Token::Stop);
                }
                '0'..='9' => return Some(Token::Number(self.advance_while(is_word_part))),
                _ if is_word_part(first) => {
                    let word = self.advance_while(is_word_part);
                    if !self
                        .rest
                        .strip_prefix('.')
                        .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
                    {
                        return Some(Token::Word(word));
                    }
                    self.advance(1);
                }
                _ => {
                    let is_pair = ["::", "->", ":="]
                        .iter()
                        .any(|pair| self.rest.starts_with(pair));
                    return Some(Token::Symbol(self.advance(if is_pair {
                        2
                    } else {
                        first.len_utf8()
                    })));
                }
            }
        }
    }
}
