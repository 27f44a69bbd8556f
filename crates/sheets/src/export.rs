//! Writes CSV that a spreadsheet shows as text, and that can be imported again.

use std::borrow::Cow;

/// Whether a spreadsheet might run this text as a formula, or remove an apostrophe from its start.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches(' ')
        .starts_with(['\'', '=', '+', '-', '@', '\t', '\r', '\n', '＝', '＋', '－', '＠'])
}

/// One line of CSV. A cell that could run as a formula gets an apostrophe in front.
pub fn csv_row<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
    let mut line = String::new();
    for (at, cell) in cells.into_iter().enumerate() {
        let cell = cell.as_ref();
        let mut cell = if is_formula(cell) { Cow::Owned(format!("'{cell}")) } else { Cow::Borrowed(cell) };
        // A spreadsheet whose list separator is a semicolon or a tab splits the cell there despite the quotes. So each
        // part that could run as a formula gets an apostrophe too.
        for (mark, _) in cell.clone().rmatch_indices([';', '\t', '\n', '\r']) {
            if is_formula(cell[mark + 1..].trim_start_matches('"')) {
                cell.to_mut().insert(mark + 1, '\'');
            }
        }
        line.push_str(if at == 0 { "" } else { "," });
        if cell.contains([',', ';', '"', '\t', '\n', '\r']) {
            line.extend(["\"", &cell.replace('"', "\"\""), "\""]);
        } else {
            line.push_str(&cell);
        }
    }
    line + "\r\n"
}

/// Removes the apostrophes that [`csv_row`] adds to a cell.
pub fn unescape_cell(cell: &str) -> String {
    let (mut unescaped, mut rest) = (String::new(), cell);
    for part in cell.split_inclusive(';') {
        let after = rest
            .strip_prefix('\'')
            .map(|after| if rest == cell { after } else { after.trim_start_matches('"') });
        unescaped.push_str(&part[usize::from(after.is_some_and(is_formula))..]);
        rest = &rest[part.len()..];
    }
    unescaped
}
