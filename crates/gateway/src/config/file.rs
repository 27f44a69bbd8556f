//! Reads the site file, and points at each line that is wrong.
//!
//! Every later release must read every file that an earlier one took.

use super::doors::{self, DoorEntry};
use super::integrations::{MqttEntry, WebhookEntry};
use super::{Config, LineConfig};
use badgewire_access::Family;
use badgewire_host::Port;
use badgewire_messages::{Error, Result, text};
use jiff::tz::TimeZone;
use serde::Deserialize;
use std::fmt::Display;
use std::net::{Ipv4Addr, SocketAddr};
use std::num::NonZeroU32;
use std::ops::{Range, RangeInclusive};
use std::path::Path;
use std::str::FromStr;
use std::time::Duration;
use toml::Spanned;

const VERSION: i64 = 1;

pub(super) type Text = Option<Spanned<String>>;
pub(super) type Integer = Option<Spanned<i64>>;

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
    data: Text,
    #[serde(default)]
    http: Http,
    mqtt: Option<MqttEntry>,
    #[serde(default)]
    webhook: Vec<WebhookEntry>,
    #[serde(default)]
    journal: Journal,
    #[serde(default)]
    pins: Pins,
    #[serde(default)]
    line: Vec<LineEntry>,
    #[serde(default)]
    door: Vec<DoorEntry>,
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
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Pins {
    attempts: Integer,
    lock_out: Text,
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

/// What is wrong, each with its place in the file.
#[derive(Default)]
pub(super) struct Problems(Vec<(usize, String)>);

impl Problems {
    pub fn add(&mut self, place: Range<usize>, problem: impl Display) {
        self.0.push((place.start, problem.to_string()));
    }

    pub fn check<S, T, E: Display>(
        &mut self,
        value: Option<&Spanned<S>>,
        read: impl FnOnce(&S) -> Result<T, E>,
    ) -> Option<T> {
        let value = value?;
        read(value.get_ref()).map_err(|problem| self.add(value.span(), problem)).ok()
    }

    pub fn word<T: FromStr<Err: Display>>(
        &mut self,
        key: &str,
        value: Option<&Spanned<String>>,
    ) -> Option<T> {
        self.check(value, |text| {
            text.parse().map_err(|problem| format!("{key} cannot be \"{}\": {problem}", text::shorten(text)))
        })
    }

    pub fn number<T: TryFrom<i64>>(
        &mut self,
        key: &str,
        value: &Integer,
        range: RangeInclusive<i64>,
    ) -> Option<T> {
        self.check(value.as_ref(), |&number| {
            let wrong =
                || format!("{key} {number} is out of range: use {} to {}", range.start(), range.end());
            T::try_from(number).ok().filter(|_| range.contains(&number)).ok_or_else(wrong)
        })
    }

    /// From `range` milliseconds.
    pub fn duration(&mut self, key: &str, value: &Text, range: RangeInclusive<u64>) -> Option<Duration> {
        self.check(value.as_ref(), |text| {
            let [least, most] = [range.start(), range.end()].map(|&limit| Duration::from_millis(limit));
            match text::duration(text) {
                Ok(time) if (least..=most).contains(&time) => Ok(time),
                Ok(_) => Err(format!("{key} is out of range: use {least:?} to {most:?}")),
                Err(problem) => Err(format!("{key}: {problem}")),
            }
        })
    }

    /// The name of a line or a door.
    pub fn name<'a>(
        &mut self,
        what: &str,
        name: &Spanned<String>,
        mut taken: impl Iterator<Item = &'a str>,
    ) -> String {
        let text = name.get_ref();
        if text.trim().is_empty()
            || text.chars().count() > 60
            || text.contains(|c: char| c.is_control() && c != '\t')
        {
            self.add(name.span(), format!("a {what} needs a name of 1 to 60 characters, on one line"));
        } else if taken.any(|other| other == text) {
            self.add(name.span(), format!("another {what} is also called \"{text}\"; rename one"));
        }
        text.clone()
    }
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
        problems.add(
            entry.port.span(),
            format!("line \"{}\" has the same port; put all its doors on one line", other.name),
        );
    }
    let family = problems.check(Some(&entry.protocol), |protocol| match &*protocol.to_lowercase() {
        "emit" | "mtr" => Ok(None),
        other => other
            .parse()
            .map(Some)
            .map_err(|_| text::not(other, "a protocol; use soyal, epso, adel, emit or mtr").to_string()),
    });
    let software_parity = problems.check(entry.software_parity.as_ref(), |&is_on| {
        if family == Some(Some(Family::Adel)) {
            Ok(is_on)
        } else {
            Err("software_parity is for adel lines only; remove it")
        }
    });
    LineConfig {
        name,
        port,
        family: family.flatten(),
        is_mtr: entry.protocol.get_ref().eq_ignore_ascii_case("mtr"),
        baud: problems.number("baud", &entry.baud, 50..=4_000_000).and_then(NonZeroU32::new),
        timeout: problems.duration("timeout", &entry.timeout, 1..=2000),
        gap: problems.duration("gap", &entry.gap, 0..=1000),
        software_parity: software_parity.unwrap_or(false),
    }
}

fn read(file: &File, folder: &Path, problems: &mut Problems) -> Config {
    let zone =
        |name: &String| TimeZone::get(name).map_err(|_| text::not(name, "a time zone such as Europe/Warsaw"));
    let address = |text: &String| {
        let address = text.replacen("localhost:", "127.0.0.1:", 1).parse();
        address.map_err(|_| text::not(text, "an address and a port such as 127.0.0.1:8721"))
    };
    let path =
        |text: &String| if text.trim().is_empty() { Err("the path is empty") } else { Ok(folder.join(text)) };
    let certificate = problems.check(file.http.certificate.as_ref(), path);
    let key = problems.check(file.http.key.as_ref(), |key| match certificate {
        Some(_) => path(key),
        None => Err("a key needs a certificate beside it"),
    });
    let mut webhooks = Vec::new();
    for entry in &file.webhook {
        webhooks.extend(entry.read(folder, &webhooks, problems));
    }
    for is_on in file.door.iter().filter_map(|door| door.mqtt_unlock.as_ref()) {
        if *is_on.get_ref() && file.mqtt.is_none() {
            problems.add(is_on.span(), "mqtt_unlock needs an [mqtt] table");
        }
    }
    let mut lines = Vec::new();
    for entry in &file.line {
        lines.push(read_line(entry, &lines, folder, problems));
    }
    let is_broken = |name: &str| {
        file.line.iter().zip(&lines).any(|(entry, line)| {
            line.name == name
                && line.family.is_none()
                && !line.is_mtr
                && !entry.protocol.get_ref().eq_ignore_ascii_case("emit")
        })
    };
    let mut doors = Vec::new();
    for entry in file.door.iter().filter(|entry| !is_broken(entry.line.get_ref())) {
        doors.extend(doors::read(entry, &lines, &doors, problems));
    }
    Config {
        path: Default::default(),
        zone: problems.check(file.time_zone.as_ref(), zone).unwrap_or_else(TimeZone::system),
        data: problems.check(file.data.as_ref(), path).unwrap_or_else(|| folder.join("badgewire.db")),
        listen: problems
            .check(file.http.listen.as_ref(), address)
            .unwrap_or(SocketAddr::from((Ipv4Addr::LOCALHOST, 8721))),
        tls: certificate.map(|certificate| (certificate.clone(), key.unwrap_or(certificate))),
        mqtt: file.mqtt.as_ref().map(|mqtt| mqtt.read(folder, !lines.is_empty(), problems)),
        webhooks,
        keep_days: problems.number("keep_days", &file.journal.keep_days, 1..=36_500),
        pin_attempts: problems.number("attempts", &file.pins.attempts, 1..=100).unwrap_or(5),
        lock_out: problems
            .duration("lock_out", &file.pins.lock_out, 1000..=86_400_000)
            .unwrap_or(Duration::from_secs(300)),
        lines,
        doors,
    }
}

pub(super) fn parse(text: &str, path: &Path) -> Result<Config> {
    let (name, text) = (path.display(), &text.replace("\r\n", "\n").replace('\r', "\n"));
    if let Ok(Header { version: Some(version) }) = toml::from_str(text)
        && version != VERSION
    {
        return Err(Error::invalid(format!(
            "{name} has version {version}, and this badgewire reads version {VERSION}"
        ))
        .with_hint("use a newer badgewire"));
    }
    let mut problems = Problems::default();
    match toml::from_str(text).map(|file| read(&file, path.parent().unwrap_or(Path::new("")), &mut problems))
    {
        Ok(config) if problems.0.is_empty() => return Ok(Config { path: path.into(), ..config }),
        Ok(_) => problems.0.sort(),
        Err(error) => problems.add(
            error.span().unwrap_or_default(),
            error
                .message()
                .replace("field", "key")
                .replace("expected i64", "expected a whole number without quotes")
                .replace(
                    "invalid type: map, expected a sequence",
                    "write it with two brackets, as in [[door]]",
                ),
        ),
    }
    let line =
        |offset: usize| 1 + text.as_bytes()[..offset.min(text.len())].iter().filter(|&&b| b == b'\n').count();
    let details =
        problems.0.iter().take(100).map(|(offset, problem)| format!("line {}: {problem}", line(*offset)));
    Err(Error::invalid(format!("the site file {name} cannot be used")).with_details(details.collect()))
}
