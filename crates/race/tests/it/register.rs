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
fn a_card_that_a_friend_has_used_is_asked_about() {
    let mut first = with_members("name,card\nAnn Berg,7");
    edit(&mut first, |race| race.arrive(run_at(7, "19:00", 30)));
    edit(&mut first, |race| race.name(0, "Siri Dahl", ""));
    assert_eq!(
        (first.runners().count(), members(&first.register)),
        (1, vec!["Ann Berg [7]".into(), "Siri Dahl [7]".into()])
    );
    let mut second = next_week(&first);
    edit(&mut second, |race| race.arrive(run_at(7, "19:00", 30)));
    assert_eq!((owners(&second), second.candidates(second.run(0).unwrap()).len()), (vec!["?"], 2));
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
    let missing = |race: &Race| {
        Vec::from_iter(race.register.lent().filter_map(|(card, loan)| Some(format!("{card} {}", loan?.name))))
    };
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
