//! The candidate as it is typed.

use crate::explain::lucas_lehmer::{bad_exponent, screen};
use crate::formats::expression;
use crate::math::primality::lucas_lehmer::candidate::Candidate;
use crate::math::primality::lucas_lehmer::{BadExponent, exponent};
use crate::tui::pane::entry;
use crate::tui::scene::Refusal;

/// A number is an exponent, unless it is written as h*2^k-1 or is too large to be one.
pub fn candidate(text: &str) -> Result<Candidate, Refusal> {
    let number = expression::natural(text)?;
    let has_multiplier = text.replace("**", "^").contains(['*', '·', '×']);
    let is_riesel_form = has_multiplier && text.contains(['-', '−']);
    match (exponent(&number), Candidate::of(&number)) {
        (_, Some(candidate)) if is_riesel_form => Ok(candidate),
        (Err(BadExponent::TooLarge), Some(candidate)) => Ok(candidate),
        (Err(BadExponent::TooLarge), None) if is_riesel_form => {
            Err(Refusal::because(screen::not_riesel()))
        }
        (Ok(p), _) => Ok(Candidate::Mersenne(p)),
        (Err(fault), _) => Err(Refusal::because(bad_exponent(&fault))),
    }
}

pub fn candidate_entry(candidate: &Candidate) -> String {
    match candidate {
        Candidate::Mersenne(p) => p.to_string(),
        Candidate::Riesel(form) => format!("{}*2^{}-1", entry(&form.h), form.k),
    }
}
