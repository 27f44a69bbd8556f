//! An entry of the journal.

use crate::model::Moment;
use crate::model::event::{
    AtController, Change, Correction, Device, Event, EventPerson, Kind, OrderOutcome, OrderResult, Passage,
    Trouble,
};
use badgewire_access::{Credential, Direction, Door, Duty, Outcome, Reason, Verdict};
use badgewire_messages::{Message, message};

/// A journal entry. In JSON it is one flat object, which `entry_json.rs` defines.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// `seq` and `epoch` are 0 until the entry is stored.
    pub seq: u64,
    pub epoch: u64,
    pub time: Moment,
    pub event: Event,
    pub detail: Option<Message>,
    /// The site that the entry comes from. It is set only at a head office.
    pub source: Option<Source>,
}

/// A site, and the place of an entry in that site's own journal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Source {
    pub site: String,
    pub seq: u64,
    pub epoch: u64,
}

impl Entry {
    pub fn new(event: Event, time: Moment) -> Self {
        Self { seq: 0, epoch: 0, time, event, detail: None, source: None }
    }

    pub(crate) fn of_verdict(
        time: Moment,
        door: &Door,
        direction: Option<Direction>,
        credential: Credential<'_>,
        verdict: &Verdict,
    ) -> Self {
        let ticket = if let Credential::Ticket(ticket) = credential { ticket } else { "" };
        let passage = Passage {
            door: Some(door.name.clone()),
            direction,
            card: credential.card().map(|card| card.to_string()),
            ticket: (!ticket.is_empty()).then(|| ticket.into()),
            person: verdict.person.as_deref().into(),
            ..Passage::default()
        };
        match verdict.outcome {
            Outcome::Denied(reason) => {
                Self::new(Event::Denied(passage, Some(reason)), time).with_detail(verdict.rule.clone())
            }
            _ => Self::new(Event::Granted(passage), time)
                .with_detail(verdict.is_after_hours.then(|| verdict.rule.clone())),
        }
    }

    #[must_use]
    pub fn with_detail(self, detail: impl Into<Option<Message>>) -> Self {
        Self { detail: detail.into(), ..self }
    }

    #[must_use]
    pub(crate) fn with_uses_left(mut self, uses_left: Option<u32>) -> Self {
        if let Some(passage) = self.event.passage_mut() {
            passage.uses_left = uses_left.map(u64::from);
        }
        self
    }

    #[must_use]
    pub(crate) fn with_duty(mut self, duty: Option<Duty>) -> Self {
        if let Event::Granted(passage) = &mut self.event {
            passage.duty = duty;
        }
        self
    }

    /// Returns the entry without anything that identifies its person.
    #[must_use]
    pub(crate) fn anonymous(mut self) -> Self {
        self.event.erase_person();
        self.with_detail(message!(entry_erased))
    }
}

/// Accessors for the fields that several kinds of event share. They serve lists that show all kinds.
impl Entry {
    pub fn kind(&self) -> Kind {
        self.event.kind()
    }

    fn order(&self) -> Option<&OrderResult> {
        match &self.event {
            Event::Unlock(order)
            | Event::Lock(order)
            | Event::Reset(order)
            | Event::Arm(order)
            | Event::Disarm(order)
            | Event::AlarmOn(order)
            | Event::AlarmOff(order)
            | Event::Ring(order) => Some(order),
            _ => None,
        }
    }

    pub fn door(&self) -> Option<&str> {
        let door = match &self.event {
            Event::Online(Device::Door(door))
            | Event::Offline(Device::Door(door))
            | Event::FoundUnlocked { door }
            | Event::LeftOpen { door }
            | Event::Closed { door }
            | Event::Tamper { door }
            | Event::LockedOut { door }
            | Event::HoldStarted { door }
            | Event::HoldEnded { door }
            | Event::DispenserEmpty { door }
            | Event::DispenserRefilled { door }
            | Event::Jammed { door, .. }
            | Event::JamCleared { door } => door,
            Event::Acknowledged(acknowledgement) => acknowledgement.door.as_ref()?,
            Event::Released { door, .. }
            | Event::LogOverflow(AtController { door, .. })
            | Event::Controller(AtController { door, .. })
            | Event::Trouble(Trouble { door, .. }) => door.as_ref()?,
            other => self.order().map(|order| &order.door).or_else(|| other.passage()?.door.as_ref())?,
        };
        (!door.is_empty()).then_some(door)
    }

    pub fn line(&self) -> Option<&str> {
        match &self.event {
            Event::Online(Device::Line(line))
            | Event::Offline(Device::Line(line))
            | Event::Ecard { line, .. } => (!line.is_empty()).then_some(line),
            _ => None,
        }
    }

    pub fn controller(&self) -> Option<&str> {
        match &self.event {
            Event::LogOverflow(at) | Event::Controller(at) => {
                (!at.controller.is_empty()).then_some(&at.controller)
            }
            Event::Trouble(trouble) => trouble.controller.as_deref(),
            other => Some(&other.passage()?.record.as_ref()?.controller),
        }
    }

    pub fn correction(&self) -> Option<&Correction> {
        if let Event::Correction(correction) = &self.event { Some(correction) } else { None }
    }

    pub fn direction(&self) -> Option<Direction> {
        self.correction().map_or_else(|| self.event.passage()?.direction, |correction| correction.direction)
    }

    pub fn duty(&self) -> Option<Duty> {
        self.correction().map_or_else(|| self.event.passage()?.duty, |correction| correction.duty)
    }

    pub fn reason(&self) -> Option<Reason> {
        if let Event::Denied(_, reason) = self.event { reason } else { None }
    }

    pub fn card(&self) -> Option<&str> {
        match &self.event {
            Event::Change(change) => change.card.as_deref(),
            Event::Correction(correction) => correction.card.as_deref(),
            other => other.passage()?.card.as_deref(),
        }
    }

    pub fn ticket(&self) -> Option<&str> {
        match &self.event {
            Event::Jammed { ticket, .. } | Event::Trouble(Trouble { ticket, .. }) => ticket.as_deref(),
            other => other.passage()?.ticket.as_deref(),
        }
    }

    pub fn ecard(&self) -> Option<u32> {
        if let Event::Ecard { ecard, .. } = self.event { Some(ecard) } else { None }
    }

    pub fn person(&self) -> &EventPerson {
        static NOBODY: EventPerson = EventPerson { number: None, name: None, id: None };
        match &self.event {
            Event::Change(change) => &change.person,
            Event::Correction(correction) => &correction.person,
            other => other.passage().map_or(&NOBODY, |passage| &passage.person),
        }
    }

    /// Who made a change or gave an order.
    pub fn by(&self) -> Option<&str> {
        let by = match &self.event {
            Event::Released { by, .. }
            | Event::ReleaseCleared { by }
            | Event::Lockdown { by }
            | Event::LockdownCleared { by }
            | Event::Change(Change { by, .. }) => by,
            Event::Correction(correction) => &correction.by,
            Event::Acknowledged(acknowledgement) => &acknowledgement.by,
            _ => &self.order()?.by,
        };
        (!by.is_empty()).then_some(by)
    }

    pub fn outcome(&self) -> Option<OrderOutcome> {
        match &self.event {
            Event::Trouble(trouble) => trouble.outcome,
            _ => self.order().map(|order| order.outcome),
        }
    }

    /// How many uses the person or ticket has left after this passage.
    pub fn uses_left(&self) -> Option<u64> {
        self.event.passage()?.uses_left
    }

    /// The record in a controller's log that the entry comes from.
    pub fn record(&self) -> Option<&super::event::LogRecord> {
        self.event.passage()?.record.as_deref()
    }

    /// When the gateway collected the entry from a controller's log.
    pub fn received(&self) -> Option<Moment> {
        Some(self.event.passage()?.record.as_ref()?.received)
    }

    pub fn site(&self) -> Option<&str> {
        Some(&self.source.as_ref()?.site)
    }

    pub fn csv_header() -> String {
        let names = "seq epoch time kind door direction card ticket person person_id reason by detail received site \
                     outcome uses_left";
        badgewire_sheets::csv_row(names.split(' '))
    }

    pub fn csv(&self) -> String {
        fn cell(value: Option<impl ToString>) -> String {
            value.map_or(String::new(), |value| value.to_string())
        }
        badgewire_sheets::csv_row([
            self.seq.to_string(),
            self.epoch.to_string(),
            self.time.to_string(),
            self.kind().to_string(),
            cell(self.door()),
            cell(self.direction()),
            self.card().map_or_else(|| cell(self.ecard()), str::to_owned),
            cell(self.ticket()),
            cell(self.person().name.as_ref()),
            cell(self.person().id.as_ref()),
            cell(self.reason()),
            cell(self.by()),
            cell(self.detail.as_ref()),
            cell(self.received()),
            cell(self.site()),
            cell(self.outcome()),
            cell(self.uses_left()),
        ])
    }
}
