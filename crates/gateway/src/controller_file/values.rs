//! Parses and formats Soyal values as users write them, for the `soyal` commands and the backup file.

use crate::model::own_settings::time_text;
use badgewire_messages::text::{self, MONDAY_FIRST, WEEKDAYS, digits, minutes, weekdays};
use badgewire_messages::{Message, message};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::{Kind, Setting};
use badgewire_proto::soyal::{Day, Dialect, Holiday, Mode, Pin, Window};

pub const MODES: [&str; 4] = ["invalid", "card", "card_or_pin", "card_and_pin"];

/// Converts a duration to hundredths of a second, the unit that Soyal uses.
pub fn hundredths(what: &str, time: std::time::Duration) -> Result<u16, Message> {
    u16::try_from((time.as_millis() + 5) / 10)
        .map_err(|_| message!(soyal_time_too_long, what, seconds = time.as_secs_f64()))
}

/// Returns a bit mask with one bit set for each of `numbers`, which must all be below `count`.
pub fn mask(what: &str, numbers: &[u32], count: u32) -> Result<u32, Message> {
    numbers.iter().try_fold(0, |mask, &bit| Ok(mask | 1 << Invalid::check(what, bit, 0..=count - 1)?))
}

pub fn day_text(day: Day) -> Option<String> {
    day.date().map(|date| date.to_string())
}

/// Parses a PIN. The error message does not contain the PIN.
pub fn pin(text: &str, dialect: Dialect) -> Result<Pin, Message> {
    let number = digits(text).filter(|number| (1..=dialect.max_pin()).contains(number));
    number.map(Pin::new).ok_or_else(|| message!(soyal_pin_out_of_range, most = dialect.max_pin()))
}

pub fn mode(text: &str) -> Result<Mode, Message> {
    let at = MODES.iter().position(|name| *name == text.replace('-', "_"));
    at.map(|at| Mode::ALL[at]).ok_or_else(|| message!(not_a_user_mode, text = text::shorten(text)))
}

pub fn day(text: &str) -> Result<Day, Message> {
    Ok(Day::new(text::date(text)?)?)
}

pub fn holiday(text: &str) -> Result<Holiday, Message> {
    let parts = text.split_once('-').and_then(|(month, day)| Some((digits(month)?, digits(day)?)));
    let (month, day) = parts.ok_or_else(|| message!(not_a_month_and_day, text = text::shorten(text)))?;
    Ok(Holiday::new(month, day)?)
}

pub fn stored_window(text: &str) -> Result<Window, Message> {
    let window = text
        .split_once('-')
        .and_then(|(start, end)| Some(Window { start: minutes(start)?, end: minutes(end)? }));
    window.ok_or_else(|| message!(not_a_zone_window, text = text::shorten(text)))
}

pub fn window(text: &str) -> Result<Window, Message> {
    let window = stored_window(text)?;
    if window.start > window.end {
        return Err(message!(zone_window_reversed, window));
    }
    if window.start >= 24 * 60 || window.end > 24 * 60 {
        return Err(message!(zone_window_out_of_range, window));
    }
    Ok(Window { end: window.end.min(24 * 60 - 1), ..window })
}

pub fn setting(name: &str) -> Result<Setting, Message> {
    Setting::named(name).ok_or_else(|| message!(not_a_setting, text = text::shorten(name)))
}

pub fn setting_text(setting: Setting, value: u32) -> String {
    match setting.kind {
        Kind::Switch(_) => if value == 1 { "on" } else { "off" }.into(),
        Kind::Duration => time_text(value),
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

/// The reverse of [`setting_text`]. It checks only that the value fits in the controller's memory.
pub fn setting_value(setting: Setting, text: &str) -> Result<u32, Message> {
    let explain = |problem: Message| problem.at_name(setting.name);
    match setting.kind {
        Kind::Switch(_) => text::on_off(text).map(u32::from).map_err(explain),
        Kind::Duration => hundredths(setting.name, text::duration(text).map_err(explain)?).map(u32::from),
        Kind::TimeOfDay => minutes(text).map(u32::from).ok_or_else(|| explain(message!(setting_needs_time))),
        Kind::Weekdays => weekdays(text).map(|days| u32::from(days) << 1),
        _ => {
            let value: u32 = digits(text).ok_or_else(|| explain(message!(setting_needs_number)))?;
            if u64::from(value) >> (8 * setting.range().len()) == 0 {
                Ok(value)
            } else {
                Ok(setting.check(value)?)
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
