//! Alarms: the events that stay on the screen until an operator acknowledges them.

use crate::model::{Entry, Kind};
use badgewire_messages::{Message, has_code, message};
use badgewire_proto::soyal::Record;

badgewire_messages::words! {
    /// What an alarm is about, with the most serious first. Later releases may add more kinds.
    AlarmKind {
        Duress = "duress",
        Forced = "forced",
        Tamper = "tamper",
        /// A controller has logged an alarm of its own, and has not said why.
        Controller = "controller",
        LeftOpen = "left_open",
        Jammed = "jammed",
        Offline = "offline",
        DispenserEmpty = "dispenser_empty",
    }
}

impl AlarmKind {
    /// The alarms for which a door's siren sounds. Duress must never be one of them.
    pub(crate) const AUDIBLE_AT_DOOR: [Self; 3] = [Self::Forced, Self::Tamper, Self::LeftOpen];

    /// The alarm that an entry raises, if any.
    pub(crate) fn of(entry: &Entry) -> Option<Self> {
        Some(match (entry.kind(), entry.record().map(|record| record.code)) {
            (Kind::Duress, _) => Self::Duress,
            (Kind::Forced, _) => Self::Forced,
            (Kind::Tamper, _) => Self::Tamper,
            (Kind::Record, Some(Record::ALARM)) => Self::Controller,
            (Kind::LeftOpen, _) => Self::LeftOpen,
            (Kind::Jammed, _) => Self::Jammed,
            (Kind::DispenserEmpty, _) => Self::DispenserEmpty,
            (Kind::Offline, _) | (Kind::Record, Some(Record::READER_OFFLINE)) => Self::Offline,
            _ => return None,
        })
    }

    pub fn label(self) -> Message {
        match self {
            Self::Duress => message!(event_duress),
            Self::Forced => message!(event_forced),
            Self::Tamper => message!(event_tamper),
            Self::Controller => message!(alarm_of_controller),
            Self::LeftOpen => message!(event_left_open),
            Self::Jammed => message!(event_jammed),
            Self::DispenserEmpty => message!(event_dispenser_empty),
            Self::Offline => message!(event_offline),
        }
    }
}

/// What somebody can be told about by e-mail.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Incident {
    Alarm(AlarmKind),
    DiskFull,
    BackupFailed,
}

impl Incident {
    pub fn of(entry: &Entry) -> Option<Self> {
        match (entry.kind(), &entry.detail) {
            (Kind::StorageFailed, _) => Some(Self::DiskFull),
            (Kind::Trouble, Some(detail)) if has_code!(detail, backup_failed) => Some(Self::BackupFailed),
            _ => AlarmKind::of(entry).map(Self::Alarm),
        }
    }
}

impl Entry {
    /// Where an alarm is: at a door, or else at a controller or on a line.
    pub(crate) fn alarm_place(&self) -> &str {
        self.door().or(self.controller()).or(self.line()).unwrap_or_default()
    }
}
