//! Walks through an object or an array one value at a time, so that a huge one is never held whole.

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::formats::certificate::reader::{Read, Reader};
use crate::formats::text::{excerpt, printable};

/// Of a message from the JSON parser, which may quote the file.
const MESSAGE_LENGTH: usize = 200;

pub struct Cursor<'a> {
    rest: &'a str,
    line: usize,
}

/// The value that `text` starts with, and its length. The reader must be at the text's first line.
pub fn first_value<'a, T: Deserialize<'a>>(text: &'a str, reader: &mut Reader) -> Read<(T, usize)> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    match values.next() {
        Some(Ok(value)) => Ok((value, values.byte_offset())),
        Some(Err(error)) if !error.is_eof() => {
            reader.line += error.line().saturating_sub(1);
            let message = error.to_string();
            let cause = message
                .rsplit_once(" at line ")
                .map_or(&*message, |(cause, _)| cause);
            Err(reader.malformed(printable(
                &cause.chars().take(MESSAGE_LENGTH).collect::<String>(),
            )))
        }
        _ => Err(reader.lacking("the JSON is never closed", true)),
    }
}

impl<'a> Cursor<'a> {
    /// At the start of a text on the reader's line.
    pub fn new(text: &'a str, reader: &Reader) -> Self {
        Self {
            rest: text,
            line: reader.line,
        }
    }

    fn advance(&mut self, bytes: usize) {
        self.line += self.rest[..bytes]
            .bytes()
            .filter(|&byte| byte == b'\n')
            .count();
        self.rest = &self.rest[bytes..];
    }

    fn skip_space(&mut self, reader: &mut Reader) {
        self.advance(self.rest.len() - self.rest.trim_start().len());
        reader.line = self.line;
    }

    fn accept(&mut self, mark: char, reader: &mut Reader) -> bool {
        self.skip_space(reader);
        let is_next = self.rest.starts_with(mark);
        self.advance(usize::from(is_next));
        is_next
    }

    pub fn expect(&mut self, mark: char, reader: &mut Reader) -> Read {
        if self.accept(mark, reader) {
            Ok(())
        } else if self.rest.is_empty() {
            Err(reader.lacking("the JSON is never closed", true))
        } else {
            Err(reader.malformed(format!("expected `{mark}` before {}", excerpt(self.rest))))
        }
    }

    /// The text of the next value. The reader is left at its first line.
    pub fn value(&mut self, reader: &mut Reader) -> Read<&'a str> {
        reader.go_on()?;
        self.skip_space(reader);
        let (value, length) = first_value::<&RawValue>(self.rest, reader)?;
        self.advance(length);
        Ok(value.get())
    }

    /// Calls `take` at each entry between these brackets.
    pub fn each(
        &mut self,
        [opening, closing]: [char; 2],
        reader: &mut Reader,
        mut take: impl FnMut(&mut Self, &mut Reader) -> Read,
    ) -> Read {
        self.expect(opening, reader)?;
        if self.accept(closing, reader) {
            return Ok(());
        }
        loop {
            take(self, reader)?;
            if !self.accept(',', reader) {
                return self.expect(closing, reader);
            }
        }
    }
}
