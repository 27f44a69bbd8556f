//! The start draw, the live files, and a series of events.

use super::*;
use crate::site::browser::Browser;

const ENTRIES: &str = "name,club,class,course,card\nAda,Tind,D21,Long,1\nBea,Tind,D21,Long,2\nCleo,Myra,D21,Long,3\nDan,,H21,Long,4";

#[test]
fn three_events_give_the_series_table_that_was_worked_out_by_hand() {
    let (event, mut reader) = (Event::new("Short: 31 33 100"), Emulator::pty("emit"));
    // Each run is a card and its minutes, with 0 for a mispunch. Ada has card 1, Ben 2 and Cleo 3.
    let weeks: [&[(u32, u32)]; 3] =
        [&[(1, 10), (2, 11), (3, 12)], &[(1, 0), (2, 9), (3, 9)], &[(1, 10), (3, 11)]];
    for (week, runs) in (1..).zip(weeks) {
        let finish = event.start(&reader.port, &format!("--data race-{week}"));
        for (nth, &(card, minutes)) in runs.iter().enumerate() {
            let run = if minutes == 0 {
                "31@1:00 100@5:00".into()
            } else {
                format!("31@1:00 33@2:00 100@{minutes}:00")
            };
            reader.process.tell(&format!("ecard {card} {run}"));
            finish.process.prints("\"kind\":\"run\"");
            reader.process.tell("lift");
            if week == 1 {
                finish.post("/name", &format!("run={nth}&name={}", ["Ada", "Ben", "Cleo"][nth]));
            }
        }
        finish.stop();
    }
    // Ada has 10, 1 and 10. Ben has 7 and a shared 10. Cleo has 5, a shared 10, and 7.
    let table = |more: &str| {
        fields(&event.run(&format!("race series --json {more}")).json(), "class place name points")
    };
    assert_eq!(
        table("--points 10,7,5 --unplaced 1"),
        ["Short 1 Cleo 22", "Short 2 Ada 21", "Short 3 Ben 17"]
    );
    assert_eq!(
        table("--points 10,7,5 --unplaced 1 --best 2"),
        ["Short 1 Ada 20", "Short 2 Ben 17", "Short 2 Cleo 17"]
    );
    // 10/11 of 1000 is 909, and 10/12 is 833.
    assert_eq!(
        table("race-1 ./race-1 --points 1000 --by-time"),
        ["Short 1 Ada 1000", "Short 2 Ben 909", "Short 3 Cleo 833"]
    );
    assert_eq!(
        event.run("race series --points 10,7,5 --best 2 --format csv").lines[2],
        "Short,2,Ben,,17,7,10,"
    );
    event.run("race series --points 1,2").fails(2, "from the highest to the lowest");

    let finish = event.start("none", "--data race-3");
    assert_eq!(
        finish.post("/results/series", "event=race-1&event=race-2&points=10+7+5&best=2&unplaced=1").status,
        303
    );
    assert!(
        finish.get("/results/series").contains("<strong>20</strong></td><td>10</td><td><small>(1)</small>")
    );
    finish.stop();
    let next_week = event.start("none", "--data race-4").get("/results/series");
    assert_eq!((next_week.matches(" checked").count(), next_week.contains("value=\"10 7 5\"")), (3, true));
}

#[test]
#[ignore = "needs ../shared/captures and xmllint"]
fn a_start_list_is_drawn_once_and_exported() {
    let event = Event::new(COURSES);
    event.write("entries.csv", ENTRIES);
    let (finish, draw) =
        (event.start("none", "--runners entries.csv"), "race draw --first 23:56 --vacant 1 --json");
    event.run(draw).fails(1, "do this on its pages");
    finish.stop();
    let starts = event.run(draw).json();
    assert_eq!(
        fields(&starts, "class start"),
        ["D21 23:56:00", "D21 23:58:00", "D21 00:00:00", "D21 00:02:00", "H21 00:04:00", "H21 00:06:00"]
    );
    assert_eq!(event.run(draw).json(), starts);
    event.run("race draw --first 10:00").fails(1, "has a start time already");
    event.run("race draw --first 10:00 --class X").fails(1, "no such class");
    assert_eq!(event.run("race starts --json").json(), starts);
    validate(&event, &event.run("race starts --format iof").lines.concat()).fails(0, "validates");
    for format in ["iof", "csv"] {
        let other = Event::new(COURSES);
        other.write("starts", event.run(&format!("race starts --format {format}")).lines.join("\n"));
        other.start("none", "--runners starts").stop();
        assert!(
            other
                .run("race starts --json")
                .json()
                .iter()
                .eq(starts.iter().filter(|start| start["vacant"] != true))
        );
    }
}

#[test]
fn the_live_files_follow_the_race_and_a_failure_is_shown() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("emit"));
    let (finish, folder) =
        (event.start(&reader.port, "--live web --language nb"), event.folder.path().join("web"));
    let file = |name| std::fs::read_to_string(folder.join(name)).unwrap_or_default();
    eventually("the files are written", || file("results.html").contains("lang=\"nb\""));
    let (opened, before) = (std::fs::File::open(folder.join("results.xml")).unwrap(), file("results.xml"));
    reader.process.tell("ecard 7 31@1:00 33@2:00 100@3:21");
    eventually("the run is in the files", || file("results.html").contains("3:21"));
    assert!(file("results.xml").contains("<Time>201</Time>"));
    // A program that was reading the old file still gets all of it.
    assert_eq!(std::io::read_to_string(opened).unwrap(), before);

    std::fs::remove_dir_all(&folder).unwrap();
    event.write("web", "");
    finish.post("/name", "run=0&name=Ada");
    finish.shows("/", "are not up to date");
    std::fs::remove_file(&folder).unwrap();
    finish.stop();
    assert!(file("results.xml").contains("Ada"));
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
#[ignore = "needs Chromium, and npm ci in crates/web"]
fn starts_are_drawn_and_a_series_is_kept_on_the_pages() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("emit"));
    event.write("entries.csv", ENTRIES);
    let (browser, finish) = (Browser::start(), event.start(&reader.port, "--runners entries.csv"));
    browser.go(&format!("http://{}/runners/starts", finish.address));
    browser.fill("Class", "D21");
    browser.fill("First start", "10:00\n");
    browser.sees("Start times drawn: 3");
    browser.sees("10:02:00\tCleo");
    browser.audit();
    reader.process.tell("ecard 4 31@1:00 32@2:00 33@3:00 100@4:00");
    finish.process.prints("\"kind\":\"run\"");
    for words in ["Results", "Series"] {
        browser.click(words);
    }
    browser.fill("Points for each place", "77 50\n");
    browser.sees("1. Dan");
    browser.audit();
}
