use crate::soyal::{bus, node};
use crate::*;
use badgewire_host::soyal::{Backup, Change, Client};
use badgewire_proto::soyal::Dialect::{Ar721e, E, H};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Mode, Pin, User, Validity, Window, Zone};
use badgewire_sim::soyal::Controller;
use jiff::civil::date;

/// Fills a controller through single commands, and returns what it should now hold.
async fn fill(client: &mut Client, users: u16) -> Backup {
    let (dialect, one) = (client.dialect(), node(1));
    let mut all = client.backup(one, &mut |_| {}).await.unwrap();
    for address in 0..users {
        let mut user = User::with_card((0x7E04_0000 + u32::from(address)).into(), dialect);
        (user.pin, user.zone, user.anti_passback) =
            (Pin::new(address.into()), address as u8 % 64, address % 3 == 0);
        user.mode = Mode::ALL[usize::from(address % 4)];
        all.users.insert(address, user);
        let day = Day::new(date(2026, 1, 1 + (address % 28) as i8)).unwrap();
        if dialect == Ar721e && address % 5 != 0 {
            all.validity.insert(address, Validity { from: day, until: day });
            all.lift_stops.insert(address, u32::from(address) << 8);
            client.write_validity(one, address, &[all.validity[&address]]).await.unwrap();
            client.write_lift_stops(one, address, &[all.lift_stops[&address]]).await.unwrap();
        } else if dialect == E {
            all.start_days.insert(address, day);
            client.write_start_days(one, address, &[day]).await.unwrap();
        }
    }
    client.write_users(one, &Vec::from_iter(all.users.clone())).await.unwrap();
    for (index, zone) in (0..).zip(all.zones.iter_mut().flatten()).skip(1) {
        *zone = Zone {
            link: index + 1,
            on_holidays: index % 2 == 0,
            level: index % 3,
            days: [Window { start: index.into(), end: 1000 }; 7],
        };
        client.write_zone(one, index, *zone).await.unwrap();
    }
    if let Some(days) = &mut all.holidays {
        *days = (0..120).map(|n| Holiday::new(n / 10 + 1, n % 10 + 1).unwrap()).collect();
        client.write_holidays(one, days).await.unwrap();
    }
    let relay_time = Setting::named("door1.relay-time").unwrap();
    if let Some(entry) = all.settings.iter_mut().flatten().find(|entry| entry.0 == relay_time) {
        entry.1 = 250;
        client.write_setting(one, relay_time, 250).await.unwrap();
    }
    all
}

async fn restore(client: &mut Client, backup: &Backup) -> Vec<Change> {
    let changes = client.compare(node(1), backup, &mut |_| {}).await.unwrap();
    client.restore(node(1), backup, &changes, &mut |_| {}).await.unwrap();
    changes
}

async fn copy(dialect: Dialect, users: u16) -> (Client, Client, [Rig; 2]) {
    let rigs = [1, 2].map(|seed| Rig::new(bus(dialect, 1).unpaced().with_seed(seed)));
    let [mut full, mut empty] = [&rigs[0], &rigs[1]].map(|rig| Client::new(rig.line(), dialect));
    let expected = fill(&mut full, users).await;
    for rig in &rigs {
        rig.fault(Fault::Flip, 0.05).await;
    }
    let backup = full.backup(node(1), &mut |_| {}).await.unwrap();
    assert!(backup == expected);
    restore(&mut empty, &backup).await;
    assert!(empty.backup(node(1), &mut |_| {}).await.unwrap() == expected);
    (full, empty, rigs)
}

#[tokio::test(start_paused = true)]
async fn a_full_controller_is_copied_over_a_wire_that_damages_one_frame_in_twenty() {
    let (mut full, mut empty, _rigs) = copy(Ar721e, 3072).await;
    // All memory below the log.
    assert!(
        full.read_memory(node(1), 0, 0x9F00).await.unwrap()
            == empty.read_memory(node(1), 0, 0x9F00).await.unwrap()
    );
}

#[tokio::test(start_paused = true)]
async fn the_other_dialects_are_copied_as_far_as_they_can_be_read() {
    let (mut h, _, _rigs) = copy(H, 200).await;
    assert_eq!(
        h.backup(node(1), &mut |_| {}).await.unwrap().not_read(),
        ["lift stops", "time zones", "holidays", "settings"]
    );
    copy(E, 200).await;
}

#[tokio::test(start_paused = true)]
async fn only_differences_are_written_revocations_first_and_an_interrupted_restore_finishes() {
    let source = Rig::new(bus(Ar721e, 1).unpaced());
    let backup = fill(&mut Client::new(source.line(), Ar721e), 100).await;
    let rig = Rig::new(bus(Ar721e, 1).unpaced());
    rig.act(Action::Enrol(3000, User::with_card(9_u32.into(), Ar721e))).await;

    rig.act(Action::Enrol(1, User::with_card(8_u32.into(), Ar721e))).await;

    let mut client = Client::new(rig.line(), Ar721e);
    let changes = client.compare(node(1), &backup, &mut |_| {}).await.unwrap();
    assert_eq!(changes[..2], [Change::RemoveUser(1), Change::RemoveUser(3000)]);
    assert!(
        rig.sent.take().iter().all(|frame| matches!(frame[3..5], [0x24 | 0x87 | 0x12, _] | [0x88, 0])),
        "comparing writes nothing"
    );
    let (stop, mut stopped) = tokio::sync::mpsc::unbounded_channel();
    let mut progress = |progress: badgewire_host::soyal::Progress| {
        if progress.done > changes.len() - 60 {
            stop.send(()).unwrap();
        }
    };
    tokio::select! {
        biased;
        _ = stopped.recv() => {}
        _ = client.restore(node(1), &backup, &changes, &mut progress) => panic!("it was not interrupted"),
    }

    let mut client = Client::new(rig.line(), Ar721e);
    assert!((1..60).contains(&restore(&mut client, &backup).await.len()));
    rig.act(Action::Enrol(7, User::with_card(8_u32.into(), Ar721e))).await;
    rig.sent.take();
    assert_eq!(restore(&mut client, &backup).await, [Change::User(7, backup.users[&7])]);
    assert_eq!(rig.sent.count(3, &[0x83]), 1);
}

#[tokio::test(start_paused = true)]
async fn a_small_model_is_read_to_its_end_and_refuses_a_larger_backup() {
    let rig = Rig::new(Bus::new([Controller::new(H, node(1)).with_capacity(1024)]).unpaced());
    rig.act(Action::Enrol(1023, User::with_card(9_u32.into(), H))).await;
    let mut client = Client::new(rig.line(), H);
    let mut backup = client.backup(node(1), &mut |_| {}).await.unwrap();
    backup.users.insert(1024, backup.users[&1023]);
    assert_eq!(
        client.compare(node(1), &backup, &mut |_| {}).await.unwrap_err().to_string(),
        "user address 1024 is out of range: use 0 to 1023"
    );
}
