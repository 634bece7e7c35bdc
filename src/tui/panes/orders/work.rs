//! What the Orders pane has worked out, off the drawing thread.

use std::sync::Arc;

use num_bigint::BigUint;

use super::views::View;
use crate::explain::orders::logarithms::Logarithms;
use crate::math::control::{Control, Work};
use crate::math::group::generator_grid::GeneratorGrid;
use crate::math::group::listing::Code;
use crate::math::group::powers::{self, Cycle, Power};
use crate::math::group::ring::{Element, NotAUnit, Ring};
use crate::math::group::short_test::ShortTest;
use crate::math::group::squares::Squares;
use crate::math::group::structure::OrderCount;
use crate::math::survey::Survey;
use crate::tui::jobs::{Job, Memo};
use crate::tui::shared::{Facts, Selection, Shared};

pub type Tested = Result<Arc<ShortTest<Element>>, NotAUnit>;

#[derive(Default)]
pub struct Results {
    cycle: Memo<Selection, Option<Cycle>>,
    pub powers: Memo<(Selection, BigUint), Vec<Power>>,
    pub test: Memo<Selection, Tested>,
    pub counts: Memo<Ring, Option<Vec<OrderCount>>>,
    grid: Memo<Ring, GeneratorGrid>,
    squares: Memo<Ring, Squares>,
}

impl Results {
    pub fn ask(&mut self, selection: &Selection, view: View, shared: &mut Shared) {
        let ring = &selection.ring;
        shared.study(ring);
        let jobs = &shared.jobs;
        let survey = |is_needed: bool| shared.facts.survey.get().filter(|_| is_needed);
        self.cycle.ask_after(
            jobs,
            survey(true),
            selection.clone(),
            |survey, selection, control| survey.cycle(&selection.element, control),
        );
        self.test
            .ask_after(jobs, survey(view == View::Test), selection.clone(), test);
        self.counts.ask_after(
            jobs,
            survey(view == View::All),
            ring.clone(),
            |survey, _, _| Ok(survey.structure.order_counts(&survey.exponent)),
        );
        let needs_list = matches!(view, View::Logarithms | View::All);
        let listing = shared.facts.listing.get().filter(|_| needs_list);
        self.grid.ask_after(
            jobs,
            listing.clone(),
            ring.clone(),
            |listing, _, control| GeneratorGrid::new(listing, control),
        );
        self.squares
            .ask_after(jobs, listing, ring.clone(), |listing, _, _| {
                Ok(Squares::new(listing))
            });
    }

    pub fn ask_for_powers(&mut self, selection: &Selection, exponent: BigUint, shared: &Shared) {
        self.powers.ask(
            &shared.jobs,
            (selection.clone(), exponent),
            |(selection, exponent), control| {
                powers::up_to(&selection.ring, &selection.element, &exponent, control)
            },
        );
    }

    pub fn cycle(&self) -> Option<Cycle> {
        Option::clone(&*self.cycle.get()?)
    }

    /// Only a unit has one.
    pub fn order(&self) -> Option<BigUint> {
        let of_unit = self.cycle().filter(|cycle| cycle.returns_to == 0);
        of_unit.map(|cycle| cycle.length)
    }

    pub fn logarithms(&self, facts: &Facts, a: Option<Code>) -> Option<Logarithms> {
        Some(Logarithms {
            listing: facts.listing.get()?,
            grid: self.grid.get()?,
            squares: self.squares.get()?,
            a: a?,
        })
    }

    pub fn jobs(&mut self) -> [&mut dyn Job; 6] {
        [
            &mut self.cycle,
            &mut self.powers,
            &mut self.test,
            &mut self.counts,
            &mut self.grid,
            &mut self.squares,
        ]
    }
}

fn test(
    survey: &Survey,
    Selection { ring, element }: Selection,
    control: &Control,
) -> Work<Tested> {
    if let Err(cause) = ring.require_unit(&element) {
        return Ok(Err(cause));
    }
    let test = ShortTest::new(&ring, &element, survey.size_factors(), control)?;
    Ok(Ok(test.into()))
}
