//! The step that each type of block stands for.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};

use super::line::Kind;
use crate::formats::certificate::lines::Block;
use crate::formats::certificate::reader::{Read, Reader};
use crate::formats::certificate::shapes::{Sizes, Twist, quotient, raise_fully};
use crate::math::arithmetic::big;
use crate::math::certificate::model::{Bound, Factor, NMinusOne, NPlusOne, Rule};

/// `None` for the block that states the claim.
pub fn rule(kind: Kind, n: &BigUint, block: &mut Block, reader: &Reader) -> Read<Option<Rule>> {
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
            let points = block.integer("M", reader)?;
            let prime = block.natural("Q", reader)?;
            let [a, b, x, y] = ["A", "B", "X", "Y"].map(|key| block.integer(key, reader));
            Sizes {
                cofactor: quotient(&points, &prime),
                points,
                prime,
            }
            .curve([a?, b?, x?, y?])
        }
        Kind::Ecpp3 | Kind::Ecpp4 => {
            let cofactor = block.natural("S", reader)?;
            let prime = block.natural("R", reader)?;
            let t = block.integer("T", reader)?;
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
        .then(|| block.natural("A", reader).map(Arc::new))
        .transpose()?;
    let mut factors = Vec::new();
    for (index, prime) in primes.into_iter().enumerate() {
        let key = format!("A[{index}]");
        let witness = match &common {
            Some(witness) => Arc::clone(witness),
            None if block.has(&key) => block.natural(&key, reader)?.into(),
            None => big(2).into(),
        };
        factors.push(Factor {
            prime,
            exponent: 1,
            witness: Some(witness),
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
