//! What is measured on each line, and the offsets of the controllers' clocks.

use super::diagnosis::Evidence;
use crate::model::{Cause, LineState};
use badgewire_storage::locked;
use jiff::SignedDuration;
use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::time::Instant;

/// Errors are counted in this many buckets of one minute each.
const MINUTES: usize = 5;

#[derive(Debug, Clone, Copy, Default)]
pub struct LineHealth {
    /// The number of exchanges with devices in the last five minutes.
    pub exchanges: u64,
    /// How many of those exchanges got no answer, or a damaged one.
    pub errors: u64,
    /// The moving average of the time between two polls of a device. It is `None` if no device answers.
    pub poll_time: Option<Duration>,
}

#[derive(Default)]
pub(crate) struct LineMetrics {
    /// The start of each minute, with its numbers of exchanges and of errors. The newest comes first.
    minutes: VecDeque<(Instant, u64, u64)>,
    poll_time: Option<(Duration, Instant)>,
    pub evidence: Evidence,
    pub(super) state: LineState,
    /// The causes that the last check has found.
    pub(super) suspected: Vec<Cause>,
    /// The numbers of exchanges and of errors since the last check.
    pub(super) since_check: (u32, u32),
    pub(super) checks: u16,
}

impl LineMetrics {
    pub fn count(&mut self, is_error: bool) {
        if self.minutes.front().is_none_or(|minute| minute.0.elapsed().as_secs() >= 60) {
            self.minutes.push_front((Instant::now(), 0, 0));
            self.minutes.truncate(MINUTES);
        }
        self.minutes[0].1 += 1;
        self.minutes[0].2 += u64::from(is_error);
        let (exchanges, errors) = self.since_check;
        self.since_check = (exchanges.saturating_add(1), errors.saturating_add(is_error.into()));
    }

    /// Records the time between two polls of one device.
    pub fn record_poll_time(&mut self, time: Duration) {
        let mean = self.health().poll_time.map_or(time, |mean| (mean * 7 + time) / 8);
        self.poll_time = Some((mean, Instant::now()));
    }

    pub fn health(&self) -> LineHealth {
        let recent =
            || self.minutes.iter().filter(|minute| minute.0.elapsed().as_secs() < 60 * MINUTES as u64);
        let is_current = |&(mean, at): &(Duration, Instant)| at.elapsed() < 2 * mean + Duration::from_secs(3);
        LineHealth {
            exchanges: recent().map(|minute| minute.1).sum(),
            errors: recent().map(|minute| minute.2).sum(),
            poll_time: self.poll_time.filter(is_current).map(|(mean, _)| mean),
        }
    }
}

#[derive(Default)]
pub(crate) struct Metrics {
    lines: Mutex<HashMap<String, Arc<Mutex<LineMetrics>>>>,
    /// How far each controller's clock is ahead.
    clocks: Mutex<HashMap<String, SignedDuration>>,
}

impl Metrics {
    /// A worker keeps the result, so that an exchange needs no search for its line.
    pub fn line(&self, name: &str) -> Arc<Mutex<LineMetrics>> {
        let mut lines = locked(&self.lines);
        lines.get(name).cloned().unwrap_or_else(|| lines.entry(name.into()).or_default().clone())
    }

    pub(super) fn forget_line(&self, line: &str) {
        locked(&self.lines).remove(line);
    }

    pub fn line_health(&self, line: &str) -> LineHealth {
        locked(&self.lines).get(line).map(|metrics| locked(metrics).health()).unwrap_or_default()
    }

    pub fn line_state(&self, line: &str) -> LineState {
        locked(&self.lines).get(line).map(|metrics| locked(metrics).state.clone()).unwrap_or_default()
    }

    pub fn note_clock_offset(&self, controller: &str, ahead: SignedDuration) {
        locked(&self.clocks).insert(controller.into(), ahead);
    }

    pub fn clock_offset(&self, controller: &str) -> Option<SignedDuration> {
        locked(&self.clocks).get(controller).copied()
    }
}
