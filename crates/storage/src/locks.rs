//! The lock files next to a database: one is held while people and rules are edited, and one while the
//! devices are in use.

use crate::database::MAX_WAIT;
use crate::{Database, files, unusable};
use badgewire_messages::{Error, Result, code, message};
use std::fs::{File, TryLockError};
use std::io::{Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

const EDIT_LOCK: &str = ".edit-lock";
/// The file that says who has the edit lock. On Windows, nobody else can read a file while it is locked.
const EDIT_NOTE: &str = if cfg!(windows) { ".edit-note" } else { EDIT_LOCK };

fn lock_file(db_path: &Path, suffix: &str) -> Result<File> {
    files::open_private(&files::with_suffix(db_path, suffix)).map_err(|error| unusable(db_path, error))
}

/// Tries to lock the file for at most the time `most`. Returns whether it got the lock.
fn lock_within(file: &File, db_path: &Path, most: Duration) -> Result<bool> {
    let start = Instant::now();
    loop {
        match file.try_lock() {
            Ok(()) => return Ok(true),
            Err(TryLockError::WouldBlock) if start.elapsed() >= most => return Ok(false),
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(1)),
            Err(TryLockError::Error(error)) => return Err(unusable(db_path, error)),
        }
    }
}

/// Keeps other editors out until the returned file is dropped. `by` is noted, so that a waiting editor can say who has
/// the lock.
pub fn lock_edits(db_path: &Path, by: &str) -> Result<File> {
    let (file, note_file) = (lock_file(db_path, EDIT_LOCK)?, lock_file(db_path, EDIT_NOTE));
    if lock_within(&file, db_path, MAX_WAIT)? {
        // A full disk must not stop an edit.
        let note = format!("{by}, in process {}\n", std::process::id());
        let _ = note_file.map(|mut file| file.write_all(note.as_bytes()));
        return Ok(file);
    }
    let mut note = String::new();
    let _ = note_file.map(|file| file.take(1000).read_to_string(&mut note));
    let (holder, seconds) =
        (note.lines().next().unwrap_or_default().replace(char::is_control, " "), MAX_WAIT.as_secs());
    Err(Error::unavailable(match holder.is_empty() {
        true => message!(edit_in_progress, seconds),
        false => message!(edit_in_progress_by, holder, seconds),
    })
    .with_hint(code!(wait_for_other_edit)))
}

pub fn lock_devices(db_path: &Path) -> Result<File> {
    let file = lock_file(db_path, ".lock")?;
    // `is_served` holds the lock for a moment, so wait briefly before giving up.
    if lock_within(&file, db_path, Duration::from_millis(300))? {
        return Ok(file);
    }
    Err(Error::conflict(message!(already_serving, path = db_path.display())))
}

impl Database {
    pub fn lock_edits(&self, by: &str) -> Result<File> {
        lock_edits(&self.path, by)
    }

    pub fn lock_devices(&self) -> Result<File> {
        lock_devices(&self.path)
    }

    /// Whether a running gateway holds the lock on the devices.
    pub fn is_served(&self) -> Result<bool> {
        Ok(matches!(lock_file(&self.path, ".lock")?.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }
}

#[test]
fn a_waiting_editor_learns_who_has_the_lock() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("site.db");
    let held = lock_edits(&path, "Ada").unwrap();
    let error = lock_edits(&path, "Bo").unwrap_err().to_string();
    assert!(error.contains("by Ada, in process"), "{error}");
    drop(held);
    lock_edits(&path, "Bo").unwrap();
}
