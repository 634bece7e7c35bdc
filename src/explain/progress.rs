//! What long work is doing, and why it stopped.

use super::document::{Text, say};
use crate::math::control::Progress;

pub fn progress(progress: &Progress) -> Text {
    Text::quoted(progress.to_string())
}

pub fn undecided(reason: &str) -> Text {
    say!("undecided: {reason}", reason = Text::quoted(reason))
}
