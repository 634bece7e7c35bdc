//! Snapshots of whole screens.

use insta::assert_snapshot;

use super::{Explorer, PLAIN};

const SCENES: [(&str, &str); 3] = [
    ("fermat", "fermat 561 2 step=end"),
    ("kn", "kn 31 w^8+v^8 step=3"),
    ("lucas", "lucas 7 end"),
];

#[test]
fn every_pane_at_80_by_24() {
    for (name, scene) in SCENES {
        assert_snapshot!(name, Explorer::at(scene).screen());
    }
}

#[test]
fn pictures_survive_without_colour_or_unicode() {
    for (name, scene) in [
        ("plain_powers", "fermat 13 2 view=picture"),
        ("plain_bits", "lucas 7 end view=bits"),
    ] {
        assert_snapshot!(name, Explorer::with(PLAIN).show(scene).screen());
    }
}
