//! Formats sentences, numbers and dates in the language of the page.
//!
//! A page is made on one thread from start to end, so its language is kept for that thread and is not passed around.
//! Printing a [`Message`] always gives English, so a page must pass each one through [`translate`] or [`sentence`].

use badgewire_messages::{Code, Error, Language, Message};
use jiff::civil::{Date, DateTime, Weekday};
use maud::{Markup, html};
use std::cell::Cell;

thread_local! {
    static LANGUAGE: Cell<Language> = const { Cell::new(Language::English) };
}

/// The language of the page that is being made.
pub fn language() -> Language {
    LANGUAGE.get()
}

/// Runs `work`, which makes a page or a part of one in this language.
pub fn in_language<T>(language: Language, work: impl FnOnce() -> T) -> T {
    let before = LANGUAGE.replace(language);
    let result = work();
    LANGUAGE.set(before);
    result
}

/// Gives the text of a message in the language of the page. It takes the same arguments as `message!`.
macro_rules! t {
    ($($message:tt)*) => { $crate::ui::words::translate(badgewire_messages::message!($($message)*)) };
}

/// As [`t!`], but gives HTML. The arguments after the semicolon are HTML, such as a link or a name in bold. What the
/// message has between backticks is shown as code.
macro_rules! rich {
    ($code:ident $(, $name:ident $(= $value:expr)?)* $(; $($part:ident = $markup:expr),* $(,)?)?) => {{
        let parts: &[(&str, maud::Markup)] = &[$($((stringify!($part), $markup)),*)?];

        let text = $crate::ui::words::t!(
            $code $(, $name $(= $value)?)* $($(, $part = format!("{0}{1}{0}", $crate::ui::words::MARK, stringify!($part)))*)?
        );
        $crate::ui::words::with_markup(&text, parts)
    }};
}

pub(crate) use {rich, t};

/// Stands on both sides of the name of a piece of HTML while its sentence is being formatted. Users' text cannot
/// contain it, because it is a control character.
pub const MARK: char = '\u{1}';

pub fn with_markup(text: &str, parts: &[(&str, Markup)]) -> Markup {
    html! {
        @for (at, piece) in text.split(MARK).enumerate() {
            @if let Some((_, markup)) = parts.iter().find(|part| at % 2 == 1 && part.0 == piece) {
                (markup)
            } @else {
                @for (at, piece) in piece.split('`').enumerate() {
                    @if at % 2 == 1 { code { (piece) } } @else { (piece) }
                }
            }
        }
    }
}

/// Something that has a text in each language. A string is taken to be translated already.
pub trait Translate {
    fn translate(&self) -> String;
}

impl Translate for Message {
    fn translate(&self) -> String {
        Message::translate(self, language())
    }
}

impl Translate for Code {
    fn translate(&self) -> String {
        Message::from(*self).translate(language())
    }
}

impl Translate for str {
    fn translate(&self) -> String {
        self.into()
    }
}

impl Translate for String {
    fn translate(&self) -> String {
        self.clone()
    }
}

impl<T: Translate + ?Sized> Translate for &T {
    fn translate(&self) -> String {
        T::translate(self)
    }
}

pub fn translate(message: impl Translate) -> String {
    message.translate()
}

pub fn capitalize(words: &str) -> String {
    let mut letters = words.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Gives a message a capital letter and a full stop.
pub fn sentence(message: impl Translate) -> String {
    let text = capitalize(&message.translate());
    if text.ends_with(['.', '。']) { text } else { t!(with_full_stop, text) }
}

/// An error's message and its hint, as a sentence each.
pub fn explain(error: &Error) -> String {
    let parts = [Some(error.message.clone()), error.hint()].into_iter().flatten();
    Vec::from_iter(parts.map(|part| sentence(part.for_console()))).join(" ").replace("。 ", "。")
}

/// Joins names into a list.
pub fn list<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> String {
    Vec::from_iter(names.into_iter().map(|name| name.as_ref().to_owned())).join(language().separators().0)
}

/// Formats a number with a mark between the thousands. In a message, `NUMBER($count)` does the same.
pub fn with_commas(number: usize) -> String {
    language().number(number as u64)
}

pub fn day(date: Date) -> String {
    t!(date, day = date.day(), month = date.month(), year = date.year())
}

pub fn day_and_time(time: DateTime) -> String {
    t!(date_and_time, date = day(time.date()), time = time.strftime("%H:%M"))
}

/// The short name of a day of the week.
pub fn weekday(day: Weekday) -> String {
    t!(weekday_short, day = day.to_monday_one_offset())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_parts_of_a_sentence_that_are_html_become_html() {
        let link = html! { a href="/" { "here" } };
        let markup = with_markup("<b> \u{1}link\u{1} runs `a<b` link", &[("link", link)]);
        assert_eq!(markup.0, "&lt;b&gt; <a href=\"/\">here</a> runs <code>a&lt;b</code> link");
    }

    #[test]
    fn a_sentence_starts_with_a_capital_in_any_alphabet() {
        assert_eq!(sentence("återställ"), "Återställ.");
    }
}
