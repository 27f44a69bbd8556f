//! SIGKILL at random moments, on a faulty wire.

use super::*;

const KILLS: usize = 200;

/// Serves for up to `most` frames and a moment more, `KILLS` times. A slow machine gets as far.
fn kill_often(site: &Site, most: u64, mut before_each: impl FnMut()) {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..KILLS {
        before_each();
        let server = Server::start(&mut site.command("serve -v"));
        (0..random.u64(..most)).for_each(|_| drop(server.process.warns("")));
        std::thread::sleep(Duration::from_micros(random.u64(..5000)));
    }
}

#[test]
fn every_record_is_in_the_journal_once_and_in_order_after_200_kills() {
    let faults = ["flip", "drop", "lose-request", "lose-reply", "split", "noise"];
    let mut bus = Emulator::tcp(&format!(
        "soyal --id 1,2 --baud 115200 --seed 4 --fault late=0.003{}",
        faults.map(|name| format!(" --fault {name}=0.02")).concat()
    ));
    let line = door("a", "soyal", &bus, "[[door]]\nname = 'b'\nline = 'a'\nid = 2")
        .replace("protocol", "timeout = '25ms'\nprotocol");
    let (site, mut count) = (Site::new(&line), 0);
    // More come than the wire can carry, so each kill finds the gateway at work.
    kill_often(&site, 60, || {
        for _ in 0..2 {
            count += 1;
            bus.process.tell(&format!("1 card {count}\n2 card {count}"));
        }
    });
    let cards = |door| site.field(&format!("events --kind denied --door {door}"), "card");
    assert!(cards("a").len() + cards("b").len() > 50, "the kills left no time to collect");
    faults.iter().chain(&["late"]).for_each(|name| bus.process.tell(&format!("fault {name}=0")));
    let expected: Vec<_> = (1..=count).map(|card| format!("0x{card:08X}")).collect();
    let server = site.serve();
    eventually("the last records came", || {
        ["a", "b"].iter().all(|door| cards(door).last() == expected.last())
    });
    assert_eq!(server.stop().status, 0);
    assert_eq!([cards("a"), cards("b")], [expected.clone(), expected]);
    assert!(site.json("events").iter().zip(1..).all(|(entry, seq)| entry["seq"] == seq));
}

#[test]
fn no_ticket_is_spent_twice_or_swallowed_unpaid_after_200_kills() {
    const TICKETS: usize = 45;
    let mut lane = Emulator::tcp(
        "adel --software-parity --seed 4 --fault flip=0.01 --fault lose-request=0.02 --fault lose-reply=0.01 --fault split=0.1",
    );
    let site = Site::new(
        &door("lane", "adel", &lane, "")
            .replace("protocol", "software_parity = true\ntimeout = '50ms'\nprotocol"),
    );
    // By turns a ticket for one passage, one for five, and one that was never issued.
    let uses = |nth: usize| [1, 5, 0][nth % 3];
    site.write(
        "tickets.csv",
        &(0..TICKETS)
            .filter(|&nth| uses(nth) > 0)
            .fold("ticket,uses\n".to_owned(), |all, nth| all + &format!("T{nth},{}\n", uses(nth))),
    );
    site.json("tickets import tickets.csv --group all");
    (0..TICKETS).for_each(|nth| lane.process.tell(&format!("ticket T{nth}")));
    kill_often(&site, 28, || {});
    let decided = || {
        site.json("events")
            .iter()
            .filter(|entry| entry["kind"] == "granted" || entry["kind"] == "denied")
            .count()
    };
    assert!(decided() > 10, "the kills left no time for tickets");
    let _server = site.serve();
    let mut fates = Vec::new();
    let mut openings = 0;
    while fates.len() < TICKETS {
        let line = lane.process.prints("");
        openings += usize::from(line.ends_with("output 1: on"));
        fates.extend(["swallowed", "returned"].into_iter().find(|fate| line.ends_with(fate)));
    }
    let paid: Vec<_> = (0..TICKETS).filter(|&nth| uses(nth) > 0).map(|nth| format!("T{nth}")).collect();
    assert_eq!(
        fates,
        Vec::from_iter((0..TICKETS).map(|nth| if uses(nth) == 1 { "swallowed" } else { "returned" }))
    );
    assert_eq!(site.field("events --kind granted", "ticket"), paid);
    assert!(
        site.json("tickets list")
            .iter()
            .all(|ticket| ticket["uses_left"] == ticket["uses"].as_u64().unwrap() - 1)
    );
    assert!(openings <= paid.len());
}
