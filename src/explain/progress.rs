//! What long work is doing, and why it stopped.

use super::document::Text;
use crate::math::control::Progress;

pub fn progress(progress: &Progress) -> Text {
    Text::quoted(progress.to_string())
}
