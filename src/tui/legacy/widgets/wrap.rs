//! Breaking styled text into lines. Panes size their boxes by the result, which ratatui's own wrapping hides.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

/// Lines after the first start with `indent` spaces. A word longer than a line is cut.
pub fn wrap(line: &Line, width: usize, indent: usize) -> Vec<Line<'static>> {
    let letters: Vec<(char, Style)> = line
        .spans
        .iter()
        .flat_map(|span| span.content.chars().map(|c| (c, span.style)))
        .collect();
    let (mut lines, mut rest) = (Vec::new(), &letters[..]);
    while lines.is_empty() || !rest.is_empty() {
        let margin = if lines.is_empty() { 0 } else { indent };
        let widths = rest.iter().scan(margin, |used, (c, _)| {
            *used += c.width().unwrap_or(0);
            Some(*used)
        });
        let fitting = widths
            .take_while(|&used| used <= width)
            .count()
            .max(1)
            .min(rest.len());
        let is_space = |letter: &(char, Style)| letter.0 == ' ';
        let spaces = || (1..=fitting).rev().filter(|&place| is_space(&rest[place]));
        let end = match fitting == rest.len() {
            true => fitting,
            false => spaces()
                .find(|&place| place >= fitting / 2 && !is_inside_formula(rest, place))
                .or_else(|| spaces().next())
                .unwrap_or(fitting),
        };
        let runs = rest[..end].chunk_by(|left, right| left.1 == right.1);
        let spans = runs.map(|run| {
            Span::styled(
                run.iter().map(|letter| letter.0).collect::<String>(),
                run[0].1,
            )
        });
        lines.push(
            std::iter::once(Span::raw(" ".repeat(margin)))
                .chain(spans)
                .collect(),
        );
        rest = &rest[end
            + rest[end..]
                .iter()
                .take_while(|letter| is_space(letter))
                .count()..];
    }
    lines
}

/// Whether the space at `place` is next to an operator, or inside `(40 digits)`.
fn is_inside_formula(letters: &[(char, Style)], place: usize) -> bool {
    let is_operator = |place: usize| {
        letters
            .get(place)
            .is_some_and(|letter| "−+=≡≢<>≤≥⊕⊙".contains(letter.0))
    };
    is_operator(place - 1)
        || is_operator(place + 1)
        || letters[place + 1..]
            .iter()
            .map(|letter| letter.0)
            .take(7)
            .eq("digits)".chars())
}
