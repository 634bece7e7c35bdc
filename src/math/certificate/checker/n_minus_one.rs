//! Pocklington's theorem (6.1), with the square-root bound (6.2) or the cube-root one (6.5).

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::condition::{Checklist, Requirement, value};
use super::factors;
use crate::math::arithmetic::lehmer::gcd;
use crate::math::arithmetic::modular::{least_non_residue, power};
use crate::math::arithmetic::sieve::SMALL_PRIMES;
use crate::math::arithmetic::{big, exact_sqrt};
use crate::math::certificate::model::{Bound, Factor, NMinusOne};
use crate::math::control::{Control, Work};

/// The largest m of the cube-root theorem that is checked: it costs m − 1 divisions.
pub const MAX_MULTIPLIER: u64 = 1_000_000;
/// A prime base fails as a witness for a prime N with a chance of 1/q, so this many are plenty.
const BASES_SEARCHED: usize = 40;

pub(super) fn check(
    list: &mut Checklist,
    n: &BigUint,
    rule: &NMinusOne,
    control: &Control,
) -> Work<()> {
    if !list.expect(Requirement::AboveOne, n.bits() > 1, [value("N", n)]) {
        return Ok(());
    }
    let Some(f) = factors::product(list, &rule.factors, n) else {
        return Ok(());
    };
    let (rest, remainder) = (n - 1u32).div_rem(&f);
    let stated = rule.cofactor.as_ref().unwrap_or(&rest);
    let divides = remainder.is_zero() && *stated == rest;
    let mut values = vec![value("F", &f), value("R", stated)];
    values.extend((!divides).then(|| {
        value(
            "N − 1 − F·R",
            &(BigInt::from(n - 1u32) - BigInt::from(&f * stated)),
        )
    }));
    if !list.require(Requirement::DividesBelow, divides, values) {
        return Ok(());
    }
    check_witnesses(list, n, &rule.factors, control)?;
    let mut above_n = |requirement, name, side: BigUint| {
        let square = &side * &side;
        list.require(
            requirement,
            square > *n,
            [value(name, &square), value("N", n)],
        )
    };
    match &rule.bound {
        Bound::SquareRoot => drop(above_n(Requirement::SquareRootBound, "F²", f)),
        Bound::NextSquare => drop(above_n(Requirement::NextSquareBound, "(F + 1)²", f + 1u32)),
        Bound::CubeRoot { m, root } => {
            CubeRoot::new(n, &f).check(list, m, root.as_ref(), control)?
        }
    }
    Ok(())
}

fn check_witnesses(
    list: &mut Checklist,
    n: &BigUint,
    factors: &[Factor],
    control: &Control,
) -> Work<()> {
    let unwitnessed: Vec<&BigUint> = factors
        .iter()
        .filter(|factor| factor.witness.is_none())
        .map(|factor| &factor.prime)
        .collect();
    let mut found = find_witnesses(n, &unwitnessed, control)?.into_iter();
    let mut primes_by_witness: BTreeMap<BigUint, Vec<&BigUint>> = BTreeMap::new();
    for factor in factors {
        let witness = factor
            .witness
            .clone()
            .or_else(|| found.next())
            .expect("a witness was sought for each");
        primes_by_witness
            .entry(witness)
            .or_default()
            .push(&factor.prime);
    }
    for (a, primes) in &primes_by_witness {
        let powers = cofactor_powers(n, a, primes, control)?;
        let whole = power(&powers[0], primes[0], n, control)?;
        list.require(
            Requirement::Fermat,
            whole.is_one(),
            [value("a", a), value("a^(N−1)", &whole)],
        );
        for (&q, partial) in primes.iter().zip(powers) {
            control.check()?;
            let common = gcd(&(&partial + n - 1u32), n);
            let values = [
                value("q", q),
                value("a", a),
                value("power", &partial),
                value("gcd", &common),
            ];
            list.require(Requirement::Coprime, common.is_one(), values);
        }
    }
    Ok(())
}

/// For each of some distinct primes whose product divides n − 1, a base with a^((n−1)/q) ≢ 1 if one is found.
pub fn find_witnesses(n: &BigUint, primes: &[&BigUint], control: &Control) -> Work<Vec<BigUint>> {
    let mut witnesses: Vec<Option<BigUint>> = vec![None; primes.len()];
    if let Some(two) = primes
        .iter()
        .position(|&q| *q == big(2))
        .filter(|_| exact_sqrt(n).is_none())
    {
        witnesses[two] = Some(least_non_residue(n, control)?);
    }
    for &base in &SMALL_PRIMES[..BASES_SEARCHED] {
        let open: Vec<usize> = (0..primes.len())
            .filter(|&index| witnesses[index].is_none())
            .collect();
        let open_primes: Vec<&BigUint> = open.iter().map(|&index| primes[index]).collect();
        for (index, partial) in open.into_iter().zip(cofactor_powers(
            n,
            &big(base.into()),
            &open_primes,
            control,
        )?) {
            witnesses[index] = (!partial.is_one()).then(|| big(base.into()));
        }
    }
    Ok(witnesses
        .into_iter()
        .map(|witness| witness.unwrap_or(big(2)))
        .collect())
}

/// a^((n−1)/q) for each q. Halving the list shares most of the work between them.
pub fn cofactor_powers(
    n: &BigUint,
    a: &BigUint,
    primes: &[&BigUint],
    control: &Control,
) -> Work<Vec<BigUint>> {
    fn spread(
        base: BigUint,
        n: &BigUint,
        primes: &[&BigUint],
        control: &Control,
    ) -> Work<Vec<BigUint>> {
        if primes.len() == 1 {
            return Ok(vec![base]);
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let half = |kept, raised: &[&BigUint]| {
            spread(
                power(&base, &raised.iter().copied().product(), n, control)?,
                n,
                kept,
                control,
            )
        };
        Ok([half(left, right)?, half(right, left)?].concat())
    }
    if primes.is_empty() {
        return Ok(Vec::new());
    }
    let radical: BigUint = primes.iter().copied().product();
    spread(
        power(a, &((n - 1u32) / radical), n, control)?,
        n,
        primes,
        control,
    )
}

/// The numbers of theorem 6.5, for an F that divides N − 1: R = 2Fs + r.
pub struct CubeRoot<'a> {
    n: &'a BigUint,
    f: &'a BigUint,
    rest: BigUint,
    s: BigUint,
    r: BigUint,
}

impl<'a> CubeRoot<'a> {
    pub fn new(n: &'a BigUint, f: &'a BigUint) -> Self {
        let rest = (n - 1u32) / f;
        let (s, r) = rest.div_rem(&(f * 2u32));
        Self { n, f, rest, s, r }
    }

    fn limit(&self, m: u64) -> BigInt {
        let (f, r) = (BigInt::from(self.f.clone()), BigInt::from(self.r.clone()));
        (&f * m + 1) * (&f * &f * 2 + (r - m) * &f + 1)
    }

    pub fn is_within_bound(&self, m: u64) -> bool {
        BigInt::from(self.n.clone()) < self.limit(m)
    }

    fn discriminant(&self) -> BigInt {
        BigInt::from(&self.r * &self.r) - BigInt::from(&self.s * 8u32)
    }

    /// ⌊√(r² − 8s)⌋, when the last condition needs it.
    pub fn root(&self) -> Option<BigUint> {
        let discriminant = self.discriminant();
        (!self.s.is_zero() && discriminant.is_positive()).then(|| discriminant.magnitude().sqrt())
    }

    fn check(
        &self,
        list: &mut Checklist,
        m: &BigUint,
        stated_root: Option<&BigUint>,
        control: &Control,
    ) -> Work<()> {
        list.require(
            Requirement::EvenPart,
            self.f.is_even(),
            [value("F", self.f)],
        );
        list.require(
            Requirement::OddRest,
            self.rest.is_odd(),
            [value("R", &self.rest)],
        );
        let Some(m) = m.to_u64().filter(|m| (1..=MAX_MULTIPLIER).contains(m)) else {
            list.require(
                Requirement::MultiplierInRange,
                false,
                [value("m", m), value("limit", &MAX_MULTIPLIER)],
            );
            return Ok(());
        };
        let mut divisor = None;
        for candidate in (1..m).map(|lambda| self.f * lambda + 1u32) {
            control.check()?;
            if (self.n % &candidate).is_zero() {
                divisor = Some(value("λF + 1", &candidate));
                break;
            }
        }
        if m > 1 {
            list.require(
                Requirement::NoSmallDivisor,
                divisor.is_none(),
                [value("m", &m)]
                    .into_iter()
                    .chain(divisor)
                    .collect::<Vec<_>>(),
            );
        }
        let values = [
            value("m", &m),
            value("r", &self.r),
            value("bound", &self.limit(m)),
        ];
        list.require(Requirement::CubeRootBound, self.is_within_bound(m), values);
        let discriminant = self.discriminant();
        let is_square =
            !discriminant.is_negative() && exact_sqrt(discriminant.magnitude()).is_some();
        let values = [
            value("s", &self.s),
            value("r", &self.r),
            value("r² − 8s", &discriminant),
        ];
        list.require(
            Requirement::NotSquare,
            self.s.is_zero() || !is_square,
            values,
        );
        if let (Some(stated), Some(root)) = (stated_root, self.root()) {
            list.expect(
                Requirement::StatedRoot,
                *stated == root,
                [value("given", stated), value("root", &root)],
            );
        }
        Ok(())
    }
}
