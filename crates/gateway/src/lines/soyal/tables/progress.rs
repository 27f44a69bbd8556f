//! Reports how much of a long read or write is done, and estimates how long the rest will take.

use crate::lines::soyal::bus::BusController;
use crate::model::Phase;
use badgewire_messages::Message;
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// A stretch of reading or writing. Its work is counted in pieces or in steps.
#[derive(Clone, Copy)]
struct Job {
    phase: Phase,
    started: Instant,
    done: usize,
    left: usize,
    reported_at: Instant,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Work {
    /// What was done before this stretch began. It does not count towards the speed.
    pub done_earlier: usize,
    pub left: usize,
    pub revocations: usize,
}

pub(super) struct ProgressReporter<'a> {
    controller: &'a BusController,
    job: Cell<Option<Job>>,
}

impl<'a> ProgressReporter<'a> {
    pub fn new(controller: &'a BusController) -> Self {
        Self { controller, job: None.into() }
    }

    /// Forgets the speed so far, because the work was interrupted.
    pub fn reset(&self) {
        self.job.take();
    }

    /// Reports that the work has ended, but that something could not be written.
    pub fn report_failure(&self, why: &Message, version: u64) {
        self.reset();
        self.controller.live().update_progress(self.controller.name(), |progress| {
            (progress.phase, progress.version, progress.revocations) = (Phase::Failed, version, 0);
            (progress.trouble, progress.seconds_left) = (Some(why.clone()), None);
        });
    }

    /// `version` is that of the people and rules which the work is for.
    pub fn report(&self, phase: Phase, version: u64, work: Work) {
        let (now, earlier) =
            (Instant::now(), self.job.get().filter(|job| job.phase == phase && job.left > 0));
        let mut job =
            earlier.unwrap_or(Job { phase, started: now, done: 0, left: work.left, reported_at: now });
        let is_first_estimate = job.done == 0 && work.left < job.left;
        (job.done, job.left) = (job.done + job.left.saturating_sub(work.left), work.left);
        // Each change of the progress is stored, so a whole line reports only about once a second.
        let interval = Duration::from_secs(self.controller.bus.pacing.controllers.into());
        let is_due = earlier.is_none() || is_first_estimate || now >= job.reported_at + interval;
        job.reported_at = if is_due { now } else { job.reported_at };
        self.job.set(Some(job));
        self.controller.live().update_progress(self.controller.name(), |progress| {
            (progress.phase, progress.version, progress.trouble) = (phase, version, None);
            if is_due || work.revocations == 0 || progress.revocations == 0 {
                progress.revocations = work.revocations;
            }
            if is_due {
                let done = job.done.max(work.done_earlier);
                progress.percent =
                    (100 * done).checked_div(done + job.left).map_or(100, |percent| percent as u8);
                let seconds = (now - job.started).as_secs_f64() * job.left as f64 / job.done as f64;
                progress.seconds_left = (job.done > 0).then_some(seconds.ceil() as u32);
            }
        });
    }
}
