//! Straight lines between character cells, in Braille dots or in ASCII strokes.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use crate::tui::legacy::surface::Surface;

/// In characters from the top left of an area; the middle of the first is (0.5, 0.5).
#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub fn draw(surface: &mut Surface, area: Rect, lines: &[[Point; 2]], style: Style) {
    if area.is_empty() || lines.is_empty() {
        return;
    }
    if surface.theme.is_ascii {
        return lines
            .iter()
            .for_each(|&line| draw_strokes(surface, area, line, style));
    }
    let (width, height) = (f64::from(area.width), f64::from(area.height));
    let mut layer = ratatui::buffer::Buffer::empty(area);
    let canvas = Canvas::default()
        .marker(Marker::Braille)
        .x_bounds([0.0, width])
        .y_bounds([0.0, height])
        .paint(|context| {
            for [from, to] in lines {
                context.draw(&Line::new(
                    from.x,
                    height - from.y,
                    to.x,
                    height - to.y,
                    ratatui::style::Color::Reset,
                ));
            }
        });
    canvas.render(area, &mut layer);
    // Copying only the dots lets a layer have a whole style, where the canvas knows only colours.
    for position in area
        .positions()
        .filter(|&position| !matches!(layer[position].symbol(), " " | "\u{2800}"))
    {
        surface.buffer[position]
            .set_symbol(layer[position].symbol())
            .set_style(Style::reset().patch(style));
    }
}

fn draw_strokes(surface: &mut Surface, area: Rect, [from, to]: [Point; 2], style: Style) {
    let (across, down) = (to.x - from.x, to.y - from.y);
    let (stroke, length) = match across / down {
        slope if slope.is_nan() => (".", 0.0),
        slope if slope.abs() < 0.6 => ("|", down),
        slope if slope.abs() > 5.0 => ("-", across),
        slope => (if slope > 0.0 { "\\" } else { "/" }, down),
    };
    let count = length.abs().round().max(1.0);
    for part in (0..=count as u32).map(|step| f64::from(step) / count) {
        let place = label_area(
            area,
            Point {
                x: from.x + across * part,
                y: from.y + down * part,
            },
            1,
        );
        surface.put(place, stroke, Style::reset().patch(style));
    }
}

/// The cells for a label of this width around a point, kept inside the area.
pub fn label_area(area: Rect, point: Point, width: u16) -> Rect {
    let x = (point.x - f64::from(width) / 2.0).round().max(0.0) as u16;
    Rect::new(area.x + x, area.y + point.y as u16, width, 1).clamp(area)
}
