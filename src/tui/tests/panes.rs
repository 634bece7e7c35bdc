//! What a user does in each pane. The figures are those of the note, or can be checked by hand.

use super::Explorer;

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
fn a_power_too_far_to_step_to_is_refused() {
    Explorer::at("orders M127 3")
        .press("g 10^19 Enter")
        .sees("up to 10^18");
}
