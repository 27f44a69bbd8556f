//! The exports of Soyal's 701Client and Roger's PR Master.

use super::CardNotation;
use super::header::{self, Column};
use super::sheet::PeopleSheet;
use badgewire_messages::{Result, message};
use badgewire_sheets::{Cell, Encoding, MAX_COLUMNS, Sheet, bad_rows, with_separator};

pub(super) const PR_MASTER: &str = "pr_master";

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let end = if text.contains('\n') { '\n' } else { '\r' };
    (1..)
        .zip(text.split(end))
        .filter(|(_, line)| !line.trim_matches(|c: char| c.is_whitespace() || c == '\x1A').is_empty())
}

pub(super) fn is_701client(text: &str) -> bool {
    lines(text).next().is_some_and(|(_, header)| {
        let mut names = header.split(';').map(str::trim);
        names.next().is_some_and(|name| name.eq_ignore_ascii_case("addres"))
            && names.any(|name| name.eq_ignore_ascii_case("card #"))
    })
}

/// Splits a line at each `;`. 701Client quotes nothing, so only the column widths in the header show whether a `;` is
/// part of a name or separates two columns.
fn split_fixed(line: &str, header: &[&str], encoding: &'static Encoding) -> Vec<String> {
    let mut extra_separators = line.split(';').count().saturating_sub(header.len());
    let mut cells: Vec<String> = Vec::new();
    for piece in line.split(';').take(MAX_COLUMNS) {
        let width = header.get(cells.len().wrapping_sub(1)).map_or(0, |name| name.len());
        match cells.last_mut() {
            Some(last) if extra_separators > 0 && encoding.encode(last).0.len() < width => {
                extra_separators -= 1;
                *last += &format!(";{piece}");
            }
            _ => cells.push(piece.into()),
        }
    }
    cells
}

pub(super) fn read_701client(text: &str, encoding: &'static Encoding) -> Result<Sheet> {
    let header: Vec<&str> = lines(text).next().map_or(Vec::new(), |(_, header)| header.split(';').collect());
    let (mut sheet, mut problems) = (Sheet::new("701client"), Vec::new());
    for (number, line) in lines(text) {
        let cells = split_fixed(line, &header, encoding);
        if cells.len() != header.len() {
            problems.push((number, message!(wrong_column_count, count = cells.len(), wanted = header.len())));
        }
        sheet.push(number, cells.iter().map(|cell| cell.as_str().into()))?;
    }
    if problems.is_empty() { Ok(sheet) } else { Err(bad_rows(problems)) }
}

/// Removes the unused slots, and clears the dates that mean "no limit". This also works on a file that a spreadsheet
/// has saved again.
pub(super) fn tidy_701client(sheet: &mut PeopleSheet) {
    let mut has_unclear_expiry = false;
    sheet.rows.retain_mut(|(_, cells)| {
        let (mut is_used, mut has_letter) = (false, false);
        for (cell, (column, _)) in cells.iter_mut().zip(&sheet.columns) {
            let date = cell.text.trim_end_matches(char::is_alphabetic);
            match (column, date) {
                (Some(Column::From), "20000101") | (Some(Column::Until), "20990101") => cell.text.clear(),
                (Some(Column::Until), _) => (has_letter, cell.text) = (cell.text.ends_with('N'), date.into()),
                // A user without a PIN has zeros.
                (Some(Column::Pin), _) if !cell.text.contains(|c| c != '0') => cell.text.clear(),
                (Some(Column::Name), _) => is_used |= !cell.text.is_empty(),
                (Some(Column::Card), _) => is_used |= cell.text.contains(|c| !matches!(c, '0' | ':')),
                _ => {}
            }
        }
        has_unclear_expiry |= is_used && has_letter;
        is_used
    });
    if has_unclear_expiry {
        sheet.reading.warnings.push(message!(expiry_marked_n));
    }
    sheet.reading.format = "701client".into();
}

/// Recognises PR Master's export, which has no header, by its two columns of `True` and `False`. Returns the separator
/// and the line number of the first user.
fn pr_master_start(text: &str) -> Option<(u8, usize)> {
    let is_user = |line: &str, separator| {
        let row = with_separator(line, separator, "").ok().and_then(|mut sheet| sheet.rows.pop());
        let is_flag = |cell: &Cell| ["true", "false"].contains(&&*cell.text.to_lowercase());
        row.is_some_and(|(_, cells)| cells.get(8..10).is_some_and(|flags| flags.iter().all(is_flag)))
    };
    let has_header = |line: &str| {
        line.split([',', ';', '\t'])
            .any(|name| header::column_named(name.trim_matches('"')) == Some(Column::Card))
    };
    let mut early = lines(text).take(5).take_while(|(_, line)| line.len() < 4096 && !has_header(line));
    early.find_map(|(number, line)| {
        Some(([b',', b';', b'\t'].into_iter().find(|&separator| is_user(line, separator))?, number))
    })
}

pub(super) fn is_pr_master(text: &str) -> bool {
    pr_master_start(text).is_some()
}

pub(super) fn read_pr_master(text: &str) -> Result<Sheet> {
    let (separator, first) = pr_master_start(text).unwrap_or((b',', 1));
    let mut sheet = with_separator(text, separator, PR_MASTER)?;
    // Above the first recognised user, a row of at most three cells is a title, and is dropped.
    sheet.rows.retain(|(line, cells)| *line >= first || cells.len() > 3);
    let wrong_width = |(line, cells): &(usize, Vec<Cell>)| {
        let count = cells.len();
        (!(10..=15).contains(&count)).then(|| (*line, message!(wrong_pr_master_column_count, count)))
    };
    let problems: Vec<_> = sheet.rows.iter().filter_map(wrong_width).collect();
    if !problems.is_empty() {
        return Err(bad_rows(problems));
    }
    let pins = sheet.rows.iter().filter(|(_, cells)| !cells[5].text.is_empty()).count();
    if pins > 0 {
        sheet.warnings.push(message!(pins_encrypted, pins));
    }
    // The last column is optional, so a short last row does not mean that the file is cut short.
    sheet.lacks_final_newline = false;
    Ok(sheet)
}

pub(super) fn set_pr_master_columns(sheet: &mut PeopleSheet) {
    use Column::{Active, Card, FirstName, Id, Surname};
    let mut columns = vec![
        None,
        Some(FirstName),
        Some(Surname),
        Some(Id),
        Some(Card),
        None,
        None,
        None,
        None,
        Some(Active),
    ];
    columns.resize(15, None);
    sheet.columns = columns.into_iter().map(|column| (column, Some(CardNotation::Hex))).collect();
    sheet.reading.ignored_columns =
        ["user ID", "PIN", "type", "group number", "exit right", "photo", "comments"].map(Into::into).into();
}
