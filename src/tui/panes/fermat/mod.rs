//! Pane 4: the table of powers, one power by squaring, and why it comes to 1.

mod view;

use num_bigint::BigUint;

use crate::math::arithmetic::modular::PowerStep;
use crate::math::group::listing::{Code, SmallRing};
use crate::math::group::ring::{Family, Ring};
use crate::math::primality::evidence::Evidence;
use crate::math::primality::fermat::{self, Census, Kind, Trial};
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{BACK, Binding, Command, Direction, MODULUS, PLAY, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::widgets::grid::{Cursor, Grid, Size};
use crate::tui::legacy::{Areas, Instance, Named, Pane, Reply, named_number};
use crate::tui::scene::{Field, Refusal, named};
use crate::tui::shared::{Facts, Selection, Shared};
use crate::tui::widgets::stepper::{Stepper, UNKNOWN_END};

const BINDINGS: &[Binding] = &[
    bind!("step", "the next squaring", ' ' => Command::Step),
    BACK,
    MODULUS,
    bind!("base", "type the base a", 'a' => Command::Edit(Field::Element)),
    bind!("zoom", "numbers, or the whole table as a picture", 'z' => Command::Zoom),
    PLAY,
];

#[derive(Default)]
pub struct Fermat {
    selection: Selection,
    is_zoomed_out: bool,
    column: usize,
    grid: Grid,
    stepper: Stepper,
    trial: Memo<Selection, Trial>,
    squarings: Memo<Selection, Option<Vec<PowerStep>>>,
    order: Memo<Selection, Option<BigUint>>,
    census: Memo<Ring, Census>,
    /// This needs no factors, so it can come long before the census.
    evidence: Memo<Ring, Option<Evidence>>,
}

/// Row and column 0 are the base 1 and the exponent 1.
fn table_size(ring: SmallRing) -> Size {
    Size::square(ring.size as usize - 1)
}

impl Fermat {
    fn kind(&self) -> Option<Kind> {
        self.census
            .get()
            .map(|census| census.kind)
            .or_else(|| self.evidence.get()?.is_some().then_some(Kind::Composite))
    }

    fn last_step(&self) -> u64 {
        self.squarings
            .get()
            .and_then(|steps| Some(Option::as_ref(&steps)?.len().saturating_sub(1) as u64))
            .unwrap_or(0)
    }

    fn cursor(&self, ring: SmallRing) -> Cursor {
        table_size(ring).clamp(Cursor {
            row: ring.code(&self.selection.element).saturating_sub(1) as usize,
            column: self.column,
        })
    }

    fn put_cursor(&mut self, cursor: Cursor, ring: SmallRing, shared: &mut Shared) {
        self.column = cursor.column;
        shared.choose(&self.selection.ring, ring.element(cursor.row as Code + 1));
    }
}

impl Pane for Fermat {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        let selection = shared.selection(Family::Residues, 13);
        if std::mem::replace(&mut self.selection, selection.clone()).ring != selection.ring {
            self.stepper.go_to(0);
        }
        let jobs = &shared.jobs;
        self.trial.ask(
            jobs,
            selection.clone(),
            |Selection { ring, element }, control| Trial::new(&ring.n, element.first(), control),
        );
        self.squarings.ask(
            jobs,
            selection.clone(),
            |Selection { ring, element }, control| {
                fermat::squarings(&ring.n, element.first(), control)
            },
        );
        self.evidence
            .ask(jobs, selection.ring.clone(), |ring, control| {
                if ring.n.bits() > 64 {
                    Evidence::find(&ring.n, control)
                } else {
                    Ok(None)
                }
            });
        shared.study(&selection.ring);
        let (jobs, facts) = (&shared.jobs, &shared.facts);
        self.census.ask_after(
            jobs,
            facts.structure.get(),
            selection.ring.clone(),
            |structure, _, _| Ok(Census::new(structure)),
        );
        self.order.ask_after(
            jobs,
            facts.survey.get(),
            selection,
            |survey, selection, control| survey.order(&selection.element, control),
        );
        None
    }

    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        facts
            .jobs()
            .into_iter()
            .chain([
                &mut self.trial as &mut dyn Job,
                &mut self.squarings,
                &mut self.order,
                &mut self.census,
                &mut self.evidence,
            ])
            .collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply {
        let Selection { ring, element } = &self.selection;
        match (command, SmallRing::of(ring)) {
            (Command::Edit(field), _) => return self.selection.question(field),
            (Command::Zoom, _) => self.is_zoomed_out ^= true,
            (Command::Move(_), Some(small)) => self.put_cursor(
                self.grid
                    .moved(self.cursor(small), table_size(small), command),
                small,
                shared,
            ),
            (Command::Move(direction), None) => shared.choose(
                ring,
                ring.beside(
                    element,
                    matches!(direction, Direction::Down | Direction::Right),
                ),
            ),
            _ if self.squarings.is_running() => self.stepper.command(command, UNKNOWN_END),
            _ => self.stepper.command(command, self.last_step()),
        }
        match command {
            Command::First => self.column = 0,
            Command::Last => self.column = usize::MAX,
            _ => {}
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, shared: &mut Shared) {
        match (click, SmallRing::of(&self.selection.ring)) {
            (Click::Cell(cursor), Some(small)) => self.put_cursor(cursor, small, shared),
            (Click::Item(step), _) => self.stepper.go_to(step as u64),
            _ => {}
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        match field {
            Field::Step => self.stepper.enter(text),
            Field::View => named(text, &[("numbers", false), ("picture", true)])
                .map(|is_zoomed_out| self.is_zoomed_out = is_zoomed_out),
            _ => shared.enter(&self.selection.ring, field, text),
        }
    }

    fn neighbour(&self, is_up: bool) -> String {
        self.selection.neighbour(is_up)
    }

    fn draw(&mut self, surface: &mut Surface, areas: Areas, shared: &Shared) {
        view::draw(self, surface, areas, &shared.facts);
    }

    fn theorem(&self) -> Instance {
        self.selection.theorem(Theorem::Fermat)
    }

    fn numbers(&self) -> Vec<Named> {
        self.selection
            .numbers()
            .into_iter()
            .chain(
                self.trial
                    .get()
                    .map(|trial| named_number("aⁿ⁻¹", &trial.residue)),
            )
            .collect()
    }

    fn is_playing(&self) -> bool {
        self.stepper.is_playing
    }
}
