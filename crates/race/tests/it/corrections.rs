//! What the organiser corrects at the finish stays corrected, and touches nobody else.

use crate::*;
use badgewire_messages::Language;

fn runners(race: &Race) -> Vec<String> {
    race.runners().map(|(_, runner)| format!("{} {}", runner.name, runner.card.unwrap_or(0))).collect()
}

#[test]
fn namesakes_are_two_runners() {
    let mut race = race("A: 31 100");
    for (run, card) in [7, 8].into_iter().enumerate() {
        race.arrive(run_at(card, "19:00", 30)).unwrap();
        race.name(run, "Ola Berg", "").unwrap();
    }
    assert_eq!(runners(&race), ["Ola Berg 7", "Ola Berg 8"]);
    import(&mut race, "name,club,class,card\nKari,X,D21,1");
    assert_eq!(import(&mut race, "name,club,class,card\nKari,X,D55,2").added, 1);
    import(&mut race, "name,club,class,card\nKari,X,D21,3\nKari,X,D21,1");
    assert_eq!(runners(&race)[2..], ["Kari 1", "Kari 2", "Kari 3"]);
}

#[test]
fn a_corrected_name_leaves_one_runner() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card\nMaren Hlot,1\nTobias Quil,2\nEva Lund,3");
    [1, 3, 4].into_iter().for_each(|card| _ = race.arrive(run_at(card, "19:00", 30)).unwrap());
    for (run, name) in [(0, "Maren Holt"), (1, "Siri Dahl"), (2, "xx"), (2, "Per Moe")] {
        race.name(run, name, "").unwrap();
    }
    let entered = import(&mut race, "name,card\nMaren Hlot,1\nTobias Quill,2");
    assert_eq!(codes(&entered.warnings), ["correction_kept", "changed_by_file"]);
    // Eva is another person, who is still entered but no longer has the card.
    assert_eq!(runners(&race), ["Maren Holt 1", "Tobias Quill 2", "Eva Lund 0", "Siri Dahl 3", "Per Moe 4"]);
    race.arrive(run_at(3, "20:00", 20)).unwrap();
    assert_eq!(owners(&race), ["Maren Holt", "Siri Dahl", "Per Moe", "?"]);
}

#[test]
fn each_borrower_gets_their_own_run_or_the_finish_asks() {
    let story = |entries: &str, reads: &[Read]| {
        let mut race = race("A: 31 100");
        import(&mut race, entries);
        reads.iter().for_each(|read| _ = race.arrive(read.clone()).unwrap());
        race
    };
    let unsure = story("name,card\nAnn,7\nBob,7", &[run_at(7, "19:00", 30)]);
    assert_eq!(owners(&unsure), ["?"]);
    assert_eq!(unsure.candidates(unsure.run(0).unwrap()), [("Ann", ""), ("Bob", "")]);
    assert_eq!(
        owners(&story("name,card\nAnn,7\nBob,7", &[read(7, "0@0 250@3"), run_at(7, "19:40", 40)])),
        ["?"]
    );
    // Ann stayed at home.
    assert_eq!(
        owners(&story("name,card,start\nAnn,7,17:00\nBob,7,18:30", &[run_at(7, "19:00", 32)])),
        ["Bob"]
    );
    assert_eq!(owners(&story("name,card,start,lent\nBob,7,19:30,x", &[run_at(7, "19:00", 32)])), ["?"]);
    assert_eq!(owners(&story("name,card,lent\nBob,7,x", &[read(7, "0@0 31@5 100@50 250@60 250@2")])), ["?"]);

    let mut race = story("name,card,lent\n,7,x", &[run_at(7, "19:00", 30)]);
    import(&mut race, "name,card\nBob,7");
    race.arrive(run_at(7, "20:00", 25)).unwrap();
    assert_eq!(owners(&race), ["?", "Bob"]);

    let mut race = story("name\nAnn", &[read(7, "0@0 250@3")]);
    import(&mut race, "name,card,start\nBob,7,20:30");
    [run_at(7, "19:40", 40), run_at(7, "21:00", 30)]
        .into_iter()
        .for_each(|run| _ = race.arrive(run).unwrap());
    assert_eq!(owners(&race), ["?", "Bob"]);
}

#[test]
fn a_card_that_was_changed_by_hand_outlasts_an_import() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,club\nAda,7,X");
    race.enter(Some(0), Runner { card: Some(8), ..race.runner(0).unwrap().clone() }).unwrap();
    let mut race = Race::replay(race.take_changes()).unwrap();
    let entered = import(&mut race, "name,card,club\nAda,7,Y");
    assert_eq!(entered.warnings[0].english(), "Ada, card: 8 was set by hand and is kept; the file has 7");
    assert_eq!((race.runner(0).unwrap().card, &*race.runner(0).unwrap().club), (Some(8), "Y"));
    // Once the file has caught up, it decides again.
    assert_eq!(import(&mut race, "name,card\nAda,8").warnings, []);
    import(&mut race, "name,card\nAda,9");
    assert_eq!(runners(&race), ["Ada 9"]);
}

#[test]
fn the_finish_code_and_the_mass_start_outlast_a_new_export() {
    let xml = |courses: &[(&str, u8)]| {
        let course = |(name, code): &(&str, u8)| {
            format!(
                "<Course><Name>{name}</Name><CourseControl><Control>{code}</Control></CourseControl></Course>"
            )
        };
        format!(
            "<CourseData><RaceCourseData>{}</RaceCourseData></CourseData>",
            String::from_iter(courses.iter().map(course))
        )
    };
    let mut setup = race(&xml(&[("A", 31)])).setup().clone();
    setup.courses[0].end_at(175);
    setup.courses[0].mass_start = "18:00".parse().ok();
    setup.take_file(file(&xml(&[("A", 32), ("B", 33)])));
    assert_eq!(Vec::from_iter(setup.courses.iter().map(Course::codes)), ["32 175", "33 175"]);
    assert_eq!(setup.courses[0].mass_start, "18:00".parse().ok());
    setup.take_file(file("A: 33 250"));
    assert_eq!(setup.courses[0].codes(), "33 250");
}

#[test]
fn classes_that_look_alike_or_have_no_course_are_reported_and_merged() {
    let mut race = race("A: 31 100\nB: 32 100");
    let entries = "name,card,class\nAnn,1,Men Elite\nBob,2,Men Elite (A)";
    assert_eq!(codes(&import(&mut race, entries).warnings), ["classes_without_course", "classes_look_alike"]);
    (1..=2).for_each(|card| _ = race.arrive(run_at(card, "19:00", 30)).unwrap());
    race.merge_classes("Men Elite (A)", "men elite").unwrap();
    race.choose_course("Men Elite", "A").unwrap();
    assert_eq!(import(&mut race, entries), Entered::default());
    let lists = |race: &Race| {
        Vec::from_iter(race.results().iter().map(|list| (list.title(Language::English), list.rows.len())))
    };
    assert_eq!(lists(&race), [("Men Elite (A)".into(), 2)]);
    race.undo_merge("Men Elite (A)").unwrap();
    assert_eq!(lists(&race).len(), 2);
}

#[test]
fn only_the_accepted_visit_counts() {
    let mut race = race("A: 31 32 31 33 31 100");
    race.arrive(read(7, "0@0 31@10 32@20 33@40 100@60 250@70")).unwrap();
    for (visits, missing) in
        [(vec![1], vec![2, 4]), (vec![2], vec![4]), (vec![3], vec![2]), (vec![2, 3], vec![])]
    {
        race.fix(0, |fix| fix.accepted_visits = visits.iter().map(|&nth| Visit(31, nth)).collect()).unwrap();
        let splits = race.run(0).unwrap().verdict.splits.iter();
        assert_eq!(Vec::from_iter(splits.filter(|split| split.is_missing).map(|split| split.index)), missing);
    }
}

#[test]
fn a_failed_control_is_pointed_out_and_accepted_from_a_time() {
    let mut race = race("A: 31 32 33 100");
    // Each run starts 10 minutes before it is read. The last punch at 32 is at 18:14.
    let arrive = |race: &mut Race, card, time, middle| {
        race.arrive(Read {
            at: Some(at(time)),
            ..read(card, &format!("0@0 31@120 {middle} 33@360 100@480 250@600"))
        })
        .unwrap();
    };
    for (card, time, middle) in [(1, "18:10", ""), (2, "18:20", "32@240"), (3, "18:30", ""), (4, "18:40", "")]
    {
        arrive(&mut race, card, time, middle);
    }
    assert_eq!(race.suspects(100), []);
    arrive(&mut race, 5, "18:50", "");
    assert_eq!(race.suspects(100), [Suspect { code: 32, since: at("18:14"), misses: 3 }]);
    for (until, accepted) in [(None, vec![2, 3, 4, 5]), (Some(at("18:35")), vec![2, 3, 4])] {
        race.set_up(|setup| {
            setup.units.entry(32).or_default().add_outage(Outage { from: at("18:14"), until })
        })
        .unwrap();
        let ok = race.runs().filter(|run| run.status() == Status::Ok);
        assert_eq!(Vec::from_iter(ok.map(|run| run.read.card.number)), accepted);
        assert_eq!(race.suspects(100), []);
    }
}

#[test]
fn a_start_on_the_other_side_of_midnight_is_not_overdue() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,start\nAda,7,00:05\nBen,8,23:55");
    race.start_card(7, at("23:45")).unwrap();
    race.start_card(8, at("00:02").tomorrow().unwrap()).unwrap();
    let minutes = |now| Vec::from_iter(race.forest(now).out.iter().map(|out| out.minutes));
    assert_eq!(minutes(at("23:50")), [-5, -15]);
    assert_eq!(minutes(at("00:35").tomorrow().unwrap()), [40, 30]);
}

#[test]
fn each_outage_counts_and_none_moves_a_complete_run_to_a_longer_course() {
    for (courses, expected) in [("", [true, false, true]), ("\nShort: 31 100", [false; 3])] {
        let mut race = race(&format!("Long: 31 32 100{courses}"));
        for (card, time) in [(1, "18:10"), (2, "18:40"), (3, "19:10")] {
            race.arrive(run_at(card, time, 10)).unwrap();
        }
        for (from, until) in [("18:00", Some(at("18:10"))), ("19:00", None)] {
            race.set_up(|setup| {
                setup.units.entry(32).or_default().add_outage(Outage { from: at(from), until })
            })
            .unwrap();
        }
        let stored = serde_json::to_string(&race.take_changes()).unwrap();
        let race = Race::replay(serde_json::from_str::<Vec<Change>>(&stored).unwrap()).unwrap();
        assert_eq!(
            Vec::from_iter(race.runs().map(|run| run.course == 0 && run.status() == Status::Ok)),
            expected
        );
    }
}
