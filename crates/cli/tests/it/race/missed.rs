//! Cards that an MTR reads while the finish does not hear it.

use super::*;
use crate::pty::Pty;
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::mtr::{Record, Status, Time};

const ALL_BACK: &str = "In the forest: all back";

/// Returns once the MTR has stored the card. With no punches it is a starter's zeroed card.
fn read(mtr: &mut Emulator, card: u32, has_run: bool) {
    let punches = if has_run { format!("31@1:00 33@2:00 100@{card}:00") } else { String::new() };
    mtr.process.tell(&format!("ecard {card} {punches}\nwait 400ms\nstall 0s"));
    mtr.process.prints("stalled");
}

fn cards(event: &Event) -> Vec<u64> {
    event.results().iter().map(|row| row["ecard"].as_u64().unwrap()).collect()
}

#[track_caller]
fn is_in_doubt(event: &Event, finish: &Server, why: &str) {
    finish.shows("/forest", why);
    assert!(!finish.get("/forest").contains(ALL_BACK));
    assert!(!finish.get("/").contains("All back"));
    assert!(finish.get("/results/export?format=iof").contains("status=\"Snapshot\""));
    assert!(!event.is_complete());
    assert!(event.run("race results").errors.contains("a read may be missing"));
}

/// One runner has started and finished.
fn all_back(event: &Event, mtr: &mut Emulator) -> Server {
    let finish = event.start(&mtr.port, "");
    [false, true].into_iter().for_each(|has_run| read(mtr, 10, has_run));
    finish.shows("/forest", ALL_BACK);
    assert!(event.is_complete());
    finish
}

#[test]
fn cards_read_while_unplugged_are_fetched_and_until_then_nobody_is_told_all_back() {
    let (event, mut mtr) = (Event::new(COURSES), Emulator::pty("mtr"));
    let finish = all_back(&event, &mut mtr);
    mtr.process.tell("unplug 1h");
    is_in_doubt(&event, &finish, "The reader is not connected");
    for (card, has_run) in [(11, false), (12, false), (11, true)] {
        read(&mut mtr, card, has_run);
    }
    mtr.process.tell("unplug 0s");
    eventually("the missed starter is in the forest", || {
        let page = finish.get("/forest");
        assert!(!page.contains(ALL_BACK));
        page.contains("In the forest: 1") && page.contains("Card 12")
    });
    assert_eq!(cards(&event), [10, 11]);
    read(&mut mtr, 12, true);
    finish.shows("/forest", ALL_BACK);
    assert_eq!(finish.stop().status, 0);
    assert!(event.is_complete());
}

#[test]
fn cards_read_between_two_starts_are_fetched_though_the_clock_is_wrong() {
    let (event, mut mtr) = (Event::new(COURSES), Emulator::pty("mtr"));
    read(&mut mtr, 9, true);
    run(&format!("mtr --port {} clock --set 2040-01-01T00:00:00 --json", mtr.port)).json();
    all_back(&event, &mut mtr).stop();
    [false, true].into_iter().for_each(|has_run| read(&mut mtr, 11, has_run));
    let finish = event.start(&mtr.port, "");
    finish.shows("/forest", ALL_BACK);
    assert_eq!(cards(&event), [10, 11]);
    finish.post("/event/fetch", "");
    finish.shows("/event/reads", "new runs: 0; here already: 4; of other days: 1");
    finish.shows("/forest", ALL_BACK);
}

#[test]
fn an_mtr_that_is_plugged_in_late_gives_the_reads_since_the_start_and_asks_about_earlier_ones() {
    let (event, mut mtr) = (Event::new(COURSES), Emulator::pty("mtr"));
    read(&mut mtr, 10, false);
    // An MTR's clock has whole seconds.
    mtr.process.tell("unplug 1h\nwait 3s\nstall 0s");
    mtr.process.prints("stalled");
    let finish = event.start(&mtr.port, "");
    mtr.process.tell("wait 2s");
    for (card, has_run) in [(10, true), (11, false), (11, true)] {
        read(&mut mtr, card, has_run);
    }
    mtr.process.tell("unplug 0s");
    is_in_doubt(&event, &finish, "holds reads from earlier on the event");
    assert_eq!(cards(&event), [10, 11]);
    // The start of runner 10 arrives after their run.
    finish.post("/event/fetch", "part=day");
    finish.shows("/forest", ALL_BACK);
}

#[test]
fn an_mtr_that_falls_silent_when_all_are_back_is_noticed() {
    let (event, mut mtr) = (Event::new(COURSES), Emulator::pty("mtr"));
    let finish = all_back(&event, &mut mtr);
    mtr.process.tell("power off");
    is_in_doubt(&event, &finish, "MTR 1234 has not confirmed");
    mtr.process.tell("power on");
    finish.shows("/forest", ALL_BACK);
}

#[test]
fn a_gap_that_cannot_be_fetched_stays_a_doubt_until_the_organiser_dismisses_it() {
    let (event, mut pty) = (Event::new(COURSES), Pty::new());
    let finish = event.start(&pty.path, "");
    let record = |package, punches: &[(u8, u16)]| {
        let punches = punches.iter().map(|&(code, seconds)| Punch { code, seconds }).collect();
        let time = Time::new(jiff::ZonedDateTime::now().datetime()).unwrap();
        Record::new(1, time, package, Ecard::new(7, punches).unwrap()).encode()
    };
    let (start, run) =
        (record(1, &[(0, 0), (250, 5)]), record(3, &[(0, 0), (31, 1), (33, 2), (100, 3), (250, 4)]));
    let mut status = Status::default();
    (status.mtr, status.oldest, status.time) =
        (1, 1, Time::new(jiff::ZonedDateTime::now().datetime()).unwrap());
    eventually("the finish asks for the status", || pty.received().ends_with(b"/ST"));
    pty.send(&[status.encode(), start, run.clone()].concat());
    is_in_doubt(&event, &finish, "MTR 1 has 1 read that this computer has not received");

    // The MTR holds package 2 with a wrong sum.
    let (mut damaged, mut spools) = (record(2, &[(0, 0)]), 0);
    (damaged[100], status.newest) = (1, 3);
    eventually("the fetch has ended", || {
        match &pty.received()[..] {
            [.., b'/', b'S', b'T'] => pty.send(&status.encode()),
            [.., b'/', b'S', b'B', 2, 0, 0, 0] => {
                pty.send(&[&damaged[..], &run].concat());
                spools += 1;
            }
            other => assert!(other.is_empty(), "{other:?}"),
        }
        let page = finish.get("/forest");
        page.contains("made 1 read that could not be fetched") && !page.contains("has not confirmed")
    });
    assert_eq!(spools, 2);
    assert_eq!(finish.post("/forest/dismiss", "doubts=others").status, 409);
    finish.post("/forest/dismiss", &format!("doubts={}", field_value(&finish.get("/forest"), "doubts")));
    assert!(finish.get("/forest").contains(ALL_BACK));
    assert!(event.is_complete());
    finish.post("/forest/dismiss", "");
    is_in_doubt(&event, &finish, "made 1 read that could not be fetched");
}

#[test]
fn a_250_is_in_doubt_only_while_it_is_unplugged() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("emit"));
    let finish = event.start(&reader.port, "");
    finish.post("/forest/start", "name=Ada");
    finish.post("/forest/mark", "runner=0&as=back");
    finish.shows("/forest", ALL_BACK);
    reader.process.tell("unplug 1h");
    is_in_doubt(&event, &finish, "The reader is not connected");
    reader.process.tell("unplug 0s");
    finish.shows("/forest", ALL_BACK);
}
