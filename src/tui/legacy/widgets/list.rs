//! A list of any length, of which only the visible rows are made.

use ratatui::layout::Rect;

use crate::tui::keys::{Command, Direction};
use crate::tui::legacy::surface::{Click, Surface};

/// Where a command takes a place in a list of `length`.
pub fn moved(place: usize, length: usize, page: usize, command: Command) -> usize {
    let wanted = match command {
        Command::Move(Direction::Up) => place.saturating_sub(1),
        Command::Move(Direction::Down) => place + 1,
        Command::Move(Direction::PageUp) => place.saturating_sub(page),
        Command::Move(Direction::PageDown) => place + page,
        Command::First => 0,
        Command::Last => length,
        _ => place,
    };
    wanted.min(length.saturating_sub(1))
}

/// The first visible place, moved as little as keeps `wanted` in view.
pub fn scrolled(first: usize, wanted: Option<usize>, visible: usize, length: usize) -> usize {
    let first = wanted.map_or(first, |wanted| {
        first
            .min(wanted)
            .max((wanted + 1).saturating_sub(visible.max(1)))
    });
    first.min(length.saturating_sub(visible))
}

#[derive(Default)]
pub struct List {
    top: usize,
    page: usize,
}

impl List {
    pub fn moved(&self, place: usize, length: usize, command: Command) -> usize {
        moved(place, length, self.page, command)
    }

    pub fn draw(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        length: usize,
        selected: Option<usize>,
        text: impl Fn(usize) -> String,
    ) {
        self.page = area.height.into();
        self.top = scrolled(self.top, selected, self.page, length);
        for (row, index) in area.rows().zip(self.top..length) {
            let is_selected = selected == Some(index);
            surface.line(
                row,
                &format!("{}{}", if is_selected { '▸' } else { ' ' }, text(index)),
            );
            if is_selected {
                surface.buffer.set_style(row, surface.theme.cursor());
            }
            surface.on_click(row, Click::Item(index));
        }
    }
}
