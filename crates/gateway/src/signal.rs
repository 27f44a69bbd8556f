//! A value that tasks can wait on.
//!
//! Tokio's `watch` wakes waiting tasks in a random order, so a simulation that used it could not be replayed.

use badgewire_storage::locked;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard};
use tokio::sync::Notify;

#[derive(Default)]
pub(crate) struct Signal<T> {
    value: Mutex<T>,
    version: AtomicU64,
    changed: Notify,
}

/// Lets one task wait for changes to a [`Signal`] that it has not seen yet.
pub(crate) struct Changes<'a, T> {
    signal: &'a Signal<T>,
    seen: u64,
}

impl<T> Signal<T> {
    pub fn new(value: T) -> Self {
        Self { value: value.into(), version: 0.into(), changed: Notify::new() }
    }

    pub fn get(&self) -> MutexGuard<'_, T> {
        locked(&self.value)
    }

    pub fn set(&self, value: T) {
        // The old value may be slow to drop, so it is dropped after the lock is released.
        let _old = std::mem::replace(&mut *self.get(), value);
        self.touch();
    }

    /// Wakes the waiting tasks as if the value had changed.
    pub fn touch(&self) {
        self.version.fetch_add(1, Ordering::SeqCst);
        self.changed.notify_waiters();
    }

    pub async fn until(&self, condition: impl Fn(&T) -> bool) {
        loop {
            let changed = self.changed.notified();
            if condition(&self.get()) {
                return;
            }
            changed.await;
        }
    }

    pub fn changes(&self) -> Changes<'_, T> {
        Changes { signal: self, seen: self.version.load(Ordering::SeqCst) }
    }
}

impl<T> Changes<'_, T> {
    pub fn mark_unchanged(&mut self) {
        *self = self.signal.changes();
    }

    /// Returns whether there is a change that has not been seen, and marks it as seen.
    pub fn take_change(&mut self) -> bool {
        std::mem::replace(&mut self.seen, self.signal.version.load(Ordering::SeqCst)) != self.seen
    }

    /// Returns the value, and marks all changes so far as seen.
    pub fn get_and_mark_seen(&mut self) -> MutexGuard<'_, T> {
        self.mark_unchanged();
        self.signal.get()
    }

    pub async fn changed(&mut self) {
        self.signal.until(|_| self.signal.version.load(Ordering::SeqCst) != self.seen).await;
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

    /// Sleeps for `time`, or until a stop is requested. Returns false if a stop was requested.
    pub async fn pause(&self, time: std::time::Duration) -> bool {
        tokio::time::timeout(time, self.requested()).await.is_err()
    }
}
