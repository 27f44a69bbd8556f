//! Carries the rules, the state and the history of a door or a controller over to its new name.

use super::OpenSite;
use crate::config::Config;
use crate::model::wiring::{FormerNames, Renames, Wiring};
use crate::model::{DoorState, LanePassage, LogPosition, Mirror};
use crate::store::Write;
use badgewire_access::Site;
use badgewire_messages::{Error, Result, message};
use badgewire_storage::files;
use std::collections::HashMap;

impl OpenSite {
    /// Returns the writes that add the history of the door `old` to that of the door `new`.
    fn join_histories(&self, [old, new]: [&str; 2]) -> Result<[Write; 4]> {
        let FormerNames(mut names) = self.store.state(old)?;
        names.extend(self.store.state::<FormerNames>(new)?.0);
        names.push((old.into(), self.store.head()?.seq));
        // Of each name, only the latest use is needed.
        names.sort_by(|one, other| other.cmp(one));
        names.dedup_by(|one, other| one.0 == other.0);
        names.retain(|(name, _)| name != new);
        Ok([
            Write::state(old, &FormerNames::default()),
            Write::state(new, &FormerNames(names)),
            Write::MoveAlarms([old, new].map(str::to_owned)),
            self.change_entry("", message!(door_renamed, old, new)).into(),
        ])
    }

    /// Moves the rules and the history of a door that is no longer in the site file to the door `new`. This is for a
    /// door that the gateway could not recognise, because its name and its place were changed at the same time.
    pub fn rename_door(&self, by: &str, old: &str, new: &str) -> Result<()> {
        let is_known = self.store.state::<FormerNames>(new)?.0.iter().any(|(name, _)| name == old);
        if is_known && !self.current()?.has_rules_for(old) {
            return Ok(());
        }
        self.edit(by, |site| site.move_door(old, Some(new)))?;
        self.commit(&self.join_histories([old, new])?.each_ref())
    }

    fn move_first_backup(config: &Config, names: [&str; 2]) -> Result<()> {
        let [from, to] = names.map(|name| config.backup_path(name, "first"));
        let unwritable = |error: std::io::Error| {
            Error::unavailable(message!(controller_backup_unwritable, path = to.display(), error))
        };
        if from.exists() {
            // That one is of a controller that had this name earlier.
            if to.exists() {
                files::rename(&to, &config.backup_path(names[1], "earlier")).map_err(unwritable)?;
            }
            files::rename(&from, &to).map_err(unwritable)?;
        }
        Ok(())
    }

    /// Compares `config` with the site file that a gateway has last used, and follows what has been renamed. The lines
    /// that have changed must not be running. If this is interrupted, the next call completes it.
    pub(crate) fn follow_renames(&self, config: &Config) -> Result<()> {
        let (old, mut new): (Wiring, _) = (self.store.state("")?, config.wiring());
        if old.doors == new.doors {
            return Ok(());
        }
        new.keys = old.keys_for(&new, self.now().as_microsecond());
        self.apply_renames(config, old.renames(&new), &new)
    }

    /// Makes a restored backup follow the renames that the replaced database, with the wiring `later`, has seen.
    pub(crate) fn follow_later_renames(&self, config: &Config, later: &Wiring) -> Result<()> {
        let old: Wiring = self.store.state("")?;
        let mut renames = old.renames_until(later);
        // If another door now has the name of a removed one, the rules of the removed one are left over.
        let is_renamed = |name: &&str| renames.doors.iter().any(|[old, _]| old == name);
        let removed = renames.doors.iter().map(|[_, new]| *new).filter(|name| !is_renamed(name));
        let removed = removed.filter(|name| old.keys.contains_key(*name));
        let removed = Vec::from_iter(removed.map(|name| (name, format!("{name} (-)"))));
        renames.doors.extend(removed.iter().map(|(name, parked)| [*name, &**parked]));
        self.apply_renames(config, renames, later)
    }

    /// Returns the write that gives a replacement the remembered settings of a controller that the gateway has run.
    fn pass_settings_on(&self, old: &str, new: &str) -> Result<Option<Write>> {
        let [old, mut mirror]: [Mirror; 2] = [self.store.state(old)?, self.store.state(new)?];
        if old.ours.is_empty() || old.remembered.image.is_empty() || mirror.is_read() {
            return Ok(None);
        }
        (mirror.table.dialect, mirror.remembered) = (old.table.dialect, old.remembered);
        mirror.remembered.must_restore = true;
        Ok(Some(Write::state(new, &mirror)))
    }

    fn apply_renames(&self, config: &Config, renames: Renames<'_>, new: &Wiring) -> Result<()> {
        let Renames { doors, controllers, replaced, moves } = renames;
        let mut writes = vec![Write::state("", new)];
        let moved =
            |[other, name]: [&str; 2]| self.change_entry("", message!(door_took_place, name, other)).into();
        writes.extend(moves.into_iter().map(moved));
        for [old, new] in replaced {
            writes.extend(self.pass_settings_on(old, new)?);
        }
        if doors.is_empty() && controllers.is_empty() {
            // A full disk must not keep a line from starting.
            return self.commit(&Vec::from_iter(&writes)).or(Ok(()));
        }
        self.edit_without_entries(|site: &mut Site| {
            controllers.iter().for_each(|[old, new]| site.rename_controller(old, new));
            // If both names have rules, joining them could let more people in, so a person has to decide.
            let is_free = |name: &str| !site.has_rules_for(name) || doors.iter().any(|[old, _]| *old == name);
            let free = Vec::from_iter(doors.iter().copied().filter(|[_, new]| is_free(new)));
            site.rename_doors(&free);
            Ok(())
        })?;
        for &names in &doors {
            writes.extend([
                Write::move_state::<DoorState>(names),
                Write::move_state::<Option<LanePassage>>(names),
            ]);
            writes.extend(self.join_histories(names)?);
        }
        for names in controllers {
            Self::move_first_backup(config, names)?;
            // The gateway checks a controller against its mirror whenever it connects, so it notices another one.
            writes.extend([Write::move_state::<Mirror>(names), Write::move_state::<LogPosition>(names)]);
            writes.push(
                self.change_entry("", message!(controller_renamed, old = names[0], new = names[1])).into(),
            );
        }
        self.commit(&Vec::from_iter(&writes))
    }

    /// The present name of each door by its earlier names, apart from those that a door has again.
    pub(crate) fn present_names(&self) -> Result<HashMap<String, String>> {
        let (config, mut all) = (self.config(), Vec::new());
        for (name, FormerNames(earlier)) in self.store.states()? {
            all.extend(earlier.into_iter().map(|(earlier, seq)| (seq, earlier, name.clone())));
        }
        all.retain(|(_, earlier, name)| config.door(earlier).is_err() && config.door(name).is_ok());
        all.sort();
        Ok(all.into_iter().map(|(_, earlier, name)| (earlier, name)).collect())
    }

    /// Returns the new name as it is stored.
    pub fn rename_group(&self, by: &str, old: &str, new: &str) -> Result<String> {
        self.edit_with_one_entry(by, message!(group_renamed, old, new), |site| site.rename_group(old, new))
    }

    /// Returns the new name as it is stored.
    pub fn rename_schedule(&self, by: &str, old: &str, new: &str) -> Result<String> {
        self.edit_with_one_entry(by, message!(schedule_renamed, old, new), |site| {
            site.rename_schedule(old, new)
        })
    }
}
