//! Certificate files. Every format is read into the one model, and none is trusted.

pub mod bundle;
mod coq;
mod coq_lexer;
mod json;
mod mpu;
mod pari;
mod primo;
mod reader;
mod shapes;
#[cfg(test)]
mod tests;
mod write;

use std::fmt;
use std::path::Path;

pub use reader::ReadError;
pub use write::{LemmaName, write};

use super::text;
use crate::math::certificate::model::Certificate;
use crate::math::certificate::prover::options::Dialect;
use crate::math::control::Control;
use reader::{Allowance, Problem, Reader};

/// A format in which certificates are read and written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The format of primelens, which holds every kind of step.
    #[default]
    Json,
    /// A Coq file for the Coqprime library.
    Coq,
    /// The format of Math::Prime::Util.
    Mpu,
    /// What `primecert` returns in PARI/GP.
    Pari,
    /// Format 4 of Primo.
    Primo,
}

impl Format {
    pub(crate) const ALL: [Self; 5] = [Self::Json, Self::Coq, Self::Mpu, Self::Pari, Self::Primo];

    pub(crate) fn dialect(self) -> Dialect {
        match self {
            Self::Json => Dialect::Full,
            Self::Coq => Dialect::Coq,
            Self::Mpu => Dialect::Mpu,
            Self::Pari => Dialect::Pari,
            Self::Primo => Dialect::Primo,
        }
    }

    pub(crate) fn keyword(self) -> &'static str {
        ["json", "coq", "mpu", "pari", "primo"][self as usize]
    }

    /// The format that the ending of a file's name suggests.
    pub(crate) fn of_path(path: &Path) -> Option<Self> {
        let ending = path.extension()?;
        Some(
            Self::ALL[["json", "v", "cert", "gp", "out"]
                .iter()
                .position(|known| ending.eq_ignore_ascii_case(known))?],
        )
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(
            [
                "primelens JSON",
                "Coqprime",
                "Math::Prime::Util",
                "PARI/GP",
                "Primo",
            ][*self as usize],
        )
    }
}

/// How a file came to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Found {
    ByName,
    /// A file with just a number in it is then a certificate only if it ends in `.gp`.
    InFolder,
}

/// Reads all the certificates in one file's bytes, in whichever formats they are.
fn read(
    name: &str,
    bytes: Vec<u8>,
    found: Found,
    allowance: &mut Allowance,
    control: &Control,
) -> Result<Certificate, ReadError> {
    let mut reader = Reader::new(name, allowance, control);
    let text = text::decode(bytes).unwrap_or_default();
    for read in [mpu::read, primo::read, json::read, pari::read] {
        read(&text, &mut reader)?;
    }
    // Prose can look like a statement in Coq, and a number can be anything.
    if !reader.has_found_any() || coq::names_a_step(&text) {
        coq::read(&text, &mut reader)?;
    }
    if !reader.has_found_any() && (found == Found::ByName || name.ends_with(".gp")) {
        pari::read_bare_numbers(&text, &mut reader)?;
    }
    if reader.has_found_any() {
        Ok(reader.certificate)
    } else {
        Err(reader.error(Problem::NoCertificate))
    }
}
