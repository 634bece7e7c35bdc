//! What lies over a pane: a field, a menu or a page to read.

mod completion;
pub mod history;
pub mod menu;
mod pop_up;
pub mod prompt;
pub mod reading;

use super::keys::Binding;
use menu::Menu;
use prompt::Prompt;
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
}
