//! What surrounds every pane: the tabs, the status line and the hints.

use clap::ValueEnum;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::{Clear, Paragraph, Widget, Wrap};

use super::app::App;
use super::keys::{Binding, Command, WAYS_OUT};
use super::overlays::Overlay;
use super::panes::{Areas, PaneId, draw_summary};
use super::scene::Refusal;
use super::surface::{Click, Surface, padded};
use super::widgets::bars;
use crate::math::control::Progress;

const LEAST_WIDTH: u16 = 64;
const LEAST_HEIGHT: u16 = 18;

pub enum Message {
    Info(String),
    Error(String),
}

impl Message {
    pub fn refusal(refusal: Refusal) -> Self {
        Self::Error(refusal.message().into())
    }

    fn text(&self) -> String {
        match self {
            Self::Info(text) => text.clone(),
            Self::Error(text) => format!("✗ {text}"),
        }
    }
}

pub fn draw(app: &mut App, surface: &mut Surface) {
    let whole = surface.buffer.area;
    // Jobs are collected here too, so that a small terminal also falls idle.
    app.pane();
    if whole.width < LEAST_WIDTH || whole.height < LEAST_HEIGHT {
        let text = format!(
            "Needs {LEAST_WIDTH}x{LEAST_HEIGHT}. This terminal is too small at {}x{}.",
            whole.width, whole.height
        );
        return Paragraph::new(text)
            .wrap(Wrap { trim: true })
            .render(whole, surface.buffer);
    }
    let guide_height = app
        .tour
        .as_ref()
        .map_or(0, |tour| tour.height(surface, whole.width));
    let heights = [
        Length(1),
        Length(1),
        Fill(1),
        Length(guide_height),
        Length(u16::from(app.tour.is_none())),
        Length(1),
    ];
    let [tabs, headline, body, guide, status, hints] = Layout::vertical(heights).areas(whole);
    draw_tabs(app.current, surface, tabs);
    let (pane, shared) = app.pane();
    pane.draw(surface, Areas { headline, body }, shared);
    if let Some(spare) = surface.record.spare {
        draw_summary(pane.theorem().theorem, surface, spare);
    }
    if let Some(tour) = &app.tour {
        tour.draw(surface, guide);
    }
    let news = app
        .message
        .as_ref()
        .map(Message::text)
        .or_else(|| work_in_progress(app));
    match (&mut app.overlay, news) {
        (Some(Overlay::Prompt(prompt)), _) => {
            let field = Rect {
                y: hints.y - 1,
                ..hints
            };
            surface.cover(field);
            draw_above(surface, field, &prompt.advice());
            prompt.draw(surface, padded(field));
        }
        (Some(overlay), _) => overlay.draw(
            surface,
            Rect {
                y: headline.y,
                height: hints.y - headline.y,
                ..whole
            },
        ),
        (None, Some(news)) => draw_above(surface, hints, &news),
        (None, None) => surface.line(padded(status), &surface.record.readout.clone()),
    }
    draw_hints(&app.bindings(), app.overlay.is_none(), surface, hints);
}

fn draw_tabs(current: PaneId, surface: &mut Surface, area: Rect) {
    let gap = if area.width < 80 { "" } else { " " };
    let mut x = area.x;
    for (&pane, key) in PaneId::value_variants().iter().zip(1..) {
        let title = pane.title();
        let text = if pane == current {
            format!("«[{key}{gap}{title}]»")
        } else {
            format!("{gap}‹{key}›{gap}{title} ")
        };
        let tab = Rect {
            x,
            width: surface.width_of(&text),
            ..area
        }
        .intersection(area);
        surface.line(tab, &text);
        surface.on_click(tab, Click::Key(Command::Show(pane)));
        x = tab.right();
    }
}

fn work_in_progress(app: &mut App) -> Option<String> {
    let jobs = app.jobs();
    match jobs
        .iter()
        .filter_map(|job| job.progress())
        .max_by_key(|progress| !matches!(progress, Progress::Starting))
    {
        Some(progress @ Progress::Counting(count)) => Some(format!(
            "«{}» {progress}",
            bars::meter(count.fraction(), 12)
        )),
        Some(progress) => Some(format!("‹{progress}…›  «Esc» cancels")),
        None => jobs
            .iter()
            .any(|job| job.is_stopped())
            .then(|| "Cancelled. «r» tries again.".into()),
    }
}

/// A long message grows upwards, over the pane.
fn draw_above(surface: &mut Surface, below: Rect, text: &str) {
    let lines = surface.wrapped(&[text.into()], padded(below).width);
    let height = (lines.len() as u16).min(6);
    let area = Rect {
        y: below.y - height,
        height,
        ..below
    };
    Clear.render(area, surface.buffer);
    padded(area)
        .rows()
        .zip(&lines)
        .for_each(|(row, line)| surface.put_line(row, line));
}

fn draw_hints(
    bindings: &[&'static Binding],
    has_ways_out: bool,
    surface: &mut Surface,
    area: Rect,
) {
    let text = |binding: &Binding| format!(" «{}» {} ", binding.keys[0].0, binding.hint);
    let ways_out = if has_ways_out { WAYS_OUT } else { &[] };
    let mut room = area.width
        - ways_out
            .iter()
            .map(|binding| surface.width_of(&text(binding)))
            .sum::<u16>();
    let mut shown: Vec<&Binding> = Vec::new();
    for &binding in bindings.iter().filter(|binding| !binding.hint.is_empty()) {
        let is_taken = shown
            .iter()
            .copied()
            .chain(ways_out)
            .any(|other| other.keys[0].0 == binding.keys[0].0);
        if let Some(left) = room
            .checked_sub(surface.width_of(&text(binding)))
            .filter(|_| !is_taken)
        {
            room = left;
            shown.push(binding);
        }
    }
    let mut x = area.x;
    for binding in shown.into_iter().chain(ways_out) {
        let hint = Rect {
            x,
            width: surface.width_of(&text(binding)),
            ..area
        };
        surface.line(hint, &text(binding));
        surface.on_click(hint, Click::Key(binding.keys[0].1));
        x = hint.right();
    }
}
