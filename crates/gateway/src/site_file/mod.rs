//! Reads the site file, and reports each problem with its line number. The module `edit` changes it.
//!
//! Every release must accept every file that an earlier release accepted.

mod doors;
mod edit;
mod equipment;
mod keys;
mod warnings;

pub use edit::{Part, SiteFile};
pub use keys::typed_port;

use crate::config::door_entry::DoorEntry;
use crate::config::email::EmailEntry;
use crate::config::integrations::{MqttEntry, WebhookEntry};
use crate::config::problems::{Integer, Problems, Text};
use crate::config::{BackupConfig, Config, DEFAULT_PORT, LineConfig, TextDigest};
use crate::lines::{self, Driver};
use badgewire_host::Port;
use badgewire_messages::{Error, Message, Result, message, text};
use jiff::SignedDuration;
use jiff::tz::TimeZone;
use serde::Deserialize;
use std::io::Read;
use std::net::{Ipv4Addr, SocketAddr};
use std::num::NonZeroU32;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use toml::Spanned;

const VERSION: i64 = 1;
const MAX_BYTES: u64 = 8 << 20;

#[derive(Deserialize)]
struct Header {
    version: Option<i64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Integer,
    time_zone: Text,
    card_notation: Text,
    currency: Text,
    data: Text,
    #[serde(default)]
    http: Http,
    mqtt: Option<MqttEntry>,
    email: Option<EmailEntry>,
    #[serde(default)]
    webhook: Vec<WebhookEntry>,
    #[serde(default)]
    journal: Journal,
    #[serde(default)]
    pins: Pins,
    #[serde(default)]
    backup: Backup,
    #[serde(default)]
    line: Vec<LineEntry>,
    #[serde(default)]
    #[expect(clippy::vec_box, reason = "each box fits into the memory that the parser has just freed")]
    door: Vec<Box<DoorEntry>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Http {
    listen: Text,
    certificate: Text,
    key: Text,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Journal {
    keep_days: Integer,
    long_shift_hours: Integer,
    doubtful_after_hours: Integer,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Pins {
    attempts: Integer,
    lock_out: Text,
    duress: Option<bool>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Backup {
    every_hours: Integer,
    keep: Integer,
    folder: Text,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LineEntry {
    name: Spanned<String>,
    port: Spanned<String>,
    protocol: Spanned<String>,
    baud: Integer,
    timeout: Text,
    gap: Text,
    software_parity: Option<Spanned<bool>>,
}

fn read_line(
    entry: &LineEntry,
    earlier: &[LineConfig],
    folder: &Path,
    problems: &mut Problems,
) -> LineConfig {
    let name = problems.name("line", &entry.name, earlier.iter().map(|line| &*line.name));
    let port = match problems.word("port", Some(&entry.port)) {
        Some(Port::Serial(path)) if cfg!(unix) => Port::Serial(folder.join(path)),
        port => port.unwrap_or_else(|| Port::Tcp(name.clone())),
    };
    if let Some(other) = earlier.iter().find(|line| line.port == port) {
        problems.add(entry.port.span(), message!(lines_share_port, other = other.name));
    }
    let driver = problems.check(Some(&entry.protocol), |protocol| {
        let protocol = protocol.to_lowercase();
        let choices = || text::short_list(lines::DRIVERS.iter().map(|driver| driver.protocol()));
        lines::driver(&protocol)
            .ok_or_else(|| message!(not_a_protocol, text = text::shorten(&protocol), choices = choices()))
    });
    let software_parity = problems.check(entry.software_parity.as_ref(), |&is_on| {
        let has_key = |driver: &&dyn Driver| driver.keys().contains(&"software_parity");
        let protocols = || text::short_list(lines::DRIVERS.into_iter().filter(has_key).map(Driver::protocol));
        driver
            .filter(has_key)
            .map(|_| is_on)
            .ok_or_else(|| message!(software_parity_unused, protocols = protocols()))
    });
    LineConfig {
        name,
        port,
        protocol: driver.map_or("", Driver::protocol),
        device_name: driver.map_or("", Driver::device_name),
        family: driver.and_then(Driver::family),
        baud: problems.number("baud", &entry.baud, 50..=4_000_000).and_then(NonZeroU32::new),
        timeout: problems.duration("timeout", &entry.timeout, 1..=2000),
        gap: problems.duration("gap", &entry.gap, 0..=1000),
        software_parity: software_parity.unwrap_or(false),
    }
}

fn read(file: &File, folder: &Path, problems: &mut Problems) -> Config {
    let zone = |name: &String| {
        TimeZone::get(name).map_err(|_| message!(not_a_time_zone, text = text::shorten(name)))
    };
    let address = |text: &String| {
        let address = text.replacen("localhost:", "127.0.0.1:", 1).parse();
        address.map_err(|_| message!(not_a_listen_address, text = text::shorten(text)))
    };
    let currency = |text: &String| match text.len() == 3 && text.bytes().all(|b| b.is_ascii_alphabetic()) {
        true => Ok(text.to_uppercase()),
        false => Err(message!(not_a_currency, text = text::shorten(text))),
    };
    let path = |text: &String| {
        if text.trim().is_empty() { Err(message!(path_empty)) } else { Ok(folder.join(text)) }
    };
    let certificate = problems.check(file.http.certificate.as_ref(), path);
    let key = problems.check(file.http.key.as_ref(), |key| match certificate {
        Some(_) => path(key),
        None => Err(message!(key_without_certificate)),
    });
    let mut webhooks = Vec::new();
    for entry in &file.webhook {
        webhooks.extend(entry.read(folder, &webhooks, problems));
    }
    for is_on in file.door.iter().filter_map(|door| door.mqtt_unlock.as_ref()) {
        if *is_on.get_ref() && file.mqtt.is_none() {
            problems.add(is_on.span(), message!(mqtt_unlock_without_mqtt));
        }
    }
    let mut lines = Vec::new();
    for entry in &file.line {
        lines.push(read_line(entry, &lines, folder, problems));
    }
    let is_broken = |name: &str| lines.iter().any(|line| line.name == name && line.protocol.is_empty());
    let mut doors = Vec::new();
    for entry in file.door.iter().filter(|entry| !is_broken(entry.line.get_ref())) {
        doors.extend(doors::read(entry, &lines, &doors, problems).map(Arc::new));
    }
    Config {
        path: Default::default(),
        source: Default::default(),
        zone: problems.check(file.time_zone.as_ref(), zone).unwrap_or_else(TimeZone::system),
        card_notation: problems.word("card_notation", file.card_notation.as_ref()).unwrap_or_default(),
        currency: problems.check(file.currency.as_ref(), currency).unwrap_or_default(),
        data: problems.check(file.data.as_ref(), path).unwrap_or_else(|| folder.join("badgewire.db")),
        listen: problems
            .check(file.http.listen.as_ref(), address)
            .unwrap_or(SocketAddr::from((Ipv4Addr::LOCALHOST, DEFAULT_PORT))),
        tls: certificate.map(|certificate| (certificate.clone(), key.unwrap_or(certificate))),
        mqtt: file.mqtt.as_ref().map(|mqtt| mqtt.read(folder, !lines.is_empty(), problems)),
        webhooks,
        email: file.email.as_ref().and_then(|email| email.read(folder, problems)),
        keep_days: problems.number("keep_days", &file.journal.keep_days, 1..=36_500),
        long_shift: SignedDuration::from_hours(
            problems.number("long_shift_hours", &file.journal.long_shift_hours, 1..=25).unwrap_or(12),
        ),
        doubtful_after: SignedDuration::from_hours(
            problems
                .number("doubtful_after_hours", &file.journal.doubtful_after_hours, 1..=8760)
                .unwrap_or(16),
        ),
        backup: BackupConfig {
            interval: Some(problems.number("every_hours", &file.backup.every_hours, 0..=720).unwrap_or(24))
                .filter(|&hours| hours > 0)
                .map(SignedDuration::from_hours),
            keep: problems.number("keep", &file.backup.keep, 1..=1000).unwrap_or(7),
            folder: problems.check(file.backup.folder.as_ref(), path),
        },
        pin_attempts: problems.number("attempts", &file.pins.attempts, 1..=100).unwrap_or(5),
        duress_pins: file.pins.duress.unwrap_or(false),
        lock_out: problems
            .duration("lock_out", &file.pins.lock_out, 1000..=86_400_000)
            .unwrap_or(Duration::from_secs(300)),
        lines,
        doors,
    }
}

/// Returns the settings, or each problem with its offset in `text`, in order.
fn check(text: &str, path: &Path) -> Result<Config, Problems> {
    let mut problems = Problems::default();
    match toml::from_str(text).map(|file| read(&file, path.parent().unwrap_or(Path::new("")), &mut problems))
    {
        Ok(config) if problems.0.is_empty() => return Ok(Config { path: path.into(), ..config }),
        Ok(_) => problems.0.sort(),
        Err(error) => problems.add(
            error.span().unwrap_or_default(),
            Message::verbatim(
                error
                    .message()
                    .replace("field", "key")
                    .replace("expected i64", "expected a whole number without quotes")
                    .replace(
                        "invalid type: map, expected a sequence",
                        "write it with two brackets, as in [[door]]",
                    ),
            ),
        ),
    }
    Err(problems)
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn parse(text: &str, path: &Path) -> Result<Config> {
    let (name, source, text) = (path.display(), TextDigest::of(text), &with_line_feeds(text));
    if let Ok(Header { version: Some(version) }) = toml::from_str(text)
        && version != VERSION
    {
        return Err(Error::invalid(message!(file_too_new, name, version, newest = VERSION)));
    }
    let problems = match check(text, path) {
        Ok(config) => return Ok(Config { source, ..config }),
        Err(problems) => problems,
    };
    let line =
        |offset: usize| 1 + text.as_bytes()[..offset.min(text.len())].iter().filter(|&&b| b == b'\n').count();
    let details = problems
        .0
        .iter()
        .take(100)
        .map(|(offset, problem)| problem.at(message!(place_line, line = line(*offset))));
    Err(Error::invalid(message!(site_file_unusable, name)).with_details(details.collect()))
}

pub(crate) fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::invalid(message!(site_file_unreadable, path = path.display(), error)))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::invalid(message!(
            site_file_too_large,
            path = path.display(),
            mebibytes = MAX_BYTES >> 20
        )));
    }
    let (text, _) = badgewire_sheets::decode(&bytes, None, None)
        .map_err(|error| error.with_hint(message!(save_as_utf8)))?;
    Ok(text)
}

impl Config {
    pub fn load(path: &Path) -> Result<Self> {
        parse(&read_text(path)?, path)
    }

    /// Relative paths in `text` are resolved against the folder of `path`.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        parse(text, path)
    }
}
