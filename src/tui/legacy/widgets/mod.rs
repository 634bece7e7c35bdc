//! What several panes draw in the same way.

pub mod bars;
pub mod circle;
pub mod diagram;
pub mod grid;
mod lines;
pub mod list;
pub mod wrap;
