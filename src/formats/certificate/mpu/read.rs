//! Reads the certificates of Math::Prime::Util.

use num_bigint::{BigInt, BigUint};

use crate::formats::certificate::reader::{Block, Problem, Read, Reader, is_header};
use crate::formats::certificate::shapes::{Sizes, Twist, quotient, raise_fully};
use crate::formats::text::excerpt;
use crate::math::arithmetic::big;
use crate::math::certificate::model::{Bound, Certificate, Factor, NMinusOne, NPlusOne, Rule};

use super::HEADER;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Claim,
    Small,
    Lucas,
    Pocklington,
    Bls3,
    Bls5,
    Bls15,
    Ecpp,
    Ecpp3,
    Ecpp4,
}

const KINDS: [(&str, Kind); 9] = [
    ("Small", Kind::Small),
    ("Lucas", Kind::Lucas),
    ("Pocklington", Kind::Pocklington),
    ("BLS3", Kind::Bls3),
    ("BLS5", Kind::Bls5),
    ("BLS15", Kind::Bls15),
    ("ECPP", Kind::Ecpp),
    ("ECPP3", Kind::Ecpp3),
    ("ECPP4", Kind::Ecpp4),
];

pub fn read(text: &str, reader: &mut Reader) -> Read {
    let (mut open, mut radix, mut has_header): (Option<(Kind, Block)>, _, _) = (None, 10, false);
    let (mut follows_blank, mut is_in_prose) = (false, false);
    for (line, number) in text
        .lines()
        .zip(1..)
        .skip_while(|(line, _)| !is_header(line, HEADER))
    {
        reader.line = number;
        let line = line.split('#').next().unwrap_or_default().trim();
        let (key, value) = line
            .split_once(char::is_whitespace)
            .map_or((line, ""), |(key, value)| (key, value.trim()));
        let is_one_word = !value.contains(char::is_whitespace);
        let (mut next, starts_paragraph) =
            (None, std::mem::replace(&mut follows_blank, line.is_empty()));
        match key.to_ascii_lowercase().as_str() {
            _ if is_header(line, HEADER) => (radix, has_header) = (10, true),
            "version" if value.starts_with(|c: char| c.is_ascii_digit()) && open.is_none() => {
                if !matches!(value, "1" | "1.0") {
                    return Err(reader.error(Problem::Version {
                        found: excerpt(value),
                        known: "1.0",
                    }));
                }
            }
            "base" if is_one_word => {
                radix = value
                    .parse()
                    .ok()
                    .filter(|radix| [10, 16, 62].contains(radix))
                    .ok_or_else(|| reader.malformed("the base must be 10, 16 or 62"))?;
                continue;
            }
            "proof" if matches!(value.to_ascii_lowercase().as_str(), "for:" | "for") => {
                next = Some((Kind::Claim, Block::new("`Proof for:`".into(), number)))
            }
            "type" if is_one_word => {
                let known = KINDS
                    .iter()
                    .find(|(name, _)| name.eq_ignore_ascii_case(value));
                let unknown = || {
                    reader.lacking(
                        format!("{} is not a type of block", excerpt(value)),
                        text.trim_end().ends_with(line),
                    )
                };
                let &(name, kind) = known.ok_or_else(unknown)?;
                next = Some((kind, Block::new(format!("the {name} block"), number)));
            }
            _ if line.starts_with('-') => {}
            _ => {
                // Anything but a short key and one word is someone's text around the certificate.
                let is_key = key.len() == 1
                    || key.contains('[')
                    || matches!(key.to_ascii_uppercase().as_str(), "LP" | "LQ");
                let is_value =
                    is_one_word && (radix != 10 || value.contains(|c: char| c.is_ascii_digit()));
                let is_entry = is_key && is_value && key.starts_with(char::is_alphabetic);
                is_in_prose |= starts_paragraph && !is_entry && !line.is_empty();
                if let Some((_, block)) = open.as_mut().filter(|_| is_entry && !is_in_prose) {
                    block.set(key, reader.integer(value, radix)?, reader)?;
                    reader.doubt_if_last(value, text);
                }
                continue;
            }
        }
        is_in_prose = false;
        if let Some((kind, block)) = std::mem::replace(&mut open, next) {
            close(kind, block, reader)?;
        }
    }
    match open {
        Some((Kind::Bls5, _)) => {
            return Err(reader.lacking("the BLS5 block has no closing `----`", true));
        }
        Some((kind, mut block)) => {
            block.is_last = true;
            close(kind, block, reader)?;
        }
        None => {}
    }
    // A number below 2^64 needs no block.
    let Certificate { claims, steps, .. } = &reader.certificate;
    let is_empty = steps.is_empty()
        && !(text.ends_with('\n') && claims.first().is_some_and(|claim| claim.n.bits() <= 64));
    if has_header && is_empty {
        Err(reader.lacking("no block follows the header", true))
    } else {
        Ok(())
    }
}

fn close(kind: Kind, mut block: Block, reader: &mut Reader) -> Read {
    reader.line = block.line;
    let n = block.natural("N", reader)?;
    let rule = rule(kind, &n, &mut block, reader)?;
    block.finish(reader)?;
    match rule {
        Some(rule) => reader.step(n, rule),
        None => {
            reader.claim(n);
            Ok(())
        }
    }
}

fn rule(kind: Kind, n: &BigUint, block: &mut Block, reader: &Reader) -> Read<Option<Rule>> {
    Ok(Some(match kind {
        Kind::Claim => return Ok(None),
        Kind::Small => Rule::Small,
        Kind::Lucas | Kind::Pocklington | Kind::Bls3 | Kind::Bls5 => {
            Rule::NMinusOne(n_minus_one(kind, n, block, reader)?)
        }
        Kind::Bls15 => Rule::NPlusOne(NPlusOne {
            prime: block.natural("Q", reader)?,
            lucas_p: block.integer("LP", reader)?,
            lucas_q: block.integer("LQ", reader)?,
            cofactor: None,
        }),
        Kind::Ecpp => {
            let (points, prime) = (block.integer("M", reader)?, block.natural("Q", reader)?);
            let [a, b, x, y] = ["A", "B", "X", "Y"].map(|key| block.integer(key, reader));
            Sizes {
                cofactor: quotient(&points, &prime),
                points,
                prime,
            }
            .curve([a?, b?, x?, y?])
        }
        Kind::Ecpp3 | Kind::Ecpp4 => {
            let (cofactor, prime, t) = (
                block.natural("S", reader)?,
                block.natural("R", reader)?,
                block.integer("T", reader)?,
            );
            let twist = match kind {
                Kind::Ecpp3 => Twist::Coefficients {
                    a: block.integer("A", reader)?,
                    b: block.integer("B", reader)?,
                    t,
                },
                _ => Twist::Invariant {
                    j: block.integer("J", reader)?,
                    t,
                },
            };
            Sizes {
                points: BigInt::from(&cofactor * &prime),
                cofactor,
                prime,
            }
            .curve(twist.written_out(n))
        }
    }))
}

fn n_minus_one(kind: Kind, n: &BigUint, block: &mut Block, reader: &Reader) -> Read<NMinusOne> {
    let mut primes = if matches!(kind, Kind::Bls3 | Kind::Bls5) {
        vec![big(2)]
    } else {
        Vec::new()
    };
    if matches!(kind, Kind::Pocklington | Kind::Bls3) {
        primes.push(block.natural("Q", reader)?);
    }
    for key in (1..).map(|index| format!("Q[{index}]")) {
        if !block.has(&key) {
            break;
        }
        primes.push(block.natural(&key, reader)?);
    }
    let common = (kind != Kind::Bls5)
        .then(|| block.natural("A", reader))
        .transpose()?;
    let mut factors = Vec::new();
    for (index, prime) in primes.into_iter().enumerate() {
        let key = format!("A[{index}]");
        let witness = match &common {
            Some(witness) => witness.clone(),
            None if block.has(&key) => block.natural(&key, reader)?,
            None => big(2),
        };
        factors.push(Factor {
            prime,
            exponent: 1,
            witness: Some(witness.into()),
        });
    }
    raise_fully(n, &mut factors, reader)?;
    Ok(match kind {
        Kind::Bls5 => NMinusOne {
            factors,
            bound: Bound::CubeRoot {
                m: big(1),
                root: None,
            },
            cofactor: None,
        },
        Kind::Lucas => NMinusOne {
            factors,
            bound: Bound::NextSquare,
            cofactor: Some(big(1)),
        },
        _ => NMinusOne {
            factors,
            bound: Bound::NextSquare,
            cofactor: None,
        },
    })
}
