//! The table regrouped by cosets, and the quotient.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::CosetsPane;
use super::view::{Tiling, with_words};
use crate::formats::text::counted;
use crate::math::group::listing::Code;
use crate::math::group::monoid::Monoid;
use crate::tui::legacy::surface::Surface;
use crate::tui::legacy::theme::Shade;
use crate::tui::legacy::widgets::grid::{Cell, Cursor, Table};

pub fn draw(
    pane: &mut CosetsPane,
    surface: &mut Surface,
    body: Rect,
    tiling @ Tiling { listing, cosets }: Tiling,
) {
    let (ring, theme, size, is_quotient) = (
        listing.ring,
        surface.theme,
        pane.grid_size(listing, cosets),
        pane.shows_quotient,
    );
    let [area, words] = with_words(body);
    let inner = surface.panel(
        area,
        if is_quotient {
            "The quotient G/H"
        } else {
            "Products, regrouped by coset"
        },
    );
    let code = |place: usize| {
        if is_quotient {
            cosets.leaders[place]
        } else {
            cosets.regrouped(place)
        }
    };
    let product = |Cursor { row, column }| ring.mul(&code(row), &code(column));
    let shown = |code: Code, by_coset: bool| {
        let coset = cosets.coset_of(code);
        Cell::new(
            if by_coset {
                tiling.name(coset)
            } else {
                ring.label(code)
            },
            theme.filled(Shade::Coset(coset)),
        )
    };
    let by_coset = is_quotient || !theme.has_colour();
    let label = |place| Cell {
        style: Style::new().bold(),
        ..shown(code(place), is_quotient)
    };
    let (cursor, width) = (
        size.clamp(pane.cursor.unwrap_or_default()),
        ring.label_width() + usize::from(by_coset),
    );
    let cell = |cell| shown(product(cell), by_coset);
    let table = Table {
        corner: "×",
        ..Table::headed(size, Some(cursor), width, &label, &cell)
    };
    pane.grid.numbers(surface, inner, &table);
    let names: Vec<String> = (0..cosets.leaders.len().min(8))
        .map(|coset| tiling.name(coset))
        .collect();
    if theme.has_colour() {
        surface.legend(
            area,
            &names
                .iter()
                .enumerate()
                .map(|(coset, name)| (Shade::Coset(coset), name.as_str()))
                .collect::<Vec<_>>(),
            "",
        );
    }
    let codes = [code(cursor.row), code(cursor.column), product(cursor)];
    let ([a, b, ab], [first, second, third]) = (
        codes.map(|code| ring.label(code)),
        codes.map(|code| tiling.name(cosets.coset_of(code))),
    );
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
