//! The commands, their JSON keys and their exit statuses. Values are from PARI/GP, GMP and Mlucas.

use std::io::Read;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::{command, root, run};

#[track_caller]
fn gives(line: &str, status: i32, expected: Value) {
    let found = run(&format!("{line} --json")).exits(status).json();
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key} of `{line}`");
    }
    assert!(run(&format!("{line} --ascii")).exits(status).out.is_ascii());
}

#[test]
fn groups_and_orders() {
    gives(
        "group 21",
        0,
        json!({ "order": "12", "invariants": ["2", "6"], "cyclic": false, "exponent": "6" }),
    );
    gives(
        "group 561",
        0,
        json!({ "order": "320", "invariants": ["2", "2", "80"] }),
    );
    gives(
        "group 41",
        0,
        json!({ "cyclic": true, "generators": ["6"], "factors": [{ "prime": "41", "exponent": "1" }] }),
    );
    gives(
        "group 1",
        0,
        json!({ "order": "1", "invariants": [], "cyclic": true }),
    );
    gives(
        "order 21 -1",
        0,
        json!({ "a": "20", "order": "2", "index": "6" }),
    );
    gives(
        "order 2^127-1 3",
        0,
        json!({ "order": "56713727820156410577229101238628035242" }),
    );
    let cosets = json!([
        ["1", "4", "16"],
        ["2", "8", "11"],
        ["5", "20", "17"],
        ["10", "19", "13"]
    ]);
    gives(
        "cosets 21 4",
        0,
        json!({ "cosets": cosets, "index": "4", "order": "12" }),
    );
}

#[test]
fn fermat_and_kn() {
    gives(
        "fermat 91",
        0,
        json!({ "passing": "36", "units": "72", "carmichael": false }),
    );
    gives(
        "fermat 561",
        0,
        json!({ "passing": "320", "carmichael": true }),
    );
    gives(
        "fermat 15 2",
        0,
        json!({ "residue": "4", "euler_residue": "1" }),
    );
    gives(
        "kn 11",
        0,
        json!({ "units": "100", "invariants": ["10", "10"] }),
    );
    gives(
        "kn 31 'w^8 + v^8'",
        0,
        json!({ "value": ["0", "0"], "norm": "0" }),
    );
    gives("kn 31 w^16", 0, json!({ "value": ["30", "0"] }));
}

#[test]
fn the_special_tests() {
    gives(
        "lucas-lehmer 7 --trace",
        0,
        json!({ "verdict": "prime", "trace": ["4", "14", "67", "42", "111", "0"] }),
    );
    gives(
        "lucas-lehmer 23",
        1,
        json!({ "verdict": "composite", "res64": "00000000005D32F7", "factor": "47" }),
    );
    gives(
        "lucas-lehmer 86243 --iterations 1000",
        0,
        json!({ "verdict": "undecided", "res64": "1C7DFAA0126CE42B", "iterations": "1000" }),
    );
    gives("lucas-lehmer 2", 0, json!({ "verdict": "prime" }));
    gives(
        "lucas-lehmer 15",
        1,
        json!({ "verdict": "composite", "factor": "7" }),
    );
    gives("pepin 4", 0, json!({ "verdict": "prime", "witness": "3" }));
    gives("pepin 5", 1, json!({ "verdict": "composite" }));
    gives("proth 3*2^41+1", 0, json!({ "verdict": "prime" }));
    gives(
        "proth 289",
        1,
        json!({ "verdict": "composite", "factor": "17" }),
    );
}

#[test]
fn hard_work_is_undecided_at_its_time_limit() {
    gives(
        "group M521*M607 --timeout 0.1",
        3,
        json!({ "verdict": "undecided" }),
    );
    gives(
        "prove 10^999+7 --timeout 0.1",
        3,
        json!({ "verdict": "undecided" }),
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (line, cause) in [
        ("group 0", "at least 1"),
        ("group ''", "number"),
        ("group 2^^3", "    ^"),
        ("group 9^9^9", "digits"),
        ("order 21 6", "factor 3"),
        ("cosets 21 7", "factor 7"),
        ("cosets 10^40 3", "limit"),
        ("kn 15 (3,0)^-1", "no inverse"),
        ("lucas-lehmer 1", "at least 2"),
        ("lucas-lehmer 10^10", "limit"),
        ("pepin 99", "limit"),
        ("proth 23", "not a Proth number"),
        ("prove 1", "neither prime nor composite"),
        ("prove 23 --method pepin", "needs"),
        ("prove 23 --format coq --name 'a. Axiom b'", "identifier"),
        ("prove 23 -o no/such/folder", "does not exist"),
        ("verify no-such-file", "cannot read"),
        ("verify Cargo.toml", "no certificate"),
        ("explore group junk", "junk"),
        ("", "primelens --help"),
    ] {
        assert_eq!(run(line).exits(2).says(cause).out, "", "{line}");
    }
}

#[test]
fn it_prints_completions_and_a_manual() {
    for shell in ["bash", "zsh", "fish"] {
        run(&format!("completions {shell}"))
            .exits(0)
            .says("lucas-lehmer");
    }
    run("man")
        .exits(0)
        .says(".TH primelens 1")
        .says("--checkpoint");
}

#[test]
fn a_reader_may_leave_early() {
    for line in [
        "cosets 1000003 -1",
        "lucas-lehmer 216091 --trace",
        "cosets 100003 -1 --json",
    ] {
        let mut child = command(root(), line)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{line}: {output:?}"
        );
    }
}
