//! `miller-rabin`. Values are from OEIS A141768 and A014233, and from PARI/GP.

use serde_json::json;

use crate::run;

#[test]
fn the_passing_bases_are_counted_from_the_factors() {
    for (n, passing) in [
        ("2", "1"),
        ("9", "2"),
        ("91", "18"),
        ("561", "10"),
        ("703", "162"),
        ("97", "96"),
    ] {
        let found = run(&format!("miller-rabin {n} --json")).exits(0).json();
        assert_eq!(found, json!({ "n": n, "passing": passing }));
    }
}

#[test]
fn one_base_passes_or_may_give_a_factor() {
    for (arguments, passes, factor) in [
        ("2047 2", true, None),
        ("2047 3", false, None),
        ("561 2", false, Some("33")),
        ("561 -1", true, None),
        ("561 51", false, Some("51")),
        ("3825123056546413051 23", true, None),
        ("2^521-1 3", true, None),
    ] {
        let found = run(&format!("miller-rabin {arguments} --json"))
            .exits(0)
            .json();
        assert_eq!(found["passes"], json!(passes), "{arguments}");
        assert_eq!(found["factor"], json!(factor), "{arguments}");
    }
    run("miller-rabin 1").exits(2);
}
