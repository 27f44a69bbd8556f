//! Arming, and the alarm relay of a Soyal controller.

use crate::*;
use badgewire_gateway::{DoorAction, DoorState};

impl Rig {
    /// Returns the code of the error, if there is one.
    pub async fn order(&self, action: DoorAction, door: &str) -> Result<(), String> {
        self.services()
            .doors()
            .operate("Kim", action, door)
            .await
            .map_err(|error| error.message.code().into())
    }

    pub fn state_of(&self, door: &str) -> DoorState {
        self.services().doors().get(door).unwrap().state
    }

    /// Who gave each order of this kind.
    pub fn authors(&self, kind: Kind) -> Vec<String> {
        self.entries(kind).iter().map(|entry| entry.by().unwrap_or("the device").into()).collect()
    }
}

/// Section 2.7.1 gives the operations 80H, 81H, 85H and 86H. The H series takes no port.
#[tokio::test(start_paused = true)]
async fn each_order_sends_the_bytes_of_the_specification_and_is_confirmed_by_a_status() {
    for (dialect, channel, port) in
        [(Dialect::Ar721e, 1, &[1][..]), (Dialect::H, 0, &[]), (Dialect::E, 1, &[1])]
    {
        let rig = Rig::new([soyal(dialect)], &front(dialect, &format!("channel = {channel}")));
        rig.serve(async {
            rig.settled().await;
            for (action, operation, armed, alarm) in [
                (DoorAction::Arm, 0x80, true, false),
                (DoorAction::AlarmOn, 0x85, true, true),
                (DoorAction::AlarmOff, 0x86, true, false),
                (DoorAction::Disarm, 0x81, false, false),
                (DoorAction::Disarm, 0x81, false, false),
            ] {
                rig.commands();
                assert_eq!(rig.order(action, "front").await, Ok(()));
                assert!(rig.sent(0x21).contains(&[&[operation], port].concat()), "{dialect} {action}");
                let state = rig.state_of("front");
                assert_eq!(
                    (state.armed, state.alarm_output),
                    (Some(armed), Some(alarm)),
                    "{dialect} {action}"
                );
            }
            rig.act("soyal", 1, Action::Arm(channel, true)).await;
            let seconds = seconds_until(|| rig.state_of("front").armed == Some(true)).await;
            assert!(seconds <= if dialect == Dialect::E { 62.0 } else { 2.0 }, "{dialect}: {seconds}");
            rig.act("soyal", 1, Action::Power(false)).await;
            seconds_until(|| rig.state_of("front").online == Some(false)).await;
            assert_eq!(rig.state_of("front").armed, None);
            assert_eq!(rig.order(DoorAction::Disarm, "front").await, Err("door_offline".into()));
            rig.seen("soyal", "").await;
            rig.act("soyal", 1, Action::Power(true)).await;
            wait(10_000).await;
            assert_eq!(rig.seen("soyal", "arming").await, ["on"], "{dialect}");
        })
        .await;
        assert_eq!(rig.authors(Kind::Arm), ["Kim", "the device", "the gateway"], "{dialect}");
        assert_eq!(rig.authors(Kind::Disarm), ["Kim", "Kim"], "{dialect}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_schedule_arms_outside_its_hours_and_an_order_lasts_until_its_next_change() {
    let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, ""));
    rig.add_group("office", "mon-fri 08:00-17:00");
    rig.edit(|site| site.put_holiday(from(json!({"date": "2026-03-10", "name": "Fair"}))));
    rig.services().doors().change("test", "front", from(json!({"armed_outside": "office"}))).unwrap();
    let is_armed_at = async |time: &str| {
        rig.set_time(&format!("2026-03-{time}"));
        wait(5000).await;
        rig.state_of("front").armed.unwrap()
    };
    rig.serve(async {
        assert!(!is_armed_at("04T16:58").await);
        assert!(is_armed_at("04T17:01").await);
        rig.act("soyal", 1, Action::Arm(0, false)).await;
        assert!(!is_armed_at("04T19:00").await);
    })
    .await;
    rig.serve(async { assert!(!is_armed_at("04T20:00").await, "a restart undoes nothing") }).await;
    rig.set_time("2026-03-05T19:00");
    rig.serve(async {
        assert!(is_armed_at("05T19:01").await, "the gateway has missed a whole working day");
        assert!(!is_armed_at("06T08:00").await);
        rig.order(DoorAction::Arm, "front").await.unwrap();
        assert!(is_armed_at("06T14:00").await);
        assert!(is_armed_at("07T12:00").await);
        assert!(!is_armed_at("09T12:00").await);
        assert!(is_armed_at("10T12:00").await, "it is a holiday");
    })
    .await;
    assert_eq!(rig.authors(Kind::Arm), ["the schedule", "the schedule", "Kim", "the schedule"]);
    rig.services().site.rename_schedule("test", "office", "work").unwrap();
    assert_eq!(rig.services().doors().get("front").unwrap().rule.armed_outside.unwrap(), "work");
    rig.edit(|site| site.remove_group("office"));
    assert!(rig.services().site.edit("test", |site| site.remove_schedule("work")).is_err());
}

#[tokio::test(start_paused = true)]
async fn what_a_device_cannot_do_is_refused_with_the_reason() {
    let doors = front(Dialect::E, "channel = 2") + "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1\n";
    let rig = Rig::new([soyal(Dialect::E), epso(&[1])], &doors);
    rig.serve(async {
        for (action, door, code) in [
            (DoorAction::Arm, "front", "door_cannot_have"),
            (DoorAction::Ring, "front", "door_cannot_have"),
            (DoorAction::Arm, "gate", "door_cannot_have"),
            (DoorAction::AlarmOn, "gate", "door_output_not_set"),
        ] {
            assert_eq!(rig.order(action, door).await, Err(code.into()));
        }
        assert!(rig.seen("epso", "output").await.is_empty());
    })
    .await;
    assert!(rig.services().doors().change("test", "gate", from(json!({"armed_outside": "always"}))).is_err());
    for (protocol, keys, words) in [
        ("soyal", "dialect = 'e'\ndisplay = 'en'", "cannot show texts"),
        ("soyal", "dialect = 'e'\nduty_codes = true", "cannot report duty codes"),
        ("soyal", "display = 'zh-TW'", "en, pl, it"),
        ("soyal", "siren_output = 2", "siren_output"),
        ("epso", "duty_codes = true", "duty_codes"),
        ("epso", "siren_output = 1", "already used"),
        ("epso", "siren_output = 2\nbell_output = 2", "already used"),
        ("epso", "bell_key = 'F1'", "bell_output"),
    ] {
        let line = format!("[[line]]\nname = 'a'\nport = 'a'\nprotocol = '{protocol}'");
        let text = format!("{line}\n[[door]]\nname = 'a'\nline = 'a'\nid = 1\n{keys}");
        let error = format!("{:?}", Config::parse(&text, "site.toml".as_ref()).unwrap_err());
        assert!(error.contains(words), "{keys}: {error}");
    }
}
