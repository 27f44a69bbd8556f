//! Duty codes, from the keypad to the hours for payroll.

use crate::*;
use badgewire_gateway::service::{Attendance, Grouping};
use badgewire_proto::soyal::Duty::{self, *};

fn march(rig: &Rig) -> Attendance {
    let filter = from(json!({"month": "2026-03"}));
    let listed = rig.services().reports().attendance_part(&filter, 0..9).unwrap().items;
    let row = rig.services().reports().attendance(&filter).unwrap().remove(0);
    assert_eq!(json!(listed), json!([row]));
    row
}

async fn clock(rig: &Rig, time: &str, duty: Duty) {
    rig.set_time(&format!("2026-03-{time}"));
    rig.act("soyal", 1, Action::Duty(duty)).await;
    rig.act("soyal", 1, card(1)).await;
    wait(2000).await;
}

#[tokio::test(start_paused = true)]
async fn three_days_worked_out_by_hand() {
    let gate = "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1\ndirection = 'in'";
    let rig = Rig::new(
        [soyal(Dialect::Ar721e), epso(&[1])],
        &(front(Dialect::Ar721e, "duty_codes = true\ndecide = 'host'") + gate),
    );
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"]}));
    rig.serve(async {
        rig.settled().await;
        for (time, duty) in [
            // 4 h, 30 minutes for lunch, 4 h, and 2 h of overtime.
            ("05T08:00", On),
            ("05T12:00", LunchOut),
            ("05T12:30", LunchIn),
            ("05T16:30", Off),
            ("05T17:00", OvertimeOn),
            ("05T19:00", OvertimeOff),
            // 8 h that the overtime ends, and 1 h of overtime before and after an errand.
            ("06T08:00", On),
            ("06T16:00", OvertimeOn),
            ("06T17:00", Leave),
            ("06T18:00", Return),
            ("06T19:00", OvertimeOff),
        ] {
            clock(&rig, time, duty).await;
        }
        assert_eq!(march(&rig).hours, 20.0);
        // She comes in through the gate, works for 3 h, and presses the wrong key before the right one.
        rig.set_time("2026-03-07T08:40");
        assert!(rig.opens("epso", 1, [card(1)]).await);
        clock(&rig, "07T09:00", On).await;
        clock(&rig, "07T12:00", On).await;
        rig.act("soyal", 1, Action::Duty(Off)).await;
        rig.act("soyal", 1, card(1)).await;
        wait(3000).await;
    })
    .await;
    let row = march(&rig);
    assert_eq!((row.hours, row.overtime_hours, row.lunch_hours, row.missing_swipes), (23.0, 4.0, 0.5, 0),);
    let days = Vec::from_iter(Grouping::Day.totals(&[row]).iter().map(|day| (day.hours, day.overtime_hours)));
    assert_eq!(days, [(10.0, 2.0), (10.0, 2.0), (3.0, 0.0)]);

    let correct = |original: &str, time: &str, duty: Option<&str>| {
        let [original, time] = [original, time].map(|time| format!("2026-03-{time}"));
        let new = json!({"person": "Ann", "direction": "in", "original": original, "time": time, "duty": duty, "reason": "Rota"});
        rig.services().reports().correct("Kim", &from(new)).map(|done| done.is_some()).ok()
    };
    assert_eq!(correct("05T17:00", "05T18:00:05", None), Some(true));
    assert_eq!(march(&rig).overtime_hours, 3.0, "a swipe that is moved keeps its code");
    assert_eq!(correct("07T09:00", "07T09:00:05", Some("off")), None);
    assert_eq!(
        [(); 2].map(|()| correct("07T09:00", "07T09:00:05", Some("overtime_on"))),
        [Some(true), Some(false)]
    );
    assert_eq!(march(&rig).overtime_hours, 6.0);
}

#[tokio::test(start_paused = true)]
async fn a_record_gives_its_code_but_not_at_an_exit_reader_or_a_door_without_duty_codes() {
    for (keys, channel, code) in
        [("duty_codes = true", 0, Some(access::Duty::LunchIn)), ("duty_codes = true", 1, None), ("", 0, None)]
    {
        let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, keys));
        rig.enrol(1);
        rig.serve(async {
            rig.settled().await;
            assert!(
                rig.opens("soyal", 1, [Action::Duty(LunchIn), Action::Card { card: 1_u32.into(), channel }])
                    .await
            );
        })
        .await;
        assert_eq!(Vec::from_iter(rig.entries(Kind::Granted).iter().map(Entry::duty)), [code]);
        let listed = rig.services().reports().attendance_part(&Default::default(), 0..9).unwrap();
        assert_eq!(listed.total, usize::from(code.is_some()));
        // Offset 15 of a record has the code in bits 7 to 5, and the bytes start at offset 3.
        let bytes = rig.entries(Kind::Granted)[0].record().unwrap().bytes.clone().unwrap();
        assert_eq!(bytes[24..26].to_uppercase(), "A0");
    }
}
