//! CSV that a spreadsheet shows as text, and that an import reads back.

use std::borrow::Cow;

/// Whether a spreadsheet might run it, or take an apostrophe off it.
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
        // Where the list separator is a semicolon or a tab, quotes do not keep a cell whole.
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

/// The reverse of what [`csv_row`] does to a cell.
pub fn restored(cell: &str) -> String {
    let (mut restored, mut rest) = (String::new(), cell);
    for part in cell.split_inclusive(';') {
        let after = rest
            .strip_prefix('\'')
            .map(|after| if rest == cell { after } else { after.trim_start_matches('"') });
        restored.push_str(&part[usize::from(after.is_some_and(is_formula))..]);
        rest = &rest[part.len()..];
    }
    restored
}
