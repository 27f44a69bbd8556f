//! Starting and stopping the workers of a site.

mod housekeeping;
mod watcher;
mod workers;

use crate::config::{DoorConfig, LineConfig};
use crate::integrations::Integrations;
use crate::live::LiveState;
use crate::live::writer::{self, FlushTime, Queue, Writer};
use crate::model::{Event, Mode};
use crate::replication::Replication;
use crate::service::Services;
use badgewire_host::Line;
use badgewire_messages::{Error, Result, message};
use futures_util::future::OptionFuture;
use std::fs::File;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::Duration;
use workers::Workers;

pub struct Gateway {
    live: Arc<LiveState>,
    workers: Workers,
    queue: Queue,
    integrations: Option<Integrations>,
    /// It is set if the gateway follows its site file and makes backups.
    housekeeping: Option<Arc<Services>>,
    lock: File,
    flush_time: FlushTime,
}

/// A gateway that runs on its own threads. Dropping this stops it cleanly.
pub struct Running {
    live: Arc<LiveState>,
    threads: Vec<JoinHandle<()>>,
    _lock: File,
}

impl Gateway {
    /// Takes the lock on the site's devices, which only one gateway at a time can hold. `make_line` creates the
    /// connection for a line with its doors.
    pub fn new(
        services: &Arc<Services>,
        mode: Mode,
        make_line: impl Fn(&LineConfig, &[Arc<DoorConfig>]) -> Line + Send + 'static,
    ) -> Result<Self> {
        let site = &services.site;
        let lock = site.store.db.lock_devices()?;
        site.refresh()?;
        if mode.is_server() {
            site.store.db.fill_reserve();
        }

        let (writer, queue) = Writer::new();
        let live = Arc::new(LiveState::new(site, mode, writer)?);
        live.refresh_alarms()?;
        let workers = Workers::new(&live, Box::new(make_line))?;
        let integrations = mode.is_server().then(|| Integrations::new(&live, services)).transpose()?;
        let started = live
            .entry(Event::Started)
            .with_detail((mode == Mode::Observe).then(|| message!(started_observing)));

        live.journal_interrupted_openings()?;
        if mode.is_server() {
            live.journal(started);
        }
        services.attach(&live);
        Ok(Self {
            live,
            workers,
            queue,
            integrations,
            housekeeping: None,
            lock,
            flush_time: Box::new(|| Duration::ZERO),
        })
    }

    /// Makes the gateway take up changes to its site file, and make the automatic backups.
    #[must_use]
    pub fn with_housekeeping(self, services: &Arc<Services>) -> Self {
        Self { housekeeping: Some(services.clone()), ..self }
    }

    /// Makes each commit take longer by the time that `flush_time` returns. This is for simulations.
    #[must_use]
    pub fn with_flush_time(self, flush_time: impl Fn() -> Duration + Send + 'static) -> Self {
        Self { flush_time: Box::new(flush_time), ..self }
    }

    /// Runs the gateway on this thread, without integrations, until `stop` completes. With a paused clock, this is a
    /// simulation.
    pub async fn run_until(self, stop: impl Future<Output = ()>) {
        let Self { live, workers, queue, housekeeping, lock: _lock, flush_time, .. } = self;
        live.background.simulate();
        let stop = async {
            stop.await;
            live.stop.request();
        };
        tokio::join!(
            stop,
            workers.run(),
            writer::run(&live.site, &live.writer, queue, flush_time),
            watcher::run(live.clone()),
            OptionFuture::from(housekeeping.map(|services| housekeeping::run(live.clone(), services)))
        );
    }

    /// Starts one thread each for the lines, the writer, the watcher, the integrations and the housekeeping, so that
    /// none delays another.
    pub fn spawn(self) -> Result<Running> {
        fn thread<F: Future<Output = ()>>(
            name: &str,
            work: impl FnOnce() -> F + Send + 'static,
        ) -> std::io::Result<JoinHandle<()>> {
            let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
            let (started, has_started) = std::sync::mpsc::sync_channel(1);
            let thread = std::thread::Builder::new().name(name.into()).spawn(move || {
                let _ = started.send(());
                runtime.block_on(work());
                runtime.shutdown_background();
            })?;
            // The lines need the most memory. They start first, so that they take over that of a thread that has ended.
            let _ = has_started.recv();
            Ok(thread)
        }
        let Self { live, workers, queue, integrations, housekeeping, lock, flush_time } = self;
        let [for_writer, for_watcher, for_housekeeping] = [(); 3].map(|()| live.clone());
        let threads = [
            thread("lines", || workers.run()),
            thread("writer", || async move {
                writer::run(&for_writer.site, &for_writer.writer, queue, flush_time).await
            }),
            thread("watcher", || watcher::run(for_watcher)),
        ];
        let threads = threads
            .into_iter()
            .chain(
                integrations
                    .map(|integrations| thread("integrations", || integrations.run(Replication::default()))),
            )
            .chain(
                housekeeping
                    .map(|services| thread("housekeeping", || housekeeping::run(for_housekeeping, services))),
            )
            .collect::<std::io::Result<_>>()
            .map_err(|error| Error::unavailable(message!(cannot_start, error)))?;
        Ok(Running { live, threads, _lock: lock })
    }
}

impl Running {
    /// Lets a gateway in [`Mode::Sync`] start writing the controllers' tables.
    pub fn start_writing(&self) {
        self.live.start_writing();
    }

    /// Stops the gateway. It fails if some entries could not be stored.
    pub fn stop(self) -> Result<()> {
        let live = self.live.clone();
        drop(self);
        match live.writer.lost() {
            0 => Ok(()),
            lost => Err(Error::unavailable(message!(events_lost, lost))),
        }
    }

    /// Completes if one of the gateway's threads ends by itself, which only a bug can cause.
    pub async fn failed(&self) {
        while !self.threads.iter().any(JoinHandle::is_finished) {
            tokio::time::sleep(Duration::from_millis(500)).await;
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.live.stop.request();
        for thread in self.threads.drain(..) {
            if thread.join().is_err() {
                self.live.writer.finish();
            }
        }
    }
}
