//! Running a command, and reading its time and memory.

use std::fs;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_primelens");

pub struct Timed {
    pub seconds: f64,
    pub output: String,
}

pub fn primelens(arguments: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments.split_whitespace())
        .env("RAYON_NUM_THREADS", "1");
    command
}

/// Status 1 is a verdict of composite, and no failure.
pub fn timed(command: &mut Command) -> Result<Timed> {
    let start = Instant::now();
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(
        matches!(output.status.code(), Some(0 | 1)),
        "{command:?} failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(Timed {
        seconds,
        output: String::from_utf8_lossy(&output.stdout).into(),
    })
}

pub fn best_of(runs: usize, command: &mut Command) -> Result<Timed> {
    let all = (0..runs)
        .map(|_| timed(command))
        .collect::<Result<Vec<_>>>()?;
    all.into_iter()
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
        .context("no run")
}

/// The peak resident megabytes of a live process, as Linux reports them.
pub fn peak_megabytes(process: u32) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kibibytes: f64 = status
        .split("VmHWM:")
        .nth(1)?
        .split_whitespace()
        .next()?
        .parse()
        .ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

/// A run of its own, since watching would disturb the timing.
pub fn memory_of(command: &mut Command) -> Result<f64> {
    let (mut child, mut peak) = (command.stdout(Stdio::null()).spawn()?, f64::NAN);
    while child.try_wait()?.is_none() {
        peak = peak_megabytes(child.id()).map_or(peak, |now| now.max(peak));
        std::thread::sleep(Duration::from_millis(1));
    }
    Ok(peak)
}

pub fn quantile(values: &[f64], fraction: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[((sorted.len() - 1) as f64 * fraction).round() as usize]
}

pub fn heading(title: &str, columns: &[&str]) {
    println!(
        "\n{title}\n\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}
