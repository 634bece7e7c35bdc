//! Points round a circle, with chords between them.

use std::f64::consts::TAU;

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::lines::{self, Point, label_area};
use crate::tui::legacy::surface::{Click, Surface};

const RIM_DOTS: u32 = 96;

/// Places are fractions of a turn, clockwise from the top.
pub struct Mark {
    pub place: f64,
    pub label: String,
    pub style: Style,
    pub click: Option<Click>,
}

/// Later layers of chords go on top. Earlier marks win where labels would collide.
pub fn draw(surface: &mut Surface, area: Rect, layers: &[(&[[f64; 2]], Style)], marks: &[Mark]) {
    let longest = marks
        .iter()
        .map(|mark| mark.label.chars().count())
        .max()
        .unwrap_or(1)
        .min(8) as f64;
    let (width, height) = (f64::from(area.width), f64::from(area.height));
    // A character is about twice as tall as it is wide.
    let radius = ((height - 1.0) / 2.0).min((width - longest) / 4.0).max(0.0);
    let at = |place: f64, radius: f64| Point {
        x: width / 2.0 + 2.0 * radius * (place * TAU).sin(),
        y: height / 2.0 - radius * (place * TAU).cos(),
    };
    let inner = (radius - 0.9).max(0.0);
    // Enough labels outline the circle by themselves.
    let dots = if marks.len() > 12 { 0 } else { RIM_DOTS };
    let rim: Vec<[f64; 2]> = (0..dots)
        .map(|dot| [f64::from(dot) / f64::from(dots); 2])
        .chain(marks.iter().map(|mark| [mark.place; 2]))
        .collect();
    for &(chords, style) in [(&rim[..], surface.theme.dim())].iter().chain(layers) {
        let chords: Vec<[Point; 2]> = chords
            .iter()
            .map(|chord| chord.map(|place| at(place, inner)))
            .collect();
        lines::draw(surface, area, &chords, style);
    }
    let mut taken: Vec<Rect> = Vec::new();
    for mark in marks {
        let place = label_area(
            area,
            at(mark.place, radius),
            mark.label.chars().count() as u16,
        );
        let with_gap = Rect {
            x: place.x.saturating_sub(1),
            width: place.width + 2,
            ..place
        };
        if taken.iter().all(|other| !other.intersects(with_gap)) {
            surface.put(place, &mark.label, Style::reset().patch(mark.style));
            mark.click
                .into_iter()
                .for_each(|click| surface.on_click(place, click));
            taken.push(place);
        }
    }
}
