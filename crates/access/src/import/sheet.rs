//! Text files as rows of cells.

use super::header::Column;
use super::{
    CardNotation, MAX_ROW_BYTES, MAX_ROW_CELLS, MOST_ROWS, Options, Reading, too_large, too_wide, vendor,
};
use crate::{Error, Result, text};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::collections::HashMap;

pub(super) const MOST_COLUMNS: usize = 200;
const MOST_CELLS: usize = 12_000_000;
/// The header is looked for in this many rows.
pub(super) const TITLE_ROWS: usize = 50;
/// Stands for a formula whose value was never saved.
pub(super) const UNCALCULATED: &str = "#NO-VALUE";
/// A record of 701Client's `.usr` file.
const USR_RECORD: usize = 328;

#[derive(Debug, Clone, Default)]
pub(super) struct Cell {
    pub text: String,
    /// A workbook holds it as a number, so its spelling is gone.
    pub is_number: bool,
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        let is_blank = |c: char| {
            c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\x1A')
        };
        Self { text: text.trim_matches(is_blank).into(), is_number: false }
    }
}

#[derive(Debug, Default)]
pub(super) struct Sheet {
    pub reading: Reading,
    /// Each with its number as a spreadsheet shows it. None is empty.
    pub rows: Vec<(usize, Vec<Cell>)>,
    /// Empty until the header is found.
    pub columns: Vec<(Option<Column>, Option<CardNotation>)>,
    /// How many cells each row of a text file has, empty ones included.
    pub widths: HashMap<usize, usize>,
    /// Its last line has no end.
    pub is_unfinished: bool,
    cells: usize,
}

impl Sheet {
    pub fn new(format: &str) -> Self {
        Self { reading: Reading { format: format.into(), ..Reading::default() }, ..Self::default() }
    }

    pub fn push(&mut self, line: usize, cells: impl IntoIterator<Item = Cell>) -> Result<()> {
        let mut cells: Vec<Cell> = cells.into_iter().take(MOST_COLUMNS).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1));
        self.cells += cells.len();
        if !cells.is_empty() {
            cells.shrink_to_fit();
            self.rows.push((line, cells));
        }
        match (self.rows.len() > MOST_ROWS + 1, self.cells > MOST_CELLS) {
            (true, _) => Err(too_large(format!("{MOST_ROWS} rows"))),
            (_, true) => Err(too_large(format!("{MOST_CELLS} cells"))),
            _ => Ok(()),
        }
    }
}

/// Text in the encoding that is named, marked, or else most likely. `country` tips a close guess.
pub fn decode(
    bytes: &[u8],
    named: Option<&str>,
    country: Option<&str>,
) -> Result<(String, &'static Encoding)> {
    let zeros = |first: usize| bytes.iter().take(400).skip(first).step_by(2).filter(|&&b| b == 0).count();
    let label = |name: &str| {
        let name = name
            .to_lowercase()
            .replace("cp950", "big5")
            .replace("cp936", "gbk")
            .replace("utf-8-sig", "utf-8");
        Encoding::for_label_no_replacement(name.as_bytes())
    };
    let encoding = match (Encoding::for_bom(bytes), named) {
        (Some((marked, _)), _) => marked,
        (None, Some(name)) => {
            label(name).ok_or_else(|| text::not(name, "an encoding such as utf-8, big5 or windows-1250"))?
        }
        _ if zeros(0) == 0 && zeros(1) > 2 => UTF_16LE,
        _ if zeros(1) == 0 && zeros(0) > 2 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let lines = bytes.split_inclusive(|&b| b == b'\n').filter(|line| !line.is_ascii());
            lines.take(2000).for_each(|line| _ = detector.feed(&line[..line.len().min(4096)], false));
            detector.guess(country.map(str::as_bytes), Utf8Detection::Deny)
        }
    };
    let (text, _, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        let line = 1 + text.chars().take_while(|&c| c != '\u{FFFD}').filter(|&c| c == '\n').count();
        return Err(Error::invalid(format!("line {line} of the file is not valid {}", encoding.name()))
            .with_hint("save the file as UTF-8, or name its encoding, as in --encoding windows-1250"));
    }
    Ok((text.into_owned(), encoding))
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = csv::StringRecord> {
    let mut builder = csv::ReaderBuilder::new();
    // With rows of any length allowed, text in memory cannot fail.
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
        .into_records()
        .flatten()
}

/// The one under which most of some early row are names of columns. A lone column gets a tab.
fn separator(text: &str, is_column: fn(&str) -> bool) -> u8 {
    // The rows have not been checked yet, so one of them could be as long as the file.
    let text = (0..=text.len().min(MAX_ROW_BYTES)).rev().find_map(|end| text.get(..end)).unwrap_or_default();
    let score = |&separator: &u8| {
        let known = |record: csv::StringRecord| {
            record.iter().take(MOST_COLUMNS).filter(|cell| is_column(cell)).count()
        };
        records(text, separator).take(TITLE_ROWS).map(known).max()
    };
    [b'|', b';', b',', b'\t'].into_iter().max_by_key(score).unwrap_or(b',')
}

/// Refuses a line without end before the file is decoded, and so before it is copied.
fn check_line_length(bytes: &[u8]) -> Result<()> {
    let is_one_line = |chunk: &[u8]| !chunk.contains(&b'\n') && !chunk.contains(&b'\r');
    match bytes.chunks_exact(MAX_ROW_BYTES).position(is_one_line) {
        Some(chunk) => Err(too_wide(&row_after(&bytes[..chunk * MAX_ROW_BYTES]))),
        None => Ok(()),
    }
}

fn row_after(earlier: &[u8]) -> String {
    let [feeds, returns] = [b'\n', b'\r'].map(|end| earlier.iter().filter(|&&byte| byte == end).count());
    format!("row {}", 1 + feeds.max(returns))
}

/// Takes out spaces between a separator and a quote, which would make the quotes part of the cell.
/// Refuses a row with too many cells, for each of which the CSV reader would take memory.
fn prepare(text: &str, separator: char) -> Result<String> {
    let (mut clean, mut is_quoted, mut cell_start) = (String::with_capacity(text.len() + 8), false, Some(0));
    let (mut row_start, mut cells) = (0, 1);
    for character in text.trim_start_matches('\u{FEFF}').chars() {
        match (character, cell_start) {
            ('"', Some(start)) if !is_quoted => {
                clean.truncate(start.max(clean.trim_end_matches(' ').len()));
                is_quoted = true;
            }
            ('"', _) if is_quoted => (is_quoted, cell_start) = (false, Some(clean.len() + 1)),
            _ if is_quoted => {}
            ('\n' | '\r', _) => (cell_start, row_start, cells) = (Some(clean.len() + 1), clean.len() + 1, 1),
            _ if character == separator && cells == MAX_ROW_CELLS => {
                return Err(too_wide(&row_after(&clean.as_bytes()[..row_start])));
            }
            _ if character == separator => (cell_start, cells) = (Some(clean.len() + 1), cells + 1),
            (' ', _) => {}
            _ => cell_start = None,
        }
        clean.push(character);
    }
    Ok(clean)
}

pub(super) fn delimited(text: &str, separator: u8, format: &str) -> Result<Sheet> {
    const END: &str = "\0";
    let is_unfinished = !text.ends_with(['\n', '\r']);
    let text = prepare(text, separator.into())? + "\n" + END;
    let (mut sheet, mut line, mut counted) = (Sheet { is_unfinished, ..Sheet::new(format) }, 1, 0);
    let bytes = text.as_bytes();
    for record in records(&text, separator) {
        let start = record.position().map_or(counted, |position| position.byte() as usize);
        let start = start + bytes[start..].iter().take_while(|b| b"\r\n".contains(b)).count();
        line += (counted..start)
            .filter(|&at| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes[at + 1] != b'\n')
            .count();
        counted = start;
        if &record[0] == END {
            return Ok(sheet);
        }
        // A line within a cell that is as wide as a row is one, between two stray quotes.
        let is_row = |part: &str| part.bytes().filter(|&b| b == separator).count() + 1 >= record.len().max(2);
        if record.iter().any(|cell| !cell.ends_with(END) && cell.split(['\n', '\r']).skip(1).any(is_row)) {
            return Err(super::bad_rows(vec![(
                line,
                "a stray quote joins it with the rows after it; remove the quote".into(),
            )]));
        }
        sheet.push(line, record.iter().map(Cell::from))?;
        if sheet.rows.last().is_some_and(|row| row.0 == line) {
            sheet.widths.insert(line, record.len());
        }
    }
    Err(super::bad_rows(vec![(line, "a quote is opened and never closed; close it".into())]))
}

pub(super) fn read(bytes: &[u8], options: &Options, is_column: fn(&str) -> bool) -> Result<Sheet> {
    let binary = || {
        if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            Error::invalid("this is an old .xls workbook, or one with a password")
                .with_hint("save it as .xlsx or CSV")
        } else if bytes.len().is_multiple_of(USR_RECORD) {
            Error::invalid("this looks like 701Client's binary .usr file")
                .with_hint("have 701Client export the users as text, and import that UserCard.txt")
        } else {
            Error::invalid("this is not a text file or an .xlsx workbook")
                .with_hint("save the list as CSV or .xlsx")
        }
    };
    check_line_length(bytes).map_err(|error| if bytes.contains(&0) { binary() } else { error })?;
    let is_pr_master = vendor::is_pr_master(&String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]));
    let (text, encoding) = match decode(bytes, options.encoding.as_deref(), is_pr_master.then_some("pl")) {
        Ok((text, _)) if text.contains('\0') => return Err(binary()),
        Err(_) if bytes.contains(&0) => return Err(binary()),
        result => result?,
    };
    let mut sheet = if vendor::is_701client(&text) {
        vendor::read_701client(&text, encoding)?
    } else if vendor::is_pr_master(&text) {
        vendor::read_pr_master(&text)?
    } else {
        delimited(&text, separator(&text, is_column), "csv")?
    };
    sheet.reading.encoding = Some(encoding.name().into());
    if options.encoding.is_none() && ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding) {
        let warning =
            format!("the encoding {} is a guess; if names look wrong, give the right one", encoding.name());
        sheet.reading.warnings.push(warning);
    }
    Ok(sheet)
}
