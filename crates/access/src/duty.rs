//! Duty codes, which people choose on a keypad to say what a swipe means for their hours.

use crate::Direction;
use crate::attendance::{MAX_SHIFT_TIME, Shift, Swipe};
use badgewire_proto::soyal;
use jiff::{SignedDuration, Timestamp};
use std::collections::BTreeMap;

/// A second code within this time replaces the first, because the person has pressed the wrong key.
const RETYPE_TIME: SignedDuration = SignedDuration::from_mins(1);
/// Somebody who uses duty codes also passes doors. A passage this close to one of their codes does not count.
const DOOR_MARGIN: SignedDuration = SignedDuration::from_hours(12);

badgewire_messages::words! {
    /// What a swipe counts as in the hours for payroll.
    Duty {
        On = "on",
        Off = "off",
        OvertimeOn = "overtime_on",
        OvertimeOff = "overtime_off",
        LunchOut = "lunch_out",
        LunchIn = "lunch_in",
        /// The person goes out during work.
        Leave = "leave",
        Return = "return",
    }
}

// Both enums list the codes in the order of their values on the wire.
impl From<soyal::Duty> for Duty {
    fn from(duty: soyal::Duty) -> Self {
        Self::ALL[duty as usize]
    }
}

impl From<Duty> for soyal::Duty {
    fn from(duty: Duty) -> Self {
        Self::ALL[duty as usize]
    }
}

impl Duty {
    /// A code that starts a shift counts as an entry, and one that ends a shift as an exit.
    pub fn direction(self) -> Direction {
        match self {
            Self::On | Self::OvertimeOn | Self::LunchIn | Self::Return => Direction::In,
            Self::Off | Self::OvertimeOff | Self::LunchOut | Self::Leave => Direction::Out,
        }
    }
}

/// A shift, and what the duty codes of its swipes make of it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DutyShift {
    pub shift: Shift,
    pub start: Option<Duty>,
    /// It is [`Duty::OvertimeOn`] if the shift has no exit of its own, because overtime followed at once.
    pub end: Option<Duty>,
    pub is_overtime: bool,
    /// The lunch break that follows the shift.
    pub lunch: SignedDuration,
}

/// The duty codes of one person's swipes.
#[derive(Debug, Default)]
pub struct Duties(BTreeMap<Swipe, Duty>);

impl Duties {
    /// Returns the codes that count, and the swipes that these and the passages through doors make together.
    pub fn merge(mut codes: Vec<(Timestamp, Duty)>, mut passages: Vec<Swipe>) -> (Self, Vec<Swipe>) {
        codes.sort_by_key(|code| code.0);
        codes.dedup_by(|next, first| {
            let is_retyped = next.0.duration_since(first.0) <= RETYPE_TIME
                && next.1 != first.1
                && (first.1, next.1) != (Duty::Off, Duty::OvertimeOn);
            if is_retyped {
                *first = *next;
            }
            is_retyped
        });
        passages.retain(|&(at, _)| {
            let nearest = codes.partition_point(|code| at.duration_since(code.0) > DOOR_MARGIN);
            codes.get(nearest).is_none_or(|code| code.0.duration_since(at) > DOOR_MARGIN)
        });
        let coded = codes.iter().map(|&(at, duty)| ((at, duty.direction()), duty));
        passages.extend(coded.clone().map(|(swipe, _)| swipe));
        (Self(coded.collect()), passages)
    }

    pub fn of(&self, swipe: Swipe) -> Option<Duty> {
        self.0.get(&swipe).copied()
    }

    /// Follows a correction. A swipe that is moved keeps its code, unless the correction gives another.
    pub fn correct(&mut self, [old, new]: [Option<Swipe>; 2], duty: Option<Duty>) {
        let kept = old.and_then(|old| self.0.remove(&old));
        self.0.extend(new.zip(duty.or(kept)));
    }

    /// Finds the overtime and the lunch breaks among `shifts`, which must be in the order of time.
    pub fn apply(&self, shifts: Vec<Shift>) -> Vec<DutyShift> {
        let mut all = Vec::<DutyShift>::with_capacity(shifts.len());
        for shift in shifts {
            let start = shift.start.and_then(|at| self.of((at, Direction::In)));
            let end = shift.end.and_then(|at| self.of((at, Direction::Out)));
            let mut is_overtime = start == Some(Duty::OvertimeOn);
            let is_recent =
                |last: &&mut DutyShift| shift.time().duration_since(last.shift.time()) <= MAX_SHIFT_TIME;
            if let Some(last) = all.last_mut().filter(is_recent) {
                match (last.shift.end, last.end, start) {
                    (None, _, Some(Duty::OvertimeOn)) if !last.is_overtime => {
                        (last.shift.end, last.end) = (shift.start, start)
                    }
                    (Some(out), Some(Duty::LunchOut), Some(Duty::LunchIn)) => {
                        (last.lunch, is_overtime) = (shift.time().duration_since(out), last.is_overtime)
                    }
                    (_, Some(Duty::Leave), Some(Duty::Return)) => is_overtime = last.is_overtime,
                    _ => {}
                }
            }
            all.push(DutyShift { shift, start, end, is_overtime, lunch: SignedDuration::ZERO });
        }
        all
    }
}
