//! The start times of a file, which are either times of day or times after the event's zero time.

use crate::time::{parts, time_of_day};
use badgewire_messages::text::shorten;
use badgewire_messages::{Error, Result, message};
use jiff::SignedDuration;
use jiff::civil::Time;

const HOUR: u32 = 3600;
/// No start is this long after the zero time. A spreadsheet makes such values when it takes minutes for hours.
const MAX_OFFSET: u32 = 12 * HOUR;
/// Times below this are too early in the morning to be the starts of a race by day.
const EARLY: u32 = 6 * HOUR;

/// Reads `46:00` or `1:02:00` as seconds. It also returns whether the hours were written.
fn offset(text: &str) -> Option<(u32, bool)> {
    // OE may add fractions of a second after a comma.
    match parts(text.trim_start_matches('+').split(',').next()?)?[..] {
        [minutes, seconds] => Some((60 * minutes + seconds, false)),
        [hours, minutes, seconds] => Some((HOUR * hours + 60 * minutes + seconds, true)),
        _ => None,
    }
}

/// How the start times of one file are read. They are all of one kind.
#[derive(Clone, Copy)]
pub(crate) enum Starts {
    OfDay,
    /// They are read as times of day, but could also be relative.
    ProbablyOfDay,
    After(Time),
}

impl Starts {
    /// Decides from all the start times of a file. It fails if they need a zero time and there is none.
    pub fn of(texts: &[&str], is_oe: bool, zero: Option<Time>) -> Result<Self> {
        let Some(offsets) = texts.iter().map(|text| offset(text)).collect::<Option<Vec<_>>>() else {
            return Ok(Self::OfDay);
        };
        let latest = offsets.iter().map(|offset| offset.0).max().unwrap_or(0);
        let times = texts.iter().map(|text| time_of_day(text).ok()).collect::<Option<Vec<_>>>();
        let has_hours = offsets.iter().any(|offset| offset.1);
        let is_early =
            times.iter().flatten().any(|time| time.duration_since(Time::MIN).as_secs() < EARLY.into());
        let is_relative = match (times, zero) {
            _ if texts.iter().any(|text| text.starts_with('+')) => true,
            (None, _) => is_oe || zero.is_some(),
            // OE always writes the seconds, so two parts are minutes and seconds.
            _ if is_oe && offsets.iter().any(|offset| !offset.1) => true,
            // As times of day, the starts would lie between an hour before the zero time and 12 hours after it.
            (Some(times), Some(zero)) if !has_hours => times.iter().any(|time| {
                (time.duration_since(zero).as_secs() + i64::from(HOUR)).rem_euclid(86_400)
                    >= (HOUR + MAX_OFFSET).into()
            }),
            _ if latest >= EARLY || !has_hours => false,
            (_, None) => is_oe,
            // At a night race, either reading is possible. The one that puts the starts nearer to the zero time wins.
            (Some(times), Some(zero)) => times
                .iter()
                .any(|time| time.duration_since(zero).as_secs().rem_euclid(86_400) > latest.into()),
        };
        match zero {
            None if !is_relative && is_early && latest < MAX_OFFSET => Ok(Self::ProbablyOfDay),
            Some(_) if !is_relative && !has_hours && !texts.is_empty() => Ok(Self::ProbablyOfDay),
            _ if !is_relative => Ok(Self::OfDay),
            Some(zero) => Ok(Self::After(zero)),
            None => Err(Error::invalid(message!(zero_time_needed, text = shorten(texts[0])))),
        }
    }

    pub fn read(self, text: &str) -> Result<Time> {
        let Self::After(zero) = self else {
            let could_be_relative = offset(text).is_some_and(|offset| !offset.1);
            return time_of_day(text).map_err(|error| {
                if could_be_relative {
                    message!(start_is_unclear, text = shorten(text)).into()
                } else {
                    error
                }
            });
        };
        let seconds = offset(text).map(|offset| offset.0).filter(|&seconds| seconds < MAX_OFFSET);
        let seconds = seconds.ok_or_else(|| message!(start_too_late, text = shorten(text)))?;
        Ok(zero.wrapping_add(SignedDuration::from_secs(seconds.into())))
    }
}
