//! Tracing a card through the journal.

use crate::hours::{staffed, swipe};
use crate::*;

fn holders(rig: &Rig, card: &str) -> Vec<String> {
    let day = |time: Option<badgewire_gateway::Moment>| {
        time.map_or("?".into(), |time| time.local()[5..10].to_owned())
    };
    let all = rig.services().journal().card_holders(card).unwrap().into_iter();
    all.map(|it| format!("{} {} {}", it.person.unwrap_or("?".into()), day(it.from), day(it.until))).collect()
}

#[tokio::test(start_paused = true)]
async fn a_card_is_followed_from_hand_to_hand_through_a_large_import() {
    let rig = staffed();
    swipe(&rig, &["1 in 2026-03-05T08:00", "2 in 2026-03-06T08:00"]);
    rig.change("Ann", json!({"cards": []}));
    swipe(&rig, &["1 in 2026-03-07T08:00", "2 out 2026-03-08T08:00"]);
    let rows = String::from_iter(
        (1..=1100).map(|n| format!("E{n},New {n},{},all\n", if n == 1 { 1 } else { n + 9 })),
    );
    let changes = rig.entries(Kind::Change).len();
    rig.services()
        .people()
        .import("test", format!("id,name,card,groups\n{rows}").as_bytes(), &Default::default())
        .unwrap();
    assert_eq!(rig.entries(Kind::Change).len(), changes + 1);
    swipe(&rig, &["1 in 2026-03-09T08:00"]);

    let names = |filter| {
        Vec::from_iter(rig.find(filter).iter().map(|entry| entry.person().name.clone().unwrap_or_default()))
    };
    assert_eq!(names(json!({"card": "1"})), ["Ann", "", "New 1"]);
    assert_eq!(names(json!({"card": "0x00000001", "kind": "granted", "newest": true})), ["New 1", "Ann"]);
    assert_eq!(names(json!({"card": "1", "person": "Ann", "door": "in"})), ["Ann"]);
    assert_eq!(holders(&rig, "1"), ["Ann 03-04 03-06", "New 1 03-08 ?"]);
    rig.services().people().erase("test", "Ann").unwrap();
    assert_eq!(holders(&rig, "1"), ["? ? 03-06", "New 1 03-08 ?"]);
}

#[tokio::test(start_paused = true)]
async fn an_unknown_card_is_found_in_its_longer_and_shorter_forms() {
    let rig = staffed();
    swipe(
        &rig,
        &[
            "0x4B022E4404 in 2026-03-05T08:00",
            "0x4C022E4404 in 2026-03-05T08:01",
            "0x022E4404 in 2026-03-05T08:02",
        ],
    );
    let count = |card| rig.find(json!({"card": card})).len();
    assert_eq!(["0x4B022E4404", "00558:17412", "0x022E4405"].map(count), [2, 3, 0]);
    assert!(holders(&rig, "00558:17412").is_empty());
    assert!(rig.services().journal().pages(&from(json!({"card": "no card"}))).is_err());
}
