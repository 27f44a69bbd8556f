//! The backup file of a Soyal controller. It is JSON, with one user or zone on each line, and `docs/backup.md`
//! describes it.
//!
//! Every release must be able to read every earlier version of the format.

pub(crate) mod tables;
pub mod values;

use badgewire_host::soyal::Backup;
use badgewire_messages::text::{self, bits};
use badgewire_messages::{Error, Message, message};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, Pin, User, Validity, Zone};
use encoding_rs_io::DecodeReaderBytesBuilder;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;
use values::{MODES, day_text as day};

const FORMAT: &str = "badgewire-soyal-backup";
const VERSION: u32 = 1;
/// A full E-series controller takes about 4 MB, and twice that when an editor has indented it.
const MAX_BYTES: u64 = 32 << 20;

/// The fields that every version of the format has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u32,
    dialect: String,
    /// Where and when the backup was taken. The program does not use it.
    #[serde(rename = "source", default)]
    _source: String,
    #[serde(default)]
    not_read: Vec<String>,
    settings: Option<BTreeMap<String, String>>,
    holidays: Option<Vec<String>>,
    zones: Option<Vec<ZoneEntry>>,
    users: Vec<UserEntry>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ZoneEntry {
    zone: u8,
    sunday_to_saturday: [String; 7],
    #[serde(default, skip_serializing_if = "is_default")]
    on_holidays: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    level: u8,
    #[serde(default, skip_serializing_if = "is_default")]
    link: Option<u8>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct UserEntry {
    user: u16,
    #[serde(default, skip_serializing_if = "is_default")]
    card: Option<String>,
    /// Any JSON type is accepted here, because the parser's error for a wrong type would quote the PIN.
    #[serde(default, skip_serializing_if = "is_default")]
    pin: Option<serde_json::Value>,
    mode: String,
    zone: u8,
    #[serde(default, skip_serializing_if = "is_default")]
    doors: Vec<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    anti_passback: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    first_day: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    last_day: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    floors: Vec<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    level: u8,
    #[serde(default, skip_serializing_if = "is_default")]
    wiegand_zone: Option<u8>,
    #[serde(default, skip_serializing_if = "is_default")]
    flags: u8,
}

fn json(value: &impl Serialize) -> String {
    // Strings, numbers and lists of them always serialise.
    serde_json::to_string(value).unwrap_or_default()
}

fn block([open, close]: [char; 2], lines: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = lines.map(|line| format!("\n    {line}")).collect();
    format!("{open}{}\n  {close}", lines.join(","))
}

pub fn write(backup: &Backup, node: Node) -> String {
    let user = |(&address, user): (&u16, &User)| {
        let dates = backup.validity.get(&address).copied();
        let numbers = |mask: u32| bits(mask).into_iter().map(u32::from).collect();
        json(&UserEntry {
            user: address,
            card: (user.card.value() != 0).then(|| user.card.to_string()),
            pin: (user.pin.number() != 0).then(|| format!("{:04}", user.pin.number()).into()),
            mode: MODES[user.mode as usize].into(),
            zone: user.zone,
            doors: numbers(user.doors.into()),
            anti_passback: user.anti_passback,
            first_day: dates
                .map(|dates| dates.from)
                .or(backup.start_days.get(&address).copied())
                .and_then(day),
            last_day: day(dates.map_or(user.until, |dates| dates.until)),
            floors: numbers(backup.lift_stops.get(&address).copied().unwrap_or(0)),
            level: user.level,
            wiegand_zone: user.wiegand_zone,
            flags: user.flags,
        })
    };
    let zone = |(index, zone): (u8, &Zone)| {
        let (on_holidays, level, link) =
            (zone.on_holidays, zone.level, Some(zone.link).filter(|&link| link != Zone::NO_LINK));
        json(&ZoneEntry {
            zone: index,
            sunday_to_saturday: zone.days.map(|window| window.to_string()),
            on_holidays,
            level,
            link,
        })
    };
    let zones = |zones: &Vec<Zone>| {
        block(['[', ']'], (0..).zip(zones).filter(|entry| *entry.1 != Zone::default()).map(zone))
    };
    let setting = |&(setting, value): &(_, u32)| (values::setting_text(setting, value), setting);
    let settings = |all: &Vec<_>| {
        block(
            ['{', '}'],
            all.iter()
                .map(setting)
                .map(|(text, setting)| format!("{}: {}", json(&setting.name), json(&text))),
        )
    };
    let parts = [
        ("format", Some(json(&FORMAT))),
        ("version", Some(json(&VERSION))),
        ("dialect", Some(json(&backup.dialect.to_string()))),
        (
            "source",
            Some(json(&format!(
                "controller {node}, {}",
                jiff::ZonedDateTime::now().strftime("%Y-%m-%d %H:%M %:z")
            ))),
        ),
        ("not_read", Some(json(&backup.not_read()))),
        ("settings", backup.settings.as_ref().map(settings)),
        (
            "holidays",
            backup
                .holidays
                .as_ref()
                .map(|days| json(&days.iter().map(Holiday::to_string).collect::<Vec<_>>())),
        ),
        ("zones", backup.zones.as_ref().map(zones)),
        ("users", Some(block(['[', ']'], backup.users.iter().map(user)))),
    ];
    let parts: Vec<String> =
        parts.into_iter().filter_map(|(name, value)| Some(format!("  \"{name}\": {}", value?))).collect();
    format!("{{\n{}\n}}\n", parts.join(",\n"))
}

pub fn read(path: &Path) -> Result<Backup, Error> {
    let name = path.display();
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| {
        DecodeReaderBytesBuilder::new()
            .strip_bom(true)
            .build(file)
            .take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)
    });
    read.map_err(|error| Error::invalid(message!(controller_backup_unreadable, name, error)))?;
    let unusable = |problem: Message| Error::invalid(message!(controller_backup_unusable, name, problem));
    if bytes.len() as u64 > MAX_BYTES {
        return Err(unusable(message!(backup_too_large, mebibytes = MAX_BYTES >> 20)));
    }
    let text = String::from_utf8_lossy(&bytes);
    match serde_json::from_str(&text).map_err(|error| unusable(Message::verbatim(error)))? {
        Header { format, .. } if format != FORMAT => {
            Err(unusable(message!(backup_has_other_format, format = FORMAT)))
        }
        Header { version: VERSION, .. } => {
            convert(serde_json::from_str(&text).map_err(|error| unusable(Message::verbatim(error)))?)
                .map_err(unusable)
        }
        Header { version, .. } => {
            Err(Error::invalid(message!(file_too_new, name, version, newest = VERSION)))
        }
    }
}

fn convert(file: File) -> Result<Backup, Message> {
    let mut backup = Backup::default();
    backup.dialect = file.dialect.parse()?;
    backup.dates_unknown = file.not_read.iter().any(|part| part == "dates");
    let setting = |(name, text): (&String, &String)| {
        values::setting(name).and_then(|setting| Ok((setting, values::setting_value(setting, text)?)))
    };
    backup.settings = file.settings.map(|settings| settings.iter().map(setting).collect()).transpose()?;
    if let Some(days) = file.holidays {
        let days = days
            .iter()
            .map(|day| values::holiday(day))
            .collect::<Result<std::collections::BTreeSet<_>, _>>()?;
        Invalid::check("number of holidays", days.len(), 0..=Holiday::COUNT.into())?;
        backup.holidays = Some(days.into_iter().collect());
    }
    backup.zones = file.zones.as_deref().map(zones).transpose()?;
    let has_part = [
        (backup.settings.is_some(), "settings"),
        (backup.zones.is_some(), "time zones"),
        (backup.holidays.is_some(), "holidays"),
    ];
    if let Some((_, part)) =
        has_part.iter().find(|(is_there, part)| *is_there && backup.not_read().contains(part))
    {
        return Err(message!(dialect_cannot_restore, dialect = backup.dialect, part));
    }
    let is_not_read =
        |part: &str| file.not_read.iter().any(|listed| listed == part) && !backup.not_read().contains(&part);
    let refused =
        has_part.iter().filter(|(is_there, part)| !is_there && is_not_read(part)).map(|part| part.1);
    (backup.lift_stops_unknown, backup.refused) = (is_not_read("lift stops"), refused.collect());
    for entry in &file.users {
        add_user(&mut backup, entry).map_err(|error| error.at(message!(place_user, slot = entry.user)))?;
    }
    Ok(backup)
}

fn zones(entries: &[ZoneEntry]) -> Result<Vec<Zone>, Message> {
    let mut zones = vec![None; Zone::COUNT.into()];
    for entry in entries {
        let link = Invalid::check("link", entry.link.unwrap_or(Zone::NO_LINK), 0..=127)?;
        let mut zone = Zone { link, on_holidays: entry.on_holidays, level: entry.level, ..Zone::default() };
        for (window, text) in zone.days.iter_mut().zip(&entry.sunday_to_saturday) {
            *window = values::stored_window(text)?;
        }
        if zones[usize::from(Invalid::check("zone", entry.zone, 0..=Zone::COUNT - 1)?)]
            .replace(zone)
            .is_some()
        {
            return Err(message!(zone_listed_twice, zone = entry.zone));
        }
    }
    Ok(zones.into_iter().map(Option::unwrap_or_default).collect())
}

fn add_user(backup: &mut Backup, entry: &UserEntry) -> Result<(), Message> {
    let (address, dialect) =
        (Invalid::check("address", entry.user, 0..=backup.dialect.users() - 1)?, backup.dialect);
    let date = |text: &Option<String>| text.as_deref().map_or(Ok(Day::default()), values::day);
    let dates = Validity { from: date(&entry.first_day)?, until: date(&entry.last_day)? };
    let floors = values::mask("floor", &entry.floors, 32)?;
    let mut user = User::default();
    user.card = entry.card.as_deref().map(text::card).transpose()?.unwrap_or_default();
    user.pin = Pin::new(
        entry
            .pin
            .as_ref()
            .map_or(Ok(0), |pin| pin.to_string().trim_matches('"').parse())
            .map_err(|_| message!(pin_not_a_number))?,
    );
    (user.mode, user.zone, user.anti_passback) =
        (values::mode(&entry.mode)?, entry.zone, entry.anti_passback);
    (user.level, user.wiegand_zone, user.flags) = (entry.level, entry.wiegand_zone, entry.flags);
    user.doors = values::mask("door", &entry.doors, 16)? as u16;
    match dialect {
        Dialect::E if floors == 0 => {
            user.until = dates.until;
            backup.start_days.extend(Some((address, dates.from)).filter(|_| entry.first_day.is_some()));
        }
        Dialect::Ar721e => {
            backup.validity.extend(Some((address, dates)).filter(|_| dates != Validity::default()));
            backup.lift_stops.extend(Some((address, floors)).filter(|_| floors != 0));
        }
        _ if floors == 0 && dates == Validity::default() => {}
        _ => return Err(message!(dialect_lacks_dates, dialect)),
    }
    if user.is_empty() || User::from_bytes(&user.to_bytes(dialect)?) != Some(user) {
        return Err(message!(user_does_not_fit, dialect));
    }
    backup.users.insert(address, user).map_or(Ok(()), |_| Err(message!(user_listed_twice)))
}
