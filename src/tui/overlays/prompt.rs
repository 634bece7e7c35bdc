//! The field in which numbers and paths are typed.

use std::collections::BTreeMap;

use crossterm::event::{Event, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthStr;

use super::completion::complete;
use crate::formats::expression::MAX_LENGTH;
use crate::formats::text::printable;
use crate::tui::keys::{Binding, Command, Direction, bind};
use crate::tui::scene::{Field, Refusal};
use crate::tui::shared::Shared;
use crate::tui::surface::Surface;

const BINDINGS: &[Binding] = &[
    bind!("accept", "accept", Enter => Command::Accept),
    bind!("cancel", "cancel", Esc => Command::Cancel),
    bind!("earlier entries", "recall entries", Up => Command::Move(Direction::Up), Down => Command::Move(Direction::Down)),
    bind!("complete", "complete the path", Tab => Command::Complete),
];

pub struct Question {
    pub field: Field,
    pub label: &'static str,
    pub advice: &'static str,
    pub current: String,
}

/// What was entered before, under each label.
#[derive(Default)]
pub struct History(BTreeMap<&'static str, Vec<String>>);

impl History {
    pub fn remember(&mut self, prompt: &Prompt) {
        let entries = self.0.entry(prompt.question.label).or_default();
        entries.retain(|entry| entry != prompt.text());
        entries.push(prompt.text().into());
    }
}

pub struct Prompt {
    question: Question,
    input: Input,
    /// Until the first key, typing replaces the text.
    is_fresh: bool,
    /// How far back in the history the text is from, and what was typed before going there.
    recalled: usize,
    draft: String,
    remark: Option<String>,
}

impl Prompt {
    pub fn new(question: Question) -> Self {
        Self {
            input: Input::new(question.current.clone()),
            question,
            is_fresh: true,
            recalled: 0,
            draft: String::new(),
            remark: None,
        }
    }

    pub fn field(&self) -> Field {
        self.question.field
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    fn is_path(&self) -> bool {
        matches!(self.field(), Field::Open | Field::Save)
    }

    pub fn bindings(&self) -> &'static [Binding] {
        &BINDINGS[..BINDINGS.len() - usize::from(!self.is_path())]
    }

    pub fn advice(&self) -> String {
        self.remark
            .clone()
            .unwrap_or_else(|| format!("‹{}›", self.question.advice))
    }

    /// Keeps the text, and puts the cursor at the mistake.
    pub fn refuse(&mut self, refusal: Refusal) {
        if let Refusal::Number(error) = &refusal {
            self.input.handle(InputRequest::SetCursor(error.position));
        }
        (self.remark, self.is_fresh) = (Some(format!("✗ {}", refusal.message())), false);
    }

    pub fn edit(&mut self, key: KeyEvent) {
        let Some(request) = to_input_request(&Event::Key(key)) else {
            return;
        };
        if std::mem::take(&mut self.is_fresh)
            && matches!(
                request,
                InputRequest::InsertChar(_) | InputRequest::DeletePrevChar
            )
        {
            self.input.reset();
        }
        self.input.handle(request);
        self.remark = None;
    }

    pub fn paste(&mut self, text: &str) {
        if std::mem::take(&mut self.is_fresh) {
            self.input.reset();
        }
        let joined: String = text
            .split(['\n', '\r'])
            .map(|line| line.trim().trim_end_matches('\\'))
            .collect();
        let (cursor, old) = (self.input.cursor(), self.input.value());
        // One character past the limit is enough to be refused.
        let before: String = old
            .chars()
            .take(cursor)
            .chain(printable(&joined).chars())
            .take(MAX_LENGTH + 1)
            .collect();
        let cursor_after = before.chars().count();
        self.input = Input::new(before + &old.chars().skip(cursor).collect::<String>())
            .with_cursor(cursor_after);
        self.remark = None;
    }

    pub fn command(&mut self, command: Command, history: &History, shared: &Shared) {
        (self.is_fresh, self.remark) = (false, None);
        if command == Command::Complete {
            let completion = complete(self.text(), shared);
            (self.input, self.remark) = (Input::new(completion.text), completion.remark);
            return;
        }
        let entries = history
            .0
            .get(self.question.label)
            .map_or(&[][..], Vec::as_slice);
        if self.recalled == 0 {
            self.draft = self.text().into();
        }
        self.recalled = if command == Command::Move(Direction::Up) {
            entries.len().min(self.recalled + 1)
        } else {
            self.recalled.saturating_sub(1)
        };
        self.input = Input::new(
            entries
                .get(entries.len() - self.recalled)
                .unwrap_or(&self.draft)
                .clone(),
        );
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect) {
        let label = format!("«{}» ", self.question.label);
        surface.line(area, &label);
        let indent = surface.width_of(&label);
        let field = Rect {
            x: area.x + indent,
            width: area.width - indent,
            ..area
        };
        let (cursor, room) = (self.input.cursor(), usize::from(field.width));
        let hidden = (cursor + 1).saturating_sub(room);
        let has_rings = self.field() == Field::Expression && !surface.theme.is_ascii;
        let shown = |c| match c {
            '+' if has_rings => '⊕',
            '*' if has_rings => '⊙',
            _ => c,
        };
        let part = |count| {
            printable(
                &self
                    .text()
                    .chars()
                    .skip(hidden)
                    .take(count)
                    .map(shown)
                    .collect::<String>(),
            )
        };
        surface.put(
            field,
            &part(room),
            if self.is_fresh {
                surface.theme.cursor()
            } else {
                Style::new()
            },
        );
        if hidden > 0 {
            surface.put(field, "…", Style::new());
        }
        surface.record.caret = Some(Position::new(
            field.x + part(cursor - hidden).width().min(room - 1) as u16,
            field.y,
        ));
    }
}
