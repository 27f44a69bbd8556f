//! Running times and times of day, as people write them.

use badgewire_messages::text::{digits, shorten};
use badgewire_messages::{Result, message};
use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};

/// Formats a running time as `21:21`, or as `1:01:05` if it is an hour or more.
pub fn format_running_time(seconds: u32) -> String {
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

/// Splits a time at colons or dots. Nordic countries write a dot between the parts.
pub(crate) fn parts(text: &str) -> Option<Vec<u32>> {
    let parts: Vec<u32> = text
        .trim()
        .split([':', '.'])
        .map(|part| digits::<u16>(part).map(u32::from))
        .collect::<Option<_>>()?;
    parts[1..].iter().all(|&part| part < 60).then_some(parts)
}

/// The reverse of [`format_running_time`]. Minutes may go past 59.
pub fn running_time(text: &str) -> Result<u32> {
    let seconds = match parts(text).as_deref() {
        Some(&[minutes, seconds]) => 60 * minutes + seconds,
        Some(&[hours, minutes, seconds]) => 3600 * hours + 60 * minutes + seconds,
        _ => 0,
    };
    Ok(Some(seconds)
        .filter(|seconds| (1..100 * 3600).contains(seconds))
        .ok_or_else(|| message!(not_a_running_time, text = shorten(text)))?)
}

/// Parses `18:30`, `18.30.15` or `6:30 PM`. A date before the time and a time zone after it are ignored.
pub fn time_of_day(text: &str) -> Result<Time> {
    let read = || {
        let lower = text.trim().to_lowercase();
        let half = ["am", "pm"].iter().position(|half| lower.ends_with(half));
        let time = lower[..lower.len() - half.map_or(0, |_| 2)].trim_end().rsplit([' ', 't']).next()?;
        let time = time.split(['+', '-', 'z']).next()?;
        let time = if time.matches(':').count() == 2 { time.split(['.', ',']).next()? } else { time };
        let (hour, minute, second) = match parts(time)?[..] {
            [hour, minute] => (hour, minute, 0),
            [hour, minute, second] => (hour, minute, second),
            _ => return None,
        };
        let hour = half.map_or(Some(hour), |half| (hour <= 12).then_some(hour % 12 + 12 * half as u32))?;
        Time::new(hour.try_into().ok()?, minute as i8, second as i8, 0).ok()
    };
    Ok(read().ok_or_else(|| message!(not_a_time_of_day, text = shorten(text)))?)
}

/// The moment with this time of day that is nearest to `to`, which may be on the other side of midnight.
pub fn nearest(time: Time, to: DateTime) -> DateTime {
    let ahead = (time.duration_since(to.time()).as_secs() + 43_200).rem_euclid(86_400) - 43_200;
    to.saturating_add(SignedDuration::from_secs(ahead))
}
