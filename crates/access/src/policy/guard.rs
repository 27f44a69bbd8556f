//! Stops a site from editing the people and rules that its head office manages.

use super::{prefix, shared_fields};
use crate::{Holiday, Person, Rules, Site};
use badgewire_messages::{Error, Message, Result, message};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The schedules of head office that the site's own groups and doors use.
fn shared_schedules_in_use<'a>(rules: &'a Rules, prefix: &str) -> BTreeSet<&'a String> {
    let own = rules.groups.values().filter(|group| !group.name.starts_with(prefix));
    let granted = own.flat_map(|group| &group.doors).map(|grant| &grant.schedule);
    let held = rules.doors.values().flat_map(|rule| rule.schedules());
    let priced = rules.tariffs.values().flat_map(|tariff| &tariff.rates).map(|rate| &rate.schedule);
    granted.chain(held).chain(priced).filter(|name| name.starts_with(prefix)).collect()
}

impl Site {
    /// Refuses an edit of `before` that head office's next update would undo.
    pub fn check_followed(&self, before: &Self, people: &[[Option<Arc<Person>>; 2]]) -> Result<()> {
        let (old, new, name) = (&before.rules, &self.rules, &before.rules.followed.head_office);
        let prefix = prefix(name);
        let refuse = |what: Message| Err(Error::conflict(message!(kept_by_head_office, what, name)));
        for [old, new] in people {
            let Some(person) = old.as_ref().filter(|old| old.head_office_number.is_some()) else { continue };
            if new.as_ref().map(|new| shared_fields(new, 0, &prefix))
                != Some(shared_fields(person, 0, &prefix))
            {
                return Err(Error::conflict(message!(person_kept_by_head_office, person = **person, name)));
            }
        }
        if let Some(card) = old
            .followed
            .blocks
            .iter()
            .chain(&old.followed.added_blocks)
            .find(|&&card| new.block_on(card).is_none() && old.block_on(card).is_some())
        {
            return refuse(message!(kept_block, card));
        }
        // Renaming a door changes every rule that names it.
        if name.is_empty() || self.missing_doors() != before.missing_doors() {
            return Ok(());
        }
        let is_theirs = |name: &&String| name.starts_with(&prefix);
        if let Some(group) = old
            .groups
            .keys()
            .chain(new.groups.keys())
            .filter(is_theirs)
            .find(|&name| old.groups.get(name) != new.groups.get(name))
        {
            return refuse(message!(kept_group, group));
        }
        if let Some(schedule) = old
            .schedules
            .keys()
            .chain(new.schedules.keys())
            .filter(is_theirs)
            .find(|&name| old.schedules.get(name) != new.schedules.get(name))
        {
            return refuse(message!(kept_schedule, schedule));
        }
        if let Some(schedule) =
            shared_schedules_in_use(new, &prefix).difference(&shared_schedules_in_use(old, &prefix)).next()
        {
            return Err(Error::conflict(message!(schedule_of_head_office, name, schedule)));
        }
        let is_lifted = |theirs: &&Holiday| {
            let counts = |rules: &Rules, door: &str| {
                rules.holidays.iter().any(|holiday| holiday.date == theirs.date && holiday.counts_at(door))
            };
            self.doors.iter().any(|door| {
                theirs.counts_at(&door.name) && counts(old, &door.name) && !counts(new, &door.name)
            })
        };
        old.followed
            .holidays
            .iter()
            .find(is_lifted)
            .map_or(Ok(()), |holiday| refuse(message!(kept_holiday, date = holiday.date)))
    }
}
