//! Values that can only be mistakes are refused with their cause, wherever they are entered.

use super::browser::Browser;
use super::console::{Visitor, gate};
use super::*;

const NO_DIGIT: &str = "it has no digit";
const BLANK: &str = "nothing but blanks";
const YEAR: &str = "before the year 1900";

#[test]
fn the_command_line_refuses_them() {
    let (_epso, site) = gate();
    site.write("year.csv", "card,valid_until\n1,0027-12-31\n");
    site.write("word.csv", "card,lost\n1,abc\n");
    for (arguments, status, cause) in [
        ("people block abc", 1, "nobody is known"),
        ("people add Ann --card abc", 1, NO_DIGIT),
        ("why abc gate", 1, NO_DIGIT),
        ("people import word.csv", 1, "not a card number; leave the cell empty"),
        ("people add \u{200B}\u{3164} --card 1", 1, BLANK),
        ("people add Ann --id \u{2060}", 1, BLANK),
        ("groups set \u{2800} --door gate", 1, BLANK),
        ("accounts add \u{FEFF} --role viewer", 1, BLANK),
        ("tickets issue 1 --batch \u{AD}", 1, BLANK),
        ("people add Ann --valid-from 0027-01-01", 1, YEAR),
        ("people import year.csv", 1, YEAR),
        ("holidays add 0027-12-24", 1, YEAR),
        ("why 1 gate --at 0027-12-24T08:00", 1, YEAR),
        ("events --until 0027-12-24", 1, YEAR),
        ("tickets issue 1 --valid-until 0027-01-01", 2, YEAR),
        ("tickets issue 1 --valid-from 2099-02-02 --valid-until 2099-02-01", 1, "is before the first"),
        ("tickets issue 1 --valid-until 2020-01-01", 1, "would never work"),
    ] {
        site.run(arguments).fails(status, cause);
    }
    assert!(site.json("events --from 0001-01-01").is_empty());

    site.write("padded.csv", "first name,surname,card\n , ,0xABC\n\u{3164},,ABCDEFAB\n");
    site.json("people import padded.csv");
    assert_eq!(site.field("people list", "name"), ["", ""]);
}

#[test]
fn the_api_refuses_them() {
    let (_epso, site) = gate();
    site.json("people add Ann");
    let (token, server, before) = (site.token("admin"), site.serve(), site.json("events --kind change"));
    for (route, body, cause) in [
        ("POST /blocks", json!({"card": "abc"}), NO_DIGIT),
        ("PATCH /people/1", json!({"cards": ["abc"]}), NO_DIGIT),
        ("POST /people", json!({"name": " \t", "cards": ["1"]}), BLANK),
        ("PATCH /people/1", json!({"name": "\u{A0}\u{200D}"}), BLANK),
        ("PATCH /people/1", json!({"valid_until": "0027-12-31"}), YEAR),
        ("POST /holidays", json!({"date": "0027-12-24"}), YEAR),
        ("POST /tickets", json!({"count": 1, "valid_from": "0027-01-01"}), YEAR),
        ("POST /tickets", json!({"count": 1, "valid_until": "2020-01-01"}), "would never work"),
    ] {
        server.ask(&route.replace(" /", " /api/v1/"), &token, &body.to_string()).is(400, cause);
    }
    assert_eq!(site.json("events --kind change"), before);
}

#[test]
fn what_an_earlier_release_stored_still_opens_and_can_be_edited() {
    let (_epso, site) = gate();
    for arguments in ["people add Ann --id A1 --card 1", "holidays add 2027-12-24", "people block 0xABC"] {
        site.json(arguments);
    }
    let stored = "UPDATE people SET body = replace(replace(body, 'Ann', char(8203)), 'A1', char(8288));
                  UPDATE rules SET body = replace(body, '2027-12-24', '0027-12-24')";
    rusqlite::Connection::open(site.path("badgewire.db")).unwrap().execute_batch(stored).unwrap();
    has(&site.json("people set #1 --group all")[0], json!({"name": "\u{200B}", "groups": ["all"]}));
    let server = site.serve();
    let fields = [("name", "\u{200B}"), ("id", "\u{2060}"), ("cards", "2")];
    Visitor::new(&site, &server, "admin").save("/people/person?number=1", &fields).is(303, "");
    site.json("holidays add 0027-12-24 Eve");
    assert_eq!(site.field("holidays list", "name"), ["Eve"]);
    site.json("holidays remove 0027-12-24");
    site.json("people unblock 0x00000ABC");
}

#[test]
#[ignore = "needs Chromium"]
fn the_console_refuses_them_at_their_fields() {
    let (_epso, site) = gate();
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    let before = site.json("events --kind change");
    for (page, fields, cause) in [
        ("/people/blocks", json!({"card": "abc"}), NO_DIGIT),
        ("/people/new", json!({"name": "   ", "cards": "1"}), BLANK),
        ("/people/new", json!({"name": "Ann", "until": "0027-12-31"}), YEAR),
        ("/rules/holidays", json!({"date": "0027-12-24"}), YEAR),
        ("/tickets/new", json!({"from": "2099-02-02", "until": "2099-02-01"}), "is before the first"),
    ] {
        browser.go(page);
        browser.run(&format!(
            "for (const [id, value] of Object.entries({fields})) document.getElementById(id).value = value;
             document.querySelector('#form button.primary').click()"
        ));
        browser.sees(cause);
        let mistake = browser.run("return document.querySelector('.field .mistake').textContent");
        assert!(mistake.as_str().unwrap().contains(cause), "{mistake}");
    }
    assert_eq!(site.json("events --kind change"), before);
}
