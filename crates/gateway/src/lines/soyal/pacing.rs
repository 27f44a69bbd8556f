//! How often each regular job of a Soyal line runs. The intervals grow with the number of controllers, so that these
//! jobs leave time on the wire for others. They are chosen for 9600 baud, where a poll takes 16 to 26 ms.

use super::bus::WireRequest;
use super::scheduler::{Priority, Urgency};
use std::time::Duration;
use tokio::time::Instant;

const fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

/// A poll for records is overdue after this time, or later if a line has more than 16 controllers.
const LOG_OVERDUE: Duration = millis(1360);

#[derive(Clone, Copy)]
pub(super) struct Pacing {
    pub controllers: u32,
}

impl Pacing {
    /// When to ask for records again, after the log was found empty at `last`. Up to 16 controllers are asked in time
    /// for a record to reach the journal within 1.5 s. A controller that is polled for cards makes few records.
    pub fn log_poll(self, last: Instant, is_polled_for_cards: bool) -> (Instant, Priority) {
        let controllers = self.controllers * if is_polled_for_cards { 4 } else { 1 };
        let overdue = LOG_OVERDUE.max(millis(85) * controllers);
        // On a fuller line, a poll that is due may have to wait behind more of the others.
        let due = overdue - millis(160).max(millis(25) * controllers);
        let rises = Some([(last + due, Urgency::Routine), (last + overdue, Urgency::Event)]);
        (last + millis(200).max(millis(40) * controllers), Priority { rises, ..Urgency::Spare.into() })
    }

    /// The first poll after a start is due at once, but it lets a new card go first.
    pub fn first_log_poll() -> (Instant, Priority) {
        let (now, overdue) = (Instant::now(), (Instant::now() + LOG_OVERDUE, Urgency::Event));
        (now, Priority { rises: Some([overdue; 2]), ..Urgency::Routine.into() })
    }

    /// The priority of reading a clock or a door's settings. At a start, all controllers need that at once, so it waits
    /// for a moment in which no poll is due.
    pub fn check() -> WireRequest {
        let rise = (Instant::now() + millis(2000), Urgency::Routine);
        WireRequest { priority: Priority { rises: Some([rise; 2]), ..Urgency::Bulk.into() }, basis: None }
    }

    /// How often a controller's own settings are read. This takes at most a sixtieth of the wire's time.
    pub fn settings_interval(self) -> Duration {
        millis(60_000).max(millis(15_000) * self.controllers)
    }

    pub fn status_interval(self) -> Duration {
        millis(1000).max(millis(150) * self.controllers)
    }

    /// The priority of the next cycle of polls for cards, after one that has taken `cycle`. Other work gets the wire
    /// for a moment between two cycles. Revocations get it for longer, but never so long that a card is answered late.
    pub fn card_polls(cycle: Duration) -> Priority {
        let (now, for_any_work) = (Instant::now(), cycle.min(millis(150)));
        let for_revocations = cycle.min(millis(1100).saturating_sub(cycle)).max(for_any_work);
        let rises = Some([(now + for_any_work, Urgency::Event), (now + for_revocations, Urgency::Person)]);
        Priority { began: Some(now), rises, ..Urgency::Spare.into() }
    }

    /// The pause after an audit that has had the wire for `time`. All audits of a line together take a tenth of the
    /// wire's time, or a fifth in their first pass over the tables.
    pub fn audit_pause(self, time: Duration, is_first_pass: bool) -> Duration {
        match is_first_pass {
            true => time * (5 * self.controllers - 1),
            false => millis(2000).max(time * (10 * self.controllers - 1)),
        }
    }

    /// The pause after an offline controller has kept the wire for `time` without answering.
    pub fn probe_pause(time: Duration) -> Duration {
        millis(3000).min(time * 9)
    }
}
