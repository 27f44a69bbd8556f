//! Opens, locks and migrates an SQLite file. Also writes files that only their owner can read, and makes secrets.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod database;
mod failure;
pub mod files;
mod locks;
mod permissions;
mod reserve;
mod secrets;
mod values;

pub use database::{Database, Schema, connect, version, without_cache};
pub use failure::{find_damage, is_damage, unusable};
pub use locks::{lock_devices, lock_edits};
pub use secrets::{random, secret};
pub use values::{Sql, from_json, millis, time, to_json, unreadable_json};

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Locks a mutex even if it is poisoned. Nothing is left half changed under these locks, so a panic in another thread
/// does not have to spread.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
