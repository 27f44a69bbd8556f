//! An `.xlsx` workbook as rows of cells.

use crate::limits::{MAX_ROW_BYTES, MAX_ROW_CELLS, MAX_ROWS, too_wide};
use crate::{Cell, MAX_COLUMNS, Sheet, UNCALCULATED};
use badgewire_messages::{Error, Result, message};
use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use std::io::{Cursor, Read};

const MAX_UNPACKED: u64 = 256 << 20;
const MAX_SHEETS: usize = 20;

fn too_large() -> Error {
    Error::too_large(message!(table_too_large_unpacked, mebibytes = MAX_UNPACKED >> 20))
}

fn unreadable(error: impl std::fmt::Display) -> Error {
    Error::invalid(message!(workbook_unreadable, error))
}

/// Measures a part of the zip file by unpacking it. Also refuses XML with a huge text node, which the workbook reader
/// would copy several times.
fn unpacked_size(mut part: impl Read) -> Result<u64> {
    let (mut chunk, mut size, mut is_xml) = (Vec::new(), 0, None);
    loop {
        chunk.clear();
        size += part.by_ref().take(MAX_ROW_BYTES as u64).read_to_end(&mut chunk).map_err(unreadable)? as u64;
        if chunk.len() < MAX_ROW_BYTES {
            return Ok(size);
        }
        if *is_xml.get_or_insert(chunk[..4].contains(&b'<')) && !chunk.contains(&b'<') {
            return Err(too_wide(message!(place_workbook_row)));
        }
    }
}

/// Refuses a workbook that unpacks to too many bytes. It is really unpacked, because the sizes that a
/// zip file states can be false.
fn check_size(bytes: &[u8]) -> Result<()> {
    let (mut archive, mut room) =
        (zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?, MAX_UNPACKED);
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let size = match part.size() {
            stated if stated > room => stated,
            _ => unpacked_size(part.take(room + 1))?,
        };
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// Converts a value to text. A number that has lost digits is written as `1.2E+15`, as in a CSV file, so that the same
/// checks find it.
fn cell(value: &DataRef<'_>) -> Cell {
    let number = |text| Cell { text, is_number: true };
    match value {
        DataRef::Int(value) => number(value.to_string()),
        DataRef::Float(value) if value.abs() >= 1e15 => number(format!("{value:E}").replace('E', "E+")),
        DataRef::Float(value) => number(value.to_string()),
        DataRef::DateTime(value) if value.is_duration() || !(1.0..3e6).contains(&value.as_f64()) => {
            let seconds = (value.as_f64() * 86_400.0).round() as u64;
            number(format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60))
        }
        DataRef::DateTime(value) => {
            let (year, month, day, hour, minute, second, _) = value.to_ymd_hms_milli();
            let second = if second > 0 { format!(":{second:02}") } else { String::new() };
            number(format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}{second}"))
        }
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.as_str().into()
        }
        DataRef::SharedString(text) => (*text).into(),
        DataRef::Bool(value) => value.to_string().as_str().into(),
        DataRef::Error(error) => error.to_string().as_str().into(),
        DataRef::Empty => Cell::default(),
    }
}

fn read_sheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Result<Sheet> {
    let merged = workbook.merge_cells_by_sheet_name(name).map_err(unreadable)?;
    let mut cells = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let (mut sheet, mut line, mut row, mut text) = (Sheet::new("xlsx"), 0, Vec::new(), 0);
    while let Some(found) = cells.next_cell_with_formula().map_err(unreadable)? {
        let (at, column) = found.pos;
        if at as usize + 1 != line {
            sheet.push(std::mem::replace(&mut line, at as usize + 1), row.drain(..))?;
        }
        if column as usize >= MAX_ROW_CELLS {
            return Err(too_wide(message!(place_row, row = line)));
        }
        if (column as usize) < MAX_COLUMNS {
            row.resize(row.len().max(column as usize + 1), Cell::default());
            row[column as usize] = match (&found.value, &found.formula) {
                (DataRef::Empty, Some(_)) => UNCALCULATED.into(),
                (value, _) => cell(value),
            };
            // Many cells can share one long text, so the total is limited here too.
            text += row[column as usize].text.len() as u64;
            if text > MAX_UNPACKED {
                return Err(too_large());
            }
        }
    }
    sheet.push(line, row)?;
    // A cell that is merged over several rows applies to each of them.
    for region in merged.iter().take(MAX_ROWS).filter(|region| (region.start.1 as usize) < MAX_COLUMNS) {
        let [first, end] = [region.start.0, region.end.0.saturating_add(1)]
            .map(|at| sheet.rows.partition_point(|row| row.0 <= at as usize));
        let column = region.start.1 as usize;
        let Some([(line, top), below @ ..]) = sheet.rows.get_mut(first..end) else { continue };
        let Some(value) = top.get(column).filter(|_| *line == region.start.0 as usize + 1) else { continue };
        for (_, cells) in below {
            cells.resize(cells.len().max(column + 1), Cell::default());
            cells[column] = value.clone();
            text += (value.text.len() + size_of::<Cell>() * cells.len()) as u64;
            if text > MAX_UNPACKED {
                return Err(too_large());
            }
        }
    }
    Ok(sheet)
}

/// The first visible sheet that has a header.
pub(crate) fn read(bytes: &[u8], has_header: impl Fn(&Sheet) -> bool) -> Result<Sheet> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let visible = workbook.sheets_metadata().iter().filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = visible.take(MAX_SHEETS).map(|sheet| sheet.name.clone()).collect();
    let mut first = None;
    for name in &names {
        let mut sheet = read_sheet(&mut workbook, name)?;
        if has_header(&sheet) {
            let others = (names.len() > 1).then(|| message!(one_sheet_read, count = names.len(), name));
            sheet.warnings.extend(others);
            return Ok(sheet);
        }
        first.get_or_insert(sheet);
    }
    Ok(first.unwrap_or_default())
}
