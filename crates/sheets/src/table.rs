//! Reads any table that has a header, as plain text cells.

use crate::{Cell, HEADER_SEARCH_ROWS, Hints, Sheet, read, read_csv, unescape_cell};
use badgewire_messages::{Message, Result};

/// A table of any kind, from CSV or a workbook.
pub struct Table {
    /// The header and the rows below it, each with its row number. It is empty if no header was found.
    pub rows: Vec<(usize, Vec<String>)>,
    pub warnings: Vec<Message>,
}

/// Reads a table. Its header is the row near the top that has the most known column names.
pub fn table(bytes: &[u8], is_column: fn(&str) -> bool) -> Result<Table> {
    let header = |sheet: &Sheet| {
        let known = sheet
            .rows
            .iter()
            .take(HEADER_SEARCH_ROWS)
            .map(|row| row.1.iter().filter(|cell| is_column(&cell.text)).count());
        known.enumerate().filter(|row| row.1 > 0).min_by_key(|row| std::cmp::Reverse(row.1)).map(|row| row.0)
    };
    let sheet =
        read(bytes, Hints::default(), |sheet| header(sheet).is_some(), |text, _| read_csv(text, is_column))?;
    let first = header(&sheet).unwrap_or(usize::MAX);
    let texts = |cells: Vec<Cell>| cells.iter().map(|cell| unescape_cell(&cell.text)).collect();
    let rows = sheet.rows.into_iter().skip(first).map(|(line, cells)| (line, texts(cells)));
    Ok(Table { rows: rows.collect(), warnings: sheet.warnings })
}
