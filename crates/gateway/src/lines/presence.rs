//! Tracks whether a device is online, and when to try an offline device again.

use super::LineContext;
use crate::live::{LineMetrics, LiveState};
use crate::model::Event;
use crate::model::event::Device;
use badgewire_host::{Error, ErrorKind};
use badgewire_storage::locked;
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::time::Instant;

/// A device is offline after this many failed exchanges in a row, if it has also not answered for
/// `SILENCE_UNTIL_OFFLINE`.
const MISSES_UNTIL_OFFLINE: u32 = 4;
const SILENCE_UNTIL_OFFLINE: Duration = Duration::from_secs(2);
const BACK_OFF_STEP: Duration = Duration::from_millis(200);
/// This is less than the 2 s for which an EPSO reader keeps a card, so no card is lost when a reader comes back.
const MAX_BACK_OFF: Duration = Duration::from_millis(1500);

pub(super) struct Presence {
    metrics: Arc<Mutex<LineMetrics>>,
    /// The number of the device in the evidence of its line.
    number: u16,
    /// The device has sent something in the present exchange.
    was_heard: bool,
    doors: Vec<String>,
    /// `None` until the device has either answered or been declared offline.
    is_online: Option<bool>,
    misses: u32,
    last_answer: Option<Instant>,
    last_poll: Option<Instant>,
    pub probe_at: Instant,
}

impl Presence {
    pub fn new(line: &LineContext, doors: Vec<String>) -> Self {
        let door = line.doors.iter().find(|door| doors.iter().any(|name| name == door.name()));
        let metrics = line.metrics.line(&line.config.name);
        let number = locked(&metrics).evidence.add_device(door.and_then(|door| door.address)) as u16;
        Self {
            metrics,
            number,
            was_heard: false,
            doors,
            is_online: None,
            misses: 0,
            last_answer: None,
            last_poll: None,
            probe_at: Instant::now(),
        }
    }

    pub fn is_online(&self) -> bool {
        self.is_online == Some(true)
    }

    /// Whether the device has missed more than one answer in a row.
    pub fn is_failing(&self) -> bool {
        self.misses > 1
    }

    /// Records the regular poll of the device, to measure the time between polls.
    pub fn note_poll(&mut self) {
        let last = std::mem::replace(
            &mut self.last_poll,
            self.is_online.filter(|&is_on| is_on).map(|_| Instant::now()),
        );
        if let Some(last) = last {
            locked(&self.metrics).record_poll_time(last.elapsed());
        }
    }

    /// Records that the device has sent something, although the exchange may still fail.
    pub fn note_sign_of_life(&mut self) {
        if self.is_online() {
            self.was_heard = true;
            (self.misses, self.last_answer) = (0, Some(Instant::now()));
        } else {
            locked(&self.metrics).evidence.note_sign_of_life(self.number.into());
        }
    }

    pub fn note_result<T>(&mut self, live: &LiveState, result: &Result<T, Error>) {
        use ErrorKind::{Damaged, Invalid, Jammed, Refused, Silent, Unknown};
        match result.as_ref().map_err(|error| (error, error.kind())) {
            Ok(_) | Err((_, Refused | Jammed | Invalid)) => {
                (self.misses, self.last_answer) = (0, Some(Instant::now()));
                self.set_online_state(live, None);
            }
            Err((error, kind)) => {
                self.misses = self.misses.saturating_add(1);
                self.probe_at = Instant::now()
                    + MAX_BACK_OFF.min(
                        BACK_OFF_STEP
                            * self
                                .misses
                                .saturating_sub(1)
                                .clamp(u32::from(!matches!(kind, Silent | Damaged)), 100),
                    );
                let is_quiet = self.misses >= MISSES_UNTIL_OFFLINE
                    && self.last_answer.is_none_or(|answer| answer.elapsed() >= SILENCE_UNTIL_OFFLINE);
                if is_quiet || !matches!(kind, Silent | Damaged | Unknown) {
                    self.set_online_state(live, Some(error));
                }
            }
        }
        let failure = result.as_ref().err().map(Error::kind).filter(|_| self.misses > 0);
        let mut metrics = locked(&self.metrics);
        metrics.count(failure.is_some());
        // A device that answers one request and ignores the next may only lack that function.
        if !(std::mem::take(&mut self.was_heard) && failure == Some(Silent)) {
            metrics.evidence.note_exchange(self.number.into(), failure, self.is_online);
        }
    }

    fn set_online_state(&mut self, live: &LiveState, trouble: Option<&Error>) {
        let is_online = trouble.is_none();
        if self.is_online.replace(is_online) == Some(is_online) {
            return;
        }
        self.last_poll = None;
        let trouble = trouble.map(|error| badgewire_messages::Error::from(error).in_full());
        for door in &self.doors {
            live.update_door(door, |state| {
                (state.online, state.trouble, state.open) = (Some(is_online), trouble.clone(), None);
                (state.armed, state.alarm_output, state.display_works) = (None, None, None);
            });
            if live.mode.is_server() {
                let event = if is_online { Event::Online } else { Event::Offline };
                live.journal(live.entry(event(Device::Door(door.clone()))).with_detail(trouble.clone()));
            }
        }
    }
}
