//! Breaking styled text into lines. Panes size their boxes by the result, which ratatui's own wrapping hides.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthChar;

/// Lines after the first start with `indent` spaces. A word longer than a line is cut.
pub fn wrap(line: &Line, width: usize, indent: usize) -> Vec<Line<'static>> {
    let letters: Vec<(char, Style)> =
        line.spans.iter().flat_map(|span| span.content.chars().map(|c| (c, span.style))).collect();
    let (mut lines, mut rest) = (Vec::new(), &letters[..]);
    while lines.is_empty() || !rest.is_empty() {
        let margin = if lines.is_empty() { 0 } else { indent };
        let widths = rest.iter().scan(margin, |used, (c, _)| {
            *used += c.width().unwrap_or(0);
            Some(*used)
        });
        let fitting = widths.take_while(|&used| used <= width).count().max(1).min(rest.len());
        let is_space = |letter: &(char, Style)| letter.0 == ' ';
        let end = rest
            .get(..=fitting)
            .map_or(fitting, |head| head.iter().rposition(is_space).filter(|&end| end > 0).unwrap_or(fitting));
        let runs = rest[..end].chunk_by(|left, right| left.1 == right.1);
        let spans = runs.map(|run| Span::styled(run.iter().map(|letter| letter.0).collect::<String>(), run[0].1));
        lines.push(std::iter::once(Span::raw(" ".repeat(margin))).chain(spans).collect());
        rest = &rest[end + rest[end..].iter().take_while(|letter| is_space(letter)).count()..];
    }
    lines
}
