//! Tables of any size, as numbers or as a picture. Only the visible cells are made.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::list::{moved, scrolled};
use crate::tui::keys::{Command, Direction};
use crate::tui::legacy::surface::{Click, Surface};
use crate::tui::legacy::theme::{Depth, Shade, Theme};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Cursor {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub rows: usize,
    pub columns: usize,
}

impl Size {
    pub fn square(side: usize) -> Self {
        Self {
            rows: side,
            columns: side,
        }
    }

    pub fn clamp(self, cursor: Cursor) -> Cursor {
        Cursor {
            row: cursor.row.min(self.rows.saturating_sub(1)),
            column: cursor.column.min(self.columns.saturating_sub(1)),
        }
    }
}

pub struct Cell {
    pub text: String,
    pub style: Style,
}

impl Cell {
    pub fn new(text: impl ToString, style: Style) -> Self {
        Self {
            text: text.to_string(),
            style,
        }
    }
}

pub struct Table<'a> {
    pub size: Size,
    pub cursor: Option<Cursor>,
    /// The characters in the longest cell, and in the longest row label.
    pub width: usize,
    pub label_width: usize,
    pub corner: &'a str,
    pub row_label: &'a dyn Fn(usize) -> Cell,
    pub column_label: Option<&'a dyn Fn(usize) -> Cell>,
    pub cell: &'a dyn Fn(Cursor) -> Cell,
}

impl<'a> Table<'a> {
    /// With the same labels down the side and along the top.
    pub fn headed(
        size: Size,
        cursor: Option<Cursor>,
        width: usize,
        label: &'a dyn Fn(usize) -> Cell,
        cell: &'a dyn Fn(Cursor) -> Cell,
    ) -> Self {
        Self {
            size,
            cursor,
            width,
            label_width: width,
            corner: "",
            row_label: label,
            column_label: Some(label),
            cell,
        }
    }
}

#[derive(Default)]
pub struct Grid {
    corner: Cursor,
    visible: Size,
}

impl Grid {
    pub fn moved(&self, cursor: Cursor, size: Size, command: Command) -> Cursor {
        let column = match command {
            Command::Move(Direction::Left) => cursor.column.saturating_sub(1),
            Command::Move(Direction::Right) => cursor.column + 1,
            Command::First => 0,
            Command::Last => size.columns,
            _ => cursor.column,
        };
        size.clamp(Cursor {
            row: moved(cursor.row, size.rows, self.visible.rows, command),
            column,
        })
    }

    fn scroll(&mut self, size: Size, cursor: Option<Cursor>, room: Size) {
        self.visible = Size {
            rows: room.rows.min(size.rows),
            columns: room.columns.min(size.columns),
        };
        self.corner.row = scrolled(
            self.corner.row,
            cursor.map(|cursor| cursor.row),
            room.rows,
            size.rows,
        );
        self.corner.column = scrolled(
            self.corner.column,
            cursor.map(|cursor| cursor.column),
            room.columns,
            size.columns,
        );
    }

    /// A small table is drawn with larger cells. Returns each visible row with the line of its text.
    pub fn numbers(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        table: &Table,
    ) -> Vec<(usize, u16)> {
        let (margin, header) = (
            table.label_width + 2,
            usize::from(table.column_label.is_some()),
        );
        let (across, down) = (
            usize::from(area.width).saturating_sub(margin),
            usize::from(area.height).saturating_sub(header),
        );
        let height = (down / table.size.rows.max(1))
            .min(across / table.size.columns.max(1) / 2)
            .clamp(1, 3);
        let width = (across / table.size.columns.max(1))
            .clamp(table.width + 1, table.width + 2 * height + 1);
        self.scroll(
            table.size,
            table.cursor,
            Size {
                rows: down / height,
                columns: across / width,
            },
        );
        let place = |x: usize, y: usize, width: usize, height: usize| {
            Rect::new(
                area.x + x as u16,
                area.y + y as u16,
                width as u16,
                height as u16,
            )
            .intersection(area)
        };
        let columns = (self.corner.column..)
            .take(self.visible.columns)
            .zip((margin..).step_by(width));
        if let Some(label) = table.column_label {
            draw_cell(
                surface,
                place(0, 0, margin - 1, 1),
                table.label_width,
                Cell::new(table.corner, surface.theme.dim()),
                false,
            );
            columns.clone().for_each(|(column, x)| {
                draw_cell(
                    surface,
                    place(x, 0, width, 1),
                    table.width,
                    label(column),
                    false,
                )
            });
        }
        let rows = (self.corner.row..)
            .take(self.visible.rows)
            .zip((header..).step_by(height));
        for (row, y) in rows.clone() {
            draw_cell(
                surface,
                place(0, y, margin - 1, height),
                table.label_width,
                (table.row_label)(row),
                false,
            );
            for (column, x) in columns.clone() {
                let (cursor, cell) = (Cursor { row, column }, place(x, y, width, height));
                draw_cell(
                    surface,
                    cell,
                    table.width,
                    (table.cell)(cursor),
                    table.cursor == Some(cursor),
                );
                surface.on_click(cell, Click::Cell(cursor));
            }
        }
        rows.map(|(row, y)| (row, area.y + (y + (height - 1) / 2) as u16))
            .collect()
    }

    /// One run of cells that wraps like text.
    pub fn flow(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        length: usize,
        width: usize,
        selected: usize,
        cell: impl Fn(usize) -> Cell,
    ) {
        let columns = flow_columns(area.width, width);
        let size = Size {
            rows: length.div_ceil(columns),
            columns,
        };
        self.scroll(
            size,
            Some(Cursor {
                row: selected / columns,
                column: 0,
            }),
            Size {
                rows: area.height.into(),
                columns,
            },
        );
        for (index, offset) in
            (self.corner.row * columns..length).zip(0..columns * self.visible.rows)
        {
            let (x, y) = (
                (offset % columns * (width + 1)) as u16,
                (offset / columns) as u16,
            );
            let place = Rect::new(area.x + x, area.y + y, width as u16 + 1, 1).intersection(area);
            draw_cell(surface, place, width, cell(index), index == selected);
            surface.on_click(place, Click::Item(index));
        }
    }

    /// With half blocks, each character holds two cells. Without colour, each holds one glyph.
    pub fn picture(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        size: Size,
        cursor: Option<Cursor>,
        shade: impl Fn(Cursor) -> Shade,
    ) {
        // Fine shades are lost in so large a table, and 256 colours take half as many bytes to send.
        let theme = if size.rows > 1_000 {
            Theme {
                depth: surface.theme.depth.min(Depth::Indexed),
                ..surface.theme
            }
        } else {
            surface.theme
        };
        let per_line = if theme.has_colour() && !theme.is_ascii {
            2
        } else {
            1
        };
        let (across, down) = (usize::from(area.width), usize::from(area.height) * per_line);
        let height = (across * per_line / 2 / size.columns.max(1))
            .min(down / size.rows.max(1))
            .max(1);
        let width = (height * 2 / per_line)
            .min(across / size.columns.max(1))
            .max(1);
        self.scroll(
            size,
            cursor,
            Size {
                rows: down / height,
                columns: across / width,
            },
        );
        let (used_across, used_down) = (self.visible.columns * width, self.visible.rows * height);
        let (left, top) = (
            area.x + ((across - used_across) / 2) as u16,
            area.y + ((down - used_down) / per_line / 2) as u16,
        );
        let cell_at = |x: usize, y: usize| Cursor {
            row: self.corner.row + y / height,
            column: self.corner.column + x / width,
        };
        for (x, y) in (0..used_down)
            .step_by(per_line)
            .flat_map(|y| (0..used_across).map(move |x| (x, y)))
        {
            let (upper, lower) = (
                cell_at(x, y),
                Some(cell_at(x, y + 1)).filter(|_| per_line == 2 && y + 1 < used_down),
            );
            let (glyph, style) = match () {
                () if cursor == Some(upper)
                    || cursor.is_some() && cursor == lower && height == 1 =>
                {
                    ('+', theme.cursor())
                }
                () if !theme.has_colour() => (shade(upper).glyph(), Style::new()),
                () if per_line == 1 => (' ', theme.filled(shade(upper))),
                () => (
                    '▀',
                    Style {
                        bg: lower.map(|lower| theme.colour(shade(lower))),
                        ..Style::new().fg(theme.colour(shade(upper)))
                    },
                ),
            };
            let place = Rect::new(left + x as u16, top + (y / per_line) as u16, 1, 1);
            surface.buffer[place.as_position()]
                .set_char(glyph)
                .set_style(style);
            surface.on_click(place, Click::Cell(upper));
        }
    }
}

fn flow_columns(room: u16, width: usize) -> usize {
    (usize::from(room) / (width + 1)).max(1)
}

/// The height of a panel that holds a whole flow, up to `most`.
pub fn flow_height(panel_width: u16, length: usize, width: usize, most: u16) -> u16 {
    (length.div_ceil(flow_columns(panel_width - 2, width)) + 2).min(most.max(3).into()) as u16
}

fn draw_cell(surface: &mut Surface, area: Rect, width: usize, cell: Cell, is_cursor: bool) {
    let style = if is_cursor {
        surface.theme.cursor()
    } else {
        cell.style
    };
    surface.buffer.set_style(area, style);
    let text = if is_cursor {
        format!("▸{}", cell.text)
    } else {
        cell.text
    };
    let end = (usize::from(area.width) + width + 2) / 2;
    surface.put(
        Rect {
            y: area.y + area.height.saturating_sub(1) / 2,
            ..area
        },
        &format!("{text:>end$}"),
        style,
    );
}

/// The legend of a table of residues.
pub const RESIDUE_SHADES: [(Shade, &str); 5] = [
    (Shade::Zero, "0"),
    (Shade::One, "1"),
    (Shade::Level(0.1), ""),
    (Shade::Level(0.55), ""),
    (Shade::Level(1.0), "2 to n − 1"),
];
