//! Theorems 2.4 and 4.1 to 4.9: subgroups, and the order of an element.

use num_bigint::BigUint;

use super::case::Case;
use super::fact::{Dividing, Division, Fact, Raising};
use super::units::phi;
use super::variable::Variable;
use crate::math::arithmetic::big;
use crate::math::control::Work;
use crate::math::group::kn::Kn;
use crate::math::group::listing::SmallRing;
use crate::math::group::monoid::Monoid;
use crate::math::group::powers::Cycle;
use crate::math::group::ring::{Element, Family, Ring};
use crate::math::survey::Survey;

/// An element that has been assumed to be in its group.
pub struct Ordered {
    ring: Ring,
    element: Element,
    /// Where the powers first repeat, which a non-unit has too.
    order: BigUint,
    group_size: BigUint,
}

/// Draws a conclusion from the order of a, if that can be found.
pub fn with_order(
    case: &mut Case,
    conclude: impl FnOnce(&mut Case, Ordered) -> Work<Fact>,
) -> Work<Fact> {
    let ring = ring(case);
    let element = assume_in_group(case, &ring, 1);
    let survey = Survey::of(&ring, case.control)?;
    let Some(cycle) = survey.cycle(&element, case.control)? else {
        return Ok(Fact::Unlisted);
    };
    let ordered = Ordered {
        ring,
        element,
        order: cycle.length,
        group_size: survey.structure.size(),
    };
    conclude(case, ordered)
}

pub fn lagrange(case: &mut Case) -> Work<Fact> {
    let places: Vec<u8> = (1..=Variable::MAX_GENERATORS)
        .filter(|&place| {
            let (whole, surd) = Variable::of_generator(place);
            place == 1 || case.numbers.contains_key(&whole) || case.numbers.contains_key(&surd)
        })
        .collect();
    if places.len() == 1 {
        return order_divides_size(case, Dividing::SubgroupIntoGroup);
    }
    let ring = ring(case);
    let generators: Vec<Element> = places
        .into_iter()
        .map(|place| assume_in_group(case, &ring, place))
        .collect();
    if !generators.iter().all(|generator| ring.is_unit(generator)) {
        return Ok(Fact::NoSubgroup);
    }
    let Some(small) = SmallRing::of(&ring) else {
        return Ok(Fact::Unlisted);
    };
    let codes: Vec<_> = generators.iter().map(|unit| small.code(unit)).collect();
    let subgroup_size = small.subgroup(&codes).len().into();
    let group_size = Survey::of(&ring, case.control)?.structure.size();
    let division = Division::new(&group_size, &subgroup_size);
    Ok(Fact::Divides(Dividing::SubgroupIntoGroup, division))
}

pub fn first_repeat(case: &mut Case, a: Ordered) -> Work<Fact> {
    let power = case.power_of_element(a.order)?;
    Ok(Fact::PowerIsOne(Raising::Order, power))
}

pub fn order_divides_exponent(case: &mut Case, a: Ordered) -> Work<Fact> {
    let k = case.number(Variable::Power, &a.order * 2u32);
    let division = Division::new(&k, &a.order);
    Ok(Fact::OneJustWhenDivides(
        case.power_of_element(k)?,
        division,
    ))
}

pub fn power_count(_: &mut Case, a: Ordered) -> Work<Fact> {
    Ok(Fact::PowerCount {
        listed: Cycle::by_listing(&a.ring, &a.element).map(|cycle| cycle.length),
        order: a.order,
    })
}

pub fn power_subgroup(case: &mut Case, a: Ordered) -> Work<Fact> {
    Ok(Fact::LastPowerUndoes {
        last: case.power_of_element(&a.order - 1u32)?,
        product: case.power_of_element(a.order)?,
    })
}

pub fn order_divides_size(case: &mut Case, dividing: Dividing) -> Work<Fact> {
    with_order(case, |_, a| {
        let division = Division::new(&a.group_size, &a.order);
        Ok(Fact::Divides(dividing, division))
    })
}

pub fn order_modulo_prime(case: &mut Case) -> Work<Fact> {
    case.assume_prime_modulus()?;
    with_order(case, |case, a| {
        let division = Division::new(&(case.modulus() - 1u32), &a.order);
        Ok(Fact::Divides(Dividing::OrderIntoBelow, division))
    })
}

pub fn euler(case: &mut Case) -> Work<Fact> {
    case.assume_coprime_element();
    let phi = phi(case)?;
    let power = case.power_of_element(phi)?;
    Ok(Fact::PowerIsOne(Raising::Phi, power))
}

pub fn fermat(case: &mut Case) -> Work<Fact> {
    case.assume_prime_modulus()?;
    let n = case.modulus();
    let division = Division::new(&case.element(), &n);
    case.assume(Fact::NotMultiple(division));
    let power = case.power_of_element(n - 1u32)?;
    Ok(Fact::PowerIsOne(Raising::Below, power))
}

/// Kₙ if any generator has a multiple of √3.
fn ring(case: &mut Case) -> Ring {
    let n = case.modulus();
    let is_surd =
        |variable: &Variable| matches!(variable, Variable::Surd | Variable::GeneratorSurd(_));
    if case.numbers.keys().any(is_surd) {
        Ring::kn(&n)
    } else {
        Ring::residues(&n)
    }
}

fn assume_in_group(case: &mut Case, ring: &Ring, place: u8) -> Element {
    let (whole, surd) = Variable::of_generator(place);
    let a = case.number(whole, big(2));
    match ring.family {
        Family::Residues => {
            let gcd = case.gcd_with_modulus(&a);
            case.assume(Fact::Coprime(whole, gcd));
            Element::Residue(a % &ring.n)
        }
        Family::Kn => {
            let kn = Kn(ring.n.clone());
            let pair = kn.pair(a, case.number(surd, big(0)));
            let gcd = case.gcd_with_modulus(&kn.norm(&pair));
            case.assume(Fact::UnitPair(pair.clone(), gcd));
            Element::Pair(pair)
        }
    }
}
