//! A `[[door]]` of the site file.

use super::file::{Integer, Problems, Text};
use super::{Device, DoorConfig, Inputs, LineConfig};
use badgewire_access::tables::FIRST_SUB_READER;
use badgewire_access::{Door, Family};
use badgewire_messages::{Error, text};
use badgewire_proto::epso;
use badgewire_proto::soyal::{Dialect, Key, Node};
use serde::Deserialize;
use std::time::Duration;
use toml::Spanned;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DoorEntry {
    name: Spanned<String>,
    pub line: Spanned<String>,
    id: Integer,
    channel: Integer,
    dialect: Text,
    key: Text,
    decide: Text,
    direction: Text,
    adopt: Option<Spanned<bool>>,
    users: Integer,
    exit_reader: Option<Spanned<bool>>,
    tamper_switch: Option<Spanned<bool>>,
    output: Integer,
    pulse: Text,
    exit_input: Integer,
    contact_input: Integer,
    fire_input: Integer,
    tamper_input: Integer,
    inverted_inputs: Option<Spanned<Vec<u8>>>,
    left_open_after: Text,
    pub mqtt_unlock: Option<Spanned<bool>>,
}

fn key(text: &str, dialect: Dialect) -> Result<Key, String> {
    match text::from_hex(&text.replace(' ', "")).and_then(|bytes| Key::new(&bytes).ok()) {
        _ if dialect != Dialect::E => Err("only dialect e has a key; remove it".into()),
        Some(key) if key.is_blank() => {
            Err("a controller with the default key takes plain frames; remove the key".into())
        }
        key => key.ok_or("write the key as 8 or 16 bytes in hex".into()),
    }
}

fn users_of_h(users: i64, dialect: Dialect) -> Result<u16, &'static str> {
    let size = [Dialect::SMALL_H_USERS, dialect.users()].into_iter().find(|&size| i64::from(size) == users);
    match dialect {
        Dialect::H => size.ok_or("an h controller holds 1024 or 3072 users; use one of these"),
        _ => Err("only dialect h comes in two sizes; remove users"),
    }
}

/// The value of a switch that only `dialect` has, and that is on by default there.
fn switch_of(
    dialect: Dialect,
    device: &Device,
    key: &str,
    value: &Option<Spanned<bool>>,
    problems: &mut Problems,
) -> bool {
    let &Device::Soyal { dialect: actual, .. } = device else { return false };
    let given = problems.check(value.as_ref(), |&is_on| match is_on && actual != dialect {
        true => Err(format!("only dialect {dialect} has {key}; remove it")),
        false => Ok(is_on),
    });
    given.unwrap_or(actual == dialect)
}

impl DoorEntry {
    /// Keys that would have no effect are mistakes, unless they only spell out the default.
    fn refuse_foreign_keys(&self, family: Family, problems: &mut Problems) {
        use Family::{Adel, Epso, Soyal};
        fn span<T>(value: &Option<Spanned<T>>) -> Option<std::ops::Range<usize>> {
            value.as_ref().map(Spanned::span)
        }
        let keys: [(_, _, &[Family]); 15] = [
            ("id", span(&self.id), &[Soyal, Epso]),
            ("channel", span(&self.channel.clone().filter(|channel| *channel.get_ref() != 0)), &[Soyal]),
            ("dialect", span(&self.dialect), &[Soyal]),
            ("key", span(&self.key), &[Soyal]),
            ("adopt", span(&self.adopt.clone().filter(|adopt| *adopt.get_ref())), &[Soyal]),
            ("users", span(&self.users), &[Soyal]),
            ("exit_reader", span(&self.exit_reader), &[Soyal]),
            ("tamper_switch", span(&self.tamper_switch), &[Soyal]),
            ("output", span(&self.output), &[Epso, Adel]),
            ("exit_input", span(&self.exit_input), &[Epso, Adel]),
            ("contact_input", span(&self.contact_input), &[Epso]),
            ("fire_input", span(&self.fire_input), &[Epso, Adel]),
            ("tamper_input", span(&self.tamper_input), &[Epso, Adel]),
            ("inverted_inputs", span(&self.inverted_inputs), &[Epso, Adel]),
            ("left_open_after", span(&self.left_open_after), &[Soyal, Epso]),
        ];
        for (key, place, families) in keys {
            if let Some(place) = place.filter(|_| !families.contains(&family)) {
                problems
                    .add(place, format!("a door on a line with protocol {family} has no {key}; remove it"));
            }
        }
    }

    fn device(&self, family: Family, problems: &mut Problems) -> Option<Device> {
        if family != Family::Adel && self.id.is_none() {
            problems.add(self.name.span(), "this door needs the address of its device, as in id = 1");
        }
        Some(match family {
            Family::Adel => Device::Adel,
            Family::Epso => Device::Epso(epso::Id::new(problems.number("id", &self.id, 0..=99)?).ok()?),
            Family::Soyal => {
                let dialect: Dialect = problems.word("dialect", self.dialect.as_ref()).unwrap_or_default();
                Device::Soyal {
                    channel: problems
                        .number("channel", &self.channel, 0..=i64::from(dialect.doors()) - 1)
                        .unwrap_or(0),
                    key: problems.check(self.key.as_ref(), |text| key(text, dialect)),
                    users: problems.check(self.users.as_ref(), |&users| users_of_h(users, dialect)),
                    node: Node::new(problems.number("id", &self.id, 1..=254)?).ok()?,
                    dialect,
                    adopt: self.adopt.as_ref().is_some_and(|adopt| *adopt.get_ref()),
                }
            }
        })
    }

    fn inputs(&self, count: i64, problems: &mut Problems) -> Inputs {
        let mut inputs = Inputs {
            exit: problems.number("exit_input", &self.exit_input, 1..=count),
            contact: problems.number("contact_input", &self.contact_input, 1..=count),
            fire: problems.number("fire_input", &self.fire_input, 1..=count),
            tamper: problems.number("tamper_input", &self.tamper_input, 1..=count),
            inverted: Vec::new(),
        };
        if let Some(twice) =
            inputs.used().find(|&input| inputs.used().filter(|&other| other == input).count() > 1)
        {
            problems.add(
                self.name.span(),
                format!("this door uses input {twice} for two things; give each its own"),
            );
        }
        let inverted = problems.check(self.inverted_inputs.as_ref(), |inverted| {
            let unused = inverted.iter().find(|&&input| !inputs.used().any(|used| used == input));
            unused
                .map_or(Ok(inverted.clone()), |input| Err(format!("input {input} is inverted, but not used")))
        });
        inputs.inverted = inverted.unwrap_or_default();
        inputs
    }
}

/// Why two doors of one line cannot both be.
fn conflict(door: &DoorConfig, other: &DoorConfig) -> Option<&'static str> {
    match (&door.device, &other.device) {
        (Device::Adel, Device::Adel) => Some("is on the same line, and an ADEL line has one lane"),
        (Device::Epso(id), Device::Epso(other)) if id == other => {
            Some("has the same id; give each reader its own")
        }
        (
            Device::Soyal { node, channel, dialect, key, .. },
            Device::Soyal {
                node: its_node, channel: its_channel, dialect: its_dialect, key: its_key, ..
            },
        ) if node == its_node => {
            let is_alike =
                (dialect, key, door.door.host_decides) == (its_dialect, its_key, other.door.host_decides);
            match channel == its_channel {
                true => Some(
                    "has the same id and channel; give each door of a controller its own channel, as in channel = 1",
                ),
                false => (!is_alike)
                    .then_some("is on the same controller, so both need the same dialect, key and decide"),
            }
        }
        _ => None,
    }
}

pub(super) fn read(
    entry: &DoorEntry,
    lines: &[LineConfig],
    earlier: &[DoorConfig],
    problems: &mut Problems,
) -> Option<DoorConfig> {
    let name = problems.name("door", &entry.name, earlier.iter().map(DoorConfig::name));
    let family =
        problems.check(Some(&entry.line), |name| match lines.iter().find(|line| line.name == *name) {
            Some(line) => line.family.ok_or("an emit or mtr line has no doors; remove this one".into()),
            None => {
                Err(Error::no_such("[[line]] named", name, lines.iter().map(|line| &*line.name)).in_full())
            }
        })?;
    entry.refuse_foreign_keys(family, problems);
    let host_decides =
        problems.check(entry.decide.as_ref(), |decide| match (&*decide.to_lowercase(), family) {
            ("host", _) => Ok(true),
            ("controller", Family::Soyal) => Ok(false),
            ("controller", _) => Err("only a Soyal controller can decide by itself; remove decide".into()),
            _ => Err(text::not(decide, "a way to decide; use controller or host").to_string()),
        });
    let count = if family == Family::Adel { 4 } else { 3 };
    let inputs = entry.inputs(count, problems);
    let left_open_after = problems.duration("left_open_after", &entry.left_open_after, 1000..=86_400_000);
    if family == Family::Epso && left_open_after.is_some() && inputs.contact.is_none() {
        problems.add(entry.name.span(), "left_open_after needs a contact_input");
    }
    let direction = problems.word("direction", entry.direction.as_ref());
    let output = problems.number("output", &entry.output, 1..=count).unwrap_or(1);
    let pulse = problems.duration("pulse", &entry.pulse, 125..=31_750);
    let device = entry.device(family, problems)?;
    if let (Device::Soyal { channel, .. }, Some(true)) = (&device, host_decides)
        && usize::from(*channel) >= FIRST_SUB_READER
    {
        let why =
            "the gateway cannot decide at a sub-reader, since a card does not name its door; remove decide";
        problems.add(entry.name.span(), why);
    }
    let door = DoorConfig {
        door: Door { name, family, direction, host_decides: host_decides.unwrap_or(family != Family::Soyal) },
        line: entry.line.get_ref().clone(),
        output,
        pulse: pulse.unwrap_or(Duration::from_secs(if family == Family::Adel { 1 } else { 3 })),
        has_tamper_switch: switch_of(
            Dialect::Ar721e,
            &device,
            "tamper_switch",
            &entry.tamper_switch,
            problems,
        ),
        has_exit_reader: switch_of(Dialect::H, &device, "exit_reader", &entry.exit_reader, problems),
        left_open_after: left_open_after.or(inputs.contact.map(|_| Duration::from_secs(30))),
        mqtt_unlock: entry.mqtt_unlock.as_ref().is_some_and(|is_on| *is_on.get_ref()),
        inputs,
        device,
    };
    let mut neighbours = earlier.iter().filter(|other| other.line == door.line);
    if let Some((other, why)) = neighbours.find_map(|other| Some((other, conflict(&door, other)?))) {
        problems.add(entry.name.span(), format!("door \"{}\" {why}", other.name()));
    }
    Some(door)
}
