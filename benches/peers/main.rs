//! Times the release binary beside its peers, one thread each. `docs/performance.md` has the method.
//!
//! `cargo bench -- [PART]… [--long] [--rows NAME,…] [--count N] [--mlucas PATH]`

mod certificates;
mod explorer;
mod factoring;
mod gp;
mod lucas_lehmer;
mod measure;
mod n_plus_one;
mod powers;
mod proth;
#[path = "../../tests/support/pty.rs"]
mod pty;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use measure::Scope;

#[derive(Parser)]
struct Arguments {
    /// All of them, if none is named
    parts: Vec<Part>,
    #[command(flatten)]
    scope: Scope,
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
    Proth,
    Powers,
    Certificates,
    NPlusOne,
    Factoring,
    Explorer,
}

fn main() -> Result<()> {
    let Arguments {
        parts,
        scope,
        mlucas,
        ..
    } = Arguments::parse();
    let mlucas = mlucas.map(std::fs::canonicalize).transpose()?;
    for part in if parts.is_empty() {
        Part::value_variants()
    } else {
        &parts
    } {
        match part {
            Part::LucasLehmer => lucas_lehmer::run(&scope, mlucas.as_deref())?,
            Part::Proth => proth::run(&scope)?,
            Part::Powers => powers::run(&scope)?,
            Part::Certificates => certificates::run(&scope)?,
            Part::NPlusOne => n_plus_one::run(&scope)?,
            Part::Factoring => factoring::run(&scope)?,
            Part::Explorer => explorer::run()?,
        }
    }
    Ok(())
}
