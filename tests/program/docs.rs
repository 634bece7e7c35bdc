//! Runs each `$ primelens …` in the `console` blocks of the docs, and compares what it prints.

use std::fs;

use crate::{root, run_in};

#[test]
fn the_examples_in_the_docs_are_true() {
    let pages = root()
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root().join("README.md")]);
    let mut count = 0;
    for page in pages {
        let text = fs::read_to_string(&page).unwrap().replace('\r', "");
        let scratch = tempfile::tempdir().unwrap();
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("\n```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ primelens ").skip(1)) {
            let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
            let ran = run_in(
                if line.contains("tests/samples") {
                    root()
                } else {
                    scratch.path()
                },
                line,
            );
            assert_eq!(
                (ran.out + &ran.err).trim_end(),
                expected.trim_end(),
                "`{line}` in {}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 15, "only {count} examples were found");
}
