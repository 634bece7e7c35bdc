//! The views of the Orders pane, with the name and the keys of each.

use crate::explain::orders::census::Sorting;
use crate::tui::keys::{BACK, Binding, Command, MODULUS, OTHER_RING, PLAY, bind};
use crate::tui::panes::selection::{ELEMENT, GO_TO_STEP};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum View {
    #[default]
    Powers,
    /// The powers, over a line from every x to ax.
    Map,
    Test,
    Logarithms,
    All,
}

pub const NAMES: &[(&str, View)] = &[
    ("powers", View::Powers),
    ("map", View::Map),
    ("test", View::Test),
    ("logarithms", View::Logarithms),
    ("all", View::All),
];
pub const SORTINGS: &[(&str, Sorting)] = &[
    ("a", Sorting::Element),
    ("order", Sorting::Order),
    ("cosets", Sorting::Cosets),
];

const NEXT: Binding = bind!("view", "the powers, the short test, logarithms, all units, or the whole map", 'v' => Command::View);
const STEPPED: &[Binding] = &[
    bind!("step", "the next power or step", ' ' => Command::Step),
    BACK,
    NEXT,
    MODULUS,
    ELEMENT,
    PLAY,
    OTHER_RING,
    GO_TO_STEP,
];
const STILL: &[Binding] = &[NEXT, MODULUS, ELEMENT, OTHER_RING];
const ALL: &[Binding] = &[
    NEXT,
    bind!("sort", "sort by the next column", 'S' => Command::Sort),
    MODULUS,
    ELEMENT,
    OTHER_RING,
];

impl View {
    pub fn next(self) -> Self {
        match self {
            Self::Powers => Self::Test,
            Self::Test => Self::Logarithms,
            Self::Logarithms => Self::All,
            Self::All => Self::Map,
            Self::Map => Self::Powers,
        }
    }

    pub fn shows_powers(self) -> bool {
        matches!(self, Self::Powers | Self::Map)
    }

    pub fn bindings(self, has_steps: bool) -> &'static [Binding] {
        match self {
            Self::All => ALL,
            _ if has_steps => STEPPED,
            _ => STILL,
        }
    }
}
