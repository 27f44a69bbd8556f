//! Records how much of a lockdown is in a controller's tables.

use super::{SyncTarget, TableSync};
use crate::lines::soyal::scheduler::Urgency;
use crate::model::Extent;

impl TableSync<'_> {
    /// How much of a lockdown the tables may hold.
    pub(super) fn lockdown_extent(&self) -> Extent {
        let first_door = self.controller.door_controls().next();
        first_door
            .map_or(Extent::None, |(_, door)| self.controller.live().door(door.name()).lockdown_in_tables)
    }

    /// The urgency of checking a controller that has come online. A lockdown counts as stored, or as ended, only after
    /// that.
    pub(super) fn check_urgency(&self, target: SyncTarget) -> Urgency {
        let is_urgent =
            (target.lockdown || self.lockdown_extent() != Extent::None) && !self.is_read_required();
        if is_urgent { Urgency::Revocation } else { Urgency::Bulk }
    }

    fn set_lockdown_extent(&self, extent: Extent) {
        for (_, door_control) in self.controller.door_controls() {
            self.controller
                .live()
                .update_door(door_control.name(), |state| state.lockdown_in_tables = extent);
        }
    }

    /// Records that the tables are about to be written for `target`.
    pub(super) fn note_lockdown_writing(&self, target: SyncTarget) {
        match target.lockdown && !self.controller.is_handed_back() {
            true => self.set_lockdown_extent(Extent::Part),
            false => self.note_lockdown_unwritten(),
        }
    }

    /// Records that the tables do not match the site.
    pub(super) fn note_lockdown_unwritten(&self) {
        self.set_lockdown_extent(self.lockdown_extent().min(Extent::Part));
    }

    /// Records that the tables refuse everybody whom a lockdown stops or, if `target` has none, that they match it.
    pub(super) fn note_lockdown_written(&self, target: SyncTarget) {
        let controller = self.controller;
        let is_overridden =
            !controller.mirror.borrow().table.overrides(&controller.config.controller).is_empty();
        self.set_lockdown_extent(match target.lockdown && !controller.is_handed_back() {
            true if is_overridden => Extent::Part,
            true => Extent::All,
            false => Extent::None,
        });
        self.note_reopening(false);
    }

    /// If it `is_slow` to take a lockdown out of the tables, the gateway goes on deciding until that is done.
    pub(super) fn note_reopening(&self, is_slow: bool) {
        let has_our_users = !self.controller.mirror.borrow().ours.is_empty();
        self.controller
            .reopens_slowly
            .set(is_slow && has_our_users && self.lockdown_extent() != Extent::None);
    }
}
