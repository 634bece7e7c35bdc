//! A page of text to scroll: the help, or a screen's numbers in full.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::pop_up;
use crate::tui::keys::{ARROWS, Binding, Command, Direction, ENDS, PAGES, bind};
use crate::tui::panes::{Named, PaneId};
use crate::tui::surface::{Surface, padded};
use crate::tui::widgets::list::moved;

const WIDEST: u16 = 104;
const NUMBER_SYNTAX: &str = "Numbers can be typed as 2^255-19, (10^19-1)/9, 0xFFFF_FFFB, 1,000,003, 27!+1, 31#+1, M127 or F5. \
                             In a field, ↑ and ↓ recall earlier entries, and Tab completes a path. The mouse clicks and scrolls.";

pub const BINDINGS: &[Binding] = &[
    bind!("close", "close", Esc => Command::Cancel, Enter => Command::Cancel, 'q' => Command::Cancel, '?' => Command::Cancel, 'i' => Command::Cancel),
    bind!("more", "next page", ' ' => Command::Move(Direction::PageDown)),
    ARROWS,
    PAGES,
    ENDS,
];

pub struct Reading {
    title: String,
    paragraphs: Vec<String>,
    /// The paragraphs as wrapped to `width`, kept because a number can be very long.
    lines: Vec<Line<'static>>,
    width: u16,
    top: usize,
    page: usize,
}

impl Reading {
    fn new(title: String, paragraphs: Vec<String>) -> Self {
        Self {
            title,
            paragraphs,
            lines: Vec::new(),
            width: 0,
            top: 0,
            page: 1,
        }
    }

    pub fn help(pane: PaneId, bindings: &[&Binding]) -> Self {
        let describe = |binding: &&Binding| {
            let keys: Vec<String> = binding
                .keys
                .iter()
                .map(|(key, _)| key.to_string())
                .collect();
            format!("«{:16}» {}", keys.join(" "), binding.help)
        };
        let mut paragraphs = vec![pane.purpose().into(), String::new()];
        paragraphs.extend(
            bindings
                .iter()
                .map(describe)
                .chain([String::new(), NUMBER_SYNTAX.into()]),
        );
        Self::new(format!("Help: {}", pane.title()), paragraphs)
    }

    pub fn details(numbers: &[Named], prose: &[String]) -> Self {
        let describe = |Named { name, value }: &Named| match value.len() {
            digits @ 25.. if value.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("«{name}» ‹({digits} digits)› = {value}")
            }
            _ => format!("«{name}» = {value}"),
        };
        Self::new(
            "In full".into(),
            numbers
                .iter()
                .map(describe)
                .chain([String::new()])
                .chain(prose.iter().cloned())
                .collect(),
        )
    }

    pub fn command(&mut self, command: Command) {
        self.top = moved(
            self.top,
            self.lines.len().saturating_sub(self.page) + 1,
            self.page,
            command,
        );
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect) {
        let width = area.width.min(WIDEST);
        if self.width != width {
            (self.width, self.lines) = (width, surface.wrapped(&self.paragraphs, width - 4));
        }
        let frame = pop_up(surface, area, width, self.lines.len());
        let inner = padded(surface.panel(frame, &self.title));
        self.page = inner.height.into();
        self.top = self.top.min(self.lines.len().saturating_sub(self.page));
        inner
            .rows()
            .zip(&self.lines[self.top..])
            .for_each(|(row, line)| surface.put_line(row, line));
        if self.lines.len() > self.page {
            surface.legend(
                frame,
                &[],
                &format!(
                    "lines {} to {} of {}; «↓» for more",
                    self.top + 1,
                    self.top + self.page,
                    self.lines.len()
                ),
            );
        }
    }
}
