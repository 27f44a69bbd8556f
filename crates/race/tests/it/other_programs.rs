//! Files in the shapes that other programs write.

use crate::*;

fn entries(text: &str, zero: &str) -> badgewire_messages::Result<Entries> {
    Entries::parse(text.as_bytes(), &jiff::tz::TimeZone::UTC, zero.parse().ok())
}

#[test]
fn unit_codes_count_in_place_of_control_numbers_under_any_root() {
    let unit = |code| format!("<PunchingUnit><UnitCode>{code}</UnitCode></PunchingUnit>");
    let data = format!(
        "<CourseData><Control><ControlCode>1</ControlCode>{}{}</Control><Control><ControlCode>53</ControlCode>{}</Control>\
         <Course><CourseName>Hill</CourseName><CourseVariation>\
         <CourseControl><Sequence>2</Sequence><Control><ControlCode>2</ControlCode>{}</Control></CourseControl>\
         <CourseControl><Sequence>1</Sequence><ControlCode>1</ControlCode></CourseControl>\
         <CourseControl><Sequence>3</Sequence><ControlCode>53</ControlCode></CourseControl>\
         </CourseVariation></Course></CourseData>",
        unit("101"),
        unit("111"),
        unit("A7"),
        unit("102"),
    );
    for text in [format!("<Event><Races>{data}</Races></Event>"), data] {
        let file = file(&text);
        assert_eq!(file.courses[0].codes(), "101/111 102 53 250");
        assert_eq!(codes(&file.warnings), ["unit_codes_unclear", "no_finish_unit"]);
    }
}

#[test]
fn a_course_that_is_nested_in_each_of_its_assignments_is_one_course() {
    let assignment = |class| {
        format!(
            "<CourseAssignment><ClassName>{class}</ClassName><Course><Name>Hill</Name>\
             <CourseControl><Control>61</Control></CourseControl></Course></CourseAssignment>"
        )
    };
    let file = file(&format!(
        "<CourseData><RaceCourseData>{}{}</RaceCourseData></CourseData>",
        assignment("D21"),
        assignment("H21")
    ));
    assert_eq!((file.courses.len(), file.classes.len()), (1, 2));
}

#[test]
fn an_emitag_is_never_taken_for_the_card() {
    let entry = |name, cards| {
        format!("<PersonEntry><Person><Name><Family>{name}</Family></Name></Person>{cards}</PersonEntry>")
    };
    let tag = "<ControlCard punchingSystem='EmiTag'>4100200</ControlCard>";
    let list = [
        entry("Both", format!("{tag}<ControlCard punchingSystem='Emit'>501200</ControlCard>")),
        entry("Unlabelled", "<ControlCard>4100201</ControlCard><ControlCard>501201</ControlCard>".into()),
        entry("Tag", tag.into()),
    ];
    let entries = entries(&format!("<Export><EntryList>{}</EntryList></Export>", list.concat()), "").unwrap();
    assert!(entries.runners.iter().map(|runner| runner.card).eq([Some(501_200), Some(501_201), None]));
    assert_eq!(codes(&entries.warnings), ["runners_without_ecard"]);
}

#[test]
fn the_oe_layouts_read_alike_in_every_language() {
    let old = "5;501200;0;Lund;Eva;90;F;;0;7:30;;;0;12;IL;Tind;NOR;3;D35;Damer 35;;";
    let new = ";5;;501200;;Lund;Eva;90;F;;0;0:07:30;;;0;;;;12;IL;Tind;NOR;;;3;D35;Damer 35";
    for (header, row) in [
        (
            "Stno;Chip;Database Id;Surname;First name;YB;S;Block;nc;Start;Finish;Time;Classifier;Club no.;Cl.name;City;Nat;Cl. no.;Short;Long;Num1",
            old,
        ),
        (
            "Startnr;Bricka;Databas nr.;Efternamn;Förnamn;År;K;Block;ut;Start;Mål;Tid;Status;Klubb nr.;Namn;Ort;Land;Klass nr.;Kort;Lång;Num1",
            old,
        ),
        (
            "Stnr;Chip;Datenbank Id;Nachname;Vorname;Jg;G;Block;AK;Start;Ziel;Zeit;Wertung;Club-Nr.;Abk;Ort;Nat;Katnr;Kurz;Lang",
            old,
        ),
        (
            "Stnr;Brik;Database ID;Efternavn;Fornavn;År;K;Blok;UFK;Start;Mål;Tid;Status;Klub nr.;Navn;Klub;Land;Klasse nr.;kort;Lang;Num1",
            old,
        ),
        (
            "N° dép.;Puce;Ident. base de données;Nom;Prénom;Né;S;Plage;nc;Départ;Arrivée;Temps;Evaluation;N° club;Nom;Ville;Nat;N° cat.;Court;Long;Num1",
            old,
        ),
        ("a;b;c;d;e;f;g;h;i;j;k;l;m;n;o;p;q;r;s;t;Num1", old),
        (
            "OE0001;Stno;XStno;Chipno;Database Id;Surname;First name;YB;S;Block;nc;Start;Finish;Time;Classifier;Credit -;Penalty +;Comment;Club no.;Cl.name;City;Nat;Location;Region;Cl. no.;Short;Long",
            new,
        ),
        ("Bricknr;Efternamn;Förnamn;Start;Namn;Ort;Kort;Lång", "501200;Lund;Eva;7:30;IL;Tind;D35;Damer 35"),
    ] {
        let text = format!("{header}\n{row}\n");
        let expected = Runner {
            name: "Eva Lund".into(),
            family: "Lund".into(),
            club: "IL Tind".into(),
            class: "D35".into(),
            card: Some(501_200),
            start: "10:07:30".parse().ok(),
            bib: if ["Stno", "Stnr", "Startnr"].iter().any(|word| header.contains(word)) { "5" } else { "" }
                .into(),
            ..Runner::default()
        };
        assert_eq!(entries(&text, "10:00").unwrap().runners, [expected], "{header}");
        assert_eq!(entries(&text, "").unwrap_err().code(), "zero_time_needed");
    }
}

#[test]
fn start_times_count_from_the_zero_time_only_if_they_are_relative() {
    for (starts, zero, expected) in [
        (["52:00", "1:10:00"], "10:00", ["10:52:00", "11:10:00"]),
        (["0:00:00", "0:02:00"], "23:59", ["23:59:00", "00:01:00"]),
        (["0:00", "14:00"], "10:00", ["10:00:00", "10:14:00"]),
        (["10:30", "11:00"], "10:00", ["10:30:00", "11:00:00"]),
        (["22:10:00", "0:05:00"], "22:00", ["22:10:00", "00:05:00"]),
        (["1:10:00", "1:20:00"], "01:00", ["01:10:00", "01:20:00"]),
        (["0:05:00", "0:10:00"], "", ["00:05:00", "00:10:00"]),
    ] {
        let runners =
            entries(&format!("name;start\nAda;{}\nBen;{}", starts[0], starts[1]), zero).unwrap().runners;
        assert_eq!(Vec::from_iter(runners.iter().map(|runner| runner.start.unwrap().to_string())), expected);
    }
    assert!(
        entries("name;start\nAda;52:00:00", "10:00").unwrap_err().details[0]
            .english()
            .contains("spreadsheet")
    );
}

#[test]
fn a_non_starter_has_every_control_in_iof_results() {
    let mut race = race("A: 31 32 100");
    import(&mut race, "name\nAda");
    race.set_presence(0, Presence::NotStarted).unwrap();
    let xml = export::iof(&race, at("20:00")).replace([' ', '\n'], "");
    let split = |code| format!("<SplitTimestatus=\"Missing\"><ControlCode>{code}</ControlCode></SplitTime>");
    assert!(
        xml.contains(&format!("<Status>DidNotStart</Status>{}{}</Result>", split(31), split(32))),
        "{xml}"
    );
}

#[test]
fn a_start_that_could_be_of_either_kind_is_reported() {
    for (start, zero, is_unsure) in [
        ("0:12:00", "", true),
        ("14:00", "10:00", true),
        ("14:00", "", false),
        ("0:02:00\nBen;23:58:00", "", false),
        ("14:00:00", "10:00", false),
    ] {
        let warnings = entries(&format!("name;start\nAda;{start}"), zero).unwrap().warnings;
        assert_eq!(codes(&warnings) == ["starts_may_be_relative"], is_unsure, "{start} {zero}");
    }
}
