use crate::*;

fn shared(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../../shared/captures/iof/{name}.xml", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn entries(bytes: &[u8]) -> badgewire_messages::Result<Entries> {
    Entries::parse(bytes, &jiff::tz::TimeZone::fixed(jiff::tz::offset(2)), None)
}

fn described(entries: &Entries) -> Vec<String> {
    let line = |runner: &Runner| {
        format!("{:?} {} {} {:?} {:?}", runner.names(), runner.club, runner.class, runner.card, runner.start)
    };
    entries.runners.iter().map(line).collect()
}

#[test]
#[ignore = "needs ../shared/captures"]
fn the_files_of_course_setting_programs_are_read() {
    let courses = |name| CourseFile::parse(&shared(name), Some(175)).unwrap();
    let [old, new] = ["courses-condes-2.0.3", "courses-condes-3.0"].map(|name| courses(name).courses);
    let counts = Vec::from_iter(new.iter().map(|course| (&*course.name, course.controls.len())));
    assert_eq!(counts, [("Extension", 21), ("Light Green", 12), ("Orange", 12), ("Yellow", 11)]);
    assert!(old.iter().map(Course::codes).eq(new.iter().map(Course::codes)));
    assert_eq!(courses("courses-purplepen-2.0.3").courses.len(), 5);
    let purple = courses("courses-purplepen-3.0");
    assert!(purple.courses.len() == 3);
    assert!(purple.classes.contains(&("WSV".into(), "2".into())));
    for name in ["CourseData_Individual_Step2", "CourseData_Individual_Step4"] {
        let visits = |course: &Course| course.controls.iter().filter(|control| control.codes == [31]).count();
        assert_eq!(Vec::from_iter(courses(name).courses.iter().map(visits)), [3, 3]);
    }
    assert_eq!(
        described(&entries(&shared("EntryList1")).unwrap()),
        [
            r#"("George", "Wood") OC Back and Forth Men Elite Some(794021) None"#,
            r#"("Edgar", "Martin") Bushmen OC Men Elite None None"#,
            r#"("Toni", "Lawson")  Open Some(973078) None"#,
        ]
    );
}

#[test]
fn a_start_list_reads_alike_in_every_form() {
    let person = "<Family>av Ås</Family><Given>Øyvind</Given>";
    let version_3 = format!(
        "<StartList><ClassStart><Class><Name>H21</Name></Class><PersonStart><Person><Name>{person}</Name></Person>\
         <Organisation><Name>OK</Name></Organisation><Start><StartTime>2027-05-12T18:00:30+02:00</StartTime>\
         <ControlCard punchingSystem='SI'>9</ControlCard><ControlCard punchingSystem='Emit'>204622</ControlCard>\
         </Start></PersonStart><PersonStart><Start/></PersonStart></ClassStart></StartList>"
    );
    let version_2 = format!(
        "<StartList><ClassStart><ClassShortName>H21</ClassShortName><PersonStart><Person><PersonName>{person}\
         </PersonName></Person><Club><ShortName>OK</ShortName></Club><Start><StartTime><Clock>18:00:30</Clock>\
         </StartTime><CCardId>204622</CCardId></Start></PersonStart></ClassStart></StartList>"
    );
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let (time, format) = (
        rust_xlsxwriter::ExcelDateTime::from_hms(18, 0, 30).unwrap(),
        rust_xlsxwriter::Format::new().set_num_format("hh:mm"),
    );
    let sheet = workbook
        .add_worksheet()
        .write_row(1, 0, ["First name", "Surname", "Club", "Class", "Card", "Start"])
        .unwrap();
    sheet
        .write_row(2, 0, ["Øyvind", "av Ås", "OK", "H21"])
        .unwrap()
        .write(2, 4, 204_622)
        .unwrap()
        .write_with_format(2, 5, time, &format)
        .unwrap();
    for bytes in [
        version_3.replace("18:00:30+02:00", "16:00:30Z").into_bytes(),
        version_3.into_bytes(),
        version_2.into_bytes(),
        workbook.save_to_buffer().unwrap(),
        b"Startliste\r\nEtternavn;Fornavn;Brikke;Klasse;Klubb;Starttid\r\nav \xC5s;\xD8yvind;204 622;H21;OK;18.00.30\r\n".into(),
        "given name,family name,e-card,class,club,start time\nØyvind,av Ås,204.622,H21,OK,6:00:30 PM\nTotal,,1\n```".into(),
    ] {
        assert_eq!(described(&entries(&bytes).unwrap()), [r#"("Øyvind", "av Ås") OK H21 Some(204622) Some(18:00:30)"#]);
    }
}

#[test]
fn entries_that_come_again_are_brought_up_to_date() {
    let mut race = race("A: 31 100\nB: 32 100");
    race.arrive(read(7, "0@0 31@5 100@9")).unwrap();
    let mut take =
        |text: &str| race.enter_all(entries(text.as_bytes()).unwrap()).unwrap().summary().to_string();
    assert_eq!(take("name,club\nAda,X\nAda,Y\nBen,"), "runners added: 3; changed: 0");
    assert_eq!(take("name,club,card,class\nAda,Y,7,b\nBen,,,\nCleo,,,"), "runners added: 1; changed: 1");
    let run = race.run(0).unwrap();
    assert_eq!((&*race.runner_of(run).unwrap().club, Vec::from_iter(run.verdict.missing())), ("Y", vec![32]));
}

#[test]
fn a_wrong_file_is_refused_with_its_cause() {
    let laughs = "<!DOCTYPE a [<!ENTITY a 'ha'><!ENTITY b '&a;&a;'>]><CourseData>&b;</CourseData>";
    for (text, cause) in [
        (laughs.into(), "defines entities"),
        ("<a>&secret;</a>".into(), "an entity that XML does not have"),
        ("<a>".repeat(1_000_000), "ends too soon"),
        (format!("<a>{}</a>", "<b/>".repeat(1_500_001)), "more than 1500000 elements"),
        (format!("<a>{}</a>", " ".repeat(MAX_FILE_BYTES)), "larger than 16 MiB"),
        ("<ResultList/>".into(), "it contains ResultList"),
        ("<CourseData><Course>".into(), "ends too soon"),
    ] {
        for error in
            [CourseFile::parse(text.as_bytes(), None).unwrap_err(), entries(text.as_bytes()).unwrap_err()]
        {
            assert!(error.message.english().contains(cause), "{error}");
        }
    }
    let details =
        CourseFile::parse(b"A: 31 100\n# fine\nB: 31 x 100\nC [limit 5min]: 100", None).unwrap_err().details;
    assert!(details[0].english().starts_with("line 3: \"x\" is not a control"));
    assert!(details[1].english().starts_with("line 4"));
    let details = entries(b"name,card,start\nAda,2.04E+05,\nBen,1,25:00").unwrap_err().details;
    assert!(details[0].english().contains("row 2: \"2.04E+05\" is not a card"));
    assert!(details[1].english().starts_with("row 3"));
}

#[test]
fn codes_are_written_as_they_are_read() {
    for codes in ["31 32/132 (33) *34 *(35) 100/101", "31=10 (32=5) 250"] {
        assert_eq!(file(&format!("A: {codes}")).courses[0].codes(), codes);
    }
}
