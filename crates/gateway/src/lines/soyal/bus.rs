//! Shares the wire among the tasks of a Soyal line.
//!
//! Tasks get the wire in the order in which they ask for it. Each class of work first takes a lock of its
//! own. So at most one exchange of each class is ever ahead of a waiting person, and no class starves.

use super::relays::Relays;
use crate::config::ControllerConfig;
use crate::lines::deadline::PollTimes;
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
pub(super) enum WorkClass {
    Door,
    Revocation,
    Log,
    Background,
    Probe,
}

/// Why a task has to stop its current work.
pub(super) enum Interruption {
    /// The controller has been offline, or the gateway is stopping. The task starts again when the controller
    /// is back, or ends if the gateway is stopping.
    Unavailable,
    /// The controller's tables differ from its mirror.
    MirrorMismatch,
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

/// The state of one controller, which all its tasks share.
pub(super) struct BusController {
    pub bus: Rc<Bus>,
    pub config: ControllerConfig,
    pub span: Span,
    /// The controller's doors, indexed by channel.
    pub door_controls: Vec<Option<DoorControl>>,
    pub relays: Relays,
    pub mirror: RefCell<Mirror>,
    pub poll_times: PollTimes,
    /// Many records have been read since its log was last empty.
    pub has_backlog: Cell<bool>,
    /// The session in which it last refused to lock its keypad.
    pub keypad_refused_session: Cell<Option<u32>>,
    /// The missing features that have already been journalled.
    journalled_missing: RefCell<BTreeSet<Feature>>,
    presence: RefCell<Presence>,
    /// A number that is new each time the controller comes online. It is 0 while the controller is offline.
    session: Signal<u32>,
    session_count: Cell<u32>,
}

impl BusController {
    pub fn new(bus: Rc<Bus>, config: ControllerConfig) -> Self {
        let door_control = |door: &Option<badgewire_access::Door>| {
            let name = &door.as_ref()?.name;
            bus.live.doors.iter().find(|config| config.name() == name).cloned().map(DoorControl::new)
        };
        let door_controls = config.controller.doors.iter().map(door_control).collect();
        let presence = Presence::new(
            &config.line,
            config.controller.channels().map(|(_, door)| door.name.clone()).collect(),
        )
        .into();
        let (
            relays,
            mirror,
            poll_times,
            has_backlog,
            keypad_refused_session,
            journalled_missing,
            session,
            session_count,
        ) = Default::default();
        Self {
            span: device_span(config.node.get()),
            bus,
            config,
            door_controls,
            relays,
            mirror,
            poll_times,
            has_backlog,
            keypad_refused_session,
            journalled_missing,
            presence,
            session,
            session_count,
        }
    }

    /// Loads the stored mirror. The features that are missing in it were journalled by an earlier run.
    pub fn load(&self, mirror: Mirror) {
        self.journalled_missing.replace(mirror.table.missing.clone());
        self.mirror.replace(mirror);
        self.publish_missing();
    }

    fn publish_missing(&self) {
        let missing = self.mirror.borrow().table.missing.clone();
        self.live().update_progress(self.name(), |progress| progress.missing = missing);
    }

    pub fn lacks(&self, feature: Feature) -> bool {
        self.mirror.borrow().table.lacks(feature)
    }

    /// Records whether the controller lacks `feature`, and returns whether that is a change. Each missing
    /// feature is journalled only once.
    pub fn set_missing(&self, feature: Feature, is_missing: bool) -> bool {
        let has_changed = self.mirror.borrow_mut().table.set_missing(feature, is_missing);
        if is_missing && self.journalled_missing.borrow_mut().insert(feature) {
            self.live().journal(self.notice_entry(feature.explanation().into()));
        }
        self.publish_missing();
        has_changed
    }

    pub fn door_control(&self, channel: usize) -> Option<&DoorControl> {
        self.door_controls.get(channel)?.as_ref()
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

    pub fn door_controls(&self) -> impl Iterator<Item = (u8, &DoorControl)> {
        (0..)
            .zip(&self.door_controls)
            .filter_map(|(channel, door_control)| Some((channel, door_control.as_ref()?)))
    }

    /// How the journal names this controller.
    pub fn journal_location(&self) -> AtController {
        let door = self.door_controls().next().map(|(_, door_control)| door_control.name().into());
        AtController { controller: self.name().into(), door }
    }

    /// The entry for something that was found or done at this controller.
    pub fn notice_entry(&self, what: Message) -> Entry {
        self.live().entry(Event::Controller(self.journal_location())).with_detail(what)
    }

    pub fn trouble_entry(&self, what: Message) -> Entry {
        let AtController { controller, door } = self.journal_location();
        let trouble = Trouble { controller: Some(controller), door, ..Trouble::default() };
        self.live().entry(Event::Trouble(trouble)).with_detail(what)
    }

    /// Whether the controller is handed back to the program that ran it before. That program is then
    /// responsible for its log, its clock and its decisions.
    pub fn is_handed_back(&self) -> bool {
        self.live().site.loaded().rules.handed_back
    }

    /// A number that changes whenever the controller has been offline, since it may have been replaced meanwhile.
    pub fn session(&self) -> u32 {
        *self.session.get()
    }

    pub fn is_online(&self) -> bool {
        self.session() != 0
    }

    /// Records a poll: for cards if `is_for_cards`, and otherwise for log records. The metrics time the polls
    /// for cards where the gateway decides, and the polls for records elsewhere.
    pub fn note_poll(&self, is_for_cards: bool) {
        let host_decides =
            self.door_controls().any(|(_, door_control)| door_control.config.door.host_decides);
        if is_for_cards == (host_decides && self.live().mode == crate::model::Mode::Serve) {
            self.presence.borrow_mut().note_poll(self.live());
        }
    }

    /// Waits until the controller is online. Returns false if the gateway is stopping.
    pub async fn wait_until_online(&self) -> bool {
        tokio::select! {
            biased;
            () = self.live().stop.requested() => false,
            () = self.session.until(|&session| session != 0) => true,
        }
    }

    /// Runs `work` once. The caller must hold the wire.
    pub async fn exchange<T>(
        &self,
        client: &mut Client,
        work: impl AsyncFnOnce(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<T, Error> {
        client.use_dialect(self.dialect(), self.config.key.clone());
        let heard_before = client.frames_heard(self.config.node);
        // The future is boxed so that it takes memory only while it has the wire, not in every task of every
        // controller.
        let result = Box::pin(work(client, self.config.node)).instrument(self.span.clone()).await;
        let (mut presence, _in_span) = (self.presence.borrow_mut(), self.span.enter());
        if client.frames_heard(self.config.node) > heard_before {
            presence.note_sign_of_life();
        }
        presence.note_result(self.live(), &result);
        if presence.is_online() != self.is_online() {
            self.session_count.set(self.session_count.get() + 1);
            self.poll_times.note_answered();
            for (_, door_control) in self.door_controls() {
                door_control.latch_detector.reset();
                self.live().update_door(door_control.name(), |state| state.gateway_decides = false);
            }
            self.session.set(if presence.is_online() { self.session_count.get() } else { 0 });
        }
        result
    }

    /// Waits for the wire and runs `work` once. It does so even while the gateway is stopping.
    pub async fn try_once<T>(
        &self,
        class: WorkClass,
        work: impl AsyncFnOnce(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Interruption> {
        let session = self.session();
        let _turn = self.bus.class_locks[class as usize].lock().await;
        let mut client = self.bus.wire.lock().await;
        if session == 0 || session != self.session() {
            return Err(Interruption::Unavailable);
        }
        Ok(self.exchange(&mut client, work).await)
    }

    /// Repeats `work` until the controller answers or refuses it. `work` must be safe to repeat.
    pub async fn ask_allowing_refusal<T>(
        &self,
        class: WorkClass,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Interruption> {
        /// Without a limit, a controller that answers other requests but never this one would block the task for ever.
        const MAX_TRIES: u32 = 40;
        for tries in 1.. {
            if self.live().stop.is_requested() {
                break;
            }
            match self.try_once(class, &work).await? {
                Err(error) if !matches!(error.kind(), ErrorKind::Refused | ErrorKind::Invalid) => {
                    if tries == MAX_TRIES {
                        return Err(Interruption::Failed(badgewire_messages::Error::from(&error).in_full()));
                    }
                }
                result => return Ok(result),
            }
        }
        Err(Interruption::Unavailable)
    }

    /// Like [`BusController::ask_allowing_refusal`], but a refusal is a failure.
    pub async fn ask<T>(
        &self,
        class: WorkClass,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<T, Interruption> {
        self.ask_allowing_refusal(class, work)
            .await?
            .map_err(|error| Interruption::Failed(badgewire_messages::Error::from(&error).in_full()))
    }

    /// Like [`BusController::ask`], but for an optional feature. If the controller refuses it or never gives
    /// a usable answer, this records `feature` as missing and returns `None`.
    pub async fn ask_optional<T>(
        &self,
        class: WorkClass,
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

    /// Tries to reach an offline controller. The first request reads its clock. Replies keep their order, so
    /// once that is answered, no reply to a request of an earlier run can still arrive.
    async fn ping(&self) {
        let _turn = self.bus.class_locks[WorkClass::Probe as usize].lock().await;
        let identify = async |client: &mut Client, node| {
            let info = client.info(node).await?;
            if info.dialect.is_some_and(|dialect| dialect != self.dialect()) {
                client.check_dialect(node).await?;
            }
            Ok(info)
        };
        if let Ok(info) = self.exchange(&mut *self.bus.wire.lock().await, identify).await {
            let firmware = info.identity.map(|identity| soyal::version(identity.firmware));
            self.live().update_progress(self.name(), |progress| progress.firmware = firmware);
        }
    }
}

/// Tries to reach the controllers that are offline, one at a time.
pub(super) async fn probe(bus: Rc<Bus>, controllers: Rc<[Rc<BusController>]>) {
    const POLL_INTERVAL: Duration = Duration::from_millis(100);
    let mut delay = Duration::ZERO;
    while bus.live.stop.pause(delay).await {
        let absent = controllers
            .iter()
            .filter(|controller| !controller.is_online())
            .map(|controller| (controller.presence.borrow().probe_at, controller));
        delay = match absent.min_by_key(|due| due.0) {
            Some((at, controller)) if at <= Instant::now() => {
                controller.ping().await;
                Duration::ZERO
            }
            _ => POLL_INTERVAL,
        };
    }
}
