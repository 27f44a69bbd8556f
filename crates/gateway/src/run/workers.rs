//! Keeps one worker running for each line of the site file, also after that file is replaced.

use crate::config::{Config, DoorConfig, LineConfig};
use crate::lines::{self, LineContext};
use crate::live::{CHECK_INTERVAL, LiveState, Order};
use crate::model::{DoorState, Event, LineState};
use crate::site::OpenSite;
use badgewire_host::Line;
use badgewire_messages::{Error, Result, message};
use badgewire_storage::locked;
use futures_util::FutureExt;
use futures_util::future::OptionFuture;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc;
use tokio::task::{AbortHandle, JoinSet, LocalSet};
use tokio::time::MissedTickBehavior;
use tracing::Instrument;

/// How long a worker may take to stop, for example while it waits for a silent device. It is aborted after that.
const SHUTDOWN_TIMEOUT: Duration = Duration::from_secs(5);
const RETRY: Duration = Duration::from_secs(1);

/// Creates the connection for a line of the site file with its doors.
pub(super) type LineFactory = Box<dyn Fn(&LineConfig, &[Arc<DoorConfig>]) -> Line + Send>;

/// A line with its doors, and what the database knows of each door and of the line.
type StoredLine = (LineConfig, Vec<Arc<DoorConfig>>, Vec<DoorState>, LineState);

/// A line that is registered in the live state, and whose worker has not started yet.
struct ReadyLine {
    config: LineConfig,
    doors: Vec<Arc<DoorConfig>>,
    line: Line,
    orders: mpsc::Receiver<Order>,
}

struct Worker {
    context: Rc<LineContext>,
    task: AbortHandle,
}

impl Worker {
    fn is_in(&self, config: &Config) -> bool {
        let LineContext { config: line, doors, .. } = &*self.context;
        config.lines.contains(line) && config.doors_on(&line.name).eq(doors)
    }
}

/// Reads the lines of `config` that are not among `running`, after following what has been renamed.
fn read_lines(site: &OpenSite, config: &Config, running: &[String]) -> Result<Vec<StoredLine>> {
    site.follow_renames(config)?;
    let histories = site.store.states::<LineState>()?;
    let read = |line: &LineConfig| {
        let port = line.port.to_string();
        let is_renamed = |name: &str| config.lines.iter().all(|line| line.name != name);
        let own = histories
            .iter()
            .filter(|(name, state)| *name == line.name || state.port == port && is_renamed(name));
        let history = own
            .map(|(_, state)| state)
            .max_by_key(|state| state.hours.last().map(|last| (last.hour, last.seconds)));
        let doors = Vec::from_iter(config.doors_on(&line.name).cloned());
        let states = doors.iter().map(|door| site.store.state(door.name())).collect::<Result<_>>()?;
        Ok((line.clone(), doors, states, history.cloned().unwrap_or_default()))
    };
    config.lines.iter().filter(|line| !running.contains(&line.name)).map(read).collect()
}

pub(super) struct Workers {
    live: Arc<LiveState>,
    make_line: LineFactory,
    /// The site file that the lines were last made from.
    config: Arc<Config>,
    ready: Vec<ReadyLine>,
}

impl Workers {
    /// Reads the database on the caller's thread. The workers do not start until [`Workers::run`] is called.
    pub fn new(live: &Arc<LiveState>, make_line: LineFactory) -> Result<Self> {
        let mut workers =
            Self { live: live.clone(), make_line, config: live.site.config(), ready: Vec::new() };
        workers.prepare(read_lines(&live.site, &workers.config, &[])?);
        Ok(workers)
    }

    fn prepare(&mut self, lines: Vec<StoredLine>) {
        for (config, doors, states, history) in lines {
            let orders = self.live.add_line(&config.name, &doors, states);
            self.live.resume_line(&config, history);
            let metrics = self.live.metrics.line(&config.name);
            let line = (self.make_line)(&config, &doors).for_polling();
            self.ready.push(ReadyLine {
                line: line.with_observer(move |symptom| locked(&metrics).evidence.note_symptom(symptom)),
                config,
                doors,
                orders,
            });
        }
    }

    fn start_ready(&mut self, tasks: &mut JoinSet<()>, running: &mut Vec<Worker>) {
        for ReadyLine { config, doors, line, orders } in self.ready.drain(..) {
            // A span at the error level is enabled at every log level.
            let span = tracing::error_span!("line", line = config.name);
            let driver =
                lines::driver(config.protocol).filter(|_| config.family.is_none() || !doors.is_empty());
            let context =
                Rc::new(LineContext { gateway: self.live.clone(), config, doors, stop: Default::default() });
            let work = driver.map(|driver| driver.run(context.clone(), line, orders));
            let task = tasks.spawn_local(OptionFuture::from(work).map(drop).instrument(span));
            running.push(Worker { context, task });
        }
    }

    /// Waits until any worker ends. If the worker has panicked, this stops the gateway, so that its supervisor restarts
    /// it.
    async fn join_next(&self, tasks: &mut JoinSet<()>) {
        match tasks.join_next().await {
            Some(Err(error)) if error.is_panic() => self.live.stop.request(),
            Some(_) => {}
            None => std::future::pending().await,
        }
    }

    async fn stop(&self, tasks: &mut JoinSet<()>, workers: Vec<Worker>) {
        workers.iter().for_each(|worker| worker.context.stop.request());
        let mut all_ended = async || {
            while !workers.iter().all(|worker| worker.task.is_finished()) {
                self.join_next(tasks).await;
            }
        };
        if tokio::time::timeout(SHUTDOWN_TIMEOUT, all_ended()).await.is_err() {
            workers.iter().for_each(|worker| worker.task.abort());
            all_ended().await;
        }
        workers
            .iter()
            .for_each(|Worker { context, .. }| self.live.remove_line(&context.config.name, &context.doors));
    }

    /// Stops the lines that the site file has changed or dropped, and prepares those that it has changed or added.
    async fn follow_site_file(&mut self, tasks: &mut JoinSet<()>, running: &mut Vec<Worker>) -> Result<()> {
        let config = self.live.site.config();
        self.stop(tasks, running.extract_if(.., |worker| !worker.is_in(&config)).collect()).await;
        // Wait for the old workers' last writes, so that the new workers read them. If the disk is full, they start
        // without them.
        self.live.commit(Vec::new()).await;
        let (names, wanted) =
            (Vec::from_iter(running.iter().map(|worker| worker.context.config.name.clone())), config.clone());
        // A rename can wait for another edit, and the other lines' reads must not wait with it.
        let site = self.live.site.clone();
        let lines = self.live.background.run(move || read_lines(&site, &wanted, &names)).await;
        self.prepare(lines.map_err(Error::internal)??);
        self.config = config;
        Ok(())
    }

    fn check_lines(&self, running: &[Worker]) {
        let now = self.live.site.now();
        running
            .iter()
            .for_each(|Worker { context, .. }| self.live.check_line(&context.config, &context.doors, now));
    }

    async fn supervise(&mut self) {
        let (live, mut tasks, mut running, mut trouble) =
            (self.live.clone(), JoinSet::new(), Vec::new(), None);
        let mut changes = live.site.config_changes();
        let mut checks = tokio::time::interval(CHECK_INTERVAL);
        checks.set_missed_tick_behavior(MissedTickBehavior::Skip);
        while !live.stop.is_requested() {
            self.start_ready(&mut tasks, &mut running);
            if trouble.is_none() && Arc::ptr_eq(&self.config, &live.site.config()) {
                tokio::select! {
                    biased;
                    () = live.stop.requested() => {}
                    () = self.join_next(&mut tasks) => {}
                    () = changes.changed() => {}
                    _ = checks.tick(), if live.mode.is_server() => self.check_lines(&running),
                }
            } else if let Err(error) = self.follow_site_file(&mut tasks, &mut running).await {
                if trouble.replace(error.clone()).as_ref() != Some(&error) {
                    live.journal(live.trouble(message!(changes_not_taken_up, error = error.in_full())));
                }
                live.stop.pause(RETRY).await;
            } else {
                trouble = None;
            }
        }
        self.stop(&mut tasks, running).await;
    }

    /// Runs until the gateway stops, and then ends the writer.
    pub async fn run(mut self) {
        LocalSet::new().run_until(self.supervise()).await;
        if self.live.mode.is_server() {
            self.live.journal(self.live.entry(Event::Stopped));
        }
        self.live.writer.finish();
    }
}
