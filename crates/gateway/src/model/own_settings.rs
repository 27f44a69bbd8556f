//! A Soyal controller's own settings: those that the site file can set, and those that the gateway remembers.

use super::Mirror;
use badgewire_access::tables::Controller;
use badgewire_messages::{Code, Message, code, message, text};
use badgewire_proto::soyal::Dialect;
use badgewire_proto::soyal::memory::{Kind, Setting};
use serde::{Deserialize, Serialize};

/// A setting with a value.
pub(crate) type SettingValue = (Setting, u32);

/// A setting that the site file can set.
#[derive(Debug, Clone, Copy)]
pub struct SettingKey {
    /// Its key under `settings` in the site file.
    pub key: &'static str,
    /// Its name in the library, without the door.
    name: &'static str,
    pub label: Code,
}

const fn key(key: &'static str, name: &'static str, label: Code) -> SettingKey {
    SettingKey { key, name, label }
}

pub const SETTING_KEYS: [SettingKey; 15] = [
    key("relay_time", "relay-time", code!(own_relay_time)),
    key("close_delay", "close-delay", code!(own_close_delay)),
    key("auto_lock", "auto-lock", code!(own_auto_lock)),
    key("exit_button", "exit-button", code!(own_exit_button)),
    key("forced_alarm", "forced-alarm", code!(own_forced_alarm)),
    key("closing_stops_alarm", "closing-stops-alarm", code!(own_closing_stops_alarm)),
    key("bell", "bell", code!(own_bell)),
    key("anti_passback", "anti-passback", code!(own_anti_passback)),
    key("entry", "entry", code!(own_entry)),
    key("skip_pin", "skip-pin", code!(own_skip_pin)),
    key("free_cards", "free-cards", code!(own_free_cards)),
    key("open_zones", "open-zones", code!(own_open_zones)),
    key("mode", "mode", code!(own_mode)),
    key("alarm_relay_time", "alarm.relay-time", code!(own_alarm_relay_time)),
    key("alarm_delay", "alarm.delay", code!(own_alarm_delay)),
];

impl SettingKey {
    pub(crate) fn named(key: &str) -> Result<Self, Message> {
        SETTING_KEYS.into_iter().find(|known| known.key == key).ok_or_else(|| {
            let keys = SETTING_KEYS.map(|known| known.key).join(", ");
            message!(own_setting_unknown, key = text::shorten(key), keys)
        })
    }

    /// Whether all doors of a controller share it.
    pub fn is_shared(self) -> bool {
        Setting::named(self.name).is_some()
    }

    fn at(self, channel: usize) -> Option<Setting> {
        Setting::named(self.name).or_else(|| Setting::named(&format!("door{channel}.{}", self.name)))
    }

    /// The setting that it stands for at one door.
    pub(crate) fn setting(self, dialect: Dialect, channel: u8) -> Result<Setting, Message> {
        let setting = self.at(channel.into()).ok_or(message!(own_setting_of_sub_reader, key = self.key))?;
        let lacking = || message!(own_setting_not_on_dialect, key = self.key, dialect);
        setting.is_known_on(dialect).then_some(setting).ok_or_else(lacking)
    }

    /// Reads a value for `setting`. A time without a unit is in seconds.
    pub(crate) fn value(self, setting: Setting, dialect: Dialect, typed: &str) -> Result<u32, Message> {
        let key = self.key;
        match setting.kind {
            Kind::Duration => {
                let typed = typed.replace(',', ".").replace(' ', "");
                let time = text::duration(&typed).or_else(|_| text::duration(&format!("{typed}s")));
                let hundredths =
                    (time.map_err(|_| message!(own_setting_not_a_time, key))?.as_millis() as u32 + 5) / 10;
                let is_relay = self.name.ends_with("relay-time");
                match hundredths {
                    _ if dialect == Dialect::E
                        && !is_relay
                        && (!hundredths.is_multiple_of(100) || hundredths > 25_500) =>
                    {
                        Err(message!(own_setting_whole_seconds, key))
                    }
                    // With a relay time of 0, a card would leave the door unlocked.
                    ..10 if key == "relay_time" => Err(message!(own_relay_time_too_short)),
                    0x1_0000.. => Err(message!(own_setting_too_long, key)),
                    _ => Ok(hundredths),
                }
            }
            Kind::Mode => text::digits(typed)
                .and_then(|mode| setting.check(mode).ok())
                .ok_or(message!(own_mode_unknown)),
            _ => text::on_off(typed).map(u32::from).map_err(|problem| problem.at_name(key)),
        }
    }
}

/// A time in hundredths of a second, as the site file has it.
pub(crate) fn time_text(hundredths: u32) -> String {
    format!("{}s", f64::from(hundredths) / 100.0)
}

/// Describes settings with their values. Those that the site file cannot set are only named, so no password is shown.
pub(crate) fn describe(controller: &Controller, values: &[SettingValue]) -> Vec<Message> {
    let (mut all, mut others) = (Vec::new(), Vec::new());
    for &(setting, value) in values {
        let mut keys =
            controller.channels().flat_map(|(channel, door)| SETTING_KEYS.map(|key| (key, channel, door)));
        let Some((key, _, door)) = keys.find(|&(key, channel, _)| key.at(channel) == Some(setting)) else {
            others.push(setting.name);
            continue;
        };
        let words = match (setting.kind, key.label) {
            (Kind::Switch(_), label) if value == 1 => message!(own_setting_is_on, label),
            (Kind::Switch(_), label) => message!(own_setting_is_off, label),
            (Kind::Duration, label) => message!(own_setting_is, label, value = time_text(value)),
            (_, label) => message!(own_setting_is, label, value),
        };
        let needs_door = !key.is_shared() && controller.channels().count() > 1;
        all.push(if needs_door { words.at_name(&door.name) } else { words });
    }
    all.extend((!others.is_empty()).then(|| message!(own_settings_other, names = text::short_list(&others))));
    all
}

/// The value that a new controller has, as far as that is known. The E series has been seen with these.
fn factory_value(setting: Setting) -> Option<u32> {
    match (setting.name.trim_start_matches("door0.").trim_start_matches("door1."), setting.kind) {
        ("mode", _) => Some(8),
        ("master-password", _) => Some(123_456),
        ("relay-time", _) => Some(700),
        ("alarm.relay-time" | "close-delay", _) => Some(1500),
        ("exit-button", _) => Some(1),
        ("duress-code", _) => Some(0),
        ("entry" | "master-reader", _) => None,
        (_, Kind::Switch(_)) => Some(0),
        _ => None,
    }
}

/// The settings that a controller is to keep, and that a replacement gets.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct RememberedSettings {
    /// They are laid out as in the memory of a `721e`. It is empty until the controller has been read.
    pub image: Vec<u8>,
    /// The controller was wiped or replaced, and has not got them yet. Until it has, nothing is learned from it.
    pub must_restore: bool,
}

impl Mirror {
    fn remembered_values(&self) -> impl Iterator<Item = SettingValue> {
        let image = &self.remembered.image;
        Setting::all_on(self.table.dialect)
            .filter(|_| !image.is_empty())
            .map(|setting| (setting, setting.get(image)))
    }

    fn differs(&self, &(setting, value): &SettingValue) -> bool {
        self.table.settings.is_empty() || setting.get(&self.table.settings) != value
    }

    /// The settings that must be written, unless the controller has them.
    pub fn wanted_settings(&self, controller: &Controller) -> Vec<SettingValue> {
        let is_unset = |(setting, _): &SettingValue| controller.settings.iter().all(|set| set.0 != *setting);
        let restores = self.remembered.must_restore && !self.table.settings.is_empty();
        let restored = self.remembered_values().filter(|_| restores).filter(is_unset);
        controller.settings.iter().copied().chain(restored).collect()
    }

    /// The settings that have still to be written.
    pub fn pending_settings(&self, controller: &Controller) -> Vec<SettingValue> {
        self.wanted_settings(controller).into_iter().filter(|wanted| self.differs(wanted)).collect()
    }

    /// The settings that the controller has, and that are not as remembered.
    pub fn changed_settings(&self) -> Vec<SettingValue> {
        let found = &self.table.settings;
        let changed = self.remembered_values().filter(|old| !found.is_empty() && self.differs(old));
        changed.map(|(setting, _)| (setting, setting.get(found))).collect()
    }

    /// Whether settings have changed, and all of them back to those of a new controller.
    pub fn has_lost_settings(&self) -> bool {
        let changed = self.changed_settings().into_iter();
        let mut are_new =
            changed.filter_map(|(setting, value)| Some(factory_value(setting)? == value)).peekable();
        are_new.peek().is_some() && are_new.all(|is_new| is_new)
    }

    /// Judges, after a read of all tables, whether the controller was wiped or replaced.
    pub fn detect_replacement(&mut self) {
        let held =
            self.table.slots.values().filter(|user_slot| self.ours.contains(&user_slot.holder())).count();
        let is_other = 2 * held < self.ours.len() || held < self.ours.len() && self.has_lost_settings();
        self.remembered.must_restore |= is_other && !self.remembered.image.is_empty();
    }
}
