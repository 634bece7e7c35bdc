//! Straight lines between character cells, in Braille dots.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line};

use crate::tui::surface::Surface;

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
    let (width, height) = (f64::from(area.width), f64::from(area.height));
    let mut layer = ratatui::buffer::Buffer::empty(area);
    let canvas =
        Canvas::default().marker(Marker::Braille).x_bounds([0.0, width]).y_bounds([0.0, height]).paint(|context| {
            for [from, to] in lines {
                context.draw(&Line::new(from.x, height - from.y, to.x, height - to.y, ratatui::style::Color::Reset));
            }
        });
    canvas.render(area, &mut layer);
    // Copying only the dots lets a layer have a whole style, where the canvas knows only colours.
    for position in area.positions().filter(|&position| !matches!(layer[position].symbol(), " " | "\u{2800}")) {
        surface.buffer[position].set_symbol(layer[position].symbol()).set_style(Style::reset().patch(style));
    }
}

/// The cells for a label of this width around a point, kept inside the area.
pub fn label_area(area: Rect, point: Point, width: u16) -> Rect {
    let x = (point.x - f64::from(width) / 2.0).round().max(0.0) as u16;
    Rect::new(area.x + x, area.y + point.y as u16, width, 1).clamp(area)
}
