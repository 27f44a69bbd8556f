//! Ends the people who are missing from a file, and passes the cards of leavers on.

use super::{Absent, Merged, Options};
use crate::{Absence, Person, PersonNumber, Site};
use badgewire_messages::{Error, Result, message, text};
use jiff::civil::DateTime;
use std::collections::HashMap;

const MAX_LISTED: usize = 1000;

impl Site {
    /// Lists or ends the people of earlier imports who are not `listed`. `before` is the site before this import.
    pub(super) fn handle_absent(
        &mut self,
        before: &Self,
        listed: &HashMap<PersonNumber, usize>,
        (options, now): (&Options, DateTime),
        merged: &mut Merged,
    ) -> Result<()> {
        let is_ending = options.absent == Some(Absent::End);
        if !merged.reading.columns.iter().any(|column| column == "id") {
            return if is_ending { Err(Error::invalid(message!(absent_needs_ids))) } else { Ok(()) };
        }
        let current = before.people.iter().filter(|person| person.id.is_some() && !person.has_ended(now));
        let (imported, by_hand): (Vec<_>, Vec<_>) =
            current.filter(|person| person.head_office_number.is_none()).partition(|person| person.imported);
        let absent = Vec::from_iter(imported.iter().filter(|person| !listed.contains_key(&person.number)));
        merged.absent = absent.len();
        merged.absent_people = absent.iter().take(MAX_LISTED).map(|person| person.label()).collect();
        if !is_ending {
            return Ok(());
        }
        merged.needs_yes = 5 * absent.len() > imported.len();
        if merged.needs_yes && !options.yes && !options.dry_run {
            return Err(Error::conflict(message!(
                too_many_absent,
                count = absent.len(),
                total = imported.len()
            )));
        }
        let kept = by_hand.iter().filter(|person| !listed.contains_key(&person.number));
        let names = text::short_list(kept.map(|person| person.label()));
        merged
            .reading
            .warnings
            .extend((!names.is_empty()).then(|| message!(absent_but_added_by_hand, names)));
        for person in absent {
            let absence = Absence { valid_from: person.valid_from, valid_until: person.valid_until };
            self.people_mut().put(Person { absent: Some(absence.into()), ..person.ended_at(now.into()) });
        }
        Ok(())
    }

    /// Takes a card from somebody who has left if a later holder has it too, and one of the two is `listed`.
    pub(super) fn pass_cards_on(&mut self, listed: &HashMap<PersonNumber, usize>, now: DateTime) {
        let end = |person: &Person| person.valid_until.map_or(DateTime::MAX, |until| until.end());
        let leavers = self
            .people
            .iter()
            .filter(|person| person.has_ended(now) && !person.blocked && person.visit.is_none());
        let without_passed_cards = |leaver: &Person| {
            let is_passed_on = |card| {
                let mut holders = self.people.with_low_bits_of(card).take(super::merge::MAX_COMPARED);
                holders.any(|other| {
                    (listed.contains_key(&other.number) || listed.contains_key(&leaver.number))
                        && (end(other), other.number) > (end(leaver), leaver.number)
                        && other.holds(card)
                })
            };
            let cards = Vec::from_iter(leaver.cards.iter().copied().filter(|&card| !is_passed_on(card)));
            (cards != leaver.cards).then(|| Person { cards, ..leaver.clone() })
        };
        for leaver in Vec::from_iter(leavers.filter_map(|leaver| without_passed_cards(leaver))) {
            self.people_mut().put(leaver);
        }
    }
}
