//! The steps that assume no other prime: small numbers, Proth, Pépin and Lucas–Lehmer.

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use super::condition::{Checklist, Requirement, value};
use crate::math::arithmetic::big;
use crate::math::arithmetic::modular::centred;
use crate::math::arithmetic::probable::is_word_prime;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::control::{Control, Work};
use crate::math::primality::mersenne::Mersenne;
use crate::math::primality::proth::fermat_index;
use crate::math::primality::run::{State, run_to};

pub fn small(list: &mut Checklist, n: &BigUint) {
    if list.require(Requirement::BelowWordLimit, n.bits() <= 64, [value("N", n)]) {
        list.require(
            Requirement::PassesWordTest,
            n.to_u64().is_some_and(is_word_prime),
            [],
        );
    }
}

pub fn proth(list: &mut Checklist, n: &BigUint, witness: &BigUint, control: &Control) -> Work<()> {
    if !list.expect(
        Requirement::OddAboveOne,
        n.bits() > 1 && n.bit(0),
        [value("N", n)],
    ) {
        return Ok(());
    }
    let form = ProthForm::split(n);
    if list.require(
        Requirement::ProthForm,
        form.is_proth(),
        [value("h", &form.h), value("k", &form.k)],
    ) {
        half_power(list, n, witness, control)?;
    }
    Ok(())
}

pub fn pepin(list: &mut Checklist, n: &BigUint, control: &Control) -> Work<()> {
    let index = fermat_index(n);
    if list.require(
        Requirement::FermatForm,
        index.is_some(),
        [index.map_or(value("N", n), |k| value("k", &k))],
    ) {
        half_power(list, n, &big(3), control)?;
    }
    Ok(())
}

fn half_power(list: &mut Checklist, n: &BigUint, a: &BigUint, control: &Control) -> Work<()> {
    let residue = ProthForm::split(n).half_power(a, control)?;
    list.require(
        Requirement::HalfPower,
        &residue + 1u32 == *n,
        [value("a", a), value("power", &centred(&residue, n))],
    );
    Ok(())
}

pub fn lucas_lehmer(list: &mut Checklist, n: &BigUint, p: u64, control: &Control) -> Work<()> {
    if list.require(
        Requirement::MersenneForm,
        p > 2 && Mersenne::exponent_of(n) == Some(p),
        [value("p", &p), value("N", n)],
    ) {
        let residue = run_to(State::first(p), p - 2, control)?.residue;
        list.require(
            Requirement::ResidueZero,
            residue.is_zero(),
            [value("S_(p−2)", &residue)],
        );
    }
    Ok(())
}
