//! Starting and stopping the workers of a site.

use crate::config::LineConfig;
use crate::hub::Hub;
use crate::keeper::{self, FlushTime, Job};
use crate::lines::{self, Order};
use crate::outlets::Outlets;
use crate::store::Write;
use crate::{DoorState, Entry, Kind, Office, Phase, Progress, watcher};
use badgewire_host::Line;
use badgewire_messages::{Error, Result};
use badgewire_storage::locked;
use std::collections::HashMap;
use std::fs::File;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::Duration;
use tokio::sync::{broadcast, mpsc};
use tokio::task::{JoinSet, LocalSet};

/// A worker that waits for a silent device is not waited for any longer than this.
const LAST_ORDERS: Duration = Duration::from_secs(5);

/// What a gateway does with the devices. The last two serve one command when no server runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Serve,
    /// Reads, and changes nothing on any device.
    Observe,
    /// Reads the controllers' tables, and writes them after [`Running::start_writing`]. That takes
    /// minutes, so it also obeys a release or an unlock.
    Survey,
    /// Unlocks and releases doors.
    Operate,
}

impl Mode {
    pub(crate) fn is_server(self) -> bool {
        matches!(self, Self::Serve | Self::Observe)
    }

    pub(crate) fn operates(self) -> bool {
        self != Self::Observe
    }
}

/// Makes the line that an entry of the site file stands for.
pub type Wiring<'a> = &'a dyn Fn(&LineConfig) -> Line;

type Lines = Vec<(LineConfig, Line, mpsc::Receiver<Order>)>;

pub struct Gateway {
    hub: Arc<Hub>,
    lines: Lines,
    jobs: mpsc::UnboundedReceiver<Job>,
    outlets: Option<Outlets>,
    lock: File,
    flush_time: FlushTime,
}

/// A gateway on threads of its own. Dropping it stops it cleanly.
pub struct Running {
    hub: Arc<Hub>,
    threads: Vec<JoinHandle<()>>,
    _lock: File,
}

/// Nobody is watching the devices, so nothing is known of them.
fn forget_devices(hub: &Hub) -> Vec<Write> {
    let (mut doors, mut progress) = (locked(&hub.doors), locked(&hub.progress));
    doors.values_mut().for_each(|state| *state = state.unwatched());
    progress.values_mut().for_each(|state| *state = Progress::default());
    let doors = doors.iter().map(|(name, state)| Write::state(name, state));
    doors.chain(progress.iter().map(|(name, state)| Write::state(name, state))).collect()
}

async fn run_lines(hub: Arc<Hub>, lines: Lines) {
    let (tasks, mut workers) = (LocalSet::new(), JoinSet::new());
    for (config, line, orders) in lines {
        workers.spawn_local_on(lines::run(hub.clone(), config, line, orders), &tasks);
    }
    let all = async {
        // A worker that has panicked ends the gateway, so that whatever supervises it starts it again.
        loop {
            tokio::select! {
                biased;
                () = hub.stopped() => break,
                Some(result) = workers.join_next() => if result.is_err() { break },
            }
        }
        hub.stop.set(true);
        let _ =
            tokio::time::timeout(LAST_ORDERS, async { while workers.join_next().await.is_some() {} }).await;
    };
    tasks.run_until(all).await;
    drop(tasks);
    hub.give_back_all();
    let mut writes = forget_devices(&hub);
    writes.extend(hub.mode.is_server().then(|| hub.entry(Kind::Stopped).into()));
    hub.store(writes);
    let _ = hub.jobs.send(Job::Last);
}

impl Gateway {
    /// Claims the site's devices. Only one gateway at a time can.
    pub fn new(office: &Arc<Office>, mode: Mode, wiring: Wiring<'_>) -> Result<Self> {
        let (lock, config) = (office.store.db.lock_devices()?, &office.config);
        office.refresh()?;
        if mode.is_server() {
            office.store.db.fill_reserve();
        }
        let (mut orders, mut lines) = (HashMap::new(), Vec::new());
        for line in &config.lines {
            let (sender, inbox) = mpsc::channel(64);
            orders.insert(line.name.clone(), sender);
            lines.push((line.clone(), wiring(line).for_polling(), inbox));
        }
        let is_released = office.site().released;
        let door = |name: &str| {
            let state = office.store.state::<DoorState>(name)?;
            Ok((name.into(), DoorState { latched: state.latched || is_released, ..state }))
        };
        let progress =
            config.controllers().into_iter().map(|config| (config.controller.name, Progress::default()));
        let (sender, jobs) = mpsc::unbounded_channel();
        let hub = Arc::new(Hub {
            office: office.clone(),
            mode,
            jobs: sender,
            orders,
            stop: Default::default(),
            is_simulated: false.into(),
            changes: Default::default(),
            notices: broadcast::Sender::new(256),
            doors: Mutex::new(config.doors.iter().map(|config| door(config.name())).collect::<Result<_>>()?),
            progress: Mutex::new(progress.collect()),
            standings: Mutex::new(office.store.standings()?),
            wrong_pins: Mutex::default(),
            reservations: Mutex::default(),
            aside: Default::default(),
            reading: Default::default(),
            storage_trouble: Mutex::default(),
            counts: Mutex::default(),
            meters: Mutex::new(
                config.lines.iter().map(|line| (line.name.clone(), Default::default())).collect(),
            ),
            clocks: Mutex::default(),
            lost: Default::default(),
            mirrors: Mutex::default(),
            writes_tables: (mode == Mode::Serve).into(),
        });
        let (outlets, mut writes) = (Outlets::new(&hub)?, forget_devices(&hub));
        let started =
            hub.entry(Kind::Started).saying(if mode == Mode::Observe { "observing only" } else { "" });
        writes.extend(mode.is_server().then(|| started.into()));
        hub.journal_interrupted_openings()?;
        hub.store(writes);
        office.attach(&hub);
        Ok(Self { hub, lines, jobs, outlets, lock, flush_time: Box::new(|| Duration::ZERO) })
    }

    /// For a simulation: each commit takes as much longer as `flush_time` says.
    #[must_use]
    pub fn with_flush_time(self, flush_time: impl Fn() -> Duration + Send + 'static) -> Self {
        Self { flush_time: Box::new(flush_time), ..self }
    }

    /// Each entry as it happens, whether or not it can be stored.
    pub fn notices(&self) -> broadcast::Receiver<Entry> {
        self.hub.notices.subscribe()
    }

    /// Runs on this thread until `stop` ends. On a paused clock, that is a simulation. It has no outlets.
    pub async fn run_until(self, stop: impl Future<Output = ()>) {
        let Self { hub, lines, jobs, lock: _lock, flush_time, .. } = self;
        hub.is_simulated.store(true, Ordering::SeqCst);
        let stop = async {
            stop.await;
            hub.stop.set(true);
        };
        tokio::join!(
            stop,
            run_lines(hub.clone(), lines),
            keeper::run(&hub, jobs, flush_time),
            watcher::run(hub.clone())
        );
    }

    /// Runs the lines, the commits, the reloading and the outlets on a thread each, so that none delays another.
    pub fn spawn(self) -> Result<Running> {
        fn thread<F: Future<Output = ()>>(
            name: &str,
            work: impl FnOnce() -> F + Send + 'static,
        ) -> std::io::Result<JoinHandle<()>> {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
            std::thread::Builder::new().name(name.into()).spawn(move || {
                runtime.block_on(work());
                runtime.shutdown_background();
            })
        }
        let Self { hub, lines, jobs, outlets, lock, flush_time } = self;
        let [for_lines, for_keeper, for_watcher, for_outlets] = [(); 4].map(|()| hub.clone());
        let threads = [
            thread("lines", || run_lines(for_lines, lines)),
            thread("keeper", || async move { keeper::run(&for_keeper, jobs, flush_time).await }),
            thread("watcher", || watcher::run(for_watcher)),
        ];
        let threads = threads
            .into_iter()
            .chain(outlets.map(|outlets| thread("outlets", || outlets.run(for_outlets))))
            .collect::<std::io::Result<_>>()
            .map_err(|error| Error::unavailable(format!("cannot start: {error}")))?;
        Ok(Running { hub, threads, _lock: lock })
    }
}

impl Running {
    /// Lets a survey go on to write what differs.
    pub fn start_writing(&self) {
        self.hub.writes_tables.store(self.hub.mode == Mode::Survey, Ordering::SeqCst);
        locked(&self.hub.progress)
            .values_mut()
            .filter(|progress| progress.phase == Phase::Observed)
            .for_each(|progress| progress.phase = Phase::Writing);
        self.hub.office.wake();
    }

    /// Stops it, and fails if something was still waiting for the disk.
    pub fn stop(self) -> Result<()> {
        let hub = self.hub.clone();
        drop(self);
        match hub.lost.load(Ordering::SeqCst) {
            0 => Ok(()),
            lost => Err(Error::unavailable(format!(
                "the database could not be written, so {lost} events are lost"
            ))
            .with_hint(
                "make room on the disk; a release or a lockdown from that time has to be given again",
            )),
        }
    }

    /// Ends if the gateway gives up by itself, which takes a bug.
    pub async fn failed(&self) {
        while !self.threads.iter().any(JoinHandle::is_finished) {
            tokio::time::sleep(Duration::from_millis(500)).await;
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.hub.stop.set(true);
        for thread in self.threads.drain(..) {
            if thread.join().is_err() {
                let _ = self.hub.jobs.send(Job::Last);
            }
        }
    }
}
