//! Races in memory. Every time that is expected here was worked out from the punches.

mod corrections;
mod draw;
mod event;
mod files;
mod forest;
mod judging;
mod other_programs;
mod register;
mod teams;

use badgewire_proto::emit::{Ecard, Punch};
use badgewire_race::*;
use jiff::civil::{DateTime, date};

fn at(time: &str) -> DateTime {
    date(2027, 5, 12).to_datetime(time.parse().unwrap())
}

/// `slots` is as in `0@0 31@60 250@90`. It is read at 19:00.
fn read(card: u32, slots: &str) -> Read {
    let punch = |slot: &str| {
        slot.split_once('@')
            .map(|(code, seconds)| Punch { code: code.parse().unwrap(), seconds: seconds.parse().unwrap() })
    };
    Read {
        card: Ecard::new(card, slots.split_whitespace().filter_map(punch).collect()).unwrap(),
        at: Some(at("19:00")),
        stamp: None,
    }
}

/// A run on the controls 31 and 100 that is read at `time`, `minutes` after the card was zeroed.
fn run_at(card: u32, time: &str, minutes: u16) -> Read {
    let seconds = 60 * minutes;
    Read { at: Some(at(time)), ..read(card, &format!("0@0 31@60 100@{} 250@{seconds}", seconds - 10)) }
}

fn import(race: &mut Race, text: &str) -> Entered {
    race.enter_all(Entries::parse(text.as_bytes(), &jiff::tz::TimeZone::UTC, None).unwrap()).unwrap()
}

/// The name of each run's runner, or a question mark.
fn owners(race: &Race) -> Vec<&str> {
    race.runs().map(|run| race.name_of(run).unwrap_or("?")).collect()
}

fn codes(warnings: &[badgewire_messages::Message]) -> Vec<&str> {
    warnings.iter().map(|warning| warning.code()).collect()
}

fn file(text: &str) -> CourseFile {
    CourseFile::parse(text.as_bytes(), None).unwrap()
}

fn race(courses: &str) -> Race {
    let mut race = Race::default();
    race.set_up(|setup| {
        *setup = Setup::new("Test".into(), date(2027, 5, 12));
        setup.take_file(file(courses));
    })
    .unwrap();
    race
}
