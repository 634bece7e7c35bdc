use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{LARGEST_ANIMATED, Lucas, bits};
use crate::math::arithmetic::MAX_BITS;
use crate::math::arithmetic::decimal::{fitted, short, subscript, superscript};
use crate::math::primality::lucas_lehmer::Ending;
use crate::math::primality::mersenne::{Mersenne, Working};
use crate::math::primality::trail::{Glimpse, Term};
use crate::math::verdict::Verdict;
use crate::tui::legacy::Areas;
use crate::tui::legacy::surface::{Click, Surface, row, tick};

const FOLD_HEIGHT: u16 = 5;

pub fn draw(pane: &Lucas, surface: &mut Surface, Areas { headline, body }: Areas) {
    let (p, name) = (pane.p, format!("M{}", subscript(pane.p)));
    let value = if p <= 64 {
        Mersenne::new(p).value.to_string()
    } else {
        format!("a number of {} digits", Mersenne::digits(p))
    };
    let place = match &pane.shown {
        Some(shown) if pane.is_running() && shown.state().step + 1 < pane.step() => {
            format!("«running» to step {}; «p» pauses", pane.step())
        }
        _ => pane.stepper.label(pane.last_step()),
    };
    surface.headline(
        headline,
        &[
            format!("p = «{p}»"),
            format!("{name} = 2{} − 1 = {value}", superscript(p)),
        ],
        &place,
    );
    let Some(glimpse) = &pane.shown else {
        return surface.note(body, "The sequence", &[]);
    };

    let reasons = reasons(pane, glimpse);
    let words_height = surface
        .height_for(&reasons, body.width)
        .max(4)
        .min(body.height / 3);
    let fold_height = if body.height >= if pane.shows_bits { 15 } else { 18 } {
        FOLD_HEIGHT
    } else {
        0
    };
    let [top, fold, words] =
        Layout::vertical([Fill(1), Length(fold_height), Length(words_height)]).areas(body);
    if pane.shows_bits {
        bits::draw_history(pane, glimpse, surface, top);
    } else {
        let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).areas(top);
        let working = working(glimpse);
        let working_height = surface.height_for(&working, right.width).max(8);
        let picture_height = right
            .height
            .checked_sub(working_height)
            .filter(|&rest| rest > 7)
            .unwrap_or(0);
        let [step, picture] = Layout::vertical([Fill(1), Length(picture_height)]).areas(right);
        let sequence = surface.upper(left, p.min(1_000) as u16 + 2);
        draw_sequence(glimpse, surface, sequence);
        surface.note(step, "This step", &working);
        bits::draw_history(pane, glimpse, surface, picture);
    }
    bits::draw_fold(pane, glimpse, surface, fold);
    surface.note(words, "Why", &reasons);
    let state = glimpse.state();
    let res64 = if p > 64 {
        format!(" ‹Its low 64 bits are {}.›", state.res64())
    } else {
        String::new()
    };
    surface.record.readout = format!(
        "Bit {} of S{} is «{}».{res64}",
        pane.bit,
        subscript(state.step),
        u8::from(state.residue.bit(pane.bit))
    );
}

fn draw_sequence(glimpse: &Glimpse, surface: &mut Surface, area: Rect) {
    let (inner, current) = (surface.panel(area, "The sequence"), glimpse.state());
    let step_width = current.last_step().to_string().len();
    let digits = Mersenne::digits(current.p) as usize;
    let width =
        (usize::from(inner.width).saturating_sub(step_width + 9) / 3).clamp(3, digits.max(4));
    let is_decimal = current.p <= MAX_BITS;
    let heading = if is_decimal {
        format!("{:>width$}  w^(2ᵐ)", "Sₘ")
    } else {
        "Sₘ, its low 64 bits".into()
    };
    surface.line(
        row(inner, 0),
        &format!(" ‹{:>step_width$}  {heading}›", "m"),
    );
    let line = |Term {
                    state,
                    w_power,
                    half,
                }: &Term| {
        let second = w_power
            .as_ref()
            .map_or("…".into(), |pair| fitted(&pair.b, width));
        let first = w_power.as_ref().map_or(half, |pair| &pair.a);
        if is_decimal {
            format!(
                "{:>width$}  ({}, {second})",
                fitted(&state.residue, width),
                fitted(first, width)
            )
        } else {
            state.res64()
        }
    };
    let terms = &glimpse.terms[glimpse
        .terms
        .len()
        .saturating_sub(usize::from(inner.height.saturating_sub(1)))..];
    let steps = terms.first().map_or(0, |term| term.state.step)..=current.last_step();
    for ((row, step), index) in inner.rows().skip(1).zip(steps).zip(0..) {
        let text = match terms.get(index) {
            Some(term) if step == current.step => format!("«▸{step:>step_width$}  {}»", line(term)),
            Some(term) => format!(" {step:>step_width$}  {}", line(term)),
            None => format!(" ‹{step:>step_width$}›"),
        };
        surface.line(row, &text);
        surface.on_click(row, Click::Item(step as usize));
    }
}

fn working(glimpse: &Glimpse) -> Vec<String> {
    let state = glimpse.state();
    let (name, modulus) = (
        format!("S{}", subscript(state.step)),
        format!("M{}", subscript(state.p)),
    );
    let Some(Working {
        square,
        less_two,
        result,
        ..
    }) = &glimpse.working
    else {
        return vec![match state.step {
            0 => format!(
                "The sequence starts at «S₀ = 4». Each step squares the last term, takes 2 away, and reduces modulo {modulus}."
            ),
            _ => format!(
                "{name} is the term before it squared, less 2, modulo {modulus}. The numbers of this step are not written out."
            ),
        }];
    };
    let before = format!("S{}", subscript(state.step - 1));
    let [square, less_two, result] = [square, less_two, result].map(|number| {
        if state.p > 40 {
            fitted(number, 19)
        } else {
            short(number)
        }
    });
    vec![
        format!("‹square›  {before}² = {square}"),
        format!("‹less 2›  {less_two}"),
        format!("‹reduce›  {name} ≡ «{result}»"),
        String::new(),
        format!("w^(2ᵐ) is squared too, and its first part stays half of Sₘ modulo {modulus}."),
    ]
}

fn reasons(pane: &Lucas, glimpse: &Glimpse) -> Vec<String> {
    let (m, last) = (
        format!("M{}", subscript(pane.p)),
        format!("S{}", subscript(pane.last_step())),
    );
    vec![match &glimpse.ending {
        Some(ending @ (Ending::Zero { .. } | Ending::NotZero { .. })) => {
            format!("{} {ending}", tick(ending.verdict() == Verdict::Prime))
        }
        Some(ending) => ending.to_string(),
        None if pane.p > LARGEST_ANIMATED => {
            format!(
                "{m} is prime just when {last} ≡ 0. «p» runs there in the background, and pauses."
            )
        }
        None => format!(
            "{m} is prime just when {last} ≡ 0, for then w has an order too large for any smaller modulus. «Space» takes a step, «End» takes them all."
        ),
    }]
}
