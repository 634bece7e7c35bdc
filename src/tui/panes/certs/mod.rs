//! Pane 7: make, open, read and spoil certificates.

mod view;
mod work;

use std::path::PathBuf;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::explain;
use crate::formats::{expression, files, standard_primes};
use crate::math::arithmetic::{big, neighbour};
use crate::math::certificate::checker::report::Node;
use crate::math::certificate::model::{Bound, NMinusOne, Rule};
use crate::math::certificate::prover::by_hand::Change;
use crate::math::certificate::prover::options::{Method, Options};
use crate::math::theorems::Theorem;
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{Binding, Command, Direction, bind};
use crate::tui::legacy::Menu;
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::widgets::list::List;
use crate::tui::legacy::{self as scene, Example};
use crate::tui::legacy::{
    Areas, Instance, Named, Pane, PaneId, Reply, ask, entry, named_number, standard_examples,
    theorem_with,
};
use crate::tui::scene::{Field, Refusal, Scene, named};
use crate::tui::shared::{Facts, Shared};
use work::{Request, Showing, Source};

/// Its proof has three levels, and numbers that are short enough to read.
const EXAMPLE: u64 = 1_000_000_007;
const BINDINGS: &[Binding] = &[
    bind!("number", "type the number N to prove", 'n' => Command::Edit(Field::Main)),
    bind!("method", "choose the method", 'c' => Command::Edit(Field::Method)),
    bind!("set F", "change F, the factored part of N − 1", 'f' => Command::Edit(Field::Part)),
    bind!("witness", "change a witness", 'w' => Command::Edit(Field::Witness), 'a' => Command::Edit(Field::Witness)),
    bind!("set m", "change m of the cube-root theorem", 'm' => Command::Edit(Field::Multiplier)),
    bind!("save", "save in any format", 's' => Command::Edit(Field::Save)),
    bind!("open", "open a file or a folder", 'o' => Command::Edit(Field::Open)),
    bind!("", "open the step: every condition with whole numbers", Enter => Command::Accept),
    bind!("", "next or previous step", ' ' => Command::Step, 'b' => Command::Back),
];

#[derive(Default)]
pub struct Certs {
    /// The shared number that was last taken up.
    candidate: Option<BigUint>,
    /// What is being computed. `showing` stays until it succeeds.
    request: Option<Request>,
    serial: u64,
    result: Memo<u64, Result<Showing, String>>,
    showing: Option<Showing>,
    saving: Memo<(), Result<String, String>>,
    /// A file that the user has been told exists.
    warned_of: Option<PathBuf>,
    selected: usize,
    list: List,
}

impl Certs {
    fn start(&mut self, request: Request) {
        (self.request, self.serial) = (Some(request), self.serial + 1);
    }

    fn prove(&mut self, n: BigUint, method: Method, shared: &mut Shared) -> Result<(), Refusal> {
        Options {
            method,
            ..Options::default()
        }
        .suit(&n)
        .map_err(|why| Refusal::because(explain::certificate::refusal(why)))?;
        (shared.candidate, self.candidate, self.selected) = (Some(n.clone()), Some(n.clone()), 0);
        self.start(Request::from(Source::Number(n, method)));
        Ok(())
    }

    /// What is on screen. An earlier result is not, once another number or file has been asked for.
    fn shown(&self) -> Option<&Showing> {
        self.showing.as_ref().filter(|_| {
            self.request
                .as_ref()
                .is_none_or(|request| matches!(request.source, Source::Shown(..)))
        })
    }

    fn node(&self) -> Option<Node<'_>> {
        self.shown()?.node(self.selected)
    }

    fn rule(&self) -> Option<&Rule> {
        Some(&self.node()?.step()?.rule)
    }

    /// The number that is being proved, or was last.
    fn main_number(&self) -> BigUint {
        match (&self.request, &self.showing) {
            (
                Some(Request {
                    source: Source::Number(n, _),
                    ..
                }),
                _,
            ) => n.clone(),
            (
                Some(Request {
                    source: Source::Shown(showing, _),
                    ..
                }),
                _,
            )
            | (_, Some(showing)) => showing.n.clone(),
            _ => big(EXAMPLE),
        }
    }

    fn selected_number(&self) -> BigUint {
        self.node()
            .map_or_else(|| self.main_number(), |node| node.n().clone())
    }

    /// A change that comes while the proof is still being made is applied after it.
    fn change(&mut self, change: Change) -> Result<(), Refusal> {
        let pending = self.request.clone().filter(|_| !self.result.is_stopped());
        let has_no_part = matches!(
            self.rule(),
            Some(Rule::Curve(_) | Rule::NPlusOne(_) | Rule::LucasLehmer { .. })
        );
        if pending.is_none() && has_no_part && !matches!(change, Change::Part(_)) {
            return Err(Refusal::because(
                "this kind of step has no witness and no m; set F first, to replace it",
            ));
        }
        let showing = self
            .shown()
            .cloned()
            .unwrap_or_else(|| Showing::unproved(self.main_number()));
        let mut request =
            pending.unwrap_or_else(|| Source::Shown(showing, self.selected_number()).into());
        request.changes.push(change);
        self.start(request);
        Ok(())
    }

    fn save(&mut self, typed: &str, shared: &Shared) -> Result<(), Refusal> {
        let path = shared.path(typed)?;
        let report = self
            .shown()
            .and_then(Showing::report)
            .ok_or_else(|| Refusal::because("there is no certificate to save"))?;
        files::check_writable(&path).map_err(|error| {
            Refusal::because(format!("cannot write {}: {error}", files::name(&path)))
        })?;
        if path.exists() && self.warned_of.replace(path.clone()).as_ref() != Some(&path) {
            return Err(Refusal::because(format!(
                "{} exists; Enter again replaces it",
                files::name(&path)
            )));
        }
        self.warned_of = None;
        self.saving.forget();
        self.saving.ask(&shared.jobs, (), move |_, control| {
            Ok(work::save(&report, &path, control))
        });
        Ok(())
    }

    fn question(&self, field: Field) -> Reply {
        let rule = if let Some(Rule::NMinusOne(rule)) = self.rule() {
            Some(rule)
        } else {
            None
        };
        match field {
            Field::Main => ask(
                field,
                "N =",
                "A number such as 2^255-19, or a name such as ed25519-l.",
                entry(&self.main_number()),
            ),
            Field::Part => ask(
                field,
                "F =",
                "The factored part of N − 1, for the selected step.",
                self.part().as_ref().map(entry).unwrap_or_default(),
            ),
            Field::Witness => ask(
                field,
                "a =",
                "One witness for every prime of F, or `q: a` for the prime q alone.",
                "",
            ),
            Field::Multiplier => {
                let m = if let Some(NMinusOne {
                    bound: Bound::CubeRoot { m, .. },
                    ..
                }) = rule
                {
                    entry(m)
                } else {
                    "1".into()
                };
                ask(
                    field,
                    "m =",
                    "The m of the cube-root theorem, or `none` for the square-root theorem.",
                    m,
                )
            }
            Field::Save => ask(
                field,
                "save as",
                "The ending sets the format: .json, .v (Coq), .cert (MPU), .gp, .out (Primo)",
                "prime.json",
            ),
            Field::Open => ask(
                field,
                "open",
                "A certificate in any of the five formats, or a folder of them.",
                "",
            ),
            _ => {
                let n = self.main_number();
                let example = |method: Method| Example {
                    title: format!(
                        "«{:16}» {}",
                        explain::certificate::method_name(method),
                        explain::certificate::method_needs(method)
                    ),
                    scene: Scene::with(PaneId::Certs, Field::Method, method.keyword()),
                };
                Reply::Offer(Menu::of_scenes(
                    "Methods for this N",
                    Method::ALL
                        .into_iter()
                        .filter(|method| method.applies_to(&n))
                        .map(example)
                        .collect(),
                ))
            }
        }
    }

    fn part(&self) -> Option<BigUint> {
        self.node()?.part().cloned()
    }
}

impl Pane for Certs {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        if self.serial == 0 || self.candidate != shared.candidate {
            (self.candidate, self.selected) = (shared.candidate.clone(), 0);
            self.start(Request::from(Source::Number(
                self.candidate.clone().unwrap_or(big(EXAMPLE)),
                Method::Auto,
            )));
        }
        if let Some(saved) = self.saving.collect() {
            return Some(Arc::unwrap_or_clone(saved).map_or_else(Message::Error, Message::Info));
        }
        let request = self.request.clone()?;
        let keeps_place = !matches!(request.source, Source::Path(_));
        self.result
            .ask(&shared.jobs, self.serial, move |_, control| {
                request.fulfil(control)
            });
        let result = Arc::unwrap_or_clone(self.result.collect()?);
        self.request = None;
        let show = |showing: Showing| {
            self.selected = if keeps_place {
                self.selected.min(showing.rows().len().saturating_sub(1))
            } else {
                showing.first_fault()
            };
            self.showing = Some(showing);
        };
        result.map(show).err().map(Message::Error)
    }

    fn jobs<'a>(&'a mut self, _: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        vec![&mut self.result, &mut self.saving]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Reply {
        let command = match command {
            Command::Edit(field) => return self.question(field),
            Command::Accept => return Reply::Run(Command::Details),
            Command::Step | Command::Move(Direction::Right) => Command::Move(Direction::Down),
            Command::Back | Command::Move(Direction::Left) => Command::Move(Direction::Up),
            _ => command,
        };
        self.selected = self.list.moved(
            self.selected,
            self.shown().map_or(0, |showing| showing.rows().len()),
            command,
        );
        Reply::Nothing
    }

    fn click(&mut self, click: Click, _: &mut Shared) {
        if let Click::Item(row) = click {
            self.selected = row;
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        match field {
            Field::Main => {
                self.prove(standard_primes::name_or_number(text)?, Method::Auto, shared)?
            }
            Field::Method => self.prove(
                self.main_number(),
                named(text, &Method::ALL.map(|method| (method.keyword(), method)))?,
                shared,
            )?,
            Field::Step => self.selected = expression::natural(text)?.try_into().unwrap_or(0),
            Field::Part => self.change(Change::Part(
                Some(expression::natural(text)?)
                    .filter(|f| f.bits() > 0)
                    .ok_or_else(|| Refusal::because("F must be at least 1"))?,
            ))?,
            Field::Multiplier if text.trim().eq_ignore_ascii_case("none") => {
                self.change(Change::Multiplier(None))?
            }
            Field::Multiplier => {
                self.change(Change::Multiplier(Some(expression::natural(text)?)))?
            }
            Field::Witness => {
                let (prime, base) = text
                    .split_once(':')
                    .map_or((None, text), |(prime, base)| (Some(prime), base));
                let prime = prime.map(expression::natural).transpose()?;
                if prime.as_ref().is_some_and(|prime| {
                    !self
                        .rule()
                        .is_some_and(|rule| rule.premises().contains(&prime))
                }) {
                    return Err(Refusal::because("that is not one of the primes of F"));
                }
                self.change(Change::Witness {
                    prime,
                    base: expression::natural(base)?,
                })?;
            }
            Field::Save => self.save(text, shared)?,
            Field::Open => {
                let path = shared.path(text)?;
                path.metadata().map_err(|error| {
                    Refusal::because(format!("cannot open {}: {error}", files::name(&path)))
                })?;
                self.start(Request::from(Source::Path(path)));
            }
            _ => return Err(Refusal::not_here(text)),
        }
        Ok(())
    }

    fn neighbour(&self, is_up: bool) -> String {
        entry(&neighbour(&self.main_number(), is_up))
    }

    fn draw(&mut self, surface: &mut Surface, areas: Areas, _: &Shared) {
        view::draw(self, surface, areas);
    }

    fn theorem(&self) -> Instance {
        let (n, part) = (self.selected_number(), self.part());
        let mut numbers = vec![("N", &n)];
        let theorem = match self.rule() {
            Some(Rule::LucasLehmer { p }) => {
                return theorem_with(Theorem::LucasLehmer, &[("p", &big(*p))]);
            }
            Some(Rule::Pepin) => {
                return theorem_with(
                    Theorem::Pepin,
                    &[("k", &big(n.bits().saturating_sub(1).max(1).ilog2().into()))],
                );
            }
            Some(Rule::Proth { witness }) => {
                return theorem_with(Theorem::Proth, &[("N", &n), ("a", witness)]);
            }
            Some(Rule::NMinusOne(rule)) => {
                numbers.extend(
                    part.iter()
                        .map(|f| ("F", f))
                        .chain(rule.common_witness().map(|a| ("a", a))),
                );
                if let Bound::CubeRoot { m, .. } = &rule.bound {
                    numbers.push(("m", m));
                    Theorem::CubeRoot
                } else {
                    Theorem::SquareRoot
                }
            }
            // The note has no theorem for these two, which bound the size of a group by an order in it.
            Some(Rule::Curve(_) | Rule::NPlusOne(_)) => {
                return theorem_with(Theorem::OrderDividesSize, &[]);
            }
            _ => Theorem::SquareRoot,
        };
        theorem_with(theorem, &numbers)
    }

    fn numbers(&self) -> Vec<Named> {
        let conditions = self.node().map_or(&[][..], Node::conditions);
        let n = self.selected_number();
        let long = conditions
            .iter()
            .flat_map(|condition| explain::certificate::values(&n, &condition.requirement))
            .filter(|value| value.number.bits() > 79 && value.number != n.clone().into());
        std::iter::once(named_number("N", self.selected_number()))
            .chain(
                long.take(40)
                    .map(|value| named_number(value.name, &value.number)),
            )
            .collect()
    }

    fn examples(&self, pane: PaneId) -> Vec<Example> {
        scene::examples(pane)
            .into_iter()
            .chain(standard_examples())
            .collect()
    }
}
