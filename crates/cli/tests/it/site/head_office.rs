//! Several gateways on one broker.

use super::broker::{Broker, Cable, Wire};
use super::mqtt::mqtt;
use super::*;
use rustix::process::{Pid, Signal, kill_process};
use std::collections::BTreeSet;

fn head_office(broker: &Broker) -> Site {
    Site::new(&mqtt(broker.port, "site = 'hq'\nhead_office = true"))
}

fn keys(entries: &[Value], [epoch, seq]: [&str; 2]) -> Vec<(u64, u64)> {
    let mut keys: Vec<_> =
        entries.iter().map(|entry| (entry[epoch].as_u64().unwrap(), entry[seq].as_u64().unwrap())).collect();
    keys.sort();
    keys
}

fn is_drained(site: &Site) -> bool {
    site.json("connections")[0]["waiting"] == 0
}

fn count(head: &Site) -> usize {
    head.json("sites list").first().map_or(0, |site| site["gathered"].as_u64().unwrap() as usize)
}

#[test]
#[ignore = "needs mosquitto"]
fn every_entry_arrives_though_the_broker_and_the_gateways_are_killed() {
    let (mut broker, mut epso) = (Broker::open(), Emulator::tcp("epso"));
    let (head, site) = (
        head_office(&broker),
        Site::new(&(mqtt(broker.port, "site = 'north'") + &door("gate", "epso", &epso, ""))),
    );
    let (heard, mut head_server, mut server) =
        (broker.subscribe("badgewire/north/#"), head.serve(), site.serve());
    let signal = |children: [&std::process::Child; 2], signal| {
        children.map(|child| kill_process(Pid::from_child(child), signal).unwrap())
    };
    for round in 0..20 {
        epso.process.tell(&format!("card {}", round + 1));
        site.json("tickets issue 500");
        match round {
            // What the broker acknowledges now, it loses.
            3 => _ = signal([&heard.child, &head_server.process.child], Signal::STOP),
            6 => broker.kill(),
            8 => broker.start(),
            9 => {
                eventually("the broker has it", || is_drained(&site));
                signal([&heard.child, &head_server.process.child], Signal::CONT);
            }
            12 => server = (drop(server), site.serve()).1,
            15 => head_server = (drop(head_server), head.serve()).1,
            _ => {}
        }
    }
    eventually("all is sent", || is_drained(&site) && site.json("doors list")[0]["online"] == true);
    let missing = || {
        let have: BTreeSet<_> = heard
            .all("/events")
            .iter()
            .map(|entry| serde_json::from_str::<Value>(entry).unwrap()["seq"].as_u64())
            .collect();
        let last = serde_json::from_str::<Value>(heard.all("/journal").last().unwrap()).unwrap()["seq"]
            .as_u64()
            .unwrap();
        (last, (1..=last).find(|seq| !have.contains(&Some(*seq))))
    };
    // Head office's replays may have filled its gaps too, so a latecomer shows that asking works.
    let late = broker.subscribe("badgewire/north/events/#");
    broker.publish("", "badgewire/north/replay", "{\"from\": 7, \"to\": 9}");
    late.hears("/replayed", "\"seq\":9,");
    eventually("the subscriber has every seq", || {
        let (last, gap) = missing();
        gap.inspect(|from| {
            broker.publish("", "badgewire/north/replay", &json!({"from": from, "to": from + 999}).to_string())
        });
        gap.is_none() && last > 10_000 && site.json("status")[0]["seq"] == last
    });
    eventually("head office has all", || site.json("status")[0]["seq"] == count(&head));
    assert_eq!(
        keys(&head.json("events --site north"), ["site_epoch", "site_seq"]),
        keys(&site.json("events"), ["epoch", "seq"])
    );
}

#[test]
#[ignore = "needs mosquitto"]
fn head_office_keeps_both_epochs_of_a_restored_site_and_what_it_cannot_read() {
    let broker = Broker::open();
    let (head, site) = (head_office(&broker), Site::new(&mqtt(broker.port, "site = 'north'")));
    site.json("people add Ann");
    site.json("backup copy.db");
    site.json("tickets issue 5");
    let (head_server, server) = (head.serve(), site.serve());
    eventually("it has the first epoch", || count(&head) == 7);
    let mut all = site.json("events");
    drop((head_server, server));
    site.json("restore copy.db --yes");
    let server = site.serve();
    eventually("it is sent while head office is away", || is_drained(&site));
    all.extend(site.json("events --after 1"));
    let _head_server = head.serve();
    eventually("it has the second", || count(&head) == all.len());
    assert_eq!(
        keys(&head.json("events --site north"), ["site_epoch", "site_seq"]),
        keys(&all, ["epoch", "seq"])
    );

    for payload in [
        "",
        "[",
        "{\"seq\":18446744073709551615,\"epoch\":1}",
        "{\"seq\":1,\"epoch\":1,\"kind\":\"of_a_later_release\"}",
    ] {
        ["events", "journal", "about"]
            .iter()
            .for_each(|topic| broker.publish("", &format!("badgewire/odd/{topic}"), payload));
    }
    eventually("it is noted", || head.field("events", "site").contains(&"odd".into()));
    assert_eq!(head.field("events --site odd", "kind"), ["trouble"]);
    head.run("sites forget north").fails(1, "online");
    server.stop();
    eventually("it is offline", || head.json("sites list")[0]["online"] == false);
    head.json("sites forget north");
    assert_eq!(head.field("sites list", "name"), ["odd"]);
}

#[test]
#[ignore = "needs mosquitto"]
fn a_site_decides_alone_while_it_is_cut_off_and_then_takes_the_block() {
    let (broker, mut epso) = (Broker::open(), Emulator::tcp("epso"));
    let (head, cable, heard) = (head_office(&broker), Cable::to(&broker), broker.subscribe("badgewire/#"));
    let site = Site::new(
        &(mqtt(cable.port, "site = 'north'\nfollow = 'hq'")
            + &door("gate", "epso", &epso, "direction = 'in'")),
    );
    let loner = Site::new(&mqtt(broker.port, "site = 'south'"));
    let servers = [head.serve(), site.serve(), loner.serve()];
    eventually("its door is known", || head.run("groups set staff --door north/gate").status == 0);
    head.json("people add Ann --card 7 --pin 98765432 --group staff");
    head.json("tickets issue 6000");
    let follows = |word: &str| eventually(word, || head.field("sites list", "following") == [word, "no"]);
    follows("applied");
    has(&site.json("people show Ann")[0], json!({"groups": ["hq: staff"], "has_pin": false}));
    assert_eq!((site.json("tickets list").len(), loner.json("people list").len()), (6000, 0));
    site.json("people set Ann --pin 87654321");
    site.run("people remove Ann --yes").fails(1, "kept by head office hq");
    let (old_policy, old_rules) = (
        heard.all("hq/policy").into_iter().rfind(|part| part.contains("format")).unwrap(),
        heard.all("policy/rules").pop().unwrap(),
    );

    cable.set(Wire::Cut);
    heard.hears("north/status", "offline");
    has(&head.json("people block 0x00000007")[0], json!({"pending": ["site north"]}));
    epso.process.tell("card 7");
    epso.process.prints("output 1: on");
    cable.set(Wire::Whole);
    follows("applied");
    // By then the card no longer counts as held to the reader.
    epso.process.prints("output 1: off");
    epso.process.tell("card 7");
    eventually("it is refused", || head.field("events --person Ann --kind denied", "reason") == ["blocked"]);
    has(&head.json("roll-call")[0], json!({"person": "Ann", "door": "north/gate"}));
    let token = head.token("viewer");
    has(
        &servers[0].ask("GET /api/v1/events?site=north&kind=granted", &token, "").json()["events"][0],
        json!({"site": "north", "door": "gate"}),
    );
    has(
        &servers[0].ask("GET /api/v1/sites", &token, "").json()["sites"][0],
        json!({"online": true, "missing": 0}),
    );
    for secret in ["\"98765432", ":98765432", "\"pin\""] {
        assert_eq!(heard.all("").iter().find(|payload| payload.contains(secret)), None);
    }

    // As from a broker that has gone back to a saved state.
    let [head_server, server, _] = servers;
    drop((head_server, server));
    broker.publish("-r", "badgewire/hq/policy/rules", &old_rules);
    broker.publish("-r", "badgewire/hq/policy", &old_policy);
    let _server = site.serve();
    eventually("it refuses the older rules", || {
        site.json("connections")[0]["warning_args"]["error"]["code"] == "shared_rules_too_old"
    });
    has(
        &site.json("people show Ann")[0],
        json!({"has_pin": true, "blocked_cards": [{"card": "0x00000007", "reason": "lost"}]}),
    );
}

#[test]
#[ignore = "needs mosquitto"]
fn a_head_office_on_another_database_changes_no_site_until_it_claims_them() {
    let broker = Broker::open();
    let site = Site::new(&mqtt(broker.port, "site = 'north'\nfollow = 'hq'"));
    let (first, second) = (head_office(&broker), head_office(&broker));
    first.json("people add Ann");
    ["Bob", "Cid"].iter().for_each(|name| _ = second.json(&format!("people add {name}")));
    let (_server, head_server) = (site.serve(), first.serve());
    eventually("it follows", || site.field("people list", "name") == ["Ann"]);
    head_server.stop();
    let _head_server = second.serve();
    eventually("it warns", || second.run("sites list").lines.concat().contains("sites claim"));
    assert_eq!(second.field("sites list", "following"), ["behind"]);
    assert_eq!(site.field("people list", "name"), ["Ann"]);
    has(&second.json("sites claim")[0], json!({"sites": ["north"]}));
    eventually("it follows anew", || second.field("sites list", "following") == ["applied"]);
    assert_eq!(site.field("people list", "name"), ["Bob", "Cid"]);
}

#[test]
#[ignore = "needs mosquitto"]
fn the_rules_of_head_office_follow_a_door_that_its_site_renames() {
    let (broker, epso) = (Broker::open(), Emulator::tcp("epso"));
    let site =
        Site::new(&(mqtt(broker.port, "site = 'north'\nfollow = 'hq'") + &door("gate", "epso", &epso, "")));
    let head = head_office(&broker);
    let _servers = [head.serve(), site.serve()];
    eventually("its door is known", || head.run("groups set staff --door north/gate").status == 0);
    site.write(
        "site.toml",
        &site.read("site.toml").replace("[[door]]\nname = 'gate'", "[[door]]\nname = 'main'"),
    );
    eventually("the new name is known", || head.run("groups set other --door north/main").status == 0);
    head.json("people add Ann --card 7 --group staff");
    eventually("it has Ann", || site.field("people list", "name") == ["Ann"]);
    assert!(site.json("people show Ann")[0]["cannot_enter"].is_null());
    head.json("doors rename north/gate north/main");
}

#[test]
#[ignore = "needs mosquitto"]
fn a_site_whose_status_was_dropped_is_still_asked_for_its_gap() {
    let broker = Broker::open();
    let (head, heard) = (head_office(&broker), broker.subscribe("badgewire/north/replay"));
    broker.publish("-r", "badgewire/north/journal", r#"{"seq":5,"epochs":[{"epoch":1,"first":1,"last":5}]}"#);
    let _server = head.serve();
    heard.hears("replay", r#"{"from":1,"to":5}"#);
}
