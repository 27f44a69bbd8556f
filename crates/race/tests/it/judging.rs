use crate::*;

fn judge(courses: &str, slots: &str, overrides: RunOverrides<'_>) -> (String, Verdict) {
    let courses = file(courses).courses;
    let (course, verdict) = best_fit(courses.iter().enumerate(), &read(1, slots), overrides).unwrap();
    (courses[course].name.clone(), verdict)
}

#[test]
fn punches_come_to_a_time_and_to_what_is_missing() {
    for (course, slots, missing, seconds) in [
        ("A: 31 32 100", "0@0 31@60 77@70 32@120 100@150 250@200", &[][..], Some(150)),
        ("A: 31 32 33 100", "0@0 31@60 33@120 100@150 250@200", &[32], Some(150)),
        // Punching 34 too early must not cost the three that follow.
        ("A: 34 31 32 33 100", "0@0 31@60 32@70 33@80 34@90 100@150", &[34], Some(150)),
        ("A: 31 32 100", "0@0 32@50 31@60 32@120 100@150", &[], Some(150)),
        ("A: 31 32 31 100", "0@0 31@60 32@120 100@150", &[31], Some(150)),
        ("A: 31 32 100", "0@0 31@60 32@120 250@200", &[100], None),
        ("A: 31 32 100", "0@0 31@60 100@90 32@120 250@200", &[32], Some(90)),
        ("A: 31 32 100", "0@0 31@60 100@90 32@120 100@150 100@155", &[], Some(150)),
        ("A: 31 32 250", "0@0 31@60 32@120 250@200 254@0", &[], Some(200)),
        ("A: 31/131 32 100/101", "0@0 131@60 32@120 101@150", &[], Some(150)),
        ("A: 31 (32) 33 100", "0@0 31@60 33@120 100@150", &[], Some(150)),
        ("A: (32) 31 32 100", "0@0 31@60 32@120 100@150", &[], Some(150)),
        ("A [free]: 31 32 33 100", "0@0 33@60 31@70 32@120 100@150", &[], Some(150)),
        ("A [free]: 31 32 33 100", "0@0 33@60 33@70 32@120 100@150", &[31], Some(150)),
        ("A: 30 *31 *32 33 100", "0@0 30@9 32@60 31@70 33@120 100@150", &[], Some(150)),
        ("A: 30 *31 *32 33 100", "0@0 32@5 30@9 31@70 33@120 100@150", &[32], Some(150)),
        // The old run has 32, which does not help the new one.
        ("A: 31 32 100", "0@0 31@60 32@120 100@150 250@200 31@0 100@90 250@99", &[32], None),
        // Read at 19:00:00, 50 s after the finish.
        ("A [start 18:30]: 31 100", "0@0 31@900 100@2000 250@2050", &[], Some(1750)),
        ("A [start 18:30]: 31 100", "0@0 31@5 250@9 31@0 100@1000 250@1050", &[], Some(1750)),
        ("A [start 09:00]: 31 100", "0@0 31@900 100@2000 250@2050", &[], None),
    ] {
        let verdict = judge(course, slots, RunOverrides::default()).1;
        assert_eq!(
            (&*Vec::from_iter(verdict.missing()), verdict.seconds),
            (missing, seconds),
            "{course}; {slots}"
        );
    }
}

#[test]
fn a_start_list_goes_before_a_mass_start() {
    let overrides = RunOverrides { start: "18:32".parse().ok(), ..RunOverrides::default() };
    let verdict = judge("A [start 18:30]: 31 100", "0@0 31@900 100@2000 250@2050", overrides).1;
    assert_eq!(
        (verdict.seconds, verdict.splits[0].seconds, verdict.started),
        (Some(1630), Some(530), Some(at("18:32")))
    );
}

#[test]
fn a_start_long_before_the_zeroing_is_flagged() {
    let verdict = judge("A [start 17:00]: 31 100", "0@0 31@60 100@240 250@260", RunOverrides::default()).1;
    assert_eq!((verdict.seconds, verdict.flags), (Some(7180), vec![Flag::LateStart]));
}

#[test]
fn a_score_counts_each_control_once_and_each_minute_that_is_begun() {
    let course = "S [limit 10min, penalty 4]: 31=10 32=20 33 (34=50) 100";
    for (finish, points) in [(600, 31), (601, 27), (660, 27), (661, 23), (6000, 0)] {
        let slots = format!("0@0 32@60 31@70 32@80 33@90 34@95 77@99 100@{finish}");
        assert_eq!(judge(course, &slots, RunOverrides::default()).1.points, Some(points));
    }
    assert_eq!(
        judge(course, "0@0 31@70 100@99", RunOverrides { accepted: &[32], ..RunOverrides::default() })
            .1
            .points,
        Some(30)
    );
}

#[test]
fn the_course_that_fits_best_is_taken() {
    let courses =
        "Long: 31 32 33 34 35 36 37 100\nShort: 31 34 37 100\nScore [score]: 31 32 33 34 35 36 37 100";
    for (codes, expected) in [
        ("31 34 37", "Short"),
        ("31 32 34 35 36 37", "Long"),
        ("31 32 33 34 35 36 37", "Long"),
        ("37 33 31 35", "Score"),
    ] {
        let slots: String = codes.split(' ').zip(1..).map(|(code, nth)| format!("{code}@{nth} ")).collect();
        assert_eq!(
            judge(courses, &format!("0@0 {slots} 100@99"), RunOverrides::default()).0,
            expected,
            "{codes}"
        );
    }
    let ordered = courses.rsplit_once('\n').unwrap().0;
    assert_eq!(judge(ordered, "0@0 31@1 32@2 33@3 34@4 36@6 37@7 100@9", RunOverrides::default()).0, "Long");
    assert_eq!(judge(ordered, "0@0 31@1 32@2 250@9", RunOverrides::default()).0, "Long", "one who gave up");
}

#[test]
fn odd_cards_and_weak_units_are_flagged() {
    for (slots, flags, weak) in [
        ("0@0 31@60 99@60 100@90 250@99", &[][..], &[31][..]),
        ("0@0 250@3 31@60 100@90 250@99", &[], &[]),
        ("0@0 250@3 31@0 100@90 250@99", &[Flag::NotZeroed], &[]),
        ("31@0 100@90 250@99", &[Flag::NotZeroed], &[]),
        ("0@0 31@60 100@90 250@99 250@3", &[Flag::EarlierRun], &[]),
        ("0@0 31@60 100@90 250@3", &[Flag::EarlierRun], &[]),
    ] {
        let verdict = judge("A: 31 100", slots, RunOverrides::default()).1;
        assert_eq!((&*verdict.flags, &*verdict.low_batteries, verdict.is_complete()), (flags, weak, true));
    }
}

/// The textbook's longest common subsequence.
fn most_in_order(controls: &[u8], punches: &[u8]) -> usize {
    match (controls, punches) {
        ([], _) | (_, []) => 0,
        ([a, controls @ ..], [b, punches @ ..]) if a == b => 1 + most_in_order(controls, punches),
        _ => most_in_order(&controls[1..], punches).max(most_in_order(controls, &punches[1..])),
    }
}

#[test]
fn no_more_controls_are_called_missing_than_must_be() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..3000 {
        let [controls, punches] =
            [(); 2].map(|()| Vec::from_iter((0..random.usize(..9)).map(|_| random.u8(31..36))));
        let course: String = controls.iter().map(|code| format!("{code} ")).collect();
        let slots: String = punches.iter().zip(1..).map(|(code, nth)| format!("{code}@{nth} ")).collect();
        let verdict =
            judge(&format!("A: {course} 100"), &format!("0@0 {slots} 100@99"), RunOverrides::default()).1;
        assert_eq!(
            verdict.missing().count(),
            controls.len() - most_in_order(&controls, &punches),
            "{course}; {slots}"
        );
        assert!(verdict.splits.iter().filter_map(|split| split.seconds).is_sorted_by(|a, b| a < b));
    }
}

#[test]
fn any_card_is_judged_ranked_and_exported() {
    let mut race =
        race("A: 31 (32) *33 *34 100\nB [limit 1min, penalty 9]: 31=5 33 250\nC [start 18:00]: 100");
    let mut random = fastrand::Rng::with_seed(8);
    for card in 0..1500 {
        let slot = |_| {
            format!(
                "{}@{} ",
                random.choice([0, 31, 32, 33, 34, 99, 100, 250, 254, 255]).unwrap(),
                random.u16(..)
            )
        };
        let slots: String = (0..card % 51).map(slot).collect();
        race.arrive(read(card % 400, &slots)).unwrap();
    }
    let rows: usize = race.results().iter().map(|list| list.rows.len()).sum();
    assert_eq!((race.reads(), export::csv(&race).lines().count()), (1500, rows + 1));
    assert_eq!(export::iof(&race, at("20:00")).matches("<PersonResult>").count(), rows);
}
