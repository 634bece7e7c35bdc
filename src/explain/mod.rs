//! Every sentence, formula, table and figure that a user sees.

pub mod certificate;
pub mod document;
pub mod euclid;
pub mod reduced;
pub mod ring;
