//! The log file format of tTime and eTiming, in which each line is one read. It has not been checked against
//! a real file.

use super::{Record, Time};
use crate::Invalid;
use crate::emit::{Ecard, Punch};
use std::num::ParseIntError;
use std::str::FromStr;

const FIELDS: usize = 10 + 2 * Ecard::SLOTS;

fn format_time(Time([year, month, day, hour, minute, second]): Time) -> String {
    format!("{day:02}.{month:02}.{year:02} {hour:02}:{minute:02}:{second:02}.000")
}

/// Parses field 6. A spreadsheet may have written the year in full, and left the seconds out.
fn time(text: &str) -> Result<Time, Invalid> {
    let invalid = || Invalid::new("field 6 is not a time such as 16.05.18 18:30:00.000");
    let parts: Result<Vec<u16>, _> = text.split(['.', ' ', ':']).map(str::parse).collect();
    let parts = parts.map_err(|error| invalid().with_source(error))?;
    let [day, month, year, hour, minute, ref rest @ ..] = parts[..] else { return Err(invalid()) };
    let year = if year >= 1990 { year % 100 } else { year };
    let parts = [year, month, day, hour, minute, rest.first().copied().unwrap_or(0)];
    parts.iter().all(|&part| part < 256).then(|| Time(parts.map(|part| part as u8))).ok_or_else(invalid)
}

fn number<T: FromStr<Err = ParseIntError>>(fields: &[&str], at: usize, what: &str) -> Result<T, Invalid> {
    fields[at]
        .parse()
        .map_err(|error| Invalid::new(format!("field {} is not {what}", at + 1)).with_source(error))
}

impl Record {
    /// Its line in a log file, without the line's end. `received` is when the computer got it.
    pub fn to_log_line(&self, received: Time) -> String {
        let Ecard { number, week, year, punches, .. } = &self.card;
        let slots = punches.iter().copied().chain(std::iter::repeat(Punch::default())).take(Ecard::SLOTS);
        let slots: String = slots.map(|punch| format!("{:03},{:05},", punch.code, punch.seconds)).collect();
        let (mtr, received, read) = (self.mtr, format_time(received), format_time(self.time));
        format!(
            "\"M\",\"0\",\"{mtr}\",\"{number:06}\",\"{received}\",\"{read}\",{number:06},{week:04},{year:04},{slots}{:07}",
            self.package
        )
    }

    /// Reads a line of a log file. A log does not hold the card's text, so that is left blank.
    pub fn from_log_line(line: &str) -> Result<Self, Invalid> {
        let line = line.trim().trim_end_matches([',', ';', '\t']);
        let fields: Vec<_> = line
            .split([',', ';', '\t'])
            .map(|field| field.trim().trim_matches('"'))
            .take(FIELDS + 1)
            .collect();
        if fields.len() != FIELDS {
            let count = if fields.len() > FIELDS { "more".into() } else { fields.len().to_string() };
            return Err(Invalid::new(format!("a read has {FIELDS} fields, and this has {count}")));
        }
        let punch = |at| {
            Ok(Punch {
                code: number(&fields, at, "a code")?,
                seconds: number(&fields, at + 1, "a time in seconds")?,
            })
        };
        let mut punches = (9..FIELDS - 1).step_by(2).map(punch).collect::<Result<Vec<_>, Invalid>>()?;
        punches.truncate(
            punches.iter().rposition(|punch| *punch != Punch::default()).map_or(0, |last| last + 1),
        );
        let card = Ecard {
            number: Invalid::check("card number", number(&fields, 3, "a card number")?, 0..=0xFF_FFFF)?,
            week: number(&fields, 7, "a week")?,
            year: (number::<u16>(&fields, 8, "a year")? % 256) as u8,
            punches,
            text: [b' '; 56],
        };
        let time = time(fields[5])?;
        Ok(Self {
            mtr: number(&fields, 2, "a serial number")?,
            time,
            package: number(&fields, FIELDS - 1, "a package number")?,
            card,
        })
    }
}
