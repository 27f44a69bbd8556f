//! Keeps a controller's tables right: reads them, writes what differs, and goes on checking.

mod reading;
mod steps;
mod writing;

use super::bus::{BusController, Class, Interruption};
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

/// While idle, one of our users and one small piece of all the rest are read this often.
const AUDIT_INTERVAL: Duration = Duration::from_secs(2);
/// That takes a twentieth of the wire, which a backlog of records needs more.
const BUSY_AUDIT_INTERVAL: Duration = Duration::from_secs(20);
const AFTER_FAILURE: Duration = Duration::from_secs(10);
/// A read that the controller lacked is tried again this often.
const PROBE_INTERVAL: Duration = Duration::from_secs(3600);

/// All that a plan depends on, apart from the controller.
#[derive(Clone, Copy, PartialEq)]
struct SyncTarget {
    version: u64,
    lockdown: bool,
    today: Date,
    may_write: bool,
}

struct TableSync<'a> {
    unit: &'a BusController,
    readable_slots: u16,
    /// When it was last asked which reads it lacks.
    probed: Instant,
    /// The writes that it lacked are tried again with the next plan.
    retries_writes: bool,
    /// The next piece to read; they go round.
    cursor: usize,
    /// How many pieces are to be read without a pause.
    unread: usize,
    /// How many of them have to be read before anybody is added. `None` stands for all.
    doubted: Option<usize>,
    /// The last request for a fresh reading that was seen.
    surveys: u64,
    had_users: bool,
    audited: usize,
    told_of_strangers: bool,
}

impl TableSync<'_> {
    fn basis(&self) -> SyncTarget {
        let open_site = &self.unit.live().site;
        let may_write = self.unit.live().writes_tables();
        let (version, site) = (open_site.version(), open_site.loaded());
        SyncTarget {
            version,
            lockdown: site.lockdown,
            today: site.date(open_site.trusted_time().0),
            may_write,
        }
    }

    fn survey(&self, class: Class) -> TableRead<'_> {
        TableRead { unit: self.unit, class }
    }

    fn report(&self, phase: Phase, basis: SyncTarget, [done, total]: [usize; 2], revocations: usize) {
        let live = self.unit.live();
        live.update_progress(self.unit.name(), |progress| {
            // Each change is stored, so it moves in steps.
            (progress.phase, progress.version, progress.percent) =
                (phase, basis.version, (20 * done / total.max(1) * 5) as u8);
            (progress.revocations, progress.trouble) = (revocations, None);
        });
    }

    fn say(&self, words: Message) {
        self.unit.live().journal(self.unit.notice(words));
    }

    fn save(&self) {
        self.store(&self.unit.mirror.borrow());
    }

    fn store(&self, mirror: &Mirror) {
        let live = self.unit.live();
        live.mirrors.put(&live.writer, self.unit.name(), mirror);
    }

    async fn commit(&self, mirror: &Mirror) -> Result<(), Interruption> {
        // What is on disk is then not what was last saved.
        self.unit.live().mirrors.forget(self.unit.name());
        let is_stored = self.unit.live().commit(vec![Write::state(self.unit.name(), mirror)]).await;
        is_stored.then_some(()).ok_or(Interruption::Failed(message!(tables_wait_for_disk)))
    }

    /// Who is to be in the controller, and the steps to that. Compiling for a large site takes too long
    /// for the thread that answers the doors.
    async fn plan(&self, today: Date) -> Result<(Vec<Holder>, Plan), Interruption> {
        let (open_site, controller, mirror) = (
            self.unit.live().site.clone(),
            self.unit.config.controller.clone(),
            self.unit.mirror.borrow().clone(),
        );
        let planned =
            self.unit.live().background.run_long(move || open_site.plan(&controller, &mirror, today)).await;
        planned
            .map_err(|error| Interruption::Failed(Error::internal(error).message))?
            .map_err(|error| Interruption::Failed(error.in_full()))
    }

    /// The number has to be on disk before it is written, or its users would be strangers after a crash.
    async fn choose_stand_in(&self) -> Result<(), Interruption> {
        if self.unit.mirror.borrow().stand_in_base == 0 {
            let base = stand_in_card().map_err(|error| Interruption::Failed(error.message))?;
            self.unit.mirror.borrow_mut().stand_in_base = base;
            let mirror = self.unit.mirror.borrow().clone();
            // A full disk does not hold revocations up.
            if self.commit(&mirror).await.is_err() {
                self.save();
            }
        }
        Ok(())
    }

    fn has_strangers(&self) -> bool {
        let mirror = self.unit.mirror.borrow();
        mirror.table.seats.values().any(|seat| !mirror.ours.contains(&seat.holder()))
    }

    /// Runs for as long as the controller stays online.
    async fn keep(&mut self) -> Result<(), Interruption> {
        let (unit, open_site, session) = (self.unit, &self.unit.live().site, self.unit.session());
        let mut changes = open_site.changes();
        Box::pin(self.choose_stand_in()).await?;
        self.readable_slots = Box::pin(self.survey(Class::Chore).readable_slots()).await?;
        Box::pin(self.probe()).await?;
        let pieces = table_read::pieces(
            unit.dialect(),
            self.readable_slots,
            table_read::largest_block(unit.dialect()),
        );
        // It may be another controller now, so all of it is read again. On a bad line that would
        // never end, so a round that is under way is only finished, and work goes on meanwhile if one
        // of our users is still in place.
        let is_filled = !unit.mirror.borrow().table.seats.is_empty();
        if self.doubted == Some(0) && !(is_filled && self.audit(self.basis()).await?) {
            self.distrust();
        }
        let (mut settled, mut revoked_for) = (None::<(SyncTarget, Phase, usize)>, None);
        let mut missing = unit.mirror.borrow().table.missing.clone();
        self.unread = if self.unread == 0 { pieces.len() } else { self.unread.min(pieces.len()) };
        self.doubted = self.doubted.map(|left| left.min(self.unread));
        while unit.session() == session && !unit.live().stop.is_requested() {
            changes.mark_unchanged();
            let basis = self.basis();
            let is_asked = std::mem::replace(&mut self.surveys, open_site.surveys()) != self.surveys;
            if is_asked || self.doubted.is_none() {
                (self.unread, self.doubted) = (pieces.len(), self.doubted.or(Some(pieces.len())));
            }
            if is_asked && !unit.mirror.borrow().table.missing.is_empty() {
                settled = None;
                self.report(Phase::Reading, basis, [0, 1], 0);
                Box::pin(self.probe()).await?;
            }
            // A read can show at any time that a function is missing, which changes the plan.
            if std::mem::replace(&mut missing, unit.mirror.borrow().table.missing.clone()) != missing {
                settled = None;
                self.save();
            }
            match settled.filter(|&(known, ..)| known == basis) {
                _ if self.doubted != Some(0) => {
                    settled = None;
                    if revoked_for.replace(basis) != Some(basis) {
                        match Box::pin(self.revoke_early(basis)).await {
                            Err(Interruption::Replan) => revoked_for = None,
                            result => result?,
                        }
                    }
                    self.read_on(&pieces, basis).await?;
                }
                None => match Box::pin(self.bring_up_to(basis)).await {
                    Err(Interruption::Surprised) => self.distrust(),
                    Err(Interruption::Replan) => settled = None,
                    result => {
                        settled = result.map(|(phase, revocations)| Some((basis, phase, revocations)))?
                    }
                },
                Some(_) if self.unread > 0 && !unit.is_handed_back() => self.read_on(&pieces, basis).await?,
                Some((_, phase, revocations)) => {
                    self.report(phase, basis, [1, 1], revocations);
                    self.had_users = !unit.mirror.borrow().table.seats.is_empty();
                    let rest = if unit.has_backlog.get() { BUSY_AUDIT_INTERVAL } else { AUDIT_INTERVAL };
                    tokio::select! {
                        biased;
                        () = changes.changed() => continue,
                        () = unit.live().stop.requested() => continue,
                        () = tokio::time::sleep(rest) => {}
                    }
                    if unit.is_handed_back() {
                        continue;
                    }
                    let is_probe_due = self.probed.elapsed() >= PROBE_INTERVAL;
                    if is_probe_due && Box::pin(self.probe_reads()).await? || !self.audit(basis).await? {
                        self.distrust();
                    }
                }
            }
        }
        Ok(())
    }
}

/// Loads what the database knows of the controller's tables, and tells whether that worked.
pub(super) async fn load(unit: &BusController) -> bool {
    let controller = unit.config.controller.clone();
    let mirror = unit.live().read(move |site| site.mirror(&controller)).await;
    let report = |error: Error| unit.live().journal(unit.trouble(error.message));
    mirror.map(|mirror| unit.load(mirror)).map_err(report).is_ok()
}

pub(super) async fn run(unit: Rc<BusController>) {
    let live = unit.live();
    let had_users = !unit.mirror.borrow().table.seats.is_empty();
    let (mut sync, mut told) = (
        TableSync {
            unit: &unit,
            readable_slots: 0,
            probed: Instant::now(),
            retries_writes: false,
            cursor: 0,
            unread: 0,
            doubted: None,
            surveys: 0,
            had_users,
            audited: 0,
            told_of_strangers: false,
        },
        None,
    );
    while unit.reached().await {
        if let Err(Interruption::Failed(why)) = sync.keep().await {
            let (mut changes, version) = (live.site.changes(), live.site.version());
            live.update_progress(unit.name(), |progress| {
                (progress.phase, progress.version, progress.trouble) =
                    (Phase::Failed, version, Some(why.clone()))
            });
            if told.replace(why.clone()).as_ref() != Some(&why) {
                live.journal(unit.trouble(message!(tables_not_up_to_date, why)));
            }
            tokio::select! { biased; () = changes.changed() => {}, _ = live.stop.pause(AFTER_FAILURE) => {} }
        }
    }
    if unit.mirror.borrow().is_read() {
        sync.save();
    }
}
