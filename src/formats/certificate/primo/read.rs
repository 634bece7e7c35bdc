//! Reads format 4 of Primo, in which each section reduces N to the next section's N.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rayon::prelude::*;

use crate::formats::certificate::reader::{Block, Problem, Read, Reader, is_header};
use crate::formats::certificate::shapes::{Sizes, Twist, quotient};
use crate::formats::text::{counted, excerpt};
use crate::math::certificate::model::{Bound, Factor, NMinusOne, NPlusOne, Origin, Rule, Step};
use crate::math::control::Work;

use super::HEADER;

#[derive(Default)]
struct Sections {
    has_format: bool,
    stated_count: Option<usize>,
    candidate: Option<BigUint>,
    candidate_line: usize,
    tests: Vec<Block>,
}

enum Place {
    Header,
    Candidate,
    Test,
    Elsewhere,
}

/// Writing out a curve takes long products, so that waits until the whole chain is known to be within the limits.
enum Pending {
    Ready(Rule),
    Curve(Sizes, Twist),
}

pub fn read(text: &str, reader: &mut Reader) -> Read {
    let mut lines = text
        .lines()
        .zip(1..)
        .skip_while(|(line, _)| !is_header(line, HEADER))
        .peekable();
    while let Some((_, header_line)) = lines.next() {
        reader.line = header_line;
        let body = std::iter::from_fn(|| lines.next_if(|(line, _)| !is_header(line, HEADER)));
        let sections = sections(body, text, reader)?;
        chain(sections, reader)?;
    }
    Ok(())
}

fn sections<'a>(
    lines: impl Iterator<Item = (&'a str, usize)>,
    text: &str,
    reader: &mut Reader,
) -> Read<Sections> {
    let (mut found, mut place) = (Sections::default(), Place::Header);
    for (line, number) in lines.map(|(line, number)| (line.trim(), number)) {
        reader.line = number;
        if let Some(title) = line
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
            .map(str::trim)
        {
            place = match title.parse::<usize>() {
                Ok(index) if index == found.tests.len() + 1 => Place::Test,
                Ok(_) => {
                    return Err(reader.malformed(format!(
                        "section [{}] should come here",
                        found.tests.len() + 1
                    )));
                }
                Err(_) if title.eq_ignore_ascii_case("candidate") => Place::Candidate,
                Err(_) => Place::Elsewhere,
            };
            if matches!(place, Place::Test) {
                reader.admit_item()?;
                found
                    .tests
                    .push(Block::new(format!("section [{title}]"), number));
            }
        }
        let Some((key, value)) = line
            .split_once('=')
            .map(|(key, value)| (key.trim().to_ascii_uppercase(), value.trim()))
        else {
            continue;
        };
        match (&place, key.as_str(), found.tests.last_mut()) {
            (Place::Header, "FORMAT", _) if value == "4" => found.has_format = true,
            (Place::Header, "FORMAT", _) => {
                return Err(reader.error(Problem::Version {
                    found: excerpt(value),
                    known: "4",
                }));
            }
            (Place::Header, "TESTCOUNT", _) => found.stated_count = value.parse().ok(),
            (Place::Candidate, "N", _) if found.candidate.is_some() => {
                return Err(reader.malformed("N is given twice"));
            }
            (Place::Candidate, "N", _) => {
                let n = integer(value, reader)?;
                (found.candidate, found.candidate_line) = (Some(reader.natural(n, "N")?), number);
            }
            (Place::Test, _, Some(block)) if key.len() == 1 && !value.contains(' ') => {
                block.set(&key, integer(value, reader)?, reader)?;
                reader.doubt_if_last(value, text);
            }
            _ => {}
        }
    }
    Ok(found)
}

fn integer(text: &str, reader: &mut Reader) -> Read<BigInt> {
    let (sign, size) = text.strip_prefix('-').map_or((1, text), |size| (-1, size));
    let hexadecimal = ["$", "0x", "0X"]
        .iter()
        .find_map(|mark| size.strip_prefix(mark));
    if hexadecimal.unwrap_or(size).is_empty() {
        return Err(reader.lacking("a value has no digits", true));
    }
    Ok(reader.integer(
        hexadecimal.unwrap_or(size),
        if hexadecimal.is_some() { 16 } else { 10 },
    )? * sign)
}

fn chain(sections: Sections, reader: &mut Reader) -> Read {
    let Sections {
        has_format,
        stated_count,
        candidate,
        candidate_line,
        mut tests,
    } = sections;
    let mut n = candidate.ok_or_else(|| {
        reader.lacking("there is no [Candidate] section with N", tests.is_empty())
    })?;
    if !has_format {
        return Err(reader.malformed("the header has no line `Format=4`"));
    }
    if let Some(stated) = stated_count.filter(|&stated| stated > tests.len()) {
        return Err(reader.lacking(
            format!(
                "TestCount is {stated}, but it has {}",
                counted(tests.len(), "section")
            ),
            true,
        ));
    }
    reader.line = candidate_line;
    reader.claim(n.clone());
    tests
        .last_mut()
        .into_iter()
        .for_each(|block| block.is_last = true);
    let mut pending = Vec::new();
    for mut block in tests {
        reader.line = block.line;
        reader.admit_step(&n)?;
        let (test, next) = test(&n, &mut block, reader)?;
        block.finish(reader)?;
        pending.push((std::mem::replace(&mut n, next), test, reader.origin()));
    }
    let control = reader.control;
    let write_out = |(n, test, origin): (BigUint, Pending, Origin)| {
        control.check()?;
        let rule = match test {
            Pending::Ready(rule) => rule,
            Pending::Curve(sizes, twist) => sizes.curve(twist.written_out(&n)),
        };
        Ok(Step { n, rule, origin })
    };
    let steps: Work<Vec<Step>> = pending.into_par_iter().map(write_out).collect();
    let steps = steps.map_err(|why| reader.error(Problem::Stopped(why)))?;
    reader.certificate.steps.extend(steps);
    Ok(())
}

/// The step of one section, and the number that it assumes.
fn test(n: &BigUint, block: &mut Block, reader: &Reader) -> Read<(Pending, BigUint)> {
    let cofactor = block.natural("S", reader)?;
    if block.has("W") {
        let sizes = Sizes::from_trace(n, block.integer("W", reader)?, cofactor);
        let twist = match block.has("J") {
            true => Twist::Invariant {
                j: block.integer("J", reader)?,
                t: block.integer("T", reader)?,
            },
            false => Twist::Coefficients {
                a: block.integer("A", reader)?,
                b: block.integer("B", reader)?,
                t: block.integer("T", reader)?,
            },
        };
        let next = sizes.prime.clone();
        return Ok((Pending::Curve(sizes, twist), next));
    }
    let is_above = block.has("Q");
    let next = quotient(
        &(BigInt::from(n.clone()) + if is_above { 1 } else { -1 }),
        &cofactor,
    );
    let (prime, cofactor) = (next.clone(), Some(cofactor));
    let rule = if is_above {
        let lucas_q = block.integer("Q", reader)?;
        Rule::NPlusOne(NPlusOne {
            prime,
            lucas_p: BigInt::from(if lucas_q.is_odd() { 2 } else { 1 }),
            lucas_q,
            cofactor,
        })
    } else {
        let factors = vec![Factor {
            prime,
            exponent: 1,
            witness: Some(block.natural("B", reader)?.into()),
        }];
        Rule::NMinusOne(NMinusOne {
            factors,
            bound: Bound::NextSquare,
            cofactor,
        })
    };
    Ok((Pending::Ready(rule), next))
}
