//! Alarms, a forced door that its controller does not report, and duress.

use crate::*;
use badgewire_gateway::AlarmKind;
use badgewire_gateway::service::Acknowledge;
use badgewire_proto::soyal::{Pin, memory::Setting};

const GATE: &str = "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1\ncontact_input = 1\ntamper_input = 2\nleft_open_after = '5s'\n";

/// The kind, the place and the count of each alarm.
fn alarms(rig: &Rig) -> Vec<String> {
    let all = rig.services().alarms().list(0..100).unwrap().alarms;
    all.iter().map(|alarm| format!("{} {} {}", alarm.alarm, alarm.place, alarm.count)).collect()
}

fn acknowledge(rig: &Rig, number: Option<u64>, until: Option<u64>) -> Result<usize, String> {
    let how = Acknowledge { note: "Seen  to".into(), until };
    rig.services().alarms().acknowledge("Kim", number, &how).map_err(|error| error.code().into())
}

async fn switch_on_for(rig: &Rig, input: u8, milliseconds: u64) {
    rig.act("epso", 1, Action::Input(input, true)).await;
    wait(milliseconds).await;
    rig.act("epso", 1, Action::Input(input, false)).await;
    wait(2000).await;
}

#[tokio::test(start_paused = true)]
async fn an_alarm_outlasts_its_cause_a_restart_a_rename_and_a_restore() {
    let rig = Rig::new([epso(&[1])], GATE);
    let backup = rig.backup();
    rig.serve(async {
        switch_on_for(&rig, 1, 7000).await;
        switch_on_for(&rig, 1, 2000).await;
        switch_on_for(&rig, 2, 2000).await;
        rig.act("epso", 1, Action::Power(false)).await;
        wait(5000).await;
        rig.act("epso", 1, Action::Power(true)).await;
    })
    .await;
    let renamed = GATE.replace("gate", "yard");
    rig.reopen(&renamed);
    rig.serve(wait(1000)).await;
    let expected = ["forced yard 2", "tamper yard 1", "left_open yard 1", "offline yard 1"];
    assert_eq!(alarms(&rig), expected);
    assert_eq!(acknowledge(&rig, Some(4), None), Ok(1));
    rig.restore(&backup, &renamed, false);
    assert_eq!(alarms(&rig), expected[..3]);

    rig.serve(async {
        wait(2000).await;
        let seen = rig.services().alarms().list(0..9).unwrap();
        assert_eq!(seen.alarms[0].active, Some(false));
        switch_on_for(&rig, 1, 2000).await;
        assert_eq!(acknowledge(&rig, Some(1), Some(seen.seq)), Err("alarm_happened_again".into()));
        assert_eq!(acknowledge(&rig, None, Some(seen.seq)), Ok(2));
        assert_eq!(alarms(&rig), ["forced yard 3"]);
        assert_eq!(acknowledge(&rig, Some(1), None), Ok(1));
        switch_on_for(&rig, 1, 2000).await;
        assert_eq!(acknowledge(&rig, Some(1), None), Err("no_such_alarm".into()));
        assert_eq!(rig.services().alarms().list(0..9).unwrap().alarms[0].number, Some(5));
    })
    .await;
    let last = serde_json::to_value(rig.entries(Kind::Acknowledged).pop()).unwrap();
    assert_eq!(
        ["alarm", "door", "by", "note"].map(|field| &last[field]),
        ["forced", "yard", "Kim", "Seen to"]
    );
}

#[tokio::test(start_paused = true)]
async fn an_alarm_is_shown_while_the_disk_is_full() {
    let rig = Rig::new([epso(&[1])], GATE);
    let numbers = || {
        Vec::from_iter(rig.services().alarms().list(0..9).unwrap().alarms.iter().map(|alarm| alarm.number))
    };
    rig.serve(async {
        rig.set_disk_full(true);
        switch_on_for(&rig, 1, 2000).await;
        assert_eq!(numbers(), [None]);
        rig.set_disk_full(false);
        wait(2000).await;
        assert_eq!(numbers(), [Some(1)]);
    })
    .await;
}

async fn open_and_close(rig: &Rig, id: u8) {
    rig.act("soyal", id, Action::Door(0, true)).await;
    wait(6000).await;
    rig.act("soyal", id, Action::Door(0, false)).await;
    wait(6000).await;
}

#[tokio::test(start_paused = true)]
async fn a_forced_soyal_door_is_reported_once_with_or_without_its_option() {
    for dialect in [Dialect::Ar721e, Dialect::H, Dialect::E] {
        for (keys, has_option, expected) in [
            ("", false, 1),
            ("left_open_after = '30s'", false, 1),
            ("decide = 'host'", false, 1),
            ("", true, 1),
            ("report_forced = false", false, 0),
        ] {
            let rig = Rig::new([soyal(dialect)], &front(dialect, keys));
            if has_option && dialect == Dialect::Ar721e {
                let option = Setting::named("door0.forced-alarm").unwrap();
                rig.client(dialect).write_setting(node(1), option, 1).await.unwrap();
            }
            rig.serve(async {
                rig.settled().await;
                wait(2000).await;
                rig.act("soyal", 1, Action::Door(0, true)).await;
                wait(3000).await;
                assert_eq!(
                    rig.services().doors().get("front").unwrap().state.forced,
                    expected == 1,
                    "{dialect} {keys}"
                );
                open_and_close(&rig, 1).await;
                assert!(!rig.services().doors().get("front").unwrap().state.forced);
            })
            .await;
            assert_eq!(alarms(&rig), ["forced front 1"][..expected], "{dialect} {keys} {has_option}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_door_that_was_unlocked_between_two_readings_is_not_forced() {
    for keys in ["", "decide = 'host'"] {
        let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, keys));
        // The relay is on for 0.3 s, and the status is read once a second.
        let relay_time = Setting::named("door0.relay-time").unwrap();
        rig.client(Dialect::Ar721e).write_setting(node(1), relay_time, 30).await.unwrap();
        rig.enrol(1);
        rig.serve(async {
            rig.settled().await;
            for round in 0..30 {
                wait(37 * round).await;
                match round % 3 {
                    0 => rig.act("soyal", 1, card(1)).await,
                    1 => rig.act("soyal", 1, Action::ExitButton(0)).await,
                    _ => rig.services().doors().unlock("test", "front").await.unwrap(),
                }
                wait(200).await;
                open_and_close(&rig, 1).await;
            }
            assert_eq!(alarms(&rig), [""; 0], "{keys}");
            // A refused card explains nothing.
            rig.act("soyal", 1, card(2)).await;
            open_and_close(&rig, 1).await;
            assert_eq!(alarms(&rig), ["forced front 1"], "{keys}");
        })
        .await;
    }
}

/// All that the device does after the actions.
async fn reaction(rig: &Rig, line: &str, actions: &[Action]) -> Vec<String> {
    rig.seen(line, "").await;
    for action in actions {
        rig.act(line, 1, action.clone()).await;
        wait(800).await;
    }
    wait(12_000).await;
    rig.seen(line, "").await
}

#[tokio::test(start_paused = true)]
async fn a_duress_pin_opens_the_door_just_as_the_real_one_does() {
    let host = front(Dialect::Ar721e, "decide = 'host'");
    for (bus, door) in
        [(epso(&[1]), "[[door]]\nname = 'front'\nline = 'epso'\nid = 1"), (soyal(Dialect::Ar721e), &host)]
    {
        let (line, rig) = (bus.0, Rig::new([bus], &format!("{door}\n[pins]\nduress = true")));
        for (name, card, pin) in [("Ada", "1", "1239"), ("Ben", "2", "5000"), ("Cy", "3", "5001")] {
            rig.add(json!({"name": name, "cards": [card], "pin": pin, "groups": ["all"]}));
        }
        let warnings = rig.services().alarms().duress_warnings().unwrap();
        assert_eq!(Vec::from_iter(warnings.iter().map(|warning| warning.code())), ["duress_pins_taken"]);
        let signalled = || {
            Vec::from_iter(rig.entries(Kind::Duress).iter().filter_map(|entry| entry.person().name.clone()))
        };
        rig.serve(async {
            rig.settled().await;
            wait(1000).await;
            let usual = reaction(&rig, line, &[keys("1239")]).await;
            assert!(usual.iter().any(|state| state.starts_with("on")), "{usual:?}");
            assert!(rig.opens(line, 1, [keys("5001")]).await);
            wait(12_000).await;
            assert!(!rig.opens(line, 1, [keys("1240")]).await);
            wait(12_000).await;
            assert_eq!(signalled(), [""; 0]);
            assert_eq!(reaction(&rig, line, &[keys("1230")]).await, usual);

            rig.edit(|site| site.change_door("front", from(json!({"takes": "both"}))));
            wait(1000).await;
            let usual = reaction(&rig, line, &[card(2), keys("5000")]).await;
            assert_eq!(reaction(&rig, line, &[card(2), keys("5001")]).await, usual);
            assert_eq!(signalled(), ["Ada", "Ben"]);
        })
        .await;
        assert_eq!(rig.entries(Kind::Granted).len(), 5);
        let alarm = || rig.services().alarms().list(0..1).unwrap().alarms.remove(0);
        assert_eq!((alarm().alarm, alarm().person), (AlarmKind::Duress, Some("Ben".into())));
        rig.services().people().erase("test", "Ben").unwrap();
        assert_eq!(alarm().person, None);
    }
}

#[tokio::test(start_paused = true)]
async fn duress_pins_are_off_unless_asked_for_and_a_controller_s_own_code_is_an_alarm() {
    let doors = front(Dialect::E, "") + "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1";
    let rig = Rig::new([soyal(Dialect::E), epso(&[1])], &doors);
    rig.add(json!({"cards": ["1"], "pin": "1234", "groups": ["all"]}));
    rig.act("soyal", 1, Action::DuressCode(Pin::new(4321))).await;
    rig.serve(async {
        assert!(!rig.opens("epso", 1, [keys("1235")]).await);
        assert!(rig.opens("soyal", 1, [keys("4321")]).await);
        wait(3000).await;
    })
    .await;
    assert_eq!(alarms(&rig), ["duress front 1"]);
    assert_eq!(rig.entries(Kind::Duress)[0].record().unwrap().code, 21);
}
