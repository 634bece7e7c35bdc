//! Factoring, beside PARI/GP.

use anyhow::{Result, ensure};

use crate::gp::{gp, gp_timed};
use crate::measure::{heading, primelens, quantile, timed};

const PRODUCTS: u32 = 40;

pub fn run() -> Result<()> {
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
