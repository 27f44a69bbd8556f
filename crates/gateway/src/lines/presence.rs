//! Whether a device is there, and when to look for one that is not.

use crate::live::LiveState;
use crate::model::Event;
use crate::model::event::Device;
use badgewire_host::{Error, ErrorKind};
use std::time::Duration;
use tokio::time::Instant;

/// A device is offline after this many misses in a row, and no answer for this long.
const MISSES_UNTIL_OFFLINE: u32 = 4;
const SILENCE: Duration = Duration::from_secs(2);
const BACK_OFF: Duration = Duration::from_millis(200);
/// Below the 2 s that an EPSO reader holds a card, so one that comes back has lost none.
const MAX_BACK_OFF: Duration = Duration::from_millis(1500);

pub(super) struct Presence {
    line: String,
    doors: Vec<String>,
    /// `None` until it has either answered or been given up.
    is_online: Option<bool>,
    misses: u32,
    last_answer: Option<Instant>,
    last_poll: Option<Instant>,
    pub probe_at: Instant,
}

impl Presence {
    pub fn new(line: &str, doors: Vec<String>) -> Self {
        Self {
            line: line.into(),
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

    /// The device is being asked for news, as it is in each round.
    pub fn note_poll(&mut self, live: &LiveState) {
        let last = std::mem::replace(
            &mut self.last_poll,
            self.is_online.filter(|&is_on| is_on).map(|_| Instant::now()),
        );
        if let Some(last) = last {
            live.metrics.time_poll(&self.line, last.elapsed());
        }
    }

    /// The device has sent something, although the exchange may still fail.
    pub fn note_sign_of_life(&mut self) {
        if self.is_online() {
            (self.misses, self.last_answer) = (0, Some(Instant::now()));
        }
    }

    pub fn note<T>(&mut self, live: &LiveState, result: &Result<T, Error>) {
        use ErrorKind::{Damaged, Invalid, Jammed, Refused, Silent, Unknown};
        match result.as_ref().map_err(|error| (error, error.kind())) {
            Ok(_) | Err((_, Refused | Jammed | Invalid)) => {
                (self.misses, self.last_answer) = (0, Some(Instant::now()));
                self.set(live, None);
            }
            Err((error, kind)) => {
                self.misses = self.misses.saturating_add(1);
                self.probe_at = Instant::now()
                    + MAX_BACK_OFF.min(
                        BACK_OFF
                            * self
                                .misses
                                .saturating_sub(1)
                                .clamp(u32::from(!matches!(kind, Silent | Damaged)), 100),
                    );
                let is_quiet = self.misses >= MISSES_UNTIL_OFFLINE
                    && self.last_answer.is_none_or(|answer| answer.elapsed() >= SILENCE);
                if is_quiet || !matches!(kind, Silent | Damaged | Unknown) {
                    self.set(live, Some(error));
                }
            }
        }
        live.metrics.count_exchange(&self.line, self.misses > 0);
    }

    fn set(&mut self, live: &LiveState, trouble: Option<&Error>) {
        let is_online = trouble.is_none();
        if self.is_online.replace(is_online) == Some(is_online) {
            return;
        }
        self.last_poll = None;
        let trouble = trouble.map(|error| badgewire_messages::Error::from(error).in_full());
        for door in &self.doors {
            live.update_door(door, |state| {
                (state.online, state.trouble, state.open) = (Some(is_online), trouble.clone(), None)
            });
            if live.mode.is_server() {
                let event = if is_online { Event::Online } else { Event::Offline };
                live.journal(live.entry(event(Device::Door(door.clone()))).with_detail(trouble.clone()));
            }
        }
    }
}
