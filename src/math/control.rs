//! The handle through which long work is cancelled, timed and watched.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Why a computation ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// Someone cancelled it.
    #[error("cancelled")]
    Cancelled,
    /// Its time limit passed.
    #[error("out of time")]
    OutOfTime,
    /// It needed a proof that a factor is prime, and the search ended without one.
    /// The library's own functions never end this way.
    #[doc(hidden)]
    #[error("a factor could not be proved prime")]
    Unproved,
}

/// The result of work that can be stopped.
pub type Work<T> = Result<T, Stopped>;

/// Stops long work, from another thread or at a time limit. Clones control the same work.
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: Arc<AtomicBool>,
    progress: Mutex<Progress>,
}

impl Control {
    /// A handle with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// A handle on the same work that also stops it once `limit` has passed.
    #[must_use]
    pub fn with_time_limit(&self, limit: Duration) -> Self {
        let deadlines = Instant::now()
            .checked_add(limit)
            .into_iter()
            .chain(self.deadline);
        Self {
            shared: Arc::clone(&self.shared),
            deadline: deadlines.min(),
        }
    }

    /// Asks the work to stop.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    /// What a signal handler sets to cancel the work.
    pub(crate) fn cancel_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.shared.cancelled)
    }

    pub(crate) fn check(&self) -> Work<()> {
        if self.shared.cancelled.load(Ordering::Relaxed) {
            Err(Stopped::Cancelled)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Stopped::OutOfTime)
        } else {
            Ok(())
        }
    }

    pub(crate) fn report(&self, progress: Progress) {
        *self
            .shared
            .progress
            .lock()
            .unwrap_or_else(PoisonError::into_inner) = progress;
    }

    pub(crate) fn progress(&self) -> Progress {
        self.shared
            .progress
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

/// What the work is doing now.
#[derive(Clone, Debug, Default)]
pub enum Progress {
    #[default]
    Starting,
    Counting(Count),
    Factoring {
        digits: u64,
        curves: u32,
    },
    /// The digits of each number in the chain of curve steps found so far.
    Descending(Vec<u64>),
}

/// Progress through a known number of steps.
#[derive(Clone, Copy, Debug)]
pub struct Count {
    pub unit: &'static str,
    pub done: u64,
    pub total: u64,
    first: u64,
    since: Instant,
}

impl Count {
    pub fn start(unit: &'static str, done: u64, total: u64) -> Self {
        Self {
            unit,
            done,
            total,
            first: done,
            since: Instant::now(),
        }
    }

    pub fn at(self, done: u64) -> Progress {
        Progress::Counting(Self { done, ..self })
    }

    pub fn fraction(&self) -> f64 {
        (self.done as f64 / self.total.max(1) as f64).min(1.0)
    }

    pub fn per_second(&self) -> f64 {
        self.done.saturating_sub(self.first) as f64 / self.since.elapsed().as_secs_f64().max(1e-6)
    }

    pub fn time_left(&self) -> Option<Duration> {
        Duration::try_from_secs_f64(self.total.saturating_sub(self.done) as f64 / self.per_second())
            .ok()
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Starting => write!(formatter, "working"),
            Self::Counting(count) => {
                write!(
                    formatter,
                    "{} of {} {}, {:.0} a second",
                    count.done,
                    count.total,
                    count.unit,
                    count.per_second()
                )?;
                count.time_left().map_or(Ok(()), |left| {
                    write!(formatter, ", {} left", rough_duration(left))
                })
            }
            Self::Factoring { digits, curves } => {
                write!(
                    formatter,
                    "factoring a {digits}-digit number, {curves} curves tried"
                )
            }
            Self::Descending(digits) => {
                let last: Vec<String> = digits[digits.len().saturating_sub(6)..]
                    .iter()
                    .map(u64::to_string)
                    .collect();
                write!(
                    formatter,
                    "curve step {}, digits left: {}",
                    digits.len(),
                    last.join(" → ")
                )
            }
        }
    }
}

fn rough_duration(duration: Duration) -> String {
    match duration.as_secs() {
        seconds @ ..120 => format!("{seconds} s"),
        seconds @ ..7_200 => format!("{} min", seconds / 60),
        seconds @ ..172_800 => format!("{} h", seconds / 3_600),
        seconds => format!("{} days", seconds / 86_400),
    }
}
