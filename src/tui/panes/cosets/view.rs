use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{CosetsPane, View, last_step, lists, subgroups, table};
use crate::math::arithmetic::decimal::short;
use crate::math::group::listing::{Code, ListedCosets as Cosets, Listing};
use crate::tui::legacy::surface::Surface;
use crate::tui::legacy::{Areas, unlisted};
use crate::tui::shared::Facts;

/// A listed group with the cosets of H in it.
#[derive(Clone, Copy)]
pub struct Tiling<'a> {
    pub listing: &'a Listing,
    pub cosets: &'a Cosets,
}

impl Tiling<'_> {
    pub fn name(self, coset: usize) -> String {
        if coset == 0 {
            "H".into()
        } else {
            format!("{}H", self.listing.ring.label(self.cosets.leaders[coset]))
        }
    }

    pub fn count(self) -> String {
        format!(
            "|G| = [G:H]·|H|: {} = {} · {}",
            self.listing.units.len(),
            self.cosets.leaders.len(),
            self.cosets.subgroup.len()
        )
    }
}

pub fn labels(
    listing: &Listing,
    codes: impl ExactSizeIterator<Item = Code>,
    most: usize,
) -> String {
    let more = if codes.len() > most { ", …" } else { "" };
    codes
        .take(most)
        .map(|code| listing.ring.label(code))
        .collect::<Vec<_>>()
        .join(", ")
        + more
}

pub fn draw(
    pane: &mut CosetsPane,
    surface: &mut Surface,
    Areas { headline, body }: Areas,
    facts: &Facts,
) {
    let generators: Vec<String> = pane.generators().iter().map(ToString::to_string).collect();
    let mut known = vec![
        format!("G = «{}»", pane.selection.ring.units_name()),
        format!("H = «⟨{}⟩»", generators.join(", ")),
    ];
    let (Some(listing), Some(cosets)) = (facts.listing.get(), pane.cosets.get()) else {
        surface.headline(headline, &known, "");
        return draw_unlisted(pane, surface, body, facts);
    };
    if cosets.subgroup.len() * (listing.ring.label_width() + 2) <= usize::from(headline.width) / 4 {
        known[1] += &format!(
            " = {{{}}}",
            labels(&listing, cosets.subgroup.iter().copied(), usize::MAX)
        );
    }
    known.extend([
        format!("|G| = {}", listing.units.len()),
        format!("|H| = {}", cosets.subgroup.len()),
    ]);
    surface.headline(
        headline,
        &known,
        &if pane.view == View::Lists {
            pane.stepper.label(last_step(&listing))
        } else {
            String::new()
        },
    );
    let tiling = Tiling {
        listing: &listing,
        cosets: &cosets,
    };
    match pane.view {
        View::Lists => lists::draw(pane, surface, body, tiling),
        View::Table => table::draw(pane, surface, body, tiling),
        View::Lattice => subgroups::draw(pane, surface, body, &listing),
    }
}

fn draw_unlisted(pane: &CosetsPane, surface: &mut Surface, body: Rect, facts: &Facts) {
    let [list, sizes] = Layout::vertical([Length(4), Fill(1)]).areas(body);
    unlisted(surface, list, "G", &pane.selection.ring);
    let text = match (facts.survey.get(), pane.order.get().as_deref()) {
        (Some(survey), Some(Some(order))) => vec![
            format!("|G| = {}", short(&survey.structure.size())),
            format!(
                "The subgroup ⟨{}⟩ has «{}» elements.",
                pane.selection.element,
                short(order)
            ),
            format!(
                "Its cosets tile G, so there are «{}» of them.",
                short(&survey.index(order))
            ),
        ],
        _ => vec!["‹The sizes need the factors of n and of λ(n).›".into()],
    };
    surface.short_note(sizes, 5, "Sizes", &text);
}

pub fn with_words(body: Rect) -> [Rect; 2] {
    Layout::horizontal([Fill(1), Length((body.width * 2 / 5).min(52))]).areas(body)
}
