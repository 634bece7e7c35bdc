//! Drawing a document, and moving about in one.

mod content;
pub mod cursor;
mod figure;
mod grid;
mod layout;
mod panel;
mod picture;
pub mod sheet;
pub mod stepper;
mod viewport;
