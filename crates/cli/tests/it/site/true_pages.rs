//! A page says that something is done only once the door has confirmed it.

use super::browser::Browser;
use super::*;

fn sign_in(site: &Site) -> (Browser, Server) {
    let (server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    (browser, server)
}

/// The controller of `front` holds Ann's card, and the gateway decides at `gate`.
fn filled() -> (Site, Emulator, Emulator) {
    let [soyal, epso] = ["soyal --unpaced", "epso"].map(Emulator::tcp);
    let site =
        Site::new(&(door("front", "soyal", &soyal, "adopt = true") + &door("gate", "epso", &epso, "")));
    site.json("people add Ann --card 0x00000007 --group all");
    site.json("sync");
    (site, soyal, epso)
}

fn set_power(soyal: &mut Emulator, site: &Site, is_on: bool) {
    soyal.process.tell(if is_on { "power on" } else { "power off" });
    eventually("the gateway has noticed", || site.json("doors list")[0]["online"] == is_on);
}

fn confirm(browser: &Browser) {
    browser.run("document.querySelector('.ask:popover-open .danger').click()");
}

#[track_caller]
fn does_not_see(browser: &Browser, words: &str) {
    assert!(!browser.text().contains(words), "{}", browser.text());
}

#[test]
#[ignore = "needs Chromium"]
fn a_block_is_pending_with_its_doors_until_it_is_read_back() {
    let (site, mut soyal, _epso) = filled();
    let (browser, _server) = sign_in(&site);
    set_power(&mut soyal, &site, false);
    browser.go("/people/person?number=1");
    browser.click("Block as lost");
    browser.sees("The block on the card 0x00000007, which Ann has, is pending at front.");
    browser.sees("Block pending");
    does_not_see(&browser, "is blocked");
    browser.go("/people");
    browser.sees("Not confirmed at front");
    has(&site.json("people list")[0], json!({"pending": ["front"]}));
    assert_eq!(site.run("people block Ann").lines, ["the block on Ann is pending at front"]);
    browser.go("/people/blocks");
    browser.sees("Pending: it may still open front");
    set_power(&mut soyal, &site, true);
    eventually("the block is read back", || !browser.text().contains("Pending"));
    soyal.process.tell("card 7");
    assert!(soyal.process.prints("beep").contains("2 beeps"));
    browser.go("/people/person?number=1");
    browser.sees("Ann is blocked at every door");
    does_not_see(&browser, "pending");
}

#[test]
#[ignore = "needs Chromium"]
fn a_lockdown_shows_the_state_of_each_door_as_it_starts_and_ends_and_in_a_release() {
    let (site, mut soyal, _epso) = filled();
    let (browser, _server) = sign_in(&site);
    let tiles = |expected: [&str; 2]| {
        let script = "return [...document.querySelectorAll('.door')].map(it => it.querySelector('p .badge')?.innerText ?? '')";
        eventually(&format!("the doors show {expected:?}"), || browser.run(script) == json!(expected));
    };
    set_power(&mut soyal, &site, false);
    browser.click("Lock down");
    confirm(&browser);
    browser.sees("The lockdown has not reached every door yet. Cards may still open front.");
    tiles(["Lockdown pending", "Locked down"]);
    browser.audit();
    has(&site.json("doors lockdown")[0], json!({"pending": ["front"]}));
    set_power(&mut soyal, &site, true);
    browser.sees("The site is in lockdown.");
    tiles(["Locked down"; 2]);

    set_power(&mut soyal, &site, false);
    browser.click("End the lockdown");
    browser.sees("People may still be refused at front.");
    tiles(["Lockdown ending", ""]);
    does_not_see(&browser, "is ended");
    set_power(&mut soyal, &site, true);
    tiles([""; 2]);

    site.json("doors release --all");
    browser.go("/");
    browser.click("Lock down");
    browser.sees("anybody can still walk in");
    confirm(&browser);
    browser.sees("anybody can walk in until you end the release");
    tiles(["Not locked down"; 2]);
}

#[test]
#[ignore = "needs Chromium"]
fn why_gives_the_answer_of_the_door_for_a_long_pin_and_a_replaced_card() {
    let (site, _soyal, _epso) = filled();
    site.json("people add Bob --pin 654321 --group all");
    site.json("people set Ann --card 0x00000008");
    site.json("people block 0x00000007");
    site.json("sync");
    let (browser, _server) = sign_in(&site);
    let ask = |who, door, answer| {
        browser.go(&format!("/rules/why?who={who}&door={door}"));
        assert_eq!(browser.run("return document.querySelector('#answer h2').innerText"), answer);
    };
    ask("Bob", "gate", "Yes, with their PIN alone");
    ask("Bob", "front", "No. The door's controller does not have this card or PIN");
    ask("Ann", "front", "Yes");
    site.json("people set Ann --valid-until 2020-01-01");
    ask("Ann", "gate", "No. Expired");
}

#[test]
#[ignore = "needs Chromium"]
fn a_new_database_and_a_door_that_was_found_unlocked_are_shown_and_put_right() {
    let (site, _soyal, epso) = filled();
    std::fs::remove_file(site.path("badgewire.db")).unwrap();
    run(&format!("epso --port {} --id 1 output 1 --on --json", epso.port)).json();
    let (browser, _server) = sign_in(&site);
    browser.sees("The database looks new");
    browser.sees("gate was found unlocked");
    browser.audit();
    browser.click("Lock gate");
    epso.process.prints("output 1: off");
    browser.click("Go on with this database");
    confirm(&browser);
    eventually("the controller is emptied", || site.json("controllers list")[0]["users"] == 0);
    browser.sees("Nobody is enrolled yet");
    eventually("the warnings are gone", || {
        browser.run("return document.querySelector('.notice.bad')").is_null()
    });
}

#[test]
#[ignore = "needs Chromium"]
fn a_lockdown_that_the_gateway_still_holds_says_so_and_names_nobody_as_able_to_get_in() {
    let mut soyal = Emulator::tcp("soyal --unpaced");
    let exit =
        "direction = 'in'\n[[door]]\nname = 'exit'\nline = 'front'\nid = 1\nchannel = 1\ndirection = 'out'";
    let site = Site::new(&door("front", "soyal", &soyal, exit));
    let rows = String::from_iter((1..=1000).map(|card| format!("{card},all\n")));
    site.write("people.csv", &format!("card,groups\n{rows}"));
    site.json("people import people.csv");
    site.json("sync");
    soyal.process.tell("baud 9600");
    let (browser, _server) = sign_in(&site);
    has(&site.json("doors lockdown")[0], json!({"pending": []}));
    browser.sees("Keep the gateway running for about");
    browser.sees("Locked down for now");
    browser.go("/devices");
    browser.sees("A lockdown must write");
    does_not_see(&browser, "can still get in");
}
