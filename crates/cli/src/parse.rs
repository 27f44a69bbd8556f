//! Parses values that people type on the command line.

use crate::decode::hex::HexDump;
use badgewire_gateway::controller_file::values;
use badgewire_messages::text::{check_year, decimal};
use badgewire_messages::{Message, message};
use badgewire_proto::Invalid;
use std::net::{Ipv4Addr, SocketAddr};

pub use badgewire_messages::text::{card, duration, not_a_card, on_off, shorten};
pub use values::{hundredths, pin};

/// A list of numbers, typed as `1`, `1,4,9` or `1-32`.
#[derive(Debug, Clone)]
pub struct Numbers(pub Vec<u32>);

impl Numbers {
    pub fn checked<T>(&self, check: impl Fn(u32) -> Result<T, Invalid>) -> Result<Vec<T>, Message> {
        Ok(self.0.iter().copied().map(check).collect::<Result<_, _>>()?)
    }

    /// Returns a bit mask with one bit set for each number. Every number must be below `count`.
    pub fn mask(&self, what: &str, count: u32) -> Result<u32, Message> {
        values::mask(what, &self.0, count)
    }
}

pub fn numbers(text: &str) -> Result<Numbers, Message> {
    const MAX_COUNT: usize = 1000;
    let mut all = Vec::new();
    for part in text.split(',') {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        match (first.trim().parse::<u32>(), last.trim().parse::<u32>()) {
            (Ok(first), Ok(last)) if first <= last => all.extend((first..=last).take(MAX_COUNT + 1)),
            _ => return Err(message!(not_a_number_list)),
        }
        if all.len() > MAX_COUNT {
            return Err(message!(too_many_numbers, most = MAX_COUNT));
        }
    }
    Ok(Numbers(all))
}

/// Parses like [`numbers`], and also accepts `none` for an empty list.
pub fn numbers_or_none(text: &str) -> Result<Numbers, Message> {
    if text == "none" { Ok(Numbers(Vec::new())) } else { numbers(text) }
}

/// Parses a length in millimetres, and returns it in tenths of a millimetre.
pub fn millimetres(text: &str) -> Result<u32, Message> {
    let value = decimal(text.trim().strip_suffix("mm").unwrap_or(text)).ok_or(message!(not_millimetres))?;
    Ok((value * 10.0).round() as u32)
}

/// Parses bytes in hex, given in one word or in several.
pub fn bytes(words: &[impl AsRef<str>]) -> Result<Vec<u8>, Message> {
    let (mut dump, mut bytes) = (HexDump::default(), Vec::new());
    for word in words {
        dump.push(word.as_ref().as_bytes(), &mut bytes)?;
        dump.push(b" ", &mut bytes)?;
    }
    dump.finish(&mut bytes).map(|()| bytes)
}

/// Parses the address that a server listens on. A port alone means that port on 127.0.0.1.
pub fn address(text: &str) -> Result<SocketAddr, Message> {
    let port = text.strip_prefix("localhost:").unwrap_or(text).parse::<u16>();
    let local = port.map(|port| (Ipv4Addr::LOCALHOST, port).into());
    local.or_else(|_| text.parse()).map_err(|_| message!(not_an_address))
}

/// Parses the time to set on a device's clock, and returns it as local time.
pub fn time(text: &str) -> Result<jiff::civil::DateTime, Message> {
    let local = |instant: jiff::Timestamp| instant.to_zoned_datetime(jiff::tz::TimeZone::system()).datetime();
    let time = match text {
        // A device's clock drops fractions of a second, so adding half a second rounds to the nearest one.
        "now" => Some(local(jiff::Timestamp::now()).saturating_add(jiff::SignedDuration::from_millis(500))),
        _ if text.contains(':') => text.parse().map(local).or_else(|_| text.parse()).ok(),
        _ => None,
    };
    let time = time.ok_or_else(|| message!(not_a_device_time, text = shorten(text)))?;
    check_year(time.date()).map(|_| time)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids() {
        assert_eq!(numbers("1,4, 7-9").unwrap().0, [1, 4, 7, 8, 9]);
        assert!(["", "9-1", "a", "1,,2", "-1", "0-4294967295"].iter().all(|text| numbers(text).is_err()));
    }

    #[test]
    fn durations_and_lengths() {
        let millis = ["500ms", "3s", "1.5s", "1,5 s", "2min", "31.75s"]
            .map(|text| duration(text).unwrap().as_millis());
        assert_eq!(millis, [500, 3000, 1500, 1500, 120_000, 31_750]);
        assert!(["3", "-1s", "s", "infs", "1e9s", "25h"].iter().all(|text| duration(text).is_err()));
        assert_eq!(["86", "85.6mm", "85,6 mm"].map(|text| millimetres(text).unwrap()), [860, 856, 856]);
    }
}
