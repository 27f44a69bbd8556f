//! One gateway and Mosquitto.

use super::broker::{Broker, Cable, Subscriber, Wire};
use super::*;

pub fn mqtt(port: u16, rest: &str) -> String {
    format!("[mqtt]\nurl = 'mqtt://127.0.0.1:{port}'\n{rest}\n")
}

impl Subscriber {
    /// The payloads so far whose topic has these words.
    pub fn all(&self, topic: &str) -> Vec<String> {
        self.heard
            .lock()
            .unwrap()
            .iter()
            .filter(|each| each.0.contains(topic))
            .map(|each| each.1.clone())
            .collect()
    }

    /// The topics so far that have these words, in order and each only once. A state may be published again at any
    /// time, so the number of its messages says nothing.
    fn topics(&self, words: &str) -> Vec<String> {
        let heard = self.heard.lock().unwrap();
        let topics = heard.iter().map(|each| each.0.clone()).filter(|topic| topic.contains(words));
        Vec::from_iter(std::collections::BTreeSet::from_iter(topics))
    }
}

const UNLOCK: &str = "badgewire/main/door/gate-1/unlock";

#[test]
#[ignore = "needs mosquitto"]
fn only_a_fresh_command_to_a_door_that_allows_it_moves_a_relay() {
    let (broker, gate, vault) = (Broker::open(), Emulator::tcp("epso"), Emulator::tcp("epso"));
    let cable = Cable::to(&broker);
    let doors = door("gate", "epso", &gate, "mqtt_unlock = true") + &door("vault", "epso", &vault, "");
    let site = Site::new(&(mqtt(cable.port, "") + &doors));
    let unlocks = |count: usize| {
        eventually("the command is journalled", || site.json("events --kind unlock").len() >= count);
        assert_eq!(site.field("events --kind unlock", "outcome"), vec!["refused"; count]);
    };
    // At the start, while it is connected, and at a new connection.
    broker.publish("-r", UNLOCK, "PRESS");
    let (heard, _server) = (broker.subscribe("badgewire/#"), site.serve());
    unlocks(1);
    heard.hears("gate-1/status", "online");
    broker.publish("-r", UNLOCK, "PRESS");
    unlocks(2);
    cable.set(Wire::Cut);
    heard.hears("main/status", "offline");
    broker.publish("", UNLOCK, "PRESS");
    cable.set(Wire::Whole);
    unlocks(3);
    broker.publish("-r", UNLOCK, "");
    broker.publish("", UNLOCK, "press it");
    unlocks(4);

    // The network holds this command back for longer than a command may take. It is refused as late, or lost with
    // the connection.
    cable.set(Wire::Stalled);
    broker.publish("", UNLOCK, "PRESS");
    std::thread::sleep(Duration::from_millis(4200));
    cable.set(Wire::Whole);
    // Commands arrive in order, and this one is refused for its text only once the connection is quick again.
    eventually("commands arrive in time again", || {
        broker.publish("", UNLOCK, "press it");
        site.field("events --kind unlock", "detail_code")[4..].contains(&"command_unknown".into())
    });
    assert!(site.field("events --kind unlock", "outcome").iter().all(|outcome| outcome == "refused"));

    broker.publish("", "badgewire/main/door/vault-1/unlock", "PRESS");
    broker.publish("", UNLOCK, "PRESS");
    heard.hears("/events", "\"outcome\":\"done\"");
    let pulses = [gate, vault].map(|reader| {
        reader.process.interrupt().lines.iter().filter(|line| line.contains("output 1: on")).count()
    });
    assert_eq!(pulses, [1, 0]);
}

#[test]
#[ignore = "needs mosquitto"]
fn a_backlog_is_in_the_journal_and_sets_off_nothing() {
    let (broker, mut soyal) = (Broker::open(), Emulator::tcp("soyal --baud 921600"));
    let cable = Cable::to(&broker);
    let site = Site::new(&(mqtt(cable.port, "") + &door("front", "soyal", &soyal, "")));
    let heard = broker.subscribe("badgewire/#");
    // A record is made a minute ago. The clock is right again before the gateway starts, so that only its age tells
    // the old record from new ones.
    let port = soyal.port.clone();
    let set_clock =
        |time: &str| assert_eq!(run(&format!("soyal --port {port} --id 1 clock --set {time}")).status, 0);
    set_clock(&format!("{:.0}", jiff::Timestamp::now() - Duration::from_secs(60)));
    soyal.process.tell("card 0x00000011");
    soyal.process.prints("00000011");
    set_clock("now");
    let _server = site.serve();
    heard.hears("/events", "0x00000011");
    cable.set(Wire::Cut);
    heard.hears("main/status", "offline");
    soyal.process.tell("card 0x00000022");
    eventually("it is journalled", || site.json("events --kind denied").len() == 2);
    cable.set(Wire::Whole);
    heard.hears("/events", "0x00000022");
    broker.publish("", "badgewire/main/replay", "1");
    heard.hears("/events/replayed", "0x00000022");
    soyal.process.tell("card 0x00000033");
    heard.hears("front-1/card", "0x00000033");
    assert_eq!((heard.all("/card"), heard.all("front-1/event").len()), (vec!["0x00000033".to_owned()], 1));
    has(
        &serde_json::from_str(&heard.all("front-1/event")[0]).unwrap(),
        json!({"event_type": "denied", "reason": "unknown_card"}),
    );
    let entry: Value = serde_json::from_str(&heard.hears("/events", "0x00000033").0).unwrap();
    assert_eq!(Some(&entry), site.json("events --kind denied").last());
    let late = broker.subscribe("badgewire/#");
    assert_eq!(
        late.topics("/door/"),
        ["badgewire/main/door/front-1/state", "badgewire/main/door/front-1/status"]
    );
    assert_eq!(late.all("/event"), [""; 0]);
    assert_eq!(late.all("front-1/status")[0], "online");
}

#[test]
#[ignore = "needs mosquitto"]
fn doors_are_discovered_under_any_name_and_disappear_when_removed() {
    let names = ["a#b", "a+b", "a/b", "a\tb", "前門", "{{ 1 }}"];
    let (broker, readers) = (Broker::open(), names.map(|_| Emulator::tcp("epso")));
    let file = |count: usize, rest| {
        let doors =
            names.iter().zip(&readers).take(count).map(|(name, reader)| door(name, "epso", reader, rest));
        format!("[http]\nlisten = '127.0.0.1:0'\n{}{}", mqtt(broker.port, ""), doors.collect::<String>())
    };
    let (site, heard) = (Site::new(""), broker.subscribe("badgewire/# homeassistant/#"));
    site.write("site.toml", &file(6, "mqtt_unlock = true"));
    let server = site.serve();
    for name in names {
        let config: Value =
            serde_json::from_str(&heard.hears("/config", &json!(name).to_string()).0).unwrap();
        heard.hears(config["availability"][1]["topic"].as_str().unwrap(), "online");
        assert!(config["components"]["release"].is_object());
        assert!(config["availability_mode"] == "all");
    }
    assert!(
        heard
            .heard
            .lock()
            .unwrap()
            .iter()
            .all(|each| each.0.bytes().all(|b| b.is_ascii_alphanumeric() || b"_-/".contains(&b)))
    );
    broker.publish("", "homeassistant/status", "online");
    eventually("all is said again", || heard.all("/config").len() == 12);
    assert!(site.json("events --kind disconnected").is_empty());
    server.stop();
    eventually("the gateway is shown as offline", || heard.all("main/status").last().unwrap() == "offline");

    site.write("site.toml", &file(1, ""));
    let _server = site.serve();
    heard.hears("/config", "\"release\":{\"platform\":\"button\"}");
    eventually("the button is left out", || !heard.all("a_23b-1/config").last().unwrap().contains("release"));
    let late = broker.subscribe("badgewire/# homeassistant/#");
    late.hears("a_23b-1/status", "online");
    assert_eq!(late.topics("/config"), ["homeassistant/device/badgewire_main--a_23b-1/config"]);
    assert_eq!(
        late.topics("/door/"),
        ["badgewire/main/door/a_23b-1/state", "badgewire/main/door/a_23b-1/status"]
    );
}

#[test]
#[ignore = "needs mosquitto and openssl"]
fn tls_and_the_access_rules_of_the_manual_let_a_site_speak_only_as_itself() {
    let manual = include_str!("../../../../../docs/head-office.md");
    let mut broker =
        Broker::with("certfile cert.pem\nkeyfile key.pem\npassword_file passwords\nacl_file rules");
    std::fs::write(
        broker.folder.path().join("rules"),
        manual.split("```acl\n").nth(1).unwrap().split("```").next().unwrap(),
    )
    .unwrap();
    for line in [
        "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE -keyout key.pem -out cert.pem",
        "mosquitto_passwd -b -c passwords hq secret",
        "mosquitto_passwd -b passwords north secret",
        "mosquitto_passwd -b passwords south secret",
    ] {
        let mut words = line.split(' ');
        assert!(
            Command::new(words.next().unwrap())
                .args(words)
                .current_dir(broker.folder.path())
                .output()
                .unwrap()
                .status
                .success()
        );
    }
    broker.start();
    let ca = format!("ca = '{}'", broker.folder.path().join("cert.pem").display());
    let gateway = |name: &str, user: &str, rest: &str| {
        let site = Site::new(&format!(
            "[mqtt]\nurl = 'mqtts://127.0.0.1:{}'\nsite = '{name}'\nusername = '{user}'\n{rest}\n",
            broker.port
        ));
        (site.serve(), site)
    };
    let fails = |(_server, site): (Server, Site), words: &str| {
        eventually(words, || site.field("connections", "trouble")[0].contains(words));
        assert_eq!(site.json("connections")[0]["seq"], 0);
    };
    fails(gateway("north", "north", "password = 'secret'"), "certificate");
    fails(gateway("north", "north", &format!("password = 'guess'\n{ca}")), "the password");
    let head = gateway("hq", "hq", &format!("password = 'secret'\n{ca}\nhead_office = true"));
    head.1.json("people add Ann");
    let north = gateway("north", "north", &format!("password = 'secret'\n{ca}\nfollow = 'hq'"));
    eventually("it follows", || {
        head.1.field("sites list", "following") == ["applied"] && head.1.json("events --site north").len() > 1
    });
    assert_eq!(north.1.field("people list", "name"), ["Ann"]);
    assert!(!north.1.json("connections")[0]["warning"].is_string());
    fails(gateway("east", "south", &format!("password = 'secret'\n{ca}")), "access rules");
    for topic in ["north/events", "hq/policy", "north/door/gate-1/unlock", "north/replay"] {
        let said = broker
            .client(
                "mosquitto_pub",
                &format!("--cafile cert.pem -u south -P secret -t badgewire/{topic} -m 1"),
            )
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&said.stderr).contains("Not authorized"), "{topic}: {said:?}");
    }
    assert_eq!(head.1.field("sites list", "name"), ["north"]);
}
