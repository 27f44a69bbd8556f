use crate::*;
use badgewire_access::import::{CardNotation, DateOrder, Merged, Options};

pub const NOW: &str = "2026-12-15T11:00:00Z";

pub fn try_import(site: &mut Site, bytes: impl AsRef<[u8]>, options: &Options) -> Result<Merged> {
    let mut edited = site.clone();
    let merged = edited.import(
        badgewire_access::import::read(bytes.as_ref(), options)?,
        options,
        NOW.parse().unwrap(),
    )?;
    *site = edited;
    Ok(merged)
}

#[track_caller]
pub fn import(site: &mut Site, bytes: impl AsRef<[u8]>) -> [usize; 3] {
    let merged = try_import(site, bytes, &Options::default()).unwrap();
    [merged.added, merged.changed, merged.unchanged]
}

#[track_caller]
pub fn read(bytes: impl AsRef<[u8]>) -> Vec<Person> {
    let mut site = site();
    import(&mut site, bytes);
    people(&site)
}

pub fn people(site: &Site) -> Vec<Person> {
    site.people.iter().map(|person| Person::clone(person)).collect()
}

pub fn cards(people: &[Person]) -> Vec<String> {
    people.iter().flat_map(|person| &person.cards).map(ToString::to_string).collect()
}

#[track_caller]
pub fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let error = try_import(&mut site(), bytes, &Options::default()).unwrap_err();
    format!(
        "{}\n{}",
        error.in_full(),
        error.details.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
    )
}

pub fn exported(site: &Site) -> String {
    export::Export::new(site).lines().collect()
}

const CLEAN: &str = "id,name,card,pin,groups,valid_until\n7,Zażółć Gęślą,0036586500,0119,all,2027-12-31\n8,Łukasz Świątek,0071428683,,,\n";

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = read(CLEAN);
    assert_eq!(
        (cards(&clean), clean[0].pin, &*clean[0].name),
        (vec!["0x022E4404".into(), "0x0441EA4B".to_owned()], Pin::new(119), "Zażółć Gęślą")
    );
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let saved: [Vec<u8>; 12] = [
        format!("\u{FEFF}{}", CLEAN.replace(',', ";").replace('\n', "\r\n")).into(),
        format!("sep=|\n{}", CLEAN.replace(',', "|")).into(),
        utf16(&format!("\u{FEFF}{}", CLEAN.replace(',', "\t"))),
        utf16(CLEAN),
        encoding_rs::WINDOWS_1250.encode(CLEAN).0.into(),
        format!(
            "Card list, March\n\n{},,,,,\n\n",
            CLEAN.replace("id,name,card,pin,groups,valid_until", "ID, Name ,Card No.,PIN,Groups,Valid Until")
        )
        .into(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace(",Zażółć Gęślą,", ", \"Zażółć\u{A0}Gęślą\",").into(),
        CLEAN.replace("0036586500,0119", "36586500,119").into(),
        CLEAN.replace("0036586500,0119", "=\"0036586500\",119.0").into(),
        CLEAN.replace("2027-12-31", "31.12.2027").into(),
        CLEAN.replace("2027-12-31", "12/31/27 0:00").into(),
    ];
    saved.iter().for_each(|bytes| assert_eq!(read(bytes), clean, "{}", String::from_utf8_lossy(bytes)));
}

#[test]
fn the_notation_of_bare_digits_is_chosen_for_the_whole_column() {
    assert_eq!(cards(&read("card\n00123456\n")), ["0x0001E240"]);
    assert_eq!(cards(&read("card\n00123456\n022E4404\n")), ["0x00123456", "0x022E4404"]);
    assert_eq!(cards(&read("card\n00558:17412\n046,17412\n00000:00000\n")), ["0x022E4404", "0x002E4404"]);
    assert_eq!(cards(&read("Card (decimal),Card (reversed hex)\n0071428683,4BEA4104\n")), ["0x0441EA4B"]);
    assert!(
        refusal("card\n0036586500\n0071428683\n00714286B4\n")
            .contains("row 2: card \"0036586500\" could be hex or decimal")
    );
    let mut site = site();
    try_import(
        &mut site,
        "card\n0071577090\n",
        &Options { notation: Some(CardNotation::ReversedDecimal), ..Options::default() },
    )
    .unwrap();
    assert_eq!(cards(&people(&site)), ["0x022E4404"]);
}

#[test]
fn every_bad_row_is_named_with_its_fix_and_nothing_is_imported() {
    let rows = [
        ("1.23E+06,,,", "load the column as Text"),
        ("558:12:00,,,", "a time of day"),
        ("46.17412,,,", "a decimal fraction"),
        ("1234567890123450000,,,", "after its 15th digit"),
        ("1,12x4,,", "4 to 8 digits"),
        ("2,,staf,", "--create-groups"),
        ("3,,,01/02/2027", "--dates dmy"),
        ("4,,,2027-02-30", "as in 2027-12-31"),
        ("5,,,,surplus", "quote any cell"),
    ];
    let found =
        refusal(format!("card,pin,groups,valid_until\n9,,all,\n\n{}\n", rows.map(|row| row.0).join("\n")));
    for (line, (_, fix)) in (4..).zip(rows) {
        assert!(
            found
                .lines()
                .any(|problem| problem.starts_with(&format!("row {line}: ")) && problem.contains(fix)),
            "{fix} in {found}"
        );
    }
    assert!(found.contains("9 rows are wrong"));
    assert!(!found.contains("12x4"));
    let clash = "row 3: it conflicts with row 2: A and B have the same card";
    assert!(refusal("name,card\nA,1\nB,1\n").contains(clash));
    assert!(refusal("card,name\n1,\"A\n2,B\n").contains("row 2: a quote is opened"));
    assert!(refusal("name,floor\nA,1\n").contains("id, card, ticket or pin"));
    assert!(refusal([0, 1, 0, 0].repeat(328)).contains("UserCard.txt"));
    assert!(refusal(vec![b'1'; badgewire_sheets::MAX_BYTES + 1]).contains("64 MiB"));
}

#[test]
fn a_named_order_settles_dates() {
    for (dates, day) in [(DateOrder::DayFirst, "2027-02-01"), (DateOrder::MonthFirst, "2027-01-02")] {
        let mut site = site();
        try_import(
            &mut site,
            "card,valid_from\n1,01/02/2027\n",
            &Options { dates: Some(dates), ..Options::default() },
        )
        .unwrap();
        assert_eq!(people(&site)[0].valid_from, day.parse().ok());
    }
}

#[test]
fn a_repeat_changes_nothing_whatever_the_rows_are_known_by() {
    let file = "id,name,card,ticket,pin\n1,A,1,,\n1,A,2,,\n,B,3,,\n,B,4,,\n,,,007,\n,C,,,1111\n,C,,,2222\n,,,,3333\n,,,,4444\n,D,,,\n";
    let mut site = site();
    assert_eq!([import(&mut site, file), import(&mut site, file)], [[9, 0, 0], [0, 0, 9]]);
    assert_eq!(import(&mut site, "id,name,card\n1,Renamed,2\n"), [0, 1, 0]);
    assert_eq!(cards(&people(&site)[..1]), ["0x00000002"]);
}

#[test]
fn no_import_lifts_a_block_or_takes_a_pin_away() {
    let mut site = site();
    import(&mut site, CLEAN);
    site.block_card(from(json!({"card": "0036586500"}))).unwrap();
    site.change_person(Some(2), from(json!({"blocked": true}))).unwrap();
    let before = people(&site);
    assert_eq!(
        import(&mut site, "id,card,pin,blocked,active,lost\n7,0036586500,,no,yes,\n8,0071428683,,no,yes,\n"),
        [0, 0, 2]
    );
    site.people_mut().remove(1);
    import(&mut site, CLEAN);
    assert!(site.rules.block_on(before[0].cards[0]).is_some());
    assert!(site.person(2).unwrap().blocked);
}

#[test]
fn no_import_frees_what_a_blocked_person_has() {
    let mut site = site();
    import(&mut site, "id,name,card,ticket,blocked\n1,A,1,T,yes\n");
    for taker in ["1,A,2,T\n9,A,1,", "1,A,1,U\n9,A,,T"] {
        assert!(
            try_import(&mut site, format!("id,name,card,ticket\n{taker}\n"), &Options::default()).is_err()
        );
    }
    assert_eq!(import(&mut site, "id,card,ticket\n1,,\n"), [0, 0, 1]);
}

#[test]
fn what_was_not_read_never_means_no_limit() {
    let mut site = site();
    import(&mut site, "id,card,valid_until,uses\n1,1,2027-01-01,2\n");
    assert_eq!(import(&mut site, "id,card,valid_until,uses\n1,1\nTotal,,,2\n"), [0, 0, 1]);
    for (file, words) in [
        ("id,card,uses\n1,0036586500,2\n2,00365", "ends in the middle"),
        ("name,card,note\nA,1,\"tall\nB,2,\nC,3,\"short\"\n", "stray quote"),
        ("card,valid_from\n1,2027-03-04T18:00Z\n", "local time"),
        ("card,valid_until\n1,31/12/99\n", "as in 2027-12-31"),
        ("card,valid_until\n1,27-03-04\n", "as in 2027-12-31"),
        ("ticket\n#N/A\n", "formula"),
        ("card\n36586500\nbad\n", "row 3"),
        ("Facility code,Card number\n46,17412\n", "two columns"),
    ] {
        assert!(refusal(file).contains(words), "{file}");
    }
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["card", "valid_until"]).unwrap().write_column(1, 0, ["1", "2"]).unwrap();
    sheet.merge_range(1, 1, 2, 1, "2027-01-01", &Default::default()).unwrap();
    assert!(
        read(workbook.save_to_buffer().unwrap())
            .iter()
            .map(|person| person.valid_until.is_some())
            .eq([true; 2])
    );
}

#[test]
fn an_export_comes_back_whole_and_has_no_formula() {
    let mut site = site();
    let names = ["=1+1", "'=1+1", "@x", "-", "a;=cmd|' /C x'!A0", "O'Neil, \"Pat\"", "測試", "'007"];
    for (card, name) in (1..).zip(names) {
        add(
            &mut site,
            json!({"name": name, "cards": [card.to_string(), format!("0x4B00423C{card:02}")], "groups": ["all"]}),
        );
    }
    add(
        &mut site,
        json!({"id": "+1", "ticket": "=007", "uses": 3, "hours": 2, "blocked": true, "valid_from": "2026-01-01"}),
    );
    site.block_card(from(json!({"card": "2", "reason": "replaced"}))).unwrap();
    site.block_card(from(json!({"card": "99"}))).unwrap();
    let (text, mut other) = (exported(&site), crate::site());
    assert!(
        !text
            .split([',', ';', '\n'])
            .any(|cell| cell.trim_start_matches('"').starts_with(['=', '+', '-', '@'])),
        "{text}"
    );
    assert_eq!([import(&mut site, &text), import(&mut other, &text)], [[0, 0, 9], [9, 0, 0]]);
    assert_eq!((people(&other), &other.rules), (people(&site), &site.rules));
}

#[test]
fn a_workbook_is_read_by_what_its_cells_hold() {
    use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};
    let workbook = |card: f64, other: &str| {
        let mut workbook = Workbook::new();
        workbook.add_worksheet().write(0, 0, "Notes").unwrap();
        let sheet = workbook.add_worksheet();
        sheet.write(0, 1, "Staff").unwrap().write_row(2, 1, ["Name", "Card", "PIN", "Valid until"]).unwrap();
        sheet
            .write(3, 1, "測試")
            .unwrap()
            .write(3, 2, card)
            .unwrap()
            .write(3, 3, 119)
            .unwrap()
            .write(4, 2, other)
            .unwrap();
        sheet
            .write_with_format(
                3,
                4,
                ExcelDateTime::from_ymd(2027, 2, 1).unwrap(),
                &Format::new().set_num_format("d/m/yy"),
            )
            .unwrap();
        workbook.save_to_buffer().unwrap()
    };
    let found = read(workbook(36_586_500.0, "0071428683"));
    assert_eq!(cards(&found), ["0x022E4404", "0x0441EA4B"]);
    assert_eq!(
        (&*found[0].name, found[0].pin, found[0].valid_until),
        ("測試", Pin::new(119), "2027-02-01".parse().ok())
    );
    assert!(refusal(workbook(1.234_567_890_123_456e18, "1")).contains("row 4"));
    // 00123E04 in a column of hex.
    assert!(refusal(workbook(1_230_000.0, "022E4404")).contains("loses an E"));
}

#[test]
fn a_701client_file_is_split_by_its_widths() {
    let line = |cells: [&str; 5]| {
        let cell = |(text, width): (&str, usize)| {
            let mut bytes = encoding_rs::WINDOWS_1251.encode(text).0.into_owned();
            bytes.resize(width, b' ');
            bytes
        };
        [cells.into_iter().zip([6, 11, 30, 6, 10]).map(cell).collect::<Vec<_>>().join(&b';'), b"\r\n".into()]
            .concat()
    };
    let found = read(
        [
            ["Addres", "Card #", "Name", "PIN", "Expiry"],
            ["00000", "00558:17412", "Иванов; \"Пётр\" Сергеевич", "0042", "20990101N"],
            ["00001", "00000:00000", "", "1234", "20990101N"],
            ["00002", "00000:00000", "Смирнова Анна Павловна", "0000", "20211231N"],
        ]
        .map(line)
        .concat(),
    );
    let summary: Vec<_> = found
        .iter()
        .map(|person| (&*person.name, person.cards.len(), person.pin, person.valid_until))
        .collect();
    assert_eq!(
        summary,
        [
            ("Иванов; \"Пётр\" Сергеевич", 1, Pin::new(42), None),
            ("Смирнова Анна Павловна", 0, None, "2021-12-31".parse().ok())
        ]
    );
}

#[test]
fn a_pr_master_file_has_hex_cards_and_no_usable_pins() {
    let file = "120,First,Last,77,0000123456,QUJDREVGR0hJSktMTU5PUA==,48,1,False,TRUE,a,b,c,d\n121,Gone,Now,,0100000002,,48,1,False,False,,,,,\n";
    let mut site = site();
    let merged = try_import(&mut site, file, &Options::default()).unwrap();
    let found = people(&site);
    assert_eq!(cards(&found), ["0x00123456", "0x0100000002"]);
    assert_eq!(
        (&*found[0].name, found[0].id.as_deref(), found[0].pin, found[1].blocked),
        ("First Last", Some("77"), None, true)
    );
    assert!(merged.reading.warnings[0].english().contains("set again"));
    // A title is left out, but not a first user who is hard to recognise.
    assert_eq!(
        cards(&read(format!("Users\n{}", file.replace("First,Last", "First,\"La\nst\"")))),
        cards(&found)
    );
}

#[test]
fn damaged_files_never_panic() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = [
        "\"",
        ";",
        ",",
        "\n",
        "\r",
        "'",
        "=",
        "ż",
        "\t",
        " ",
        "0x",
        ":",
        "/",
        "T",
        "\u{FEFF}",
        "Addres;Card #\n",
        "True,True",
        ".",
    ];
    let mut accepted = 0;
    for _ in 0..2000 {
        let mut bytes = CLEAN.as_bytes().to_vec();
        for _ in 0..random.usize(1..5) {
            let at = random.usize(..bytes.len());
            bytes.splice(
                at..bytes.len().min(at + random.usize(..4)),
                pieces[random.usize(..pieces.len())].bytes(),
            );
        }
        accepted += usize::from(try_import(&mut site(), bytes, &Options::default()).is_ok());
    }
    assert!((100..1900).contains(&accepted), "{accepted}");
}
