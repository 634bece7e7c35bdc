//! The lattice of subgroups.

use ratatui::layout::Rect;

use super::CosetsPane;
use super::view::{labels, with_words};
use crate::formats::text::counted;
use crate::math::group::lattice::{MAX_GROUP_SIZE, MAX_SUBGROUPS, Subgroup};
use crate::math::group::listing::Listing;
use crate::math::group::monoid::Monoid;
use crate::tui::legacy::surface::Surface;
use crate::tui::legacy::widgets::diagram::{Diagram, Node};

/// Where a row has no room for generators, its subgroups are shown by their sizes.
pub fn diagram(subgroups: &[Subgroup], listing: &Listing, width: u16) -> Diagram {
    let top = subgroups[subgroups.len() - 1].level;
    let name = |subgroup: &Subgroup| {
        let generators = if subgroup.generators.is_empty() {
            vec![listing.ring.identity()]
        } else {
            subgroup.generators.clone()
        };
        format!(
            "⟨{}⟩",
            labels(listing, generators.into_iter(), usize::MAX).replace(", ", ",")
        )
    };
    let lengths: Vec<usize> = subgroups
        .iter()
        .map(|subgroup| name(subgroup).chars().count())
        .collect();
    let node = |(index, subgroup): (usize, &Subgroup)| {
        let peers = |among: &[Subgroup]| {
            among
                .iter()
                .filter(|other| other.level == subgroup.level)
                .count()
        };
        let in_row = subgroups
            .iter()
            .zip(&lengths)
            .filter(|(other, _)| other.level == subgroup.level);
        let fits = in_row.map(|(_, length)| length + 1).max().unwrap_or(0) * peers(subgroups)
            <= width.into();
        let across = (peers(&subgroups[..index]) as f64 + 0.5) / peers(subgroups) as f64;
        Node {
            label: if fits {
                name(subgroup)
            } else {
                subgroup.members.len().to_string()
            },
            row: top - subgroup.level,
            across,
            joined_to: subgroup.covers.clone(),
        }
    };
    Diagram(subgroups.iter().enumerate().map(node).collect())
}

pub fn draw(pane: &CosetsPane, surface: &mut Surface, body: Rect, listing: &Listing) {
    let (title, subgroups) = ("All subgroups", pane.subgroups.get());
    let Some(Some(subgroups)) = subgroups.as_deref() else {
        let limit = format!(
            "The lattice is drawn for up to {MAX_GROUP_SIZE} units and {MAX_SUBGROUPS} subgroups. Try a smaller n, or type H with «g»."
        );
        return surface.note(body, title, &Vec::from_iter(subgroups.map(|_| limit)));
    };
    let ([area, words], node) = (with_words(body), pane.node(subgroups));
    let inner = surface.panel(area, title);
    diagram(subgroups, listing, inner.width).draw(surface, inner, node);
    surface.legend(area, &[], "⟨generators⟩ or size; below is inside");
    let Subgroup {
        members,
        generators,
        ..
    } = &subgroups[node];
    let name = if generators.is_empty() {
        "The identity alone".into()
    } else {
        format!("⟨{}⟩", labels(listing, generators.iter().copied(), 9))
    };
    surface.record.readout = format!("«{name}» is subgroup {} of {}", node + 1, subgroups.len());
    let text = [
        format!(
            "«{name}» = {{{}}}",
            labels(listing, members.iter().copied(), 24)
        ),
        String::new(),
        format!(
            "It has {}, and {} divides |G| = {}, as the size of every subgroup does.",
            counted(members.len(), "element"),
            members.len(),
            listing.units.len()
        ),
        String::new(),
        "G is at the top and the identity at the bottom. «Enter» takes this one as H.".into(),
    ];
    surface.short_note(words, 12, "Under the cursor", &text);
}
