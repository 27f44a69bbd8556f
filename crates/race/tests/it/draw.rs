//! The draw of start times.

use super::*;

fn draw(seed: u64) -> Draw {
    Draw {
        classes: Vec::new(),
        first: "10:00".parse().unwrap(),
        interval_seconds: 60,
        vacancies: 0,
        seed,
        replaces: true,
    }
}

#[test]
fn club_mates_follow_each_other_only_as_often_as_they_must() {
    let mut random = fastrand::Rng::with_seed(1);
    for seed in 0..200 {
        let clubs = Vec::from_iter((0..random.usize(1..14)).map(|_| random.usize(..4).min(2)));
        let mut race = race("A: 31 100");
        let rows = String::from_iter(
            clubs.iter().enumerate().map(|(nth, club)| format!("Runner {nth},Club {club}\n")),
        );
        import(&mut race, &format!("name,club\n{rows}"));
        let (drawn, list) = (race.draw(&draw(seed)).unwrap(), race.start_list());
        let together =
            list.windows(2).filter(|pair| pair[0].runner.unwrap().1.club == pair[1].runner.unwrap().1.club);
        // Each runner of another club can separate one pair of the largest club.
        let largest = (0..3).map(|club| clubs.iter().filter(|&&own| own == club).count()).max().unwrap();
        let least = (largest - 1).saturating_sub(clubs.len() - largest);
        assert_eq!(
            (together.count(), drawn.warnings.is_empty(), list.len()),
            (least, least == 0, clubs.len())
        );
    }
}

#[test]
fn a_late_entry_fills_a_vacant_place_and_a_class_that_has_started_stays() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,class\nAda,D21");
    race.draw(&Draw { vacancies: 2, ..draw(0) }).unwrap();
    let vacant = |race: &Race| {
        Vec::from_iter(
            race.start_list().iter().filter(|slot| slot.runner.is_none()).map(|slot| slot.time.time()),
        )
    };
    let before = vacant(&race);
    race.enter(
        None,
        Runner { name: "Bea".into(), class: "d21".into(), start: Some(before[0]), ..Runner::default() },
    )
    .unwrap();
    assert_eq!(vacant(&race), [before[1]]);
    race.set_presence(0, Presence::Started(at("10:00"))).unwrap();
    let later = Draw { first: "11:00".parse().unwrap(), ..draw(0) };
    assert_eq!(race.draw(&later).unwrap_err().message.code(), "draw_after_start");
}

#[test]
fn the_old_file_does_not_undo_the_draw_but_a_new_time_counts() {
    let mut race = race("A: 31 100");
    import(&mut race, "name,start\nAda,09:00");
    race.draw(&draw(0)).unwrap();
    for (start, expected, warnings) in
        [("09:00", "10:00", &["drawn_starts_kept"][..]), ("11:00", "11:00", &[])]
    {
        assert_eq!(codes(&import(&mut race, &format!("name,start\nAda,{start}")).warnings), warnings);
        assert_eq!(race.runner(0).unwrap().start, expected.parse().ok());
    }
}
