//! What the workers of a running gateway share.

use super::Order;
use super::admission::Usages;
use super::background::Background;
use super::by_name::States;
use super::metrics::Metrics;
use super::writer::Writer;
use super::wrong_pins::WrongPins;
use crate::model::{DoorState, Entry, Kind, Mirror, Mode, Phase, Progress};
use crate::signal::Signal;
use crate::site::{OpenSite, SiteMode};
use crate::store::Write;
use badgewire_messages::{Error, Result};
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use tokio::sync::{mpsc, watch};

pub(crate) struct LiveState {
    pub site: Arc<OpenSite>,
    pub mode: Mode,
    pub writer: Writer,
    pub background: Background,
    pub metrics: Metrics,
    pub usages: Usages,
    /// The controllers' tables as they were last handed to the writer, which may not have stored them yet.
    pub mirrors: States<Mirror>,
    pub(super) progress: States<Progress>,
    pub(super) wrong_pins: WrongPins,
    /// By line.
    pub(super) orders: HashMap<String, mpsc::Sender<Order>>,
    doors: States<DoorState>,
    changes: watch::Sender<()>,
    writes_tables: AtomicBool,
    stop: Signal<bool>,
}

impl LiveState {
    /// Starts from what the database knows of doors and people. `orders` lead to the workers, by line.
    pub fn new(
        site: &Arc<OpenSite>,
        mode: Mode,
        writer: Writer,
        orders: HashMap<String, mpsc::Sender<Order>>,
    ) -> Result<Self> {
        let (config, is_released) = (&site.config, site.loaded().released);
        let door = |name: &str| {
            let state = site.store.state::<DoorState>(name)?;
            Ok((name.into(), DoorState { latched: state.latched || is_released, ..state }))
        };
        let progress =
            config.controllers().into_iter().map(|config| (config.controller.name, Progress::default()));
        Ok(Self {
            site: site.clone(),
            mode,
            writer,
            background: Background::default(),
            metrics: Metrics::new(config.lines.iter().map(|line| line.name.clone())),
            usages: Usages::new(site.store.usages()?),
            mirrors: States::default(),
            progress: States::new(progress.collect()),
            wrong_pins: WrongPins::default(),
            orders,
            doors: States::new(config.doors.iter().map(|config| door(config.name())).collect::<Result<_>>()?),
            changes: watch::Sender::default(),
            writes_tables: (mode == Mode::Serve).into(),
            stop: Signal::default(),
        })
    }

    /// Asks every worker to end.
    pub fn stop(&self) {
        self.stop.set(true);
    }

    pub fn is_stopping(&self) -> bool {
        *self.stop.get()
    }

    /// Sleeps, unless the gateway stops. Tells whether to go on.
    pub async fn pause(&self, time: Duration) -> bool {
        tokio::time::timeout(time, self.stopped()).await.is_err()
    }

    pub async fn stopped(&self) {
        self.stop.until(|&stop| stop).await;
    }

    /// Reads the database on another thread.
    pub async fn read<T: Send + 'static>(
        &self,
        read: impl FnOnce(&OpenSite) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let site = self.site.clone();
        let result = self.background.run_short(move || read(&site)).await;
        result.map_err(|error| Error::unavailable(error.to_string()))?
    }

    pub fn entry(&self, kind: Kind) -> Entry {
        self.site.entry(kind)
    }

    /// Stores without waiting. On a full disk it is kept in memory for later.
    pub fn store(&self, writes: Vec<Write>) {
        self.writer.store(writes);
    }

    pub fn journal(&self, entry: Entry) {
        self.store(vec![entry.into()]);
    }

    /// Tells whether all of it is on disk. If not, none of it will ever be.
    pub async fn commit(&self, writes: Vec<Write>) -> bool {
        self.writer.start_commit(writes).await.unwrap_or(false)
    }

    /// It counts at once, and does not wait for the disk.
    pub fn switch_mode(&self, mode: SiteMode, is_on: bool, entry: Entry) {
        self.site.set_mode_unsaved(mode, is_on, || self.store(vec![mode.write(is_on), entry.into()]));
    }

    pub fn release_for_fire(&self, door: &str) {
        if !self.site.loaded().released {
            self.switch_mode(SiteMode::Release, true, self.entry(Kind::Released).at(door).by("fire input"));
        }
    }

    pub fn door(&self, name: &str) -> DoorState {
        self.doors.get(name).unwrap_or_default()
    }

    /// Tells whether that changed anything.
    pub fn update_door(&self, name: &str, change: impl FnOnce(&mut DoorState)) -> bool {
        self.changes.send_if_modified(|()| self.doors.update(&self.writer, name, change))
    }

    /// Tells whether that changed anything.
    pub fn update_progress(&self, controller: &str, change: impl FnOnce(&mut Progress)) -> bool {
        self.changes.send_if_modified(|()| self.progress.update(&self.writer, controller, change))
    }

    /// Tells when the state of a door or the progress of a controller has changed.
    pub fn changes(&self) -> watch::Receiver<()> {
        self.changes.subscribe()
    }

    /// Nobody is watching the devices, so nothing is known of them. Gives the writes that store that.
    pub fn forget_devices(&self) -> Vec<Write> {
        let doors = self.doors.update_all(|state| *state = state.unwatched());
        [doors, self.progress.update_all(|state| *state = Progress::default())].concat()
    }

    pub fn writes_tables(&self) -> bool {
        self.writes_tables.load(Ordering::SeqCst)
    }

    /// Lets a survey go on to write what differs.
    pub fn start_writing(&self) {
        self.writes_tables.store(self.mode == Mode::Survey, Ordering::SeqCst);
        self.progress.update_all(|progress| {
            if progress.phase == Phase::Observed {
                progress.phase = Phase::Writing;
            }
        });
        self.site.wake();
    }
}
