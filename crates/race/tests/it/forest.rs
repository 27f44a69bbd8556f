//! Nobody is shown as back who is out, and nobody as out who has finished.

use crate::*;
use badgewire_messages::Language;

const COURSE: &str = "A: 31 100";

fn start(card: u32, time: &str) -> Read {
    Read { at: Some(at(time)), ..read(card, "0@0 250@3") }
}

fn finish(card: u32, time: &str) -> Read {
    Read { at: Some(at(time)), ..read(card, &format!("0@0 31@5 100@{} 250@9999", time.replace(':', ""))) }
}

/// As MTR 1 sends it.
fn stamped(package: u32, read: Read) -> Read {
    Read { stamp: Some(Stamp { mtr: 1, package, time: read.at }), ..read }
}

fn out(race: &Race) -> Vec<String> {
    race.forest(at("21:00")).out.iter().map(|out| out.runner.label(Language::English)).collect()
}

fn is_all_back(race: &Race) -> bool {
    race.forest(at("21:00")).is_all_back()
}

#[test]
fn a_start_that_is_fetched_after_its_run_sends_nobody_out_again() {
    let mut race = race(COURSE);
    import(&mut race, "name,card\nEntered,1\nRegistered,2\nGave up,4");
    race.start_card(2, at("18:00")).unwrap();
    race.mark(at("19:00"), |race| race.set_presence(2, Presence::Back)).unwrap();
    (1..=3).for_each(|card| _ = race.arrive(finish(card, "19:00")).unwrap());
    (1..=4).for_each(|card| _ = race.recover(start(card, "18:00")).unwrap());
    assert!(is_all_back(&race), "{:?}", out(&race));
    // These were zeroed afterwards, for other runners.
    _ = [1, 4].map(|card| race.recover(start(card, "19:30")).unwrap());
    assert_eq!(out(&race), ["Card 1", "Card 4"]);
}

#[test]
fn packages_tell_the_order_of_two_reads_when_a_log_has_the_wrong_time() {
    let mut race = race(COURSE);
    let run = stamped(2, finish(7, "20:00"));
    race.recover(Read { at: Some(at("18:00")), ..run }).unwrap();
    race.recover(stamped(1, start(7, "19:00"))).unwrap();
    assert!(is_all_back(&race), "{:?}", out(&race));
}

#[test]
fn a_run_that_is_fetched_late_does_not_bring_back_the_next_borrower() {
    let mut race = race(COURSE);
    race.arrive(start(7, "19:30")).unwrap();
    race.recover(finish(7, "19:00")).unwrap();
    assert_eq!(out(&race), ["Card 7"]);
}

#[test]
fn a_void_run_leaves_its_runner_back_and_the_card_free_for_the_next() {
    let mut race = race(COURSE);
    race.start_named("Ada", Some(7), at("18:00")).unwrap();
    race.arrive(finish(7, "19:00")).unwrap();
    race.fix(0, |fix| fix.is_void = true).unwrap();
    assert!(is_all_back(&race));
    assert!(race.results().is_empty());
    race.arrive(start(7, "19:30")).unwrap();
    import(&mut race, "name,card,club\nAda,7,X");
    assert_eq!(out(&race), ["Card 7"]);
}

#[test]
fn an_erased_or_swapped_mtr_is_a_doubt_and_a_jump_in_its_packages_is_no_gap() {
    let mut race = race(COURSE);
    let status =
        |race: &mut Race, mtr, newest| race.edit_reader(|reader| reader.note_status(0, mtr, newest)).unwrap();
    assert!(!status(&mut race, 1, 0));
    race.arrive(stamped(1, start(7, "18:00"))).unwrap();
    race.arrive(stamped(128_001, finish(7, "19:00"))).unwrap();
    assert!(status(&mut race, 1, 128_001));
    assert_eq!(race.note_fetch(1, 1, 128_001, None).unwrap(), None);
    assert!(!status(&mut race, 1, 128_001));
    assert!(is_all_back(&race));
    let mut swapped = race.clone();
    status(&mut swapped, 2, 0);
    assert_eq!(swapped.doubts(), [Doubt::Unchecked(1)]);
    status(&mut race, 1, 0);
    assert_eq!(race.doubts(), [Doubt::Erased(1)]);
    assert!(!is_all_back(&race));
    assert!(export::iof(&race, at("23:59")).contains("Snapshot"));
}

#[test]
fn a_dismissed_doubt_counts_again_when_it_comes_back() {
    let mut race = race(COURSE);
    race.edit_reader(|reader| reader.disconnect(0)).unwrap();
    race.edit_reader(|reader| reader.dismissed.push(Doubt::Disconnected)).unwrap();
    assert_eq!(race.doubts(), []);
    race.edit_reader(|reader| reader.connect_without_mtr(0)).unwrap();
    race.edit_reader(|reader| reader.disconnect(0)).unwrap();
    assert_eq!(race.doubts(), [Doubt::Disconnected]);
}

#[test]
fn undoing_a_mark_restores_the_start_and_keeps_what_has_happened_since() {
    let mut race = race(COURSE);
    import(&mut race, "name,card\nAda,7\nBen,8");
    race.mark(at("18:00"), |race| race.start_named("Ada", Some(9), at("18:00"))).unwrap();
    race.mark(at("18:01"), |race| race.start_card(8, at("18:01"))).unwrap();
    race.mark(at("19:00"), |race| race.set_presence(0, Presence::Back)).unwrap();
    race.arrive(finish(8, "19:00")).unwrap();
    let mut race = Race::replay(race.take_changes()).unwrap();
    assert!(race.marks().map(|mark| mark.0).eq([2]));
    assert!(race.undo(0).is_err());
    assert!(race.undo(1).is_err());
    race.undo(2).unwrap();
    assert_eq!(race.runner(0).unwrap().presence, Presence::Started(at("18:00")));
    race.undo(0).unwrap();
    let ada = race.runner(0).unwrap();
    assert_eq!((ada.presence, ada.card), (Presence::Entered, Some(7)));
}

#[test]
fn a_name_that_is_blank_a_number_or_that_of_two_runners_is_refused() {
    let mut race = race(COURSE);
    import(&mut race, "name,club,card\nOla,X,1\nOla,Y,2");
    race.arrive(finish(7, "19:00")).unwrap();
    for (name, cause) in [
        ("\u{200B} \u{3164}", "type the runner's name"),
        ("204 622", "a card's number"),
        ("Card 7", "a card's number"),
        ("ola", "more than one runner"),
    ] {
        for error in
            [race.name(0, name, "").unwrap_err(), race.start_named(name, None, at("18:00")).unwrap_err()]
        {
            assert!(error.message.english().contains(cause), "{error}");
        }
    }
    assert!(race.enter(None, Runner { name: "\u{2800}".into(), ..Runner::default() }).is_err());
    assert!(race.set_up(|setup| setup.name = "\u{200B}".into()).is_err());
    assert!(race.start_card(200, at("18:00")).is_err());
    assert_eq!(
        (race.name(0, "Ola", "Y").unwrap(), race.start_named("Ola", Some(1), at("18:00")).unwrap()),
        (1, 0)
    );
}

#[test]
fn namesakes_keep_their_own_cards_when_a_file_comes_in_another_order() {
    let mut race = race(COURSE);
    import(&mut race, "name,card,id\nOla,1,\nOla,2,\nKari,3,a");
    assert_eq!(import(&mut race, "name,card\nOla,2\nOla,1").changed, 0);
    assert_eq!(import(&mut race, "name,card,id\nKari,4,b").added, 1);
}

#[test]
fn a_full_event_can_share_one_card_and_an_endless_course_is_refused() {
    let rows: String = (0..MAX_RUNNERS).map(|nth| format!("Runner {nth},7\n")).collect();
    assert_eq!(import(&mut race(COURSE), &format!("name,card\n{rows}")).added, MAX_RUNNERS);
    // The wrong word at its end is never reached.
    let error = CourseFile::parse(format!("A: {}x", "31 ".repeat(1 << 20)).as_bytes(), None).unwrap_err();
    assert!(error.details[0].english().contains("more than 200 controls"), "{:?}", error.details);
}

#[test]
fn the_label_of_a_card_is_refused_as_a_name_in_every_language() {
    let mut race = race(COURSE);
    for &language in Language::FINISH {
        let label = card_label(204_622).translate(language).to_uppercase();
        assert_eq!(race.start_named(&label, None, at("18:00")).unwrap_err().code(), "name_is_card_number");
    }
    race.start_named("Patrol 12", None, at("18:00")).unwrap();
}

#[test]
fn two_mtrs_with_one_serial_number_lose_no_read() {
    let mut race = race(COURSE);
    for (index, card) in [(0, 7), (1, 8), (1, 8)] {
        race.arrive_at(index, stamped(1, finish(card, "19:00"))).unwrap();
    }
    assert_eq!((race.reads(), race.cards()), (2, 2));
}
