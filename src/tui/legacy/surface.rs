//! What panes draw on. It spells text for the terminal, and remembers what can be clicked.
//!
//! In text, «this» is stressed and ‹this› is faint. ✓ and ✗ take their own colours.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::theme::{Shade, Theme};
use super::widgets::grid::Cursor;
use super::widgets::wrap::wrap;
use crate::formats::ascii;
use crate::tui::keys::Command;

/// Less room than this is not worth a panel of its own.
const LEAST_SPARE_HEIGHT: u16 = 9;

#[derive(Clone, Copy)]
pub enum Click {
    Key(Command),
    Cell(Cursor),
    Item(usize),
}

/// What the last frame left behind.
#[derive(Default)]
pub struct Record {
    clicks: Vec<(Rect, Click)>,
    /// Every paragraph, including those that did not fit.
    pub prose: Vec<String>,
    /// What the cursor is on.
    pub readout: String,
    pub caret: Option<Position>,
    /// Room that the pane had no use for.
    pub spare: Option<Rect>,
}

impl Record {
    pub fn click_at(&self, position: Position) -> Option<Click> {
        self.clicks
            .iter()
            .rev()
            .find(|(area, _)| area.contains(position))
            .map(|&(_, click)| click)
    }
}

pub struct Surface<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
    pub record: Record,
}

/// One row of an area, or nothing if it has no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    area.rows().nth(index).unwrap_or_default()
}

pub fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}

pub fn tick(holds: bool) -> char {
    if holds { '✓' } else { '✗' }
}

impl Surface<'_> {
    pub fn on_click(&mut self, area: Rect, click: Click) {
        self.record.clicks.push((area, click));
    }

    /// Clears an area for a pop-up. Nothing under it can be clicked any more.
    pub fn cover(&mut self, area: Rect) {
        Clear.render(area, self.buffer);
        self.record.clicks.clear();
    }

    /// The top of an area, if that leaves enough under it for something else. Otherwise all of it.
    pub fn upper(&mut self, area: Rect, height: u16) -> Rect {
        let Some(rest) = area
            .height
            .checked_sub(height)
            .filter(|&rest| rest >= LEAST_SPARE_HEIGHT)
        else {
            return area;
        };
        self.record.spare = Some(Rect {
            y: area.y + height,
            height: rest,
            ..area
        });
        Rect { height, ..area }
    }

    /// A note that leaves the rest of its area spare. It keeps a least height, so that it does not jump about.
    pub fn short_note(&mut self, area: Rect, least: u16, title: &str, paragraphs: &[String]) {
        let area = self.upper(area, self.height_for(paragraphs, area.width).max(least));
        self.note(area, title, paragraphs);
    }

    pub fn styled(&self, text: &str) -> Line<'static> {
        let (mut line, mut style) = (Line::default(), Style::new());
        let mut push = |text: &str, style| {
            line.push_span(Span::styled(
                if self.theme.is_ascii {
                    ascii::spelt(text).into_owned()
                } else {
                    text.into()
                },
                style,
            ))
        };
        let marks = ['«', '»', '‹', '›', '✓', '✗'];
        for piece in text.split_inclusive(marks) {
            push(piece.trim_end_matches(marks), style);
            match piece.chars().last() {
                Some('«') => style = self.theme.accent(),
                Some('‹') => style = self.theme.dim(),
                Some('»' | '›') => style = Style::new(),
                Some('✓') => push("✓", self.theme.good()),
                Some('✗') => push("✗", self.theme.bad()),
                _ => {}
            }
        }
        line
    }

    pub fn width_of(&self, text: &str) -> u16 {
        self.styled(text).width().try_into().unwrap_or(u16::MAX)
    }

    /// Characters exactly as given, cut off at the edge.
    pub fn put(&mut self, area: Rect, text: &str, style: Style) {
        let area = area.intersection(self.buffer.area);
        if !area.is_empty() {
            self.buffer
                .set_stringn(area.x, area.y, text, area.width.into(), style);
        }
    }

    pub fn put_line(&mut self, area: Rect, line: &Line) {
        let area = area.intersection(self.buffer.area);
        if !area.is_empty() {
            self.buffer.set_line(area.x, area.y, line, area.width);
            if line.width() > area.width.into() {
                self.put(
                    Rect {
                        x: area.right() - 1,
                        ..area
                    },
                    "…",
                    Style::new(),
                );
            }
        }
    }

    pub fn line(&mut self, area: Rect, text: &str) {
        self.put_line(area, &self.styled(text));
    }

    /// The pane's first line: as many of the facts as fit, and one more at the right.
    pub fn headline(&mut self, area: Rect, facts: &[String], right: &str) {
        let (area, right_width) = (padded(area), self.width_of(right));
        let room = area
            .width
            .saturating_sub(if right.is_empty() { 0 } else { right_width + 2 });
        let fitting = (1..=facts.len())
            .rev()
            .map(|count| facts[..count].join("   "))
            .find(|text| self.width_of(text) <= room);
        self.line(
            Rect {
                width: room,
                ..area
            },
            fitting
                .as_ref()
                .or(facts.first())
                .map_or("", String::as_str),
        );
        self.line(
            Rect {
                x: area.right().saturating_sub(right_width).max(area.x),
                width: right_width,
                ..area
            },
            right,
        );
        self.record.prose.extend_from_slice(facts);
    }

    /// Draws a titled frame, and returns the area inside it.
    pub fn panel(&mut self, area: Rect, title: &str) -> Rect {
        let block = Block::bordered()
            .border_type(BorderType::Rounded)
            .border_style(self.theme.dim());
        let inner = block.inner(area);
        block.render(area, self.buffer);
        self.on_border(
            row(area, 0),
            self.styled(&format!(" {title} "))
                .style(Style::new().bold()),
        );
        inner
    }

    fn on_border(&mut self, border: Rect, line: Line) {
        let area = Rect {
            width: padded(border)
                .width
                .min(line.width().try_into().unwrap_or(u16::MAX)),
            ..padded(border)
        };
        self.buffer.set_style(area, Style::reset());
        self.put_line(area, &line);
    }

    /// Says on a panel's bottom edge what its shades and marks mean.
    pub fn legend(&mut self, panel: Rect, shades: &[(Shade, &str)], text: &str) {
        let mut line = Line::raw(" ");
        for &(shade, meaning) in shades {
            let swatch = if self.theme.has_colour() {
                "  ".into()
            } else {
                shade.glyph().to_string()
            };
            line.push_span(Span::styled(swatch, self.theme.filled(shade)));
            line.extend(self.styled(&if meaning.is_empty() {
                String::new()
            } else {
                format!(" {meaning} ")
            }));
        }
        line.extend(self.styled(&if text.is_empty() {
            String::new()
        } else {
            format!("{text} ")
        }));
        self.on_border(panel.rows().next_back().unwrap_or_default(), line);
    }

    pub fn wrapped(&self, paragraphs: &[String], width: u16) -> Vec<Line<'static>> {
        let indent = |text: &str| {
            if text.starts_with(['✓', '✗', ' ']) {
                2
            } else {
                0
            }
        };
        paragraphs
            .iter()
            .flat_map(|text| wrap(&self.styled(text), width.into(), indent(text)))
            .collect()
    }

    /// The height of a panel that holds all of the paragraphs.
    pub fn height_for(&self, paragraphs: &[String], panel_width: u16) -> u16 {
        (self
            .wrapped(paragraphs, panel_width.saturating_sub(4))
            .len()
            + 2)
        .try_into()
        .unwrap_or(u16::MAX)
    }

    /// A panel of text. Blank lines go first when room is short, and the frame says if more is left out.
    pub fn note(&mut self, area: Rect, title: &str, paragraphs: &[String]) {
        let inner = padded(self.panel(area, title));
        let mut lines = self.wrapped(paragraphs, inner.width);
        if lines.len() > inner.height.into() {
            lines.retain(|line| line.width() > 0);
        }
        inner
            .rows()
            .zip(&lines)
            .for_each(|(row, line)| self.put_line(row, line));
        if lines.len() > inner.height.into() {
            self.legend(area, &[], "«i» shows the rest");
        }
        self.record.prose.extend(
            [String::new(), format!("«{title}»")]
                .into_iter()
                .chain(paragraphs.iter().cloned()),
        );
    }

    /// Frames and pictures, which are drawn by other hands, are respelt last.
    pub fn finish(self) -> Record {
        for cell in self
            .buffer
            .content
            .iter_mut()
            .filter(|cell| self.theme.is_ascii && !cell.symbol().is_ascii())
        {
            cell.set_char(cell.symbol().chars().next().map_or(' ', ascii::glyph));
        }
        self.record
    }
}
