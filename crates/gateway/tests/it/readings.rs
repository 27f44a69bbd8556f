//! Where a real device or its wiring differs from the usual emulator. Expected bytes are written out from
//! the specifications and the notes on them.

use crate::*;
use access::Direction as Way;
use access::tables::NoteKind;
use badgewire_gateway::DoorAction;
use badgewire_messages::ErrorKind;
use badgewire_proto::soyal::Dialect::{Ar721e, E, H};

fn card_at(number: u32, channel: u8) -> Action {
    Action::Card { card: number.into(), channel }
}

async fn fill(rig: &Rig) {
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
}

#[tokio::test(start_paused = true)]
async fn a_person_without_dates_gets_real_ones_and_a_zone_that_we_wrote() {
    let rig = Rig::new(
        [varied_soyal(Ar721e, &[Variant::StrictDates, Variant::ZoneZeroIsTable])],
        &front(Ar721e, ""),
    );
    rig.add(json!({"cards": ["1"], "groups": ["all"]}));
    rig.add(json!({"cards": ["2"], "groups": ["all"], "valid_until": "2027-06-30"}));
    fill(&rig).await;
    let writes = Vec::from_iter(rig.sent(0x88).into_iter().filter(|data| data[0] == 1));
    // Section 2.26.2: write, from user 1, two records of 2000-01-01 to 2099-12-31 and to 2027-06-30.
    assert_eq!(writes, [[1, 0, 1, 0, 2, 0, 1, 1, 99, 12, 31, 0xFF, 0xFF, 0, 1, 1, 27, 6, 30, 0xFF, 0xFF]]);
    assert!(rig.opens("soyal", 1, [card(1)]).await);
    assert!(rig.opens("soyal", 1, [card(2)]).await);
}

#[tokio::test(start_paused = true)]
async fn no_blank_card_opens_for_a_person_with_only_a_pin() {
    for &dialect in Dialect::ALL {
        let rig = Rig::new([soyal(dialect)], &front(dialect, ""));
        rig.add(json!({"name": "Dee", "pin": "1234", "groups": ["all"]}));
        fill(&rig).await;
        rig.serve(async {
            rig.commands();
            assert_eq!(rig.settled().await, [Phase::InStep]);
            assert!(!rig.commands().contains(&0x83), "the stand-in for the card lasts");
            assert!(!rig.opens("soyal", 1, [card(0), card(0xFFFF_FFFF)]).await, "{dialect}");
            assert!(rig.opens("soyal", 1, [keys("1234")]).await);
            let granted = rig.entries(Kind::Granted).remove(0);
            assert_eq!((granted.person().name.as_deref(), granted.card()), (Some("Dee"), None));
            rig.change("Dee", json!({"blocked": true}));
            assert!(rig.settled().await == [Phase::InStep]);
            assert!(!rig.opens("soyal", 1, [keys("1234")]).await);
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_controller_that_the_first_release_filled_is_corrected() {
    let rig = Rig::new([varied_soyal(Ar721e, &[Variant::ZoneZeroIsTable])], &front(Ar721e, ""));
    rig.add(json!({"pin": "1234", "groups": ["all"]}));
    // Section 2.19: card 0, PIN 1234, card or PIN, zone 0, door 0. Its dates are month 0 and day 0.
    let record = [0, 0, 0, 0, 0x04, 0xD2, 2, 0, 1];
    rig.act("soyal", 1, Action::Enrol(1, User::from_bytes(&record).unwrap())).await;
    let mirror = json!({
        "table": {
            "dialect": "721e", "capacity": 3072, "has_dates": true, "zones": {}, "holidays": [], "settings": "",
            "seats": {"1": [badgewire_messages::text::hex(&record), {}]},
        },
        "ours": [{"pin": 1234}],
    });
    let database = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
    database.execute("INSERT INTO states VALUES ('mirror', 'soyal/1', ?)", [mirror.to_string()]).unwrap();
    fill(&rig).await;
    let (mut client, no_limit) = (rig.client(Ar721e), badgewire_proto::soyal::Validity::UNLIMITED);
    assert!(!client.users(node(1), 1..2).await.unwrap()[0].admits_blank_card());
    assert_eq!(client.validity(node(1), 1..2).await, Ok(vec![no_limit]));
    assert!(!rig.opens("soyal", 1, [card(0)]).await);
    assert!(rig.opens("soyal", 1, [keys("1234")]).await);
}

#[tokio::test(start_paused = true)]
async fn sub_readers_have_their_own_doors_and_unknown_doors_are_left_alone() {
    let door = |name, channel| front(E, &format!("adopt = true\nchannel = {channel}")).replace("front", name);
    let rig = Rig::new(
        [varied_soyal(E, &[Variant::SubReaders])],
        &[door("front", 0), door("lab", 4), door("roof", 15)].concat(),
    );
    let mut user = User::with_card(1_u32.into(), E);
    user.doors = 0x0101;
    rig.act("soyal", 1, Action::Enrol(7, user)).await;
    rig.edit(|site| {
        site.put_group(from(json!({"name": "top", "doors": [{"door": "roof", "schedule": "always"}]})))
    });
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["top"]}));
    let open_doors = async || {
        let mut open = Vec::new();
        for channel in [0, 4, 8, 15] {
            open.extend(rig.opens("soyal", 1, [card_at(1, channel)]).await.then_some(channel));
        }
        open
    };
    rig.serve(async {
        assert_eq!(rig.settled().await, [Phase::InStep]);
        // After the count and the address, bytes 14 and 15 of the record are doors 16 to 1.
        assert_eq!(rig.sent(0x83).pop().unwrap()[3 + 14..][..2], [0x81, 0x00]);
        assert_eq!(open_doors().await, [8, 15]);
        let doors = rig
            .find(json!({}))
            .into_iter()
            .filter(|entry| entry.record().is_some())
            .map(|entry| entry.door().map(String::from));
        assert!(
            doors.eq([Some("front"), Some("lab"), None, Some("roof")].map(|door| door.map(String::from)))
        );
        assert_eq!(
            rig.services().doors().unlock("test", "roof").await.unwrap_err().kind,
            ErrorKind::Conflict
        );

        rig.change("Ann", json!({"groups": []}));
        assert_eq!((rig.settled().await, open_doors().await), (vec![Phase::InStep], vec![8]));
        assert_eq!(rig.services().controllers().list(None).unwrap()[0].notes[0].note, NoteKind::OtherDoors);
        rig.change("Ann", json!({"blocked": true}));
        assert_eq!((rig.settled().await, open_doors().await), (vec![Phase::InStep], vec![]));
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn the_wiegand_reader_of_an_h_controller_is_the_way_out() {
    for (keys, way) in [("", Way::Out), ("decide = 'host'", Way::Out), ("exit_reader = false", Way::In)] {
        let rig = Rig::new([soyal(H)], &front(H, &format!("direction = 'in'\n{keys}")));
        rig.add(json!({"cards": ["1"], "groups": ["all"]}));
        rig.serve(async {
            rig.settled().await;
            assert!(rig.opens("soyal", 1, [card_at(1, 0)]).await);
            assert!(rig.opens("soyal", 1, [card_at(1, 1)]).await);
        })
        .await;
        let granted = rig.entries(Kind::Granted);
        assert!(granted.iter().map(|entry| entry.direction()).eq([Some(Way::In), Some(way)]), "{keys}");
        // A record's bytes start at offset 3, and bit 7 of offset 18 marks the Wiegand port.
        assert!(
            granted[1]
                .record()
                .and_then(|record| record.bytes.clone())
                .as_ref()
                .is_none_or(|bytes| &bytes[30..32] == "80")
        );
    }
}

#[tokio::test(start_paused = true)]
async fn nothing_is_written_past_the_end_of_an_h_controller_that_may_be_small() {
    use Variant::{Small, SmallBlank, SmallNonsense, SmallSilent, SmallWraps};
    for (variants, keys, users) in [
        (&[Small][..], "", 1024),
        (&[SmallSilent], "", 1024),
        (&[SmallWraps], "", 1024),
        (&[SmallBlank], "", 1024),
        (&[SmallNonsense], "", 1024),
        (&[], "users = 3072", 1041),
    ] {
        let rig = Rig::new([varied_soyal(H, variants)], &front(H, keys));
        for hour in 0..11 {
            rig.add_group(&format!("g{hour}"), &format!("daily {hour}:00-20:00"));
            rig.add(json!({"cards": [(5000 + hour).to_string()], "groups": [format!("g{hour}")]}));
        }
        let rows: String = (1..=1030).map(|card| format!("{card},all\n")).collect();
        rig.services()
            .people()
            .import("test", format!("card,groups\n{rows}").as_bytes(), &Default::default())
            .unwrap();
        fill(&rig).await;
        fill(&rig).await;
        assert_eq!(rig.seen("soyal", "memory").await, [""; 0], "{variants:?}");
        let view = rig.services().controllers().list(None).unwrap().remove(0);
        let is_small = view.notes.iter().any(|note| note.why.english().contains("users = 3072"));
        assert_eq!(
            (view.users + usize::from(is_small), view.writes, is_small),
            (users, 0, keys.is_empty()),
            "{variants:?}"
        );
        assert!(rig.opens("soyal", 1, [card(1)]).await);
    }
}

#[tokio::test(start_paused = true)]
async fn a_user_beyond_slot_1023_shows_the_large_h_model_and_is_revoked() {
    let rig = Rig::new([soyal(H)], &front(H, "adopt = true"));
    rig.act("soyal", 1, Action::Enrol(2000, User::with_card(9_u32.into(), H))).await;
    rig.add(json!({"name": "Ann"}));
    fill(&rig).await;
    assert_eq!(
        (
            rig.services().controllers().list(None).unwrap()[0].capacity,
            rig.opens("soyal", 1, [card(9)]).await
        ),
        (3072, false)
    );
}

#[tokio::test(start_paused = true)]
async fn a_relay_time_of_0_is_reported_and_the_door_is_locked_again() {
    for &dialect in Dialect::ALL {
        let rig = Rig::new([varied_soyal(dialect, &[Variant::LatchingRelay])], &front(dialect, ""));
        // The gateway of one command stops as soon as the unlock is done.
        for mode in [Mode::Operate, Mode::Serve] {
            let unlock = async {
                wait(500).await;
                rig.services().doors().unlock("test", "front").await.unwrap();
            };
            rig.gateway(mode).run_until(unlock).await;
            assert_eq!(rig.seen("soyal", "door relay 0").await, ["on", "off"], "{dialect} {mode:?}");
        }
        let switches = rig.sent(0x21).into_iter().map(|data| data[0]).filter(|&operation| operation != 0);
        assert!(switches.eq([0x84, 0x83, 0x84, 0x83]));
        assert!(rig.services().doors().get("front").unwrap().state.relay_latches);
        assert_eq!(rig.count(Kind::Trouble, "its relay time is 0"), 1);
    }
}

#[tokio::test(start_paused = true)]
async fn a_relay_whose_time_cannot_be_read_is_switched_off_only_if_it_stays_on() {
    for (variants, reports) in
        [(&[Variant::NoMemory][..], 0), (&[Variant::NoMemory, Variant::LatchingRelay], 1)]
    {
        let rig = Rig::new([varied_soyal(H, variants)], &front(H, ""));
        rig.serve(async {
            rig.services().doors().unlock("test", "front").await.unwrap();
            wait(14_000).await;
            assert_eq!(rig.seen("soyal", "door relay 0").await.pop().unwrap(), "off");
            rig.add(json!({"cards": ["1"], "groups": ["all"]}));
            rig.settled().await;
            assert!(rig.opens("soyal", 1, [card(1)]).await);
            wait(62_000).await;
            assert_eq!(rig.seen("soyal", "door relay 0").await, ["off"]);
        })
        .await;
        assert_eq!(rig.count(Kind::Trouble, "stayed on"), reports);
    }
}

#[tokio::test(start_paused = true)]
async fn a_pin_above_65535_opens_an_e_door_where_the_gateway_decides() {
    let rig = Rig::new([soyal(E)], &front(E, "decide = 'host'"));
    rig.add(json!({"cards": ["1"], "pin": "12345678", "groups": ["all"]}));
    rig.serve(async {
        // 24910 is the low half of the PIN.
        for (takes, first) in [("either", None), ("both", Some(card(1)))] {
            rig.edit(|site| site.change_door("front", from(json!({"takes": takes}))));
            assert!(rig.opens("soyal", 1, first.clone().into_iter().chain([keys("12345678")])).await);
            assert!(!rig.opens("soyal", 1, first.into_iter().chain([keys("24910")])).await);
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_tamper_input_with_no_switch_can_be_turned_off() {
    for (keys, alarms) in [("", 1), ("tamper_switch = false", 0)] {
        let rig = Rig::new([varied_soyal(Ar721e, &[Variant::TamperUnwired])], &front(Ar721e, keys));
        rig.serve(wait(3000)).await;
        assert_eq!(rig.entries(Kind::Tamper).len(), alarms);
    }
}

#[tokio::test(start_paused = true)]
async fn a_controller_stays_online_and_is_read_once_when_one_reply_in_twenty_is_lost() {
    for (seed, &dialect) in seeds(3).zip(Dialect::ALL.iter().cycle()) {
        let bus = Bus::new([controller(dialect, 1)]).with_seed(seed).with_fault(Fault::LoseReply, 0.05);
        let rig = Rig::new([("soyal", bus)], &front(dialect, ""));
        // The time-out of a network, with which a few misses in a row take long.
        let line = rig.lines();
        let wiring = move |_: &_, _: &_| line("soyal").with_timeout(Duration::from_millis(250));
        let read = async { assert_eq!(rig.settled().await, [Phase::InStep]) };
        Gateway::new(&rig.services(), Mode::Serve, wiring).unwrap().run_until(read).await;
        assert_eq!(rig.entries(Kind::Offline).len(), 0, "{dialect}, seed {seed}");
        let blocks = usize::from(dialect.users()) / 20;
        assert!(rig.commands().iter().filter(|code| **code == 0x87).count() < blocks * 3 / 2);
    }
}

fn lane(variant: Variant) -> Rig {
    let reader = varied(badgewire_sim::adel::Reader::new(), &[variant]);
    let rig = Rig::new([("adel", Bus::new([reader]))], "door = [{name = 'lane', line = 'adel'}]");
    for barcode in ["A", "B"] {
        rig.add(json!({"ticket": barcode, "uses": 1, "groups": ["all"]}));
    }
    rig
}

async fn insert(rig: &Rig, barcode: &str) {
    rig.act("adel", None, Action::Ticket { barcode: barcode.into(), second: String::new() }).await;
    wait(10_000).await;
}

fn times_sent(rig: &Rig, start: &[u8]) -> usize {
    rig.wires["adel"].sent.lock().unwrap().iter().filter(|frame| frame.starts_with(start)).count()
}

#[tokio::test(start_paused = true)]
async fn a_slow_swallow_with_alarm_1_is_one_movement_and_no_jam() {
    let rig = lane(Variant::BusyWithoutOperation);
    rig.serve(insert(&rig, "A")).await;
    assert_eq!((times_sent(&rig, b"\x0206"), rig.entries(Kind::Jammed).len()), (1, 0));
    assert_eq!(rig.seen("adel", "output 1").await, ["on", "off"]);
}

#[tokio::test(start_paused = true)]
async fn the_operator_resets_a_jam_that_stays_set() {
    let rig = lane(Variant::JamUntilReset);
    let reset = async || {
        rig.services().doors().operate("Kim", DoorAction::Reset, "lane").await.map_err(|error| error.message)
    };
    rig.serve(async {
        rig.act("adel", None, Action::Jam(true)).await;
        insert(&rig, "A").await;
        assert!(reset().await.unwrap_err().english().contains("still jammed"));
        rig.act("adel", None, Action::Jam(false)).await;
        wait(5000).await;
        assert!(rig.services().doors().get("lane").unwrap().state.jammed);
        let (first, second) = tokio::join!(biased; reset(), reset());
        assert!(first.is_ok());
        assert!(second.unwrap_err().english().contains("not jammed"));
        insert(&rig, "B").await;
    })
    .await;
    assert_eq!(
        (times_sent(&rig, b"\x0201\x03"), rig.seen("adel", "ticket").await.pop().unwrap()),
        (2, "swallowed".into())
    );
    let outcomes = rig.entries(Kind::Reset).into_iter().map(|entry| entry.outcome().unwrap().word());
    assert!(outcomes.eq(["refused", "done", "refused"]));
}

#[tokio::test(start_paused = true)]
async fn a_card_that_is_held_to_an_epso_reader_is_one_passage_and_one_use() {
    let reader = varied(
        badgewire_sim::epso::Reader::new(badgewire_proto::epso::Id::new(1).unwrap()),
        &[Variant::HeldCard],
    );
    let rig = Rig::new([("epso", Bus::new([reader]))], "door = [{name = 'gate', line = 'epso', id = 1}]");
    rig.add(json!({"cards": ["1"], "uses": 5, "groups": ["all"]}));
    rig.serve(async {
        for _ in 0..2 {
            rig.act("epso", 1, card(1)).await;
            wait(6000).await;
        }
    })
    .await;
    let events = rig.wires["epso"].emulator.lock().await.take_events();
    assert!(events.iter().filter(|event| event.state == "read again").count() > 10);
    assert_eq!(events.iter().filter(|event| event.part == "output 1" && event.state != "off").count(), 2);
    assert!(rig.entries(Kind::Granted).iter().map(|entry| entry.uses_left()).eq([Some(4), Some(3)]));
}

#[tokio::test(start_paused = true)]
async fn an_emit_line_that_is_unplugged_at_the_start_keeps_its_wiring() {
    let rig = Rig::new([("emit", Bus::new([badgewire_sim::emit::Reader::new()]))], "");
    let (heard, plugged_in) = (Arc::new(AtomicI64::new(0)), Instant::now() + Duration::from_secs(5));
    let (counter, plug) = (heard.clone(), rig.wires["emit"].plug.clone());
    let wiring = move |_: &_, _: &_| {
        let (heard, plug) = (counter.clone(), plug.clone());
        let connect = move || match Instant::now() < plugged_in {
            true => Err(std::io::ErrorKind::NotFound.into()),
            false => plug.lock().unwrap().connect(),
        };
        Line::over("emit", connect)
            .with_tap(move |_, bytes| _ = heard.fetch_add(bytes.len() as i64, Ordering::SeqCst))
    };
    let scene = async {
        wait(8000).await;
        rig.act("emit", None, Action::Ecard(badgewire_proto::emit::Ecard::new(7, Vec::new()).unwrap())).await;
        wait(1000).await;
    };
    Gateway::new(&rig.services(), Mode::Serve, wiring).unwrap().run_until(scene).await;
    let kinds = Vec::from_iter(rig.find(json!({})).into_iter().map(|entry| entry.kind()));
    assert_eq!(kinds, [Kind::Started, Kind::Offline, Kind::Online, Kind::Ecard, Kind::Stopped]);
    // One frame of the specification has 217 bytes.
    assert!(heard.load(Ordering::SeqCst) >= 217);
}
