//! The pane that shows a theorem, with the theorem's numbers in it.

use itertools::Itertools;

use crate::explain::theorems;
use crate::math::theorems::{Instance, Numbers, Theorem, Variable};
use crate::tui::pane::{Entry, entry};
use crate::tui::scene::{Field, Scene};

pub fn scene(instance: &Instance) -> Scene {
    let line = theorems::entry(instance.theorem).shown_in.clone();
    let mut scene = Scene::try_from(line).expect("the built-in scenes are tested");
    let is_in_kn = instance.numbers.contains_key(&Variable::Surd);
    let (rings, settings): (Vec<Entry>, Vec<Entry>) = scene
        .entries
        .drain(..)
        .partition(|(_, word)| word.starts_with("ring="));
    let ring = if is_in_kn { "kn" } else { "zn" };
    scene
        .entries
        .extend(rings.iter().map(|_| (Field::Ring, ring.into())));
    // A method starts a new proof, which the numbers after N then change.
    let (methods, settings): (Vec<Entry>, Vec<Entry>) = settings
        .into_iter()
        .partition(|(_, word)| word.starts_with("method="));
    let mut numbers = instance
        .numbers
        .keys()
        .filter_map(|&variable| field(instance, variable));
    scene.entries.extend(numbers.next());
    scene.entries.extend(methods);
    scene.entries.extend(numbers.chain(settings));
    scene
}

fn field(instance: &Instance, variable: Variable) -> Option<Entry> {
    use Variable::*;
    let number = entry(&instance.numbers[&variable]);
    Some(match variable {
        Modulus | Exponent | Candidate => (Field::Main, number),
        FermatIndex => (Field::Main, format!("F{number}")),
        Element if instance.theorem == Theorem::Lagrange => {
            (Field::Generators, elements(&instance.numbers))
        }
        Element => (Field::Element, elements(&instance.numbers)),
        Doublings => (Field::Step, number),
        Part if instance.theorem == Theorem::NPlusOne => (Field::Part, format!("above:{number}")),
        Part => (Field::Part, number),
        PartAbove => (Field::Part, format!("also:{number}")),
        Witness => (Field::Witness, number),
        Multiplier => (Field::Multiplier, number),
        Second => (Field::Factor, number),
        Surd | Generator(_) | GeneratorSurd(_) | Power | CurveA | CurveB | PointX | PointY
        | Cofactor | PointOrder => return None,
    })
}

/// Each generator, as a residue or as a pair.
fn elements(numbers: &Numbers) -> String {
    let element = |place| {
        let (whole, surd) = Variable::of_generator(place);
        let whole = entry(numbers.get(&whole)?);
        Some(match numbers.get(&surd) {
            Some(surd) => format!("({whole}, {})", entry(surd)),
            None => whole,
        })
    };
    (1..=Variable::MAX_GENERATORS)
        .filter_map(element)
        .join("; ")
}
