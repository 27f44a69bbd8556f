//! A value that tasks can wait on.
//!
//! Tokio's `watch` wakes those who wait in a random order, and a simulation would not replay with it.

use badgewire_storage::locked;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};
use tokio::sync::Notify;

#[derive(Default)]
pub(crate) struct Signal<T> {
    value: Mutex<T>,
    edition: AtomicU64,
    changed: Notify,
}

/// Waits for the changes that it has not seen.
pub(crate) struct Changes<'a, T> {
    signal: &'a Signal<T>,
    seen: u64,
}

impl<T> Signal<T> {
    pub fn new(value: T) -> Self {
        Self { value: value.into(), edition: 0.into(), changed: Notify::new() }
    }

    pub fn get(&self) -> MutexGuard<'_, T> {
        locked(&self.value)
    }

    pub fn set(&self, value: T) {
        // The old one may take long to drop, so that is done without the lock.
        let _old = std::mem::replace(&mut *self.get(), value);
        self.touch();
    }

    /// Counts as a change.
    pub fn touch(&self) {
        self.edition.fetch_add(1, Ordering::SeqCst);
        self.changed.notify_waiters();
    }

    pub async fn until(&self, is_so: impl Fn(&T) -> bool) {
        loop {
            let changed = self.changed.notified();
            if is_so(&self.get()) {
                return;
            }
            changed.await;
        }
    }

    pub fn changes(&self) -> Changes<'_, T> {
        Changes { signal: self, seen: self.edition.load(Ordering::SeqCst) }
    }
}

impl<T> Changes<'_, T> {
    pub fn mark_unchanged(&mut self) {
        *self = self.signal.changes();
    }

    /// The value, whose change then counts as seen.
    pub fn see(&mut self) -> MutexGuard<'_, T> {
        self.mark_unchanged();
        self.signal.get()
    }

    pub async fn changed(&mut self) {
        self.signal.until(|_| self.signal.edition.load(Ordering::SeqCst) != self.seen).await;
        self.mark_unchanged();
    }
}

/// Tells tasks to end.
#[derive(Default)]
pub(crate) struct Stop(Signal<bool>);

impl Stop {
    pub fn request(&self) {
        self.0.set(true);
    }

    pub fn is_requested(&self) -> bool {
        *self.0.get()
    }

    pub async fn requested(&self) {
        self.0.until(|&stop| stop).await;
    }

    /// Sleeps, unless a stop is requested. Tells whether to go on.
    pub async fn pause(&self, time: std::time::Duration) -> bool {
        tokio::time::timeout(time, self.requested()).await.is_err()
    }
}
