//! Formats sentences, numbers and dates.

use badgewire_messages::Error;
use jiff::civil::Date;
use std::fmt::Display;

pub fn capitalize(words: &str) -> String {
    let mut words = words.to_owned();
    words.get_mut(..1).map(str::make_ascii_uppercase);
    words
}

/// Gives a message a capital letter and a full stop.
pub fn sentence(message: impl Display) -> String {
    let text = message.to_string();
    capitalize(&text) + if text.ends_with('.') { "" } else { "." }
}

/// An error's message and its hint, as a sentence each.
pub fn explain(error: &Error) -> String {
    let parts = [Some(error.message.clone()), error.hint()].into_iter().flatten();
    Vec::from_iter(parts.map(|part| sentence(part.for_console()))).join(" ")
}

/// Formats a number with commas between the thousands.
pub fn with_commas(number: usize) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", with_commas(number / 1000), number % 1000)
    }
}

pub fn count(number: usize, one: &str, many: &str) -> String {
    format!("{} {}", with_commas(number), if number == 1 { one } else { many })
}

pub fn day(date: Date) -> String {
    date.strftime("%-d %b %Y").to_string()
}
