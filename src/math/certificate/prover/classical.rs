//! One step by a classical theorem, factoring N − 1 only as far as the theorem needs.

use num_bigint::BigUint;
use num_traits::{One, Pow};

use super::options::{Dialect, Method, Options};
use super::{Side, Stall};
use crate::math::arithmetic::big;
use crate::math::arithmetic::factor::{CHEAP_ROUNDS, Factoring, Factorisation};
use crate::math::arithmetic::modular::{jacobi, least_non_residue};
use crate::math::certificate::checker::{cube_root::CubeRoot, witnesses::Group};
use crate::math::certificate::model::{Bound, Factor, NMinusOne, Rule};
use crate::math::control::{Control, Work};

/// The largest m that the prover offers for the cube-root theorem.
const LARGEST_MULTIPLIER: u64 = 1_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// About what a curve step would cost.
    Short,
    Unlimited,
}

/// A step for the odd probable prime `n`, unless the effort runs out.
pub fn step(
    n: &BigUint,
    method: Method,
    options: &Options,
    effort: Effort,
    control: &Control,
) -> Result<Option<Rule>, Stall> {
    Ok(Some(match method {
        Method::Proth => Rule::Proth {
            witness: least_non_residue(n, control)?,
        },
        Method::Pepin => Rule::Pepin,
        Method::LucasLehmer => Rule::LucasLehmer { p: n.bits() },
        _ => {
            let mut factoring = Factoring::start(&(n - 1u32), &options.hints, control)?;
            let mut rule = loop {
                if let Some(rule) = sufficient_part(n, factoring.found(), method, options.dialect) {
                    break rule;
                }
                let Some(rounds) = factoring.rounds() else {
                    return Err(Stall::NoProof);
                };
                if effort == Effort::Short && rounds >= short_effort(n, factoring.found()) {
                    return Ok(None);
                }
                if let Err(why) = factoring.advance(control) {
                    return Err(Stall::Factoring {
                        why,
                        n: n.clone(),
                        side: Side::Below,
                        found: factoring.found().clone(),
                        cofactor: factoring.cofactor(),
                    });
                }
            };
            add_witnesses(n, &mut rule.factors, options.dialect, control)?;
            Rule::NMinusOne(rule)
        }
    }))
}

/// The nearer F is to the cube root, the likelier it is that one more factor will do.
fn short_effort(n: &BigUint, found: &Factorisation) -> u32 {
    match (n.bits() / 3).saturating_sub(found.value().bits()) {
        0..=24 => CHEAP_ROUNDS + 60,
        25..=48 => CHEAP_ROUNDS + 12,
        49..=96 => CHEAP_ROUNDS + 2,
        _ => CHEAP_ROUNDS,
    }
}

/// The fewest small factors that meet a bound. The simpler theorem is preferred unless it would
/// need one more prime above 2^64 proved.
fn sufficient_part(
    n: &BigUint,
    found: &Factorisation,
    method: Method,
    dialect: Dialect,
) -> Option<NMinusOne> {
    let (mut factors, mut f, mut by_cube_root) = (Vec::new(), big(1), None);
    for (prime, exponent) in found.iter() {
        if by_cube_root.is_some() && prime.bits() > 64 {
            break;
        }
        factors.push(Factor::new(prime.clone(), exponent));
        f *= Pow::pow(prime, exponent);
        let rule = |bound| {
            Some(NMinusOne {
                factors: factors.clone(),
                bound,
                cofactor: None,
            })
        };
        if method != Method::CubeRoot && &f * &f > *n {
            return rule(Bound::SquareRoot);
        }
        if by_cube_root.is_none() && method != Method::Pocklington {
            by_cube_root = multiplier(n, &f, dialect).and_then(|m| {
                rule(Bound::CubeRoot {
                    m: big(m),
                    root: None,
                })
            });
        }
    }
    by_cube_root
}

fn multiplier(n: &BigUint, f: &BigUint, dialect: Dialect) -> Option<u64> {
    if 3 * f.bits() + 16 < n.bits() || (dialect == Dialect::Pari && f.pow(3u32) <= *n) {
        return None;
    }
    let (numbers, largest) = (
        CubeRoot::new(n, f),
        if dialect == Dialect::Full {
            LARGEST_MULTIPLIER
        } else {
            1
        },
    );
    (1..=largest).find(|&m| numbers.is_within_bound(m))
}

fn add_witnesses(
    n: &BigUint,
    factors: &mut [Factor],
    dialect: Dialect,
    control: &Control,
) -> Work<()> {
    let primes: Vec<&BigUint> = factors.iter().map(|factor| &factor.prime).collect();
    let witnesses = match dialect {
        Dialect::Coq => vec![Some(common_witness(n, &primes, control)?); primes.len()],
        _ => Group::units(n, control).find_witnesses(&primes)?,
    };
    factors
        .iter_mut()
        .zip(witnesses)
        .for_each(|(factor, witness)| factor.witness = witness.map(Into::into));
    Ok(())
}

/// One base for all the primes, of which the first is 2.
fn common_witness(n: &BigUint, primes: &[&BigUint], control: &Control) -> Work<BigUint> {
    let mut base = big(2);
    while jacobi(&base, n) != -1
        || Group::units(n, control)
            .cofactor_powers(&base, &primes[1..])?
            .iter()
            .any(One::is_one)
    {
        control.check()?;
        base += 1u32;
    }
    Ok(base)
}
