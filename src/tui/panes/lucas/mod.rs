//! Pane 6: a Lucas–Lehmer run, step by step or in the background.

mod bits;
mod view;

use std::sync::{Arc, Mutex, PoisonError};

use crate::formats::checkpoint;
use crate::formats::expression;
use crate::formats::files;
use crate::math::arithmetic::decimal::subscript;
use crate::math::arithmetic::{MAX_BITS, big};
use crate::math::primality::lucas_lehmer::{exponent, neighbouring_exponent};
use crate::math::primality::run::State;
use crate::math::primality::trail::{Glimpse, Trail};
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{BACK, Binding, Command, Direction, PLAY, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::{Areas, Instance, Named, Pane, Reply, ask, named_number, theorem_with};
use crate::tui::scene::{Field, Refusal, named};
use crate::tui::shared::{Facts, Shared};
use crate::tui::widgets::stepper::Stepper;

const EXAMPLE: u64 = 7;
/// Above this, playing runs at full speed and does not show each step.
const LARGEST_ANIMATED: u64 = 2_000;
const STEPS_PER_PAGE: u64 = 10;
const BINDINGS: &[Binding] = &[
    bind!("step", "the next term", ' ' => Command::Step),
    BACK,
    PLAY,
    bind!("exponent", "type the exponent p", 'n' => Command::Edit(Field::Main)),
    bind!("go to", "go to a step", 'g' => Command::Edit(Field::Step)),
    bind!("bits", "the residues as numbers or as bits", 'v' => Command::View, 'z' => Command::View),
    bind!("save", "save the run at this step", 's' => Command::Edit(Field::Save)),
    bind!("open", "resume a saved run", 'o' => Command::Edit(Field::Open)),
];

#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Step(u64),
    /// Wherever a cancelled job had got to.
    Reached,
}

pub struct Lucas {
    p: u64,
    shows_bits: bool,
    /// The bit under the cursor, counted from the lowest.
    bit: u64,
    stepper: Stepper,
    is_pausing: bool,
    /// One job at a time holds it, so a new job starts from what the last one left.
    trail: Arc<Mutex<Trail>>,
    glimpse: Memo<Goal, Glimpse>,
    /// It stays on screen while the next is computed.
    shown: Option<Arc<Glimpse>>,
    news: Option<Message>,
}

impl Default for Lucas {
    fn default() -> Self {
        Self::resuming(State::first(EXAMPLE), false)
    }
}

impl Lucas {
    fn resuming(state: State, shows_bits: bool) -> Self {
        let (p, mut stepper) = (state.p, Stepper::default());
        stepper.go_to(state.step);
        let trail = Arc::new(Mutex::new(Trail::from(state)));
        Self {
            p,
            shows_bits,
            bit: 0,
            stepper,
            is_pausing: false,
            trail,
            glimpse: Memo::default(),
            shown: None,
            news: None,
        }
    }

    fn last_step(&self) -> u64 {
        self.p - 2
    }

    fn step(&self) -> u64 {
        self.stepper.at(self.last_step())
    }

    fn is_running(&self) -> bool {
        self.glimpse.is_running()
    }

    fn move_by(&mut self, direction: Direction) {
        match direction {
            Direction::Left => self.bit = (self.bit + 1).min(self.p - 1),
            Direction::Right => self.bit = self.bit.saturating_sub(1),
            Direction::Up => self.stepper.go_to(self.step().saturating_sub(1)),
            Direction::Down => self.stepper.go_to(self.step() + 1),
            Direction::PageUp => self
                .stepper
                .go_to(self.step().saturating_sub(STEPS_PER_PAGE)),
            Direction::PageDown => self.stepper.go_to(self.step() + STEPS_PER_PAGE),
        }
    }

    fn save(&mut self, typed: &str, shared: &Shared) -> Result<(), Refusal> {
        let path = shared.path(typed)?;
        let glimpse = self.glimpse.get().ok_or_else(|| {
            Refusal::because("the run has not stopped yet; try again in a moment")
        })?;
        let refusal = |cause: &dyn std::fmt::Display| {
            Refusal::because(format!("{} is left as it is: {cause}", files::name(&path)))
        };
        checkpoint::load_for(&path, self.p).map_err(|error| refusal(&error))?;
        checkpoint::save(&path, glimpse.state()).map_err(|error| refusal(&error))?;
        self.news = Some(Message::Info(format!(
            "Saved step {} in {}.",
            glimpse.state().step,
            files::name(&path)
        )));
        Ok(())
    }
}

impl Pane for Lucas {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        if let Some(p) = shared.exponent.filter(|&p| p != self.p) {
            *self = Self::resuming(State::first(p), self.shows_bits);
        }
        let (goal, trail) = (
            if self.is_pausing {
                Goal::Reached
            } else {
                Goal::Step(self.step())
            },
            Arc::clone(&self.trail),
        );
        self.glimpse.ask(&shared.jobs, goal, move |goal, control| {
            let mut trail = trail.lock().unwrap_or_else(PoisonError::into_inner);
            let step = if let Goal::Step(step) = goal {
                step
            } else {
                trail.reached
            };
            trail.glimpse(step, control)
        });
        if let Some(glimpse) = self.glimpse.get() {
            if std::mem::take(&mut self.is_pausing) {
                self.stepper.go_to(glimpse.state().step);
            }
            self.shown = Some(glimpse);
        }
        self.news.take()
    }

    fn jobs<'a>(&'a mut self, _: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        vec![&mut self.glimpse]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Reply {
        let is_running = self.is_running();
        self.is_pausing =
            is_running && matches!(command, Command::Cancel | Command::Edit(Field::Save));
        match command {
            Command::Edit(field @ Field::Main) => {
                return ask(
                    field,
                    "p =",
                    "The exponent of 2ᵖ − 1, such as 13 or 86243.",
                    self.p,
                );
            }
            Command::Edit(field @ Field::Step) => {
                return ask(
                    field,
                    "step",
                    "A step from 0 to p − 2, or `end`.",
                    self.step(),
                );
            }
            Command::Edit(field @ Field::Save) => {
                return ask(
                    field,
                    "save run as",
                    "`lucas-lehmer --checkpoint` resumes it too.",
                    format!("m{}.ckpt", self.p),
                );
            }
            Command::Edit(field) => return ask(field, "resume run", "A checkpoint file.", ""),
            Command::View => self.shows_bits ^= true,
            Command::Move(direction) => self.move_by(direction),
            Command::Play if self.p > LARGEST_ANIMATED && is_running => self.is_pausing = true,
            Command::Play if self.p > LARGEST_ANIMATED => self.stepper.go_to(u64::MAX),
            _ => self.stepper.command(command, self.last_step()),
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, _: &mut Shared) {
        match click {
            Click::Item(step) => self.stepper.go_to(step as u64),
            Click::Cell(cell) => {
                self.bit = (cell.column as u64).min(self.p - 1);
                self.stepper.go_to(cell.row as u64);
            }
            Click::Key(_) => {}
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        match field {
            Field::Main => {
                shared.exponent =
                    Some(exponent(&expression::natural(text)?).map_err(Refusal::because)?)
            }
            Field::Step => self.stepper.enter(text)?,
            Field::View => self.shows_bits = named(text, &[("numbers", false), ("bits", true)])?,
            Field::Save => self.save(text, shared)?,
            Field::Open => {
                let path = shared.path(text)?;
                let state = checkpoint::load(&path).map_err(|error| {
                    Refusal::because(format!(
                        "cannot resume from {}: {error}",
                        files::name(&path)
                    ))
                })?;
                shared.exponent = Some(state.p);
                *self = Self::resuming(state, self.shows_bits);
            }
            _ => return Err(Refusal::not_here(text)),
        }
        Ok(())
    }

    fn neighbour(&self, is_up: bool) -> String {
        neighbouring_exponent(self.p, is_up).to_string()
    }

    fn draw(&mut self, surface: &mut Surface, areas: Areas, _: &Shared) {
        view::draw(self, surface, areas);
    }

    fn theorem(&self) -> Instance {
        theorem_with(Theorem::LucasLehmer, &[("p", &big(self.p))])
    }

    fn numbers(&self) -> Vec<Named> {
        let Some(state) = self.shown.as_ref().map(|glimpse| glimpse.state()) else {
            return Vec::new();
        };
        let whole = (self.p <= MAX_BITS)
            .then(|| named_number(format!("S{}", subscript(state.step)), &state.residue));
        whole
            .into_iter()
            .chain([named_number("res64", state.res64())])
            .collect()
    }

    fn is_playing(&self) -> bool {
        self.stepper.is_playing
    }
}
