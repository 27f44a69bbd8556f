//! The cursor and the health of one integration.

use super::blocking;
use crate::live::LiveState;
use crate::model::delivery::DeliveryState;
use crate::model::{Entry, Event};
use crate::service::Services;
use crate::signal::Stop;
use crate::store::Write;
use badgewire_messages::{Message, Result, message};
use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::watch;
use tokio::time::Instant;

/// After a crash, what was acknowledged within this time is sent again.
const SAVE_INTERVAL: Duration = Duration::from_millis(250);
/// A connection that keeps failing is journalled at most once in this time.
const MIN_FAILURE_ENTRY_INTERVAL: Duration = Duration::from_secs(300);

pub(crate) struct Integration {
    pub services: Arc<Services>,
    pub live: Arc<LiveState>,
    pub stop: Arc<Stop>,
    /// The integration's name in the journal, and the key of its stored state.
    name: String,
    pub state: watch::Sender<DeliveryState>,
    /// When a failure was last journalled, and whether the recovery from it has yet to be journalled.
    journalled_failure: Cell<Option<(Instant, bool)>>,
}

impl Integration {
    pub fn new(
        live: &Arc<LiveState>,
        services: &Arc<Services>,
        stop: &Arc<Stop>,
        name: String,
        start: u64,
    ) -> Result<Self> {
        let stored: DeliveryState = live.site.store.state(&name)?;
        let state = DeliveryState { seq: stored.seq.or(Some(start)), ..DeliveryState::default() };
        live.store(vec![Write::state(&name, &state)]);
        Ok(Self {
            services: services.clone(),
            live: live.clone(),
            stop: stop.clone(),
            name,
            state: watch::Sender::new(state),
            journalled_failure: Cell::new(None),
        })
    }

    pub fn seq(&self) -> u64 {
        self.state.borrow().seq.unwrap_or(0)
    }

    /// Moves the cursor to `seq`. Call it only when no entry up to `seq` is still waiting for an acknowledgement.
    pub fn advance_cursor(&self, seq: u64) {
        self.state.send_modify(|state| state.seq = Some(seq));
    }

    pub fn fail(&self, why: Message) {
        if self
            .journalled_failure
            .get()
            .is_none_or(|(at, is_open)| !is_open && at.elapsed() > MIN_FAILURE_ENTRY_INTERVAL)
        {
            self.journalled_failure.set(Some((Instant::now(), true)));
            self.live.journal(self.live.entry(Event::Disconnected).with_detail(why.at_name(&self.name)));
        }
        self.state.send_if_modified(|state| {
            state.failing_since.get_or_insert_with(|| self.live.site.now());
            state.failure.replace(why.clone()) != Some(why)
        });
    }

    pub fn recover(&self) {
        self.state.send_if_modified(|state| {
            state.failing_since = None;
            state.failure.take().is_some()
        });
        if let Some((at, true)) = self.journalled_failure.get() {
            self.journalled_failure.set(Some((at, false)));
            self.live.journal(
                self.live
                    .entry(Event::Reconnected)
                    .with_detail(message!(connection_restored, name = self.name)),
            );
        }
    }

    pub fn warn(&self, warning: Option<Message>) {
        self.state
            .send_if_modified(|state| std::mem::replace(&mut state.warning, warning.clone()) != warning);
    }

    /// Returns up to `limit` entries whose `seq` is between `after` and `before`, both excluded.
    pub async fn read(&self, after: u64, before: Option<u64>, limit: usize) -> Result<Vec<Entry>> {
        let site = self.live.site.clone();
        blocking(move || site.store.entries_between(after, before.unwrap_or(u64::MAX), limit)).await
    }

    /// Waits for entries beyond the cursor.
    pub async fn next(&self, limit: usize) -> Vec<Entry> {
        let mut journal_changes = self.live.site.journal_changes();
        loop {
            match self.read(self.seq(), None, limit).await {
                Ok(entries) if entries.is_empty() => drop(journal_changes.changed().await),
                Ok(entries) => return entries,
                Err(error) => {
                    self.fail(error.message);
                    tokio::time::sleep(Duration::from_secs(1)).await;
                }
            }
        }
    }

    async fn save(&self) -> bool {
        let (open_site, write) = (self.live.site.clone(), Write::state(&self.name, &*self.state.borrow()));
        blocking(move || open_site.try_commit(&[&write], false)).await.is_ok()
    }

    /// Runs `work`, and saves the state whenever it changes and once more at the end.
    pub async fn run_and_save(&self, work: impl Future<Output = ()>) {
        let (mut changes, mut work) = (self.state.subscribe(), std::pin::pin!(work));
        let (done, mut is_done) = watch::channel(false);
        // A save is never cancelled, because it could then reach the disk after a later one.
        let save_changes = async {
            loop {
                let due = async {
                    let _ = changes.changed().await;
                    tokio::time::sleep(SAVE_INTERVAL).await;
                };
                let is_last =
                    tokio::select! { () = due => false, _ = is_done.wait_for(|&is_done| is_done) => true };
                changes.mark_unchanged();
                if !self.save().await {
                    changes.mark_changed();
                }
                if is_last {
                    return;
                }
            }
        };
        tokio::join!(save_changes, async { ((&mut work).await, done.send_replace(true)) });
    }
}
