//! Finding relations that multiply to a square, by elimination modulo 2 as they arrive.

use std::collections::HashMap;

use num_bigint::BigUint;
use num_traits::One;

use super::base::Base;
use crate::math::arithmetic::big;
use crate::math::arithmetic::lehmer::gcd;

/// y² ≡ ±`outside`² times the primes at these places of the base.
#[derive(Clone)]
pub struct Relation {
    pub y: BigUint,
    pub is_negative: bool,
    pub factors: Vec<usize>,
    pub outside: u64,
}

/// A product of relations, as two sets of bits.
#[derive(Clone)]
struct Product {
    odd_powers: BigUint,
    members: BigUint,
}

pub struct Relations<'a> {
    n: &'a BigUint,
    base: &'a Base,
    whole: Vec<Relation>,
    /// Those with one prime outside the base, until it turns up again.
    waiting: HashMap<u64, Relation>,
    /// By the length of `odd_powers`.
    pivots: Vec<Option<Product>>,
}

impl<'a> Relations<'a> {
    pub fn new(n: &'a BigUint, base: &'a Base) -> Self {
        Self {
            n,
            base,
            whole: Vec::new(),
            waiting: HashMap::new(),
            pivots: vec![None; base.primes.len() + 2],
        }
    }

    /// Takes a relation that still lacks the factor `rest`. Returns a proper divisor once there is one.
    pub fn add(&mut self, mut relation: Relation, rest: u64) -> Option<BigUint> {
        if rest != 1 {
            let Some(other) = self.waiting.get(&rest) else {
                self.waiting.insert(rest, relation);
                return None;
            };
            relation.factors.extend(&other.factors);
            relation = Relation {
                y: relation.y * &other.y % self.n,
                is_negative: relation.is_negative ^ other.is_negative,
                outside: rest,
                ..relation
            };
        }
        let mut product = Product {
            odd_powers: big(relation.is_negative.into()),
            members: big(1) << self.whole.len(),
        };
        for bit in relation.factors.iter().map(|&index| index as u64 + 1) {
            product
                .odd_powers
                .set_bit(bit, !product.odd_powers.bit(bit));
        }
        self.whole.push(relation);
        while let Some(pivot) = &self.pivots[product.odd_powers.bits() as usize] {
            product.odd_powers ^= &pivot.odd_powers;
            product.members ^= &pivot.members;
        }
        match product.odd_powers.bits() as usize {
            0 => Some(self.divisor_from(&product.members))
                .filter(|divisor| !divisor.is_one() && divisor != self.n),
            length => {
                self.pivots[length] = Some(product);
                None
            }
        }
    }

    fn divisor_from(&self, members: &BigUint) -> BigUint {
        let (mut y, mut root, mut is_odd) = (big(1), big(1), vec![false; self.base.primes.len()]);
        for (_, relation) in (0..)
            .zip(&self.whole)
            .filter(|&(place, _)| members.bit(place))
        {
            for &index in &relation.factors {
                is_odd[index] ^= true;
                if is_odd[index] {
                    root *= self.base.primes[index].p;
                }
            }
            (y, root) = (y * &relation.y % self.n, root * relation.outside % self.n);
        }
        gcd(&(y + root), self.n)
    }
}
