//! A controller that lacks an optional function still gets its users, and admits nobody beyond the rules.

use crate::*;
use access::tables::{Feature, NoteKind};
use badgewire_proto::soyal::Dialect::{Ar721e, E, H};

fn missing(rig: &Rig) -> Vec<Feature> {
    let view = rig.services().controllers().list(None).unwrap().remove(0);
    assert!(view.progress.missing.is_empty() || view.notes.iter().any(|note| note.note == NoteKind::Missing));
    view.progress.missing.into_iter().collect()
}

async fn opening(rig: &Rig, cards: std::ops::RangeInclusive<u64>) -> Vec<u64> {
    let mut opening = Vec::new();
    for number in cards {
        opening.extend(rig.opens("soyal", 1, [card(number)]).await.then_some(number));
    }
    opening
}

#[tokio::test(start_paused = true)]
async fn without_dates_cards_are_written_and_removed_on_time_and_that_is_said_once() {
    for (dialect, variant) in [
        (Ar721e, Variant::DatesAck),
        (Ar721e, Variant::DatesSilent),
        (Ar721e, Variant::NoDates),
        (E, Variant::DatesSilent),
    ] {
        let rig = Rig::new([varied_soyal(dialect, &[variant, Variant::StrictDates])], &front(dialect, ""));
        rig.add(json!({"cards": ["1"], "groups": ["all"], "valid_until": "2026-03-04"}));
        rig.add(json!({"cards": ["2"], "groups": ["all"], "valid_from": "2026-03-05"}));
        for (time, expected) in [("2026-03-04T23:50", [1]), ("2026-03-05T00:01", [2])] {
            rig.set_time(time);
            rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
            assert_eq!(opening(&rig, 1..=2).await, expected, "{dialect} {variant}");
        }
        assert_eq!(
            (missing(&rig)[0], rig.count(Kind::Controller, "dates cannot be read")),
            (Feature::ReadingDates, 1)
        );
        assert_eq!(rig.entries(Kind::Offline), []);
    }
}

#[tokio::test(start_paused = true)]
async fn dates_that_are_left_in_a_slot_shut_nobody_out() {
    // The controller that takes over has the users, and stops telling or taking dates.
    for variant in [Variant::DatesAck, Variant::FixedDates] {
        let rig = Rig::new([soyal(Ar721e)], &front(Ar721e, ""));
        rig.add(json!({"cards": ["1"], "groups": ["all"], "valid_until": "2026-03-04"}));
        rig.serve(async { drop(rig.settled().await) }).await;
        let user = rig.client(Ar721e).users(node(1), 1..2).await.unwrap()[0];
        let dates = rig.client(Ar721e).validity(node(1), 1..2).await.unwrap();
        rig.swap("soyal", varied_soyal(Ar721e, &[variant]).1).await;
        rig.act("soyal", 1, Action::Enrol(1, user)).await;
        assert_eq!(
            rig.client(Ar721e).write_validity(node(1), 1, &dates).await.is_ok(),
            variant == Variant::DatesAck
        );
        rig.change("1", json!({"valid_until": null}));
        rig.add(json!({"cards": ["2"], "groups": ["all"]}));
        rig.set_time("2026-03-10T09:00");
        for _ in 0..2 {
            rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
            assert_eq!(opening(&rig, 1..=2).await, [1, 2], "{variant}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn without_zones_people_with_limited_hours_are_left_out_and_the_rest_get_in() {
    for &dialect in Dialect::ALL {
        let rig = Rig::new([varied_soyal(dialect, &[Variant::NoZones])], &front(dialect, ""));
        rig.add_group("day", "daily 08:00-17:00");
        rig.add(json!({"cards": ["1"], "groups": ["all"]}));
        rig.add(json!({"name": "Bob", "cards": ["2"], "groups": ["day"]}));
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
        assert_eq!((opening(&rig, 1..=2).await, missing(&rig)), (vec![1], vec![Feature::WritingZones]));
        let notes = rig.services().controllers().list(None).unwrap().remove(0).notes;
        assert!(notes.iter().filter(|note| note.note == NoteKind::Less).any(|note| note.people == ["Bob"]));

        // New firmware has the function.
        rig.swap("soyal", soyal(dialect).1).await;
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
        assert_eq!((opening(&rig, 1..=2).await, missing(&rig)), (vec![1, 2], vec![]), "{dialect}");
    }
}

#[tokio::test(start_paused = true)]
async fn without_holidays_their_hours_are_taken_out_of_the_zones() {
    for &dialect in Dialect::ALL {
        let rig = Rig::new([varied_soyal(dialect, &[Variant::NoHolidays])], &front(dialect, ""));
        rig.add_group("day", "daily 08:00-17:00");
        rig.edit(|site| site.put_holiday(from(json!({"date": "2026-03-05"}))));
        rig.add(json!({"cards": ["1"], "groups": ["all"]}));
        rig.add(json!({"cards": ["2"], "groups": ["day"]}));
        rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
        for (day, expected) in [(4, &[1, 2][..]), (5, &[1]), (6, &[1, 2])] {
            let time = Time::new(jiff::civil::date(2026, 3, day).at(9, 0, 0, 0)).unwrap();
            rig.client(dialect).set_clock(node(1), time).await.unwrap();
            assert_eq!(opening(&rig, 1..=2).await, expected, "{dialect} on day {day}");
        }
        assert_eq!(missing(&rig), [Feature::WritingHolidays]);
    }
}

#[tokio::test(start_paused = true)]
async fn without_memory_zones_are_written_blind_and_strangers_are_still_saved_and_handed_back() {
    let rig = Rig::new([varied_soyal(Ar721e, &[Variant::NoMemory])], &front(Ar721e, "adopt = true"));
    rig.act("soyal", 1, Action::Enrol(9, User::with_card(4_u32.into(), Ar721e))).await;
    rig.add_group("day", "daily 08:00-17:00");
    rig.add_group("night", "daily 20:00-23:00");
    for (number, group) in [("1", "all"), ("2", "day"), ("3", "night")] {
        rig.add(json!({"cards": [number], "groups": [group]}));
    }
    rig.serve(async {
        assert_eq!((rig.settled().await, opening(&rig, 1..=4).await), (vec![Phase::InStep], vec![1, 2]));
        assert_eq!(
            missing(&rig),
            [Feature::ReadingZones, Feature::ReadingHolidays, Feature::Floors, Feature::Settings]
        );
        rig.services().controllers().set_handed_back("test", true).unwrap();
        assert_eq!((rig.settled().await, opening(&rig, 1..=4).await), (vec![Phase::HandedBack], vec![4]));
    })
    .await;
    let first = badgewire_gateway::controller_file::read(
        &rig.services().site.config().backup_path("soyal/1", "first"),
    )
    .unwrap();
    assert_eq!(first.not_read(), ["lift stops", "settings", "time zones", "holidays"]);
}

#[tokio::test(start_paused = true)]
async fn without_door_groups_one_door_does_not_become_two() {
    let doors = front(Ar721e, "") + &front(Ar721e, "channel = 1").replace("front", "back");
    let rig = Rig::new([varied_soyal(Ar721e, &[Variant::UsersWithoutGroup])], &doors);
    rig.add_group("front only", "daily 08:00-17:00");
    rig.add(json!({"cards": ["1"], "groups": ["all"]}));
    rig.add(json!({"cards": ["2"], "groups": ["front only"]}));
    rig.serve(async { assert_eq!(rig.settled().await, [Phase::InStep]) }).await;
    assert_eq!((opening(&rig, 1..=2).await, missing(&rig)), (vec![1], vec![Feature::DoorGroups]));
}

#[tokio::test(start_paused = true)]
async fn a_keypad_lock_works_or_is_reported_once_and_not_repeated() {
    for (dialect, variants, code, lock) in [
        (Ar721e, &[][..], 0x21, &[0x01, 0x01][..]),
        (E, &[], 0x26, &[0x80]),
        (H, &[Variant::NoKeypadLock], 0x21, &[0x01, 0x01]),
        (E, &[Variant::NoKeypadLock], 0x26, &[0x80]),
    ] {
        let rig = Rig::new([varied_soyal(dialect, variants)], &front(dialect, ""));
        let can_lock = variants.is_empty();
        rig.add(json!({"pin": "1234", "groups": ["all"]}));
        rig.serve(async {
            rig.settled().await;
            rig.opens("soyal", 1, (1..=11).map(|pin| keys(&format!("{pin:04}")))).await;
            assert_eq!(rig.opens("soyal", 1, [keys("1234")]).await, !can_lock);
            assert_eq!(
                rig.services().doors().get("front").unwrap().state.locked_out_until.is_some(),
                can_lock
            );
            wait(310_000).await;
            assert!(rig.opens("soyal", 1, [keys("1234")]).await);
            assert_eq!(missing(&rig).contains(&Feature::KeypadLock), !can_lock);
        })
        .await;
        let switches =
            Vec::from_iter(rig.sent(code).into_iter().filter(|data| code == 0x26 || data[0] == 0x01));
        assert_eq!((&switches[0][..], switches.len()), (lock, 1 + usize::from(can_lock)), "{dialect}");
        assert_eq!(rig.count(Kind::Controller, "keypad cannot be locked"), usize::from(!can_lock));
    }
}
