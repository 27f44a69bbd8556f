//! Hours, the roll call and the trace of a card, in the console.

use super::browser::Browser;
use super::console::{Visitor, gate};
use super::*;

#[test]
fn a_download_has_the_filter_of_its_page_and_only_the_console_marks_it_for_excel() {
    let (_epso, site) = gate();
    for (name, end) in [("Łucja", "16:30"), ("Bob", "12:00")] {
        site.json(&format!("people add {name}"));
        site.json(&format!("swipes add {name} in 2020-02-03T08:00 --reason paper"));
        site.json(&format!("swipes add {name} out 2020-02-03T{end} --reason paper"));
    }
    let (server, token) = (site.serve(), site.token("operator"));
    let viewer = Visitor::new(&site, &server, "viewer");
    let page = viewer.get("/journal/attendance?month=2020-02&search=luc");
    assert!(!page.is(200, "8.50").body.contains("Bob"));
    let download = |rest| viewer.get(&format!("{}?month=2020-02{rest}", page.value_after("formaction=\"")));
    assert_eq!(
        Vec::from_iter(download("&search=luc").body.lines().skip(1)),
        ["2020-02,,Łucja,8.50,1,0,,,0,2,0.00,0.00"]
    );
    download("&by=day").is(200, "2020-02,2020-02-03,2,12.50,2,0,0");
    assert!(download("").header("content-disposition").contains("attendance-2020-02.csv"));

    server.ask("POST /api/v1/doors/gate/unlock", &token, "");
    eventually("the unlock is journalled", || !site.json("events --kind unlock").is_empty());
    viewer.get("/journal/export?kind=unlock").is(200, ",site,outcome,uses_left\r\n").is(200, ",done,\r\n");
    for (page, route) in [("people", "people"), ("journal", "events"), ("journal/attendance", "attendance")] {
        let plain = server.ask(&format!("GET /api/v1/{route}/export"), &token, "").body;
        assert!(plain.starts_with(|first: char| first.is_ascii_lowercase()), "{plain}");
        let header = plain.lines().next().unwrap();
        assert!(
            viewer.get(&format!("/{page}/export")).body.starts_with(&format!("\u{FEFF}{header}")),
            "{page}"
        );
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_warden_ticks_people_off_on_a_phone_and_an_exit_is_added() {
    let (mut epso, site) = gate();
    site.json("people add Ann --card 1 --group all");
    site.json("people add Bob --card 2 --group all");
    site.json("swipes add Ann in 2020-02-03T08:00 --reason paper");
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role operator", "link")[0]);
    browser.choose_password();
    browser.sees("Ready");
    for card in ["card 1", "card 2"] {
        epso.process.tell(card);
        epso.process.prints("output 1: on");
    }
    browser.resize(390);
    browser.go("/journal/roll-call");
    browser.sees("Not ticked off: 2");
    browser.sees("· gate");
    browser.click("Ann");
    browser.sees("Ticked off: 1");
    site.json("roll-call --tick Bob");
    browser.sees("Ticked off: 2");
    browser.go("/journal/roll-call");
    browser.sees("Ticked off: 2");
    browser.audit();

    browser.go("/journal/attendance?month=2020-02");
    browser.click("Ann");
    browser.click("Add the exit");
    browser.sees("Right time");
    browser.run("document.getElementById('time').value = '2020-02-03T21:30'");
    browser.fill("Reason", "Left with a visitor\n");
    ["Hours in total: 13.50", "Long shift", "By Kim"].iter().for_each(|words| browser.sees(words));
    browser.audit();

    browser.go("/journal");
    browser.fill("Card", "2\n");
    browser.sees("Who held this card");
    assert!(!browser.text().contains("Ann"));
    browser.audit();
}
