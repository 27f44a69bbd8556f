//! A site whose file and database are open: its snapshot of people and rules, its clock, and edits to it.

mod clock;
mod conditions;
mod editions;
mod edits;
mod old_visits;
mod plans;
mod renames;

pub use clock::WrongClock;
pub use edits::Edited;
pub(crate) use edits::describe_change;

use crate::config::Config;
use crate::model::event::Change;
use crate::model::{DoorState, Entry, Event, Moment};
use crate::signal::{Changes, Signal};
use crate::store::{Head, Snapshot, Store, Write};
use badgewire_access::Site;
use badgewire_messages::{Error, Message, Result, message};
use badgewire_storage::locked;
use jiff::Timestamp;
use std::sync::{Arc, Mutex};
use tokio::sync::watch;

/// What can be switched on for all doors at once.
#[derive(Clone, Copy)]
pub(crate) enum SiteMode {
    Release,
    Lockdown,
}

impl SiteMode {
    pub fn is_on(self, site: &Site) -> bool {
        match self {
            Self::Release => site.released,
            Self::Lockdown => site.lockdown,
        }
    }

    pub fn write(self, is_on: bool) -> Write {
        match self {
            Self::Release => Write::Released(is_on),
            Self::Lockdown => Write::Lockdown(is_on),
        }
    }
}

/// A release or a lockdown that was switched in memory. It takes effect at once, even if the disk is full.
#[derive(Clone, Copy, PartialEq)]
struct UnsavedMode {
    is_on: bool,
    is_stored: bool,
}

/// A site's settings, database and clock. It works whether or not a gateway is running.
pub struct OpenSite {
    config: Signal<Arc<Config>>,
    pub(crate) store: Store,
    clock: Box<dyn Fn() -> Timestamp + Send + Sync>,
    snapshot: Signal<Snapshot>,
    /// Held while the snapshot is being replaced.
    loading: Mutex<()>,
    unsaved: Mutex<[Option<UnsavedMode>; 2]>,
    latest: Mutex<Timestamp>,
    seq: watch::Sender<u64>,
}

impl OpenSite {
    /// Opens the site's database, and creates it if needed.
    pub(crate) fn open(
        config: Config,
        clock: impl Fn() -> Timestamp + Send + Sync + 'static,
    ) -> Result<Arc<Self>> {
        let empty =
            Site::new(Vec::from_iter(config.doors.iter().map(|door| door.door.clone())), config.zone.clone());
        let (loading, unsaved, latest, seq) = Default::default();
        let (store, snapshot) =
            (Store::open(&config.data, clock::max_clock_jump(&config))?, Signal::new(Snapshot::empty(empty)));
        let site = Self {
            config: Signal::new(config.into()),
            store,
            clock: Box::new(clock),
            snapshot,
            loading,
            unsaved,
            latest,
            seq,
        };
        site.store.start_epoch_if_restored(|| site.after_restore(), site.now())?;
        Ok(Arc::new(site))
    }

    /// Returns the current settings. The site file can be replaced at any time, so do not keep the result for long.
    pub fn config(&self) -> Arc<Config> {
        self.config.get().clone()
    }

    pub(crate) fn config_changes(&self) -> Changes<'_, Arc<Config>> {
        self.config.changes()
    }

    /// Switches to new settings. A gateway in this process then restarts the lines and integrations that have changed.
    pub fn replace_config(&self, by: &str, new: Config) -> Result<()> {
        self.replace_config_saying(by, new, message!(site_file_replaced))
    }

    /// As [`OpenSite::replace_config`], and `what` describes the change in the journal.
    pub(crate) fn replace_config_saying(&self, by: &str, new: Config, what: Message) -> Result<()> {
        let old = self.config();
        let fixed = [
            ("data", old.data == new.data),
            ("listen", old.listen == new.listen),
            ("certificate", old.tls == new.tls),
        ];
        if let Some((key, _)) = fixed.into_iter().find(|(_, is_same)| !is_same) {
            return Err(Error::conflict(message!(change_needs_restart, key)));
        }
        if *old == new {
            return Ok(());
        }
        self.commit(&[&self.change_entry(by, what).into()])?;
        let _loading = locked(&self.loading);
        let mut snapshot = self.snapshot.get().clone();
        (snapshot.site.doors, snapshot.site.zone) =
            (new.doors.iter().map(|door| door.door.clone()).collect(), new.zone.clone());
        self.store.set_max_clock_jump(clock::max_clock_jump(&new));
        self.snapshot.set(snapshot);
        self.config.set(new.into());
        Ok(())
    }

    pub(crate) fn is_locked_out(&self, door: &DoorState, at: Timestamp) -> bool {
        door.locked_out_until.is_some_and(|until| {
            at < until && until.duration_since(at).unsigned_abs() <= self.config().lock_out
        })
    }

    pub(crate) fn entry(&self, event: Event) -> Entry {
        Entry::new(event, Moment::new(self.now(), &self.config().zone))
    }

    /// The entry for a change that is about no person in particular.
    pub(crate) fn change_entry(&self, by: &str, what: Message) -> Entry {
        self.entry(Event::Change(Change { by: by.into(), ..Change::default() })).with_detail(what)
    }

    /// The site as it was last loaded. This never waits for the disk.
    pub fn loaded(&self) -> Site {
        let unsaved = *locked(&self.unsaved);
        let site = self.snapshot.get().site.clone();
        let is_on = |mode: usize, stored| unsaved[mode].map_or(stored, |unsaved| unsaved.is_on);
        Site {
            released: is_on(SiteMode::Release as usize, site.released),
            lockdown: is_on(SiteMode::Lockdown as usize, site.lockdown),
            ..site
        }
    }

    /// Rises with every change to the site.
    pub fn version(&self) -> u64 {
        self.snapshot.get().version()
    }

    pub(crate) fn reread_requests(&self) -> u64 {
        self.snapshot.get().reread_requests
    }

    pub(crate) fn changes(&self) -> Changes<'_, Snapshot> {
        self.snapshot.changes()
    }

    /// Wakes the tasks that wait on [`OpenSite::changes`].
    pub(crate) fn notify_changed(&self) {
        self.snapshot.touch();
    }

    /// Loads the changes that others have written to the database.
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
        self.refresh().map(|_| self.loaded())
    }

    pub(crate) fn commit(&self, writes: &[&Write]) -> Result<()> {
        self.store.db.make_room();
        self.try_commit(writes, false).map(drop)
    }

    /// Returns whether the writes were stored. If `is_urgent`, it returns false when another writer keeps the database
    /// locked.
    pub(crate) fn try_commit(&self, writes: &[&Write], is_urgent: bool) -> Result<bool> {
        if !self.store.commit(writes, self.now(), is_urgent)? {
            return Ok(false);
        }
        for write in writes {
            let (mode, is_on) = match write {
                Write::Released(is_on) => (SiteMode::Release as usize, is_on),
                Write::Lockdown(is_on) => (SiteMode::Lockdown as usize, is_on),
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

    pub fn is_head_office(&self) -> bool {
        self.config().mqtt.as_ref().is_some_and(|mqtt| mqtt.is_head_office)
    }

    /// The head office from which this site takes its people and rules.
    pub fn follows(&self) -> Option<String> {
        self.config().mqtt.as_ref()?.follow.clone()
    }

    /// Returns a receiver that is notified when a gateway in this process sees new journal entries.
    pub fn journal_changes(&self) -> watch::Receiver<u64> {
        self.seq.subscribe()
    }

    /// Returns the first writes after a restore. The backup cannot know which relays were latched later, so every door
    /// is marked as latched, and the gateway switches each relay off once.
    fn after_restore(&self) -> Vec<Write> {
        let unknown = DoorState { latched: true, ..DoorState::default() };
        let config = self.config();
        let doors = config.doors.iter().map(|door| Write::state(door.name(), &unknown));
        let entry = self.entry(Event::Restored).with_detail(message!(new_epoch));
        doors.chain([entry.into()]).collect()
    }

    /// Switches a mode in memory at once. `store` has to pass the change on to be written to the disk.
    pub(crate) fn set_mode_unsaved(&self, mode: SiteMode, is_on: bool, store: impl FnOnce()) {
        let mut unsaved = locked(&self.unsaved);
        unsaved[mode as usize] = Some(UnsavedMode { is_on, is_stored: false });
        store();
        self.notify_changed();
    }
}
