//! The event of 2018-05-16. What is expected is from the README of the captures.

use super::*;
use crate::captures::capture;
use crate::pty::Pty;
use std::collections::BTreeSet;

const COURSES: &str = "\
Long: 153 150 85 79 80 84 139 151 81 142 145 143 144 146 147 148 175
Medium: 153 150 85 79 80 151 81 149 144 146 147 148 175
Short: 153 146 149 144 150 129 148 175";
/// A card and its seconds.
type Finisher = (u64, u64);

/// The reads and the cards that complete each course, and the best three.
const COMPLETE: [(&str, usize, usize, [Finisher; 3]); 3] = [
    ("Long", 38, 38, [(197_815, 2752), (501_515, 2952), (195_953, 3042)]),
    ("Medium", 71, 69, [(502_771, 2018), (203_418, 2169), (221_325, 2222)]),
    ("Short", 26, 22, [(204_622, 1281), (180_054, 1465), (217_059, 1494)]),
];

fn frames() -> Vec<u8> {
    capture("emit/mtr4-spool-2040.bin")[224_874..][..35_802].into()
}

/// The card and the time of each that is OK on a course.
fn complete(all: &[Value], course: &str) -> Vec<Finisher> {
    let own = all.iter().filter(|run| run["course"] == course && run["status"] == "ok");
    own.map(|run| (run["ecard"].as_u64().unwrap(), run["seconds"].as_u64().unwrap())).collect()
}

#[test]
#[ignore = "needs ../shared/captures"]
fn check_judges_the_real_event() {
    let event = Event::new(COURSES);
    event.write("event.bin", frames());
    let output = event.run("race check courses.txt event.bin --json");
    let all = output.json();
    assert!(all.len() == 153);
    assert!(output.errors.contains("reads: 153; cards: 140; damaged: 0"));
    for (course, reads, cards, best) in COMPLETE {
        let runs = complete(&all, course);
        let distinct = BTreeSet::from_iter(runs.iter().map(|&(card, seconds)| (seconds, card)));
        assert_eq!((runs.len(), distinct.len()), (reads, cards));
        assert!(distinct.iter().take(3).map(|&(seconds, card)| (card, seconds)).eq(best));
    }
    let is_old = |run: &Value| run["flags"].to_string().contains("earlier_run");
    let packages = |is_it: &dyn Fn(&Value) -> bool| {
        Vec::from_iter(
            all.iter().filter(|run| is_it(run)).map(|run| run["package"].as_u64().unwrap() - 128_000),
        )
    };
    assert_eq!(packages(&is_old), [528, 529, 530, 531, 532, 535, 537, 539]);
    let missed = |course: &str| {
        packages(&|run| run["status"] == "mispunch" && run["course"] == course && !is_old(run))
    };
    assert_eq!(
        ["Long", "Medium", "Short"].map(missed),
        [&[651, 657, 665][..], &[560, 591, 592, 595, 611, 628], &[580]]
    );
}

#[test]
#[ignore = "needs ../shared/captures and xmllint"]
fn the_real_event_is_replayed_and_its_results_are_valid_iof_xml() {
    let (event, mut pty) = (Event::new(COURSES), Pty::new());
    event.write("runners.csv", "name,card,club,class\nÅse <b>&,197815,A & B,\nSolo,195754,,H21\nAbsent,1,,");
    let finish = event.start(&pty.path, "--runners runners.csv");
    pty.send(&frames());
    (0..153).for_each(|_| _ = finish.process.prints("\"kind\":\"run\""));
    assert_eq!(finish.post("/forest/mark", "runner=2&as=not_started").status, 303);
    let output = event.run("race results --json");
    assert!(output.errors.contains("reads: 153; cards: 140"));
    for (course, _, cards, best) in COMPLETE {
        let runs = complete(&output.json(), course);
        assert_eq!((runs.len(), &runs[..3]), (cards, &best[..]));
    }

    let validate = |xml: &str| validate(&event, xml);
    let export = || event.run("race results --format iof").lines.join("\n");
    assert!(export().contains("<SplitTime status=\"Missing\">"));
    validate(&export()).fails(0, "validates");
    validate(&export().replace("MissingPunch", "Mispunch")).fails(3, "fails to validate");
    event.write("courses.txt", "Score [limit 30min, penalty 1]: 153=10 150 85 175");
    eventually("the file is taken up", || export().contains("<Score type=\"Penalty\">"));
    validate(&export()).fails(0, "validates");
}

#[test]
#[ignore = "needs ../shared/captures"]
fn a_250_is_recognised_and_its_resting_card_is_read_once() {
    let (event, mut pty) = (Event::new("A: 31 33 49 129 175"), Pty::new());
    let finish = event.start(&pty.path, "");
    pty.send(&[capture("emit/250-one-card.bin").repeat(3), capture("emit/250-two-cards.bin")].concat());
    has(
        &finish.process.prints("{").parse().unwrap(),
        json!({"ecard": 208_560, "status": "ok", "seconds": 3759}),
    );
    has(&finish.process.prints("{").parse().unwrap(), json!({"ecard": 206_853}));
}
