//! What can happen at a site, with the facts that belong to each kind of event.

use crate::model::{AlarmKind, Moment};
use badgewire_access::{Direction, Duty, Person, Reason};
use serde::{Deserialize, Serialize};

badgewire_messages::words! {
    /// The kind of event that an entry records. Later releases may add more kinds.
    Kind {
        Granted = "granted",
        Denied = "denied",
        Online = "online",
        Offline = "offline",
        Unlock = "unlock",
        Lock = "lock",
        FoundUnlocked = "found_unlocked",
        ExitButton = "exit_button",
        Forced = "forced",
        LeftOpen = "left_open",
        Closed = "closed",
        Tamper = "tamper",
        Duress = "duress",
        Acknowledged = "acknowledged",
        LockedOut = "locked_out",
        HoldStarted = "hold_started",
        HoldEnded = "hold_ended",
        Released = "released",
        ReleaseCleared = "release_cleared",
        Lockdown = "lockdown",
        LockdownCleared = "lockdown_cleared",
        Jammed = "jammed",
        JamCleared = "jam_cleared",
        DispenserEmpty = "dispenser_empty",
        DispenserRefilled = "dispenser_refilled",
        Reset = "reset",
        Arm = "arm",
        Disarm = "disarm",
        AlarmOn = "alarm_on",
        AlarmOff = "alarm_off",
        Ring = "ring",
        Record = "record",
        LogOverflow = "log_overflow",
        Controller = "controller",
        Ecard = "ecard",
        Change = "change",
        Correction = "correction",
        StorageFailed = "storage_failed",
        StorageRestored = "storage_restored",
        ClockWrong = "clock_wrong",
        Restored = "restored",
        Disconnected = "disconnected",
        Reconnected = "reconnected",
        Started = "started",
        Stopped = "stopped",
        Trouble = "trouble",
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    Granted(Passage),
    /// The reason is `None` only in an entry that another program has published.
    Denied(Passage, Option<Reason>),
    ExitButton(Passage),
    Forced(Passage),
    /// Somebody has signalled that they are being forced to open the door. Their passage has an entry of its own.
    Duress(Passage),
    Acknowledged(Box<Acknowledgement>),
    /// A record from a controller's log that is none of the above.
    Record(Passage),
    Online(Device),
    Offline(Device),
    Unlock(OrderResult),
    Lock(OrderResult),
    Reset(OrderResult),
    Arm(OrderResult),
    Disarm(OrderResult),
    AlarmOn(OrderResult),
    AlarmOff(OrderResult),
    Ring(OrderResult),
    FoundUnlocked {
        door: String,
    },
    LeftOpen {
        door: String,
    },
    Closed {
        door: String,
    },
    Tamper {
        door: String,
    },
    LockedOut {
        door: String,
    },
    HoldStarted {
        door: String,
    },
    HoldEnded {
        door: String,
    },
    Jammed {
        door: String,
        ticket: Option<String>,
    },
    JamCleared {
        door: String,
    },
    DispenserEmpty {
        door: String,
    },
    DispenserRefilled {
        door: String,
    },
    /// If a fire input started the release, `door` is the door that has this input.
    Released {
        by: String,
        door: Option<String>,
    },
    ReleaseCleared {
        by: String,
    },
    Lockdown {
        by: String,
    },
    LockdownCleared {
        by: String,
    },
    LogOverflow(AtController),
    Controller(AtController),
    Ecard {
        line: String,
        ecard: u32,
        punches: Vec<Punch>,
    },
    Change(Change),
    Correction(Box<Correction>),
    StorageFailed,
    /// The database can be written again. `lost` is the number of events that could not be stored.
    StorageRestored {
        lost: u64,
    },
    ClockWrong,
    Restored,
    Disconnected,
    Reconnected,
    Started,
    Stopped,
    Trouble(Trouble),
}

/// What a reader or a controller has seen at a door.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Passage {
    /// It is `None` if a controller reports a door that the site file does not list.
    pub door: Option<String>,
    pub direction: Option<Direction>,
    pub card: Option<String>,
    pub ticket: Option<String>,
    pub person: EventPerson,
    pub uses_left: Option<u64>,
    /// It is `None` unless the door has `duty_codes`.
    pub duty: Option<Duty>,
    pub record: Option<Box<LogRecord>>,
}

/// The person whom an event is about, as they were at that time. All fields are `None` if there is no such person.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct EventPerson {
    /// It is `None` at a head office that knows only the name and the id of a site's person.
    pub number: Option<u32>,
    pub name: Option<String>,
    pub id: Option<String>,
}

impl From<Option<&Person>> for EventPerson {
    fn from(person: Option<&Person>) -> Self {
        Self {
            number: person.map(|person| person.number),
            name: person.map(|person| person.name.clone()).filter(|name| !name.is_empty()),
            id: person.and_then(|person| person.id.clone()),
        }
    }
}

/// The record in a controller's log that an event comes from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LogRecord {
    pub controller: String,
    /// When the gateway collected it.
    pub received: Moment,
    pub code: u8,
    pub slot: Option<u16>,
    /// The record in hex, starting at the event code, with the PIN fields set to zero. Erasing the person removes it.
    pub bytes: Option<String>,
}

/// A device is identified by the name of its door, or of its line if it has no door.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Device {
    Door(String),
    Line(String),
}

badgewire_messages::words! {
    /// The outcome of an order, such as an unlock.
    OrderOutcome {
        Done = "done",
        Refused = "refused",
        /// The command was sent, and the device may have acted.
        Unknown = "unknown",
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OrderResult {
    pub door: String,
    pub by: String,
    pub outcome: OrderOutcome,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AtController {
    pub controller: String,
    /// The first of the controller's doors.
    pub door: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Punch {
    pub code: u8,
    pub seconds: u16,
}

/// A change to people, rules, accounts or tokens.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Change {
    pub by: String,
    pub person: EventPerson,
    /// The card that was blocked or unblocked.
    pub card: Option<String>,
    /// For an erasure, the number of journal entries that were anonymised.
    pub erased_entries: Option<u64>,
}

/// An operator's correction of a person's hours. It adds a swipe, moves one, or stops one from counting. The entry of
/// the swipe itself stays as it is.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Correction {
    pub by: String,
    pub person: EventPerson,
    /// One of the cards of a person who has no id. A head office recognises the person by it.
    pub card: Option<String>,
    pub direction: Option<Direction>,
    /// The duty code that the swipe has from now on. Without one, a moved swipe keeps its own.
    pub duty: Option<Duty>,
    /// The time of the swipe that no longer counts.
    pub original: Option<Moment>,
    /// The time that counts from now on.
    pub corrected: Option<Moment>,
    /// The reason that the operator gave.
    pub note: Option<String>,
}

/// An operator has seen an alarm and dealt with it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Acknowledgement {
    pub by: String,
    /// It is `None` only in an entry that another program has published.
    pub alarm: Option<AlarmKind>,
    pub door: Option<String>,
    pub note: Option<String>,
}

/// A fault that has no event kind of its own. The fields say where it happened, as far as that is known.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Trouble {
    pub door: Option<String>,
    pub controller: Option<String>,
    pub ticket: Option<String>,
    /// If the fault is a failed attempt to open the door, the outcome of that attempt.
    pub outcome: Option<OrderOutcome>,
}

impl Event {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Granted(..) => Kind::Granted,
            Self::Denied(..) => Kind::Denied,
            Self::Online(..) => Kind::Online,
            Self::Offline(..) => Kind::Offline,
            Self::Unlock(..) => Kind::Unlock,
            Self::Lock(..) => Kind::Lock,
            Self::FoundUnlocked { .. } => Kind::FoundUnlocked,
            Self::ExitButton(..) => Kind::ExitButton,
            Self::Forced(..) => Kind::Forced,
            Self::Duress(..) => Kind::Duress,
            Self::Acknowledged(..) => Kind::Acknowledged,
            Self::LeftOpen { .. } => Kind::LeftOpen,
            Self::Closed { .. } => Kind::Closed,
            Self::Tamper { .. } => Kind::Tamper,
            Self::LockedOut { .. } => Kind::LockedOut,
            Self::HoldStarted { .. } => Kind::HoldStarted,
            Self::HoldEnded { .. } => Kind::HoldEnded,
            Self::Released { .. } => Kind::Released,
            Self::ReleaseCleared { .. } => Kind::ReleaseCleared,
            Self::Lockdown { .. } => Kind::Lockdown,
            Self::LockdownCleared { .. } => Kind::LockdownCleared,
            Self::Jammed { .. } => Kind::Jammed,
            Self::JamCleared { .. } => Kind::JamCleared,
            Self::DispenserEmpty { .. } => Kind::DispenserEmpty,
            Self::DispenserRefilled { .. } => Kind::DispenserRefilled,
            Self::Reset(..) => Kind::Reset,
            Self::Arm(..) => Kind::Arm,
            Self::Disarm(..) => Kind::Disarm,
            Self::AlarmOn(..) => Kind::AlarmOn,
            Self::AlarmOff(..) => Kind::AlarmOff,
            Self::Ring(..) => Kind::Ring,
            Self::Record(..) => Kind::Record,
            Self::LogOverflow(..) => Kind::LogOverflow,
            Self::Controller(..) => Kind::Controller,
            Self::Ecard { .. } => Kind::Ecard,
            Self::Change(..) => Kind::Change,
            Self::Correction(..) => Kind::Correction,
            Self::StorageFailed => Kind::StorageFailed,
            Self::StorageRestored { .. } => Kind::StorageRestored,
            Self::ClockWrong => Kind::ClockWrong,
            Self::Restored => Kind::Restored,
            Self::Disconnected => Kind::Disconnected,
            Self::Reconnected => Kind::Reconnected,
            Self::Started => Kind::Started,
            Self::Stopped => Kind::Stopped,
            Self::Trouble(..) => Kind::Trouble,
        }
    }

    pub fn passage(&self) -> Option<&Passage> {
        match self {
            Self::Granted(passage)
            | Self::Denied(passage, _)
            | Self::ExitButton(passage)
            | Self::Forced(passage)
            | Self::Duress(passage)
            | Self::Record(passage) => Some(passage),
            _ => None,
        }
    }

    pub(crate) fn passage_mut(&mut self) -> Option<&mut Passage> {
        match self {
            Self::Granted(passage)
            | Self::Denied(passage, _)
            | Self::ExitButton(passage)
            | Self::Forced(passage)
            | Self::Duress(passage)
            | Self::Record(passage) => Some(passage),
            _ => None,
        }
    }

    pub(crate) fn person_mut(&mut self) -> Option<&mut EventPerson> {
        match self {
            Self::Change(change) => Some(&mut change.person),
            Self::Correction(correction) => Some(&mut correction.person),
            other => other.passage_mut().map(|passage| &mut passage.person),
        }
    }

    /// Removes everything that could identify the person whom the event is about.
    pub(crate) fn erase_person(&mut self) {
        match self {
            Self::Change(change) => {
                *change = Change { by: std::mem::take(&mut change.by), ..Change::default() }
            }
            Self::Correction(correction) => {
                **correction = Correction { by: std::mem::take(&mut correction.by), ..Correction::default() }
            }
            Self::Jammed { ticket, .. } | Self::Trouble(Trouble { ticket, .. }) => *ticket = None,
            other => {
                if let Some(passage) = other.passage_mut() {
                    let Passage { door, direction, record, .. } = std::mem::take(passage);
                    let record = record.map(|record| LogRecord { slot: None, bytes: None, ..*record }.into());
                    *passage = Passage { door, direction, record, ..Passage::default() };
                }
            }
        }
    }
}
