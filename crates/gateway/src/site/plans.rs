//! Plans the writes that make a controller follow the site's rules, or that restore its first backup.

use super::OpenSite;
use crate::controller_file;
use crate::model::Mirror;
use badgewire_access::tables::{Compiled, Controller, Holder, Plan};
use badgewire_access::{Floors, Site, low_32_bits};
use badgewire_messages::{Error, Result, message};
use jiff::Timestamp;
use jiff::civil::DateTime;
use std::borrow::Cow;

impl OpenSite {
    /// Adapts a stored mirror to the current site file, and to the backups that exist next to the database.
    pub(crate) fn adapt_mirror(&self, controller: &Controller, mut mirror: Mirror) -> Mirror {
        mirror.had_other_database |=
            mirror == Mirror::default() && self.config().backup_path(&controller.name, "first").exists();
        if mirror.table.dialect != controller.dialect {
            (mirror.table, mirror.remembered) = Default::default();
            mirror.table.dialect = controller.dialect;
        }
        // Earlier releases read the settings, but did not remember them apart from that.
        if mirror.remembered.image.is_empty() && !mirror.is_handed_back {
            mirror.remembered.image.clone_from(&mirror.table.settings);
        }
        // A stored mirror may list a user under card FFFFFFFFh, which counts as no card. Replace that key with the
        // user's current one.
        if mirror.ours.remove(&Holder::Card(u32::MAX)) {
            let blank =
                mirror.table.slots.values().filter(|content| low_32_bits(content.user.card) == u32::MAX);
            mirror.ours.extend(blank.map(|content| content.holder()));
        }
        // An earlier release has run this controller, and has left each user the floors that they had.
        if !mirror.has_floor_rules && !mirror.ours.is_empty() {
            mirror.start_floor_rules(true);
            if mirror.table.has_floors() {
                let absent = self.loaded().slots_of_absent(controller, &mirror.table);
                mirror.table.unadopted.extend(absent);
            }
        }
        mirror
    }

    fn compile_hand_back(
        &self,
        site: &Site,
        controller: &Controller,
        mirror: &Mirror,
        now: DateTime,
    ) -> Result<Compiled> {
        let path = self.config().backup_path(&controller.name, "first");
        if mirror.is_handed_back || !path.exists() && mirror.ours.is_empty() {
            return Ok(Compiled { table: mirror.table.clone(), ..Compiled::default() });
        }
        let backup = controller_file::read(&path)?;
        if backup.dialect != controller.dialect {
            return Err(Error::conflict(message!(
                backup_of_other_dialect,
                path = path.display(),
                dialect = backup.dialect
            )));
        }
        // If the lookup fails, treat the card as given up, so that it is not restored.
        let was_held = |card| self.store.past_holder(card, Timestamp::UNIX_EPOCH) != Ok(None);
        let mut compiled = site.hand_back(
            controller,
            &controller_file::tables::to_table(&backup, mirror),
            &mirror.table,
            was_held,
            now,
        );
        if mirror.table.has_floors() && !backup.lift_stops_unknown {
            let floors = |(&slot, user_slot): (&u16, &badgewire_access::tables::UserSlot)| {
                let (holder, saved) =
                    (user_slot.holder(), Floors(backup.lift_stops.get(&slot).copied().unwrap_or(0)));
                // Without a lift in the rules, no floor can have been taken away.
                let is_ruled =
                    site.lift_channel(controller).is_some() && !mirror.table.unadopted.contains_key(&slot);
                (slot, if is_ruled { site.floors_left(holder, saved, controller, now) } else { saved })
            };
            compiled.floors = compiled.table.slots.iter().map(floors).collect();
        }
        Ok(compiled)
    }

    pub(crate) fn plan_for(
        &self,
        site: &Site,
        controller: &Controller,
        mirror: &Mirror,
        now: DateTime,
    ) -> Result<(Compiled, Plan)> {
        let controller = &Controller { settings: mirror.wanted_settings(controller), ..controller.clone() };
        let mut mirror = Cow::Borrowed(mirror);
        if !mirror.has_floor_rules {
            mirror.to_mut().start_floor_rules(site.lift_channel(controller).is_none());
        }
        let compiled = match site.rules.handed_back {
            true => self.compile_hand_back(site, controller, &mirror, now)?,
            false => site.compile(controller, &mirror.table, now),
        };
        let plan = Plan::new(&mirror.table, &compiled, now.date());
        Ok((compiled, plan))
    }

    pub(crate) fn plan(
        &self,
        controller: &Controller,
        mirror: &Mirror,
        now: DateTime,
    ) -> Result<(Vec<Holder>, Plan)> {
        let (compiled, plan) = self.plan_for(&self.loaded(), controller, mirror, now)?;
        // The plan is kept while it is written, and only a person needs to see its effects.
        let plan = Plan { steps: plan.steps.to_vec(), effects: Vec::new(), ..plan };
        Ok((compiled.table.slots.values().map(|content| content.holder()).collect(), plan))
    }
}
