//! What lies over a pane: a field, a menu, a page of text, or the words of a tour.

mod completion;
pub mod menu;
pub mod prompt;
pub mod reading;
pub mod tour;

use ratatui::layout::{Constraint, Rect};

use super::keys::{Binding, Command};
use super::shared::Shared;
use super::surface::Surface;
use menu::Menu;
use prompt::{History, Prompt};
use reading::Reading;

/// While there is one, it takes the keys.
pub enum Overlay {
    Prompt(Prompt),
    Menu(Menu),
    Reading(Reading),
}

impl Overlay {
    pub fn bindings(&self) -> &'static [Binding] {
        match self {
            Self::Prompt(prompt) => prompt.bindings(),
            Self::Menu(_) => menu::BINDINGS,
            Self::Reading(_) => reading::BINDINGS,
        }
    }

    pub fn command(&mut self, command: Command, history: &History, shared: &Shared) {
        match self {
            Self::Prompt(prompt) => prompt.command(command, history, shared),
            Self::Menu(menu) => menu.command(command),
            Self::Reading(reading) => reading.command(command),
        }
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect) {
        match self {
            Self::Prompt(prompt) => prompt.draw(surface, area),
            Self::Menu(menu) => menu.draw(surface, area),
            Self::Reading(reading) => reading.draw(surface, area),
        }
    }
}

/// Clears a box in the middle of `area` for this many lines.
fn pop_up(surface: &mut Surface, area: Rect, width: u16, lines: usize) -> Rect {
    let height = (lines + 2).min(area.height.into()) as u16;
    let frame = area.centered(Constraint::Length(width), Constraint::Length(height));
    surface.cover(frame);
    frame
}
