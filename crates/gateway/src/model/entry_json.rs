//! An entry as one flat JSON object. It is stored and published in this form, so fields can be added but not changed.

use crate::model::event::{
    Acknowledgement, AtController, Change, Correction, Device, Event, EventPerson, Kind, LogRecord,
    OrderOutcome, OrderResult, Passage, Punch, Trouble,
};
use crate::model::{AlarmKind, Entry, Moment, Source};
use badgewire_access::{Direction, Duty, Reason};
use badgewire_messages::{Arguments, Message};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use utoipa::openapi::{RefOr, Schema};

fn is_zero(number: &u64) -> bool {
    *number == 0
}

/// An entry of the journal. Each field after `kind` is left out where it does not apply.
#[derive(Serialize, Deserialize, utoipa::ToSchema)]
struct Fields<'a> {
    /// The sequence number of the entry. Each entry's number is one higher than the one before.
    #[serde(default, skip_serializing_if = "is_zero")]
    #[schema(required)]
    seq: u64,
    /// Restoring a backup starts a new epoch, so no two entries ever have the same `epoch` and `seq`.
    #[serde(default, skip_serializing_if = "is_zero")]
    #[schema(required)]
    epoch: u64,
    /// For a record from a controller, this is the time on the controller's clock.
    time: Moment,
    kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    door: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    card: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ticket: Option<Cow<'a, str>>,
    /// The name that the holder of the card or ticket had at the time of the event.
    #[serde(skip_serializing_if = "Option::is_none")]
    person: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Reason>,
    #[serde(skip_serializing_if = "Option::is_none")]
    direction: Option<Direction>,
    /// The duty code that was chosen on the keypad, at a door that has `duty_codes`.
    #[serde(skip_serializing_if = "Option::is_none")]
    duty: Option<Duty>,
    #[serde(skip_serializing_if = "Option::is_none")]
    person_number: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    person_id: Option<Cow<'a, str>>,
    /// Who made a change or gave an order.
    #[serde(skip_serializing_if = "Option::is_none")]
    by: Option<Cow<'a, str>>,
    /// The outcome of an order, such as an unlock: `done`, `refused` or `unknown`.
    #[serde(skip_serializing_if = "Option::is_none")]
    outcome: Option<Cow<'a, str>>,
    /// More about the event, as an English sentence.
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<Cow<'a, str>>,
    /// The message code of `detail`. Entries that an earlier release wrote may have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    detail_code: Option<Cow<'a, str>>,
    /// The values that were filled into `detail`.
    #[serde(skip_serializing_if = "Option::is_none")]
    detail_args: Option<Cow<'a, Arguments>>,
    /// A number whose meaning depends on `kind`: the uses that a ticket has left, the entries that an erasure has
    /// anonymised, or the events that could not be stored.
    #[serde(skip_serializing_if = "Option::is_none")]
    count: Option<u64>,
    /// The name of the line, for a device that has no door.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    controller: Option<Cow<'a, str>>,
    /// When the gateway collected the record from a controller.
    #[serde(skip_serializing_if = "Option::is_none")]
    received: Option<Moment>,
    /// The event code of a controller's record.
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<u8>,
    /// The user's slot number in a controller's record.
    #[serde(skip_serializing_if = "Option::is_none")]
    user: Option<u16>,
    /// The bytes of a controller's record in hex, starting at the event code. The PIN fields are set to zero.
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ecard: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    punches: Option<Cow<'a, [Punch]>>,
    /// At a head office, the site that the entry comes from. `site_seq` and `site_epoch` identify the entry in that
    /// site's own journal.
    #[serde(skip_serializing_if = "Option::is_none")]
    site: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    site_seq: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    site_epoch: Option<u64>,
    /// For a correction, the time of the swipe that no longer counts.
    #[serde(skip_serializing_if = "Option::is_none")]
    original_time: Option<Moment>,
    /// For a correction, the time that counts from now on.
    #[serde(skip_serializing_if = "Option::is_none")]
    corrected_time: Option<Moment>,
    /// For an acknowledgement, the kind of the alarm.
    #[serde(skip_serializing_if = "Option::is_none")]
    alarm: Option<AlarmKind>,
    /// For a correction or an acknowledgement, what the operator has written.
    #[serde(skip_serializing_if = "Option::is_none")]
    note: Option<Cow<'a, str>>,
}

impl<'a> From<&'a Entry> for Fields<'a> {
    fn from(entry: &'a Entry) -> Self {
        let (passage, person, source) = (entry.event.passage(), entry.person(), entry.source.as_ref());
        let record = passage.and_then(|passage| passage.record.as_deref());
        let (code, arguments) = entry.detail.as_ref().and_then(Message::coded).unzip();
        Self {
            seq: entry.seq,
            epoch: entry.epoch,
            time: entry.time,
            kind: entry.kind(),
            door: entry.door().map(Cow::from),
            card: entry.card().map(Cow::from),
            ticket: entry.ticket().map(Cow::from),
            person: person.name.as_ref().map(Cow::from),
            reason: entry.reason(),
            direction: entry.direction(),
            duty: entry.duty(),
            person_number: person.number,
            person_id: person.id.as_ref().map(Cow::from),
            by: entry.by().map(Cow::from),
            outcome: entry.outcome().map(|outcome| outcome.word().into()),
            detail: entry.detail.as_ref().map(|detail| detail.english().into()),
            detail_code: code.map(Cow::from),
            detail_args: arguments.filter(|arguments| !arguments.is_empty()).map(Cow::Borrowed),
            count: match &entry.event {
                Event::Change(change) => change.erased_entries,
                Event::StorageRestored { lost } => Some(*lost),
                _ => passage.and_then(|passage| passage.uses_left),
            },
            line: entry.line().map(Cow::from),
            controller: entry.controller().map(Cow::from),
            received: entry.received(),
            code: record.map(|record| record.code),
            user: record.and_then(|record| record.slot),
            bytes: record.and_then(|record| record.bytes.as_ref()).map(Cow::from),
            ecard: entry.ecard(),
            punches: if let Event::Ecard { punches, .. } = &entry.event {
                Some(punches.into())
            } else {
                None
            },
            site: entry.site().map(Cow::from),
            site_seq: source.map(|source| source.seq),
            site_epoch: source.map(|source| source.epoch),
            original_time: entry.correction().and_then(|correction| correction.original),
            corrected_time: entry.correction().and_then(|correction| correction.corrected),
            alarm: if let Event::Acknowledged(seen) = &entry.event { seen.alarm } else { None },
            note: match &entry.event {
                Event::Correction(correction) => correction.note.as_ref().map(Cow::from),
                Event::Acknowledged(acknowledgement) => acknowledgement.note.as_ref().map(Cow::from),
                _ => None,
            },
        }
    }
}

fn take(field: &mut Option<Cow<'_, str>>) -> Option<String> {
    field.take().map(Cow::into_owned)
}

/// Takes a field that this kind of event always has. If another program has left it out, this returns an empty string,
/// which is left out again when the entry is serialised.
fn required(field: &mut Option<Cow<'_, str>>) -> String {
    take(field).unwrap_or_default()
}

impl Fields<'_> {
    fn who(&mut self) -> EventPerson {
        EventPerson {
            number: self.person_number,
            name: take(&mut self.person),
            id: take(&mut self.person_id),
        }
    }

    fn outcome(&self) -> Option<OrderOutcome> {
        self.outcome.as_ref()?.parse().ok()
    }

    fn passage(&mut self) -> Passage {
        let record = self.received.zip(self.code).map(|(received, code)| {
            let (controller, bytes) = (required(&mut self.controller), take(&mut self.bytes));
            Box::new(LogRecord { controller, received, code, slot: self.user, bytes })
        });
        Passage {
            door: take(&mut self.door),
            direction: self.direction,
            card: take(&mut self.card),
            ticket: take(&mut self.ticket),
            person: self.who(),
            uses_left: self.count,
            duty: self.duty,
            record,
        }
    }

    fn device(&mut self) -> Device {
        take(&mut self.door).map_or_else(|| Device::Line(required(&mut self.line)), Device::Door)
    }

    fn order(&mut self) -> OrderResult {
        let outcome = self.outcome().unwrap_or(OrderOutcome::Unknown);
        OrderResult { door: required(&mut self.door), by: required(&mut self.by), outcome }
    }

    fn at_controller(&mut self) -> AtController {
        AtController { controller: required(&mut self.controller), door: take(&mut self.door) }
    }

    fn event(&mut self) -> Event {
        match self.kind {
            Kind::Granted => Event::Granted(self.passage()),
            Kind::Denied => Event::Denied(self.passage(), self.reason),
            Kind::ExitButton => Event::ExitButton(self.passage()),
            Kind::Forced => Event::Forced(self.passage()),
            Kind::Duress => Event::Duress(self.passage()),
            Kind::Acknowledged => Event::Acknowledged(Box::new(Acknowledgement {
                by: required(&mut self.by),
                alarm: self.alarm,
                door: take(&mut self.door),
                note: take(&mut self.note),
            })),
            Kind::Record => Event::Record(self.passage()),
            Kind::Online => Event::Online(self.device()),
            Kind::Offline => Event::Offline(self.device()),
            Kind::Unlock => Event::Unlock(self.order()),
            Kind::Lock => Event::Lock(self.order()),
            Kind::Reset => Event::Reset(self.order()),
            Kind::Arm => Event::Arm(self.order()),
            Kind::Disarm => Event::Disarm(self.order()),
            Kind::AlarmOn => Event::AlarmOn(self.order()),
            Kind::AlarmOff => Event::AlarmOff(self.order()),
            Kind::Ring => Event::Ring(self.order()),
            Kind::LogOverflow => Event::LogOverflow(self.at_controller()),
            Kind::Controller => Event::Controller(self.at_controller()),
            Kind::FoundUnlocked => Event::FoundUnlocked { door: required(&mut self.door) },
            Kind::LeftOpen => Event::LeftOpen { door: required(&mut self.door) },
            Kind::Closed => Event::Closed { door: required(&mut self.door) },
            Kind::Tamper => Event::Tamper { door: required(&mut self.door) },
            Kind::LockedOut => Event::LockedOut { door: required(&mut self.door) },
            Kind::HoldStarted => Event::HoldStarted { door: required(&mut self.door) },
            Kind::HoldEnded => Event::HoldEnded { door: required(&mut self.door) },
            Kind::DispenserEmpty => Event::DispenserEmpty { door: required(&mut self.door) },
            Kind::DispenserRefilled => Event::DispenserRefilled { door: required(&mut self.door) },
            Kind::JamCleared => Event::JamCleared { door: required(&mut self.door) },
            Kind::ReleaseCleared => Event::ReleaseCleared { by: required(&mut self.by) },
            Kind::Lockdown => Event::Lockdown { by: required(&mut self.by) },
            Kind::LockdownCleared => Event::LockdownCleared { by: required(&mut self.by) },
            Kind::Jammed => Event::Jammed { door: required(&mut self.door), ticket: take(&mut self.ticket) },
            Kind::Released => Event::Released { by: required(&mut self.by), door: take(&mut self.door) },
            Kind::Ecard => Event::Ecard {
                line: required(&mut self.line),
                ecard: self.ecard.unwrap_or_default(),
                punches: self.punches.take().unwrap_or_default().into_owned(),
            },
            Kind::Change => Event::Change(Change {
                by: required(&mut self.by),
                person: self.who(),
                card: take(&mut self.card),
                erased_entries: self.count,
            }),
            Kind::Correction => Event::Correction(Box::new(Correction {
                by: required(&mut self.by),
                person: self.who(),
                card: take(&mut self.card),
                direction: self.direction,
                duty: self.duty,
                original: self.original_time,
                corrected: self.corrected_time,
                note: take(&mut self.note),
            })),
            Kind::Trouble => Event::Trouble(Trouble {
                door: take(&mut self.door),
                controller: take(&mut self.controller),
                ticket: take(&mut self.ticket),
                outcome: self.outcome(),
            }),
            Kind::StorageRestored => Event::StorageRestored { lost: self.count.unwrap_or_default() },
            Kind::StorageFailed => Event::StorageFailed,
            Kind::ClockWrong => Event::ClockWrong,
            Kind::Restored => Event::Restored,
            Kind::Disconnected => Event::Disconnected,
            Kind::Reconnected => Event::Reconnected,
            Kind::Started => Event::Started,
            Kind::Stopped => Event::Stopped,
        }
    }
}

impl From<Fields<'_>> for Entry {
    fn from(mut fields: Fields<'_>) -> Self {
        let (code, arguments) =
            (take(&mut fields.detail_code), fields.detail_args.take().unwrap_or_default());
        let detail =
            take(&mut fields.detail).map(|english| Message::stored(english, code, arguments.into_owned()));
        let (seq, epoch) = (fields.site_seq.unwrap_or_default(), fields.site_epoch.unwrap_or_default());
        let source = take(&mut fields.site).map(|site| Source { site, seq, epoch });
        Self {
            seq: fields.seq,
            epoch: fields.epoch,
            time: fields.time,
            event: fields.event(),
            detail,
            source,
        }
    }
}

impl Serialize for Entry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Fields::from(self).serialize(serializer)
    }
}

impl<'a> Deserialize<'a> for Entry {
    fn deserialize<D: Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        Fields::deserialize(from).map(Self::from)
    }
}

impl utoipa::PartialSchema for Entry {
    fn schema() -> RefOr<Schema> {
        Fields::schema()
    }
}

impl utoipa::ToSchema for Entry {
    fn schemas(schemas: &mut Vec<(String, RefOr<Schema>)>) {
        Fields::schemas(schemas);
    }
}
