//! Warnings about settings that a site file allows, but that will probably not work as intended.

use crate::config::email::Security;
use crate::config::integrations::is_loopback;
use crate::config::{Config, WebhookConfig};
use crate::lines;
use badgewire_messages::{Message, message};

impl Config {
    pub fn warnings(&self) -> Vec<Message> {
        let mut all = Vec::new();
        for line in self.lines.iter().filter(|line| line.family.is_some()) {
            let (name, doors) = (&line.name, Vec::from_iter(self.doors_on(&line.name).cloned()));
            if doors.is_empty() {
                all.push(message!(line_has_no_door, name));
            }
            all.extend(
                lines::driver(line.protocol).into_iter().flat_map(|driver| driver.warnings(line, &doors)),
            );
        }
        if !self.listen.ip().is_loopback() && self.tls.is_none() {
            all.push(message!(http_in_clear, listen = self.listen));
        }
        match self.mqtt.as_ref().map(|mqtt| &mqtt.broker) {
            Some(Err(why)) => all.push(why.clone()),
            Some(Ok(broker)) if !broker.is_tls && !is_loopback(&broker.host) => {
                all.push(message!(mqtt_in_clear, host = broker.host));
            }
            _ => {}
        }
        for WebhookConfig { name, url, .. } in &self.webhooks {
            if url.0.scheme_str() == Some("http") && !url.0.host().is_some_and(is_loopback) {
                all.push(message!(webhook_in_clear, name));
            }
        }
        if let Some(email) = &self.email
            && email.security == Security::None
            && !is_loopback(&email.host)
        {
            all.push(message!(email_in_clear, host = email.host));
        }
        all
    }
}
