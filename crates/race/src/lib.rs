//! Orienteering: courses, runners, judging a card, and results. No I/O.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.
//!
//! A [`Race`] is the result of applying a list of [`Change`]s. Each method that changes it records those changes, and
//! the caller stores them before anybody sees the new state.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod arrivals;
mod card;
mod classes;
mod columns;
mod course;
mod draw;
mod entering;
mod entries;
pub mod export;
mod forest;
mod forks;
mod iof;
mod judge;
mod marks;
mod members;
mod outages;
mod owners;
mod race;
mod reader;
mod reads;
mod register;
mod relay;
mod results;
mod runner;
pub mod series;
mod setup;
mod starts;
mod teams;
mod text;
pub mod time;
mod xml;

pub use arrivals::Arrival;
pub use card::{Flag, Read, Stamp};
pub use classes::{Class, Merge};
pub use course::{Control, Course, CourseFile, MAX_FILE_BYTES, Scoring, Visit};
pub use draw::{Draw, Drawn, Slot};
pub use entering::Entered;
pub use entries::Entries;
pub use forest::{Forest, Out};
pub use forks::Assignment;
pub use judge::{RunOverrides, Split, Verdict, best_fit};
pub use marks::{Mark, Marked};
pub use outages::{Outage, Suspect};
pub use race::{Change, Fix, MAX_RUNNERS, Race, Run};
pub use reader::{Doubt, ReaderState};
pub use reads::{MAX_READ_BYTES, Reads};
pub use register::{Loan, Member, Register, RegisterChange, card_list};
pub use relay::{MAX_LEGS, Relay, Standing};
pub use results::{Leg, Legs, List, Row, Status};
pub use runner::{Field, Presence, Runner, card_label};
pub use setup::{LiveFolder, MAX_READERS, Setup, Unit};
pub use teams::{Team, TeamLeg, TeamList};

use badgewire_messages::{Code, Error, Result, message};

fn check_size(bytes: &[u8], most: usize) -> Result<()> {
    if bytes.len() <= most {
        return Ok(());
    }
    Err(Error::too_large(message!(race_file_too_large, mebibytes = most >> 20)))
}

/// Checks one line of text. Text that has no visible character becomes empty.
fn one_line(what: Code, text: &str, most: usize) -> Result<String> {
    use badgewire_messages::text::{is_blank, one_line};
    one_line(what, if is_blank(text) { "" } else { text }, most)
}

/// The lines of a text with their numbers. A line may end in LF, CR LF or CR.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().flat_map(|line| line.split('\r')))
}
