//! Proving, checking and factoring, beside PARI/GP.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::measure::{best_of, heading, memory_of, primelens, quantile, timed};

const PRIMES_OF_EACH_SIZE: u32 = 5;
const PRODUCTS: u32 = 40;

fn gp(script: &str) -> Result<Vec<String>> {
    let file = tempfile::NamedTempFile::new()?;
    fs::write(&file, format!("default(nbthreads, 1)\n{script}\nquit\n"))?;
    let output = timed(
        Command::new("gp")
            .args(["-q", "-f", "-s", "1G"])
            .arg(file.path()),
    )?
    .output;
    Ok(output.lines().map(String::from).collect())
}

/// The value of `call`, and gp's own measure of the seconds that it took.
fn gp_timed(setup: &str, call: &str) -> Result<(String, f64)> {
    let lines = gp(&format!(
        "{setup}; t = getwalltime(); v = {call}; t = getwalltime() - t; print(v); print(t)"
    ))?;
    let [value, milliseconds] = <[String; 2]>::try_from(lines).ok().context("gp failed")?;
    Ok((value, milliseconds.parse::<f64>()? / 1e3))
}

pub fn prove_and_verify() -> Result<()> {
    let columns = [
        "digits",
        "`prove`",
        "`primecert`",
        "ratio",
        "slowest `prove`",
        "peak MB",
        "`verify`",
        "`primecertisvalid`",
        "ratio",
    ];
    heading(
        "Certificates, mean seconds over five random primes",
        &columns,
    );
    let file = tempfile::NamedTempFile::new()?;
    for digits in [100, 200, 300, 500] {
        let primes = gp(&format!(
            "setrand({digits}); for(i = 1, {PRIMES_OF_EACH_SIZE}, print(randomprime([10^{}, 10^{digits}])))",
            digits - 1
        ))?;
        let mut rows = Vec::new();
        for n in &primes {
            let (proof, (certificate, primecert)) = (
                timed(&mut primelens(&format!("prove {n}")))?,
                gp_timed("", &format!("primecert({n})"))?,
            );
            fs::write(&file, &certificate)?;
            let check = best_of(3, primelens("verify").arg(file.path()))?;
            let (validity, mut is_valid) =
                gp_timed(&format!("c = {certificate}"), "primecertisvalid(c)")?;
            for _ in 1..3 {
                is_valid =
                    is_valid.min(gp_timed(&format!("c = {certificate}"), "primecertisvalid(c)")?.1);
            }
            ensure!(
                proof.output.contains("steps")
                    && check.output.contains("1 prime")
                    && validity == "1",
                "{n} was not proved"
            );
            rows.push([proof.seconds, primecert, check.seconds, is_valid]);
        }
        let [prove, primecert, verify, is_valid] = [0, 1, 2, 3]
            .map(|column| rows.iter().map(|row| row[column]).sum::<f64>() / rows.len() as f64);
        let (slowest, memory) = (
            rows.iter().map(|row| row[0]).fold(0.0, f64::max),
            memory_of(&mut primelens(&format!("prove {}", primes[0])))?,
        );
        println!(
            "| {digits} | {prove:.3} | {primecert:.3} | {:.2} | {slowest:.2} | {memory:.0} | {verify:.3} | {is_valid:.3} | {:.2} |",
            prove / primecert,
            verify / is_valid
        );
    }
    let mut slowest: f64 = 0.0;
    for name in include_str!("../../assets/standard-primes.txt")
        .lines()
        .filter_map(|line| line.split(' ').next())
    {
        for format in ["json", "coq", "mpu", "pari", "primo"] {
            slowest = slowest
                .max(timed(&mut primelens(&format!("prove {name} --format {format}")))?.seconds);
        }
    }
    println!("\nThe slowest of the standard primes, in any format: {slowest:.2} s");
    Ok(())
}

pub fn factor() -> Result<()> {
    heading(
        "Products of two 20-digit primes, seconds over 40",
        &["", "median", "slowest"],
    );
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for n in gp(&format!(
        "setrand(20); for(i = 1, {PRODUCTS}, print(randomprime([10^19, 10^20]) * randomprime([10^19, 10^20])))"
    ))? {
        let (group, (size, seconds)) = (
            timed(&mut primelens(&format!("group {n}")))?,
            gp_timed("", &format!("znstar({n}).no"))?,
        );
        ensure!(group.output.contains(&size), "the sizes differ for {n}");
        ours.push(group.seconds);
        theirs.push(seconds);
    }
    for (name, times) in [("`group`", ours), ("`znstar`", theirs)] {
        println!(
            "| {name} | {:.3} | {:.3} |",
            quantile(&times, 0.5),
            quantile(&times, 1.0)
        );
    }
    Ok(())
}
