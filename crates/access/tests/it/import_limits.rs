//! Files that are far too wide, or wrong in every row.

use crate::*;
use badgewire_access::import::{self, Merged, Options};
use std::io::{Cursor, Read, Write};

fn try_import(bytes: impl AsRef<[u8]>) -> Result<Merged> {
    site().import(
        import::read(bytes.as_ref(), &Options::default())?,
        &Options::default(),
        Timestamp::UNIX_EPOCH,
    )
}

/// A workbook with a header, and then this row of XML.
fn workbook(row: &str) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "card").unwrap();
    let mut plain = zip::ZipArchive::new(Cursor::new(workbook.save_to_buffer().unwrap())).unwrap();
    let mut changed = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for index in 0..plain.len() {
        let (mut part, mut text) = (plain.by_index(index).unwrap(), String::new());
        part.read_to_string(&mut text).unwrap();
        changed.start_file(part.name().unwrap(), options).unwrap();
        let text = text.replace("</sheetData>", &format!("<row>{row}</row></sheetData>"));
        changed.write_all(text.as_bytes()).unwrap();
    }
    changed.finish().unwrap().into_inner()
}

#[test]
fn all_of_20_000_rows_with_one_card_are_counted_and_the_first_are_listed() {
    let rows: String = (0..20_000).map(|number| format!("P{number},7\n")).collect();
    let error = try_import(format!("name,card\n{rows}")).unwrap_err();
    assert!(error.in_full().english().contains("19999 rows are wrong; only the first 100"), "{error}");
    assert_eq!(error.details.len(), 100);
    assert!(error.details[0].english().starts_with("row 3: "));
    assert!(error.details[99].english().starts_with("row 102: "));
}

#[test]
fn rows_that_repeat_one_person_do_not_pile_up_cards() {
    assert_eq!(try_import(format!("name,card\n{}", "Ann,7\n".repeat(100))).unwrap().added, 1);
    let rows: String = (1..=33).map(|card| format!("A,{card}\n")).collect();
    assert!(
        try_import(format!("id,card\n{rows}")).unwrap_err().details[0]
            .english()
            .contains("more than 32 cards")
    );
}

#[test]
fn a_row_may_be_as_wide_as_a_spreadsheet_and_no_wider() {
    let csv = |cells: usize| format!("name,card\nAnn,7{}\n", ",".repeat(cells - 2)).into_bytes();
    let xlsx = |cells: usize| workbook(&format!("<c><v>7</v></c>{}", "<c/>".repeat(cells - 1)));
    assert_eq!([csv(16_384), xlsx(16_384)].map(|file| try_import(file).unwrap().added), [1, 1]);
    let long = ",".repeat(3 << 20);
    for (file, row) in [
        (csv(16_385), "row 2"),
        (xlsx(16_385), "row 2"),
        (format!("name,card\r\n\r\n{}", "\"\n\",".repeat(20_000)).into(), "row 3"),
        (format!("Addres;Card #{}", long.replace(',', ";")).into(), "row 1"),
        (workbook(&format!("<c t=\"inlineStr\"><is><t>{long}</t></is></c>")), "a row of the workbook"),
    ] {
        assert_eq!(
            try_import(file).unwrap_err().message.english(),
            format!("{row} has more than 16384 columns or 1 MiB")
        );
    }
}
