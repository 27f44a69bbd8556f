//! One stream of readings from any family, with the reconnecting that they all share.

use crate::outage::Outage;
use crate::{Error, Line, adel, emit, epso, soyal};
use badgewire_proto::soyal::{Node, Pin, Record, Swipe};
use badgewire_proto::{self as proto, Card};
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub(crate) type Events = VecDeque<Event>;

/// The longest time that a listener waits before it checks whether it has been stopped.
pub(crate) const STOP_CHECK_INTERVAL: Duration = Duration::from_millis(100);

/// What a [`Listener`] reports.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// An EPSO reader got a card or a PIN.
    Entry(proto::epso::Id, proto::epso::Entry),
    /// A polled Soyal controller got a card.
    Swipe(Node, Swipe),
    /// A polled Soyal controller got keys; the flag is set for a PIN, and clear for a user address.
    Keys(Node, Pin, bool),
    /// A record from a Soyal controller's log.
    Record(Node, Record),
    /// An ADEL reader read this barcode.
    Ticket(String),
    /// A card was put on an Emit reader.
    Ecard(proto::emit::Ecard),
    /// An MTR has read a card, and stored it.
    Stored(proto::mtr::Record),
    /// The answer to [`StatusRequester::request`]. None if no MTR answered in time.
    MtrStatus(Option<proto::mtr::Status>),
    /// A device answers, for the first time or again. An ADEL reader has no id.
    Online(Option<u8>),
    /// The port is open again.
    Reconnected,
    /// Something is wrong. It is reported once, and the listener keeps trying.
    Trouble(Error),
}

impl Event {
    /// The access card that it is about, if any.
    pub fn card(&self) -> Option<Card> {
        match self {
            Self::Entry(_, proto::epso::Entry::Card { card, .. }) => Some(*card),
            Self::Swipe(_, swipe) => Some(swipe.card),
            Self::Record(_, record) => record.card(),
            _ => None,
        }
    }
}

enum Watch {
    Epso(epso::Watch),
    Soyal(soyal::Watch),
    Adel(adel::Watch),
    Emit(emit::Watch),
}

/// Reads cards from the devices on one line, for as long as it is asked.
///
/// A constructor fails if the port does not open, unless its name ends in `_when_ready`. After that, only a
/// [`Stopper`] ends the listener.
pub struct Listener {
    watch: Watch,
    events: Events,
    outage: Outage,
    stopper: Stopper,
}

/// Ends a [`Listener`] from elsewhere, between two exchanges, so that no reading is lost.
#[derive(Debug, Clone, Default)]
pub struct Stopper(Arc<AtomicBool>);

impl Stopper {
    /// Makes [`Listener::next`] return `None` once it has reported what it holds.
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Makes a [`Listener`] ask its MTR for a status, while it goes on reporting cards.
#[derive(Debug, Clone, Default)]
pub struct StatusRequester(pub(crate) Arc<AtomicBool>);

impl StatusRequester {
    /// Sends `/ST` once the line is quiet, which leads to an [`Event::MtrStatus`]. Do not call it often,
    /// because a request that arrives while a card is being read may damage that card's record.
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Listener {
    /// Polls these EPSO readers for cards and PINs.
    pub async fn epso(line: Line, ids: impl IntoIterator<Item = proto::epso::Id>) -> Result<Self, Error> {
        Self::start(Watch::Epso(epso::Watch::new(line, ids))).await
    }

    /// Empties the logs of these Soyal controllers, which go on deciding alone. A record is
    /// deleted only when the next event is asked for, or by [`Listener::close`].
    pub async fn soyal_events(
        client: soyal::Client,
        nodes: impl IntoIterator<Item = Node>,
    ) -> Result<Self, Error> {
        Self::start(Watch::Soyal(soyal::Watch::new(client, nodes, false))).await
    }

    /// Polls these Soyal controllers for cards and refuses each, so the doors stay shut. They
    /// decide alone again 10 s after the last poll.
    pub async fn soyal_cards(
        client: soyal::Client,
        nodes: impl IntoIterator<Item = Node>,
    ) -> Result<Self, Error> {
        Self::start(Watch::Soyal(soyal::Watch::new(client, nodes, true))).await
    }

    /// Reads the barcode of each ticket, and gives the ticket back.
    pub async fn adel(line: Line) -> Result<Self, Error> {
        Self::start(Watch::Adel(adel::Watch::new(line))).await
    }

    /// Reports each card on an Emit 250 once, however long it rests there.
    pub async fn emit(line: Line) -> Result<Self, Error> {
        Self::start(Watch::Emit(emit::Watch::new(line, proto::emit::SERIAL))).await
    }

    /// Reports each card that an MTR reads, as [`Event::Stored`]. If a 250 is on the line instead, its
    /// cards are reported as by [`Listener::emit`].
    pub async fn mtr(line: Line) -> Result<Self, Error> {
        Self::start(Watch::Emit(emit::Watch::new(line, proto::mtr::SERIAL))).await
    }

    /// As [`Listener::emit`], but a port that does not open yet is waited for. The first event is
    /// [`Event::Online`] or [`Event::Trouble`].
    pub async fn emit_when_ready(line: Line) -> Self {
        Self::start_when_ready(Watch::Emit(emit::Watch::new(line, proto::emit::SERIAL))).await
    }

    /// As [`Listener::mtr`], and it waits for its port like [`Listener::emit_when_ready`].
    pub async fn mtr_when_ready(line: Line) -> Self {
        Self::start_when_ready(Watch::Emit(emit::Watch::new(line, proto::mtr::SERIAL))).await
    }

    fn new(watch: Watch) -> Self {
        Self { watch, events: Events::new(), outage: Outage::default(), stopper: Stopper::default() }
    }

    async fn start(watch: Watch) -> Result<Self, Error> {
        let mut listener = Self::new(watch);
        listener.line().open().await?;
        Ok(listener)
    }

    async fn start_when_ready(watch: Watch) -> Self {
        let mut listener = Self::new(watch);
        let opened = listener.line().open().await.inspect_err(|_| _ = listener.outage.failed());
        listener.events.push_back(opened.map_or_else(Event::Trouble, |()| Event::Online(None)));
        listener
    }

    fn line(&mut self) -> &mut Line {
        match &mut self.watch {
            Watch::Epso(watch) => &mut watch.client.link.line,
            Watch::Soyal(watch) => &mut watch.client.link.line,
            Watch::Adel(watch) => &mut watch.client.link.line,
            Watch::Emit(watch) => &mut watch.link.line,
        }
    }

    /// A handle that stops it.
    pub fn stopper(&self) -> Stopper {
        self.stopper.clone()
    }

    /// A handle that asks an MTR for its status. It does nothing on the line of another family.
    pub fn status_requester(&self) -> StatusRequester {
        match &self.watch {
            Watch::Emit(watch) => watch.requester.clone(),
            _ => StatusRequester::default(),
        }
    }

    /// Waits for the next event. Cancelling this can lose a reading; use a [`Stopper`] instead.
    pub async fn next(&mut self) -> Option<Event> {
        while self.events.is_empty() && !self.stopper.0.load(Ordering::Relaxed) {
            if !self.outage.may_try().await {
                continue;
            }
            let events = &mut self.events;
            let result = match &mut self.watch {
                Watch::Epso(watch) => watch.step(events).await,
                Watch::Soyal(watch) => watch.step(events).await,
                Watch::Adel(watch) => watch.step(events).await,
                Watch::Emit(watch) => watch.step(events).await,
            };
            match result {
                Ok(()) if self.outage.worked() => self.events.push_front(Event::Reconnected),
                Ok(()) => {}
                Err(error) => self.events.extend(self.outage.failed().then_some(Event::Trouble(error))),
            }
        }
        self.events.pop_front()
    }

    /// Leaves the devices as they were found: deletes the Soyal record that was reported last,
    /// returns an ADEL ticket, and puts ADEL's automatic reading back as it was.
    pub async fn close(self) -> Result<(), Error> {
        let was_reported = !self.events.iter().any(|event| matches!(event, Event::Record(..)));
        self.finish(was_reported).await
    }

    /// As [`Listener::close`], for a caller that could not handle the last event: a Soyal record
    /// stays on its controller.
    pub async fn abort(self) -> Result<(), Error> {
        self.finish(false).await
    }

    async fn finish(self, delete: bool) -> Result<(), Error> {
        match self.watch {
            Watch::Soyal(watch) => watch.close(delete).await,
            Watch::Adel(watch) => watch.close().await,
            Watch::Epso(_) | Watch::Emit(_) => Ok(()),
        }
    }
}

impl std::fmt::Debug for Listener {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Listener").field("events", &self.events).finish_non_exhaustive()
    }
}
