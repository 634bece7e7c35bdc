//! Guided tours: a list of scenes, each with a few sentences.

use std::sync::LazyLock;

use clap::ValueEnum;
use ratatui::layout::Rect;
use serde::Deserialize;

use super::menu::{Choice, Menu};
use crate::tui::keys::{Binding, Command, bind};
use crate::tui::scene::Scene;
use crate::tui::surface::Surface;

pub const INVITATION: &str =
    "New here? «T» starts a guided tour: Fermat, Lucas–Lehmer or certificates.";

pub const BINDINGS: &[Binding] = &[
    bind!("next", "next stop of the tour", ' ' => Command::Step, Enter => Command::Step),
    bind!("back", "previous stop", 'b' => Command::Back),
    bind!("leave tour", "leave the tour", Esc => Command::Cancel),
];

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum TourName {
    /// Why Fermat's little theorem holds
    Fermat,
    /// Why Lucas-Lehmer works
    #[value(alias = "lucas")]
    LucasLehmer,
    /// How a certificate proves a prime
    #[value(aliases = ["certificates", "certs"])]
    Certificate,
}

#[derive(Deserialize)]
struct Script {
    title: String,
    stop: Vec<Stop>,
}

#[derive(Deserialize)]
struct Stop {
    scene: Scene,
    text: String,
}

static SCRIPTS: LazyLock<[Script; 3]> = LazyLock::new(|| {
    [
        include_str!("../../../assets/tours/fermat.toml"),
        include_str!("../../../assets/tours/lucas-lehmer.toml"),
        include_str!("../../../assets/tours/certificate.toml"),
    ]
    .map(|text| toml::from_str(text).expect("the built-in tours are tested"))
});

pub fn menu() -> Menu {
    let item = |&name: &TourName| (SCRIPTS[name as usize].title.clone(), Choice::Tour(name));
    Menu::new(
        "Guided tours",
        TourName::value_variants().iter().map(item).collect(),
    )
}

pub struct Tour {
    script: &'static Script,
    stop: usize,
}

impl Tour {
    pub fn new(name: TourName) -> Self {
        Self {
            script: &SCRIPTS[name as usize],
            stop: 0,
        }
    }

    pub fn scene(&self) -> &'static Scene {
        &self.script.stop[self.stop].scene
    }

    /// `None` past the last stop.
    pub fn turn(&mut self, is_forward: bool) -> Option<&'static Scene> {
        self.stop = if is_forward {
            self.stop + 1
        } else {
            self.stop.saturating_sub(1)
        };
        (self.stop < self.script.stop.len()).then(|| self.scene())
    }

    fn text(&self) -> [String; 1] {
        [self.script.stop[self.stop].text.clone()]
    }

    pub fn height(&self, surface: &Surface, width: u16) -> u16 {
        surface.height_for(&self.text(), width)
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        surface.note(
            area,
            &format!(
                "«{}: {} of {}»",
                self.script.title,
                self.stop + 1,
                self.script.stop.len()
            ),
            &self.text(),
        );
    }
}
