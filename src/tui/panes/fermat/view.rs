use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::{Fermat, table_size};
use crate::math::arithmetic::decimal::{fitted, short, superscript};
use crate::math::group::listing::{Code, SmallRing};
use crate::math::group::monoid::Monoid;
use crate::math::group::powers::PowerTable;
use crate::math::primality::fermat::{Kind, MOST_SQUARINGS, argument};
use crate::tui::legacy::surface::{Click, Surface, padded};
use crate::tui::legacy::theme::Shade;
use crate::tui::legacy::widgets::grid::{Cell, Cursor, RESIDUE_SHADES, Size, Table};
use crate::tui::legacy::widgets::list::List;
use crate::tui::legacy::{Areas, unlisted};
use crate::tui::shared::Facts;

pub fn draw(
    pane: &mut Fermat,
    surface: &mut Surface,
    Areas { headline, body }: Areas,
    facts: &Facts,
) {
    let (ring, a, kind) = (&pane.selection.ring, &pane.selection.element, pane.kind());
    let what = match kind {
        Some(Kind::Prime) => ", a prime",
        Some(Kind::Carmichael) => ", a Carmichael number",
        Some(Kind::Composite) => ", composite",
        _ => "",
    };
    let mut known = vec![
        format!("n = «{}»{what}", short(&ring.n)),
        format!("a = «{a}»"),
    ];
    known.extend(
        pane.trial
            .get()
            .map(|trial| format!("aⁿ⁻¹ ≡ {}", short(&trial.residue))),
    );
    surface.headline(headline, &known, &pane.stepper.label(pane.last_step()));

    let (reasons, small) = (reasons(pane, facts), SmallRing::of(ring));
    let side_width = if small.is_some() {
        (body.width * 2 / 5).min(48)
    } else {
        body.width * 3 / 4
    };
    let [table, squarings, words] = if pane.is_zoomed_out || body.height > 28 {
        let [table, side] = Layout::horizontal([Fill(1), Length(side_width)]).areas(body);
        let words_height = surface
            .height_for(&reasons, side.width)
            .min(body.height * 2 / 3);
        let side = surface.upper(side, words_height + ring.n.bits().min(1_000) as u16 + 6);
        let [squarings, words] = Layout::vertical([Fill(1), Length(words_height)]).areas(side);
        [table, squarings, words]
    } else {
        let [top, words] = Layout::vertical([
            Fill(1),
            Length(
                surface
                    .height_for(&reasons, body.width)
                    .min(body.height / 2),
            ),
        ])
        .areas(body);
        let [table, squarings] = Layout::horizontal([Fill(1), Length(side_width)]).areas(top);
        [table, squarings, words]
    };
    match small {
        Some(small) if small.n == 1 => {
            surface.note(table, "aᵏ", &["Modulo 1 there is no base but 0.".into()])
        }
        Some(small) => draw_table(pane, surface, table, small, kind == Some(Kind::Prime)),
        None => unlisted(surface, table, "aᵏ", &pane.selection.ring),
    }
    draw_squarings(pane, surface, squarings);
    surface.note(words, "Why", &reasons);
}

fn reasons(pane: &Fermat, facts: &Facts) -> Vec<String> {
    let (a, census) = (pane.selection.element.first(), pane.census.get());
    let mut text = Vec::new();
    if let Some(trial) = pane.trial.get() {
        let meaning = trial.meaning(pane.kind());
        let exponent = if trial.exponent.bits() > 64 {
            "ⁿ⁻¹".into()
        } else {
            superscript(&trial.exponent)
        };
        text.push(format!(
            "«{}{exponent} ≡ {}». {meaning}",
            short(a),
            short(&trial.residue)
        ));
    }
    if let (Some(structure), Some(Some(order))) =
        (facts.structure.get(), pane.order.get().as_deref())
    {
        text.push(argument(a, order, &structure));
    }
    text.extend(census.map(|census| census.to_string()));
    text
}

fn draw_table(
    pane: &mut Fermat,
    surface: &mut Surface,
    area: Rect,
    ring: SmallRing,
    is_prime: bool,
) {
    let (theme, size, cursor, width) = (
        surface.theme,
        table_size(ring),
        pane.cursor(ring),
        ring.label_width(),
    );
    let inner = surface.panel(area, "aᵏ, with a down and k across");
    let powers = PowerTable::new(ring);
    let power = |Cursor { row, column }| powers.get(row as Code + 1, column as Code + 1);
    let shade = |cell| Shade::of_residue(power(cell), ring.n);
    surface.record.readout = format!(
        "«{}{} ≡ {}» (mod {})",
        cursor.row + 1,
        superscript(cursor.column + 1),
        power(cursor),
        ring.n
    );
    if theme.has_colour() || pane.is_zoomed_out {
        surface.legend(area, &RESIDUE_SHADES[usize::from(is_prime)..], "");
    }
    if pane.is_zoomed_out {
        return pane.grid.picture(surface, inner, size, Some(cursor), shade);
    }
    // The last column is the point of the table, so it stays in view.
    let verdict_width = if is_prime { 0 } else { 8 };
    let fits = (size.columns + 1) * (width + 1) + 1 + verdict_width <= inner.width.into();
    let margin_width = (verdict_width + if fits { 0 } else { width + 3 }) as u16;
    let [grid, margin] = Layout::horizontal([Fill(1), Length(margin_width)]).areas(inner);
    let label = |place: usize| Cell::new(place + 1, Style::new().bold());
    let cell = |cell| Cell::new(power(cell), theme.filled(shade(cell)));
    let scrolling = Size {
        columns: size.columns - usize::from(!fits),
        ..size
    };
    let table = Table::headed(scrolling, Some(cursor), width, &label, &cell);
    let last_column = Rect {
        x: margin.x + 1,
        width: if fits { 0 } else { width as u16 + 2 },
        height: 1,
        ..margin
    }
    .intersection(margin);
    surface.put(
        last_column,
        &format!("…{:>1$}", size.columns, width + 1),
        Style::new().bold(),
    );
    for (row, y) in pane.grid.numbers(surface, grid, &table) {
        let last = Cursor {
            row,
            column: size.columns - 1,
        };
        let (mark, style) = if last == cursor {
            ("▸", theme.cursor())
        } else {
            ("", theme.filled(shade(last)))
        };
        surface.put(
            Rect { y, ..last_column },
            &format!("{:>1$}", format!("{mark}{}", power(last)), width + 2),
            style,
        );
        surface.on_click(Rect { y, ..last_column }, Click::Cell(last));
        let verdict = match power(last) {
            1 => " «liar»",
            _ if ring.is_unit(&(row as Code + 1)) => " witness",
            _ => " ‹factor›",
        };
        surface.line(
            Rect::new(
                margin.right().saturating_sub(verdict_width as u16),
                y,
                verdict_width as u16,
                1,
            ),
            verdict,
        );
    }
}

fn draw_squarings(pane: &Fermat, surface: &mut Surface, area: Rect) {
    let (title, steps) = ("aⁿ⁻¹ by squaring", pane.squarings.get());
    let Some(Some(steps)) = steps.as_deref() else {
        return surface.note(
            area,
            title,
            &Vec::from_iter(
                steps.map(|_| format!("The steps are shown for up to {MOST_SQUARINGS} bits.")),
            ),
        );
    };
    let inner = surface.panel(area, title);
    let (current, room) = (
        pane.stepper.at(pane.last_step()) as usize,
        (usize::from(inner.width).saturating_sub(14) / 3).max(7),
    );
    let line = |index: usize| {
        let step = &steps[index];
        let name = format!(
            "{}  a{}",
            u8::from(step.bit),
            superscript(fitted(&step.exponent, room.min(12)))
        );
        let result = fitted(&step.result, room);
        match index.checked_sub(1) {
            _ if index > current => format!("‹{name}›"),
            None => format!("{name} = {result}"),
            Some(before) => format!(
                "{name} ≡ {}²{} ≡ {result}",
                fitted(&steps[before].result, room),
                if step.bit { "·a" } else { "" }
            ),
        }
    };
    let advice = surface.wrapped(
        &[
            "‹Read the bits of n − 1 downwards. Square at each, and multiply by a at each 1.›"
                .into(),
        ],
        inner.width.saturating_sub(2),
    );
    let advice_height = if steps.len() + advice.len() < inner.height.into() {
        advice.len() as u16 + 1
    } else {
        0
    };
    let [above, list] = Layout::vertical([Length(advice_height), Fill(1)]).areas(inner);
    padded(above)
        .rows()
        .zip(&advice)
        .for_each(|(row, line)| surface.put_line(row, line));
    List::default().draw(
        surface,
        list,
        steps.len(),
        Some(current).filter(|_| !steps.is_empty()),
        line,
    );
    if advice_height == 0 {
        surface.legend(area, &[], "bits of n − 1; 1 multiplies");
    }
}
