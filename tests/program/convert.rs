//! `convert`.

use std::fs;

use crate::{command, finish, root, run, run_in, verify};

pub fn valid_samples() -> Vec<String> {
    let folder = root().join("tests/samples/valid").read_dir().unwrap();
    let names = folder.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    names
        .map(|name| format!("tests/samples/valid/{name}"))
        .collect()
}

#[test]
fn every_sample_reaches_every_format() {
    let samples = valid_samples();
    assert!(samples.len() >= 9);
    for sample in samples {
        let n = &run(&format!("verify {sample} --json")).exits(0).json()["results"][0]["n"];
        for format in ["json", "coq", "mpu", "pari", "primo"] {
            let converted = run(&format!("convert {sample} --format {format}"));
            let converted = converted.exits(0).says("note: kept");
            let report = verify(&converted.out).exits(0).json();
            assert_eq!(report["results"][0]["n"], *n, "{sample} as {format}");
        }
    }
}

/// The numbers above 2^64 that have a step.
fn chain(certificate: &str) -> Vec<String> {
    let as_json = finish(&mut command(root(), "convert - --format json"), certificate);
    let steps = as_json.exits(0).json()["steps"].as_array().unwrap().clone();
    let numbers = steps
        .iter()
        .map(|step| step["n"].as_str().unwrap().to_string());
    numbers.filter(|n| n.parse::<u64>().is_err()).collect()
}

#[test]
fn a_chain_with_steps_on_n_minus_one_and_n_plus_one_is_kept_whole() {
    for sample in ["mpu-bls15.cert", "mpu-ecpp.cert", "primo4.out"] {
        let path = format!("tests/samples/valid/{sample}");
        let old = chain(&fs::read_to_string(root().join(&path)).unwrap());
        assert!(old.len() >= 6);
        for format in ["coq", "mpu", "primo"] {
            let new = run(&format!("convert {path} --format {format}"))
                .exits(0)
                .out;
            assert_eq!(chain(&new), old, "{sample} as {format}");
        }
    }
}

#[test]
fn the_report_counts_the_steps_and_is_a_certificate() {
    let ran = run("convert tests/samples/valid/primo4.out --format json --json").exits(0);
    let report = ran.json();
    assert_eq!(
        [&report["kept"], &report["translated"], &report["fresh"]],
        ["10", "0", "0"]
    );
    verify(&ran.out).exits(0);
}

#[test]
fn one_of_several_primes_is_chosen() {
    let several = "convert tests/stored/certificate-v2.json";
    verify(&run(&format!("{several} --format json")).exits(0).out).exits(0);
    run(&format!("{several} --format coq"))
        .exits(2)
        .says("--claim");
    run(&format!("{several} --format coq --claim 97"))
        .exits(2)
        .says("does not claim 97");
    let one = run(&format!("{several} --format coq --claim 1009"))
        .exits(0)
        .out;
    assert_eq!(verify(&one).exits(0).json()["results"][0]["n"], "1009");
}

#[test]
fn what_is_no_whole_proof_is_not_converted() {
    let folder = tempfile::tempdir().unwrap();
    for (sample, status) in [("f-below-root.v", 1), ("one-premise-open.v", 3)] {
        let forged = root().join("tests/samples/forged").join(sample);
        fs::copy(forged, folder.path().join("in.v")).unwrap();
        let ran = run_in(folder.path(), "convert in.v --format json -o out.json");
        ran.exits(status).says("Only a whole proof");
        assert!(!folder.path().join("out.json").exists());
    }
}
