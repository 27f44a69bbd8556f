//! Shows and changes a Soyal controller's own settings, door by door.

use super::Controllers;
use crate::config::{Config, ControllerConfig, DoorConfig};
use crate::controller_file::values::setting_text;
use crate::model::own_settings::{describe, time_text};
use crate::model::{Phase, SETTING_KEYS, SettingKey};
use badgewire_access::tables::{Controller, Feature};
use badgewire_messages::{Error, Message, Result, message};
use badgewire_proto::soyal::memory::Kind;
use serde::Serialize;

badgewire_messages::words! {
    /// Whether a controller has the settings that it should have. More values may be added.
    SettingsState {
        /// It had them when it was last read.
        Confirmed = "confirmed",
        /// The gateway is reading or writing them.
        Working = "working",
        /// The gateway cannot or may not read or write them now.
        Waiting = "waiting",
        Failed = "failed",
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct SettingView {
    pub key: &'static str,
    /// True if all doors of the controller share the setting.
    pub shared: bool,
    /// The value in the site file. If it is null, the setting is remembered from the controller.
    pub set: Option<String>,
    /// The value that the controller had when it was last read.
    pub found: Option<String>,
    /// The value that has still to be written.
    pub pending: Option<String>,
    #[serde(skip)]
    pub definition: SettingKey,
    #[serde(skip)]
    pub kind: Kind,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct DoorSettingsView {
    pub door: String,
    /// The controller's line and id, as `LINE/ID`.
    pub controller: String,
    pub dialect: String,
    pub state: SettingsState,
    /// The state as a sentence, with its reason.
    pub why: Message,
    /// The message code of `why`.
    pub code: String,
    pub settings: Vec<SettingView>,
    /// The keys that cannot be set at this door, because of its dialect or because it is a sub-reader.
    pub unavailable: Vec<&'static str>,
}

/// A door, and the controller that it is on.
fn locate<'a>(config: &'a Config, name: &str) -> Result<(&'a DoorConfig, Controller)> {
    let door = config.door(name)?;
    let doors =
        config.doors.iter().filter(|other| other.name() == name || door.shares_controller_with(other));
    let found = ControllerConfig::of(&Vec::from_iter(doors.cloned())).pop();
    Ok((
        door,
        found.ok_or_else(|| Error::not_found(message!(own_settings_need_controller, name)))?.controller,
    ))
}

impl Controllers<'_> {
    /// Why settings that are unread or pending are so.
    fn settings_delay(&self, door: &str, controller: &Controller) -> Result<(SettingsState, Message)> {
        let live = self.services.live();
        let progress = live.progress(&controller.name)?;
        let why = match progress.phase {
            _ if self.site.current()?.rules.handed_back => message!(own_settings_handed_back),
            _ if !live.is_gateway_running()? => message!(own_settings_wait_for_gateway),
            _ if live.door_state(door)?.online == Some(false) => message!(own_settings_wait_for_controller),
            Phase::Observed => message!(own_settings_only_observed),
            Phase::LeftAlone => message!(own_settings_not_adopted),
            _ => {
                let failure = progress.trouble.map(|why| (SettingsState::Failed, why));
                return Ok(failure.unwrap_or((SettingsState::Working, message!(own_settings_working))));
            }
        };
        Ok((SettingsState::Waiting, why))
    }

    /// The settings of a door's controller, without those of its other door.
    pub fn settings(&self, name: &str) -> Result<DoorSettingsView> {
        let config = self.site.config();
        let (door, controller) = locate(&config, name)?;
        let mirror = self.mirror(&controller)?;
        let (pending, image) = (mirror.pending_settings(&controller), &mirror.table.settings);
        let (mut settings, mut unavailable) = (Vec::new(), Vec::new());
        for definition in SETTING_KEYS {
            let Ok(setting) = definition.setting(controller.dialect, door.channel) else {
                unavailable.push(definition.key);
                continue;
            };
            let among = |values: &[_]| {
                values
                    .iter()
                    .find(|(other, _)| *other == setting)
                    .map(|&(_, value)| setting_text(setting, value))
            };
            settings.push(SettingView {
                key: definition.key,
                shared: definition.is_shared(),
                set: among(&controller.settings),
                found: (!image.is_empty()).then(|| setting_text(setting, setting.get(image))),
                pending: among(&pending),
                definition,
                kind: setting.kind,
            });
        }
        let (state, why) = match () {
            _ if mirror.table.lacks(Feature::Settings) => {
                (SettingsState::Failed, message!(own_settings_unreadable))
            }
            _ if image.is_empty() || !pending.is_empty() => self.settings_delay(name, &controller)?,
            _ => (SettingsState::Confirmed, message!(own_settings_confirmed)),
        };
        let (dialect, code) = (controller.dialect.to_string(), why.code().into());
        let (door, controller) = (name.into(), controller.name);
        Ok(DoorSettingsView { door, controller, dialect, state, why, code, settings, unavailable })
    }

    /// Changes settings in the site file. An empty value takes its key out, so that the setting is remembered from the
    /// controller again. A gateway then writes what differs.
    pub fn change_settings(&self, by: &str, name: &str, typed: &[(&str, &str)]) -> Result<()> {
        let config = self.services.settings().file()?.config;
        let ((door, controller), mut changes) = (locate(&config, name)?, Vec::new());
        for &(key, typed) in typed {
            let key = SettingKey::named(key).map_err(Error::invalid)?;
            let invalid = |problem| Error::invalid(problem).in_field(key.key);
            let setting = key.setting(controller.dialect, door.channel).map_err(invalid)?;
            let value = (!typed.is_empty()).then(|| key.value(setting, controller.dialect, typed));
            let value = value.transpose().map_err(invalid)?;
            changes.retain(|&(_, earlier, _)| earlier != setting);
            if value != controller.settings.iter().find(|set| set.0 == setting).map(|set| set.1) {
                changes.push((key, setting, value));
            }
        }
        let set = Vec::from_iter(changes.iter().filter_map(|&(_, setting, value)| Some((setting, value?))));
        let unset = changes.iter().filter(|change| change.2.is_none());
        let mut settings = describe(&controller, &set);
        settings.extend(unset.map(|(key, ..)| message!(own_setting_is_unset, label = key.label)));
        self.services.settings().edit(by, message!(own_settings_edited, name, settings), |file| {
            for &(key, setting, value) in &changes {
                let value = value.map(|value| match setting.kind {
                    Kind::Switch(_) => (value == 1).into(),
                    Kind::Duration => time_text(value).into(),
                    _ => i64::from(value).into(),
                });
                file.set_own_setting(name, key, value)?;
                for other in
                    config.doors.iter().filter(|other| key.is_shared() && door.shares_controller_with(other))
                {
                    file.set_own_setting(other.name(), key, None)?;
                }
            }
            Ok(())
        })
    }
}
