//! The polynomials ax² + 2bx + c, for which a times the value is (ax + b)² − kn.
//! One a with s prime factors has 2^(s−1) of them, and the roots of each follow from the last.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::HALF_WIDTH;
use super::base::Base;

/// How many primes near the ideal size a is made from.
const WINDOW: usize = 40;
const TRIES_FOR_A_NEW_ONE: usize = 1_000;

/// Makes values of a near √(2kn)/`HALF_WIDTH`, where the values of the polynomial are least.
pub struct Leading {
    primes: Vec<Usable>,
    target: f64,
    state: u64,
    used: HashSet<Vec<usize>>,
}

#[derive(Clone, Copy)]
struct Usable {
    bits: f64,
    /// Its place in the base.
    index: usize,
}

impl Leading {
    pub fn new(base: &Base, seed: u32) -> Self {
        let usable = base
            .primes
            .iter()
            .enumerate()
            .filter(|(_, prime)| prime.root != 0);
        let target = (base.kn.to_f64().expect("it is below 2^256").log2() + 1.0) / 2.0
            - f64::from(HALF_WIDTH.ilog2());
        let primes = usable
            .map(|(index, prime)| Usable {
                bits: f64::from(prime.p).log2(),
                index,
            })
            .collect();
        Self {
            primes,
            target,
            state: seed.into(),
            used: HashSet::new(),
        }
    }

    fn place_of(&self, bits: f64) -> usize {
        self.primes
            .partition_point(|prime| prime.bits < bits)
            .min(self.primes.len() - 1)
    }

    /// All but the last are drawn by a linear congruence, and the last makes up the size.
    pub fn next_factors(&mut self) -> Option<Vec<usize>> {
        let count =
            (self.target / self.primes[self.primes.len() / 2].bits.min(11.5)).ceil() as usize;
        let first = self
            .place_of(self.target / count as f64)
            .saturating_sub(WINDOW / 2);
        (0..TRIES_FOR_A_NEW_ONE).find_map(|_| {
            let (mut factors, mut missing) = (Vec::new(), self.target);
            for _ in 1..count {
                self.state = self
                    .state
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1);
                let Usable { bits, index } =
                    self.primes[first + (self.state >> 33) as usize % WINDOW];
                factors.push(index);
                missing -= bits;
            }
            let Usable { bits, index } = self.primes[self.place_of(missing)];
            factors.push(index);
            factors.sort_unstable();
            factors.dedup();
            (factors.len() == count
                && (missing - bits).abs() < 1.0
                && self.used.insert(factors.clone()))
            .then_some(factors)
        })
    }
}

pub struct Polynomial {
    pub a: i128,
    pub b: i128,
    pub c: i128,
    /// The places in the base of the primes of a.
    pub factors: Vec<usize>,
    /// For each prime, the two places in the sieve where it divides the value, unless it divides 2ka.
    pub roots: Vec<Option<[u32; 2]>>,
    terms: Vec<Term>,
    count: u32,
}

/// b is a sum of these, with all choices of sign.
struct Term {
    value: i128,
    /// How far each prime's roots move when the sign is changed.
    shifts: Vec<u32>,
}

impl Polynomial {
    pub fn first(base: &Base, factors: Vec<usize>) -> Self {
        let a: u128 = factors
            .iter()
            .map(|&index| u128::from(base.primes[index].p))
            .product();
        let modulo = |x: u128, p: u32| (x % u128::from(p)) as u64;
        let term = |&index: &usize| {
            let (prime, others) = (&base.primes[index], a / u128::from(base.primes[index].p));
            others
                * u128::from(
                    prime.inverse_of(modulo(others, prime.p)) * u64::from(prime.root)
                        % u64::from(prime.p),
                )
        };
        let values: Vec<u128> = factors.iter().map(term).collect();
        let mut terms: Vec<Term> = values
            .iter()
            .map(|&value| Term {
                value: value as i128,
                shifts: Vec::new(),
            })
            .collect();
        let (b, mut roots) = (values.iter().sum::<u128>(), Vec::new());
        for prime in &base.primes {
            let (p, root) = (u64::from(prime.p), u64::from(prime.root));
            let inverse = if root == 0 {
                0
            } else {
                prime.inverse_of(modulo(a, prime.p))
            };
            let place = |root: u64| {
                (((root + p - modulo(b, prime.p)) * inverse + HALF_WIDTH as u64) % p) as u32
            };
            roots.push((inverse != 0).then(|| [place(root), place(p - root)]));
            terms.iter_mut().for_each(|term| {
                term.shifts
                    .push((2 * modulo(term.value as u128, prime.p) * inverse % p) as u32)
            });
        }
        let (a, b) = (a as i128, b as i128);
        Self {
            a,
            b,
            c: constant(a, b, base),
            factors,
            roots,
            terms,
            count: 1,
        }
    }

    /// Changes one sign, in the order of a Gray code. Returns false when all have been seen.
    pub fn advance(&mut self, base: &Base) -> bool {
        let changed = self.count.trailing_zeros() as usize;
        if changed + 1 == self.terms.len() {
            return false;
        }
        let term = &mut self.terms[changed];
        for ((roots, prime), &shift) in self.roots.iter_mut().zip(&base.primes).zip(&term.shifts) {
            let shift = if term.value > 0 {
                shift
            } else {
                prime.p - shift
            };
            *roots = roots.map(|roots| {
                roots.map(|root| (root + shift).min((root + shift).wrapping_sub(prime.p)))
            });
        }
        (self.b, term.value, self.count) = (self.b - 2 * term.value, -term.value, self.count + 1);
        self.c = constant(self.a, self.b, base);
        true
    }
}

fn constant(a: i128, b: i128, base: &Base) -> i128 {
    ((BigInt::from(b).pow(2) - BigInt::from(base.kn.clone())) / a)
        .to_i128()
        .expect("a is near its ideal size")
}
