//! Hours worked, from entries and exits.

use crate::Direction;
use jiff::{SignedDuration, Timestamp};

/// An exit later than this after an entry belongs to another shift.
pub const MAX_SHIFT_TIME: SignedDuration = SignedDuration::from_hours(25);
/// Two passages in the same direction within this time count as one.
pub const REPEAT_INTERVAL: SignedDuration = SignedDuration::from_mins(5);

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

/// The time and the direction of a passage.
pub type Swipe = (Timestamp, Direction);

fn is_repeat(next: Swipe, first: Swipe) -> bool {
    next.1 == first.1 && (SignedDuration::ZERO..=REPEAT_INTERVAL).contains(&next.0.duration_since(first.0))
}

fn sort_and_drop_repeats(swipes: &mut Vec<Swipe>) {
    swipes.sort_by_key(|swipe| swipe.0);
    swipes.dedup_by(|next, first| is_repeat(*next, *first));
}

/// Returns the swipes that count, in the order of time. Each correction is a swipe to take away and a swipe to add, and
/// may undo an earlier correction.
pub fn corrected(
    mut swipes: Vec<Swipe>,
    corrections: impl IntoIterator<Item = [Option<Swipe>; 2]>,
) -> Vec<Swipe> {
    sort_and_drop_repeats(&mut swipes);
    for [old, new] in corrections {
        // A record that was collected after the correction may have turned the old swipe into a repeat.
        if let Some(at) = old.and_then(|old| swipes.iter().rposition(|&swipe| is_repeat(old, swipe))) {
            swipes.remove(at);
        }
        swipes.extend(new);
        sort_and_drop_repeats(&mut swipes);
    }
    swipes
}

/// Pairs one person's entries with their exits. The passages may be given in any order.
pub fn shifts(mut passages: Vec<Swipe>) -> Vec<Shift> {
    sort_and_drop_repeats(&mut passages);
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
