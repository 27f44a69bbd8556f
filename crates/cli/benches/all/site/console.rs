//! The console's pages, with 100,000 people and a million events.

use super::device::Device;
use super::{PEOPLE, Site, door, millis, p99, timed};
use crate::{Target, row};
use std::time::{Duration, Instant};

const PAGES: [(&str, &[&str]); 8] = [
    ("Now", &["/", "/live?size=15"]),
    (
        "People",
        &[
            "/people",
            "/people?page=1000",
            "/people?search=person+5432",
            "/people?search=00000:54321",
            "/people?search=%E7%8E%8B",
            "/people?group=staff&page=1999",
            "/people/person?number=1",
            "/people/person?number=54321",
            "/people/change?all=on&search=person",
            "/people/new",
            "/people/blocks",
            "/people/import",
            "/people/visitors",
        ],
    ),
    (
        "Rules",
        &[
            "/rules",
            "/rules/group?group=staff",
            "/rules/group/remove?group=staff",
            "/rules/schedules",
            "/rules/schedule?schedule=week",
            "/rules/holidays",
            "/rules/doors",
            "/rules/why?who=Person+54321&door=in",
            "/rules/why?who=E7&door=paced",
        ],
    ),
    (
        "Journal",
        &[
            "/journal",
            "/journal?before=500000",
            "/journal?door=in&kind=denied",
            "/journal?kind=forced",
            "/journal?person=Sample+Person+54321-0",
            "/journal?until=2020-01-01",
            "/journal/attendance",
            "/journal/attendance?page=2000",
            "/journal/attendance?search=5432",
            "/journal/attendance?by=day",
            "/journal/attendance/person?number=5432",
            "/journal?card=5432",
            "/journal/roll-call",
            "/journal/roll-call?page=13",
        ],
    ),
    (
        "Tickets",
        &[
            "/tickets",
            "/tickets?search=123",
            "/tickets/ticket?number=100001",
            "/tickets/new",
            "/tickets/print?batch=fair",
        ],
    ),
    ("Devices", &["/devices", "/devices/frames?line=paced"]),
    ("Settings", &["/settings", "/settings/takeover", "/settings/backups"]),
    ("Accounts", &["/accounts", "/accounts/tokens", "/account"]),
];

/// Fills the journal for the last five days. Everybody has come in five times, and half of the people are still
/// inside.
fn fill(site: &Site) {
    let fill = "PRAGMA synchronous = OFF; PRAGMA cache_size = -1000000;
        WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 999999),
        e AS (SELECT unixepoch() - 432000 + i * 432 / 1000 AS t, iif(i / 100000 % 2 = 1 AND (i < 900000 OR i % 2), 'out', 'in') AS way,
              1 + i * 7919 % 100000 AS person, CASE WHEN i % 99991 = 0 THEN 'forced' WHEN i % 23 = 0 THEN 'denied' ELSE 'granted' END AS kind FROM n)
        INSERT INTO journal SELECT NULL, 1, t * 1000, t * 1000, kind, way, person,
            json_object('time', strftime('%FT%T+00:00', t, 'unixepoch'), 'kind', kind, 'door', way, 'card', printf('0x%08X', person),
                        'person', 'Sample Person ' || person, 'direction', way, 'person_number', person, 'person_id', 'E' || person), NULL FROM e;
        INSERT OR IGNORE INTO journal_hours SELECT time / 3600000, seq / 256 FROM journal;
        INSERT INTO standings SELECT person, json_object('inside', door = 'in', 'door', door, 'has_left', json('true'),
            'seen', body ->> 'time', 'crossed', body ->> 'time')
        FROM journal WHERE seq IN (SELECT max(seq) FROM journal WHERE kind = 'granted' GROUP BY person);
        PRAGMA wal_checkpoint(TRUNCATE)";
    rusqlite::Connection::open(site.folder.path().join("badgewire.db")).unwrap().execute_batch(fill).unwrap();
}

/// Creates an administrator, signs in, and returns the cookie header.
fn sign_in(site: &Site) -> String {
    let link = site.run("accounts add bench --role admin");
    let request = format!("POST /{}", link.trim().rsplit('/').next().unwrap());
    let answer = site.send(&request, "X-Script: form", "new=a+long+password&again=a+long+password");
    let cookie = answer.split("set-cookie: ").nth(1).unwrap().split(';').next().unwrap();
    format!("Cookie: {cookie}")
}

/// Times how long it takes from presenting a card at the emulated reader until a waiting page has its row.
fn feed(site: &Site, cookie: &str, device: &mut Device) -> Duration {
    let card = fastrand::u32(100..=PEOPLE);
    let ask = |cursor: &str| site.send(&format!("GET /live?size=15&{cursor}"), cookie, "");
    let cursor =
        |news: &str| news.split("\"cursor\":\"").nth(1).unwrap().split('"').next().unwrap().to_owned();
    let mut after = cursor(&ask(""));
    std::thread::scope(|scope| {
        let page = scope.spawn(|| {
            loop {
                let news = ask(&after);
                if news.contains(&format!("Sample Person {card}-0")) {
                    return Instant::now();
                }
                after = cursor(&news);
            }
        });
        std::thread::sleep(Duration::from_millis(20));
        let start = Instant::now();
        device.card(card);
        page.join().unwrap() - start
    })
}

pub fn run() {
    let (mut entry, exit, paced) =
        (Device::epso(), Device::epso(), crate::wire::Emulator::start("soyal", ""));
    let mut site = Site::new(&[
        door("in", "epso", &entry.port, "id = 1\ndirection = 'in'"),
        door("out", "epso", &exit.port, "id = 1\ndirection = 'out'"),
        door("paced", "soyal", &paced.port, "id = 1"),
    ]);
    site.run("schedules set week daily 00:00-24:00");
    site.run("groups set staff --door in=week --door out=week");
    site.import(0);
    site.run("tickets issue 1000 --batch fair");
    site.run("people block #1");
    fill(&site);
    site.serve();
    site.run("sync");
    let cookie = sign_in(&site);
    for (section, pages) in PAGES {
        let time = |page| (timed(|| site.send(&format!("GET {page}"), &cookie, "")), page);
        let (slowest, page) = (0..5).flat_map(|_| pages.iter().map(time)).max().unwrap();
        row(&format!("{section}, slowest: {page}"), millis(slowest), 100.0, "ms", Target::AtMost(1.0));
    }
    let times = (0..300).map(|_| feed(&site, &cookie, &mut entry)).collect();
    row("card to its row in the feed, p99", p99(times), 100.0, "ms", Target::AtMost(1.0));
}
