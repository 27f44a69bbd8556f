//! Ends stays by hand, and keeps the open ones true when people and rules are edited.

use super::Ledger;
use badgewire_access::parking::{Stay, StayEnd};
use badgewire_access::{Person, Site};
use badgewire_storage::{Sql, to_json};
use jiff::Timestamp;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;

const ENROLLED: &str = "ended IS NULL AND person IS NOT NULL";

impl Ledger<'_> {
    /// Raises a count that is below zero, because it would hide the next entries.
    pub fn raise_count_to_zero(&self, area: &str, now: Timestamp) -> Sql<()> {
        match self.places(area)? {
            0.. => Ok(()),
            places => self.add(Stay::correction(area, -places, now)).map(drop),
        }
    }

    /// Ends the stays of holders who have left unseen. One that a correction has taken off the count frees no place.
    pub fn end_unseen(&self, stays: Vec<Stay>, now: Timestamp) -> Sql<()> {
        let mut by_area = BTreeMap::new();
        for stay in stays {
            let corrections = match by_area.entry(stay.area.clone()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(self.corrections(&stay.area)?),
            };
            if stay.is_uncounted(corrections) {
                corrections.push((self.add(Stay::correction(&stay.area, 1, now))?.id, 1));
            }
            self.save(&Stay { ended: Some((now, StayEnd::Ended)), ..stay })?;
        }
        by_area.keys().try_for_each(|area| self.raise_count_to_zero(area, now))
    }

    /// If a stay was free and no longer is, it is charged only from now on, and has the time to leave.
    fn keep_free_time(&self, [old, new]: [&Site; 2], stay: &mut Stay, now: Timestamp) -> Sql<()> {
        if old.is_free(stay) && new.tariff_of(stay).is_some() {
            (stay.paid_until, stay.leave_by) = (stay.paid_until.max(Some(now)), new.leave_by(stay, now));
            self.save(stay)?;
        }
        Ok(())
    }

    /// Charges nobody for the time that was free before the site was replaced by a backup.
    pub fn follow_restore(&self, sites: [&Site; 2], now: Timestamp) -> Sql<()> {
        self.stays(ENROLLED, [])?.iter_mut().try_for_each(|stay| self.keep_free_time(sites, stay, now))
    }

    /// A stay follows its ticket to a new barcode. A card's stay ends when its holder is removed or taken to be outside.
    pub(super) fn follow_edit(
        &self,
        [old, new]: [&Site; 2],
        changes: &[[Option<Arc<Person>>; 2]],
        now: Timestamp,
    ) -> Sql<()> {
        let stays = if new.rules.areas.is_empty() {
            return Ok(());
        } else if old.rules.areas == new.rules.areas {
            let numbers = Vec::from_iter(changes.iter().filter_map(|[old, _]| Some(old.as_ref()?.number)));
            self.stays("person IN (SELECT value FROM json_each(?)) AND +ended IS NULL", [to_json(&numbers)])?
        } else {
            self.stays(ENROLLED, [])?
        };
        let mut gone = Vec::new();
        for mut stay in stays {
            self.keep_free_time([old, new], &mut stay, now)?;
            let [Some(was), is] = [old, new].map(|site| site.people.get(stay.person?)) else { continue };
            if stay.ticket.is_none() {
                gone.extend(is.is_none_or(|is| is.forgiven > was.forgiven).then_some(stay));
            } else if let Some(is) = is.filter(|is| is.ticket.is_some() && is.ticket != was.ticket) {
                self.save(&Stay { ticket: is.ticket.clone(), ..stay })?;
            }
        }
        self.end_unseen(gone, now)
    }
}
