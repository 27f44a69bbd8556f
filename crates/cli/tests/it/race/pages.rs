//! The finish in Chromium.

use super::*;
use crate::site::browser::Browser;

fn open(event: &Event, reader: &Emulator) -> (Browser, Server) {
    let (browser, finish) = (Browser::start(), event.start(&reader.port, ""));
    browser.go(&format!("http://{}/", finish.address));
    browser.sees("Put a card on the reader");
    (browser, finish)
}

#[test]
#[ignore = "needs Chromium and poppler"]
fn an_unknown_card_is_named_and_gets_its_result_and_its_slip() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("emit"));
    let (browser, _finish) = open(&event, &reader);
    browser.click("Print every slip");
    browser.sees("Sound is on");
    browser.run("window.done = []; window.print = () => done.push('slip'); OscillatorNode.prototype.stop = function () { done.push(this.frequency.value) }");
    reader.process.tell("ecard 204622 31@1:00 32@2:10 33@3:00 100@3:21");
    browser.fill("Name for card 204622", "Åse Berg");
    // What is being typed outlasts the next runner.
    reader.process.tell("lift\necard 7 31@1:00 32@2:00 100@3:00");
    browser.sees("Missing 33");
    browser.sees("Card 7\nLong, 3:00");
    browser.fill("Club for card 204622", "Lakeside\n");
    browser.sees("The run is saved for Åse Berg");
    assert_eq!(browser.run("return done"), json!([880, 1320, "slip", 196, 147, 196, 147, "slip"]));
    has(&event.results()[0], json!({"place": 1, "name": "Åse Berg", "club": "Lakeside", "seconds": 201}));

    reader.process.tell("lift\necard 204622 31@1:00 32@2:10 33@3:00 100@3:21");
    browser.sees("was read before");
    assert_eq!(
        browser.run("return document.querySelector('.board.good .figures').textContent"),
        "3:21 1st of 1 "
    );
    event.write("slip.pdf", browser.print());
    let poppler = |command: &str| {
        let output =
            std::process::Command::new("sh").args(["-c", command]).current_dir(event.folder.path()).output();
        Vec::from_iter(String::from_utf8(output.unwrap().stdout).unwrap().split_whitespace()).join(" ")
    };
    let (paper, slip) = (poppler("pdfinfo slip.pdf"), poppler("pdftotext -layout slip.pdf -"));
    // 80 mm is 226.8 points.
    assert!(paper.contains("Pages: 1 "), "{paper}");
    assert!(paper.contains("Page size: 227"), "{paper}");
    assert!(slip.contains("Åse Berg Lakeside, Long, card 204622 OK · 3:21"), "{slip}");
    assert!(slip.contains("2 (32) 1:10 2 2:10"), "{slip}");
    assert!(!slip.contains("Latest"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_organiser_registers_corrects_and_edits() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("mtr"));
    let (browser, _finish) = open(&event, &reader);
    let result = |expected| {
        eventually(&format!("the result is {expected}"), || {
            event.results().first().is_some_and(|row| {
                [&row["status"], &row["seconds"]].map(Value::to_string).join(" ") == expected
            })
        })
    };
    browser.click("Forest");
    browser.sees("In the forest: unknown");
    event.write("entries.csv", "name;card;course\nAda;7;Long\n");
    for words in ["Runners", "Import"] {
        browser.click(words);
    }
    browser.fill("Entries or a start list", &event.folder.path().join("entries.csv").display().to_string());
    browser.run("document.querySelector('#form').requestSubmit()");
    browser.sees("Runners added: 1");
    browser.click("Forest");
    browser.fill("Card", "7\n");
    browser.sees("In the forest: 1");
    reader.process.tell("ecard 7 31@1:00 132@2:00 33@2:30 100@3:00");
    browser.sees("In the forest: all back");
    result("\"mispunch\" 180");

    for words in ["Event", "Controls"] {
        browser.click(words);
    }
    browser.fill("Control", "32");
    browser.fill("Code of the replacement unit", "132\n");
    result("\"ok\" 180");
    browser.click("Undo");
    result("\"mispunch\" 180");
    for words in ["Runs", "Ada", "32"] {
        browser.click(words);
    }
    browser.fill("Time by hand", "three\n");
    browser.sees("\"three\" is not a time");
    browser.fill("Time by hand", "2:59\n");
    result("\"ok\" 179");
    browser.sees("Accepted from the backup label: 32");
    for words in ["Event", "Long"] {
        browser.click(words);
    }
    browser.fill("Control codes, with the finish code last", "31 34 100");
    browser.click("Save");
    result("\"mispunch\" 179");
}

#[test]
#[ignore = "needs Chromium, and npm ci in crates/web"]
fn the_demo_has_a_finish_and_its_pages_are_accessible() {
    let (demo, browser) = (Process::start("demo --listen 127.0.0.1:0 --json"), Browser::start());
    let link = demo.prints("\"finish\"").parse::<Value>().unwrap()["finish"].as_str().unwrap().to_owned();
    browser.go(&link);
    for (button, words) in [("A runner misses", "Reads\n37"), ("An unknown card", "Who ran?")] {
        browser.click(button);
        browser.sees(words);
        browser.audit();
    }
    browser.resize(380);
    let pages = "/ runs runs/run?run=7 runners runners/runner?runner=1 runners/import forest results results/list?course=Long \
                 event event/course?course=Long event/controls event/reads event/settings \
                 runners/register runners/register/import runners/member runners/lent event/classes event/readers \
                 runners/teams runners/starts results/screen results/series";
    for page in pages.split_whitespace() {
        browser.go(&format!("{}{}", link.split('?').next().unwrap(), page.trim_start_matches('/')));
        assert!(!browser.text().contains("Not found"));
        browser.audit();
    }
    assert_eq!(demo.interrupt().status, 0);
}

/// The Forest page of an event with these entries.
fn forest(event: &Event, reader: &Emulator, entries: &str) -> (Browser, Server) {
    event.write("entries.csv", entries);
    let (browser, finish) = (Browser::start(), event.start(&reader.port, "--runners entries.csv"));
    eventually("the reader is checked", || !finish.get("/forest").contains("may be missing"));
    browser.go(&format!("http://{}/forest", finish.address));
    (browser, finish)
}

#[test]
#[ignore = "needs Chromium"]
fn a_double_click_marks_one_runner_and_every_mark_can_be_undone() {
    let (event, reader) = (Event::new(COURSES), Emulator::pty("mtr"));
    let (browser, finish) = forest(&event, &reader, "name\nAda\nBen\nCleo");
    let is_under = |point, words: &str| eventually(words, || browser.under(point) == words);
    browser.double_click("Did not start Ada", |point| is_under(point, "Did not start Ben"));
    assert_eq!(event.results().len(), 1);
    browser.click("Undo Ada");
    browser.sees("Did not start\nAda");
    browser.click("They all started");
    browser.run("document.querySelector('.ask:popover-open .danger').click()");
    browser.sees("In the forest: 3");
    browser.double_click("Is back Ada", |point| is_under(point, "Is back Ben"));
    assert!(finish.get("/forest").contains("In the forest: 2"));
    browser.audit();
    browser.click("Undo Ada");
    browser.sees("In the forest: 3");
    browser.click("Undo 3 runners");
    browser.sees("Did not start\nAda");
    browser.fill("Card", "44\n");
    browser.sees("In the forest: at least 1");
    browser.click("Undo Card 44");
    browser.sees("In the forest: unknown");
    assert!(!finish.get("/runners").contains("Card 44"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_live_update_moves_no_button_under_a_press_and_takes_the_focus_from_no_row() {
    let (event, reader) = (Event::new(COURSES), Emulator::pty("mtr"));
    let (browser, finish) = forest(&event, &reader, "name\nAda\nBen\nCleo\nDan\nEva");
    finish.post("/forest/mark", "runner=unsure&as=started");
    let point = browser.aim("Is back Ben");
    browser.run("performance.clearResourceTimings()");
    browser.mouse("mousePressed", point, 1);
    finish.post("/forest/mark", "runner=0&as=back");
    eventually("the news has reached the page while the button is down", || {
        browser
            .run("return performance.getEntriesByType('resource').some(({name}) => name.includes('/live?'))")
            == true
    });
    browser.mouse("mouseReleased", point, 1);
    browser.sees("In the forest: 3");
    assert!(event.results().iter().map(|row| &row["name"]).eq(["Ada", "Ben"].iter()));

    browser.run("[...document.querySelectorAll('#out button')].at(-1).focus()");
    finish.post("/forest/mark", "runner=2&as=back");
    browser.sees("In the forest: 2");
    assert_eq!(browser.run("return document.activeElement.textContent"), "Is back Eva");
}

#[test]
#[ignore = "needs Chromium"]
fn a_name_stays_with_its_card_while_more_cards_arrive_than_the_list_holds() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("mtr"));
    let (browser, _finish) = open(&event, &reader);
    let mut read = |cards: std::ops::RangeInclusive<u32>| {
        cards.clone().for_each(|card| {
            reader.process.tell(&format!("ecard {card} 31@1:00 33@2:00 100@3:00\nwait 300ms"))
        });
        browser.sees(&format!("Card {}\nShort, 3:00", cards.end()));
    };
    let focus = || {
        browser.run("const field = document.activeElement; return [field.ariaLabel, Math.round(field.getBoundingClientRect().top)]")
    };
    read(101..=120);
    browser.fill("Name for card 102", "Ben Heath");
    browser.fill("Name for card 101", "Åse");
    let before = focus();
    read(121..=123);
    assert_eq!(focus()[0], "Name for card 101");
    assert!(focus()[1].as_i64().unwrap().abs_diff(before[1].as_i64().unwrap()) <= 2, "{before} {}", focus());
    browser.type_text(" Berg\n");
    browser.click("Save card 102");
    eventually("the named cards have left the list", || {
        browser.run("return document.querySelector('#name-0, #name-1')").is_null()
    });
    let named = event.results().into_iter().filter(|row| row["name"].is_string());
    assert_eq!(
        Value::from_iter(named.map(|row| json!([row["ecard"], row["name"]]))),
        json!([[101, "Åse Berg"], [102, "Ben Heath"]])
    );
}

#[test]
#[ignore = "needs Chromium, and npm ci in crates/web"]
fn the_forest_page_tells_of_an_unplugged_mtr_and_then_of_the_starter_that_it_read() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("mtr"));
    let (browser, _finish) = forest(&event, &reader, "name,card\nAda,7");
    reader.process.tell("ecard 7\nwait 400ms\necard 7 31@1:00 33@2:00 100@3:00");
    browser.sees("In the forest: all back");
    for words in ["Runs", "Ada", "Void", "Save"] {
        browser.click(words);
    }
    browser.sees("The run is now: Void");
    browser.click("Forest");
    browser.sees("In the forest: all back");
    reader.process.tell("unplug 1h\necard 8");
    browser.sees("In the forest: unknown");
    browser.sees("A read may be missing");
    browser.audit();
    reader.process.tell("unplug 0s");
    browser.sees("In the forest: 1");
    browser.sees("Card 8");
}
