//! `pepin` and `proth`.

use std::path::Path;

use anyhow::{Result, anyhow};
use num_bigint::BigUint;
use serde_json::{Value, json};

use super::output::{Output, Status, decimal};
use super::progress::watched;
use super::session::{self, LongRun, Session};
use crate::explain;
use crate::explain::proth::Test;
use crate::formats::checkpoint::ProthRun;
use crate::formats::expression;
use crate::math::arithmetic::gerbicz::HalfPower;
use crate::math::arithmetic::low_word;
use crate::math::arithmetic::proth_form::ProthForm;
use crate::math::control::{Control, Count, Unit, Work};
use crate::math::primality::evidence::Evidence;
use crate::math::primality::proth::{self, NotOfTheForm, Outcome};
use crate::math::verdict::Verdict;

struct Run {
    form: ProthForm,
    base: BigUint,
    power: HalfPower,
}

impl LongRun for Run {
    const UNIT: Unit = Unit::Squarings;

    fn step(&self) -> u64 {
        self.power.state().present.step
    }

    fn advance_to(&mut self, target: u64, count: Count, control: &Control) -> Work<()> {
        self.power.advance_to(target, count, control)
    }

    fn checkpoint(&self) -> Vec<u8> {
        let run = ProthRun {
            form: self.form.clone(),
            base: self.base.clone(),
            state: self.power.state().clone(),
        };
        run.encode()
    }

    fn setbacks(&self) -> u32 {
        self.power.setbacks
    }
}

fn refusal(fault: NotOfTheForm) -> anyhow::Error {
    anyhow!("{}", explain::proth::not_of_the_form(&fault))
}

pub fn pepin(k: &str, checkpoint: Option<&Path>, output: &mut Output) -> Result<Status> {
    let k = expression::natural(k)?;
    let form = proth::fermat_form(&k).map_err(refusal)?;
    decide(
        Test::Pepin,
        &form,
        json!({ "k": decimal(k) }),
        checkpoint,
        output,
    )
}

pub fn proth(n: &str, checkpoint: Option<&Path>, output: &mut Output) -> Result<Status> {
    let n = expression::natural(n)?;
    let form = proth::proth_form(&n).map_err(refusal)?;
    let json = json!({ "n": output.is_json.then(|| decimal(n)) });
    decide(Test::Proth, &form, json, checkpoint, output)
}

fn decide(
    test: Test,
    form: &ProthForm,
    mut json: Value,
    path: Option<&Path>,
    output: &mut Output,
) -> Result<Status> {
    let saved = session::saved(path, |path| ProthRun::load(path, form))?;
    let is_resumed = saved.is_some();
    let run = match saved {
        Some(ProthRun { form, base, state }) => Run {
            power: HalfPower::resume(&form.number(), state),
            form,
            base,
        },
        None => match watched(None, |control| start(test, form, control))? {
            Ok(run) => run,
            Err(evidence) => {
                return Ok(report(
                    test,
                    form,
                    &Outcome::Composite(evidence),
                    json,
                    output,
                ));
            }
        },
    };
    let mut session = Session::new(run, form.last_step(), path);
    if is_resumed {
        session.tell_of_resuming(output);
    }
    let has_arrived = watched(None, |control| {
        session.stop_on_signals(control)?;
        session.advance_to(form.last_step(), control)
    })?;
    session.save()?;
    session.tell_of_setbacks(output);

    let present = &session.run.power.state().present;
    if has_arrived {
        let outcome = Outcome::of(form, session.run.base.clone(), present.residue.clone());
        return Ok(report(test, form, &outcome, json, output));
    }
    let file = session.file_name();
    output.say(explain::proth::stopped(
        test,
        form,
        present.step,
        file.as_deref(),
    ));
    json["verdict"] = Verdict::Undecided.to_string().into();
    json["squarings"] = decimal(present.step);
    output.json(|| json);
    Ok(Status::Undecided)
}

/// A new run, unless the search for its base shows N composite.
fn start(test: Test, form: &ProthForm, control: &Control) -> Work<Result<Run, Evidence>> {
    let base = match test {
        Test::Pepin => proth::pepin_base(form),
        Test::Proth => match proth::proth_base(form, control)? {
            Ok(base) => base,
            Err(evidence) => return Ok(Err(evidence)),
        },
    };
    Ok(Ok(Run {
        power: HalfPower::start(&form.number(), &base, control)?,
        form: form.clone(),
        base,
    }))
}

fn report(
    test: Test,
    form: &ProthForm,
    outcome: &Outcome,
    mut json: Value,
    output: &mut Output,
) -> Status {
    json["verdict"] = outcome.verdict().to_string().into();
    match outcome {
        Outcome::Prime { witness } => json["witness"] = decimal(witness),
        Outcome::Composite(evidence) => {
            json["reason"] = explain::evidence::reason(&form.number(), evidence)
                .to_string()
                .into();
            json["factor"] = evidence.factor().map(decimal).into();
            json["witness"] = evidence.witness().map(decimal).into();
            if let Evidence::EulerWitness { residue, .. } = evidence {
                json["res64"] = format!("{:016X}", low_word(residue)).into();
            }
        }
    }
    output.document(&explain::proth::report(test, form, outcome));
    output.json(|| json);
    outcome.verdict().into()
}
