//! CSV that a spreadsheet shows as text, and that an import reads back.

use crate::{BlockReason, Person, Site};
use std::borrow::Cow;

/// Whether a spreadsheet might run it, or take an apostrophe off it.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches(' ')
        .starts_with(['\'', '=', '+', '-', '@', '\t', '\r', '\n', '＝', '＋', '－', '＠'])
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

/// The lines that carry the blocks on cards that nobody holds.
pub fn unheld_blocks(site: &Site) -> impl Iterator<Item = String> {
    let unheld = site.rules.blocks.iter().filter(|block| site.people.with_card(block.card).next().is_none());
    unheld.map(|block| {
        let [lost, replaced] = [BlockReason::Lost, BlockReason::Replaced]
            .map(|reason| list((block.reason == reason).then_some(block.card)));
        row(std::iter::repeat_n(String::new(), 11).chain([lost, replaced]))
    })
}
