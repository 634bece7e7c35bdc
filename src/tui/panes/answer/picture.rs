//! Which pane pictures a solution, and on which numbers.

use num_bigint::BigUint;

use crate::math::question::congruence::Kind;
use crate::math::question::number::Nature;
use crate::math::question::solution::{Solution, System};
use crate::math::question::working::{Deed, Step};
use crate::tui::pane::entry;
use crate::tui::scene::{Field, PaneId, Scene};

pub fn of(solution: &Solution) -> Option<Scene> {
    match solution {
        Solution::Number { n, nature } => match nature {
            Nature::Neither => None,
            Nature::PrimeByTrial { .. } | Nature::Prime(_) => {
                Some(at(PaneId::Certs, n.magnitude()))
            }
            Nature::Composite { .. } => Some(at(PaneId::Fermat, n.magnitude())),
        },
        Solution::Value {
            n, steps, value, ..
        } => of_steps(steps, n).or_else(|| Some(remainders(n, value.as_ref()))),
        Solution::Check {
            congruence, steps, ..
        } => of_steps(steps, &congruence.n),
        Solution::System(system) => of_system(system),
        Solution::Gcd { rounds, .. } | Solution::Lcm { rounds, .. } => {
            let euclid = &rounds.first()?.euclid;
            (euclid.n.bits() > 0).then(|| inverse(&euclid.m, &euclid.n))
        }
        Solution::Totient(totient) => Some(remainders(&totient.n, None)),
    }
}

fn at(pane: PaneId, n: &BigUint) -> Scene {
    Scene::with(pane, Field::Main, entry(n))
}

fn view(pane: PaneId, n: &BigUint, element: Option<&BigUint>, view: &str) -> Scene {
    let mut scene = at(pane, n);
    scene
        .entries
        .extend(element.map(|element| (Field::Element, entry(element))));
    scene.and(Field::View, view)
}

/// The last step has every power, and the squares among them.
fn in_orders(n: &BigUint, element: &BigUint, name: &str) -> Scene {
    let mut scene = view(PaneId::Orders, n, Some(element), name);
    scene.entries.insert(0, (Field::Ring, "zn".into()));
    scene.and(Field::Step, "end")
}

fn remainders(n: &BigUint, element: Option<&BigUint>) -> Scene {
    view(PaneId::Group, n, element, "remainders")
}

fn inverse(n: &BigUint, a: &BigUint) -> Scene {
    view(PaneId::Group, n, Some(a), "inverse")
}

fn power(n: &BigUint, base: &BigUint, exponent: &BigUint) -> Scene {
    at(PaneId::Fermat, n)
        .and(Field::Element, entry(base))
        .and(Field::Exponent, entry(exponent))
}

/// The first step modulo n itself that has a picture.
fn of_steps(steps: &[Step], n: &BigUint) -> Option<Scene> {
    steps
        .iter()
        .filter(|step| step.n == *n)
        .find_map(|step| match &step.deed {
            Deed::Invert(euclid) => Some(inverse(n, &euclid.n)),
            Deed::Shorten {
                base, reduction, ..
            } => Some(power(n, base, &reduction.exponent)),
            Deed::Raise { base, exponent, .. } => Some(power(n, base, exponent)),
            Deed::Split { base, .. } => Some(in_orders(n, base, "powers")),
            Deed::Alternate { .. }
            | Deed::Exactly { .. }
            | Deed::Reduce { .. }
            | Deed::Add { .. }
            | Deed::Subtract { .. }
            | Deed::Multiply { .. }
            | Deed::Fixed { .. }
            | Deed::Ascend { .. }
            | Deed::Descend { .. }
            | Deed::Join(_)
            | Deed::FactorialVanishes { .. }
            | Deed::Wilson { .. }
            | Deed::Factorial { .. } => None,
        })
}

fn of_system(system: &System) -> Option<Scene> {
    if let Some(merge) = system.merges.last() {
        return Some(remainders(&merge.both.modulus, merge.both.residues.first()));
    }
    let solved = system.solved.last()?;
    let n = &solved.congruence.n;
    of_steps(&solved.constants, n).or_else(|| match &solved.kind {
        Kind::Undefined => None,
        Kind::Linear(linear) => Some(match &linear.divided {
            Some(divided) => inverse(&divided.n, &divided.a),
            None => inverse(n, &linear.a),
        }),
        Kind::Polynomial { roots, .. } if roots.parts.len() > 1 => {
            Some(remainders(n, system.answers.least()))
        }
        Kind::Polynomial { roots, .. } => Some(in_orders(n, &roots.f.target(n), "logarithms")),
        Kind::Logarithm(logarithm) => Some(in_orders(n, &logarithm.base, "powers")),
    })
}
