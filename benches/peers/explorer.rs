//! How soon the explorer answers, in a pseudo-terminal of 200×60.

use std::fs;
use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use portable_pty::CommandBuilder;

use crate::measure::{PROGRAM, heading, peak_megabytes, primelens, quantile};
use crate::pty::Pty;

const KEYS_IN_EACH_PANE: usize = 400;
/// Every frame ends by hiding the cursor.
const END_OF_FRAME: &[u8] = b"\x1b[?25l";
const QUIET: Duration = Duration::from_millis(15);

const DOWN_AND_ACROSS: &[&str] = &["\x1b[6~", "l", "j", "\x1b[6~", " "];
const CASES: [(&str, &[&str]); 10] = [
    ("group 1000003", DOWN_AND_ACROSS),
    ("group 1000003 view=picture", DOWN_AND_ACROSS),
    ("orders 1000003 view=map", DOWN_AND_ACROSS),
    ("cosets 1000003 -1", &[" "]),
    ("fermat 1000003", DOWN_AND_ACROSS),
    ("fermat 1000003 view=picture", DOWN_AND_ACROSS),
    ("kn 1000003", &["j", " ", "j", "b"]),
    ("lucas 1000003 1000", &["h", "l"]),
    ("certs 10^300+331", &["j", "j", "k", "k"]),
    ("theorems 4.9 n=1000003", &[" "]),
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

fn drain(pty: &mut Pty, quiet: Duration) {
    while pty.receive(quiet).is_some() {}
}

fn key_times(pty: &mut Pty, keys: &[&str]) -> Vec<f64> {
    let time = |key: &&str| {
        drain(pty, QUIET);
        pty.bytes.clear();
        let start = Instant::now();
        milliseconds(
            start,
            pty.send(key)
                .wait_until("a frame", |pty| pty.bytes.windows(END_OF_FRAME.len()).any(|bytes| bytes == END_OF_FRAME)),
        )
    };
    keys.iter().cycle().take(KEYS_IN_EACH_PANE).map(time).collect()
}

fn print_keys(scene: &str, pty: &mut Pty, keys: &[&str]) {
    let (times, memory) = (key_times(pty, keys), pty.child.process_id().and_then(peak_megabytes).unwrap_or(f64::NAN));
    println!("| `{scene}` | {:.1} | {:.1} | {memory:.0} |", quantile(&times, 0.5), quantile(&times, 0.99));
}

pub fn run() -> Result<()> {
    heading(
        "Key to frame, ms, while a long run takes one core",
        &["`explore`", "median", "99th percentile", "peak MB"],
    );
    let running = "lucas 6972593 end";
    print_keys(running, open(&format!("explore {running}")).wait_for("iterations"), &["h", "l"]);
    let mut load = primelens("lucas-lehmer 6972593").stdout(Stdio::null()).spawn()?;
    for (scene, keys) in CASES {
        let mut pty = open(&format!("explore {scene}"));
        drain(pty.wait_for("q quit"), Duration::from_secs(1));
        print_keys(scene, &mut pty, keys);
    }
    load.kill()?;
    load.wait()?;

    let first_frame = |_| {
        let start = Instant::now();
        milliseconds(start, open("").wait_until("a frame", |pty| pty.screen().contents().contains("q quit")))
    };
    println!("\nFirst frame, slowest of 20: {:.0} ms", (0..20).map(first_frame).fold(0.0, f64::max));
    for (scene, working) in
        [(running, "iterations"), ("group M521*M607", "curves tried"), ("certs 10^499+153", "curve step")]
    {
        let mut pty = open(&format!("explore {scene}"));
        pty.wait_for(working);
        std::thread::sleep(Duration::from_secs(1));
        drain(&mut pty, QUIET);
        let (process, start) = (pty.child.process_id().context("no process")?, Instant::now());
        let shown = pty.send("\x1b").wait_until("the end", |pty| !pty.screen().contents().contains(working));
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
    status.split_whitespace().skip(13).take(2).map(|field| Ok(field.parse::<u64>()?)).sum()
}
