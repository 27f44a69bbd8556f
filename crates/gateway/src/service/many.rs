//! Changing many people at once.

use super::People;
use badgewire_access::search::Search;
use badgewire_access::{CommonChange, FieldValue, Person, PersonNumber, Site};
use badgewire_messages::Result;
use std::sync::Arc;

/// The people who fit all of some conditions. Tickets that belong to no person are never among them.
#[derive(Debug, Clone, Default)]
pub struct Selection {
    pub search: String,
    /// The group's name as it is stored.
    pub group: Option<String>,
    pub field: Option<FieldValue>,
}

impl Selection {
    /// The people who fit the conditions other than `search`.
    pub(super) fn candidates<'a>(&self, site: &'a Site) -> impl Iterator<Item = &'a Arc<Person>> {
        site.people.iter().filter(|person| {
            !person.is_bare_ticket()
                && self.group.as_ref().is_none_or(|group| person.groups.contains(group))
                && self.field.as_ref().is_none_or(|field| field.is_in(&person.fields))
        })
    }

    pub fn numbers(&self, site: &Site) -> Vec<PersonNumber> {
        let search = Search::wide(&site.people, &self.search);
        self.candidates(site).filter(|person| search.matches(person)).map(|person| person.number).collect()
    }
}

impl People<'_> {
    /// Changes all of these people or none. Returns the numbers of those for whom it makes a difference.
    pub fn change_many(
        &self,
        by: &str,
        numbers: &[PersonNumber],
        change: &CommonChange,
        dry_run: bool,
    ) -> Result<Vec<PersonNumber>> {
        let edited = self.site.edit_unchecked(by, dry_run, |site| {
            let before = site.clone();
            site.change_many(numbers, change)?;
            site.check_new_clashes(&before)
        })?;
        Ok(edited.people.iter().filter_map(|[_, new]| Some(new.as_ref()?.number)).collect())
    }
}
