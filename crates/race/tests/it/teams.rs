//! Forks, and the teams of a relay.

use super::*;
use badgewire_messages::Language;

const FORKS: &str = "A: 31 32 34 100\nB: 31 33 34 100";

fn lists(race: &Race) -> Vec<String> {
    race.results()
        .iter()
        .map(|list| format!("{}: {}", list.title(Language::English), list.rows.len()))
        .collect()
}

fn run_both_forks(race: &mut Race) {
    race.arrive(read(1, "0@0 31@60 32@100 34@200 100@300 250@310")).unwrap();
    race.arrive(read(2, "0@0 31@70 33@120 34@210 100@290 250@300")).unwrap();
}

fn teams(race: &Race) -> Vec<(Status, Option<u32>)> {
    race.team_results()[0]
        .teams
        .iter()
        .map(|team| (team.last().standing.status, team.last().standing.seconds))
        .collect()
}

#[test]
fn the_forks_of_a_class_are_ranked_together_and_share_their_common_legs() {
    let mut race = race(FORKS);
    import(&mut race, "name,card,class,course\nAda,1,D21,A\nBea,2,D21,B");
    run_both_forks(&mut race);
    assert_eq!(lists(&race), ["D21: 2"]);
    let ada = race.run(0).unwrap();
    let list = race.list_of(ada);
    assert_eq!(list.row_of(ada).unwrap().place, Some(2));
    // Only Ada ran to and from control 32. She took 100 s from the last control, and Bea took 80 s.
    assert_eq!(Vec::from_iter(list.legs().of(ada).iter().map(|leg| leg.place.unwrap())), [1, 1, 1, 2]);
    race.set_forked("D21", false).unwrap();
    assert_eq!(lists(&race), ["D21 (A): 1", "D21 (B): 1"]);
}

#[test]
fn courses_that_only_fit_best_are_joined_by_their_family_alone() {
    for (courses, expected) in [(FORKS.into(), 2), (FORKS.replace(':', " [fork Long one]:"), 1)] {
        let mut race = race(&courses);
        import(&mut race, "name,card,class\nAda,1,D21\nBea,2,D21");
        run_both_forks(&mut race);
        assert_eq!(lists(&race).len(), expected);
    }
}

#[test]
fn an_event_of_an_earlier_release_keeps_its_courses_apart() {
    let mut race = race(FORKS);
    import(&mut race, "name,card,class,course\nAda,1,D21,A\nBea,2,D21,B");
    run_both_forks(&mut race);
    let stored = serde_json::to_string(&race.take_changes()).unwrap().replace(",\"joins_forks\":true", "");
    assert_eq!(lists(&Race::replay(serde_json::from_str::<Vec<Change>>(&stored).unwrap()).unwrap()).len(), 2);
}

#[test]
fn without_a_mass_start_a_team_has_the_sum_of_its_legs_even_on_one_card() {
    let mut race = race("A: 31 100");
    let entered = import(&mut race, "name,card,team,leg\nBea,1,Tind,2\nAda,1,Tind,1\nCleo,2,Myra,1");
    assert_eq!(codes(&entered.warnings), ["teams_lack_runners"]);
    race.arrive(run_at(1, "18:30", 20)).unwrap();
    assert_eq!(teams(&race), [(Status::Running, None); 2]);
    race.arrive(run_at(2, "18:31", 21)).unwrap();
    race.arrive(run_at(1, "19:30", 30)).unwrap();
    assert_eq!(owners(&race), ["Ada", "Cleo", "Bea"]);
    assert_eq!(teams(&race), [(Status::Ok, Some(1190 + 1790)), (Status::NotFinished, None)]);
    race.fix(0, |fix| fix.is_disqualified = true).unwrap();
    assert_eq!(teams(&race)[0].0, Status::Disqualified);
}

#[test]
fn changeovers_and_a_restart_work_across_midnight_with_the_mass_start_of_a_course() {
    let mut race = race("A [start 23:30]: 31 100");
    import(&mut race, "name,card,team,leg\nAda,1,Tind,1\nBea,2,Tind,2\nCleo,3,Myra,1\nDina,4,Myra,2");
    race.set_relay("", Relay { restarts: [(2, "00:10".parse().unwrap())].into(), ..Relay::default() })
        .unwrap();
    // Each run ends 10 s before its read, and each card is zeroed at its runner's start.
    for (card, time, minutes) in [(1, "23:50", 20), (2, "00:15", 25), (4, "00:30", 20), (3, "00:40", 70)] {
        race.arrive(run_at(card, time, minutes)).unwrap();
    }
    assert_eq!(teams(&race), [(Status::Ok, Some(2690)), (Status::Ok, Some(4190 + 1190))]);
}

#[test]
fn a_runner_is_replaced_by_a_new_file_or_after_the_run() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,team,leg\nAda,1,Tind,1\nBea,2,Tind,2");
    let entries = "name,card,team,leg\nAda,1,Tind,1\nCleo,3,Tind,2";
    assert_eq!(codes(&import(&mut race, entries).warnings), ["leg_given_away"]);
    race.arrive(run_at(1, "18:30", 20)).unwrap();
    race.arrive(run_at(3, "19:00", 20)).unwrap();
    race.name(0, "Dina", "").unwrap();
    import(&mut race, entries);
    assert_eq!((owners(&race), teams(&race)), (vec!["Dina", "Cleo"], vec![(Status::Ok, Some(2380))]));
    assert_eq!(lists(&race), ["Leg 1: 1", "Leg 2: 1"]);
    race.name(0, "Ada", "").unwrap();
    assert_eq!((owners(&race), teams(&race)), (vec!["Ada", "Cleo"], vec![(Status::Ok, Some(2380))]));
}

#[test]
fn a_reserve_who_was_named_at_the_finish_brings_their_run_to_the_team() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,team,leg\nAda,1,Tind,1");
    race.arrive(run_at(9, "18:30", 20)).unwrap();
    race.name(0, "Bea", "").unwrap();
    race.replace_runner("", "tind", 1, "Bea", None).unwrap();
    assert_eq!((lists(&race), teams(&race)), (vec!["Leg 1: 1".into()], vec![(Status::Ok, Some(1190))]));
}

#[test]
fn teams_are_read_from_each_kind_of_file() {
    let read = |text: &str| {
        let entries = Entries::parse(text.as_bytes(), &jiff::tz::TimeZone::UTC, None).unwrap();
        let line = |runner: &Runner| {
            format!("{}|{}|{}|{}|{:?}", runner.name, runner.club, runner.class, runner.team, runner.leg)
        };
        Vec::from_iter(entries.runners.iter().map(line))
    };
    let team = "<TeamEntry><Name>Tind</Name><Organisation><Name>IL Tind</Name></Organisation>
        <TeamEntryPerson><Leg>1</Leg></TeamEntryPerson>
        <TeamEntryPerson><Person><Name><Family>Berg</Family></Name></Person><Leg>2</Leg></TeamEntryPerson>
        <Class><Name>D21</Name></Class></TeamEntry>";
    assert_eq!(
        read(&format!("<EntryList>{team}{team}</EntryList>")),
        ["Berg|IL Tind|D21|Tind|Some(2)", "Berg|IL Tind|D21|Tind (2)|Some(2)"]
    );
    let version_2 = "<StartList><ClassStart><ClassShortName>H17</ClassShortName><TeamStart><TeamName>Myra 2</TeamName>
        <PersonStart><Person><PersonName><Family>Lie</Family></PersonName></Person></PersonStart></TeamStart></ClassStart></StartList>";
    assert_eq!(read(version_2), ["Lie||H17|Myra 2|Some(1)"]);
    assert_eq!(
        read("navn;klubb;lag;etappe\nAda;Tind;Tind 1;3\nBea;Tind;Tind 1;"),
        ["Ada|Tind||Tind 1|Some(3)", "Bea|Tind|||None"]
    );
    assert_eq!(read("name,team\nAda,Tind"), ["Ada|Tind|||None"]);
}

#[test]
fn forks_with_one_name_in_two_families_are_kept_apart() {
    let course = |family| {
        format!(
            "<Course><Name>A</Name><CourseFamily>{family}</CourseFamily><CourseControl><Control>31</Control></CourseControl></Course>"
        )
    };
    let assignment = "<PersonCourseAssignment><PersonName>Ada</PersonName><CourseName>A</CourseName>
        <CourseFamily>Short</CourseFamily></PersonCourseAssignment>";
    let mut race =
        race(&format!("<CourseData>{}{assignment}</CourseData>", ["Long", "Short"].map(course).concat()));
    import(&mut race, "name,card\nAda,1");
    race.arrive(run_at(1, "19:00", 20)).unwrap();
    assert_eq!(race.courses()[race.run(0).unwrap().course].name, "Short A");
}

fn legs(race: &Race) -> Vec<String> {
    race.runners()
        .map(|(_, runner)| format!("{} {}{}", runner.name, runner.leg.unwrap_or(0), runner.course))
        .collect()
}

#[test]
fn an_assignment_follows_the_class_and_outlasts_a_corrected_name() {
    let course = |name| {
        format!("<Course><Name>{name}</Name><CourseControl><Control>31</Control></CourseControl></Course>")
    };
    let assignment = |(who, class, course)| {
        format!(
            "<PersonCourseAssignment>{who}<ClassName>{class}</ClassName><CourseName>{course}</CourseName></PersonCourseAssignment>"
        )
    };
    let (one, two) = ("<BibNumber>1</BibNumber>", "<BibNumber>2</BibNumber>");
    let all =
        [(one, "D", "A"), (one, "H", "B"), (two, "D", "B"), ("<PersonName>Bo Dal</PersonName>", "H", "A")];
    let mut race = race(&format!(
        "<CourseData>{}{}</CourseData>",
        ["A", "B"].map(course).concat(),
        all.map(assignment).concat()
    ));
    import(&mut race, "name,class,bib,card\nBo Dal,H,,7\nAda,D,1,\nBen,H,1,\nCi,X,1,\nDag,H,2,\nEva,X,2,");
    let courses = |race: &Race| {
        Vec::from_iter(race.runners().map(|(_, runner)| race.assigned_course(runner))).join(",")
    };
    assert_eq!(courses(&race), "A,A,B,,,B");
    race.put_runner(Some(0), Runner { name: "Bo Dahl".into(), ..race.runner(0).unwrap().clone() }).unwrap();
    assert_eq!(courses(&race), "A,A,B,,,B");
    import(&mut race, "name,card\nBo Dahl,7");
    assert_eq!(courses(&race), "A,A,B,,,B");
}

#[test]
fn a_non_starter_without_a_fork_has_the_controls_of_the_first() {
    let mut race = race(&FORKS.replace(':', " [fork L]:"));
    import(&mut race, "name,class\nAda,L");
    race.set_presence(0, Presence::NotStarted).unwrap();
    assert_eq!(export::iof(&race, at("20:00")).matches("<SplitTime status=\"Missing\">").count(), 3);
}

#[test]
fn the_replacement_of_a_non_starter_gets_their_run() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,team,leg\nAda,1,Tind,1");
    race.set_presence(0, Presence::NotStarted).unwrap();
    race.replace_runner("", "Tind", 1, "Bea", Some(9)).unwrap();
    race.arrive(run_at(9, "19:00", 20)).unwrap();
    assert_eq!((owners(&race), teams(&race)), (vec!["Bea"], vec![(Status::Ok, Some(1190))]));
}

#[test]
fn a_shared_card_skips_a_leg_that_started_long_before_it_was_zeroed() {
    for (cards, expected) in [(&[2, 1][..], &["Bea", "Cleo"][..]), (&[1], &["?"])] {
        let mut race = race("A [start 18:00]: 31 100");
        import(&mut race, "name,card,team,leg\nAda,1,Tind,1\nBea,2,Tind,2\nCleo,1,Tind,3");
        for &card in cards {
            race.arrive(run_at(card, if card == 2 { "18:40" } else { "19:00" }, 20)).unwrap();
        }
        assert_eq!(owners(&race), expected);
    }
}

#[test]
fn team_mates_swap_legs_and_keep_their_runs() {
    let mut race = race("A: 31 100\nB: 32 100");
    let entries = "name,card,team,leg,course\nAda,1,Tind,1,A\nBea,2,Tind,2,B";
    import(&mut race, entries);
    race.arrive(run_at(2, "19:00", 20)).unwrap();
    for _ in 0..2 {
        race.replace_runner("", "Tind", 1, "Bea", None).unwrap();
        import(&mut race, entries);
        assert_eq!(legs(&race), ["Ada 2B", "Bea 1A"]);
        assert_eq!((owners(&race), race.run(0).unwrap().status()), (vec!["Bea"], Status::Ok));
    }
}

#[test]
fn a_new_file_makes_a_runner_a_reserve() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,team,leg\nAda,1,Tind,\nBea,2,Tind,1");
    assert_eq!(import(&mut race, "name,card,team,leg\nAda,1,Tind,1\nBea,2,Tind,").warnings, []);
    assert_eq!(legs(&race), ["Ada 1", "Bea 0"]);
}

#[test]
fn a_team_without_a_first_leg_is_not_waited_for() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,card,team,leg\nAda,1,Tind,2");
    assert_eq!(teams(&race), [(Status::NotStarted, None)]);
    race.arrive(run_at(1, "19:00", 20)).unwrap();
    assert_eq!(teams(&race), [(Status::NotFinished, None)]);
}
