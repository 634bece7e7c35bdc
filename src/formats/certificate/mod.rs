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

    pub(crate) fn extension(self) -> &'static str {
        ["json", "v", "cert", "gp", "out"][self as usize]
    }
}

impl fmt::Display for Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(["primelens JSON", "Coqprime", "Math::Prime::Util", "PARI/GP", "Primo"][*self as usize])
    }
}

#[cfg(test)]
fn read(name: &str, bytes: Vec<u8>, control: &Control) -> Result<Certificate, ReadError> {
    read_within(name, bytes, &mut Allowance::default(), control)
}

/// Reads one file's bytes, in whichever format they are.
fn read_within(
    name: &str,
    bytes: Vec<u8>,
    allowance: &mut Allowance,
    control: &Control,
) -> Result<Certificate, ReadError> {
    let text = text::decode(bytes);
    let mut reader = Reader::new(name, allowance, control);
    // Each passes over a text that is not its own. The formats that announce themselves go first.
    for read in [mpu::read, primo::read, json::read, coq::read, pari::read] {
        if !text.trim_end_matches('\0').contains('\0') {
            read(&text, &mut reader)?;
        }
        if reader.has_found_any() {
            return Ok(reader.certificate);
        }
        reader.certificate.notes.clear();
    }
    Err(reader.error(Problem::NoCertificate))
}
