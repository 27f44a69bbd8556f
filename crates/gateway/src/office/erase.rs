//! Erasing a person.

use super::Office;
use crate::{Entry, Kind};
use badgewire_access::{Person, Result};

impl Office {
    /// Blanks somebody who has been removed in the journal. Tells in how many entries.
    pub(super) fn blank(&self, by: &str, person: &Person) -> Result<usize> {
        let count = self.store.erase(person)?;
        let entry = self.entry(Kind::Change).by(by).saying(format!("person #{} erased", person.number));
        self.commit(&[&Entry { count: Some(count as u64), ..entry }.into()]).map(|()| count)
    }
}
