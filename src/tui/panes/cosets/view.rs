use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::{CosetsPane, View, last_step};
use crate::formats::text::counted;
use crate::math::arithmetic::decimal::{short, subscript};
use crate::math::group::lagrange::Cosets;
use crate::math::group::lattice::{MAX_GROUP_SIZE, MAX_SUBGROUPS, Subgroup};
use crate::math::group::listing::{Code, Listing};
use crate::math::group::monoid::Monoid;
use crate::tui::panes::{Areas, unlisted};
use crate::tui::shared::Facts;
use crate::tui::surface::Surface;
use crate::tui::theme::Shade;
use crate::tui::widgets::diagram::{Diagram, Node};
use crate::tui::widgets::grid::{Cell, Cursor, Table, flow_height};
use crate::tui::widgets::list::{List, scrolled};

/// A listed group with the cosets of H in it.
#[derive(Clone, Copy)]
struct Tiling<'a> {
    listing: &'a Listing,
    cosets: &'a Cosets,
}

impl Tiling<'_> {
    fn name(self, coset: usize) -> String {
        if coset == 0 { "H".into() } else { format!("{}H", self.listing.ring.label(self.cosets.leaders[coset])) }
    }

    fn count(self) -> String {
        format!(
            "|G| = [G:H]·|H|: {} = {} · {}",
            self.listing.units.len(),
            self.cosets.leaders.len(),
            self.cosets.subgroup.len()
        )
    }
}

fn labels(listing: &Listing, codes: impl ExactSizeIterator<Item = Code>, most: usize) -> String {
    let more = if codes.len() > most { ", …" } else { "" };
    codes.take(most).map(|code| listing.ring.label(code)).collect::<Vec<_>>().join(", ") + more
}

pub fn draw(pane: &mut CosetsPane, surface: &mut Surface, Areas { headline, body }: Areas, facts: &Facts) {
    let generators: Vec<String> = pane.generators().iter().map(ToString::to_string).collect();
    let mut known =
        vec![format!("G = «{}»", pane.selection.ring.units_name()), format!("H = «⟨{}⟩»", generators.join(", "))];
    let (Some(listing), Some(cosets)) = (facts.listing.get(), pane.cosets.get()) else {
        surface.headline(headline, &known, "");
        return draw_unlisted(pane, surface, body, facts);
    };
    if cosets.subgroup.len() * (listing.ring.label_width() + 2) <= usize::from(headline.width) / 4 {
        known[1] += &format!(" = {{{}}}", labels(&listing, cosets.subgroup.iter().copied(), usize::MAX));
    }
    known.extend([format!("|G| = {}", listing.units.len()), format!("|H| = {}", cosets.subgroup.len())]);
    surface.headline(
        headline,
        &known,
        &if pane.view == View::Lists { pane.stepper.label(last_step(&listing)) } else { String::new() },
    );
    let tiling = Tiling { listing: &listing, cosets: &cosets };
    match pane.view {
        View::Lists => draw_lists(pane, surface, body, tiling),
        View::Table => draw_table(pane, surface, body, tiling),
        View::Lattice => draw_lattice(pane, surface, body, &listing),
    }
}

fn draw_unlisted(pane: &CosetsPane, surface: &mut Surface, body: Rect, facts: &Facts) {
    let [list, sizes] = Layout::vertical([Length(4), Fill(1)]).areas(body);
    unlisted(surface, list, "G", &pane.selection.ring);
    let text = match (facts.survey.get(), pane.order.get().as_deref()) {
        (Some(survey), Some(Some(order))) => vec![
            format!("|G| = {}", short(&survey.structure.size())),
            format!("The subgroup ⟨{}⟩ has «{}» elements.", pane.selection.element, short(order)),
            format!("Its cosets tile G, so there are «{}» of them.", short(&survey.index(order))),
        ],
        _ => vec!["‹The sizes need the factors of n and of λ(n).›".into()],
    };
    surface.short_note(sizes, 5, "Sizes", &text);
}

fn with_words(body: Rect) -> [Rect; 2] {
    Layout::horizontal([Fill(1), Length((body.width * 2 / 5).min(52))]).areas(body)
}

fn draw_lists(pane: &mut CosetsPane, surface: &mut Surface, body: Rect, tiling @ Tiling { listing, cosets }: Tiling) {
    let (ring, theme, step) = (listing.ring, surface.theme, pane.step(listing));
    let (a, size, width) = (listing.units[step], pane.grid_size(listing, cosets), ring.label_width());
    let [strip, rest] =
        Layout::vertical([Length(flow_height(body.width, listing.units.len(), width + 1, body.height / 3)), Fill(1)])
            .areas(body);
    let [left, words] = with_words(rest);
    let list_height = 2 + cosets.leaders.len().saturating_mul(if body.height > 30 { 3 } else { 1 });
    let record_height = usize::from(left.height).checked_sub(list_height).filter(|&rest| rest >= 8).unwrap_or(0);
    let [list, record] = Layout::vertical([Fill(1), Length(record_height as u16)]).areas(left);
    draw_record(surface, record, tiling, step);
    let inner = surface.panel(strip, "G");
    let element = |place: usize| match (ring.label(listing.units[place]), cosets.coset_of(listing.units[place])) {
        (label, coset) if coset < size.rows => {
            Cell::new(label + if theme.has_colour() { " " } else { "*" }, theme.filled(Shade::Coset(coset)))
        }
        (label, _) => Cell::new(label + " ", Style::new()),
    };
    pane.elements.flow(surface, inner, listing.units.len(), width + 1, step, element);
    surface.legend(
        strip,
        &[],
        if theme.has_colour() { "coloured by coset once in the list" } else { "* is in the list" },
    );

    let inner = surface.panel(list, &format!("L{}", subscript(step)));
    let coset_in = |row: usize| size.rows - 1 - row;
    let of_step = || {
        let coset = cosets.coset_of(a);
        Cursor {
            row: coset_in(coset),
            column: cosets.members(coset).take(10_000).position(|member| member == a).unwrap_or(0),
        }
    };
    let cursor = size.clamp(pane.cursor.unwrap_or_else(of_step));
    let member = |Cursor { row, column }| cosets.member(coset_in(row), column);
    let row_label = |row| Cell::new(tiling.name(coset_in(row)), Style::new().bold());
    let cell = |cell: Cursor| Cell::new(ring.label(member(cell)), theme.filled(Shade::Coset(coset_in(cell.row))));
    let table = Table {
        size,
        cursor: Some(cursor),
        width: width + 1,
        label_width: width + 1,
        corner: "",
        row_label: &row_label,
        column_label: None,
        cell: &cell,
    };
    pane.grid.numbers(surface, inner, &table);
    surface.legend(list, &[], "one coset to a row, the newest first");
    let [leader, h, product] = [cosets.leaders[coset_in(cursor.row)], cosets.subgroup[cursor.column], member(cursor)]
        .map(|code| ring.label(code));
    surface.record.readout =
        format!("«{product}» ≡ {leader} · {h}, in the coset {}", tiling.name(coset_in(cursor.row)));
    surface.short_note(words, 12, "Why", &reasons(pane, tiling, step));
}

/// One line for each step, aligned at the right so that the lists are seen to grow at the front.
fn draw_record(surface: &mut Surface, area: Rect, tiling @ Tiling { listing, cosets }: Tiling, current: usize) {
    let (inner, last) = (surface.panel(area, "Step by step"), listing.units.len() - 1);
    let (name_width, width) = (last.to_string().len() + 1, listing.ring.label_width());
    let text = |step: usize| {
        let a = listing.units[step];
        let start = format!("{:name_width$}  {:>width$}", format!("L{}", subscript(step)), listing.ring.label(a));
        match step {
            _ if step > current => format!("‹{start}›"),
            0 => format!("{start} start"),
            _ => format!("{start} {}", if cosets.is_leader(a) { "«new»" } else { "skip" }),
        }
    };
    let [names, lists] = Layout::horizontal([Length((name_width + width + 10) as u16), Fill(1)]).areas(inner);
    List::default().draw(surface, names, last + 1, Some(current), text);
    let coset_width = usize::from(lists.width) / cosets.leaders.len();
    let members_fit = cosets.subgroup.len() * (width + 1) <= coset_width;
    let block = |coset| match members_fit {
        true => cosets.members(coset).map(|member| format!("{:>1$}", listing.ring.label(member), width + 1)).collect(),
        false => tiling.name(coset),
    };
    let coset_width = coset_width.min(cosets.subgroup.len() * (width + 1) + 2);
    for (row, step) in lists.rows().zip(scrolled(0, Some(current), lists.height.into(), last + 1)..=current) {
        for coset in 0..cosets.found_by(listing.units[step]) {
            let x = row.x + ((cosets.leaders.len() - 1 - coset) * coset_width) as u16;
            let text = format!("{:^coset_width$}", block(coset));
            surface.put(Rect { x, width: coset_width as u16, ..row }, &text, surface.theme.filled(Shade::Coset(coset)));
        }
    }
}

fn reasons(pane: &CosetsPane, tiling @ Tiling { listing, cosets }: Tiling, step: usize) -> Vec<String> {
    let code = listing.units[step];
    let (a, coset) = (listing.ring.label(code), tiling.name(cosets.coset_of(code)));
    let mut text = vec![match step {
        0 => "The list starts as H itself. Each step looks at the next element of G.".into(),
        _ if cosets.is_leader(code) => {
            format!("«{a}» is not in the list yet, so all of {coset} goes in front. None of it was there before.")
        }
        _ => format!("«{a}» is in the list already, in {coset}, so it is skipped."),
    }];
    let (length, found, size) = (cosets.length_by(code), cosets.found_by(code), cosets.subgroup.len());
    text.extend([String::new(), format!("|L{}| = {length} = {found} · {size}, a multiple of |H|.", subscript(step))]);
    if step as u64 == last_step(listing) {
        text.extend([
            String::new(),
            "Every element has been seen, so the list is all of G.".into(),
            format!("«{}»", tiling.count()),
        ]);
        text.extend([String::new(), "«v» regroups the table by cosets.".into()]);
    }
    text.extend(pane.passed_over.iter().flat_map(|element| {
        [String::new(), format!("‹Your element {element} is not a unit, so H comes from another.›")]
    }));
    text
}

fn draw_table(pane: &mut CosetsPane, surface: &mut Surface, body: Rect, tiling @ Tiling { listing, cosets }: Tiling) {
    let (ring, theme, size, is_quotient) =
        (listing.ring, surface.theme, pane.grid_size(listing, cosets), pane.shows_quotient);
    let [area, words] = with_words(body);
    let inner = surface.panel(area, if is_quotient { "The quotient G/H" } else { "Products, regrouped by coset" });
    let code = |place: usize| if is_quotient { cosets.leaders[place] } else { cosets.regrouped(place) };
    let product = |Cursor { row, column }| ring.mul(&code(row), &code(column));
    let shown = |code: Code, by_coset: bool| {
        let coset = cosets.coset_of(code);
        Cell::new(if by_coset { tiling.name(coset) } else { ring.label(code) }, theme.filled(Shade::Coset(coset)))
    };
    let by_coset = is_quotient || !theme.has_colour();
    let label = |place| Cell { style: Style::new().bold(), ..shown(code(place), is_quotient) };
    let (cursor, width) = (size.clamp(pane.cursor.unwrap_or_default()), ring.label_width() + usize::from(by_coset));
    let cell = |cell| shown(product(cell), by_coset);
    let table = Table {
        size,
        cursor: Some(cursor),
        width,
        label_width: width,
        corner: "×",
        row_label: &label,
        column_label: Some(&label),
        cell: &cell,
    };
    pane.grid.numbers(surface, inner, &table);
    let names: Vec<String> = (0..cosets.leaders.len().min(8)).map(|coset| tiling.name(coset)).collect();
    if theme.has_colour() {
        surface.legend(
            area,
            &names.iter().enumerate().map(|(coset, name)| (Shade::Coset(coset), name.as_str())).collect::<Vec<_>>(),
            "",
        );
    }
    let codes = [code(cursor.row), code(cursor.column), product(cursor)];
    let ([a, b, ab], [first, second, third]) =
        (codes.map(|code| ring.label(code)), codes.map(|code| tiling.name(cosets.coset_of(code))));
    surface.record.readout = format!("{a} · {b} ≡ {ab}, so «{first} · {second} = {third}»");
    let text = [
        "The table falls into blocks: whichever members of two cosets are multiplied, the product is in the same coset.".into(),
        String::new(),
        format!("So the cosets form a group of their own, the quotient G/H, with {}.", counted(cosets.leaders.len(), "element")),
        String::new(),
        format!("«{}»", tiling.count()),
    ];
    surface.short_note(words, 0, "Why", &text);
}

/// Where a row has no room for generators, its subgroups are shown by their sizes.
pub fn diagram(subgroups: &[Subgroup], listing: &Listing, width: u16) -> Diagram {
    let top = subgroups[subgroups.len() - 1].level;
    let name = |subgroup: &Subgroup| {
        let generators =
            if subgroup.generators.is_empty() { vec![listing.ring.identity()] } else { subgroup.generators.clone() };
        format!("⟨{}⟩", labels(listing, generators.into_iter(), usize::MAX).replace(", ", ","))
    };
    let lengths: Vec<usize> = subgroups.iter().map(|subgroup| name(subgroup).chars().count()).collect();
    let node = |(index, subgroup): (usize, &Subgroup)| {
        let peers = |among: &[Subgroup]| among.iter().filter(|other| other.level == subgroup.level).count();
        let in_row = subgroups.iter().zip(&lengths).filter(|(other, _)| other.level == subgroup.level);
        let fits = in_row.map(|(_, length)| length + 1).max().unwrap_or(0) * peers(subgroups) <= width.into();
        let across = (peers(&subgroups[..index]) as f64 + 0.5) / peers(subgroups) as f64;
        Node {
            label: if fits { name(subgroup) } else { subgroup.members.len().to_string() },
            row: top - subgroup.level,
            across,
            joined_to: subgroup.covers.clone(),
        }
    };
    Diagram(subgroups.iter().enumerate().map(node).collect())
}

fn draw_lattice(pane: &CosetsPane, surface: &mut Surface, body: Rect, listing: &Listing) {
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
    let Subgroup { members, generators, .. } = &subgroups[node];
    let name = if generators.is_empty() {
        "The identity alone".into()
    } else {
        format!("⟨{}⟩", labels(listing, generators.iter().copied(), 9))
    };
    surface.record.readout = format!("«{name}» is subgroup {} of {}", node + 1, subgroups.len());
    let text = [
        format!("«{name}» = {{{}}}", labels(listing, members.iter().copied(), 24)),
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
