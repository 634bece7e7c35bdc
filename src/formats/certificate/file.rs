//! One file's bytes to a certificate.

use std::path::Path;

use super::format::Format;
use super::parts::{Kind, Part, Parts};
use super::reader::{Allowance, Problem, Read, Reader};
use super::{coq, json, mpu, pari, primo};
use crate::formats::text::{self, excerpt};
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
) -> Read<Certificate> {
    let decoded = text::decode(bytes);
    let text = decoded.as_deref().unwrap_or_default();
    let mut reader = Reader::new(name, text, allowance, control);
    let named_as = Format::of_path(name.as_ref());
    if decoded.is_none() && is_named_like_a_certificate(name.as_ref()) {
        return Err(reader.error(Problem::NotText));
    }
    let session = read_parts(text, &mut reader)?;
    let is_gp_file = named_as == Some(Format::Pari);
    if found == Found::ByName || is_gp_file || reader.has_found_any() {
        session.finish(is_gp_file && found == Found::InFolder, &mut reader)?;
    }
    if reader.has_found_any() {
        Ok(reader.certificate)
    } else {
        Err(reader.error(Problem::NoCertificate))
    }
}

/// Returns what stands in the prose, where a bare number may be a certificate.
fn read_parts<'t>(text: &'t str, reader: &mut Reader) -> Read<pari::Session<'t>> {
    let mut parts = Parts::new(text);
    let mut script = coq::Script::default();
    let mut session = pari::Session::default();
    while let Some(part) = parts.next(reader)? {
        reader.line = part.line;
        session.has_vectors |= part.kind == Kind::PariVector;
        match part.kind {
            Kind::Coq => script.read(part.text, reader)?,
            Kind::Prose => session.follow(part.text, reader)?,
            _ => read_certificate(&part, reader)?,
        }
    }
    script.finish(reader)?;
    Ok(session)
}

/// The text that a report in JSON holds under `certificate`, on the reader's line.
fn read_enclosed(text: &str, reader: &mut Reader) -> Read {
    if reader.report_line.is_some() {
        return reader.unread("a report within a report is not read");
    }
    let line = reader.line;
    reader.report_line = Some(line);
    read_parts(text, reader)?.finish(false, reader)?;
    reader.report_line = None;
    reader.line = line;
    Ok(())
}

/// As `p.cert` and `p.cert.gz` are. `a.out` is a program.
fn is_named_like_a_certificate(path: &Path) -> bool {
    let ending = Format::of_path(path).or_else(|| Format::of_path(path.file_stem()?.as_ref()));
    ending.is_some() && !path.ends_with("a.out")
}

fn read_certificate(part: &Part, reader: &mut Reader) -> Read {
    let unquoted = part
        .is_quoted
        .then(|| part.text.replace('\n', "").replace("\\n", "\n"));
    let text = unquoted.as_deref().unwrap_or(part.text);
    reader.is_in_string = part.is_quoted;
    match part.kind {
        Kind::Json => json::read(text, read_enclosed, reader)?,
        Kind::Mpu => mpu::read(text, reader)?,
        Kind::PariText => pari::read_text(text, reader)?,
        Kind::PariVector => pari::read(text, reader)?,
        Kind::Primo => primo::read(text, reader)?,
        Kind::Unknown => reader.unread(format!(
            "{} looks like part of a certificate, in a form that is not read",
            excerpt(text)
        ))?,
        Kind::Comment | Kind::Coq | Kind::Prose => {}
    }
    reader.is_in_string = false;
    Ok(())
}
