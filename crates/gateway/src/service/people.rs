//! People and tickets.

use super::{People, Revoked};
use crate::model::Moment;
use badgewire_access::search::Search;
use badgewire_access::{
    Block, FieldValue, Group, Obstacle, Person, PersonChange, PersonNumber, PersonRef, Site, Usage,
};
use badgewire_messages::{Error, Message, Result, code, message, text};
use badgewire_storage::random;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::sync::Arc;

pub const MAX_PER_BATCH: u32 = 100_000;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct PersonView {
    #[serde(flatten)]
    #[schema(value_type = Person)]
    pub person: Arc<Person>,
    pub blocked_cards: Vec<Block>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uses_left: Option<u32>,
    /// When the validity ends, for somebody who is valid for some hours from their first use.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub runs_out: Option<Moment>,
    /// True if an entry has been recorded, and the person has neither left nor been forgiven since.
    pub inside: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub last_seen: Option<Moment>,
    /// Why no door lets this person in at any time of day. It is left out if some door does.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cannot_enter: Option<CannotEnter>,
    /// The doors at which a block on this person or on one of their cards, or the end of their validity, is not yet
    /// confirmed.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    pub pending: Vec<String>,
}

impl PersonView {
    /// Whether `pending` is about the end of the person's validity, and not about a block.
    pub fn is_end_pending(&self) -> bool {
        let has_ended = self.cannot_enter.as_ref().is_some_and(|cannot| cannot.reason == Obstacle::Expired);
        has_ended && !self.pending.is_empty()
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct CannotEnter {
    pub reason: Obstacle,
    /// The reason in words.
    pub detail: Message,
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct PeopleFilter {
    /// Part of a name or of a field, or an id, a ticket, a card in any notation, or one half of `site:card`.
    pub search: Option<String>,
    /// Only people whose field has this whole value, written as `department=Sales`.
    pub field: Option<String>,
    pub group: Option<String>,
    pub batch: Option<String>,
    /// Only people who are blocked and tickets that are void, or only the others. It also takes `yes` and `no`.
    #[serde(deserialize_with = "yes_or_no")]
    pub blocked: Option<bool>,
    /// Only people with a higher `number`.
    pub after: Option<u32>,
    /// The maximum number of people in a page, from 1 to 10,000. The default is 1,000.
    #[param(minimum = 1, maximum = 10_000)]
    pub limit: Option<usize>,
}

fn yes_or_no<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Option<bool>, D::Error> {
    match &*String::deserialize(from)? {
        "true" | "yes" => Ok(Some(true)),
        "false" | "no" => Ok(Some(false)),
        _ => Err(serde::de::Error::custom(message!(use_one_of, choices = "true, false, yes, no"))),
    }
}

/// Tickets to issue.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Batch {
    #[schema(minimum = 1, maximum = 100_000)]
    pub count: u32,
    /// A name by which the tickets can be found later. The default is the time of issue.
    pub batch: Option<String>,
    /// How often each ticket can be used. The default is 1, or no limit if `hours` is given.
    #[schema(minimum = 1)]
    pub uses: Option<u32>,
    #[serde(default)]
    pub unlimited: bool,
    /// For how many hours each ticket is valid after its first use.
    pub hours: Option<u32>,
    pub valid_from: Option<Date>,
    pub valid_until: Option<Date>,
    /// The groups that the tickets belong to. The default is the group `all`.
    pub groups: Option<Vec<String>>,
}

/// Returns ten random digits, so that nobody can guess a barcode by counting. The first digit is not 0, because a
/// spreadsheet would drop it.
fn barcode() -> Result<String> {
    Ok((1_000_000_000 + u64::from_le_bytes(random()?) % 9_000_000_000).to_string())
}

impl People<'_> {
    pub(super) fn usage(&self, person: &Person) -> Result<Usage> {
        self.services.live().usage_of(person)
    }

    pub(super) fn usages(&self) -> Result<HashMap<PersonNumber, Usage>> {
        self.pick_usages(|number, usage| Some((number, usage.clone()))).map(HashMap::from_iter)
    }

    /// Decisions at the doors are blocked while `pick` runs, so it must be quick.
    pub(super) fn pick_usages<T>(
        &self,
        mut pick: impl FnMut(PersonNumber, &Usage) -> Option<T>,
    ) -> Result<Vec<T>> {
        let mut picked = Vec::new();
        self.services.live().visit_usages(&mut |number, usage| picked.extend(pick(number, usage)))?;
        Ok(picked)
    }

    /// Leaves `pending` empty, because that field is slow to compute.
    pub fn view(&self, site: &Site, person: &Arc<Person>) -> Result<PersonView> {
        let (usage, moment) = (self.usage(person)?, |at| Moment::new(at, &site.zone));
        Ok(PersonView {
            person: person.clone(),
            blocked_cards: person
                .cards
                .iter()
                .filter_map(|&card| site.rules.block_on(card))
                .copied()
                .collect(),
            uses_left: usage.uses_left(person),
            runs_out: usage.runs_out(person).map(moment),
            inside: usage.is_inside(person),
            pending: Vec::new(),
            last_seen: usage.seen.map(moment),
            cannot_enter: site
                .obstacle(person, &usage, self.site.now())
                .map(|reason| CannotEnter { reason, detail: reason.detail(person) }),
        })
    }

    pub(super) fn views<'a>(
        &self,
        site: &Site,
        people: impl IntoIterator<Item = &'a Arc<Person>>,
    ) -> Result<Vec<PersonView>> {
        let mut views =
            people.into_iter().map(|person| self.view(site, person)).collect::<Result<Vec<_>>>()?;
        let now = self.site.local_time();
        let revoked = |view: &PersonView| match view.person.blocked || view.person.has_ended(now) {
            true => Revoked::person(&view.person),
            false => Revoked::cards(view.blocked_cards.iter().map(|block| block.card)),
        };
        let pending =
            self.services.controllers().pending_revocations(&Vec::from_iter(views.iter().map(revoked)))?;
        views.iter_mut().zip(pending).for_each(|(view, doors)| view.pending = doors);
        Ok(views)
    }

    /// The one person whom `who` names.
    pub fn get(&self, who: impl Into<PersonRef>) -> Result<PersonView> {
        let site = self.site.current()?;
        Ok(self.views(&site, [site.people.find_at(who, self.site.local_time())?])?.swap_remove(0))
    }

    /// Returns up to `limit` people, in the order of their numbers. With `tickets`, it lists those who have a ticket.
    /// Otherwise it lists everybody, apart from tickets that belong to no person.
    pub fn list(&self, filter: &PeopleFilter, tickets: bool, limit: usize) -> Result<Vec<PersonView>> {
        let site = self.site.current()?;
        let group = filter.group.as_deref().map(|name| site.group_name(name)).transpose()?;
        let search = filter.search.as_deref().map(|search| Search::wide(&site.people, search));
        let field = filter.field.as_deref().map(FieldValue::parse).transpose()?;
        let fits = |person: &&Arc<Person>| {
            (if tickets { person.ticket.is_some() } else { !person.is_bare_ticket() })
                && group.as_ref().is_none_or(|group| person.groups.contains(group))
                && filter.blocked.is_none_or(|blocked| person.blocked == blocked)
                && (filter.batch.is_none() || person.batch == filter.batch)
                && field.as_ref().is_none_or(|field| field.is_in(&person.fields))
                && search.as_ref().is_none_or(|search| search.matches(person))
        };
        self.views(&site, site.people.after(filter.after.unwrap_or(0)).filter(fits).take(limit))
    }

    /// Changes the person whom `who` names, or adds one.
    pub fn change_person(
        &self,
        by: &str,
        who: Option<PersonRef>,
        change: impl FnOnce(&Person) -> Result<PersonChange>,
    ) -> Result<PersonView> {
        let number = self.site.edit(by, |site| {
            let person =
                who.map(|who| site.people.find_at(who, self.site.local_time()).cloned()).transpose()?;
            let change = change(person.as_deref().unwrap_or(&Person::default()))?;
            site.change_person(person.map(|person| person.number), change)
        })?;
        self.get(number)
    }

    /// Removes a person. Their journal entries stay as they are.
    pub fn remove_person(&self, by: &str, who: impl Into<PersonRef>) -> Result<Arc<Person>> {
        self.site.edit(by, |site| {
            site.people
                .find_at(who, self.site.local_time())
                .cloned()
                .inspect(|person| site.people_mut().remove(person.number))
        })
    }

    /// Counts a person as having left although their exit was not recorded. They may then enter again.
    pub fn forgive(&self, by: &str, who: impl Into<PersonRef>) -> Result<PersonView> {
        let number = self.site.edit(by, |site| {
            let person = Person::clone(site.people.find_at(who, self.site.local_time())?);
            let seen = self.usage(&person)?.seen;
            if person.forgiven.is_some() && person.forgiven >= seen {
                return Ok(person.number);
            }
            let forgiven = seen.max(Some(self.site.now()));
            site.put_person(Person { forgiven, ..person })
        })?;
        self.get(number)
    }

    /// Finds the one person who matches `who`, among both the enrolled and the removed people.
    pub fn find_including_removed(&self, who: impl Into<PersonRef>) -> Result<Person> {
        let (site, who) = (self.site.current()?, who.into());
        let (enrolled, removed) =
            (site.people.named_at(&who, self.site.local_time()), self.site.store.departed(&who)?);
        // Somebody who is being removed just now can be in both lists.
        let removed = removed.iter().filter(|person| site.people.get(person.number).is_none());
        let found: Vec<&Person> = enrolled.into_iter().map(|person| &**person).chain(removed).collect();
        who.only(&found, site.people.last_number()).cloned()
    }

    pub fn issue_tickets(&self, by: &str, batch: Batch) -> Result<Vec<Arc<Person>>> {
        text::in_range(code!(noun_ticket_count), batch.count, 1..=MAX_PER_BATCH)?;
        text::in_range(code!(noun_uses), batch.uses.unwrap_or(1), 1..=u32::MAX)?;
        let name =
            batch.batch.unwrap_or_else(|| Moment::new(self.site.now(), &self.site.config().zone).local());
        let name = text::visible_line(code!(noun_batch_name), &name, 120)?;
        let change = PersonChange {
            groups: Some(batch.groups.unwrap_or_else(|| vec![Group::ALL.into()])),
            uses: Some(batch.uses.or((batch.hours.is_none() && !batch.unlimited).then_some(1))),
            hours: Some(batch.hours),
            valid_from: Some(batch.valid_from.map(Into::into)),
            valid_until: Some(batch.valid_until.map(Into::into)),
            ..PersonChange::default()
        };
        let edited = self.site.edit_unchecked(by, false, |site| {
            let (pattern, wanted) =
                (site.apply_change(Person::default(), change)?, site.people.len() + batch.count as usize);
            let today = site.date(self.site.now());
            if let Some(until) =
                pattern.valid_until.filter(|&until| pattern.valid_from.is_none() && until.date < today)
            {
                return Err(Error::invalid(message!(tickets_already_expired, until, today)));
            }
            while site.people.len() < wanted {
                if let Some(ticket) =
                    Some(barcode()?).filter(|ticket| site.people.with_ticket(ticket).is_none())
                {
                    site.put_person(Person {
                        ticket: Some(ticket),
                        batch: Some(name.clone()),
                        ..pattern.clone()
                    })?;
                }
            }
            Ok(())
        })?;
        Ok(edited.people.into_iter().filter_map(|[_, new]| new).collect())
    }
}
