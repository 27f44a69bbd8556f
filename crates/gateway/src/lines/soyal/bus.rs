//! Whose turn it is on the wire.
//!
//! The wire is lent in the order of asking. Each class of work first takes a lock of its own,
//! so at most one exchange of each is ever ahead of a waiting person, and none starves.

use super::relays::Relays;
use crate::config::ControllerConfig;
use crate::lines::deadline::Polls;
use crate::lines::door_control::DoorControl;
use crate::lines::presence::Presence;
use crate::lines::{LineContext, device_span};
use crate::model::event::{AtController, Trouble};
use crate::model::{Entry, Event, Mirror};
use crate::signal::Signal;
use badgewire_access::tables::Feature;
use badgewire_host::soyal::Client;
use badgewire_host::{Error, ErrorKind, Line};
use badgewire_messages::Message;
use badgewire_proto::soyal::{self, Dialect, Node};
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::Mutex;
use tokio::time::Instant;
use tracing::{Instrument, Span};

#[derive(Debug, Clone, Copy)]
pub(super) enum Class {
    Door,
    Revocation,
    Log,
    Chore,
    Probe,
}

/// Why a task cannot go on as it was.
pub(super) enum Interruption {
    /// It starts over when the controller is back, or ends if the gateway is stopping.
    Gone,
    /// The controller is not as its mirror has it.
    Surprised,
    /// The controller has turned out to lack a function that the plan relies on.
    Replan,
    Failed(Message),
}

pub(super) struct Bus {
    pub live: Rc<LineContext>,
    pub wire: Mutex<Client>,
    class_locks: [Mutex<()>; 5],
}

impl Bus {
    pub fn new(live: Rc<LineContext>, line: Line) -> Self {
        Self {
            live,
            wire: Mutex::new(Client::new(line, Dialect::default())),
            class_locks: Default::default(),
        }
    }
}

/// One controller.
pub(super) struct BusController {
    pub bus: Rc<Bus>,
    pub config: ControllerConfig,
    pub span: Span,
    /// By channel.
    pub doorways: Vec<Option<DoorControl>>,
    pub relays: Relays,
    pub mirror: RefCell<Mirror>,
    pub polls: Polls,
    /// Its log has not been empty for many records.
    pub has_backlog: Cell<bool>,
    /// The session in which it last refused to lock its keypad.
    pub keypad_refused_in: Cell<Option<u32>>,
    /// The missing functions that the journal has been told of.
    told_missing: RefCell<BTreeSet<Feature>>,
    presence: RefCell<Presence>,
    /// Counts the times it has come online, and is 0 while it is not.
    session: Signal<u32>,
    sessions: Cell<u32>,
}

impl BusController {
    pub fn new(bus: Rc<Bus>, config: ControllerConfig) -> Self {
        let doorway = |door: &Option<badgewire_access::Door>| {
            let name = &door.as_ref()?.name;
            bus.live.doors.iter().find(|config| config.name() == name).cloned().map(DoorControl::new)
        };
        let doorways = config.controller.doors.iter().map(doorway).collect();
        let presence = Presence::new(
            &config.line,
            config.controller.channels().map(|(_, door)| door.name.clone()).collect(),
        )
        .into();
        let (relays, mirror, polls, has_backlog, keypad_refused_in, told_missing, session, sessions) =
            Default::default();
        Self {
            span: device_span(config.node.get()),
            bus,
            config,
            doorways,
            relays,
            mirror,
            polls,
            has_backlog,
            keypad_refused_in,
            told_missing,
            presence,
            session,
            sessions,
        }
    }

    /// Starts from the mirror that was stored. What that lacks has been journalled before.
    pub fn load(&self, mirror: Mirror) {
        self.told_missing.replace(mirror.table.missing.clone());
        self.mirror.replace(mirror);
        self.show_missing();
    }

    fn show_missing(&self) {
        let missing = self.mirror.borrow().table.missing.clone();
        self.live().update_progress(self.name(), |progress| progress.missing = missing);
    }

    pub fn lacks(&self, feature: Feature) -> bool {
        self.mirror.borrow().table.lacks(feature)
    }

    /// Notes what the controller has shown, and tells whether that is news. The journal is told once.
    pub fn set_missing(&self, feature: Feature, is_missing: bool) -> bool {
        let is_news = self.mirror.borrow_mut().table.set_missing(feature, is_missing);
        if is_missing && self.told_missing.borrow_mut().insert(feature) {
            self.live().journal(self.notice(feature.explanation().into()));
        }
        self.show_missing();
        is_news
    }

    pub fn doorway(&self, channel: usize) -> Option<&DoorControl> {
        self.doorways.get(channel)?.as_ref()
    }

    pub fn live(&self) -> &LineContext {
        &self.bus.live
    }

    pub fn name(&self) -> &str {
        &self.config.controller.name
    }

    pub fn dialect(&self) -> Dialect {
        self.config.controller.dialect
    }

    pub fn doorways(&self) -> impl Iterator<Item = (u8, &DoorControl)> {
        (0..).zip(&self.doorways).filter_map(|(channel, doorway)| Some((channel, doorway.as_ref()?)))
    }

    /// How the journal names this controller.
    pub fn place(&self) -> AtController {
        let door = self.doorways().next().map(|(_, doorway)| doorway.name().into());
        AtController { controller: self.name().into(), door }
    }

    /// The entry for something that was found or done at this controller.
    pub fn notice(&self, what: Message) -> Entry {
        self.live().entry(Event::Controller(self.place())).with_detail(what)
    }

    pub fn trouble(&self, what: Message) -> Entry {
        let AtController { controller, door } = self.place();
        let trouble = Trouble { controller: Some(controller), door, ..Trouble::default() };
        self.live().entry(Event::Trouble(trouble)).with_detail(what)
    }

    /// Once it is handed back, its log, its clock and its decisions are the old program's again.
    pub fn is_handed_back(&self) -> bool {
        self.live().site.loaded().rules.handed_back
    }

    /// Changes whenever the controller may have been another one meanwhile.
    pub fn session(&self) -> u32 {
        *self.session.get()
    }

    pub fn is_online(&self) -> bool {
        self.session() != 0
    }

    /// It is being asked for cards if `is_for_cards`, and else for records. The first counts where the
    /// gateway decides.
    pub fn note_poll(&self, is_for_cards: bool) {
        let host_decides = self.doorways().any(|(_, doorway)| doorway.config.door.host_decides);
        if is_for_cards == (host_decides && self.live().mode == crate::model::Mode::Serve) {
            self.presence.borrow_mut().note_poll(self.live());
        }
    }

    /// Waits until it answers, and tells whether to go on.
    pub async fn reached(&self) -> bool {
        tokio::select! {
            biased;
            () = self.live().stop.requested() => false,
            () = self.session.until(|&session| session != 0) => true,
        }
    }

    /// One try, for whoever holds the wire.
    pub async fn exchange<T>(
        &self,
        client: &mut Client,
        work: impl AsyncFnOnce(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<T, Error> {
        client.use_dialect(self.dialect(), self.config.key.clone());
        let heard_before = client.frames_heard(self.config.node);
        // Boxed, it takes room only while it has the wire, and not in every task of every controller.
        let result = Box::pin(work(client, self.config.node)).instrument(self.span.clone()).await;
        let (mut presence, _in_span) = (self.presence.borrow_mut(), self.span.enter());
        if client.frames_heard(self.config.node) > heard_before {
            presence.note_sign_of_life();
        }
        presence.note(self.live(), &result);
        if presence.is_online() != self.is_online() {
            self.sessions.set(self.sessions.get() + 1);
            self.polls.note_answered();
            for (_, doorway) in self.doorways() {
                doorway.found_relay.forget();
                self.live().update_door(doorway.name(), |state| state.gateway_decides = false);
            }
            self.session.set(if presence.is_online() { self.sessions.get() } else { 0 });
        }
        result
    }

    /// One try, in its turn. It goes through while the gateway is stopping too.
    pub async fn once<T>(
        &self,
        class: Class,
        work: impl AsyncFnOnce(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Interruption> {
        let session = self.session();
        let _turn = self.bus.class_locks[class as usize].lock().await;
        let mut client = self.bus.wire.lock().await;
        if session == 0 || session != self.session() {
            return Err(Interruption::Gone);
        }
        Ok(self.exchange(&mut client, work).await)
    }

    /// What is safe to repeat, until it is answered or refused.
    pub async fn ask_if_able<T>(
        &self,
        class: Class,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Interruption> {
        /// A controller that answers others but never this would keep the task here for ever.
        const MAX_TRIES: u32 = 40;
        for tries in 1.. {
            if self.live().stop.is_requested() {
                break;
            }
            match self.once(class, &work).await? {
                Err(error) if !matches!(error.kind(), ErrorKind::Refused | ErrorKind::Invalid) => {
                    if tries == MAX_TRIES {
                        return Err(Interruption::Failed(badgewire_messages::Error::from(&error).in_full()));
                    }
                }
                result => return Ok(result),
            }
        }
        Err(Interruption::Gone)
    }

    /// As [`BusController::ask_if_able`], where a refusal is a failure.
    pub async fn ask<T>(
        &self,
        class: Class,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<T, Interruption> {
        self.ask_if_able(class, work)
            .await?
            .map_err(|error| Interruption::Failed(badgewire_messages::Error::from(&error).in_full()))
    }

    /// As [`BusController::ask`], for a function that the controller can do without. It gives `None`, and notes
    /// `feature` as missing, if the controller refuses it or never gives a usable answer.
    pub async fn ask_optional<T>(
        &self,
        class: Class,
        feature: Feature,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Option<T>, Interruption> {
        match self.ask(class, work).await {
            Err(Interruption::Failed(_)) => {
                self.set_missing(feature, true);
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// The time comes first: replies keep their order, so all that an earlier run asked for is past.
    async fn greet(&self) {
        let _turn = self.bus.class_locks[Class::Probe as usize].lock().await;
        let greeting = async |client: &mut Client, node| {
            let info = client.info(node).await?;
            if info.dialect.is_some_and(|dialect| dialect != self.dialect()) {
                client.check_dialect(node).await?;
            }
            Ok(info)
        };
        if let Ok(info) = self.exchange(&mut *self.bus.wire.lock().await, greeting).await {
            let firmware = info.identity.map(|identity| soyal::version(identity.firmware));
            self.live().update_progress(self.name(), |progress| progress.firmware = firmware);
        }
    }
}

/// Looks for the controllers that are not online, one at a time.
pub(super) async fn probe(bus: Rc<Bus>, units: Rc<[Rc<BusController>]>) {
    const POLL_INTERVAL: Duration = Duration::from_millis(100);
    let mut rest = Duration::ZERO;
    while bus.live.stop.pause(rest).await {
        let absent =
            units.iter().filter(|unit| !unit.is_online()).map(|unit| (unit.presence.borrow().probe_at, unit));
        rest = match absent.min_by_key(|due| due.0) {
            Some((at, unit)) if at <= Instant::now() => {
                unit.greet().await;
                Duration::ZERO
            }
            _ => POLL_INTERVAL,
        };
    }
}
