//! Why somebody cannot enter, checked against what the doors decide.

use crate::*;

/// Whether anything that the person has is let through at a door that does not lead out.
fn gets_in(site: &Site, person: &Person, now: Timestamp) -> bool {
    site.doors.iter().filter(|door| door.direction != Some(Direction::Out)).any(|door| {
        let cards = person.cards.iter().map(|&card| Credential::CardAndPin(card, person.pin));
        let all: Vec<_> = match door.family {
            Family::Adel => person.ticket.iter().map(|ticket| Credential::Ticket(ticket)).collect(),
            _ => cards.chain([Credential::Pin(person.pin)]).collect(),
        };
        let decide = |shown| site.decide(&Attempt::new(door, shown, now), |_| Usage::default());
        all.into_iter().any(|shown| decide(shown).outcome == Outcome::Granted)
    })
}

#[test]
fn there_is_an_obstacle_exactly_when_no_door_lets_the_person_in() {
    use Obstacle::*;
    let (mut base, now) = (site(), time("2027-03-04T12:00"));
    ["front", "gate", "exit", "lane"]
        .iter()
        .for_each(|door| group(&mut base, door, door, &["daily 00:00-24:00"]));
    group(&mut base, "never", "gate", &[]);
    base.put_group(from(json!({"name": "empty", "doors": []}))).unwrap();
    for takes in ["both", "pin", "card"] {
        base.put_group(from(json!({"name": takes, "doors": [{"door": "gate", "takes": takes}]}))).unwrap();
    }
    base.block_card(from(json!({"card": "9"}))).unwrap();
    for (person, expected) in [
        (json!({"cards": ["1"], "groups": ["all"]}), None),
        (json!({"cards": ["1"], "groups": ["all"], "blocked": true}), Some(Blocked)),
        (json!({"cards": ["1"], "groups": ["all"], "valid_until": "2027-03-03"}), Some(Expired)),
        (json!({"cards": ["1"], "groups": ["all"], "valid_from": "2027-03-05"}), Some(NotYetValid)),
        (json!({"cards": ["1"], "groups": ["all"], "uses": 0}), Some(UsedUp)),
        (json!({"cards": ["1"]}), Some(NoGroup)),
        (json!({"cards": ["1"], "groups": ["empty"]}), Some(NoDoor)),
        (json!({"cards": ["1"], "groups": ["exit"]}), Some(OnlyExits)),
        (json!({"cards": ["1"], "groups": ["never", "exit"]}), Some(NoHours)),
        (json!({"cards": ["1"], "groups": ["never", "gate"]}), None),
        (json!({"groups": ["all"]}), Some(NoCard)),
        (json!({"cards": ["1"], "groups": ["lane"]}), Some(NoCard)),
        (json!({"ticket": "T", "groups": ["gate"]}), Some(NoCard)),
        (json!({"ticket": "T", "groups": ["lane"]}), None),
        (json!({"pin": "4321", "groups": ["card"]}), Some(NoCard)),
        (json!({"pin": "4321", "groups": ["gate"]}), None),
        (json!({"cards": ["1"], "groups": ["both"]}), Some(NoPin)),
        (json!({"cards": ["1"], "groups": ["pin"]}), Some(NoPin)),
        (json!({"cards": ["1"], "pin": "4321", "groups": ["both"]}), None),
        (json!({"cards": ["9"], "groups": ["all"]}), Some(CardBlocked)),
        (json!({"cards": ["9"], "pin": "4321", "groups": ["both"]}), Some(CardBlocked)),
        (json!({"cards": ["9"], "pin": "4321", "groups": ["gate"]}), None),
        (json!({"cards": ["9", "1"], "groups": ["gate"]}), None),
    ] {
        let mut site = base.clone();
        let number = add(&mut site, person);
        let person = site.person(number).unwrap();
        assert_eq!(site.obstacle(person, &Usage::default(), now), expected, "{person:?}");
        assert_eq!(gets_in(&site, person, now), expected.is_none(), "{person:?}");
    }

    let mut person = base
        .apply_change(Person::default(), from(json!({"cards": ["1"], "groups": ["front"], "uses": 3})))
        .unwrap();
    assert_eq!(base.obstacle(&person, &Usage::default(), now), Some(NotInController));
    person.door_dates.insert("front".into(), from(json!({"until": "2027-03-03"})));
    assert_eq!(base.obstacle(&person, &Usage::default(), now), Some(OutsideDoorDates));
}
