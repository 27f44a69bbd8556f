use crate::*;

const FRONT: &str = "door = [{name = 'front', line = 'soyal', id = 1}]";
const WRITES: [u8; 5] = [0x20, 0x2A, 0x2C, 0x83, 0x85];

fn writes(rig: &Rig) -> Vec<u8> {
    rig.commands().into_iter().filter(|code| WRITES.contains(code) || *code == 0x18).collect()
}

fn is_pending(rig: &Rig, card: u32) -> bool {
    !rig.services().controllers().doors_still_open_to(&Revoked::cards([card.into()])).unwrap().is_empty()
}

fn block(rig: &Rig, card: u32) {
    rig.edit(|site| site.block_card(from(json!({"card": card.to_string()}))));
}

#[tokio::test(start_paused = true)]
async fn a_controller_with_strangers_is_left_alone_until_adopted_and_saved_first() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    rig.act("soyal", 1, Action::Enrol(3000, User::with_card(99_u32.into(), Dialect::Ar721e))).await;
    rig.enrol(2);
    rig.serve(async {
        assert_eq!(rig.settled().await, [Phase::LeftAlone]);
        assert!(rig.opens("soyal", 1, [card(99)]).await);
        assert!(!rig.opens("soyal", 1, [card(1)]).await);
    })
    .await;
    assert_eq!(
        (writes(&rig), rig.entries(Kind::Granted).len(), rig.reasons()),
        (vec![], 1, vec![Reason::NotInController])
    );
    rig.reopen(&FRONT.replace("id = 1", "id = 1, adopt = true"));
    rig.serve(async {
        assert_eq!(rig.settled().await, [Phase::InStep]);
        assert!(!rig.opens("soyal", 1, [card(99)]).await);
        assert!(rig.opens("soyal", 1, [card(1)]).await);
    })
    .await;
    let first = badgewire_gateway::controller_file::read(
        &rig.services().site.config().backup_path("soyal/1", "first"),
    )
    .unwrap();
    assert!(first.users.keys().eq([&3000]));
}

#[tokio::test(start_paused = true)]
async fn a_wiped_or_swapped_controller_is_refilled_unless_it_has_strangers() {
    for dialect in [Dialect::Ar721e, Dialect::H] {
        let rig =
            Rig::new([soyal(dialect)], &FRONT.replace("id = 1", &format!("id = 1, dialect = '{dialect}'")));
        rig.edit(|site| site.put_schedule(from(json!({"name": "day", "windows": ["daily 08:00-17:00"]}))));
        rig.edit(|site| {
            site.put_group(from(json!({"name": "day", "doors": [{"door": "front", "schedule": "day"}]})))
        });
        rig.add(json!({"cards": ["1"], "groups": ["day"]}));
        rig.serve(async {
            rig.settled().await;
            // The line stays up, as it does when users are erased at the keypad.
            rig.act("soyal", 1, Action::Enrol(1, User::default())).await;
            wait(10_000).await;
            assert!(rig.opens("soyal", 1, [card(1)]).await);
            rig.swap("soyal", soyal(dialect).1).await;
            wait(10_000).await;
            assert!(rig.opens("soyal", 1, [card(1)]).await, "{dialect}");
            rig.swap("soyal", soyal(dialect).1).await;
            rig.act("soyal", 1, Action::Enrol(900, User::with_card(99_u32.into(), dialect))).await;
            rig.commands();
            wait(10_000).await;
            assert_eq!((rig.settled().await, writes(&rig)), (vec![Phase::LeftAlone], vec![]));
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn one_change_among_3000_users_writes_one_user_also_after_a_restart() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    rig.enrol(3000);
    rig.serve(async { drop(rig.settled().await) }).await;
    assert_eq!(writes(&rig), [&[0x2A][..], &[0x83; 3000]].concat());
    rig.serve(async {
        rig.settled().await;
        assert!(writes(&rig).is_empty());
        for change in [json!({"pin": "1234"}), json!({"blocked": true}), json!({"blocked": false})] {
            rig.change("1500", change);
            assert_eq!((rig.settled().await, writes(&rig)), (vec![Phase::InStep], vec![0x83]));
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_revocation_is_pending_until_read_back_and_overtakes_all_other_work() {
    let rig = Rig::new([("soyal", Bus::new([controller(Dialect::Ar721e, 1)]))], FRONT);
    rig.enrol(3);
    rig.serve(async {
        rig.settled().await;
        rig.enrol(1000);
        wait(3000).await;
        block(&rig, 1);
        assert!(is_pending(&rig, 1));
        wait(2000).await;
        assert!(!is_pending(&rig, 1));
        assert!(!rig.opens("soyal", 1, [card(1)]).await);
        assert!(!rig.opens("soyal", 1, [card(1000)]).await);
    })
    .await;
    block(&rig, 2);
    assert!(is_pending(&rig, 2));
    assert!(
        rig.services().doors().why("2", "front", None).unwrap().sentence.english().contains("still opens")
    );
    // Reading the whole controller again takes most of a minute.
    rig.serve(wait(1000)).await;
    assert!(!is_pending(&rig, 2));
    assert!(!rig.opens("soyal", 1, [card(2)]).await);
    assert!(rig.opens("soyal", 1, [card(3)]).await);
}

#[tokio::test(start_paused = true)]
async fn users_that_were_written_just_before_a_crash_are_no_strangers() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    rig.enrol(500);
    for moment in (1000..).step_by(500) {
        rig.crash_after(moment).await;
        if !writes(&rig).is_empty() {
            break;
        }
    }
    assert!(!rig.opens("soyal", 1, [card(500)]).await);
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
}

#[tokio::test(start_paused = true)]
async fn a_revocation_is_pending_for_a_user_whose_writing_was_cut_short() {
    let rig = Rig::new([("soyal", Bus::new([controller(Dialect::Ar721e, 1)]))], FRONT);
    rig.enrol(1);
    let cut_short = async |card| {
        rig.settled().await;
        rig.commands();
        rig.enrol(card);
        while writes(&rig).is_empty() {
            wait(5).await;
        }
        wait(20).await;
    };
    let revoke = async |number: u32| {
        assert!(rig.opens("soyal", 1, [card(number.into())]).await);
        block(&rig, number);
        assert!(is_pending(&rig, number));
    };
    // By the line, and then by a crash.
    rig.serve(async {
        cut_short(2).await;
        rig.act("soyal", None, Action::Unplug(Duration::from_secs(10))).await;
        revoke(2).await;
        wait(20_000).await;
        assert!(!is_pending(&rig, 2));
        assert!(!rig.opens("soyal", 1, [card(2)]).await);
    })
    .await;
    let gateway = rig.gateway(Mode::Serve);
    tokio::select! { () = cut_short(3) => {}, () = gateway.run_until(std::future::pending()) => {} }
    rig.reopen(FRONT);
    revoke(3).await;
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    assert!(!is_pending(&rig, 3));
    assert!(!rig.opens("soyal", 1, [card(3)]).await);
}

#[tokio::test(start_paused = true)]
async fn dates_that_h_cannot_hold_are_kept_by_rewrites_at_midnight() {
    let rig = Rig::new([soyal(Dialect::H)], &FRONT.replace("id = 1", "id = 1, dialect = 'h'"));
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"], "valid_until": "2026-03-04"}));
    rig.add(json!({"name": "Bob", "cards": ["2"], "groups": ["all"], "valid_from": "2026-03-05"}));
    rig.set_time("2026-03-04T23:59:45");
    rig.serve(async {
        rig.settled().await;
        let note = &rig.services().controllers().list(None).unwrap()[0].notes[0];
        assert_eq!((note.note.word(), note.people.join(" ")), ("depends_on_gateway", "Ann Bob".into()));
        for expected in [[true, false], [false, true]] {
            assert_eq!(
                [rig.opens("soyal", 1, [card(1)]).await, rig.opens("soyal", 1, [card(2)]).await],
                expected
            );
            wait(16_000).await;
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_host_that_decides_keeps_the_tables_for_when_it_is_gone_on_a_bus_of_three_dialects() {
    let bus =
        Bus::new([controller(Dialect::Ar721e, 1), controller(Dialect::H, 2), controller(Dialect::E, 3)])
            .with_baud(921_600.try_into().unwrap());
    let door = |(id, dialect)| {
        format!("{{name = 'd{id}', line = 'soyal', id = {id}, dialect = '{dialect}', decide = 'host'}},")
    };
    let rig = Rig::new(
        [("soyal", bus)],
        &format!("door = [{}]", (1..).zip(Dialect::ALL).map(door).collect::<String>()),
    );
    rig.add(json!({"cards": ["0x4B00423C15"], "groups": ["all"]}));
    let all_open = async || {
        for id in 1..=3 {
            assert!(rig.opens("soyal", id, [card(0x4B_0042_3C15)]).await, "{id}");
            assert!(!rig.opens("soyal", id, [card(5)]).await, "{id}");
        }
    };
    rig.serve(async {
        all_open().await;
        assert_eq!(rig.settled().await, [Phase::InStep; 3]);
    })
    .await;
    assert!(
        rig.entries(Kind::Granted).iter().map(|entry| entry.record().map(|record| record.code)).eq([None; 3])
    );
    wait(11_000).await;
    all_open().await;
}

#[tokio::test(start_paused = true)]
async fn settings_that_override_the_tables_are_reported_and_no_floor_is_inherited() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    let mut client = rig.client(Dialect::Ar721e);
    client
        .write_setting(
            node(1),
            badgewire_proto::soyal::memory::Setting::named("door0.free-cards").unwrap(),
            1,
        )
        .await
        .unwrap();
    client.write_lift_stops(node(1), 1, &[0xFF]).await.unwrap();
    rig.enrol(1);
    rig.serve(async { drop(rig.settled().await) }).await;
    assert_eq!(
        Vec::from_iter(
            rig.services().controllers().list(None).unwrap()[0].overrides.iter().map(ToString::to_string)
        ),
        ["door0.free-cards is on: any card opens front"]
    );
    assert_eq!(rig.client(Dialect::Ar721e).lift_stops(node(1), 1..2).await, Ok(vec![0]));
}

#[tokio::test(start_paused = true)]
async fn a_user_entered_at_the_keypad_is_found_before_being_overwritten_or_when_asked() {
    for slot in [2, 2000] {
        let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
        rig.enrol(1);
        rig.serve(async {
            rig.settled().await;
            rig.act("soyal", 1, Action::Enrol(slot, User::with_card(99_u32.into(), Dialect::Ar721e))).await;
            if slot == 2 {
                rig.enrol(2)
            } else {
                rig.services().controllers().request_reread().unwrap()
            }
            assert!(rig.settled().await == [Phase::LeftAlone]);
            assert!(rig.opens("soyal", 1, [card(99)]).await);
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn losing_a_door_or_some_hours_does_not_wait_for_the_controller_to_be_read() {
    let doors = FRONT.replace("}]", "}, {name = 'back', line = 'soyal', id = 1, channel = 1}]");
    let rig = Rig::new([("soyal", Bus::new([controller(Dialect::Ar721e, 1)]))], &doors);
    let set_hours =
        |window: &str| rig.edit(|site| site.put_schedule(from(json!({"name": "day", "windows": [window]}))));
    set_hours("daily 08:00-17:00");
    for (name, door, schedule) in [("day", "front", "day"), ("back", "back", "always")] {
        rig.edit(|site| {
            site.put_group(from(json!({"name": name, "doors": [{"door": door, "schedule": schedule}]})))
        });
    }
    rig.enrol(3);
    rig.change("2", json!({"groups": ["day"]}));
    rig.serve(async { drop(rig.settled().await) }).await;
    rig.change("1", json!({"groups": ["back"]}));
    set_hours("daily 12:00-17:00");
    rig.serve(wait(1500)).await;
    for (number, is_open) in [(1, false), (2, false), (3, true)] {
        assert_eq!(rig.opens("soyal", 1, [card(number)]).await, is_open);
    }
}

#[tokio::test(start_paused = true)]
async fn a_reading_ends_on_a_line_that_drops_more_often_than_it_takes() {
    let rig = Rig::new([("soyal", Bus::new([controller(Dialect::Ar721e, 1)]))], FRONT);
    rig.enrol(1);
    let drop_often = async {
        loop {
            wait(15_000).await;
            rig.act("soyal", None, Action::Unplug(Duration::from_secs(3))).await;
        }
    };
    rig.serve(async { tokio::select! { phases = rig.settled() => assert_eq!(phases, [Phase::InStep]), () = drop_often => {} } }).await;
}

#[tokio::test(start_paused = true)]
async fn a_restore_knows_which_users_are_ours_and_that_they_were_handed_back() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    let backup = rig.folder.path().join("copy");
    rig.services().backups().create(&backup).unwrap();
    for (is_handed_back, phase) in [(false, Phase::InStep), (true, Phase::HandedBack)] {
        rig.enrol(1);
        rig.services().controllers().set_handed_back("test", is_handed_back).unwrap();
        rig.serve(async { drop(rig.settled().await) }).await;
        assert!(
            badgewire_gateway::service::Backups::restore(
                &rig.services().site.config(),
                "test",
                &backup,
                false
            )
            .unwrap()
            .knows_later_changes
        );
        rig.reopen(FRONT);
        rig.serve(async { assert_eq!(rig.settled().await, [phase]) }).await;
        assert!(!rig.opens("soyal", 1, [card(1)]).await);
        assert!(
            rig.entries(Kind::Controller).iter().all(|entry| !entry
                .detail
                .as_ref()
                .unwrap()
                .english()
                .contains("wiped"))
        );
    }
}
