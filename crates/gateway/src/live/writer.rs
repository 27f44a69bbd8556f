//! Commits the workers' writes in groups, and keeps them in memory while the disk is full.

use crate::model::{Entry, Event, Incident, Kind};
use crate::signal::Signal;
use crate::site::OpenSite;
use crate::store::Write;
use badgewire_messages::message;
use badgewire_storage::locked;
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;
use tokio::sync::{broadcast, mpsc, oneshot};
use tokio::time::Instant;

/// The maximum number of entries to keep while the disk is full. Any further ones are counted and dropped.
const MAX_BACKLOG: usize = 10_000;
/// This many more are kept if they are alarms, so that a flood of passages cannot hide one.
const MAX_EXTRA_INCIDENTS: usize = 1000;
const MAX_PER_GROUP: usize = 1000;
const MAX_BUSY_TIME: Duration = Duration::from_secs(5);
const RETRY: Duration = Duration::from_secs(1);

/// Returns the extra time that a commit takes in a simulation.
pub(crate) type FlushTime = Box<dyn Fn() -> Duration + Send>;

enum Job {
    Store(Vec<Write>),
    /// The writes are stored in the next commit or dropped, and the sender is told which.
    Commit(Vec<Write>, oneshot::Sender<bool>),
    /// No more jobs will follow.
    Last,
}

/// The handle through which the workers queue their writes.
pub(crate) struct Writer {
    jobs: mpsc::UnboundedSender<Job>,
    /// Broadcasts each entry as it happens. A slow receiver misses some.
    live_entries: broadcast::Sender<Entry>,
    /// The entries about an [`Incident`] that wait for room on the disk, oldest first. People must learn of them now.
    pub unstored_incidents: Signal<Vec<Entry>>,
    counts: Mutex<Counts>,
    is_failing: AtomicBool,
    /// The number of entries that were still not stored when the gateway stopped.
    lost: AtomicU64,
}

/// The receiving end of the writer's queue, which is passed to [`run`].
pub(crate) struct Queue(mpsc::UnboundedReceiver<Job>);

/// How many entries there have been, by kind and door.
pub(crate) type Counts = BTreeMap<(Kind, Option<String>), u64>;

impl Writer {
    pub fn new() -> (Self, Queue) {
        let ((jobs, queue), (counts, is_failing, lost)) = (mpsc::unbounded_channel(), Default::default());
        let (live_entries, unstored_incidents) = (broadcast::Sender::new(256), Signal::default());
        (Self { jobs, live_entries, unstored_incidents, counts, is_failing, lost }, Queue(queue))
    }

    fn announce(&self, writes: &[Write]) {
        for write in writes {
            if let Write::Entry(entry) = write {
                *locked(&self.counts).entry((entry.kind(), entry.door().map(str::to_owned))).or_default() +=
                    1;
                super::log::entry(entry);
                let _ = self.live_entries.send((**entry).clone());
            }
        }
    }

    /// Queues the writes and does not wait. If the disk is full, they are kept in memory and stored later.
    pub fn store(&self, writes: Vec<Write>) {
        self.announce(&writes);
        // Sending cannot fail here, because the queue is read until all workers have ended.
        let _ = self.jobs.send(Job::Store(writes));
    }

    /// The receiver gets true once all the writes are on disk. If it gets false, none of them will ever be stored.
    pub fn start_commit(&self, writes: Vec<Write>) -> oneshot::Receiver<bool> {
        let (done, result) = oneshot::channel();
        let _ = self.jobs.send(Job::Commit(writes, done));
        result
    }

    /// Tells [`run`] that no more writes follow. It stores what it can, and then ends.
    pub fn finish(&self) {
        let _ = self.jobs.send(Job::Last);
    }

    /// Returns a receiver that gets each entry as it happens, whether or not the entry can be stored.
    pub fn live_entries(&self) -> broadcast::Receiver<Entry> {
        self.live_entries.subscribe()
    }

    pub fn counts(&self) -> Counts {
        locked(&self.counts).clone()
    }

    /// Whether the last commit has failed.
    pub fn is_failing(&self) -> bool {
        self.is_failing.load(Ordering::SeqCst)
    }

    pub fn lost(&self) -> u64 {
        self.lost.load(Ordering::SeqCst)
    }
}

/// The writes that could not be stored yet.
#[derive(Default)]
struct Backlog {
    entries: Vec<Write>,
    latest: BTreeMap<(&'static str, String), Write>,
    dropped: u64,
    /// Since when another writer has kept the database locked.
    busy_since: Option<Instant>,
}

impl Backlog {
    fn incidents(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter_map(|write| match write {
            Write::Entry(entry) => Incident::of(entry).map(|_| &**entry),
            _ => None,
        })
    }

    fn keep(&mut self, write: Write) {
        let is_incident = matches!(&write, Write::Entry(entry) if Incident::of(entry).is_some());
        let limit = MAX_BACKLOG + if is_incident { MAX_EXTRA_INCIDENTS } else { 0 };
        match write.key() {
            Some(key) => drop(self.latest.insert(key, write)),
            None if self.entries.len() < limit => self.entries.push(write),
            None => self.dropped += 1,
        }
    }

    fn report(&self, site: &OpenSite) -> Write {
        let late = self.entries.len().saturating_sub(1);
        let detail = message!(storage_restored, late, dropped = self.dropped);
        site.entry(Event::StorageRestored { lost: self.dropped }).with_detail(detail).into()
    }
}

fn writes(job: &Job) -> &[Write] {
    match job {
        Job::Store(writes) | Job::Commit(writes, _) => writes,
        Job::Last => &[],
    }
}

async fn commit(
    site: &OpenSite,
    writer: &Writer,
    backlog: &mut Backlog,
    mut jobs: Vec<Job>,
    flush_time: Duration,
) {
    // Drop the commits whose callers have stopped waiting, so that no use is spent at a door that stays shut.
    jobs.retain(|job| !matches!(job, Job::Commit(_, done) if done.is_closed()));
    let was_failing = writer.is_failing();
    let report = was_failing.then(|| backlog.report(site));
    let all: Vec<&Write> = backlog
        .entries
        .iter()
        .chain(backlog.latest.values())
        .chain(&report)
        .chain(jobs.iter().flat_map(writes))
        .collect();
    let result = site.try_commit(&all, true);
    if !flush_time.is_zero() {
        tokio::time::sleep(flush_time).await;
    }
    let is_stored = result == Ok(true);
    let trouble = match result {
        Ok(true) => None,
        Ok(false)
            if !was_failing
                && backlog.busy_since.get_or_insert_with(Instant::now).elapsed() < MAX_BUSY_TIME =>
        {
            None
        }
        Ok(false) => Some(message!(database_locked)),
        Err(error) => Some(error.in_full()),
    };
    writer.is_failing.store(trouble.is_some(), Ordering::SeqCst);
    match trouble {
        _ if is_stored => {
            writer.announce(report.as_slice());
            *backlog = Backlog::default();
        }
        Some(trouble) if !was_failing => {
            let failed = [site.entry(Event::StorageFailed).with_detail(trouble).into()];
            writer.announce(&failed);
            backlog.entries.extend(failed);
        }
        _ => {}
    }
    for job in jobs {
        match job {
            Job::Commit(writes, done) => {
                writer.announce(if is_stored { &writes } else { &[] });
                let _ = done.send(is_stored);
            }
            Job::Store(writes) if !is_stored => writes.into_iter().for_each(|write| backlog.keep(write)),
            _ => {}
        }
    }
    let known = writer.unstored_incidents.get().len();
    if backlog.incidents().count() != known {
        writer.unstored_incidents.set(backlog.incidents().cloned().collect());
    }
}

/// Commits the queued writes until [`Writer::finish`] is called. It blocks on the disk, so it has its own thread,
/// except in a simulation.
pub(crate) async fn run(site: &OpenSite, writer: &Writer, Queue(mut inbox): Queue, flush_time: FlushTime) {
    let mut backlog = Backlog::default();
    loop {
        let (mut jobs, is_failing) = (Vec::new(), backlog.busy_since.is_some() || writer.is_failing());
        let receive = inbox.recv_many(&mut jobs, MAX_PER_GROUP);
        if is_failing {
            let _ = tokio::time::timeout(RETRY, receive).await;
        } else {
            receive.await;
        }
        let is_last = jobs.iter().any(|job| matches!(job, Job::Last));
        let is_mode = |write: &Write| matches!(write, Write::Released(_) | Write::Lockdown(_));
        if is_last || jobs.iter().flat_map(writes).any(is_mode) {
            site.store.db.make_room();
        }
        commit(site, writer, &mut backlog, jobs, flush_time()).await;
        if is_last {
            while backlog.busy_since.is_some() && !writer.is_failing() {
                tokio::time::sleep(RETRY / 10).await;
                commit(site, writer, &mut backlog, Vec::new(), flush_time()).await;
            }
            return writer.lost.store(backlog.entries.len() as u64 + backlog.dropped, Ordering::SeqCst);
        }
    }
}
