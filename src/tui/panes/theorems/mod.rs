//! Pane 8: the map of theorems, each tried on the user's numbers.

mod catalogue;
mod view;

use crate::formats::expression;
use crate::formats::text::excerpt;
use crate::math::arithmetic::modular::reduce;
use crate::math::arithmetic::{big, neighbour};
use crate::math::primality::lucas_lehmer;
use crate::math::theorems::{Evaluation, Numbers, Theorem, Variable};
use crate::tui::jobs::{Job, Memo};
use crate::tui::keys::{Binding, Command, bind};
use crate::tui::legacy::Message;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::{self as scene, Example};
use crate::tui::legacy::{
    Areas, Instance, Named, Pane, PaneId, Reply, ask, entry, named_number, theorem_with,
};
use crate::tui::scene::{Field, Refusal, Scene, named};
use crate::tui::shared::{Facts, Shared};

const BINDINGS: &[Binding] = &[
    bind!("show me", "go to the pane that shows this theorem", Enter => Command::Accept),
    bind!("numbers", "change all of the numbers", 'e' => Command::Edit(Field::Numbers)),
    bind!("definitions", "the map, or the definitions and all of the working", 'v' => Command::View, 't' => Command::View),
    bind!("", "type the main number", 'n' => Command::Edit(Field::Main)),
    bind!("", "type a", 'a' => Command::Edit(Field::Element)),
    bind!("", "next or previous theorem", ' ' => Command::Step, 'b' => Command::Back),
];

pub struct Theorems {
    theorem: Theorem,
    is_reading: bool,
    /// Numbers typed for this theorem that no other pane has.
    own: Numbers,
    given: Numbers,
    evaluation: Memo<(Theorem, Numbers), Evaluation>,
}

impl Default for Theorems {
    fn default() -> Self {
        Self {
            theorem: Theorem::Fermat,
            is_reading: false,
            own: Numbers::new(),
            given: Numbers::new(),
            evaluation: Memo::default(),
        }
    }
}

/// Reads `n = 15, a = 2`. A negative element is reduced.
fn assignments(theorem: Theorem, text: &str, known: &Numbers) -> Result<Numbers, Refusal> {
    let (pieces, mut numbers) = (text.split('=').collect::<Vec<_>>(), Numbers::new());
    let letters = || {
        theorem
            .variables()
            .iter()
            .map(|variable| variable.letter())
            .collect::<Vec<_>>()
            .join(", ")
    };
    if pieces.len() < 2 {
        return Err(Refusal::because(format!(
            "write each number after its letter and =; this theorem has {}",
            letters()
        )));
    }
    let mut letter = pieces[0].trim();
    for (index, piece) in pieces.iter().enumerate().skip(1) {
        let (value, next) = if index + 1 < pieces.len() {
            piece
                .trim_end()
                .rsplit_once([',', ';', ' '])
                .unwrap_or((piece, ""))
        } else {
            (*piece, "")
        };
        let variable = theorem
            .variables()
            .iter()
            .find(|variable| variable.letter().eq_ignore_ascii_case(letter));
        let &variable = variable.ok_or_else(|| {
            Refusal::because(format!(
                "this theorem has {}, but no {}",
                letters(),
                excerpt(letter)
            ))
        })?;
        let refusal =
            |error| Refusal::because(format!("in {letter}: {}", Refusal::from(error).message()));
        let integer =
            expression::integer(value.trim().trim_end_matches([',', ';'])).map_err(refusal)?;
        let modulus = numbers
            .get(&Variable::Modulus)
            .or(known.get(&Variable::Modulus))
            .filter(|n| variable == Variable::Element && n.bits() > 0);
        let number = integer
            .to_biguint()
            .or(modulus.map(|n| reduce(&integer, n)));
        numbers.insert(
            variable,
            number.ok_or_else(|| Refusal::because(format!("{letter} cannot be negative")))?,
        );
        letter = next;
    }
    Ok(numbers)
}

impl Theorems {
    fn select(&mut self, theorem: Theorem) {
        self.theorem = theorem;
        self.own.clear();
    }

    fn main(&self) -> Variable {
        self.theorem.variables()[0]
    }

    /// With those that the evaluation chose, once it has.
    fn numbers_in_use(&self) -> Numbers {
        self.evaluation.get().map_or_else(
            || self.given.clone(),
            |evaluation| evaluation.numbers.clone(),
        )
    }

    fn assign(&mut self, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        let typed = assignments(self.theorem, text, &self.given)?;
        // Numbers that suited the old main number would not suit a new one.
        let mut numbers = if typed.contains_key(&self.main()) {
            Numbers::new()
        } else {
            self.given.clone()
        };
        numbers.extend(typed);
        self.theorem.admit(&numbers).map_err(Refusal::because)?;
        self.own.clear();
        for (variable, number) in numbers {
            match variable {
                Variable::Modulus => shared.set_modulus(number),
                Variable::Element => shared.residue = Some(number),
                Variable::Exponent => shared.exponent = lucas_lehmer::exponent(&number).ok(),
                Variable::Candidate => shared.candidate = Some(number),
                _ => drop(self.own.insert(variable, number)),
            }
        }
        Ok(())
    }

    /// The pane that shows the theorem, with these numbers in it.
    fn demonstration(&self) -> Scene {
        let Scene {
            pane,
            entries: settings,
        } = catalogue::entry(self.theorem).shown_in.clone();
        let field = |(variable, number)| match variable {
            Variable::Modulus | Variable::Exponent | Variable::Candidate => {
                Some((Field::Main, entry(&number)))
            }
            Variable::FermatIndex => Some((Field::Main, format!("F{number}"))),
            Variable::Element => Some((Field::Element, entry(&number))),
            Variable::Doublings => Some((Field::Step, entry(&number))),
            Variable::Part => Some((Field::Part, entry(&number))),
            Variable::Witness => Some((Field::Witness, entry(&number))),
            Variable::Multiplier => Some((Field::Multiplier, entry(&number))),
            Variable::Second => Some((Field::Factor, entry(&number))),
            Variable::Surd | Variable::Power => None,
        };
        let mut entries: Vec<_> = self
            .numbers_in_use()
            .into_iter()
            .filter_map(field)
            .chain(settings)
            .collect();
        let numbers = self.numbers_in_use();
        if let (Some(a), Some(b)) = (
            numbers.get(&Variable::Element),
            numbers.get(&Variable::Surd),
        ) {
            entries.retain(|(field, _)| !matches!(field, Field::Ring | Field::Element));
            entries.extend([
                (Field::Ring, "kn".into()),
                (Field::Element, format!("({}, {})", entry(a), entry(b))),
            ]);
        }
        entries.sort_by_key(|(field, _)| (*field != Field::Ring, *field));
        Scene { pane, entries }
    }

    fn written(&self) -> String {
        self.numbers_in_use()
            .iter()
            .map(|(variable, number)| format!("{} = {}", variable.letter(), entry(number)))
            .collect::<Vec<_>>()
            .join(", ")
    }
}

impl Pane for Theorems {
    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn update(&mut self, shared: &mut Shared) -> Option<Message> {
        let chosen = [
            (Variable::Modulus, shared.modulus.clone()),
            (Variable::Element, shared.residue.clone()),
            (Variable::Exponent, shared.exponent.map(big)),
            (Variable::Candidate, shared.candidate.clone()),
        ];
        let chosen = chosen
            .into_iter()
            .filter_map(|(variable, number)| Some((variable, number?)));
        self.given = chosen
            .chain(self.own.clone())
            .filter(|(variable, _)| self.theorem.variables().contains(variable))
            .collect();
        if !self.given.contains_key(&self.main()) {
            self.given = assignments(
                self.theorem,
                &catalogue::entry(self.theorem).example,
                &Numbers::new(),
            )
            .expect("the built-in examples are tested");
        }
        self.evaluation.ask(
            &shared.jobs,
            (self.theorem, self.given.clone()),
            |(theorem, given), control| theorem.evaluate(&given, control),
        );
        None
    }

    fn jobs<'a>(&'a mut self, _: &'a mut Facts) -> Vec<&'a mut dyn Job> {
        vec![&mut self.evaluation]
    }

    fn command(&mut self, command: Command, _: &mut Shared) -> Reply {
        let (place, count) = (self.theorem as usize, Theorem::ALL.len());
        let current = |variable| {
            self.numbers_in_use()
                .get(&variable)
                .map(entry)
                .unwrap_or_default()
        };
        match command {
            Command::Accept => return Reply::Go(self.demonstration()),
            Command::Edit(field @ Field::Main) => {
                return ask(
                    field,
                    self.main().letter(),
                    "The theorem's main number. «e» changes all of them.",
                    current(self.main()),
                );
            }
            Command::Edit(field @ Field::Element) => {
                return ask(
                    field,
                    "a =",
                    "The element, or the witness.",
                    current(Variable::Element),
                );
            }
            Command::Edit(field) => {
                return ask(
                    field,
                    "numbers",
                    "Each number after its letter, as in n = 15, a = 2.",
                    self.written(),
                );
            }
            Command::View => self.is_reading ^= true,
            Command::Step => self.select(Theorem::ALL[(place + 1) % count]),
            Command::Back => self.select(Theorem::ALL[(place + count - 1) % count]),
            Command::Move(_) | Command::First | Command::Last => {
                self.select(Theorem::ALL[catalogue::map().moved(place, command)])
            }
            _ => {}
        }
        Reply::Nothing
    }

    fn click(&mut self, click: Click, _: &mut Shared) {
        if let Click::Item(place) = click {
            self.select(Theorem::ALL[place]);
        }
    }

    fn enter(&mut self, field: Field, text: &str, shared: &mut Shared) -> Result<(), Refusal> {
        match field {
            Field::Theorem => self.select(Theorem::numbered(text).ok_or_else(|| {
                Refusal::because(format!(
                    "{} is no theorem; they run from 2.1 to 6.5",
                    excerpt(text)
                ))
            })?),
            Field::Main => self.assign(&format!("{}={text}", self.main().letter()), shared)?,
            Field::Element => self.assign(&format!("a={text}"), shared)?,
            Field::Numbers => self.assign(text, shared)?,
            Field::View => self.is_reading = named(text, &[("map", false), ("text", true)])?,
            _ => return Err(Refusal::not_here(text)),
        }
        Ok(())
    }

    fn neighbour(&self, is_up: bool) -> String {
        entry(&neighbour(&self.given[&self.main()], is_up))
    }

    fn draw(&mut self, surface: &mut Surface, areas: Areas, _: &Shared) {
        view::draw(self, surface, areas);
    }

    fn theorem(&self) -> Instance {
        theorem_with(self.theorem, &[])
    }

    fn numbers(&self) -> Vec<Named> {
        self.numbers_in_use()
            .iter()
            .map(|(variable, number)| named_number(variable.letter(), number))
            .collect()
    }

    fn examples(&self, pane: PaneId) -> Vec<Example> {
        let catalogue::Entry {
            example,
            counterexample,
            ..
        } = catalogue::entry(self.theorem);
        let own = |(numbers, remark): (&String, &str)| Example {
            title: format!("{numbers}: {remark}"),
            scene: Scene::with(pane, Field::Numbers, numbers),
        };
        let own_examples = std::iter::once((example, "this theorem applies")).chain(
            counterexample
                .iter()
                .map(|numbers| (numbers, "a hypothesis fails")),
        );
        own_examples.map(own).chain(scene::examples(pane)).collect()
    }
}
