use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::{Entry, KnPane};
use crate::formats::text::printable;
use crate::math::arithmetic::decimal::{short, subscript, superscript};
use crate::math::group::kn::Pair;
use crate::math::group::listing::Listing;
use crate::tui::legacy::surface::Surface;
use crate::tui::legacy::theme::Shade;
use crate::tui::legacy::widgets::grid::{Cell, Cursor, Size, Table};
use crate::tui::legacy::{Areas, unlisted};
use crate::tui::shared::Facts;

const UNIT: Shade = Shade::Level(0.7);
const MOST_LINES_OF_WORKING: usize = 40;

pub fn draw(
    pane: &mut KnPane,
    surface: &mut Surface,
    Areas { headline, body }: Areas,
    facts: &Facts,
) {
    let (ring, listing) = (&pane.selection.ring, facts.listing.get());
    let mut known = vec![format!("n = «{}»", short(&ring.n))];
    if let Some(structure) = facts.structure.get() {
        known.extend([
            format!("|{}| = {}", ring.units_name(), short(&structure.size())),
            format!("{} ≅ {structure}", ring.units_name()),
        ]);
    }
    surface.headline(headline, &known, "‹(a, b) is a + b√3›");
    let grid_width = if listing.is_some() {
        (body.width * 12 / 25).min(body.height * 2 + 2).max(35)
    } else {
        20
    };
    let [grid, side] = Layout::horizontal([Length(grid_width), Fill(1)]).areas(body);
    let (element, identity) = (element(pane), identity(pane));
    let height = |text: &[String]| {
        Length(
            surface
                .height_for(text, side.width)
                .min(side.height * 2 / 5),
        )
    };
    let [first, second, calculator] =
        Layout::vertical([height(&element), height(&identity), Fill(1)]).areas(side);
    match listing {
        Some(listing) => draw_grid(pane, surface, grid, &listing),
        None => unlisted(surface, grid, "All pairs", &pane.selection.ring),
    }
    surface.note(first, &format!("x = {}", pane.selection.element), &element);
    surface.note(
        second,
        &format!("w and v, at m = {}", pane.step()),
        &identity,
    );
    draw_calculator(pane, surface, calculator);
}

fn draw_grid(pane: &mut KnPane, surface: &mut Surface, area: Rect, listing: &Listing) {
    let (ring, theme, orbit) = (listing.ring, surface.theme, pane.orbit.get());
    let (size, cursor) = (Size::square(ring.n as usize), pane.cursor(ring));
    let inner = surface.panel(area, "All pairs: a across, b down");
    let code = |Cursor { row, column }| {
        ring.pack(Pair {
            a: column as u64,
            b: row as u64,
        })
    };
    let exponent = |cell| orbit.as_ref().and_then(|orbit| orbit.of(code(cell)));
    let shade = |cell| match (exponent(cell), listing.order(code(cell))) {
        (Some(_), _) => Shade::One,
        (None, Some(_)) => UNIT,
        (None, None) => Shade::Zero,
    };
    if pane.shows_numbers {
        let label = |place: usize| Cell::new(place, Style::new().bold());
        let mark = |cell| if shade(cell) == UNIT { "∙" } else { "×" };
        let cell = |cell| {
            Cell::new(
                exponent(cell).map_or(mark(cell).into(), |k| k.to_string()),
                theme.filled(shade(cell)),
            )
        };
        let label_width = (ring.n - 1).to_string().len();
        let width = pane
            .cycle
            .get()
            .and_then(|cycle| Some(Option::as_ref(&cycle)?.length.to_string().len()))
            .unwrap_or(0)
            .max(label_width);
        let table = Table {
            label_width,
            ..Table::headed(size, Some(cursor), width, &label, &cell)
        };
        pane.grid.numbers(surface, inner, &table);
        surface.legend(area, &[], "k is xᵏ, ∙ a unit, × no unit");
    } else {
        pane.grid.picture(surface, inner, size, Some(cursor), shade);
        surface.legend(
            area,
            &[(Shade::One, "xᵏ"), (UNIT, "unit"), (Shade::Zero, "no unit")],
            "",
        );
    }
    surface.record.readout = format!(
        "The cursor is on «x = {}», which is {} + {}√3.",
        pane.selection.element, cursor.column, cursor.row
    );
}

fn element(pane: &KnPane) -> Vec<String> {
    let Some(profile) = pane.profile.get() else {
        return Vec::new();
    };
    let norm = format!("Its norm a² − 3b² is {}", short(&profile.norm));
    let order = pane
        .cycle
        .get()
        .and_then(|cycle| {
            Some(format!(
                ", and order «{}»",
                short(&Option::as_ref(&cycle)?.length)
            ))
        })
        .unwrap_or_default();
    match &profile.inverse {
        Ok(inverse) => vec![
            format!("✓ {norm}: a unit."),
            format!("It has inverse {inverse}{order}."),
        ],
        Err(common) => vec![format!(
            "✗ {norm}, which shares the factor {} with n: no unit.",
            short(&common.0)
        )],
    }
}

fn identity(pane: &KnPane) -> Vec<String> {
    let Some(sequence) = pane.sequence.get() else {
        return Vec::new();
    };
    let (kn, m, doubling) = (pane.kn(), pane.step(), &sequence.doubling);
    let power = if m < 17 {
        superscript(1 << m)
    } else {
        format!("^(2{})", superscript(m))
    };
    vec![
        format!("w ⊙ v = {} ⊙ {} = {}", kn.w(), kn.v(), sequence.product),
        format!(
            "w{power} ⊕ v{power} = {} ⊕ {}",
            doubling.w_power, doubling.v_power
        ),
        format!(
            "= «{}», and S{} ≡ «{}»",
            sequence.sum,
            subscript(m),
            short(&doubling.s)
        ),
    ]
}

fn draw_calculator(pane: &KnPane, surface: &mut Surface, area: Rect) {
    let answer = |Entry { text, calculation }: &Entry| {
        let typed: String = printable(text).chars().take(80).collect();
        format!(
            "{} = «{}»",
            typed.replace('+', "⊕").replace("**", "^").replace('*', "⊙"),
            calculation.value
        )
    };
    let Some((latest, earlier)) = pane.history.split_last() else {
        let rules = [
            "«Enter», then try w^8 + v^8 or (2,1)*(3,4).",
            "",
            "(a, b) ⊕ (c, d) = (a + c, b + d)",
            "(a, b) ⊙ (c, d) = (ac + 3bd, ad + bc)",
            "",
            "‹Type + for ⊕, * for ⊙, ^ for a power, and ^-1 for an inverse.›",
        ];
        return surface.short_note(area, 0, "Calculator", &rules.map(String::from));
    };
    let working = &latest.calculation.working;
    let mut text = vec![answer(latest)];
    text.extend(
        working[working.len().saturating_sub(MOST_LINES_OF_WORKING)..]
            .iter()
            .map(|line| format!("‹{line}›")),
    );
    text.extend(
        [String::new()]
            .into_iter()
            .chain(earlier.iter().rev().map(answer)),
    );
    surface.short_note(area, 0, "Calculator, latest first", &text);
}
