//! Numbers as people type them, and expressions over K_n.

mod integer;
mod literal;
mod parser;
#[cfg(test)]
mod tests;

use std::fmt;

use num_bigint::{BigInt, BigUint};

use super::text::printable;
use crate::math::arithmetic::modular::reduce;
use crate::math::control::Control;
use crate::math::group::calculation::Calculation;
use crate::math::group::kn::Kn;
use crate::math::group::ring::{Element, Family, Ring};
use parser::Parser;

/// The most characters of an expression.
pub const MAX_LENGTH: usize = 500_000;

/// A mistake in a typed number. It displays as the message, with a line that points at the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberError {
    pub(crate) message: String,
    /// Counted in characters.
    pub(crate) position: usize,
    pointer: String,
}

impl NumberError {
    pub(in crate::formats) fn new(
        text: &[char],
        position: usize,
        message: impl Into<String>,
    ) -> Self {
        let (start, end) = (position.saturating_sub(30), text.len().min(position + 30));
        let shown =
            |range: std::ops::Range<usize>| printable(&text[range].iter().collect::<String>());
        let before = format!(
            "{}{}",
            if start > 0 { "…" } else { "" },
            shown(start..position)
        );
        let indent = " ".repeat(unicode_width::UnicodeWidthStr::width(&*before));
        let pointer = format!(
            "\n  {before}{}{}\n  {indent}^",
            shown(position..end),
            if end < text.len() { "…" } else { "" }
        );
        Self {
            message: message.into(),
            position,
            pointer: if text.is_empty() {
                String::new()
            } else {
                pointer
            },
        }
    }

    fn about(text: &str, message: &str) -> Self {
        Self::new(&text.chars().collect::<Vec<_>>(), 0, message)
    }
}

impl fmt::Display for NumberError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", self.message, self.pointer)
    }
}

impl std::error::Error for NumberError {}

pub fn integer(text: &str) -> Result<BigInt, NumberError> {
    Parser::new(text, None, &Control::new())?.whole_integer()
}

pub fn natural(text: &str) -> Result<BigUint, NumberError> {
    integer(text)?
        .to_biguint()
        .ok_or_else(|| NumberError::about(text, "this number cannot be negative"))
}

pub fn modulus(text: &str) -> Result<BigUint, NumberError> {
    let n = integer(text)?.to_biguint().filter(|n| n.bits() > 0);
    n.ok_or_else(|| NumberError::about(text, "the modulus must be at least 1"))
}

/// An expression over pairs, w and v, with its working.
pub fn calculation(text: &str, kn: &Kn, control: &Control) -> Result<Calculation, NumberError> {
    Parser::new(text, Some(kn), control)?.whole_calculation()
}

/// An element of the ring, reduced.
pub fn element(text: &str, ring: &Ring, control: &Control) -> Result<Element, NumberError> {
    Ok(match ring.family {
        Family::Residues => Element::Residue(reduce(&integer(text)?, &ring.n)),
        Family::Kn => Element::Pair(calculation(text, &Kn(ring.n.clone()), control)?.value),
    })
}

/// Elements parted by commas or spaces. `4,100` is one number only where that is below the modulus.
pub fn elements(text: &str, ring: &Ring, control: &Control) -> Result<Vec<Element>, NumberError> {
    let parts = split_list(text);
    if parts.len() < 2 || integer(text).is_ok_and(|number| *number.magnitude() < ring.n) {
        return Ok(vec![element(text, ring, control)?]);
    }
    let read = |range: std::ops::Range<usize>| {
        let offset = text[..range.start].chars().count();
        let in_whole = |error: NumberError| {
            NumberError::new(
                &text.chars().collect::<Vec<_>>(),
                offset + error.position,
                error.message,
            )
        };
        element(&text[range], ring, control).map_err(in_whole)
    };
    parts.into_iter().map(read).collect()
}

fn split_list(text: &str) -> Vec<std::ops::Range<usize>> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0i64);
    for (index, c) in text.char_indices().chain([(text.len(), ',')]) {
        depth += i64::from(c == '(') - i64::from(c == ')');
        let is_gap = || {
            let ends_item =
                text[..index].ends_with(|c: char| c.is_alphanumeric() || ")!#".contains(c));
            let rest = || text[index..].trim_start();
            ends_item
                && rest()
                    .strip_prefix('-')
                    .unwrap_or(rest())
                    .starts_with(|c: char| c.is_alphanumeric() || c == '(')
        };
        if index == text.len() || depth == 0 && (c == ',' || c == ';' || c == ' ' && is_gap()) {
            parts.extend(Some(start..index).filter(|part| !text[part.clone()].trim().is_empty()));
            start = index + 1;
        }
    }
    parts
}
