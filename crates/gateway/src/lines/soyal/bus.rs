//! A Soyal line, and the state of each controller that its tasks share.

use super::pacing::Pacing;
use super::relays::Relays;
use super::scheduler::{Priority, Scheduler, Turn, Urgency};
use super::tables::Suspect;
use crate::config::ControllerConfig;
use crate::lines::deadline::PollTimes;
use crate::lines::door_control::DoorControl;
use crate::lines::presence::Presence;
use crate::lines::{LineContext, device_span};
use crate::model::event::{AtController, Trouble};
use crate::model::{Entry, Event, Mirror};
use crate::signal::Signal;
use badgewire_access::Floors;
use badgewire_access::tables::{Feature, Holder, SharedPool, UserSlot};
use badgewire_host::soyal::Client;
use badgewire_host::{Error, ErrorKind, Line};
use badgewire_messages::Message;
use badgewire_proto::soyal::{Dialect, Node, Zone};
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::Notify;
use tokio::time::Instant;
use tracing::{Instrument, Span};

/// The people and rules for which work on the tables was planned. When they change, something more urgent may be waiting
/// behind that work.
#[derive(Clone, Copy)]
pub(super) struct PlanBasis {
    pub version: u64,
    pub lockdown: bool,
    /// The work then ends with [`Interruption::Replan`]. Otherwise it is hurried.
    pub stops_when_outdated: bool,
}

#[derive(Clone, Copy)]
pub(super) struct WireRequest {
    pub priority: Priority,
    pub basis: Option<PlanBasis>,
}

impl From<Urgency> for WireRequest {
    fn from(urgency: Urgency) -> Self {
        Self { priority: urgency.into(), basis: None }
    }
}

/// Why a task has to stop its current work.
pub(super) enum Interruption {
    /// The controller has been offline, or the gateway is stopping. The task starts again when the controller
    /// is back, or ends if the gateway is stopping.
    Unavailable,
    /// The controller's tables differ from its mirror.
    MirrorMismatch,
    /// The site has changed, or the controller has turned out to lack a function that the plan relies on.
    Replan,
    Failed(Message),
}

pub(super) struct Bus {
    pub live: Rc<LineContext>,
    pub wire: Scheduler<Client>,
    pub pacing: Pacing,
    /// When the last cycle of polls for cards ended, and until when the next leaves the wire to other work.
    pub card_poll_gap: Cell<Option<[Instant; 2]>>,
    tables: RefCell<SharedTables>,
}

/// The different tables that the controllers of a line have.
#[derive(Default)]
struct SharedTables {
    slots: SharedPool<BTreeMap<u16, UserSlot>>,
    floors: SharedPool<BTreeMap<u16, Floors>>,
    holders: SharedPool<BTreeSet<Holder>>,
    zones: SharedPool<BTreeMap<u8, Zone>>,
}

impl Bus {
    pub fn new(live: Rc<LineContext>, line: Line, controllers: usize) -> Self {
        let pacing = Pacing { controllers: controllers as u32 };
        Self {
            live,
            wire: Scheduler::new(Client::new(line, Dialect::default())),
            pacing,
            card_poll_gap: None.into(),
            tables: RefCell::default(),
        }
    }

    /// The controllers of a line often have the same users, floors or zones, which then take memory only once.
    pub fn share_memory(&self, Mirror { table, ours, .. }: &mut Mirror) {
        let mut known = self.tables.borrow_mut();
        known.slots.share(&mut table.slots);
        known.floors.share(&mut table.floors);
        known.zones.share(&mut table.zones);
        known.holders.share(ours);
    }

    async fn wait_until_outdated(&self, basis: PlanBasis) {
        let (open_site, mut changes) = (&self.live.site, self.live.site.changes());
        while (open_site.version(), open_site.loaded().lockdown) == (basis.version, basis.lockdown) {
            changes.changed().await;
        }
    }

    async fn turn_for_plan(
        &self,
        priority: Priority,
        basis: PlanBasis,
    ) -> Result<Turn<'_, Client>, Interruption> {
        tokio::select! {
            biased;
            () = self.wait_until_outdated(basis) => {}
            turn = self.wire.turn(priority) => return Ok(turn),
        }
        match basis.stops_when_outdated {
            true => Err(Interruption::Replan),
            false => Ok(self
                .wire
                .turn(Priority { urgency: priority.urgency.min(Urgency::Event), ..priority })
                .await),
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
    /// It has records that were made some time ago.
    pub has_backlog: Cell<bool>,
    /// Tells the task that collects records that there is probably a new one.
    pub record_waits: Notify,
    /// When its status last came with the reply to a poll.
    pub appended_status_at: Cell<Option<Instant>>,
    /// When a status last told whether its doors are armed.
    pub arming_read_at: Cell<Option<Instant>>,
    pub is_polled_for_cards: Cell<bool>,
    /// Its tables still hold a lockdown, and taking that out will be long work.
    pub reopens_slowly: Cell<bool>,
    pub is_left_alone: Cell<bool>,
    /// Since when its tables have been up to date and unchanged.
    pub in_step_since: Cell<Option<Instant>>,
    pub suspect: Cell<Option<Suspect>>,
    pub suspect_found: Notify,
    /// The total time for which work on its tables has had the wire.
    pub table_wire_time: Cell<Duration>,
    /// How many fresh reads of the controllers had been requested when the line was started.
    pub read_requests_at_start: u64,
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
            &bus.live,
            config.controller.channels().map(|(_, door)| door.name.clone()).collect(),
        )
        .into();
        Self {
            span: device_span(config.node.get()),
            read_requests_at_start: bus.live.site.reread_requests(),
            bus,
            config,
            door_controls,
            presence,
            relays: Relays::default(),
            mirror: RefCell::default(),
            poll_times: PollTimes::default(),
            has_backlog: false.into(),
            record_waits: Notify::new(),
            appended_status_at: None.into(),
            arming_read_at: None.into(),
            is_polled_for_cards: false.into(),
            reopens_slowly: false.into(),
            is_left_alone: false.into(),
            in_step_since: None.into(),
            suspect: None.into(),
            suspect_found: Notify::new(),
            table_wire_time: Cell::default(),
            keypad_refused_session: None.into(),
            journalled_missing: RefCell::default(),
            session: Signal::default(),
            session_count: 0.into(),
        }
    }

    /// Loads the stored mirror. The features that are missing in it were journalled by an earlier run.
    pub fn load(&self, mut mirror: Mirror) {
        self.bus.share_memory(&mut mirror);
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

    /// Whether its doors have `decide = "host"`.
    pub fn host_decides(&self) -> bool {
        self.door_controls().any(|(_, door_control)| door_control.config.door.host_decides)
    }

    /// When to try again, while it is offline.
    pub fn probe_at(&self) -> Instant {
        self.presence.borrow().probe_at
    }

    /// Records a poll: for cards if `is_for_cards`, and otherwise for log records. The metrics time the polls
    /// for cards where the gateway decides, and the polls for records elsewhere.
    pub fn note_poll(&self, is_for_cards: bool) {
        if is_for_cards == (self.host_decides() && self.live().mode == crate::model::Mode::Serve) {
            self.presence.borrow_mut().note_poll();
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

    pub async fn wait_for_end_of(&self, session: u32) {
        self.session.until(|&current| current != session).await;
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
            self.arming_read_at.take();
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
        request: WireRequest,
        work: impl AsyncFnOnce(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Interruption> {
        let session = self.session();
        let mut priority = request.priority;
        // A controller that has just died must not hold up the others with its time-outs.
        if self.presence.borrow().is_failing() && priority.urgency > Urgency::Person {
            priority = priority.urgency.max(Urgency::Routine).into();
        }
        let mut client = match request.basis {
            Some(basis) => Box::pin(self.bus.turn_for_plan(priority, basis)).await?,
            None => self.bus.wire.turn(priority).await,
        };
        if session == 0 || session != self.session() {
            return Err(Interruption::Unavailable);
        }
        let started = Instant::now();
        let result = self.exchange(&mut client, work).await;
        if request.basis.is_some() {
            self.table_wire_time.set(self.table_wire_time.get() + started.elapsed());
        }
        Ok(result)
    }

    /// Repeats `work` until the controller answers or refuses it. `work` must be safe to repeat.
    pub async fn ask_allowing_refusal<T>(
        &self,
        request: WireRequest,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Result<T, Error>, Interruption> {
        /// Without a limit, a controller that answers other requests but never this one would block the task for ever.
        const MAX_TRIES: u32 = 40;
        for tries in 1.. {
            if self.live().stop.is_requested() {
                break;
            }
            match self.try_once(request, &work).await? {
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
        request: WireRequest,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<T, Interruption> {
        self.ask_allowing_refusal(request, work)
            .await?
            .map_err(|error| Interruption::Failed(badgewire_messages::Error::from(&error).in_full()))
    }

    /// Like [`BusController::ask`], but for an optional feature. If the controller refuses it or never gives
    /// a usable answer, this records `feature` as missing and returns `None`.
    pub async fn ask_optional<T>(
        &self,
        request: WireRequest,
        feature: Feature,
        work: impl AsyncFn(&mut Client, Node) -> Result<T, Error>,
    ) -> Result<Option<T>, Interruption> {
        match self.ask(request, work).await {
            Err(Interruption::Failed(_)) => {
                self.set_missing(feature, true);
                Ok(None)
            }
            result => result.map(Some),
        }
    }
}
