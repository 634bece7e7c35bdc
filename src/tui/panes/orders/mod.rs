//! Pane 2: the order of each unit, and the powers of one.

mod view;

use num_bigint::BigUint;

use crate::math::arithmetic::big;
use crate::math::group::listing::{Code, Listing};
use crate::math::group::powers::{self, Cycle, Power};
use crate::math::group::ring::Ring;
use crate::math::group::structure::OrderCount;
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{BACK, Binding, Command, Direction, MODULUS, OTHER_RING, PLAY, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::widgets::list::List;
use crate::tui::legacy::{Areas, Instance, Named, Pane, Reply, ask, entry, named_number};
use crate::tui::scene::{Field, Refusal, named};
use crate::tui::shared::{Facts, Selection, Shared};
use crate::tui::widgets::stepper::{Stepper, UNKNOWN_END};

const BINDINGS: &[Binding] = &[
    bind!("step", "the next power", ' ' => Command::Step),
    BACK,
    PLAY,
    MODULUS,
    bind!("sort", "sort by element, by order or by index", 's' => Command::Sort),
    bind!("x ↦ ax", "draw all of x ↦ ax, or only the powers", 'v' => Command::View),
    bind!("element", "type the element a", 'a' => Command::Edit(Field::Element)),
    OTHER_RING,
    bind!("", "go to a power", 'g' => Command::Edit(Field::Step)),
];

#[derive(Clone, Copy, Default, PartialEq)]
enum Sorting {
    #[default]
    Element,
    Order,
    Index,
}

#[derive(Default)]
pub struct Orders {
    selection: Selection,
    sorting: Sorting,
    shows_map: bool,
    stepper: Stepper,
    list: List,
    cycle: Memo<Selection, Option<Cycle>>,
    powers: Memo<(Selection, BigUint, Option<Cycle>), Vec<Power>>,
    counts: Memo<Ring, Option<Vec<OrderCount>>>,
}

impl Orders {
    fn cycle(&self) -> Option<Cycle> {
        self.cycle.get().and_then(|cycle| Option::clone(&cycle))
    }

    /// Only a unit has one.
    fn order(&self) -> Option<BigUint> {
        self.cycle()
            .filter(|cycle| cycle.returns_to == 0)
            .map(|cycle| cycle.length)
    }

    /// Without a known cycle, the powers can still be stepped.
    fn last_step(&self) -> u64 {
        self.cycle().map_or(UNKNOWN_END, |cycle| cycle.last_step())
    }

    fn exponent(&self) -> BigUint {
        let step = self.stepper.at(self.last_step());
        self.cycle()
            .map_or(big(step), |cycle| cycle.exponent_at(step))
    }

    fn unit_at(&self, listing: &Listing, row: usize) -> Code {
        match self.sorting {
            Sorting::Element => listing.units[row],
            Sorting::Order => listing.by_order[row],
            Sorting::Index => listing.by_order[listing.units.len() - 1 - row],
        }
    }

    fn row(&self, listing: &Listing) -> usize {
        let code = listing.ring.code(&self.selection.element);
        match self.sorting {
            Sorting::Element => listing.position(code),
            Sorting::Order => listing.position_by_order(code),
            Sorting::Index => listing.units.len() - 1 - listing.position_by_order(code),
        }
    }

    fn choose_row(&self, listing: &Listing, row: usize, shared: &mut Shared) {
        shared.choose(
            &self.selection.ring,
            listing
                .ring
                .element(self.unit_at(listing, row.min(listing.units.len() - 1))),
        );
    }
}

impl Pane for Orders {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        let selection = shared.selection(shared.family, 21);
        if std::mem::replace(&mut self.selection, selection.clone()) != selection {
            self.stepper.go_to(0);
        }
        shared.study(&selection.ring);
        let (jobs, survey) = (&shared.jobs, shared.facts.survey.get());
        self.cycle.ask_after(
            jobs,
            survey.clone(),
            selection.clone(),
            |survey, selection, control| survey.cycle(&selection.element, control),
        );
        self.counts
            .ask_after(jobs, survey, selection.ring.clone(), |survey, _, _| {
                Ok(survey.structure.order_counts(&survey.exponent))
            });
        self.powers.ask(
            jobs,
            (selection, self.exponent(), self.cycle()),
            |(Selection { ring, element }, k, cycle), control| {
                powers::around(&ring, &element, &k, cycle.as_ref(), control)
            },
        );
        None
    }

    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        facts
            .jobs()
            .into_iter()
            .chain([
                &mut self.cycle as &mut dyn Job,
                &mut self.powers,
                &mut self.counts,
            ])
            .collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply {
        let Selection { ring, element } = &self.selection;
        match (command, shared.facts.listing.get()) {
            (Command::Edit(Field::Step), _) => {
                return ask(
                    Field::Step,
                    "power",
                    "An exponent, or `end`.",
                    entry(&self.exponent()),
                );
            }
            (Command::Edit(field), _) => return self.selection.question(field),
            (Command::View, _) => self.shows_map ^= true,
            (Command::OtherRing, _) => shared.switch_family(ring),
            (Command::Sort, _) => {
                self.sorting =
                    [Sorting::Order, Sorting::Index, Sorting::Element][self.sorting as usize]
            }
            (Command::Move(Direction::Right), _) => {
                self.stepper.command(Command::Step, self.last_step())
            }
            (Command::Move(Direction::Left), _) => {
                self.stepper.command(Command::Back, self.last_step())
            }
            (Command::Move(_), Some(listing)) => self.choose_row(
                &listing,
                self.list
                    .moved(self.row(&listing), listing.units.len(), command),
                shared,
            ),
            (Command::Move(direction), None) => shared.choose(
                ring,
                ring.beside(
                    element,
                    matches!(direction, Direction::Down | Direction::PageDown),
                ),
            ),
            _ => self.stepper.command(command, self.last_step()),
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, shared: &mut Shared) {
        match (click, shared.facts.listing.get()) {
            (Click::Item(row), Some(listing)) => self.choose_row(&listing, row, shared),
            (Click::Cell(point), Some(listing)) => shared.choose(
                &self.selection.ring,
                listing.ring.element(point.column as Code),
            ),
            _ => {}
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        match field {
            Field::Step => self.stepper.enter(text),
            Field::View => named(text, &[("powers", false), ("map", true)])
                .map(|shows_map| self.shows_map = shows_map),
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
        self.selection.theorem(Theorem::OrderDividesSize)
    }

    fn numbers(&self) -> Vec<Named> {
        let order = self.order().map(|order| named_number("its order", order));
        self.selection.numbers().into_iter().chain(order).collect()
    }

    fn is_playing(&self) -> bool {
        self.stepper.is_playing
    }
}
