//! Reads one certificate, block by block.

use super::blocks::rule;
use super::line::{Kind, Line};
use crate::formats::certificate::lines::{Block, without_remark};
use crate::formats::certificate::reader::{Mark, Problem, Read, Reader};
use crate::formats::text::excerpt;

pub fn read(text: &str, reader: &mut Reader) -> Read {
    let start = reader.mark();
    let mut open: Option<(Kind, Block)> = None;
    let mut radix = 10;
    for (line, number) in reader.lines(text) {
        reader.line = number;
        let next = match Line::of(line, radix) {
            Line::Header | Line::Remark | Line::Version("1" | "1.0") => continue,
            Line::Version(found) => {
                return Err(reader.error(Problem::Version {
                    found: excerpt(found),
                    known: "1.0",
                }));
            }
            Line::Base(base) => {
                let known = base
                    .parse()
                    .ok()
                    .filter(|radix| [10, 16, 62].contains(radix));
                radix = known.ok_or_else(|| reader.malformed("the base must be 10, 16 or 62"))?;
                continue;
            }
            Line::Entry { key, value } => {
                let Some((_, block)) = &mut open else {
                    return Err(
                        reader.malformed(format!("{} stands outside any block", excerpt(line)))
                    );
                };
                block.set(key, reader.integer(value, radix)?, reader)?;
                reader.doubt_if_last(value);
                continue;
            }
            Line::Stray => {
                return Err(
                    reader.malformed(format!("{} is not a line of any block", excerpt(line)))
                );
            }
            Line::UnknownBlock(name) => {
                return Err(reader.lacking(
                    format!("{} is not a type of block", excerpt(name)),
                    reader.is_at_end(name),
                ));
            }
            Line::Dashes if !matches!(open, Some((Kind::Bls5, _))) => continue,
            Line::Dashes => None,
            Line::Block(name, kind) => {
                Some((kind, Block::new(format!("the {name} block"), number)))
            }
            Line::Claim(after) => {
                claim_on_the_line(after, reader)?;
                Some((Kind::Claim, Block::new("`Proof for:`".into(), number)))
            }
        };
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
    require_a_block(start, text, reader)?;
    reader.claim_tops_if_none(start)
}

/// Words after `Proof for:` are a remark, but a number there is claimed as much as the N below it.
fn claim_on_the_line(after: &str, reader: &mut Reader) -> Read {
    let written = after
        .strip_prefix(['N', 'n'])
        .unwrap_or(after)
        .trim_start_matches([' ', '\t', '=']);
    match reader.formula(without_remark(written))? {
        Some(n) => reader.claim(reader.natural(n, "N")?),
        None => Ok(()),
    }
}

/// Only a number below 2^64 needs none, and then its line must be whole.
fn require_a_block(start: Mark, text: &str, reader: &Reader) -> Read {
    let claims = &reader.certificate.claims[start.claims..];
    let is_small = text.ends_with('\n') && claims.iter().all(|claim| claim.n.bits() <= 64);
    if reader.mark().steps == start.steps && (claims.is_empty() || !is_small) {
        return Err(reader.lacking("no block follows the header", true));
    }
    Ok(())
}

fn close(kind: Kind, mut block: Block, reader: &mut Reader) -> Read {
    reader.line = block.line;
    let n = block.natural("N", reader)?;
    let rule = rule(kind, &n, &mut block, reader)?;
    block.finish(reader)?;
    match rule {
        Some(rule) => reader.step(n, rule),
        None => reader.claim(n),
    }
}
