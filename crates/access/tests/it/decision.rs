use crate::*;
use badgewire_access::Outcome::{Denied, Granted, NeedsPin};
use badgewire_access::Reason::*;

fn card(text: &str) -> Credential<'static> {
    Credential::Card(text.parse().unwrap())
}

fn verdict(site: &Site, door: &str, shown: Credential<'_>, at: &str) -> Verdict {
    site.decide(&Attempt::new(site.door(door).unwrap(), shown, time(at)), |_| Usage::default())
}

fn outcome(site: &Site, door: &str, shown: Credential<'_>) -> Outcome {
    verdict(site, door, shown, "2026-03-04T12:00").outcome
}

#[track_caller]
fn opens(site: &Site, cases: &[(&str, bool)]) {
    for &(at, is_open) in cases {
        let verdict = verdict(site, "gate", card("1"), at);
        assert_eq!(
            verdict.outcome,
            if is_open { Granted } else { Denied(OutsideSchedule) },
            "{at}: {}",
            verdict.rule
        );
    }
}

fn worker(windows: &[&str]) -> Site {
    let mut site = site();
    group(&mut site, "work", "gate", windows);
    add(&mut site, json!({"cards": ["1"], "groups": ["work"]}));
    site
}

#[test]
fn a_window_holds_from_its_first_minute_up_to_its_end() {
    let site = worker(&["mon-fri 08:00-12:00", "wed 13:00-24:00"]);
    let wednesday = [
        ("07:59:59", false),
        ("08:00", true),
        ("11:59:59", true),
        ("12:00", false),
        ("13:00", true),
        ("23:59:59", true),
    ];
    wednesday.iter().for_each(|(at, is_open)| opens(&site, &[(&format!("2026-03-04T{at}"), *is_open)]));
    opens(&site, &[("2026-03-05T00:00", false), ("2026-03-07T09:00", false)]);
}

#[test]
fn a_night_belongs_to_the_day_on_which_it_starts_holiday_or_not() {
    let mut site = worker(&["mon-fri 22:00-06:00"]);
    site.put_holiday(from(json!({"date": "2026-03-04"}))).unwrap();
    opens(&site, &[("2026-03-02T03:00", false), ("2026-03-07T05:59", true), ("2026-03-07T22:00", false)]);
    opens(
        &site,
        &[
            ("2026-03-04T03:00", true),
            ("2026-03-04T23:00", false),
            ("2026-03-05T03:00", false),
            ("2027-03-04T23:00", true),
        ],
    );
}

#[test]
fn holidays_have_their_own_windows_and_can_be_for_one_door() {
    let mut site =
        worker(&["daily 08:00-09:00", "mon-fri 10:00-11:00 also-holidays", "holidays 12:00-13:00"]);
    site.put_holiday(from(json!({"date": "12-25"}))).unwrap();
    site.put_holiday(from(json!({"date": "12-24", "doors": ["front"]}))).unwrap();
    opens(&site, &[("2026-12-25T08:30", false), ("2026-12-25T10:30", true), ("2026-12-25T12:30", true)]);
    opens(&site, &[("2026-12-24T08:30", true), ("2026-12-24T12:30", false), ("2027-12-25T10:30", false)]);
}

#[test]
fn schedules_follow_the_wall_clock_through_both_changes() {
    let site = worker(&["sat 22:00-06:00"]);
    opens(
        &site,
        &[
            ("2026-03-28T20:59Z", false),
            ("2026-03-28T21:00Z", true),
            ("2026-03-29T03:59Z", true),
            ("2026-03-29T04:00Z", false),
        ],
    );
    opens(
        &site,
        &[
            ("2026-10-24T19:59Z", false),
            ("2026-10-24T20:00Z", true),
            ("2026-10-25T04:59Z", true),
            ("2026-10-25T05:00Z", false),
        ],
    );
    opens(
        &worker(&["sun 02:15-02:45"]),
        &[("2026-10-25T00:30Z", true), ("2026-10-25T01:00Z", false), ("2026-10-25T01:30Z", true)],
    );
}

#[test]
fn windows_read_back_from_their_text() {
    for text in [
        "mon-wed,fri,sun 08:00-17:30",
        "daily 00:00-24:00 also-holidays",
        "holidays 22:00-06:00",
        "sat-sun 06:00-06:00",
    ] {
        assert_eq!(text.parse::<Window>().unwrap().to_string(), text);
    }
    assert!(
        ["mon", "mon 8-9", "mon 24:00-01:00", "mon 08:00-24:01", "none 08:00-09:00", "moon 08:00-09:00"]
            .iter()
            .all(|text| text.parse::<Window>().is_err())
    );
}

#[test]
fn the_last_day_counts_whole_and_no_group_opens_nothing() {
    let mut site = site();
    add(
        &mut site,
        json!({"cards": ["1"], "groups": ["all"], "valid_from": "2026-03-04", "valid_until": "2026-03-05"}),
    );
    add(&mut site, json!({"cards": ["2"]}));
    let found = ["2026-03-03T23:59:59", "2026-03-04T00:00", "2026-03-05T23:59:59", "2026-03-06T00:00"]
        .map(|at| verdict(&site, "gate", card("1"), at).outcome);
    assert_eq!(found, [Denied(NotYetValid), Granted, Granted, Denied(Expired)]);
    assert_eq!(outcome(&site, "gate", card("2")), Denied(NoAccess));
}

#[test]
fn a_door_takes_a_card_a_pin_either_or_both() {
    let mut site = site();
    add(&mut site, json!({"cards": ["1"], "pin": "0042", "groups": ["all"]}));
    add(&mut site, json!({"cards": ["2"], "groups": ["all"]}));
    let (right, wrong) = (Pin::new(42), Pin::new(43));
    let shown = [
        card("1"),
        Credential::Pin(right),
        Credential::Pin(wrong),
        Credential::CardAndPin(1_u32.into(), right),
        Credential::CardAndPin(1_u32.into(), wrong),
        card("2"),
    ];
    for (takes, expected) in [
        ("either", [Granted, Granted, Denied(WrongPin), Granted, Granted, Granted]),
        ("card", [Granted, Denied(CardNeeded), Denied(CardNeeded), Granted, Granted, Granted]),
        (
            "pin",
            [
                Denied(PinNeeded),
                Granted,
                Denied(WrongPin),
                Denied(PinNeeded),
                Denied(PinNeeded),
                Denied(PinNeeded),
            ],
        ),
        (
            "both",
            [NeedsPin, Denied(CardNeeded), Denied(CardNeeded), Granted, Denied(WrongPin), Denied(PinNeeded)],
        ),
    ] {
        site.change_door("gate", from(json!({"takes": takes}))).unwrap();
        assert_eq!(shown.map(|shown| outcome(&site, "gate", shown)), expected, "{takes}");
    }
}

#[test]
fn a_card_matches_on_the_bits_that_both_sides_have() {
    let mut site = site();
    add(&mut site, json!({"cards": ["00558:17412", "0x4B00423C15"], "groups": ["all"]}));
    let found = [
        ("gate", "0x01022E4404"),
        ("gate", "0x4B00423C15"),
        ("gate", "0x4C00423C15"),
        ("front", "00066:15381"),
    ];
    assert_eq!(
        found.map(|(door, seen)| outcome(&site, door, card(seen))),
        [Granted, Granted, Denied(UnknownCard), Granted]
    );
}

#[test]
fn two_people_whom_some_door_cannot_tell_apart_are_refused() {
    let mut site = site();
    add(&mut site, json!({"name": "A", "cards": ["0x01022E4404"], "pin": "1234", "groups": ["all"]}));
    for (person, words) in [
        (json!({"cards": ["0x022E4404"]}), "door front reads as the same"),
        (json!({"cards": ["0x02022E4404"]}), "door front reads as the same"),
        (json!({"pin": "001234"}), "same PIN"),
    ] {
        assert!(try_add(&mut site, person).unwrap_err().message.english().contains(words), "{words}");
    }
    site.doors = site.doors[1..].into();
    add(&mut site, json!({"cards": ["0x02022E4404"], "groups": ["all"]}));
    ["gate", "exit"].iter().for_each(|door| site.change_door(door, from(json!({"takes": "both"}))).unwrap());
    add(&mut site, json!({"cards": ["3"], "pin": "1234"}));
    let before = site.clone();
    site.change_door("gate", from(json!({"takes": "either"}))).unwrap();
    assert!(site.check_new_clashes(&before).is_err());
    // The Soyal door comes back.
    site.doors = crate::site().doors;
    assert_eq!(outcome(&site, "front", card("0x022E4404")), Denied(AmbiguousCard));
}

#[test]
fn a_reversed_or_inverted_card_is_refused_with_that_hint() {
    let mut site = site();
    add(&mut site, json!({"cards": ["0x022E4404", "046,17412", "0x1EA68671"], "groups": ["all"]}));
    for (seen, hint) in [
        ("0x04442E02", "reversed"),
        ("1904649758", "reversed"),
        ("0xFDD1BBFB", "D0 and D1"),
        ("209,48123", "D0 and D1"),
    ] {
        let verdict = verdict(&site, "gate", card(seen), "2026-03-04T12:00");
        assert!(verdict.outcome == Denied(UnknownCard), "{verdict:?}");
        assert!(verdict.rule.english().contains(hint), "{verdict:?}");
        assert!(verdict.person.is_none(), "{verdict:?}");
    }
}

#[test]
fn a_block_holds_in_every_form_of_the_card_and_spares_the_others() {
    let mut site = site();
    add(&mut site, json!({"cards": ["0x022E4404", "7"], "groups": ["all"]}));
    site.block_card(from(json!({"card": "0x01022E4404"}))).unwrap();
    let found = [("front", "0x022E4404"), ("gate", "0x05022E4404"), ("gate", "7")]
        .map(|(door, seen)| outcome(&site, door, card(seen)));
    assert_eq!(found, [Denied(Blocked), Denied(Blocked), Granted]);
}

#[test]
fn a_lockdown_spares_the_way_out_and_exempt_groups() {
    let mut site = site();
    site.put_group(from(json!({"name": "guards", "doors": [{"door": "gate"}], "during_lockdown": true})))
        .unwrap();
    add(&mut site, json!({"cards": ["1"], "groups": ["all"]}));
    add(&mut site, json!({"cards": ["2"], "groups": ["guards"]}));
    site.lockdown = true;
    assert_eq!(
        [("gate", "1"), ("exit", "1"), ("gate", "2")].map(|(door, seen)| outcome(&site, door, card(seen))),
        [Denied(Lockdown), Granted, Granted]
    );
}

#[test]
fn hours_count_from_the_first_use() {
    let mut site = site();
    let number = add(&mut site, json!({"ticket": "007", "hours": 2, "groups": ["all"]}));
    let (person, mut usage) = (site.person(number).unwrap(), Usage::default());
    usage.admit(person, "lane", None, time("2026-03-29T01:30"));
    let at = |at| {
        site.decide(&Attempt::new(site.door("lane").unwrap(), Credential::Ticket("007"), time(at)), |_| {
            usage.clone()
        })
        .outcome
    };
    assert_eq!([at("2026-03-29T04:29"), at("2026-03-29T04:30")], [Granted, Denied(Expired)]);
    assert_eq!(outcome(&site, "lane", Credential::Ticket("7")), Denied(UnknownTicket));
}

#[test]
fn a_renamed_door_takes_its_rules_along() {
    let mut site = worker(&["daily 08:00-17:00"]);
    site.change_door("gate", from(json!({"takes": "both"}))).unwrap();
    site.put_holiday(from(json!({"date": "12-25", "doors": ["gate"]}))).unwrap();
    site.doors = site.doors[2..].into();
    assert!(site.missing_doors().into_iter().eq(["gate"]));
    let mut dropped = site.clone();
    dropped.move_door("gate", None).unwrap();
    site.move_door("gate", Some("exit")).unwrap();
    assert_eq!(
        (outcome(&site, "exit", card("1")), &*site.rules.holidays[0].doors[0]),
        (Denied(PinNeeded), "exit")
    );
    assert!(dropped.missing_doors().is_empty());
    assert!(dropped.rules.holidays.is_empty());
}
