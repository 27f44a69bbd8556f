//! Finds the folders of earlier events.

use crate::DATABASE;
use std::path::Path;
use std::time::SystemTime;

/// Lists the names of the `race-*` folders in `parent`, each with the time when its database was last written.
pub fn event_folders(parent: &Path) -> Vec<(SystemTime, String)> {
    let entries = std::fs::read_dir(parent).into_iter().flatten();
    let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let with_time = |name: String| {
        // Opening a database updates the time of its write-ahead log but leaves the log empty, so empty files are
        // ignored.
        let written = |suffix| {
            let file = parent.join(&name).join(format!("{DATABASE}{suffix}")).metadata().ok();
            file.filter(|file| file.len() > 0)?.modified().ok()
        };
        Some((written("").max(written("-wal"))?, name))
    };
    names.filter(|name| name.starts_with("race-")).filter_map(with_time).collect()
}
