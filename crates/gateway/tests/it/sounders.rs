//! A siren and a bell on the outputs of an EPSO reader.

use crate::*;
use badgewire_gateway::DoorAction;

fn gate(keys: &str) -> Rig {
    let back = "{name = 'back', line = 'epso', id = 2, contact_input = 1}";
    Rig::new([epso(&[1, 2])], &format!("door = [{{name = 'gate', line = 'epso', id = 1, {keys}}}, {back}]"))
}

async fn rings(rig: &Rig) -> usize {
    rig.seen("epso", "output 3").await.iter().filter(|state| state.starts_with("on")).count()
}

#[tokio::test(start_paused = true)]
async fn a_bell_rings_for_its_key_by_hand_and_on_a_schedule_but_never_late() {
    let rig = gate("bell_output = 3, bell_key = 'F1'");
    rig.edit(|site| {
        site.put_schedule(from(
            json!({"name": "shifts", "windows": ["daily 10:00-11:00", "daily 11:00-12:00"]}),
        ))
    });
    rig.services().doors().change("test", "gate", from(json!({"bell_schedule": "shifts"}))).unwrap();
    rig.serve(async {
        for typed in ["", "C", "C"] {
            rig.act("epso", 1, keys(typed)).await;
            wait(500).await;
        }
        assert_eq!(rings(&rig).await, 1, "it is still ringing at the second press");
        wait(3000).await;
        rig.order(DoorAction::Ring, "gate").await.unwrap();
        assert_eq!(rings(&rig).await, 1);
        for (time, count) in [("09:59:55", 1), ("10:29:55", 0), ("10:59:55", 1), ("12:00:30", 0)] {
            rig.set_time(&format!("2026-03-04T{time}"));
            wait(20_000).await;
            assert_eq!(rings(&rig).await, count, "{time}");
        }
    })
    .await;
    assert_eq!(rig.authors(Kind::Ring), ["the keypad", "Kim", "the schedule", "the schedule"]);
    assert!(rig.reasons().is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_siren_that_is_switched_on_stops_after_its_time_or_with_a_dead_gateway() {
    let rig = gate("siren_output = 2, siren_time = '1min'");
    let offs =
        async || rig.seen("epso", "output 2").await.iter().filter(|state| state.starts_with("off")).count();
    let gateway = rig.gateway(Mode::Serve);
    let scene = async {
        wait(500).await;
        assert_eq!(rig.state_of("gate").alarm_output, Some(false));
        rig.order(DoorAction::AlarmOn, "gate").await.unwrap();
        wait(59_000).await;
        assert_eq!((offs().await, rig.state_of("gate").alarm_output), (0, Some(true)));
        wait(2000).await;
        assert_eq!((offs().await, rig.state_of("gate").alarm_output), (1, Some(false)));
        rig.order(DoorAction::AlarmOn, "gate").await.unwrap();
    };
    tokio::select! { biased; () = scene => {}, () = gateway.run_until(std::future::pending()) => {} }
    wait(12_100).await;
    assert_eq!(offs().await, 1);
}

#[tokio::test(start_paused = true)]
async fn a_siren_follows_the_alarms_of_its_doors_until_it_is_silenced_or_they_are_acknowledged() {
    for (scope, hears_back) in [("door", false), ("site", true)] {
        let rig = gate(&format!("contact_input = 1, siren_output = 2, siren_for = '{scope}'"));
        let force = async |id| {
            for is_open in [true, false] {
                rig.act("epso", id, Action::Input(1, is_open)).await;
                wait(1000).await;
            }
        };
        let is_sounding = async || {
            wait(1000).await;
            rig.seen("epso", "").await;
            wait(5000).await;
            let is_renewed = rig.seen("epso", "output 2").await.iter().any(|state| state.starts_with("on"));
            assert_eq!(rig.state_of("gate").alarm_output, Some(is_renewed));
            is_renewed
        };
        rig.serve(async {
            force(2).await;
            assert_eq!(is_sounding().await, hears_back);
            rig.order(DoorAction::AlarmOff, "gate").await.unwrap();
            assert!(!is_sounding().await);
            force(1).await;
            assert!(is_sounding().await);
            rig.order(DoorAction::AlarmOff, "gate").await.unwrap();
            force(1).await;
            assert!(is_sounding().await, "the same door is forced again");
        })
        .await;
        rig.serve(async {
            assert!(is_sounding().await, "an alarm outlasts a restart");
            let how = badgewire_gateway::service::Acknowledge { note: "Seen to".into(), until: None };
            rig.services().alarms().acknowledge("Kim", None, &how).unwrap();
            assert!(!is_sounding().await);
        })
        .await;
    }
}
