//! People as an employer's own system addresses them.

use super::{People, PersonView};
use badgewire_access::{PersonChange, PersonNumber, Site};
use badgewire_messages::{Error, Result, code, message, text};

/// Returns an id in the form in which it is stored.
fn stored_form(id: &str) -> Result<String> {
    let id = text::visible_line(code!(noun_id), id.trim(), 100)?;
    if id.is_empty() { Err(Error::invalid(message!(id_is_empty))) } else { Ok(id) }
}

impl People<'_> {
    /// Finds the person who has exactly this id. It never tries the text as a name, a card or a number.
    pub fn number_of_id(site: &Site, id: &str) -> Option<PersonNumber> {
        let found = site.people.with_id(id).or_else(|| site.people.with_id(&stored_form(id).ok()?));
        found.map(|person| person.number)
    }

    /// Changes the person who has this id, or adds one. It also returns whether the person was added.
    pub fn put_by_id(&self, by: &str, id: &str, mut change: PersonChange) -> Result<(PersonView, bool)> {
        if change.id.as_ref().is_some_and(|own| own.as_deref().map(str::trim) != Some(id.trim())) {
            return Err(Error::invalid(message!(id_differs_from_path)));
        }
        let (number, is_new) = self.site.edit(by, |site| {
            let known = Self::number_of_id(site, id);
            change.id = if known.is_some() { None } else { Some(Some(stored_form(id)?)) };
            Ok((site.change_person(known, change)?, known.is_none()))
        })?;
        Ok((self.get(number)?, is_new))
    }

    /// Returns a number that rises with each change to this person, also if only their PIN is changed.
    pub fn revision(&self, number: PersonNumber) -> Result<u64> {
        self.site.store.revision_of(number).map(Option::unwrap_or_default)
    }
}
