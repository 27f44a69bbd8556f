use crate::*;
use badgewire_access::import::{Merged, Options, read};

fn lift() -> Site {
    let mut site = site();
    let floor_names = Some(FloorNames::parse("-1, Lobby, 1, 2, 9=Roof").unwrap());
    site.change_door("front", DoorChange { floor_names, ..Default::default() }).unwrap();
    site
}

fn import(site: &mut Site, file: &str) -> Result<Merged> {
    let options = Options::default();
    site.import(read(file.as_bytes(), &options)?, &options, Timestamp::UNIX_EPOCH)
}

#[test]
fn a_name_comes_before_a_number_and_what_is_shown_reads_back() {
    let site = lift();
    let names = site.floor_names("front");
    for (typed, floors) in [
        ("1", &[2][..]),
        ("#1、roof", &[1, 9]),
        ("-1-1", &[0, 1, 2]),
        ("all", &[0, 1, 2, 3, 9]),
        ("30~31", &[30, 31]),
        ("none", &[]),
    ] {
        assert_eq!(Vec::from(names.read(typed).unwrap()), floors, "{typed}");
    }
    for typed in ["32", "5-4", "Attic", "1.5", "4-", "99999999999"] {
        assert_eq!(names.read(typed).unwrap_err().message.code(), "no_such_floor", "{typed}");
    }
    for floors in (0..2048).map(Floors) {
        assert_eq!(
            [names.read(&names.show(floors)), names.read(&names.numbers(floors))],
            [Ok(floors), Ok(floors)]
        );
    }
    for typed in ["a, A", "all", "#3", "31=a, b", "1=a, 1=b", "x=a", "1="] {
        assert!(FloorNames::parse(typed).is_err(), "{typed}");
    }
}

#[test]
fn floors_are_imported_and_exported_and_follow_a_renamed_door() {
    let mut site = lift();
    import(&mut site, "id,card,Lift floors,floor\n1,1,Lobby;Roof,7\n1,2,2,7\n2,3,,7\n").unwrap();
    let own = |site: &Site| json!(Vec::from_iter(site.people.iter().map(|person| &person.floors)));
    assert_eq!(own(&site), json!([{"front": [1, 3, 9]}, {}]));
    let (file, mut copy) = (String::from_iter(export::Export::new(&site).lines()), lift());
    import(&mut copy, &file).unwrap();
    assert_eq!(own(&copy), own(&site));
    assert_eq!(import(&mut site, &file).unwrap().unchanged, 2);
    for cell in ["Attic", "gate=1", "nowhere=1"] {
        assert!(import(&mut site.clone(), &format!("id,floors\n2,{cell}\n")).is_err(), "{cell}");
    }
    site.rename_doors(&[["front", "lift"]]);
    assert_eq!(own(&site), json!([{"lift": [1, 3, 9]}, {}]));

    let mut without_lift = crate::site();
    let merged = import(&mut without_lift, "card,groups,floors\n1,all,top\n").unwrap();
    assert_eq!(merged.reading.warnings[0].code(), "imported_floors_without_lift");
    assert_eq!(own(&without_lift), json!([{}]));
}

#[test]
fn a_site_gets_the_floors_of_its_head_office_and_keeps_its_own() {
    let mut north = lift();
    let far = |name: &str| Door {
        name: name.into(),
        lift: LiftSupport::AtSite(FloorNames::default()),
        ..north.doors[0].clone()
    };
    let mut head = Site {
        remote_doors: [far("north/front"), far("south/front")].into(),
        ..Site::new([], TimeZone::UTC)
    };
    let doors = json!([{"door": "south/front", "floors": [5]}, {"door": "north/front", "floors": [1]}]);
    head.put_group(from(json!({"name": "staff", "doors": doors}))).unwrap();
    let floors = json!({"north/front": [2], "south/front": [6]});
    let ann = add(&mut head, json!({"name": "Ann", "cards": ["1"], "groups": ["staff"], "floors": floors}));
    // An earlier release refuses a grant with floors.
    assert!(!json!(head.shared_rules())["groups"].to_string().contains("floors"));
    let floors = |north: &Site| Vec::from(north.floors_ever(north.people.find("Ann").unwrap(), "front"));
    crate::policy::follow(&mut north, &head);
    assert_eq!(floors(&north), [1, 2]);
    north.change_person(Some(1), from(json!({"floors": {"front": [3]}}))).unwrap();
    head.change_person(Some(ann), from(json!({"floors": {}}))).unwrap();
    crate::policy::follow(&mut north, &head);
    assert_eq!(floors(&north), [1, 3]);
}

#[test]
fn an_import_does_not_make_a_lift_of_a_door_that_was_said_to_be_none() {
    let mut site = lift();
    site.change_door("front", DoorChange { lift: Some(false), ..Default::default() }).unwrap();
    import(&mut site, "card,floors\n77,front=#1\n").unwrap();
    assert!(!site.rules.door("front").lift);
}
