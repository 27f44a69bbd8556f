//! The settings of a site file, as plain data. The module `site_file` reads the file, and `docs/site-file.md` describes
//! it.

pub(crate) mod door_entry;
pub(crate) mod email;
mod equipment;
pub(crate) mod integrations;
pub(crate) mod problems;

pub use email::EmailConfig;
pub use equipment::{Bell, DISPLAY_LANGUAGES, Equipment, Siren};
pub use integrations::{Broker, MqttConfig, WebhookConfig, is_topic_level, new_webhook_secret};

use badgewire_access::tables::Controller;
use badgewire_access::{self as access, CardDisplay, Family};
use badgewire_host::{Line, Port};
use badgewire_messages::text::shorten;
use badgewire_messages::{Error, Result, message};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Dialect, Key, Node};
use badgewire_storage::files::with_suffix;
use jiff::SignedDuration;
use jiff::tz::TimeZone;

use crate::model::wiring::{WiredDoor, Wiring};
use sha2::{Digest, Sha256};
use std::collections::HashMap;
use std::net::SocketAddr;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

/// The port of the console and the API, unless the site file gives another.
pub const DEFAULT_PORT: u16 = 8721;

/// The safety notice that the commands `init` and `check` print for the installer.
pub const SAFETY: [&str; 2] = [
    "Wire emergency exits and fire release so that they work without Badgewire.",
    "A barrier's own safety loop must control when the barrier closes.",
];

#[derive(Debug, Clone, PartialEq)]
pub struct Config {
    /// The path of the site file itself.
    pub path: PathBuf,
    pub source: TextDigest,
    pub zone: TimeZone,
    pub card_notation: CardDisplay,
    /// The three letters of the site's currency. It is empty if the file names none.
    pub currency: String,
    pub data: PathBuf,
    pub listen: SocketAddr,
    /// The paths of the certificate and of its private key.
    pub tls: Option<(PathBuf, PathBuf)>,
    pub mqtt: Option<MqttConfig>,
    pub webhooks: Vec<WebhookConfig>,
    pub email: Option<EmailConfig>,
    /// How many days journal entries are kept. `None` keeps them for ever.
    pub keep_days: Option<u32>,
    /// A shift that is longer than this is flagged.
    pub long_shift: SignedDuration,
    /// The roll call doubts that somebody is inside if they have passed no door for this long.
    pub doubtful_after: SignedDuration,
    pub backup: BackupConfig,
    /// A door's keypad is locked for the time `lock_out` after this many wrong PINs within that same time.
    pub pin_attempts: u32,
    pub lock_out: Duration,
    /// Whether a PIN whose last digit is one too high signals duress.
    pub duress_pins: bool,
    pub lines: Vec<LineConfig>,
    /// The lines share these with the site file, because a large site has thousands.
    pub doors: Vec<Arc<DoorConfig>>,
}

/// Identifies the text from which settings were read. It is not a setting, so it never makes two [`Config`]s differ.
#[derive(Debug, Clone, Copy, Default)]
pub struct TextDigest([u8; 32]);

impl TextDigest {
    pub(crate) fn of(text: &str) -> Self {
        Self(Sha256::digest(text).into())
    }

    pub(crate) fn is_of(self, text: &str) -> bool {
        self.0 == Self::of(text).0
    }
}

impl PartialEq for TextDigest {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// The backups that a gateway makes by itself.
#[derive(Debug, Clone, PartialEq)]
pub struct BackupConfig {
    /// It is `None` if they are switched off.
    pub interval: Option<SignedDuration>,
    /// How many are kept.
    pub keep: usize,
    /// The folder that the site file names, if it names one.
    pub folder: Option<PathBuf>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct LineConfig {
    pub name: String,
    pub port: Port,
    /// The name of the protocol, as it is written in the site file.
    pub protocol: &'static str,
    /// The word for a device on this line.
    pub device_name: &'static str,
    /// It is `None` for a reader of orienteering cards, which has no door.
    pub family: Option<Family>,
    pub baud: Option<NonZeroU32>,
    pub timeout: Option<Duration>,
    pub gap: Option<Duration>,
    pub software_parity: bool,
}

impl LineConfig {
    pub fn line(&self) -> Line {
        let line = self.baud.into_iter().fold(Line::new(self.port.clone()), Line::with_baud);
        let line = self.timeout.into_iter().fold(line, Line::with_timeout);
        let line = self.gap.into_iter().fold(line, Line::with_gap);
        if self.software_parity { line.with_software_parity() } else { line }
    }
}

/// The settings of a door that apply to its whole controller.
#[derive(Debug, Clone, PartialEq)]
pub struct ControllerSettings {
    pub node: Node,
    pub dialect: Dialect,
    pub key: Option<Key>,
    pub adopt: bool,
    pub users: Option<u16>,
    /// The values that the door's table `settings` gives to the controller's own settings.
    pub own: Vec<(Setting, u32)>,
}

/// The number of the input that each signal is wired to. Inputs are counted from 1.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Inputs {
    pub exit: Option<u8>,
    pub contact: Option<u8>,
    pub fire: Option<u8>,
    pub tamper: Option<u8>,
    /// The button or the loop that asks for a ticket.
    pub ticket: Option<u8>,
    /// The loop that tells whether a car stands at the dispenser.
    pub presence: Option<u8>,
    /// The inputs that are active when they are off.
    pub inverted: Vec<u8>,
}

impl Inputs {
    pub fn used(&self) -> impl Iterator<Item = u8> + use<> {
        [self.exit, self.contact, self.fire, self.tamper, self.ticket, self.presence].into_iter().flatten()
    }

    /// Whether an input is active. It returns `None` if the input is not wired, or not among those that were read.
    pub(crate) fn is_active(&self, input: Option<u8>, read: &[Option<bool>]) -> Option<bool> {
        Some((*read.get(usize::from(input?) - 1)?)? != self.inverted.contains(&input?))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct DoorConfig {
    pub door: access::Door,
    pub line: String,
    /// The address of its device, if devices of its family have one.
    pub address: Option<u8>,
    /// Which of the device's doors it is, counted from 0.
    pub channel: u8,
    /// It is `None` unless the device keeps tables.
    pub controller: Option<ControllerSettings>,
    /// The output that the lock is wired to, counted from 1.
    pub output: u8,
    pub pulse: Duration,
    pub inputs: Inputs,
    pub equipment: Equipment,
    /// The output that is on while the door's area is full.
    pub full_output: Option<u8>,
    /// A ticket from the dispenser is voided if nobody takes it within this time.
    pub ticket_timeout: Duration,
    /// A ticket with no barcode in the first position is read in the second.
    pub has_second_barcode: bool,
    /// The reader stands on a cashier's desk. It reads each ticket and returns it, and decides nothing.
    pub is_desk: bool,
    /// How long the door may stay open before it is reported as left open.
    pub left_open_after: Option<Duration>,
    /// It is false for a door that people open without the lock, for example with a handle on the inside.
    pub reports_forced: bool,
    /// Soyal `721e` only: a switch is wired to the tamper input.
    pub has_tamper_switch: bool,
    /// Soyal `h` only: the Wiegand reader is on the other side of the door.
    pub has_exit_reader: bool,
    /// Anybody who may publish on the door's `unlock` topic can unlock it.
    pub mqtt_unlock: bool,
}

impl DoorConfig {
    pub fn name(&self) -> &str {
        &self.door.name
    }

    /// The name of its Soyal controller, which is `LINE/ID`.
    pub fn controller_name(&self) -> Option<String> {
        Some(format!("{}/{}", self.line, self.controller.as_ref()?.node))
    }

    /// Whether `other` is another door of the same Soyal controller.
    pub fn shares_controller_with(&self, other: &Self) -> bool {
        self.controller.is_some()
            && (&self.line, self.address) == (&other.line, other.address)
            && self.channel != other.channel
    }

    /// Returns false for a Soyal sub-reader, because no known command switches its relay.
    pub fn can_unlock(&self) -> bool {
        self.controller.as_ref().is_none_or(|controller| controller.dialect.can_switch(self.channel))
    }

    /// Returns the direction in which somebody passes a Soyal door. An exit reader reverses it at the Wiegand reader.
    pub(crate) fn direction(&self, is_at_wiegand: bool) -> Option<access::Direction> {
        self.door
            .direction
            .map(|usual| if is_at_wiegand && self.has_exit_reader { usual.opposite() } else { usual })
    }

    /// Soyal `h` only: whether the controller's own reader is the way out, and its Wiegand reader the way in.
    pub(crate) fn leads_in_at_second_reader(&self) -> bool {
        self.has_exit_reader && self.door.direction == Some(access::Direction::Out)
    }
}

/// A Soyal controller with its doors.
#[derive(Debug, Clone)]
pub struct ControllerConfig {
    pub controller: Controller,
    pub line: String,
    pub node: Node,
    pub key: Option<Key>,
    pub adopt: bool,
}

impl ControllerConfig {
    /// The controllers that these doors are on.
    pub(crate) fn of(doors: &[Arc<DoorConfig>]) -> Vec<ControllerConfig> {
        let mut all: Vec<Self> = Vec::new();
        for door in doors {
            let Some(ControllerSettings { node, dialect, key, adopt, users, own }) = door.controller.clone()
            else {
                continue;
            };
            let at = all
                .iter()
                .rposition(|known| known.node == node && known.line == door.line)
                .unwrap_or(all.len());
            if at == all.len() {
                let name = door.controller_name().unwrap_or_default();
                let controller = Controller { name, dialect, doors: Vec::new(), users, settings: Vec::new() };
                all.push(ControllerConfig { controller, line: door.line.clone(), node, key, adopt });
            }
            all[at].adopt |= adopt;
            let settings = &mut all[at].controller.settings;
            settings.retain(|value| !own.contains(value));
            settings.extend(own);
            let (doors, channel) = (&mut all[at].controller.doors, usize::from(door.channel));
            doors.resize(doors.len().max(channel + 1), None);
            doors[channel] = Some(door.door.clone());
        }
        all
    }
}

impl Config {
    pub fn door(&self, name: &str) -> Result<&DoorConfig> {
        let found = self.doors.iter().find(|door| door.name() == name);
        found.map(Arc::as_ref).ok_or_else(|| {
            Error::no_such(
                message!(no_such_door, name = shorten(name)),
                self.doors.iter().map(|door| door.name()),
            )
        })
    }

    pub fn line(&self, name: &str) -> Result<&LineConfig> {
        let known = || self.lines.iter().map(|line| &*line.name);
        let found = self.lines.iter().find(|line| line.name == name);
        found.ok_or_else(|| Error::no_such(message!(no_such_line, name = shorten(name)), known()))
    }

    /// The folder for backups of the database.
    pub fn backup_folder(&self) -> PathBuf {
        self.backup.folder.clone().unwrap_or_else(|| self.data.with_file_name("backups"))
    }

    pub(crate) fn wiring(&self) -> Wiring {
        let lines = HashMap::<_, _>::from_iter(self.lines.iter().map(|line| (&line.name, line)));
        let wired = |door: &Arc<DoorConfig>| WiredDoor {
            name: door.name().into(),
            line: door.line.clone(),
            port: lines.get(&door.line).map(|line| line.port.to_string()).unwrap_or_default(),
            protocol: lines.get(&door.line).map_or("", |line| line.protocol).into(),
            address: door.address,
            channel: door.channel,
            controller: door.controller_name(),
        };
        Wiring { keys: Default::default(), doors: self.doors.iter().map(wired).collect() }
    }

    pub fn doors_on<'a>(&'a self, line: &'a str) -> impl Iterator<Item = &'a Arc<DoorConfig>> {
        self.doors.iter().filter(move |door| door.line == line)
    }

    pub fn controllers(&self) -> Vec<ControllerConfig> {
        ControllerConfig::of(&self.doors)
    }

    /// Fails if `target` is one of the site's own files, so that an export or a backup cannot overwrite it.
    pub fn check_target(&self, target: &Path) -> Result<()> {
        let Ok(real) = target.canonicalize() else { return Ok(()) };
        let data = self.data.canonicalize().unwrap_or(self.data.clone());
        let mut own = ["", "-wal", "-shm", ".lock", ".edit-lock", ".reserve"]
            .map(|suffix| with_suffix(&data, suffix))
            .to_vec();
        own.extend(
            [self.path.clone(), with_suffix(&self.data, ".backups")]
                .into_iter()
                .chain(
                    self.webhooks
                        .iter()
                        .map(|hook| &hook.ca)
                        .chain(self.mqtt.iter().map(|mqtt| &mqtt.ca))
                        .chain(self.email.iter().map(|email| &email.ca))
                        .flatten()
                        .cloned(),
                )
                .chain(self.tls.clone().into_iter().flat_map(<[_; 2]>::from)),
        );
        match own.iter().any(|own| own.canonicalize().is_ok_and(|own| real.starts_with(own))) {
            true => Err(Error::invalid(message!(target_is_own_file, path = target.display()))),
            false => Ok(()),
        }
    }

    /// Returns the path of a controller's backup. The backup from before the gateway's first write has the label
    /// `first`.
    pub fn backup_path(&self, controller: &str, label: &str) -> PathBuf {
        let safe = |c: char| match c {
            '/' => "-".into(),
            _ if c.is_alphanumeric() => c.to_string(),
            _ => format!("_{:x}", u32::from(c)),
        };
        let name: String = controller.chars().map(safe).collect();
        with_suffix(&self.data, ".backups").join(format!("{name}.{label}.json"))
    }
}
