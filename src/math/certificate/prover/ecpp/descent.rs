//! The search for a chain of curve orders, with backtracking.

use std::collections::HashMap;

use num_bigint::{BigInt, BigUint};
use num_traits::One;
use rayon::prelude::*;

use super::discriminant::{self, Discriminant, is_residue};
use super::square_root::SquareRoots;
use crate::math::arithmetic::decimal::digit_count;
use crate::math::arithmetic::exact_sqrt;
use crate::math::arithmetic::lehmer::{first_remainder_within, gcd};
use crate::math::arithmetic::modular::reduce;
use crate::math::arithmetic::probable::is_probable_prime;
use crate::math::arithmetic::sieve::{primes_up_to, product, remainder};
use crate::math::control::{Control, Progress, Work};

/// How often the table of discriminants is enlarged when the top number exhausts it.
const ENLARGEMENTS: u32 = 4;
const LARGEST_DISCRIMINANT: u64 = 4_000_000;

/// Some curve with this discriminant has `cofactor`·`prime` points modulo `n`.
pub struct Link {
    pub n: BigUint,
    pub discriminant: Discriminant,
    /// The square roots of its prime discriminants modulo `n`.
    pub roots: Vec<BigUint>,
    pub cofactor: BigUint,
    pub prime: BigUint,
}

struct Candidate {
    discriminant: usize,
    cofactor: BigUint,
    rest: BigUint,
}

/// The search at one number of the chain.
struct Level {
    squares: SquareRoots,
    twice_root: BigUint,
    /// For each prime discriminant met so far: whether it is a square, and its root once that is needed.
    is_square: HashMap<i64, bool>,
    roots: HashMap<i64, BigUint>,
    next_discriminant: usize,
    /// The most promising last.
    untried: Vec<Candidate>,
    chosen: Option<Candidate>,
}

pub fn descend(n: &BigUint, control: &Control) -> Work<Option<Vec<Link>>> {
    let mut primorials = Primorials::default();
    control.report(Progress::Descending(vec![digit_count(n)]));
    for enlargement in 0..=ENLARGEMENTS {
        let largest =
            ((n.bits().pow(2) / 16).max(3_000) << (2 * enlargement)).min(LARGEST_DISCRIMINANT);
        let table = discriminant::table(largest, (4 + n.bits() / 100) << enlargement);
        let mut levels = vec![Level::new(n, control)?];
        while let Some(level) = levels.last_mut() {
            match level.choose(&table, &mut primorials, control)? {
                Some(prime) if prime.bits() <= 64 => {
                    return Ok(levels
                        .into_iter()
                        .map(|level| level.into_link(&table))
                        .collect());
                }
                Some(prime) => levels.push(Level::new(&prime, control)?),
                None => drop(levels.pop()),
            }
            let chain = std::iter::once(n).chain(levels.iter().skip(1).map(Level::n));
            control.report(Progress::Descending(chain.map(digit_count).collect()));
        }
    }
    Ok(None)
}

impl Level {
    fn new(n: &BigUint, control: &Control) -> Work<Self> {
        Ok(Self {
            squares: SquareRoots::new(n, control)?,
            twice_root: (n * 4u32).sqrt(),
            is_square: HashMap::new(),
            roots: HashMap::new(),
            next_discriminant: 0,
            untried: Vec::new(),
            chosen: None,
        })
    }

    fn n(&self) -> &BigUint {
        self.squares.field.modulus()
    }

    /// The next probable prime to descend to.
    fn choose(
        &mut self,
        table: &[Discriminant],
        primorials: &mut Primorials,
        control: &Control,
    ) -> Work<Option<BigUint>> {
        while !self.untried.is_empty() || self.next_discriminant < table.len() {
            if self.untried.is_empty() {
                self.gather(table, primorials.for_bits(self.n().bits()), control)?;
            }
            // Threads test a few at once, but the first in order wins, however many there are.
            let batch = self
                .untried
                .len()
                .saturating_sub(rayon::current_num_threads());
            let tests = self.untried[batch..]
                .par_iter()
                .map(|candidate| is_probable_prime(&candidate.rest, control));
            let winner = tests
                .collect::<Work<Vec<bool>>>()?
                .into_iter()
                .rposition(|passes| passes);
            self.untried
                .truncate(batch + winner.map_or(0, |place| place + 1));
            if winner.is_some() {
                self.chosen = self.untried.pop();
                return Ok(self.chosen.as_ref().map(|candidate| candidate.rest.clone()));
            }
        }
        Ok(None)
    }

    /// Collects about as many orders as it takes to find a prime among them.
    fn gather(
        &mut self,
        table: &[Discriminant],
        primorial: &BigUint,
        control: &Control,
    ) -> Work<()> {
        let (wanted, mut orders) = (8 + self.n().bits() as usize / 36, Vec::new());
        while orders.len() < wanted && self.next_discriminant < table.len() {
            let index = self.next_discriminant;
            self.next_discriminant += 1;
            for trace in self.traces(&table[index], control)? {
                orders.extend(
                    [self.n() + 1u32 + &trace, self.n() + 1u32 - &trace]
                        .map(|order| (index, order)),
                );
            }
        }
        let remainders = remainders(
            primorial,
            &orders.iter().map(|(_, order)| order).collect::<Vec<_>>(),
            control,
        )?;
        let strip = |((discriminant, order), remainder): ((usize, BigUint), BigUint)| {
            control.check()?;
            let (mut rest, mut smooth) = (order.clone(), gcd(&remainder, &order));
            while !smooth.is_one() {
                rest /= &smooth;
                smooth = gcd(&rest, &smooth);
            }
            Ok(Candidate {
                discriminant,
                cofactor: order / &rest,
                rest,
            })
        };
        self.untried = orders
            .into_par_iter()
            .zip(remainders)
            .map(strip)
            .collect::<Work<_>>()?;
        // Coq asks for (Q − 1)² > 4N, which is more than the other checkers do.
        let least = &self.twice_root + 1u32;
        self.untried
            .retain(|candidate| !candidate.cofactor.is_one() && candidate.rest > least);
        self.untried
            .sort_by(|left, right| right.rest.cmp(&left.rest));
        Ok(())
    }

    /// The sizes of N + 1 − (number of points) for the curves with this discriminant, by Cornacchia's algorithm.
    fn traces(&mut self, discriminant: &Discriminant, control: &Control) -> Work<Vec<BigUint>> {
        let n = self.squares.field.modulus();
        let is_square = |&prime: &i64| {
            *self.is_square.entry(prime).or_insert_with(|| {
                is_residue(prime, remainder(n, prime.unsigned_abs() as u32).into())
            })
        };
        if !discriminant.primes.iter().all(is_square) {
            return Ok(Vec::new());
        }
        let mut root = BigUint::one();
        for &prime in &discriminant.primes {
            if !self.roots.contains_key(&prime) {
                let Some(found) = self.squares.of(&reduce(&BigInt::from(prime), n), control)?
                else {
                    return Ok(Vec::new());
                };
                self.roots.insert(prime, found);
            }
            root = root * &self.roots[&prime] % n;
        }
        if root.bit(0) != (discriminant.size % 2 == 1) {
            root = n - root;
        }
        let u = first_remainder_within(&(n * 2u32), &root, &self.twice_root);
        let rest = n * 4u32 - &u * &u;
        let v = (remainder(&rest, discriminant.size as u32) == 0)
            .then(|| exact_sqrt(&(rest / discriminant.size)))
            .flatten();
        Ok(match (v, discriminant.size) {
            (None, _) => Vec::new(),
            (Some(v), 3) => {
                let thrice = v * 3u32;
                vec![
                    (&u + &thrice) >> 1,
                    ((&u).max(&thrice) - (&u).min(&thrice)) >> 1,
                    u,
                ]
            }
            (Some(v), 4) => vec![v * 2u32, u],
            _ => vec![u],
        })
    }

    fn into_link(self, table: &[Discriminant]) -> Option<Link> {
        let n = self.n().clone();
        let Candidate {
            discriminant,
            cofactor,
            rest,
        } = self.chosen?;
        let discriminant = table[discriminant].clone();
        let roots = discriminant
            .primes
            .iter()
            .map(|prime| self.roots[prime].clone())
            .collect();
        Some(Link {
            n,
            discriminant,
            roots,
            cofactor,
            prime: rest,
        })
    }
}

/// `x` modulo each of `moduli`. Dividing by the product of half of them first shares most of the work.
fn remainders(x: &BigUint, moduli: &[&BigUint], control: &Control) -> Work<Vec<BigUint>> {
    control.check()?;
    if moduli.len() <= 4 {
        return Ok(moduli.iter().map(|&modulus| x % modulus).collect());
    }
    let is_longer = x.bits() > moduli.iter().map(|modulus| modulus.bits()).sum();
    let x = if is_longer {
        x % product(moduli)
    } else {
        x.clone()
    };
    let (left, right) = moduli.split_at(moduli.len() / 2);
    let (left, right) = rayon::join(
        || remainders(&x, left, control),
        || remainders(&x, right, control),
    );
    Ok([left?, right?].concat())
}

/// Products of the primes up to a power of two, for finding the smooth part of an order at one stroke.
#[derive(Default)]
struct Primorials(HashMap<u32, BigUint>);

impl Primorials {
    /// The bound is such that the division costs about as much as a probable-prime test.
    fn for_bits(&mut self, bits: u64) -> &BigUint {
        let exponent = (bits.pow(2) / 4).ilog2().clamp(8, 22);
        self.0
            .entry(exponent)
            .or_insert_with(|| product(&primes_up_to(1 << exponent)))
    }
}
