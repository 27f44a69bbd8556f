//! Puts people's names together, and tells whether two of them may be one person's.

use super::{Row, column_names::fold};
use crate::{Person, PersonNumber, Site};
use badgewire_messages::{Message, message, text};
use jiff::civil::DateTime;
use std::collections::{BTreeSet, HashMap, HashSet};

fn words(name: &str) -> BTreeSet<String> {
    name.split([' ', ',']).filter(|word| !word.is_empty()).map(fold).collect()
}

/// Whether one name has all the words of the other, in any order.
pub(super) fn are_alike(one: &str, other: &str) -> bool {
    text::same_name(one, other) || {
        let (one, other) = (words(one), words(other));
        one.is_subset(&other) || other.is_subset(&one)
    }
}

/// Joins the cells of the columns for a name, a first name and a surname. Beside only one of the other two, the column
/// for a name holds the missing half, unless it has the whole name.
pub(super) fn join([name, first, surname]: [Option<&str>; 3]) -> Option<String> {
    let has = |name: &str, part: &str| {
        words(part).is_subset(&words(name)) || !name.is_ascii() && name.contains(part)
    };
    let (first, surname) = match (name, first, surname) {
        (None, None, None) => return None,
        (Some(name), Some(first), None) if !has(name, first) => (first, name),
        (Some(name), None, Some(surname)) if !has(name, surname) => (name, surname),
        (Some(name), ..) if !name.is_empty() => return Some(name.into()),
        (_, first, surname) => (first.unwrap_or_default(), surname.unwrap_or_default()),
    };
    let is_chinese = |name: &str| name.chars().all(|letter| ('\u{3400}'..='\u{9FFF}').contains(&letter));
    Some(if is_chinese(first) && is_chinese(surname) {
        [surname, first].concat()
    } else {
        [first, surname].join(" ")
    })
}

impl Site {
    /// Gives rows that no id, card or ticket has tied to a person to the one enrolled person of their name, so that
    /// nobody is enrolled twice. Returns the warnings.
    pub(super) fn match_by_name(
        &self,
        rows: &mut [(Option<PersonNumber>, Row)],
        now: DateTime,
        problems: &mut Vec<(usize, Message)>,
    ) -> Vec<Message> {
        let name = |row: &Row| row.change.name.clone().unwrap_or_default();
        let claimed = HashSet::<_>::from_iter(rows.iter().filter_map(|row| row.0));
        let mut enrolled = HashMap::<_, Vec<&Person>>::new();
        for person in self.people.iter().filter(|person| {
            !person.name.is_empty() && person.visit.is_none() && !claimed.contains(&person.number)
        }) {
            enrolled.entry(words(&person.name)).or_default().push(person);
        }
        let mut unmatched = HashMap::<_, Vec<usize>>::new();
        for (at, (_, row)) in
            rows.iter().enumerate().filter(|(_, row)| row.0.is_none() && !enrolled.is_empty())
        {
            unmatched.entry(words(&name(row))).or_default().push(at);
        }
        let (mut sure, mut doubtful, mut namesakes) = (Vec::new(), Vec::new(), Vec::new());
        for (key, ats) in &unmatched {
            let row = &rows[ats[0]].1;
            let (has_id, cards) = (row.change.id.is_some(), row.change.cards.as_deref().unwrap_or_default());
            let fits = |person: &&&Person| !has_id || person.id.is_none() && !person.has_ended(now);
            match (&ats[..], &Vec::from_iter(enrolled.get(key).into_iter().flatten().filter(fits))[..]) {
                (_, []) => {}
                (&[at], [person]) if cards.is_empty() || person.cards.is_empty() => {
                    sure.push((at, person.number))
                }
                (&[at], [person]) => doubtful.push((at, person.number)),
                _ if has_id || !cards.is_empty() => namesakes.extend(ats),
                _ => problems.push((row.line, message!(name_fits_several, name = name(row)))),
            }
        }
        // In a list of people who are mostly known, another card is a new card. In a list of joiners, it is a namesake.
        if rows.len() == 1 || 2 * (claimed.len() + sure.len() + doubtful.len()) <= rows.len() {
            namesakes.extend(doubtful.drain(..).map(|each| each.0));
        }
        let listed = |mut ats: Vec<usize>| {
            ats.sort();
            Some(text::short_list(ats.iter().map(|&at| name(&rows[at].1)))).filter(|names| !names.is_empty())
        };
        let warnings = [
            listed(doubtful.iter().map(|each| each.0).collect())
                .map(|names| message!(matched_by_name, names)),
            listed(namesakes).map(|names| message!(namesakes_added, names)),
        ];
        sure.into_iter().chain(doubtful).for_each(|(at, number)| rows[at].0 = Some(number));
        warnings.into_iter().flatten().collect()
    }
}
