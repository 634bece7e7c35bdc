use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;

use super::Orders;
use crate::math::arithmetic::decimal::{fitted, fraction, short, superscript};
use crate::math::group::listing::{Listing, SmallRing};
use crate::math::group::monoid::Monoid;
use crate::math::group::powers::Power;
use crate::math::group::ring::Family;
use crate::tui::legacy::surface::{Click, Surface, padded, row};
use crate::tui::legacy::widgets::circle::{self, Mark};
use crate::tui::legacy::widgets::grid::Cursor;
use crate::tui::legacy::widgets::{bars, list};
use crate::tui::legacy::{Areas, unlisted};
use crate::tui::shared::Facts;

/// More chords or labels than these would only blacken the circle.
const MOST_CHORDS: u32 = 240;
const MOST_LABELS: u32 = 120;

pub fn draw(
    pane: &mut Orders,
    surface: &mut Surface,
    Areas { headline, body }: Areas,
    facts: &Facts,
) {
    let (exponent, cycle, a) = (pane.exponent(), pane.cycle(), &pane.selection.element);
    let mut known = vec![
        format!("G = «{}»", pane.selection.ring.units_name()),
        format!("a = «{a}»"),
    ];
    known.extend(
        pane.order()
            .map(|order| format!("o(a) = {}", short(&order))),
    );
    known.extend(
        facts
            .structure
            .get()
            .map(|structure| format!("|G| = {}", short(&structure.size()))),
    );
    let is_countable = cycle.is_some_and(|cycle| cycle.length.bits() < 40);
    surface.headline(
        headline,
        &known,
        &if is_countable {
            pane.stepper.label(pane.last_step())
        } else {
            String::new()
        },
    );

    let listing = facts.listing.get();
    let list_width = listing.as_ref().map_or(20, |listing| {
        column_widths(listing).iter().sum::<usize>() as u16 + 4
    });
    let [list, rest] = Layout::horizontal([Length(list_width), Fill(1)]).areas(body);
    let [pictures, words] =
        Layout::vertical([Fill(1), Length((body.height / 5).clamp(5, 8))]).areas(rest);
    let [circle, chart] =
        Layout::horizontal([Fill(1), Length((rest.width * 2 / 5).min(44))]).areas(pictures);
    match &listing {
        Some(listing) => draw_list(pane, surface, list, listing),
        None => unlisted(surface, list, "Units", &pane.selection.ring),
    }
    let powers = pane.powers.get().unwrap_or_default();
    let reached = powers.partition_point(|power| power.exponent <= exponent);
    draw_circle(pane, surface, circle, &powers, reached);
    draw_chart(pane, surface, chart);
    draw_powers(pane, surface, words, &powers[..reached], facts);
    if let Some(power) = powers[..reached].last() {
        surface.record.readout = format!(
            "The circle is at «a{} ≡ {}».",
            superscript(short(&power.exponent)),
            power.value
        );
    }
}

fn column_widths(listing: &Listing) -> [usize; 3] {
    let count = listing.units.len().to_string().len().max(5) + 1;
    [listing.ring.label_width().max(2), count, count]
}

fn draw_list(pane: &mut Orders, surface: &mut Surface, area: Rect, listing: &Listing) {
    let inner = surface.panel(area, "Units");
    let [first, second, third] = column_widths(listing);
    let columns =
        |[a, order, index]: [String; 3]| format!("{a:>first$}{order:>second$}{index:>third$}");
    let names = ["a", "order", "index"];
    surface.line(
        row(inner, 0),
        &format!(" ‹{}›", columns(names.map(String::from))),
    );
    let selected = Some(pane.row(listing))
        .filter(|&row| pane.unit_at(listing, row) == listing.ring.code(&pane.selection.element));
    let mut list = std::mem::take(&mut pane.list);
    let text = |row| {
        let unit = pane.unit_at(listing, row);
        let [order, index] =
            [listing.order(unit), listing.index(unit)].map(|count| count.unwrap_or(0).to_string());
        columns([listing.ring.label(unit), order, index])
    };
    list.draw(
        surface,
        Rect {
            y: inner.y + 1,
            height: inner.height.saturating_sub(1),
            ..inner
        },
        listing.units.len(),
        selected,
        text,
    );
    pane.list = list;
    surface.legend(
        area,
        &[],
        &format!("sorted by {}", names[pane.sorting as usize]),
    );
}

fn draw_circle(pane: &Orders, surface: &mut Surface, area: Rect, powers: &[Power], reached: usize) {
    let (ring, theme, cycle) = (&pane.selection.ring, surface.theme, pane.cycle());
    let small = SmallRing::of(ring).filter(|_| ring.family == Family::Residues);
    let inner = surface.panel(
        area,
        if ring.family == Family::Kn {
            "The powers in turn"
        } else {
            "Residues on a circle"
        },
    );
    let place = |power: &Power| power.place(ring, cycle.as_ref());
    let chords = |powers: &[Power]| {
        powers
            .windows(2)
            .map(|pair| [place(&pair[0]), place(&pair[1])])
            .collect::<Vec<_>>()
    };
    let click = |code: u32| {
        Click::Cell(Cursor {
            row: 0,
            column: code as usize,
        })
    };
    let mark = |power: &Power, style| Mark {
        place: place(power),
        label: power.value.fitted(9),
        style,
        click: small.map(|small| click(small.code(&power.value))),
    };
    let mut marks: Vec<Mark> = powers[..reached]
        .iter()
        .rev()
        .map(|power| mark(power, theme.accent()))
        .collect();
    if let Some(current) = marks.first_mut() {
        current.style = theme.cursor();
    }
    let (mut faint, mut legend) = (Vec::new(), "«powers so far»".to_string());
    if cycle.as_ref().is_some_and(|cycle| cycle.last_step() <= 60) {
        (faint, legend) = (chords(powers), legend + ", ‹to come›");
        marks.extend(
            powers[reached..]
                .iter()
                .map(|power| mark(power, Style::new())),
        );
    }
    if let Some(small) = small {
        let place = |code: u32| f64::from(code) / f64::from(small.n);
        let every = |most: u32| (0..small.n).step_by(small.n.div_ceil(most) as usize);
        let labelled = every(if small.n <= MOST_LABELS {
            MOST_LABELS
        } else {
            4
        });
        marks.extend(labelled.map(|code| Mark {
            place: place(code),
            label: code.to_string(),
            style: theme.dim(),
            click: Some(click(code)),
        }));
        if pane.shows_map {
            let a = small.code(&pane.selection.element);
            faint = every(MOST_CHORDS)
                .map(|x| [place(x), place(small.mul(&a, &x))])
                .collect();
            legend = format!(
                "«powers», ‹x ↦ ax for {} x›",
                if small.n <= MOST_CHORDS {
                    "all"
                } else {
                    "some"
                }
            );
        }
    } else if pane.shows_map {
        legend = "x ↦ ax needs a listed ℤ/nℤ".into();
    }
    circle::draw(
        surface,
        inner,
        &[
            (&faint, theme.dim()),
            (&chords(&powers[..reached]), theme.accent()),
        ],
        &marks,
    );
    surface.legend(area, &[], &legend);
}

fn draw_chart(pane: &Orders, surface: &mut Surface, area: Rect) {
    let title = "Units of each order";
    let counts = pane.counts.get();
    let Some(Some(counts)) = counts.as_deref() else {
        let why = if counts.is_some() {
            "There are too many different orders to count."
        } else {
            "‹This needs the factors of n and of λ(n).›"
        };
        return surface.note(area, title, &[why.into()]);
    };
    let area = surface.upper(area, (2 * counts.len() + 2).min(1_000) as u16);
    let inner = padded(surface.panel(area, title));
    let own = pane
        .order()
        .and_then(|order| counts.iter().position(|count| count.order == order));
    let most = counts
        .iter()
        .map(|count| &count.elements)
        .max()
        .expect("the identity has an order");
    let room = (usize::from(inner.width) / 3).max(3);
    let [order_width, count_width] =
        [&counts[counts.len() - 1].order, most].map(|number| fitted(number, room).chars().count());
    let spacing = (usize::from(inner.height) / counts.len()).clamp(1, 2);
    let first = list::scrolled(0, own, inner.height.into(), counts.len());
    for (row, (index, count)) in inner
        .rows()
        .step_by(spacing)
        .zip(counts.iter().enumerate().skip(first))
    {
        let bar = bars::bar(
            fraction(&count.elements, most),
            usize::from(inner.width).saturating_sub(order_width + count_width + 3),
        );
        let (order, elements) = (fitted(&count.order, room), fitted(&count.elements, room));
        let text = if own == Some(index) {
            format!("«▸{order:>order_width$} {bar} {elements}»")
        } else {
            format!(" {order:>order_width$} ‹{bar}› {elements}")
        };
        surface.line(row, &text);
    }
    let legend = if counts.len() > inner.height.into() {
        format!("{} of {} orders", inner.height, counts.len())
    } else {
        "order, how many".into()
    };
    surface.legend(area, &[], &legend);
}

fn draw_powers(pane: &Orders, surface: &mut Surface, area: Rect, powers: &[Power], facts: &Facts) {
    let (a, title) = (&pane.selection.element, "Powers of a");
    let Some(last) = powers.last() else {
        return surface.note(area, title, &[]);
    };
    let named = format!("a{}", superscript(short(&last.exponent)));
    let meaning = match (
        pane.cycle().filter(|cycle| cycle.length == last.exponent),
        facts.survey.get(),
    ) {
        (Some(cycle), Some(survey)) if cycle.returns_to == 0 => {
            let [order, size, index] = [
                &cycle.length,
                &survey.structure.size(),
                &survey.index(&cycle.length),
            ]
            .map(short);
            let group = if survey.ring.family == Family::Kn {
                "|G|"
            } else {
                "φ(n)"
            };
            format!(
                "{named} is 1 again, so «o(a) = {order}». The powers form the subgroup Hₐ, and {order} divides {group} = {size} = {index} · {order}."
            )
        }
        (Some(cycle), _) => {
            format!(
                "{named} repeats a{}, not 1. As {a} is not a unit, its powers never return to 1.",
                superscript(cycle.returns_to)
            )
        }
        _ if last.exponent.bits() == 0 => {
            format!("The powers start at a⁰ = 1. «Space» multiplies by {a}, until one repeats.")
        }
        _ => format!("{named} is the last power times {a}. «End» jumps to the first repeat."),
    };
    let lines = area
        .height
        .saturating_sub(surface.height_for(std::slice::from_ref(&meaning), area.width))
        .max(1);
    let labels: Vec<String> = powers.iter().map(|power| power.value.fitted(24)).collect();
    let run = |from: usize| {
        let lead = if from > 0 || powers[0].exponent.bits() > 0 {
            "… "
        } else {
            ""
        };
        let earlier: String = labels[from..labels.len() - 1]
            .iter()
            .map(|label| format!("{label} → "))
            .collect();
        format!("{lead}{earlier}«{}»", labels[labels.len() - 1])
    };
    let starts: Vec<usize> = (0..labels.len() - 1).collect();
    let from =
        starts.partition_point(|&from| surface.height_for(&[run(from)], area.width) - 2 > lines);
    surface.note(area, title, &[run(from), meaning]);
}
