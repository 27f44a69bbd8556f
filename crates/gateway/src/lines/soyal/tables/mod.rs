//! Keeps a controller's tables up to date. It reads them, writes what differs, and then keeps checking them.
//!
//! A "stranger" is a user in the controller whom the gateway has neither written nor adopted.

mod reading;
mod steps;
mod writing;

use super::bus::{BusController, Interruption, WorkClass};
use super::table_read::{self, TableRead};
use crate::live::GatewayAccess;
use crate::model::user_slots::stand_in_card;
use crate::model::{Mirror, Phase};
use crate::store::Write;
use badgewire_access::tables::{Holder, Plan};
use badgewire_messages::{Error, Message, message};
use jiff::civil::Date;
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

/// While there is nothing to write, an audit runs this often. It reads one known user and one small piece of
/// the tables.
const AUDIT_INTERVAL: Duration = Duration::from_secs(2);
/// The audit interval while the log has a backlog. Audits usually take a twentieth of the wire's time, which
/// is then needed for collecting records.
const BUSY_AUDIT_INTERVAL: Duration = Duration::from_secs(20);
const RETRY_DELAY: Duration = Duration::from_secs(10);
/// A read that the controller did not support is tried again this often.
const PROBE_INTERVAL: Duration = Duration::from_secs(3600);

/// Everything that a plan depends on, apart from the controller.
#[derive(Clone, Copy, PartialEq)]
struct SyncTarget {
    version: u64,
    lockdown: bool,
    today: Date,
    may_write: bool,
}

struct TableSync<'a> {
    controller: &'a BusController,
    readable_slots: u16,
    /// When the controller was last probed for the reads that it supports.
    last_probe: Instant,
    /// Whether the next plan tries again the writes that the controller did not support.
    retries_writes: bool,
    /// The index of the next piece to read. It wraps round after the last piece.
    cursor: usize,
    /// How many pieces remain to be read without a pause.
    pieces_to_read: usize,
    /// How many of those pieces have to be read before any user is added. `None` means all pieces.
    pieces_before_adding: Option<usize>,
    /// How many fresh reads of the controllers had been requested when this task last checked.
    seen_read_requests: u64,
    had_users: bool,
    audit_count: usize,
    journalled_strangers: bool,
}

impl TableSync<'_> {
    fn current_target(&self) -> SyncTarget {
        let open_site = &self.controller.live().site;
        let may_write = self.controller.live().writes_tables();
        let (version, site) = (open_site.version(), open_site.loaded());
        SyncTarget {
            version,
            lockdown: site.lockdown,
            today: site.date(open_site.trusted_time().0),
            may_write,
        }
    }

    fn table_read(&self, class: WorkClass) -> TableRead<'_> {
        TableRead { controller: self.controller, class }
    }

    fn report_progress(
        &self,
        phase: Phase,
        target: SyncTarget,
        [done, total]: [usize; 2],
        revocations: usize,
    ) {
        let live = self.controller.live();
        live.update_progress(self.controller.name(), |progress| {
            // Each change of the progress is stored, so the percentage moves in steps of 5.
            (progress.phase, progress.version, progress.percent) =
                (phase, target.version, (20 * done / total.max(1) * 5) as u8);
            (progress.revocations, progress.trouble) = (revocations, None);
        });
    }

    fn journal_notice(&self, what: Message) {
        self.controller.live().journal(self.controller.notice_entry(what));
    }

    fn save(&self) {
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
    async fn plan(&self, today: Date) -> Result<(Vec<Holder>, Plan), Interruption> {
        let (open_site, definition, mirror) = (
            self.controller.live().site.clone(),
            self.controller.config.controller.clone(),
            self.controller.mirror.borrow().clone(),
        );
        let planned = self
            .controller
            .live()
            .background
            .run_long(move || open_site.plan(&definition, &mirror, today))
            .await;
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

    fn has_strangers(&self) -> bool {
        let mirror = self.controller.mirror.borrow();
        mirror.table.slots.values().any(|user_slot| !mirror.ours.contains(&user_slot.holder()))
    }

    /// Runs for as long as the controller stays online.
    async fn sync_while_online(&mut self) -> Result<(), Interruption> {
        let (controller, open_site, session) =
            (self.controller, &self.controller.live().site, self.controller.session());
        let mut changes = open_site.changes();
        Box::pin(self.choose_stand_in()).await?;
        self.readable_slots = Box::pin(self.table_read(WorkClass::Background).readable_slots()).await?;
        Box::pin(self.probe()).await?;
        let pieces = table_read::pieces(
            controller.dialect(),
            self.readable_slots,
            table_read::largest_block(controller.dialect()),
        );
        // The controller may have been replaced while it was offline, so all its tables are read again. On a
        // bad line a read that always started afresh would never end, so a read that is under way is only
        // finished. Other work continues meanwhile, if one of our users is still in its slot.
        let has_users = !controller.mirror.borrow().table.slots.is_empty();
        if self.pieces_before_adding == Some(0) && !(has_users && self.audit(self.current_target()).await?) {
            self.require_full_read();
        }
        let (mut last_sync, mut revoked_for) = (None::<(SyncTarget, Phase, usize)>, None);
        let mut missing = controller.mirror.borrow().table.missing.clone();
        self.pieces_to_read =
            if self.pieces_to_read == 0 { pieces.len() } else { self.pieces_to_read.min(pieces.len()) };
        self.pieces_before_adding = self.pieces_before_adding.map(|left| left.min(self.pieces_to_read));
        while controller.session() == session && !controller.live().stop.is_requested() {
            changes.mark_unchanged();
            let target = self.current_target();
            let is_read_requested =
                std::mem::replace(&mut self.seen_read_requests, open_site.reread_requests())
                    != self.seen_read_requests;
            if is_read_requested || self.pieces_before_adding.is_none() {
                (self.pieces_to_read, self.pieces_before_adding) =
                    (pieces.len(), self.pieces_before_adding.or(Some(pieces.len())));
            }
            if is_read_requested && !controller.mirror.borrow().table.missing.is_empty() {
                last_sync = None;
                self.report_progress(Phase::Reading, target, [0, 1], 0);
                Box::pin(self.probe()).await?;
            }
            // Any read can show that a feature is missing, which changes the plan.
            if std::mem::replace(&mut missing, controller.mirror.borrow().table.missing.clone()) != missing {
                last_sync = None;
                self.save();
            }
            match last_sync.filter(|&(known, ..)| known == target) {
                _ if self.pieces_before_adding != Some(0) => {
                    last_sync = None;
                    if revoked_for.replace(target) != Some(target) {
                        match Box::pin(self.revoke_early(target)).await {
                            Err(Interruption::Replan) => revoked_for = None,
                            result => result?,
                        }
                    }
                    self.read_next_piece(&pieces, target).await?;
                }
                None => match Box::pin(self.sync_to(target)).await {
                    Err(Interruption::MirrorMismatch) => self.require_full_read(),
                    Err(Interruption::Replan) => last_sync = None,
                    result => {
                        last_sync = result.map(|(phase, revocations)| Some((target, phase, revocations)))?
                    }
                },
                Some(_) if self.pieces_to_read > 0 && !controller.is_handed_back() => {
                    self.read_next_piece(&pieces, target).await?
                }
                Some((_, phase, revocations)) => {
                    self.report_progress(phase, target, [1, 1], revocations);
                    self.had_users = !controller.mirror.borrow().table.slots.is_empty();
                    let delay =
                        if controller.has_backlog.get() { BUSY_AUDIT_INTERVAL } else { AUDIT_INTERVAL };
                    tokio::select! {
                        biased;
                        () = changes.changed() => continue,
                        () = controller.live().stop.requested() => continue,
                        () = tokio::time::sleep(delay) => {}
                    }
                    if controller.is_handed_back() {
                        continue;
                    }
                    let is_probe_due = self.last_probe.elapsed() >= PROBE_INTERVAL;
                    if is_probe_due && Box::pin(self.probe_reads()).await? || !self.audit(target).await? {
                        self.require_full_read();
                    }
                }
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
    let live = controller.live();
    let had_users = !controller.mirror.borrow().table.slots.is_empty();
    let (mut sync, mut last_failure) = (
        TableSync {
            controller: &controller,
            readable_slots: 0,
            last_probe: Instant::now(),
            retries_writes: false,
            cursor: 0,
            pieces_to_read: 0,
            pieces_before_adding: None,
            seen_read_requests: 0,
            had_users,
            audit_count: 0,
            journalled_strangers: false,
        },
        None,
    );
    while controller.wait_until_online().await {
        if let Err(Interruption::Failed(why)) = sync.sync_while_online().await {
            let (mut changes, version) = (live.site.changes(), live.site.version());
            live.update_progress(controller.name(), |progress| {
                (progress.phase, progress.version, progress.trouble) =
                    (Phase::Failed, version, Some(why.clone()))
            });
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
