//! Who gains or loses what when groups and schedules change.

use crate::minutes::Minutes;
use crate::rules::CredentialKind;
use crate::site::EffectiveGrant;
use crate::tables::EffectKind;
use crate::{Floors, Person, Schedule, Site, Takes};
use jiff::Timestamp;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet, HashMap};

const MAX_NAMES: usize = 8;

badgewire_messages::words! {
    /// What is gained or lost at a door.
    AccessPart {
        /// All access to the door.
        Door = "door",
        Hours = "hours",
        /// A way to open the door, such as a card without a PIN.
        Credential = "credential",
        /// Access during a lockdown.
        Lockdown = "lockdown",
        /// Hours in which the door is unlocked for everybody. No people are counted for it.
        HeldOpen = "held_open",
        /// Floors of a lift, at all or some of their hours.
        Floors = "floors",
    }
}

/// One gain or loss that the same people have at some doors.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct RuleEffect {
    pub change: EffectKind,
    pub part: AccessPart,
    pub doors: Vec<String>,
    /// How many people and tickets it affects. Those whose validity has ended are not counted.
    pub count: usize,
    /// The numbers of the first few of them.
    pub first_people: Vec<u32>,
}

/// The open minutes of a week, for each combination of the day and the day before being a holiday.
type Week = [Minutes; 4];

fn week<'a>(schedules: impl Iterator<Item = &'a Schedule>) -> Week {
    let windows = Vec::from_iter(schedules.flat_map(|schedule| &schedule.windows));
    [(false, false), (false, true), (true, false), (true, true)].map(|(today, yesterday)| {
        let parts = windows.iter().flat_map(|window| {
            let ([same_day, _], [_, after_midnight]) = (window.minutes(today), window.minutes(yesterday));
            [same_day, after_midnight]
        });
        parts.collect()
    })
}

fn is_within(inner: &Week, outer: &Week) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner.is_within(outer))
}

/// The parts of the access that `ours` gives and `theirs` does not.
fn missing(ours: &[EffectiveGrant<'_>], theirs: &[EffectiveGrant<'_>], is_lane: bool) -> Vec<AccessPart> {
    let weeks = |counts: &dyn Fn(&EffectiveGrant<'_>) -> bool| {
        [ours, theirs]
            .map(|grants| week(grants.iter().filter(|grant| counts(grant)).map(|grant| grant.schedule)))
    };
    let [our_hours, their_hours] = weeks(&|_| true);
    if their_hours == Week::default() {
        return Vec::from_iter((our_hours != Week::default()).then_some(AccessPart::Door));
    }
    // Hours that go altogether are not reported again under a credential or the lockdown.
    let is_narrower = |[ours, theirs]: [Week; 2]| {
        !is_within(&std::array::from_fn(|at| ours[at].and(&their_hours[at])), &theirs)
    };
    let lacks = |kind| is_narrower(weeks(&|grant| grant.takes.allows(kind)));
    let floors = Floors::from_iter(ours.iter().map(|grant| grant.floors));
    let lacks_floor = |floor| is_narrower(weeks(&|grant| grant.floors.contains(floor)));
    [
        (AccessPart::Floors, floors.iter().any(lacks_floor)),
        (AccessPart::Hours, !is_within(&our_hours, &their_hours)),
        (AccessPart::Credential, !is_lane && (lacks(CredentialKind::Card) || lacks(CredentialKind::Pin))),
        (AccessPart::Lockdown, is_narrower(weeks(&|grant| grant.during_lockdown))),
    ]
    .into_iter()
    .filter_map(|(part, is_missing)| is_missing.then_some(part))
    .collect()
}

/// Everything about some grants that their effects depend on.
fn terms<'a>(grants: &[EffectiveGrant<'a>]) -> BTreeSet<(&'a str, Takes, bool, Floors)> {
    grants
        .iter()
        .map(|grant| (&*grant.schedule.name, grant.takes, grant.during_lockdown, grant.floors))
        .collect()
}

impl Site {
    /// The groups that differ from `before`, or whose schedules do.
    fn changed_groups<'a>(&'a self, before: &'a Self) -> BTreeSet<&'a String> {
        let (old, new) = (&before.rules, &self.rules);
        let is_changed = |name: &&String| {
            let mut grants = new.groups.get(*name).into_iter().flat_map(|group| &group.doors);
            old.groups.get(*name) != new.groups.get(*name)
                || grants.any(|grant| old.schedule(&grant.schedule) != new.schedule(&grant.schedule))
        };
        old.groups.keys().chain(new.groups.keys()).filter(is_changed).collect()
    }

    /// What the groups and schedules of this site change for the people of `before`. Access that somebody still has
    /// through another group is no loss. The losses come first.
    pub fn rule_effects(&self, before: &Self, now: Timestamp) -> Vec<RuleEffect> {
        let (changed, now) = (self.changed_groups(before), self.validity_time(now));
        // People with the same groups are affected alike, so each such circle is judged once.
        let mut circles = BTreeMap::<&[String], Vec<&Person>>::new();
        for person in before.people.iter().filter(|person| !person.has_ended(now)) {
            if person.groups.iter().any(|group| changed.contains(group)) {
                circles.entry(&person.groups).or_default().push(person);
            }
        }
        let circles = Vec::from_iter(circles);
        let (mut judged, mut doors_by_effect) = (HashMap::new(), BTreeMap::<_, Vec<String>>::new());
        for door in self.rule_doors() {
            let mut affected = BTreeMap::<_, Vec<usize>>::new();
            for (at, (groups, _)) in circles.iter().enumerate() {
                let [old, new] = [before, self].map(|site| site.effective_grants(groups, &door.name));
                let effects = judged.entry((terms(&old), terms(&new), door.is_lane())).or_insert_with(|| {
                    let sides = [(EffectKind::Loses, &old, &new), (EffectKind::Gains, &new, &old)];
                    Vec::from_iter(sides.into_iter().flat_map(|(change, ours, theirs)| {
                        missing(ours, theirs, door.is_lane()).into_iter().map(move |part| (change, part))
                    }))
                });
                effects.iter().for_each(|&effect| affected.entry(effect).or_default().push(at));
            }
            let [old, new] = [before, self].map(|site| {
                week(
                    site.rules.door(&door.name).held_open.iter().filter_map(|name| site.rules.schedule(name)),
                )
            });
            for (change, ours, theirs) in [(EffectKind::Loses, &old, &new), (EffectKind::Gains, &new, &old)] {
                affected.extend(
                    (!is_within(ours, theirs)).then_some(((change, AccessPart::HeldOpen), Vec::new())),
                );
            }
            affected
                .into_iter()
                .for_each(|key| doors_by_effect.entry(key).or_default().push(door.name.clone()));
        }
        let effect = |(((change, part), affected), doors): ((_, Vec<usize>), _)| {
            let people = || affected.iter().map(|&at| &circles[at].1);
            RuleEffect {
                change,
                part,
                doors,
                count: people().map(Vec::len).sum(),
                first_people: people().flatten().take(MAX_NAMES).map(|person| person.number).collect(),
            }
        };
        doors_by_effect.into_iter().map(effect).collect()
    }
}
