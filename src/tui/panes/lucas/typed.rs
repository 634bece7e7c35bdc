//! The candidate as it is typed.

use crate::explain::lucas_lehmer::{bad_exponent, screen};
use crate::formats::expression;
use crate::math::primality::lucas_lehmer::candidate::Candidate;
use crate::math::primality::lucas_lehmer::{BadExponent, exponent};
use crate::tui::pane::{Entry, entry};
use crate::tui::scene::{Field, Refusal};

/// Put before a number that is itself to be tested.
const ITSELF: char = 'N';

/// A number is an exponent, unless it follows `N =` or is too large to be one.
pub fn candidate(text: &str) -> Result<Candidate, Refusal> {
    let number = expression::natural(text)?;
    if text.trim_start().starts_with(ITSELF) {
        return itself(text);
    }
    match (exponent(&number), Candidate::of(&number)) {
        (Ok(p), _) => Ok(Candidate::Mersenne(p)),
        (Err(BadExponent::TooLarge), Some(candidate)) => Ok(candidate),
        (Err(fault), _) => Err(Refusal::because(bad_exponent(&fault))),
    }
}

pub fn itself(text: &str) -> Result<Candidate, Refusal> {
    Candidate::of(&expression::natural(text)?).ok_or_else(|| Refusal::because(screen::not_riesel()))
}

pub fn scene_entry(candidate: &Candidate) -> Entry {
    match candidate {
        Candidate::Mersenne(p) => (Field::Main, p.to_string()),
        Candidate::Riesel(form) => (Field::Riesel, format!("{}*2^{}-1", entry(&form.h), form.k)),
    }
}

/// As the main field takes it.
pub fn candidate_entry(candidate: &Candidate) -> String {
    match scene_entry(candidate) {
        (Field::Riesel, number) => format!("{ITSELF}={number}"),
        (_, exponent) => exponent,
    }
}
