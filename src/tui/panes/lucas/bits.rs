//! Residues as rows of bits, with the lowest at the right.

use std::ops::Range;

use num_bigint::BigUint;
use ratatui::layout::Rect;

use super::Lucas;
use crate::math::arithmetic::decimal::{fitted, subscript, superscript};
use crate::math::primality::mersenne::Working;
use crate::math::primality::trail::Glimpse;
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::theme::Shade;
use crate::tui::legacy::widgets::grid::Cursor;

/// The bits that fit in a row after its label, and the characters that each takes.
struct Ruler {
    bits: Range<u64>,
    width: u16,
    margin: u16,
}

impl Ruler {
    fn new(pane: &Lucas, area: Rect, margin: u16, height: u16) -> Self {
        let room = u64::from(area.width.saturating_sub(margin + 1)).max(1);
        let lowest = (pane.bit + 1).saturating_sub(room);
        Self {
            bits: lowest..pane.p.min(lowest + room),
            width: (room / pane.p).clamp(1, 2 * u64::from(height) + 1) as u16,
            margin,
        }
    }

    fn cells(&self, row: Rect) -> impl Iterator<Item = (u64, Rect)> {
        let place = move |index: u16| {
            Rect {
                x: row.x + self.margin + index * self.width,
                width: self.width,
                ..row
            }
            .intersection(row)
        };
        self.bits.clone().rev().zip((0..).map(place))
    }

    fn draw(
        &self,
        surface: &mut Surface,
        row: Rect,
        label: &str,
        number: &BigUint,
        shade: Shade,
        cursor: Option<u64>,
    ) {
        let middle = row.y + row.height.saturating_sub(1) / 2;
        surface.line(
            Rect {
                y: middle,
                width: self.margin.min(row.width),
                ..row
            },
            label,
        );
        for (bit, cell) in self.cells(row) {
            let (theme, width) = (surface.theme, usize::from(self.width));
            let (glyph, style) = match number.bit(bit) {
                is_set if cursor == Some(bit) => (if is_set { "1" } else { "0" }, theme.cursor()),
                true => ("1", theme.filled(shade)),
                false => ("∙", theme.dim()),
            };
            surface.buffer.set_style(cell, style);
            surface.put(
                Rect { y: middle, ..cell },
                &format!("{glyph:^width$}"),
                style,
            );
        }
    }

    fn extent(&self, p: u64) -> String {
        if self.bits == (0..p) {
            String::new()
        } else {
            format!("; bits {} to {} of {p}", self.bits.end - 1, self.bits.start)
        }
    }
}

pub fn draw_history(pane: &Lucas, glimpse: &Glimpse, surface: &mut Surface, area: Rect) {
    let inner = surface.panel(area, "The residues in binary");
    let height = (u64::from(inner.height) / (pane.p - 1)).clamp(1, 3) as u16;
    let ruler = Ruler::new(
        pane,
        inner,
        pane.last_step().to_string().len() as u16 + 4,
        height,
    );
    let terms = &glimpse.terms[glimpse.terms.len().saturating_sub(inner.height.into())..];
    let rows = inner
        .rows()
        .step_by(height.into())
        .map(|row| Rect { height, ..row }.intersection(inner));
    for (row, state) in rows.zip(terms.iter().map(|term| &term.state)) {
        let cursor = Some(pane.bit).filter(|_| state.step == glimpse.state().step);
        ruler.draw(
            surface,
            row,
            &format!(" S{}", subscript(state.step)),
            &state.residue,
            Shade::One,
            cursor,
        );
        ruler.cells(row).for_each(|(bit, cell)| {
            surface.on_click(
                cell,
                Click::Cell(Cursor {
                    row: state.step as usize,
                    column: bit as usize,
                }),
            )
        });
    }
    surface.legend(
        area,
        &[],
        &format!(
            "∙ is 0; a prime ends on a blank row{}",
            ruler.extent(pane.p)
        ),
    );
}

pub fn draw_fold(pane: &Lucas, glimpse: &Glimpse, surface: &mut Surface, area: Rect) {
    let title = format!("Reducing is folding, since 2{} ≡ 1", superscript(pane.p));
    let Some(Working {
        high, low, result, ..
    }) = &glimpse.working
    else {
        let idea = format!(
            "‹A square has up to {} bits. Cut it in the middle and add the high half onto the low half: no division is needed.›",
            2 * pane.p
        );
        return surface.note(area, &title, &[idea]);
    };
    let inner = surface.panel(area, &title);
    let width = (pane.p as usize / 3 + 1).min(9);
    let ruler = Ruler::new(pane, inner, width as u16 + 14, 1);
    let rows = [
        ("  high half", high, Shade::Coset(1)),
        ("+ low half ", low, Shade::Coset(3)),
        ("≡ the term ", result, Shade::One),
    ];
    for (row, (name, number, shade)) in inner.rows().zip(rows) {
        ruler.draw(
            surface,
            row,
            &format!(" {name} {:>width$}", fitted(number, width)),
            number,
            shade,
            Some(pane.bit).filter(|_| shade == Shade::One),
        );
    }
    let rule = if result.bits() == 0 {
        "a sum of all ones is Mₚ, which is 0"
    } else {
        "a carry off the top comes in at the right"
    };
    surface.legend(
        area,
        &[],
        &format!("∙ is 0; {rule}{}", ruler.extent(pane.p)),
    );
}
