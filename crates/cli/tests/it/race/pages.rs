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
    browser.sees("Read before");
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
    assert!(paper.contains("Pages: 1 ") && paper.contains("Page size: 227"), "{paper}");
    assert!(
        slip.contains("Åse Berg Lakeside, Long, card 204622 OK · 3:21")
            && slip.contains("2 (32) 1:10 2 2:10"),
        "{slip}"
    );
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
    browser.fill("Code of the unit put in its place", "132\n");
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
    browser.sees("Accepted by the label: 32");
    for words in ["Event", "Long"] {
        browser.click(words);
    }
    browser.fill("Controls, and last the finish", "31 34 100");
    browser.click("Save");
    result("\"mispunch\" 179");
}

#[test]
#[ignore = "needs Chromium, and npm ci in crates/web"]
fn the_demo_has_a_finish_and_its_pages_are_accessible() {
    let (demo, browser) = (Process::start("demo --listen 127.0.0.1:0 --json"), Browser::start());
    let link = demo.prints("\"finish\"").parse::<Value>().unwrap()["finish"].as_str().unwrap().to_owned();
    browser.go(&link);
    for (button, words) in [("One has missed", "Reads\n37"), ("An unknown card", "Who ran?")] {
        browser.click(button);
        browser.sees(words);
        browser.audit();
    }
    browser.resize(380);
    let pages = "/ runs runs/run?run=7 runners runners/runner?runner=1 runners/import forest results results/list?course=Long \
                 event event/course?course=Long event/controls event/reads event/settings";
    for page in pages.split_whitespace() {
        browser.go(&format!("{}{}", link.split('?').next().unwrap(), page.trim_start_matches('/')));
        assert!(!browser.text().contains("Not found"));
        browser.audit();
    }
    assert_eq!(demo.interrupt().status, 0);
}
