//! Turns the evidence of each line into its faults and its history, and stores them.

use super::LiveState;
use super::metrics::LineMetrics;
use crate::config::{DoorConfig, LineConfig};
use crate::model::{Cause, Fault, LineState, LineStatus};
use crate::store::Write;
use badgewire_storage::locked;
use jiff::Timestamp;
use std::sync::Arc;
use std::time::Duration;

pub(crate) const CHECK_INTERVAL: Duration = Duration::from_secs(1);
/// The history is stored after this many checks, so a power cut loses no more than that.
const CHECKS_BETWEEN_SAVES: u16 = 300;

impl LineMetrics {
    /// Returns whether the status or the faults have changed.
    fn diagnose(&mut self, is_jammed: bool, now: Timestamp) -> bool {
        self.evidence.age();
        let mut has_changed = false;
        if let Some(mut findings) = self.evidence.diagnose() {
            findings.extend(is_jammed.then(|| (Cause::Jammed, Vec::new())));
            // A cause has to be found twice in a row, so that a line that is just changing gets no wrong advice.
            let before =
                std::mem::replace(&mut self.suspected, findings.iter().map(|found| found.0).collect());
            findings.retain(|found| before.contains(&found.0));
            let fault = |(cause, addresses)| {
                let known = self.state.faults.iter().find(|fault| fault.cause == cause);
                Fault { cause, addresses, since: known.map_or(now, |fault| fault.since) }
            };
            let faults = Vec::from_iter(findings.into_iter().map(fault));
            has_changed = faults != self.state.faults;
            self.state.faults = faults;
        }
        let status = if is_jammed { LineStatus::Down } else { self.evidence.status() };
        (std::mem::replace(&mut self.state.status, status) != status) | has_changed
    }
}

impl LiveState {
    /// Continues the history of a line whose worker is about to start.
    pub fn resume_line(&self, line: &LineConfig, stored: LineState) {
        let state = LineState { port: line.port.to_string(), hours: stored.hours, ..LineState::default() };
        // After a crash, the database still has the last diagnosis.
        if stored.status != LineStatus::Unknown {
            self.store(vec![Write::state(&line.name, &state)]);
        }
        locked(&self.metrics.line(&line.name)).state = state;
    }

    /// Must be called every [`CHECK_INTERVAL`] for each line.
    pub fn check_line(&self, line: &LineConfig, doors: &[Arc<DoorConfig>], now: Timestamp) {
        let is_lane = line.family.is_some_and(|family| family.capabilities().moves_tickets);
        let is_jammed = is_lane && doors.iter().any(|door| self.door(door.name()).jammed);
        let shared = self.metrics.line(&line.name);
        let mut metrics = locked(&shared);
        let has_changed = metrics.diagnose(is_jammed, now);
        let (exchanges, errors) = std::mem::take(&mut metrics.since_check);
        metrics.state.add_second(now, exchanges, errors);
        metrics.checks = (metrics.checks + 1) % CHECKS_BETWEEN_SAVES;
        if has_changed || metrics.checks == 0 {
            self.store(vec![Write::state(&line.name, &metrics.state)]);
        }
        if has_changed {
            let faults = metrics.state.faults.clone();
            drop(metrics);
            let faults = faults.iter().filter(|fault| !matches!(fault.cause, Cause::Echo | Cause::Jammed));
            for door in doors {
                let cause = faults.clone().find(|fault| fault.affects(door.address)).map(|fault| fault.cause);
                self.update_door(door.name(), |state| state.fault = cause);
            }
            self.notify_changed();
        }
    }

    /// Stores the history of a line whose worker has ended.
    pub(super) fn suspend_line(&self, name: &str) {
        let LineState { port, hours, .. } = self.metrics.line_state(name);
        if self.mode.is_server() && !hours.is_empty() {
            self.store(vec![Write::state(name, &LineState { port, hours, ..LineState::default() })]);
        }
        self.metrics.forget_line(name);
    }
}
