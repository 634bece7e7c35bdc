//! `lucas-lehmer --checkpoint`.

use std::fs;
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::Duration;

use rustix::process::Signal;

use crate::{command, root, run_in, signal};

const RUN: &str = "lucas-lehmer 6972593 --checkpoint run.ckpt --json";

fn step_saved_in(folder: &Path) -> Option<u64> {
    Some(u64::from_le_bytes(
        fs::read(folder.join("run.ckpt")).ok()?[33..41]
            .try_into()
            .unwrap(),
    ))
}

/// Returns once the run has saved by itself.
fn start(folder: &Path) -> Child {
    let (before, mut child) = (
        step_saved_in(folder),
        command(folder, RUN).stdout(Stdio::null()).spawn().unwrap(),
    );
    while step_saved_in(folder) == before {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

#[test]
fn a_run_survives_ctrl_c_and_kill() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    for (stop, status) in [(Signal::INT, Some(3)), (Signal::KILL, None)] {
        let mut child = start(folder);
        signal(child.id(), stop);
        assert_eq!(child.wait().unwrap().code(), status);
    }
    let end = format!("--iterations {}", step_saved_in(folder).unwrap() + 10);
    let unbroken = run_in(folder, &format!("lucas-lehmer 6972593 --json {end}")).json();
    assert_eq!(
        run_in(folder, &format!("{RUN} {end}")).exits(0).json(),
        unbroken
    );
}

/// Never change the files in `tests/stored`: every later release must open them.
#[test]
fn the_first_version_resumes_and_a_wrong_file_is_left_alone() {
    let (folder, stored) = (
        tempfile::tempdir().unwrap(),
        fs::read(root().join("tests/stored/checkpoint-v1.ckpt")).unwrap(),
    );
    let path = folder.path().join("run.ckpt");
    let resume = |p: u32, bytes: &[u8]| {
        fs::write(&path, bytes).unwrap();
        run_in(
            folder.path(),
            &format!("lucas-lehmer {p} --checkpoint run.ckpt"),
        )
    };
    resume(9697, &stored).exits(1).says("A23DAD2328692889");
    let flipped = [&stored[..100], &[!stored[100]], &stored[101..]].concat();
    for (p, bytes, cause) in [
        (9689, &stored[..], "for p = 9697"),
        (9697, &flipped, "damaged"),
        (9697, &stored[..500], "cut short"),
        (9697, b"my notes", "not a primelens checkpoint"),
    ] {
        resume(p, bytes).exits(2).says(cause);
        assert_eq!(fs::read(&path).unwrap(), bytes);
    }
}
