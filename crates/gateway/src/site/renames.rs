//! Carries the rules, the state and the history of a door or a controller over to its new name.

use super::OpenSite;
use crate::config::Config;
use crate::model::wiring::{FormerNames, Renames, Wiring};
use crate::model::{DoorState, LanePassage, LogPosition, Mirror};
use crate::store::Write;
use badgewire_access::Site;
use badgewire_messages::{Error, Result, message};
use badgewire_storage::files;

impl OpenSite {
    /// Returns the writes that add the history of the door `old` to that of the door `new`.
    fn join_histories(&self, [old, new]: [&str; 2]) -> Result<[Write; 3]> {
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
        let (old, new): (Wiring, _) = (self.store.state("")?, config.wiring());
        if old == new {
            return Ok(());
        }
        let Renames { doors, controllers } = old.renames(&new);
        let mut writes = vec![Write::state("", &new)];
        if doors.is_empty() && controllers.is_empty() {
            // A full disk must not keep a line from starting.
            return self.commit(&[&writes[0]]).or(Ok(()));
        }
        let move_rules = |site: &mut Site| {
            site.doors = config.doors.iter().map(|door| door.door.clone()).collect();
            controllers.iter().for_each(|[old, new]| site.rename_controller(old, new));
            for &[old, new] in &doors {
                // If both names have rules, joining them could let more people in, so a person has to decide.
                if site.has_rules_for(old) && !site.has_rules_for(new) {
                    site.move_door(old, Some(new))?;
                }
            }
            Ok(())
        };
        self.edit_without_entries(move_rules)?;
        for names in doors {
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
