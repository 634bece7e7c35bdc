//! What the `cosets` command prints: a line for each step of the proof.

use super::lists;
use super::tiling::{Tiling, question};
use crate::explain::document::{
    Brackets, Cursor, Document, Formula, Section, Slot, Text, listed, say, state,
};
use crate::explain::ring::units_name;

/// A larger group is printed as its cosets, without each skipped element.
const MOST_STEPS_SHOWN: usize = 200;

/// The lines come one at a time, since a large group has millions.
pub fn lines(tiling: &Tiling) -> impl Iterator<Item = Text> {
    let ring = tiling.listing.ring;
    let opening = [
        state!(
            "$G = {group}$, $H = {subgroup}$",
            group = units_name(&ring.ring()),
            subgroup = listed(Brackets::Generated, &tiling.generators)
        ),
        say!(
            "$L_0 = H = {members}$",
            L = tiling.subgroup(),
            H = tiling.subgroup(),
            members = members(tiling, 0),
            modulus = ring.n
        ),
    ];
    let shows_skipped = tiling.listing.units.len() <= MOST_STEPS_SHOWN;
    let looked_at = if shows_skipped {
        &tiling.listing.units
    } else {
        &tiling.cosets.leaders
    };
    let step = move |&a: &u32| {
        if !tiling.cosets.is_leader(a) {
            return say!("{a} is skipped", a);
        }
        let coset = tiling.cosets.coset_of(a);
        say!(
            "{a} is new: ${name} = {members}$ goes in front",
            a,
            name = tiling.name(coset),
            members = members(tiling, coset),
            modulus = ring.n
        )
    };
    opening
        .into_iter()
        .chain(looked_at[1..].iter().map(step))
        .chain([tiling.count()])
}

fn members(tiling: &Tiling, coset: usize) -> Formula {
    listed(Brackets::Square, tiling.cosets.members(coset))
}

/// The lines, with the argument round them and the finished list.
pub fn document(tiling: &Tiling, notice: Option<Text>) -> Document {
    let method = say!(
        "The subgroup $H$ holds all products of its generators, and its coset $aH$ is $H$ with each member multiplied by $a$. Start a list with $H$, and look at each element $a$ of $G$ in turn. If $a$ is missing, put all of $aH$ in front."
    );
    let reason = say!(
        "A coset has $|H|$ different members, since multiplying by $a$ can be undone. None of a new coset is in the list already, or $a$ would be too. So the list grows by $|H|$ at a time, and it ends as all of $G$. {end}.",
        end = tiling.conclusion()
    );
    let last = lists::last_step(tiling);
    let list = lists::list(tiling, last, Cursor::None);
    Document::new(question(&tiling.listing.ring.ring(), &tiling.generators))
        .with(Section::step("The method").slot(Slot::Working).with(method))
        .with(Section::default().with_all(notice).with_all(lines(tiling)))
        .with(list.slot(Slot::Working))
        .with(
            Section::step("Lagrange's theorem")
                .slot(Slot::Working)
                .with(reason),
        )
}
