//! A theorem on some numbers, as the scene that `t` opens.

use itertools::Itertools;

use super::entry;
use crate::math::theorems::{Instance, Numbers, Variable};
use crate::tui::scene::{Field, PaneId, Scene};

/// A variable as it is typed: `n`, or `a2` for a second generator.
pub fn typed_name(variable: Variable) -> String {
    let place = variable.place().map(|place| place.to_string());
    format!("{}{}", variable.letter(), place.unwrap_or_default())
}

/// `n = 15, a = 2`.
pub fn typed_numbers(numbers: &Numbers) -> String {
    let assignment = |(&variable, number)| format!("{} = {}", typed_name(variable), entry(number));
    numbers.iter().map(assignment).join(", ")
}

pub fn theorem_scene(instance: &Instance) -> Scene {
    let scene = Scene::with(PaneId::Theorems, Field::Theorem, instance.theorem.number());
    if instance.numbers.is_empty() {
        scene
    } else {
        scene.and(Field::Numbers, typed_numbers(&instance.numbers))
    }
}
