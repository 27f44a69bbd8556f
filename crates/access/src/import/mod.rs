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
mod workbook;

pub use merge::Merged;
pub use sheet::decode;

use crate::{Block, Error, ErrorKind, PersonChange, Result};
use serde::{Deserialize, Serialize};
use sheet::Sheet;

pub const MOST_BYTES: usize = 64 << 20;
pub const MOST_ROWS: usize = 500_000;
/// No spreadsheet program has more columns.
const MAX_ROW_CELLS: usize = 16_384;
const MAX_ROW_BYTES: usize = 1 << 20;
const MAX_LISTED_PROBLEMS: usize = 100;

crate::words! {
    /// What bare digits in the card column are.
    CardNotation {
        Decimal = "decimal",
        Hex = "hex",
        ReversedDecimal = "reversed_decimal",
        ReversedHex = "reversed_hex",
    }
}

crate::words! {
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
    pub warnings: Vec<String>,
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
    /// Rows that could not be read. They are told together with those that cannot be merged.
    problems: Vec<(usize, String)>,
}

impl PeopleFile {
    /// Fails if some rows could not be read.
    pub fn check(&self) -> Result<()> {
        if self.problems.is_empty() { Ok(()) } else { Err(bad_rows(self.problems.clone())) }
    }
}

/// The error of a file with these rows wrong.
pub fn bad_rows(mut problems: Vec<(usize, String)>) -> Error {
    problems.sort_by_key(|problem| problem.0);
    let count = problems.chunk_by(|a, b| a.0 == b.0).count();
    let rows = if count == 1 { "1 row is".into() } else { format!("{count} rows are") };
    let listed = problems.iter().take(MAX_LISTED_PROBLEMS);
    let error = Error::invalid(format!("nothing was imported, because {rows} wrong"))
        .with_details(listed.map(|(line, problem)| format!("row {line}: {problem}")).collect());
    if problems.len() <= MAX_LISTED_PROBLEMS {
        return error;
    }
    error.with_hint(format!(
        "only the first {MAX_LISTED_PROBLEMS} errors are listed; correct them, and try again"
    ))
}

/// `row` names it in words.
fn too_wide(row: &str) -> Error {
    let limits = format!("{MAX_ROW_CELLS} columns or {} MiB", MAX_ROW_BYTES >> 20);
    Error::new(ErrorKind::TooLarge, format!("{row} has more than {limits}"))
        .with_hint("check that this is the right file, and that it has one row for each person")
}

fn too_large(what: String) -> Error {
    Error::new(ErrorKind::TooLarge, format!("the file has more than {what}")).with_hint("import it in parts")
}

fn sheet(
    bytes: &[u8],
    options: &Options,
    is_column: fn(&str) -> bool,
    has_header: impl Fn(&Sheet) -> bool,
) -> Result<Sheet> {
    if bytes.len() > MOST_BYTES {
        return Err(too_large(format!("{} MiB", MOST_BYTES >> 20)));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        workbook::read(bytes, has_header)
    } else {
        sheet::read(bytes, options, is_column)
    }
}

pub fn read(bytes: &[u8], options: &Options) -> Result<PeopleFile> {
    let has_header = |sheet: &Sheet| header::header_row(sheet).is_some();
    rows::read(sheet(bytes, options, |cell| header::named(cell).is_some(), has_header)?, options)
}

/// A list of any kind, from CSV or a workbook.
pub struct Table {
    /// From the header on, each with its number. Without a header there are none.
    pub rows: Vec<(usize, Vec<String>)>,
    pub warnings: Vec<String>,
}

/// The header is the early row in which most cells are names of columns.
pub fn table(bytes: &[u8], is_column: fn(&str) -> bool) -> Result<Table> {
    let header = |sheet: &Sheet| {
        let known = sheet
            .rows
            .iter()
            .take(sheet::TITLE_ROWS)
            .map(|row| row.1.iter().filter(|cell| is_column(&cell.text)).count());
        known.enumerate().filter(|row| row.1 > 0).min_by_key(|row| std::cmp::Reverse(row.1)).map(|row| row.0)
    };
    let sheet = sheet(bytes, &Options::default(), is_column, |sheet| header(sheet).is_some())?;
    let first = header(&sheet).unwrap_or(usize::MAX);
    let texts =
        |cells: Vec<sheet::Cell>| cells.iter().map(|cell| crate::export::restored(&cell.text)).collect();
    let rows = sheet.rows.into_iter().skip(first).map(|(line, cells)| (line, texts(cells)));
    Ok(Table { rows: rows.collect(), warnings: sheet.reading.warnings })
}
