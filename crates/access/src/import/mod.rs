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
    /// What bare digits in the card column are.
    CardNotation {
        Decimal = "decimal",
        Hex = "hex",
        ReversedDecimal = "reversed_decimal",
        ReversedHex = "reversed_hex",
    }
}

badgewire_messages::words! {
    /// How to read 01/02/2027.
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
    /// Make the groups that do not exist yet. They open nothing.
    pub create_groups: bool,
    /// Such as `big5` or `windows-1250`; the default is a guess.
    pub encoding: Option<String>,
    #[param(inline)]
    pub notation: Option<CardNotation>,
    #[param(inline)]
    pub dates: Option<DateOrder>,
    /// Change nothing.
    pub dry_run: bool,
}

/// How a file was understood.
#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct Reading {
    /// `csv`, `xlsx`, `701client` or `pr_master`.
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
    /// In 701Client's file.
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
