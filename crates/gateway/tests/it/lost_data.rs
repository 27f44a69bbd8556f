//! A database that is lost, a clock that has jumped, a release that the disk never heard of, and erasing.

use crate::*;
use badgewire_gateway::DoorAction;
use badgewire_proto::epso as wire;

const GATE: &str = "door = [{name = 'gate', line = 'epso', id = 1}]";

/// A site whose controller holds the cards 1 and 2, and its backup.
async fn filled(doors: &str) -> (Rig, std::path::PathBuf) {
    let rig = Rig::new([soyal(Dialect::Ar721e)], doors);
    ["1", "2"].iter().for_each(|card| rig.add(json!({"cards": [card], "groups": ["all"]})));
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    let backup = rig.backup();
    rig.close();
    (rig, backup)
}

#[tokio::test(start_paused = true)]
async fn a_database_that_is_gone_or_empty_empties_no_controller() {
    let doors = front(Dialect::Ar721e, "adopt = true");
    for loss in ["deleted", "emptied", "deleted with its folder"] {
        let (rig, backup) = filled(&doors).await;
        let data = rig.folder.path().join("badgewire.db");
        if loss == "emptied" { std::fs::write(&data, "") } else { std::fs::remove_file(&data) }.unwrap();
        if loss.ends_with("folder") {
            std::fs::remove_dir_all(data.with_extension("db.backups")).unwrap();
        }
        rig.reopen(&doors);
        for is_first in [true, false] {
            rig.serve(async {
                assert_eq!(rig.settled().await, [Phase::LeftAlone], "{loss}");
                assert!(rig.services().health().status().unwrap().database_looks_new);
                assert!(rig.services().health().check().is_err());
                assert!(rig.opens("soyal", 1, [card(1)]).await);
                assert!(rig.opens("soyal", 1, [card(2)]).await);
            })
            .await;
            // One new person does not make it the old database.
            if is_first && !loss.ends_with("folder") {
                rig.add(json!({"cards": ["3"], "groups": ["all"]}));
            }
        }
        assert_eq!(rig.count(Kind::Controller, "`badgewire restore FILE`"), 2);
        assert!(
            rig.services().backups().create(&backup).unwrap_err().message.english().contains("looks new")
        );
        assert!(!rig.restore(&backup, &doors, false).knows_later_changes);
        rig.serve(async {
            assert_eq!(rig.settled().await, [Phase::InStep]);
            assert!(rig.opens("soyal", 1, [card(1)]).await);
            assert!(rig.services().health().check().is_ok());
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_new_database_goes_on_once_it_knows_the_users_or_is_confirmed() {
    let doors = front(Dialect::Ar721e, "adopt = true");
    for imports in [true, false] {
        let (rig, _) = filled(&doors).await;
        std::fs::remove_file(rig.folder.path().join("badgewire.db")).unwrap();
        rig.reopen(&doors);
        rig.serve(async {
            rig.settled().await;
            match imports {
                true => {
                    drop(rig.services().controllers().take_over("test", None, &Default::default()).unwrap())
                }
                false => rig.services().backups().confirm_new_database("test").unwrap(),
            }
            assert_eq!(rig.settled().await, [Phase::InStep]);
            assert_eq!(rig.opens("soyal", 1, [card(1)]).await, imports);
            assert!(rig.services().health().check().is_ok());
            assert!(rig.services().backups().controllers_of_lost_database().unwrap().is_empty());
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_clock_that_jumps_ahead_deletes_nothing_and_is_reported() {
    for jumps_while_serving in [true, false] {
        let rig = Rig::new([], "journal = {keep_days = 365}");
        let is_whole = || rig.find(json!({}))[0].seq == 1;
        rig.serve(async {
            if jumps_while_serving {
                rig.set_time("2028-03-04T09:00");
                wait(3_700_000).await;
            }
        })
        .await;
        rig.set_time("2028-03-04T12:00");
        for name in ["Ann", "Bob"] {
            rig.add(json!({"name": name}));
            rig.reopen("journal = {keep_days = 365}");
            rig.serve(async {
                assert!(rig.services().health().check().unwrap_err().english().contains("far ahead"))
            })
            .await;
        }
        assert!(is_whole());
        assert!(rig.services().health().status().unwrap().clock_ahead);
        assert_eq!(rig.entries(Kind::ClockWrong).len(), 2 + usize::from(jumps_while_serving));

        // Once it is put right, nobody has to be asked, and the entries from the future do not stop retention.
        rig.set_time("2026-03-04T13:00");
        rig.serve(async {
            assert_eq!(rig.services().health().check(), Ok(()));
            assert!(is_whole());
        })
        .await;
        let last = rig.services().health().status().unwrap().seq;
        rig.set_time("2027-04-01T09:00");
        rig.services().site.trust_clock("test").unwrap();
        rig.serve(async {}).await;
        assert_eq!(rig.find(json!({}))[0].seq, last + 1);
    }
}

#[tokio::test(start_paused = true)]
async fn a_passage_under_a_clock_that_was_ahead_does_not_outrank_later_ones() {
    let doors = "door = [{name = 'in', line = 'epso', id = 1, direction = 'in'}]";
    let rig = Rig::new([epso(&[1])], doors);
    rig.add(json!({"name": "Ann", "cards": ["1"], "hours": 2, "groups": ["all"]}));
    for (time, opens) in [("2028-03-04T09:00", true), ("2026-03-04T10:00", true), ("2026-03-04T13:00", false)]
    {
        rig.set_time(time);
        rig.serve(async {
            wait(3000).await;
            assert_eq!(rig.opens("epso", 1, [card(1)]).await, opens, "{time}");
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn people_who_follow_each_other_do_not_make_a_door_look_latched() {
    let doors = front(Dialect::Ar721e, "");
    let (rig, _) = filled(&doors).await;
    rig.reopen(&doors);
    rig.act("soyal", 1, card(2)).await;
    rig.serve(async {
        for number in [1, 2].repeat(5) {
            wait(3000).await;
            rig.act("soyal", 1, card(number)).await;
        }
    })
    .await;
    assert_eq!(rig.entries(Kind::FoundUnlocked), []);
}

#[tokio::test(start_paused = true)]
async fn a_relay_that_a_lost_release_has_latched_is_reported_and_stays_on_until_it_is_locked() {
    let doors = "door = [{name = 'gate', line = 'epso', id = 1, fire_input = 3}, {name = 'front', line = 'soyal', id = 1}, {name = 'lane', line = 'adel'}]";
    let rig = Rig::new([epso(&[1]), soyal(Dialect::Ar721e), lanes::adel("adel")], doors);
    rig.add(json!({"cards": ["1"], "groups": ["all"]}));
    rig.serve(async { drop(rig.settled().await) }).await;
    rig.set_disk_full(true);
    rig.act("epso", 1, Action::Input(3, true)).await;
    rig.crash_after(2000).await;
    rig.act("epso", 1, Action::Input(3, false)).await;
    rig.set_disk_full(false);
    rig.reopen(doors);
    assert!(!rig.services().health().status().unwrap().released);
    let relays =
        async || [rig.seen("epso", "output 1").await.pop(), rig.seen("soyal", "door relay").await.pop()];
    assert_eq!(relays().await, ["on"; 2].map(|state| Some(state.into())));
    rig.serve(async {
        wait(10_000).await;
        let mut found = Vec::from_iter(
            rig.entries(Kind::FoundUnlocked).into_iter().filter_map(|entry| entry.door().map(String::from)),
        );
        found.sort();
        assert_eq!(found, ["front", "gate", "lane"]);
        rig.act("epso", 1, card(1)).await;
        wait(5000).await;
        assert_eq!(relays().await, [None, None]);
        for door in ["gate", "front"] {
            assert!(rig.services().doors().get(door).unwrap().state.found_unlocked);
            rig.services().doors().operate("test", DoorAction::Lock, door).await.unwrap();
            assert!(!rig.services().doors().get(door).unwrap().state.found_unlocked);
        }
        assert_eq!(relays().await, ["off"; 2].map(|state| Some(state.into())));
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_door_that_was_found_unlocked_and_has_locked_since_opens_for_the_first_card() {
    let rig = Rig::new([epso(&[1])], GATE);
    rig.add(json!({"cards": ["1"], "groups": ["all"]}));
    let (id, output) = (wire::Id::new(1).unwrap(), wire::Output::One);
    badgewire_host::epso::Client::new(rig.line("epso"))
        .switch_on(id, output, wire::Hold::LATCHED)
        .await
        .unwrap();
    rig.serve(wait(6000)).await;
    assert!(rig.services().doors().get("gate").unwrap().state.found_unlocked);
    badgewire_host::epso::Client::new(rig.line("epso")).switch_off(id, output).await.unwrap();
    rig.seen("epso", "").await;
    rig.act("epso", 1, card(1)).await;
    rig.serve(wait(5000)).await;
    assert_eq!(rig.seen("epso", "output 1").await, ["on for 3 s", "off"]);
    assert!(!rig.services().doors().get("gate").unwrap().state.found_unlocked);
}

#[tokio::test(start_paused = true)]
async fn an_unlock_that_is_running_at_the_start_is_not_reported() {
    let rig = Rig::new(
        [epso(&[1]), soyal(Dialect::Ar721e)],
        &GATE.replace("}]", "}, {name = 'front', line = 'soyal', id = 1}]"),
    );
    rig.serve(async {
        for door in ["gate", "front"] {
            rig.services().doors().unlock("test", door).await.unwrap();
        }
    })
    .await;
    rig.serve(wait(20_000)).await;
    assert_eq!(rig.entries(Kind::FoundUnlocked), []);
}

#[tokio::test(start_paused = true)]
async fn erasing_blanks_only_the_entries_about_that_person_s_own_cards() {
    for (own, strangers) in
        [(0x1234_5678, [0x12_3456_789A, 0x0123_4567]), (0x4B_1234_5678, [0x9A_1234_5678, 0x12_3456_7800])]
    {
        let rig = Rig::new([epso(&[1])], GATE);
        rig.serve(async {
            rig.opens("epso", 1, strangers.into_iter().chain([own]).map(card)).await;
        })
        .await;
        rig.add(json!({"name": "Ann", "cards": [format!("0x{own:X}")]}));
        rig.services().people().remove_person("test", "Ann").unwrap();
        let before = rig.entries(Kind::Denied);
        assert_eq!(rig.services().people().erase("test", "Ann"), Ok(3));
        let after = rig.entries(Kind::Denied);
        assert!(after[..2] == before[..2]);
        assert!(after[2].card().is_none());
    }
}
