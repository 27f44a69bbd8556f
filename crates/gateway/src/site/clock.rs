//! Checks this machine's clock against the latest time that the journal has seen.

use super::OpenSite;
use crate::config::Config;
use crate::store::Write;
use badgewire_messages::{Message, Result, message, text};
use badgewire_storage::locked;
use jiff::civil::{DateTime, Time};
use jiff::{SignedDuration, Timestamp};

/// A clock that is further behind the journal than this counts as wrong. A smaller step back counts as a correction.
const MAX_CLOCK_CORRECTION: SignedDuration = SignedDuration::from_secs(60);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WrongClock {
    Behind,
    /// The clock has jumped ahead, or the site has not been used for a long time.
    Ahead,
}

impl WrongClock {
    pub fn message(self) -> Message {
        match self {
            Self::Behind => {
                message!(clock_behind)
            }
            Self::Ahead => {
                message!(clock_ahead)
            }
        }
    }
}

/// Returns how far the clock may be ahead of the journal. It is at most `keep_days`, so that an accepted jump cannot
/// cause the whole journal to be pruned.
pub(super) fn max_clock_jump(config: &Config) -> SignedDuration {
    SignedDuration::from_hours(24 * i64::from(config.keep_days.map_or(366, |days| days.min(30))))
}

impl OpenSite {
    pub fn now(&self) -> Timestamp {
        (self.clock)()
    }

    /// Returns the time, and whether the clock is behind the journal. If it is, the time is the journal's latest time.
    pub(crate) fn trusted_time(&self) -> (Timestamp, bool) {
        let (now, latest) = (self.now(), *locked(&self.latest));
        if latest.duration_since(now) > MAX_CLOCK_CORRECTION { (latest, true) } else { (now, false) }
    }

    /// The local time by which validities are judged.
    pub fn local_time(&self) -> DateTime {
        badgewire_access::validity_time(&self.config().zone, self.trusted_time().0)
    }

    /// Compares the clock with the journal's latest time as of the last refresh.
    pub fn wrong_clock(&self) -> Option<WrongClock> {
        self.wrong_clock_at(self.now())
    }

    pub(crate) fn wrong_clock_at(&self, now: Timestamp) -> Option<WrongClock> {
        let latest = Some(*locked(&self.latest)).filter(|&latest| latest != Timestamp::UNIX_EPOCH)?;
        match now.duration_since(latest) {
            ahead if ahead < -MAX_CLOCK_CORRECTION => Some(WrongClock::Behind),
            ahead => (ahead > self.store.max_clock_jump()).then_some(WrongClock::Ahead),
        }
    }

    /// Parses a time as people write it. A date without a time means the start of that day, or with `is_end` the start
    /// of the next day.
    pub fn time(&self, text: &str, is_end: bool) -> Result<Timestamp> {
        let (zone, text) = (&self.config().zone, text.trim());
        let local = match (text::date_in_any_year(text), text.parse::<DateTime>(), text.parse::<Time>()) {
            _ if text == "now" => return Ok(self.now()),
            (Ok(date), ..) => if is_end { date.tomorrow().ok() } else { Some(date) }.map(DateTime::from),
            (_, Ok(time), _) => Some(time),
            (.., Ok(time)) if text.contains(':') => {
                Some(zone.to_datetime(self.now()).date().to_datetime(time))
            }
            _ => None,
        };
        let exact = text.parse().ok().or_else(|| zone.to_timestamp(local?).ok());
        let exact = exact.ok_or_else(|| message!(not_a_time, text = text::shorten(text)))?;
        // Programs write the year 0001 for "from the start".
        let date = zone.to_datetime(exact).date();
        if date.year() > 1 {
            text::check_year(date)?;
        }
        Ok(exact)
    }

    /// Accepts the clock as correct, even if it disagrees with the journal.
    pub fn trust_clock(&self, by: &str) -> Result<()> {
        self.refresh()?;
        if self.wrong_clock().is_none() {
            return Ok(());
        }
        let entry = self.change_entry(by, message!(clock_trusted));
        self.commit(&[&entry.into(), &Write::TrustClock])
    }
}
