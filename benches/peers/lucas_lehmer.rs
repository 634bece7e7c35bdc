//! Microseconds an iteration, beside GMP and Mlucas.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::measure::{Timed, best_of, heading, memory_of, primelens, timed};

/// The first terms are short, and GMP would square them in no time.
const WARM_UP: u64 = 40;
const SMALLEST_FOR_MLUCAS: u64 = 86_243;

struct Case {
    p: u64,
    iterations: u64,
    runs: usize,
}

const CASES: [Case; 6] = [
    Case {
        p: 4_423,
        iterations: 4_400,
        runs: 60,
    },
    Case {
        p: 21_701,
        iterations: 21_000,
        runs: 5,
    },
    Case {
        p: 86_243,
        iterations: 10_000,
        runs: 3,
    },
    Case {
        p: 216_091,
        iterations: 3_000,
        runs: 3,
    },
    Case {
        p: 1_257_787,
        iterations: 1_000,
        runs: 3,
    },
    Case {
        p: 6_972_593,
        iterations: 200,
        runs: 3,
    },
];

pub fn run(mlucas: Option<&Path>) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (source, gmp) = (
        concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/benches/peers/gmp_lucas_lehmer.c"
        ),
        folder.path().join("gmp"),
    );
    timed(
        Command::new("cc")
            .args(["-O2", source, "-lgmp", "-o"])
            .arg(&gmp),
    )?;
    ensure!(gmp.exists(), "the GMP peer needs cc and libgmp-dev");
    heading(
        "Lucas–Lehmer, µs an iteration",
        &[
            "p",
            "primelens",
            "GMP",
            "GMP ÷ primelens",
            "Mlucas",
            "Mlucas ÷ primelens",
            "peak MB",
        ],
    );
    for case @ Case { p, .. } in CASES {
        let ours = |steps| primelens(&format!("lucas-lehmer {p} --iterations {steps}"));
        let theirs = |steps: u64| {
            let mut command = Command::new(&gmp);
            command.args([p.to_string(), steps.to_string()]);
            command
        };
        let (ours_timed, gmp_timed) = (case.one_iteration(ours)?, case.one_iteration(theirs)?);
        ensure!(
            ours_timed.output.contains(gmp_timed.output.trim()),
            "the residues differ at p = {p}"
        );
        let [us, them] = [ours_timed, gmp_timed].map(|timed| timed.seconds * 1e6);
        let mlucas = mlucas
            .filter(|_| p >= SMALLEST_FOR_MLUCAS)
            .map(|path| mlucas_microseconds(path, p))
            .transpose()?;
        let mlucas = mlucas.map_or(" | ".into(), |time| format!("{time:.0} | {:.1}", time / us));
        println!(
            "| {p} | {us:.1} | {them:.1} | {:.1} | {mlucas} | {:.0} |",
            them / us,
            memory_of(&mut ours(case.iterations))?
        );
    }
    println!(
        "\nPeak at p = 136279841: {:.0} MB",
        memory_of(&mut primelens("lucas-lehmer 136279841 --iterations 40"))?
    );
    Ok(())
}

impl Case {
    /// The difference of a long and a short run, which leaves out starting up.
    fn one_iteration(&self, command: impl Fn(u64) -> Command) -> Result<Timed> {
        let (short, long) = (
            best_of(self.runs, &mut command(WARM_UP))?,
            best_of(self.runs, &mut command(self.iterations))?,
        );
        Ok(Timed {
            seconds: (long.seconds - short.seconds) / (self.iterations - WARM_UP) as f64,
            ..long
        })
    }
}

/// Its self-test tries each of its radix sets, and writes the best time to `mlucas.cfg`.
fn mlucas_microseconds(binary: &Path, p: u64) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    timed(
        Command::new(binary)
            .args(["-m", &p.to_string(), "-iters", "1000"])
            .current_dir(folder.path()),
    )?;
    let report = fs::read_to_string(folder.path().join("mlucas.cfg"))?;
    let milliseconds = report
        .split("msec/iter =")
        .nth(1)
        .and_then(|rest| rest.split_whitespace().next());
    Ok(milliseconds
        .context("Mlucas reported no time")?
        .parse::<f64>()?
        * 1e3)
}
