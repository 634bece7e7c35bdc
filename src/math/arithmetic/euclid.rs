//! Euclid's algorithm with every step shown, ending in Bézout's identity.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::modular::reduce;
use crate::math::control::{Control, Work};

/// One line of the table: `remainder = m·u + n·v`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The quotient that gave this remainder; the two opening lines have none.
    pub quotient: Option<BigUint>,
    pub remainder: BigUint,
    pub u: BigInt,
    pub v: BigInt,
}

/// The table for `m` and `n`, down to the remainder 0.
pub fn rows(m: &BigUint, n: &BigUint) -> impl Iterator<Item = Row> + use<> {
    let opening = |remainder: &BigUint, u, v| Row {
        quotient: None,
        remainder: remainder.clone(),
        u,
        v,
    };
    let first = opening(m, BigInt::one(), BigInt::zero());
    let second = opening(n, BigInt::zero(), BigInt::one());
    let pairs = std::iter::successors(Some((first.clone(), second)), |(older, newer)| {
        if newer.remainder.is_zero() {
            return None;
        }
        let (quotient, remainder) = older.remainder.div_rem(&newer.remainder);
        let times = BigInt::from(quotient.clone());
        let (u, v) = (&older.u - &times * &newer.u, &older.v - &times * &newer.v);
        Some((
            newer.clone(),
            Row {
                quotient: Some(quotient),
                remainder,
                u,
                v,
            },
        ))
    });
    std::iter::once(first).chain(pairs.map(|(_, newer)| newer))
}

/// The end of the table, for numbers whose whole table would not fit in memory.
#[derive(Clone, Debug)]
pub struct Table {
    pub last_rows: Vec<Row>,
    pub rows_left_out: usize,
}

impl Table {
    pub fn new(m: &BigUint, n: &BigUint, keep: usize, control: &Control) -> Work<Self> {
        let mut kept = std::collections::VecDeque::new();
        let mut rows_left_out = 0;
        for row in rows(m, n) {
            control.check()?;
            kept.push_back(row);
            if kept.len() > keep.max(2) {
                kept.pop_front();
                rows_left_out += 1;
            }
        }
        Ok(Self {
            last_rows: kept.into(),
            rows_left_out,
        })
    }

    /// The inverse of `n` modulo `m`, if they are coprime.
    pub fn inverse_of_second(&self) -> Option<BigUint> {
        // With a gcd of 1, the last line is 0 = m·(±n) + n·(∓m).
        let (bezout, last) = (self.bezout(), &self.last_rows[self.last_rows.len() - 1]);
        bezout
            .remainder
            .is_one()
            .then(|| reduce(&bezout.v, last.v.magnitude().max(&BigUint::one())))
    }

    /// The line whose remainder is the gcd.
    pub fn bezout(&self) -> &Row {
        &self.last_rows[self.last_rows.len() - 2]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::arithmetic::big;

    #[test]
    fn every_row_is_a_combination_and_the_last_is_the_gcd() {
        for m in 0..40u64 {
            for n in 0..40u64 {
                let table = Table::new(&big(m), &big(n), 100, &Control::new()).unwrap();
                for row in &table.last_rows {
                    assert_eq!(&row.u * m + &row.v * n, BigInt::from(row.remainder.clone()));
                }
                let gcd = (1..=m.max(n))
                    .rev()
                    .find(|d| m % d == 0 && n % d == 0)
                    .unwrap_or(0);
                assert_eq!(table.bezout().remainder, big(gcd));
            }
        }
    }
}
