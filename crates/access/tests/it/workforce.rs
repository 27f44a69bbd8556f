//! Fields in searches, the notation of cards, changes to many people, and the effects of a rule.

use super::*;
use badgewire_access::search::Search;
use badgewire_messages::text;
use badgewire_proto::Card;

#[test]
fn a_shown_card_reads_back_as_the_same_card() {
    let mut random = fastrand::Rng::with_seed(19);
    for _ in 0..2000 {
        let card = text::card(&format!("0x{:020X}", random.u128(..) >> random.u32(48..128))).unwrap();
        for notation in CardDisplay::ALL {
            assert_eq!(text::card(&notation.exact(card)).unwrap(), card);
            let read = text::card(&notation.show(card)).unwrap();
            assert!(read == card || card.width() == 5 && same_card(read, card), "{card} as {notation}");
        }
    }
    let shown =
        |card: u64| Vec::from_iter(CardDisplay::ALL.iter().map(|notation| notation.show(Card::from(card))));
    assert_eq!(shown(0x2E_4404), ["0x002E4404", "0003032068", "00046:17412", "046,17412"]);
    assert_eq!(shown(0x01_022E_4404), ["0x01022E4404", "0036586500", "00558:17412", "00558:17412"]);
}

#[test]
fn the_list_finds_the_values_of_fields_and_halves_of_cards() {
    let mut site = site();
    add(&mut site, json!({"name": "Ann", "cards": ["00558:17412"], "fields": {"department": "Księgowość"}}));
    add(
        &mut site,
        json!({"name": "Bob", "cards": ["00007:00558"], "fields": {"flat": "B12", "team": "業務部"}}),
    );
    add(&mut site, json!({"name": "Zoe", "id": "558"}));
    let everybody = Vec::from_iter(site.people.iter());
    let found = |search: Search| {
        Vec::from_iter(search.sorted(&everybody, 0..9).items.iter().map(|person| &*person.name)).join(" ")
    };
    for (search, wanted) in [
        ("ksiegow", "Ann"),
        ("KSIĘG ann", "Ann"),
        ("業務", "Bob"),
        ("b12", "Bob"),
        ("team", ""),
        ("17412", "Ann"),
        ("558", "Zoe Ann Bob"),
        ("00558:", "Ann"),
        (":558", "Bob"),
        ("1741", ""),
        ("0x0507022E", "Bob"),
    ] {
        assert_eq!(found(Search::wide(&site.people, search)), wanted, "{search}");
    }
    assert_eq!(found(Search::new(&site.people, "17412")), "");
}

#[test]
fn many_people_keep_what_the_change_does_not_name() {
    let mut site = site();
    ["day", "night", "extra"].iter().for_each(|name| group(&mut site, name, "gate", &["daily 08:00-09:00"]));
    add(&mut site, json!({"name": "Ann", "groups": ["day", "extra"], "fields": {"flat": "1", "phone": "2"}}));
    add(&mut site, json!({"name": "Bob", "groups": ["day"], "valid_from": "2030-01-01"}));
    let change = json!({"add_groups": ["NIGHT"], "remove_groups": ["day"], "fields": {"flat": null}});
    site.change_many(&[1], &from(change)).unwrap();
    let [ann, bob] = [1, 2].map(|number| json!(site.person(number).unwrap()));
    assert_eq!([&ann["groups"], &ann["fields"]], [&json!(["extra", "night"]), &json!({"phone": "2"})]);
    assert_eq!(bob["groups"], json!(["day"]));
    let error = site.change_many(&[1, 2], &from(json!({"valid_until": "2029-01-01"}))).unwrap_err();
    assert!(error.to_string().starts_with("Bob: the last valid day"), "{error}");
}

#[test]
fn a_rule_says_who_gains_or_loses_what() {
    let mut before = site();
    group(&mut before, "day", "gate", &["mon-fri 08:00-17:00"]);
    group(&mut before, "guards", "gate", &["daily 00:00-24:00 also-holidays"]);
    before.change_door("front", from(json!({"held_open": "day"}))).unwrap();
    add(&mut before, json!({"name": "Ann", "groups": ["day"]}));
    add(&mut before, json!({"name": "Bob", "groups": ["day", "guards"]}));
    add(&mut before, json!({"name": "Left", "groups": ["day"], "valid_until": "2020-01-01"}));
    let effects = |change: &dyn Fn(&mut Site)| {
        let mut site = before.clone();
        change(&mut site);
        let all = site.rule_effects(&before, time("2027-03-01T12:00"));
        Vec::from_iter(
            all.iter()
                .map(|it| format!("{} {} {} {:?}", it.change, it.part, it.doors.join("+"), it.first_people)),
        )
    };
    let with_group = |group: Value| effects(&|site| drop(site.put_group(from(group.clone())).unwrap()));
    let with_hours = |windows: &[&str]| effects(&|site| group(site, "day", "gate", windows));
    assert_eq!(
        with_group(json!({"name": "day", "doors": [{"door": "front"}, {"door": "exit"}]})),
        ["loses door gate [1]", "gains door front+exit [1, 2]"]
    );
    assert_eq!(
        with_group(
            json!({"name": "day", "doors": [{"door": "gate", "schedule": "day", "takes": "both"}], "during_lockdown": true})
        ),
        ["loses credential gate [1]", "gains lockdown gate [1, 2]"]
    );
    assert_eq!(effects(&|site| site.remove_group("guards").unwrap()), ["loses hours gate [2]"]);
    assert_eq!(with_hours(&["mon-fri 08:00-16:59"]), ["loses hours gate [1]", "loses held_open front []"]);
    assert_eq!(
        with_hours(&["mon-fri 08:00-17:00 also-holidays"]),
        ["gains hours gate [1]", "gains held_open front []"]
    );
    assert_eq!(with_hours(&["mon-fri 08:00-12:00", "mon-fri 12:00-17:00"]), [""; 0]);
}
