use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{Theorems, catalogue};
use crate::math::arithmetic::decimal::short;
use crate::math::theorems::{Check, Evaluation, Theorem};
use crate::tui::legacy::Areas;
use crate::tui::legacy::surface::{Surface, tick};
use crate::tui::legacy::widgets::list::List;

/// From this size up, the definitions and a list of the theorems fit beside the map.
const ROOMY_HEIGHT: u16 = 29;
const ROOMY_WIDTH: u16 = 120;
/// Below this, the map needs all of the height.
const CRAMPED_HEIGHT: u16 = 14;
const INDEX_WIDTH: u16 = 36;

pub fn draw(pane: &Theorems, surface: &mut Surface, Areas { headline, body }: Areas) {
    let entry = catalogue::entry(pane.theorem);
    let numbers = pane
        .numbers_in_use()
        .iter()
        .map(|(variable, number)| format!("{} = {}", variable.letter(), short(number)))
        .collect::<Vec<_>>();
    surface.headline(
        headline,
        &[vec![format!("«{}»", title(pane.theorem))], numbers].concat(),
        "",
    );
    let idea = [entry.idea.clone()];
    let definitions: Vec<String> = definitions(pane.theorem).collect();
    let is_roomy = body.height >= ROOMY_HEIGHT;
    let index_width = if is_roomy && body.width >= ROOMY_WIDTH {
        INDEX_WIDTH
    } else {
        0
    };
    let [index, body] = Layout::horizontal([Length(index_width), Fill(1)]).areas(body);
    let height =
        |text: &[String], width| Length(surface.height_for(text, width).min(body.height / 3));
    let map_width = if pane.is_reading {
        0
    } else {
        (body.width * 9 / 20).max(34)
    };
    let [map, statement, proof, terms] = if is_roomy || pane.is_reading {
        let [map, side] = Layout::horizontal([Length(map_width), Fill(1)]).areas(body);
        let idea_height = if is_roomy {
            height(&idea, side.width)
        } else {
            Length(0)
        };
        let [statement, proof, terms] =
            Layout::vertical([Fill(1), idea_height, height(&definitions, side.width)]).areas(side);
        [map, statement, proof, terms]
    } else {
        let idea_height = if body.height < CRAMPED_HEIGHT {
            Length(0)
        } else {
            height(&idea, body.width)
        };
        let [top, proof] = Layout::vertical([Fill(1), idea_height]).areas(body);
        let [map, statement] = Layout::horizontal([Length(map_width), Fill(1)]).areas(top);
        [map, statement, proof, Rect::default()]
    };
    let inner = surface.panel(index, "The theorems");
    List::default().draw(
        surface,
        inner,
        Theorem::ALL.len(),
        Some(pane.theorem as usize),
        |place| title(Theorem::ALL[place]),
    );
    let inner = surface.panel(map, "What rests on what");
    catalogue::map().draw(surface, inner, pane.theorem as usize);
    surface.legend(map, &[], "each rests on those above");
    draw_statement(pane, surface, statement);
    surface.note(proof, "The idea of the proof", &idea);
    surface.note(terms, "Definitions", &definitions);
    surface.record.readout = neighbours(pane.theorem);
}

fn title(theorem: Theorem) -> String {
    format!("{} {}", theorem.number(), catalogue::entry(theorem).name)
}

fn definitions(theorem: Theorem) -> impl Iterator<Item = String> {
    catalogue::entry(theorem)
        .uses
        .iter()
        .map(|term| format!("«{term}»: {}", catalogue::definition(term)))
}

/// For the room that another pane has left: as many whole paragraphs as fit.
pub fn draw_summary(theorem: Theorem, surface: &mut Surface, area: Rect) {
    let entry = catalogue::entry(theorem);
    let mut text = vec![entry.statement.clone()];
    for paragraph in [entry.idea.clone()].into_iter().chain(definitions(theorem)) {
        text.extend([String::new(), paragraph]);
    }
    while text.len() > 1 && surface.height_for(&text, area.width) > area.height {
        text.truncate(text.len() - 2);
    }
    surface.note(area, &title(theorem), &text);
    surface.legend(area, &[], "«t» tries it out");
}

fn neighbours(theorem: Theorem) -> String {
    let list = |verb: &str, theorems: Vec<Theorem>| {
        let numbers: Vec<String> = theorems.iter().map(|theorem| theorem.number()).collect();
        format!(
            "{verb} {}",
            if numbers.is_empty() {
                "no other".into()
            } else {
                numbers.join(", ")
            }
        )
    };
    let later = Theorem::ALL
        .into_iter()
        .filter(|&later| catalogue::rests_on(later).any(|earlier| earlier == theorem));
    format!(
        "«{}» {}, and {}.",
        theorem.number(),
        list("rests on", catalogue::rests_on(theorem).collect()),
        list("leads to", later.collect())
    )
}

/// When room is short, the working of what holds goes first, and then all but the statement's evaluation.
fn draw_statement(pane: &Theorems, surface: &mut Surface, area: Rect) {
    let statement = [
        catalogue::entry(pane.theorem).statement.clone(),
        String::new(),
    ];
    let Some(evaluation) = pane.evaluation.get() else {
        return surface.note(area, "The theorem", &statement);
    };
    let versions = [
        [&statement[..], &lines(&evaluation, true)].concat(),
        [&statement[..], &lines(&evaluation, false)].concat(),
        lines(&evaluation, false),
    ];
    let fits = |text: &&Vec<String>| {
        usize::from(surface.height_for(text, area.width))
            <= usize::from(area.height) + text.iter().filter(|line| line.is_empty()).count()
    };
    let text = versions.iter().find(fits).unwrap_or(&versions[2]);
    let earlier: Vec<String> = catalogue::rests_on(pane.theorem)
        .map(|earlier| {
            format!(
                "«{}.» {}",
                title(earlier),
                catalogue::entry(earlier).statement
            )
        })
        .collect();
    let needed = surface.height_for(text, area.width) + surface.height_for(&earlier, area.width);
    let heights = if earlier.is_empty() || needed > area.height {
        [1, 0]
    } else {
        [
            surface.height_for(text, area.width),
            surface.height_for(&earlier, area.width),
        ]
    };
    let [area, below] = Layout::vertical(heights.map(Fill)).areas(area);
    if !below.is_empty() {
        surface.note(below, "It rests on", &earlier);
    }
    surface.note(area, "The theorem, on your numbers", text);
    if *text != versions[0] && !pane.is_reading {
        surface.legend(area, &[], "«v» shows all of it");
    }
}

fn lines(evaluation: &Evaluation, with_working: bool) -> Vec<String> {
    let line = |Check { text, holds }: &Check, with_working: bool| {
        let mark = holds.map_or('?', tick);
        match text.split_once(": ") {
            Some((claim, working)) if with_working || *holds != Some(true) => {
                format!("{mark} {claim}: «{working}»")
            }
            Some((claim, _)) => format!("{mark} {claim}"),
            None => format!("{mark} {text}"),
        }
    };
    let link = match (evaluation.applies(), evaluation.conclusion.holds) {
        (true, _) if evaluation.hypotheses.is_empty() => {
            "‹It has no hypothesis. For these numbers:›"
        }
        (true, _) => "‹The hypotheses hold, so this must:›",
        (false, Some(true)) => "‹A hypothesis fails, yet this holds anyway:›",
        (false, _) => "‹A hypothesis fails, and so may this:›",
    };
    let mut hypotheses: Vec<String> = evaluation
        .hypotheses
        .iter()
        .take(200)
        .map(|hypothesis| line(hypothesis, with_working))
        .collect();
    hypotheses.dedup();
    hypotheses
        .into_iter()
        .chain([
            String::new(),
            link.into(),
            line(&evaluation.conclusion, true),
        ])
        .collect()
}
