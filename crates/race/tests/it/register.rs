//! One register through several events.

use crate::*;

/// Makes an edit as the finish does, and lets the register learn from it.
fn edit<T>(race: &mut Race, work: impl FnOnce(&mut Race) -> badgewire_messages::Result<T>) {
    let before = race.clone();
    work(race).unwrap();
    race.teach_register(&before).unwrap();
    race.take_changes();
}

fn next_week(last: &Race) -> Race {
    let mut race = race("A: 31 100\nB: 32 100");
    race.register = last.register.clone();
    race
}

fn members(register: &Register) -> Vec<String> {
    register.members().map(|(_, member)| format!("{} {:?}", member.name, member.cards)).collect()
}

fn missing(race: &Race) -> Vec<String> {
    race.register.lent().filter_map(|(card, loan)| Some(format!("{card} {}", loan?.name))).collect()
}

fn change(race: &mut Race, number: usize, change: impl FnOnce(&mut Runner)) {
    let mut runner = race.runner(number).unwrap().clone();
    change(&mut runner);
    edit(race, |race| race.put_runner(Some(number), runner));
}

fn with_members(text: &str) -> Race {
    let mut race = Race::default();
    race.register.import(Entries::parse_without_starts(text.as_bytes()).unwrap()).unwrap();
    next_week(&race)
}

#[test]
fn a_runner_keeps_one_number_through_corrections_and_a_lent_card() {
    let mut first = with_members("name,card,lent\n,9,yes");
    for (run, (card, name)) in [(7, "Maren Hlot"), (9, "Per Moe")].into_iter().enumerate() {
        edit(&mut first, |race| race.arrive(run_at(card, "19:00", 30)));
        edit(&mut first, |race| race.name(run, name, "Tind"));
    }
    edit(&mut first, |race| race.name(0, "Maren Holt", ""));
    assert_eq!(members(&first.register), ["Maren Holt [7]", "Per Moe []"]);

    let mut second = next_week(&first);
    [7, 9].into_iter().for_each(|card| edit(&mut second, |race| race.arrive(run_at(card, "19:00", 30))));
    assert_eq!(owners(&second), ["Maren Holt", "?"]);
    edit(&mut second, |race| race.name(1, "per moe", ""));
    let who = |race: &Race| {
        Vec::from_iter(race.runners().map(|(_, runner)| (runner.member.unwrap(), runner.club.clone())))
    };
    assert_eq!(who(&second), who(&first));
}

#[test]
fn a_card_that_a_friend_has_used_stays_its_owners() {
    let mut first = with_members("name,card\nAnn Berg,7");
    edit(&mut first, |race| race.arrive(run_at(7, "19:00", 30)));
    edit(&mut first, |race| race.name(0, "Siri Dahl", ""));
    assert_eq!(
        (first.runners().count(), members(&first.register)),
        (1, vec!["Ann Berg [7]".into(), "Siri Dahl []".into()])
    );
    let mut second = next_week(&first);
    edit(&mut second, |race| race.arrive(run_at(7, "19:00", 30)));
    assert_eq!(owners(&second), ["Ann Berg"]);
}

#[test]
fn a_remembered_class_never_makes_a_mispunch() {
    let mut race = with_members("name,card,class\nAda,1,A\nBen,2,B");
    edit(&mut race, |race| race.arrive(read(2, "0@0 250@3")));
    (1..=2).for_each(|card| edit(&mut race, |race| race.arrive(run_at(card, "19:30", 30))));
    let runs = race.runs().map(|run| (&*race.runner_of(run).unwrap().class, run.status()));
    assert_eq!(
        (owners(&race), Vec::from_iter(runs)),
        (vec!["Ada", "Ben"], vec![("A", Status::Ok), ("", Status::Ok)])
    );
}

#[test]
fn a_lent_card_is_missing_until_it_is_read() {
    let mut first = race("A: 31 100");
    edit(&mut first, |race| Ok(import(race, "name,card\nAda,1\nBen,2\nCleo,3")));
    edit(&mut first, |race| race.lend(&card_list("1 - 4")?));
    edit(&mut first, |race| race.arrive(run_at(1, "19:00", 30)));
    edit(&mut first, |race| race.set_presence(2, Presence::NotStarted));
    assert_eq!(members(&first.register), ["Ada []", "Ben []", "Cleo []"]);
    let mut second = next_week(&first);
    assert_eq!(missing(&second), ["2 Ben"]);
    edit(&mut second, |race| race.arrive(run_at(2, "19:00", 30)));
    assert_eq!(missing(&second), [""; 0]);
    assert!(card_list("1-4000000000").is_err());
}

#[test]
fn a_competitor_list_comes_back_whole_from_the_export() {
    let competitor = |cards: &str| {
        let cards =
            String::from_iter(cards.split(' ').map(|card| format!("<ControlCard>{card}</ControlCard>")));
        format!(
            "<Competitor><Person><Name><Family>Berg</Family><Given>Ola</Given></Name></Person>{cards}</Competitor>"
        )
    };
    let mut race =
        with_members(&format!("<CompetitorList>{}{}</CompetitorList>", competitor("1 2 3"), competitor("4")));
    race.lend(&[9]).unwrap();
    let (text, copy) = (race.register.csv(), with_members(&race.register.csv()));
    assert_eq!(members(&copy.register), ["Ola Berg [1, 2, 3]", "Ola Berg [4]"]);
    assert_eq!(copy.register.csv(), text);
    assert_eq!(
        race.register.import(Entries::parse_without_starts(text.as_bytes()).unwrap()).unwrap(),
        Entered::default()
    );
}

#[test]
fn only_a_yes_takes_a_card_from_its_member() {
    let mut race = with_members("name,card\nAnn,1\nBo,2\nCi,3\nDi,4\nEd,5\nFay,6");
    let entered = import(
        &mut race,
        "name;card;Rented\nAnn;1;N\nBo;2;FALSKT\nCi;3;USANN\nDi;4;EPÄTOSI\nEd;5;later\nFay;6;SANT",
    );
    assert_eq!(codes(&entered.warnings), ["lent_is_unclear", "cards_taken_from_members"]);
    assert_eq!(members(&race.register), ["Ann [1]", "Bo [2]", "Ci [3]", "Di [4]", "Ed [5]", "Fay []"]);
}

#[test]
fn a_borrowed_card_erases_no_card_and_a_mistyped_one_is_taken_back() {
    let mut race = with_members("name,card\nAnn,1\nBo,2");
    edit(&mut race, |race| Ok(import(race, "name,card\nAnn,1")));
    for (card, expected) in [(2, "Ann [1]"), (77, "Ann [1, 77]"), (78, "Ann [1, 78]")] {
        change(&mut race, 0, |runner| runner.card = Some(card));
        assert_eq!(members(&race.register), [expected, "Bo [2]"]);
    }
}

#[test]
fn a_replacement_uses_their_own_card_and_never_inherits_one_for_good() {
    let mut race = with_members("name,card\nEva,8");
    edit(&mut race, |race| Ok(import(race, "name,card,team,leg\nAnn,1,T,1\nBo,2,T,2\nCi,3,T,3\nRes,9,T,")));
    for (leg, name) in [(1, "Res"), (2, "New"), (3, "Eva")] {
        edit(&mut race, |race| race.replace_runner("", "T", leg, name, None));
    }
    let cards = race.runners().filter_map(|(_, runner)| runner.leg.zip(runner.card));
    assert_eq!(Vec::from_iter(cards), [(1, 9), (2, 2), (3, 8)]);
    assert_eq!(members(&race.register), ["Ann [1]", "Bo [2]", "Ci [3]", "Eva [8]", "New []", "Res [9]"]);
}

#[test]
fn a_card_goes_to_the_entered_runner_who_is_named_for_its_run() {
    let mut race = race("A: 31 100");
    edit(&mut race, |race| Ok(import(race, "name\nAnn\nBo")));
    edit(&mut race, |race| race.arrive(run_at(7, "19:00", 30)));
    for (name, expected) in [("Bo", ["Ann []", "Bo [7]"]), ("Ann", ["Ann [7]", "Bo []"])] {
        edit(&mut race, |race| race.name(0, name, ""));
        assert_eq!(members(&race.register), expected);
    }
}

#[test]
fn a_series_follows_a_renamed_member_and_keeps_namesakes_apart() {
    let mut first = with_members("name,club,card\nOla Berg,G,1\nOla Berg,G,2\nKari Moe,G,3");
    [(1, 30), (3, 31)]
        .into_iter()
        .for_each(|(card, minutes)| edit(&mut first, |race| race.arrive(run_at(card, "19:00", minutes))));
    let mut second = next_week(&first);
    [(2, 30), (3, 31)]
        .into_iter()
        .for_each(|(card, minutes)| edit(&mut second, |race| race.arrive(run_at(card, "19:00", minutes))));
    change(&mut second, 1, |runner| runner.name = "Kari Solheim".into());
    assert_eq!(members(&second.register), ["Kari Solheim [3]", "Ola Berg [1]", "Ola Berg [2]"]);
    let events = [first, second];
    let tables = series::standings(&events, &series::Rules { points: vec![10, 7], ..Default::default() });
    let lines = tables[0].lines.iter().map(|line| (&*line.runner.name, line.total));
    assert_eq!(Vec::from_iter(lines), [("Kari Solheim", 14), ("Ola Berg", 10), ("Ola Berg", 10)]);
}

#[test]
fn an_import_renames_a_member_and_reports_a_second_owner() {
    let mut race = with_members("name,club,card\nAnn Berg,G,1\nBo Dahl,G,2");
    let entries = Entries::parse_without_starts(b"name,club,card\nAnn Bergh,G,1\nCi Ek,G,2").unwrap();
    assert_eq!(
        codes(&race.register.import(entries).unwrap().warnings),
        ["member_renamed", "cards_have_two_owners"]
    );
    assert_eq!(members(&race.register), ["Ann Bergh [1]", "Bo Dahl [2]", "Ci Ek [2]"]);
    edit(&mut race, |race| race.arrive(run_at(2, "19:00", 30)));
    assert_eq!((owners(&race), race.candidates(race.run(0).unwrap()).len()), (vec!["?"], 2));
}

#[test]
fn a_loan_outlasts_a_later_entry_until_the_card_is_seen() {
    let mut first = race("A: 31 100");
    edit(&mut first, |race| Ok(import(race, "name,card\nAnn,5")));
    // Another program marks the card as lent.
    let before = first.register.clone();
    first.register.lend(&[5]).unwrap();
    first.note_loans(&before);
    let mut second = next_week(&first);
    edit(&mut second, |race| Ok(import(race, "name,card\nBo,5\nCi,5")));
    edit(&mut second, |race| race.set_presence(0, Presence::NotStarted));
    assert_eq!(missing(&second), ["5 Ann"]);
    edit(&mut second, |race| race.arrive(read(5, "0@0 250@3")));
    assert_eq!(missing(&second), ["5 Ci"]);
}
