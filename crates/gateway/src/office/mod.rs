//! What the command line and the API ask of a site. It works whether or not a gateway is running.
//!
//! Calls block on the disk. `by` names whoever asks, for the journal.

pub mod accounts;
mod attendance;
mod backups;
mod clock;
mod controllers;
mod directory;
mod doors;
mod edits;
mod erase;
mod history;
mod journal;
mod new_database;
mod people;
mod restore;
mod revocations;
mod roll_call;
mod sites;
mod tokens;
mod why;

pub use attendance::{Attendance, ShiftView};
pub use clock::WrongClock;
pub use controllers::{AccessChange, ControllerView, NoteView};
pub use directory::Part;
pub use doors::{DoorView, LockdownState};
pub use edits::Edited;
pub use journal::{Hour, Pages};
pub(crate) use new_database::Confirmed;
pub use new_database::LOOKS_NEW;
pub use people::{Batch, Imported, MOST_IN_A_BATCH, PeopleFilter, PersonView};
pub use restore::{Kept, Restored};
pub use revocations::Revoked;
pub use roll_call::{Present, RollCall};
pub use sites::{Connection, Following, SiteView};
pub use why::Why;

use crate::hub::Hub;
use crate::signal::{Changes, Signal};
use crate::store::{Head, Snapshot, Store, Write};
use crate::{Config, DoorState, Entry, Kind, LineHealth, Moment, Phase};
use badgewire_access::Site;
use badgewire_messages::Result;
use badgewire_storage::locked;
use jiff::{SignedDuration, Timestamp};
use serde::Serialize;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, Weak};
use tokio::sync::watch;

/// A release or a lockdown counts at once, even if the disk is full.
#[derive(Clone, Copy, PartialEq)]
struct Unsaved {
    is_on: bool,
    is_stored: bool,
}

const RELEASED: usize = 0;
const LOCKDOWN: usize = 1;

pub struct Office {
    pub config: Config,
    pub(crate) store: Store,
    clock: Box<dyn Fn() -> Timestamp + Send + Sync>,
    snapshot: Signal<Snapshot>,
    /// Held while the snapshot is being replaced.
    loading: Mutex<()>,
    unsaved: Mutex<[Option<Unsaved>; 2]>,
    latest: Mutex<Timestamp>,
    seq: watch::Sender<u64>,
    hub: Mutex<Weak<Hub>>,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Status {
    /// A gateway has the devices.
    pub running: bool,
    pub time: Moment,
    /// The clock is behind the journal, or far ahead of it.
    pub clock_wrong: bool,
    pub clock_ahead: bool,
    /// The database is damaged, and has to be restored from a backup.
    pub database_damaged: bool,
    /// It does not know the users of some controllers, which are left alone.
    pub database_looks_new: bool,
    /// The disk is full, or the database cannot be written for another reason.
    pub storage_failing: bool,
    pub lockdown: bool,
    /// The doors that the lockdown, or its end, has not reached.
    pub lockdown_pending: Vec<String>,
    pub released: bool,
    pub handed_back: bool,
    /// Tickets included.
    pub people: usize,
    /// Of the newest entry.
    pub seq: u64,
    pub epoch: u64,
    /// The controllers whose tables are left alone, or could not be written.
    pub controllers_behind: Vec<String>,
}

impl Office {
    /// Opens the site's database, or makes it.
    pub fn open(config: Config) -> Result<Arc<Self>> {
        Self::open_with_clock(config, Timestamp::now)
    }

    pub fn open_with_clock(
        config: Config,
        clock: impl Fn() -> Timestamp + Send + Sync + 'static,
    ) -> Result<Arc<Self>> {
        let site =
            Site::new(Vec::from_iter(config.doors.iter().map(|door| door.door.clone())), config.zone.clone());
        let (loading, unsaved, latest, seq, hub) = Default::default();
        let (store, snapshot) =
            (Store::open(&config.data, clock::longest_gap(&config))?, Signal::new(Snapshot::empty(site)));
        let office =
            Self { config, store, clock: Box::new(clock), snapshot, loading, unsaved, latest, seq, hub };
        office.store.renew_copy(|| office.after_restore(), office.now())?;
        Ok(Arc::new(office))
    }

    pub(crate) fn attach(&self, hub: &Arc<Hub>) {
        *locked(&self.hub) = Arc::downgrade(hub);
    }

    /// The gateway, if it runs in this process.
    fn hub(&self) -> Option<Arc<Hub>> {
        locked(&self.hub).upgrade().filter(|hub| !hub.is_stopping())
    }

    /// Whether a gateway has the devices, in this process or another.
    pub fn is_served(&self) -> Result<bool> {
        Ok(self.hub().is_some() || self.store.db.is_served()?)
    }

    pub(crate) fn is_locked_out(&self, door: &DoorState, at: Timestamp) -> bool {
        door.locked_out_until.is_some_and(|until| {
            at < until && until.duration_since(at).unsigned_abs() <= self.config.lock_out
        })
    }

    pub(crate) fn entry(&self, kind: Kind) -> Entry {
        Entry::new(kind, Moment::new(self.now(), &self.config.zone))
    }

    /// The site as it was last loaded. This never waits for the disk.
    pub(crate) fn site(&self) -> Site {
        let unsaved = *locked(&self.unsaved);
        let site = self.snapshot.get().site.clone();
        let is_on = |mode: usize, stored| unsaved[mode].map_or(stored, |unsaved| unsaved.is_on);
        Site { released: is_on(RELEASED, site.released), lockdown: is_on(LOCKDOWN, site.lockdown), ..site }
    }

    /// Rises with every change to the site.
    pub fn version(&self) -> u64 {
        self.snapshot.get().version()
    }

    pub(crate) fn surveys(&self) -> u64 {
        self.snapshot.get().surveys
    }

    /// Has a running gateway read its controllers afresh.
    pub fn ask_for_survey(&self) -> Result<()> {
        self.commit(&[&Write::Survey])
    }

    pub(crate) fn changes(&self) -> Changes<'_, Snapshot> {
        self.snapshot.changes()
    }

    /// Has those who wait for [`Office::changes`] look again.
    pub(crate) fn wake(&self) {
        self.snapshot.touch();
    }

    /// Takes up what others have written.
    pub(crate) fn refresh(&self) -> Result<Head> {
        let _loading = locked(&self.loading);
        let earlier = *locked(&self.unsaved);
        let (head, known) = (self.store.head()?, self.snapshot.get().clone());
        *locked(&self.latest) = head.latest;
        if let Some(snapshot) = self.store.load(&known, &head)? {
            self.snapshot.set(snapshot);
        }
        for (unsaved, earlier) in locked(&self.unsaved).iter_mut().zip(earlier) {
            unsaved.take_if(|unsaved| unsaved.is_stored && earlier == Some(*unsaved));
        }
        self.seq.send_if_modified(|seq| std::mem::replace(seq, head.seq) != head.seq);
        Ok(head)
    }

    /// The site as it is now.
    pub fn current(&self) -> Result<Site> {
        self.refresh().map(|_| self.site())
    }

    fn commit(&self, writes: &[&Write]) -> Result<()> {
        self.store.db.make_room();
        self.try_commit(writes, false).map(drop)
    }

    /// Tells whether it is stored; if `is_hurried`, another writer may have been in the way.
    pub(crate) fn try_commit(&self, writes: &[&Write], is_hurried: bool) -> Result<bool> {
        if !self.store.commit(writes, self.now(), is_hurried)? {
            return Ok(false);
        }
        for write in writes {
            let (mode, is_on) = match write {
                Write::Released(is_on) => (RELEASED, is_on),
                Write::Lockdown(is_on) => (LOCKDOWN, is_on),
                _ => continue,
            };
            locked(&self.unsaved)[mode]
                .iter_mut()
                .for_each(|unsaved| unsaved.is_stored = unsaved.is_on == *is_on);
        }
        if writes.iter().any(|write| matches!(write, Write::Entry(_))) {
            self.seq.send_modify(|_| {});
        }
        Ok(true)
    }

    pub fn status(&self) -> Result<Status> {
        let (head, site) = (self.refresh()?, self.site());
        let progress = self.progress()?;
        let database_looks_new = progress.iter().any(|(_, progress, _)| progress.database_looks_new);
        let mut pending = self.doors()?;
        pending.retain(|door| door.lockdown.is_some_and(|state| state != LockdownState::LockedDown));
        let behind = progress
            .into_iter()
            .filter(|(_, progress, _)| matches!(progress.phase, Phase::LeftAlone | Phase::Failed));
        Ok(Status {
            running: self.is_served()?,
            time: Moment::new(self.now(), &site.zone),
            clock_wrong: self.wrong_clock().is_some(),
            clock_ahead: self.wrong_clock() == Some(WrongClock::Ahead),
            database_damaged: self.store.db.is_damaged(),
            database_looks_new,
            lockdown_pending: pending.into_iter().map(|door| door.name).collect(),
            storage_failing: self
                .hub()
                .map_or_else(|| !self.store.db.has_room(), |hub| locked(&hub.storage_trouble).is_some()),
            lockdown: site.lockdown,
            released: site.released,
            handed_back: site.rules.handed_back,
            people: site.people.len(),
            seq: head.seq,
            epoch: head.epoch,
            controllers_behind: behind.map(|(controller, ..)| controller.name).collect(),
        })
    }

    /// Why the gateway in this process cannot do its whole job. This never waits for the disk.
    pub fn health(&self) -> Result<(), &'static str> {
        match self.hub() {
            None => Err("the gateway is not running"),
            Some(_) if self.store.db.is_damaged() => Err("the database is damaged; restore it from a backup"),
            Some(hub) if locked(&hub.storage_trouble).is_some() => {
                Err("the database cannot be written; check that the disk has room")
            }
            Some(hub) if locked(&hub.progress).values().any(|progress| progress.database_looks_new) => {
                Err(LOOKS_NEW)
            }
            Some(_) => self.wrong_clock().map_or(Ok(()), |wrong| Err(wrong.words())),
        }
    }

    /// How many entries the gateway in this process has made, by kind and door.
    pub fn counts(&self) -> BTreeMap<(Kind, Option<String>), u64> {
        self.hub().map(|hub| locked(&hub.counts).clone()).unwrap_or_default()
    }

    /// As the gateway in this process has measured it.
    pub fn line_health(&self, line: &str) -> LineHealth {
        self.hub().and_then(|hub| Some(locked(&hub.meters).get(line)?.health())).unwrap_or_default()
    }

    /// What a controller's clock was last found to be ahead by, if it showed a time, or 0 once it was set.
    pub fn clock_offset(&self, controller: &str) -> Option<SignedDuration> {
        locked(&self.hub()?.clocks).get(controller).copied()
    }
}
