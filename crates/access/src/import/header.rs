//! Finds the header, and what each column holds.

use super::CardNotation;
use super::sheet::PeopleSheet;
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
    }
}

pub(super) fn column_named(header: &str) -> Option<Column> {
    if header.len() > 60 {
        return None;
    }
    let without_remark = header.split(['(', '[']).next()?;
    let is_noise = |c: &char| c.is_whitespace() || "_-#.:*'\u{FEFF}".contains(*c);
    let key: String = without_remark.to_lowercase().chars().filter(|c| !is_noise(c)).collect();
    Some(match &*key {
        "id" | "userid" | "employeeid" | "employeeno" | "employeenumber" | "staffid" | "staffno" => {
            Column::Id
        }
        "name" | "fullname" | "employeename" => Column::Name,
        "firstname" | "givenname" => Column::FirstName,
        "surname" | "lastname" | "familyname" => Column::Surname,
        "card" | "cards" | "cardno" | "cardnumber" | "cardid" | "cardhex" | "badge" | "badgenumber" => {
            Column::Card
        }
        "ticket" | "barcode" => Column::Ticket,
        "pin" | "pincode" => Column::Pin,
        "groups" | "group" => Column::Groups,
        "validfrom" | "begin" | "startdate" => Column::From,
        "validuntil" | "validto" | "expiry" | "expirydate" | "expires" | "enddate" => Column::Until,
        "uses" => Column::Uses,
        "hours" => Column::Hours,
        "batch" => Column::Batch,
        "blocked" => Column::Blocked,
        "active" => Column::Active,
        "lost" => Column::Lost,
        "replaced" => Column::Replaced,
        "addres" => Column::Slot,
        "site" | "sitecode" | "facility" | "facilitycode" | "fc" => Column::Facility,
        _ => return None,
    })
}

/// Finds the header: the row near the top with the most known column names. It must have a column of
/// cards, tickets or PINs.
pub(super) fn header_row(rows: &[(usize, Vec<Cell>)]) -> Option<usize> {
    let known = |at: usize| rows[at].1.iter().filter_map(|cell| column_named(&cell.text));
    let is_key = |column| matches!(column, Column::Card | Column::Ticket | Column::Pin);
    (0..rows.len().min(HEADER_SEARCH_ROWS))
        .filter(|&at| known(at).any(is_key))
        .rev()
        .max_by_key(|&at| known(at).count())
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

/// Removes the header and the rows above it from the sheet, and sets the sheet's columns from the header.
pub(super) fn extract(sheet: &mut PeopleSheet) -> Result<()> {
    let Some(at) = header_row(&sheet.rows) else {
        return Err(Error::invalid(if sheet.rows.is_empty() {
            code!(people_file_empty)
        } else {
            code!(people_file_has_no_header)
        }));
    };
    let header = sheet.rows.drain(..=at).next_back().unwrap_or_default().1;
    sheet
        .rows
        .retain(|(_, cells)| !cells.iter().map(|cell| &cell.text).eq(header.iter().map(|cell| &cell.text)));
    let mut columns: Vec<_> = header.iter().map(|cell| column_named(&cell.text)).collect();
    let has = |column| columns.contains(&Some(column));
    let (has_whole_name, is_701client) = (has(Column::Name) && has(Column::FirstName), has(Column::Slot));
    let numbers = || {
        sheet
            .rows
            .iter()
            .flat_map(|row| row.1.iter().zip(&columns))
            .filter(|(_, column)| **column == Some(Column::Card))
    };
    if has(Column::Facility) && has(Column::Card) && numbers().all(|(cell, _)| cell.text.len() <= 5) {
        return Err(Error::invalid(message!(card_in_two_columns)));
    }
    for (at, cell) in header.iter().enumerate() {
        // 701Client's groups are numbers of door groups, which mean nothing without the controllers.
        columns[at].take_if(|column| match column {
            Column::FirstName | Column::Surname => has_whole_name,
            Column::Groups => is_701client,
            column => *column == Column::Facility,
        });
        match columns[at] {
            None if !cell.text.is_empty() => sheet.reading.ignored_columns.push(text::shorten(&cell.text)),
            None | Some(Column::Card | Column::Groups) => {}
            Some(name) if columns[..at].contains(&Some(name)) => {
                return Err(Error::invalid(message!(column_twice, name)));
            }
            Some(_) => {}
        }
    }
    sheet.columns =
        columns.into_iter().zip(&header).map(|(column, cell)| (column, notation(&cell.text))).collect();
    Ok(())
}
