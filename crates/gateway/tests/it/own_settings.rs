//! A controller's own settings. They are read back at the addresses of section 3.5, and on `e` from parameter block 0.

use crate::*;
use badgewire_gateway::service::SettingsState;
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Command, Reply};

const SET: &str = "settings = {relay_time = '15s', forced_alarm = true, close_delay = 40, mode = 4}";
const WRITE: u8 = 0x20;

/// The bytes that hold the settings. On `e` they start with the reader type.
async fn memory(rig: &Rig, dialect: Dialect) -> Vec<u8> {
    let mut client = rig.client(dialect);
    if dialect != Dialect::E {
        return client.read_memory(node(1), 0, 64).await.unwrap();
    }
    match client.send(node(1), &Command::ReadParameters(0)).await.unwrap() {
        Some(Reply::Parameters(_, block)) => block,
        other => panic!("{other:?}"),
    }
}

/// Changes bytes as an installer would at the keypad. Each item is an address, its place on `e`, and the bytes.
async fn poke(rig: &Rig, dialect: Dialect, changes: &[(u16, usize, &[u8])]) {
    for &(address, on_e, bytes) in changes {
        let (mut block, mut client) = (memory(rig, dialect).await, rig.client(dialect));
        if dialect == Dialect::E {
            block[on_e..][..bytes.len()].copy_from_slice(bytes);
            block[0] = 1;
            client.send(node(1), &Command::WriteParameters(0, block)).await.unwrap();
        } else {
            client.write_memory(node(1), address, bytes).await.unwrap();
        }
    }
}

/// An alarm time of 3 s, the master password 654321, and a relay time of 9 s.
const INSTALLED: [(u16, usize, &[u8]); 3] =
    [(0x14, 29, &[0x01, 0x2C]), (0x0E, 3, &[0x00, 0x09, 0xFB, 0xF1]), (0x12, 25, &[0x03, 0x84])];

async fn sync(rig: &Rig, mode: Mode, phase: Phase) {
    rig.gateway(mode).run_until(async { assert_eq!(rig.settled().await, [phase]) }).await;
}

async fn installed(dialect: Dialect, keys: &str, people: u32) -> Rig {
    let rig = Rig::new([soyal(dialect)], &front(dialect, keys));
    poke(&rig, dialect, &INSTALLED).await;
    if people > 0 {
        rig.enrol(people);
    }
    sync(&rig, Mode::Serve, Phase::InStep).await;
    rig
}

#[tokio::test(start_paused = true)]
async fn set_and_remembered_settings_survive_a_block_a_wipe_and_a_swap() {
    for &dialect in Dialect::ALL {
        let rig = installed(dialect, SET, 5).await;
        let first = memory(&rig, dialect).await;
        let [relay, alarm, password, mode] =
            if dialect == Dialect::E { [25, 29, 3, 38] } else { [0x12, 0x14, 0x0E, 0x0B] };
        assert_eq!([&first[relay..][..2], &first[alarm..][..2]], [[0x05, 0xDC], [0x01, 0x2C]], "{dialect}");
        assert_eq!((&first[password..][..4], first[mode]), (INSTALLED[1].2, 4));
        match dialect {
            Dialect::E => assert_eq!((first[31] & 0x20, first[35]), (0x20, 40)),
            _ => assert_eq!((first[0x07], &first[0x1C..0x1E]), (0x80, &[0x0F, 0xA0][..])),
        }

        rig.commands();
        rig.serve(async {
            for is_blocked in [true, false] {
                rig.change("3", json!({"blocked": is_blocked}));
                assert_eq!(rig.settled().await, [Phase::InStep]);
            }
        })
        .await;
        assert!(!rig.commands().contains(&WRITE));
        assert_eq!(memory(&rig, dialect).await, first);

        rig.client(dialect).send(node(1), &Command::FactoryReset).await.unwrap();
        wait(2000).await;
        assert_ne!(memory(&rig, dialect).await, first);
        sync(&rig, Mode::Serve, Phase::InStep).await;
        assert_eq!(memory(&rig, dialect).await, first, "{dialect} after a wipe");

        rig.serve(async {
            rig.settled().await;
            rig.swap("soyal", soyal(dialect).1).await;
            seconds_until(|| rig.count(Kind::Controller, "got its settings back") == 2).await;
            assert_eq!(rig.settled().await, [Phase::InStep]);
            assert!(rig.opens("soyal", 1, [card(3)]).await);
        })
        .await;
        assert_eq!(memory(&rig, dialect).await, first, "{dialect} after a swap");
        assert_eq!(rig.count(Kind::Controller, "changed at the controller"), 0);
        assert_eq!(rig.count(Kind::Controller, "654321"), 0);
    }
}

#[tokio::test(start_paused = true)]
async fn a_change_at_the_keypad_is_remembered_unless_the_site_sets_that_setting() {
    for &dialect in Dialect::ALL {
        let rig = installed(dialect, "settings.relay_time = '9s'", 5).await;
        let mut expected = memory(&rig, dialect).await;
        poke(&rig, dialect, &[(0x14, 29, &[0x05, 0x78]), (0x12, 25, &[0x02, 0xBC])]).await;
        expected[if dialect == Dialect::E { 29 } else { 0x14 }..][..2].copy_from_slice(&[0x05, 0x78]);
        sync(&rig, Mode::Serve, Phase::InStep).await;
        assert_eq!(memory(&rig, dialect).await, expected);
        assert_eq!(rig.count(Kind::Controller, "alarm relay stays on = 14s"), 1);
        rig.swap("soyal", soyal(dialect).1).await;
        sync(&rig, Mode::Serve, Phase::InStep).await;
        assert_eq!(memory(&rig, dialect).await, expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_change_at_the_keypad_is_found_while_the_gateway_runs() {
    let rig = installed(Dialect::Ar721e, "", 5).await;
    rig.serve(async {
        rig.settled().await;
        rig.act("soyal", 1, Action::Setting(Setting::named("door0.relay-time").unwrap(), 2000)).await;
        assert!(seconds_until(|| rig.count(Kind::Controller, "(relay time) = 20s") == 1).await < 65.0);
        assert_eq!(rig.settled().await, [Phase::InStep]);
    })
    .await;
    assert_eq!(memory(&rig, Dialect::Ar721e).await[0x12..0x14], [0x07, 0xD0]);
}

#[tokio::test(start_paused = true)]
async fn a_replacement_gets_the_settings_even_with_the_users_loaded_or_at_another_address() {
    let (dialect, rig) = (Dialect::Ar721e, installed(Dialect::Ar721e, "", 3).await);
    let (first, tables) = (memory(&rig, dialect).await, rig.services().controllers().tables().unwrap());
    rig.swap("soyal", soyal(dialect).1).await;
    for (&slot, user_slot) in tables[0].slots.iter() {
        rig.act("soyal", 1, Action::Enrol(slot, user_slot.user)).await;
    }
    sync(&rig, Mode::Serve, Phase::InStep).await;
    assert_eq!(memory(&rig, dialect).await, first);

    rig.swap("soyal", Bus::new([controller(dialect, 2)]).with_baud(921_600.try_into().unwrap())).await;
    rig.reopen(&front(dialect, "").replace("id = 1", "id = 2"));
    sync(&rig, Mode::Serve, Phase::InStep).await;
    assert_eq!(rig.client(dialect).read_memory(node(2), 0x12, 2).await.unwrap(), [0x03, 0x84]);
}

#[tokio::test(start_paused = true)]
async fn users_whom_anti_passback_did_not_check_stay_so_after_a_block_and_a_swap() {
    let (dialect, rig) = (Dialect::Ar721e, installed(Dialect::Ar721e, "", 2).await);
    poke(&rig, dialect, &[(0x06, 0, &[0xD0])]).await;
    let marks = || {
        let table = rig.services().controllers().tables().unwrap().remove(0);
        Vec::from_iter(table.slots.values().map(|slot| slot.user.anti_passback))
    };
    rig.serve(async {
        rig.settled().await;
        for is_blocked in [true, false] {
            rig.change("2", json!({"blocked": is_blocked}));
            rig.settled().await;
        }
        rig.enrol(3);
        rig.settled().await;
    })
    .await;
    assert_eq!(marks(), [false; 3]);
    rig.swap("soyal", soyal(dialect).1).await;
    sync(&rig, Mode::Serve, Phase::InStep).await;
    assert_eq!(marks(), [false; 3]);
}

#[tokio::test(start_paused = true)]
async fn a_replacement_of_the_e_series_gets_the_duress_code() {
    let rig = installed(Dialect::E, "", 2).await;
    poke(&rig, Dialect::E, &[(0, 17, &[0x10, 0xE1])]).await;
    sync(&rig, Mode::Serve, Phase::InStep).await;
    rig.swap("soyal", soyal(Dialect::E).1).await;
    sync(&rig, Mode::Serve, Phase::InStep).await;
    assert_eq!(memory(&rig, Dialect::E).await[17..19], [0x10, 0xE1]);
    assert_eq!([rig.count(Kind::Controller, "duress-code"), rig.count(Kind::Controller, "4321")], [2, 0]);
}

#[tokio::test(start_paused = true)]
async fn without_users_the_values_tell_a_wipe_from_a_change() {
    let rig = installed(Dialect::Ar721e, "", 0).await;
    poke(&rig, Dialect::Ar721e, &[(0x12, 25, &[0x00, 0x64])]).await;
    let changed = memory(&rig, Dialect::Ar721e).await;
    for _ in 0..2 {
        sync(&rig, Mode::Serve, Phase::InStep).await;
        assert_eq!(memory(&rig, Dialect::Ar721e).await, changed);
        rig.swap("soyal", soyal(Dialect::Ar721e).1).await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_kill_at_any_moment_of_a_replacement_loses_no_setting() {
    let rig = installed(Dialect::Ar721e, SET, 5).await;
    let first = memory(&rig, Dialect::Ar721e).await;
    for writes in 0..8 {
        rig.swap("soyal", soyal(Dialect::Ar721e).1).await;
        rig.commands();
        let sent =
            || rig.wires["soyal"].sent.lock().unwrap().iter().filter(|frame| frame[3] == WRITE).count();
        let until_written = async {
            while sent() <= writes.min(5) {
                wait(1).await;
            }
            wait(writes.saturating_sub(5) as u64 * 15).await;
        };
        let gateway = rig.gateway(Mode::Serve).run_until(std::future::pending());
        tokio::select! { biased; () = until_written => {}, () = gateway => {} }
        sync(&rig, Mode::Serve, Phase::InStep).await;
        assert_eq!(memory(&rig, Dialect::Ar721e).await, first, "killed at write {writes}");
    }
}

#[tokio::test(start_paused = true)]
async fn nothing_is_written_while_observing_or_before_adoption_and_a_takeover_changes_nothing() {
    for &dialect in Dialect::ALL {
        let rig = Rig::new([soyal(dialect)], &front(dialect, SET));
        poke(&rig, dialect, &INSTALLED).await;
        let first = memory(&rig, dialect).await;
        rig.commands();
        sync(&rig, Mode::Observe, Phase::Observed).await;
        rig.act("soyal", 1, Action::Enrol(7, User::with_card(77_u32.into(), dialect))).await;
        rig.serve(async {
            assert_eq!(rig.settled().await, [Phase::LeftAlone]);
            let view = rig.services().controllers().settings("front").unwrap();
            assert_eq!((view.state, &*view.code), (SettingsState::Waiting, "own_settings_not_adopted"));
            let relay = &view.settings[0];
            assert_eq!([relay.found.as_deref(), relay.pending.as_deref()], [Some("9s"), Some("15s")]);
            assert_eq!(rig.services().controllers().list(None).unwrap()[0].pending_settings.len(), 4);
        })
        .await;
        rig.services().controllers().take_over("test", None, &Default::default()).unwrap();
        rig.reopen(&front(dialect, "adopt = true"));
        sync(&rig, Mode::Serve, Phase::InStep).await;
        assert!(!rig.commands().contains(&WRITE));
        assert_eq!(memory(&rig, dialect).await, first);
    }
}

#[tokio::test(start_paused = true)]
async fn a_used_replacement_gets_the_settings_only_when_it_is_adopted() {
    let (dialect, rig) = (Dialect::Ar721e, installed(Dialect::Ar721e, "", 5).await);
    let first = memory(&rig, dialect).await;
    rig.swap("soyal", soyal(dialect).1).await;
    rig.act("soyal", 1, Action::Enrol(2, User::with_card(77_u32.into(), dialect))).await;
    poke(&rig, dialect, &[(0x12, 25, &[0x00, 0x64])]).await;
    rig.commands();
    sync(&rig, Mode::Serve, Phase::LeftAlone).await;
    assert!(!rig.commands().contains(&WRITE));
    rig.reopen(&front(dialect, "adopt = true"));
    sync(&rig, Mode::Serve, Phase::InStep).await;
    assert_eq!(memory(&rig, dialect).await, first);
}

#[tokio::test(start_paused = true)]
async fn the_controllers_own_anti_passback_stops_a_second_entry_also_after_a_swap() {
    for &dialect in Dialect::ALL {
        let rig = installed(dialect, "", 2).await;
        // On the second round the setting is only remembered.
        for keys in ["settings = {anti_passback = true, entry = true}", ""] {
            rig.reopen(&front(dialect, keys));
            rig.serve(async {
                assert_eq!(rig.settled().await, [Phase::InStep]);
                assert!(rig.opens("soyal", 1, [card(1)]).await);
                wait(20_000).await;
                assert!(!rig.opens("soyal", 1, [card(1)]).await, "{dialect} {keys}");
            })
            .await;
            rig.swap("soyal", soyal(dialect).1).await;
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_controller_without_settings_gets_its_users_but_is_not_in_step_if_the_site_sets_one() {
    for &dialect in Dialect::ALL {
        let rig = Rig::new([varied_soyal(dialect, &[Variant::NoMemory])], &front(dialect, SET));
        rig.enrol(2);
        rig.serve(async {
            assert_eq!(rig.settled().await, [Phase::Failed]);
            assert!(rig.opens("soyal", 1, [card(1)]).await);
            assert_eq!(
                rig.services().controllers().settings("front").unwrap().code,
                "own_settings_unreadable"
            );
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn an_h_controller_with_another_memory_map_gets_no_write() {
    let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, SET));
    poke(&rig, Dialect::H, &[(0x0B, 0, &[0x55])]).await;
    rig.commands();
    sync(&rig, Mode::Serve, Phase::Failed).await;
    assert!(!rig.commands().contains(&WRITE));
}

#[test]
fn wrong_settings_in_the_site_file_are_explained() {
    let second =
        "settings.mode = 4\n[[door]]\nname = 'b'\nline = 'soyal'\nid = 1\nchannel = 1\nsettings.mode = 8";
    for (dialect, keys, words) in [
        (Dialect::Ar721e, "settings.relay = '3s'", "use one of relay_time"),
        (Dialect::Ar721e, "settings.relay_time = 0", "at least 0.1s"),
        (Dialect::Ar721e, "settings.alarm_delay = '11min'", "at most 655"),
        (Dialect::Ar721e, "settings.mode = 5", "4, 6 or 8"),
        (Dialect::Ar721e, "settings.bell = [1]", "bell"),
        (Dialect::Ar721e, second, "different values"),
        (Dialect::H, "settings.free_cards = false", "dialect h"),
        (Dialect::E, "settings.close_delay = '1.5s'", "whole seconds"),
        (Dialect::E, "channel = 2\nsettings.relay_time = 3", "sub-reader"),
    ] {
        let text =
            format!("line = [{{name = 'soyal', port = 'a', protocol = 'soyal'}}]\n{}", front(dialect, keys));
        let error = Config::parse(&text, "site.toml".as_ref()).unwrap_err();
        assert!(error.details.iter().any(|detail| detail.to_string().contains(words)), "{keys}: {error:?}");
    }
}
