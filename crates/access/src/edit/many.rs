//! One change to many people.

use super::given;
use crate::{DayOrTime, Fields, PersonChange, PersonNumber, Site};
use badgewire_messages::{Error, ErrorKind, Result, message};
use jiff::Timestamp;
use serde::Deserialize;
use std::collections::BTreeMap;

/// What to change for each of many people. Whatever is left out stays as it is.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct CommonChange {
    pub add_groups: Vec<String>,
    pub remove_groups: Vec<String>,
    /// The last day, a local time such as `2027-03-01T13:00`, or null for no end.
    #[serde(deserialize_with = "given")]
    #[schema(value_type = Option<String>, example = "2027-03-01")]
    pub valid_until: Option<Option<DayOrTime>>,
    pub blocked: Option<bool>,
    /// The free fields to set. Null or an empty text removes a field.
    pub fields: BTreeMap<String, Option<String>>,
}

impl Site {
    /// How many of these people have a validity that is over, and that `change` would renew.
    pub fn count_renewed(&self, numbers: &[PersonNumber], change: &CommonChange, now: Timestamp) -> usize {
        let now = self.validity_time(now);
        let is_open = change.valid_until.is_some_and(|until| until.is_none_or(|until| until.end() > now));
        let people = numbers.iter().filter_map(|&number| self.people.get(number));
        people.filter(|person| is_open && person.has_ended(now)).count()
    }

    /// Applies `change` to each of these people. An error names the first person for whom it cannot be made.
    pub fn change_many(&mut self, numbers: &[PersonNumber], change: &CommonChange) -> Result<()> {
        if *change == CommonChange::default() {
            return Err(Error::invalid(message!(many_nothing_chosen)));
        }
        let stored_names = |typed: &[String]| -> Result<Vec<_>> {
            let name =
                |name: &String| self.group_name(name).map_err(|error| error.with_kind(ErrorKind::Invalid));
            typed.iter().map(name).collect()
        };
        let (added, removed) = (stored_names(&change.add_groups)?, stored_names(&change.remove_groups)?);
        if let Some(group) = added.iter().find(|group| removed.contains(group)) {
            return Err(Error::invalid(message!(many_group_added_and_removed, group)));
        }
        Fields::default().with(change.fields.clone())?;
        for &number in numbers {
            let person = self.person(number)?;
            let kept = person.groups.iter().filter(|group| !removed.contains(group));
            let own = PersonChange {
                groups: Some(kept.chain(&added).cloned().collect()),
                valid_until: change.valid_until,
                blocked: change.blocked,
                fields: change.fields.clone(),
                ..PersonChange::default()
            };
            let changed = self.apply_change(person.clone(), own).map_err(|error| error.at(person))?;
            self.people_mut().put(changed);
        }
        Ok(())
    }
}
