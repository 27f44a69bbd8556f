//! People files, as spreadsheets and old programs save them.
//!
//! [`read`] turns bytes into checked [`Row`]s, and [`Site::import`](crate::Site::import) merges
//! them into a copy of the site.

mod cards;
mod column_names;
mod dates;
mod end_dates;
mod header;
mod leavers;
mod matches;
mod merge;
mod names;
mod rows;
mod sheet;
mod vendor;

pub use matches::field_header;
pub use merge::Merged;

use crate::{Block, PersonChange};
use badgewire_messages::{Message, Result, fields};
use badgewire_sheets::bad_rows;
use matches::Matches;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

badgewire_messages::words! {
    /// How to read card numbers that consist only of digits. The reversed notations have their bytes in reverse order.
    CardNotation {
        Decimal = "decimal",
        Hex = "hex",
        ReversedDecimal = "reversed_decimal",
        ReversedHex = "reversed_hex",
    }
}

badgewire_messages::words! {
    /// Whether a date such as 01/02/2027 has the day or the month first.
    DateOrder {
        DayFirst = "dmy",
        MonthFirst = "mdy",
    }
}

badgewire_messages::words! {
    /// What happens to the people of an earlier import who are missing from the file.
    Absent {
        Keep = "keep",
        End = "end",
    }
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Options {
    /// Also put everybody in this group.
    pub group: Option<String>,
    /// Create the groups that do not exist yet. They open no doors.
    pub create_groups: bool,
    /// The encoding of the file, such as `big5` or `windows-1250`. By default it is guessed.
    pub encoding: Option<String>,
    #[param(inline)]
    pub notation: Option<CardNotation>,
    #[param(inline)]
    pub dates: Option<DateOrder>,
    /// With `end`, the validity of everybody whose id came from an earlier import and is missing from this file ends now.
    #[param(inline)]
    pub absent: Option<Absent>,
    /// Allows `absent=end` to end more than a fifth of those people.
    pub yes: bool,
    /// `HEADER=FIELD` says what a column means, and may be repeated. FIELD is a column such as `valid_until`, the name of
    /// a free field, `skip` or `auto`. The site remembers it.
    pub column: Vec<String>,
    /// The meanings that the site remembers.
    #[serde(skip)]
    pub remembered: BTreeMap<String, String>,
    /// The site does not remember `column`.
    #[serde(skip)]
    pub is_for_one_file: bool,
    /// Check the file and report the result, but change nothing.
    pub dry_run: bool,
}

/// How an imported file was read: its format, its columns and its number of rows.
#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct Reading {
    /// The format of the file: `csv`, `xlsx`, `701client` or `pr_master`.
    pub format: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    pub columns: Vec<String>,
    pub ignored_columns: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub notation: Option<CardNotation>,
    pub rows: usize,
    #[serde(flatten, with = "fields::warnings")]
    #[schema(value_type = fields::warnings::Warnings)]
    pub warnings: Vec<Message>,
}

#[derive(Clone, Default)]
pub struct Row {
    pub line: usize,
    pub change: PersonChange,
    pub batch: Option<String>,
    /// The floors as they are written. Only the site knows their names.
    pub floors: Option<String>,
    pub fields: Vec<(Arc<str>, String)>,
    pub blocks: Vec<Block>,
    /// The user's slot in the controller. Only a file from 701Client has it.
    pub slot: Option<u16>,
}

#[derive(Default)]
pub struct PeopleFile {
    pub reading: Reading,
    pub rows: Vec<Row>,
    /// Rows that could not be read. They are reported together with those that cannot be merged.
    problems: Vec<(usize, Message)>,
    matches: Matches,
}

impl PeopleFile {
    /// Fails if some rows could not be read.
    pub fn check(&self) -> Result<()> {
        if self.problems.is_empty() { Ok(()) } else { Err(bad_rows(self.problems.clone())) }
    }
}

pub fn read(bytes: &[u8], options: &Options) -> Result<PeopleFile> {
    let matches = Matches::new(options)?;
    let file = rows::read(sheet::read(bytes, options, &matches)?, options, &matches)?;
    Ok(PeopleFile { matches, ..file })
}

/// The name of each column, and what [`read`] takes it to mean, as [`Options::column`] writes it. This also works for a
/// file that is refused for its header. It is empty for the exports of old programs, whose columns are fixed.
pub fn columns(bytes: &[u8], options: &Options) -> Result<Vec<(String, Option<String>)>> {
    let matches = Matches::new(options)?;
    let sheet = sheet::read(bytes, options, &matches)?;
    let rows = sheet.rows.iter().take(badgewire_sheets::HEADER_SEARCH_ROWS).enumerate();
    let widest = rows.min_by_key(|(_, row)| std::cmp::Reverse(row.1.len())).map(|row| row.0);
    let is_fixed = [vendor::PR_MASTER, "701client"].contains(&&*sheet.reading.format);
    let Some(at) = header::header_row(&sheet.rows, &matches).or(widest).filter(|_| !is_fixed) else {
        return Ok(Vec::new());
    };
    let names = header::names(&sheet.rows, at);
    let meanings = header::meanings(&names, &sheet.rows[at + 1..], &matches);
    let all = names.into_iter().zip(meanings).filter(|column| !column.0.is_empty());
    Ok(all.map(|(name, meaning)| (name, meaning.map(|meaning| meaning.to_string()))).collect())
}
