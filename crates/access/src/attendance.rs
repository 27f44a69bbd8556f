//! Hours worked, from entries and exits.

use crate::Direction;
use jiff::{SignedDuration, Timestamp};

/// An exit later than this after an entry belongs to another shift.
pub const MAX_SHIFT_TIME: SignedDuration = SignedDuration::from_hours(25);
/// Two passages in the same direction within this time count as one.
const REPEAT_INTERVAL: SignedDuration = SignedDuration::from_mins(5);

/// The time from one entry to the next exit. The entry or the exit may be missing, but not both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shift {
    pub start: Option<Timestamp>,
    pub end: Option<Timestamp>,
}

impl Shift {
    /// The time that decides which day the shift belongs to: its start, or its end if it has no start.
    pub fn time(&self) -> Timestamp {
        self.start.or(self.end).unwrap_or_default()
    }

    /// The elapsed time, so a night shift during which the clocks change is an hour longer or shorter.
    pub fn length(&self) -> Option<SignedDuration> {
        Some(self.end?.duration_since(self.start?))
    }
}

/// Pairs one person's entries with their exits. The passages may be given in any order.
pub fn shifts(mut passages: Vec<(Timestamp, Direction)>) -> Vec<Shift> {
    passages.sort_by_key(|passage| passage.0);
    passages.dedup_by(|next, first| next.1 == first.1 && next.0.duration_since(first.0) <= REPEAT_INTERVAL);
    let mut shifts: Vec<Shift> = Vec::new();
    for (time, direction) in passages {
        let open = shifts
            .last_mut()
            .filter(|last| last.end.is_none() && time.duration_since(last.time()) <= MAX_SHIFT_TIME);
        match (direction, open) {
            (Direction::In, _) => shifts.push(Shift { start: Some(time), end: None }),
            (Direction::Out, Some(open)) => open.end = Some(time),
            (Direction::Out, None) => shifts.push(Shift { start: None, end: Some(time) }),
        }
    }
    shifts
}
