//! What is allowed in a site file, but will not work as hoped.

use super::integrations::is_loopback;
use super::{Config, DoorConfig, LineConfig, WebhookConfig};
use badgewire_access::Family;
use badgewire_messages::text;
use badgewire_proto::epso;
use badgewire_proto::soyal::Dialect;
use std::time::Duration;

/// Inputs do not latch, so a shorter press can be missed.
const BUTTON_PRESS: Duration = Duration::from_millis(200);

/// How long it takes to poll each reader of an EPSO line once, with the inputs in use.
fn cycle(line: &LineConfig, doors: &[&DoorConfig]) -> Duration {
    let serial = line.baud.map_or(epso::SERIAL, |baud| epso::SERIAL.with_baud(baud));
    let exchange = |bytes| serial.time(bytes) + epso::TURN_ROUND;
    let door = |door: &&DoorConfig| {
        let reads = [door.inputs.used().any(|input| input < 3), door.inputs.used().any(|input| input == 3)];
        exchange(19) + exchange(20) * reads.into_iter().map(u32::from).sum::<u32>()
    };
    doors.iter().map(door).sum()
}

impl Config {
    pub fn warnings(&self) -> Vec<String> {
        let mut all = Vec::new();
        for line in self.lines.iter().filter(|line| line.family.is_some()) {
            let (name, doors) = (&line.name, Vec::from_iter(self.doors_on(&line.name)));
            if doors.is_empty() {
                all.push(format!("line {name} has no door, so it is not used"));
            } else if line.family == Some(Family::Epso) {
                let time = cycle(line, &doors);
                let (millis, buttons) =
                    (time.as_millis(), doors.iter().filter(|door| door.inputs.exit.is_some()));
                let buttons = text::some_of(buttons.map(|door| door.name()));
                if time > epso::BUFFER_TIME {
                    all.push(format!("line {name} takes {millis} ms to poll, and a reader forgets a card after 2 s; split the line"));
                }
                if time > BUTTON_PRESS && !buttons.is_empty() {
                    all.push(format!(
                        "the exit buttons of {buttons} are sampled every {millis} ms, so a short press can be missed; put fewer readers on line {name}"
                    ));
                }
            }
        }
        let fixed = text::some_of(self.doors.iter().filter(|door| !door.can_unlock()).map(DoorConfig::name));
        if !fixed.is_empty() {
            all.push(format!(
                "no command is known that opens the door of a sub-reader, so an unlock, a release or a schedule does not open {fixed}"
            ));
        }
        for controller in self.controllers().into_iter().map(|config| config.controller) {
            if controller.dialect == Dialect::E
                && controller.channels().filter(|(_, door)| door.host_decides).count() > 1
            {
                all.push(format!(
                    "controller {} does not say for certain at which of its doors a card is shown, so the gateway may judge it for the other; remove decide",
                    controller.name
                ));
            }
        }
        if !self.listen.ip().is_loopback() && self.tls.is_none() {
            all.push(format!("tokens reach {} in clear; give [http] a certificate", self.listen));
        }
        match self.mqtt.as_ref().map(|mqtt| &mqtt.broker) {
            Some(Err(why)) => all.push((*why).into()),
            Some(Ok(broker)) if !broker.is_tls && !is_loopback(&broker.host) => {
                all.push(format!("names and cards reach the broker {} in clear; use mqtts://", broker.host));
            }
            _ => {}
        }
        for WebhookConfig { name, url, .. } in &self.webhooks {
            if url.0.scheme_str() == Some("http") && !url.0.host().is_some_and(is_loopback) {
                all.push(format!("names and cards reach the webhook {name} in clear; use https://"));
            }
        }
        all
    }
}
