//! Chooses which device on a bus to poll next. However many devices are silent, those that have left the
//! cycle delay the others by at most one time-out in each cycle.

use crate::listener::Events;
use crate::{Error, Event};
use std::time::Duration;
use tokio::time::Instant;

/// A device leaves the cycle after this many misses in a row, and is reported after one more.
const MAX_MISSES: u32 = 2;
const BACK_OFF: Duration = Duration::from_millis(250);
/// This is less than the 2 s for which an EPSO reader holds a card, so a reader that comes back loses no
/// card.
const MAX_BACK_OFF: Duration = Duration::from_millis(1500);
/// Keeps an idle cycle from spinning on a line that is faster than a serial wire.
const MIN_CYCLE_TIME: Duration = Duration::from_millis(10);

struct Device<T> {
    id: T,
    number: Option<u8>,
    is_online: bool,
    has_answered: bool,
    misses: u32,
    probe_at: Instant,
}

impl<T> Device<T> {
    fn is_in_cycle(&self) -> bool {
        self.is_online && self.misses < MAX_MISSES
    }
}

pub(crate) struct PollSchedule<T> {
    devices: Vec<Device<T>>,
    cursor: usize,
    probe_failed: bool,
    next_cycle: Instant,
}

pub(crate) enum Turn<T> {
    Poll(T),
    Idle(Duration),
}

impl<T: Copy + Ord> PollSchedule<T> {
    pub fn new(ids: impl IntoIterator<Item = T>, number: impl Fn(T) -> Option<u8>) -> Self {
        let now = Instant::now();
        let ids: std::collections::BTreeSet<T> = ids.into_iter().collect();
        let device = |id| Device {
            id,
            number: number(id),
            is_online: false,
            has_answered: false,
            misses: 0,
            probe_at: now,
        };
        Self {
            devices: ids.into_iter().map(device).collect(),
            cursor: 0,
            probe_failed: false,
            next_cycle: now,
        }
    }

    pub fn len(&self) -> usize {
        self.devices.len()
    }

    pub fn has_answered(&self, id: T) -> bool {
        self.devices.iter().any(|device| device.id == id && device.has_answered)
    }

    pub fn turn(&mut self) -> Turn<T> {
        while let Some(device) = self.devices.get(self.cursor) {
            self.cursor += 1;
            if device.is_in_cycle() {
                return Turn::Poll(device.id);
            }
        }
        let now = Instant::now();
        let due = self.devices.iter().filter(|device| !device.is_in_cycle() && device.probe_at <= now);
        if let Some(device) = due.min_by_key(|device| (device.misses.min(MAX_MISSES + 1), device.probe_at))
            && !self.probe_failed
        {
            return Turn::Poll(device.id);
        }
        let pause = self.next_cycle.saturating_duration_since(now);
        (self.cursor, self.probe_failed, self.next_cycle) = (0, false, now + pause + MIN_CYCLE_TIME);
        Turn::Idle(pause)
    }

    /// Starts the next cycle without a pause. Call it when there is more to fetch.
    pub fn skip_pause(&mut self) {
        self.next_cycle = Instant::now();
    }

    /// Records the result of polling `id`. An error about the port is returned, and any other error counts as
    /// a miss.
    pub fn record_result<R>(
        &mut self,
        id: T,
        result: Result<R, Error>,
        events: &mut Events,
    ) -> Result<Option<R>, Error> {
        let Some(at) = self.devices.iter().position(|device| device.id == id) else {
            return result.map(Some);
        };
        let device = &mut self.devices[at];
        let error = match result {
            Ok(value) => {
                if !std::mem::replace(&mut device.is_online, true) {
                    events.push_back(Event::Online(device.number));
                }
                (device.misses, device.has_answered) = (0, true);
                return Ok(Some(value));
            }
            Err(error) if error.is_port_error() => return Err(error),
            Err(error) => error,
        };
        self.probe_failed |= !device.is_in_cycle();
        device.misses = device.misses.saturating_add(1);
        let back_off = BACK_OFF * device.misses.saturating_sub(MAX_MISSES);
        device.probe_at = Instant::now() + back_off.min(MAX_BACK_OFF);
        if device.is_in_cycle() {
            self.cursor = at;
        } else if device.misses == MAX_MISSES + 1 {
            device.is_online = false;
            events.push_back(Event::Trouble(error));
        }
        Ok(None)
    }
}
