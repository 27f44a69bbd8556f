//! The list of people, sorted by name.

use super::{People, PersonView, Selection};
use badgewire_access::Person;
use badgewire_access::search::{Part, Search};
use badgewire_messages::Result;
use std::ops::Range;

impl People<'_> {
    /// Returns one `range` of a selection, sorted by name.
    pub fn selected(&self, selection: &Selection, range: Range<usize>) -> Result<Part<PersonView>> {
        let site = self.site.current()?;
        let candidates = Vec::from_iter(selection.candidates(&site));
        let Part { items, total } = Search::wide(&site.people, &selection.search).sorted(&candidates, range);
        Ok(Part { items: self.views(&site, items)?, total })
    }

    /// Returns one `range` of the people who match `search` and `is_wanted`, sorted by name.
    pub fn directory(
        &self,
        search: &str,
        is_wanted: impl Fn(&Person) -> bool,
        range: Range<usize>,
    ) -> Result<Part<PersonView>> {
        let site = self.site.current()?;
        let wanted = Vec::from_iter(site.people.iter().filter(|person| is_wanted(person)));
        let Part { items, total } = Search::new(&site.people, search).sorted(&wanted, range);
        Ok(Part { items: self.views(&site, items)?, total })
    }
}
