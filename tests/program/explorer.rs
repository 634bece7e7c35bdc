//! The explorer in a pseudo-terminal.

use std::io::Read;
use std::time::{Duration, Instant};

use portable_pty::{CommandBuilder, PtySize, native_pty_system};
use rustix::process::Signal;

use crate::pty::Pty;
use crate::{PROGRAM, signal};

fn open(arguments: &str) -> Pty {
    let mut command = CommandBuilder::new(PROGRAM);
    command.args(arguments.split_whitespace());
    let mut pty = Pty::run(command, 80, 24);
    pty.wait_for("q quit");
    assert!(pty.screen().alternate_screen());
    pty
}

#[test]
fn a_user_visits_every_pane_and_quits() {
    let mut pty = open("");
    pty.wait_for("guided tour")
        .send("n41\r")
        .wait_for("n = 41, a prime");
    pty.send("2\x1b[F")
        .wait_for("o(a) = 20")
        .send("3\x1b[F")
        .wait_for("40 = 4 · 10");
    pty.send("4n561\r").wait_for("561 = 3 · 11 · 17");
    pty.send("5n31\rew^16\r").wait_for("w^16 is (30, 0)");
    pty.send(":3^1000 mod 13\r\x1b[F")
        .wait_for("3¹⁰⁰⁰ ≡ 3 (mod 13)");
    pty.send("6n11\r\x1b[F")
        .wait_for("23 · 89")
        .send("7n2^255-19\r")
        .wait_for("(77 digits)   ✓ proved prime");
    pty.send("8").wait_for("Fermat's little theorem").send("q");
    assert_eq!(pty.exit_code(), 0);
    pty.assert_restored();
}

#[test]
fn ctrl_c_and_sigterm_restore_the_terminal_in_the_middle_of_a_run() {
    for is_key in [true, false] {
        let mut pty = open("explore lucas 1257787 end");
        pty.wait_for("iterations");
        if is_key {
            pty.send("\x03");
        } else {
            signal(pty.child.process_id().unwrap(), Signal::TERM);
        }
        assert_eq!(pty.exit_code(), 0);
        pty.assert_restored();
    }
}

#[test]
fn ctrl_z_suspends_and_fg_resumes() {
    let mut shell = CommandBuilder::new("sh");
    shell.arg("-i");
    let mut pty = Pty::run(shell, 80, 24);
    pty.send(&format!("'{PROGRAM}' explore cosets 21 4\n"))
        .wait_for("q quit")
        .send("  ")
        .wait_for("step 2 of 11");
    pty.send("\x1a").wait_for("Stopped");
    assert!(!pty.screen().alternate_screen() && !pty.screen().hide_cursor());
    pty.send("fg; echo \"status $?\"\n")
        .wait_for("step 2 of 11")
        .wait_for("q quit");
    // Until the shell speaks, the explorer may still be there to take what is typed.
    pty.send(" ")
        .wait_for("step 3 of 11")
        .send("q")
        .wait_for("status 0");
    assert!(!pty.screen().alternate_screen());
    assert_eq!(pty.send("exit 0\n").exit_code(), 0);
}

#[test]
fn a_closed_terminal_ends_the_process_with_or_without_a_signal() {
    for is_controlling in [true, false] {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(PROGRAM);
        command.env("TERM", "xterm");
        command.env("XDG_STATE_HOME", "/dev/null");
        command.set_controlling_tty(is_controlling);
        let mut child = pair.slave.spawn_command(command).unwrap();
        pair.master
            .try_clone_reader()
            .unwrap()
            .read_exact(&mut [0; 200])
            .unwrap();
        drop(pair);
        let deadline = Instant::now() + Duration::from_secs(60);
        while child.try_wait().unwrap().is_none() && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(10));
        }
        let has_ended = child.try_wait().unwrap().is_some();
        assert!(
            has_ended || child.kill().is_err(),
            "it outlived its terminal"
        );
    }
}

#[test]
fn paste_mouse_copy_and_resize_reach_the_program() {
    let mut pty = open("explore group 21 8");
    pty.send("y").wait_until("OSC 52", |pty| {
        String::from_utf8_lossy(&pty.bytes).contains("\x1b]52;c;OA==")
    });
    pty.resize(40, 10)
        .wait_for("Needs 64x18")
        .resize(120, 40)
        .wait_for("Euclid for 8");
    pty.send("\x1b[<0;57;1M\x1b[<0;57;1m").wait_for("[7 Certs]");
    pty.send(&format!("\x1b[200~{}\x1b[201~\r", "12".repeat(5_000)))
        .wait_for("(10000 digits)   ✗ composite");
}

#[test]
fn a_tour_starts_from_the_command_line() {
    open("tour lucas-lehmer")
        .wait_for("works: 1 of")
        .send("  ")
        .wait_for("works: 2 of");
}

#[test]
fn the_place_is_kept_for_the_next_run() {
    let state = tempfile::tempdir().unwrap();
    let open = |arguments: &str| {
        let mut command = CommandBuilder::new(PROGRAM);
        command.args(arguments.split_whitespace());
        Pty::keeping_state(command, 80, 24, state.path())
    };
    let mut pty = open("explore cosets 21 4");
    pty.wait_for("q quit")
        .send("   ")
        .wait_for("step 3 of 11")
        .send("q");
    assert_eq!(pty.exit_code(), 0);
    assert!(state.path().join("primelens/state.json").is_file());
    open("resume").wait_for("step 3 of 11");
}
