//! What a user does in each pane. The figures are those of the note, or can be checked by hand.

use crossterm::event::KeyCode;

use super::Explorer;

#[test]
fn the_modulus_and_element_follow_the_user() {
    let mut explorer = Explorer::at("group");
    explorer
        .press("n 41 Enter a 6 Enter")
        .sees("Primitive roots (16): 6, 7,")
        .sees("The inverse of 6 is 7");
    explorer.press("2").sees("o(a) = 40");
    explorer.press("4").sees("n = 41, a prime   a = 6");
    explorer.press("+").sees("n = 42, composite");
}

#[test]
fn a_non_unit_is_explained() {
    Explorer::at("group 21 6")
        .sees("share the factor 3")
        .press("2 End")
        .sees("6 is not a unit");
    Explorer::at("cosets 21 4")
        .press("g 6 Enter")
        .sees("✗")
        .press("Esc")
        .sees("H = ⟨4⟩");
}

#[test]
fn the_smallest_moduli_have_answers() {
    Explorer::at("group 1")
        .sees("φ(n) = 1")
        .press("4")
        .sees("neither prime nor composite");
    Explorer::at("group 2")
        .sees("φ(n) = 1")
        .press("3")
        .sees("1 = 1 · 1");
    Explorer::at("group 21")
        .press("n 0 Enter")
        .sees("✗")
        .press("Esc")
        .sees("(ℤ/21ℤ)*");
}

#[test]
fn cosets_step_both_ways_and_end_in_lagrange() {
    let mut explorer = Explorer::at("cosets 21 4");
    explorer
        .press("Space")
        .sees("2 is not in the list")
        .press("Space")
        .sees("4 is in the list already");
    explorer
        .press("b")
        .sees("|L₁| = 6")
        .press("End")
        .sees("12 = 4 · 3");
    explorer.press("g 4,20 Enter End").sees("12 = 2 · 6");
}

#[test]
fn the_lattice_picks_a_subgroup() {
    Explorer::at("cosets 13 3 view=lattice")
        .press("End Enter")
        .sees("|H| = 12");
}

#[test]
fn orders_and_cosets_work_in_kn() {
    Explorer::at("orders 31")
        .press("u")
        .sees("o(a) = 32")
        .press("3")
        .sees("|G| = 960");
}

#[test]
fn the_calculator_keeps_its_history() {
    let mut explorer = Explorer::at("kn 31");
    explorer.press("Enter w*v Enter").sees("w⊙v = (1, 0)");
    explorer
        .press("Enter (1,2)+(30,3) Enter")
        .sees("= (0, 5)")
        .sees("w⊙v = (1, 0)");
    explorer
        .press("Enter (0,0)^-1 Enter")
        .sees("has no inverse");
}

#[test]
fn lucas_lehmer_steps_back_and_explains_both_endings() {
    let mut explorer = Explorer::at("lucas 11");
    explorer
        .press("Space Space Space")
        .sees("S₃ ≡ 788")
        .press("b")
        .sees("S₂ ≡ 194");
    explorer.press("End").sees("S₉ ≡ 1736").sees("23 · 89");
    explorer.press("+ End").sees("M₁₃ is prime");
    explorer
        .press("n 2 Enter")
        .sees("is prime")
        .press("n 9 Enter")
        .sees("composite");
}

#[test]
fn a_saved_run_resumes() {
    let mut explorer = Explorer::at("lucas 4423 1000");
    explorer
        .press("s Enter")
        .sees("Saved step 1000")
        .press("n 7 Enter");
    explorer
        .press("o m44 Tab")
        .sees("m4423.ckpt")
        .press("Enter")
        .sees("step 1000 of 4421");
    explorer.press("End").sees("M₄₄₂₃ is prime");
}

#[test]
fn escape_cancels_slow_work() {
    for scene in [
        "lucas 1257787 end",
        "group (2^521-1)*(2^607-1)",
        "certs 10^999+7",
    ] {
        let mut explorer = Explorer::at("group");
        explorer
            .app
            .stage
            .show(&scene.to_string().try_into().unwrap())
            .unwrap();
        explorer.draw();
        assert!(
            explorer.app.time_to_next_frame().is_some(),
            "{scene} runs in the background"
        );
        explorer.tap(KeyCode::Esc);
        assert_eq!(explorer.settle().app.time_to_next_frame(), None);
        assert!(
            !explorer.screen().contains('✓') || scene.starts_with("group"),
            "{scene} has no verdict"
        );
    }
}

#[test]
fn a_certificate_breaks_where_it_is_changed() {
    let mut explorer = Explorer::at("certs 97 f=32 w=5 m=none");
    explorer
        .sees("✓ proved prime")
        .press("w 4 Enter")
        .sees("✗ gcd(")
        .sees("invalid proof");
    explorer
        .press("w 5 Enter f 8 Enter")
        .sees("✗ F² > N")
        .press("m 1 Enter")
        .sees("✗ R is odd");
    explorer
        .press("f 32 Enter")
        .sees("cube root")
        .sees("✓ proved prime");
    explorer.press("n 561 Enter").sees("✗ composite");
}

#[test]
fn a_certificate_saved_in_any_format_opens_again() {
    for name in ["p.json", "p.v", "p.cert", "p.gp", "p.out"] {
        let mut explorer = Explorer::at("certs 10^30+57");
        explorer
            .press(&format!("s {name} Enter"))
            .sees("Saved")
            .press("n 4 Enter");
        explorer
            .press(&format!("o {name} Enter"))
            .sees("100000…000057")
            .sees("✓ proved prime");
    }
}

#[test]
fn a_file_is_not_replaced_unasked_and_a_bad_one_changes_nothing() {
    let mut explorer = Explorer::at("certs 97");
    let path = explorer.folder.path().join("notes.txt");
    std::fs::write(&path, "\x1b[2J my notes").unwrap();
    explorer
        .press("s notes.txt Enter")
        .sees("exists")
        .press("Esc");
    explorer
        .press("o notes.txt Enter")
        .sees("✗")
        .sees("N = 97   ✓ proved prime");
    assert_eq!(std::fs::read_to_string(path).unwrap(), "\x1b[2J my notes");
}

#[test]
fn a_theorem_takes_the_numbers_of_the_pane_and_leads_back() {
    let mut explorer = Explorer::at("fermat 15 2");
    explorer
        .press("t")
        .sees("4.9 Fermat")
        .sees("A hypothesis fails")
        .sees("2¹⁴ ≡ 4");
    explorer
        .press("e n=17,a=3 Enter")
        .sees("The hypotheses hold");
    explorer
        .press("Enter")
        .sees("[4 Fermat]")
        .sees("n = 17, a prime   a = 3");
}

#[test]
fn an_earlier_proof_is_not_saved_or_copied_for_a_new_number() {
    let mut explorer = Explorer::at("certs 97");
    explorer.press("n 10^999+7");
    explorer.tap(KeyCode::Enter);
    explorer
        .press("Esc s old.json Enter")
        .sees("there is no certificate to save")
        .press("Esc y")
        .sees("1000 characters");
    explorer
        .press("f 2 Enter")
        .sees("(1000 digits)   ✗ invalid proof");
}

#[test]
fn a_change_by_hand_drops_the_steps_that_it_no_longer_needs() {
    let mut explorer = Explorer::at("certs 10^39+3 method=ecpp");
    explorer
        .press("w 3 Enter")
        .sees("has no witness")
        .press("Esc");
    explorer
        .press("f 10^39+2 Enter")
        .sees("(40 digits)   ✓ proved prime")
        .press("s p.v Enter")
        .sees("Saved");
    Explorer::at("certs 65537")
        .press("w 2 Enter m 1 Enter")
        .sees("a = 2")
        .sees("invalid proof");
}

#[test]
fn theorems_and_panes_agree_on_their_numbers() {
    Explorer::at("orders ring=kn 31 w")
        .press("t")
        .sees("32 ∣ 960")
        .press("Enter")
        .sees("o(a) = 32");
    Explorer::at("theorems 6.3 k=5")
        .press("Enter")
        .sees("The Pépin step")
        .sees("10324303");
    Explorer::at("theorems 6.4 N=65 a=3")
        .press("Enter")
        .sees("The Proth step");
    Explorer::at("theorems 5.2 n=31 m=20")
        .press("Enter")
        .sees("at m = 20");
    Explorer::at("theorems 3.1 n=21 a=2 b=7")
        .press("Enter")
        .sees("2 · 7 ≡ 14");
}

#[test]
fn a_power_too_far_to_step_to_is_refused() {
    Explorer::at("orders M127 3")
        .press("g 10^19 Enter")
        .sees("up to 10^18");
}
