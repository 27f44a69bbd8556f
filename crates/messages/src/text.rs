//! Parses and checks values that people type.

use crate::{Code, Error, List, Message, Result, ToArgument, message};
use badgewire_proto::{Card, CardError};
use icu_properties::CodePointSetData;
use icu_properties::props::DefaultIgnorableCodePoint;
use jiff::civil::Date;
use std::ops::RangeInclusive;
use std::time::Duration;

/// The weekdays, starting with Sunday as Soyal does.
pub const WEEKDAYS: [&str; 7] = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
/// The indexes of [`WEEKDAYS`] in the order in which they are shown.
pub const MONDAY_FIRST: [usize; 7] = [1, 2, 3, 4, 5, 6, 0];
/// The characters that separate the names in a list. A name must not contain them.
pub const SEPARATORS: [char; 4] = [';', ',', '|', '\n'];

/// Keeps a user's text short enough for a message.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

/// Shortens a list of names for a message: it keeps the first 12, and counts the rest.
pub fn short_list(names: impl IntoIterator<Item = impl AsRef<str>>) -> List {
    List::new(names.into_iter(), 12)
}

/// Passes `value` through if it is in `allowed`. `what` names it in the error.
pub fn in_range<T: PartialOrd + ToArgument>(
    what: Code,
    value: T,
    allowed: RangeInclusive<T>,
) -> Result<T, Message> {
    if allowed.contains(&value) {
        return Ok(value);
    }
    Err(message!(out_of_range, what, value, least = allowed.start(), most = allowed.end()))
}

pub fn digits<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok().filter(|_| text.bytes().all(|b| b.is_ascii_digit()))
}

/// A decimal number, with a point or a comma.
pub fn decimal(text: &str) -> Option<f64> {
    let text = text.trim().replace(',', ".");
    text.parse().ok().filter(|_| text.bytes().all(|b| b.is_ascii_digit() || b == b'.'))
}

pub fn duration(text: &str) -> Result<Duration, Message> {
    let units = [("ms", 0.001), ("s", 1.0), ("min", 60.0), ("m", 60.0), ("h", 3600.0)];
    let seconds =
        units.iter().find_map(|(unit, size)| Some(decimal(text.trim().strip_suffix(unit)?)? * size));
    let seconds = seconds.ok_or_else(|| message!(not_a_duration))?;
    if seconds > 86_400.0 {
        return Err(message!(duration_too_long));
    }
    Ok(Duration::from_micros((seconds * 1e6).round() as u64))
}

/// An estimated time, rounded so that it does not seem exact.
pub fn about(seconds: u32) -> Message {
    match seconds {
        0..=10 => message!(about_seconds, count = seconds.max(1)),
        11..=90 => message!(about_seconds, count = seconds.next_multiple_of(5)),
        91..=5400 => message!(about_minutes, count = seconds.div_ceil(60)),
        _ => message!(about_hours, count = (seconds + 1800) / 3600),
    }
}

pub fn on_off(text: &str) -> Result<bool, Message> {
    match text.to_lowercase().as_str() {
        "on" | "yes" | "true" => Ok(true),
        "off" | "no" | "false" => Ok(false),
        _ => Err(message!(not_on_or_off)),
    }
}

/// Whether the text has no digit and fewer than 8 characters. A word such as `abc` or `Ada` is valid hex, but is far
/// more likely to be a name or a mistake than a card number.
pub fn is_word(text: &str) -> bool {
    !text.contains(|c: char| c.is_ascii_digit()) && text.trim().len() < 8
}

pub fn card(text: &str) -> Result<Card, Message> {
    let card = text.parse().map_err(|error| not_a_card(text, &error))?;
    if is_word(text) {
        return Err(message!(card_without_digit, text = shorten(text)));
    }
    Ok(card)
}

pub fn not_a_card(text: &str, error: &CardError) -> Message {
    let text = shorten(text);
    match error {
        CardError::Parity => message!(card_parity_wrong, text),
        why => message!(not_a_card, text, why),
    }
}

/// Refuses a year that can only be a typing mistake, such as 0027.
pub fn check_year(date: Date) -> Result<Date, Message> {
    if date.year() < 1900 {
        return Err(message!(year_too_early, date));
    }
    Ok(date)
}

pub fn date(text: &str) -> Result<Date, Message> {
    date_in_any_year(text).and_then(check_year)
}

/// As [`date`], but the year is not checked. Use it for a date that an earlier release may have stored.
pub fn date_in_any_year(text: &str) -> Result<Date, Message> {
    text.parse().ok().filter(|_| text.len() == 10).ok_or_else(|| message!(not_a_date, text = shorten(text)))
}

/// Parses a time such as `08:30` into minutes from midnight. The hour has no limit.
pub fn minutes(text: &str) -> Option<u16> {
    let (hour, minute) = text.trim().split_once(':')?;
    digits::<u16>(hour)?.checked_mul(60)?.checked_add(digits(minute).filter(|&minute| minute < 60)?)
}

/// Parses `mon-fri,sun`, `daily` or `none` into one bit for each weekday. Bit 0 is Sunday.
pub fn weekdays(text: &str) -> Result<u8, Message> {
    let find = |name: &str| WEEKDAYS.iter().position(|day| day.eq_ignore_ascii_case(name.trim()));
    let span = |part: &str| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let (first, last) = (find(first)?, find(last)?);
        Some((0..=(last + 7 - first) % 7).fold(0_u8, |mask, n| mask | 1 << ((first + n) % 7)))
    };
    match text {
        "daily" => Ok(0x7F),
        "none" => Ok(0),
        _ => text
            .split(',')
            .try_fold(0, |mask, part| Some(mask | span(part)?))
            .ok_or_else(|| message!(not_weekdays, text = shorten(text))),
    }
}

/// Upper-case hex with nothing between the bytes.
pub fn hex(bytes: &[u8]) -> String {
    data_encoding::HEXUPPER.encode(bytes)
}

/// The reverse of [`hex`].
pub fn from_hex(digits: &str) -> Option<Vec<u8>> {
    data_encoding::HEXUPPER_PERMISSIVE.decode(digits.as_bytes()).ok()
}

/// The numbers of the bits that are set.
pub fn bits(mask: u32) -> Vec<u8> {
    (0..32).filter(|bit| mask >> bit & 1 == 1).collect()
}

/// Trims free text, and turns each run of white space into one space. Refuses control characters, and
/// more than `most` characters.
pub fn one_line(what: Code, text: &str, most: usize) -> Result<String> {
    let text = Vec::from_iter(text.split_whitespace()).join(" ");
    if text.chars().count() > most {
        Err(Error::invalid(message!(text_too_long, what, text = shorten(&text), most)))
    } else if text.contains(char::is_control) {
        Err(Error::invalid(message!(text_has_control_character, what, text = shorten(&text).escape_debug())))
    } else {
        Ok(text)
    }
}

/// Whether the text has no visible character.
pub fn is_blank(text: &str) -> bool {
    const BLANK_BRAILLE: char = '\u{2800}';
    let invisible = CodePointSetData::new::<DefaultIgnorableCodePoint>();
    text.chars().all(|c| c.is_whitespace() || !c.is_ascii() && (c == BLANK_BRAILLE || invisible.contains(c)))
}

/// As [`one_line`], but it also refuses text that has only invisible characters. Empty text is accepted.
pub fn visible_line(what: Code, text: &str, most: usize) -> Result<String> {
    if !text.is_empty() && is_blank(text) {
        return Err(Error::invalid(message!(text_is_blank, what)));
    }
    one_line(what, text, most)
}

/// Checks the name of a group, a schedule, a token or an account.
pub fn name(what: Code, text: &str) -> Result<String> {
    let name = visible_line(what, text, 200)?;
    if name.is_empty() || name.contains(SEPARATORS) {
        return Err(Error::invalid(message!(name_has_separator, text = shorten(text), what)));
    }
    Ok(name)
}

pub fn same_name(first: &str, second: &str) -> bool {
    // A search passes its text as `second`, and most names in a long list then need not be read at all.
    if second.is_ascii() || first.is_ascii() {
        return first.eq_ignore_ascii_case(second);
    }
    // Compare from the end, because the names in a list often start alike.
    first.chars().rev().flat_map(char::to_lowercase).eq(second.chars().rev().flat_map(char::to_lowercase))
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// For `serde(with)`: writes a value with `Display`, and reads it with `FromStr`.
pub mod as_text {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};
    use std::{fmt::Display, str::FromStr};

    pub fn serialize<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub fn deserialize<'a, D: Deserializer<'a>, T: FromStr<Err: Display>>(from: D) -> Result<T, D::Error> {
        String::deserialize(from)?.parse().map_err(Error::custom)
    }
}

/// For `serde(deserialize_with)`: reads a card number with the checks of [`card`], since a person may have typed it.
pub fn typed_card<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Card, D::Error> {
    card(&<String as serde::Deserialize>::deserialize(from)?).map_err(serde::de::Error::custom)
}

/// As [`as_text`], for a list.
pub mod as_texts {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};
    use std::{borrow::Cow, fmt::Display, str::FromStr};

    pub fn serialize<S: Serializer>(values: &[impl Display], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(values.iter().map(ToString::to_string))
    }

    pub fn deserialize<'a, D: Deserializer<'a>, T: FromStr<Err: Display>>(
        from: D,
    ) -> Result<Vec<T>, D::Error> {
        #[derive(Deserialize)]
        #[serde(transparent)]
        struct Text<'a>(#[serde(borrow)] Cow<'a, str>);
        Vec::<Text<'a>>::deserialize(from)?.iter().map(|text| text.0.parse().map_err(Error::custom)).collect()
    }
}
