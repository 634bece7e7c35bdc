//! Pane 3: Lagrange's lists, the quotient, and the lattice of subgroups.

mod lists;
mod subgroups;
mod table;
mod view;

use crate::formats::expression;
use crate::math::group::lattice::{self, Subgroup};
use crate::math::group::listing::{Code, ListedCosets as Cosets, Listing};
use crate::math::group::monoid::Monoid;
use crate::math::group::ring::{Element, Ring};
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{BACK, Binding, Command, MODULUS, OTHER_RING, PLAY, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::widgets::grid::{Cursor, Grid, Size};
use crate::tui::legacy::{Areas, Instance, Named, Pane, Reply, ask, named_number, whole};
use crate::tui::scene::{Field, Refusal, named};
use crate::tui::shared::{Facts, Selection, Shared, brief_control};
use crate::tui::widgets::stepper::{Stepper, UNKNOWN_END};

const MOST_GENERATORS: usize = 64;
const GENERATORS: Binding = bind!("generators", "type the generators of H", 'g' => Command::Edit(Field::Generators), 'a' => Command::Edit(Field::Generators));
const VIEWS: Binding =
    bind!("view", "the lists, the table by cosets, or all subgroups", 'v' => Command::View);
const LISTS: &[Binding] = &[
    bind!("step", "look at the next element", ' ' => Command::Step),
    BACK,
    MODULUS,
    GENERATORS,
    VIEWS,
    PLAY,
    bind!("next coset", "jump to the next element that is not skipped", Enter => Command::Accept),
    OTHER_RING,
];
const TABLE: &[Binding] = &[
    VIEWS,
    bind!("zoom", "one cell for each element, or for each coset", 'z' => Command::Zoom),
    MODULUS,
    GENERATORS,
    OTHER_RING,
];
const LATTICE: &[Binding] = &[
    bind!("take as H", "take the subgroup under the cursor as H", Enter => Command::Accept, ' ' => Command::Accept),
    VIEWS,
    MODULUS,
    GENERATORS,
    OTHER_RING,
];

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Lists,
    Table,
    Lattice,
}

#[derive(Default)]
pub struct CosetsPane {
    /// The element is the first generator.
    selection: Selection,
    more_generators: Vec<Element>,
    /// A chosen element that could not be taken as the generator.
    passed_over: Option<Element>,
    view: View,
    shows_quotient: bool,
    stepper: Stepper,
    /// `None` while it follows the step.
    cursor: Option<Cursor>,
    /// `None` while it is on H.
    node: Option<usize>,
    elements: Grid,
    grid: Grid,
    cosets: Memo<(Ring, Vec<Element>), Cosets>,
    subgroups: Memo<Ring, Option<Vec<Subgroup>>>,
    order: Memo<Selection, Option<num_bigint::BigUint>>,
}

impl CosetsPane {
    fn generators(&self) -> Vec<Element> {
        std::iter::once(&self.selection.element)
            .chain(&self.more_generators)
            .cloned()
            .collect()
    }

    fn set_generators(&mut self, mut generators: Vec<Element>, shared: &mut Shared) {
        self.selection.element = if generators.is_empty() {
            self.selection.ring.identity()
        } else {
            generators.remove(0)
        };
        shared.choose(&self.selection.ring, self.selection.element.clone());
        self.restart(generators);
    }

    fn restart(&mut self, more_generators: Vec<Element>) {
        (self.more_generators, self.cursor, self.node) = (more_generators, None, None);
        self.stepper.go_to(0);
    }

    fn step(&self, listing: &Listing) -> usize {
        self.stepper.at(last_step(listing)) as usize
    }

    fn grid_size(&self, listing: &Listing, cosets: &Cosets) -> Size {
        match self.view {
            View::Table => Size::square(if self.shows_quotient {
                cosets.leaders.len()
            } else {
                listing.units.len()
            }),
            _ => Size {
                rows: cosets.found_by(listing.units[self.step(listing)]),
                columns: cosets.subgroup.len(),
            },
        }
    }

    fn node(&self, subgroups: &[Subgroup]) -> usize {
        let is_h = |subgroup: &Subgroup| {
            self.cosets
                .get()
                .is_some_and(|cosets| subgroup.members == cosets.subgroup.iter().copied().collect())
        };
        self.node
            .filter(|&node| node < subgroups.len())
            .or_else(|| subgroups.iter().position(is_h))
            .unwrap_or(0)
    }

    fn in_lattice(&mut self, command: Command, listing: &Listing, shared: &mut Shared) {
        let subgroups = self.subgroups.get();
        let Some(Some(subgroups)) = subgroups.as_deref() else {
            return;
        };
        let node = self.node(subgroups);
        if command == Command::Accept {
            self.set_generators(
                subgroups[node]
                    .generators
                    .iter()
                    .map(|&code| listing.ring.element(code))
                    .collect(),
                shared,
            );
            self.view = View::Lists;
        } else {
            self.node = Some(subgroups::diagram(subgroups, listing, u16::MAX).moved(node, command));
        }
    }

    fn in_grid(&mut self, command: Command, listing: &Listing, cosets: &Cosets) {
        let size = self.grid_size(listing, cosets);
        if matches!(command, Command::Move(_)) || self.view == View::Table {
            self.cursor = Some(
                self.grid
                    .moved(self.cursor.unwrap_or_default(), size, command),
            );
            return;
        }
        self.cursor = None;
        match command {
            Command::Accept => self.stepper.go_to(
                cosets
                    .leaders
                    .get(size.rows)
                    .map_or(u64::MAX, |&leader| listing.position(leader) as u64),
            ),
            _ => self.stepper.command(command, last_step(listing)),
        }
    }
}

fn last_step(listing: &Listing) -> u64 {
    listing.units.len() as u64 - 1
}

impl Pane for CosetsPane {
    fn bindings(&self) -> &'static [Binding] {
        [LISTS, TABLE, LATTICE][self.view as usize]
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        let Selection { ring, .. } = shared.selection(shared.family, 21);
        let chosen = shared.chosen_element(&ring);
        // The test for a unit is too slow to repeat at every frame when n is huge.
        let is_judged = ring == self.selection.ring
            && (chosen == self.passed_over
                || chosen.as_ref() == Some(&self.selection.element) && self.passed_over.is_none());
        if !is_judged {
            self.passed_over = chosen.clone().filter(|element| !ring.is_unit(element));
        }
        // A square generates a proper subgroup, which has something to show.
        let square = || {
            ring.mul(
                &ring.first_interesting_unit(),
                &ring.first_interesting_unit(),
            )
        };
        let selection = Selection {
            element: chosen
                .filter(|_| self.passed_over.is_none())
                .unwrap_or_else(square),
            ring: ring.clone(),
        };
        if std::mem::replace(&mut self.selection, selection.clone()) != selection {
            self.restart(Vec::new());
        }
        shared.study(&ring);
        let (jobs, listing) = (&shared.jobs, shared.facts.listing.get());
        self.cosets.ask_after(
            jobs,
            listing.clone(),
            (ring.clone(), self.generators()),
            |listing, (_, generators), control| {
                listing.cosets(
                    &generators
                        .iter()
                        .map(|element| listing.ring.code(element))
                        .collect::<Vec<Code>>(),
                    control,
                )
            },
        );
        let survey = shared.facts.survey.get().filter(|_| listing.is_none());
        self.order
            .ask_after(jobs, survey, selection, |survey, selection, control| {
                survey.order(&selection.element, control)
            });
        self.subgroups.ask_after(
            jobs,
            listing.filter(|_| self.view == View::Lattice),
            ring,
            |listing, _, control| lattice::subgroups(listing, control),
        );
        None
    }

    fn jobs<'a>(&'a mut self, facts: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        facts
            .jobs()
            .into_iter()
            .chain([
                &mut self.cosets as &mut dyn Job,
                &mut self.subgroups,
                &mut self.order,
            ])
            .collect()
    }

    fn command(&mut self, command: Command, shared: &mut Shared) -> Reply {
        match (command, shared.facts.listing.get().zip(self.cosets.get())) {
            (Command::Edit(Field::Generators), _) => {
                let current: Vec<String> = self.generators().iter().map(whole).collect();
                return ask(
                    Field::Generators,
                    "H is generated by",
                    "One or more units, with commas between them.",
                    current.join(", "),
                );
            }
            (Command::Edit(field), _) => return self.selection.question(field),
            (Command::OtherRing, _) => shared.switch_family(&self.selection.ring),
            (Command::View, _) => {
                (self.view, self.cursor) = (
                    [View::Table, View::Lattice, View::Lists][self.view as usize],
                    None,
                );
                self.stepper.is_playing = false;
            }
            (Command::Zoom, _) => (self.shows_quotient, self.cursor) = (!self.shows_quotient, None),
            (_, Some((listing, _))) if self.view == View::Lattice => {
                self.in_lattice(command, &listing, shared)
            }
            (_, Some((listing, cosets))) => self.in_grid(command, &listing, &cosets),
            (_, None) if self.view == View::Lists => {
                let is_coming = self
                    .jobs(&mut shared.facts)
                    .iter()
                    .any(|job| job.is_running());
                self.stepper
                    .command(command, if is_coming { UNKNOWN_END } else { 0 })
            }
            (_, None) => {}
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, _: &mut Shared) {
        match click {
            Click::Item(node) if self.view == View::Lattice => self.node = Some(node),
            Click::Item(step) => self.stepper.go_to(step as u64),
            Click::Cell(cursor) => self.cursor = Some(cursor),
            Click::Key(_) => {}
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        let ring = &self.selection.ring;
        match field {
            Field::Step => self.stepper.enter(text)?,
            Field::View => {
                self.view = named(
                    text,
                    &[
                        ("lists", View::Lists),
                        ("table", View::Table),
                        ("lattice", View::Lattice),
                    ],
                )?
            }
            Field::Generators | Field::Element => {
                let generators = expression::elements(text, ring, &brief_control())?;
                if generators.len() > MOST_GENERATORS {
                    return Err(Refusal::because(format!(
                        "the limit is {MOST_GENERATORS} generators"
                    )));
                }
                generators
                    .iter()
                    .try_for_each(|element| ring.require_unit(element))
                    .map_err(Refusal::because)?;
                self.set_generators(generators, shared);
            }
            _ => shared.enter(ring, field, text)?,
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
        self.selection.theorem(Theorem::Lagrange)
    }

    fn numbers(&self) -> Vec<Named> {
        self.selection
            .numbers()
            .into_iter()
            .chain(
                self.cosets
                    .get()
                    .map(|cosets| named_number("|H|", cosets.subgroup.len())),
            )
            .collect()
    }

    fn is_playing(&self) -> bool {
        self.stepper.is_playing
    }
}
