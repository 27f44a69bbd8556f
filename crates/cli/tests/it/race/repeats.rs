//! Every action of the finish's pages, sent twice.

use super::*;
use badgewire_proto::emit::{Ecard, Punch};
use std::collections::BTreeSet;
use std::io::Write;

/// These store nothing by themselves: one asks the reader for a fetch, and one is the demo's panel.
const STORE_NOTHING: [&str; 2] = ["/event/fetch", "/demo"];

fn stored(event: &Event) -> Vec<String> {
    let rows = |file| -> Vec<String> {
        let database = rusqlite::Connection::open(event.folder.path().join(file)).unwrap();
        let mut rows = database.prepare("SELECT body FROM changes ORDER BY seq").unwrap();
        rows.query_map([], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
    };
    ["event/race.db", "register.db"].map(rows).concat()
}

/// A capture from a 250, whose reads have no package numbers to tell them by.
fn capture() -> Vec<u8> {
    let frame = |card, slots: &[(u8, u16)]| {
        Ecard::new(card, slots.iter().map(|&(code, seconds)| Punch { code, seconds }).collect())
            .unwrap()
            .encode()
    };
    let old = [(0, 0), (31, 60), (100, 99), (250, 120), (250, 2)];
    [frame(50, &[(0, 0), (31, 60), (33, 90), (100, 99), (250, 120)]), frame(51, &old), frame(52, &[(0, 0)])]
        .concat()
}

#[test]
fn every_action_that_is_sent_twice_changes_nothing_the_second_time() {
    let event = Event::new("Long: 31 32 33 100\nShort: 31 33 100\nOpen: 31 32 250");
    // With no reader, nothing but the requests changes the event.
    let finish = event.start("none", "--data event");
    let (mut sent, header) =
        (BTreeSet::new(), "Host: localhost\r\nContent-Type: multipart/form-data; boundary=part");
    let mut twice = |path: &'static str, send: &dyn Fn() -> u16| {
        // A reader's task stores its state a moment after the reader is added or removed.
        let is_compared = |row: &String| path != "/event/readers" || !row.starts_with("{\"reader\"");
        let stored = |event| Vec::from_iter(stored(event).into_iter().filter(is_compared));
        let (route, before) = (path.split('?').next().unwrap(), stored(&event));
        let (status, once) = (send(), stored(&event));
        if !STORE_NOTHING.contains(&route) {
            assert!(status < 400, "{path} failed: {status}");
            assert_ne!(once, before, "{path} did nothing");
        }
        assert!(send() < 500);
        assert_eq!(stored(&event), once, "{path}");
        sent.insert(route);
    };
    for (path, file) in [
        ("/event/reads", capture()),
        ("/runners/import", b"name,club,card\nOla,X,\nOla,Y,\nAnn,,7\nBen,,8\nCleo,,\n,,9".into()),
        ("/runners/import", b"name,class\nAnn,D21\nGry,H21".into()),
        ("/runners/import", b"name,class,team,leg\nIda,Relay,Tind,1\nJo,Relay,Tind,2".into()),
        ("/runners/register/import", b"name,card\nGro,70\nGro,71".into()),
    ] {
        let start = b"--part\r\nContent-Disposition: form-data; name=\"file\"; filename=\"file\"\r\n\r\n";
        let body = [&start[..], &file, b"\r\n--part--\r\n"].concat();
        twice(path, &|| {
            let mut stream = std::net::TcpStream::connect(&finish.address).unwrap();
            write!(stream, "POST {path} HTTP/1.0\r\n{header}\r\nContent-Length: {}\r\n\r\n", body.len())
                .unwrap();
            stream.write_all(&body).unwrap();
            std::io::read_to_string(stream).unwrap()[9..12].parse().unwrap()
        });
    }
    // A form that ends with the name of a field gets that field's value from the page.
    for (path, form) in [
        ("/forest/mark", "runner=0&as=started&was=entered"),
        ("/name", "run=0&name=Ola"),
        ("/confirm", "run=1"),
        ("/runs/run?run=1", "name=Dan&void=on&edition="),
        ("/runners/runner", "name=Eva&card=20&edition="),
        ("/runners/runner?runner=3", "name=Ben&card=8&presence=started&edition="),
        ("/runners/remove", "runner=4"),
        ("/forest/start", "card=9"),
        ("/forest/start", "card=30"),
        ("/forest/start", "name=Ann"),
        ("/forest/start", "name=Finn&card=31"),
        ("/forest/mark", "runner=2&as=back&was=started"),
        ("/forest/mark", "runner=unsure&as=not_started"),
        ("/forest/undo", "mark="),
        ("/forest/dismiss", "doubts="),
        ("/forest/dismiss", ""),
        ("/event/course", "name=New&codes=31+100&edition="),
        ("/event/course?course=New", "codes=32+100&edition="),
        ("/event/course/remove", "course=New"),
        ("/event/controls", "deed=void&code=31"),
        ("/event/controls", "deed=replace&code=32&other=132"),
        ("/event/controls", "deed=undo&code=31"),
        ("/event/controls", "deed=finish&finish=100"),
        ("/event/settings", "name=Evening&overdue=90"),
        ("/event/controls", "deed=outage&failed=33&from=18:30"),
        ("/event/classes", "deed=course&class=H21&course=Long"),
        ("/event/classes", "deed=merge&from=D21&into=H21"),
        ("/event/classes", "deed=undo&from=D21"),
        ("/event/classes", "deed=split&class=H21"),
        ("/runners/relay?class=Relay", "start=18:00&restart-2=19:00"),
        ("/runners/team?class=Relay&team=Tind", "leg=2&name=Kari&card=80"),
        ("/runners/starts", "class=H21&first=10:00&interval=60&vacant=2&seed=5"),
        ("/results/series", "points=10+5&best=2"),
        ("/runners/member", "name=Hans&cards=72&edition="),
        ("/runners/lent", "deed=add&cards=7-9"),
        ("/runners/lent", "deed=back&cards=7"),
        ("/runners/lent", "deed=remove&cards=9"),
        ("/demo", "prank=good"),
        ("/event/fetch", ""),
    ] {
        let page = if path.starts_with("/forest") { "/forest" } else { path };
        let name = form.rsplit('&').next().and_then(|last| last.strip_suffix('='));
        let form = form.to_owned()
            + &name.map(|name| field_value(&finish.get(page), name).to_owned()).unwrap_or_default();
        twice(path, &|| finish.post(path, &form).status);
    }
    let member = format!("member={}", event.run("race register list --json").json()[0]["member"]);
    twice("/runners/member/remove", &|| finish.post("/runners/member/remove", &member).status);
    let reader = Emulator::tcp("emit");
    for field in ["address", "remove"] {
        twice("/event/readers", &|| {
            finish.post("/event/readers", &format!("{field}={}", reader.port)).status
        });
    }
    let routes = private_routes().into_iter().filter(|route| route.0 == "POST").map(|route| route.1);
    assert_eq!(sent, BTreeSet::from_iter(routes), "every POST route is to be listed in this test");
    let public =
        badgewire_web::finish_routes().filter(|&(method, _, is_public)| is_public && method == "POST");
    assert_eq!(Vec::from_iter(public.map(|route| route.1)), ["/language"]);
}

#[test]
fn a_page_that_is_out_of_date_changes_no_runner_and_no_run() {
    let (event, mut reader) = (Event::new(COURSES), Emulator::pty("emit"));
    event.write("entries.csv", "name\nAda");
    let finish = event.start(&reader.port, "--runners entries.csv");
    finish.post("/forest/start", "name=Ada");
    assert_eq!(finish.post("/forest/mark", "runner=0&as=not_started&was=entered").status, 409);
    finish.shows("/runners", "In the forest");
    reader.process.tell("ecard 7 31@1:00 33@2:00 100@2:30");
    finish.shows("/", "Card 7");
    assert_eq!(
        ["Ada", "Ben"].map(|name| finish.post("/name", &format!("run=0&name={name}")).status),
        [303, 409]
    );
    has(&event.results()[0], json!({"name": "Ada"}));

    let form = format!("name=Ada&edition={}", field_value(&finish.get("/runners/runner"), "edition"));
    let refusal = finish.post("/runners/runner", &form).body;
    let again = format!("{form}&duplicates={}", field_value(&refusal, "duplicates"));
    assert!(refusal.contains("is entered already"));
    assert_eq!([(); 2].map(|()| finish.post("/runners/runner", &again).status), [303, 422]);
}
