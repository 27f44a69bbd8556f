//! A double click, a double tap or a repeated Enter in the console is one action.

use super::browser::{Browser, Point};
use super::*;
use jiff::{SignedDuration, Timestamp};

/// A gateway with one reader, and the browser of an admin.
fn signed_in() -> (Browser, Server, Site, Emulator) {
    let epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, "direction = 'in'"));
    let (server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    browser.sees("Ready");
    (browser, server, site, epso)
}

#[track_caller]
fn comes_under(browser: &Browser, point: Point, words: &str) {
    browser.settle();
    eventually(&format!("{words} is under the pointer"), || browser.under(point).starts_with(words));
}

#[test]
#[ignore = "needs Chromium"]
fn a_double_click_on_block_or_unblock_is_not_undone_by_its_second_half() {
    let (browser, _server, site, _epso) = signed_in();
    site.json("people add Ann --card 7 --group all");
    let is_blocked = || site.json("people list")[0]["blocked"] == true;
    browser.go("/people");
    browser.click("Ann");
    browser.double_click("Block", |point| comes_under(&browser, point, "Unblock"));
    assert!(is_blocked());
    browser.double_click("Unblock", |point| comes_under(&browser, point, "Block"));
    assert!(!is_blocked());

    let (point, time) = (browser.aim("Block"), Timestamp::now());
    browser.tap(point, time);
    comes_under(&browser, point, "Unblock");
    browser.tap([point[0] + 9.0, point[1] + 5.0], time + SignedDuration::from_millis(200));
    assert!(is_blocked());
    browser.tap(browser.aim("Unblock"), Timestamp::now());
    eventually("a tap a moment later has worked", || !is_blocked());
}

#[test]
#[ignore = "needs Chromium"]
fn a_double_click_does_not_reach_the_next_row_of_the_next_page() {
    let (browser, _server, _site, _epso) = signed_in();
    for card in ["0x00000001", "0x00000002", "0x00000003"] {
        browser.go("/people/blocks");
        browser.fill("Card number", &format!("{card}\n"));
        browser.sees(&format!("Unblock\n{card}"));
        browser.settle();
    }
    browser.double_click("Unblock 0x00000001", |point| comes_under(&browser, point, "Unblock 0x00000002"));
    browser.go("/people/blocks");
    let text = browser.text();
    assert_eq!([1, 2, 3].map(|card| text.contains(&format!("0x0000000{card}"))), [false, true, true]);
}

#[test]
#[ignore = "needs Chromium"]
fn unlock_acts_once_for_a_double_click_and_for_enter_twice_or_held() {
    let (browser, _server, site, _epso) = signed_in();
    let unlocks = |count: usize| {
        eventually("the unlock is journalled", || site.json("events --kind unlock").len() >= count);
        assert_eq!(site.json("events --kind unlock").len(), count);
    };
    browser.double_click("Unlock gate", |_| browser.sees("gate is unlocked"));
    unlocks(1);
    browser.click("Unlock gate");
    browser.settle();
    unlocks(2);
    let time = Timestamp::now();
    for (milliseconds, is_held) in [(0, false), (200, false), (1500, true)] {
        browser.enter(time + SignedDuration::from_millis(milliseconds), is_held);
    }
    unlocks(3);
    browser.enter(time + SignedDuration::from_millis(2200), false);
    unlocks(4);
}

#[test]
#[ignore = "needs Chromium"]
fn a_double_click_issues_one_batch_of_tickets() {
    let (browser, _server, site, _epso) = signed_in();
    browser.go("/tickets/new");
    browser.fill("How many", "3");
    browser.double_click("Issue and print", |_| {
        browser.sees("3 tickets are issued");
        // The same button is under the pointer again.
        browser.go("/tickets/new");
    });
    assert_eq!(site.json("tickets list").len(), 3);
}

#[test]
#[ignore = "needs Chromium"]
fn a_double_click_opens_a_dialog_or_toggles_once_and_a_quick_click_elsewhere_works() {
    let (browser, _server, _site, _epso) = signed_in();
    let is_asking = || browser.run("return document.querySelector('.ask:popover-open') !== null") == true;
    browser.double_click("Lock down", |_| browser.sees("Lock the site down?"));
    assert!(is_asking());
    let (cancel, opener) = (browser.aim("Cancel"), browser.aim("Lock down"));
    for (point, expected) in [(cancel, false), (opener, true), (cancel, false)] {
        browser.click_at(point, 1);
        assert_eq!(is_asking(), expected);
    }
    browser.go("/devices/frames?line=gate");
    browser.double_click("Pause", |_| {});
    assert_eq!(browser.run("return document.querySelector('[data-pause]').ariaPressed"), "true");
    browser.go("/people/new");
    browser.double_click("Read a card", |_| browser.sees("Present the card at gate now"));
    assert_eq!(browser.run("return document.querySelector('[data-read]').textContent"), "Stop");
}

#[test]
#[ignore = "needs Chromium"]
fn the_forms_for_an_account_and_a_token_return_to_the_lowest_role() {
    let (browser, _server, site, _epso) = signed_in();
    for (page, done) in [("/accounts", "Send this link to"), ("/accounts/tokens", "Copy the token")] {
        browser.go(page);
        browser.fill("Role", "Admin");
        // A refusal in between makes the server send the form back with that role.
        browser.fill("Name", &format!("{}\n", "x".repeat(300)));
        browser.sees("is longer than");
        for name in ["Lee", "Max"] {
            browser.fill("Name", &format!("{name}\n"));
            browser.sees(&format!("{done} {name}"));
            let fields = browser.run("return [...new FormData(document.querySelector('#form')).values()]");
            assert_eq!(fields, json!(["", "viewer"]));
        }
    }
    assert_eq!(site.field("accounts list", "role"), ["admin", "admin", "viewer"]);
}
