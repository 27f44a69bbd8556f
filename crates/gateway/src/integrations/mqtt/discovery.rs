//! How a door is described to Home Assistant.

use super::areas;
use super::session::{Session, json};
use crate::config::DoorConfig;
use crate::integrations::blocking;
use crate::model::delivery::AnnouncedTopics;
use crate::model::{DoorFunction, Kind};
use crate::store::Write;
use badgewire_access::Capabilities;
use badgewire_messages::message;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::time::Duration;

/// The kinds of event that are published as they happen, for use in automations.
pub const LIVE_KINDS: [Kind; 15] = [
    Kind::Granted,
    Kind::Denied,
    Kind::Unlock,
    Kind::ExitButton,
    Kind::Forced,
    Kind::LeftOpen,
    Kind::Tamper,
    Kind::Duress,
    Kind::Jammed,
    Kind::LockedOut,
    Kind::Arm,
    Kind::Disarm,
    Kind::AlarmOn,
    Kind::AlarmOff,
    Kind::Ring,
];
/// The pause between two descriptions of a door. Home Assistant applies a description only in part if it is still busy
/// with the previous one.
const DISCOVERY_DELAY: Duration = Duration::from_secs(2);

/// Escapes a name, so that it is safe in a topic and in an id.
pub fn topic_level(name: &str) -> String {
    let safe = |byte: u8| {
        if byte.is_ascii_alphanumeric() { char::from(byte).to_string() } else { format!("_{byte:02X}") }
    };
    name.bytes().map(safe).collect()
}

/// Returns a unique id made of the door's line, address and channel. It stays the same if the door is renamed.
pub fn door_id(door: &DoorConfig) -> String {
    let line = topic_level(&door.line);
    match (door.address, door.channel) {
        (None, _) => line,
        (Some(address), 0) => format!("{line}-{address}"),
        (Some(address), channel) => format!("{line}-{address}-{channel}"),
    }
}

pub fn door_topic(session: &Session<'_>, door: &DoorConfig, leaf: &str) -> String {
    session.topic(&format!("door/{}/{leaf}", door_id(door)))
}

/// The template that reads a true-or-false field of a door's state.
fn on_or_off(field: &str) -> String {
    format!("{{{{ 'None' if value_json.{field} is none else 'ON' if value_json.{field} else 'OFF' }}}}")
}

/// Returns the topic and the payload of a door's discovery message. Text from users appears only as a JSON value.
fn describe(session: &Session<'_>, door: &DoorConfig) -> Option<(String, Value)> {
    let id = format!("badgewire_{}--{}", session.config.site, door_id(door));
    let (topic, gateway) =
        (|leaf| door_topic(session, door, leaf), json!({"topic": session.topic("status")}));
    let state_sensor = |name: &str, field: &str| json!({"platform": "binary_sensor", "name": name, "state_topic": topic("state"), "value_template": on_or_off(field)});
    let sensor = |class: &str, name, field| {
        let mut sensor = state_sensor(name, field);
        sensor["device_class"] = json!(class);
        sensor
    };
    let mut components = BTreeMap::from([
        ("door", sensor("door", "Door", "open")),
        ("tamper", sensor("tamper", "Tamper", "tamper")),
        ("alarm", sensor("problem", "Alarm", "alarm")),
        // This sensor depends only on the gateway's status, so that it can report that the door is offline.
        (
            "connectivity",
            json!({
                "platform": "binary_sensor", "device_class": "connectivity", "name": "Connectivity",
                "entity_category": "diagnostic",
                "state_topic": topic("status"), "payload_on": "online", "payload_off": "offline",
                "availability": [gateway],
            }),
        ),
        (
            "access",
            json!({
                "platform": "event", "name": "Access", "state_topic": topic("event"),
                "event_types": LIVE_KINDS
            }),
        ),
    ]);
    let alarm_output = if door.equipment.siren.is_some() { "Siren" } else { "Alarm relay" };
    let shown = [
        (DoorFunction::Arming, "armed", state_sensor("Armed", "armed")),
        (DoorFunction::AlarmOutput, "alarm_output", state_sensor(alarm_output, "alarm_output")),
        (DoorFunction::Display, "display", sensor("running", "Display", "display_works")),
    ];
    let controls = [
        (
            DoorFunction::Arming,
            "arming",
            json!({
                "platform": "alarm_control_panel", "name": "Arming", "command_topic": topic("command"),
                "payload_arm_away": "arm", "payload_disarm": "disarm",
                "supported_features": ["arm_away"], "code_arm_required": false, "state_topic": topic("state"),
                "value_template": "{{ 'None' if value_json.armed is none else 'armed_away' if value_json.armed else 'disarmed' }}"
            }),
        ),
        (
            DoorFunction::AlarmOutput,
            "alarm_switch",
            json!({
                "platform": "switch", "name": alarm_output, "command_topic": topic("command"),
                "payload_on": "alarm_on", "payload_off": "alarm_off", "state_on": "ON", "state_off": "OFF",
                "state_topic": topic("state"), "value_template": on_or_off("alarm_output")
            }),
        ),
        (
            DoorFunction::Bell,
            "bell",
            json!({
                "platform": "button", "name": "Bell", "command_topic": topic("command"), "payload_press": "ring"
            }),
        ),
    ];
    let offered = shown.into_iter().chain(controls.into_iter().filter(|_| door.equipment.mqtt_commands));
    components.extend(
        offered.filter(|(function, ..)| door.has(*function)).map(|(_, name, component)| (name, component)),
    );
    if door.mqtt_unlock {
        components.insert(
            "release",
            json!({"platform": "button", "name": "Release", "command_topic": topic("unlock")}),
        );
    }
    components
        .iter_mut()
        .for_each(|(name, component)| component["unique_id"] = json!(format!("{id}--{name}")));
    if !door.door.is_lane() {
        components.insert("reader", json!({"platform": "tag", "topic": topic("card")}));
    }
    let Capabilities { maker: manufacturer, model, .. } = door.door.capabilities();
    let model =
        door.controller.as_ref().map_or(model.into(), |controller| format!("{model} {}", controller.dialect));
    let description = json!({
        "device": {"identifiers": [id], "name": door.name(), "manufacturer": manufacturer, "model": model},
        "origin": {"name": "Badgewire", "sw_version": env!("CARGO_PKG_VERSION")},
        "availability": [gateway, {"topic": topic("status")}],
        "availability_mode": "all",
        "components": components,
    });
    Some((format!("{}/device/{id}/config", session.config.discovery_prefix.as_ref()?), description))
}

fn platforms(description: &Value) -> BTreeMap<String, String> {
    let all = description["components"].as_object().into_iter().flatten();
    all.map(|(name, component)| (name.clone(), component["platform"].as_str().unwrap_or_default().into()))
        .collect()
}

/// Publishes the description of every door, and clears the topics and components that no longer exist.
pub async fn announce(session: &Session<'_>) {
    let open_site = &session.integration.live.site;
    let config = open_site.config();
    let (rules, mut descriptions) = (
        open_site.loaded().rules,
        Vec::from_iter(config.doors.iter().filter_map(|door| describe(session, door))),
    );
    descriptions.extend(rules.areas.values().filter_map(|area| areas::describe(session, area)));
    let states =
        config.doors.iter().flat_map(|door| ["status", "state"].map(|leaf| door_topic(session, door, leaf)));
    let states = states.chain(rules.areas.values().map(|area| areas::state_topic(session, area)));
    let described = descriptions.iter().map(|(topic, description)| (topic.clone(), platforms(description)));
    let now = AnnouncedTopics(states.map(|topic| (topic, BTreeMap::new())).chain(described).collect());
    let stored = open_site.clone();
    let before: AnnouncedTopics = blocking(move || stored.store.state("")).await.unwrap_or_default();
    let remember =
        |announced: &AnnouncedTopics| session.integration.live.store(vec![Write::state("", announced)]);
    let mut both = before.clone();
    now.0
        .iter()
        .for_each(|(topic, components)| both.0.entry(topic.clone()).or_default().extend(components.clone()));
    if both != before {
        remember(&both);
    }

    let reduced = |(topic, description): &(String, Value)| {
        let mut reduced = description.clone();
        for (name, platform) in
            before.0.get(topic)?.iter().filter(|(name, _)| description["components"].get(name).is_none())
        {
            reduced["components"][name] = json!({"platform": platform});
        }
        (reduced != *description).then(|| (topic.clone(), json(&reduced)))
    };
    let reduced: Vec<_> = descriptions.iter().filter_map(reduced).collect();
    let mut gone: Vec<_> = before.0.iter().filter(|(topic, _)| !now.0.contains_key(*topic)).collect();
    gone.sort_by_key(|(_, components)| components.is_empty());
    // If the site's name or the prefix has changed, the broker may never allow this, so it is tried only once.
    session.retain(gone.into_iter().map(|(topic, _)| (topic.clone(), String::new()))).await;
    if !reduced.is_empty() && session.retain(reduced).await {
        tokio::time::sleep(DISCOVERY_DELAY).await;
    }
    if !session
        .retain(descriptions.iter().map(|(topic, description)| (topic.clone(), json(description))))
        .await
    {
        let why = message!(broker_refuses_discovery);
        session.integration.warn(Some(why));
    }
    if both != now {
        remember(&now);
    }
}
