//! Chooses which device on a bus to poll next. However many devices are silent, those that have left the
//! cycle delay the others by at most one time-out in each cycle.

use crate::listener::Events;
use crate::{Error, Event};
use std::time::Duration;
use tokio::time::Instant;

/// A device leaves the cycle after this many misses in a row, and is reported after one more.
const OUT_OF_CYCLE: u32 = 2;
const BACK_OFF: Duration = Duration::from_millis(250);
/// This is less than the 2 s for which an EPSO reader holds a card, so a reader that comes back loses no
/// card.
const LONGEST_BACK_OFF: Duration = Duration::from_millis(1500);
/// Keeps an idle cycle from spinning on a line that is faster than a serial wire.
const SHORTEST_CYCLE: Duration = Duration::from_millis(10);

struct Member<T> {
    id: T,
    number: Option<u8>,
    is_online: bool,
    has_answered: bool,
    misses: u32,
    probe_at: Instant,
}

impl<T> Member<T> {
    fn is_in_cycle(&self) -> bool {
        self.is_online && self.misses < OUT_OF_CYCLE
    }
}

pub(crate) struct Roster<T> {
    members: Vec<Member<T>>,
    cursor: usize,
    probe_failed: bool,
    next_cycle: Instant,
}

pub(crate) enum Turn<T> {
    Ask(T),
    Rest(Duration),
}

impl<T: Copy + Ord> Roster<T> {
    pub fn new(ids: impl IntoIterator<Item = T>, number: impl Fn(T) -> Option<u8>) -> Self {
        let now = Instant::now();
        let ids: std::collections::BTreeSet<T> = ids.into_iter().collect();
        let member = |id| Member {
            id,
            number: number(id),
            is_online: false,
            has_answered: false,
            misses: 0,
            probe_at: now,
        };
        Self {
            members: ids.into_iter().map(member).collect(),
            cursor: 0,
            probe_failed: false,
            next_cycle: now,
        }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn has_answered(&self, id: T) -> bool {
        self.members.iter().any(|member| member.id == id && member.has_answered)
    }

    pub fn turn(&mut self) -> Turn<T> {
        while let Some(member) = self.members.get(self.cursor) {
            self.cursor += 1;
            if member.is_in_cycle() {
                return Turn::Ask(member.id);
            }
        }
        let now = Instant::now();
        let due = self.members.iter().filter(|member| !member.is_in_cycle() && member.probe_at <= now);
        if let Some(member) = due.min_by_key(|member| (member.misses.min(OUT_OF_CYCLE + 1), member.probe_at))
            && !self.probe_failed
        {
            return Turn::Ask(member.id);
        }
        let rest = self.next_cycle.saturating_duration_since(now);
        (self.cursor, self.probe_failed, self.next_cycle) = (0, false, now + rest + SHORTEST_CYCLE);
        Turn::Rest(rest)
    }

    /// Starts the next cycle without a pause. Call it when there is more to fetch.
    pub fn hurry(&mut self) {
        self.next_cycle = Instant::now();
    }

    /// Records the result of polling `id`. An error about the port is returned, and any other error counts as
    /// a miss.
    pub fn note<R>(
        &mut self,
        id: T,
        result: Result<R, Error>,
        events: &mut Events,
    ) -> Result<Option<R>, Error> {
        let Some(at) = self.members.iter().position(|member| member.id == id) else {
            return result.map(Some);
        };
        let member = &mut self.members[at];
        let error = match result {
            Ok(value) => {
                if !std::mem::replace(&mut member.is_online, true) {
                    events.push_back(Event::Online(member.number));
                }
                (member.misses, member.has_answered) = (0, true);
                return Ok(Some(value));
            }
            Err(error) if error.is_about_port() => return Err(error),
            Err(error) => error,
        };
        self.probe_failed |= !member.is_in_cycle();
        member.misses = member.misses.saturating_add(1);
        let back_off = BACK_OFF * member.misses.saturating_sub(OUT_OF_CYCLE);
        member.probe_at = Instant::now() + back_off.min(LONGEST_BACK_OFF);
        if member.is_in_cycle() {
            self.cursor = at;
        } else if member.misses == OUT_OF_CYCLE + 1 {
            member.is_online = false;
            events.push_back(Event::Trouble(error));
        }
        Ok(None)
    }
}
