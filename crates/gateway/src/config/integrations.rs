//! `[mqtt]` and `[[webhook]]` of the site file.

use super::problems::{Problems, Text};
use crate::model::Kind;
use badgewire_messages::{Message, message, text};
use base64::prelude::{BASE64_STANDARD, Engine};
use hyper::Uri;
use serde::Deserialize;
use std::path::{Path, PathBuf};
use std::time::Duration;
use toml::Spanned;

/// A value that `Debug` hides, so that it is not printed by mistake.
#[derive(Clone, PartialEq)]
pub struct Secret<T>(pub(crate) T);

impl<T> std::fmt::Debug for Secret<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("hidden")
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Broker {
    pub host: String,
    pub port: u16,
    pub is_tls: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct MqttConfig {
    /// The broker, or why its address cannot be read. That is only a warning, because any address that starts with
    /// `mqtt://` has to stay valid in a site file.
    pub broker: Result<Broker, Message>,
    pub site: String,
    pub username: Option<String>,
    pub password: Option<Secret<String>>,
    pub ca: Option<PathBuf>,
    /// The topic prefix for Home Assistant's discovery. It is `None` if the doors are not announced to Home Assistant.
    pub discovery_prefix: Option<String>,
    pub is_head_office: bool,
    /// The head office from which this site takes its people and rules.
    pub follow: Option<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct WebhookConfig {
    /// The webhook's cursor in the journal is stored under this name.
    pub name: String,
    /// It is hidden because its path may contain a secret.
    pub url: Secret<Uri>,
    pub keys: Secret<Vec<Vec<u8>>>,
    /// The kinds of entry to send. `None` means all kinds.
    pub kinds: Option<Vec<Kind>>,
    pub timeout: Duration,
    pub ca: Option<PathBuf>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct MqttEntry {
    url: Spanned<String>,
    site: Text,
    username: Option<String>,
    password: Option<Spanned<toml::Value>>,
    ca: Text,
    home_assistant: Option<bool>,
    discovery_prefix: Text,
    head_office: Option<Spanned<bool>>,
    follow: Text,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct WebhookEntry {
    name: Text,
    url: Spanned<String>,
    secret: Spanned<String>,
    kinds: Option<Spanned<Vec<Spanned<String>>>>,
    timeout: Text,
    ca: Text,
}

/// Whether `text` is valid as one level of an MQTT topic and as part of an id in Home Assistant.
pub fn is_topic_level(text: &str) -> bool {
    (1..=60).contains(&text.len())
        && text.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_' || b == b'-')
}

fn topic_level(key: &str, text: &str) -> Result<String, Message> {
    let wrong = || message!(not_a_topic_level, key, text = text::shorten(text));
    is_topic_level(text).then(|| text.into()).ok_or_else(wrong)
}

pub(crate) fn is_loopback(host: &str) -> bool {
    host == "localhost"
        || host.trim_matches(['[', ']']).parse::<std::net::IpAddr>().is_ok_and(|ip| ip.is_loopback())
}

/// Returns the port of a URL, `None` if it has no port, or an error if the port is invalid.
fn port(url: &Uri) -> Result<Option<u16>, ()> {
    let is_bare = url
        .authority()
        .zip(url.host())
        .is_some_and(|(all, host)| !host.is_empty() && all.as_str().ends_with(host));
    url.port_u16().map(Some).or(is_bare.then_some(None)).filter(|port| *port != Some(0)).ok_or(())
}

fn broker(url: &str) -> Option<(Broker, Option<(String, String)>)> {
    let url: Uri = url.trim().parse().ok()?;
    let is_tls = url.scheme_str() == Some("mqtts");
    let decode = |text| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
    let login = url
        .authority()?
        .as_str()
        .rsplit_once('@')
        .map(|(login, _)| login.split_once(':').unwrap_or((login, "")));
    let port = port(&url).ok()?.unwrap_or(if is_tls { 8883 } else { 1883 });
    Some((
        Broker { host: url.host()?.into(), port, is_tls },
        login.map(|login| (decode(login.0), decode(login.1))),
    ))
}

impl MqttEntry {
    pub fn read(&self, folder: &Path, has_lines: bool, problems: &mut Problems) -> MqttConfig {
        problems.check(Some(&self.url), |url| {
            let is_mqtt = ["mqtt://", "mqtts://"].iter().any(|scheme| url.starts_with(scheme));
            is_mqtt.then_some(()).ok_or(message!(mqtt_url_scheme))
        });
        let (broker, login) = broker(self.url.get_ref()).unzip();
        let (username, password) = login.flatten().unzip();
        let given = problems.password(self.password.as_ref());
        let site =
            problems.check(self.site.as_ref(), |site| topic_level("site", site)).unwrap_or("main".into());
        let is_head_office = problems.check(self.head_office.as_ref(), |&is_on| match is_on && has_lines {
            true => Err(message!(head_office_has_lines)),
            false => Ok(is_on),
        });
        let follow = problems.check(self.follow.as_ref(), |name| match () {
            _ if is_head_office == Some(true) => Err(message!(head_office_follows)),
            _ if *name == site => Err(message!(site_follows_itself)),
            _ => topic_level("follow", name),
        });
        let prefix = problems.check(self.discovery_prefix.as_ref(), |prefix| {
            prefix
                .split('/')
                .try_for_each(|part| topic_level("discovery_prefix", part).map(drop))
                .map(|()| prefix.clone())
        });
        let ca = problems.check(self.ca.as_ref(), |ca| {
            match broker.as_ref().is_some_and(|broker| !broker.is_tls) {
                true => Err(message!(ca_without_tls)),
                false => Ok(folder.join(ca)),
            }
        });
        MqttConfig {
            broker: broker.ok_or(message!(mqtt_url_unreadable)),
            site,
            username: self.username.clone().or(username),
            password: given.or(password).map(Secret),
            ca,
            discovery_prefix: self
                .home_assistant
                .unwrap_or(true)
                .then(|| prefix.unwrap_or("homeassistant".into())),
            is_head_office: is_head_office.unwrap_or(false),
            follow,
        }
    }
}

pub fn new_webhook_secret() -> badgewire_messages::Result<String> {
    Ok(format!("whsec_{}", BASE64_STANDARD.encode(badgewire_storage::random::<32>()?)))
}

/// Decodes one or more secrets that are separated by spaces. Each one adds a signature, so secrets can be rotated.
fn keys(secrets: &str) -> Option<Vec<Vec<u8>>> {
    let key = |secret: &str| BASE64_STANDARD.decode(secret.strip_prefix("whsec_").unwrap_or(secret)).ok();
    let keys =
        secrets.split_whitespace().map(|secret| key(secret).filter(|key| (24..=64).contains(&key.len())));
    keys.collect::<Option<Vec<_>>>().filter(|keys| !keys.is_empty())
}

impl WebhookEntry {
    pub fn read(
        &self,
        folder: &Path,
        earlier: &[WebhookConfig],
        problems: &mut Problems,
    ) -> Option<WebhookConfig> {
        let keys =
            problems.check(Some(&self.secret), |secret| keys(secret).ok_or(message!(webhook_secret_wrong)));
        let url = problems.check(Some(&self.url), |url| {
            let is_usable =
                |url: &Uri| matches!(url.scheme_str(), Some("http" | "https")) && port(url).is_ok();
            match url.trim().parse().ok().filter(is_usable) {
                Some(url) if url.authority().is_some_and(|all| all.as_str().contains('@')) => {
                    Err(message!(webhook_url_has_password))
                }
                url => url.ok_or(message!(webhook_url_unreadable)),
            }
        });
        let kinds = self.kinds.as_ref().map(|kinds| {
            if kinds.get_ref().is_empty() {
                problems.add(kinds.span(), message!(webhook_kinds_empty));
            }
            kinds.get_ref().iter().filter_map(|kind| problems.word("a kind", Some(kind))).collect()
        });
        let timeout =
            problems.duration("timeout", &self.timeout, 100..=120_000).unwrap_or(Duration::from_secs(15));
        let (url, taken) = (url?, || earlier.iter().map(|other| &*other.name));
        let name = match &self.name {
            Some(name) => problems.name("webhook", name, taken()),
            None => url.authority()?.to_string(),
        };
        if self.name.is_none() && taken().any(|other| other == name) {
            problems.add(self.url.span(), message!(webhooks_share_host));
        }
        let ca = self.ca.as_ref().map(|ca| folder.join(ca.get_ref()));
        Some(WebhookConfig { name, url: Secret(url), keys: Secret(keys?), kinds, timeout, ca })
    }
}
