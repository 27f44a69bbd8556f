//! How large a table may be, and the errors for one that is too large or has wrong rows.

use badgewire_messages::{Error, ErrorKind, Result};

pub const MAX_BYTES: usize = 64 << 20;
pub const MAX_ROWS: usize = 500_000;
/// No spreadsheet program has more columns.
pub(crate) const MAX_ROW_CELLS: usize = 16_384;
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;
const MAX_LISTED_PROBLEMS: usize = 100;
pub const MAX_COLUMNS: usize = 200;
pub(crate) const MAX_CELLS: usize = 12_000_000;
/// The header is looked for in this many rows.
pub const TITLE_ROWS: usize = 50;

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
pub(crate) fn too_wide(row: &str) -> Error {
    let limits = format!("{MAX_ROW_CELLS} columns or {} MiB", MAX_ROW_BYTES >> 20);
    Error::new(ErrorKind::TooLarge, format!("{row} has more than {limits}"))
        .with_hint("check that this is the right file, and that it has one row for each person")
}

pub(crate) fn too_large(what: String) -> Error {
    Error::new(ErrorKind::TooLarge, format!("the file has more than {what}")).with_hint("import it in parts")
}

pub(crate) fn row_after(earlier: &[u8]) -> String {
    let [feeds, returns] = [b'\n', b'\r'].map(|end| earlier.iter().filter(|&&byte| byte == end).count());
    format!("row {}", 1 + feeds.max(returns))
}

/// Refuses a line without end before the file is decoded, and so before it is copied.
pub(crate) fn check_line_length(bytes: &[u8]) -> Result<()> {
    let is_one_line = |chunk: &[u8]| !chunk.contains(&b'\n') && !chunk.contains(&b'\r');
    match bytes.chunks_exact(MAX_ROW_BYTES).position(is_one_line) {
        Some(chunk) => Err(too_wide(&row_after(&bytes[..chunk * MAX_ROW_BYTES]))),
        None => Ok(()),
    }
}
