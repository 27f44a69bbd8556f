//! Keeps a controller's own settings. It writes those of the site file, and remembers the others.
//!
//! A setting that has changed was either changed at the keypad, or lost with the whole memory. The users tell which: if
//! the controller still has them, the new value is remembered. Otherwise the controller gets the remembered ones. So
//! does one that comes online with its users, but with factory values.

use super::progress::Work;
use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read::Piece;
use crate::model::Phase;
use crate::model::own_settings::{RememberedSettings, SettingValue, describe};
use badgewire_messages::{Message, message};
use tokio::time::Instant;

/// The settings as they were when they were last dealt with.
pub(super) struct SettingsCheck {
    found: Vec<u8>,
    could_write: bool,
    read_at: Instant,
    /// Why some of them are not as they should be.
    pub failure: Option<Message>,
}

impl TableSync<'_> {
    pub(super) fn are_settings_due(&self, may_write: bool) -> bool {
        let found = &self.controller.mirror.borrow().table.settings;
        let is_current = |check: &SettingsCheck| check.found == *found && check.could_write == may_write;
        !self.controller.is_handed_back() && !self.connection.settings.as_ref().is_some_and(is_current)
    }

    /// Filling a controller takes long, so an empty one gets its settings first.
    pub(super) fn do_settings_go_first(&self, target: SyncTarget) -> bool {
        let is_empty = self.controller.mirror.borrow().table.slots.is_empty();
        is_empty && self.connection.is_checked && target.may_write && self.are_settings_due(true)
    }

    /// The settings as a piece for the audit, if it is time to read them again.
    pub(super) fn settings_to_audit(&mut self) -> Option<Piece> {
        let (check, pacing) = (self.connection.settings.as_mut()?, self.controller.bus.pacing);
        (check.read_at.elapsed() >= pacing.settings_interval()).then(|| {
            check.read_at = Instant::now();
            Piece::Settings
        })
    }

    fn describe(&self, values: &[SettingValue]) -> Vec<Message> {
        describe(&self.controller.config.controller, values)
    }

    /// Remembers the settings that have just been read, unless the controller has been wiped or replaced.
    async fn learn_settings(&self, target: SyncTarget) -> Result<(), Interruption> {
        let (controller, mirror) = (self.controller, &self.controller.mirror);
        let mut changed = mirror.borrow().changed_settings();
        // The gateway itself has written these, if its last try was interrupted.
        changed.retain(|value| !controller.config.controller.settings.contains(value));
        if !changed.is_empty() && !mirror.borrow().remembered.must_restore {
            let ends = {
                let slots = &mirror.borrow().table.slots;
                [slots.keys().next().copied(), slots.keys().next_back().copied()]
            };
            for slot in ends.into_iter().flatten() {
                self.long_work(Urgency::Bulk, target).check_records(slot..slot + 1).await?;
            }
            // Without users, only the values themselves can tell. A replacement may also come with the users loaded.
            let may_be_other = ends[0].is_none() || !self.connection.has_read_settings;
            let is_reset = may_be_other && mirror.borrow().has_lost_settings();
            mirror.borrow_mut().remembered.must_restore = is_reset;
        }
        let found = mirror.borrow().table.settings.clone();
        if !found.is_empty() && !mirror.borrow().remembered.must_restore {
            mirror.borrow_mut().remembered.image = found;
            if !changed.is_empty() {
                self.save();
                self.journal_notice(message!(own_settings_changed, settings = self.describe(&changed)));
                controller.relays.read_again();
            }
        }
        Ok(())
    }

    /// Writes the pending settings and reads them back. Returns the reason if the controller does not have them then.
    async fn write_settings(&self, target: SyncTarget) -> Result<Option<Message>, Interruption> {
        let (controller, mirror) = (self.controller, &self.controller.mirror);
        let pending = mirror.borrow().pending_settings(&controller.config.controller);
        let mut image = mirror.borrow().table.settings.clone();
        if image.is_empty() {
            return Ok((!pending.is_empty()).then(|| message!(own_settings_unreadable)));
        } else if !pending.is_empty() {
            self.progress.report(Phase::Writing, target.version, Work { left: 1, ..Work::default() });
            self.back_up(false).await?;
            self.save();
            let table_read = self.long_work(Urgency::Routine, target);
            let written = table_read.write_settings(&pending).await;
            controller.relays.read_again();
            written?;
            table_read.read(&Piece::Settings).await?;
            let mut lost = mirror.borrow().pending_settings(&controller.config.controller);
            lost.retain(|value| pending.contains(value));
            if !lost.is_empty() || mirror.borrow().table.settings.is_empty() {
                return Ok(Some(message!(own_settings_not_kept, settings = self.describe(&lost))));
            }
        }
        pending.iter().for_each(|&(setting, value)| setting.set(&mut image, value));
        let written = RememberedSettings { image, must_restore: false };
        let was_restored = std::mem::replace(&mut mirror.borrow_mut().remembered, written).must_restore;
        if !pending.is_empty() {
            let settings = self.describe(&pending);
            self.save();
            self.journal_notice(match was_restored {
                true => message!(own_settings_restored, settings),
                false => message!(own_settings_written, settings),
            });
        }
        Ok(None)
    }

    pub(super) async fn sync_settings(
        &mut self,
        target: SyncTarget,
        may_write: bool,
    ) -> Result<(), Interruption> {
        let found = || self.controller.mirror.borrow().table.settings.clone();
        let earlier = self.connection.settings.take().map_or_else(found, |check| check.found);
        let result = async {
            self.long_work(Urgency::Bulk, target).read(&Piece::Settings).await?;
            self.learn_settings(target).await?;
            if may_write { self.write_settings(target).await } else { Ok(None) }
        };
        let failure = result.await?;
        self.note_advance();
        self.connection.has_read_settings = true;
        self.controller.mirror.borrow_mut().table.learn_passback_marks();
        self.save();
        let overrides =
            self.controller.mirror.borrow().table.overrides(&self.controller.config.controller).len();
        self.controller
            .live()
            .update_progress(self.controller.name(), |progress| progress.overriding_settings = overrides);
        if let Some(why) = failure.clone() {
            self.controller.live().journal(self.controller.trouble_entry(why));
        }
        let mirror = self.controller.mirror.borrow();
        let found = mirror.table.settings.clone();
        if found != earlier {
            // A plan depends on the settings, and so does the stage of a lockdown.
            self.connection.synced = None;
        }
        // Whatever has changed during the writing is judged in another round.
        if failure.is_some() || !may_write || mirror.changed_settings().is_empty() {
            let check = SettingsCheck { found, could_write: may_write, read_at: Instant::now(), failure };
            self.connection.settings = Some(check);
        }
        Ok(())
    }
}
