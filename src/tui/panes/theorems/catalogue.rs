//! The words for each theorem, from `assets/theorems.toml`, and the map that they make.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::math::theorems::Theorem;
use crate::tui::legacy::widgets::diagram::{Diagram, Node};
use crate::tui::scene::Scene;

const COLUMNS: f64 = 8.0;

#[derive(Deserialize)]
pub struct Entry {
    pub name: String,
    pub statement: String,
    pub idea: String,
    pub uses: Vec<String>,
    pub example: String,
    pub counterexample: Option<String>,
    pub shown_in: Scene,
    #[serde(default)]
    rests_on: Vec<String>,
    column: f64,
}

#[derive(Deserialize)]
struct Catalogue {
    definitions: BTreeMap<String, String>,
    theorems: BTreeMap<String, Entry>,
}

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../../assets/theorems.toml"))
        .expect("the built-in theorems are tested")
});

pub fn entry(theorem: Theorem) -> &'static Entry {
    &CATALOGUE.theorems[&theorem.number()]
}

pub fn definition(term: &str) -> &'static str {
    &CATALOGUE.definitions[term]
}

pub fn rests_on(theorem: Theorem) -> impl Iterator<Item = Theorem> {
    entry(theorem)
        .rests_on
        .iter()
        .map(|number| Theorem::numbered(number).expect("it rests on a theorem"))
}

/// Each theorem is one row below the lowest that it rests on.
pub fn map() -> Diagram {
    let mut nodes: Vec<Node> = Vec::new();
    for theorem in Theorem::ALL {
        let joined_to: Vec<usize> = rests_on(theorem).map(|earlier| earlier as usize).collect();
        let row = joined_to
            .iter()
            .map(|&earlier| nodes[earlier].row + 1)
            .max()
            .unwrap_or(0);
        nodes.push(Node {
            label: theorem.number(),
            row,
            across: (entry(theorem).column + 0.5) / COLUMNS,
            joined_to,
        });
    }
    Diagram(nodes)
}
