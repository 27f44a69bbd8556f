//! Users' tables: CSV files and workbooks as rows of cells, and CSV that is safe to open in a spreadsheet.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod delimited;
mod encoding;
mod export;
mod file;
mod limits;
mod sheet;
mod table;
mod workbook;

pub use delimited::{read_csv, with_separator};
pub use encoding::decode;
pub use encoding_rs::Encoding;
pub use export::{csv_row, unescape_cell};
pub use file::{Hints, read};
pub use limits::{HEADER_SEARCH_ROWS, MAX_BYTES, MAX_COLUMNS, MAX_ROWS, bad_rows};
pub use sheet::{Cell, Sheet, UNCALCULATED};
pub use table::{Table, table};
