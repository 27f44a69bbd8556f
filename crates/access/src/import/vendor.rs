//! The exports of Soyal's 701Client and Roger's PR Master.

use super::columns::{self, Column};
use super::sheet::{self, Cell, Sheet};
use super::{CardNotation, bad_rows};
use crate::{Result, text};
use encoding_rs::Encoding;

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

/// Nothing is quoted, so only the widths tell a `;` in a name from one between columns.
fn split_fixed(line: &str, header: &[&str], encoding: &'static Encoding) -> Vec<String> {
    let mut spare = line.split(';').count().saturating_sub(header.len());
    let mut cells: Vec<String> = Vec::new();
    for piece in line.split(';').take(sheet::MOST_COLUMNS) {
        let width = header.get(cells.len().wrapping_sub(1)).map_or(0, |name| name.len());
        match cells.last_mut() {
            Some(last) if spare > 0 && encoding.encode(last).0.len() < width => {
                spare -= 1;
                *last += &format!(";{piece}");
            }
            _ => cells.push(piece.into()),
        }
    }
    cells
}

pub(super) fn read_701client(text: &str, encoding: &'static Encoding) -> Result<Sheet> {
    let (mut sheet, mut lines) = (Sheet::new("701client"), lines(text));
    let header: Vec<&str> = lines.next().map_or(Vec::new(), |(_, header)| header.split(';').collect());
    // Its groups are numbers of door groups, which mean nothing without the controllers.
    let columns: Vec<_> =
        header.iter().map(|name| columns::named(name).filter(|&column| column != Column::Groups)).collect();
    let ignored = header.iter().zip(&columns).filter(|(_, column)| column.is_none());
    sheet.reading.ignored_columns = ignored.map(|(name, _)| name.trim().into()).collect();
    let (mut problems, mut has_unclear_expiry) = (Vec::new(), false);
    for (number, line) in lines {
        let mut cells: Vec<Cell> =
            split_fixed(line, &header, encoding).iter().map(|cell| cell.as_str().into()).collect();
        if cells.len() != header.len() {
            problems.push((
                number,
                format!("it has {} columns, not {}; export the file again", cells.len(), header.len()),
            ));
        }
        let (mut is_used, mut has_letter) = (false, false);
        for (cell, column) in cells.iter_mut().zip(&columns) {
            let date = cell.text.trim_end_matches(char::is_alphabetic);
            match (column, date) {
                (Some(Column::From), "20000101") | (Some(Column::Until), "20990101") => cell.text.clear(),
                (Some(Column::Until), _) => (has_letter, cell.text) = (cell.text.ends_with('N'), date.into()),
                (Some(Column::Name), _) => is_used |= !cell.text.is_empty(),
                (Some(Column::Card), _) => is_used |= cell.text.contains(|c| !matches!(c, '0' | ':')),
                _ => {}
            }
        }
        if is_used {
            has_unclear_expiry |= has_letter;
            sheet.push(number, cells)?;
        }
    }
    if has_unclear_expiry {
        let warning = "expiry dates marked N are enforced here, though 701Client may not have enforced them";
        sheet.reading.warnings.push(warning.into());
    }
    sheet.columns = Some(columns);
    if problems.is_empty() { Ok(sheet) } else { Err(bad_rows(problems)) }
}

/// It has no header, so it is known by its two columns of `True` and `False`.
fn pr_master_separator(text: &str) -> Option<u8> {
    let first: String = lines(text).next()?.1.chars().take(4096).collect();
    [b',', b';', b'\t'].into_iter().find(|&separator| {
        let row = sheet::delimited(&first, separator, "").ok().and_then(|mut sheet| sheet.rows.pop());
        let is_flag = |cell: &Cell| ["true", "false"].contains(&&*cell.text.to_lowercase());
        row.is_some_and(|(_, cells)| {
            cells.get(8..10).is_some_and(|flags| flags.iter().all(is_flag))
                && text::digits::<u16>(&cells[0].text).is_some()
        })
    })
}

pub(super) fn is_pr_master(text: &str) -> bool {
    pr_master_separator(text).is_some()
}

pub(super) fn read_pr_master(text: &str) -> Result<Sheet> {
    use Column::{Active, Card, FirstName, Id, Surname};
    let mut sheet = sheet::delimited(text, pr_master_separator(text).unwrap_or(b','), "pr_master")?;
    let misfit = |(line, cells): &(usize, Vec<Cell>)| {
        let count = cells.len();
        (!(10..=15).contains(&count))
            .then(|| (*line, format!("it has {count} columns, not 14 or 15; quote cells that hold a comma")))
    };
    let problems: Vec<_> = sheet.rows.iter().filter_map(misfit).collect();
    if !problems.is_empty() {
        return Err(bad_rows(problems));
    }
    let pins = sheet.rows.iter().filter(|(_, cells)| !cells[5].text.is_empty()).count();
    if pins > 0 {
        sheet
            .reading
            .warnings
            .push(format!("PR Master encrypts PINs, so {pins} of these people need theirs set again"));
    }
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
    sheet.columns = Some(columns);
    sheet.reading.notation = Some(CardNotation::Hex);
    sheet.reading.ignored_columns =
        ["user ID", "PIN", "type", "group number", "exit right", "photo", "comments"].map(Into::into).into();
    Ok(sheet)
}
