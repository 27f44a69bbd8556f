//! Checks the values of a site file, and collects what is wrong with them.

use badgewire_messages::{Message, message, text};
use std::ops::{Range, RangeInclusive};
use std::str::FromStr;
use std::time::Duration;
use toml::Spanned;

pub(crate) type Text = Option<Spanned<String>>;
pub(crate) type Integer = Option<Spanned<i64>>;

/// The problems found so far, each with its byte offset in the file.
#[derive(Default)]
pub(crate) struct Problems(pub Vec<(usize, Message)>);

impl Problems {
    pub fn add(&mut self, place: Range<usize>, problem: impl Into<Message>) {
        self.0.push((place.start, problem.into()));
    }

    pub fn check<S, T, E: Into<Message>>(
        &mut self,
        value: Option<&Spanned<S>>,
        read: impl FnOnce(&S) -> Result<T, E>,
    ) -> Option<T> {
        let value = value?;
        read(value.get_ref()).map_err(|problem| self.add(value.span(), problem)).ok()
    }

    /// The type is checked here, because the TOML parser's error would quote the password.
    pub fn password(&mut self, value: Option<&Spanned<toml::Value>>) -> Option<String> {
        self.check(value, |value| value.as_str().map(str::to_owned).ok_or(message!(password_not_quoted)))
    }

    pub fn word<T: FromStr<Err: Into<Message>>>(
        &mut self,
        key: &str,
        value: Option<&Spanned<String>>,
    ) -> Option<T> {
        self.check(value, |text| {
            text.parse().map_err(|problem: T::Err| {
                message!(key_has_wrong_value, key, text = text::shorten(text), problem = problem.into())
            })
        })
    }

    pub fn number<T: TryFrom<i64>>(
        &mut self,
        key: &str,
        value: &Integer,
        range: RangeInclusive<i64>,
    ) -> Option<T> {
        self.check(value.as_ref(), |&number| {
            let wrong = || message!(key_out_of_range, key, number, least = range.start(), most = range.end());
            T::try_from(number).ok().filter(|_| range.contains(&number)).ok_or_else(wrong)
        })
    }

    /// `range` is in milliseconds.
    pub fn duration(&mut self, key: &str, value: &Text, range: RangeInclusive<u64>) -> Option<Duration> {
        self.check(value.as_ref(), |text| {
            let [least, most] = [range.start(), range.end()].map(|&limit| Duration::from_millis(limit));
            match text::duration(text) {
                Ok(time) if (least..=most).contains(&time) => Ok(time),
                Ok(_) => Err(message!(
                    duration_out_of_range,
                    key,
                    least = format!("{least:?}"),
                    most = format!("{most:?}")
                )),
                Err(problem) => Err(problem.at_name(key)),
            }
        })
    }

    /// Checks the name of a line, a door or a webhook. `what` is the name of its TOML table.
    pub fn name<'a>(
        &mut self,
        what: &str,
        name: &Spanned<String>,
        mut taken: impl Iterator<Item = &'a str>,
    ) -> String {
        let text = name.get_ref();
        if text.trim().is_empty()
            || text.chars().count() > 60
            || text.contains(|c: char| c.is_control() && c != '\t')
        {
            self.add(name.span(), message!(name_needed, what));
        } else if taken.any(|other| other == text) {
            self.add(name.span(), message!(name_used_twice, what, text));
        }
        text.clone()
    }
}
