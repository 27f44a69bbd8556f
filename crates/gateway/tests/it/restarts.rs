//! The gateway remembers each controller's tables, and still notices what has happened to them while it was away.

use crate::*;

/// A controller with 40 users, on a line at 9600 baud.
async fn filled(dialect: Dialect) -> Rig {
    let rig = Rig::new([soyal(dialect)], &front(dialect, ""));
    rig.enrol(40);
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    rig.set_baud("soyal", 9600).await;
    rig.reopen(&front(dialect, ""));
    rig
}

fn phase(rig: &Rig) -> Phase {
    rig.services().controllers().progress().unwrap()[0].1.phase
}

#[tokio::test(start_paused = true)]
async fn after_a_restart_or_an_outage_a_sample_is_enough_and_nothing_is_written() {
    for &dialect in Dialect::ALL {
        let rig = filled(dialect).await;
        rig.services().controllers().request_reread().unwrap();
        rig.commands();
        rig.serve(async {
            assert!(seconds_until(|| phase(&rig) == Phase::InStep).await < 1.5, "{dialect}");
            rig.act("soyal", None, Action::Unplug(Duration::from_secs(3))).await;
            wait(7000).await;
            assert_eq!(phase(&rig), Phase::InStep, "{dialect}");
        })
        .await;
        // On `e`, 2AH and 2CH also read.
        let writes: &[u8] = if dialect == Dialect::E { &[0x83] } else { &[0x2A, 0x2C, 0x83] };
        assert!(!rig.commands().iter().any(|code| writes.contains(code)), "{dialect}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_controller_that_was_wiped_or_swapped_meanwhile_is_noticed_before_anything_is_written() {
    for (stranger, expected) in [(None, Phase::InStep), (Some(700), Phase::LeftAlone)] {
        let rig = filled(Dialect::Ar721e).await;
        rig.swap("soyal", soyal(Dialect::Ar721e).1).await;
        if let Some(slot) = stranger {
            rig.act("soyal", 1, Action::Enrol(slot, User::with_card(99_u32.into(), Dialect::Ar721e))).await;
        }
        rig.enrol(41);
        rig.commands();
        // A crash in the middle of the read must not make the gateway trust its mirror again.
        rig.crash_after(300).await;
        rig.reopen(&front(Dialect::Ar721e, ""));
        rig.serve(async { assert_eq!(rig.settled().await, [expected]) }).await;
        assert_eq!(rig.sent(0x83).len(), if stranger.is_some() { 0 } else { 41 });
    }
}

#[tokio::test(start_paused = true)]
async fn a_user_who_was_entered_at_the_keypad_is_found_in_the_background_or_at_their_first_passage() {
    for (slot, passes, seconds) in [(41, false, 1.0), (3000, false, 300.0), (3000, true, 3.0)] {
        let rig = filled(Dialect::Ar721e).await;
        rig.act("soyal", 1, Action::Enrol(slot, User::with_card(99_u32.into(), Dialect::Ar721e))).await;
        rig.serve(async {
            wait(1000).await;
            if passes {
                rig.act("soyal", 1, card(99)).await;
            }
            let is_found = || rig.services().controllers().tables().unwrap()[0].slots.contains_key(&slot);
            let time = seconds_until(is_found).await;
            assert!(time < seconds, "slot {slot}: {time}");
            assert_eq!(rig.settled().await, [Phase::LeftAlone]);
        })
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_user_who_was_erased_at_the_keypad_is_put_back_after_their_first_refusal() {
    let rig = filled(Dialect::H).await;
    rig.serve(async {
        wait(400_000).await;
        rig.set_baud("soyal", 921_600).await;
        rig.act("soyal", 1, Action::Enrol(2, User::default())).await;
        assert!(!rig.opens("soyal", 1, [card(2)]).await);
        wait(2000).await;
        assert!(rig.opens("soyal", 1, [card(2)]).await);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn the_audit_takes_a_tenth_of_an_idle_line() {
    let door = |id| format!("{{name = 'd{id}', line = 'soyal', id = {id}}},");
    let bus =
        Bus::new((1..=8).map(|id| controller(Dialect::Ar721e, id))).with_baud(921_600.try_into().unwrap());
    let rig = Rig::new([("soyal", bus)], &format!("door = [{}]", String::from_iter((1..=8).map(door))));
    rig.enrol(20);
    rig.serve(async {
        rig.settled().await;
        rig.set_baud("soyal", 9600).await;
        wait(10_000).await;
        rig.commands();
        wait(200_000).await;
        // A request for users has 9 bytes, and its reply has 7 and 9 for each user.
        let bytes: usize = rig.sent(0x87).iter().map(|data| 16 + 9 * usize::from(data[2])).sum();
        let share = bytes as f64 / 960.0 / 200.0;
        assert!((0.03..0.1).contains(&share), "{share}");
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_size_that_is_added_to_the_site_file_is_taken_up_at_the_next_start() {
    let rig = filled(Dialect::H).await;
    rig.reopen(&front(Dialect::H, "users = 3072"));
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    assert_eq!(rig.services().controllers().tables().unwrap()[0].capacity, 3072);
}

#[tokio::test(start_paused = true)]
async fn a_zone_that_cannot_be_read_back_is_not_changed_without_a_trace_on_the_disk() {
    let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, ""));
    let set_hours = |window: &str| {
        rig.edit(|site| site.put_schedule(from(json!({"name": "shift", "windows": [window]}))))
    };
    rig.add_group("shift", "daily 20:00-23:00");
    rig.add(json!({"cards": ["1"], "groups": ["shift"]}));
    rig.serve(async { drop(rig.settled().await) }).await;
    set_hours("daily 08:00-12:00");
    rig.set_disk_full(true);
    rig.crash_after(2000).await;
    rig.set_disk_full(false);
    rig.reopen(&front(Dialect::H, ""));
    set_hours("daily 20:00-23:00");
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    assert!(!rig.opens("soyal", 1, [card(1)]).await);
}
