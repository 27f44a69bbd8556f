//! Commits the workers' writes in groups, and keeps them in memory while the disk is full.

use crate::model::{Entry, Event, Incident, Kind};
use crate::signal::Signal;
use crate::site::OpenSite;
use crate::store::Write;
use badgewire_messages::message;
use badgewire_storage::locked;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::sync::{Notify, broadcast, mpsc, oneshot};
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
    /// Wakes [`run`], which does not wait on the queue itself. So it need not wake as soon as a job is queued.
    has_jobs: Arc<Notify>,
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

impl Queue {
    async fn receive(&mut self, writer: &Writer, jobs: &mut Vec<Job>) {
        while self.0.is_empty() {
            writer.has_jobs.notified().await;
        }
        self.0.recv_many(jobs, MAX_PER_GROUP).await;
    }
}

/// How many entries there have been, by kind and door.
pub(crate) type Counts = BTreeMap<(Kind, Option<String>), u64>;

impl Writer {
    pub fn new() -> (Self, Queue) {
        let ((jobs, queue), (has_jobs, counts, is_failing, lost)) =
            (mpsc::unbounded_channel(), Default::default());
        let (live_entries, unstored_incidents) = (broadcast::Sender::new(256), Signal::default());
        (Self { jobs, has_jobs, live_entries, unstored_incidents, counts, is_failing, lost }, Queue(queue))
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

    fn send(&self, job: Job) {
        // Sending cannot fail here, because the queue is read until all workers have ended.
        let _ = self.jobs.send(job);
        self.has_jobs.notify_one();
    }

    /// Queues the writes and does not wait. If the disk is full, they are kept in memory and stored later.
    pub fn store(&self, writes: Vec<Write>) {
        self.announce(&writes);
        self.send(Job::Store(writes));
    }

    /// As [`Writer::store`], but the writer wakes only when the calling task next waits. Otherwise the writer's thread
    /// often takes over the core before the task has sent its answer to a door.
    pub fn store_after_answer(&self, writes: Vec<Write>) {
        self.announce(&writes);
        let (_, has_jobs) = (self.jobs.send(Job::Store(writes)), self.has_jobs.clone());
        tokio::spawn(async move { has_jobs.notify_one() });
    }

    /// The receiver gets true once all the writes are on disk. If it gets false, none of them will ever be stored.
    pub fn start_commit(&self, writes: Vec<Write>) -> oneshot::Receiver<bool> {
        let (done, result) = oneshot::channel();
        self.send(Job::Commit(writes, done));
        result
    }

    /// Tells [`run`] that no more writes follow. It stores what it can, and then ends.
    pub fn finish(&self) {
        self.send(Job::Last);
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
    if is_stored {
        // A checkpoint that fails loses nothing, and SQLite tries it again.
        let _ = site.store.db.checkpoint_early();
    }
}

/// Commits the queued writes until [`Writer::finish`] is called. It blocks on the disk, so it has its own thread,
/// except in a simulation.
pub(crate) async fn run(site: &OpenSite, writer: &Writer, mut queue: Queue, flush_time: FlushTime) {
    let mut backlog = Backlog::default();
    loop {
        let (mut jobs, is_failing) = (Vec::new(), backlog.busy_since.is_some() || writer.is_failing());
        let receive = queue.receive(writer, &mut jobs);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test(start_paused = true)]
    async fn a_write_after_an_answer_wakes_the_writer_with_no_other_write() {
        let ((writer, mut queue), mut jobs) = (Writer::new(), Vec::new());
        let (start, receive) =
            (Instant::now(), tokio::time::timeout(RETRY, queue.receive(&writer, &mut jobs)));
        let store = async { writer.store_after_answer(vec![Write::Released(true)]) };
        tokio::join!(biased; receive, store).0.unwrap();
        assert_eq!(start.elapsed(), Duration::ZERO);
        assert!(matches!(Vec::from_iter(jobs.iter().flat_map(writes))[..], [Write::Released(true)]));
    }
}
