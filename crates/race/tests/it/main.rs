//! Races in memory. Every time that is expected here was worked out from the punches.

mod event;
mod files;
mod forest;
mod judging;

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
