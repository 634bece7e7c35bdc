//! Nodes in rows with lines between them: the lattice of subgroups and the map of theorems.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::lines::{self, Point, label_area};
use crate::tui::keys::{Command, Direction};
use crate::tui::legacy::surface::{Click, Surface};

pub struct Node {
    pub label: String,
    pub row: usize,
    /// From 0 at the left to 1 at the right.
    pub across: f64,
    pub joined_to: Vec<usize>,
}

pub struct Diagram(pub Vec<Node>);

impl Diagram {
    /// The nearest node in the direction of a command, or the same one.
    pub fn moved(&self, from: usize, command: Command) -> usize {
        let here = &self.0[from];
        let is_that_way = |node: &Node| match command {
            Command::Move(Direction::Left) => node.row == here.row && node.across < here.across,
            Command::Move(Direction::Right) => node.row == here.row && node.across > here.across,
            Command::Move(Direction::Up | Direction::PageUp) => node.row + 1 == here.row,
            Command::Move(Direction::Down | Direction::PageDown) => node.row == here.row + 1,
            _ => false,
        };
        let distance = |index: &usize| (self.0[*index].across - here.across).abs();
        match command {
            Command::First => 0,
            Command::Last => self.0.len() - 1,
            _ => (0..self.0.len())
                .filter(|&index| is_that_way(&self.0[index]))
                .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                .unwrap_or(from),
        }
    }

    pub fn draw(&self, surface: &mut Surface, area: Rect, selected: usize) {
        let (theme, last_row) = (
            surface.theme,
            self.0.iter().map(|node| node.row).max().unwrap_or(0).max(1),
        );
        let point = |index: usize| {
            let Node { row, across, .. } = self.0[index];
            let y =
                (row as f64 / last_row as f64 * f64::from(area.height.saturating_sub(1))).round();
            Point {
                x: (across * f64::from(area.width)).floor() + 0.5,
                y: y + 0.5,
            }
        };
        let edges: Vec<[usize; 2]> = self
            .0
            .iter()
            .enumerate()
            .flat_map(|(from, node)| node.joined_to.iter().map(move |&to| [from, to]))
            .collect();
        let layer = |keep: &dyn Fn(&[usize; 2]) -> bool| {
            edges
                .iter()
                .filter(|edge| keep(edge))
                .map(|edge| edge.map(point))
                .collect::<Vec<_>>()
        };
        // More lines than this would be a smudge, so then only those at the cursor are drawn.
        let is_sparse = edges.len() <= usize::from(area.width) * 4 / 3;
        lines::draw(surface, area, &layer(&|_| is_sparse), theme.dim());
        lines::draw(
            surface,
            area,
            &layer(&|edge| edge[1] == selected),
            theme.bad(),
        );
        lines::draw(
            surface,
            area,
            &layer(&|edge| edge[0] == selected),
            theme.accent(),
        );
        for index in (0..self.0.len())
            .filter(|&index| index != selected)
            .chain([selected])
        {
            let style = match () {
                () if index == selected => theme.cursor(),
                () if edges.contains(&[selected, index]) => theme.accent(),
                () if edges.contains(&[index, selected]) => theme.bad(),
                () => Style::new(),
            };
            let label = format!(
                "{}{}",
                if index == selected { "▸" } else { "" },
                self.0[index].label
            );
            let place = label_area(area, point(index), label.chars().count() as u16);
            surface.put(place, &label, Style::reset().patch(style));
            surface.on_click(place, Click::Item(index));
        }
    }
}
