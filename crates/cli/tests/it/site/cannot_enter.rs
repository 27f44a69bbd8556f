//! Somebody whom no door lets in is not shown as active.

use super::browser::Browser;
use super::console::gate;
use super::*;

/// Each person's name and options, and the reason and the words for why they cannot enter.
const PEOPLE: [[&str; 3]; 6] = [
    ["Ann --card 1", "no_group", "group has been given"],
    ["Bob --group all", "no_card", "card, PIN or ticket has been given"],
    ["Cid --ticket T1 --group all", "no_card", "card or ticket fits the doors"],
    ["Dee --card 4 --group all", "card_blocked", "card is blocked"],
    ["Eva --card 5 --group empty", "no_door", "groups open no door"],
    ["Fay --card 6 --group strict", "no_pin", "doors need a PIN"],
];

/// Only the last person, Gus, can enter.
fn enrolled() -> (Emulator, Site) {
    let (epso, site) = gate();
    site.write("groups.csv", "name,card,groups\nEva,,empty\n");
    site.json("people import groups.csv --create-groups");
    site.json("people remove Eva");
    site.json("people block card:4");
    site.json("groups set strict --door gate --takes both");
    PEOPLE.iter().for_each(|[person, ..]| _ = site.json(&format!("people add {person}")));
    site.json("people add Gus --card 7 --group all");
    (epso, site)
}

#[test]
fn the_command_line_and_the_api_say_who_cannot_enter_and_why() {
    let (_epso, site) = enrolled();
    let (token, server, lines) = (site.token("viewer"), site.serve(), site.run("people list").lines);
    let people = &server.ask("GET /api/v1/people", &token, "").json()["people"];
    for (at, [_, reason, words]) in PEOPLE.into_iter().enumerate() {
        has(&people[at], json!({"cannot_enter": {"reason": reason}}));
        assert!(lines[at + 1].contains("cannot enter: "), "{lines:?}");
        assert!(lines[at + 1].contains(words), "{lines:?}");
    }
    has(&people[6], json!({"name": "Gus", "cannot_enter": null}));
    assert!(!lines[7].contains("cannot enter"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_list_and_the_page_of_a_person_say_that_they_cannot_enter_and_why() {
    let (_epso, site) = enrolled();
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role operator", "link")[0]);
    browser.choose_password();
    browser.go("/people");
    let text = browser.text();
    assert_eq!([text.matches("Cannot enter").count(), text.matches("Active").count()], [6, 1], "{text}");
    for [person, _, words] in PEOPLE {
        browser.go("/people");
        browser.sees(words);
        browser.click(&person[..3]);
        browser.sees("Latest events");
        let text = browser.text();
        assert!(text.contains("Cannot enter"), "{text}");
        assert!(text.contains(words), "{text}");
        assert!(!text.contains("Active"), "{text}");
    }
    site.json("people set Fay --pin 4321");
    browser.sees("Active");
}
