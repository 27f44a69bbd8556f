//! Plans the writes that make a controller follow the site's rules, or that restore its first backup.

use super::OpenSite;
use crate::controller_file;
use crate::model::Mirror;
use badgewire_access::tables::{Compiled, Controller, Holder, Plan};
use badgewire_access::{Site, low_32_bits};
use badgewire_messages::{Error, Result, message};
use jiff::Timestamp;
use jiff::civil::DateTime;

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
        compiled.floors = backup
            .users
            .keys()
            .map(|slot| (*slot, backup.lift_stops.get(slot).copied().unwrap_or(0)))
            .collect();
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
        let compiled = match site.rules.handed_back {
            true => self.compile_hand_back(site, controller, mirror, now)?,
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
        Ok((compiled.table.slots.values().map(|content| content.holder()).collect(), plan))
    }
}
