//! Erasing a person.

use super::People;
use crate::model::event::{Change, Event};
use badgewire_access::{Person, PersonRef};
use badgewire_messages::{Result, message};

impl People<'_> {
    /// Removes a person and anonymises their journal entries. Returns the number of those entries.
    pub fn erase(&self, by: &str, who: impl Into<PersonRef>) -> Result<usize> {
        let person = self.find_including_removed(who)?;
        self.site.edit(by, |site| {
            Ok(site.people.get(person.number).is_some().then(|| site.people_mut().remove(person.number)))
        })?;
        self.anonymise_entries(by, &person)
    }

    /// Anonymises the journal entries of a person who has been removed. Returns the number of those entries.
    pub(super) fn anonymise_entries(&self, by: &str, person: &Person) -> Result<usize> {
        // Without its barcode, a stay could never end at an exit.
        let open = self.site.store.read_ledger(|ledger| ledger.open_stays(None, Some(person.number)))?;
        if !open.is_empty() {
            self.site.store.change_ledger(|ledger| ledger.end_unseen(open, self.site.trusted_time().0))?;
        }
        let count = self.site.store.erase(person)?;
        let change = Change { by: by.into(), erased_entries: Some(count as u64), ..Change::default() };
        let entry = self
            .site
            .entry(Event::Change(change))
            .with_detail(message!(person_erased, number = person.number));
        self.site.commit(&[&entry.into()]).map(|()| count)
    }
}
