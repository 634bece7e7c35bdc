//! Reads what `primecert` returns in PARI/GP, as it is written to a file or copied from the screen.

use num_bigint::{BigInt, BigUint};

use super::reader::{MAX_NESTING, Problem, Read, Reader};
use super::shapes::{Sizes, modulo, raise_fully};
use crate::formats::text::excerpt;
use crate::math::arithmetic::big;
use crate::math::certificate::model::{Bound, Factor, NMinusOne, Rule};

/// Vectors refer to their entries by place in one flat list, so that depth costs no stack.
enum Item {
    Number(BigInt),
    Vector { entries: Vec<usize>, line: usize },
}

struct Items(Vec<Item>);

pub fn read(text: &str, reader: &mut Reader) -> Read {
    let mut rest = text;
    reader.line = 1;
    while !rest.is_empty() {
        let (line, after) = rest.split_once('\n').unwrap_or((rest, ""));
        let start = line.find('[').filter(|&start| !is_chatter(line) && opens_certificate(&rest[start..]));
        let Some(start) = start else {
            (rest, reader.line) = (after, reader.line + 1);
            continue;
        };
        let items;
        (items, rest) = Items::parse(&rest[start..], reader)?;
        let last_line = reader.line;
        items.certificate(reader)?;
        reader.line = last_line;
    }
    if reader.has_found_any() { Ok(()) } else { bare_number(text, reader) }
}

/// A prompt, a comment or a timing from a gp session.
fn is_chatter(line: &str) -> bool {
    let line = line.trim().to_ascii_lowercase();
    line.is_empty()
        || ["?", "\\\\", "gp >", "time =", "cpu time ="].iter().any(|start| line.starts_with(start))
        || line.contains(") gp >")
}

/// `[[N, t` or `[N, [`, or as much of that as there is before the text ends.
fn opens_certificate(text: &str) -> bool {
    let mut shape = Vec::new();
    for c in text.chars().filter(|&c| !c.is_whitespace() && c != '\\') {
        let symbol = if c.is_ascii_digit() { b'0' } else { c.try_into().unwrap_or(b'?') };
        if symbol != b'0' || shape.last() != Some(&b'0') {
            shape.push(symbol);
        }
        if shape.len() == 4 {
            break;
        }
    }
    shape.contains(&b'0') && (b"[[0,".starts_with(&shape) || b"[0,[".starts_with(&shape))
}

/// Below 2^64 the certificate is the number itself. A number among other text is not taken for one.
fn bare_number(text: &str, reader: &mut Reader) -> Read {
    let lines = || text.lines().zip(1..).filter(|(line, _)| !is_chatter(line));
    let result = lines().find_map(|(line, number)| Some((line.trim().strip_prefix('%')?.split_once('=')?.1, number)));
    let Some((line, number)) = result.or_else(|| lines().next().filter(|_| lines().count() == 1)) else {
        return Ok(());
    };
    if let Ok(n) = line.trim().trim_end_matches(';').parse::<u64>() {
        reader.line = number;
        reader.claim(big(n));
    }
    Ok(())
}

impl Items {
    /// Reads the vector that `text` starts with, which becomes the last item. Returns the text after it.
    fn parse<'a>(text: &'a str, reader: &mut Reader) -> Read<(Self, &'a str)> {
        let (mut items, mut open, mut digits) = (Vec::new(), Vec::<(Vec<usize>, usize)>::new(), String::new());
        for (index, c) in text.char_indices() {
            if matches!(c, ',' | ']') && !digits.is_empty() {
                open.last_mut().into_iter().for_each(|(entries, _)| entries.push(items.len()));
                items.push(Item::Number(reader.integer(&std::mem::take(&mut digits), 10)?));
            }
            match c {
                '[' if open.len() >= MAX_NESTING => {
                    return Err(reader.error(Problem::Limit(MAX_NESTING as u64, "levels of nesting")));
                }
                '[' if digits.is_empty() => {
                    reader.admit_item()?;
                    open.push((Vec::new(), reader.line));
                }
                ']' => {
                    items.extend(open.pop().map(|(entries, line)| Item::Vector { entries, line }));
                    let Some((entries, _)) = open.last_mut() else { return Ok((Self(items), &text[index + 1..])) };
                    entries.push(items.len() - 1);
                }
                '0'..='9' | '-' => digits.push(c),
                '\n' => reader.line += 1,
                _ if c == ',' || c == '\\' || c.is_whitespace() => {}
                _ if text[index..].trim_start_matches('[').starts_with("+++") => {
                    return Err(reader.lacking("gp cut its output short with [+++]; save it with write()", true));
                }
                _ => {
                    return Err(
                        reader.malformed(format!("a vector of numbers cannot go on with {}", excerpt(&text[index..])))
                    );
                }
            }
        }
        Err(reader.lacking("a vector is never closed", true))
    }

    fn number(&self, item: usize, reader: &Reader) -> Read<BigInt> {
        match &self.0[item] {
            Item::Number(number) => Ok(number.clone()),
            Item::Vector { .. } => Err(reader.malformed("a vector stands where a number should")),
        }
    }

    fn natural(&self, item: usize, name: &str, reader: &Reader) -> Read<BigUint> {
        reader.natural(self.number(item, reader)?, name)
    }

    /// The entries of a vector, at whose line the reader is put. A number has none.
    fn entries(&self, item: usize, reader: &mut Reader) -> &[usize] {
        let Item::Vector { entries, line } = &self.0[item] else { return &[] };
        reader.line = *line;
        entries
    }

    fn certificate(&self, reader: &mut Reader) -> Read {
        let (top, first_step) = (self.0.len() - 1, reader.certificate.steps.len());
        let entries = self.entries(top, reader);
        let line = reader.line;
        match entries.first().map(|&first| &self.0[first]) {
            Some(Item::Vector { .. }) => entries.iter().try_for_each(|&entry| self.curve_step(entry, reader))?,
            _ => self.n_minus_one_steps(top, reader)?,
        }
        reader.line = line;
        reader.claim(reader.certificate.steps[first_step].n.clone());
        Ok(())
    }

    fn curve_step(&self, item: usize, reader: &mut Reader) -> Read {
        let &[n, trace, cofactor, a, point] = self.entries(item, reader) else {
            return Err(reader.malformed("a curve step must be [N, t, s, a, [x, y]]"));
        };
        let line = reader.line;
        let &[x, y] = self.entries(point, reader) else { return Err(reader.malformed("a point must be [x, y]")) };
        reader.line = line;
        let n = self.natural(n, "N", reader)?;
        let sizes = Sizes::from_trace(&n, self.number(trace, reader)?, self.natural(cofactor, "s", reader)?);
        let (a, x, y) = (self.number(a, reader)?, self.number(x, reader)?, self.number(y, reader)?);
        let b = modulo(&(&y * &y - (modulo(&(&x * &x), &n) + &a) * &x), &n);
        reader.step(n, sizes.curve([a, b, x, y]))
    }

    fn n_minus_one_steps(&self, top: usize, reader: &mut Reader) -> Read {
        let mut pending = vec![top];
        while let Some(item) = pending.pop() {
            let &[n, list] = self.entries(item, reader) else {
                return Err(reader.malformed("an N − 1 step must be [N, [primes]]"));
            };
            let (n, line, mut factors) = (self.natural(n, "N", reader)?, reader.line, Vec::new());
            for &entry in self.entries(list, reader) {
                factors.push(match (&self.0[entry], self.entries(entry, reader)) {
                    (Item::Number(_), _) => Factor::new(self.natural(entry, "a prime", reader)?, 1),
                    (_, &[prime, witness, proof]) => {
                        match self.entries(proof, reader).first().map(|&first| &self.0[first]) {
                            Some(Item::Number(_)) => pending.push(proof),
                            _ => self
                                .entries(proof, reader)
                                .iter()
                                .try_for_each(|&step| self.curve_step(step, reader))?,
                        }
                        let witness = Some(self.natural(witness, "a witness", reader)?);
                        Factor { prime: self.natural(prime, "a prime", reader)?, exponent: 1, witness }
                    }
                    _ => return Err(reader.malformed("a factor must be a prime or [p, a, certificate of p]")),
                });
            }
            let rest = raise_fully(&n, &mut factors, reader)?;
            let is_beyond_root = &rest * &rest < n.clone().max(big(1)) - 1u32;
            let bound = if is_beyond_root { Bound::SquareRoot } else { Bound::CubeRoot { m: big(1), root: None } };
            reader.line = line;
            reader.step(n, Rule::NMinusOne(NMinusOne { factors, bound, cofactor: None }))?;
        }
        Ok(())
    }
}
