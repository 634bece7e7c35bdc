//! From a stored step to the model.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::stored::{Number, StoredBound, StoredFactor, StoredRule};
use crate::formats::certificate::reader::{Read, Reader};
use crate::math::certificate::model::{
    Bound, Combined, Curve, Factor, Morrison, NMinusOne, NPlusOne, Rule,
};

impl Number {
    fn integer(self, reader: &mut Reader) -> Read<BigInt> {
        match self {
            Self::Text(text) => reader.integer(&text, 10),
            Self::Small(number) => Ok(number.into()),
        }
    }

    pub fn natural(self, name: &str, reader: &mut Reader) -> Read<BigUint> {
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
            witness: optional(witness, "a witness", reader)?.map(Arc::new),
        })
    };
    factors.into_iter().map(load).collect()
}

impl StoredRule {
    pub fn load(self, reader: &mut Reader) -> Read<Rule> {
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
            Self::Morrison { d, factors } => Rule::Morrison(Morrison {
                d: d.integer(reader)?,
                factors: load_factors(factors, reader)?,
            }),
            Self::Riesel { p } => Rule::Riesel {
                seed: p.natural("p", reader)?,
            },
            Self::Combined { below, d, above } => Rule::Combined(Combined {
                below: load_factors(below, reader)?,
                above: Morrison {
                    d: d.integer(reader)?,
                    factors: load_factors(above, reader)?,
                },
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
