//! Every change to people and rules: one at a time, all or nothing, and journalled.

use super::OpenSite;
use crate::model::{Entry, Kind};
use badgewire_access::{Group, Person, Rules, Site};
use badgewire_messages::{Result, text};
use badgewire_storage::locked;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// A larger edit is journalled as a whole, and not person by person.
const MAX_ENTRIES: usize = 1000;

/// What an edit did, or would do.
pub struct Edited<T> {
    pub value: T,
    /// Who is new, different or gone, each as before and now.
    pub people: Vec<[Option<Arc<Person>>; 2]>,
}

/// What became of a person, in words that do not name them.
pub(crate) fn person_words([old, new]: &[Option<Arc<Person>>; 2]) -> String {
    match (old, new) {
        (_, None) => "removed".into(),
        (None, Some(new)) => format!(
            "added: {}",
            new.differences(&Person { name: new.name.clone(), ..Person::default() }).join("; ")
        )
        .trim_end_matches(": ")
        .into(),
        (Some(old), Some(new)) => format!("changed: {}", new.differences(old).join("; ")),
    }
}

fn compare<T: PartialEq>(
    what: &str,
    [old, new]: [BTreeMap<String, &T>; 2],
    words: impl Fn(&T) -> String,
) -> Vec<String> {
    let gone =
        old.keys().filter(|name| !new.contains_key(*name)).map(|name| format!("{what} {name} removed"));
    let set = new.iter().filter(|(name, value)| old.get(*name) != Some(value));
    gone.chain(set.map(|(name, value)| format!("{what} {name} set: {}", words(value)))).collect()
}

fn rule_words(rules: [&Rules; 2]) -> Vec<String> {
    fn named<T>(all: &BTreeMap<String, T>) -> BTreeMap<String, &T> {
        all.iter().map(|(name, value)| (name.clone(), value)).collect()
    }
    let holidays =
        rules.map(|rules| rules.holidays.iter().map(|holiday| (holiday.date.to_string(), holiday)).collect());
    let handing = if rules[1].handed_back {
        "the controllers are handed back"
    } else {
        "the controllers are taken back"
    };
    [
        compare("group", rules.map(|rules| named(&rules.groups)), Group::words),
        compare("schedule", rules.map(|rules| named(&rules.schedules)), |schedule| schedule.words()),
        compare("holiday", holidays, |holiday: &badgewire_access::Holiday| match holiday.doors.is_empty() {
            true => "at all doors".into(),
            false => format!("at {}", text::some_of(&holiday.doors)),
        }),
        compare("door", rules.map(|rules| named(&rules.doors)), |rule| rule.words()),
        Vec::from_iter((rules[0].handed_back != rules[1].handed_back).then(|| handing.into())),
    ]
    .concat()
}

impl OpenSite {
    fn entries(
        &self,
        by: &str,
        [before, site]: [&Site; 2],
        people: &[[Option<Arc<Person>>; 2]],
    ) -> Vec<Entry> {
        let entry = |words: String| self.entry(Kind::Change).by(by).saying(words);
        let mut entries: Vec<_> = rule_words([&before.rules, &site.rules]).into_iter().map(entry).collect();
        for (one, other, is_new) in [(&site.rules, &before.rules, true), (&before.rules, &site.rules, false)]
        {
            let known: HashMap<_, _> = other.blocks.iter().map(|block| (block.card, block.reason)).collect();
            for block in one
                .blocks
                .iter()
                .filter(|block| known.get(&block.card).is_none_or(|&reason| is_new && reason != block.reason))
            {
                let words = if is_new {
                    format!("card blocked as {}", block.reason)
                } else {
                    "card unblocked".into()
                };
                let holder = site.people.with_card(block.card).next().map(|person| &**person);
                entries.push(Entry { card: Some(block.card.to_string()), ..entry(words).about(holder) });
            }
        }
        if people.len() <= MAX_ENTRIES {
            entries.extend(people.iter().map(|change| {
                entry(person_words(change)).about(change[1].as_deref().or(change[0].as_deref()))
            }));
        } else {
            let [added, removed] =
                [0, 1].map(|side| people.iter().filter(|change| change[side].is_none()).count());
            entries.push(entry(format!(
                "{added} people added, {} changed and {removed} removed",
                people.len() - added - removed
            )));
        }
        entries
    }

    /// As [`OpenSite::edit`], where `change` checks for clashes itself.
    pub(crate) fn edit_unchecked<T>(
        &self,
        by: &str,
        dry_run: bool,
        change: impl FnOnce(&mut Site) -> Result<T>,
    ) -> Result<Edited<T>> {
        self.save_edit(by, dry_run, self.follows().is_some(), change)
    }

    pub(crate) fn edit_as_head_office(
        &self,
        name: &str,
        change: impl FnOnce(&mut Site) -> Result<()>,
    ) -> Result<()> {
        self.edit_unguarded(&format!("head office {name}"), change)
    }

    /// An edit that may touch what head office keeps.
    pub(crate) fn edit_unguarded(
        &self,
        by: &str,
        change: impl FnOnce(&mut Site) -> Result<()>,
    ) -> Result<()> {
        self.save_edit(by, false, false, change).map(drop)
    }

    fn save_edit<T>(
        &self,
        by: &str,
        dry_run: bool,
        spares_followed: bool,
        change: impl FnOnce(&mut Site) -> Result<T>,
    ) -> Result<Edited<T>> {
        // A preview stores nothing, so it keeps nobody waiting.
        let _editing = (!dry_run).then(|| self.store.db.lock_edits(by)).transpose()?;
        self.refresh()?;
        let before = self.snapshot.get().clone();
        let mut site = before.site.clone();
        let value = change(&mut site)?;
        let changes = if Arc::ptr_eq(&site.people, &before.site.people) {
            Vec::new()
        } else {
            site.people.changes_from(&before.site.people)
        };
        let people: Vec<_> = changes.into_iter().map(|change| change.map(Option::<&_>::cloned)).collect();
        if spares_followed {
            site.check_followed(&before.site, &people)?;
        }
        if !dry_run && (!people.is_empty() || site.rules != before.site.rules) {
            let saved = self.store.save(
                &before,
                &site,
                &people,
                &self.entries(by, [&before.site, &site], &people),
                self.now(),
            )?;
            let _loading = locked(&self.loading);
            if saved.version() > self.version() {
                self.snapshot.set(saved);
            }
        }
        Ok(Edited { value, people })
    }

    /// Has `change` work on a copy of the site, and stores the result unless it fails or makes two
    /// people alike. Editors wait up to 4 s for each other, but never for a door, or a door for them.
    pub fn edit<T>(&self, by: &str, change: impl FnOnce(&mut Site) -> Result<T>) -> Result<T> {
        let checked = |site: &mut Site| {
            let before = site.clone();
            let value = change(site)?;
            site.check_against(&before).map(|()| value)
        };
        self.edit_unchecked(by, false, checked).map(|edited| edited.value)
    }
}
