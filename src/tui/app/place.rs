//! Where the explorer starts, and the place that it keeps for next time.

use std::path::Path;

use super::state::App;
use crate::explain::explorer;
use crate::formats::saved_state::{Place, SavedState, TourPlace};
use crate::tui::lesson::Lesson;
use crate::tui::overlays::history::History;
use crate::tui::scene::{Refusal, Scene};

pub enum Start {
    Welcome,
    Resume,
    Scene(Scene),
    Tours,
    Lesson(Lesson),
}

impl App {
    pub fn start(&mut self, start: Start, saved: SavedState) -> Result<(), Refusal> {
        self.history = History(saved.history);
        self.earlier_place = saved.place;
        match start {
            Start::Welcome => self
                .stage
                .shared
                .tell(explorer::welcome(self.earlier_place.is_some())),
            Start::Resume => self.resume(),
            Start::Scene(scene) => {
                self.stage.show(&scene)?;
                self.has_moved = true;
            }
            Start::Tours => self.offer_tours(),
            Start::Lesson(lesson) => self.go_on_tour(lesson, 0),
        }
        Ok(())
    }

    pub(super) fn resume(&mut self) {
        let place = self.earlier_place.clone();
        let scene = place
            .as_ref()
            .and_then(|place| Scene::try_from(place.scene.clone()).ok());
        let Some((place, scene)) = place.zip(scene) else {
            return self.stage.shared.tell(explorer::nothing_to_resume());
        };
        if let Some(TourPlace { source, stop }) = &place.tour
            && let Ok(lesson) = Lesson::named(Path::new(source))
            && *stop < lesson.stops.len()
        {
            return self.go_on_tour(lesson, *stop);
        }
        self.tour = None;
        self.trail.clear();
        let shown = self
            .stage
            .show_afresh(&scene, Path::new(&place.folder.unwrap_or_default()));
        self.report(shown);
    }

    pub fn state_to_save(&mut self) -> SavedState {
        let place = if self.has_moved {
            Some(self.place())
        } else {
            self.earlier_place.clone()
        };
        SavedState {
            place,
            history: self.history.worth_saving(),
        }
    }

    fn place(&mut self) -> Place {
        let folder = std::path::absolute(self.stage.shared.folder.join(".")).ok();
        let tour = self.tour.as_ref().filter(|tour| !tour.has_wandered);
        Place {
            tour: tour.map(|tour| TourPlace {
                source: tour.lesson.source.clone(),
                stop: tour.index,
            }),
            scene: self.stage.scene().to_string(),
            folder: folder.and_then(|folder| folder.into_os_string().into_string().ok()),
        }
    }
}
