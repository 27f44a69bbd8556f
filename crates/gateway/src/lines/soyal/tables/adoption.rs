//! Takes charge of a controller that has other users, and hands it back.

use super::{Synced, TableSync};
use crate::controller_file;
use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read::TableRead;
use crate::model::{LOOKS_NEW, Mirror, NewDatabaseConfirmed, Phase};
use badgewire_messages::message;
use badgewire_storage::files;

impl TableSync<'_> {
    pub(super) async fn back_up(&self, has_strangers: bool) -> Result<(), Interruption> {
        let (controller, open_site) = (self.controller, &self.controller.live().site);
        let mut path = open_site.config().backup_path(controller.name(), "first");
        if path.exists() && !has_strangers {
            return Ok(());
        } else if path.exists() {
            path = open_site
                .config()
                .backup_path(controller.name(), &open_site.now().strftime("%Y%m%dT%H%M%S").to_string());
        }
        let unread = {
            let table = &controller.mirror.borrow().table;
            Vec::from_iter(table.slots.keys().copied().filter(|&slot| table.floors_of(slot).is_none()))
        };
        TableRead { controller, request: Urgency::Bulk.into() }.read_floors(&unread).await?;
        let mirror = controller.mirror.borrow().clone();
        let (node, count, file_path) = (controller.config.node, mirror.table.slots.len(), path.clone());
        let save = move || {
            file_path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            files::save(
                &file_path,
                &controller_file::write(&controller_file::tables::to_backup(&mirror), node),
            )
        };
        controller.live().background.run_long(save).await.unwrap_or_else(|error| Err(error.into())).map_err(
            |error| {
                Interruption::Failed(message!(controller_backup_unwritable, path = path.display(), error))
            },
        )?;
        self.journal_notice(message!(controller_backed_up, count, path = path.display()));
        Ok(())
    }

    /// Whether the controller's unknown users may come from an earlier database that was lost.
    async fn looks_new(&self) -> Result<bool, Interruption> {
        let (controller, site) = (self.controller, self.controller.live().site.loaded());
        let has_unknown_users = controller.mirror.borrow().has_unknown_users(&site);
        if !has_unknown_users && std::mem::take(&mut controller.mirror.borrow_mut().had_other_database) {
            self.save();
        }
        let is_empty = site.people.last_number() == 0 && controller.config.adopt;
        if !has_unknown_users || !(is_empty || controller.mirror.borrow().had_other_database) {
            return Ok(false);
        }
        let confirmed = controller.live().read(|site| site.store.state::<NewDatabaseConfirmed>("")).await;
        Ok(!confirmed.map_err(|error| Interruption::Failed(error.message))?.0)
    }

    /// Ends a hand-back. This has to be on disk, or the next start would undo the old program's work.
    pub(super) async fn finish_hand_back(&self) -> Result<Synced, Interruption> {
        let mirror = self.controller.mirror.borrow().clone();
        if !mirror.is_handed_back {
            let mirror = Mirror {
                is_handed_back: true,
                ours: Default::default(),
                remembered: Default::default(),
                ..mirror
            };
            self.commit(&mirror).await?;
            self.controller.mirror.replace(mirror);
            self.journal_notice(message!(controller_handed_back));
        }
        Ok(Synced { phase: Phase::HandedBack, revocations: 0 })
    }

    /// Whether the controller's users must not be touched. If `may_write`, the journal says so when that begins.
    pub(super) async fn must_leave_alone(&mut self, may_write: bool) -> Result<bool, Interruption> {
        let controller = self.controller;
        let looks_new = !controller.is_handed_back() && self.looks_new().await?;
        let has_changed = controller
            .live()
            .update_progress(controller.name(), |progress| progress.database_looks_new = looks_new);
        if looks_new && has_changed {
            self.journal_notice(LOOKS_NEW.into());
        }
        let is_not_adopted = controller.mirror.borrow().has_strangers() && !controller.config.adopt;
        let is_reported = is_not_adopted && may_write && !looks_new;
        if !std::mem::replace(&mut self.journalled_strangers, is_reported) && is_reported {
            self.journal_notice(message!(controller_left_alone));
        }
        controller.is_left_alone.set(looks_new || is_not_adopted);
        Ok(looks_new || is_not_adopted)
    }
}
