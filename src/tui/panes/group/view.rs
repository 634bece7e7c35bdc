use num_bigint::{BigInt, Sign};
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::{EUCLID_ROWS, Group, Side};
use crate::math::arithmetic::decimal::{fitted, short, short_signed};
use crate::math::arithmetic::euclid::{Row, Table as Euclid};
use crate::math::group::listing::{Code, Listing};
use crate::math::group::monoid::Monoid;
use crate::tui::legacy::surface::Surface;
use crate::tui::legacy::theme::Shade;
use crate::tui::legacy::widgets::grid::{Cell, Cursor, RESIDUE_SHADES, Table, flow_height};
use crate::tui::legacy::{Areas, unlisted};
use crate::tui::shared::Facts;

pub fn draw(
    pane: &mut Group,
    surface: &mut Surface,
    Areas { headline, body }: Areas,
    facts: &Facts,
) {
    let ring = &pane.selection.ring;
    let (name, n) = (ring.units_name(), short(&ring.n));
    let known = facts.structure.get().map_or(
        vec![format!("G = «{name}»"), format!("n = {n}")],
        |structure| {
            let [phi, lambda] =
                [structure.size(), structure.exponent()].map(|number| short(&number));
            let factors = if structure.modulus.is_prime() {
                format!("{n}, a prime")
            } else {
                structure.modulus.to_string()
            };
            vec![
                format!("G = «{name}» ≅ {structure}"),
                format!("n = {factors}"),
                format!("φ(n) = {phi}"),
                format!("λ(n) = {lambda}"),
            ]
        },
    );
    surface.headline(headline, &known, "");
    let listing = facts.listing.get();
    let strip_height = listing
        .as_ref()
        .filter(|_| !pane.is_zoomed_out)
        .map_or(0, |listing| {
            flow_height(
                body.width,
                listing.ring.size as usize,
                listing.ring.label_width() + 1,
                body.height / 4,
            )
        });
    let [strip, rest] = Layout::vertical([Length(strip_height), Fill(1)]).areas(body);
    let side_width = if listing.is_none() {
        body.width / 2
    } else if pane.is_zoomed_out {
        30
    } else {
        (body.width / 3).clamp(34, 56)
    };
    let [table, side] = Layout::horizontal([Fill(1), Length(side_width)]).areas(rest);
    let generators = [pane.generators.get().map_or(
        "‹They need the factors of n and of λ(n).›".into(),
        |found| found.to_string(),
    )];
    let Some(listing) = listing else {
        let table = surface.upper(table, 18);
        let [facts_area, list_area] = Layout::vertical([Fill(1), Length(5)]).areas(table);
        surface.note(
            facts_area,
            "The group",
            &[&known[..], &[String::new()], &generators].concat(),
        );
        unlisted(surface, list_area, "Residues", &pane.selection.ring);
        return draw_euclid(pane, surface, side);
    };
    if !strip.is_empty() {
        draw_residues(pane, surface, strip, &listing);
    }
    draw_table(pane, surface, table, pane.side(&listing));
    let generators_height = surface
        .height_for(&generators, side.width)
        .min(side.height / 3);
    let side = surface.upper(side, generators_height + euclid_height(pane));
    let [euclid, below] = Layout::vertical([Fill(1), Length(generators_height)]).areas(side);
    draw_euclid(pane, surface, euclid);
    surface.note(below, "Generators", &generators);
}

/// Euclid's table has at most about 1.5 rows for each bit of n. The rest is its heading and its ending.
fn euclid_height(pane: &Group) -> u16 {
    (pane.selection.ring.n.bits() * 3 / 2).min(EUCLID_ROWS as u64) as u16 + 9
}

fn draw_residues(pane: &mut Group, surface: &mut Surface, area: Rect, listing: &Listing) {
    let (ring, theme) = (listing.ring, surface.theme);
    let inner = surface.panel(area, "Residues");
    let cell = |residue: usize| match listing.order(residue as Code) {
        Some(_) => Cell::new(format!("{residue}*"), theme.accent()),
        None => Cell::new(format!("{residue} "), theme.dim()),
    };
    pane.residues.flow(
        surface,
        inner,
        ring.size as usize,
        ring.label_width() + 1,
        ring.code(&pane.selection.element) as usize,
        cell,
    );
    surface.legend(area, &[], "«*» marks a unit: a residue coprime to n");
}

fn draw_table(pane: &mut Group, surface: &mut Surface, area: Rect, side: Side) {
    let (ring, theme, cursor) = (side.listing.ring, surface.theme, pane.cursor(side));
    let inner = surface.panel(
        area,
        if side.is_whole {
            "Products of all residues"
        } else {
            "Products of the units"
        },
    );
    let product = |Cursor { row, column }| ring.mul(&side.code(row), &side.code(column));
    let shade = |cell| Shade::of_residue(product(cell), ring.n);
    let (a, b) = (side.code(cursor.row), side.code(cursor.column));
    let shown = Some(cursor).filter(|_| a == ring.code(&pane.selection.element));
    if pane.is_zoomed_out {
        pane.table
            .picture(surface, inner, side.size(), shown, shade);
    } else {
        let label = |place| Cell::new(side.code(place), Style::new().bold());
        let cell = |cell| Cell::new(product(cell), theme.filled(shade(cell)));
        let table = Table {
            corner: "×",
            ..Table::headed(side.size(), shown, ring.label_width(), &label, &cell)
        };
        pane.table.numbers(surface, inner, &table);
    }
    if theme.has_colour() || pane.is_zoomed_out {
        surface.legend(area, &RESIDUE_SHADES[usize::from(!side.is_whole)..], "");
    }
    let remark = match product(cursor) {
        1 => ", so each is the inverse of the other",
        0 if a != 0 && b != 0 => ", though neither is 0: they are zero divisors",
        _ => "",
    };
    surface.record.readout = match shown {
        Some(_) => format!("«{a} · {b} ≡ {}» (mod {}){remark}", product(cursor), ring.n),
        None => format!(
            "{} is not a unit, so it has no row here. «v» shows all residues.",
            pane.selection.element
        ),
    };
}

fn draw_euclid(pane: &Group, surface: &mut Surface, area: Rect) {
    let title = format!("Euclid for a = {}", pane.selection.element);
    let Some(table) = pane.euclid.get() else {
        return surface.note(area, &title, &[]);
    };
    let ending = ending(pane, &table);
    let room = usize::from(
        area.height
            .saturating_sub(surface.height_for(&ending, area.width) + 1),
    );
    let is_cut = table.rows_left_out > 0 || table.last_rows.len() > room;
    let rows = &table.last_rows[table
        .last_rows
        .len()
        .saturating_sub(room.saturating_sub(is_cut.into()))..];
    let room = usize::from(area.width.saturating_sub(4));
    let widths_at = |digits| {
        rows.iter().fold([1; 4], |widths: [usize; 4], row| {
            let cells = cells(row, digits);
            std::array::from_fn(|column| widths[column].max(cells[column].chars().count()))
        })
    };
    let digits = [24, 16, 12, 9, 8, 7, 6]
        .into_iter()
        .find(|&digits| widths_at(digits).iter().sum::<usize>() + 4 <= room)
        .unwrap_or(5);
    let widths = widths_at(digits);
    let gap = (room.saturating_sub(widths.iter().sum()) / 4).min(5);
    let aligned = |cells: [String; 4]| -> String {
        cells
            .iter()
            .zip(widths)
            .map(|(cell, width)| format!("{cell:>0$}", width + gap.max(1)))
            .collect()
    };
    let line = |row: &Row| {
        if row == table.bezout() {
            format!("«{}»", aligned(cells(row, digits)))
        } else {
            aligned(cells(row, digits))
        }
    };
    let mut lines = vec![format!(
        "‹{}›",
        aligned(["q", "r", "u", "v"].map(String::from))
    )];
    lines.extend(is_cut.then(|| {
        format!(
            "‹({} earlier rows)›",
            table.rows_left_out + table.last_rows.len() - rows.len()
        )
    }));
    lines.extend(rows.iter().map(line).chain([String::new()]).chain(ending));
    surface.note(area, &title, &lines);
    surface.legend(area, &[], "in each row, r = n·u + a·v");
}

fn cells(row: &Row, digits: usize) -> [String; 4] {
    let signed = |number: &BigInt| {
        format!(
            "{}{}",
            if number.sign() == Sign::Minus {
                "−"
            } else {
                ""
            },
            fitted(number.magnitude(), digits)
        )
    };
    let quotient = row
        .quotient
        .as_ref()
        .map(|quotient| fitted(quotient, digits));
    [
        quotient.unwrap_or_default(),
        fitted(&row.remainder, digits),
        signed(&row.u),
        signed(&row.v),
    ]
}

fn ending(pane: &Group, table: &Euclid) -> Vec<String> {
    let (row, a) = (table.bezout(), &pane.selection.element);
    let Some(inverse) = table.inverse_of_second() else {
        return vec![format!(
            "✗ {a} and n share the factor «{0}». Every multiple of {a} keeps it, so none is 1.",
            short(&row.remainder)
        )];
    };
    let identity = format!(
        "1 = {}·({}) + {a}·({})",
        short(&pane.selection.ring.n),
        short_signed(&row.u),
        short_signed(&row.v)
    );
    let inverse = format!("✓ The inverse of {a} is «{}».", short(&inverse));
    if pane.selection.ring.n.bits() > 64 {
        vec![inverse]
    } else {
        vec![identity, inverse]
    }
}
