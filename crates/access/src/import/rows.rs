//! Reads each row by the columns of its sheet.

use super::header::{self, Column};
use super::matches::Matches;
use super::sheet::PeopleSheet;
use super::{CardNotation, DateOrder, Options, PeopleFile, Row, cards, dates, names, vendor};
use crate::{Block, BlockReason, Fields};
use badgewire_messages::text::{self, SEPARATORS};
use badgewire_messages::{Code, Message, Result, code, message};
use badgewire_proto::{Card, CardError};
use badgewire_sheets::{Cell, UNCALCULATED, unescape_cell};
use std::collections::HashMap;
use std::sync::Arc;

struct Layout {
    columns: Vec<(Option<Column>, Option<CardNotation>)>,
    field_names: HashMap<usize, Arc<str>>,
    order: Option<DateOrder>,
}

/// Removes the escapes that make a spreadsheet keep a cell as text: the apostrophe that our export
/// adds, and the form `="0042"`.
fn unescape(text: &str) -> String {
    match text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) => inner.into(),
        None if text.starts_with('\'') && text::digits::<u128>(&text[1..]).is_some() => text[1..].into(),
        None => unescape_cell(text),
    }
}

/// Removes the `.0` or `,00` that a program adds when it saves whole numbers as decimals.
fn without_decimals(text: &str) -> &str {
    match text.split_once(['.', ',']) {
        Some((whole, "0" | "00")) if whole.bytes().all(|b| b.is_ascii_digit()) => whole,
        _ => text,
    }
}

fn read_key(what: Code, text: &str) -> Result<Option<String>, Message> {
    if text.to_uppercase().contains("E+") && matches!(text.parse::<Card>(), Err(CardError::Spreadsheet(_))) {
        return Err(message!(key_became_number, text = text::shorten(text), what));
    }
    Ok((!text.is_empty()).then(|| text.into()))
}

fn is_formula_error(text: &str) -> bool {
    text.starts_with('#')
        && ["#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", UNCALCULATED].contains(&text)
}

/// A free field decides nobody's access, so a value that does not fit is shortened, and stops no import.
fn field_value(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let spaced = words.filter(|_| !is_formula_error(text)).flat_map(|word| " ".chars().chain(word.chars()));
    spaced.skip(1).take(Fields::MAX_LENGTH).collect()
}

fn read_count(column: Column, text: &str) -> Result<Option<u32>, Message> {
    let wrong = || message!(not_a_count, text = text::shorten(text), column);
    (!text.is_empty()).then(|| text::digits(without_decimals(text)).ok_or_else(wrong)).transpose()
}

fn read_flag(column: Column, text: &str) -> Result<Option<bool>, Message> {
    match &*text.to_lowercase() {
        "" => Ok(None),
        "yes" | "y" | "true" | "1" | "x" | "是" | "tak" | "sì" | "si" => Ok(Some(true)),
        "no" | "n" | "false" | "0" | "否" | "nie" => Ok(Some(false)),
        _ => Err(message!(not_yes_or_no, text = text::shorten(text), column)),
    }
}

impl Layout {
    fn cards(cell: &Cell, notation: Option<CardNotation>) -> Result<Vec<Card>, Message> {
        cards::split(&cell.text)
            .into_iter()
            .filter_map(|number| cards::read(number, cell, notation).transpose())
            .collect()
    }

    fn read_cell(
        &self,
        row: &mut Row,
        column: Column,
        notation: Option<CardNotation>,
        cell: &Cell,
    ) -> Result<(), Message> {
        let (change, text) = (&mut row.change, &*cell.text);
        if is_formula_error(text) && column != Column::Field {
            return Err(message!(cell_is_formula_error, column, text));
        }
        match column {
            Column::Id => change.id = read_key(code!(noun_id), without_decimals(text))?.map(Some),
            Column::Card => {
                let cards = Self::cards(cell, notation)?;
                change.cards.get_or_insert_default().extend(cards.iter().map(Card::to_string));
            }
            Column::Ticket => change.ticket = Some(read_key(code!(noun_ticket), text)?),
            // An export has no PINs, so an empty cell must not remove one, and neither does a single 0. The padding
            // restores leading zeros, which spreadsheets drop.
            Column::Pin if !["", "0"].contains(&without_decimals(text)) => {
                change.pin = Some(Some(format!("{:0>4}", without_decimals(text))))
            }
            Column::Pin => {}
            Column::Groups => {
                let names = text.split(SEPARATORS).map(str::trim).filter(|name| !name.is_empty());
                change
                    .groups
                    .get_or_insert_default()
                    .extend(names.map(|name| name.split_whitespace().collect::<Vec<_>>().join(" ")));
            }
            Column::Floors => row.floors = Some(text.into()),
            Column::From => change.valid_from = Some(dates::read_limit(cell, self.order, false)?),
            Column::Until => {
                let ends = [change.valid_until.flatten(), dates::read_limit(cell, self.order, true)?];
                change.valid_until = Some(ends.into_iter().flatten().min_by_key(|until| until.end()));
            }
            Column::Uses => change.uses = Some(read_count(column, text)?),
            Column::Hours => change.hours = Some(read_count(column, text)?),
            Column::Batch => {
                row.batch = Some(text::one_line(code!(noun_batch), text, 120).map_err(|error| error.message)?)
                    .filter(|_| !text.is_empty())
            }
            // An import can block a person, but never unblocks one.
            Column::Blocked | Column::Active
                if read_flag(column, text)? == Some(column == Column::Blocked) =>
            {
                change.blocked = Some(true)
            }
            Column::Blocked | Column::Active => {}
            Column::Lost | Column::Replaced => {
                let reason = if column == Column::Lost { BlockReason::Lost } else { BlockReason::Replaced };
                row.blocks
                    .extend(Self::cards(cell, notation)?.into_iter().map(|card| Block { card, reason }));
            }
            Column::Slot => row.slot = text::digits(text),
            Column::Name | Column::FirstName | Column::Surname | Column::Field | Column::Facility => {}
        }
        Ok(())
    }

    /// Reads a row that has `width` cells. An empty cell may clear a field, but a column beyond `width`
    /// leaves it unchanged.
    fn read_row(&self, line: usize, cells: &[Cell], width: usize) -> Result<Row, Vec<Message>> {
        if cells.len() > self.columns.len() {
            let (found, wanted) = (cells.len(), self.columns.len());
            return Err(vec![message!(row_has_extra_cells, found, wanted)]);
        }
        let (mut row, empty) = (Row { line, ..Row::default() }, Cell::default());
        let read = |(at, &(column, notation)): (usize, &(Option<Column>, _))| {
            self.read_cell(&mut row, column?, notation, cells.get(at).unwrap_or(&empty)).err()
        };
        let problems: Vec<Message> = self.columns.iter().take(width).enumerate().filter_map(read).collect();
        let texts = || {
            self.columns
                .iter()
                .take(width)
                .enumerate()
                .map(|(at, column)| (at, column.0, &*cells.get(at).unwrap_or(&empty).text))
        };
        let part = |column| texts().find(|cell| cell.1 == Some(column)).map(|cell| cell.2);
        row.change.name = names::join([Column::Name, Column::FirstName, Column::Surname].map(part));
        row.fields = texts()
            .filter_map(|(at, _, text)| Some((self.field_names.get(&at)?.clone(), field_value(text))))
            .collect();
        // Programs pad their columns, so a cell with only invisible characters counts as empty.
        row.change.name.iter_mut().filter(|name| text::is_blank(name)).for_each(String::clear);
        row.change.id.take_if(|id| id.as_deref().is_some_and(text::is_blank));
        if problems.is_empty() { Ok(row) } else { Err(problems) }
    }
}

/// Removes comment rows, a final row of totals, and rows that are empty in every column that is read.
fn drop_non_data_rows(sheet: &mut PeopleSheet) {
    let PeopleSheet { rows, columns, reading, .. } = sheet;
    let filled = |cells: &[Cell]| {
        let filled = cells.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty());
        filled
            .filter_map(|(at, _)| columns.get(at).map_or(Some(Column::Card), |column| column.0))
            .filter(|column| *column != Column::Field)
            .collect::<Vec<_>>()
    };
    let last = rows.last().map(|row| row.0);
    rows.retain(|(line, cells)| {
        let (filled, first) = (filled(cells), cells[0].text.to_lowercase());
        let is_remark = cells.len() == 1 && columns.len() > 1 && (first.starts_with("# ") || first == "```");
        let is_sum = Some(*line) == last
            && first.split([' ', ':']).next().is_some_and(|word| ["total", "sum", "count"].contains(&word))
            && !filled.iter().any(|column| matches!(column, Column::Card | Column::Ticket));
        reading.warnings.extend(is_sum.then(|| message!(sum_row_left_out, line)));
        !is_remark && !is_sum && !filled.is_empty()
    });
}

/// Chooses the notation of each card column, and warns about card numbers and tickets that may be misread.
fn choose_notations(sheet: &mut PeopleSheet, options: &Options) {
    let PeopleSheet { rows, columns, reading, .. } = sheet;
    for (at, (column, notation)) in columns.iter_mut().enumerate() {
        let cells = || rows.iter().filter_map(|row| row.1.get(at));
        if *column == Some(Column::Ticket) && cells().any(|cell| cell.is_number) {
            reading.warnings.push(message!(tickets_stored_as_numbers));
        } else if matches!(column, Some(Column::Card | Column::Lost | Column::Replaced)) {
            let numbers = || cells().flat_map(|cell| cards::split(&cell.text));
            let is_guess = options.notation.or(*notation).is_none();
            *notation = options.notation.or(*notation).or_else(|| cards::notation(numbers()));
            reading.notation =
                reading.notation.or(notation
                    .filter(|_| numbers().any(|number| number.bytes().all(|b| b.is_ascii_hexdigit()))));
            let digits = numbers().find(|number| text::digits::<u128>(number).is_some_and(|value| value > 0));
            if let Some(digits) = digits.filter(|_| is_guess && *notation == Some(CardNotation::Hex)) {
                reading.warnings.push(message!(cards_read_as_hex, digits));
            }
            if numbers().any(cards::is_short) {
                reading.warnings.push(message!(cards_have_24_bits));
            }
        }
    }
}

pub(super) fn read(mut sheet: PeopleSheet, options: &Options, matches: &Matches) -> Result<PeopleFile> {
    if sheet.columns.is_empty() {
        header::extract(&mut sheet, matches)?;
    }
    if sheet.columns.iter().any(|column| column.0 == Some(Column::Slot)) {
        vendor::tidy_701client(&mut sheet);
    }
    drop_non_data_rows(&mut sheet);
    for cell in
        sheet.rows.iter_mut().flat_map(|row| &mut row.1).filter(|cell| cell.text.contains(['\'', '=']))
    {
        cell.text = unescape(&cell.text);
    }
    choose_notations(&mut sheet, options);
    let width = |line: &usize| sheet.widths.get(line).copied().unwrap_or(usize::MAX);
    let cells = sheet.rows.iter().flat_map(|row| row.1.iter().zip(&sheet.columns));
    let days = cells
        .filter(|(_, column)| matches!(column.0, Some(Column::From | Column::Until)))
        .map(|(cell, _)| &*cell.text);
    let layout = Layout {
        columns: sheet.columns.clone(),
        field_names: sheet.field_names.clone(),
        order: options.dates.or_else(|| dates::order(days)),
    };
    let mut file = PeopleFile { reading: sheet.reading.clone(), ..PeopleFile::default() };
    let name = |(at, column): (usize, &(Option<Column>, _))| {
        layout
            .field_names
            .get(&at)
            .map(|name| super::field_header(name))
            .or_else(|| Some(column.0?.to_string()))
    };
    file.reading.columns = layout.columns.iter().enumerate().filter_map(name).collect();
    file.reading.rows = sheet.rows.len();
    if let [earlier @ .., (last, _)] = &sheet.rows[..]
        && sheet.lacks_final_newline
        && width(last) < layout.columns.len()
        && earlier.iter().all(|(line, _)| width(line) >= layout.columns.len())
    {
        file.problems.push((*last, message!(file_cut_short)));
    }
    for (line, cells) in &sheet.rows {
        match layout.read_row(*line, cells, width(line)) {
            Ok(row) => file.rows.push(row),
            Err(problems) => file.problems.extend(problems.into_iter().map(|problem| (*line, problem))),
        }
    }
    Ok(file)
}
