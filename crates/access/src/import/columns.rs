//! Finds the header, and reads each row by it.

use super::sheet::{Cell, Sheet, TITLE_ROWS};
use super::{CardNotation, DateOrder, Options, PeopleFile, Row, cards, dates};
use crate::text::{self, SEPARATORS};
use crate::{Block, BlockReason, Error, Result, export};
use badgewire_proto::{Card, CardError};

crate::words! {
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
    }
}

pub(super) fn named(header: &str) -> Option<Column> {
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
        _ => return None,
    })
}

/// The early row with most names of columns, if a card, a ticket or a PIN is among them.
pub(super) fn header_row(sheet: &Sheet) -> Option<usize> {
    let known = |at: usize| sheet.rows[at].1.iter().filter_map(|cell| named(&cell.text));
    let is_key = |column| matches!(column, Column::Card | Column::Ticket | Column::Pin);
    (0..sheet.rows.len().min(TITLE_ROWS))
        .filter(|&at| known(at).any(is_key))
        .rev()
        .max_by_key(|&at| known(at).count())
}

/// Takes the header and all above it out of the sheet.
fn take_header(sheet: &mut Sheet) -> Result<Vec<Option<Column>>> {
    let Some(at) = header_row(sheet) else {
        let found = match sheet.rows.is_empty() {
            true => "the file is empty",
            false => "the file has no header with a column card, ticket or pin",
        };
        return Err(
            Error::invalid(found).with_hint("start it with a row of names, such as id,name,card,groups")
        );
    };
    let header = sheet.rows.drain(..=at).next_back().unwrap_or_default().1;
    sheet
        .rows
        .retain(|(_, cells)| !cells.iter().map(|cell| &cell.text).eq(header.iter().map(|cell| &cell.text)));
    let columns: Vec<_> = header.iter().map(|cell| named(&cell.text)).collect();
    for (at, (column, cell)) in columns.iter().zip(&header).enumerate() {
        match column {
            None if cell.text.is_empty() => {}
            None => sheet.reading.ignored_columns.push(text::shorten(&cell.text)),
            Some(Column::Card) if cell.text.to_lowercase().contains("hex") => {
                sheet.reading.notation = Some(CardNotation::Hex)
            }
            Some(Column::Card | Column::Groups) => {}
            Some(name) if columns[..at].contains(column) => {
                return Err(
                    Error::invalid(format!("two columns stand for {name}")).with_hint("remove or rename one")
                );
            }
            Some(_) => {}
        }
    }
    Ok(columns)
}

struct Layout {
    columns: Vec<Option<Column>>,
    notation: Option<CardNotation>,
    order: Option<DateOrder>,
}

/// Undoes what keeps a cell text in a spreadsheet: our own apostrophe, and `="0042"`.
fn plain(text: &str) -> String {
    match text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) => inner.into(),
        None if text.starts_with('\'') && text::digits::<u128>(&text[1..]).is_some() => text[1..].into(),
        None => export::restored(text),
    }
}

/// Digits, as a program that took the column for decimals saves them too.
fn whole(text: &str) -> &str {
    match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) => whole,
        _ => text,
    }
}

fn key(what: &str, text: &str) -> Result<Option<String>, String> {
    if text.to_uppercase().contains("E+") && matches!(text.parse::<Card>(), Err(CardError::Spreadsheet(_))) {
        let error = CardError::Spreadsheet("a number with an exponent");
        return Err(format!("\"{}\" is no {what}: {error}", text::shorten(text)));
    }
    Ok((!text.is_empty()).then(|| text.into()))
}

fn count(column: Column, text: &str) -> Result<Option<u32>, String> {
    let wrong = || {
        text::not(text, &format!("a whole number of {column}; write digits only, or nothing for no limit"))
            .to_string()
    };
    (!text.is_empty()).then(|| text::digits(whole(text)).ok_or_else(wrong)).transpose()
}

fn flag(column: Column, text: &str) -> Result<Option<bool>, String> {
    match &*text.to_lowercase() {
        "" => Ok(None),
        "yes" | "y" | "true" | "1" | "x" => Ok(Some(true)),
        "no" | "n" | "false" | "0" => Ok(Some(false)),
        _ => Err(text::not(text, &format!("a value for {column}; write yes or no")).to_string()),
    }
}

impl Layout {
    fn cards(&self, cell: &Cell, notation: Option<CardNotation>) -> Result<Vec<Card>, String> {
        cards::split(&cell.text)
            .into_iter()
            .filter_map(|number| cards::read(number, cell, notation).transpose())
            .collect()
    }

    fn read_cell(&self, row: &mut Row, column: Column, cell: &Cell) -> Result<(), String> {
        let (change, text) = (&mut row.change, &*cell.text);
        match column {
            Column::Id => change.id = key("id", text)?.map(Some),
            Column::FirstName => {
                change.name = Some(format!("{text} {}", change.name.take().unwrap_or_default()))
            }
            Column::Surname => {
                change.name = Some(format!("{} {text}", change.name.take().unwrap_or_default()))
            }
            Column::Name => change.name = Some(format!("{text} {}", change.name.take().unwrap_or_default())),
            Column::Card => {
                let cards = self.cards(cell, self.notation)?;
                change.cards.get_or_insert_default().extend(cards.iter().map(Card::to_string));
            }
            Column::Ticket => change.ticket = Some(key("ticket", text)?),
            // Exports have no PINs, so an empty cell removes none. Spreadsheets drop leading zeros.
            Column::Pin if whole(text).contains(|c| c != '0') => {
                change.pin = Some(Some(format!("{:0>4}", whole(text))))
            }
            Column::Pin => {}
            Column::Groups => {
                let names = text.split(SEPARATORS).map(str::trim).filter(|name| !name.is_empty());
                change
                    .groups
                    .get_or_insert_default()
                    .extend(names.map(|name| name.split_whitespace().collect::<Vec<_>>().join(" ")));
            }
            Column::From => change.valid_from = Some(dates::read(cell, self.order)?),
            Column::Until => change.valid_until = Some(dates::read(cell, self.order)?),
            Column::Uses => change.uses = Some(count(column, text)?),
            Column::Hours => change.hours = Some(count(column, text)?),
            Column::Batch => {
                row.batch = Some(text::one_line("batch", text, 120).map_err(|error| error.message)?)
                    .filter(|_| !text.is_empty())
            }
            // No import lifts a block.
            Column::Blocked | Column::Active if flag(column, text)? == Some(column == Column::Blocked) => {
                change.blocked = Some(true)
            }
            Column::Blocked | Column::Active => {}
            Column::Lost | Column::Replaced => {
                let reason = if column == Column::Lost { BlockReason::Lost } else { BlockReason::Replaced };
                row.blocks
                    .extend(self.cards(cell, self.notation)?.into_iter().map(|card| Block { card, reason }));
            }
            Column::Slot => row.slot = text::digits(text),
        }
        Ok(())
    }

    fn read_row(&self, line: usize, cells: &[Cell]) -> Result<Row, Vec<String>> {
        if cells.len() > self.columns.len() {
            let (found, wanted) = (cells.len(), self.columns.len());
            return Err(vec![format!(
                "it has {found} cells, and the header {wanted}; quote any cell that holds the separator"
            )]);
        }
        let (mut row, empty) = (Row { line, ..Row::default() }, Cell::default());
        let read = |(at, column): (usize, &Option<Column>)| {
            self.read_cell(&mut row, (*column)?, cells.get(at).unwrap_or(&empty)).err()
        };
        let problems: Vec<String> = self.columns.iter().enumerate().filter_map(read).collect();
        if problems.is_empty() { Ok(row) } else { Err(problems) }
    }
}

pub(super) fn rows(mut sheet: Sheet, options: &Options) -> Result<PeopleFile> {
    let mut columns = sheet.columns.take().map_or_else(|| take_header(&mut sheet), Ok)?;
    if [Column::Name, Column::FirstName].iter().all(|&column| columns.contains(&Some(column))) {
        columns.iter_mut().for_each(|column| {
            _ = column.take_if(|column| matches!(column, Column::FirstName | Column::Surname))
        });
    }
    sheet.rows.retain(|(_, cells)| {
        let is_remark = cells.len() == 1 && columns.len() > 1 && cells[0].text.starts_with("# ");
        !is_remark
            && cells
                .iter()
                .enumerate()
                .any(|(at, cell)| columns.get(at) != Some(&None) && !cell.text.is_empty())
    });
    for cell in
        sheet.rows.iter_mut().flat_map(|row| &mut row.1).filter(|cell| cell.text.contains(['\'', '=']))
    {
        cell.text = plain(&cell.text);
    }
    let texts = |wanted: &'static [Column]| {
        let cells = sheet.rows.iter().flat_map(|row| row.1.iter().zip(&columns));
        cells
            .filter(move |(_, column)| column.is_some_and(|column| wanted.contains(&column)))
            .map(|(cell, _)| &*cell.text)
    };
    let numbers = || texts(&[Column::Card]).flat_map(cards::split);
    let notation = options.notation.or(sheet.reading.notation).or_else(|| cards::notation(numbers()));
    let order = options.dates.or_else(|| dates::order(texts(&[Column::From, Column::Until])));
    let mut file = PeopleFile { reading: sheet.reading.clone(), ..PeopleFile::default() };
    file.reading.notation =
        notation.filter(|_| numbers().any(|number| number.bytes().all(|b| b.is_ascii_hexdigit())));
    if numbers().any(cards::is_short) {
        let warning =
            "some cards have only 24 bits; they open only where the reader reports no more than those";
        file.reading.warnings.push(warning.into());
    }
    file.reading.columns = columns.iter().flatten().map(Column::to_string).collect();
    file.reading.rows = sheet.rows.len();
    let layout = Layout { columns, notation, order };
    for (line, cells) in &sheet.rows {
        match layout.read_row(*line, cells) {
            Ok(row) => file.rows.push(row),
            Err(problems) => file.problems.extend(problems.into_iter().map(|problem| (*line, problem))),
        }
    }
    Ok(file)
}
