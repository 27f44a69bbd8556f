//! Edits to people and rules. They run one at a time, are stored completely or not at all, and are journalled.

use super::OpenSite;
use crate::model::event::Change;
use crate::model::{Entry, Event};
use badgewire_access::parking::{Area, Tariff};
use badgewire_access::{DoorRule, Group, Holiday, Person, RuleEffect, Rules, Schedule, Site};
use badgewire_messages::{Message, Result, message, text};
use badgewire_storage::locked;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

/// An edit that changes more people than this gets one summary entry, and not one entry for each person.
const MAX_ENTRIES: usize = 1000;

/// What an edit did, or would do.
pub struct Edited<T> {
    pub value: T,
    /// The people who were added, changed or removed, each as `[before, after]`.
    pub people: Vec<[Option<Arc<Person>>; 2]>,
}

/// Describes the change to a person, without their name.
pub(crate) fn describe_change([old, new]: &[Option<Arc<Person>>; 2]) -> Message {
    match (old, new) {
        (_, None) => message!(person_removed),
        (None, Some(new)) => match new.differences(&Person { name: new.name.clone(), ..Person::default() }) {
            fields if fields.is_empty() => message!(person_added),
            fields => message!(person_added_with, fields),
        },
        (Some(old), Some(new)) => message!(person_changed, fields = new.differences(old)),
    }
}

/// Returns one message for each rule that was removed or set. `named` turns a rule's name into a message that also says
/// which kind of rule it is.
fn describe_differences<T: PartialEq>(
    named: fn(&str) -> Message,
    [old, new]: [BTreeMap<String, &T>; 2],
    summary: impl Fn(&T) -> Message,
) -> Vec<Message> {
    let gone = old.keys().filter(|name| !new.contains_key(*name));
    let gone = gone.map(|name| message!(rule_removed, rule = named(name)));
    let set = new.iter().filter(|(name, value)| old.get(*name) != Some(value));
    gone.chain(set.map(|(name, value)| message!(rule_set, rule = named(name), to = summary(value)))).collect()
}

fn describe_rule_changes(rules: [&Rules; 2]) -> Vec<Message> {
    fn by_name<T>(all: &BTreeMap<String, T>) -> BTreeMap<String, &T> {
        all.iter().map(|(name, value)| (name.clone(), value)).collect()
    }
    let holidays =
        rules.map(|rules| rules.holidays.iter().map(|holiday| (holiday.date.to_string(), holiday)).collect());
    let holiday_doors = |holiday: &Holiday| match holiday.doors.is_empty() {
        true => message!(at_all_doors),
        false => message!(at_doors, doors = text::short_list(&holiday.doors)),
    };
    let hand_back_change = || match rules[1].handed_back {
        true => message!(controllers_handed_back),
        false => message!(controllers_taken_back),
    };
    [
        describe_differences(
            |name| message!(named_group, name),
            rules.map(|rules| by_name(&rules.groups)),
            Group::summary,
        ),
        describe_differences(
            |name| message!(named_schedule, name),
            rules.map(|rules| by_name(&rules.schedules)),
            Schedule::summary,
        ),
        describe_differences(|name| message!(named_holiday, name), holidays, holiday_doors),
        describe_differences(
            |name| message!(named_area, name),
            rules.map(|rules| by_name(&rules.areas)),
            Area::summary,
        ),
        describe_differences(
            |name| message!(named_tariff, name),
            rules.map(|rules| by_name(&rules.tariffs)),
            Tariff::summary,
        ),
        describe_differences(
            |name| message!(named_door, name),
            rules.map(|rules| by_name(&rules.doors)),
            DoorRule::summary,
        ),
        describe_differences(
            |name| message!(named_badge, name),
            rules.map(|rules| rules.badges.iter().map(|badge| (badge.name.clone(), &badge.card)).collect()),
            |card| Message::verbatim(card.to_string()),
        ),
        Vec::from_iter((rules[0].handed_back != rules[1].handed_back).then(hand_back_change)),
    ]
    .concat()
}

impl OpenSite {
    fn entries_for_edit(
        &self,
        by: &str,
        [before, site]: [&Site; 2],
        people: &[[Option<Arc<Person>>; 2]],
    ) -> Vec<Entry> {
        let about = |person: Option<&Person>, card: Option<String>, what: Message| {
            let change = Change { by: by.into(), person: person.into(), card, erased_entries: None };
            self.entry(Event::Change(change)).with_detail(what)
        };
        let entry = |what| self.change_entry(by, what);
        let mut entries =
            Vec::from_iter(describe_rule_changes([&before.rules, &site.rules]).into_iter().map(entry));
        for (one, other, is_new) in [(&site.rules, &before.rules, true), (&before.rules, &site.rules, false)]
        {
            let known: HashMap<_, _> = other.blocks.iter().map(|block| (block.card, block.reason)).collect();
            for block in one
                .blocks
                .iter()
                .filter(|block| known.get(&block.card).is_none_or(|&reason| is_new && reason != block.reason))
            {
                let detail = if is_new {
                    message!(card_now_blocked, reason = block.reason)
                } else {
                    message!(card_now_unblocked)
                };
                let holder = site.people.holder(block.card, self.local_time()).map(|person| &**person);
                entries.push(about(holder, Some(block.card.to_string()), detail));
            }
        }
        if people.len() <= MAX_ENTRIES {
            entries.extend(people.iter().map(|change| {
                about(change[1].as_deref().or(change[0].as_deref()), None, describe_change(change))
            }));
        } else {
            let [added, removed] =
                [0, 1].map(|side| people.iter().filter(|change| change[side].is_none()).count());
            entries.push(entry(message!(
                many_people_changed,
                added,
                changed = people.len() - added - removed,
                removed
            )));
        }
        entries
    }

    /// Like [`OpenSite::edit`], but `change` itself has to check for clashes between people.
    pub(crate) fn edit_unchecked<T>(
        &self,
        by: &str,
        dry_run: bool,
        change: impl FnOnce(&mut Site) -> Result<T>,
    ) -> Result<Edited<T>> {
        self.save_edit(by, dry_run, self.follows().is_some(), None, change)
    }

    pub(crate) fn edit_as_head_office(
        &self,
        name: &str,
        change: impl FnOnce(&mut Site) -> Result<()>,
    ) -> Result<()> {
        self.edit_including_shared(&format!("head office {name}"), change)
    }

    /// Makes an edit that may also change the people and rules that head office manages.
    pub(crate) fn edit_including_shared(
        &self,
        by: &str,
        change: impl FnOnce(&mut Site) -> Result<()>,
    ) -> Result<()> {
        self.save_edit(by, false, false, None, change).map(drop)
    }

    /// Makes an edit that changes nobody's access, and that `what` describes better than its many effects do.
    pub(super) fn edit_with_one_entry<T>(
        &self,
        by: &str,
        what: Message,
        change: impl FnOnce(&mut Site) -> Result<T>,
    ) -> Result<T> {
        let entries = Some(vec![self.change_entry(by, what)]);
        self.save_edit(by, false, self.follows().is_some(), entries, change).map(|edited| edited.value)
    }

    /// Makes an edit that the caller journals.
    pub(super) fn edit_without_entries(&self, change: impl FnOnce(&mut Site) -> Result<()>) -> Result<()> {
        self.save_edit("the gateway", false, false, Some(Vec::new()), change).map(drop)
    }

    /// Without `entries`, it journals each effect of the edit.
    fn save_edit<T>(
        &self,
        by: &str,
        dry_run: bool,
        protects_shared: bool,
        entries: Option<Vec<Entry>>,
        change: impl FnOnce(&mut Site) -> Result<T>,
    ) -> Result<Edited<T>> {
        // A dry run stores nothing, so it does not take the lock.
        let _editing = (!dry_run).then(|| self.store.db.lock_edits(by)).transpose()?;
        self.refresh()?;
        let before = self.snapshot.get().clone();
        super::conditions::check(&before.site)?;
        let mut site = before.site.clone();
        let value = change(&mut site)?;
        let changes = if Arc::ptr_eq(&site.people, &before.site.people) {
            Vec::new()
        } else {
            site.people.changes_from(&before.site.people)
        };
        let people: Vec<_> = changes.into_iter().map(|change| change.map(Option::<&_>::cloned)).collect();
        if protects_shared {
            site.check_followed(&before.site, &people)?;
        }
        if !dry_run && (!people.is_empty() || site.rules != before.site.rules) {
            let mut saved = self.store.save(
                &before,
                &site,
                &people,
                &entries.unwrap_or_else(|| self.entries_for_edit(by, [&before.site, &site], &people)),
                self.now(),
            )?;
            let _loading = locked(&self.loading);
            if saved.version() > self.version() {
                // The site file may have been replaced meanwhile.
                Site { doors: saved.site.doors, zone: saved.site.zone, .. } = self.loaded();
                self.snapshot.set(saved);
            }
        }
        Ok(Edited { value, people })
    }

    /// Like [`OpenSite::edit`], for groups and schedules. It also returns who gains or loses what.
    pub fn edit_rules<T>(
        &self,
        by: &str,
        dry_run: bool,
        change: impl FnOnce(&mut Site) -> Result<T>,
    ) -> Result<(T, Vec<RuleEffect>)> {
        let checked = |site: &mut Site| {
            let before = site.clone();
            let value = change(site)?;
            site.check_new_clashes(&before).map(|()| (value, site.rule_effects(&before, self.now())))
        };
        self.edit_unchecked(by, dry_run, checked).map(|edited| edited.value)
    }

    /// Runs `change` on a copy of the site, and stores the result, unless `change` fails or causes a clash between two
    /// people. An edit waits up to 4 s for another edit. Edits and doors never wait for each other.
    pub fn edit<T>(&self, by: &str, change: impl FnOnce(&mut Site) -> Result<T>) -> Result<T> {
        let checked = |site: &mut Site| {
            let before = site.clone();
            let value = change(site)?;
            site.check_new_clashes(&before).map(|()| value)
        };
        self.edit_unchecked(by, false, checked).map(|edited| edited.value)
    }
}
