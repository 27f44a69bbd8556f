//! Going back to a backup, and what the site's manager expects of that.

use super::*;
use std::path::PathBuf;

pub struct Backup {
    path: PathBuf,
    /// Of its last entry.
    seq: u64,
    people: BTreeMap<u32, (&'static str, bool)>,
    is_shift: bool,
}

impl World<'_> {
    pub fn back_up(&mut self) {
        self.resume();
        let (path, seq) = (self.rig.backup(), self.rig.services().health().status().unwrap().seq);
        self.backup = Some(Backup { path, seq, people: self.people.clone(), is_shift: self.is_shift });
    }

    /// Newcomers are gone, groups and hours are as they were, and whoever is blocked stays so.
    pub fn restore(&mut self) {
        self.resume();
        let backup = self.backup.as_ref().unwrap();
        self.undone.extend(self.rig.find(json!({"after": backup.seq})));
        assert!(self.rig.restore(&backup.path, &site_file(), false).knows_later_changes);
        for (card, now) in &mut self.people {
            let (group, was_blocked) = backup.people.get(card).copied().unwrap_or(("", false));
            *now = (group, was_blocked || now.1 && backup.people.contains_key(card));
        }
        self.is_shift = backup.is_shift;
        self.note_rules();
    }

    /// Every entry in the order of storing, also those that a restore has left in the replaced database.
    pub fn journal(&self) -> Vec<Entry> {
        let mut all = self.rig.find(json!({}));
        let at =
            self.backup.as_ref().map_or(0, |backup| all.partition_point(|entry| entry.seq <= backup.seq));
        all.splice(at..at, self.undone.iter().cloned());
        all
    }
}
