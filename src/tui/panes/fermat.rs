//! Pane 4: why a^(p−1) is always 1, any other power, and how a liar is caught.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::explain::document::{Document, Place, math, say};
use crate::explain::fermat::table::Viewpoint;
use crate::explain::fermat::{Given, shuffle, start_of_row, strong, table, wheels};
use crate::formats::expression;
use crate::math::arithmetic::big;
use crate::math::group::ring::{Element, Family, Ring};
use crate::math::primality::evidence::Evidence;
use crate::math::primality::fermat::ladder::Power;
use crate::math::primality::fermat::shuffle::Shuffle;
use crate::math::primality::fermat::strong::Chain;
use crate::math::primality::fermat::table::PowerTable;
use crate::math::primality::fermat::wheels::{Gearing, Turning};
use crate::math::primality::fermat::{Census, Trial};
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{BACK, Binding, Command, Direction, MODULUS, PLAY, bind};
use crate::tui::pane::{Click, Entry, Named, Pane, Reply, Target, ask, entry, ring};
use crate::tui::scene::{Field, Refusal, Scene, name_of, named};
use crate::tui::shared::{Facts, Selection, Shared};
use crate::tui::widgets::cursor;
use crate::tui::widgets::stepper::Stepper;

/// Four wheels of three, the least example in which neither number is 1 or 2.
const EXAMPLE_MODULUS: u64 = 13;
const EXAMPLE_BASE: u64 = 3;

const STEP: Binding = bind!("step", "the next step", ' ' => Command::Step);
const VIEW: Binding =
    bind!("view", "wheels, the shuffle, the table, the strong test", 'v' => Command::View);
const BASE: Binding = bind!("base", "type the base a", 'a' => Command::Edit(Field::Element));
const EXPONENT: Binding =
    bind!("exponent", "work out any power of a", 'e' => Command::Edit(Field::Exponent));
const ZOOM: Binding = bind!("zoom", "the table as numbers, or as a picture", 'z' => Command::Zoom);
const BINDINGS: &[Binding] = &[STEP, BACK, VIEW, MODULUS, BASE, EXPONENT, PLAY, ZOOM];
const TABLE_BINDINGS: &[Binding] = &[
    STEP,
    BACK,
    VIEW,
    EXPONENT,
    ZOOM,
    MODULUS,
    BASE,
    bind!("work out", "work out the power under the cursor", Enter => Command::Accept),
    PLAY,
];

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Wheels,
    Shuffle,
    Numbers,
    Picture,
    Strong,
}

const VIEWS: &[(&str, View)] = &[
    ("wheels", View::Wheels),
    ("shuffle", View::Shuffle),
    ("numbers", View::Numbers),
    ("picture", View::Picture),
    ("strong", View::Strong),
];

impl View {
    fn next(self) -> Self {
        match self {
            Self::Wheels => Self::Shuffle,
            Self::Shuffle => Self::Numbers,
            Self::Numbers | Self::Picture => Self::Strong,
            Self::Strong => Self::Wheels,
        }
    }

    fn has_table(self) -> bool {
        matches!(self, Self::Numbers | Self::Picture)
    }
}

#[derive(Clone, PartialEq)]
struct WantedPower {
    selection: Selection,
    exponent: Option<BigUint>,
    /// φ(n), once it is known, for an exponent that was typed.
    units: Option<BigUint>,
}

#[derive(Default)]
pub struct Fermat {
    selection: Selection,
    view: View,
    stepper: Stepper,
    /// `None` for n − 1.
    exponent: Option<BigUint>,
    /// Where the cursor was moved to. A step sends it back to the ladder.
    column: Option<usize>,
    trial: Memo<Selection, Trial>,
    census: Memo<Ring, Census>,
    /// This needs no factors, so it can come long before the census.
    evidence: Memo<Ring, Option<Evidence>>,
    turning: Memo<Selection, Turning>,
    gearing: Memo<Selection, Option<Gearing>>,
    shuffle: Memo<Selection, Shuffle>,
    power: Memo<WantedPower, Power>,
    chain: Memo<Selection, Chain>,
}

impl Fermat {
    fn last_step(&self) -> Option<u64> {
        Some(match self.view {
            View::Wheels => wheels::last_step(&*self.turning.get()?),
            View::Shuffle => shuffle::last_step(&*self.shuffle.get()?),
            View::Numbers | View::Picture => table::last_step(&*self.power.get()?),
            View::Strong => strong::last_step(&*self.chain.get()?),
        })
    }

    fn step(&self) -> u64 {
        self.stepper.at(self.last_step().unwrap_or(0))
    }

    fn given(&self) -> Given {
        Given {
            n: self.selection.ring.n.clone(),
            a: self.selection.element.first().clone(),
            trial: self.trial.get(),
            census: self.census.get(),
            is_composite: self
                .evidence
                .get()
                .is_some_and(|evidence| evidence.is_some()),
        }
    }

    fn viewpoint(&self) -> Viewpoint {
        Viewpoint {
            step: self.step(),
            column: self.column,
            is_zoomed_out: self.view == View::Picture,
        }
    }

    fn cursor(&self) -> Option<Place> {
        table::cursor(&self.given(), self.power.get().as_deref(), self.viewpoint())
    }

    fn show(&mut self, view: View) {
        if !(view.has_table() && self.view.has_table()) {
            self.restart();
        }
        self.view = view;
    }

    fn restart(&mut self) {
        self.stepper.go_to(0);
        self.column = None;
    }

    fn take_exponent(&mut self, exponent: BigUint) {
        self.exponent = Some(exponent).filter(|exponent| exponent + 1u32 != self.selection.ring.n);
        self.restart();
        if !self.view.has_table() {
            self.view = View::Numbers;
        }
    }

    fn choose_row(&self, row: usize, shared: &mut Shared) {
        shared.choose(&self.selection.ring, Element::Residue(big(row as u64 + 1)));
    }

    fn move_by(&mut self, direction: Direction, shared: &mut Shared) {
        let Selection { ring, element } = &self.selection;
        let is_sideways = matches!(direction, Direction::Left | Direction::Right);
        let table = PowerTable::of(&ring.n).filter(|_| self.view.has_table() || !is_sideways);
        let Some(table) = table else {
            let is_up = matches!(
                direction,
                Direction::Down | Direction::Right | Direction::PageDown
            );
            return shared.choose(ring, ring.beside(element, is_up));
        };
        let from = self
            .cursor()
            .unwrap_or_else(|| start_of_row(element.first()));
        let to = cursor::in_grid(from, table::size(table), Command::Move(direction));
        if is_sideways {
            self.column = Some(to.column);
        }
        self.choose_row(to.row, shared);
    }

    /// What every view needs.
    fn study(&mut self, shared: &mut Shared) {
        let ring = &self.selection.ring;
        let trial = |Selection { ring, element }, control: &_| {
            Trial::new(&ring.n, element.first(), control)
        };
        self.trial.ask(&shared.jobs, self.selection.clone(), trial);
        // A word is factored at once.
        self.evidence
            .ask(&shared.jobs, ring.clone(), |ring, control| {
                match ring.n.bits() {
                    ..=64 => Ok(None),
                    _ => Evidence::find(&ring.n, control),
                }
            });
        shared.study(ring);
        let structure = shared.facts.structure.get();
        self.census
            .ask_after(&shared.jobs, structure, ring.clone(), |structure, _, _| {
                Ok(Census::new(structure))
            });
    }

    /// Only the view that is shown keeps a result, so that none goes stale.
    fn prepare_view(&mut self, shared: &Shared) {
        let jobs = &shared.jobs;
        let has_bases = self.selection.ring.n.bits() > 1;
        let when = |is_shown: bool| (has_bases && is_shown).then(|| Arc::new(()));
        let selection = || self.selection.clone();
        self.turning.ask_after(
            jobs,
            when(self.view == View::Wheels),
            selection(),
            |(), chosen, control| Turning::new(&chosen.ring.n, chosen.element.first(), control),
        );
        let survey = shared
            .facts
            .survey
            .get()
            .filter(|_| self.view == View::Wheels);
        self.gearing
            .ask_after(jobs, survey, selection(), |survey, chosen, control| {
                let order = survey.order(&chosen.element, control)?;
                Ok(order.map(|order| Gearing::new(&chosen.ring.n, order, survey.structure.size())))
            });
        self.shuffle.ask_after(
            jobs,
            when(self.view == View::Shuffle),
            selection(),
            |(), chosen, control| Shuffle::new(&chosen.ring.n, chosen.element.first(), control),
        );
        self.chain.ask_after(
            jobs,
            when(self.view == View::Strong),
            selection(),
            |(), chosen, control| Chain::new(&chosen.ring.n, chosen.element.first(), control),
        );
        let census = self.census.get().filter(|_| self.exponent.is_some());
        let wanted = WantedPower {
            selection: selection(),
            exponent: self.exponent.clone(),
            units: census.map(|census| census.units.clone()),
        };
        self.power.ask_after(
            jobs,
            when(self.view.has_table()),
            wanted,
            |(), wanted, control| {
                let Selection { ring, element } = wanted.selection;
                Power::new(
                    element.first(),
                    wanted.exponent,
                    &ring.n,
                    wanted.units.as_ref(),
                    control,
                )
            },
        );
    }
}

impl Pane for Fermat {
    fn bindings(&self) -> &'static [Binding] {
        if self.view.has_table() {
            TABLE_BINDINGS
        } else {
            BINDINGS
        }
    }

    fn update(&mut self, shared: &mut Shared) {
        let mut selection = shared.selection(Family::Residues, EXAMPLE_MODULUS);
        if shared.modulus.is_none() && shared.residue.is_none() {
            selection.element = Element::Residue(big(EXAMPLE_BASE));
        }
        if selection.ring != self.selection.ring {
            self.restart();
        }
        self.selection = selection;
        self.study(shared);
        self.prepare_view(shared);
    }

    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        let own: [&mut dyn Job; 8] = [
            &mut self.turning,
            &mut self.shuffle,
            &mut self.power,
            &mut self.chain,
            &mut self.trial,
            &mut self.gearing,
            &mut self.census,
            &mut self.evidence,
        ];
        facts.jobs().into_iter().chain(own).collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply {
        match command {
            Command::Edit(Field::Exponent) => {
                let advice =
                    say!("Any exponent, such as `1000` or `10^100`. Nothing goes back to $n - 1$.");
                let current = self.exponent.as_ref().map(entry).unwrap_or_default();
                return ask(Field::Exponent, "exponent", advice, current);
            }
            Command::Edit(field) => return ring::question(&self.selection, field),
            Command::View => self.show(self.view.next()),
            Command::Zoom if self.view == View::Picture => self.show(View::Numbers),
            Command::Zoom => self.show(View::Picture),
            Command::Move(direction) => self.move_by(direction, shared),
            Command::Accept => {
                if let Some(cursor) = self.cursor() {
                    self.take_exponent(big(cursor.column as u64 + 1));
                }
            }
            Command::Cancel | Command::First | Command::Last => {
                self.column = self.column.filter(|_| command == Command::Cancel);
                self.stepper.command(command, 0);
            }
            _ => {
                let Some(last) = self.last_step() else {
                    return Reply::Later;
                };
                self.column = None;
                self.stepper.command(command, last);
            }
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, shared: &mut Shared) {
        let Target::Cell(Place { row, column }) = click.target else {
            return;
        };
        match (click.panel, PowerTable::of(&self.selection.ring.n)) {
            ("table", Some(table)) => {
                self.column = Some(table::size(table).clamp(Place { row, column }).column);
                self.choose_row(row, shared);
            }
            ("bases", _) => self.choose_row(row, shared),
            ("chain", _) => self.stepper.go_to(column as u64),
            ("ladder", _) => {
                let first_rung = self
                    .power
                    .get()
                    .map_or(0, |power| table::first_rung(&power));
                self.column = None;
                self.stepper.go_to(first_rung + row as u64);
            }
            _ => {}
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        match field {
            Field::Step => self.stepper.enter(text)?,
            Field::View => self.view = named(text, VIEWS)?,
            Field::Exponent if text.trim().is_empty() => {
                self.exponent = None;
                self.restart();
            }
            Field::Exponent => self.take_exponent(expression::natural(text)?),
            _ => shared.enter(&self.selection.ring, field, text)?,
        }
        Ok(())
    }

    fn document(&self, _: &Shared) -> Document {
        let given = self.given();
        if let Some(document) = given.without_bases() {
            return document;
        }
        let step = self.step();
        let document = match self.view {
            View::Wheels => {
                let gearing = self.gearing.get();
                let gearing = gearing.as_deref().and_then(Option::as_ref);
                wheels::document(&given, self.turning.get().as_deref(), gearing, step)
            }
            View::Shuffle => shuffle::document(&given, self.shuffle.get(), step),
            View::Numbers | View::Picture => {
                table::document(&given, self.power.get().as_deref(), self.viewpoint())
            }
            View::Strong => strong::document(&given, self.chain.get(), step),
        };
        let progress = self.last_step().map(|last| self.stepper.progress(last));
        document.progress(progress.unwrap_or_default())
    }

    fn scene(&self) -> Vec<Entry> {
        let mut entries = ring::entries(&self.selection);
        entries.extend(
            self.exponent
                .iter()
                .map(|exponent| (Field::Exponent, entry(exponent))),
        );
        entries.push((Field::View, name_of(&self.view, VIEWS).into()));
        entries.push((Field::Step, self.stepper.entry()));
        entries
    }

    fn neighbour(&self, is_up: bool) -> Option<String> {
        ring::neighbour(&self.selection, is_up)
    }

    fn theorem(&self) -> Option<Scene> {
        Some(ring::theorem(&self.selection, Theorem::Fermat))
    }

    fn numbers(&self) -> Vec<Named> {
        let mut numbers = ring::numbers(&self.selection);
        numbers.extend(
            self.trial
                .get()
                .map(|trial| Named::new(math!("a^(n-1)"), &trial.residue)),
        );
        let power = self.power.get().filter(|_| self.exponent.is_some());
        numbers.extend(power.map(|power| Named::new(math!("a^k"), &power.result)));
        numbers
    }

    fn is_playing(&self) -> bool {
        self.stepper.is_playing
    }
}
