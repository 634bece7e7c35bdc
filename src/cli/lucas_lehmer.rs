//! `lucas-lehmer`.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use num_traits::ToPrimitive;
use serde_json::{Value, json};

use super::arguments::LucasLehmer;
use super::output::{Output, Status, decimal};
use super::progress::watched;
use crate::formats::{checkpoint, expression, files};
use crate::math::arithmetic::decimal::{short, subscript};
use crate::math::control::{Control, Count, Stopped};
use crate::math::primality::lucas_lehmer::{self, Ending};
use crate::math::primality::run::{Run, State};
use crate::math::verdict::Verdict;

const SHORTEST_SAVE_INTERVAL: Duration = Duration::from_secs(2);
/// The run gets at least this many times as long as saving takes.
const WORK_PER_SAVE: u32 = 200;
/// A JSON trace is held in memory whole.
const MOST_TRACED_BITS: u64 = 1 << 30;

pub fn run(arguments: &LucasLehmer, output: &mut Output) -> Result<Status> {
    let p = lucas_lehmer::exponent(&expression::natural(&arguments.p)?)?;
    let asked = arguments
        .iterations
        .as_deref()
        .map(expression::natural)
        .transpose()
        .context("in --iterations")?;
    let target = asked
        .as_ref()
        .and_then(ToPrimitive::to_u64)
        .unwrap_or(u64::MAX)
        .min(p - 2);
    let path = arguments.checkpoint.as_deref();
    let start = path
        .map(|path| saved_state(path, p, target))
        .transpose()?
        .flatten()
        .unwrap_or_else(|| State::first(p));
    let mut json = json!({ "p": decimal(p), "verdict": Verdict::Undecided.to_string(), "res64": null, "iterations": "0", "factor": null });
    let wants_terms = p > 2 && (arguments.trace || asked.is_some());
    if let Some(ending) = Ending::without_a_run(p).filter(|_| !wants_terms) {
        return Ok(conclude(&ending, json, output));
    }

    let mut session = Session {
        run: Run::resume(start),
        target,
        path,
        saved_at: Instant::now(),
        interval: SHORTEST_SAVE_INTERVAL,
    };
    if arguments.trace {
        ensure!(
            !output.is_json || p * target <= MOST_TRACED_BITS,
            "this trace is too long for JSON; use --iterations, or leave out --json"
        );
        json["trace"] = session.trace(output)?;
    } else {
        watched(None, |control| {
            session
                .stop_on_signals(control)
                .and_then(|()| session.advance_to(target, control))
        })?;
    }
    session.save()?;
    let state = session.run.state();
    (json["res64"], json["iterations"]) = (state.res64().into(), decimal(state.step));
    output.line(format!(
        "res64 of S{} is {}",
        subscript(state.step),
        state.res64()
    ));
    if state.step == state.last_step() {
        return Ok(conclude(&Ending::of(state, &Control::new())?, json, output));
    }
    let saved = path
        .map(|path| format!(" The run is saved in {}.", files::name(path)))
        .unwrap_or_default();
    output.line(format!(
        "Stopped after {} of {} iterations, so 2^{p} − 1 is undecided.{saved}",
        state.step,
        state.last_step()
    ));
    output.json(|| json);
    Ok(if state.step == target || output.is_closed() {
        Status::Done
    } else {
        Status::Undecided
    })
}

fn saved_state(path: &Path, p: u64, target: u64) -> Result<Option<State>> {
    let state = checkpoint::load_for(path, p)
        .with_context(|| format!("cannot resume from {}", files::name(path)))?;
    let step = state.as_ref().map_or(0, |state| state.step);
    ensure!(
        step <= target,
        "{} is already at iteration {step}, past --iterations {target}",
        files::name(path)
    );
    files::check_writable(path).with_context(|| format!("cannot write {}", files::name(path)))?;
    Ok(state)
}

fn conclude(ending: &Ending, mut json: Value, output: &mut Output) -> Status {
    output.line(ending);
    (json["verdict"], json["factor"]) = (
        ending.verdict().to_string().into(),
        ending.factor().map(decimal).into(),
    );
    output.json(|| json);
    ending.verdict().into()
}

/// A run with its checkpoint.
struct Session<'a> {
    run: Run,
    target: u64,
    path: Option<&'a Path>,
    saved_at: Instant,
    interval: Duration,
}

impl Session<'_> {
    fn stop_on_signals(&self, control: &Control) -> Result<()> {
        for &signal in signal_hook::consts::TERM_SIGNALS
            .iter()
            .filter(|_| self.path.is_some())
        {
            signal_hook::flag::register(signal, control.cancel_flag())?;
        }
        Ok(())
    }

    fn save(&mut self) -> Result<()> {
        let began = Instant::now();
        if let Some(path) = self.path {
            checkpoint::save(path, self.run.state())
                .with_context(|| format!("cannot write {}", files::name(path)))?;
        }
        (self.saved_at, self.interval) = (
            Instant::now(),
            SHORTEST_SAVE_INTERVAL.max(began.elapsed() * WORK_PER_SAVE),
        );
        Ok(())
    }

    /// Returns early, with the run where it got to, if it is cancelled.
    fn advance_to(&mut self, step: u64, control: &Control) -> Result<()> {
        let count = Count::start("iterations", self.run.state().step, self.target);
        let until_save = |session: &Self| {
            control.with_time_limit(session.interval.saturating_sub(session.saved_at.elapsed()))
        };
        while self.run.advance_to(step, count, &until_save(self)) == Err(Stopped::OutOfTime) {
            self.save()?;
        }
        Ok(())
    }

    fn trace(&mut self, output: &mut Output) -> Result<Value> {
        let (control, mut terms) = (Control::new(), Vec::new());
        self.stop_on_signals(&control)?;
        loop {
            let State { step, residue, .. } = self.run.state();
            output.line(format!("S{} = {}", subscript(step), short(residue)));
            output.show();
            terms.extend(output.is_json.then(|| decimal(residue)));
            let next = step + 1;
            if next > self.target || output.is_closed() || control.check().is_err() {
                return Ok(terms.into());
            }
            self.advance_to(next, &control)?;
        }
    }
}
