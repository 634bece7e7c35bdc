//! Pane 5: arithmetic in K_n, its units, and the identity behind Lucas–Lehmer.

mod view;

use std::sync::Arc;

use crate::formats::expression::{self, NumberError};
use crate::math::arithmetic::big;
use crate::math::group::calculation::Calculation;
use crate::math::group::kn::{Kn, Pair, Profile, Sequence};
use crate::math::group::listing::SmallRing;
use crate::math::group::powers::{Cycle, Logarithms};
use crate::math::group::ring::{Element, Family, Ring};
use crate::math::theorems::{MAX_DOUBLINGS, Theorem};
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{BACK, Binding, Command, Direction, MODULUS, PLAY, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::widgets::grid::{Cursor, Grid, Size};
use crate::tui::legacy::{Areas, Instance, Named, Pane, Reply, ask, theorem_with};
use crate::tui::scene::{Field, Refusal};
use crate::tui::shared::{Facts, Selection, Shared, brief_control};
use crate::tui::widgets::stepper::Stepper;

const MOST_REMEMBERED: usize = 50;
const BINDINGS: &[Binding] = &[
    bind!("calculate", "type an expression; + is ⊕, * is ⊙, ^ is a power", Enter => Command::Edit(Field::Expression), 'e' => Command::Edit(Field::Expression), '=' => Command::Edit(Field::Expression)),
    bind!("square", "square w and v once more", ' ' => Command::Step),
    BACK,
    MODULUS,
    bind!("zoom", "a picture, or the exponents of the powers of x", 'z' => Command::Zoom),
    bind!("element", "type the element x", 'a' => Command::Edit(Field::Element)),
    PLAY,
];

struct Entry {
    text: String,
    calculation: Calculation,
}

#[derive(Default)]
pub struct KnPane {
    selection: Selection,
    shows_numbers: bool,
    grid: Grid,
    stepper: Stepper,
    /// A step that was asked for by its number, which may lie past the usual last.
    typed_step: u64,
    /// The latest last.
    history: Vec<Entry>,
    /// An expression that was too slow to wait for.
    slow_text: Option<String>,
    slow: Memo<String, Result<Calculation, NumberError>>,
    profile: Memo<Selection, Profile>,
    cycle: Memo<Selection, Option<Cycle>>,
    orbit: Memo<Selection, Logarithms>,
    sequence: Memo<(Ring, u64), Sequence>,
}

impl KnPane {
    fn kn(&self) -> Kn {
        Kn(self.selection.ring.n.clone())
    }

    /// Far enough to see a Mersenne prime's sequence reach 0 and settle.
    fn last_step(&self) -> u64 {
        (self.selection.ring.n.bits().max(8) + 2).max(self.typed_step)
    }

    fn step(&self) -> u64 {
        self.stepper.at(self.last_step())
    }

    fn cursor(&self, ring: SmallRing) -> Cursor {
        let Pair { a, b } = ring.unpack(ring.code(&self.selection.element));
        Cursor {
            row: b as usize,
            column: a as usize,
        }
    }

    fn put_cursor(&self, Cursor { row, column }: Cursor, shared: &mut Shared) {
        shared.choose(
            &self.selection.ring,
            Element::Pair(Pair {
                a: column.into(),
                b: row.into(),
            }),
        );
    }

    fn record(&mut self, text: String, calculation: Calculation, shared: &mut Shared) {
        shared.choose(
            &self.selection.ring,
            Element::Pair(calculation.value.clone()),
        );
        self.history
            .drain(..self.history.len().saturating_sub(MOST_REMEMBERED));
        self.history.push(Entry { text, calculation });
    }

    fn collect_slow_result(&mut self, shared: &mut Shared) -> Option<Message> {
        let (text, kn) = (self.slow_text.clone()?, self.kn());
        self.slow
            .ask(&shared.jobs, text.clone(), move |text, control| {
                Ok(expression::calculation(&text, &kn, control))
            });
        let result = Arc::unwrap_or_clone(self.slow.collect()?);
        self.slow_text = None;
        result
            .map(|calculation| self.record(text, calculation, shared))
            .err()
            .map(|error| Message::refusal(error.into()))
    }
}

impl Pane for KnPane {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        let ring = shared.selection(Family::Kn, 31).ring;
        if std::mem::replace(&mut self.selection.ring, ring.clone()) != ring {
            self.history.clear();
            self.typed_step = 0;
            self.stepper.go_to(0);
            self.slow_text = None;
            self.slow.forget();
        }
        let news = self.collect_slow_result(shared);
        self.selection = shared.selection(Family::Kn, 31);
        shared.study(&ring);
        let (jobs, selection) = (&shared.jobs, || self.selection.clone());
        self.profile
            .ask(jobs, selection(), |Selection { ring, element }, _| {
                Ok(Kn(ring.n).profile(&element.to_pair()))
            });
        self.cycle.ask_after(
            jobs,
            shared.facts.survey.get(),
            selection(),
            |survey, selection, control| survey.cycle(&selection.element, control),
        );
        self.orbit.ask_after(
            jobs,
            SmallRing::of(&ring).map(Arc::new),
            selection(),
            |&small, selection, _| Ok(Logarithms::new(small, &selection.element)),
        );
        self.sequence
            .ask(jobs, (ring, self.step()), |(ring, m), control| {
                Kn(ring.n).sequence(m, control)
            });
        news
    }

    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        let own: [&mut dyn Job; 5] = [
            &mut self.slow,
            &mut self.profile,
            &mut self.cycle,
            &mut self.orbit,
            &mut self.sequence,
        ];
        facts.jobs().into_iter().chain(own).collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply {
        let Selection { ring, element } = &self.selection;
        match (command, SmallRing::of(ring)) {
            (Command::Edit(Field::Expression), _) => {
                return ask(
                    Field::Expression,
                    "calculate",
                    "Such as w^8 + v^8, (2,1)*(3,4) or w^-1.",
                    "",
                );
            }
            (Command::Edit(field), _) => return self.selection.question(field),
            (Command::Zoom, _) => self.shows_numbers ^= true,
            (Command::Move(_), Some(small)) => self.put_cursor(
                self.grid
                    .moved(self.cursor(small), Size::square(small.n as usize), command),
                shared,
            ),
            (Command::Move(direction), None) => shared.choose(
                ring,
                ring.beside(
                    element,
                    matches!(direction, Direction::Down | Direction::Right),
                ),
            ),
            _ => self.stepper.command(command, self.last_step()),
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, shared: &mut Shared) {
        if let Click::Cell(cursor) = click {
            self.put_cursor(cursor, shared);
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        let control = brief_control();
        match field {
            Field::Step => {
                self.stepper.enter(text)?;
                self.typed_step = Some(self.stepper.at(u64::MAX))
                    .filter(|&step| step <= MAX_DOUBLINGS)
                    .unwrap_or(0);
            }
            Field::Expression => match expression::calculation(text, &self.kn(), &control) {
                Ok(calculation) => self.record(text.into(), calculation, shared),
                Err(_) if control.check().is_err() => self.slow_text = Some(text.into()),
                Err(error) => return Err(error.into()),
            },
            _ => shared.enter(&self.selection.ring, field, text)?,
        }
        Ok(())
    }

    fn neighbour(&self, is_up: bool) -> String {
        self.selection.neighbour(is_up)
    }

    fn draw(&mut self, surface: &mut Surface, areas: Areas, shared: &Shared) {
        view::draw(self, surface, areas, &shared.facts);
    }

    fn theorem(&self) -> Instance {
        theorem_with(
            Theorem::SequenceIdentity,
            &[("n", &self.selection.ring.n), ("m", &big(self.step()))],
        )
    }

    fn numbers(&self) -> Vec<Named> {
        self.selection.numbers()
    }

    fn is_playing(&self) -> bool {
        self.stepper.is_playing
    }
}
