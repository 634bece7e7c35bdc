//! Reading a file up to a limit, and replacing one in a single stroke.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::text::printable;

pub const MAX_FILE_BYTES: u64 = 1 << 30;

pub fn name(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn too_large() -> io::Error {
    io::Error::other(format!(
        "it is larger than the limit of {} MiB",
        MAX_FILE_BYTES >> 20
    ))
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    if file.metadata()?.len() > MAX_FILE_BYTES {
        Err(too_large())
    } else {
        read_stream(file)
    }
}

pub fn read_stream(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

fn temporary_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let create = |path: &Path| File::options().write(true).create_new(true).open(path);
    // The kind alone, as the temporary name would only confuse.
    tempfile::Builder::new()
        .prefix(".primelens-")
        .make_in(folder, create)
        .map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
            kind => kind.into(),
        })
}

/// A device or a pipe, which is written to and must not be replaced.
fn is_stream(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// Finds out before long work whether its result can be saved.
pub fn check_writable(path: &Path) -> io::Result<()> {
    if is_stream(path) {
        Ok(())
    } else {
        temporary_beside(path).map(drop)
    }
}

/// Whatever happens, `path` holds either what it held or all of `bytes`.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stream(path) {
        return fs::write(path, bytes);
    }
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut temporary = temporary_beside(&target)?;
    if let Ok(old) = target.metadata() {
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file_mut().write_all(bytes)?;
    temporary.as_file().sync_all()?;
    temporary
        .persist(target)
        .map(drop)
        .map_err(|error| error.error)
}
