//! The people and rules that a head office shares, and how a site merges them with its own.
//!
//! A head office named `hq` calls a site's door `SITE/DOOR`. At the site, head office's groups and schedules are called
//! `hq: NAME`, so they never clash with the site's own. Its people keep their number at head office in
//! `head_office_number`.

mod guard;
mod people;

pub use people::is_same_person;

use crate::{Block, Floors, Grant, Group, Holiday, Person, PersonNumber, Schedule, Site, Takes};
use badgewire_messages::text::{self, as_texts};
use badgewire_messages::{Error, Result, code, message};
use badgewire_proto::Card;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

/// People are sent in pages that each cover this many numbers, so that a change resends only one page.
pub const PAGE: PersonNumber = 100;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edition {
    /// Identifies head office's database. It stays the same after a restore.
    #[serde(default)]
    pub origin: u32,
    /// Increases each time that head office restores a backup.
    pub epoch: u64,
    /// Increases with each edit at head office.
    pub revision: u64,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct SharedRules {
    pub groups: Vec<Group>,
    pub schedules: Vec<Schedule>,
    pub holidays: Vec<Holiday>,
    pub blocks: Vec<Block>,
    /// The floors of each grant, by group name. They are not in `groups`, because a site with an earlier release refuses
    /// a grant that has them, and would then get no blocks either.
    #[serde(default, skip_serializing_if = "text::is_default")]
    pub floors: BTreeMap<String, Vec<Floors>>,
}

/// One page of people, each with their number at head office. It is serialised as a list of their shared fields.
/// Comparing it with an earlier page is quick, because people who have not changed are the same allocation.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct SharedPage {
    people: Vec<(PersonNumber, Arc<Person>)>,
    prefix: String,
}

impl Serialize for SharedPage {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.people.iter().map(|(number, person)| shared_fields(person, *number, &self.prefix)),
        )
    }
}

/// What a site has received from its head office. This is also the stored format.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Followed {
    pub head_office: String,
    /// What head office calls this site.
    #[serde(skip_serializing_if = "text::is_default")]
    pub(crate) own_name: String,
    pub edition: Edition,
    /// The cards that head office blocks.
    #[serde(with = "as_texts")]
    blocks: Vec<Card>,
    /// The cards in `blocks` that the site had not already blocked itself.
    #[serde(with = "as_texts")]
    pub(crate) added_blocks: Vec<Card>,
    holidays: Vec<Holiday>,
    /// The part of `holidays` that the site did not already have, with only the doors that were added.
    added_holidays: Vec<Holiday>,
}

fn prefix(head_office: &str) -> String {
    format!("{head_office}: ")
}

/// The fields of a person that head office manages. The PIN is never among them.
fn shared_fields(person: &Person, number: PersonNumber, prefix: &str) -> Person {
    let groups = person.groups.iter().filter_map(|group| group.strip_prefix(prefix)).map(str::to_owned);
    let (pin, door_dates, slots, forgiven, head_office_number, blocked_by) = Default::default();
    Person {
        number,
        groups: groups.collect(),
        floors: if prefix.is_empty() { &person.floors } else { &person.head_office_floors }.clone(),
        head_office_floors: Default::default(),
        pin,
        door_dates,
        slots,
        forgiven,
        head_office_number,
        blocked: person.blocked && (prefix.is_empty() || person.blocked_by.is_some()),
        blocked_by,
        imported: false,
        absent: None,
        visit: None,
        ..person.clone()
    }
}

impl Site {
    pub fn shared_rules(&self) -> SharedRules {
        let rules = &self.rules;
        let (mut groups, mut floors) = (Vec::from_iter(rules.groups.values().cloned()), BTreeMap::new());
        for group in
            groups.iter_mut().filter(|group| group.doors.iter().any(|grant| !grant.floors.is_empty()))
        {
            let taken = group.doors.iter_mut().map(|grant| std::mem::take(&mut grant.floors));
            floors.insert(group.name.clone(), taken.collect());
        }
        SharedRules {
            groups,
            floors,
            schedules: rules.schedules.values().cloned().collect(),
            holidays: rules.holidays.clone(),
            blocks: rules.blocks.clone(),
        }
    }

    /// The shared people, by page. Head office passes `None` and gets all its people. A site passes the name of its
    /// head office and gets its copies of them. A page that is up to date has the same JSON on both sides.
    pub fn shared_people(&self, head_office: Option<&str>) -> BTreeMap<u32, SharedPage> {
        let (mut pages, prefix) = (BTreeMap::new(), head_office.map(prefix).unwrap_or_default());
        for person in self.people.iter() {
            if let Some(number) = head_office.map_or(Some(person.number), |_| person.head_office_number) {
                let new_page = || SharedPage { people: Vec::new(), prefix: prefix.clone() };
                pages.entry(number / PAGE).or_insert_with(new_page).people.push((number, person.clone()));
            }
        }
        pages.values_mut().for_each(|page| page.people.sort_by_key(|person| person.0));
        pages
    }

    /// Adds head office's blocks, and lifts none. It can be called before head office's people have arrived.
    pub fn follow_blocks(&mut self, blocks: &[Block]) -> Result<()> {
        for &block in blocks {
            if self.rules.block_on(block.card).is_none_or(|known| known.card > block.card) {
                let card = self.put_block(block)?.card;
                self.rules_mut().followed.added_blocks.push(card);
            }
        }
        Ok(())
    }

    fn follow_groups(&mut self, own_name: &str, prefix: &str, shared: &SharedRules) -> Result<()> {
        let own_door = |name: &str| {
            let name = name.strip_prefix(own_name)?.strip_prefix('/')?;
            self.door(name).ok().map(|door| door.name.clone())
        };
        let schedule =
            |name: &str| if name == Schedule::ALWAYS { name.into() } else { format!("{prefix}{name}") };
        let grant = |group: &Group, at: usize| {
            let (grant, floors) = (&group.doors[at], shared.floors.get(&group.name));
            let floors = floors.and_then(|floors| floors.get(at)).copied().unwrap_or_default();
            Some(Grant {
                door: own_door(&grant.door)?,
                schedule: schedule(&grant.schedule),
                floors,
                ..*grant
            })
        };
        let every = self.doors.iter().map(|door| Grant {
            door: door.name.clone(),
            schedule: Schedule::ALWAYS.into(),
            takes: Takes::Either,
            floors: Floors::NONE,
        });
        let mut groups =
            vec![Group { name: Group::ALL.into(), doors: every.collect(), during_lockdown: false }];
        groups.extend(shared.groups.iter().map(|group| Group {
            name: group.name.clone(),
            doors: (0..group.doors.len()).filter_map(|at| grant(group, at)).collect(),
            ..*group
        }));
        let holiday = |holiday: &Holiday| {
            let doors: Vec<_> = holiday.doors.iter().filter_map(|door| own_door(door)).collect();
            (doors.is_empty() == holiday.doors.is_empty()).then(|| Holiday { doors, ..holiday.clone() })
        };
        let holidays: Vec<_> = shared.holidays.iter().filter_map(holiday).collect();

        // The site may have followed another head office until now.
        let earlier = Some(&self.rules.followed.head_office).filter(|name| !name.is_empty());
        let earlier = earlier.map_or(prefix.into(), |name| self::prefix(name));
        let is_gone = |name: &&String| match name.strip_prefix(prefix) {
            Some(name) => groups.iter().all(|group| group.name != name),
            None => name.starts_with(&earlier),
        };
        for name in self.rules.groups.keys().filter(is_gone).cloned().collect::<Vec<_>>() {
            self.remove_group(&name)?;
        }
        let rules = self.rules_mut();
        for group in groups {
            let name = format!("{prefix}{}", text::name(code!(noun_group_name), &group.name)?);
            rules.groups.insert(name.clone(), Group { name, ..group });
        }
        rules.schedules.retain(|name, _| !name.starts_with(prefix) && !name.starts_with(&earlier));
        for Schedule { name, windows } in &shared.schedules {
            let name = format!("{prefix}{}", text::name(code!(noun_schedule_name), name)?);
            rules.schedules.insert(name.clone(), Schedule { name, windows: windows.clone() });
        }
        self.follow_holidays(holidays)
    }

    /// Replaces head office's holidays. If the site has its own holiday on the same date, the doors of both are joined.
    fn follow_holidays(&mut self, holidays: Vec<Holiday>) -> Result<()> {
        let rules = self.rules_mut();
        for added in std::mem::take(&mut rules.followed.added_holidays) {
            rules.holidays.retain_mut(|holiday| {
                if holiday.date != added.date || holiday.doors.is_empty() && !added.doors.is_empty() {
                    return true;
                }
                holiday.doors.retain(|door| !added.counts_at(door));
                !holiday.doors.is_empty()
            });
        }
        for mut added in holidays.iter().cloned() {
            let mut whole = added.clone();
            if let Some(own) = self.rules.holidays.iter().find(|own| own.date == added.date) {
                let doors = self.doors.iter().map(|door| door.name.clone());
                added.doors = doors.filter(|door| added.counts_at(door) && !own.counts_at(door)).collect();
                if added.doors.is_empty() {
                    continue;
                }
                let known = own.doors.iter().filter(|door| self.door(door).is_ok());
                whole = Holiday { doors: known.chain(&added.doors).cloned().collect(), ..own.clone() };
            }
            self.put_holiday_in_any_year(whole)?;
            self.rules_mut().followed.added_holidays.push(added);
        }
        self.rules_mut().followed.holidays = holidays;
        Ok(())
    }

    /// Applies head office's rules and people. `pages` has only the pages of people that differ from the site's.
    pub fn follow(
        &mut self,
        [own_name, head_office]: [&str; 2],
        edition: Edition,
        rules: &SharedRules,
        pages: &BTreeMap<u32, Vec<Person>>,
    ) -> Result<()> {
        let prefix = prefix(head_office);
        self.follow_groups(own_name, &prefix, rules)?;
        let own = self.rules_mut();
        let added = BTreeSet::from_iter(std::mem::take(&mut own.followed.added_blocks));
        own.blocks.retain(|block| !added.contains(&block.card));

        let incoming: BTreeMap<_, _> =
            pages.values().flatten().map(|person| (person.number, person)).collect();
        let is_affected = |person: &&Arc<Person>| {
            person.head_office_number.is_some_and(|number| pages.contains_key(&(number / PAGE)))
        };
        let mut known = HashMap::new();
        for person in self.people.iter().filter(is_affected).cloned().collect::<Vec<_>>() {
            match person.head_office_number.and_then(|number| incoming.get(&number)) {
                Some(incoming) if people::is_same_person(&person, incoming) => {
                    drop(known.insert(incoming.number, Person::clone(&person)))
                }
                _ => self.people_mut().remove(person.number),
            }
        }
        for (number, incoming) in incoming {
            let failed = |error: Error| error.at(message!(place_person, number));
            self.follow_person(&prefix, known.remove(&number), incoming).map_err(failed)?;
        }

        self.follow_blocks(&rules.blocks)?;
        let followed = &mut self.rules_mut().followed;
        (followed.head_office, followed.edition) = (head_office.into(), edition);
        followed.own_name = own_name.into();
        followed.blocks = rules.blocks.iter().map(|block| block.card).collect();
        Ok(())
    }
}
