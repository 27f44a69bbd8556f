//! Forgets visitors once their visit is older than the journal.

use super::OpenSite;
use badgewire_access::{Person, Site};
use badgewire_messages::Result;
use jiff::Timestamp;

fn signed_out_before(site: &Site, limit: Timestamp) -> Vec<u32> {
    let limit = site.zone.to_datetime(limit);
    let is_old = |person: &Person| {
        person.visit.as_ref().and_then(|visit| visit.signed_out).is_some_and(|time| time.end() < limit)
            && person.has_ended(limit)
    };
    site.people.iter().filter(|person| is_old(person)).map(|person| person.number).collect()
}

impl OpenSite {
    /// No entry is made, because it would keep the name for longer.
    pub(crate) fn forget_visits(&self, limit: Timestamp) -> Result<()> {
        let mut old = signed_out_before(&self.loaded(), limit);
        if old.is_empty() {
            return Ok(());
        }
        self.edit_without_entries(|site| {
            old = signed_out_before(site, limit);
            old.iter().for_each(|&number| site.people_mut().remove(number));
            Ok(())
        })?;
        self.store.forget_departed(&old)
    }
}
