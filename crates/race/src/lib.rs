//! Orienteering courses, and judging a card against them. No I/O.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod course;
mod iof;
mod judge;
mod reads;
mod text;
mod xml;

pub use course::{Control, Course, MOST_COURSE_BYTES, Scoring, read_courses};
pub use judge::{Flag, Run, Split, best_fit};
pub use reads::{MOST_READ_BYTES, Reads};

use badgewire_access::{Error, ErrorKind, Result};

/// As in `21:21`, or from an hour on `1:01:05`.
pub fn clock(seconds: u32) -> String {
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

fn check_size(bytes: &[u8], most: usize) -> Result<()> {
    if bytes.len() <= most {
        return Ok(());
    }
    Err(Error::new(ErrorKind::TooLarge, format!("the file is larger than {} MiB", most >> 20))
        .with_hint("check that it is the right one"))
}

/// Each with its number, whichever way they end.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().flat_map(|line| line.split('\r')))
}
