//! Drawing for the panes that do not yet return a document.
#![allow(dead_code)]

pub mod surface;
pub mod theme;
pub mod widgets;

use num_bigint::BigUint;
use ratatui::layout::Rect;

use super::jobs::Job;
use super::keys::{Binding, Command};
use super::pane::{self as new, Question};
pub use super::scene::PaneId;
use super::scene::{Field, Refusal, Scene};
use super::shared::{Facts, Selection, Shared};
use crate::explain::document::{Document, Text};
use crate::formats::standard_primes;
use crate::math::arithmetic::neighbour;
use crate::math::group::listing::{MAX_LISTED, SmallRing};
use crate::math::group::ring::{Element, Family, Ring};
use crate::math::theorems::Theorem;
use surface::{Click, Surface};

pub enum Message {
    Info(String),
    Error(String),
}

pub struct Example {
    pub title: String,
    pub scene: Scene,
}

pub fn examples(_: PaneId) -> Vec<Example> {
    Vec::new()
}

pub struct Menu(&'static str, Vec<Example>);

impl Menu {
    pub fn of_scenes(title: &'static str, examples: Vec<Example>) -> Self {
        Self(title, examples)
    }
}

impl super::widgets::stepper::Stepper {
    pub fn label(&self, last: u64) -> String {
        self.progress(last).to_string()
    }
}

fn converted(examples: Vec<Example>) -> Vec<new::Example> {
    examples
        .into_iter()
        .map(|Example { title, scene }| new::Example {
            title: title.into(),
            scene,
        })
        .collect()
}

#[derive(Default)]
pub struct Old<P>(P);

impl<P: Pane> new::Pane for Old<P> {
    fn bindings(&self) -> &'static [Binding] {
        self.0.bindings()
    }
    fn update(&mut self, shared: &mut Shared) {
        match self.0.update(shared) {
            Some(Message::Info(text)) => shared.tell(text),
            Some(Message::Error(text)) => shared.warn(text),
            None => {}
        }
    }
    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        self.0.jobs(facts)
    }
    fn command(&mut self, command: Command, shared: &mut Shared) -> new::Reply {
        match self.0.command(command, shared) {
            Reply::Nothing => new::Reply::Nothing,
            Reply::Ask(question) => new::Reply::Ask(question),
            Reply::Offer(Menu(title, examples)) => new::Reply::Offer(title, converted(examples)),
            Reply::Go(scene) => new::Reply::Go(scene),
            Reply::Run(command) => new::Reply::Run(command),
        }
    }
    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        self.0.enter(field, text, shared)
    }
    fn neighbour(&self, is_up: bool) -> Option<String> {
        Some(self.0.neighbour(is_up))
    }
    fn document(&self, _: &Shared) -> Document {
        Document::default()
    }
    fn scene(&self) -> Vec<new::Entry> {
        Vec::new()
    }
    fn theorem(&self) -> Option<Scene> {
        Some(self.0.theorem().scene())
    }
    fn numbers(&self) -> Vec<new::Named> {
        self.0
            .numbers()
            .into_iter()
            .map(|Named { name, value }| new::Named::new(Text::quoted(name), Text::quoted(value)))
            .collect()
    }
    fn is_playing(&self) -> bool {
        self.0.is_playing()
    }
    fn examples(&self) -> Vec<new::Example> {
        converted(self.0.examples(PaneId::Theorems))
    }
    fn draw_by_hand(
        &mut self,
        surface: &mut super::surface::Surface,
        headline: Rect,
        body: Rect,
        shared: &Shared,
    ) -> Option<String> {
        use super::theme::Depth;
        let depth = match surface.theme.depth {
            Depth::None => theme::Depth::None,
            Depth::Sixteen => theme::Depth::Sixteen,
            Depth::Indexed => theme::Depth::Indexed,
            Depth::True => theme::Depth::True,
        };
        let theme = theme::Theme {
            depth,
            is_ascii: surface.theme.alphabet.pick(false, true),
        };
        let mut old = Surface {
            buffer: surface.buffer,
            theme,
            record: Default::default(),
        };
        self.0.draw(&mut old, Areas { headline, body }, shared);
        Some(old.finish().readout.replace(['«', '»', '‹', '›'], ""))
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
    fn bindings(&self) -> &'static [Binding];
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
        examples(pane)
    }
}

pub fn named_number(name: impl ToString, value: impl ToString) -> Named {
    Named {
        name: name.to_string(),
        value: value.to_string(),
    }
}

pub fn ask(
    field: Field,
    label: &'static str,
    advice: &'static str,
    current: impl ToString,
) -> Reply {
    Reply::Ask(Question {
        field,
        label,
        advice: advice.into(),
        current: current.to_string(),
    })
}

/// A number as an entry for a field. Hexadecimal converts at once at any size.
pub fn entry(number: &BigUint) -> String {
    if number.bits() < 10_000 {
        number.to_string()
    } else {
        format!("{number:#x}")
    }
}

pub fn theorem_with(theorem: Theorem, numbers: &[(&'static str, &BigUint)]) -> Instance {
    Instance {
        theorem,
        numbers: numbers
            .iter()
            .map(|&(letter, number)| (letter, number.clone()))
            .collect(),
    }
}

pub fn standard_examples() -> impl Iterator<Item = Example> {
    standard_primes::names().map(|name| Example {
        title: format!("{name} ‹(a standard prime)›"),
        scene: Scene::with(PaneId::Certs, Field::Main, name),
    })
}

/// What stands in for a list of elements that is not there.
pub fn unlisted(surface: &mut Surface, area: Rect, title: &str, ring: &Ring) {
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
    pub fn question(&self, field: Field) -> Reply {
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

    pub fn neighbour(&self, is_up: bool) -> String {
        entry(&neighbour(&self.ring.n, is_up))
    }

    pub fn numbers(&self) -> Vec<Named> {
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

    pub fn theorem(&self, theorem: Theorem) -> Instance {
        match &self.element {
            Element::Residue(a) => theorem_with(theorem, &[("n", &self.ring.n), ("a", a)]),
            Element::Pair(pair) => theorem_with(
                theorem,
                &[("n", &self.ring.n), ("a", &pair.a), ("b", &pair.b)],
            ),
        }
    }
}

pub fn whole(element: &Element) -> String {
    match element {
        Element::Residue(a) => a.to_string(),
        Element::Pair(pair) => format!("({}, {})", pair.a, pair.b),
    }
}

impl Message {
    pub fn refusal(refusal: Refusal) -> Self {
        Self::Error(refusal.message().into())
    }
}
