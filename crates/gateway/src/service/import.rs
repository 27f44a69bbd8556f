//! Importing people files, and ending the people who leave.

use super::{People, PersonView};
use crate::site::describe_change;
use badgewire_access::import::{self, Merged, Options};
use badgewire_access::{DayOrTime, Person, PersonRef};
use badgewire_messages::{Message, Result, message, text};
use serde::Serialize;
use std::sync::Arc;

/// The maximum number of people in each list of a preview.
const MAX_LISTED: usize = 1000;

type Change = [Option<Arc<Person>>; 2];

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Imported {
    #[serde(flatten)]
    pub merged: Merged,
    pub dry_run: bool,
    /// Describes the change to each of the first 1,000 people who are added or changed.
    pub changes: Vec<Message>,
    /// The same for the first 1,000 who are added.
    pub joined: Vec<Message>,
    /// The same for the first 1,000 who get an end date, or an earlier one.
    pub left: Vec<Message>,
    /// The same for the first 1,000 of the others.
    #[serde(skip)]
    pub others: Vec<Message>,
}

fn describe(change: &Change) -> Option<Message> {
    let [old, Some(new)] = change else { return None };
    let line = match old {
        Some(old) if !new.differs_visibly(old) => return None,
        // The minute is left out, so that the preview is still the same when it is confirmed.
        Some(old) if new.absent.is_some() && old.absent.is_none() => {
            message!(previewed_absence, person = **new)
        }
        _ => message!(previewed_change, person = **new, change = describe_change(change)),
    };
    let gone = old.iter().flat_map(|old| &old.cards).filter(|&&card| !new.holds(card));
    let cards = text::short_list(gone.map(ToString::to_string));
    Some(if cards.is_empty() { line } else { message!(previewed_loss_of_cards, line, cards) })
}

pub(super) fn change_list<'a>(people: impl IntoIterator<Item = &'a Change>) -> Vec<Message> {
    people.into_iter().filter_map(describe).take(MAX_LISTED).collect()
}

impl People<'_> {
    fn with_remembered(&self, options: &Options) -> Result<Options> {
        Ok(Options { remembered: self.site.current()?.rules.columns.clone(), ..options.clone() })
    }

    /// As [`import::columns`], with the meanings that the site remembers.
    pub fn columns(&self, bytes: &[u8], options: &Options) -> Result<Vec<(String, Option<String>)>> {
        import::columns(bytes, &self.with_remembered(options)?)
    }

    pub fn import(&self, by: &str, bytes: &[u8], options: &Options) -> Result<Imported> {
        let file = import::read(bytes, &self.with_remembered(options)?)?;
        let edited = self
            .site
            .edit_unchecked(by, options.dry_run, |site| site.import(file, options, self.site.now()))?;
        let is_leaver = |change: &Change| matches!(change, [Some(old), Some(new)] if new.ends_before(old));
        let list = |is_listed: &dyn Fn(&Change) -> bool| {
            change_list(edited.people.iter().filter(|it| is_listed(it)))
        };
        Ok(Imported {
            dry_run: options.dry_run,
            changes: list(&|_| true),
            joined: list(&|change| change[0].is_none()),
            left: list(&is_leaver),
            others: list(&|change| change[0].is_some() && !is_leaver(change)),
            merged: edited.value,
        })
    }

    /// Ends a person's validity now, or with the day or at the time `on`. An earlier end stays.
    pub fn leave(&self, by: &str, who: impl Into<PersonRef>, on: Option<DayOrTime>) -> Result<PersonView> {
        on.map(|on| text::check_year(on.date)).transpose()?;
        let number = self.site.edit(by, |site| {
            let until = on.unwrap_or_else(|| site.validity_time(self.site.now()).into());
            site.put_person(Person {
                absent: None,
                ..site.people.find_at(who, self.site.local_time())?.ended_at(until)
            })
        })?;
        self.get(number)
    }
}
