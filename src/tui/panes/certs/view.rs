use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::Certs;
use super::work::{Finding, Row, Source};
use crate::explain;
use crate::formats::files;
use crate::formats::text::counted;
use crate::math::arithmetic::decimal::{digit_count, fitted, short};
use crate::math::certificate::checker::condition::Condition;
use crate::math::certificate::checker::report::{Node, Report};
use crate::math::certificate::model::{Bound, NMinusOne, Rule};
use crate::math::control::Progress;
use crate::math::verdict::Verdict;
use crate::tui::jobs::Job;
use crate::tui::legacy::Areas;
use crate::tui::legacy::surface::{Surface, padded, tick};
use crate::tui::legacy::widgets::bars;

const MOST_CONDITIONS: usize = 300;
const CURVE_IDEA: &str = "A curve step is Pocklington's argument in another group: the points of an elliptic curve. \
                          A point of large prime order Q cannot fit in the curve modulo a factor below √N.";

pub fn draw(pane: &mut Certs, surface: &mut Surface, Areas { headline, body }: Areas) {
    let source = pane.request.as_ref().map(|request| &request.source);
    let showing = if let Some(Source::Shown(showing, _)) = source {
        Some(showing)
    } else {
        pane.showing.as_ref()
    };
    match (source, showing.cloned()) {
        (Some(Source::Path(path)), _) => {
            surface.headline(headline, &[format!("«{}»", files::name(path))], "");
            surface.note(
                body,
                "Checking",
                &["Reading the steps, and checking every condition of each.".into()],
            );
        }
        (Some(Source::Number(n, _)), _) => {
            surface.headline(headline, &[format!("N = «{}»", short(n))], "");
            draw_search(pane.result.progress(), surface, body);
        }
        (_, None) => surface.note(
            body,
            "Certificates",
            &["«n» types a number to prove, and «o» opens a file.".into()],
        ),
        (_, Some(showing)) => {
            let name = format!("N = «{}»", short(&showing.n));
            let (verdict, text) = match &showing.finding {
                Finding::Checked(report, rows) => {
                    surface.headline(headline, &summary(name, report), "");
                    return draw_proof(pane, surface, body, report, rows);
                }
                Finding::Undecided(why) => (
                    "? undecided",
                    vec![format!("Nothing is proved either way: {why}.")],
                ),
                Finding::Composite(evidence) => {
                    let advice = "A composite has no certificate. To see why, try to make one by hand: «f» sets F, «w» the witness and «m» the m of the cube-root theorem. Some condition will break.";
                    (
                        "✗ composite",
                        vec![
                            format!("N is composite: «{evidence}»."),
                            String::new(),
                            advice.into(),
                        ],
                    )
                }
            };
            surface.headline(headline, &[name, verdict.into()], "");
            surface.short_note(body, 0, "No certificate", &text);
        }
    }
}

fn mark(verdict: Verdict) -> char {
    if verdict == Verdict::Undecided {
        '?'
    } else {
        tick(verdict == Verdict::Prime)
    }
}

fn summary(name: String, report: &Report) -> Vec<String> {
    let subject = if report.results().len() == 1 {
        name
    } else {
        format!("«{}»", counted(report.results().len(), "number"))
    };
    let verdict = match report.verdict() {
        Verdict::Prime => "proved prime".into(),
        Verdict::Invalid => "invalid proof".into(),
        other => other.to_string(),
    };
    vec![
        subject,
        format!("{} {verdict}", mark(report.verdict())),
        counted(report.certificate().steps.len(), "step"),
    ]
}

fn draw_search(progress: Option<Progress>, surface: &mut Surface, body: Rect) {
    let Some(Progress::Descending(digits)) = progress else {
        let text = "First N is tested. Then N − 1 is factored as far as a theorem needs, and if that is slow, elliptic curves take over.";
        return surface.note(
            body,
            if progress.is_some() {
                "Proving"
            } else {
                "Not proved"
            },
            &[text.into()],
        );
    };
    let idea = [format!(
        "{CURVE_IDEA} Each step leaves a smaller Q to prove."
    )];
    let [chart, words] =
        Layout::vertical([Fill(1), Length(surface.height_for(&idea, body.width))]).areas(body);
    let inner = padded(surface.panel(chart, "The descent: digits left at each step"));
    let shown = digits
        .iter()
        .enumerate()
        .skip(digits.len().saturating_sub(inner.height.into()));
    for (row, (step, &left)) in inner.rows().zip(shown) {
        surface.line(
            row,
            &format!(
                "‹{step:>4}› {left:>5} «{}»",
                bars::bar(
                    left as f64 / digits[0] as f64,
                    usize::from(inner.width) - 11
                )
            ),
        );
    }
    surface.note(words, "Why", &idea);
}

fn draw_proof(pane: &mut Certs, surface: &mut Surface, body: Rect, report: &Report, rows: &[Row]) {
    let selected = pane.selected.min(rows.len() - 1);
    let node = report.node(rows[selected].node);
    let mut reasons = vec![explain::certificate::reason(node).map_or_else(
        || idea(node).into(),
        |reason| format!("{} {reason}.", mark(node.verdict())),
    )];
    reasons.extend(report.notes().take(20).map(|note| format!("‹{note}›")));
    let [top, words] = Layout::vertical([
        Fill(1),
        Length(
            surface
                .height_for(&reasons, body.width)
                .min(body.height / 3),
        ),
    ])
    .areas(body);
    let [tree, step] =
        Layout::horizontal([Length((body.width * 2 / 5).min(70)), Fill(1)]).areas(top);

    let tree = surface.upper(tree, rows.len().clamp(8, 1_000) as u16 + 2);
    let inner = surface.panel(tree, "The proof");
    let deepest = usize::from(inner.width) / 8;
    let line = |index: usize| {
        let (node, indent) = (
            report.node(rows[index].node),
            rows[index].depth.min(deepest),
        );
        let kind = node
            .step()
            .map_or(if node.n().bits() <= 64 { "" } else { "no step" }, |step| {
                explain::certificate::rule_name(&step.rule).trim_start_matches("elliptic ")
            });
        let room = usize::from(inner.width).saturating_sub(indent + kind.chars().count() + 5);
        let length = Some(format!(", {} digits", digit_count(node.n())))
            .filter(|text| node.n().bits() > 79 && text.len() + 7 <= room)
            .unwrap_or_default();
        format!(
            "{}{} {} ‹{kind}{length}›",
            " ".repeat(indent),
            mark(node.verdict()),
            fitted(node.n(), room - length.len())
        )
    };
    pane.list
        .draw(surface, inner, rows.len(), Some(selected), line);
    surface.legend(tree, &[], "each rests on those under it");

    let title = node.step().map_or("No step".into(), |step| {
        format!("The {} step", explain::certificate::rule_name(&step.rule))
    });
    surface.note(step, &title, &conditions(node, surface, step));
    surface.note(words, "Why", &reasons);
    let origin = node
        .step()
        .filter(|step| step.origin.is_known())
        .map(|step| format!(", from {}", explain::certificate::place(&step.origin)))
        .unwrap_or_default();
    surface.record.readout = format!(
        "Line {} of {}: «{}»{origin}",
        selected + 1,
        rows.len(),
        short(node.n())
    );
}

/// When they do not all fit, those that fail come first.
fn conditions(node: Node, surface: &Surface, area: Rect) -> Vec<String> {
    let Some(step) = node.step() else {
        let text = match node.verdict() {
            _ if node.n().bits() > 64 => "is assumed to be prime, but no step proves it",
            Verdict::Prime => "is below 2⁶⁴, where the checker's own test decides: it is prime",
            _ => "is below 2⁶⁴, where the checker's own test decides: it is not prime",
        };
        return vec![format!(
            "{} {} {text}.",
            mark(node.verdict()),
            short(node.n())
        )];
    };
    let statement = |condition: &Condition| {
        format!(
            "{} {}",
            tick(condition.holds),
            explain::certificate::statement(&condition.requirement)
        )
    };
    let compact = |condition: &Condition| {
        vec![format!(
            "{}  ‹{}›",
            statement(condition),
            explain::certificate::working(node.n(), &condition.requirement)
        )]
    };
    let airy = |condition: &Condition| {
        vec![
            String::new(),
            statement(condition),
            format!(
                "  ‹{}›",
                explain::certificate::working(node.n(), &condition.requirement)
            ),
        ]
    };
    let factors = if let Rule::NMinusOne(rule) = &step.rule {
        Some(format!(
            "F = {}",
            explain::certificate::factored(&rule.factors)
        ))
    } else {
        None
    };
    let mut all: Vec<&Condition> = node.conditions().iter().collect();
    let lines = |all: &[&Condition], layout: &dyn Fn(&Condition) -> Vec<String>| -> Vec<String> {
        factors
            .iter()
            .cloned()
            .chain(
                all.iter()
                    .take(MOST_CONDITIONS)
                    .flat_map(|condition| layout(condition)),
            )
            .collect()
    };
    let fitting = [&airy as &dyn Fn(&Condition) -> _, &compact]
        .into_iter()
        .map(|layout| lines(&all, layout))
        .find(|text| surface.height_for(text, area.width) <= area.height);
    fitting.unwrap_or_else(|| {
        all.sort_by_key(|condition| condition.holds);
        lines(&all, &compact)
    })
}

fn idea(node: Node) -> &'static str {
    match node.step().map(|step| &step.rule) {
        None | Some(Rule::Small) => {
            "Below 2⁶⁴, no composite passes the strong test to the first 12 primes, so that test is a proof."
        }
        Some(Rule::NMinusOne(NMinusOne {
            bound: Bound::CubeRoot { .. },
            ..
        })) => {
            "The witnesses make every prime factor of N equal to 1 modulo F. F is large enough to leave room for only two \
             such factors, and two would make r² − 8s a square."
        }
        Some(Rule::NMinusOne(_)) => {
            "The witnesses make every prime factor of N equal to 1 modulo F, and so larger than F. Two such factors \
             would come to more than N, so N is prime."
        }
        Some(Rule::Proth { .. }) => {
            "This is Pocklington's argument with F = 2ᵏ. A power that is −1 makes every prime factor 1 modulo 2ᵏ, which is above √N."
        }
        Some(Rule::Pepin) => {
            "N − 1 is a power of 2, so one power of 3 settles it: if it is −1, then 3 has order N − 1, as only a prime allows."
        }
        Some(Rule::LucasLehmer { .. }) => {
            "The sequence ends in 0, so w has order 2ᵖ, too large for any factor below √N. Pane 6 steps through it."
        }
        Some(Rule::NPlusOne(_) | Rule::Morrison(_) | Rule::Riesel { .. } | Rule::Combined(_)) => {
            "This is Pocklington's argument with N + 1 for N − 1, and a Lucas sequence for the powers. It makes every \
             prime factor ±1 modulo 2q, which leaves no room for two."
        }
        Some(Rule::Curve(_)) => CURVE_IDEA,
    }
}
