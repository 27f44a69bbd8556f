//! Finds the header, and what each column holds.

use super::column_names::{self, Certainty};
use super::matches::{Matches, Meaning};
use super::sheet::PeopleSheet;
use super::{CardNotation, end_dates};
use crate::Fields;
use badgewire_messages::{Error, Result, code, message, text};
use badgewire_sheets::{Cell, HEADER_SEARCH_ROWS};

badgewire_messages::words! {
    Column {
        Id = "id",
        Name = "name",
        FirstName = "first_name",
        Surname = "surname",
        Card = "card",
        Ticket = "ticket",
        Pin = "pin",
        Groups = "groups",
        Floors = "floors",
        From = "valid_from",
        Until = "valid_until",
        Uses = "uses",
        Hours = "hours",
        Batch = "batch",
        Blocked = "blocked",
        Active = "active",
        Lost = "lost",
        Replaced = "replaced",
        Slot = "slot",
        Facility = "facility",
        Field = "field",
    }
}

pub(super) fn column_named(header: &str) -> Option<Column> {
    column_names::column(header).map(|found| found.0)
}

type Rows = [(usize, Vec<Cell>)];

fn meaning(name: &str, matches: &Matches) -> Option<(Meaning, Certainty)> {
    let exported = || Fields::name(name.strip_prefix(Meaning::FIELD_PREFIX)?).ok();
    let field = || column_names::field(name).map(String::from).or_else(exported);
    (matches.get(name).map(|meaning| (meaning, Certainty::Chosen)))
        .or_else(|| {
            column_names::column(name).map(|(column, certainty)| (Meaning::Column(column), certainty))
        })
        .or_else(|| Some((Meaning::Field(field()?), Certainty::Later)))
}

/// Finds the header: the row near the top with the most known column names. It must have a column of ids, cards,
/// tickets or PINs.
pub(super) fn header_row(rows: &Rows, matches: &Matches) -> Option<usize> {
    let rank = |at: usize| {
        let known = Vec::from_iter(rows[at].1.iter().filter_map(|cell| meaning(&cell.text, matches)));
        let has = |column| known.iter().any(|each| each.0 == Meaning::Column(column));
        let has_credential = [Column::Card, Column::Ticket, Column::Pin].into_iter().any(has);
        (has_credential || has(Column::Id)).then_some((known.len(), has_credential, std::cmp::Reverse(at)))
    };
    (0..rows.len().min(HEADER_SEARCH_ROWS)).filter_map(rank).max().map(|rank| rank.2.0)
}

/// The notation that a column name such as `Card (reversed hex)` states.
fn notation(name: &str) -> Option<CardNotation> {
    let name = name.to_lowercase();
    match (name.contains("revers"), name.contains("hex"), name.contains("dec")) {
        (false, true, _) => Some(CardNotation::Hex),
        (true, true, _) => Some(CardNotation::ReversedHex),
        (false, _, true) => Some(CardNotation::Decimal),
        (true, _, true) => Some(CardNotation::ReversedDecimal),
        _ => None,
    }
}

/// The name of each column in the row `at`. A column that has cells but no name is called by its number, as in `#3`.
pub(super) fn names(rows: &Rows, at: usize) -> Vec<String> {
    let is_used = |column: usize| cells(&rows[at + 1..], column).next().is_some();
    let name = |(column, cell): (usize, &Cell)| match cell.text.is_empty() && is_used(column) {
        true => format!("#{}", column + 1),
        false => cell.text.clone(),
    };
    rows[at].1.iter().enumerate().map(name).collect()
}

fn cells(rows: &Rows, column: usize) -> impl Iterator<Item = &str> {
    rows.iter().filter_map(move |row| Some(&*row.1.get(column)?.text)).filter(|text| !text.is_empty())
}

/// What each column means. It is `None` for a column that is not known.
pub(super) fn meanings(names: &[String], rows: &Rows, matches: &Matches) -> Vec<Option<Meaning>> {
    let mut found = Vec::from_iter(names.iter().map(|name| meaning(name, matches)));
    for (at, each) in found.iter_mut().enumerate() {
        let has_dates = || cells(rows, at).next().is_none() || end_dates::has_dates(cells(rows, at), true);
        each.take_if(|(_, certainty)| *certainty == Certainty::Vague && !has_dates());
    }
    let is_701client = found.iter().flatten().any(|each| each.0 == Meaning::Column(Column::Slot));
    let is_kept = |at: usize, (meaning, certainty): &(Meaning, Certainty)| {
        let mut same = found.iter().enumerate().filter_map(|(at, each)| Some((at, each.as_ref()?)));
        match meaning {
            _ if *certainty == Certainty::Chosen => true,
            // 701Client's groups are numbers of door groups, which mean nothing without the controllers.
            Meaning::Column(Column::Groups) if is_701client => false,
            // Of several end dates, the earliest counts.
            Meaning::Column(Column::Until) => true,
            _ => !same.any(|(other, each)| {
                let is_earlier =
                    other < at && *certainty >= Certainty::Later && *meaning != Meaning::Column(Column::Card);
                each.0 == *meaning && (each.1 < *certainty || each.1 == *certainty && is_earlier)
            }),
        }
    };
    let kept =
        |(at, each): (usize, &Option<_>)| each.clone().filter(|each| is_kept(at, each)).map(|each| each.0);
    found.iter().enumerate().map(kept).collect()
}

/// Removes the header and the rows above it from the sheet, and sets the sheet's columns from the header.
pub(super) fn extract(sheet: &mut PeopleSheet, matches: &Matches) -> Result<()> {
    let Some(at) = header_row(&sheet.rows, matches) else {
        return Err(Error::invalid(if sheet.rows.is_empty() {
            code!(people_file_empty)
        } else {
            code!(people_file_has_no_header)
        }));
    };
    let names = names(&sheet.rows, at);
    matches.check_used(&names)?;
    let header = sheet.rows.drain(..=at).next_back().unwrap_or_default().1;
    sheet
        .rows
        .retain(|(_, cells)| !cells.iter().map(|cell| &cell.text).eq(header.iter().map(|cell| &cell.text)));
    let (rows, meanings) = (&sheet.rows, meanings(&names, &sheet.rows, matches));
    let all = |column| {
        (0..names.len()).filter(|&at| meanings[at] == Some(Meaning::Column(column))).collect::<Vec<_>>()
    };
    let is_short = |&at: &usize| cells(rows, at).all(|number| number.len() <= 5);
    if !all(Column::Facility).is_empty()
        && !all(Column::Card).is_empty()
        && all(Column::Card).iter().all(is_short)
    {
        return Err(Error::invalid(message!(card_in_two_columns)));
    }
    for (at, name) in names.iter().enumerate() {
        let column = match &meanings[at] {
            None if end_dates::could_be_end(name, !all(Column::Until).is_empty(), cells(rows, at)) => {
                return Err(Error::invalid(message!(column_could_be_end, name = text::shorten(name))));
            }
            None | Some(Meaning::Column(Column::Facility)) => {
                sheet.reading.ignored_columns.extend((!name.is_empty()).then(|| text::shorten(name)));
                None
            }
            Some(Meaning::Skip) => None,
            Some(Meaning::Column(column @ (Column::Card | Column::Groups | Column::Until))) => Some(*column),
            Some(name) if meanings[..at].contains(&meanings[at]) => {
                return Err(Error::invalid(message!(column_twice, name)));
            }
            Some(Meaning::Column(column)) => Some(*column),
            Some(Meaning::Field(field)) => {
                sheet.field_names.insert(at, field.as_str().into());
                Some(Column::Field)
            }
        };
        sheet.columns.push((column, notation(name)));
    }
    Ok(())
}
