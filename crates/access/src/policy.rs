//! The people and rules that a head office shares, and how a site takes them in beside its own.
//!
//! Head office `hq` knows a door as `SITE/DOOR`. At a site, its groups and schedules are called
//! `hq: NAME`, so they never meet the site's own, and its people carry their number at head office.

use crate::text::{self, as_texts};
use crate::{
    Block, BlockReason, Error, Grant, Group, Holiday, HolidayDate, Number, Person, PersonChange, Result,
    Schedule, Site, Takes, same_card,
};
use badgewire_proto::Card;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

/// People travel in pages of this many numbers, so that a change moves only its page.
pub const PAGE: Number = 500;

/// Rises with each edit at head office, and with each restore there.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, utoipa::ToSchema,
)]
pub struct Edition {
    pub epoch: u64,
    pub revision: u64,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct SharedRules {
    pub groups: Vec<Group>,
    pub schedules: Vec<Schedule>,
    pub holidays: Vec<Holiday>,
    pub blocks: Vec<Block>,
}

/// What a site has from its head office. This is also how it is stored.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Followed {
    pub head_office: String,
    pub edition: Edition,
    /// The cards that head office blocks.
    #[serde(with = "as_texts")]
    blocks: Vec<Card>,
    /// Those of them that the site had not blocked itself.
    #[serde(with = "as_texts")]
    added_blocks: Vec<Card>,
    #[serde(with = "as_texts")]
    added_holidays: Vec<HolidayDate>,
}

fn prefix(head_office: &str) -> String {
    format!("{head_office}: ")
}

/// What head office decides about a person. It never has a PIN.
fn shared(person: &Person, number: Number, prefix: &str) -> Person {
    let groups = person.groups.iter().filter_map(|group| group.strip_prefix(prefix)).map(str::to_owned);
    let (pin, door_dates, slots, forgiven, head_office_number) = Default::default();
    Person {
        number,
        groups: groups.collect(),
        pin,
        door_dates,
        slots,
        forgiven,
        head_office_number,
        ..person.clone()
    }
}

fn shares_a_card(first: &Person, second: &Person) -> bool {
    first.cards.iter().any(|&card| second.cards.iter().any(|&other| same_card(card, other)))
}

/// After a restore at head office a number can be somebody else's, who must not inherit a PIN.
fn is_same_person(known: &Person, fresh: &Person) -> bool {
    known.id.is_some() && known.id == fresh.id
        || !known.name.is_empty() && known.name == fresh.name
        || known.ticket.is_some() && known.ticket == fresh.ticket
        || shares_a_card(known, fresh)
        || known.cards.is_empty() && known.pin.is_none() && known.name == fresh.name
}

impl Site {
    pub fn shared_rules(&self) -> SharedRules {
        let rules = &self.rules;
        SharedRules {
            groups: rules.groups.values().cloned().collect(),
            schedules: rules.schedules.values().cloned().collect(),
            holidays: rules.holidays.clone(),
            blocks: rules.blocks.clone(),
        }
    }

    /// At head office, its people by page. At a site, what it has of those of `head_office`: a page is
    /// equal to head office's if it is up to date.
    pub fn shared_people(&self, head_office: Option<&str>) -> BTreeMap<u32, Vec<Person>> {
        let (mut pages, prefix) = (BTreeMap::<_, Vec<_>>::new(), head_office.map(prefix).unwrap_or_default());
        for person in self.people.iter() {
            if let Some(number) = head_office.map_or(Some(person.number), |_| person.head_office_number) {
                pages.entry(number / PAGE).or_default().push(shared(person, number, &prefix));
            }
        }
        pages.values_mut().for_each(|page| page.sort_by_key(|person| person.number));
        pages
    }

    /// Adds head office's blocks, and lifts none. This need not wait for its people.
    pub fn follow_blocks(&mut self, blocks: &[Block]) -> Result<()> {
        for &block in blocks {
            if self.rules.block_on(block.card).is_none_or(|known| known.card > block.card) {
                let card = self.block_card(block)?.card;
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
        let grant = |grant: &Grant| {
            Some(Grant { door: own_door(&grant.door)?, schedule: schedule(&grant.schedule), ..*grant })
        };
        let every = self.doors.iter().map(|door| Grant {
            door: door.name.clone(),
            schedule: Schedule::ALWAYS.into(),
            takes: Takes::Either,
        });
        let mut groups =
            vec![Group { name: Group::ALL.into(), doors: every.collect(), during_lockdown: false }];
        groups.extend(shared.groups.iter().map(|group| Group {
            name: group.name.clone(),
            doors: group.doors.iter().filter_map(grant).collect(),
            ..*group
        }));
        let holiday = |holiday: &Holiday| {
            let doors: Vec<_> = holiday.doors.iter().filter_map(|door| own_door(door)).collect();
            (doors.is_empty() == holiday.doors.is_empty()).then(|| Holiday { doors, ..holiday.clone() })
        };
        let holidays: Vec<_> = shared.holidays.iter().filter_map(holiday).collect();

        let is_gone = |name: &&String| {
            name.strip_prefix(prefix).is_some_and(|name| groups.iter().all(|group| group.name != name))
        };
        for name in self.rules.groups.keys().filter(is_gone).cloned().collect::<Vec<_>>() {
            self.remove_group(&name)?;
        }
        let rules = self.rules_mut();
        for group in groups {
            let name = format!("{prefix}{}", text::name("group", &group.name)?);
            rules.groups.insert(name.clone(), Group { name, ..group });
        }
        rules.schedules.retain(|name, _| !name.starts_with(prefix));
        for Schedule { name, windows } in &shared.schedules {
            let name = format!("{prefix}{}", text::name("schedule", name)?);
            rules.schedules.insert(name.clone(), Schedule { name, windows: windows.clone() });
        }
        let added = std::mem::take(&mut rules.followed.added_holidays);
        rules.holidays.retain(|holiday| !added.contains(&holiday.date));
        for holiday in holidays {
            if self.rules.holidays.iter().all(|own| own.date != holiday.date) {
                let date = self.put_holiday(holiday)?.date;
                self.rules_mut().followed.added_holidays.push(date);
            }
        }
        Ok(())
    }

    /// The site's own record of somebody whom head office now names, so that their PIN, groups and
    /// hours carry on. A card alone does not say so: it may have been given to somebody else.
    fn adopt(&mut self, fresh: &Person) -> Result<Person> {
        let by_card = fresh.cards.iter().flat_map(|&card| self.people.with_card(card));
        let by_ticket = fresh.ticket.as_deref().and_then(|ticket| self.people.with_ticket(ticket));
        let is_namesake = |own: &&Arc<Person>| {
            (own.name.is_empty() || text::same_name(&own.name, &fresh.name))
                && (own.id.is_none() || fresh.id.is_none())
        };
        let by_id = fresh.id.as_deref().and_then(|id| self.people.with_id(id));
        let found = by_id.into_iter().chain(by_card.chain(by_ticket).filter(is_namesake));
        let own = { found }
            .find(|own| own.head_office_number.is_none())
            .map(|own| Person::clone(own))
            .unwrap_or_default();
        // Being blocked here must outlast head office's word.
        for &card in own.cards.iter().chain(&fresh.cards).filter(|_| own.blocked && !fresh.blocked) {
            self.block_card(Block { card, reason: BlockReason::Lost })?;
        }
        Ok(Person { pin: own.pin.filter(|_| !own.blocked), ..own })
    }

    fn follow_person(&mut self, prefix: &str, known: Option<Person>, fresh: &Person) -> Result<()> {
        let known = known.map_or_else(|| self.adopt(fresh), Ok)?;
        let own_groups = known.groups.iter().filter(|group| !group.starts_with(prefix)).cloned();
        let change = PersonChange {
            id: Some(fresh.id.clone()),
            name: Some(fresh.name.clone()),
            cards: Some(fresh.cards.iter().map(Card::to_string).collect()),
            ticket: Some(fresh.ticket.clone()),
            pin: None,
            groups: Some(
                own_groups.chain(fresh.groups.iter().map(|group| format!("{prefix}{group}"))).collect(),
            ),
            valid_from: Some(fresh.valid_from),
            valid_until: Some(fresh.valid_until),
            uses: Some(fresh.uses),
            hours: Some(fresh.hours),
            blocked: Some(fresh.blocked),
        };
        let base = Person {
            cards: Vec::new(),
            batch: fresh.batch.clone(),
            head_office_number: Some(fresh.number),
            ..known
        };
        let number = self.put_person(self.changed(base, change)?)?;
        // Head office says whose a card, a ticket or an id is.
        let rivals = fresh.cards.iter().flat_map(|&card| self.people.with_card(card));
        let rivals = rivals
            .chain(self.people.namesakes(fresh))
            .filter(|own| own.number != number && own.head_office_number.is_none());
        for mut rival in rivals.map(|own| Person::clone(own)).collect::<Vec<_>>() {
            rival.cards.retain(|&card| !fresh.cards.iter().any(|&taken| same_card(card, taken)));
            rival.ticket.take_if(|ticket| fresh.ticket.as_ref() == Some(ticket));
            rival.id.take_if(|id| fresh.id.as_ref() == Some(id));
            self.people_mut().put(rival);
        }
        Ok(())
    }

    /// Takes in head office's rules, and those `pages` of its people that differ from what is here.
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

        let fresh: BTreeMap<_, _> = pages.values().flatten().map(|person| (person.number, person)).collect();
        let is_affected = |person: &&Arc<Person>| {
            person.head_office_number.is_some_and(|number| pages.contains_key(&(number / PAGE)))
        };
        let mut known = HashMap::new();
        for person in self.people.iter().filter(is_affected).cloned().collect::<Vec<_>>() {
            match person.head_office_number.and_then(|number| fresh.get(&number)) {
                Some(fresh) if is_same_person(&person, fresh) => {
                    drop(known.insert(fresh.number, Person::clone(&person)))
                }
                _ => self.people_mut().remove(person.number),
            }
        }
        for (number, fresh) in fresh {
            let failed =
                |error: Error| Error { message: format!("person #{number}: {}", error.message), ..error };
            self.follow_person(&prefix, known.remove(&number), fresh).map_err(failed)?;
        }

        self.follow_blocks(&rules.blocks)?;
        let followed = &mut self.rules_mut().followed;
        (followed.head_office, followed.edition) = (head_office.into(), edition);
        followed.blocks = rules.blocks.iter().map(|block| block.card).collect();
        Ok(())
    }

    /// Refuses an edit of `before` that head office's next word would undo.
    pub fn check_followed(&self, before: &Self, people: &[[Option<Arc<Person>>; 2]]) -> Result<()> {
        let (old, new, name) = (&before.rules, &self.rules, &before.rules.followed.head_office);
        let prefix = prefix(name);
        let refuse = |what: String, instead: &str| {
            Err(Error::conflict(format!("{what} is kept by head office {name}"))
                .with_hint(format!("change it there{instead}")))
        };
        for [old, new] in people {
            let Some(person) = old.as_ref().filter(|old| old.head_office_number.is_some()) else { continue };
            if new.as_ref().map(|new| shared(new, 0, &prefix)) != Some(shared(person, 0, &prefix)) {
                return refuse(
                    format!("the record of {}", person.label()),
                    "; here you can block a card, set a PIN, and add the site's own groups",
                );
            }
        }
        if let Some(card) = old
            .followed
            .blocks
            .iter()
            .chain(&old.followed.added_blocks)
            .find(|&&card| new.block_on(card).is_none() && old.block_on(card).is_some())
        {
            return refuse(format!("the block on card {card}"), "");
        }
        // Renaming a door changes every rule that names it.
        if name.is_empty() || self.missing_doors() != before.missing_doors() {
            return Ok(());
        }
        let is_theirs = |name: &&String| name.starts_with(&prefix);
        if let Some(group) = old
            .groups
            .keys()
            .chain(new.groups.keys())
            .filter(is_theirs)
            .find(|&name| old.groups.get(name) != new.groups.get(name))
        {
            return refuse(format!("the group {group}"), "");
        }
        if let Some(schedule) = old
            .schedules
            .keys()
            .chain(new.schedules.keys())
            .filter(is_theirs)
            .find(|&name| old.schedules.get(name) != new.schedules.get(name))
        {
            return refuse(format!("the schedule {schedule}"), "");
        }
        let mut theirs =
            old.holidays.iter().filter(|holiday| old.followed.added_holidays.contains(&holiday.date));
        theirs
            .find(|holiday| !new.holidays.contains(holiday))
            .map_or(Ok(()), |holiday| refuse(format!("the holiday {}", holiday.date), ""))
    }
}
