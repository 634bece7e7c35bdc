//! Every sentence, formula, table and figure that a user sees.

pub mod certificate;
pub mod document;
pub mod euclid;
pub mod evidence;
pub mod fermat;
pub mod lucas_lehmer;
pub mod powers;
pub mod proving;
pub mod question;
pub mod reduced;
pub mod ring;
