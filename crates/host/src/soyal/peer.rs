//! What a client has found out about one controller.

use super::outstanding::Outstanding;
use badgewire_proto::soyal::{Command, Dialect};
use std::collections::HashMap;
use std::mem::{Discriminant, discriminant};
use std::time::Duration;
use tokio::time::Instant;

/// A controller that is slow to listen after its own reply gets a gap of this many byte times.
pub(crate) const GAP_BYTES: usize = 8;
/// An optional command counts as missing after this many silent tries in a row, while the controller
/// answers other commands. More are needed if it has answered this one before.
const SILENT_TRIES: u32 = 6;
const SILENT_TRIES_IF_ANSWERED: u32 = 16;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum GapNeed {
    #[default]
    Unknown,
    NotNeeded,
    Needed,
}

#[derive(Debug, Clone, Copy, Default)]
struct Tries {
    silent: u32,
    was_answered: bool,
}

/// The specification prints some commands in two forms. These flags say which form a controller needs.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Forms {
    pub status_without_port: bool,
    pub zones_of_32_bytes: bool,
    pub users_without_group: bool,
    pub reads_one_user: bool,
}

#[derive(Debug, Default)]
pub(super) struct Peer {
    pub outstanding: Outstanding,
    pub failures: u32,
    pub last_answer: Option<Instant>,
    /// Counts the frames from this controller, including those that answered no waiting request.
    pub frames_heard: u64,
    /// The forms that it took last. The other form is tried when it refuses one.
    pub forms: Forms,
    gap_need: GapNeed,
    optional: HashMap<Discriminant<Command>, Tries>,
    /// The opening of the line that the fields below belong to. They are found out again after the line is
    /// reopened.
    generation: u64,
    pub has_answered_clock: bool,
    /// The dialect that it has been found to speak.
    pub checked: Option<Dialect>,
    /// `721e`: its user records have no door group.
    pub lacks_door_groups: bool,
    /// `h`: it has answered a read of the last of 3072 users.
    pub has_answered_last_user: bool,
    /// The counter of the last secure frame.
    pub counter: Option<u32>,
}

impl Peer {
    pub fn set_generation(&mut self, generation: u64) {
        if std::mem::replace(&mut self.generation, generation) != generation {
            (self.has_answered_clock, self.checked, self.counter) = (false, None, None);
            self.has_answered_last_user = false;
        }
    }

    /// Waits until `gap` has passed since the last answer, if this controller may need that. Returns `true`
    /// if the request goes out sooner. Only a command that can be repeated is used to find out whether a gap
    /// is needed.
    pub async fn wait_for_gap(&self, gap: Duration, is_repeatable: bool) -> bool {
        let Some(end) = self.last_answer.map(|answer| answer + gap).filter(|&end| end > Instant::now())
        else {
            return false;
        };
        let may_skip_gap =
            self.gap_need == GapNeed::NotNeeded || self.gap_need == GapNeed::Unknown && is_repeatable;
        if !may_skip_gap {
            tokio::time::sleep_until(end).await;
        }
        may_skip_gap
    }

    /// Records whether the controller answered a request that had no gap before it.
    pub fn record_without_gap(&mut self, was_answered: bool) {
        self.gap_need = if was_answered { GapNeed::NotNeeded } else { GapNeed::Needed };
    }

    pub fn was_silent_at(&self, command: &Command) -> bool {
        self.optional.get(&discriminant(command)).is_some_and(|tries| tries.silent > 0)
    }

    /// Counts a try of an optional command, and tells whether the controller is taken to lack it.
    pub fn record_optional(&mut self, command: &Command, was_answered: bool) -> bool {
        let tries = self.optional.entry(discriminant(command)).or_default();
        tries.silent = if was_answered { 0 } else { tries.silent.saturating_add(1) };
        tries.was_answered |= was_answered;
        tries.silent >= if tries.was_answered { SILENT_TRIES_IF_ANSWERED } else { SILENT_TRIES }
    }
}
