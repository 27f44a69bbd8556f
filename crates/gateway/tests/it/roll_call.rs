//! Who is on the roll call, and the ticks at the assembly point.

use crate::hours::{DOORS, correct, staffed, swipe};
use crate::*;

fn listed(rig: &Rig) -> Vec<String> {
    let line = |it: &badgewire_gateway::service::Present| {
        let marks = [(it.removed, " removed"), (it.ticked.is_some(), " ticked")];
        format!("{} {}", it.person, it.status)
            + &String::from_iter(marks.iter().filter(|mark| mark.0).map(|mark| mark.1))
    };
    rig.services().reports().roll_call().unwrap().people.iter().map(line).collect()
}

#[tokio::test(start_paused = true)]
async fn an_old_entry_is_doubtful_and_then_dropped() {
    let rig = staffed();
    swipe(
        &rig,
        &[
            "1 in 2026-03-05T08:00",
            "2 in 2026-03-05T08:00",
            "2 store 2026-03-08T22:00",
            "3 store 2026-03-08T23:50",
        ],
    );
    assert_eq!(listed(&rig), ["Bob inside", "Cay seen_today", "Ann doubtful"]);
    rig.set_time("2026-03-09T00:10");
    assert_eq!(listed(&rig), ["Bob inside", "Ann doubtful", "Cay doubtful"]);
    rig.set_time("2026-03-13T12:00");
    assert_eq!(listed(&rig), ["Bob doubtful"]);
    rig.reopen(&format!("journal.doubtful_after_hours = 720\n{DOORS}"));
    assert_eq!(listed(&rig)[..2], ["Ann inside", "Bob inside"]);
}

#[tokio::test(start_paused = true)]
async fn a_removed_person_stays_and_a_forgiven_one_goes() {
    let rig = staffed();
    rig.serve(async {
        assert!(rig.opens("epso", 1, [card(1), card(2), card(3)]).await);
        let services = rig.services();
        assert!(!services.people().forgive("test", "Bob").unwrap().inside);
        assert_eq!(listed(&rig), ["Ann inside", "Cay inside"]);
        ["Ann", "Bob"].iter().for_each(|who| drop(services.people().remove_person("test", *who).unwrap()));
        assert_eq!(listed(&rig), ["Ann inside removed", "Cay inside"]);
    })
    .await;
    rig.reopen(DOORS);
    rig.set_time("2026-03-04T18:00");
    assert_eq!(correct(&rig, "Cay", "out", ["", "2026-03-04T17:00"]), Ok(true));
    assert_eq!(listed(&rig), ["Ann inside removed"]);
    rig.services().people().erase("test", "Ann").unwrap();
    assert!(listed(&rig).is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_used_up_ticket_is_counted_and_not_listed() {
    let rig = Rig::new([epso(&[1])], "");
    let file = "line = [{name = 'l', port = 'l', protocol = 'adel'}]\ndoor = [{name = 'in', line = 'l', direction = 'in'}]";
    let config =
        Config::parse(&format!("time_zone = 'Europe/Warsaw'\n{file}"), &rig.folder.path().join("site.toml"));
    rig.services().site.replace_config("test", config.unwrap()).unwrap();
    for (name, ticket, uses) in [("", "11", 1), ("", "12", 2), ("Guest", "13", 1)] {
        rig.add(json!({"name": name, "ticket": ticket, "uses": uses, "groups": ["all"]}));
    }
    swipe(&rig, &["T11 in 2026-03-05T08:00", "T12 in 2026-03-05T08:01", "T13 in 2026-03-05T08:02"]);
    assert_eq!(listed(&rig), ["Guest seen_today", "ticket 12 seen_today"]);
    assert_eq!(rig.services().reports().roll_call().unwrap().spent_tickets, 1);
}

#[tokio::test(start_paused = true)]
async fn a_tick_lasts_until_its_person_goes_back_in_or_the_roll_call_is_over() {
    let rig = staffed();
    let tick = |who: &str, is_on| _ = rig.services().reports().tick("Kim", who, is_on).unwrap();
    swipe(&rig, &["1 in 2026-03-05T08:00", "2 in 2026-03-05T08:01", "3 in 2026-03-05T08:02"]);
    ["Ann", "Bob", "Cay"].iter().for_each(|who| tick(who, true));
    tick("Cay", false);
    rig.reopen(DOORS);
    assert_eq!(listed(&rig), ["Ann inside ticked", "Bob inside ticked", "Cay inside"]);
    swipe(&rig, &["2 store 2026-03-05T08:10"]);
    assert_eq!(listed(&rig)[1], "Bob inside");
    tick("Bob", true);
    assert_eq!(listed(&rig)[1], "Bob inside ticked");

    // Nobody ended the drill, and now there is a fire.
    rig.set_time("2026-03-05T10:11");
    assert_eq!(listed(&rig), ["Ann inside", "Bob inside", "Cay inside"]);
    tick("Cay", true);
    assert_eq!(listed(&rig), ["Ann inside", "Bob inside", "Cay inside ticked"]);
    (0..2).for_each(|_| rig.services().reports().end_roll_call("Kim").unwrap());
    assert_eq!(listed(&rig)[2], "Cay inside");
    assert_eq!(rig.count(Kind::Change, "roll call ended"), 1);
    assert_eq!(rig.count(Kind::Change, "1 ticked off, 2 not ticked off"), 1);
}
