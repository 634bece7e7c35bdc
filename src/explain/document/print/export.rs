//! The kinds of file that a document can be saved as.

use std::path::Path;

use crate::explain::document::{Document, Text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Svg,
}

impl Kind {
    pub fn of(_: &Path) -> Option<Self> {
        None
    }

    pub fn suited_to(_: &Document) -> Self {
        Self::Svg
    }
    pub fn ending(self) -> &'static str {
        "svg"
    }
    pub fn print(self, _: &Document) -> Result<String, Text> {
        Ok(String::new())
    }
}
