//! Commits what the workers hand in, in groups, and rides out a full disk.

use crate::hub::Hub;
use crate::store::Write;
use crate::{Entry, Kind};
use badgewire_storage::locked;
use std::collections::BTreeMap;
use std::sync::atomic::Ordering;
use std::time::Duration;
use tokio::sync::{mpsc, oneshot};
use tokio::time::Instant;

/// Entries beyond this many are only counted while the disk is full.
const MOST_WAITING: usize = 10_000;
const MOST_IN_A_GROUP: usize = 1000;
const LONGEST_BUSY: Duration = Duration::from_secs(5);
const RETRY: Duration = Duration::from_secs(1);

/// How much longer than the real one a simulated flush takes.
pub(crate) type FlushTime = Box<dyn Fn() -> Duration + Send>;

pub(crate) enum Job {
    Store(Vec<Write>),
    /// It is stored now or dropped, and the sender is told which.
    Commit(Vec<Write>, oneshot::Sender<bool>),
    /// Nothing follows.
    Last,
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
            None if self.entries.len() < MOST_WAITING => self.entries.push(write),
            None => self.dropped += 1,
        }
    }

    fn report(&self, hub: &Hub) -> Write {
        let late = self.entries.len().saturating_sub(1);
        let words = format!(
            "{late} events waited in memory and are stored late; {} could not be stored",
            self.dropped
        );
        Entry { count: Some(self.dropped), ..hub.entry(Kind::StorageRestored).saying(words) }.into()
    }
}

fn writes(job: &Job) -> &[Write] {
    match job {
        Job::Store(writes) | Job::Commit(writes, _) => writes,
        Job::Last => &[],
    }
}

async fn commit(hub: &Hub, waiting: &mut Waiting, mut jobs: Vec<Job>, flush_time: Duration) {
    // Whoever has given up waiting must not be charged for it.
    jobs.retain(|job| !matches!(job, Job::Commit(_, done) if done.is_closed()));
    let was_failing = locked(&hub.storage_trouble).is_some();
    let report = was_failing.then(|| waiting.report(hub));
    let all: Vec<&Write> = waiting
        .entries
        .iter()
        .chain(waiting.latest.values())
        .chain(&report)
        .chain(jobs.iter().flat_map(writes))
        .collect();
    let result = hub.office.try_commit(&all, true);
    if !flush_time.is_zero() {
        tokio::time::sleep(flush_time).await;
    }
    let is_stored = result == Ok(true);
    let trouble = match result {
        Ok(true) => None,
        Ok(false)
            if !was_failing
                && waiting.busy_since.get_or_insert_with(Instant::now).elapsed() < LONGEST_BUSY =>
        {
            None
        }
        Ok(false) => Some("another program keeps the database locked".into()),
        Err(error) => Some(error.in_full()),
    };
    locked(&hub.storage_trouble).clone_from(&trouble);
    match trouble {
        _ if is_stored => {
            hub.announce(report.as_slice());
            *waiting = Waiting::default();
        }
        Some(trouble) if !was_failing => {
            let failed = [hub.entry(Kind::StorageFailed).saying(trouble).into()];
            hub.announce(&failed);
            waiting.entries.extend(failed);
        }
        _ => {}
    }
    for job in jobs {
        match job {
            Job::Commit(writes, done) => {
                hub.announce(if is_stored { &writes } else { &[] });
                let _ = done.send(is_stored);
            }
            Job::Store(writes) if !is_stored => writes.into_iter().for_each(|write| waiting.keep(write)),
            _ => {}
        }
    }
}

/// It blocks on the disk, so outside a simulation it has a thread of its own.
pub(crate) async fn run(hub: &Hub, mut inbox: mpsc::UnboundedReceiver<Job>, flush_time: FlushTime) {
    let mut waiting = Waiting::default();
    loop {
        let (mut jobs, is_failing) =
            (Vec::new(), waiting.busy_since.is_some() || locked(&hub.storage_trouble).is_some());
        let receive = inbox.recv_many(&mut jobs, MOST_IN_A_GROUP);
        if is_failing {
            let _ = tokio::time::timeout(RETRY, receive).await;
        } else {
            receive.await;
        }
        let is_last = jobs.iter().any(|job| matches!(job, Job::Last));
        let is_mode = |write: &Write| matches!(write, Write::Released(_) | Write::Lockdown(_));
        if is_last || jobs.iter().flat_map(writes).any(is_mode) {
            hub.office.store.db.make_room();
        }
        commit(hub, &mut waiting, jobs, flush_time()).await;
        if is_last {
            while waiting.busy_since.is_some() && locked(&hub.storage_trouble).is_none() {
                tokio::time::sleep(RETRY / 10).await;
                commit(hub, &mut waiting, Vec::new(), flush_time()).await;
            }
            return hub.lost.store(waiting.entries.len() as u64 + waiting.dropped, Ordering::SeqCst);
        }
    }
}
