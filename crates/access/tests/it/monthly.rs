//! Files that follow each other, with joiners and leavers.

use crate::import::{cards, exported, import, people, refusal, try_import};
use crate::*;
use badgewire_access::import::{Absent, Options};
use std::collections::{BTreeMap, BTreeSet};

fn ending(yes: bool) -> Options {
    Options { absent: Some(Absent::End), yes, group: Some("all".into()), ..Options::default() }
}

/// The name of the person whom this card lets in at the gate.
fn admitted(site: &Site, card: u32, at: Timestamp) -> Option<String> {
    let attempt = Attempt::new(site.door("gate").unwrap(), Credential::Card(card.into()), at);
    let verdict = site.decide(&attempt, |_| Usage::default());
    verdict.person.filter(|_| verdict.outcome == Outcome::Granted).map(|person| person.name.clone())
}

#[test]
fn after_each_file_of_a_year_exactly_the_current_staff_can_enter() {
    for seed in 0..20 {
        let (mut random, mut site) = (fastrand::Rng::with_seed(seed), site());
        add(&mut site, json!({"name": "Owner", "cards": ["900"], "groups": ["all"]}));
        add(&mut site, json!({"name": "Cleaner", "id": "X", "cards": ["901"], "groups": ["all"]}));
        let by_hand = people(&site);
        let (mut staff, mut gone, mut next) = (BTreeMap::<u32, u32>::new(), BTreeSet::new(), 1..);
        for month in 1..=12 {
            let now: Timestamp = format!("2027-{month:02}-05T09:30:20Z").parse().unwrap();
            // Some leavers are left out, and some stay in the file with their card and a last day.
            let (has_dates, mut rows) = (seed % 2 == 0, Vec::new());
            for (id, card) in Vec::from_iter(staff.extract_if(.., |_, _| random.u8(..6) == 0)) {
                gone.insert(id);
                rows.extend(
                    (has_dates && random.bool()).then(|| format!("{id},P{id},{card},2027-{month:02}-04")),
                );
            }
            for _ in 0..if month == 1 { 20 } else { random.u8(..7) } {
                let back = gone
                    .iter()
                    .copied()
                    .find(|id| !rows.iter().any(|row| row.starts_with(&format!("{id},"))));
                let id = back.filter(|_| random.u8(..4) == 0).unwrap_or_else(|| next.next().unwrap());
                gone.remove(&id);
                staff.insert(id, (1..).find(|card| staff.values().all(|held| held != card)).unwrap());
            }
            let comma = if has_dates { "," } else { "" };
            rows.extend(staff.iter().map(|(id, card)| format!("{id},P{id},{card}{comma}")));
            random.shuffle(&mut rows);
            let file =
                format!("id,name,card{}\n{}\n", if has_dates { ",valid_until" } else { "" }, rows.join("\n"));
            let mut run = || {
                let read = badgewire_access::import::read(file.as_bytes(), &ending(true)).unwrap();
                site.import(read, &ending(true), now)
                    .unwrap_or_else(|error| panic!("{seed}: {error:?}\n{file}"))
            };
            let (_, again) = (run(), run());
            assert_eq!((again.added, again.changed, again.absent), (0, 0, 0), "{seed} {month}");
            for card in 1..100 {
                let holder = staff.iter().find(|each| *each.1 == card).map(|each| format!("P{}", each.0));
                assert_eq!(admitted(&site, card, now), holder, "{seed} {month} {card}");
            }
            assert_eq!(people(&site)[..2], by_hand);
            assert_eq!(site.people.len(), 2 + staff.len() + gone.len());
        }
    }
}

#[test]
fn missing_people_are_listed_and_ending_more_than_a_fifth_needs_a_yes() {
    let file =
        |ids: std::ops::Range<u32>| ids.fold("id,card\n".to_owned(), |all, id| all + &format!("{id},{id}\n"));
    let mut site = site();
    import(&mut site, file(1..11));
    let kept = try_import(&mut site, file(3..11), &Options::default()).unwrap();
    assert_eq!((kept.changed, kept.absent_people), (0, vec!["id 1".to_owned(), "id 2".into()]));
    assert_eq!(try_import(&mut site, file(4..11), &ending(false)).unwrap_err().code(), "too_many_absent");
    assert_eq!(try_import(&mut site, "card\n5\n", &ending(true)).unwrap_err().code(), "absent_needs_ids");
    assert_eq!(try_import(&mut site, file(3..11), &ending(false)).unwrap().leavers, 2);
}

#[test]
fn somebody_who_was_left_out_by_mistake_gets_their_own_dates_back() {
    let mut site = site();
    import(&mut site, "id,card,valid_from,valid_until\n1,1,2027-02-01,2027-06-30\n2,2,,\n");
    let before = people(&site);
    try_import(&mut site, "id\n2\n", &Options { group: None, ..ending(true) }).unwrap();
    assert_eq!(people(&site)[0].valid_until, "2026-12-15T12:00".parse().ok());
    for file in ["id,valid_until\n1,\n".into(), "id,lost\n1,\n".into(), exported(&site)] {
        assert_eq!(import(&mut site, file)[1], 0);
    }
    assert_eq!(import(&mut site, "id,card\n1,1\n2,2\n"), [0, 1, 1]);
    assert_eq!(people(&site), before);
}

#[test]
fn a_file_of_ids_and_last_days_keeps_cards_and_adds_nobody() {
    let mut site = site();
    import(&mut site, "id,name,card\n1,Ann,1\n");
    let merged =
        try_import(&mut site, "id,valid_until\n1,2027-01-31\n9,2027-01-31\n", &Options::default()).unwrap();
    assert_eq!((merged.added, merged.leavers, cards(&people(&site))), (0, 1, vec!["0x00000001".into()]));
    assert!(merged.reading.warnings.iter().any(|warning| warning.english().ends_with("left out: 9")));
}

#[test]
fn a_replacement_card_stays_until_the_file_knows_better() {
    let mut site = site();
    import(&mut site, "id,card\n1,1\n");
    site.block_card(from(json!({"card": "1"}))).unwrap();
    site.change_person(Some(1), from(json!({"cards": ["1", "2"]}))).unwrap();
    assert_eq!(import(&mut site, "id,card\n1,1\n"), [0, 0, 1]);
    import(&mut site, "id,card\n1,3\n");
    assert_eq!(cards(&people(&site)), ["0x00000003"]);
}

#[test]
fn a_card_is_not_taken_from_somebody_who_has_not_left() {
    assert!(refusal("id,card,valid_until\n1,7,2027-01-31\n2,7,\n").contains("the same card"));
}

#[test]
fn a_file_without_ids_makes_no_second_copy() {
    let mut site = site();
    import(&mut site, "id,name,card\n1,Ann Berg,1\n2,Ben Dahl,2\n3,Cy Ek,\n");
    assert_eq!(import(&mut site, "name,pin\nBerg Ann,1111\nBen Dahl,2222\n"), [0, 2, 0]);
    assert_eq!(import(&mut site, "name,card\nAnn Berg,11\nBen Dahl,12\nCy Ek,13\nDi Fisk,14\n"), [1, 3, 0]);
    // A list of joiners can have a namesake, who must not take the other's place.
    assert_eq!(import(&mut site, "name,card\nAnn Berg,21\nEd Gran,22\n"), [2, 0, 0]);
    let error = try_import(&mut site, "name,pin\nAnn Berg,3333\n", &Options::default()).unwrap_err();
    assert_eq!(error.details[0].code(), "name_fits_several");
}

#[test]
fn an_export_does_not_put_people_who_were_added_by_hand_under_the_monthly_file() {
    let mut site = site();
    add(&mut site, json!({"id": "X", "cards": ["9"]}));
    let export = exported(&site);
    import(&mut site, export);
    assert_eq!(try_import(&mut site, "id,card\n1,1\n", &ending(true)).unwrap().leavers, 0);
}

#[test]
fn a_leaver_who_stays_in_the_file_refuses_nothing() {
    let mut site = site();
    add(&mut site, json!({"id": "1", "name": "Ann", "valid_until": "2026-06-30"}));
    add(&mut site, json!({"name": "Temp", "cards": ["1"]}));
    let merged = try_import(&mut site, "id,card,Start date\n1,1,2027-01-04\n", &Options::default()).unwrap();
    assert_eq!(merged.changed, 0);
    assert!(merged.reading.warnings.iter().any(|warning| warning.code() == "imported_but_ended"));
}
