//! A list with a header, as plain text.

use crate::{Cell, Hints, Sheet, TITLE_ROWS, read, read_csv, restored};
use badgewire_messages::{Message, Result};

/// A list of any kind, from CSV or a workbook.
pub struct Table {
    /// From the header on, each with its number. Without a header there are none.
    pub rows: Vec<(usize, Vec<String>)>,
    pub warnings: Vec<Message>,
}

/// The header is the early row in which most cells are names of columns.
pub fn table(bytes: &[u8], is_column: fn(&str) -> bool) -> Result<Table> {
    let header = |sheet: &Sheet| {
        let known = sheet
            .rows
            .iter()
            .take(TITLE_ROWS)
            .map(|row| row.1.iter().filter(|cell| is_column(&cell.text)).count());
        known.enumerate().filter(|row| row.1 > 0).min_by_key(|row| std::cmp::Reverse(row.1)).map(|row| row.0)
    };
    let sheet =
        read(bytes, Hints::default(), |sheet| header(sheet).is_some(), |text, _| read_csv(text, is_column))?;
    let first = header(&sheet).unwrap_or(usize::MAX);
    let texts = |cells: Vec<Cell>| cells.iter().map(|cell| restored(&cell.text)).collect();
    let rows = sheet.rows.into_iter().skip(first).map(|(line, cells)| (line, texts(cells)));
    Ok(Table { rows: rows.collect(), warnings: sheet.warnings })
}
