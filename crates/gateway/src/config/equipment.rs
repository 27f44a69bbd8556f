//! What a door has besides its lock: arming, a siren, a bell, a display and duty keys.

use super::DoorConfig;
use crate::model::DoorFunction;
use badgewire_access::{DoorChange, Duty};
use badgewire_messages::{Error, Language, Message, Result, message};
use badgewire_proto::soyal::{self, Dialect};
use std::time::Duration;

/// A display shows only ASCII, so it cannot show Chinese.
pub const DISPLAY_LANGUAGES: [Language; 3] = [Language::English, Language::Polish, Language::Italian];

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Equipment {
    pub siren: Option<Siren>,
    pub bell: Option<Bell>,
    /// The language in which the controller's display gives the reason for a refusal.
    pub display: Option<Language>,
    pub has_duty_codes: bool,
    /// Anybody who may publish on the door's `command` topic can disarm it, and switch its alarm output and its bell.
    pub mqtt_commands: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Siren {
    pub output: u8,
    /// It sounds for the alarms of all doors, and not only for those of its own.
    pub is_for_site: bool,
    /// It stops after this time, even if nobody has acknowledged the alarm.
    pub time: Option<Duration>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bell {
    pub output: u8,
    pub time: Duration,
    /// The keys before `#` that ring it, as the reader reports them.
    pub keys: Option<&'static str>,
}

impl DoorConfig {
    fn dialect(&self) -> Option<Dialect> {
        Some(self.controller.as_ref()?.dialect)
    }

    pub fn has(&self, function: DoorFunction) -> bool {
        // A status has no bits for the sub-readers of an `e` controller.
        let is_in_status = self.dialect().is_some_and(|dialect| self.channel < dialect.channels());
        match function {
            DoorFunction::Arming => is_in_status,
            DoorFunction::AlarmOutput => is_in_status || self.equipment.siren.is_some(),
            DoorFunction::Bell => self.equipment.bell.is_some(),
            DoorFunction::Display => self.equipment.display.is_some(),
            DoorFunction::DutyCodes => self.equipment.has_duty_codes,
        }
    }

    /// Whether the door has the function, or would have it with the right keys in the site file.
    pub fn could_have(&self, function: DoorFunction) -> bool {
        match function {
            DoorFunction::Arming => self.has(function),
            DoorFunction::AlarmOutput | DoorFunction::Bell => {
                self.has(function) || self.door.capabilities().has_spare_outputs
            }
            // On `e`, the layout of the text command is not known, and a record has no duty code.
            DoorFunction::Display | DoorFunction::DutyCodes => {
                self.dialect().is_some_and(|dialect| dialect != Dialect::E)
            }
        }
    }

    /// Says why the door cannot have the function.
    pub(crate) fn impossible(&self, function: DoorFunction) -> Message {
        message!(door_cannot_have, door = self.name(), function)
    }

    pub fn require(&self, function: DoorFunction) -> Result<()> {
        match (self.has(function), self.could_have(function)) {
            (true, _) => Ok(()),
            (false, true) => {
                Err(Error::conflict(message!(door_output_not_set, door = self.name(), function)))
            }
            (false, false) => Err(Error::conflict(self.impossible(function))),
        }
    }

    /// Refuses a schedule for a function that the door does not have.
    pub fn check_schedules(&self, change: &DoorChange) -> Result<()> {
        [(&change.armed_outside, DoorFunction::Arming), (&change.bell_schedule, DoorFunction::Bell)]
            .into_iter()
            .filter(|(schedule, _)| matches!(schedule, Some(Some(_))))
            .try_for_each(|(_, function)| self.require(function))
    }

    /// The duty code that counts, of one that a controller has reported. Nobody chooses a code at an exit reader.
    pub(crate) fn duty(&self, reported: soyal::Duty, is_at_wiegand: bool) -> Option<Duty> {
        let is_at_exit_reader = is_at_wiegand && self.has_exit_reader;
        (self.equipment.has_duty_codes && !is_at_exit_reader).then(|| reported.into())
    }
}
