//! Hours worked, from entries and exits.

use crate::Direction;
use jiff::{SignedDuration, Timestamp};

/// An exit later than this after an entry belongs to another shift.
pub const MAX_SHIFT_TIME: SignedDuration = SignedDuration::from_hours(25);
/// The same direction again within this time is one passage.
const SECOND_TRY: SignedDuration = SignedDuration::from_mins(5);

/// A stay. Either end may be missing, but not both.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Shift {
    pub start: Option<Timestamp>,
    pub end: Option<Timestamp>,
}

impl Shift {
    /// The time that says which day it belongs to.
    pub fn time(&self) -> Timestamp {
        self.start.or(self.end).unwrap_or_default()
    }

    /// Real time, so a night in which the clocks change is an hour longer or shorter.
    pub fn length(&self) -> Option<SignedDuration> {
        Some(self.end?.duration_since(self.start?))
    }
}

/// Pairs one person's passages, which may come in any order.
pub fn shifts(mut passages: Vec<(Timestamp, Direction)>) -> Vec<Shift> {
    passages.sort_by_key(|passage| passage.0);
    passages.dedup_by(|next, first| next.1 == first.1 && next.0.duration_since(first.0) <= SECOND_TRY);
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
