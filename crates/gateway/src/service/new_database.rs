//! Keeps the gateway from emptying the controllers after its database was lost or emptied.

use super::Backups;
use crate::model::NewDatabaseConfirmed;
use crate::store::Write;
use badgewire_messages::{Result, message};

impl Backups<'_> {
    /// Returns the controllers that were written from an earlier database, and that this one does not know.
    pub fn controllers_of_lost_database(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        if !self.site.store.state::<NewDatabaseConfirmed>("")?.0 {
            for controller in self.site.config().controllers().into_iter().map(|config| config.controller) {
                names.extend(
                    self.services
                        .controllers()
                        .mirror(&controller)?
                        .had_other_database
                        .then_some(controller.name),
                );
            }
        }
        Ok(names)
    }

    /// Lets `adopt = true` remove the controllers' users, although the database looks new.
    pub fn confirm_new_database(&self, by: &str) -> Result<()> {
        if self.site.store.state::<NewDatabaseConfirmed>("")?.0 {
            return Ok(());
        }
        let entry = self.site.change_entry(by, message!(new_database_confirmed));
        self.site.commit(&[
            &entry.into(),
            &Write::state("", &NewDatabaseConfirmed(true)),
            &Write::RereadControllers,
        ])
    }
}
