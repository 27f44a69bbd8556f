//! A club's season: its register, its lent cards and several readers.

use super::*;
use crate::site::browser::Browser;

const RUN: &str = "31@1:00 33@2:00 100@3:00";

#[test]
fn the_second_event_needs_no_names_typed() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("emit"));
    for week in 1..=3 {
        let finish = event.start(&reader.port, &format!("--data week-{week}"));
        let mut read = |card: u32| {
            reader.process.tell(&format!("ecard {card} {RUN}"));
            let run = finish.process.prints("\"kind\":\"run\"").parse::<Value>().unwrap();
            reader.process.tell("lift");
            run
        };
        if week == 1 {
            read(7);
            finish.post("/name", "run=0&name=Ada&club=Tind");
            // A command may change the register while the finish runs.
            event.write("members.csv", "name;card\nBen;8\n");
            has(&event.run("race register import members.csv --json").json()[0], json!({"added": 1}));
        } else {
            has(&read(7), json!({"name": "Ada"}));
        }
        has(&read(8), json!({"name": "Ben"}));
        assert_eq!(finish.stop().status, 0);
        has(
            &event.run(&format!("race results --json --data week-{week}")).json()[0],
            json!({"club": "Tind"}),
        );
    }
    assert_eq!(event.run("race register list --json").json().len(), 2);
}

#[test]
fn a_card_that_a_command_marks_as_lent_during_the_race_is_missing() {
    let (event, reader) = (Event::new(COURSES), Emulator::pty("emit"));
    event.write("entries.csv", "name;card\nBen;8\n");
    let finish = event.start(&reader.port, "--runners entries.csv");
    event.run("race register lend 8");
    let missing = || event.run("race register missing").lines.concat();
    eventually("the loan is noted", || missing().contains("Ben"));
    assert_eq!(finish.stop().status, 0);
}

#[test]
fn a_register_of_version_1_opens_whole() {
    let event = Event::new("");
    event.run("race register list").fails(1, "there is no register");
    let database = rusqlite::Connection::open(event.folder.path().join("register.db")).unwrap();
    database.execute_batch(include_str!("../../data/register-v1.sql")).unwrap();
    assert_eq!(
        event.run("race register export").lines[1..],
        ["Åse Berg,Lakeside,D21,17,204622,197815,", ",,,,501200,,yes", ",,,,501201,,yes"]
    );
    has(
        &event.run("race register missing --json").json()[0],
        json!({"ecard": 501_201, "name": "Ben Heath", "date": "2026-12-31"}),
    );
    has(
        &event.run("race register returned 501201 --json").json()[0],
        json!({"lent_cards": 2, "not_back": 0}),
    );
}

#[test]
fn each_reader_has_its_own_screen_and_its_own_trouble() {
    let (event, mut first, mut second) = (Event::new(COURSES), Emulator::pty("emit"), Emulator::pty("mtr"));
    event.run("race run courses.txt none none").fails(2, "has a reader on none already");
    let finish = event.start(&format!("{} {}", first.port, second.port), "");
    for (reader, card) in [(&mut first, 1), (&mut second, 2)] {
        reader.process.tell(&format!("ecard {card} {RUN}"));
        has(&finish.process.prints("{").parse().unwrap(), json!({"ecard": card, "reader": card}));
    }
    for (screen, card) in [("/live?reader=1", 1), ("/live?reader=2", 2), ("/", 2)] {
        assert!(finish.get(screen).contains(&format!("<h2>Card {card}</h2>")), "{screen}");
    }
    second.process.tell(&format!("unplug 1h\necard 3 {RUN}"));
    finish.shows("/", "Reader 2: the reader is unplugged");
    // A card at the first reader says nothing about the second.
    first.process.tell(&format!("lift\necard 4 {RUN}"));
    finish.shows("/?reader=1", "<h2>Card 4</h2>");
    finish.shows("/forest", "The reader is not connected");
    second.process.tell("unplug 0s");
    eventually("the missed card is fetched", || event.results().len() == 4);
}

#[test]
#[ignore = "needs Chromium"]
fn a_lent_card_goes_round_at_an_added_reader() {
    let (event, first, mut second) = (Event::new(COURSES), Emulator::pty("emit"), Emulator::tcp("mtr"));
    let (browser, finish) = (Browser::start(), event.start(&first.port, ""));
    let go = |path: &str| browser.go(&format!("http://{}{path}", finish.address));
    go("/event/readers");
    browser.fill("Or the address of a serial server", &format!("{}\n", second.port));
    browser.sees("Reader 2");
    go("/runners/lent");
    browser.fill("Card numbers", "7-9\n");
    browser.sees("Not back: 0 of 3");
    go("/?reader=2");
    second.process.tell(&format!("ecard 7 {RUN}"));
    browser.sees("Card 7 belongs to the club");

    for name in ["Ben", "Cleo"] {
        go("/runners/runner");
        browser.fill("Name", name);
        browser.fill("Card", "7\n");
        browser.fill("Has this runner run with the card already?", "No");
        browser.click("Save");
        browser.sees(&format!("{name} is saved."));
    }
    go("/");
    browser.click("It was Cleo");
    browser.sees("The run is saved for Cleo");
    go("/runners/lent");
    browser.sees("Not back: 1 of 3");
    browser.sees("Ben");
    browser.click("Is back 7");
    browser.sees("Not back: 0 of 3");
}

#[test]
#[ignore = "needs Chromium"]
fn classes_are_merged_a_failed_control_is_accepted_and_names_fit_a_phone() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("mtr"));
    let name = "Aleksanteri Hämäläinen";
    event.write(
        "entries.csv",
        format!("name,card,class,course\n{name},1,H21,Long\nBen,2,H 21,Long\nCleo,3,H21,Long"),
    );
    let (browser, finish) = (Browser::start(), event.start(&reader.port, "--runners entries.csv"));
    (1..=3).for_each(|card| {
        reader.process.tell(&format!("ecard {card} 31@1:00 33@2:00 100@1{card}0:00\nwait 300ms"))
    });
    browser.go(&format!("http://{}/runners", finish.address));
    for words in ["Classes", "Merge them"] {
        browser.click(words);
    }
    browser.sees("Control 32 may have stopped working");
    for words in ["Controls", "Accept it from"] {
        browser.click(words);
    }
    browser.sees("Accepted from");
    assert_eq!(Value::from_iter(event.results().iter().map(|row| row["place"].clone())), json!([1, 2, 3]));
    browser.resize(320);
    browser.click("Results");
    browser.sees(name);
    let lines =
        "const range = new Range(); range.selectNodeContents(document.querySelector('.ranking .who'));
                 range.setEnd(range.startContainer.firstChild, 11); return range.getClientRects().length";
    assert_eq!(browser.run(lines), 1);
}
