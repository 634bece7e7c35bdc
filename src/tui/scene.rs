//! A pane with entries for its fields. Arguments, examples, tours and theorems all set up panes this way.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use clap::ValueEnum;
use serde::Deserialize;

use super::panes::PaneId;
use crate::formats::expression::NumberError;
use crate::formats::text::{excerpt, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Field {
    /// The pane's main number: n, p or N.
    Main,
    Element,
    /// What the element is multiplied by.
    Factor,
    Generators,
    Expression,
    Ring,
    View,
    Step,
    Method,
    Part,
    Witness,
    Multiplier,
    Open,
    Save,
    Theorem,
    Numbers,
}

const NAMES: [(&str, Field); 12] = [
    ("n", Field::Main),
    ("p", Field::Main),
    ("a", Field::Element),
    ("g", Field::Generators),
    ("calc", Field::Expression),
    ("ring", Field::Ring),
    ("view", Field::View),
    ("step", Field::Step),
    ("method", Field::Method),
    ("f", Field::Part),
    ("w", Field::Witness),
    ("m", Field::Multiplier),
];

/// Why an entry was not taken.
#[derive(Debug)]
pub enum Refusal {
    Number(NumberError),
    Other(String),
}

impl Refusal {
    pub fn because(cause: impl ToString) -> Self {
        Self::Other(printable(&cause.to_string()))
    }

    pub fn not_here(text: &str) -> Self {
        Self::because(format!("this pane has no use for {}", excerpt(text)))
    }

    pub fn message(&self) -> &str {
        match self {
            Self::Number(error) => &error.message,
            Self::Other(message) => message,
        }
    }
}

impl From<NumberError> for Refusal {
    fn from(error: NumberError) -> Self {
        Self::Number(error)
    }
}

impl From<Refusal> for anyhow::Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Number(error) => error.into(),
            Refusal::Other(message) => Self::msg(message),
        }
    }
}

/// Reads the name of a view, a ring or the like.
pub fn named<T: Copy>(text: &str, choices: &[(&str, T)]) -> Result<T, Refusal> {
    let names = || {
        choices
            .iter()
            .map(|choice| choice.0)
            .collect::<Vec<_>>()
            .join(", ")
    };
    let choice = choices
        .iter()
        .find(|choice| choice.0.eq_ignore_ascii_case(text.trim()));
    choice
        .map(|choice| choice.1)
        .ok_or_else(|| Refusal::because(format!("{} is not one of {}", excerpt(text), names())))
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Scene {
    pub pane: PaneId,
    pub entries: Vec<(Field, String)>,
}

impl Scene {
    pub fn with(pane: PaneId, field: Field, text: impl ToString) -> Self {
        Self {
            pane,
            entries: vec![(field, text.to_string())],
        }
    }

    /// Words go to the pane's fields in order, or by name as in `step=3`.
    pub fn from_words<'a>(
        pane: PaneId,
        words: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, Refusal> {
        let (mut entries, mut position): (Vec<(Field, String)>, _) = (Vec::new(), 0);
        for word in words {
            let (field, text) = match word
                .split_once('=')
                .filter(|_| !std::path::Path::new(word).exists())
            {
                Some(_) if pane == PaneId::Theorems => (Field::Numbers, word),
                Some((name, text)) => (named(name, &NAMES)?, text),
                None => {
                    position += 1;
                    (
                        pane.field_at(position - 1, word)
                            .ok_or_else(|| Refusal::not_here(word))?,
                        word,
                    )
                }
            };
            match entries.last_mut() {
                Some((last, list))
                    if *last == field && matches!(field, Field::Generators | Field::Numbers) =>
                {
                    *list += &format!("; {text}")
                }
                _ => entries.push((field, text.into())),
            }
        }
        Ok(Self { pane, entries })
    }
}

impl TryFrom<String> for Scene {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut words = text.split_whitespace();
        let pane = PaneId::from_str(words.next().unwrap_or_default(), true)?;
        Self::from_words(pane, words).map_err(|refusal| refusal.message().into())
    }
}

#[derive(Clone, Deserialize)]
pub struct Example {
    pub title: String,
    pub scene: Scene,
}

pub fn examples(pane: PaneId) -> Vec<Example> {
    static ALL: LazyLock<BTreeMap<String, Vec<Example>>> = LazyLock::new(|| {
        toml::from_str(include_str!("../../assets/examples.toml"))
            .expect("the built-in examples are tested")
    });
    ALL.values()
        .flatten()
        .filter(|example| example.scene.pane == pane)
        .cloned()
        .collect()
}
