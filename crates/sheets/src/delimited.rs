//! Text with separators, such as CSV, as rows of cells.

use crate::limits::{
    HEADER_SEARCH_ROWS, MAX_COLUMNS, MAX_ROW_BYTES, MAX_ROW_CELLS, bad_rows, row_after, too_wide,
};
use crate::{Cell, Sheet};
use badgewire_messages::{Result, message};

fn records(text: &str, separator: u8) -> impl Iterator<Item = csv::StringRecord> {
    let mut builder = csv::ReaderBuilder::new();
    // The reader allows rows of any length and reads from memory, so it cannot fail.
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
        .flatten()
}

/// Chooses the separator that gives the most known column names in a row near the top, or else the most cells.
/// A file with one column gets a tab.
fn separator(text: &str, is_column: fn(&str) -> bool) -> u8 {
    // The rows have not been checked yet, so one of them could be as long as the file.
    let text = (0..=text.len().min(MAX_ROW_BYTES)).rev().find_map(|end| text.get(..end)).unwrap_or_default();
    let score = |&separator: &u8| {
        let known = |record: csv::StringRecord| {
            let count = record.iter().take(MAX_COLUMNS).filter(|cell| is_column(cell)).count();
            (count, if count == 0 { record.len() } else { 0 })
        };
        records(text, separator).take(HEADER_SEARCH_ROWS).map(known).max()
    };
    [b'|', b';', b',', b'\t'].into_iter().max_by_key(score).unwrap_or(b',')
}

/// Removes spaces between a separator and an opening quote, because they would make the quotes part of the cell. Also
/// refuses a row with too many cells, because the CSV reader would allocate memory for each.
fn prepare(text: &str, separator: char) -> Result<String> {
    let (mut clean, mut is_quoted, mut cell_start) = (String::with_capacity(text.len() + 8), false, Some(0));
    let (mut row_start, mut cells) = (0, 1);
    for character in text.trim_start_matches('\u{FEFF}').chars() {
        match (character, cell_start) {
            ('"', Some(start)) if !is_quoted => {
                clean.truncate(start.max(clean.trim_end_matches(' ').len()));
                is_quoted = true;
            }
            ('"', _) if is_quoted => (is_quoted, cell_start) = (false, Some(clean.len() + 1)),
            _ if is_quoted => {}
            ('\n' | '\r', _) => (cell_start, row_start, cells) = (Some(clean.len() + 1), clean.len() + 1, 1),
            _ if character == separator && cells == MAX_ROW_CELLS => {
                return Err(too_wide(row_after(&clean.as_bytes()[..row_start])));
            }
            _ if character == separator => (cell_start, cells) = (Some(clean.len() + 1), cells + 1),
            (' ', _) => {}
            _ => cell_start = None,
        }
        clean.push(character);
    }
    Ok(clean)
}

/// Reads text whose separator is known. `format` names the kind of file.
pub fn with_separator(text: &str, separator: u8, format: &str) -> Result<Sheet> {
    const END: &str = "\0";
    let lacks_final_newline = !text.ends_with(['\n', '\r']);
    let text = prepare(text, separator.into())? + "\n" + END;
    let (mut sheet, mut line, mut counted) = (Sheet::new(format), 1, 0);
    sheet.lacks_final_newline = lacks_final_newline;
    let bytes = text.as_bytes();
    for record in records(&text, separator) {
        let start = record.position().map_or(counted, |position| position.byte() as usize);
        let start = start + bytes[start..].iter().take_while(|b| b"\r\n".contains(b)).count();
        line += (counted..start)
            .filter(|&at| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes[at + 1] != b'\n')
            .count();
        counted = start;
        if &record[0] == END {
            return Ok(sheet);
        }
        // If a line inside a cell has as many separators as a row, it is really a row between two stray quotes.
        let is_row = |part: &str| part.bytes().filter(|&b| b == separator).count() + 1 >= record.len().max(2);
        if record.iter().any(|cell| !cell.ends_with(END) && cell.split(['\n', '\r']).skip(1).any(is_row)) {
            return Err(bad_rows(vec![(line, message!(stray_quote))]));
        }
        sheet.push(line, record.iter().map(Cell::from))?;
        if sheet.rows.last().is_some_and(|row| row.0 == line) {
            sheet.widths.insert(line, record.len());
        }
    }
    Err(bad_rows(vec![(line, message!(unclosed_quote))]))
}

/// Reads CSV, and chooses the separator by looking for known column names.
pub fn read_csv(text: &str, is_column: fn(&str) -> bool) -> Result<Sheet> {
    with_separator(text, separator(text, is_column), "csv")
}
