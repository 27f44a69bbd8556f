//! The cursor and the health of one integration.

use super::blocking;
use crate::live::LiveState;
use crate::model::delivery::Delivery;
use crate::model::{Entry, Event};
use crate::service::Services;
use crate::signal::Stop;
use crate::store::{Filter, Write};
use badgewire_messages::{Message, Result, message};
use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::watch;
use tokio::time::Instant;

/// After a crash, what was acknowledged within this time is sent again.
const SAVE_INTERVAL: Duration = Duration::from_millis(250);
/// A connection that keeps failing is journalled no more often.
const QUIET_TIME: Duration = Duration::from_secs(300);

pub(crate) struct Integration {
    pub services: Arc<Services>,
    pub live: Arc<LiveState>,
    pub stop: Arc<Stop>,
    /// What the journal calls it. It is also the key of its stored state.
    name: String,
    pub state: watch::Sender<Delivery>,
    /// When a failure was last journalled, and whether its end is still to be.
    told: Cell<Option<(Instant, bool)>>,
}

impl Integration {
    pub fn new(
        live: &Arc<LiveState>,
        services: &Arc<Services>,
        stop: &Arc<Stop>,
        name: String,
        start: u64,
    ) -> Result<Self> {
        let stored: Delivery = live.site.store.state(&name)?;
        let state = Delivery { seq: stored.seq.or(Some(start)), ..Delivery::default() };
        live.store(vec![Write::state(&name, &state)]);
        Ok(Self {
            services: services.clone(),
            live: live.clone(),
            stop: stop.clone(),
            name,
            state: watch::Sender::new(state),
            told: Cell::new(None),
        })
    }

    pub fn seq(&self) -> u64 {
        self.state.borrow().seq.unwrap_or(0)
    }

    /// Moves the cursor. Only an acknowledgement does that.
    pub fn pass(&self, seq: u64) {
        self.state.send_modify(|state| state.seq = Some(seq));
    }

    pub fn fail(&self, why: Message) {
        if self.told.get().is_none_or(|(at, is_open)| !is_open && at.elapsed() > QUIET_TIME) {
            self.told.set(Some((Instant::now(), true)));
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
        if let Some((at, true)) = self.told.get() {
            self.told.set(Some((at, false)));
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

    /// Up to `most` entries between two numbers.
    pub async fn read(&self, after: u64, before: Option<u64>, most: usize) -> Result<Vec<Entry>> {
        let (services, filter) =
            (self.services.clone(), Filter { after: Some(after), before, ..Filter::default() });
        blocking(move || services.journal().pages(&filter)?.next(most)).await
    }

    /// Waits for entries beyond the cursor.
    pub async fn next(&self, most: usize) -> Vec<Entry> {
        let mut news = self.live.site.news();
        loop {
            match self.read(self.seq(), None, most).await {
                Ok(entries) if entries.is_empty() => drop(news.changed().await),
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

    /// Keeps the state on disk while `work` runs, and once more after it.
    pub async fn saving(&self, work: impl Future<Output = ()>) {
        let (mut changes, mut work) = (self.state.subscribe(), std::pin::pin!(work));
        let (done, mut is_done) = watch::channel(false);
        // No save is broken off, or it could land after a later one.
        let keep = async {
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
        tokio::join!(keep, async { ((&mut work).await, done.send_replace(true)) });
    }
}
