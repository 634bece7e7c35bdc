//! Colours. Text uses middle tones that show on black and on white, and filled cells set both colours.
//! The palette is Okabe and Ito's, and the scale is blue against orange, which colour-blind eyes tell apart.

use ratatui::style::{Color, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    None,
    Sixteen,
    Indexed,
    True,
}

#[derive(Clone, Copy)]
pub struct Theme {
    pub depth: Depth,
    pub is_ascii: bool,
}

/// What a cell of a table or a picture stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Shade {
    Zero,
    /// The identity, or whatever else the picture is about.
    One,
    /// A value, as a fraction of the largest.
    Level(f64),
    Coset(usize),
}

type Rgb = [u8; 3];

const COSETS: [(Rgb, Color); 8] = [
    ([230, 159, 0], Color::Yellow),
    ([86, 180, 233], Color::LightCyan),
    ([0, 158, 115], Color::Green),
    ([204, 121, 167], Color::LightMagenta),
    ([240, 228, 66], Color::LightYellow),
    ([0, 114, 178], Color::Blue),
    ([213, 94, 0], Color::Red),
    ([187, 187, 187], Color::Gray),
];

impl Shade {
    pub fn of_residue(value: u32, n: u32) -> Self {
        match value {
            0 => Self::Zero,
            1 => Self::One,
            _ => Self::Level(f64::from(value) / f64::from(n)),
        }
    }

    /// In true colour and in sixteen.
    fn colours(self) -> (Rgb, Color) {
        match self {
            Self::Zero => ([58, 58, 58], Color::DarkGray),
            Self::One => ([245, 166, 35], Color::LightYellow),
            Self::Level(level) => {
                let between = |low: f64, high: f64| (low + (high - low) * level) as u8;
                let basic = [Color::Blue, Color::LightBlue, Color::Cyan, Color::LightCyan]
                    [(level * 3.99) as usize];
                (
                    [
                        between(12.0, 186.0),
                        between(52.0, 222.0),
                        between(128.0, 250.0),
                    ],
                    basic,
                )
            }
            Self::Coset(index) => COSETS[index % COSETS.len()],
        }
    }

    /// What stands for it without colour.
    pub fn glyph(self) -> char {
        match self {
            Self::Zero => '0',
            Self::One => '█',
            Self::Level(level) => ['∙', '░', '▒', '▓'][(level * 3.99) as usize],
            Self::Coset(index) => char::from(b'a' + (index % 26) as u8),
        }
    }
}

impl Theme {
    pub fn from_environment(is_ascii: bool) -> Self {
        let variable = |name| std::env::var(name).unwrap_or_default();
        let depth = match () {
            () if !variable("NO_COLOR").is_empty() => Depth::None,
            () if matches!(&*variable("COLORTERM"), "truecolor" | "24bit")
                || variable("TERM").contains("direct") =>
            {
                Depth::True
            }
            () if variable("TERM").contains("256") => Depth::Indexed,
            () => Depth::Sixteen,
        };
        Self { depth, is_ascii }
    }

    pub fn has_colour(self) -> bool {
        self.depth != Depth::None
    }

    fn resolve(self, ([r, g, b], basic): (Rgb, Color)) -> Color {
        let level = |part: u8| {
            if part < 48 {
                0
            } else {
                (part.max(75) - 35) / 40
            }
        };
        match self.depth {
            Depth::None => Color::Reset,
            Depth::Sixteen => basic,
            Depth::Indexed if r == g && g == b && (8..=238).contains(&r) => {
                Color::Indexed(232 + (r - 8) / 10)
            }
            Depth::Indexed => Color::Indexed(16 + 36 * level(r) + 6 * level(g) + level(b)),
            Depth::True => Color::Rgb(r, g, b),
        }
    }

    pub fn accent(self) -> Style {
        Style::new()
            .fg(self.resolve(([30, 136, 214], Color::Cyan)))
            .bold()
    }

    pub fn good(self) -> Style {
        Style::new()
            .fg(self.resolve(([0, 150, 108], Color::Green)))
            .bold()
    }

    pub fn bad(self) -> Style {
        Style::new()
            .fg(self.resolve(([213, 94, 0], Color::Red)))
            .bold()
    }

    pub fn dim(self) -> Style {
        match self.depth {
            Depth::None | Depth::Sixteen => Style::new().dim(),
            _ => Style::new().fg(self.resolve(([128, 128, 128], Color::Reset))),
        }
    }

    pub fn cursor(self) -> Style {
        Style::reset().reversed().bold()
    }

    pub fn colour(self, shade: Shade) -> Color {
        self.resolve(shade.colours())
    }

    pub fn filled(self, shade: Shade) -> Style {
        let ([r, g, b], basic) = shade.colours();
        let is_dark = match self.depth {
            Depth::Sixteen => matches!(
                basic,
                Color::Blue | Color::LightBlue | Color::Red | Color::DarkGray
            ),
            _ => 3 * u32::from(r) + 6 * u32::from(g) + u32::from(b) < 1_150,
        };
        let ink = if is_dark {
            ([255, 255, 255], Color::White)
        } else {
            ([0, 0, 0], Color::Black)
        };
        let style = Style::new().bg(self.colour(shade)).fg(self.resolve(ink));
        if shade == Shade::One && !self.has_colour() {
            style.bold().underlined()
        } else {
            style
        }
    }
}
