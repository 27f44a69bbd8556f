//! Arming, sirens and bells on the command line, in the console and over MQTT.

use super::broker::Broker;
use super::browser::Browser;
use super::mqtt::mqtt;
use super::*;

fn doors(soyal: &Emulator, epso: &Emulator, keys: &str) -> String {
    door("front", "soyal", soyal, keys) + &door("gate", "epso", epso, "siren_output = 2\nbell_output = 3")
}

#[test]
fn the_command_line_arms_and_rings_without_a_gateway() {
    let (soyal, epso) = (Emulator::tcp("soyal --baud 921600"), Emulator::tcp("epso"));
    let site = Site::new(&doors(&soyal, &epso, ""));
    has(&site.json("doors arm --all")[0], json!({"kind": "arm", "door": "front", "outcome": "done"}));
    soyal.process.prints("arming 0: on");
    site.json("doors alarm front on");
    soyal.process.prints("alarm relay: on");
    site.json("doors ring gate");
    epso.process.prints("output 3: on");
    for (command, words) in [
        ("doors disarm front gate", "door gate cannot be armed"),
        ("doors alarm gate on", "only while the gateway runs"),
        ("doors set front --bell-schedule always", "only an EPSO reader"),
    ] {
        let output = site.run(command);
        assert!(output.status == 1 && format!("{output:?}").contains(words), "{output:?}");
    }
    assert!(site.json("events --kind disarm").is_empty());
}

#[test]
#[ignore = "needs Chromium"]
fn an_operator_arms_a_door_and_silences_a_siren() {
    let (soyal, epso) = (Emulator::tcp("soyal --baud 921600"), Emulator::tcp("epso"));
    let site = Site::new(&doors(&soyal, &epso, ""));
    let (_server, browser) = (site.serve(), Browser::start());
    browser.go(&site.field("accounts add Kim --role operator", "link")[0]);
    browser.choose_password();
    browser.click("Arming and sirens");
    browser.sees("Not possible with this device: Arming, Display, Duty codes");
    browser.sees("Disarmed");
    browser.click("Arm front");
    browser.sees("front is armed");
    soyal.process.prints("arming 0: on");
    browser.click("Switch on gate");
    epso.process.prints("output 2: on");
    browser.go("/");
    browser.click("Silence gate");
    epso.process.prints("output 2: off");
}

#[test]
#[ignore = "needs mosquitto"]
fn only_a_door_that_allows_it_is_armed_over_mqtt() {
    let (broker, soyal, epso) = (Broker::open(), Emulator::tcp("soyal --baud 921600"), Emulator::tcp("epso"));
    let site = Site::new(&(mqtt(broker.port, "") + &doors(&soyal, &epso, "mqtt_commands = true")));
    let (heard, _server) = (broker.subscribe("badgewire/# homeassistant/#"), site.serve());
    let components = |id| {
        serde_json::from_str::<Value>(&heard.hears(&format!("{id}/config"), "{").0).unwrap()["components"]
            .take()
    };
    let (panel, gate) = (components("front-1")["arming"].take(), components("gate-1"));
    assert!(gate["alarm_output"].is_object() && gate["alarm_switch"].is_null() && gate["armed"].is_null());
    heard.hears("front-1/state", r#""armed":false"#);
    let topic = panel["command_topic"].as_str().unwrap();
    broker.publish("", "badgewire/main/door/gate-1/command", "ring");
    broker.publish("", topic, "unlock");
    broker.publish("-r", topic, "alarm_on");
    broker.publish("", topic, panel["payload_arm_away"].as_str().unwrap());
    heard.hears("front-1/state", r#""armed":true"#);
    heard.hears("front-1/event", r#""event_type":"arm""#);
    let switched = [soyal, epso].map(|device| device.process.interrupt().lines).concat();
    assert_eq!(switched.iter().filter(|line| line.contains(": on")).count(), 1, "{switched:?}");
}
