//! Reads the documents that stand in a text.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::stored::{Document, NAME, StoredStep, VERSIONS};
use crate::formats::certificate::reader::{Problem, Read, Reader};
use crate::formats::text::{excerpt, printable};

#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    version: &'a RawValue,
}

pub fn read(text: &str, reader: &mut Reader) -> Read {
    // Nothing in the format depends on letter case.
    let text = if text.contains('{') {
        text.to_ascii_lowercase()
    } else {
        String::new()
    };
    let (quoted_name, mut lines) = (
        format!("\"{NAME}\""),
        LineCounter {
            counted: 0,
            line: 1,
            text: &text,
        },
    );
    let mut rest = &text[..];
    let after_last_name = text
        .rfind(&quoted_name)
        .map_or(usize::MAX, |last| text.len() - last);
    while rest.len() > after_last_name
        && let Some((start, _)) = rest
            .match_indices('{')
            .find(|&(start, _)| rest[start + 1..].trim_start().starts_with('"'))
    {
        rest = &rest[start..];
        reader.line = lines.line_of(rest);
        let (_, length) = first_value::<IgnoredAny>(rest, reader)?;
        if !rest[..length].contains(&quoted_name) {
            rest = &rest[length..];
            continue;
        }
        let (Header { version }, _) = first_value(rest, reader)?;
        if !VERSIONS.contains(&version.get().trim_matches('"')) {
            return Err(reader.error(Problem::Version {
                found: excerpt(version.get()),
                known: "1 or 2",
            }));
        }
        let (document, _) = first_value::<Document<&RawValue>>(rest, reader)?;
        for claim in document.claims {
            let n = claim.natural("a claim", reader)?;
            reader.claim(n);
        }
        for step in document.steps {
            reader.line = lines.line_of(step.get());
            let (StoredStep { n, rule }, _) = first_value(step.get(), reader)?;
            let (n, rule) = (n.natural("n", reader)?, rule.load(reader)?);
            reader.step(n, rule)?;
        }
        rest = &rest[length..];
    }
    Ok(())
}

/// Finds the lines of later and later parts of one text.
struct LineCounter<'a> {
    text: &'a str,
    counted: usize,
    line: usize,
}

impl LineCounter<'_> {
    fn line_of(&mut self, part: &str) -> usize {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        self.line += self.text[self.counted..start].matches('\n').count();
        self.counted = start;
        self.line
    }
}

/// The JSON value that `text` starts with, and its length.
fn first_value<'a, T: Deserialize<'a>>(text: &'a str, reader: &mut Reader) -> Read<(T, usize)> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter();
    match values.next().expect("the text starts with a value") {
        Ok(value) => Ok((value, values.byte_offset())),
        Err(error) => {
            reader.line += error.line().saturating_sub(1);
            let message = error.to_string();
            let cause: String = message
                .rsplit_once(" at line ")
                .map_or(&*message, |(cause, _)| cause)
                .chars()
                .take(200)
                .collect();
            Err(reader.lacking(
                if error.is_eof() {
                    "the JSON is never closed".into()
                } else {
                    printable(&cause)
                },
                error.is_eof(),
            ))
        }
    }
}
