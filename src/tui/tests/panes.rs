//! What a user does in each pane. The figures are those of the note, or can be checked by hand.

use super::Explorer;

#[test]
fn a_power_too_far_to_step_to_is_refused() {
    Explorer::at("orders M127 3")
        .press("g 10^19 Enter")
        .sees("up to 10^18");
}
