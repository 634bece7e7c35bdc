//! One file's bytes to a certificate.

use super::reader::{Allowance, Problem, ReadError, Reader};
use super::{coq, json, mpu, pari, primo};
use crate::formats::text;
use crate::math::certificate::model::Certificate;
use crate::math::control::Control;

/// How a file came to be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Found {
    ByName,
    /// A file with just a number in it is then a certificate only if it ends in `.gp`.
    InFolder,
}

/// Reads all the certificates in one file's bytes, in whichever formats they are.
pub fn read(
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
