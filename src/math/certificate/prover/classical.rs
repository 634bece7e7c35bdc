//! One step by a classical theorem, factoring N − 1 and N + 1 only as far as the theorem needs.

use num_bigint::BigUint;

use super::options::{Dialect, Method, Options};
use super::outcome::{Side, Stall};
use super::{n_minus_one, n_plus_one};
use crate::math::arithmetic::big;
use crate::math::arithmetic::factor::{CHEAP_ROUNDS, Factoring};
use crate::math::arithmetic::modular::least_non_residue;
use crate::math::certificate::model::Rule;
use crate::math::control::{Control, Work};
use crate::math::primality::riesel::{self, RieselForm};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// About what a curve step would cost.
    Short,
    Unlimited,
}

type Found = Result<Option<Rule>, Stall>;

/// The search for a step for the odd probable prime `n`.
pub struct Classical<'a> {
    pub n: &'a BigUint,
    pub options: &'a Options,
    pub control: &'a Control,
}

impl Classical<'_> {
    /// A step by this theorem, however long it takes.
    pub fn by(&self, method: Method) -> Found {
        let Self { n, control, .. } = *self;
        match method {
            Method::Proth => Ok(Some(Rule::Proth {
                witness: least_non_residue(n, control)?,
            })),
            Method::Pepin => Ok(Some(Rule::Pepin)),
            Method::LucasLehmer => Ok(Some(Rule::LucasLehmer { p: n.bits() })),
            Method::Riesel => Ok(self.riesel()?),
            Method::Pocklington | Method::CubeRoot => {
                self.on_n_minus_one(&mut self.start(Side::Below)?, method, Effort::Unlimited)
            }
            Method::NPlusOne => self.morrison(),
            Method::Combined => self.combined(),
            Method::Auto | Method::Classical | Method::Curves => self.by_any(Effort::Unlimited),
        }
    }

    /// The step that fits best, unless the effort runs out. With a short effort, it may be a step on
    /// N + 1 that the dialect lacks.
    pub fn by_any(&self, effort: Effort) -> Found {
        let dialect = self.options.dialect;
        // A word keeps to the theorems of the note, which always reach it.
        let riesel = (self.n.bits() > 64).then_some(Method::Riesel);
        let mut forms = [Method::Pepin, Method::Proth, Method::LucasLehmer]
            .into_iter()
            .chain(riesel);
        if let Some(method) = forms.find(|&method| method.applies_to(self.n) && dialect.has(method))
        {
            return self.by(method);
        }
        let mut below = self.start(Side::Below)?;
        if let Some(rule) = self.on_n_minus_one(&mut below, Method::Classical, Effort::Short)? {
            return Ok(Some(rule));
        }
        if effort == Effort::Short || dialect == Dialect::Full {
            let rule = self.quickly_on_n_plus_one(Some(&below))?;
            if rule.is_some() || effort == Effort::Short {
                return Ok(rule);
            }
        }
        self.on_n_minus_one(&mut below, Method::Classical, effort)
    }

    /// A step that trial division of N + 1 and the hints give, with or without the help of N − 1.
    pub fn quickly_on_n_plus_one(&self, below: Option<&Factoring>) -> Work<Option<Rule>> {
        let Self {
            n,
            options,
            control,
        } = *self;
        if Method::Riesel.applies_to(n) {
            return self.riesel();
        }
        // A large prime that nobody pointed to gains no more than a curve step, which every format has.
        let is_wanted = !options.hints.is_empty() || options.method != Method::Auto;
        let most_bits = if is_wanted { u64::MAX } else { 64 };
        let above = self.start(Side::Above)?;
        if let Some(rule) = n_plus_one::morrison(n, above.found(), most_bits, control)? {
            return Ok(Some(Rule::Morrison(rule)));
        }
        let Some(below) = below else {
            return Ok(None);
        };
        let rule = n_plus_one::combined(n, below.found(), above.found(), most_bits, control)?;
        Ok(rule.map(Rule::Combined))
    }

    fn riesel(&self) -> Work<Option<Rule>> {
        Ok(match RieselForm::split(self.n).parameter(self.control)? {
            riesel::Search::Parameter(seed) => Some(Rule::Riesel { seed: big(seed) }),
            riesel::Search::Factor(_) => None,
        })
    }

    fn on_n_minus_one(&self, below: &mut Factoring, method: Method, effort: Effort) -> Found {
        let Self {
            n,
            options,
            control,
        } = *self;
        loop {
            if let Some(mut rule) =
                n_minus_one::sufficient_part(n, below.found(), method, options.dialect)
            {
                n_minus_one::add_witnesses(n, &mut rule.factors, options.dialect, control)?;
                return Ok(Some(Rule::NMinusOne(rule)));
            }
            let rounds = below.rounds().ok_or(Stall::NoProof)?;
            if effort == Effort::Short && rounds >= self.short_effort(below) {
                return Ok(None);
            }
            self.advance(below, Side::Below)?;
        }
    }

    /// The nearer F is to the cube root, the likelier it is that one more factor will do. The rounds
    /// are those after which the curves have mostly found a factor of the missing size.
    fn short_effort(&self, below: &Factoring) -> u32 {
        match (self.n.bits() / 3).saturating_sub(below.found().value().bits()) {
            0..=24 => CHEAP_ROUNDS + 60,
            25..=48 => CHEAP_ROUNDS + 12,
            49..=96 => CHEAP_ROUNDS + 2,
            _ => CHEAP_ROUNDS,
        }
    }

    fn morrison(&self) -> Found {
        let mut above = self.start(Side::Above)?;
        loop {
            if let Some(rule) = n_plus_one::morrison(self.n, above.found(), u64::MAX, self.control)?
            {
                return Ok(Some(Rule::Morrison(rule)));
            }
            self.advance(&mut above, Side::Above)?;
        }
    }

    fn combined(&self) -> Found {
        let Self { n, control, .. } = *self;
        let mut below = self.start(Side::Below)?;
        let mut above = self.start(Side::Above)?;
        loop {
            if let Some(rule) =
                n_plus_one::combined(n, below.found(), above.found(), u64::MAX, control)?
            {
                return Ok(Some(Rule::Combined(rule)));
            }
            // Neither is factored whole, or it would have been enough.
            if below.rounds() <= above.rounds() {
                self.advance(&mut below, Side::Below)?;
            } else {
                self.advance(&mut above, Side::Above)?;
            }
        }
    }

    fn start(&self, side: Side) -> Work<Factoring> {
        let neighbour = match side {
            Side::Below => self.n - 1u32,
            Side::Above => self.n + 1u32,
        };
        Factoring::start(&neighbour, &self.options.hints, self.control)
    }

    fn advance(&self, factoring: &mut Factoring, side: Side) -> Result<(), Stall> {
        factoring.rounds().ok_or(Stall::NoProof)?;
        factoring
            .advance(self.control)
            .map_err(|why| Stall::Factoring {
                why,
                n: self.n.clone(),
                side,
                found: factoring.found().clone(),
                cofactor: factoring.cofactor(),
            })
    }
}
