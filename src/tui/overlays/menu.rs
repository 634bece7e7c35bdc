//! A list to choose from.

use ratatui::layout::Rect;

use super::pop_up;
use super::tour::TourName;
use crate::tui::keys::{ARROWS, Binding, Command, ENDS, PAGES, bind};
use crate::tui::scene::{Example, Scene};
use crate::tui::surface::Surface;
use crate::tui::widgets::list::List;

pub const BINDINGS: &[Binding] = &[
    bind!("choose", "choose", Enter => Command::Accept, ' ' => Command::Accept),
    bind!("close", "close", Esc => Command::Cancel, 'q' => Command::Cancel),
    ARROWS,
    PAGES,
    ENDS,
];

pub enum Choice {
    Scene(Scene),
    Tour(TourName),
}

pub struct Menu {
    title: &'static str,
    items: Vec<(String, Choice)>,
    selected: usize,
    list: List,
}

impl Menu {
    /// There must be at least one item.
    pub fn new(title: &'static str, items: Vec<(String, Choice)>) -> Self {
        Self {
            title,
            items,
            selected: 0,
            list: List::default(),
        }
    }

    pub fn of_scenes(title: &'static str, examples: Vec<Example>) -> Self {
        Self::new(
            title,
            examples
                .into_iter()
                .map(|Example { title, scene }| (title, Choice::Scene(scene)))
                .collect(),
        )
    }

    pub fn select(&mut self, index: usize) {
        self.selected = index.min(self.items.len() - 1);
    }

    pub fn chosen(&self) -> &Choice {
        &self.items[self.selected].1
    }

    pub fn command(&mut self, command: Command) {
        self.selected = self.list.moved(self.selected, self.items.len(), command);
    }

    pub fn draw(&mut self, surface: &mut Surface, area: Rect) {
        let width = self
            .items
            .iter()
            .map(|(title, _)| surface.width_of(title))
            .max()
            .unwrap_or(0)
            .max(30)
            + 6;
        let frame = pop_up(surface, area, width, self.items.len());
        let inner = surface.panel(frame, self.title);
        self.list.draw(
            surface,
            inner,
            self.items.len(),
            Some(self.selected),
            |index| self.items[index].0.clone(),
        );
        if self.items.len() > inner.height.into() {
            surface.legend(
                frame,
                &[],
                &format!("{} of {}", self.selected + 1, self.items.len()),
            );
        }
    }
}
