//! A car park, as its operator sets it up and runs it.

use super::browser::Browser;
use super::*;

pub fn lanes(entry: &Emulator, exit: &Emulator) -> String {
    door("entry", "adel", entry, "direction = 'in'\nticket_input = 1")
        + &door("exit", "adel", exit, "direction = 'out'")
}

/// Takes a ticket with this number from the dispenser.
pub fn drive_in(entry: &mut Emulator, barcode: &str) {
    entry.process.tell(&format!("stack {barcode} 1"));
    entry.process.tell("input 1 on");
    entry.process.prints("held at the front");
    entry.process.tell("input 1 off");
    entry.process.tell("take");
    entry.process.prints("output 1: on");
}

#[test]
fn a_ticket_that_is_paid_on_the_command_line_opens_the_exit() {
    let (mut entry, mut exit) = (Emulator::tcp("adel"), Emulator::tcp("adel"));
    let site = Site::new(&lanes(&entry, &exit));
    site.json("tariffs set hourly --price 2.50 --per 1h --day-cap 20.00");
    site.json("areas set park --door entry --door exit --capacity 3 --tariff hourly");
    let (server, token) = (site.serve(), site.token("viewer"));
    drive_in(&mut entry, "0042");
    assert_eq!(server.ask("GET /api/v1/areas/park", &token, "").json()["free"], 2);
    assert_eq!(server.ask("GET /api/v1/tickets/0042/due", &token, "").json()["amount"], "2.50");
    exit.process.tell("ticket 0042");
    exit.process.prints("ticket: taken");
    assert_eq!(site.field("events --kind denied", "reason"), ["unpaid"]);
    for (command, amount) in [("due", "2.50"), ("pay", "2.50"), ("pay", "0.00"), ("due", "0.00")] {
        assert_eq!(site.field(&format!("tickets {command} 0042"), "amount"), [amount]);
    }
    exit.process.tell("ticket 0042");
    exit.process.prints("output 1: on");
    exit.process.prints("ticket: swallowed");
    eventually("the place is free", || site.json("areas list")[0]["free"] == 3);
    let price = "tariffs price hourly --from 2027-03-01T08:00 --until 2027-03-02T10:30";
    assert_eq!(site.field(price, "amount"), ["27.50"]);
}

#[test]
#[ignore = "needs Chromium"]
fn an_administrator_sets_up_a_car_park_in_the_browser() {
    let (mut entry, exit) = (Emulator::tcp("adel"), Emulator::tcp("adel"));
    let site = Site::new(&lanes(&entry, &exit));
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role admin", "link")[0]);
    browser.choose_password();
    browser.sees("Ready");
    browser.go("/tickets/tariffs");
    browser.click("Add a tariff");
    browser.fill("Name", "Hourly");
    browser.fill("Most for one day", "20");
    browser.fill("Price of one period", "2,505\n");
    browser.sees("is not an amount of money");
    browser.audit();
    browser.fill("Price of one period", "2,5\n");
    browser.sees("2.50 for each 1 h");
    browser.go("/tickets/calculator?from=2027-03-01T08:00&until=2027-03-02T10:30");
    browser.sees("A stay of 26 h 30 min costs 27.50");
    browser.audit();
    browser.go("/tickets/area");
    browser.fill("Name", "Park");
    browser.run("document.getElementById('tariff').value = 'Hourly'");
    browser.fill("Capacity", "1\n");
    browser.sees("needs at least one door");
    browser.audit();
    browser.run("document.querySelectorAll('[name=doors]').forEach(box => box.checked = true)");
    browser.fill("Capacity", "1\n");
    browser.sees("Park is saved");
    browser.click("Who is inside");
    browser.sees("No ticket or card has come in");
    drive_in(&mut entry, "0042");
    ["0042", "2.50", "Full"].into_iter().for_each(|words| browser.sees(words));
    browser.audit();
    browser.fill("Number that is really inside", "0\n");
    browser.sees("The count of Park is now 0");

    let batch = site.field("tickets issue 3 --batch fair", "ticket");
    site.json(&format!("tickets void {}", batch[0]));
    entry.process.tell(&format!("ticket {}", batch[1]));
    entry.process.prints("output 1: on");
    browser.go("/tickets/print?batch=fair");
    browser.sees(&batch[2]);
    assert_eq!(browser.run("return document.querySelectorAll('.sheet li').length"), 1);
}

#[test]
#[ignore = "needs mosquitto"]
fn free_places_are_published_for_as_long_as_the_area_exists() {
    let (broker, gate) = (super::broker::Broker::open(), Emulator::tcp("epso"));
    let site = Site::new(
        &(mqtt::mqtt(broker.port, "home_assistant = true")
            + &door("gate", "epso", &gate, "direction = 'in'")),
    );
    let (heard, _server) = (broker.subscribe("#"), site.serve());
    heard.hears("gate-1/status", "online");
    site.json("areas set P/1 --door gate --capacity 3");
    heard.hears("badgewire/main/area/P_2F1/state", "\"free\":3");
    heard.hears("device/badgewire_main--area--P_2F1/config", "{{ value_json.free }}");
    site.json("areas count P/1 3");
    heard.hears("area/P_2F1/state", "\"full\":true");
    site.json("areas count P/1 0");
    site.json("areas remove P/1");
    for topic in ["area/P_2F1/state", "P_2F1/config"] {
        eventually("the topic is cleared", || heard.all(topic).last().is_some_and(|last| last == "(null)"));
    }
}
