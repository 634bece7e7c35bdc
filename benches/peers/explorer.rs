//! How soon the explorer answers, in a pseudo-terminal of 200×60.

use std::fs;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use portable_pty::CommandBuilder;

use crate::measure::{PROGRAM, heading, peak_megabytes, quantile};
use crate::pty::Pty;

const KEYS_IN_EACH_PANE: usize = 400;
/// Every frame ends by hiding the cursor.
const END_OF_FRAME: &[u8] = b"\x1b[?25l";
const QUIET: Duration = Duration::from_millis(15);

const RUNNING: &str = "lucas 6972593 end";
const DOWN_AND_ACROSS: &[&str] = &["\x1b[6~", "l", "j", "\x1b[6~", " "];

struct Case {
    name: &'static str,
    /// The keys that lead there from the running Lucas pane.
    route: &'static str,
    keys: &'static [&'static str],
}

const CASES: [Case; 10] = [
    Case {
        name: "Group",
        route: "1n1000003\r",
        keys: DOWN_AND_ACROSS,
    },
    Case {
        name: "Group, picture",
        route: "1n1000003\rz",
        keys: DOWN_AND_ACROSS,
    },
    Case {
        name: "Orders",
        route: "2n1000003\rv",
        keys: DOWN_AND_ACROSS,
    },
    Case {
        name: "Cosets",
        route: "3n1000003\rg-1\r",
        keys: &[" "],
    },
    Case {
        name: "Fermat",
        route: "4n1000003\r",
        keys: DOWN_AND_ACROSS,
    },
    Case {
        name: "Fermat, picture",
        route: "4n1000003\rz",
        keys: DOWN_AND_ACROSS,
    },
    Case {
        name: "Kₙ",
        route: "5n1000003\r",
        keys: &["j", " ", "j", "b"],
    },
    Case {
        name: "Lucas",
        route: "6",
        keys: &["h", "l"],
    },
    Case {
        name: "Certs",
        route: "7ned25519-l\r",
        keys: &["j", "j", "k", "k"],
    },
    Case {
        name: "Theorems",
        route: "8n1000003\r",
        keys: &[" "],
    },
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
        "Key to frame, ms, at n = 1,000,003 with a run in the background",
        &["pane", "median", "99th percentile", "peak MB"],
    );
    for Case { name, route, keys } in CASES {
        let mut pty = open(&format!("explore {RUNNING}"));
        pty.wait_for("iterations").send(route);
        std::thread::sleep(Duration::from_secs(2));
        let (times, memory) = (
            key_times(&mut pty, keys),
            pty.child
                .process_id()
                .and_then(peak_megabytes)
                .unwrap_or(f64::NAN),
        );
        println!(
            "| {name} | {:.1} | {:.1} | {memory:.0} |",
            quantile(&times, 0.5),
            quantile(&times, 0.99)
        );
    }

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
        ("certs 10^499+153", "curve step"),
    ] {
        let mut pty = open(&format!("explore {scene}"));
        pty.wait_for(working);
        std::thread::sleep(Duration::from_secs(1));
        while pty.receive(QUIET).is_some() {}
        let (process, start) = (
            pty.child.process_id().context("no process")?,
            Instant::now(),
        );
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
