//! How soon the explorer answers, in a pseudo-terminal of 200×60.

use std::fs;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use portable_pty::CommandBuilder;

use crate::measure::{PROGRAM, heading, peak_megabytes, quantile};
use crate::pty::Pty;

const KEYS_IN_EACH_PANE: usize = 300;
/// Every frame ends by hiding the cursor.
const END_OF_FRAME: &[u8] = b"\x1b[?25l";
const QUIET: Duration = Duration::from_millis(8);

const RUNNING: &str = "lucas 6972593 end";
const DOWN_AND_ACROSS: &[&str] = &["\x1b[6~", "l", "j", "\x1b[6~", " "];

const STEPS: &[&str] = &[" ", " ", "j", "b"];

/// Each view at a large size, as the arguments of `explore`, with the keys that are timed in it.
const CASES: &[(&str, &[&str])] = &[
    ("group 1000003", DOWN_AND_ACROSS),
    ("group 1000003 view=generators step=end", DOWN_AND_ACROSS),
    ("group 1000003 view=units", DOWN_AND_ACROSS),
    ("group 1000003 view=picture", DOWN_AND_ACROSS),
    ("orders 1000003", STEPS),
    ("orders 1000003 view=map", DOWN_AND_ACROSS),
    ("cosets 1000003 -1", &[" "]),
    ("fermat 1000003", STEPS),
    ("fermat 1000003 view=shuffle", STEPS),
    ("fermat 1000003 view=strong", STEPS),
    ("fermat 1000003 view=numbers", DOWN_AND_ACROSS),
    ("fermat 1000003 view=picture", DOWN_AND_ACROSS),
    ("kn 1000003", STEPS),
    ("kn 127", STEPS),
    ("lucas 127", &[" ", " ", "b"]),
    (RUNNING, &["h", "l"]),
    ("certs ed25519-l", &["j", " ", "k", "b"]),
    ("theorems 2.1 n=1000003", &["j", "j", "k"]),
];

fn open(arguments: &str) -> Pty {
    let mut command = CommandBuilder::new(PROGRAM);
    command.args(arguments.split_whitespace());
    command.env("COLORTERM", "truecolor");
    Pty::run(command, 200, 60)
}

fn milliseconds(from: Instant, to: Instant) -> f64 {
    to.saturating_duration_since(from).as_secs_f64() * 1e3
}

fn key_times(pty: &mut Pty, keys: &[&str]) -> Vec<f64> {
    let time = |key: &&str| {
        while pty.skip_output(QUIET).is_some() {}
        let start = Instant::now();
        pty.send(key);
        let mut pieces = std::iter::from_fn(|| pty.skip_output(Duration::from_secs(5)));
        let ends_frame = |(_, bytes): &(Instant, Vec<u8>)| {
            bytes
                .windows(END_OF_FRAME.len())
                .any(|part| part == END_OF_FRAME)
        };
        pieces
            .find(ends_frame)
            .map_or(f64::INFINITY, |(end, _)| milliseconds(start, end))
    };
    keys.iter()
        .cycle()
        .take(KEYS_IN_EACH_PANE)
        .map(time)
        .collect()
}

pub fn run() -> Result<()> {
    heading(
        "Key to frame, ms, with a run in the background",
        &["explore", "median", "99th percentile", "peak MB"],
    );
    // A run of its own keeps one core as busy as a run in the Lucas pane would.
    let mut background = open(&format!("explore {RUNNING}"));
    background.wait_for("iterations");
    for (scene, keys) in CASES {
        while background.skip_output(Duration::ZERO).is_some() {}
        let mut pty = open(&format!("explore {scene}"));
        pty.wait_for("q quit");
        std::thread::sleep(Duration::from_secs(1));
        let times = key_times(&mut pty, keys);
        let memory = pty
            .child
            .process_id()
            .and_then(peak_megabytes)
            .unwrap_or(f64::NAN);
        println!(
            "| `{scene}` | {:.1} | {:.1} | {memory:.0} |",
            quantile(&times, 0.5),
            quantile(&times, 0.99)
        );
    }
    drop(background);

    let first_frame = |_| {
        let start = Instant::now();
        milliseconds(
            start,
            open("").wait_until("a frame", |pty| pty.screen().contents().contains("q quit")),
        )
    };
    println!(
        "\nFirst frame, slowest of 20: {:.0} ms",
        (0..20).map(first_frame).fold(0.0, f64::max)
    );
    for (scene, working) in [
        (RUNNING, "iterations"),
        ("group M521*M607", "curves tried"),
        ("certs 10^999+7", "curve step"),
    ] {
        let mut pty = open(&format!("explore {scene}"));
        pty.wait_for(working);
        std::thread::sleep(Duration::from_secs(1));
        while pty.receive(QUIET).is_some() {}
        let process = pty.child.process_id().context("no process")?;
        let start = Instant::now();
        let shown = pty
            .send("\x1b")
            .wait_until("the end", |pty| !pty.screen().contents().contains(working));
        std::thread::sleep(Duration::from_millis(100).saturating_sub(start.elapsed()));
        let before = processor_ticks(process)?;
        std::thread::sleep(Duration::from_secs(3));
        let ticks = processor_ticks(process)? - before;
        println!(
            "Esc in `{scene}`: {:.0} ms; then {ticks} ticks of processor time from 0.1 s to 3.1 s",
            milliseconds(start, shown)
        );
    }
    Ok(())
}

fn processor_ticks(process: u32) -> Result<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/stat"))?;
    status
        .split_whitespace()
        .skip(13)
        .take(2)
        .map(|field| Ok(field.parse::<u64>()?))
        .sum()
}
