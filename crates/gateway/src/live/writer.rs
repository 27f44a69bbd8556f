//! Commits what the workers hand in, in groups, and rides out a full disk.

use crate::model::{Entry, Event, Kind};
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

/// Entries beyond this many are only counted while the disk is full.
const MAX_WAITING: usize = 10_000;
const MAX_PER_GROUP: usize = 1000;
const MAX_BUSY_TIME: Duration = Duration::from_secs(5);
const RETRY: Duration = Duration::from_secs(1);

/// How much longer than the real one a simulated flush takes.
pub(crate) type FlushTime = Box<dyn Fn() -> Duration + Send>;

enum Job {
    Store(Vec<Write>),
    /// It is stored now or dropped, and the sender is told which.
    Commit(Vec<Write>, oneshot::Sender<bool>),
    /// Nothing follows.
    Last,
}

/// The workers' end of the way to the disk.
pub(crate) struct Writer {
    jobs: mpsc::UnboundedSender<Job>,
    /// Entries as they happen. A slow reader misses some.
    notices: broadcast::Sender<Entry>,
    counts: Mutex<Counts>,
    is_failing: AtomicBool,
    /// The entries that were still not stored when the gateway stopped.
    lost: AtomicU64,
}

/// The other end, which [`run`] takes.
pub(crate) struct Queue(mpsc::UnboundedReceiver<Job>);

/// How many entries there have been, by kind and door.
pub(crate) type Counts = BTreeMap<(Kind, Option<String>), u64>;

impl Writer {
    pub fn new() -> (Self, Queue) {
        let ((jobs, queue), (counts, is_failing, lost)) = (mpsc::unbounded_channel(), Default::default());
        (Self { jobs, notices: broadcast::Sender::new(256), counts, is_failing, lost }, Queue(queue))
    }

    fn announce(&self, writes: &[Write]) {
        for write in writes {
            if let Write::Entry(entry) = write {
                *locked(&self.counts).entry((entry.kind(), entry.door().map(str::to_owned))).or_default() +=
                    1;
                super::log::entry(entry);
                let _ = self.notices.send((**entry).clone());
            }
        }
    }

    /// Stores without waiting. On a full disk it is kept in memory for later.
    pub fn store(&self, writes: Vec<Write>) {
        self.announce(&writes);
        // The queue is read until all workers have ended.
        let _ = self.jobs.send(Job::Store(writes));
    }

    /// The answer tells whether all of it is on disk. If not, none of it will ever be.
    pub fn start_commit(&self, writes: Vec<Write>) -> oneshot::Receiver<bool> {
        let (done, result) = oneshot::channel();
        let _ = self.jobs.send(Job::Commit(writes, done));
        result
    }

    /// Nothing follows, so [`run`] ends once it has stored what it can.
    pub fn finish(&self) {
        let _ = self.jobs.send(Job::Last);
    }

    /// Each entry as it happens, whether or not it can be stored.
    pub fn notices(&self) -> broadcast::Receiver<Entry> {
        self.notices.subscribe()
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

/// What has not been stored yet.
#[derive(Default)]
struct Waiting {
    entries: Vec<Write>,
    latest: BTreeMap<(&'static str, String), Write>,
    dropped: u64,
    /// Since when another writer has had the database.
    busy_since: Option<Instant>,
}

impl Waiting {
    fn keep(&mut self, write: Write) {
        match write.key() {
            Some(key) => drop(self.latest.insert(key, write)),
            None if self.entries.len() < MAX_WAITING => self.entries.push(write),
            None => self.dropped += 1,
        }
    }

    fn report(&self, site: &OpenSite) -> Write {
        let late = self.entries.len().saturating_sub(1);
        let words = message!(storage_restored, late, dropped = self.dropped);
        site.entry(Event::StorageRestored { lost: self.dropped }).with_detail(words).into()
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
    waiting: &mut Waiting,
    mut jobs: Vec<Job>,
    flush_time: Duration,
) {
    // Whoever has given up waiting must not be charged for it.
    jobs.retain(|job| !matches!(job, Job::Commit(_, done) if done.is_closed()));
    let was_failing = writer.is_failing();
    let report = was_failing.then(|| waiting.report(site));
    let all: Vec<&Write> = waiting
        .entries
        .iter()
        .chain(waiting.latest.values())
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
                && waiting.busy_since.get_or_insert_with(Instant::now).elapsed() < MAX_BUSY_TIME =>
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
            *waiting = Waiting::default();
        }
        Some(trouble) if !was_failing => {
            let failed = [site.entry(Event::StorageFailed).with_detail(trouble).into()];
            writer.announce(&failed);
            waiting.entries.extend(failed);
        }
        _ => {}
    }
    for job in jobs {
        match job {
            Job::Commit(writes, done) => {
                writer.announce(if is_stored { &writes } else { &[] });
                let _ = done.send(is_stored);
            }
            Job::Store(writes) if !is_stored => writes.into_iter().for_each(|write| waiting.keep(write)),
            _ => {}
        }
    }
}

/// It blocks on the disk, so outside a simulation it has a thread of its own.
pub(crate) async fn run(site: &OpenSite, writer: &Writer, Queue(mut inbox): Queue, flush_time: FlushTime) {
    let mut waiting = Waiting::default();
    loop {
        let (mut jobs, is_failing) = (Vec::new(), waiting.busy_since.is_some() || writer.is_failing());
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
        commit(site, writer, &mut waiting, jobs, flush_time()).await;
        if is_last {
            while waiting.busy_since.is_some() && !writer.is_failing() {
                tokio::time::sleep(RETRY / 10).await;
                commit(site, writer, &mut waiting, Vec::new(), flush_time()).await;
            }
            return writer.lost.store(waiting.entries.len() as u64 + waiting.dropped, Ordering::SeqCst);
        }
    }
}
