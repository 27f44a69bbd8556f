//! What the workers of a running gateway share.

use super::Order;
use super::admission::Usages;
use super::background::Background;
use super::by_name::States;
use super::metrics::Metrics;
use super::writer::Writer;
use super::wrong_pins::WrongPins;
use crate::config::{ControllerConfig, DoorConfig};
use crate::model::event::Trouble;
use crate::model::{DoorState, Entry, Event, Mirror, Mode, Phase, Progress};
use crate::signal::{Signal, Stop};
use crate::site::{OpenSite, SiteMode};
use crate::store::Write;
use badgewire_messages::{Error, Message, Result};
use badgewire_storage::locked;
use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use tokio::sync::{mpsc, watch};

pub(crate) struct LiveState {
    pub site: Arc<OpenSite>,
    pub mode: Mode,
    pub writer: Writer,
    pub background: Background,
    pub metrics: Metrics,
    pub usages: Usages,
    /// How often each door has been forced, left open or tampered with, as far as nobody has acknowledged that.
    pub audible_alarms: Signal<BTreeMap<String, u64>>,
    pub(super) stays: Mutex<super::stays::Stays>,
    /// The controllers' tables as they were last handed to the writer, which may not have stored them yet.
    pub mirrors: States<Mirror>,
    pub(super) progress: States<Progress>,
    pub(super) wrong_pins: WrongPins,
    /// The queue of orders for each line.
    pub(super) orders: Mutex<HashMap<String, mpsc::Sender<Order>>>,
    doors: States<DoorState>,
    changes: watch::Sender<()>,
    writes_tables: AtomicBool,
    /// Stops the whole gateway. Each line also has a `Stop` of its own, and the integrations share another.
    pub stop: Stop,
}

impl LiveState {
    /// The new state has no doors until [`LiveState::add_line`] is called.
    pub fn new(site: &Arc<OpenSite>, mode: Mode, writer: Writer) -> Result<Self> {
        let live = Self {
            site: site.clone(),
            mode,
            writer,
            background: Background::new()?,
            metrics: Metrics::default(),
            usages: Usages::new(site.store.usages()?),
            audible_alarms: Signal::default(),
            stays: Mutex::default(),
            mirrors: States::default(),
            progress: States::default(),
            wrong_pins: WrongPins::default(),
            orders: Mutex::default(),
            doors: States::default(),
            changes: watch::Sender::default(),
            writes_tables: (mode == Mode::Serve).into(),
            stop: Stop::default(),
        };
        live.load_stays().map(|()| live)
    }

    /// Reads the database on another thread.
    pub async fn read<T: Send + 'static>(
        &self,
        read: impl FnOnce(&OpenSite) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let site = self.site.clone();
        let result = self.background.run_short(move || read(&site)).await;
        result.map_err(Error::internal)?
    }

    pub fn entry(&self, event: Event) -> Entry {
        self.site.entry(event)
    }

    /// The entry for a fault that is at no door in particular.
    pub fn trouble(&self, what: Message) -> Entry {
        self.entry(Event::Trouble(Trouble::default())).with_detail(what)
    }

    pub fn trouble_at(&self, door: &str, what: Message) -> Entry {
        self.entry(Event::Trouble(Trouble { door: Some(door.into()), ..Trouble::default() }))
            .with_detail(what)
    }

    /// Queues the writes and does not wait. If the disk is full, they are kept in memory and stored later.
    pub fn store(&self, writes: Vec<Write>) {
        self.writer.store(writes);
    }

    pub fn journal(&self, entry: Entry) {
        self.store(vec![entry.into()]);
    }

    /// Returns true once all the writes are on disk. If it returns false, none of them will ever be stored.
    pub async fn commit(&self, writes: Vec<Write>) -> bool {
        self.writer.start_commit(writes).await.unwrap_or(false)
    }

    /// Starts or ends a release or a lockdown. The change takes effect at once, without waiting for the disk.
    pub fn switch_mode(&self, mode: SiteMode, is_on: bool, entry: Entry) {
        self.site.set_mode_unsaved(mode, is_on, || self.store(vec![mode.write(is_on), entry.into()]));
    }

    pub fn release_for_fire(&self, door: &str) {
        if !self.site.loaded().released {
            let event = Event::Released { by: "fire input".into(), door: Some(door.into()) };
            self.switch_mode(SiteMode::Release, true, self.entry(event));
        }
    }

    pub fn door(&self, name: &str) -> DoorState {
        self.doors.get(name).unwrap_or_default()
    }

    /// Returns whether the state has changed.
    pub fn update_door(&self, name: &str, change: impl FnOnce(&mut DoorState)) -> bool {
        self.changes.send_if_modified(|()| self.doors.update(&self.writer, name, change))
    }

    /// Returns whether the progress has changed.
    pub fn update_progress(&self, controller: &str, change: impl FnOnce(&mut Progress)) -> bool {
        self.changes.send_if_modified(|()| self.progress.update(&self.writer, controller, change))
    }

    /// Returns a receiver that is notified when the state of a door, the count of an area or the progress of a
    /// controller changes.
    pub fn changes(&self) -> watch::Receiver<()> {
        self.changes.subscribe()
    }

    pub(super) fn notify_changed(&self) {
        self.changes.send_replace(());
    }

    /// Registers a line whose worker is about to start, and returns the receiver for its orders. `stored` has each
    /// door's state from the database.
    pub fn add_line(
        &self,
        name: &str,
        doors: &[Arc<DoorConfig>],
        stored: Vec<DoorState>,
    ) -> mpsc::Receiver<Order> {
        let is_released = self.site.loaded().released;
        for (door, state) in doors.iter().zip(stored) {
            self.doors.put(
                &self.writer,
                door.name(),
                &DoorState { latched: state.latched || is_released, ..state.persistent_part() },
            );
        }
        for config in ControllerConfig::of(doors) {
            self.progress.put(&self.writer, &config.controller.name, &Progress::default());
        }
        let (sender, orders) = mpsc::channel(64);
        locked(&self.orders).insert(name.into(), sender);
        self.notify_changed();
        orders
    }

    /// Removes a line whose worker has ended. The database keeps the persistent part of each door's state.
    pub fn remove_line(&self, name: &str, doors: &[Arc<DoorConfig>]) {
        locked(&self.orders).remove(name);
        self.suspend_line(name);
        for door in doors {
            self.claim_exit(door.name(), None);
            self.give_back_all_at(door.name());
            self.update_door(door.name(), |state| *state = state.persistent_part());
            self.doors.forget(door.name());
        }
        for ControllerConfig { controller, .. } in ControllerConfig::of(doors) {
            self.update_progress(&controller.name, |progress| *progress = Progress::default());
            self.progress.forget(&controller.name);
            self.mirrors.forget(&controller.name);
        }
    }

    pub fn writes_tables(&self) -> bool {
        self.writes_tables.load(Ordering::SeqCst)
    }

    /// Lets a gateway in [`Mode::Sync`] start writing the controllers' tables.
    pub fn start_writing(&self) {
        self.writes_tables.store(self.mode == Mode::Sync, Ordering::SeqCst);
        self.progress.update_unsaved(|progress| {
            if progress.phase == Phase::Observed {
                progress.phase = Phase::Writing;
            }
        });
        self.site.notify_changed();
    }
}
