use crate::*;

pub const LANE: &str = "door = [{name = 'lane', line = 'adel'}]";

pub fn adel(name: &'static str) -> (&'static str, Bus) {
    (name, Bus::new([badgewire_sim::adel::Reader::new()]))
}

pub fn ticket(barcode: &str) -> Action {
    Action::Ticket { barcode: barcode.into(), second: String::new() }
}

pub fn issue(rig: &Rig, barcode: &str, uses: u32) {
    rig.add(json!({"ticket": barcode, "uses": uses, "groups": ["all"]}));
}

/// Where tickets have gone, with `open` for each time that the barrier was asked.
pub async fn fates(rig: &Rig, line: &str) -> Vec<String> {
    let known = |state: String| match &*state {
        "returned" | "swallowed" | "jammed" => Some(state),
        _ => None,
    };
    let events = rig.wires[line].emulator.lock().await.take_events().into_iter();
    events
        .filter_map(|event| {
            if event.part == "output 1" && event.state == "on" {
                Some("open".into())
            } else {
                known(event.state)
            }
        })
        .collect()
}

pub async fn insert(rig: &Rig, line: &str, barcode: &str) -> String {
    rig.act(line, None, ticket(barcode)).await;
    wait(3000).await;
    fates(rig, line).await.join(" ")
}

#[tokio::test(start_paused = true)]
async fn a_ticket_is_accepted_as_often_as_was_paid_and_swallowed_at_the_last() {
    let rig = Rig::new([adel("adel")], LANE);
    issue(&rig, "007", 2);
    rig.serve(async {
        for barcode in ["007", "007", "007", "7", ""] {
            rig.act("adel", None, ticket(barcode)).await;
        }
        wait(10_000).await;
    })
    .await;
    assert_eq!(
        fates(&rig, "adel").await,
        ["returned", "open", "swallowed", "open", "returned", "returned", "returned"]
    );
    assert_eq!(rig.reasons(), [Reason::UsedUp, Reason::UnknownTicket, Reason::Unreadable]);
}

#[tokio::test(start_paused = true)]
async fn the_entry_spends_and_returns_and_the_exit_takes_whatever_is_inside() {
    let doors = "door = [{name = 'in', line = 'adel_in', direction = 'in'}, {name = 'out', line = 'adel_out', direction = 'out'}]";
    let rig = Rig::new([adel("adel_in"), adel("adel_out")], doors);
    issue(&rig, "A", 2);
    rig.serve(async {
        for (line, fate) in [
            ("adel_out", "returned"),
            ("adel_in", "returned open"),
            ("adel_out", "returned open"),
            ("adel_in", "returned open"),
            ("adel_in", "returned"),
        ] {
            assert_eq!(insert(&rig, line, "A").await, fate);
        }
        rig.change("A", json!({"blocked": true}));
        rig.services().doors().set_lockdown("test", true).unwrap();
        assert_eq!(
            [insert(&rig, "adel_out", "A").await, insert(&rig, "adel_out", "A").await],
            ["swallowed open", "returned"]
        );
    })
    .await;
    assert_eq!(rig.reasons(), [Reason::NotInside, Reason::UsedUp, Reason::NotInside]);
}

#[tokio::test(start_paused = true)]
async fn two_copies_at_two_lanes_at_once_are_one_use() {
    let rig = Rig::new(
        [adel("adel_1"), adel("adel_2")],
        "door = [{name = 'a', line = 'adel_1'}, {name = 'b', line = 'adel_2'}]",
    );
    issue(&rig, "A", 1);
    rig.serve(async {
        let mut both = <[_; 2]>::from(tokio::join!(insert(&rig, "adel_1", "A"), insert(&rig, "adel_2", "A")));
        both.sort();
        assert_eq!(both, ["returned", "swallowed open"]);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_jam_is_reported_once_and_the_motor_rests() {
    let rig = Rig::new([adel("adel")], LANE);
    issue(&rig, "A", 5);
    rig.serve(async {
        rig.act("adel", None, Action::Jam(true)).await;
        assert_eq!(insert(&rig, "adel", "A").await, "jammed");
        wait(20_000).await;
        assert!(rig.seen("adel", "motor").await.is_empty());
        assert!(rig.services().doors().get("lane").unwrap().state.jammed);
        rig.act("adel", None, Action::Jam(false)).await;
        assert_eq!(insert(&rig, "adel", "A").await, "returned open");
    })
    .await;
    assert_eq!(
        [Kind::Jammed, Kind::JamCleared, Kind::Granted].map(|kind| rig.entries(kind).len()),
        [1, 1, 1]
    );
}

#[tokio::test(start_paused = true)]
async fn a_crash_at_any_moment_spends_one_use_and_leaves_the_barrier_output_off() {
    let (rig, mut opened) = (Rig::new([adel("adel")], LANE), 0);
    let moments: Vec<u64> = (0..1400).step_by(11).collect();
    for (nth, &moment) in moments.iter().enumerate() {
        let (barcode, uses) = (format!("T{nth}"), 1 + nth as u32 % 2);
        issue(&rig, &barcode, uses);
        rig.act("adel", None, ticket(&barcode)).await;
        rig.crash_after(moment).await;
        rig.serve(wait(2500)).await;
        let fates = fates(&rig, "adel").await;
        assert_eq!(fates[0], if uses == 1 { "swallowed" } else { "returned" }, "{moment} ms");
        assert!(fates[1..].is_empty() || fates[1..] == ["open"], "{moment} ms: {fates:?}");
        assert_eq!(rig.services().people().get(&barcode).unwrap().uses_left, Some(uses - 1), "{moment} ms");
        assert!(!badgewire_host::adel::Client::new(rig.line("adel")).io().await.unwrap().outputs[0]);
        opened += fates.len() - 1;
    }
    // The barrier is asked at most once, so a crash just before the command leaves it shut.
    assert!(rig.entries(Kind::Granted).len() == moments.len(), "{opened}");
    assert!(opened + 6 >= moments.len(), "{opened}");
}

#[tokio::test(start_paused = true)]
async fn a_paid_ticket_that_is_found_much_later_is_finished_without_the_barrier() {
    let rig = Rig::new([adel("adel")], LANE);
    issue(&rig, "A", 1);
    rig.act("adel", None, ticket("A")).await;
    rig.crash_after(450).await;
    assert_eq!(rig.services().people().get("A").unwrap().uses_left, Some(0));
    wait(600_000).await;
    rig.serve(wait(2000)).await;
    assert_eq!((fates(&rig, "adel").await, rig.entries(Kind::Trouble).len()), (vec!["swallowed".into()], 1));
}

#[tokio::test(start_paused = true)]
async fn a_car_that_enters_during_a_release_pays_nothing_and_gets_out() {
    let doors = "door = [{name = 'in', line = 'adel_in', direction = 'in'}, {name = 'out', line = 'adel_out', direction = 'out'}]";
    let rig = Rig::new([adel("adel_in"), adel("adel_out")], doors);
    issue(&rig, "A", 1);
    rig.services().doors().set_released("test", true).unwrap();
    rig.serve(async {
        assert_eq!(insert(&rig, "adel_in", "A").await, "open returned");
        rig.services().doors().set_released("test", false).unwrap();
        assert_eq!(insert(&rig, "adel_out", "A").await, "open returned open");
    })
    .await;
    assert_eq!(rig.services().people().get("A").unwrap().uses_left, Some(1));
}

#[tokio::test(start_paused = true)]
async fn a_disk_that_fills_just_after_a_ticket_is_spent_opens_the_barrier_once_through_a_restart() {
    for (uses, comes_again) in [(1, false), (2, false), (1, true), (2, true)] {
        let rig = Rig::new([adel("adel")], LANE);
        issue(&rig, "A", uses);
        let fill = async {
            wait(500).await;
            rig.act("adel", None, ticket("A")).await;
            let stored = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
            while stored.query_row("SELECT count(*) FROM standings", [], |row| row.get(0)) == Ok(0) {
                wait(1).await;
            }
            rig.set_disk_full(true);
        };
        tokio::join!(rig.crash_after(3000), fill);
        assert_eq!(fates(&rig, "adel").await[1..], ["open"]);
        rig.set_disk_full(false);
        rig.reopen(LANE);
        if comes_again {
            rig.act("adel", None, ticket("A")).await;
            wait(1000).await;
        }
        rig.serve(wait(15_000)).await;
        let again = fates(&rig, "adel").await.iter().filter(|fate| *fate == "open").count();
        assert_eq!(again, usize::from(comes_again && uses == 2), "{uses} {comes_again}");
        assert_eq!(rig.entries(Kind::Granted).len(), 1 + again);
    }
}

#[tokio::test(start_paused = true)]
async fn a_ticket_keeps_its_use_if_the_lane_is_lost_before_its_barrier_is_asked() {
    let rig = Rig::new([adel("adel")], LANE);
    issue(&rig, "A", 1);
    rig.serve(async {
        rig.act("adel", None, ticket("A")).await;
        while rig.services().people().get("A").unwrap().uses_left == Some(1) {
            wait(1).await;
        }
        rig.act("adel", None, Action::Unplug(Duration::from_secs(20))).await;
        wait(30_000).await;
        assert_eq!(
            (fates(&rig, "adel").await, rig.reasons()),
            (vec!["returned".into()], vec![Reason::TooLate])
        );
        assert_eq!(insert(&rig, "adel", "A").await, "swallowed open");
    })
    .await;
}
