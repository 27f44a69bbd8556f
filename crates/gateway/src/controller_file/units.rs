//! Soyal values in the user's units, for the verbs and the backup file.

use badgewire_messages::text::{self, MONDAY_FIRST, WEEKDAYS, digits, minutes, not, weekdays};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::{Kind, Setting};
use badgewire_proto::soyal::{Day, Dialect, Holiday, Mode, Pin, Window};

pub const MODES: [&str; 4] = ["invalid", "card", "card_or_pin", "card_and_pin"];

/// A time as Soyal counts it.
pub fn hundredths(what: &str, time: std::time::Duration) -> Result<u16, Invalid> {
    let message = || format!("{what} of {} s is out of range: use 0 s to 655.35 s", time.as_secs_f64());
    u16::try_from((time.as_millis() + 5) / 10).map_err(|_| Invalid::new(message()))
}

/// One bit for each of `numbers`, all of which must be below `count`.
pub fn mask(what: &str, numbers: &[u32], count: u32) -> Result<u32, Invalid> {
    numbers.iter().try_fold(0, |mask, &bit| Ok(mask | 1 << Invalid::check(what, bit, 0..=count - 1)?))
}

pub fn day_text(day: Day) -> Option<String> {
    day.date().map(|date| date.to_string())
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
    Day::new(text::date(text)?)
}

pub fn holiday(text: &str) -> Result<Holiday, Invalid> {
    let parts = text.split_once('-').and_then(|(month, day)| Some((digits(month)?, digits(day)?)));
    let (month, day) =
        parts.ok_or_else(|| not(text, "a month and a day such as 12-25; holidays have no year"))?;
    Holiday::new(month, day)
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

/// The reverse of [`setting_text`]. It checks only that memory can hold the value.
pub fn setting_value(setting: Setting, text: &str) -> Result<u32, Invalid> {
    let explain = |problem: String| Invalid::new(format!("{}: {problem}", setting.name));
    match setting.kind {
        Kind::Switch(_) => text::on_off(text).map(u32::from).map_err(explain),
        Kind::Duration => hundredths(setting.name, text::duration(text).map_err(explain)?).map(u32::from),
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
