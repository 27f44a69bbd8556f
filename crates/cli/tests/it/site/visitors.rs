//! The reception desk, run by an operator in a browser.

use super::browser::Browser;
use super::*;

#[test]
#[ignore = "needs Chromium"]
fn an_operator_lends_a_badge_twice_and_a_time_survives_the_person_form() {
    let mut epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, ""));
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role operator", "link")[0]);
    browser.choose_password();
    browser.sees("Ready");
    browser.go("/people/visitors");
    browser.click("Add the cards");
    browser.fill("Name of the badge", "V1");
    browser.fill("Card number", "7001\n");
    browser.sees("Badge V1 has the card");
    browser.audit();
    browser.go("/people/visitors");
    browser.fill("Visitor", "Gus\n");
    browser.sees("Choose a group, or the badge");
    browser.run("document.getElementById('groups').value = 'all'");
    browser.fill("Host", "Ann\n");
    browser.sees("Gus is signed in. Hand over badge V1");
    epso.process.tell("card 7001");
    eventually("Gus is let in", || site.field("events --kind granted", "person") == ["Gus"]);

    site.json("people set Gus --valid-from 2020-01-01T09:00 --valid-until 2020-01-01T10:30");
    browser.sees("Badges that have not come back");
    browser.fill("Visitor", "Vera\n");
    browser.sees("no badge is free");
    browser.audit();
    browser.click("Gus");
    browser.fill("Name", "Gustav\n");
    browser.sees("Gustav is saved");
    assert_eq!(site.field("visitors list --state overdue", "valid_until"), ["2020-01-01T10:30"]);
    browser.go("/people/visitors");
    browser.click("Sign out");
    browser.sees("Gustav is signed out, and badge V1 is back");
    browser.fill("Visitor", "Vera\n");
    browser.sees("Vera is signed in. Hand over badge V1");
}
