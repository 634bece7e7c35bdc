//! Reads the documents that stand in a text.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::stored::{
    Document, NAME, Number, StoredBound, StoredFactor, StoredRule, StoredStep, VERSION,
};
use crate::formats::certificate::reader::{Problem, Read, Reader};
use crate::formats::text::{excerpt, printable};
use crate::math::certificate::model::{Bound, Curve, Factor, NMinusOne, NPlusOne, Rule};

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
        if version.get().trim_matches('"') != VERSION {
            return Err(reader.error(Problem::Version {
                found: excerpt(version.get()),
                known: VERSION,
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

impl Number {
    fn integer(self, reader: &mut Reader) -> Read<BigInt> {
        match self {
            Self::Text(text) => reader.integer(&text, 10),
            Self::Small(number) => Ok(number.into()),
        }
    }

    fn natural(self, name: &str, reader: &mut Reader) -> Read<BigUint> {
        self.integer(reader)
            .and_then(|number| reader.natural(number, name))
    }

    fn exponent(self, reader: &mut Reader) -> Read<u64> {
        Ok(self
            .natural("an exponent", reader)?
            .to_u64()
            .unwrap_or(u64::MAX))
    }
}

fn optional(number: Option<Number>, name: &str, reader: &mut Reader) -> Read<Option<BigUint>> {
    number
        .map(|number| number.natural(name, reader))
        .transpose()
}

fn load_factors(factors: Vec<StoredFactor>, reader: &mut Reader) -> Read<Vec<Factor>> {
    let load = |StoredFactor {
                    prime,
                    exponent,
                    witness,
                }| {
        Ok(Factor {
            prime: prime.natural("a prime", reader)?,
            exponent: exponent.exponent(reader)?,
            witness: optional(witness, "a witness", reader)?,
        })
    };
    factors.into_iter().map(load).collect()
}

impl StoredRule {
    fn load(self, reader: &mut Reader) -> Read<Rule> {
        Ok(match self {
            Self::Small => Rule::Small,
            Self::Pepin => Rule::Pepin,
            Self::Proth { witness } => Rule::Proth {
                witness: witness.natural("a witness", reader)?,
            },
            Self::LucasLehmer { p } => Rule::LucasLehmer {
                p: p.exponent(reader)?,
            },
            Self::NMinusOne {
                factors,
                bound,
                cofactor,
            } => {
                let bound = match bound {
                    StoredBound::SquareRoot => Bound::SquareRoot,
                    StoredBound::NextSquare => Bound::NextSquare,
                    StoredBound::CubeRoot { m, root } => Bound::CubeRoot {
                        m: m.natural("m", reader)?,
                        root: optional(root, "the root", reader)?,
                    },
                };
                Rule::NMinusOne(NMinusOne {
                    factors: load_factors(factors, reader)?,
                    bound,
                    cofactor: optional(cofactor, "the cofactor", reader)?,
                })
            }
            Self::NPlusOne {
                prime,
                p,
                q,
                cofactor,
            } => Rule::NPlusOne(NPlusOne {
                prime: prime.natural("the prime", reader)?,
                lucas_p: p.integer(reader)?,
                lucas_q: q.integer(reader)?,
                cofactor: optional(cofactor, "the cofactor", reader)?,
            }),
            Self::Curve {
                a,
                b,
                x,
                y,
                cofactor,
                order,
                points,
            } => Rule::Curve(Box::new(Curve {
                a: a.integer(reader)?,
                b: b.integer(reader)?,
                x: x.integer(reader)?,
                y: y.integer(reader)?,
                cofactor: cofactor.natural("the cofactor", reader)?,
                order: load_factors(order, reader)?,
                points: points.map(|points| points.integer(reader)).transpose()?,
            })),
        })
    }
}
