//! A theorem on given numbers: which hypotheses hold, and what the conclusion comes to.

use super::case::Case;
use super::fact::{Dividing, Fact};
use super::instance::Instance;
use super::orders::{self, with_order};
use super::theorem::Theorem;
use super::{certificates, sequence, units};
use crate::math::control::{Control, Work};

#[derive(Clone, Debug)]
pub struct Evaluation {
    /// With the numbers that were chosen where none was given.
    pub instance: Instance,
    pub hypotheses: Vec<Fact>,
    pub conclusion: Fact,
}

impl Evaluation {
    /// Whether every hypothesis holds. `None` if none fails, but one cannot be told.
    pub fn applies(&self) -> Option<bool> {
        let has = |truth| self.hypotheses.iter().any(|fact| fact.holds() == truth);
        if has(Some(false)) {
            Some(false)
        } else {
            (!has(None)).then_some(true)
        }
    }
}

impl Instance {
    /// The numbers must have been admitted. One that is not given gets a value that suits the others.
    pub fn evaluate(&self, control: &Control) -> Work<Evaluation> {
        let mut case = Case {
            numbers: self.numbers.clone(),
            hypotheses: Vec::new(),
            control,
        };
        let conclusion = conclude(self.theorem, &mut case)?;
        Ok(Evaluation {
            instance: Self::new(self.theorem, case.numbers),
            hypotheses: case.hypotheses,
            conclusion,
        })
    }
}

fn conclude(theorem: Theorem, case: &mut Case) -> Work<Fact> {
    match theorem {
        Theorem::Gauss => Ok(units::gauss(case)),
        Theorem::Bezout => units::bezout(case),
        Theorem::PhiOfPrime => units::phi_of_prime(case),
        Theorem::Lagrange => orders::lagrange(case),
        Theorem::UnitsOfMonoid => Ok(units::product_of_units(case)),
        Theorem::ResidueMonoid => Ok(units::associativity(case)),
        Theorem::ResidueGroup => Ok(units::inverse_of_unit(case)),
        Theorem::UnitCount => units::unit_count(case),
        Theorem::PrimeUnitCount => units::prime_unit_count(case),
        Theorem::FirstRepeat => with_order(case, orders::first_repeat),
        Theorem::OrderDividesExponent => with_order(case, orders::order_divides_exponent),
        Theorem::PowerCount => with_order(case, orders::power_count),
        Theorem::PowerSubgroup => with_order(case, orders::power_subgroup),
        Theorem::OrderDividesSize => orders::order_divides_size(case, Dividing::OrderIntoGroup),
        Theorem::OrderDividesPhi => orders::order_divides_size(case, Dividing::OrderIntoPhi),
        Theorem::OrderModuloPrime => orders::order_modulo_prime(case),
        Theorem::Euler => orders::euler(case),
        Theorem::Fermat => orders::fermat(case),
        Theorem::InversePair => Ok(sequence::inverse_pair(case)),
        Theorem::SequenceIdentity => sequence::identity(case),
        Theorem::OrderOfW => sequence::order_of_w(case),
        Theorem::LucasLehmer => sequence::lucas_lehmer(case),
        Theorem::Pocklington => certificates::pocklington(case),
        Theorem::SquareRoot => certificates::square_root(case),
        Theorem::Pepin => certificates::pepin(case),
        Theorem::Proth => certificates::proth(case),
        Theorem::CubeRoot => certificates::cube_root(case),
        Theorem::NPlusOne => certificates::n_plus_one(case),
        Theorem::Riesel => certificates::riesel(case),
        Theorem::Combined => certificates::combined(case),
        Theorem::Curve => certificates::curve(case),
    }
}
