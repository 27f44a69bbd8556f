//! Starting and stopping the workers of a site.

mod watcher;

use crate::config::LineConfig;
use crate::integrations::Integrations;
use crate::lines;
use crate::live::writer::{self, FlushTime, Queue, Writer};
use crate::live::{LiveState, Order};
use crate::model::{Entry, Kind, Mode};
use crate::replication::Replication;
use crate::service::Services;
use badgewire_host::Line;
use badgewire_messages::{Error, Result};
use std::collections::HashMap;
use std::fs::File;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;
use tokio::sync::{broadcast, mpsc};
use tokio::task::{JoinSet, LocalSet};

/// A worker that waits for a silent device is not waited for any longer than this.
const SHUTDOWN_TIMEOUT: Duration = Duration::from_secs(5);

/// Makes the line that an entry of the site file stands for.
pub type Wiring<'a> = &'a dyn Fn(&LineConfig) -> Line;

type Lines = Vec<(LineConfig, Line, mpsc::Receiver<Order>)>;

pub struct Gateway {
    live: Arc<LiveState>,
    lines: Lines,
    queue: Queue,
    integrations: Option<Integrations>,
    lock: File,
    flush_time: FlushTime,
}

/// A gateway on threads of its own. Dropping it stops it cleanly.
pub struct Running {
    live: Arc<LiveState>,
    threads: Vec<JoinHandle<()>>,
    _lock: File,
}

async fn run_lines(live: Arc<LiveState>, lines: Lines) {
    let (tasks, mut workers) = (LocalSet::new(), JoinSet::new());
    for (config, line, orders) in lines {
        workers.spawn_local_on(lines::run(live.clone(), config, line, orders), &tasks);
    }
    let all = async {
        // A worker that has panicked ends the gateway, so that whatever supervises it starts it again.
        loop {
            tokio::select! {
                biased;
                () = live.stopped() => break,
                Some(result) = workers.join_next() => if result.is_err() { break },
            }
        }
        live.stop();
        let _ =
            tokio::time::timeout(SHUTDOWN_TIMEOUT, async { while workers.join_next().await.is_some() {} })
                .await;
    };
    tasks.run_until(all).await;
    drop(tasks);
    live.give_back_all();
    let mut writes = live.forget_devices();
    writes.extend(live.mode.is_server().then(|| live.entry(Kind::Stopped).into()));
    live.store(writes);
    live.writer.finish();
}

impl Gateway {
    /// Claims the site's devices. Only one gateway at a time can.
    pub fn new(services: &Arc<Services>, mode: Mode, wiring: Wiring<'_>) -> Result<Self> {
        let site = &services.site;
        let (lock, config) = (site.store.db.lock_devices()?, &site.config);
        site.refresh()?;
        if mode.is_server() {
            site.store.db.fill_reserve();
        }
        let (mut orders, mut lines) = (HashMap::new(), Vec::new());
        for line in &config.lines {
            let (sender, inbox) = mpsc::channel(64);
            orders.insert(line.name.clone(), sender);
            lines.push((line.clone(), wiring(line).for_polling(), inbox));
        }
        let (writer, queue) = Writer::new();
        let live = Arc::new(LiveState::new(site, mode, writer, orders)?);
        let (integrations, mut writes) = (Integrations::new(&live, services)?, live.forget_devices());
        let started =
            live.entry(Kind::Started).saying(if mode == Mode::Observe { "observing only" } else { "" });
        writes.extend(mode.is_server().then(|| started.into()));
        live.journal_interrupted_openings()?;
        live.store(writes);
        services.attach(&live);
        Ok(Self { live, lines, queue, integrations, lock, flush_time: Box::new(|| Duration::ZERO) })
    }

    /// For a simulation: each commit takes as much longer as `flush_time` says.
    #[must_use]
    pub fn with_flush_time(self, flush_time: impl Fn() -> Duration + Send + 'static) -> Self {
        Self { flush_time: Box::new(flush_time), ..self }
    }

    /// Each entry as it happens, whether or not it can be stored.
    pub fn notices(&self) -> broadcast::Receiver<Entry> {
        self.live.writer.notices()
    }

    /// Runs on this thread until `stop` ends. On a paused clock, that is a simulation. It has no integrations.
    pub async fn run_until(self, stop: impl Future<Output = ()>) {
        let Self { live, lines, queue, lock: _lock, flush_time, .. } = self;
        live.background.simulate();
        let stop = async {
            stop.await;
            live.stop();
        };
        tokio::join!(
            stop,
            run_lines(live.clone(), lines),
            writer::run(&live.site, &live.writer, queue, flush_time),
            watcher::run(live.clone())
        );
    }

    /// Runs the lines, the commits, the reloading and the integrations on a thread each, so that none delays another.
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
        let Self { live, lines, queue, integrations, lock, flush_time } = self;
        let [for_lines, for_writer, for_watcher, for_integrations] = [(); 4].map(|()| live.clone());
        let threads = [
            thread("lines", || run_lines(for_lines, lines)),
            thread("writer", || async move {
                writer::run(&for_writer.site, &for_writer.writer, queue, flush_time).await
            }),
            thread("watcher", || watcher::run(for_watcher)),
        ];
        let threads = threads
            .into_iter()
            .chain(integrations.map(|integrations| {
                thread("integrations", || integrations.run(for_integrations, Replication::default()))
            }))
            .collect::<std::io::Result<_>>()
            .map_err(|error| Error::unavailable(format!("cannot start: {error}")))?;
        Ok(Running { live, threads, _lock: lock })
    }
}

impl Running {
    /// Lets a survey go on to write what differs.
    pub fn start_writing(&self) {
        self.live.start_writing();
    }

    /// Stops it, and fails if something was still waiting for the disk.
    pub fn stop(self) -> Result<()> {
        let live = self.live.clone();
        drop(self);
        match live.writer.lost() {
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
        self.live.stop();
        for thread in self.threads.drain(..) {
            if thread.join().is_err() {
                self.live.writer.finish();
            }
        }
    }
}
