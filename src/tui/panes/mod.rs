//! The eight panes. Each holds its own state and keys, with its drawing in a `view` module.

mod certs;
mod cosets;
mod fermat;
mod group;
mod kn;
mod lucas;
mod orders;
mod theorems;

use clap::ValueEnum;
use num_bigint::BigUint;
use ratatui::layout::Rect;

pub use theorems::draw_summary;

use super::chrome::Message;
use super::jobs::Job;
use super::keys::Command;
use super::overlays::menu::Menu;
use super::overlays::prompt::Question;
use super::scene::{self, Example, Field, Refusal, Scene};
use super::shared::{Facts, Selection, Shared};
use super::surface::{Click, Surface};
use crate::formats::standard_primes;
use crate::math::arithmetic::neighbour;
use crate::math::group::listing::{MAX_LISTED, SmallRing};
use crate::math::group::ring::{Element, Family, Ring};
use crate::math::theorems::Theorem;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum PaneId {
    #[value(alias = "1")]
    Group,
    #[value(aliases = ["2", "order"])]
    Orders,
    #[value(alias = "3")]
    Cosets,
    #[value(alias = "4")]
    Fermat,
    #[value(alias = "5")]
    Kn,
    #[value(aliases = ["6", "lucas-lehmer"])]
    Lucas,
    #[value(aliases = ["7", "certificates"])]
    Certs,
    #[value(alias = "8")]
    Theorems,
}

impl PaneId {
    pub(super) fn create(self) -> Box<dyn Pane> {
        match self {
            Self::Group => Box::<group::Group>::default(),
            Self::Orders => Box::<orders::Orders>::default(),
            Self::Cosets => Box::<cosets::CosetsPane>::default(),
            Self::Fermat => Box::<fermat::Fermat>::default(),
            Self::Kn => Box::<kn::KnPane>::default(),
            Self::Lucas => Box::<lucas::Lucas>::default(),
            Self::Certs => Box::<certs::Certs>::default(),
            Self::Theorems => Box::<theorems::Theorems>::default(),
        }
    }

    pub(super) fn title(self) -> &'static str {
        [
            "Group", "Orders", "Cosets", "Fermat", "Kₙ", "Lucas", "Certs", "Theorems",
        ][self as usize]
    }

    pub(super) fn purpose(self) -> &'static str {
        match self {
            Self::Group => {
                "The residues that can be undone by multiplying are the units. They form the group (ℤ/nℤ)*."
            }
            Self::Orders => {
                "The order of a unit is how many times it must be multiplied in to get back to 1."
            }
            Self::Cosets => {
                "Copies of a subgroup H tile the whole group, so the size of H divides the size of G."
            }
            Self::Fermat => {
                "For a prime n, every base gives aⁿ⁻¹ ≡ 1. A base that does not proves n composite."
            }
            Self::Kn => {
                "The pair (a, b) stands for a + b√3 modulo n. The Lucas–Lehmer test lives here."
            }
            Self::Lucas => {
                "Start at 4, square and take 2 away. 2ᵖ − 1 is prime just when step p − 2 gives 0."
            }
            Self::Certs => {
                "A certificate proves N prime from smaller primes, by conditions that are quick to check."
            }
            Self::Theorems => {
                "Each theorem rests on those above it, and is tried out here on your own numbers."
            }
        }
    }

    pub(super) fn turned(self, by: isize) -> Self {
        let all = Self::value_variants();
        all[(self as isize + by).rem_euclid(all.len() as isize) as usize]
    }

    /// The field that an unnamed argument goes to.
    pub(super) fn field_at(self, position: usize, word: &str) -> Option<Field> {
        let is_file = || std::path::Path::new(word).exists() || word.contains('.');
        match (self, position) {
            (Self::Certs | Self::Lucas, 0) if is_file() => Some(Field::Open),
            (Self::Theorems, 0) => Some(Field::Theorem),
            (_, 0) => Some(Field::Main),
            (Self::Group | Self::Orders | Self::Fermat, 1) => Some(Field::Element),
            (Self::Cosets, _) => Some(Field::Generators),
            (Self::Kn, _) => Some(Field::Expression),
            (Self::Lucas, 1) => Some(Field::Step),
            _ => None,
        }
    }
}

pub enum Reply {
    Nothing,
    Ask(Question),
    Offer(Menu),
    Go(Scene),
    Run(Command),
}

pub struct Areas {
    pub headline: Rect,
    pub body: Rect,
}

/// A number written out whole.
pub struct Named {
    pub name: String,
    pub value: String,
}

/// The theorem behind a screen, with the numbers that are on it.
pub struct Instance {
    pub theorem: Theorem,
    numbers: Vec<(&'static str, BigUint)>,
}

impl Instance {
    pub fn scene(&self) -> Scene {
        let numbers: Vec<String> = self
            .numbers
            .iter()
            .map(|(letter, number)| format!("{letter}={}", entry(number)))
            .collect();
        let mut scene = Scene::with(PaneId::Theorems, Field::Theorem, self.theorem.number());
        scene
            .entries
            .extend((!numbers.is_empty()).then(|| (Field::Numbers, numbers.join(";"))));
        scene
    }
}

pub trait Pane {
    fn bindings(&self) -> &'static [super::keys::Binding];
    /// Takes up the shared numbers, and asks for whatever must be computed. Called before all else.
    fn update(&mut self, shared: &mut Shared) -> Option<Message>;
    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job>;
    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply;
    fn click(&mut self, click: Click, shared: &mut Shared);
    /// A refused entry changes nothing.
    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal>;
    /// The entry for the main field that comes after or before the present one.
    fn neighbour(&self, is_up: bool) -> String;
    fn draw(&mut self, surface: &mut Surface, areas: Areas, shared: &Shared);
    fn theorem(&self) -> Instance;
    /// The selected number first.
    fn numbers(&self) -> Vec<Named>;

    fn is_playing(&self) -> bool {
        false
    }

    fn examples(&self, pane: PaneId) -> Vec<Example> {
        scene::examples(pane)
    }
}

fn named_number(name: impl ToString, value: impl ToString) -> Named {
    Named {
        name: name.to_string(),
        value: value.to_string(),
    }
}

fn ask(field: Field, label: &'static str, advice: &'static str, current: impl ToString) -> Reply {
    Reply::Ask(Question {
        field,
        label,
        advice,
        current: current.to_string(),
    })
}

/// A number as an entry for a field. Hexadecimal converts at once at any size.
fn entry(number: &BigUint) -> String {
    if number.bits() < 10_000 {
        number.to_string()
    } else {
        format!("{number:#x}")
    }
}

fn theorem_with(theorem: Theorem, numbers: &[(&'static str, &BigUint)]) -> Instance {
    Instance {
        theorem,
        numbers: numbers
            .iter()
            .map(|&(letter, number)| (letter, number.clone()))
            .collect(),
    }
}

fn standard_examples() -> impl Iterator<Item = Example> {
    standard_primes::names().map(|name| Example {
        title: format!("{name} ‹(a standard prime)›"),
        scene: Scene::with(PaneId::Certs, Field::Main, name),
    })
}

/// What stands in for a list of elements that is not there.
fn unlisted(surface: &mut Surface, area: Rect, title: &str, ring: &Ring) {
    let text = match SmallRing::of(ring) {
        Some(_) => "‹Listing the elements…›".into(),
        None => format!(
            "Too many elements to list: the limit is {MAX_LISTED}. All else on this screen is computed without a list."
        ),
    };
    surface.note(area, title, &[text]);
}

/// What the panes about a ring do alike.
impl Selection {
    fn question(&self, field: Field) -> Reply {
        match (field, self.ring.family) {
            (Field::Main, _) => ask(
                field,
                "n =",
                "The modulus, such as 21, 1,000,003 or 2^127-1.",
                entry(&self.ring.n),
            ),
            (_, Family::Residues) => ask(
                field,
                "a =",
                "Any integer. It is reduced modulo n.",
                whole(&self.element),
            ),
            (_, Family::Kn) => ask(
                field,
                "x =",
                "A pair such as (2, 1), or w, v, w^3.",
                whole(&self.element),
            ),
        }
    }

    fn neighbour(&self, is_up: bool) -> String {
        entry(&neighbour(&self.ring.n, is_up))
    }

    fn numbers(&self) -> Vec<Named> {
        vec![
            named_number(
                if self.ring.family == Family::Kn {
                    "x"
                } else {
                    "a"
                },
                whole(&self.element),
            ),
            named_number("n", &self.ring.n),
        ]
    }

    fn theorem(&self, theorem: Theorem) -> Instance {
        match &self.element {
            Element::Residue(a) => theorem_with(theorem, &[("n", &self.ring.n), ("a", a)]),
            Element::Pair(pair) => theorem_with(
                theorem,
                &[("n", &self.ring.n), ("a", &pair.a), ("b", &pair.b)],
            ),
        }
    }
}

fn whole(element: &Element) -> String {
    match element {
        Element::Residue(a) => a.to_string(),
        Element::Pair(pair) => format!("({}, {})", pair.a, pair.b),
    }
}
