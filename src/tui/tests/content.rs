//! The examples, tours and theorems in `assets`.

use std::time::Duration;

use clap::ValueEnum;

use super::{COLOUR, Explorer, PLAIN};
use crate::tui::examples::built_in as examples;
use crate::tui::lesson::TourName;
use crate::tui::scene::Scene;
use crate::tui::{Lesson, PaneId, Start};

/// A symbol that has no ASCII spelling would come out as `?`.
fn assert_spelt(explorer: &mut Explorer) {
    let screen = explorer
        .screen()
        .replace("? help", "")
        .replace("prime?", "");
    assert!(screen.is_ascii() && !screen.contains('?'), "{screen}");
}

#[test]
fn every_example_opens() {
    for example in PaneId::value_variants()
        .iter()
        .flat_map(|&pane| examples(pane))
    {
        let mut explorer = Explorer::with(PLAIN);
        explorer.app.stage.shared.jobs.time_limit = Duration::from_millis(200);
        explorer.app.stage.show(&example.scene).unwrap();
        let is_slow = explorer.settle().screen().contains("undecided");
        assert!(
            explorer.app.stage.shared.message.is_none(),
            "{}",
            example.title
        );
        if !is_slow {
            assert_spelt(explorer.resize(140, 42));
        }
    }
}

#[test]
fn the_standard_primes_are_among_the_examples() {
    Explorer::at("certs")
        .press("x")
        .resize(80, 40)
        .click_on("ed25519-l")
        .sees("(76 digits)")
        .sees("✓ proved prime");
}

#[test]
fn every_tour_runs_to_its_end() {
    for (&name, theme) in TourName::value_variants()
        .iter()
        .flat_map(|name| [(name, COLOUR), (name, PLAIN)])
    {
        let (mut explorer, mut stops) = (Explorer::with(theme), 0);
        explorer
            .app
            .start(Start::Lesson(Lesson::built_in(name)), Default::default())
            .unwrap();
        while explorer.app.tour.is_some() {
            stops += 1;
            explorer.settle().sees(&format!(": {stops} of "));
            assert!(
                explorer.app.stage.shared.message.is_none(),
                "{}",
                explorer.screen()
            );
            if !theme.has_colour() {
                assert_spelt(&mut explorer);
            }
            explorer.press("Space");
        }
        assert!(stops >= 10);
    }
}

#[test]
fn help_can_be_spelt_in_ascii() {
    for pane in 1..=8 {
        let screen = Explorer::with(PLAIN)
            .resize(140, 60)
            .press(&format!("{pane} ?"))
            .screen();
        assert_eq!(
            screen.matches('?').count(),
            1,
            "only the key for help\n{screen}"
        );
    }
}
