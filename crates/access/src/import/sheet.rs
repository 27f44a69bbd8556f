//! A table of people, with what each of its columns means.

use super::header::{self, Column};
use super::matches::Matches;
use super::{CardNotation, Options, Reading, vendor};
use badgewire_messages::Result;
use badgewire_sheets::{Cell, Encoding, Hints, Sheet, read_csv};
use std::collections::HashMap;
use std::sync::Arc;

pub(super) struct PeopleSheet {
    pub reading: Reading,
    /// The rows that are not empty, each with the row number that a spreadsheet shows.
    pub rows: Vec<(usize, Vec<Cell>)>,
    /// What each column holds, and its card notation. The list is empty until the header is found.
    pub columns: Vec<(Option<Column>, Option<CardNotation>)>,
    /// The name of the free field in each column that holds one.
    pub field_names: HashMap<usize, Arc<str>>,
    /// How many cells each row of a text file has, empty ones included.
    pub widths: HashMap<usize, usize>,
    /// The file's last line has no line break, so the file may be cut short.
    pub lacks_final_newline: bool,
}

fn split(text: &str, encoding: &'static Encoding) -> Result<Sheet> {
    if vendor::is_701client(text) {
        vendor::read_701client(text, encoding)
    } else if vendor::is_pr_master(text) {
        vendor::read_pr_master(text)
    } else {
        read_csv(text, |cell| header::column_named(cell).is_some())
    }
}

pub(super) fn read(bytes: &[u8], options: &Options, matches: &Matches) -> Result<PeopleSheet> {
    let is_pr_master = vendor::is_pr_master(&String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]));
    let hints = Hints { encoding: options.encoding.as_deref(), country: is_pr_master.then_some("pl") };
    let has_header = |sheet: &Sheet| header::header_row(&sheet.rows, matches).is_some();
    let Sheet { format, encoding, warnings, rows, widths, lacks_final_newline, .. } =
        badgewire_sheets::read(bytes, hints, has_header, split)?;
    let reading = Reading { format, encoding, warnings, ..Reading::default() };
    let mut sheet = PeopleSheet {
        reading,
        rows,
        columns: Vec::new(),
        field_names: HashMap::new(),
        widths,
        lacks_final_newline,
    };
    if sheet.reading.format == vendor::PR_MASTER {
        vendor::set_pr_master_columns(&mut sheet);
    }
    Ok(sheet)
}
