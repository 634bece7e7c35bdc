//! Lagrange's lists, a step at a time.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::view::{Tiling, with_words};
use super::{CosetsPane, last_step};
use crate::math::arithmetic::decimal::subscript;
use crate::tui::legacy::surface::Surface;
use crate::tui::legacy::theme::Shade;
use crate::tui::legacy::widgets::grid::{Cell, Cursor, Table, flow_height};
use crate::tui::legacy::widgets::list::{List, scrolled};

pub fn draw(
    pane: &mut CosetsPane,
    surface: &mut Surface,
    body: Rect,
    tiling @ Tiling { listing, cosets }: Tiling,
) {
    let (ring, theme, step) = (listing.ring, surface.theme, pane.step(listing));
    let (a, size, width) = (
        listing.units[step],
        pane.grid_size(listing, cosets),
        ring.label_width(),
    );
    let [strip, rest] = Layout::vertical([
        Length(flow_height(
            body.width,
            listing.units.len(),
            width + 1,
            body.height / 3,
        )),
        Fill(1),
    ])
    .areas(body);
    let [left, words] = with_words(rest);
    let list_height = 2 + cosets
        .leaders
        .len()
        .saturating_mul(if body.height > 30 { 3 } else { 1 });
    let record_height = usize::from(left.height)
        .checked_sub(list_height)
        .filter(|&rest| rest >= 8)
        .unwrap_or(0);
    let [list, record] = Layout::vertical([Fill(1), Length(record_height as u16)]).areas(left);
    draw_record(surface, record, tiling, step);
    let inner = surface.panel(strip, "G");
    let element = |place: usize| match (
        ring.label(listing.units[place]),
        cosets.coset_of(listing.units[place]),
    ) {
        (label, coset) if coset < size.rows => Cell::new(
            label + if theme.has_colour() { " " } else { "*" },
            theme.filled(Shade::Coset(coset)),
        ),
        (label, _) => Cell::new(label + " ", Style::new()),
    };
    pane.elements.flow(
        surface,
        inner,
        listing.units.len(),
        width + 1,
        step,
        element,
    );
    surface.legend(
        strip,
        &[],
        if theme.has_colour() {
            "coloured by coset once in the list"
        } else {
            "* is in the list"
        },
    );

    let inner = surface.panel(list, &format!("L{}", subscript(step)));
    let coset_in = |row: usize| size.rows - 1 - row;
    let of_step = || {
        let coset = cosets.coset_of(a);
        Cursor {
            row: coset_in(coset),
            column: cosets
                .members(coset)
                .take(10_000)
                .position(|member| member == a)
                .unwrap_or(0),
        }
    };
    let cursor = size.clamp(pane.cursor.unwrap_or_else(of_step));
    let member = |Cursor { row, column }| cosets.member(coset_in(row), column);
    let row_label = |row| Cell::new(tiling.name(coset_in(row)), Style::new().bold());
    let cell = |cell: Cursor| {
        Cell::new(
            ring.label(member(cell)),
            theme.filled(Shade::Coset(coset_in(cell.row))),
        )
    };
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
    let [leader, h, product] = [
        cosets.leaders[coset_in(cursor.row)],
        cosets.subgroup[cursor.column],
        member(cursor),
    ]
    .map(|code| ring.label(code));
    surface.record.readout = format!(
        "«{product}» ≡ {leader} · {h}, in the coset {}",
        tiling.name(coset_in(cursor.row))
    );
    surface.short_note(words, 8, "Why", &reasons(pane, tiling, step));
}

/// One line for each step, aligned at the right so that the lists are seen to grow at the front.
fn draw_record(
    surface: &mut Surface,
    area: Rect,
    tiling @ Tiling { listing, cosets }: Tiling,
    current: usize,
) {
    let (inner, last) = (surface.panel(area, "Step by step"), listing.units.len() - 1);
    let (name_width, width) = (last.to_string().len() + 1, listing.ring.label_width());
    let text = |step: usize| {
        let a = listing.units[step];
        let start = format!(
            "{:name_width$}  {:>width$}",
            format!("L{}", subscript(step)),
            listing.ring.label(a)
        );
        match step {
            _ if step > current => format!("‹{start}›"),
            0 => format!("{start} start"),
            _ => format!(
                "{start} {}",
                if cosets.is_leader(a) {
                    "«new»"
                } else {
                    "skip"
                }
            ),
        }
    };
    let [names, lists] =
        Layout::horizontal([Length((name_width + width + 10) as u16), Fill(1)]).areas(inner);
    List::default().draw(surface, names, last + 1, Some(current), text);
    let coset_width = usize::from(lists.width) / cosets.leaders.len();
    let members_fit = cosets.subgroup.len() * (width + 1) <= coset_width;
    let block = |coset| match members_fit {
        true => cosets
            .members(coset)
            .map(|member| format!("{:>1$}", listing.ring.label(member), width + 1))
            .collect(),
        false => tiling.name(coset),
    };
    let coset_width = coset_width.min(cosets.subgroup.len() * (width + 1) + 2);
    for (row, step) in lists
        .rows()
        .zip(scrolled(0, Some(current), lists.height.into(), last + 1)..=current)
    {
        for coset in 0..cosets.found_by(listing.units[step]) {
            let x = row.x + ((cosets.leaders.len() - 1 - coset) * coset_width) as u16;
            let text = format!("{:^coset_width$}", block(coset));
            surface.put(
                Rect {
                    x,
                    width: coset_width as u16,
                    ..row
                },
                &text,
                surface.theme.filled(Shade::Coset(coset)),
            );
        }
    }
}

fn reasons(
    pane: &CosetsPane,
    tiling @ Tiling { listing, cosets }: Tiling,
    step: usize,
) -> Vec<String> {
    let code = listing.units[step];
    let (a, coset) = (listing.ring.label(code), tiling.name(cosets.coset_of(code)));
    let mut text = vec![match step {
        0 => "The list starts as H itself. Each step looks at the next element of G.".into(),
        _ if cosets.is_leader(code) => {
            format!(
                "«{a}» is not in the list yet, so all of {coset} goes in front. None of it was there before."
            )
        }
        _ => format!("«{a}» is in the list already, in {coset}, so it is skipped."),
    }];
    let (length, found, size) = (
        cosets.length_by(code),
        cosets.found_by(code),
        cosets.subgroup.len(),
    );
    text.extend([
        String::new(),
        format!(
            "|L{}| = {length} = {found} · {size}, a multiple of |H|.",
            subscript(step)
        ),
    ]);
    if step as u64 == last_step(listing) {
        text.extend([
            String::new(),
            "Every element has been seen, so the list is all of G.".into(),
            format!("«{}»", tiling.count()),
        ]);
        text.extend([String::new(), "«v» regroups the table by cosets.".into()]);
    }
    text.extend(pane.passed_over.iter().flat_map(|element| {
        [
            String::new(),
            format!("‹Your element {element} is not a unit, so H comes from another.›"),
        ]
    }));
    text
}
