//! The cashier's role, the cash desk in a browser, and the takings on the command line.

use super::browser::Browser;
use super::console::{self, Visitor};
use super::*;

/// A car park in which the tickets 01 to 05 have come in 90 minutes ago.
fn fill(site: &Site) {
    site.json("tariffs set hourly --price 2.50 --per 1h --lost-fee 20 --discount Bakery=1h");
    site.json("areas set park --door entry --door exit --capacity 9 --tariff hourly");
    let stays = "INSERT INTO stays (area, ticket, places, entered)
                 SELECT 'park', '0' || value, 1, (unixepoch() - 5400) * 1000 FROM json_each('[1,2,3,4,5]')";
    rusqlite::Connection::open(site.path("badgewire.db")).unwrap().execute(stays, []).unwrap();
}

fn car_park(more: &str) -> ([Emulator; 2], Site) {
    let lanes = [Emulator::tcp("adel"), Emulator::tcp("adel")];
    let site = Site::new(&(parking::lanes(&lanes[0], &lanes[1]) + more));
    fill(&site);
    (lanes, site)
}

#[test]
fn a_cashier_takes_payments_and_reads_nothing_else() {
    let (_lanes, site) = car_park("");
    site.json("people add Secret --ticket 01");
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute("UPDATE stays SET person = 1 WHERE ticket = '01'", []).unwrap();
    site.json("tickets discount 01 --off 1 --reason Secret");
    let (server, token) = (site.serve(), site.token("cashier"));
    let (cashier, viewer) = (Visitor::new(&site, &server, "cashier"), Visitor::new(&site, &server, "viewer"));
    viewer.get("/tickets/cashier?ticket=01").is(200, "Secret");
    let query = "?ticket=01&number=1&size=50&cashier=Secret";
    for [method, path, role] in console::routes().into_iter().filter(|route| route[1] != "/sign-out") {
        let response = cashier.send(&format!("{method} {path}{query}"), "", "means=none");
        let body = response.body.replace("cashier=Secret", "");
        assert!(!body.contains("Secret") && !body.contains("seq"), "{path}: {response:?}");
        assert_eq!(response.status == 403, !["anybody", "cashier"].contains(&role), "{method} {path}");
    }
    for (route, operation) in api::routes(&server).into_iter().filter(|(route, _)| route != "GET /healthz") {
        let response =
            server.ask(&route.replace("tickets/1/", "tickets/01/"), &token, r#"{"means": "none"}"#);
        assert_eq!(
            response.status != 403,
            operation["summary"].as_str().unwrap().ends_with("cashier)"),
            "{route}"
        );
        assert!(!response.body.contains("Secret"), "{route}: {response:?}");
    }
    server.ask("GET /metrics", &token, "").is(403, "");
    server.ask("POST /api/v1/tickets/02/discount", &token, r#"{"off": "100%", "reason": "x"}"#).is(403, "");
    server.ask("POST /api/v1/shift/close", &token, r#"{"cashier": "x"}"#).is(403, "");

    let answers = [(); 2].map(|()| {
        server.ask("POST /api/v1/tickets/01/pay", &token, r#"{"amount": "4.00", "means": "card"}"#)
    });
    assert_eq!(answers.each_ref().map(|answer| answer.json()["amount"].clone()), ["4.00", "0.00"]);
    assert!(answers.iter().all(|answer| answer.status == 200 && !answer.body.contains("Secret")));
    assert_eq!(site.field("payments refund 2 --amount 1 --reason =1+1", "amount"), ["-1.00"]);
    assert_eq!(site.field("takings --by means --from 2020-01-01", "total"), ["3.00"]);
    let csv = server.ask("GET /api/v1/takings/export?from=2020-01-01", &site.token("viewer"), "").body;
    assert!(csv.contains(",'=1+1,,-1.00,0.00\r\n"), "{csv}");
    assert_eq!(site.field("shifts close cashier --counted 0", "difference"), ["0.00"]);
}

#[test]
fn the_full_sign_needs_an_output_of_its_own() {
    let gate = Emulator::tcp("epso");
    for other in ["siren_output", "bell_output"] {
        let site = Site::new(&door("gate", "epso", &gate, &format!("full_output = 2\n{other} = 2")));
        let output = site.command("check").output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains("output 2 of this reader is already used"));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_cashier_works_a_shift_in_the_browser() {
    let mut desk = Emulator::tcp("adel");
    let (_lanes, site) = car_park(&door("desk", "adel", &desk, "desk = true"));
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role cashier", "link")[0]);
    browser.choose_password();
    browser.sees("Scan or type the ticket");
    browser.fill("Scan or type the ticket", "99\n");
    browser.sees("No entry into an area is known");
    browser.fill("Scan or type the ticket", "01\n");
    browser.sees("To pay: 5.00");
    browser.click("Discount: Bakery");
    browser.sees("To pay: 2.50");
    browser.audit();
    browser.double_click("Paid in cash", |_| {});
    ["Payment no. 2", "Leave by"].into_iter().for_each(|words| browser.sees(words));
    browser.audit();
    desk.process.tell("ticket 02");
    browser.sees("To pay: 5.00");
    browser.click("Paid by card");
    browser.sees("Payment no. 3");
    browser.go("/tickets/lost");
    browser.click("Entry not known: park");
    browser.fill("Spare ticket", "77\n");
    browser.audit();
    browser.click("Paid in cash");
    browser.sees("Give the driver the spare ticket");
    browser.go("/tickets/shifts");
    browser.click("Open shift");
    browser.fill("Cash counted", "22\n");
    ["Closing report no. 1", "27.50", "-0.50"].into_iter().for_each(|words| browser.sees(words));
    assert!(site.json("events --kind denied").is_empty());

    browser.go(&site.field("accounts add Lee --role operator", "link")[0]);
    browser.choose_password();
    browser.sees("Ready");
    browser.go("/tickets/payment?number=3");
    browser.fill("Reason", "The barrier was broken\n");
    browser.sees("Refund no. 5");
    browser.go("/tickets/waive?ticket=03");
    browser.fill("Size of the discount", "100%");
    browser.audit();
    browser.fill("Reason", "A guest\n");
    browser.sees("Nothing to pay");
    browser.go("/tickets/takings");
    ["22.50", "How full park was", "The barrier was broken"]
        .into_iter()
        .for_each(|words| browser.sees(words));
}
