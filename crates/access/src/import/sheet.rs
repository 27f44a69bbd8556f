//! A table of people, with what each of its columns means.

use super::header::{self, Column};
use super::{CardNotation, Options, Reading, vendor};
use badgewire_messages::Result;
use badgewire_sheets::{Cell, Encoding, Hints, Sheet, read_csv};
use std::collections::HashMap;

pub(super) struct PeopleSheet {
    pub reading: Reading,
    /// Each with its number as a spreadsheet shows it. None is empty.
    pub rows: Vec<(usize, Vec<Cell>)>,
    /// Empty until the header is found.
    pub columns: Vec<(Option<Column>, Option<CardNotation>)>,
    /// How many cells each row of a text file has, empty ones included.
    pub widths: HashMap<usize, usize>,
    /// Its last line has no end.
    pub is_unfinished: bool,
}

fn split(text: &str, encoding: &'static Encoding) -> Result<Sheet> {
    if vendor::is_701client(text) {
        vendor::read_701client(text, encoding)
    } else if vendor::is_pr_master(text) {
        vendor::read_pr_master(text)
    } else {
        read_csv(text, |cell| header::named(cell).is_some())
    }
}

pub(super) fn read(bytes: &[u8], options: &Options) -> Result<PeopleSheet> {
    let is_pr_master = vendor::is_pr_master(&String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]));
    let hints = Hints { encoding: options.encoding.as_deref(), country: is_pr_master.then_some("pl") };
    let has_header = |sheet: &Sheet| header::header_row(&sheet.rows).is_some();
    let Sheet { format, encoding, warnings, rows, widths, is_unfinished, .. } =
        badgewire_sheets::read(bytes, hints, has_header, split)?;
    let reading = Reading { format, encoding, warnings, ..Reading::default() };
    let mut sheet = PeopleSheet { reading, rows, columns: Vec::new(), widths, is_unfinished };
    if sheet.reading.format == vendor::PR_MASTER {
        vendor::set_pr_master_columns(&mut sheet);
    }
    Ok(sheet)
}
