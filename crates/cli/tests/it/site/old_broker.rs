//! Brokers that speak only MQTT 3.1.1. A relay in front of Mosquitto refuses version 5 as they do.

use super::broker::{Broker, Cable, Wire};
use super::mqtt::mqtt;
use super::*;
use std::net::{Shutdown, TcpListener};

/// A CONNACK of version 3.1.1 with the code 1, "unacceptable protocol version".
const REFUSAL: &[u8] = &[0x20, 2, 0, 1];

/// Answers the first `count` connections of version 5 with `answer`, and closes them. Returns its port.
fn relay(to: u16, answer: &'static [u8], mut count: usize) -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    std::thread::spawn(move || {
        for mut near in listener.incoming().flatten() {
            let mut connect = [0; 1024];
            let length = near.read(&mut connect).unwrap_or(0);
            if count > 0 && connect.windows(5).any(|bytes| bytes == b"MQTT\x05") {
                count -= 1;
                let _ = near.write_all(answer);
            } else if let Ok(mut far) = TcpStream::connect(("127.0.0.1", to)) {
                let _ = far.write_all(&connect[..length]);
                for (mut from, mut to) in [(near.try_clone().unwrap(), far.try_clone().unwrap()), (far, near)]
                {
                    let _ = to.set_nodelay(true);
                    std::thread::spawn(move || {
                        (std::io::copy(&mut from, &mut to), to.shutdown(Shutdown::Both))
                    });
                }
            }
        }
    });
    port
}

fn speaks(site: &Site, version: &str) {
    eventually("it is connected", || site.json("connections")[0]["mqtt_version"].is_string());
    assert_eq!(site.field("connections", "mqtt_version"), [version]);
}

#[test]
#[ignore = "needs mosquitto"]
fn a_head_office_and_its_site_replicate_however_version_5_is_refused() {
    let broker = Broker::open();
    let gateway = |answer, count, rest| Site::new(&mqtt(relay(broker.port, answer, count), rest));
    let head = gateway(REFUSAL, usize::MAX, "site = 'hq'\nhead_office = true");
    let north = gateway(&[], usize::MAX, "site = 'north'\nfollow = 'hq'");
    // Its broker takes version 5, but drops one connection, as a broker may that is starting.
    let south = gateway(&[], 1, "site = 'south'\nfollow = 'hq'");
    head.json("people add Ann --card 7");
    head.json("tickets issue 1200");
    north.json("tickets issue 300");
    let servers = (north.serve(), south.serve());
    // Head office has to ask for what was sent before it started.
    eventually("all is sent", || north.json("connections")[0]["waiting"] == 0);
    let _head_server = head.serve();
    eventually("both follow", || head.field("sites list", "following") == ["applied", "applied"]);
    [(&head, "3.1.1"), (&north, "3.1.1"), (&south, "5")]
        .into_iter()
        .for_each(|(site, version)| speaks(site, version));
    assert_eq!(north.json("tickets list").len(), 1500);
    head.json("people block Ann");
    eventually("the block arrives", || north.json("people show Ann")[0]["blocked"] == true);
    eventually("each entry is gathered", || {
        head.json("events --site north").len() == north.json("events").len()
    });
    assert!(north.json("events --kind disconnected").is_empty());
    drop(servers);
    eventually("the last will arrives", || head.json("sites list")[0]["online"] == false);
    assert_eq!(head.field("sites list", "name"), ["north", "south"]);
}

#[test]
#[ignore = "needs mosquitto"]
fn home_assistant_unlocks_once_and_a_retained_or_late_command_does_not() {
    let (broker, gate) = (Broker::open(), Emulator::tcp("epso"));
    let (cable, heard) = (Cable::to(&broker), broker.subscribe("badgewire/# homeassistant/#"));
    let site = Site::new(
        &(mqtt(relay(cable.port, REFUSAL, usize::MAX), "")
            + &door("gate", "epso", &gate, "mqtt_unlock = true")),
    );
    let details = || site.field("events --kind unlock", "detail_code");
    broker.publish("-r", "badgewire/main/door/gate-1/unlock", "PRESS");
    let _server = site.serve();
    let config: Value = serde_json::from_str(&heard.hears("/config", "release").0).unwrap();
    let topic = config["components"]["release"]["command_topic"].as_str().unwrap();
    heard.hears("gate-1/status", "online");
    speaks(&site, "3.1.1");
    eventually("the stored command is refused", || details().len() == 1);
    // The broker passes this one on without its retain flag.
    broker.publish("-r", topic, "PRESS");
    eventually("the new command is refused", || details().len() == 2);
    assert_eq!(details(), ["command_retained"; 2]);
    broker.publish("-r", topic, "");

    cable.set(Wire::Stalled);
    broker.publish("", topic, "PRESS");
    std::thread::sleep(Duration::from_millis(4200));
    cable.set(Wire::Whole);
    eventually("commands arrive in time again", || {
        broker.publish("", topic, "press it");
        details().contains(&"command_unknown".into())
    });
    assert!(site.field("events --kind unlock", "outcome").iter().all(|outcome| outcome == "refused"));
    broker.publish("", topic, "PRESS");
    heard.hears("gate-1/event", "\"outcome\":\"done\"");
    assert_eq!(gate.process.interrupt().lines.iter().filter(|line| line.contains("output 1: on")).count(), 1);
}

#[test]
#[ignore = "needs mosquitto"]
fn entries_wait_while_the_broker_acknowledges_them_and_throws_them_away() {
    let mut broker = Broker::with("allow_anonymous true\nacl_file rules");
    let rules = broker.folder.path().join("rules");
    std::fs::write(&rules, "topic read #\n").unwrap();
    broker.start();
    let site = Site::new(&mqtt(relay(broker.port, REFUSAL, usize::MAX), ""));
    let _server = site.serve();
    eventually("it says why", || site.field("connections", "trouble_code") == ["broker_returns_no_echo"]);
    assert_eq!(site.json("connections")[0]["seq"], 0);
    broker.kill();
    std::fs::write(&rules, "topic readwrite #\n").unwrap();
    broker.start();
    eventually("all is sent", || site.json("connections")[0]["waiting"] == 0);
}
