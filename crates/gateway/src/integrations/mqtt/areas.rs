//! The topic of each area, and how it is described to Home Assistant.

use super::discovery::topic_level;
use super::session::{Session, json};
use badgewire_access::parking::Area;
use serde_json::{Value, json};

pub fn state_topic(session: &Session<'_>, area: &Area) -> String {
    session.topic(&format!("area/{}/state", topic_level(&area.name)))
}

pub fn state(session: &Session<'_>, area: &Area) -> (String, String) {
    let mut value = json!(session.integration.live.occupancy(area));
    (value["name"], value["capacity"]) = (json!(area.name), json!(area.capacity));
    (state_topic(session, area), json(&value))
}

/// Returns the topic and the payload of an area's discovery message.
pub fn describe(session: &Session<'_>, area: &Area) -> Option<(String, Value)> {
    let id = format!("badgewire_{}--area--{}", session.config.site, topic_level(&area.name));
    let sensor = |field: &str, name: &str| {
        json!({
            "platform": "sensor", "name": name, "unique_id": format!("{id}--{field}"), "state_class": "measurement",
            "value_template": format!("{{{{ value_json.{field} }}}}"),
        })
    };
    let full = json!({
        "platform": "binary_sensor", "name": "Full", "unique_id": format!("{id}--full"),
        "value_template": "{{ 'ON' if value_json.full else 'OFF' }}",
    });
    let description = json!({
        "device": {"identifiers": [id], "name": area.name, "manufacturer": "Badgewire", "model": "Area"},
        "origin": {"name": "Badgewire", "sw_version": env!("CARGO_PKG_VERSION")},
        "availability": [{"topic": session.topic("status")}],
        "state_topic": state_topic(session, area),
        "components": {"inside": sensor("inside", "Inside"), "free": sensor("free", "Free places"), "full": full},
    });
    Some((format!("{}/device/{id}/config", session.config.discovery_prefix.as_ref()?), description))
}
