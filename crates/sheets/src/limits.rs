//! How large a table may be, and the errors for one that is too large or has wrong rows.

use badgewire_messages::{Error, Message, Result, message};

pub const MAX_BYTES: usize = 64 << 20;
pub const MAX_ROWS: usize = 500_000;
/// No spreadsheet program has more columns.
pub(crate) const MAX_ROW_CELLS: usize = 16_384;
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;
const MAX_LISTED_PROBLEMS: usize = 100;
pub const MAX_COLUMNS: usize = 200;
pub(crate) const MAX_CELLS: usize = 12_000_000;
/// The header is looked for in this many rows.
pub const HEADER_SEARCH_ROWS: usize = 50;

/// The error for a file that has these problems, each with the number of its row.
pub fn bad_rows(mut problems: Vec<(usize, Message)>) -> Error {
    problems.sort_by_key(|problem| problem.0);
    let count = problems.chunk_by(|a, b| a.0 == b.0).count();

    let listed = problems.iter().take(MAX_LISTED_PROBLEMS);
    let error = Error::invalid(message!(bad_rows, count))
        .with_details(listed.map(|(line, problem)| problem.at(message!(place_row, row = line))).collect());
    if problems.len() <= MAX_LISTED_PROBLEMS {
        return error;
    }
    error.with_hint(message!(more_errors_follow, most = MAX_LISTED_PROBLEMS))
}

pub(crate) fn too_wide(row: Message) -> Error {
    Error::too_large(message!(row_too_wide, row, columns = MAX_ROW_CELLS, mebibytes = MAX_ROW_BYTES >> 20))
}

pub(crate) fn row_after(earlier: &[u8]) -> Message {
    let [feeds, returns] = [b'\n', b'\r'].map(|end| earlier.iter().filter(|&&byte| byte == end).count());
    message!(place_row, row = 1 + feeds.max(returns))
}

/// Refuses a line that is too long, before decoding makes a copy of the file.
pub(crate) fn check_line_length(bytes: &[u8]) -> Result<()> {
    let is_one_line = |chunk: &[u8]| !chunk.contains(&b'\n') && !chunk.contains(&b'\r');
    match bytes.chunks_exact(MAX_ROW_BYTES).position(is_one_line) {
        Some(chunk) => Err(too_wide(row_after(&bytes[..chunk * MAX_ROW_BYTES]))),
        None => Ok(()),
    }
}
