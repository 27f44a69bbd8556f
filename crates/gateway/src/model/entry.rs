//! An entry of the journal.

use badgewire_access::{Credential, Direction, Door, Outcome, Person, Reason, Verdict};
use badgewire_messages::text::as_text;
use jiff::Timestamp;
use jiff::tz::{Offset, TimeZone};
use serde::{Deserialize, Serialize};
use std::fmt;

badgewire_messages::words! {
    /// What happened. More may be added.
    #[derive(Default)]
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
        LockedOut = "locked_out",
        HoldStarted = "hold_started",
        HoldEnded = "hold_ended",
        Released = "released",
        ReleaseCleared = "release_cleared",
        Lockdown = "lockdown",
        LockdownCleared = "lockdown_cleared",
        Jammed = "jammed",
        JamCleared = "jam_cleared",
        Reset = "reset",
        Record = "record",
        LogOverflow = "log_overflow",
        Controller = "controller",
        Ecard = "ecard",
        Change = "change",
        StorageFailed = "storage_failed",
        StorageRestored = "storage_restored",
        ClockWrong = "clock_wrong",
        Restored = "restored",
        Disconnected = "disconnected",
        Reconnected = "reconnected",
        Started = "started",
        Stopped = "stopped",
        #[default]
        Trouble = "trouble",
    }
}

/// A time to the second, with the site's offset from UTC at that time.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Moment {
    pub at: Timestamp,
    offset: i32,
}

impl Moment {
    pub fn new(at: Timestamp, zone: &TimeZone) -> Self {
        Self {
            at: Timestamp::from_second(at.as_second()).unwrap_or(at),
            offset: zone.to_offset(at).seconds(),
        }
    }

    fn offset(self) -> Offset {
        Offset::from_seconds(self.offset).unwrap_or(Offset::UTC)
    }

    /// As on the clock on the wall.
    pub fn local(self) -> String {
        self.offset().to_datetime(self.at).strftime("%Y-%m-%d %H:%M:%S").to_string()
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.at.display_with_offset(self.offset()).fmt(f)
    }
}

impl std::str::FromStr for Moment {
    type Err = jiff::Error;

    fn from_str(text: &str) -> Result<Self, jiff::Error> {
        let offset = jiff::fmt::temporal::Pieces::parse(text)?.to_numeric_offset().map_or(0, Offset::seconds);
        Ok(Self { at: text.parse()?, offset })
    }
}

impl Serialize for Moment {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        as_text::serialize(self, serializer)
    }
}

impl<'a> Deserialize<'a> for Moment {
    fn deserialize<D: serde::Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        as_text::deserialize(from)
    }
}

impl utoipa::PartialSchema for Moment {
    fn schema() -> utoipa::openapi::RefOr<utoipa::openapi::Schema> {
        use utoipa::openapi::{KnownFormat, ObjectBuilder, SchemaFormat, Type};
        ObjectBuilder::new()
            .schema_type(Type::String)
            .format(Some(SchemaFormat::KnownFormat(KnownFormat::DateTime)))
            .into()
    }
}

impl utoipa::ToSchema for Moment {}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Punch {
    pub code: u8,
    pub seconds: u16,
}

fn is_zero(number: &u64) -> bool {
    *number == 0
}

/// Defines the entry. Each field after the first four is left out where it does not apply.
macro_rules! entry {
    ($($(#[$doc:meta])* $field:ident: $type:ty,)*) => {
        /// This is also how an entry is stored, so fields can be added but not changed.
        #[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
        pub struct Entry {
            /// Rises by one.
            #[serde(default, skip_serializing_if = "is_zero")]
            #[schema(required)]
            pub seq: u64,
            /// Restoring a backup starts a new one, so the pair with `seq` is never used again.
            #[serde(default, skip_serializing_if = "is_zero")]
            #[schema(required)]
            pub epoch: u64,
            /// For a record from a controller, by the controller's clock.
            pub time: Moment,
            pub kind: Kind,
            $($(#[$doc])* #[serde(default, skip_serializing_if = "Option::is_none")] pub $field: Option<$type>,)*
        }
    };
}

entry! {
    door: String,
    card: String,
    ticket: String,
    /// The name of the holder at that time.
    person: String,
    reason: Reason,
    direction: Direction,
    person_number: u32,
    person_id: String,
    /// Who made a change or gave an order.
    by: String,
    /// Of an unlock, a lock or a reset: `done`, `refused` or `unknown`.
    outcome: String,
    /// In words, for people.
    detail: String,
    /// The uses that a ticket has left, or the events that could not be stored.
    count: u64,
    /// Where no door applies, the line.
    line: String,
    controller: String,
    /// When the gateway collected a record.
    received: Moment,
    /// A record's event code.
    code: u8,
    /// A record's slot.
    user: u16,
    /// A record's bytes from its code on, with the PIN fields zeroed.
    bytes: String,
    ecard: u32,
    punches: Vec<Punch>,
    /// At a head office: the site that it comes from, and its `seq` and `epoch` there.
    site: String,
    site_seq: u64,
    site_epoch: u64,
}

impl Entry {
    pub fn new(kind: Kind, time: Moment) -> Self {
        Self { kind, time, ..Self::default() }
    }

    pub(crate) fn of_verdict(
        time: Moment,
        door: &Door,
        direction: Option<Direction>,
        credential: Credential<'_>,
        verdict: &Verdict,
    ) -> Self {
        let reason = if let Outcome::Denied(reason) = verdict.outcome { Some(reason) } else { None };
        let (card, ticket) = match credential {
            Credential::Card(card) | Credential::CardAndPin(card, _) => (Some(card.to_string()), None),
            Credential::Ticket(ticket) => (None, Some(ticket.to_owned()).filter(|ticket| !ticket.is_empty())),
            Credential::Pin(_) => (None, None),
        };
        let entry =
            Self::new(if reason.is_some() { Kind::Denied } else { Kind::Granted }, time).at(&door.name);
        let detail = (reason.is_some() || verdict.is_after_hours).then(|| verdict.rule.clone());
        Self { card, ticket, reason, direction, detail, ..entry.about(verdict.person.as_deref()) }
    }

    #[must_use]
    pub fn at(self, door: &str) -> Self {
        Self { door: Some(door.into()), ..self }
    }

    #[must_use]
    pub fn saying(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()).filter(|detail| !detail.is_empty()), ..self }
    }

    #[must_use]
    pub fn by(self, by: &str) -> Self {
        Self { by: Some(by.into()), ..self }
    }

    #[must_use]
    pub fn about(self, person: Option<&Person>) -> Self {
        Self {
            person: person.map(|person| person.name.clone()).filter(|name| !name.is_empty()),
            person_number: person.map(|person| person.number),
            person_id: person.and_then(|person| person.id.clone()),
            ..self
        }
    }

    /// What is left of it once its person is erased.
    pub(crate) fn anonymous(self) -> Self {
        let Self {
            time, kind, door, reason, direction, by, outcome, line, controller, received, code, ..
        } = self;
        Self {
            time,
            kind,
            door,
            reason,
            direction,
            by,
            outcome,
            line,
            controller,
            received,
            code,
            site: self.site,
            site_seq: self.site_seq,
            site_epoch: self.site_epoch,
            ..Self::default()
        }
        .saying("erased")
    }

    pub fn csv_header() -> String {
        badgewire_sheets::csv_row([
            "seq",
            "epoch",
            "time",
            "kind",
            "door",
            "direction",
            "card",
            "ticket",
            "person",
            "person_id",
            "reason",
            "by",
            "detail",
            "received",
            "site",
        ])
    }

    pub fn csv(&self) -> String {
        fn cell(value: Option<impl ToString>) -> String {
            value.map_or(String::new(), |value| value.to_string())
        }
        badgewire_sheets::csv_row([
            self.seq.to_string(),
            self.epoch.to_string(),
            self.time.to_string(),
            self.kind.to_string(),
            cell(self.door.as_ref()),
            cell(self.direction),
            cell(self.card.clone().or(self.ecard.map(|number| number.to_string()))),
            cell(self.ticket.as_ref()),
            cell(self.person.as_ref()),
            cell(self.person_id.as_ref()),
            cell(self.reason),
            cell(self.by.as_ref()),
            cell(self.detail.as_ref()),
            cell(self.received),
            cell(self.site.as_ref()),
        ])
    }
}
