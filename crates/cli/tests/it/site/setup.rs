//! `badgewire setup`, from an empty folder.

use super::browser::Browser;
use super::console::{PASSWORD, Visitor, path_of};
use super::*;

fn start(site: &Site) -> (Server, String) {
    let server = Server::start(&mut site.command("setup --listen 127.0.0.1:0"));
    let link = server.process.prints("/?key=");
    (server, link)
}

/// Makes the administrator, and adds the devices of an emulator.
fn find_devices(browser: &Browser, link: &str, port: &str, found: &str) {
    browser.go(link);
    browser.audit();
    browser.click("Set up a site");
    browser.fill("Your name", "Kim");
    browser.choose_password();
    browser.fill("Or the address of a serial server", port);
    browser.audit();
    browser.click("Search");
    browser.sees(found);
    browser.audit();
    browser.click("Use these devices");
    browser.sees("Its relay clicks");
}

#[test]
#[ignore = "needs Chromium"]
fn an_empty_folder_becomes_a_door_that_a_card_opens() {
    let (site, browser, mut epso) = (Site::empty(), Browser::start(), Emulator::tcp("epso --id 1-2"));
    let (server, link) = start(&site);
    find_devices(&browser, &link, &epso.port, "2 devices were found");
    eventually("both doors answer", || browser.text().matches("Answers").count() == 2);
    browser.fill("Name of the door", "Brama główna");
    browser.click("Test: Door 1");
    epso.process.prints("output 1: on");
    epso.process.prints("output 1: off");
    browser.audit();
    browser.click("Save and go on");
    browser.click("Import a spreadsheet");
    site.write("staff.csv", "name,card\nAnn,7\n");
    browser.fill("Spreadsheet", site.path("staff.csv").to_str().unwrap());
    browser.click("Preview");
    browser.click("Import 1 row");
    browser.sees("Hold a card to a reader now");
    epso.process.tell("card 8");
    browser.fill("Whose card is it?", "Ben\n");
    browser.sees("The card belongs to Ben");
    epso.process.tell("card 7");
    epso.process.prints("output 1: on");
    browser.sees("It works: Brama główna opened for Ann");
    browser.audit();

    let stranger = Visitor::stranger(&server);
    for path in [&*path_of(&link), "/setup", "/setup/doors", "/setup/card"] {
        assert!(stranger.get(path).header("location").starts_with("/sign-in"), "{path}");
    }
    stranger.post("/setup", &[("address", &epso.port)]).is(401, "");
    assert_eq!(server.stop().status, 0);
}

#[test]
#[ignore = "needs Chromium"]
fn a_controller_with_users_leads_into_the_takeover_and_can_be_handed_back() {
    let (site, browser, mut soyal) = (Site::empty(), Browser::start(), Emulator::tcp("soyal --unpaced"));
    soyal.process.tell("user 5 00101:20001");
    soyal.process.prints("user 5");
    let (_server, link) = start(&site);
    find_devices(&browser, &link, &soyal.port, "1 device was found");
    browser.click("Save and go on");
    browser.sees("A controller already has users");
    browser.click("Copy the users");
    browser.click("Preview");
    browser.sees("Users in the controllers: 1");
    browser.click("Copy these users");
    browser.sees("Nobody would gain or lose a door");
    browser.audit();
    browser.click("Take charge");
    browser.sees("Managed by Badgewire");
    browser.click("Try a card");
    soyal.process.tell("card 00101:20001");
    browser.sees("It works: Door 1 opened");

    site.json("people add Later --card 9 --group all");
    site.json("sync");
    browser.click("Settings");
    browser.click("Takeover");
    browser.click("See what going back would change");
    browser.sees("Later would lose Door 1");
    browser.click("Hand the controllers back");
    eventually("it is handed back", || site.field("controllers list", "phase") == ["handed_back"]);
    browser.click("Start the takeover again");
    browser.sees("Has users from another program");
}

#[test]
#[ignore = "needs Chromium"]
fn a_race_is_started_and_opened_again() {
    let (site, browser, mut reader) = (Site::empty(), Browser::start(), Emulator::tcp("mtr"));
    site.write("courses.txt", "Short: 31 33 100\n");
    for is_new in [true, false] {
        let (server, link) = start(&site);
        browser.go(&link);
        browser.click("Time a race");
        if is_new {
            browser.fill("Name of a new event", "Iltarastit ä/ö");
            browser.fill("Course file", site.path("courses.txt").to_str().unwrap());
        } else {
            browser.fill("Event", "2");
        }
        browser.fill("Or the address of a serial server", &reader.port);
        browser.audit();
        browser.click("Open the finish");
        browser.sees("Iltarastit ä/ö");
        if is_new {
            browser.sees("Put a card on the reader");
            reader.process.tell("ecard 4711 31@1:00 33@2:00 100@3:00");
        }
        browser.sees("4711");
        assert_eq!(server.stop().status, 0);
    }
}

#[test]
fn the_start_page_belongs_to_the_browser_that_has_used_its_link() {
    let site = Site::empty();
    site.run("setup --listen 0.0.0.0:0").fails(1, "only for this computer");
    let (server, link) = start(&site);
    let stranger = Visitor::stranger(&server);
    stranger.get("/?key=guess").is(403, "only through the link");
    let owner = Visitor::with_session(&server, stranger.get(&path_of(&link)).is(303, ""));
    stranger.get(&path_of(&link)).is(403, "");
    stranger.post("/", &[("choice", "site")]).is(403, "");
    owner.send("POST /", "Sec-Fetch-Site: same-site\r\n", "choice=site").is(403, "");
    assert!(!site.path("site.toml").exists());
    owner.post("/race", &[("address", "/etc/hosts")]).is(422, "is not a serial port");
    assert!(owner.post("/", &[("choice", "site")]).header("location").contains("/welcome?link="));
    server.stop();

    // Once there is an administrator, the start page no longer offers to make one.
    site.write("site.toml", "[http]\nlisten = '127.0.0.1:0'\n");
    Visitor::new(&site, &site.serve(), "admin");
    let (server, link) = start(&site);
    let owner = Visitor::with_session(&server, &Visitor::stranger(&server).get(&path_of(&link)));
    assert!(!owner.post("/", &[("choice", "site")]).is(303, "").header("location").contains("welcome"));
}

#[test]
fn the_owner_of_the_computer_can_choose_a_new_password_while_the_site_runs() {
    let site = Site::new("");
    let gateway = site.serve();
    Visitor::new(&site, &gateway, "admin");
    let (server, link) = start(&site);
    let owner = Visitor::with_session(&server, &Visitor::stranger(&server).get(&path_of(&link)));
    let ask = |name| owner.post("/", &[("choice", "password"), ("name", name)]);
    ask("nobody").is(422, "no account");
    let (link, new) = (path_of(ask("admin").header("location")), format!("{PASSWORD} 2"));
    Visitor::stranger(&gateway).post(&link, &[("new", &new), ("again", &new)]).is(303, "");
}
