//! What the workers of a running gateway share: door states, and the way to the disk.

use crate::admission::Reservations;
use crate::keeper::Job;
use crate::lines::Order;
use crate::meter::Meter;
use crate::signal::Signal;
use crate::store::{Store, Write};
use crate::{DoorAction, DoorState, Entry, Kind, Mode, Office, Progress};
use badgewire_access::{Family, Number, Standing};
use badgewire_messages::{Error, ErrorKind, Result};
use badgewire_storage::locked;
use jiff::Timestamp;
use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::sync::{broadcast, mpsc, oneshot, watch};
use tokio::task::JoinError;

/// The word for how an order went.
pub(crate) fn outcome(result: &Result<()>) -> &'static str {
    match result {
        Ok(()) => "done",
        Err(error) if error.kind == ErrorKind::Unknown => "unknown",
        Err(_) => "refused",
    }
}

pub(crate) struct Hub {
    pub office: Arc<Office>,
    pub mode: Mode,
    pub jobs: mpsc::UnboundedSender<Job>,
    /// By line.
    pub orders: HashMap<String, mpsc::Sender<Order>>,
    pub stop: Signal<bool>,
    /// It runs on one thread, and on a clock that may be paused.
    pub is_simulated: AtomicBool,
    /// Entries as they happen, for a log. A slow reader misses some.
    pub notices: broadcast::Sender<Entry>,
    /// The state of a door or the progress of a controller has changed.
    pub changes: watch::Sender<()>,
    pub doors: Mutex<HashMap<String, DoorState>>,
    pub progress: Mutex<HashMap<String, Progress>>,
    pub mirrors: Mutex<HashMap<String, crate::state::Mirror>>,
    pub standings: Mutex<HashMap<Number, Standing>>,
    pub wrong_pins: Mutex<HashMap<String, Vec<Timestamp>>>,
    pub reservations: Mutex<Reservations>,
    /// One edit gives every controller work, which would otherwise start a thread for each.
    pub aside: tokio::sync::Mutex<()>,
    /// The same for short reads of the database, which must not wait behind a compile.
    pub reading: tokio::sync::Mutex<()>,
    pub writes_tables: AtomicBool,
    pub storage_trouble: Mutex<Option<String>>,
    /// The entries that were still not stored when the gateway stopped.
    pub lost: AtomicU64,
    pub counts: Mutex<BTreeMap<(Kind, Option<String>), u64>>,
    /// By line.
    pub meters: Mutex<HashMap<String, Meter>>,
    /// How far each controller's clock is ahead.
    pub clocks: Mutex<HashMap<String, jiff::SignedDuration>>,
}

impl Hub {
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

    /// Does work that would hold up the doors on another thread.
    pub async fn aside<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        self.run_in_turn(&self.aside, work).await
    }

    /// Reads the database on another thread.
    pub async fn read<T: Send + 'static>(
        &self,
        read: impl FnOnce(&Store) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let office = self.office.clone();
        let result = self.run_in_turn(&self.reading, move || read(&office.store)).await;
        result.map_err(|error| Error::unavailable(error.to_string()))?
    }

    async fn run_in_turn<T: Send + 'static>(
        &self,
        turn: &tokio::sync::Mutex<()>,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T, JoinError> {
        if self.is_simulated.load(Ordering::SeqCst) {
            return Ok(work());
        }
        let _turn = turn.lock().await;
        tokio::task::spawn_blocking(work).await
    }

    pub fn entry(&self, kind: Kind) -> Entry {
        self.office.entry(kind)
    }

    pub fn announce(&self, writes: &[Write]) {
        for write in writes {
            if let Write::Entry(entry) = write {
                *locked(&self.counts).entry((entry.kind, entry.door.clone())).or_default() += 1;
                let _ = self.notices.send((**entry).clone());
            }
        }
    }

    /// Stores without waiting. On a full disk it is kept in memory for later.
    pub fn store(&self, writes: Vec<Write>) {
        self.announce(&writes);
        // The keeper outlasts all workers.
        let _ = self.jobs.send(Job::Store(writes));
    }

    pub fn journal(&self, entry: Entry) {
        self.store(vec![entry.into()]);
    }

    /// Tells whether all of it is on disk. If not, none of it will ever be.
    pub async fn commit(&self, writes: Vec<Write>) -> bool {
        self.start_commit(writes).await.unwrap_or(false)
    }

    /// As [`Hub::commit`], for a worker that has other things to do meanwhile.
    pub fn start_commit(&self, writes: Vec<Write>) -> oneshot::Receiver<bool> {
        let (done, result) = oneshot::channel();
        let _ = self.jobs.send(Job::Commit(writes, done));
        result
    }

    pub fn door(&self, name: &str) -> DoorState {
        locked(&self.doors).get(name).cloned().unwrap_or_default()
    }

    /// Tells whether that changed anything.
    pub fn update_door(&self, name: &str, change: impl FnOnce(&mut DoorState)) -> bool {
        self.update(&self.doors, name, change)
    }

    pub fn update<T: crate::state::State + Clone + PartialEq>(
        &self,
        all: &Mutex<HashMap<String, T>>,
        name: &str,
        change: impl FnOnce(&mut T),
    ) -> bool {
        let mut all = locked(all);
        let Some(state) = all.get_mut(name) else { return false };
        let before = state.clone();
        change(state);
        if *state != before {
            self.store(vec![Write::state(name, state)]);
            self.changes.send_replace(());
        }
        *state != before
    }

    /// A right PIN in between does not start the count again, or a guesser could wait for one.
    pub fn note_wrong_pin(&self, door: &str, can_lock: bool) {
        let (now, config) = (self.office.trusted_time().0, &self.office.config);
        let mut all = locked(&self.wrong_pins);
        let times = all.entry(door.into()).or_default();
        times.retain(|&time| now.duration_since(time).unsigned_abs() < config.lock_out);
        times.push(now);
        if times.len() >= config.pin_attempts as usize {
            times.clear();
            if !can_lock {
                let words =
                    format!("{} wrong PINs were typed, and the keypad still takes more", config.pin_attempts);
                return self.journal(self.entry(Kind::Trouble).at(door).saying(words));
            }
            self.update_door(door, |state| state.locked_out_until = now.checked_add(config.lock_out).ok());
            let host_decides = config.door(door).is_ok_and(|config| config.door.host_decides);
            let effect = if host_decides { "none is taken" } else { "its controller is told to take none" };
            let words =
                format!("{} wrong PINs; {effect} for {} s", config.pin_attempts, config.lock_out.as_secs());
            self.journal(self.entry(Kind::LockedOut).at(door).saying(words));
        }
    }

    /// Carries out one order, now or never, and journals how it went.
    pub async fn operate(&self, action: DoorAction, door: &str, by: &str) -> Result<()> {
        let (config, state) = (self.office.config.door(door)?, self.door(door));
        if action == DoorAction::Reset && config.door.family != Family::Adel {
            return Err(Error::conflict(format!(
                "door {door} is no lane, so it has no ticket reader to reset"
            )));
        }
        if action == DoorAction::Lock && self.office.site().released {
            return Err(Error::conflict(format!("all doors are released, so {door} was not locked"))
                .with_hint("end the release first"));
        }
        // A gateway that was started for this one command has had no time to watch the relay.
        if action == DoorAction::Lock && !state.found_unlocked && self.mode != Mode::Operate {
            return Err(Error::conflict(format!(
                "door {door} was not found unlocked, so there is nothing to lock"
            )));
        }
        let result = match self.orders.get(&config.line) {
            _ if !self.mode.operates() => Err(Error::conflict(format!(
                "the gateway only observes, so it {}",
                match action {
                    DoorAction::Unlock => "opens no door",
                    DoorAction::Lock => "locks no door",
                    DoorAction::Reset => "resets no reader",
                }
            ))),
            _ if !config.can_unlock() => Err(Error::conflict(format!(
                "door {door} is on a sub-reader, and no command is known that opens one"
            ))
            .with_hint("use a card or the exit button")),
            Some(line) if state.online == Some(true) => Order::give(line, action, door).await,
            _ => Err(Error::unavailable(format!(
                "door {door} is offline, so it was not {}",
                action.participle()
            ))
            .with_hint(state.trouble.unwrap_or("its device has not answered yet".into()))),
        };
        let kind = match action {
            DoorAction::Unlock => Kind::Unlock,
            DoorAction::Lock => Kind::Lock,
            DoorAction::Reset => Kind::Reset,
        };
        let entry = self
            .entry(kind)
            .at(door)
            .by(by)
            .saying(result.as_ref().err().map_or(String::new(), Error::in_full));
        self.journal(Entry { outcome: Some(outcome(&result).into()), ..entry });
        result
    }
}
