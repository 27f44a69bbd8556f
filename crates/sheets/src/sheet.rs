//! A table as rows of cells, whatever file it came from.

use crate::limits::{MAX_CELLS, MAX_COLUMNS, MAX_ROWS};
use badgewire_messages::{Error, Message, Result, message};
use std::collections::HashMap;

/// Stands for a formula whose value was never saved.
pub const UNCALCULATED: &str = "#NO-VALUE";

#[derive(Debug, Clone, Default)]
pub struct Cell {
    pub text: String,
    /// A workbook holds it as a number, so its spelling is gone.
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
    /// Such as `csv` or `xlsx`.
    pub format: String,
    /// Of a text file.
    pub encoding: Option<String>,
    pub warnings: Vec<Message>,
    /// Each with its number as a spreadsheet shows it. None is empty.
    pub rows: Vec<(usize, Vec<Cell>)>,
    /// How many cells each row of a text file has, empty ones included.
    pub widths: HashMap<usize, usize>,
    /// Its last line has no end.
    pub is_unfinished: bool,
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
