//! The explorer's state, and where each event goes.

use std::time::{Duration, Instant};

use clap::ValueEnum;
use crossterm::event::{
    Event as Input, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::Start;
use super::chrome::{self, Message};
use super::events::Event;
use super::jobs::{Job, Jobs};
use super::keys::{self, Binding, Command, Direction};
use super::overlays::menu::{Choice, Menu};
use super::overlays::prompt::{History, Prompt};
use super::overlays::reading::Reading;
use super::overlays::tour::{Tour, TourName};
use super::overlays::{Overlay, tour};
use super::panes::{Pane, PaneId, Reply};
use super::scene::{Field, Refusal, Scene};
use super::shared::Shared;
use super::surface::{Click, Record, Surface};
use super::theme::Theme;
use crate::formats::text::counted;

const PLAY_INTERVAL: Duration = Duration::from_millis(600);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
const ROWS_PER_SCROLL: usize = 3;

/// What only the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Effect {
    Quit,
    Suspend,
    Repaint,
    Copy(String),
}

pub struct App {
    pub shared: Shared,
    pub current: PaneId,
    pub overlay: Option<Overlay>,
    pub tour: Option<Tour>,
    pub message: Option<Message>,
    panes: Vec<Box<dyn Pane>>,
    theme: Theme,
    history: History,
    record: Record,
    last_step: Instant,
}

impl App {
    pub fn new(jobs: Jobs, theme: Theme) -> Self {
        Self {
            shared: Shared::new(jobs),
            current: PaneId::Group,
            overlay: None,
            tour: None,
            message: None,
            panes: PaneId::value_variants()
                .iter()
                .map(|pane| pane.create())
                .collect(),
            theme,
            history: History::default(),
            record: Record::default(),
            last_step: Instant::now(),
        }
    }

    pub fn start(&mut self, start: Start) -> Result<(), Refusal> {
        match start {
            Start::Welcome => self.message = Some(Message::Info(tour::INVITATION.into())),
            Start::Pane(pane, words) => {
                self.show(&Scene::from_words(pane, words.iter().map(String::as_str))?)?
            }
            Start::Tour(Some(name)) => self.go_on_tour(name),
            Start::Tour(None) => self.overlay = Some(Overlay::Menu(tour::menu())),
        }
        Ok(())
    }

    /// The pane on screen, brought up to date with the shared numbers.
    pub fn pane(&mut self) -> (&mut dyn Pane, &mut Shared) {
        let pane = &mut *self.panes[self.current as usize];
        if let Some(news) = pane.update(&mut self.shared) {
            self.message = Some(news);
        }
        (pane, &mut self.shared)
    }

    pub fn jobs(&mut self) -> Vec<&mut dyn Job> {
        self.panes[self.current as usize].jobs(&mut self.shared.facts)
    }

    /// The tables in force, in the order in which they are searched.
    pub fn bindings(&self) -> Vec<&'static Binding> {
        let tables = match &self.overlay {
            Some(overlay) => vec![overlay.bindings()],
            None => {
                let touring = if self.tour.is_some() {
                    tour::BINDINGS
                } else {
                    &[]
                };
                vec![
                    touring,
                    self.panes[self.current as usize].bindings(),
                    keys::EVERY_PANE,
                    keys::WAYS_OUT,
                ]
            }
        };
        tables.into_iter().flatten().chain(keys::ALWAYS).collect()
    }

    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let mut surface = Surface {
            buffer,
            theme: self.theme,
            record: Record::default(),
        };
        chrome::draw(self, &mut surface);
        self.record = surface.finish();
        self.record.caret
    }

    /// `None` when nothing moves by itself.
    pub fn time_to_next_frame(&mut self) -> Option<Duration> {
        let is_busy = self.jobs().iter().any(|job| job.is_running());
        let next_step = self.panes[self.current as usize]
            .is_playing()
            .then(|| PLAY_INTERVAL.saturating_sub(self.last_step.elapsed()));
        next_step
            .into_iter()
            .chain(is_busy.then_some(PROGRESS_INTERVAL))
            .min()
    }

    pub fn handle(&mut self, event: Event) -> Option<Effect> {
        self.shared.jobs.start_frame();
        match event {
            Event::Quit => return Some(Effect::Quit),
            Event::Suspend => return Some(Effect::Suspend),
            Event::Resumed => return Some(Effect::Repaint),
            Event::Input(Input::Key(key)) if key.kind != KeyEventKind::Release => {
                return self.key(key);
            }
            Event::Input(Input::Mouse(mouse)) => return self.mouse(mouse),
            Event::Input(Input::Paste(text)) => self.paste(&text),
            Event::Wake
                if self.last_step.elapsed() >= PLAY_INTERVAL && self.pane().0.is_playing() =>
            {
                self.pass_to_pane(Command::Tick)
            }
            Event::Wake | Event::Input(_) => {}
        }
        None
    }

    fn key(&mut self, key: KeyEvent) -> Option<Effect> {
        self.message = None;
        match (keys::lookup(self.bindings(), key), &mut self.overlay) {
            (Some(command), _) => return self.command(command),
            (None, Some(Overlay::Prompt(prompt))) => prompt.edit(key),
            (None, _) => {}
        }
        None
    }

    fn mouse(&mut self, mouse: MouseEvent) -> Option<Effect> {
        let direction = match mouse.kind {
            MouseEventKind::ScrollUp => Direction::Up,
            MouseEventKind::ScrollDown => Direction::Down,
            MouseEventKind::ScrollLeft => Direction::Left,
            MouseEventKind::ScrollRight => Direction::Right,
            MouseEventKind::Down(MouseButton::Left) => {
                return self.click(
                    self.record
                        .click_at(Position::new(mouse.column, mouse.row))?,
                );
            }
            _ => return None,
        };
        let rows = match self.overlay {
            Some(Overlay::Prompt(_)) => 0,
            None if self.current == PaneId::Theorems => 1,
            _ => ROWS_PER_SCROLL,
        };
        (0..rows)
            .filter_map(|_| self.command(Command::Move(direction)))
            .last()
    }

    fn click(&mut self, click: Click) -> Option<Effect> {
        self.message = None;
        match (click, &mut self.overlay) {
            (Click::Key(command), _) => return self.command(command),
            (Click::Item(index), Some(Overlay::Menu(menu))) => {
                menu.select(index);
                return self.command(Command::Accept);
            }
            (_, Some(_)) => {}
            (_, None) => {
                let (pane, shared) = self.pane();
                pane.click(click, shared);
            }
        }
        None
    }

    fn paste(&mut self, text: &str) {
        if self.overlay.is_none() {
            self.command(Command::Edit(Field::Main));
        }
        if let Some(Overlay::Prompt(prompt)) = &mut self.overlay {
            prompt.paste(text);
        }
    }

    fn command(&mut self, command: Command) -> Option<Effect> {
        match (command, self.overlay.take()) {
            (Command::Quit, _) => return Some(Effect::Quit),
            (Command::Suspend | Command::Repaint, overlay) => {
                self.overlay = overlay;
                return Some(if command == Command::Suspend {
                    Effect::Suspend
                } else {
                    Effect::Repaint
                });
            }
            (Command::Cancel, Some(_)) => {}
            (Command::Accept, Some(overlay)) => self.accept(overlay),
            (_, Some(mut overlay)) => {
                overlay.command(command, &self.history, &self.shared);
                self.overlay = Some(overlay);
            }
            (Command::Copy, None) => return self.copy(),
            (_, None) => self.command_on_panes(command),
        }
        None
    }

    fn command_on_panes(&mut self, command: Command) {
        match (command, &mut self.tour) {
            (Command::Step | Command::Back, Some(tour)) => {
                let scene = tour.turn(command == Command::Step);
                self.tour = self.tour.take().filter(|_| scene.is_some());
                scene.into_iter().for_each(|scene| self.show_or_say(scene));
            }
            (Command::Cancel, Some(_)) => self.tour = None,
            (Command::Show(pane), _) => self.current = pane,
            (Command::NextPane, _) => self.current = self.current.turned(1),
            (Command::PreviousPane, _) => self.current = self.current.turned(-1),
            (Command::Help, _) => {
                self.overlay = Some(Overlay::Reading(Reading::help(
                    self.current,
                    &self.bindings(),
                )))
            }
            (Command::Tours, _) => self.overlay = Some(Overlay::Menu(tour::menu())),
            (Command::Examples, _) => {
                let pane = self.current;
                self.overlay = Some(Overlay::Menu(Menu::of_scenes(
                    "Examples",
                    self.pane().0.examples(pane),
                )));
            }
            (Command::Details, _) => {
                let numbers = self.pane().0.numbers();
                self.overlay = Some(Overlay::Reading(Reading::details(
                    &numbers,
                    &self.record.prose,
                )));
            }
            (Command::Theorem, _) => {
                let scene = self.pane().0.theorem().scene();
                self.show_or_say(&scene);
            }
            (Command::Retry, _) => self.jobs().into_iter().for_each(Job::retry),
            (Command::Cancel, _) => {
                self.pass_to_pane(command);
                self.jobs().into_iter().for_each(Job::cancel);
            }
            (Command::Increase | Command::Decrease, _) => {
                let (pane, shared) = self.pane();
                let next = pane.neighbour(command == Command::Increase);
                self.message = pane
                    .enter(Field::Main, &next, shared)
                    .err()
                    .map(Message::refusal);
            }
            _ => self.pass_to_pane(command),
        }
    }

    fn pass_to_pane(&mut self, command: Command) {
        self.last_step = Instant::now();
        let (pane, shared) = self.pane();
        match pane.command(command, shared) {
            Reply::Nothing => {}
            Reply::Ask(question) => self.overlay = Some(Overlay::Prompt(Prompt::new(question))),
            Reply::Offer(menu) => self.overlay = Some(Overlay::Menu(menu)),
            Reply::Go(scene) => self.show_or_say(&scene),
            Reply::Run(command) => self.command_on_panes(command),
        }
    }

    fn accept(&mut self, overlay: Overlay) {
        match overlay {
            Overlay::Prompt(mut prompt) => {
                let (pane, shared) = self.pane();
                match pane.enter(prompt.field(), prompt.text(), shared) {
                    Ok(()) => self.history.remember(&prompt),
                    Err(refusal) => {
                        prompt.refuse(refusal);
                        self.overlay = Some(Overlay::Prompt(prompt));
                    }
                }
            }
            Overlay::Menu(menu) => match menu.chosen() {
                Choice::Scene(scene) => self.show_or_say(scene),
                Choice::Tour(name) => self.go_on_tour(*name),
            },
            Overlay::Reading(_) => {}
        }
    }

    fn copy(&mut self) -> Option<Effect> {
        let number = self.pane().0.numbers().into_iter().next()?;
        self.message = Some(Message::Info(format!(
            "Sent {} to the clipboard ({}).",
            number.name,
            counted(number.value.len(), "character")
        )));
        Some(Effect::Copy(number.value))
    }

    fn go_on_tour(&mut self, name: TourName) {
        let tour = self.tour.insert(Tour::new(name));
        let scene = tour.scene();
        self.show_or_say(scene);
    }

    pub fn show(&mut self, scene: &Scene) -> Result<(), Refusal> {
        self.current = scene.pane;
        scene.entries.iter().try_for_each(|(field, text)| {
            let (pane, shared) = self.pane();
            pane.enter(*field, text, shared)
        })
    }

    fn show_or_say(&mut self, scene: &Scene) {
        self.message = self.show(scene).err().map(Message::refusal);
    }
}
