//! People files, as spreadsheets and old programs save them.
//!
//! [`read`] turns bytes into checked [`Row`]s, and [`Site::import`](crate::Site::import) merges
//! them into a copy of the site.

mod cards;
mod dates;
mod header;
mod merge;
mod rows;
mod sheet;
mod vendor;

pub use merge::Merged;

use crate::{Block, PersonChange};
use badgewire_messages::{Message, Result, fields};
use badgewire_sheets::bad_rows;
use serde::{Deserialize, Serialize};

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
}

impl PeopleFile {
    /// Fails if some rows could not be read.
    pub fn check(&self) -> Result<()> {
        if self.problems.is_empty() { Ok(()) } else { Err(bad_rows(self.problems.clone())) }
    }
}

pub fn read(bytes: &[u8], options: &Options) -> Result<PeopleFile> {
    rows::read(sheet::read(bytes, options)?, options)
}
