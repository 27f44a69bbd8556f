//! The lock files beside a database: one for editing people and rules, and one for having the devices.

use crate::database::MAX_WAIT;
use crate::{Database, files, unusable};
use badgewire_messages::{Error, Result, code, message};
use std::fs::{File, TryLockError};
use std::io::{Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

fn lock_file(data: &Path, suffix: &str) -> Result<File> {
    files::open_private(&files::beside(data, suffix)).map_err(|error| unusable(data, error))
}

/// Tells whether the lock was free within `most`.
fn lock_within(file: &File, data: &Path, most: Duration) -> Result<bool> {
    let start = Instant::now();
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(true),
            Err(TryLockError::WouldBlock) if start.elapsed() >= most => return Ok(false),
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(1)),
            Err(TryLockError::Error(error)) => return Err(unusable(data, error)),
        }
    }
}

/// Keeps other editors out until it is dropped. The file names `by`, for whoever has to wait.
pub fn lock_edits(data: &Path, by: &str) -> Result<File> {
    let mut file = lock_file(data, ".edit-lock")?;
    if lock_within(&file, data, MAX_WAIT)? {
        // A full disk must not stop an edit.
        let _ = file.write_all(format!("{by}, in process {}\n", std::process::id()).as_bytes());
        return Ok(file);
    }
    let mut note = String::new();
    let _ = file.take(1000).read_to_string(&mut note);
    let (holder, seconds) =
        (note.lines().next().unwrap_or_default().replace(char::is_control, " "), MAX_WAIT.as_secs());
    Err(Error::unavailable(match holder.is_empty() {
        true => message!(edit_in_progress, seconds),
        false => message!(edit_in_progress_by, holder, seconds),
    })
    .with_hint(code!(wait_for_other_edit)))
}

pub fn lock_devices(data: &Path) -> Result<File> {
    let file = lock_file(data, ".lock")?;
    // Whoever asks whether a gateway is running holds the lock for a moment.
    if lock_within(&file, data, Duration::from_millis(300))? {
        return Ok(file);
    }
    Err(Error::conflict(message!(already_serving, path = data.display())))
}

impl Database {
    pub fn lock_edits(&self, by: &str) -> Result<File> {
        lock_edits(&self.path, by)
    }

    pub fn lock_devices(&self) -> Result<File> {
        lock_devices(&self.path)
    }

    /// Whether some gateway has the devices.
    pub fn is_served(&self) -> Result<bool> {
        Ok(matches!(lock_file(&self.path, ".lock")?.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }
}
