//! Times the release binary beside its peers, one thread each. `docs/performance.md` has the method.
//!
//! `cargo bench -- [lucas-lehmer] [certificates] [factoring] [explorer] [--mlucas PATH]`

mod certificates;
mod explorer;
mod lucas_lehmer;
mod measure;
#[path = "../../tests/support/pty.rs"]
mod pty;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
struct Arguments {
    /// All of them, if none is named
    parts: Vec<Part>,
    /// The Mlucas binary
    #[arg(long)]
    mlucas: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    LucasLehmer,
    Certificates,
    Factoring,
    Explorer,
}

fn main() -> Result<()> {
    let Arguments { parts, mlucas, .. } = Arguments::parse();
    let mlucas = mlucas.map(std::fs::canonicalize).transpose()?;
    for part in if parts.is_empty() {
        Part::value_variants()
    } else {
        &parts
    } {
        match part {
            Part::LucasLehmer => lucas_lehmer::run(mlucas.as_deref())?,
            Part::Certificates => certificates::prove_and_verify()?,
            Part::Factoring => certificates::factor()?,
            Part::Explorer => explorer::run()?,
        }
    }
    Ok(())
}
