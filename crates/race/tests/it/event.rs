use crate::*;
use badgewire_messages::Language;

const COURSES: &str = "Long: 31 32 33 100\nShort: 31 33 100";

fn long(card: u32, [first, second, third, finish]: [u16; 4]) -> Read {
    read(card, &format!("0@0 31@{first} 32@{second} 33@{third} 100@{finish} 250@{}", finish + 10))
}

fn enter(race: &mut Race, name: &str, card: Option<u32>) -> usize {
    race.enter(None, Runner { name: name.into(), card, ..Runner::default() }).unwrap()
}

/// Each row as its place or its status, and its name.
fn results(race: &Race) -> Vec<String> {
    let row = |list: &List<'_>, row: &Row<'_>| {
        format!(
            "{} {} {}",
            list.title(Language::English),
            row.place.map_or(row.status.word().into(), |place| place.to_string()),
            row.label(Language::English)
        )
    };
    race.results().iter().flat_map(|list| list.rows.iter().map(move |each| row(list, each))).collect()
}

#[test]
fn ties_share_a_place_and_legs_have_their_own() {
    let mut race = race(COURSES);
    for (card, times) in
        [(1, [50, 100, 200, 300]), (2, [40, 120, 200, 300]), (3, [40, 90, 150, 299]), (4, [70, 99, 200, 301])]
    {
        race.arrive(long(card, times)).unwrap();
    }
    assert_eq!(results(&race), ["Long 1 Card 3", "Long 2 Card 1", "Long 2 Card 2", "Long 4 Card 4"]);
    let legs = race.results()[0].legs().of(race.run(0).unwrap());
    let legs = legs
        .iter()
        .map(|leg| [leg.seconds, leg.place.map(|place| place as u32), leg.behind].map(Option::unwrap));
    assert_eq!(Vec::from_iter(legs), [[50, 3, 10], [50, 2, 10], [100, 3, 50], [100, 1, 1]]);
}

#[test]
fn a_run_counts_once_and_a_borrowed_card_serves_several() {
    let mut race = race(COURSES);
    let (_, ben) = (enter(&mut race, "Ada", Some(7)), enter(&mut race, "Ben", Some(7)));
    race.set_presence(ben, Presence::Started(at("18:00"))).unwrap();
    assert_eq!(race.arrive(long(7, [1, 2, 3, 100])).unwrap(), Some(Arrival::Run(0)));
    assert_eq!(
        race.arrive(read(7, "0@0 31@1 32@2 33@3 100@100 250@900 250@4")).unwrap(),
        Some(Arrival::Repeat(0))
    );
    for finish in [200, 300] {
        race.arrive(long(7, [1, 2, 3, finish])).unwrap();
    }
    assert_eq!(results(&race), ["Long 1 Ben", "Long 2 Ada", "Long 3 Card 7"]);
    race.name(2, " Cleo ", "").unwrap();
    assert_eq!((&*results(&race)[2], race.reads(), race.cards()), ("Long 3 Cleo", 4, 1));
}

#[test]
fn an_old_run_brings_nobody_back_and_card_200_is_nobodys() {
    let mut race = race(COURSES);
    enter(&mut race, "Eva", Some(200));
    let ada = race.start_named("Ada", Some(7), at("18:00")).unwrap();
    race.arrive(read(7, "0@0 31@5 77@9 100@50 250@60 250@2")).unwrap();
    assert!(results(&race).is_empty());
    assert!(!race.has_run(ada));
    race.arrive(read(7, "0@0 31@5 33@9 100@50 250@2")).unwrap();
    assert!(results(&race) == ["Short 1 Ada"]);
    assert!(!race.has_run(ada));
    let mut today = race.clone();
    today.arrive(long(7, [1, 2, 3, 4])).unwrap();
    assert_eq!(results(&today), ["Long 1 Ada"]);
    race.fix(1, |fix| fix.is_confirmed = true).unwrap();
    race.arrive(long(200, [1, 2, 3, 4])).unwrap();
    assert!(race.has_run(ada));
    assert!(results(&race)[0] == "Long 1 Card 200");
}

#[test]
fn corrections_and_edits_change_the_results_and_not_the_read() {
    let (mut race, card) = (race("Long: 31 32 33 100"), read(7, "0@0 31@60 132@90 33@120 100@150 250@160"));
    race.arrive(card.clone()).unwrap();
    let mut changes = race.take_changes();
    let unit =
        |unit: Unit| move |race: &mut Race| race.set_up(|setup| _ = setup.units.insert(32, unit.clone()));
    type Edit<'a> = &'a dyn Fn(&mut Race) -> badgewire_messages::Result<()>;
    let cases: [(Edit<'_>, &[&str]); 7] = [
        (&|_| Ok(()), &["Long mispunch Card 7"]),
        (&|race| race.fix(0, |fix| fix.accepted = vec![32]), &["Long 1 Card 7"]),
        (&|race| race.fix(0, |fix| fix.is_disqualified = true), &["Long disqualified Card 7"]),
        (&|race| race.fix(0, |fix| fix.is_void = true), &[]),
        (&unit(Unit { is_void: true, replacements: Vec::new(), outages: Vec::new() }), &["Long 1 Card 7"]),
        (&unit(Unit { is_void: false, replacements: vec![132], outages: Vec::new() }), &["Long 1 Card 7"]),
        (&|race| race.set_up(|setup| setup.take_file(file("Long: 31 132 33 100"))), &["Long 1 Card 7"]),
    ];
    for (change, expected) in cases {
        let mut race = race.clone();
        change(&mut race).unwrap();
        let stored = serde_json::to_string(&[changes.clone(), race.take_changes()].concat()).unwrap();
        let again = Race::replay(serde_json::from_str::<Vec<Change>>(&stored).unwrap()).unwrap();
        assert!(results(&race) == expected, "{:?}", results(&race));
        assert!(results(&again) == expected, "{:?}", results(&race));
        assert_eq!(*again.run(0).unwrap().read, card);
    }
    race.fix(0, |fix| (fix.accepted, fix.seconds) = (vec![32], Some(140))).unwrap();
    changes.extend(race.take_changes());
    assert_eq!(Race::replay(changes).unwrap().results()[0].rows[0].seconds(), Some(140));
}

#[test]
fn an_edited_course_stays_until_the_file_changes_it() {
    let mut setup = race(COURSES).setup().clone();
    file("Long: 31 100\nExtra: 77 100")
        .courses
        .into_iter()
        .for_each(|course| setup.put_course(course).unwrap());
    let codes = |setup: &Setup| Vec::from_iter(setup.courses.iter().map(Course::codes));
    setup.take_file(file("Long: 31 32 33 100\nShort: 33 100"));
    assert_eq!(codes(&setup), ["31 100", "33 100", "77 100"]);
    setup.take_file(file("Long: 32 100"));
    assert_eq!(codes(&setup), ["32 100", "77 100"]);
}

#[test]
fn the_forest_is_known_only_when_every_starter_is() {
    let mut race = race(COURSES);
    let state = |race: &Race| {
        let forest = race.forest(at("20:30"));
        (
            forest.is_known(),
            Vec::from_iter(
                forest.out.iter().map(|out| (out.runner.label(Language::English), out.is_overdue)),
            ),
        )
    };
    assert_eq!(state(&race), (false, vec![]));
    let absent = enter(&mut race, "Absent", None);
    race.start_named("Ada", None, at("18:30")).unwrap();
    assert_eq!(race.arrive(read(9, "0@0 250@3")).unwrap(), Some(Arrival::Starter(2)));
    let out = vec![("Ada".into(), true), ("Card 9".into(), false)];
    assert_eq!(state(&race), (false, out.clone()));
    race.set_presence(absent, Presence::NotStarted).unwrap();
    assert_eq!(state(&race), (true, out));

    for (run, (card, name)) in [(8, "ada"), (9, "Ben")].into_iter().enumerate() {
        race.arrive(long(card, [1, 2, 3, card as u16])).unwrap();
        race.name(run, name, "").unwrap();
    }
    assert_eq!(state(&race), (true, vec![]));
    assert_eq!(results(&race), ["Long 1 Ada", "Long 2 Ben", "No course not_started Absent"]);
    race.arrive(long(10, [1, 2, 3, 4])).unwrap();
    assert_eq!(state(&race), (false, vec![]), "somebody ran who was not registered");
}

#[test]
fn a_name_stays_text_in_the_exports() {
    let mut race = race("=A<b>: 31 32 33 100");
    race.arrive(long(7, [1, 2, 3, 4])).unwrap();
    race.name(0, "=1+1 <i>&\u{FFFF}", "@club").unwrap();
    assert!(
        export::csv(&race)
            .contains("'=A<b>,,1,'=1+1 <i>&\u{FFFF},'@club,7,ok,0:00:04,4,0,,18:59:46,,31,1,1,1,")
    );
    assert!(export::iof(&race, at("20:00")).contains("<Family>&lt;i&gt;&amp;\u{FFFD}</Family>"));
}

#[test]
fn nobody_is_brought_back_by_a_run_that_may_be_somebody_elses() {
    type Story = fn(&mut Race);
    fn start(race: &mut Race, name: &str, card: u32) -> usize {
        race.start_named(name, Some(card), at("18:00")).unwrap()
    }
    let stories: [(&str, Story); 5] = [
        ("a namesake", |race| {
            _ = [8, 7].map(|card| start(race, "Ola", card));
            assert!(race.start_named("Ola", None, at("18:00")).is_err());
        }),
        ("the next borrower", |race| {
            race.start_card(7, at("18:00")).unwrap();
            race.arrive(long(7, [1, 2, 3, 4])).unwrap();
            race.enter(
                None,
                Runner {
                    name: "Ola".into(),
                    card: Some(7),
                    presence: Presence::Started(at("19:05")),
                    ..Runner::default()
                },
            )
            .unwrap();
        }),
        ("a second read, with the finish", |race| {
            start(race, "Ann", 7);
            enter(race, "Ola", Some(7));
            race.arrive(read(7, "0@0 31@1 250@2")).unwrap();
            start(race, "Ola", 7);
            race.arrive(read(7, "0@0 31@1 250@2 100@3 250@4")).unwrap();
        }),
        ("a read that is fetched late", |race| {
            start(race, "Ann", 7);
            enter(race, "Ola", Some(7));
            race.arrive(Read { at: Some(at("19:30")), ..long(7, [5, 6, 7, 8]) }).unwrap();
            start(race, "Ola", 7);
        }),
        ("one who gave up and lent the card on", |race| {
            let ann = start(race, "Ann", 7);
            race.set_presence(ann, Presence::Back).unwrap();
            start(race, "Ola", 8);
            race.arrive(long(7, [1, 2, 3, 4])).unwrap();
            assert!(!race.has_run(ann));
        }),
    ];
    for (name, story) in stories {
        let mut race = race(COURSES);
        story(&mut race);
        race.arrive(long(7, [1, 2, 3, 4])).unwrap();
        assert!(race.forest(at("20:00")).out.iter().map(|out| &out.runner.name).eq(["Ola"]), "{name}");
    }
}

#[test]
fn runs_on_swapped_cards_are_given_back() {
    let mut race = race(COURSES);
    for (name, card) in [("Ann", 7), ("Bob", 8)] {
        race.start_named(name, Some(card), at("18:00")).unwrap();
        race.arrive(long(card, [1, 2, 3, card as u16])).unwrap();
    }
    _ = [(0, "Bob"), (1, "Ann")].map(|(run, name)| race.name(run, name, "").unwrap());
    assert_eq!((results(&race), race.runners().count()), (vec!["Long 1 Bob".into(), "Long 2 Ann".into()], 2));
}
