//! Reads what `primecert` returns in PARI/GP, as it is written to a file or copied from the screen.

use num_bigint::{BigInt, BigUint};

use crate::formats::certificate::reader::{MAX_NESTING, Problem, Read, Reader};
use crate::formats::certificate::shapes::{Sizes, modulo, raise_fully};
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
    while let Some(start) = rest.find(['[', '\n', '\\']) {
        rest = &rest[start..];
        if rest.starts_with("\\\\") {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if rest.starts_with('[') && opens_certificate(rest) {
            let items;
            (items, rest) = Items::parse(rest, reader)?;
            let last_line = reader.line;
            items.certificate(reader)?;
            reader.line = last_line;
        } else {
            reader.line += usize::from(rest.starts_with('\n'));
            rest = &rest[1..];
        }
    }
    Ok(())
}

/// `[N, [` or `[[N, t, s, a, [`, or as much of that as there is before the text ends.
/// After an N too long for anyone's matrix, the rest is left for the parser to judge.
fn opens_certificate(text: &str) -> bool {
    let (mut shape, mut digits) = (String::new(), 0);
    for c in text
        .chars()
        .filter(|&c| !c.is_whitespace() && c != '\\' && c != '-')
    {
        digits = if c.is_ascii_digit() { digits + 1 } else { 0 };
        if digits < 2 {
            shape.push(if digits == 1 { '0' } else { c });
        }
        match ["[0,[", "[[0,0,0,0,["]
            .into_iter()
            .find(|whole| whole.starts_with(&shape))
        {
            None => return false,
            Some(whole) if whole == shape || shape == "[[0" && digits > 15 => return true,
            Some(_) => {}
        }
    }
    shape.contains('0')
}

/// Below 2^64 the certificate is the number itself. It is taken for one only as the answer to
/// `primecert`, or where the text holds nothing but such numbers.
pub fn read_bare_numbers(text: &str, reader: &mut Reader) -> Read {
    let (mut numbers, mut has_other_text, mut is_asked_for) = (Vec::new(), false, None);
    for (line, number) in text.lines().map(str::trim).zip(1..) {
        let line = line.to_ascii_lowercase();
        let answer = line
            .strip_prefix('%')
            .and_then(|rest| rest.split_once('='))
            .map(|(_, answer)| answer);
        match answer
            .unwrap_or(&line)
            .trim()
            .trim_end_matches(';')
            .parse::<u64>()
        {
            Ok(n) if is_asked_for != Some(false) => {
                numbers.push((n, number, answer.is_some() || is_asked_for.is_some()))
            }
            _ if line.starts_with('?') || line.contains("gp >") => {
                is_asked_for = Some(line.contains("primecert(") && !line.contains("isvalid"))
            }
            _ => has_other_text |= !(line.is_empty() || line.starts_with("\\\\")),
        }
    }
    for (n, line, _) in numbers
        .into_iter()
        .filter(|&(_, _, is_answer)| is_answer || !has_other_text)
    {
        reader.line = line;
        reader.admit_item()?;
        reader.claim(big(n));
    }
    Ok(())
}

impl Items {
    /// Reads the vector that `text` starts with, which becomes the last item. Returns the text after it.
    fn parse<'a>(text: &'a str, reader: &mut Reader) -> Read<(Self, &'a str)> {
        let (mut items, mut open, mut digits) =
            (Vec::new(), Vec::<(Vec<usize>, usize)>::new(), String::new());
        for (index, c) in text.char_indices() {
            if matches!(c, ',' | ']') && !digits.is_empty() {
                open.last_mut()
                    .into_iter()
                    .for_each(|(entries, _)| entries.push(items.len()));
                items.push(Item::Number(
                    reader.integer(&std::mem::take(&mut digits), 10)?,
                ));
            }
            match c {
                '[' if open.len() >= MAX_NESTING => {
                    return Err(
                        reader.error(Problem::Limit(MAX_NESTING as u64, "levels of nesting"))
                    );
                }
                '[' if digits.is_empty() => {
                    reader.admit_item()?;
                    open.push((Vec::new(), reader.line));
                }
                ']' => {
                    items.extend(
                        open.pop()
                            .map(|(entries, line)| Item::Vector { entries, line }),
                    );
                    let Some((entries, _)) = open.last_mut() else {
                        return Ok((Self(items), &text[index + 1..]));
                    };
                    entries.push(items.len() - 1);
                }
                '0'..='9' | '-' => digits.push(c),
                '\n' => reader.line += 1,
                _ if c == ',' || c == '\\' || c.is_whitespace() => {}
                _ if text[index..].trim_start_matches('[').starts_with("+++") => {
                    return Err(reader.lacking(
                        "gp cut its output short with [+++]; save it with write()",
                        true,
                    ));
                }
                _ => {
                    return Err(reader.malformed(format!(
                        "a vector of numbers cannot go on with {}",
                        excerpt(&text[index..])
                    )));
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
        let Item::Vector { entries, line } = &self.0[item] else {
            return &[];
        };
        reader.line = *line;
        entries
    }

    fn certificate(&self, reader: &mut Reader) -> Read {
        let (top, first_step) = (self.0.len() - 1, reader.certificate.steps.len());
        let entries = self.entries(top, reader);
        let line = reader.line;
        match entries.first().map(|&first| &self.0[first]) {
            Some(Item::Vector { .. }) => entries
                .iter()
                .try_for_each(|&entry| self.curve_step(entry, reader))?,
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
        let &[x, y] = self.entries(point, reader) else {
            return Err(reader.malformed("a point must be [x, y]"));
        };
        reader.line = line;
        let n = self.natural(n, "N", reader)?;
        let sizes = Sizes::from_trace(
            &n,
            self.number(trace, reader)?,
            self.natural(cofactor, "s", reader)?,
        );
        let (a, x, y) = (
            self.number(a, reader)?,
            self.number(x, reader)?,
            self.number(y, reader)?,
        );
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
                        match self
                            .entries(proof, reader)
                            .first()
                            .map(|&first| &self.0[first])
                        {
                            Some(Item::Number(_)) => pending.push(proof),
                            _ => self
                                .entries(proof, reader)
                                .iter()
                                .try_for_each(|&step| self.curve_step(step, reader))?,
                        }
                        let witness = Some(self.natural(witness, "a witness", reader)?.into());
                        Factor {
                            prime: self.natural(prime, "a prime", reader)?,
                            exponent: 1,
                            witness,
                        }
                    }
                    _ => {
                        return Err(reader
                            .malformed("a factor must be a prime or [p, a, certificate of p]"));
                    }
                });
            }
            let rest = raise_fully(&n, &mut factors, reader)?;
            let is_beyond_root = &rest * &rest < n.clone().max(big(1)) - 1u32;
            let bound = if is_beyond_root {
                Bound::SquareRoot
            } else {
                Bound::CubeRoot {
                    m: big(1),
                    root: None,
                }
            };
            reader.line = line;
            reader.step(
                n,
                Rule::NMinusOne(NMinusOne {
                    factors,
                    bound,
                    cofactor: None,
                }),
            )?;
        }
        Ok(())
    }
}
