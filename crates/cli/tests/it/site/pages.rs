//! The console in a browser, as its users use it.

use super::browser::Browser;
use super::console::ODD_NAMES;
use super::*;

/// A gateway with one reader, and a browser that is signed in.
fn signed_in(role: &str) -> (Browser, Server, Site, Emulator) {
    let epso = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &epso, "direction = 'in'"));
    let (server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field(&format!("accounts add Kim --role {role}"), "link")[0]);
    browser.choose_password();
    browser.sees("Ready");
    (browser, server, site, epso)
}

#[test]
#[ignore = "needs Chromium"]
fn the_first_start_makes_an_administrator() {
    let (site, browser) = (Site::new(""), Browser::start());
    let server = site.serve();
    browser.go(&format!("http://{}/people", server.address));
    browser.sees("There is no administrator yet");
    browser.go(&server.process.warns("/welcome?link="));
    browser.fill("Your name", "Kim");
    browser.fill("Password", "short");
    browser.fill("Repeat the password", "short\n");
    browser.sees("A password must have 10 to");
    assert_eq!(
        browser.run("return [document.activeElement.id, document.activeElement.value]"),
        json!(["new", "short"])
    );
    browser.audit();
    browser.choose_password();
    browser.sees("No doors yet");
    assert_eq!(browser.run("return document.cookie"), "");
    browser.click("Your account");
    browser.click("Sign out");
    browser.sees("You are signed out");
    browser.fill("Name", "Kim");
    browser.fill("Password", &format!("{}\n", console::PASSWORD));
    browser.click("Accounts");
    browser.sees("Add a user");
}

#[test]
#[ignore = "needs Chromium"]
fn a_card_is_enrolled_at_a_reader_or_from_its_event_and_then_opens_the_door() {
    let (browser, _server, _site, mut epso) = signed_in("operator");
    let finish = |name: &str| {
        browser.fill("Name", name);
        browser.click("all (every door");
        browser.click("Add the person");
        browser.sees(&format!("{name} is added"));
    };
    epso.process.tell("card 1");
    browser.click("Enrol card 0x00000001");
    finish(ODD_NAMES[0]);
    browser.go("/people/new");
    browser.fill("Cards", "2");
    finish(ODD_NAMES[1]);
    browser.go("/people/new");
    browser.click("Read a card");
    browser.sees("Present the card at gate now");
    epso.process.tell("card 0x00ABCDEF");
    browser.sees("Card 0x00ABCDEF was read");
    finish(ODD_NAMES[2]);
    // The card that was just read would count as still held to the reader.
    for card in ["card 2", "card 0x00ABCDEF", "card 1"] {
        epso.process.tell(card);
        epso.process.prints("output 1: on");
    }
    browser.sees("Let in");
    for page in ["/", "/people", "/journal", "/journal/attendance", "/journal/roll-call"] {
        browser.go(page);
        ODD_NAMES.iter().for_each(|name| browser.sees(name));
    }
    browser.go("/people");
    browser.fill("Search by name, id or card", "00171:52719");
    browser.sees("1 person");
    browser.sees("王小明");
}

#[test]
#[ignore = "needs Chromium"]
fn a_spreadsheet_is_previewed_and_then_imported() {
    let (browser, _server, site, _epso) = signed_in("admin");
    // 王小明 and 陳美玲 in Big5.
    let rows = b"Name;Card \
                 No;Group;Desk\r\n\xA4\xFD\xA4\x70\xA9\xFA;00558:17412;night;4\r\n\xB3\xAF\xAC\xFC\xAC\xC2;77;night;5\r\n";
    std::fs::write(site.path("staff.csv"), rows).unwrap();
    browser.go("/people/import");
    browser.fill("Spreadsheet", site.path("staff.csv").to_str().unwrap());
    browser.click("Preview");
    browser.sees("tick \"Make the groups that do not exist yet\"");
    browser.click("Make the groups");
    browser.click("Preview");
    ["Big5", "Desk (ignored)", "王小明 added: cards 0x022E4404"].iter().for_each(|words| browser.sees(words));
    browser.audit();
    assert!(site.json("people list").is_empty());
    browser.click("Import 2 rows");
    browser.sees("2 people are new");
    assert_eq!(site.field("people list", "name"), ["王小明", "陳美玲"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_schedule_is_edited_and_the_refusal_is_explained() {
    let (browser, _server, site, mut epso) = signed_in("admin");
    for arguments in [
        "schedules set shift daily 00:00-24:00",
        "groups set staff --door gate=shift",
        "people add Ann --card 7 --group staff",
    ] {
        site.json(arguments);
    }
    browser.click("Rules");
    browser.click("Schedules");
    browser.click("Edit shift");
    let today = jiff::ZonedDateTime::now();
    // Tomorrow too, in case midnight comes meanwhile.
    [today.tomorrow().unwrap(), today].iter().for_each(|day| browser.click(&day.strftime("%a").to_string()));
    eventually("the week is drawn again", || {
        browser.run("return document.querySelectorAll('#week rect').length") == 5
    });
    browser.click("Save");
    browser.sees("Some hours lost");
    browser.click("Confirm and save");
    browser.sees("The schedule shift is saved");
    browser.click("Journal");
    browser.sees("Download CSV");
    epso.process.tell("card 7");
    browser.sees("Outside the allowed hours: group staff opens this door only on schedule shift");
    browser.click("Ann");
    browser.click("Would they get in?");
    browser.click("Find out");
    browser.sees("Ann is refused at gate");
}

#[test]
#[ignore = "needs Chromium"]
fn a_viewer_cannot_unlock_and_an_operator_can() {
    let (browser, _server, site, epso) = signed_in("viewer");
    assert!(!browser.text().contains("Unlock"));
    let post = "return fetch('/unlock', {method: 'POST', body: new URLSearchParams({door: \
                'gate'})}).then((r) => r.status)";
    assert_eq!(browser.run(post), 403);
    assert!(site.json("events --kind unlock").is_empty());
    browser.go(&site.field("accounts add Lee --role operator", "link")[0]);
    browser.choose_password();
    browser.click("Unlock gate");
    epso.process.prints("output 1: on");
    browser.sees("By Lee in the console");
}

#[test]
#[ignore = "needs Chromium"]
fn a_page_that_loses_the_gateway_says_so_keeps_its_form_and_has_no_gap() {
    let (browser, server, site, _epso) = signed_in("operator");
    let file = std::fs::read_to_string(site.path("site.toml")).unwrap();
    site.write("site.toml", &file.replacen("127.0.0.1:0", &server.address, 1));
    let mut server = server;
    let shown = || {
        browser.run("return [...document.querySelectorAll('#feed li')].map((row) => Number(row.dataset.seq))")
    };
    let newest =
        || Value::from_iter(site.json("events --last 50").iter().rev().map(|entry| entry["seq"].clone()));
    browser.go("/journal");
    // The second time, more happens than the page has room for.
    for count in [3, 80] {
        server.stop();
        browser.sees("The gateway cannot be reached");
        site.json(&format!("tickets issue {count}"));
        server = site.serve();
        eventually("the page has caught up", || {
            shown() == newest() && !browser.text().contains("cannot be reached")
        });
    }
    let older = browser.run(
        "return [document.querySelector('#older').search, \
                             document.querySelector('#feed').lastChild.dataset.seq]",
    );
    assert_eq!(older[0], format!("?before={}", older[1].as_str().unwrap()));

    browser.go("/people/new");
    browser.fill("Name", "Ann");
    server.stop();
    browser.click("Add the person");
    browser.sees("What you typed is still here");
    let _server = site.serve();
    browser.click("Add the person");
    browser.sees("Ann is added");
}

#[test]
#[ignore = "needs Chromium"]
fn the_demo_opens_its_doors_and_every_page_is_accessible() {
    let (demo, browser) = (Server::start(&mut badgewire("demo --listen 127.0.0.1:0")), Browser::start());
    browser.go(&demo.process.prints("/demo?key="));
    browser.click("Present");
    browser.sees("Front door: unlocks");
    browser.fill("At the door", "Server room");
    browser.click("Present");
    browser.sees("Server room: card");
    browser.fill("PIN", "1234\n");
    browser.sees("Server room: unlocks");
    browser.click("Insert");
    browser.sees("the barrier opens");
    let pages = "/ /people /people/person?number=4 /people/new /people/blocks /people/import /rules /rules/group \
                 /people/visitors /people/badges /arming /journal/alarms /settings/email \
                 /rules/schedules /rules/schedule /rules/holidays /rules/doors /rules/doors?door=Lift \
                 /people/change?all=on /rules/group/remove?group=Staff \
                 /rules/why?who=ben&door=Workshop /journal /journal/attendance /journal/roll-call /tickets \
                 /journal/attendance?by=department /journal/attendance/person?number=7 /journal?card=0x022E4404 \
                 /journal/attendance/correct?number=7 \
                 /tickets/ticket?number=40 /tickets/new /tickets/print?number=40 \
                 /tickets/cashier /tickets/lost /tickets/takings /tickets/payment?number=1 /tickets/shifts /tickets/shift \
                 /tickets/areas /tickets/area /tickets/tariffs /tickets/tariff /tickets/calculator \
                 /devices /devices/frames?line=hall \
                 /accounts /accounts/tokens /account /sign-in /settings /settings/line?line=hall \
                 /settings/door?door=Workshop /settings/takeover /settings/backups /settings/connections \
                 /devices/settings?door=Workshop /settings/mqtt /settings/webhook /settings/general";
    for width in [1440, 390] {
        browser.resize(width);
        for page in pages.split_whitespace() {
            browser.go(page);
            assert!(!browser.text().contains("Go to the first page"), "{page}");
            browser.audit();
        }
    }
    // Leaves no temporary folder.
    demo.stop();
}

#[test]
#[ignore = "needs Chromium and zbarimg"]
fn another_program_reads_the_barcodes() {
    let (browser, _server, site, _epso) = signed_in("operator");
    browser.go("/tickets/new");
    browser.fill("How many", "3\n");
    browser.sees("3 tickets are issued");
    let tickets = site.field("tickets list", "ticket");
    let are_read_as = |name: &str| {
        eventually(name, || {
            std::fs::write(site.path("sheet.png"), browser.screenshot()).unwrap();
            let mut zbar = Command::new("zbarimg");
            let read =
                Process::spawn(zbar.args(["-q", "--nodbus"]).arg(site.path("sheet.png"))).finish().lines;
            tickets.len() == 3 && tickets.iter().all(|ticket| read.contains(&format!("{name}:{ticket}")))
        });
    };
    are_read_as("CODE-128");
    browser.fill("Barcode", "Interleaved 2 of 5");
    are_read_as("I2/5");
}
