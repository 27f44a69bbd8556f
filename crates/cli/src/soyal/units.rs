//! Soyal values in the user's units, for the verbs and the backup file.

use crate::explain::soyal::{MODES, MONDAY_FIRST, WEEKDAYS};
use crate::out::Style;
use crate::parse::{self, shorten};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::{Kind, Setting};
use badgewire_proto::soyal::{Day, Dialect, Holiday, Mode, Pin, Window};

fn not(text: &str, expected: &str) -> Invalid {
    Invalid::new(format!("\"{}\" is not {expected}", shorten(text)))
}

fn digits<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok().filter(|_| text.bytes().all(|b| b.is_ascii_digit()))
}

/// The error does not repeat the PIN.
pub fn pin(text: &str, dialect: Dialect) -> Result<Pin, Invalid> {
    let number = digits(text).filter(|number| (1..=dialect.max_pin()).contains(number));
    number
        .map(Pin::new)
        .ok_or_else(|| Invalid::new(format!("the PIN is out of range: use 0001 to {}", dialect.max_pin())))
}

pub fn mode(text: &str) -> Result<Mode, Invalid> {
    let at = MODES.iter().position(|name| *name == text.replace('-', "_"));
    at.map(|at| Mode::ALL[at])
        .ok_or_else(|| not(text, "a mode: use card, card-or-pin, card-and-pin or invalid"))
}

pub fn day(text: &str) -> Result<Day, Invalid> {
    Day::new(
        text.parse()
            .ok()
            .filter(|_| text.len() == 10)
            .ok_or_else(|| not(text, "a date such as 2027-12-31"))?,
    )
}

pub fn holiday(text: &str) -> Result<Holiday, Invalid> {
    let parts = text.split_once('-').and_then(|(month, day)| Some((digits(month)?, digits(day)?)));
    let (month, day) =
        parts.ok_or_else(|| not(text, "a month and a day such as 12-25; holidays have no year"))?;
    Holiday::new(month, day)
}

/// Any number of minutes that memory can hold, as unused memory does.
fn minutes(text: &str) -> Option<u16> {
    let (hour, minute) = text.trim().split_once(':')?;
    digits::<u16>(hour)?.checked_mul(60)?.checked_add(digits(minute).filter(|&minute| minute < 60)?)
}

pub fn stored_window(text: &str) -> Result<Window, Invalid> {
    let window = text
        .split_once('-')
        .and_then(|(start, end)| Some(Window { start: minutes(start)?, end: minutes(end)? }));
    window.ok_or_else(|| not(text, "a time window such as 08:00-17:30"))
}

pub fn window(text: &str) -> Result<Window, Invalid> {
    let window = stored_window(text)?;
    if window.start > window.end {
        return Err(Invalid::new(format!(
            "{window} ends before it starts; for a night, end at 23:59 and link to a zone that starts at 00:00"
        )));
    }
    if window.start >= 24 * 60 || window.end > 24 * 60 {
        return Err(Invalid::new(format!("{window} is out of range: use 00:00 to 23:59")));
    }
    Ok(Window { end: window.end.min(24 * 60 - 1), ..window })
}

/// `mon-fri,sun`, `daily` or `none`, as one bit a day from Sunday on.
pub fn weekdays(text: &str) -> Result<u8, Invalid> {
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
            .ok_or_else(|| not(text, "days such as mon-fri, sat,sun or daily")),
    }
}

pub fn setting(name: &str) -> Result<Setting, Invalid> {
    Setting::named(name).ok_or_else(|| not(name, "the name of a setting; `settings list` shows them"))
}

pub fn setting_text(setting: Setting, value: u32) -> String {
    match setting.kind {
        Kind::Switch(_) => if value == 1 { "on" } else { "off" }.into(),
        Kind::Duration => format!("{}s", f64::from(value) / 100.0),
        Kind::TimeOfDay => format!("{:02}:{:02}", value / 60, value % 60),
        Kind::Weekdays => {
            let days: Vec<_> = MONDAY_FIRST
                .into_iter()
                .filter(|day| value >> (day + 1) & 1 == 1)
                .map(|day| WEEKDAYS[day])
                .collect();
            if days.is_empty() { "none".into() } else { days.join(",") }
        }
        Kind::Password(bytes) => format!("{value:0width$}", width = usize::from(bytes) + 2),
        _ => value.to_string(),
    }
}

/// As [`setting_text`], but a password only if PINs are to be shown.
pub fn shown_setting(setting: Setting, value: u32, style: Style) -> Option<String> {
    (style.show_pins || !matches!(setting.kind, Kind::Password(_))).then(|| setting_text(setting, value))
}

/// The reverse of [`setting_text`]. It checks only that memory can hold the value.
pub fn setting_value(setting: Setting, text: &str) -> Result<u32, Invalid> {
    let explain = |problem: String| Invalid::new(format!("{}: {problem}", setting.name));
    match setting.kind {
        Kind::Switch(_) => parse::on_off(text).map(u32::from).map_err(explain),
        Kind::Duration => {
            parse::hundredths(setting.name, parse::duration(text).map_err(explain)?).map(u32::from)
        }
        Kind::TimeOfDay => {
            minutes(text).map(u32::from).ok_or_else(|| explain("write a time such as 08:30".into()))
        }
        Kind::Weekdays => weekdays(text).map(|days| u32::from(days) << 1),
        _ => {
            let value: u32 = digits(text).ok_or_else(|| explain("write a number".into()))?;
            if u64::from(value) >> (8 * setting.range().len()) == 0 {
                Ok(value)
            } else {
                setting.check(value)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use badgewire_proto::soyal::memory::SETTINGS;

    #[test]
    fn every_setting_reads_back_from_its_text() {
        for fill in [0x00, 0x2A, 0xFE] {
            for &setting in SETTINGS {
                let value = setting.get(&[fill; 256]);
                assert_eq!(
                    setting_value(setting, &setting_text(setting, value)),
                    Ok(value),
                    "{}",
                    setting.name
                );
            }
        }
    }

    #[test]
    fn days_and_windows() {
        assert_eq!(
            ["mon-fri", "sat-sun", "Wed,fri"].map(|text| weekdays(text).unwrap()),
            [0b011_1110, 0b100_0001, 0b010_1000]
        );
        assert_eq!(window("8:00-24:00"), Ok(Window { start: 480, end: 1439 }));
        assert!(
            ["22:00-06:00", "08:00-25:00", "08:60-09:00", "8-9"].iter().all(|text| window(text).is_err())
        );
    }
}
