//! Pane 1: the residues, their multiplication table, and Euclid's way to an inverse.

mod view;

use crate::formats::expression;
use crate::math::arithmetic::euclid::Table;
use crate::math::group::listing::{Code, Listing, SmallRing};
use crate::math::group::ring::{Family, Ring};
use crate::math::survey::Generators;
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{Binding, Command, Direction, MODULUS, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::widgets::grid::{Cursor, Grid, Size};
use crate::tui::legacy::{Areas, Instance, Named, Pane, Reply, named_number};
use crate::tui::scene::{Field, Refusal, named};
use crate::tui::shared::{Facts, Selection, Shared, brief_control};

const EUCLID_ROWS: usize = 150;
const BINDINGS: &[Binding] = &[
    MODULUS,
    bind!("element", "type the element a", 'a' => Command::Edit(Field::Element)),
    bind!("all/units", "the table of all residues, or of the units", 'v' => Command::View),
    bind!("zoom", "numbers, or the whole table as a picture", 'z' => Command::Zoom),
    bind!("", "next or previous residue", ' ' => Command::Step, 'b' => Command::Back),
];

#[derive(Default)]
pub struct Group {
    selection: Selection,
    shows_monoid: bool,
    is_zoomed_out: bool,
    /// The other factor of the product under the cursor.
    column: Code,
    residues: Grid,
    table: Grid,
    euclid: Memo<Selection, Table>,
    generators: Memo<Ring, Generators>,
}

/// The elements along a side of the table.
#[derive(Clone, Copy)]
struct Side<'a> {
    listing: &'a Listing,
    is_whole: bool,
}

impl Side<'_> {
    fn size(self) -> Size {
        Size::square(if self.is_whole {
            self.listing.ring.size as usize
        } else {
            self.listing.units.len()
        })
    }

    fn code(self, place: usize) -> Code {
        if self.is_whole {
            place as Code
        } else {
            self.listing.units[place]
        }
    }

    fn place(self, code: Code) -> usize {
        if self.is_whole {
            code.min(self.listing.ring.size - 1) as usize
        } else {
            self.listing.position(code)
        }
    }
}

impl Group {
    fn side<'a>(&self, listing: &'a Listing) -> Side<'a> {
        Side {
            listing,
            is_whole: self.shows_monoid,
        }
    }

    fn cursor(&self, side: Side) -> Cursor {
        Cursor {
            row: side.place(side.listing.ring.code(&self.selection.element)),
            column: side.place(self.column),
        }
    }

    fn put_cursor(&mut self, cursor: Cursor, side: Side, shared: &mut Shared) {
        let Cursor { row, column } = side.size().clamp(cursor);
        self.column = side.code(column);
        shared.choose(
            &self.selection.ring,
            side.listing.ring.element(side.code(row)),
        );
    }
}

impl Pane for Group {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        self.selection = shared.selection(Family::Residues, 21);
        let find_inverse = |Selection { ring, element }, control: &_| {
            Table::new(&ring.n, element.first(), EUCLID_ROWS, control)
        };
        self.euclid
            .ask(&shared.jobs, self.selection.clone(), find_inverse);
        shared.study(&self.selection.ring);
        self.generators.ask_after(
            &shared.jobs,
            shared.facts.survey.get(),
            self.selection.ring.clone(),
            |survey, _, control| survey.generators(control),
        );
        None
    }

    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        facts
            .jobs()
            .into_iter()
            .chain([&mut self.euclid as &mut dyn Job, &mut self.generators])
            .collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply {
        let Selection { ring, element } = &self.selection;
        match (command, shared.facts.listing.get()) {
            (Command::Edit(field), _) => return self.selection.question(field),
            (Command::View, _) => self.shows_monoid ^= true,
            (Command::Zoom, _) => self.is_zoomed_out ^= true,
            (Command::Step, _) | (Command::Move(Direction::Down | Direction::Right), None) => {
                shared.choose(ring, ring.beside(element, true))
            }
            (Command::Back, _) | (Command::Move(_), None) => {
                shared.choose(ring, ring.beside(element, false))
            }
            (Command::Move(_) | Command::First | Command::Last, Some(listing)) => {
                let side = self.side(&listing);
                self.put_cursor(
                    self.table.moved(self.cursor(side), side.size(), command),
                    side,
                    shared,
                );
            }
            _ => {}
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, shared: &mut Shared) {
        let Some(listing) = shared.facts.listing.get() else {
            return;
        };
        match click {
            Click::Cell(cursor) => self.put_cursor(cursor, self.side(&listing), shared),
            Click::Item(residue) => {
                shared.choose(&self.selection.ring, listing.ring.element(residue as Code))
            }
            Click::Key(_) => {}
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        if field == Field::Factor {
            let (ring, control) = (&self.selection.ring, brief_control());
            let factor = expression::element(text, ring, &control)?;
            self.column = SmallRing::of(ring).map_or(0, |small| small.code(&factor));
            return Ok(());
        }
        if field != Field::View {
            return shared.enter(&self.selection.ring, field, text);
        }
        let views = [
            ("units", (false, false)),
            ("all", (true, false)),
            ("picture", (false, true)),
            ("all-picture", (true, true)),
        ];
        (self.shows_monoid, self.is_zoomed_out) = named(text, &views)?;
        Ok(())
    }

    fn neighbour(&self, is_up: bool) -> String {
        self.selection.neighbour(is_up)
    }

    fn draw(&mut self, surface: &mut Surface, areas: Areas, shared: &Shared) {
        view::draw(self, surface, areas, &shared.facts);
    }

    fn theorem(&self) -> Instance {
        self.selection.theorem(if self.shows_monoid {
            Theorem::ResidueMonoid
        } else {
            Theorem::ResidueGroup
        })
    }

    fn numbers(&self) -> Vec<Named> {
        let inverse = self
            .euclid
            .get()
            .and_then(|table| table.inverse_of_second())
            .map(|inverse| named_number("a⁻¹", inverse));
        self.selection
            .numbers()
            .into_iter()
            .chain(inverse)
            .collect()
    }
}
