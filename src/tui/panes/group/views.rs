//! The views of the Group pane, with the name and the keys of each.

use crate::tui::keys::{BACK, Binding, Command, MODULUS, PLAY, bind};
use crate::tui::panes::selection::{ELEMENT, GO_TO_STEP};
use crate::tui::scene::Field;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Remainders,
    Generators,
    Compare,
    Inverse,
    Table {
        is_whole: bool,
        is_zoomed_out: bool,
    },
}

const fn table(is_whole: bool, is_zoomed_out: bool) -> View {
    View::Table {
        is_whole,
        is_zoomed_out,
    }
}

pub const NAMES: &[(&str, View)] = &[
    ("remainders", View::Remainders),
    ("generators", View::Generators),
    ("compare", View::Compare),
    ("inverse", View::Inverse),
    ("units", table(false, false)),
    ("all", table(true, false)),
    ("picture", table(false, true)),
    ("all-picture", table(true, true)),
];

const COMPARE: Binding =
    bind!("compare", "compare with another modulus", 'c' => Command::Edit(Field::Other));
const NEXT: Binding = bind!("view", "remainders, generators, a comparison, an inverse, or the tables", 'v' => Command::View);
const STEPPED: &[Binding] = &[
    bind!("step", "the next step", ' ' => Command::Step),
    BACK,
    NEXT,
    MODULUS,
    COMPARE,
    ELEMENT,
    PLAY,
    GO_TO_STEP,
];
const TABLE: &[Binding] = &[
    NEXT,
    bind!("zoom", "numbers, or the whole table as a picture", 'z' => Command::Zoom),
    MODULUS,
    ELEMENT,
    COMPARE,
];
const STILL: &[Binding] = &[NEXT, MODULUS, ELEMENT, COMPARE];

impl View {
    /// Without a list, the pictures of the group all give way to one summary.
    pub fn next(self, is_listed: bool) -> Self {
        match self {
            Self::Remainders if is_listed => Self::Generators,
            Self::Remainders | Self::Generators => Self::Compare,
            Self::Compare => Self::Inverse,
            Self::Inverse if is_listed => table(false, false),
            Self::Table {
                is_whole: false,
                is_zoomed_out,
            } if is_listed => table(true, is_zoomed_out),
            Self::Inverse | Self::Table { .. } => Self::Remainders,
        }
    }

    pub fn zoomed(self) -> Self {
        match self {
            Self::Table {
                is_whole,
                is_zoomed_out,
            } => table(is_whole, !is_zoomed_out),
            other => other,
        }
    }

    pub fn bindings(self, is_listed: bool, has_steps: bool) -> &'static [Binding] {
        match self {
            Self::Table { .. } if is_listed => TABLE,
            _ if has_steps => STEPPED,
            _ => STILL,
        }
    }
}
