//! A request reaches the person whom it means, or nobody.

use super::browser::Browser;
use super::console::{Visitor, gate};
use super::*;

/// Ann has the number 1, and Bob has the id `#1`.
fn ann_and_bob() -> (Emulator, Site) {
    let (epso, site) = gate();
    site.json("people add Ann --card 0x11 --group all");
    site.json("people add Bob --id #1 --card 0x22 --group all");
    (epso, site)
}

#[test]
fn a_number_in_a_route_means_that_record_alone_and_404_once_it_is_gone() {
    let (_epso, site) = ann_and_bob();
    let (token, server, bob) = (site.token("admin"), site.serve(), site.json("people show Bob"));
    let admin = Visitor::new(&site, &server, "admin");
    let ask = |route: &str| server.ask(&route.replace(" /", " /api/v1/"), &token, r#"{"blocked": true}"#);
    has(&ask("GET /people/1").json(), json!({"name": "Ann"}));
    assert_eq!(ask("DELETE /people/1").status, 204);
    for route in ["DELETE /people/1", "GET /people/1", "PATCH /people/1", "POST /people/1/forgive"] {
        ask(route).is(404, "there is no person #1");
    }
    admin.get("/people/person?number=1").is(404, "");
    for action in ["block", "unblock", "forgive", "remove"] {
        admin.post("/people/act", &[("number", "1"), ("do", action)]).is(404, "");
    }
    admin.post("/people/erase", &[("number", "1")]).is(404, "");
    admin.post("/people/person", &[("number", "1"), ("name", "Eve")]).is(404, "");
    assert!(!ask("GET /events?person=number:1").is(200, "Ann").body.contains("Bob"));
    for route in ["GET /events?person=%231", "GET /attendance?person=%231"] {
        ask(route).is(409, "number:2 (Bob), number:1 (Ann)");
    }

    ask("POST /people/1/erase").is(200, "entries");
    ask("POST /people/1/erase").is(404, "");
    ask("GET /events?person=number:1").is(404, "");
    admin.get("/rules/why?who=%231&door=gate").is(422, "somebody who was removed");
    admin.get("/journal?person=%231").is(422, "somebody who was removed");
    assert_eq!(site.json("people show Bob"), bob);
}

#[test]
fn text_that_could_mean_two_people_is_refused_and_each_can_be_named() {
    let (_epso, site) = ann_and_bob();
    let commands = ["show", "set --name Eve", "block", "unblock", "forgive", "remove", "erase --yes"];
    let all_are_refused = |words| {
        commands.iter().for_each(|verb| site.run(&format!("people {verb} #1")).fails(1, words));
        site.run("events --person #1").fails(1, words);
    };
    all_are_refused("number:1 (Ann), number:2 (Bob)");
    site.json("people add Cid --id #77 --ticket id:9");
    for (who, name) in [
        ("number:1", "Ann"),
        ("name:ann", "Ann"),
        ("card:17", "Ann"),
        ("id:#1", "Bob"),
        ("#2", "Bob"),
        ("#77", "Cid"),
        ("id:9", "Cid"),
        ("ticket:id:9", "Cid"),
    ] {
        assert_eq!(site.field(&format!("people show {who}"), "name"), [name], "{who}");
    }
    site.json("people remove number:1");
    all_are_refused("number:2 (Bob)");
    site.json("people erase number:1 --yes");
    all_are_refused("somebody who was removed");
    has(&site.json("people show Bob")[0], json!({"blocked": false}));
}

#[test]
fn a_name_that_a_removed_person_had_too_erases_nobody() {
    let site = Site::new("");
    for arguments in ["people add Żaneta --card 1", "people remove Żaneta", "people add żaneta --card 2"] {
        site.json(arguments);
    }
    site.run("people erase żaneta --yes").fails(1, "matches 2 people");
    has(&site.json("people set żaneta --id 5")[0], json!({"number": 2}));
    has(&site.json("people erase number:1 --yes")[0], json!({"number": 1}));
}

#[test]
fn a_block_is_set_and_lifted_for_one_card_only() {
    let (_epso, site) = gate();
    site.json("people add Ann --card 0x0112345678 --id 17");
    site.json("people add Bob --card 0x0212345678");
    site.run("people block 0x12345678").fails(1, "matches 2 different cards");
    ["0x0112345678", "0x0212345678", "card:17"]
        .iter()
        .for_each(|card| _ = site.json(&format!("people block {card}")));
    site.run("people unblock 0x12345678").fails(1, "matches 2 different cards");
    site.run("people unblock 17").fails(1, "card:0x00000011 for the card, or number:1 for the person");
    site.json("people unblock 0x0112345678");
    let blocks = site.json("people list").into_iter().map(|person| person["blocked_cards"] != json!([]));
    assert_eq!(Vec::from_iter(blocks), [false, true]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_buttons_and_links_of_a_page_stay_with_its_person() {
    let (_epso, site) = ann_and_bob();
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role operator", "link")[0]);
    browser.choose_password();
    browser.go("/rules/why?who=%231&door=gate");
    browser.sees("2 people match");
    browser.click("Ann");
    browser.sees("Ann is let through");
    browser.click("Open the page of Ann");
    browser.click("All of them");
    browser.sees("Download CSV");
    assert!(browser.text().contains("Ann"));
    assert!(!browser.text().contains("Bob"));

    // The form is kept as it was shown, and is sent again after the page has moved on.
    browser.go("/people/person?number=1");
    browser.run("window.shown = new URLSearchParams(new FormData(document.querySelector('#deeds form')))");
    let resend = || {
        let script = "const request = { method: 'POST', body: shown, headers: { 'x-script': 'stay' } };
                      return fetch('/people/act', request).then((response) => response.status)";
        browser.run(script)
    };
    let blocked = || Vec::from_iter(site.json("people list").iter().map(|person| person["blocked"] == true));
    browser.click("Block");
    browser.sees("Unblock");
    assert_eq!((resend(), blocked()), (json!(200), vec![true, false]));
    site.json("people remove number:1");
    assert_eq!((resend(), blocked()), (json!(404), vec![false]));
}
