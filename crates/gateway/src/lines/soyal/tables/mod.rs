//! Keeps a controller's tables up to date. It reads them once, writes what differs, and then keeps checking them.
//!
//! A "stranger" is a user in the controller whom the gateway has neither written nor adopted.

mod adoption;
mod audit;
mod floors;
mod free_slots;
mod intent;
mod lockdown;
mod progress;
mod reading;
mod settings;
mod steps;
mod writing;

pub(super) use audit::{Suspect, compare_record};

use super::bus::{BusController, Interruption, PlanBasis, WireRequest};
use super::scheduler::{Priority, Urgency};
use super::table_read::TableRead;
use crate::live::GatewayAccess;
use crate::model::user_slots::stand_in_card;
use crate::model::{Mirror, Mode, Phase};
use crate::store::Write;
use audit::Audit;
use badgewire_access::tables::{Holder, Plan};
use badgewire_messages::{Error, Message, message};
use jiff::civil::DateTime;
use progress::{ProgressReporter, Work};
use reading::FullRead;
use settings::SettingsCheck;
use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const RETRY_DELAY: Duration = Duration::from_secs(10);
/// Long work stops whenever the site changes, in case there is something more urgent to write. If changes have kept it
/// from getting any further for this long, it finishes one block.
const MAX_STANDSTILL: Duration = Duration::from_secs(10);

/// Everything that a plan depends on, apart from the controller.
#[derive(Clone, Copy, PartialEq)]
struct SyncTarget {
    version: u64,
    lockdown: bool,
    /// Midnight, or the later minute at which a validity last started or ended.
    since: DateTime,
    may_write: bool,
}

/// Where the last plan has left the controller.
#[derive(Clone, Copy)]
struct Synced {
    phase: Phase,
    /// How many revocations are still pending.
    revocations: usize,
}

/// What has been found out since the controller came online. It may have been replaced while it was offline.
#[derive(Default)]
struct Connection {
    /// How many slots can be read. It is `None` until the controller has been asked for that, and for its features.
    readable_slots: Option<u16>,
    /// It holds a user as the mirror does, so it is probably the same controller.
    is_recognised: bool,
    /// A sample of its tables, or all of them, has been compared with the mirror.
    is_checked: bool,
    /// It was empty when the current writing began.
    is_being_filled: bool,
    /// The last target for which the tables were synced, and the last for which only revocations were written.
    synced: Option<(SyncTarget, Synced)>,
    revoked_for: Option<SyncTarget>,
    settings: Option<SettingsCheck>,
    has_read_settings: bool,
}

struct TableSync<'a> {
    controller: &'a BusController,
    progress: ProgressReporter<'a>,
    connection: Connection,
    /// When the controller was last probed for the reads that it supports.
    last_probe: Instant,
    /// Whether the next plan tries again the writes that the controller did not support.
    retries_writes: bool,
    full_read: Option<FullRead>,
    /// The index of the next piece of a full read. It wraps round after the last piece.
    cursor: usize,
    /// How many fresh reads of the controllers had been requested when this task last checked.
    seen_read_requests: u64,
    audit: Audit,
    /// The users who were added last, and are written before any others.
    newcomers: Vec<Holder>,
    /// A user has been added since free slots were last prepared.
    has_added_user: bool,
    /// When long work last finished a block.
    advanced_at: Cell<Instant>,
    had_users: bool,
    journalled_strangers: bool,
}

impl<'a> TableSync<'a> {
    fn new(controller: &'a BusController) -> Self {
        let mirror = &mut *controller.mirror.borrow_mut();
        // The first release had no stand-in numbers. It also kept too little of the dates and of a controller's size.
        mirror.needs_full_read |= mirror.stand_in_base == 0;
        let may_have_strangers = !mirror.is_read() || mirror.has_strangers();
        controller.is_left_alone.set(may_have_strangers && !controller.config.adopt);
        // The other modes are there to find out what the controller holds.
        let is_known = controller.live().mode == Mode::Serve
            && mirror.is_read()
            && !mirror.needs_full_read
            && !mirror.is_handed_back
            && !mirror.has_strangers();
        Self {
            controller,
            progress: ProgressReporter::new(controller),
            connection: Connection::default(),
            last_probe: Instant::now(),
            retries_writes: false,
            full_read: (!is_known).then(|| FullRead::new(true)),
            cursor: 0,
            seen_read_requests: controller.read_requests_at_start,
            audit: Audit::new(),
            newcomers: Vec::new(),
            has_added_user: false,
            advanced_at: Instant::now().into(),
            had_users: !mirror.table.slots.is_empty(),
            journalled_strangers: false,
        }
    }

    fn current_target(&self) -> SyncTarget {
        let open_site = &self.controller.live().site;
        let may_write = self.controller.live().writes_tables();
        let (version, site) = (open_site.version(), open_site.loaded());
        SyncTarget {
            version,
            lockdown: site.lockdown,
            since: site.people.same_tables_since(open_site.local_time()),
            may_write,
        }
    }

    /// For a few exchanges, which are finished even if the site changes.
    fn short_work(&self, urgency: Urgency, target: SyncTarget) -> TableRead<'a> {
        let basis =
            PlanBasis { version: target.version, lockdown: target.lockdown, stops_when_outdated: false };
        TableRead {
            controller: self.controller,
            request: WireRequest { priority: urgency.into(), basis: Some(basis) },
        }
    }

    /// For one block of long work. It ends with [`Interruption::Replan`] if the site changes.
    fn long_work(&self, urgency: Urgency, target: SyncTarget) -> TableRead<'a> {
        let stops_when_outdated =
            self.advanced_at.get().elapsed() < MAX_STANDSTILL || urgency == Urgency::Audit;
        let basis = PlanBasis { version: target.version, lockdown: target.lockdown, stops_when_outdated };
        let priority = Priority { began: Some(Instant::now()), ..urgency.into() };
        TableRead { controller: self.controller, request: WireRequest { priority, basis: Some(basis) } }
    }

    fn note_advance(&self) {
        self.advanced_at.set(Instant::now());
    }

    fn journal_notice(&self, what: Message) {
        self.controller.live().journal(self.controller.notice_entry(what));
    }

    fn save(&self) {
        self.controller.bus.share_memory(&mut self.controller.mirror.borrow_mut());
        self.store(&self.controller.mirror.borrow());
    }

    fn store(&self, mirror: &Mirror) {
        let live = self.controller.live();
        live.mirrors.put(&live.writer, self.controller.name(), mirror);
    }

    async fn commit(&self, mirror: &Mirror) -> Result<(), Interruption> {
        // This commit bypasses the cache of saved mirrors, so the cached copy would no longer match the disk.
        self.controller.live().mirrors.forget(self.controller.name());
        let is_stored =
            self.controller.live().commit(vec![Write::state(self.controller.name(), mirror)]).await;
        is_stored.then_some(()).ok_or(Interruption::Failed(message!(tables_wait_for_disk)))
    }

    /// Returns the users who should be in the controller, and the plan that puts them there. It runs in the
    /// background, because compiling a large site takes too long for the thread that answers the doors.
    async fn plan(&self, target: SyncTarget) -> Result<(Vec<Holder>, Plan), Interruption> {
        let (controller, since) = (self.controller, target.since);
        let prepare = move || {
            let (open_site, definition) =
                (controller.live().site.clone(), controller.config.controller.clone());
            let mirror = controller.mirror.borrow().clone();
            move || open_site.plan(&definition, &mirror, since)
        };
        let planned = controller.live().background.prepare_and_run_long(prepare).await;
        planned
            .map_err(|error| Interruption::Failed(Error::internal(error).message))?
            .map_err(|error| Interruption::Failed(error.in_full()))
    }

    /// Chooses the base of the stand-in card numbers. It has to be on disk before it is written to the
    /// controller, or the users with those numbers would count as strangers after a crash.
    async fn choose_stand_in(&self) -> Result<(), Interruption> {
        if self.controller.mirror.borrow().stand_in_base == 0 {
            let base = stand_in_card().map_err(|error| Interruption::Failed(error.message))?;
            self.controller.mirror.borrow_mut().stand_in_base = base;
            let mirror = self.controller.mirror.borrow().clone();
            // A full disk must not delay revocations.
            if self.commit(&mirror).await.is_err() {
                self.save();
            }
        }
        Ok(())
    }

    /// Does the most urgent thing that the tables need, or waits until they need something.
    async fn step(&mut self) -> Result<(), Interruption> {
        let (controller, open_site) = (self.controller, &self.controller.live().site);
        let (mut changes, target, session) =
            (open_site.changes(), self.current_target(), controller.session());
        if std::mem::replace(&mut self.seen_read_requests, open_site.reread_requests())
            != self.seen_read_requests
        {
            self.read_again();
        }
        if self.must_read_first() {
            return Box::pin(self.read_before_adding(target)).await;
        }
        if self.do_settings_go_first(target) {
            return Box::pin(self.sync_settings(target, true)).await;
        }
        let Some((_, synced)) = self.connection.synced.filter(|&(known, _)| known == target) else {
            // After an edit, every controller waits for its plan. That wait is kept apart, because it needs little memory.
            Box::pin(self.prepare_sync(target)).await?;
            let (wanted, plan) = Box::pin(self.plan(target)).await?;
            let syncing = Box::pin(self.sync_to(target, wanted, plan));
            match syncing.await? {
                Some(synced) => self.connection.synced = Some((target, synced)),
                None => Box::pin(self.check_sample(target)).await?,
            }
            return Ok(());
        };
        if self.full_read.is_some() && !controller.is_handed_back() {
            return Box::pin(self.read_next_piece(target)).await;
        }
        if self.are_settings_due(synced.phase == Phase::InStep) {
            return Box::pin(self.sync_settings(target, synced.phase == Phase::InStep)).await;
        }
        let work = Work { revocations: synced.revocations, ..Work::default() };
        match self.connection.settings.as_ref().and_then(|check| check.failure.as_ref()) {
            Some(why) if synced.phase == Phase::InStep => self.progress.report_failure(why, target.version),
            _ => self.progress.report(synced.phase, target.version, work),
        }
        self.had_users = !controller.mirror.borrow().table.slots.is_empty();
        if synced.phase == Phase::InStep {
            controller.in_step_since.set(controller.in_step_since.get().or_else(|| Some(Instant::now())));
            Box::pin(self.prepare_free_slots(target)).await?;
            if Box::pin(self.read_free_floors(target)).await? {
                return Ok(());
            }
        }
        // A plan depends on the time, so the wait ends from time to time.
        let until = self.audit.due.min(Instant::now() + audit::MAX_WAIT);
        tokio::select! {
            biased;
            () = changes.changed() => {}
            () = controller.live().stop.requested() => {}
            () = controller.wait_for_end_of(session) => {}
            () = controller.suspect_found.notified() => {}
            () = tokio::time::sleep_until(until) => {}
        }
        self.note_advance();
        match self.current_target() == target {
            true => Box::pin(self.audit_if_due(target)).await,
            false => Ok(()),
        }
    }

    /// Runs for as long as the controller stays online.
    async fn sync_while_online(&mut self) -> Result<(), Interruption> {
        let (controller, session) = (self.controller, self.controller.session());
        self.connection = Connection::default();
        self.progress.reset();
        self.note_advance();
        controller.in_step_since.take();
        controller.live().update_progress(controller.name(), |progress| {
            (progress.phase, progress.percent, progress.seconds_left) = (Phase::Reading, 0, None)
        });
        Box::pin(self.choose_stand_in()).await?;
        self.resume_reading();
        while controller.session() == session && !controller.live().stop.is_requested() {
            let missing = controller.mirror.borrow().table.missing.clone();
            let result = self.step().await;
            // Any read can show that a feature is missing, which changes the plan.
            let has_other_features = controller.mirror.borrow().table.missing != missing;
            match result {
                Ok(()) if !has_other_features => continue,
                Ok(()) | Err(Interruption::Replan) => self.connection.revoked_for = None,
                Err(Interruption::MirrorMismatch) => self.require_full_read(),
                Err(interruption) => return Err(interruption),
            }
            self.connection.synced = None;
            if has_other_features {
                self.save();
            }
        }
        Ok(())
    }
}

/// Loads the controller's mirror from the database, and returns whether that worked.
pub(super) async fn load(controller: &BusController) -> bool {
    let definition = controller.config.controller.clone();
    let mirror = controller.live().read(move |site| site.mirror(&definition)).await;
    let report = |error: Error| controller.live().journal(controller.trouble_entry(error.message));
    mirror.map(|mirror| controller.load(mirror)).map_err(report).is_ok()
}

pub(super) async fn run(controller: Rc<BusController>) {
    let (live, mut sync, mut last_failure) = (controller.live(), TableSync::new(&controller), None);
    while controller.wait_until_online().await {
        if let Err(Interruption::Failed(why)) = sync.sync_while_online().await {
            let (mut changes, version) = (live.site.changes(), live.site.version());
            live.update_progress(controller.name(), |progress| {
                (progress.phase, progress.version) = (Phase::Failed, version);
                (progress.trouble, progress.seconds_left) = (Some(why.clone()), None);
            });
            sync.note_reopening(true);
            if last_failure.replace(why.clone()).as_ref() != Some(&why) {
                live.journal(controller.trouble_entry(message!(tables_not_up_to_date, why)));
            }
            tokio::select! { biased; () = changes.changed() => {}, _ = live.stop.pause(RETRY_DELAY) => {} }
        }
    }
    if controller.mirror.borrow().is_read() {
        sync.save();
    }
}
