//! Several files and folders read as one certificate, so that a proof can span them.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::file::{Found, read};
use super::format::Format;
use super::reader::{Allowance, Problem, Read, ReadError};
use crate::formats::files;
use crate::math::certificate::model::Certificate;
use crate::math::control::Control;

#[derive(Default)]
pub struct Bundle {
    pub certificate: Certificate,
    pub files_read: usize,
    /// Files in a folder that hold no certificate.
    pub files_passed_over: usize,
    seen: HashSet<PathBuf>,
    used: Allowance,
}

impl Bundle {
    pub fn add_stream(&mut self, name: &str, stream: impl io::Read, control: &Control) -> Read {
        self.add(name, files::read_stream(stream), Found::ByName, control)
    }

    pub fn add_path(&mut self, path: &Path, control: &Control) -> Read {
        if path.is_dir() {
            self.add_folder(path, control)
        } else {
            self.add_file(path, Found::ByName, control)
        }
    }

    fn add(
        &mut self,
        name: &str,
        bytes: io::Result<Vec<u8>>,
        found: Found,
        control: &Control,
    ) -> Read {
        control
            .check()
            .map_err(|why| ReadError::of_file(name, Problem::Stopped(why)))?;
        let bytes = bytes.map_err(|error| ReadError::of_file(name, Problem::Unreadable(error)))?;
        self.certificate
            .append(read(name, bytes, found, &mut self.used, control)?);
        self.files_read += 1;
        Ok(())
    }

    fn add_file(&mut self, path: &Path, found: Found, control: &Control) -> Read {
        let real_path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if !self.seen.contains(&real_path) {
            self.add(&files::name(path), files::read(path), found, control)?;
            self.seen.insert(real_path);
        }
        Ok(())
    }

    /// A file that is named like a certificate may be a damaged one. Coq files often hold none.
    fn pass_over(&mut self, path: &Path) {
        self.files_passed_over += 1;
        if Format::of_path(path).is_some_and(|format| format != Format::Coq) {
            self.certificate.notes.push(format!(
                "{}: there is no certificate in it",
                files::name(path)
            ));
        }
    }

    fn add_folder(&mut self, folder: &Path, control: &Control) -> Read {
        let is_shown = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.')
        };
        let mut has_any = false;
        for entry in WalkDir::new(folder)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_shown)
        {
            let unreadable = |error| {
                ReadError::of_file(
                    &files::name(folder),
                    Problem::Unreadable(io::Error::other(error)),
                )
            };
            let path = match entry {
                // A link that leads nowhere, or back into the folder, hides nothing.
                Err(error) if error.path().is_some_and(Path::is_symlink) => continue,
                entry => entry.map_err(unreadable)?.into_path(),
            };
            match path
                .is_file()
                .then(|| self.add_file(&path, Found::InFolder, control))
            {
                Some(Ok(())) => has_any = true,
                Some(Err(ReadError {
                    problem: Problem::NoCertificate,
                    ..
                })) => self.pass_over(&path),
                Some(Err(error)) => return Err(error),
                None => {}
            }
        }
        if has_any {
            Ok(())
        } else {
            Err(ReadError::of_file(
                &files::name(folder),
                Problem::NoCertificate,
            ))
        }
    }
}
