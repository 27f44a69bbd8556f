use crate::*;
use badgewire_access::policy::Edition;

/// A head office that knows the doors of the sites `north` and `south`.
fn head_office() -> Site {
    let far = |name: &str| {
        Vec::from_iter(
            site().doors.iter().map(|door| Door { name: format!("{name}/{}", door.name), ..door.clone() }),
        )
    };
    Site { remote_doors: [far("north"), far("south")].concat().into(), ..Site::new([], TimeZone::UTC) }
}

/// As over the wire, with all pages.
pub fn follow(site: &mut Site, head: &Site) {
    let mut pages: std::collections::BTreeMap<_, _> = from(json!(head.shared_people(None)));
    pages.entry(0).or_default();
    site.follow(["north", "hq"], Edition::default(), &from(json!(head.shared_rules())), &pages).unwrap();
    assert_eq!(json!(site.shared_people(Some("hq"))), json!(head.shared_people(None)));
}

fn outcome(site: &Site, card: u32, door: &str) -> Outcome {
    let attempt = Attempt::new(
        site.door(door).unwrap(),
        Credential::Card(card.into()),
        "2026-03-04T08:00:00Z".parse().unwrap(),
    );
    site.decide(&attempt, |_| Usage::default()).outcome
}

#[test]
fn a_site_gets_only_its_own_doors_and_no_group_is_mixed_up_with_its_own() {
    let (mut head, mut north) = (head_office(), site());
    head.put_schedule(from(json!({"name": "day", "windows": ["daily 08:00-17:00"]}))).unwrap();
    let doors = json!([{"door": "north/front", "schedule": "day"}, {"door": "south/gate"}]);
    head.put_group(from(json!({"name": "staff", "doors": doors}))).unwrap();
    head.put_holiday(from(json!({"date": "03-04", "doors": ["south/front"]}))).unwrap();
    add(&mut head, json!({"name": "Ann", "cards": ["1"], "pin": "4321", "groups": ["staff"]}));
    north.put_group(from(json!({"name": "staff", "doors": [{"door": "gate"}]}))).unwrap();
    add(&mut north, json!({"name": "Bob", "cards": ["2"], "groups": ["staff"]}));
    follow(&mut north, &head);
    let opens = |site: &Site| {
        [(1, "front"), (1, "gate"), (2, "front"), (2, "gate")]
            .map(|(card, door)| outcome(site, card, door) == Outcome::Granted)
    };
    assert_eq!(opens(&north), [true, false, false, true]);
    assert_eq!(north.people.find("Ann").unwrap().pin, None);
    head.put_holiday(from(json!({"date": "03-04"}))).unwrap();
    follow(&mut north, &head);
    assert_eq!(opens(&north), [false, false, false, true]);
    head.remove_holiday("03-04".parse().unwrap()).unwrap();
    head.remove_group("staff").unwrap();
    follow(&mut north, &head);
    assert!(north.rules.holidays.is_empty());
    assert!(north.rules.groups.keys().eq(["hq: all", "staff"]));
}

#[test]
fn a_person_who_was_there_keeps_their_pin_but_a_card_that_changed_hands_brings_nothing_along() {
    let (mut head, mut north) = (head_office(), site());
    add(&mut north, json!({"name": "Ann", "id": "A", "cards": ["1"], "pin": "1111", "groups": ["all"]}));
    add(&mut north, json!({"name": "Bob", "cards": ["2"], "pin": "2222", "groups": ["all"]}));
    add(&mut north, json!({"name": "Dee", "cards": ["4"], "blocked": true}));
    for person in [
        json!({"name": "Anne", "id": "A", "cards": ["9"]}),
        json!({"name": "Cid", "cards": ["2"]}),
        json!({"name": "Dee", "cards": ["4"], "groups": ["all"]}),
    ] {
        add(&mut head, person);
    }
    follow(&mut north, &head);
    let (anne, cid) = (north.people.find("Anne").unwrap(), north.people.find("Cid").unwrap());
    assert_eq!((anne.number, anne.pin, cid.pin), (1, Pin::new(1111), None));
    let denied = [Reason::UnknownCard, Reason::NoAccess, Reason::Blocked].map(Outcome::Denied);
    assert_eq!([1, 2, 4].map(|card| outcome(&north, card, "gate")), denied);

    // As after a restore there: the number is now somebody else's.
    let mut restored = head_office();
    add(&mut restored, json!({"name": "Eve", "cards": ["5"]}));
    follow(&mut north, &restored);
    assert_eq!((north.people.find("Eve").unwrap().pin, north.people.len()), (None, 2));
}

#[test]
fn neither_lifts_the_block_of_the_other() {
    let (mut head, mut north) = (head_office(), site());
    let block = |card: u32| Block { card: card.into(), reason: BlockReason::Lost };
    add(&mut head, json!({"name": "Ann", "cards": ["1", "2"], "groups": ["all"]}));
    north.block_card(block(1)).unwrap();
    [1, 2].iter().for_each(|&card| _ = head.block_card(block(card)).unwrap());
    follow(&mut north, &head);
    let is_allowed = |edit: &dyn Fn(&mut Site) -> Result<()>| may(&north, edit);
    let change =
        |change: Value| is_allowed(&|site| site.change_person(Some(1), from(change.clone())).map(drop));
    assert!([1_u32, 2].iter().all(|&card| !is_allowed(&|site| site.unblock_card(card.into()))));
    assert!(!is_allowed(&|site| site.remove_group("hq: all")));
    assert!(!change(json!({"name": "Anne"})));
    assert!(change(json!({"pin": "1234", "groups": ["all", "hq: all"]})));
    [1_u32, 2].iter().for_each(|&card| head.unblock_card(card.into()).unwrap());
    follow(&mut north, &head);
    assert_eq!(
        [1, 2].map(|card| outcome(&north, card, "gate")),
        [Outcome::Denied(Reason::Blocked), Outcome::Granted]
    );
}

fn may(site: &Site, edit: impl Fn(&mut Site) -> Result<()>) -> bool {
    let mut edited = site.clone();
    edit(&mut edited).unwrap();
    let changes =
        edited.people.changes_from(&site.people).into_iter().map(|change| change.map(Option::<&_>::cloned));
    edited.check_followed(site, &Vec::from_iter(changes)).is_ok()
}

#[test]
fn whatever_the_site_blocks_stays_blocked_when_head_office_lifts_its_own() {
    let (mut head, mut north) = (head_office(), site());
    let block = Block { card: 4_u32.into(), reason: BlockReason::Lost };
    add(&mut north, json!({"name": "A. Lee", "cards": ["1"], "blocked": true}));
    add(&mut north, json!({"name": "Bob", "cards": ["2"], "blocked": true}));
    for (name, card, is_blocked) in
        [("Ann Lee", "1", false), ("Bob", "2", true), ("Cid", "3", true), ("Dee", "4", false)]
    {
        add(&mut head, json!({"name": name, "cards": [card], "groups": ["all"], "blocked": is_blocked}));
    }
    head.block_card(block).unwrap();
    follow(&mut north, &head);
    north.block_card(block).unwrap();
    let unblock = |site: &mut Site, name: &str| {
        site.change_person(Some(site.people.find(name).unwrap().number), from(json!({"blocked": false})))
            .map(drop)
    };
    assert!(may(&north, |site| unblock(site, "Ann Lee")));
    assert!(!may(&north, |site| unblock(site, "Bob")));
    ["Bob", "Cid"].iter().for_each(|name| unblock(&mut head, name).unwrap());
    head.unblock_card(block.card).unwrap();
    follow(&mut north, &head);
    assert_eq!(
        [1, 2, 3, 4].map(|card| outcome(&north, card, "gate") == Outcome::Granted),
        [false, false, true, false]
    );
}

#[test]
fn a_holiday_that_both_have_counts_at_the_doors_of_either() {
    let (mut head, mut north) = (head_office(), site());
    let (date, own) = ("03-04".parse().unwrap(), json!({"date": "03-04", "doors": ["gate"]}));
    north.put_holiday(from(own.clone())).unwrap();
    head.put_holiday(from(json!({"date": "03-04", "doors": ["north/front"]}))).unwrap();
    follow(&mut north, &head);
    assert_eq!(north.rules.holidays[0].doors, ["gate", "front"]);
    assert!(!may(&north, |site| site.remove_holiday(date)));
    head.remove_holiday(date).unwrap();
    follow(&mut north, &head);
    assert_eq!(json!(north.rules.holidays), json!([own]));
}

#[test]
fn nothing_of_the_sites_own_depends_on_a_head_office_that_it_can_leave() {
    let (mut head, mut north) = (head_office(), site());
    head.put_schedule(from(json!({"name": "day", "windows": ["daily 08:00-17:00"]}))).unwrap();
    add(&mut head, json!({"name": "Ann", "cards": ["1"], "groups": ["all"]}));
    follow(&mut north, &head);
    let group = json!({"name": "own", "doors": [{"door": "gate", "schedule": "hq: day"}]});
    assert!(!may(&north, |site| site.put_group(from(group.clone())).map(drop)));
    north.follow(["north", "new"], Edition::default(), &Default::default(), &Default::default()).unwrap();
    assert!(north.rules.groups.keys().eq(["new: all"]));
    assert!(north.rules.schedules.is_empty());
    assert_eq!(outcome(&north, 1, "gate"), Outcome::Denied(Reason::NoAccess));
}
