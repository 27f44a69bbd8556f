use super::*;
use crate::pty::Pty;
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_proto::mtr::{Record, Time};

fn frame(card: u32) -> Vec<u8> {
    let punches = [(0, 0), (31, 60), (33, 90), (100, 100 + card as u16), (250, 9000)];
    let ecard = Ecard::new(card, punches.map(|(code, seconds)| Punch { code, seconds }).into()).unwrap();
    Record::new(1, Time::default(), card, ecard).encode()
}

#[test]
fn killed_in_a_queue_it_has_every_read_that_it_showed() {
    let (event, mut random) = (Event::new(COURSES), fastrand::Rng::with_seed(7));
    for round in 0..8 {
        let mut pty = Pty::new();
        let finish = event.start(&pty.path, "");
        let cards = 1001 + 15 * round..=1015 + 15 * round;
        pty.send(&cards.clone().flat_map(frame).collect::<Vec<_>>());
        (0..random.usize(1..8)).for_each(|_| _ = finish.process.prints("{"));
        let screen = finish.get("/");
        drop(finish);
        let stored = Vec::from_iter(event.results().iter().map(|row| row["ecard"].as_u64().unwrap() as u32));
        let shown = Vec::from_iter(cards.filter(|card| screen.contains(&format!("Card {card}"))));
        assert!(!shown.is_empty(), "{shown:?} {stored:?}");
        assert!(shown.iter().all(|card| stored.contains(card)), "{shown:?} {stored:?}");
        assert!(stored.is_sorted_by(|a, b| a < b));
    }
}

#[test]
fn an_unplugged_reader_is_announced_and_picked_up_again() {
    for family in ["emit", "mtr"] {
        let (event, mut reader) = (Event::new(COURSES), Emulator::pty(family));
        let finish = event.start(&reader.port, "");
        reader.process.tell("unplug 1h");
        finish.shows("/", "The reader is unplugged");
        reader.process.tell("unplug 0s");
        eventually("it is back", || !finish.get("/").contains("unplugged"));
        reader.process.tell("ecard 7 31@1:00 33@2:00 100@2:30");
        finish.shows("/", "<h2>Card 7</h2>");
        assert_eq!(finish.stop().status, 0);
        has(&event.results()[0], json!({"kind": "result", "course": "Short", "place": 1, "seconds": 150}));
    }
}

#[test]
fn a_saved_course_file_changes_the_results_and_a_broken_one_does_not() {
    let (event, mut pty) = (Event::new("Long: 31 32 33 100"), Pty::new());
    let finish = event.start(&pty.path, "");
    pty.send(&frame(1));
    finish.shows("/", "Missing 32");
    event.write("courses.txt", "Long: 31 (32) 33 100");
    finish.shows("/", "1st of 1");
    event.write("courses.txt", "Long: 31 (32 33 100");
    finish.shows("/", "line 1: &quot;(32&quot; is not a control");
    has(&event.results()[0], json!({"status": "ok"}));
    event.write("courses.txt", COURSES);
    event.run(&format!("race run courses.txt {} --listen 127.0.0.1:0", pty.path)).fails(1, "already serving");
}

#[test]
fn anybody_sees_the_results_and_only_the_organiser_anything_else() {
    let (event, mut pty) = (Event::new(COURSES), Pty::new());
    let finish = event.start(&pty.path, "--data here");
    pty.send(&frame(1));
    finish.shows("/", "Card 1");
    let routes =
        Vec::from_iter(private_routes().iter().map(|(method, path)| format!("{method} {path}?run=0")));
    let key = std::fs::read_to_string(event.folder.path().join("here/helpers.key")).unwrap();
    for stranger in ["Host: elsewhere.example\r\n", "Host: localhost\r\nX-Forwarded-For: 192.0.2.1\r\n"] {
        routes
            .iter()
            .for_each(|route| assert_eq!(finish.page(route, stranger, "name=X").status, 403, "{route}"));
        let results = finish.page("GET /results", stranger, "").body;
        assert!(results.contains("Card 1"));
        assert!(!results.contains("/event"));
        assert!(!finish.page("GET /live", stranger, "").body.contains("Card"));
        assert!(!finish.page("GET /?key=wrong", stranger, "").head.contains("set-cookie"));
        let head = finish.page(&format!("GET /?key={key}"), stranger, "").head;
        let cookie = head.split("set-cookie: ").nth(1).unwrap().split(';').next().unwrap();
        assert_eq!(finish.page("GET /runs", &format!("{stranger}Cookie: {cookie}\r\n"), "").status, 200);
    }
    assert_eq!(
        finish.page("POST /name", "Host: localhost\r\nSec-Fetch-Site: cross-site\r\n", "run=0&name=X").status,
        403
    );

    assert_eq!(finish.post("/name", "run=0&name=%3Cscript%3E&club=%3Cscript%3E").status, 303);
    for odd in ["", "-1", "99999999999999999999", "%00%FF", "%3Cscript%3E"] {
        let fields = "runner course code other finish name card start time codes limit page format search as date mark was doubts member cards from into class zero reader";
        let form: String = fields.split(' ').map(|name| format!("{name}={odd}&")).collect();
        for route in routes.iter().filter(|route| !route.contains("fetch")) {
            let response = finish.page(&format!("{route}&{form}"), "Host: localhost\r\n", "");
            assert!(response.status < 500, "{route} {odd}");
            let is_csv = response.head.contains("content-type: text/csv");
            assert!(is_csv || !response.body.contains("<script>"), "{route} {odd}");
        }
    }
    let file = event.run("race results --format html --data here").lines.concat();
    assert!(file.contains("&lt;script&gt;"));
    assert!(!file.contains("<script"));
    assert!(!file.contains("src="));
    assert!(!file.contains("<link"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_shows_no_read_that_it_could_not_store() {
    let (event, mut pty) = (Event::new(COURSES), Pty::new());
    let finish = event.start(&pty.path, "");
    let limit = |current| {
        let (pid, limit) = (
            rustix::process::Pid::from_child(&finish.process.child),
            rustix::process::Rlimit { current, maximum: None },
        );
        rustix::process::prlimit(Some(pid), rustix::process::Resource::Fsize, limit).unwrap();
    };
    limit(Some(1));
    pty.send(&[frame(1), frame(2)].concat());
    finish.shows("/", "lost if this program ends: 2");
    assert!(!finish.get("/").contains("Card 1"));
    finish.shows("/forest", "Reads are waiting to be stored");
    limit(None);
    finish.shows("/", "Card 2");
    assert_eq!(event.results().len(), 2);
}

fn stored_event(sql: &str) -> Event {
    let event = Event::new("");
    rusqlite::Connection::open(event.folder.path().join("race.db")).unwrap().execute_batch(sql).unwrap();
    event
}

#[test]
fn an_event_of_version_1_opens_whole() {
    let event = stored_event(include_str!("../../data/race-v1.sql"));
    let lines = event.run("race results --data . --format csv").lines;
    assert!(lines.iter().eq(include_str!("../../data/race-v1-shows.csv").lines()), "{lines:#?}");
}

#[test]
fn an_event_of_version_2_opens_with_its_marks_and_its_doubts() {
    let event = stored_event(include_str!("../../data/race-v2.sql"));
    let output = event.run("race results --data . --json");
    let rows = Vec::from_iter(output.json().iter().map(|row| format!("{} {}", row["name"], row["status"])));
    assert_eq!(rows, [r#""Ada" "ok""#, r#""Ben" "not_finished""#]);
    assert!(output.errors.contains("MTR 1234 has not confirmed"), "{output:?}");
    assert!(!output.errors.contains("earlier on"), "{output:?}");
    event.write("courses.txt", COURSES);
    let finish = event.start("none", "--data .");
    assert_eq!(
        finish.post("/forest/undo", &format!("mark={}", field_value(&finish.get("/forest"), "mark"))).status,
        303
    );
    finish.shows("/forest", "In the forest: at least 1");
}

#[test]
fn an_event_of_version_3_opens_with_its_relay_its_forks_and_its_start_list() {
    let event = stored_event(include_str!("../../data/race-v3.sql"));
    let rows = event.run("race results --data . --json").json();
    assert_eq!(
        fields(rows.iter().filter(|row| row["kind"] == "team"), "team status seconds"),
        ["Granli 1 ok 5730", "Tind ok 6540", "Myra mispunch 5280"]
    );
    // Ada has an accepted visit, and Ben passed a control that had failed.
    assert_eq!(fields(&rows[..3], "name class place"), ["Finn null 1", "Ben H21 1", "Ada H21 2"]);
    assert_eq!(
        fields(&event.run("race starts --data . --json").json(), "start name"),
        ["17:00:00 null", "17:01:00 Eva"]
    );

    // No stored field is dropped when it is read.
    let database = rusqlite::Connection::open(event.folder.path().join("race.db")).unwrap();
    let mut bodies = database.prepare("SELECT body FROM changes").unwrap();
    for body in bodies.query_map([], |row| row.get::<_, String>(0)).unwrap().map(Result::unwrap) {
        let change: badgewire_race::Change = serde_json::from_str(&body).unwrap();
        assert_eq!(serde_json::to_value(change).unwrap(), body.parse::<Value>().unwrap());
    }
}

#[test]
fn a_wrong_file_starts_no_event() {
    let event = Event::new("Long 31 32");
    event.run("race run courses.txt none").fails(1, "line 1: write a name, a colon and the codes");
    event.write("courses.txt", COURSES);
    event.run("race run courses.txt none --runners courses.txt").fails(1, "no column of names");
    event.run("race results").fails(1, "there is no race in this folder");
}
