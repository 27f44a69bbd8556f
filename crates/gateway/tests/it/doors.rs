use crate::*;
use badgewire_messages::ErrorKind;

const GATE: &str = "door = [{name = 'gate', line = 'epso', id = 1, direction = 'in'}]";
const MIXED: &str = "door = [{name = 'gate', line = 'epso', id = 1, exit_input = 1, fire_input = 3}, {name = 'front', line = 'soyal', id = 1}]";

fn staffed<const N: usize>(buses: [(&'static str, Bus); N], doors: &str) -> Rig {
    let rig = Rig::new(buses, doors);
    rig.add(json!({"name": "Ann", "cards": ["1"], "pin": "1234", "groups": ["all"]}));
    rig
}

fn set_door(rig: &Rig, door: &str, change: Value) {
    rig.edit(|site| site.change_door(door, from(change)));
}

#[tokio::test(start_paused = true)]
async fn an_epso_reader_pulses_signals_and_gets_its_leds_back() {
    let rig = staffed([epso(&[1])], GATE);
    rig.serve(async {
        rig.seen("epso", "").await;
        for (number, expected) in [
            (0x4B_0000_0001, &["on for 3 s", "open", "on for 0.125 s", "off", "off", "automatic"][..]),
            (2, &["armed", "on for 0.75 s", "off", "automatic"]),
        ] {
            rig.act("epso", 1, card(number)).await;
            wait(4000).await;
            assert_eq!(rig.seen("epso", "").await[1..], *expected);
        }
        rig.act("epso", 1, card(2)).await;
        wait(300).await;
    })
    .await;
    assert_eq!(rig.seen("epso", "LEDs").await, ["armed", "automatic"]);
    let granted = json!(rig.entries(Kind::Granted)[0]);
    assert_eq!(
        [&granted["time"], &granted["card"], &granted["person"], &granted["door"]],
        ["2026-03-04T09:00:00+01:00", "0x4B00000001", "Ann", "gate"]
    );
}

#[tokio::test(start_paused = true)]
async fn card_and_pin_and_the_lock_out_work_wherever_the_decision_is_made() {
    for (line, bus, extra) in [
        ("epso", epso(&[1]).1, ""),
        ("soyal", soyal(Dialect::Ar721e).1, ", decide = 'host'"),
        ("soyal", soyal(Dialect::H).1, ", decide = 'host', dialect = 'h'"),
        ("soyal", soyal(Dialect::E).1, ", decide = 'host', dialect = 'e'"),
        ("soyal", soyal(Dialect::Ar721e).1, ""),
    ] {
        let rig = staffed(
            [(line, bus)],
            &format!(
                "pins = {{attempts = 3, lock_out = '20s'}}\ndoor = [{{name = 'a', line = '{line}', id = 1{extra}}}]"
            ),
        );
        set_door(&rig, "a", json!({"takes": "both"}));
        rig.serve(async {
            rig.settled().await;
            assert!(!rig.opens(line, 1, [keys("1234"), card(1)]).await, "{extra}");
            assert!(rig.opens(line, 1, [keys("1234")]).await, "{extra}");
            for _ in 0..3 {
                assert!(!rig.opens(line, 1, [card(1), keys("4321")]).await);
            }
            assert!(!rig.opens(line, 1, [card(1), keys("1234")]).await, "{extra}");
            assert_eq!(rig.services().doors().why("1", "a", None).unwrap().reason, Some(Reason::LockedOut));
            wait(20_000).await;
            assert!(rig.opens(line, 1, [card(1), keys("1234")]).await, "{extra}");
        })
        .await;
        assert_eq!(rig.entries(Kind::LockedOut).len(), 1);
        assert!(!json!(rig.find(json!({}))).to_string().contains("\"4321"));
    }
}

#[tokio::test(start_paused = true)]
async fn anti_passback_outlasts_a_restart_and_never_bars_the_way_out() {
    let rig = staffed([epso(&[1])], GATE);
    set_door(&rig, "gate", json!({"anti_passback": true}));
    let leave = Action::Card { card: 1_u32.into(), channel: 1 };
    rig.serve(async { assert!(rig.opens("epso", 1, [card(1)]).await) }).await;
    assert_eq!(rig.services().doors().why("1", "gate", None).unwrap().reason, Some(Reason::AntiPassback));
    rig.serve(async {
        for (action, is_open) in
            [(card(1), false), (leave.clone(), true), (leave, true), (card(1), true), (card(1), false)]
        {
            assert_eq!(rig.opens("epso", 1, [action]).await, is_open);
        }
        rig.services().people().forgive("test", "Ann").unwrap();
        assert!(rig.opens("epso", 1, [card(1)]).await);
        assert!(!rig.opens("epso", 1, [card(1)]).await);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_contact_shows_a_forced_door_and_one_that_is_left_open() {
    let rig = staffed(
        [epso(&[1])],
        "door = [{name = 'a', line = 'epso', id = 1, contact_input = 2, inverted_inputs = [2], left_open_after = '10s'}]",
    );
    rig.act("epso", 1, Action::Input(2, true)).await;
    rig.serve(async {
        for (shows_card, milliseconds) in [(true, 5000), (false, 1000), (true, 11_000)] {
            rig.opens("epso", 1, shows_card.then(|| card(1)).into_iter().chain([Action::Input(2, false)]))
                .await;
            wait(milliseconds).await;
            rig.opens("epso", 1, [Action::Input(2, true)]).await;
        }
    })
    .await;
    let kinds: Vec<_> = rig.find(json!({"door": "a"})).iter().map(|entry| entry.kind().word()).collect();
    assert_eq!(kinds, ["online", "granted", "forced", "closed", "granted", "left_open", "closed"]);
}

#[tokio::test(start_paused = true)]
async fn a_lockdown_refuses_cards_everywhere_but_no_exit_button() {
    let rig = staffed([epso(&[1]), soyal(Dialect::Ar721e)], MIXED);
    rig.serve(async {
        for is_on in [true, false] {
            rig.services().doors().set_lockdown("test", is_on).unwrap();
            wait(if is_on { 200 } else { 10_200 }).await;
            rig.settled().await;
            assert_eq!(
                [rig.opens("epso", 1, [card(1)]).await, rig.opens("soyal", 1, [card(1)]).await],
                [!is_on; 2]
            );
            assert!(rig.opens("epso", 1, [Action::Input(1, true), Action::Input(1, false)]).await);
            assert!(rig.opens("soyal", 1, [Action::ExitButton(0)]).await);
        }
    })
    .await;
    assert_eq!((rig.reasons(), rig.entries(Kind::ExitButton).len()), (vec![Reason::Lockdown; 2], 4));
}

#[tokio::test(start_paused = true)]
async fn a_fire_input_holds_every_door_open_through_restarts_and_power_cuts() {
    let rig = staffed([epso(&[1]), soyal(Dialect::Ar721e)], MIXED);
    let relays = async || {
        [rig.seen("epso", "output 1").await.pop(), rig.seen("soyal", "door relay").await.pop()]
            .map(Option::unwrap_or_default)
    };
    rig.serve(async {
        rig.opens("epso", 1, [Action::Input(3, true), Action::Input(3, false)]).await;
        rig.act("epso", 1, card(1)).await;
        wait(40_000).await;
    })
    .await;
    assert_eq!(relays().await, ["on", "on"]);
    rig.serve(async {
        for line in ["epso", "soyal"] {
            rig.act(line, 1, Action::Power(false)).await;
            rig.act(line, 1, Action::Power(true)).await;
        }
        wait(3000).await;
    })
    .await;
    assert_eq!(relays().await, ["on", "on"]);
    rig.services().doors().set_released("test", false).unwrap();
    rig.serve(wait(500)).await;
    assert_eq!(relays().await, ["off", "off"]);
    assert_eq!(rig.entries(Kind::Released)[0].by(), Some("fire input"));
}

#[tokio::test(start_paused = true)]
async fn a_door_held_open_on_a_schedule_closes_when_the_gateway_dies_or_the_clock_is_wrong() {
    let rig = staffed([epso(&[1]), soyal(Dialect::Ar721e)], MIXED);
    rig.edit(|site| site.put_schedule(from(json!({"name": "day", "windows": ["daily 08:00-09:02"]}))));
    ["gate", "front"].iter().for_each(|door| set_door(&rig, door, json!({"held_open": "day"})));
    let relays = async || [rig.seen("epso", "output 1").await, rig.seen("soyal", "door relay").await];
    let has_closed = |states: &Vec<String>| states.last().is_some_and(|last| last == "off");
    rig.crash_after(40_000).await;
    for states in relays().await {
        assert!(states.len() > 5, "{states:?}");
        assert!(states.iter().all(|state| state.starts_with("on for")), "{states:?}");
    }
    wait(13_000).await;
    assert!(relays().await.iter().all(has_closed));
    rig.serve(wait(68_000)).await;
    assert!(relays().await.iter().all(has_closed));

    rig.set_time("2026-03-04T08:30");
    rig.commands();
    rig.serve(async {
        wait(3000).await;
        assert!(rig.services().health().check().is_err());
        assert!(relays().await.iter().all(Vec::is_empty));
        assert!(!rig.commands().contains(&0x23));
        assert!(rig.opens("epso", 1, [card(1)]).await);
        rig.services().site.trust_clock("test").unwrap();
        wait(2000).await;
        assert!(rig.services().health().check().is_ok());
        assert!(!relays().await.iter().any(Vec::is_empty));
        assert!(rig.commands().contains(&0x23));
    })
    .await;
    assert_eq!(rig.entries(Kind::ClockWrong).len(), 1);
}

#[tokio::test(start_paused = true)]
async fn an_unlock_is_sent_once_and_never_kept_for_an_absent_device() {
    let rig = staffed([epso(&[1]), soyal(Dialect::Ar721e)], MIXED);
    rig.serve(async {
        for (line, door, relay) in [("epso", "gate", "output 1"), ("soyal", "front", "door relay")] {
            let unlock =
                async || rig.services().doors().unlock("porter", door).await.map_err(|error| error.kind);
            let pulses =
                async || rig.seen(line, relay).await.iter().filter(|state| state.starts_with("on")).count();
            assert_eq!((unlock().await, pulses().await), (Ok(()), 1));
            rig.act(line, 1, Action::Fault(Fault::LoseReply, 1.0)).await;
            assert_eq!(unlock().await, Err(ErrorKind::Unknown));
            wait(5000).await;
            assert_eq!(unlock().await, Err(ErrorKind::Unavailable));
            rig.act(line, 1, Action::Fault(Fault::LoseReply, 0.0)).await;
            wait(5000).await;
            assert!(pulses().await <= 1);
        }
    })
    .await;
    let outcomes: Vec<_> = rig
        .entries(Kind::Unlock)
        .into_iter()
        .map(|entry| format!("{} {}", entry.by().unwrap(), entry.outcome().unwrap()))
        .collect();
    assert_eq!(outcomes, ["porter done", "porter unknown", "porter refused"].repeat(2));
}

#[tokio::test(start_paused = true)]
async fn a_dead_device_and_an_unplugged_line_are_reported_and_leave_the_rest_working() {
    let doors = "door = [{name = 'a', line = 'epso', id = 1}, {name = 'b', line = 'epso', id = 2},
        {name = 'c', line = 'soyal', id = 1, decide = 'host'}, {name = 'd', line = 'soyal', id = 2}]";
    let rig = staffed(
        [epso(&[1, 2]), ("soyal", Bus::new([1, 2].map(|id| controller(Dialect::Ar721e, id))))],
        doors,
    );
    let named = |kind| {
        rig.entries(kind)
            .into_iter()
            .filter_map(|entry| entry.door().map(String::from))
            .collect::<std::collections::BTreeSet<_>>()
    };
    rig.serve(async {
        wait(1000).await;
        for line in ["epso", "soyal"] {
            rig.act(line, 2, Action::Power(false)).await;
            for _ in 0..8 {
                assert!(rig.opens(line, 1, [card(1), card(9)]).await, "{line}");
            }
        }
        assert!(named(Kind::Offline).iter().eq(["b", "d"]));
        rig.act("epso", 2, Action::Power(true)).await;
        rig.act("soyal", None, Action::Unplug(Duration::from_secs(5))).await;
        wait(2000).await;
        assert!(rig.opens("epso", 2, [card(1)]).await);
        assert!(named(Kind::Offline).contains("c"));
        wait(6000).await;
        assert!(rig.opens("soyal", 1, [card(1)]).await);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn an_observer_changes_nothing_on_any_device() {
    let lane = ("adel", Bus::new([badgewire_sim::adel::Reader::new()]));
    let rig = staffed(
        [epso(&[1]), soyal(Dialect::Ar721e), lane],
        &MIXED.replace("id = 1}]", "id = 1, decide = 'host', adopt = true}, {name = 'lane', line = 'adel'}]"),
    );
    rig.services().doors().set_released("test", true).unwrap();
    rig.set_time("2026-06-01T12:00");
    rig.act("soyal", 1, card(7)).await;
    for _ in 0..2 {
        let scene = async {
            assert_eq!(rig.settled().await, [Phase::Observed]);
            assert!(!rig.opens("epso", 1, [card(1), Action::Input(1, true)]).await);
            assert!(rig.services().doors().unlock("test", "gate").await.is_err());
        };
        rig.gateway(Mode::Observe).run_until(scene).await;
    }
    let sent = |line: &str, at: std::ops::Range<usize>| {
        rig.wires[line]
            .sent
            .lock()
            .unwrap()
            .iter()
            .map(|frame| frame[at.clone()].to_vec())
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert!(sent("epso", 4..6).iter().eq([b"E0", b"E1", b"E9"]));
    assert!(sent("adel", 1..3).iter().eq([b"03"]));
    assert!(sent("soyal", 3..4).iter().eq([[0x12], [0x21], [0x24], [0x25], [0x87], [0x88]].iter()));
    assert_eq!((rig.seen("soyal", "door").await.len(), rig.reasons()), (0, vec![Reason::UnknownCard]));
    assert!(rig.client(Dialect::Ar721e).oldest_record(node(1)).await.unwrap().is_some());
}

#[tokio::test(start_paused = true)]
async fn an_emit_card_is_journalled_once() {
    let rig = Rig::new([("emit", Bus::new([badgewire_sim::emit::Reader::new()]))], "");
    rig.serve(async {
        wait(5000).await;
        rig.act("emit", None, Action::Ecard(badgewire_proto::emit::Ecard::new(208_560, Vec::new()).unwrap()))
            .await;
        wait(3000).await;
    })
    .await;
    assert_eq!(
        rig.entries(Kind::Ecard).iter().map(|entry| entry.ecard()).collect::<Vec<_>>(),
        [Some(208_560)]
    );
    assert!(rig.entries(Kind::Offline).is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_pin_typed_at_the_other_door_of_a_controller_does_not_open_that_one() {
    for dialect in [Dialect::Ar721e, Dialect::E] {
        let door = |name, channel| {
            format!(
                "{{name = '{name}', line = 'soyal', id = 1, channel = {channel}, dialect = '{dialect}', decide = 'host'}}"
            )
        };
        let rig = staffed([soyal(dialect)], &format!("door = [{}, {}]", door("a", 0), door("b", 1)));
        rig.edit(|site| {
            site.put_group(from(json!({"name": "a", "doors": [{"door": "a", "takes": "both"}]})))
        });
        rig.change("Ann", json!({"groups": ["a"]}));
        rig.serve(async {
            rig.opens("soyal", 1, [card(1)]).await;
            rig.act("soyal", 1, Action::Keys { keys: "1234".into(), channel: 1 }).await;
            wait(1000).await;
        })
        .await;
        let events = rig.wires["soyal"].emulator.lock().await.take_events();
        assert!(
            events.iter().map(|event| &event.part).filter(|part| part.contains("relay")).eq(["door relay 0"])
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_release_outlasts_a_restore_and_a_live_fire_input_and_works_during_a_survey() {
    let rig = staffed([epso(&[1]), soyal(Dialect::Ar721e)], MIXED);
    let backup = rig.folder.path().join("copy");
    rig.services().backups().create(&backup).unwrap();
    let release = async {
        rig.services().doors().set_released("test", true).unwrap();
        wait(1000).await;
    };
    rig.gateway(Mode::Sync).run_until(release).await;
    assert_eq!(rig.seen("epso", "output 1").await, ["on"]);
    rig.restore(&backup, MIXED, false);
    assert!(rig.services().health().status().unwrap().released);
    rig.services().doors().set_released("test", false).unwrap();
    rig.serve(async {
        assert_eq!(rig.seen("epso", "output 1").await, ["off"]);
        assert!(rig.opens("epso", 1, [Action::Input(3, true)]).await);
        assert!(rig.services().doors().set_released("test", false).is_err());
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn an_unlock_is_sent_when_the_end_of_a_release_was_not_confirmed() {
    let rig = staffed([epso(&[1])], GATE);
    rig.services().doors().set_released("test", true).unwrap();
    rig.serve(async {
        rig.act("epso", None, Action::Fault(Fault::LoseReply, 1.0)).await;
        rig.services().doors().set_released("test", false).unwrap();
        while !rig.seen("epso", "output 1").await.contains(&"off".into()) {
            wait(10).await;
        }
        wait(50).await;
        rig.act("epso", None, Action::Fault(Fault::LoseReply, 0.0)).await;
        rig.services().doors().unlock("test", "gate").await.unwrap();
        wait(2000).await;
        assert_eq!(rig.seen("epso", "output 1").await, ["on for 3 s"]);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_latch_that_the_disk_never_heard_of_is_switched_off() {
    for is_cleared_first in [true, false] {
        let rig = staffed([epso(&[1]), soyal(Dialect::Ar721e)], MIXED);
        rig.serve(async {}).await;
        rig.services().doors().set_released("test", true).unwrap();
        rig.set_disk_full(true);
        rig.crash_after(2000).await;
        rig.reopen(MIXED);
        rig.set_disk_full(false);
        assert_eq!(rig.seen("epso", "output 1").await, ["on"]);
        let clear = || rig.services().doors().set_released("test", false).unwrap();
        if is_cleared_first {
            clear();
        }
        rig.act("epso", None, Action::Unplug(Duration::from_secs(3))).await;
        rig.serve(async {
            clear();
            wait(10_000).await;
        })
        .await;
        assert_eq!(rig.seen("epso", "output 1").await, ["off"]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_counted_card_is_refused_rather_than_kept_waiting_by_another_writer() {
    let rig = staffed([epso(&[1])], GATE);
    rig.change("Ann", json!({"uses": 1}));
    rig.serve(async {
        let other = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
        other.execute_batch("BEGIN IMMEDIATE").unwrap();
        assert!(!rig.opens("epso", 1, [card(1)]).await);
        assert!(rig.services().health().check().is_ok());
        drop(other);
        assert!(rig.opens("epso", 1, [card(1)]).await);
        assert!(!rig.opens("epso", 1, [card(1)]).await);
    })
    .await;
    assert_eq!(rig.reasons(), [Reason::NotStored, Reason::UsedUp]);
}
