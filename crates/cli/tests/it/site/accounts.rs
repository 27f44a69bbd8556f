//! Nobody is locked out of the console.

use super::browser::Browser;
use super::console::{PASSWORD, Visitor, path_of};
use super::*;

const REFUSAL: &str = "only administrator who can sign in";

#[test]
fn the_last_administrator_with_a_password_stays_one() {
    let site = Site::new("");
    let server = site.serve();
    let admin = Visitor::new(&site, &server, "admin");
    let act = |action, user| admin.post("/accounts", &[("do", action), ("user", user), ("role", "viewer")]);
    let all_are_refused = || {
        ["role", "remove", "reset"].iter().for_each(|action| _ = act(action, "admin").is(409, REFUSAL));
        site.run("accounts remove admin").fails(1, REFUSAL);
    };
    let choose_password = |arguments| {
        let link = path_of(&site.field(arguments, "link")[0]);
        Visitor::stranger(&server).post(&link, &[("new", PASSWORD), ("again", PASSWORD)]).is(303, "");
    };
    all_are_refused();
    site.json("accounts add Mistyped --role admin");
    all_are_refused();
    act("remove", "Mistyped").is(303, "");

    choose_password("accounts add Bob --role admin");
    act("reset", "Bob").is(200, "/welcome?link=");
    all_are_refused();
    choose_password("accounts reset Bob");
    act("role", "admin").is(303, "");

    // The command line still replaces the lost password of the last one.
    site.json("accounts reset Bob");
    site.run("accounts remove Bob").fails(1, REFUSAL);
    choose_password("accounts reset Bob");
}

#[test]
fn only_wrong_passwords_count_towards_the_limit_even_when_they_come_together() {
    let site = Site::new("");
    let server = site.serve();
    Visitor::new(&site, &server, "admin");
    let at_once = |password: &str| {
        let body = format!("name=admin&password={}", password.replace(' ', "+"));
        let request = format!("POST /sign-in HTTP/1.0\r\nContent-Length: {}\r\n\r\n{body}", body.len());
        let mut streams = [(); 12].map(|()| TcpStream::connect(&server.address).unwrap());
        streams.iter_mut().for_each(|stream| stream.write_all(request.as_bytes()).unwrap());
        let mut statuses = streams.map(|stream| std::io::read_to_string(stream).unwrap()[9..12].to_owned());
        statuses.sort();
        statuses
    };
    assert_eq!(at_once(PASSWORD), ["303"; 12]);
    assert_eq!(at_once("a guess")[..], [&["422"; 8][..], &["429"; 4]].concat());
}

#[test]
#[ignore = "needs Chromium"]
fn the_last_administrator_is_told_why_their_role_stays() {
    let (site, browser) = (Site::new(""), Browser::start());
    let _server = site.serve();
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    site.json("accounts add Lee --role admin");
    browser.go("/accounts");
    browser.fill("Role of Kim", "Viewer");
    browser.click("Set the role of Kim");
    browser.sees(REFUSAL);
    assert_eq!(site.field("accounts list", "role"), ["admin"; 2]);

    // A link that was lost can be replaced, again and again.
    let mut links = Vec::new();
    for _ in 0..2 {
        browser.click("New link Lee");
        browser.run("document.querySelector('.ask:popover-open .danger').click()");
        let shown = || browser.run("return document.querySelector('#secret code')?.textContent");
        eventually("a new link is shown", || !shown().is_null() && !links.contains(&shown()));
        links.push(shown());
    }
}
