//! Measures gateways that talk through Mosquitto, all on this machine.

#[path = "../../../tests/it/site/broker.rs"]
mod broker;

use super::device::Device;
use super::{PEOPLE, Site, door, millis, p99};
use crate::{Target, row};
use badgewire_proto::epso::Id;
use badgewire_sim::{Action, Bus, Emulator, epso::Reader};
use broker::{Broker, Cable, Wire};
use serde_json::Value;
use std::time::Duration;

const BACKLOG: u64 = 200_000;
const SITES: usize = 100;

fn mqtt(port: u16, rest: &str) -> String {
    format!("[mqtt]\nurl = 'mqtt://127.0.0.1:{port}'\nhome_assistant = false\n{rest}\n")
}

impl Site {
    fn add_passages(&self, count: u64) {
        self.run("status");
        let fill = format!(
            "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {count})
             INSERT INTO journal SELECT NULL, epoch, unixepoch() * 1000, unixepoch() * 1000, 'granted', 'gate', i,
                 json_object('time', strftime('%FT%T+00:00'), 'kind', 'granted', 'door', 'gate', 'card', printf('0x%08X', i),
                     'person', 'Sample Person ' || i, 'direction', 'in', 'person_number', i, 'person_id', 'E' || i), NULL FROM n, site"
        );
        rusqlite::Connection::open(self.folder.path().join("badgewire.db"))
            .unwrap()
            .execute_batch(&fill)
            .unwrap();
    }
}

fn backlog(broker: &Broker) {
    let (mut site, heard) =
        (Site::new(&[mqtt(broker.port, "site = 'backlog'")]), broker.subscribe("badgewire/backlog/events"));
    site.add_passages(BACKLOG);
    site.serve();
    site.wait_for("connections", |all| all["connections"][0]["waiting"] == 0);
    let end = heard.hears("events", &format!("\"seq\":{BACKLOG},")).1;
    let heard = heard.heard.lock().unwrap();
    let entries = &heard[1..=BACKLOG as usize];
    assert!(entries.last().unwrap().2 == end, "the subscriber has lost some");
    row(
        "a backlog of 200,000 drains to a subscriber",
        BACKLOG as f64 / (end - entries[0].2).as_secs_f64(),
        5000.0,
        "a second",
        Target::AtLeast(1.0),
    );
    let bytes = entries.iter().map(|each| each.0.len() + each.1.len()).sum::<usize>() as f64 / BACKLOG as f64;
    row("topic and payload of one passage", bytes, 1.0, "bytes", Target::None);
    #[cfg(target_os = "linux")]
    row("peak memory of that gateway", super::scale::usage(site.process()).1, 1.0, "MB", Target::None);
}

/// Measures a site that follows a head office with 100,000 people.
fn follower(broker: &Broker) {
    let (mut device, cable, heard) =
        (Device::epso(), Cable::to(broker), broker.subscribe("badgewire/north/events"));
    let mut head = Site::new(&[mqtt(broker.port, "site = 'hq'\nhead_office = true")]);
    let mut site = Site::new(&[
        mqtt(cable.port, "site = 'north'\nfollow = 'hq'"),
        door("gate", "epso", &device.port, "id = 1"),
    ]);
    head.serve();
    site.serve();
    head.wait_for("sites", |all| all["sites"][0]["doors"][0].is_object());
    head.run("groups set staff --door north/gate");
    head.import(0);
    let is_applied = |all: &Value| all["sites"][0]["following"] == "applied";
    let first = super::timed(|| head.wait_for("sites", is_applied));
    row("100,000 new people are applied at a site", first.as_secs_f64(), 1.0, "s", Target::None);

    let card = |card: u32| {
        std::thread::sleep(Duration::from_millis(10));
        heard.heard.lock().unwrap().clear();
        let start = device.card(card).start;
        heard.hears("events", &format!("0x{card:08X}")).1 - start
    };
    row(
        "last byte of a card to a subscriber, p99",
        p99((1..=1000).map(card).collect()),
        20.0,
        "ms",
        Target::AtMost(1.0),
    );

    let block = |_| {
        let card = fastrand::u32(1..=PEOPLE);
        cable.set(Wire::Cut);
        head.run(&format!("people block 0x{card:08X}"));
        cable.set(Wire::Whole);
        super::timed(|| {
            site.wait_for(&format!("doors/gate/why?card={card}"), |why| why["reason"] == "blocked")
        })
    };
    row(
        "from its return until a site refuses a card, slowest of 10",
        millis((0..10).map(block).max().unwrap()),
        2000.0,
        "ms",
        Target::AtMost(1.0),
    );
}

/// Measures a head office with many sites. Each site is a process with an emulated reader. It starts with 2,000
/// unsent entries, and then reads 20 cards.
fn many(broker: &mut Broker) {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let reader = |_| {
        runtime.block_on(Emulator::tcp(Bus::new([Reader::new(Id::new(1).unwrap())]), "127.0.0.1:0")).unwrap()
    };
    let readers: Vec<_> = (0..SITES).map(reader).collect();
    broker.kill();
    let mut head = Site::new(&[mqtt(broker.port, "site = 'hq'\nhead_office = true")]);
    let site = |(at, (_, address)): (usize, &(_, std::net::SocketAddr))| {
        let gate = door("gate", "epso", &format!("tcp://{address}"), "id = 1");
        let mut site = Site::new(&[mqtt(broker.port, &format!("site = 's{at:03}'")), gate]);
        site.add_passages(2000);
        site.serve();
        site
    };
    let sites: Vec<_> = readers.iter().enumerate().map(site).collect();
    head.serve();
    let (done, is_done) = tokio::sync::oneshot::channel::<()>();
    let (have, want) = std::thread::scope(|scope| {
        scope.spawn(|| {
            runtime.block_on(async {
                for card in 1..=20_u32 {
                    tokio::time::sleep(Duration::from_secs(1)).await;
                    for (reader, _) in &readers {
                        reader.act(None, Action::Card { card: card.into(), channel: 0 }).await.unwrap();
                    }
                }
                let _ = is_done.await;
            })
        });
        let total = |all: &Value| {
            all["sites"]
                .as_array()
                .unwrap()
                .iter()
                .map(|site| site["gathered"].as_u64().unwrap())
                .sum::<u64>()
        };
        broker.start();
        let time = super::timed(|| head.wait_for("sites", |all| total(all) >= 2000 * SITES as u64));
        row(
            "head office gathers from 100 sites at once",
            2000.0 * SITES as f64 / time.as_secs_f64(),
            1.0,
            "a second",
            Target::None,
        );
        std::thread::sleep(Duration::from_secs(25).saturating_sub(time));
        let want: u64 = sites.iter().map(|site| site.get("status")["seq"].as_u64().unwrap()).sum();
        head.wait_for("sites", |all| total(all) >= want);
        let db = rusqlite::Connection::open(head.folder.path().join("badgewire.db")).unwrap();
        let query = "SELECT sum(n) FROM (SELECT count(*) AS n, count(DISTINCT body ->> 'site_seq') AS d, max(body ->> 'site_seq') AS m
                     FROM journal WHERE site NOT NULL GROUP BY site) WHERE n = d AND d = m";
        drop(done);
        (db.query_row(query, [], |row| row.get::<_, f64>(0)).unwrap(), want)
    });
    row("their entries that are there once, with no gap", have, want as f64, "entries", Target::AtLeast(1.0));
}

pub fn run() {
    let mut broker = Broker::open();
    follower(&broker);
    backlog(&broker);
    many(&mut broker);
}
