//! Finds the folders of earlier events.

use crate::{DATABASE, Finish};
use badgewire_messages::{Error, Result, message};
use badgewire_race::Race;
use badgewire_race::series::MAX_EVENTS;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Lists the names of the `race-*` folders in `parent`, each with the time when its database was last written.
pub fn event_folders(parent: &Path) -> Vec<(SystemTime, String)> {
    Vec::from_iter(all_events(parent).into_iter().filter(|event| event.1.starts_with("race-")))
}

fn all_events(parent: &Path) -> Vec<(SystemTime, String)> {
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
    names.filter_map(with_time).collect()
}

/// Reads the events of a series in the order of their days. A folder that is given twice counts once.
pub fn read_series(folders: &[PathBuf]) -> Result<Vec<Race>> {
    if folders.len() > MAX_EVENTS {
        return Err(Error::too_large(message!(series_too_long, most = MAX_EVENTS)));
    }
    let mut seen = BTreeSet::new();
    let folders =
        folders.iter().filter(|&folder| seen.insert(folder.canonicalize().unwrap_or(folder.clone())));
    let mut events = folders.map(|folder| crate::read(folder)).collect::<Result<Vec<_>>>()?;
    events.sort_by_key(|event| event.setup().date);
    Ok(events)
}

impl Finish {
    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The folder with this name beside the event's own.
    pub fn beside(&self, name: &str) -> PathBuf {
        self.folder.with_file_name(name)
    }

    /// The names of the folders beside this one that hold an event. The one that was written last is first.
    pub fn other_events(&self) -> Vec<String> {
        let mut all = self.folder.parent().map(all_events).unwrap_or_default();
        all.sort();
        all.into_iter().rev().map(|event| event.1).filter(|name| self.beside(name) != self.folder).collect()
    }
}
