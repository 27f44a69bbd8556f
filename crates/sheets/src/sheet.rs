//! A table as rows of cells, whatever file it came from.

use crate::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROWS};
use badgewire_messages::{Error, Message, Result, message};
use std::collections::HashMap;

/// The text of a cell that has a formula but no saved value.
pub const UNCALCULATED: &str = "#NO-VALUE";

#[derive(Debug, Clone, Default)]
pub struct Cell {
    pub text: String,
    /// The workbook stores the cell as a number, so its original spelling, such as leading zeros, is lost.
    pub is_number: bool,
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        let is_blank = |c: char| {
            c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\x1A')
        };
        Self { text: text.trim_matches(is_blank).into(), is_number: false }
    }
}

#[derive(Debug, Default)]
pub struct Sheet {
    /// The format of the file, such as `csv` or `xlsx`.
    pub format: String,
    /// The encoding, if the file is a text file.
    pub encoding: Option<String>,
    pub warnings: Vec<Message>,
    /// The rows that are not empty, each with the row number that a spreadsheet shows.
    pub rows: Vec<(usize, Vec<Cell>)>,
    /// How many cells each row of a text file has, empty ones included.
    pub widths: HashMap<usize, usize>,
    /// The file's last line has no line break, so the file may be cut short.
    pub lacks_final_newline: bool,
    cells: usize,
}

impl Sheet {
    pub fn new(format: &str) -> Self {
        Self { format: format.into(), ..Self::default() }
    }

    pub fn push(&mut self, line: usize, cells: impl IntoIterator<Item = Cell>) -> Result<()> {
        let mut cells: Vec<Cell> = cells.into_iter().take(MAX_COLUMNS).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1));
        self.cells += cells.len();
        if !cells.is_empty() {
            cells.shrink_to_fit();
            self.rows.push((line, cells));
        }
        match (self.rows.len() > MAX_ROWS + 1, self.cells > MAX_CELLS) {
            (true, _) => Err(Error::too_large(message!(table_has_too_many_rows, most = MAX_ROWS))),
            (_, true) => Err(Error::too_large(message!(table_has_too_many_cells, most = MAX_CELLS))),
            _ => Ok(()),
        }
    }
}
