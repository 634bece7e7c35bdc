//! A sound step, put into a form that another tool accepts. It assumes no new prime above 2^64, so the
//! proof under it stays as it is.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Signed};

use super::options::Dialect;
use super::{n_minus_one, n_plus_one, supersingular};
use crate::math::arithmetic::factor::{Factoring, Factorisation};
use crate::math::arithmetic::modular::{centred, reduce};
use crate::math::arithmetic::{big, remove_factor};
use crate::math::certificate::checker::{exceeds_hasse_at_root, holds};
use crate::math::certificate::model::{Bound, Curve, Factor, NMinusOne, NPlusOne, Rule, primes};
use crate::math::control::{Control, Work};

/// For the steps of the odd prime `n`, and any dialect but the full one.
pub struct Translation<'a> {
    pub n: &'a BigUint,
    pub dialect: Dialect,
    pub control: &'a Control,
}

impl Translation<'_> {
    pub fn of(&self, rule: &Rule) -> Work<Option<Rule>> {
        let is_primo = self.dialect == Dialect::Primo;
        Ok(match rule {
            Rule::Small => None,
            Rule::Proth { witness } => (!is_primo).then(|| Rule::Proth {
                witness: witness % self.n,
            }),
            Rule::Pepin => (!is_primo).then_some(Rule::Pepin),
            Rule::LucasLehmer { .. } => (self.dialect == Dialect::Coq).then(|| rule.clone()),
            Rule::NMinusOne(rule) => self.below(&rule.factors)?,
            Rule::NPlusOne(step) if self.has_lucas_step(step) => Some(rule.clone()),
            Rule::NPlusOne(_) | Rule::Morrison(_) | Rule::Riesel { .. } => {
                self.above(&rule.premises())?
            }
            Rule::Combined(rule) => match self.below(&rule.below)? {
                Some(rule) => Some(rule),
                None => self.above(&primes(&rule.above.factors))?,
            },
            Rule::Curve(curve) => self.curve(curve)?,
        })
    }

    /// Primo gives only Q, and takes P from its parity.
    fn has_lucas_step(
        &self,
        NPlusOne {
            lucas_p, lucas_q, ..
        }: &NPlusOne,
    ) -> bool {
        match self.dialect {
            Dialect::Full | Dialect::Mpu => true,
            Dialect::Primo => {
                let implied_p = BigInt::from(if lucas_q.is_odd() { 2 } else { 1 });
                *lucas_p == implied_p && lucas_q.is_positive() && lucas_q.magnitude() < self.n
            }
            Dialect::Coq | Dialect::Pari => false,
        }
    }

    /// Pocklington's step on these primes of N − 1, with their witnesses where those can stay.
    fn below(&self, old: &[Factor]) -> Work<Option<Rule>> {
        let Self {
            n,
            dialect,
            control,
        } = *self;
        let mut factors = self.whole_powers(old);
        let bound = if dialect == Dialect::Primo {
            factors.drain(..factors.len() - 1);
            factors[0].exponent = 1;
            Some(Bound::SquareRoot).filter(|_| Pow::pow(&factors[0].prime, 2u32) > *n)
        } else {
            match factors.iter().map(Factor::value).product::<BigUint>() {
                f if &f * &f > *n => Some(Bound::SquareRoot),
                f => n_minus_one::cube_root_bound(n, &f, dialect),
            }
        };
        let Some(bound) = bound else {
            return Ok(None);
        };
        n_minus_one::add_witnesses(n, &mut factors, dialect, control)?;
        Ok(Some(Rule::NMinusOne(NMinusOne {
            factors,
            bound,
            cofactor: None,
        })))
    }

    /// Each prime once, and 2 among them, with all of its power in N − 1. The smallest comes first.
    fn whole_powers(&self, old: &[Factor]) -> Vec<Factor> {
        let two = big(2);
        let mut witnesses = BTreeMap::from([(&two, None)]);
        witnesses.extend(
            old.iter()
                .map(|factor| (&factor.prime, factor.witness.as_deref())),
        );
        let mut rest = self.n - 1u32;
        let whole = |(prime, witness): (&BigUint, Option<&BigUint>)| Factor {
            prime: prime.clone(),
            exponent: remove_factor(&mut rest, prime),
            witness: witness.map(|witness| (witness % self.n).into()),
        };
        witnesses.into_iter().map(whole).collect()
    }

    /// A supersingular curve, for a step that assumes these primes of N + 1.
    fn above(&self, assumed: &[&BigUint]) -> Work<Option<Rule>> {
        let Self {
            n,
            dialect,
            control,
        } = *self;
        if n.bits() <= 64 {
            return Ok(None);
        }
        let mut known = self.small_factors(&(n + 1u32))?;
        for &prime in assumed {
            known.raise_to(prime.clone(), remove_factor(&mut (n + 1u32), prime));
        }
        let largest = known
            .primes()
            .last()
            .filter(|&prime| self.is_order_enough(prime));
        let order = match largest {
            Some(prime) => Some(vec![Factor::new(prime.clone(), 1)]),
            None if dialect == Dialect::Coq => {
                n_plus_one::sufficient_part(&known, u64::MAX, |order| self.is_order_enough(order))
            }
            None => None,
        };
        order.map_or(Ok(None), |order| supersingular::step(n, &order, control))
    }

    fn small_factors(&self, number: &BigUint) -> Work<Factorisation> {
        let factoring = Factoring::start(number, &[], self.control)?;
        let mut small = Factorisation::default();
        for (prime, exponent) in factoring
            .found()
            .iter()
            .filter(|(prime, _)| prime.bits() <= 64)
        {
            small.raise_to(prime.clone(), exponent);
        }
        Ok(small)
    }

    /// Coq asks for (Q − 1)² > 4N, and the others for Q > (N^(1/4) + 1)².
    fn is_order_enough(&self, order: &BigUint) -> bool {
        match self.dialect {
            Dialect::Coq => (order - 1u32).pow(2u32) > self.n * 4u32,
            _ => exceeds_hasse_at_root(order, self.n),
        }
    }

    fn curve(&self, old: &Curve) -> Work<Option<Rule>> {
        let n = self.n;
        let mut order = BTreeMap::new();
        for factor in &old.order {
            *order.entry(factor.prime.clone()).or_default() += factor.exponent;
        }
        // The search works down from N, and most tools ask for that too.
        if order.keys().any(|prime| prime >= n) {
            return Ok(None);
        }
        let curve = Curve {
            a: centred(&reduce(&old.a, n), n),
            b: centred(&reduce(&old.b, n), n),
            x: reduce(&old.x, n).into(),
            y: reduce(&old.y, n).into(),
            cofactor: old.cofactor.clone(),
            order: order
                .into_iter()
                .map(|(prime, exponent)| Factor::new(prime, exponent))
                .collect(),
            points: None,
        };
        let order: BigUint = curve.order.iter().map(Factor::value).product();
        match self.dialect {
            Dialect::Coq if self.is_order_enough(&order) => Ok(Some(Rule::Curve(curve.into()))),
            Dialect::Coq => self.with_larger_order(&curve),
            _ => Ok(self.with_prime_order(curve, &order)),
        }
    }

    /// Moves a small prime from the cofactor to the order. Any one is enough for Coq's bound.
    fn with_larger_order(&self, curve: &Curve) -> Work<Option<Rule>> {
        for (prime, whole) in self.small_factors(&curve.cofactor)?.iter() {
            let cofactor = &curve.cofactor / Pow::pow(prime, whole);
            // The point's order may hold any part of that power.
            for exponent in (1..=whole).rev() {
                let mut larger = Curve {
                    cofactor: cofactor.clone(),
                    ..curve.clone()
                };
                larger.order.insert(0, Factor::new(prime.clone(), exponent));
                let rule = Rule::Curve(larger.into());
                if holds(self.n, &rule, self.control)? {
                    return Ok(Some(rule));
                }
            }
        }
        Ok(None)
    }

    /// The other formats want one prime, and a cofactor above 1 that makes up the number of points.
    fn with_prime_order(&self, mut curve: Curve, order: &BigUint) -> Option<Rule> {
        let prime = curve.order.pop()?.prime;
        let points = &curve.cofactor * order;
        let trace = BigInt::from(self.n + 1u32) - BigInt::from(points.clone());
        let is_count = trace.magnitude().pow(2u32) < self.n * 4u32;
        let fits = is_count && points != prime && self.is_order_enough(&prime);
        curve.cofactor = points / &prime;
        curve.order = vec![Factor::new(prime, 1)];
        fits.then(|| Rule::Curve(curve.into()))
    }
}
