//! Formats sentences, numbers and dates.

use jiff::civil::Date;

pub fn capitalize(words: &str) -> String {
    let mut words = words.to_owned();
    words.get_mut(..1).map(str::make_ascii_uppercase);
    words
}

/// Turns a cause and its fix into sentences, each with a capital letter and a full stop.
pub fn explain(cause: &str, fix: Option<&str>) -> String {
    let sentence = |clause: &str| capitalize(clause) + if clause.ends_with('.') { "" } else { "." };
    [Some(cause), fix].into_iter().flatten().map(sentence).collect::<Vec<_>>().join(" ")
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
