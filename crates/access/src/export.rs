//! CSV that a spreadsheet shows as text, and that an import reads back.

use crate::{BlockReason, Person, Site};
use std::borrow::Cow;

/// Whether a spreadsheet might run it, once any apostrophes in front are gone.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches(['\'', ' '])
        .starts_with(['=', '+', '-', '@', '\t', '\r', '\n', '＝', '＋', '－', '＠'])
}

/// Takes off the apostrophe that [`row`] has put on.
pub(crate) fn undefused(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(text)
}

/// One line of CSV. A cell that could run as a formula gets an apostrophe in front.
pub fn row<T: AsRef<str>>(cells: impl IntoIterator<Item = T>) -> String {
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

/// The reverse of what [`row`] does to a cell.
pub(crate) fn restored(cell: &str) -> String {
    let parts = cell.split_inclusive(';').enumerate();
    let mut offset = 0;
    let restore = |(index, part): (usize, &str)| {
        let rest = &cell[offset..];
        offset += part.len();
        let was_defused = if index == 0 {
            undefused(rest) != rest
        } else {
            rest.strip_prefix('\'').is_some_and(|rest| is_formula(rest.trim_start_matches('"')))
        };
        part[usize::from(was_defused)..].to_owned()
    };
    parts.map(restore).collect()
}

fn list<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(";")
}

/// The first line of a people file.
pub fn people_header() -> String {
    row("id name card ticket groups valid_from valid_until uses hours batch blocked lost replaced".split(' '))
}

/// A line of a people file. It has no PIN.
pub fn person(site: &Site, person: &Person) -> String {
    let blocked_as = |reason: BlockReason| {
        list(
            person
                .cards
                .iter()
                .filter(|&&card| site.rules.block_on(card).is_some_and(|block| block.reason == reason)),
        )
    };
    row([
        list(&person.id),
        person.name.clone(),
        list(&person.cards),
        list(&person.ticket),
        list(&person.groups),
        list(person.valid_from),
        list(person.valid_until),
        list(person.uses),
        list(person.hours),
        list(&person.batch),
        list(person.blocked.then_some("yes")),
        blocked_as(BlockReason::Lost),
        blocked_as(BlockReason::Replaced),
    ])
}
