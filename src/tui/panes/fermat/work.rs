//! The views of the Fermat pane, and the jobs that each needs.

use num_bigint::BigUint;

use crate::explain::fermat::{Given, shuffle, strong, table, wheels};
use crate::math::control::{self, Control};
use crate::math::group::ring::Ring;
use crate::math::primality::evidence::Evidence;
use crate::math::primality::fermat::ladder::Power;
use crate::math::primality::fermat::shuffle::Shuffle;
use crate::math::primality::fermat::strong::Chain;
use crate::math::primality::fermat::wheels::{Gearing, Turning};
use crate::math::primality::fermat::{Census, Trial};
use crate::tui::jobs::{Job, Jobs, Memo};
use crate::tui::shared::{Selection, Shared};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Wheels,
    Shuffle,
    Numbers,
    Picture,
    Strong,
}

pub const VIEWS: &[(&str, View)] = &[
    ("wheels", View::Wheels),
    ("shuffle", View::Shuffle),
    ("numbers", View::Numbers),
    ("picture", View::Picture),
    ("strong", View::Strong),
];

impl View {
    pub fn next(self) -> Self {
        match self {
            Self::Wheels => Self::Shuffle,
            Self::Shuffle => Self::Numbers,
            Self::Numbers | Self::Picture => Self::Strong,
            Self::Strong => Self::Wheels,
        }
    }

    pub fn has_table(self) -> bool {
        matches!(self, Self::Numbers | Self::Picture)
    }
}

#[derive(Clone, PartialEq)]
pub struct WantedPower {
    selection: Selection,
    exponent: Option<BigUint>,
    /// φ(n), once it is known, for an exponent that was typed.
    units: Option<BigUint>,
}

#[derive(Default)]
pub struct Work {
    pub trial: Memo<Selection, Trial>,
    census: Memo<Ring, Census>,
    /// This needs no factors, so it can come long before the census.
    evidence: Memo<Ring, Option<Evidence>>,
    pub turning: Memo<Selection, Turning>,
    pub gearing: Memo<Selection, Option<Gearing>>,
    pub shuffle: Memo<Selection, Shuffle>,
    pub power: Memo<WantedPower, Power>,
    pub chain: Memo<Selection, Chain>,
}

/// Asks for `find(n, a)`.
fn ask<V: Send + 'static>(
    memo: &mut Memo<Selection, V>,
    jobs: &Jobs,
    selection: &Selection,
    find: fn(&BigUint, &BigUint, &Control) -> control::Work<V>,
) {
    memo.ask(jobs, selection.clone(), move |chosen, control| {
        find(&chosen.ring.n, chosen.element.first(), control)
    });
}

impl Work {
    pub fn update(
        &mut self,
        shared: &mut Shared,
        selection: &Selection,
        view: View,
        exponent: Option<&BigUint>,
    ) {
        // Modulo 1 there is no base, and so nothing to find.
        if selection.ring.n.bits() < 2 {
            *self = Self::default();
            return shared.study(&selection.ring);
        }
        self.study(shared, selection);
        let jobs = &shared.jobs;
        match view {
            View::Wheels => self.turn_wheels(shared, selection),
            View::Shuffle => ask(&mut self.shuffle, jobs, selection, Shuffle::new),
            View::Numbers | View::Picture => self.raise(jobs, selection, exponent),
            View::Strong => ask(&mut self.chain, jobs, selection, Chain::new),
        }
        self.forget_all_but(view);
    }

    /// What every view needs.
    fn study(&mut self, shared: &mut Shared, selection: &Selection) {
        let ring = &selection.ring;
        shared.study(ring);
        let jobs = &shared.jobs;
        ask(&mut self.trial, jobs, selection, Trial::new);
        // A word is factored at once.
        let find = |ring: Ring, control: &Control| match ring.n.bits() {
            ..=64 => Ok(None),
            _ => Evidence::find(&ring.n, control),
        };
        self.evidence.ask(jobs, ring.clone(), find);
        let structure = shared.facts.structure.get();
        self.census
            .ask_after(jobs, structure, ring.clone(), |structure, _, _| {
                Ok(Census::new(structure))
            });
    }

    fn turn_wheels(&mut self, shared: &Shared, selection: &Selection) {
        let jobs = &shared.jobs;
        ask(&mut self.turning, jobs, selection, Turning::new);
        let survey = shared.facts.survey.get();
        self.gearing.ask_after(
            jobs,
            survey,
            selection.clone(),
            |survey, chosen, control| {
                let order = survey.order(&chosen.element, control)?;
                Ok(order.map(|order| Gearing::new(&chosen.ring.n, order, survey.structure.size())))
            },
        );
    }

    fn raise(&mut self, jobs: &Jobs, selection: &Selection, exponent: Option<&BigUint>) {
        let census = exponent.and(self.census.get());
        let wanted = WantedPower {
            selection: selection.clone(),
            exponent: exponent.cloned(),
            units: census.map(|census| census.units.clone()),
        };
        self.power.ask(jobs, wanted, |wanted, control| {
            let Selection { ring, element } = wanted.selection;
            let units = wanted.units.as_ref();
            Power::new(element.first(), wanted.exponent, &ring.n, units, control)
        });
    }

    /// A view that is not shown takes no time, and keeps no result that could go stale.
    fn forget_all_but(&mut self, view: View) {
        if view != View::Wheels {
            self.turning.forget();
            self.gearing.forget();
        }
        if view != View::Shuffle {
            self.shuffle.forget();
        }
        if !view.has_table() {
            self.power.forget();
        }
        if view != View::Strong {
            self.chain.forget();
        }
    }

    pub fn jobs(&mut self) -> [&mut dyn Job; 8] {
        [
            &mut self.turning,
            &mut self.shuffle,
            &mut self.power,
            &mut self.chain,
            &mut self.trial,
            &mut self.gearing,
            &mut self.census,
            &mut self.evidence,
        ]
    }

    pub fn last_step(&self, view: View) -> Option<u64> {
        Some(match view {
            View::Wheels => wheels::last_step(&*self.turning.get()?),
            View::Shuffle => shuffle::last_step(&*self.shuffle.get()?),
            View::Numbers | View::Picture => table::last_step(&*self.power.get()?),
            View::Strong => strong::last_step(&*self.chain.get()?),
        })
    }

    pub fn given(&self, selection: &Selection) -> Given {
        let evidence = self.evidence.get();
        Given {
            n: selection.ring.n.clone(),
            a: selection.element.first().clone(),
            trial: self.trial.get(),
            census: self.census.get(),
            is_composite: evidence.is_some_and(|evidence| evidence.is_some()),
        }
    }
}
