//! A forked relay of three legs, with a mass start at 18:00 and a restart of the last leg at 19:10.
//!
//! | Team | Leg 1 ends | Leg 2 ends | Leg 3 ends | Legs in seconds |
//! |---|---|---|---|---|
//! | Granli 1 | 18:30 | 19:02 | 19:35:30 | 1800 + 1920 + 2010 = 5730 |
//! | Tind | 18:28 | 19:20, by a reserve | 19:39, from the restart | 1680 + 3120 + 1740 = 6540 |
//! | Myra | 18:29 | 18:58, on the wrong fork | 19:28 | 1740 + 1740 + 1800 = 5280 |

use super::*;
use crate::site::browser::Browser;
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_race::Read;
use jiff::civil::Time;

/// Each team's name and its forks. Fork A has control 32, and fork B has control 33.
const TEAMS: [(&str, &str); 3] = [("Granli 1", "ABA"), ("Tind", "BAB"), ("Myra", "ABA")];

fn courses() -> String {
    let course = |(name, code)| {
        let controls =
            [31, code, 34].map(|code| format!("<CourseControl><Control>{code}</Control></CourseControl>"));
        format!("<Course><Name>{name}</Name><CourseFamily>Relay</CourseFamily>{}</Course>", controls.concat())
    };
    let team = |(bib, (_, forks)): (u32, (&str, &str))| {
        let legs = String::from_iter((1..).zip(forks.chars()).map(|(leg, fork)| {
            format!("<TeamMemberCourseAssignment><Leg>{leg}</Leg><CourseName>{fork}</CourseName></TeamMemberCourseAssignment>")
        }));
        format!("<TeamCourseAssignment><BibNumber>{bib}</BibNumber>{legs}</TeamCourseAssignment>")
    };
    let (courses, teams) =
        ([("A", 32), ("B", 33)].map(course).concat(), String::from_iter((1..).zip(TEAMS).map(team)));
    format!("<CourseData><RaceCourseData>{courses}{teams}</RaceCourseData></CourseData>")
}

/// The runner with card 21 runs the first leg of the second team.
fn entries() -> String {
    let team = |(bib, (name, _)): (u32, (&str, &str))| {
        let legs = String::from_iter((1..=3).map(|leg| {
            format!(
                "<TeamMemberStart><Person><Name><Family>R{bib}{leg}</Family></Name></Person>
                 <Start><Leg>{leg}</Leg><ControlCard>{bib}{leg}</ControlCard></Start></TeamMemberStart>"
            )
        }));
        format!("<TeamStart><Name>{name}</Name><BibNumber>{bib}</BibNumber>{legs}</TeamStart>")
    };
    let teams = String::from_iter((1..).zip(TEAMS).map(team));
    format!("<StartList><ClassStart><Class><Name>D21</Name></Class>{teams}</ClassStart></StartList>")
}

/// `times` are those at which the card was zeroed, punched the finish, and was read.
fn read(card: u32, fork: u8, times: &str) -> Read {
    let times = Vec::from_iter(times.split(' ').map(|time| time.parse::<Time>().unwrap()));
    let [finish, reader] = [1, 2].map(|at| times[at].duration_since(times[0]).as_secs() as u16);
    let slots =
        [(0, 0), (31, finish - 900), (fork, finish - 600), (34, finish - 300), (100, finish), (250, reader)];
    let card = Ecard::new(card, slots.map(|(code, seconds)| Punch { code, seconds }).into()).unwrap();
    Read { card, at: Some(badgewire_finish::now().date().to_datetime(times[2])), stamp: None }
}

fn entered() -> (Event, Server) {
    let event = Event::new(&courses());
    event.write("entries.xml", entries());
    let finish = event.start("none", "--finish 100 --runners entries.xml --data race-1");
    (event, finish)
}

fn store(event: &Event, reads: impl IntoIterator<Item = Read>) {
    let store =
        |race: &mut badgewire_race::Race| reads.into_iter().try_for_each(|read| race.arrive(read).map(drop));
    badgewire_finish::edit(&event.folder.path().join("race-1"), store).unwrap();
}

fn teams(event: &Event) -> Vec<Value> {
    event.results().into_iter().filter(|object| object["kind"] == "team").collect()
}

/// The relay after the first of its two parts, in which one leg is read after the leg that follows it.
fn half_run() -> Event {
    let (event, finish) = entered();
    assert_eq!(finish.post("/runners/relay?class=D21", "restart-3=19:10").status, 422);
    assert_eq!(finish.post("/runners/relay?class=D21", "start=18:00&restart-3=19:10").status, 303);
    assert_eq!(finish.post("/runners/team?class=D21&team=Tind", "leg=2&name=Reserve&card=99").status, 303);
    finish.stop();
    let reads = [
        read(21, 33, "17:55 18:28 18:29"),
        read(31, 32, "17:52 18:29 18:29:40"),
        read(32, 32, "18:20 18:58 18:59"),
        read(12, 33, "18:15 19:02 19:03"),
        read(11, 32, "17:50 18:30 19:05"),
    ];
    store(&event, reads);
    event
}

fn run_to_the_end(event: &Event) {
    let reads = [
        read(33, 32, "18:50 19:28 19:29"),
        read(13, 32, "18:55 19:35:30 19:36"),
        read(23, 33, "19:00 19:39 19:40"),
        read(99, 32, "18:21 19:20 19:45"),
    ];
    store(event, reads);
}

#[test]
#[ignore = "needs ../shared/captures and xmllint"]
fn a_forked_relay_gives_the_results_that_were_worked_out_by_hand() {
    let (event, names) = (half_run(), "team class status seconds place");
    let export = |format: &str| event.run(&format!("race results --format {format}")).lines.join("\n");
    assert_eq!(
        fields(&teams(&event), names),
        ["Granli 1 D21 running null null", "Tind D21 running null null", "Myra D21 mispunch null null"]
    );
    validate(&event, &export("iof")).fails(0, "validates");

    // A new export of the entries does not bring the replaced runner back.
    event.write("entries.xml", entries() + "\n");
    event.start("none", "--finish 100 --runners entries.xml --data race-1").stop();
    run_to_the_end(&event);
    let teams = teams(&event);
    assert_eq!(
        fields(&teams, names),
        ["Granli 1 D21 ok 5730 1", "Tind D21 ok 6540 2", "Myra D21 mispunch 5280 null"]
    );
    let legs = teams.iter().flat_map(|team| team["legs"].as_array().unwrap());
    assert_eq!(
        fields(legs, "name seconds restart team_seconds team_place"),
        [
            "R11 1800 null 1800 3",
            "R12 1920 null 3720 1",
            "R13 2010 null 5730 1",
            "R21 1680 null 1680 1",
            "Reserve 3120 null 4800 2",
            "R23 1740 true 6540 2",
            "R31 1740 null 1740 2",
            "R32 1740 null 3480 null",
            "R33 1800 null 5280 null",
        ]
    );
    let last_leg = Vec::from_iter(event.results().into_iter().filter(|row| row["leg"] == 3));
    assert_eq!(fields(&last_leg, "place name course"), ["1 R23 B", "2 R33 A", "3 R13 A"]);

    let xml = export("iof");
    validate(&event, &xml).fails(0, "validates");
    let overall =
        "<OverallResult><Time>4800</Time><TimeBehind>1080</TimeBehind><Position>2</Position><Status>OK<";
    assert!(String::from_iter(xml.split_whitespace()).contains(overall), "{xml}");
    assert!(!xml.contains("R22"), "{xml}");
    assert!(
        export("csv").contains(",19:10:00,,Tind,3,yes,2,ok,6540,2,ok,1:49:00,6540,31,"),
        "{}",
        export("csv")
    );
    assert!(export("html").contains("1:20:00<small> (2)"));
    let finish = event.start("none", "--finish 100 --data race-1");
    assert!(finish.get("/").contains("Tind · 1:20:00 · 2nd · +18:00"));
}

#[test]
#[ignore = "needs Chromium, and npm ci in crates/web"]
fn a_relay_is_set_up_on_the_pages_and_followed_on_the_large_screen() {
    let (browser, (event, finish)) = (Browser::start(), entered());
    browser.go(&format!("http://{}/runners/teams", finish.address));
    browser.click("D21");
    browser.fill("Mass start", "18:00");
    browser.audit();
    browser.fill("Restart of leg 3", "19:10\n");
    browser.click("Tind");
    browser.fill("Leg", "2");
    browser.fill("New runner", "Reserve\n");
    browser.sees("Reserve runs leg 2.");
    browser.audit();
    finish.stop();
    store(&event, [read(21, 33, "17:55 18:28 18:29"), read(22, 32, "18:21 19:20 19:45")]);

    let finish = event.start("none", "--finish 100 --data race-1");
    browser.resize(380);
    browser.go(&format!("http://{}/results/teams?class=D21", finish.address));
    browser.sees("Reserve\n52:00\n1:20:00 (1)");
    browser.audit();
    browser.click("Leg 2");
    browser.sees("D21, leg 2");
    browser.go(&format!("http://{}/results/screen", finish.address));
    browser.sees("After leg 2");
    browser.audit();
    finish.post(
        "/runs/run?run=1",
        &format!("name=Reserve&void=on&edition={}", field_value(&finish.get("/runs/run?run=1"), "edition")),
    );
    browser.sees("After leg 1");
    browser.run("document.body.style.paddingBottom = '100vh'");
    eventually("the page scrolls", || browser.run("return scrollY > 10") == true);
}
