//! One card with several holders in turn.

use crate::*;
use badgewire_messages::has_code;

fn holder(name: &str, group: &str, [from, until]: [&str; 2]) -> Value {
    let [from, until] = [from, until].map(|time| format!("2026-03-04T{time}"));
    json!({"name": name, "cards": ["1"], "groups": [group], "valid_from": from, "valid_until": until})
}

fn names(rig: &Rig, kind: Kind) -> Vec<String> {
    rig.entries(kind).iter().map(|entry| entry.person().name.clone().unwrap_or_default()).collect()
}

#[tokio::test(start_paused = true)]
async fn any_two_holders_who_overlap_are_refused_and_so_are_two_cards_that_look_alike() {
    let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, ""));
    let add = |person| rig.services().site.edit("test", |site| site.change_person(None, from(person)));
    for hour in 10..22 {
        add(holder("P", "all", [&format!("{hour}:00"), &format!("{}:00", hour + 1)])).unwrap();
    }
    for hour in 10..22 {
        let error = add(holder("Q", "all", [&format!("{hour}:10"), &format!("{hour}:11")])).unwrap_err();
        assert!(has_code!(error.message, same_card), "{hour}");
    }
    add(json!({"cards": ["0x0100000002"], "valid_until": "2026-01-01"})).unwrap();
    add(json!({"cards": ["0x0200000002"], "valid_from": "2026-02-01"})).unwrap_err();
}

#[tokio::test(start_paused = true)]
async fn each_holder_has_their_own_doors_and_name_wherever_the_decision_is_made() {
    for keys in ["", "decide = 'host'"] {
        let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, keys));
        rig.add_group("night", "daily 22:00-23:00");
        rig.add(holder("Cy", "all", ["12:00", "13:00"]));
        rig.add(holder("Ann", "all", ["09:00", "10:00"]));
        rig.add(holder("Bob", "night", ["10:00", "11:00"]));
        rig.serve(async {
            rig.settled().await;
            for (time, name, opens) in [
                ("09:30", "Ann", true),
                ("10:00", "Bob", false),
                ("11:30", "Bob", false),
                ("12:00", "Cy", true),
            ] {
                rig.set_time(&format!("2026-03-04T{time}"));
                wait(5000).await;
                assert_eq!(rig.opens("soyal", 1, [card(1)]).await, opens, "{keys} {time}");
                assert_eq!(rig.services().people().get("card:1").unwrap().person.name, name);
                let why = rig.services().doors().why("1", "front", None).unwrap();
                assert_eq!((why.person.unwrap(), why.granted), (name.into(), opens));
            }
            let ann = rig.services().people().get("Ann").unwrap();
            assert!(ann.pending.is_empty(), "the card in the controller is Cy's");
            let why = rig.services().doors().why_person(&ann.person, "front", None).unwrap().unwrap();
            assert_eq!((why.person.unwrap(), why.reason), ("Ann".into(), Some(Reason::Expired)));
        })
        .await;
        assert_eq!([names(&rig, Kind::Granted), names(&rig, Kind::Denied)], [["Ann", "Cy"], ["Bob", "Bob"]]);
        assert_eq!(rig.reasons(), [Reason::OutsideSchedule, Reason::Expired]);
        rig.edit(|site| site.block_card(from(json!({"card": "1"}))));
        assert_eq!(names(&rig, Kind::Change).last().unwrap(), "Cy");
    }
}

#[tokio::test(start_paused = true)]
async fn a_late_record_names_the_holder_of_its_time_whoever_has_given_the_card_up_since() {
    for gone in [&[][..], &["Bob"], &["Bob", "Ann"], &["Ann"]] {
        let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
        rig.add(holder("Bob", "all", ["09:30", "11:00"]));
        rig.add(holder("Ann", "all", ["09:00", "09:30"]));
        rig.serve(async { drop(rig.settled().await) }).await;
        assert!(rig.opens("soyal", 1, [card(1)]).await);
        wait(3_600_000).await;
        for name in gone {
            rig.change(name, json!({"cards": []}));
            wait(1000).await;
        }
        rig.serve(wait(1000)).await;
        assert_eq!(names(&rig, Kind::Granted), ["Ann"], "{gone:?}");
    }
}
