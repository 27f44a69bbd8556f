//! Visitors, and the pool of badges that are lent to them.
//!
//! A visitor is a person with a [`Visit`]. They hold the card of their badge until they are signed out.

use crate::edit::check_count;
use crate::{
    Block, BlockReason, DayOrTime, Person, PersonChange, PersonNumber, Site, low_32_bits, same_card,
};
use badgewire_messages::text::{self, as_text, is_default, same_name};
use badgewire_messages::{Error, ErrorKind, Result, code, message};
use badgewire_proto::Card;
use jiff::Timestamp;
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

const MAX_BADGES: usize = 500;

// This is also the stored format, so fields can be added but not changed.
/// A card that is lent to visitors.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct Badge {
    /// What is printed on it.
    pub name: String,
    #[serde(with = "as_text")]
    #[schema(value_type = String)]
    pub card: Card,
}

// This is also the stored format, so fields can be added but not changed.
/// What a visitor has besides the fields of a person.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct Visit {
    /// The host's `number`, if they are enrolled. Their name is then not stored here, so it is erased with them.
    #[serde(skip_serializing_if = "is_default")]
    pub host_number: Option<u32>,
    /// The name of a host who is not enrolled.
    #[serde(skip_serializing_if = "is_default")]
    pub host: String,
    /// The name of the badge that was lent.
    pub badge: String,
    /// The local time at which the visitor was signed out.
    #[serde(skip_serializing_if = "is_default")]
    #[schema(value_type = Option<String>, example = "2027-03-01T13:00")]
    pub signed_out: Option<DayOrTime>,
}

badgewire_messages::words! {
    /// A visit is `overdue` when its time is over and its badge has not come back.
    VisitState {
        Overdue = "overdue",
        Present = "present",
        Expected = "expected",
        SignedOut = "signed_out",
    }
}

/// A visitor to sign in, now or for later.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct SignIn {
    pub name: String,
    /// Whom they visit: the name or the id of an enrolled person, or any other name.
    #[serde(default)]
    pub host: String,
    /// The name or the card of a badge. The default is the first one that is free.
    pub badge: Option<String>,
    pub groups: Vec<String>,
    /// The default is now.
    #[schema(value_type = Option<String>, example = "2027-03-01T13:00")]
    pub valid_from: Option<DayOrTime>,
    /// The default is the end of the first day.
    #[schema(value_type = Option<String>, example = "2027-03-01T17:00")]
    pub valid_until: Option<DayOrTime>,
    /// Free fields, such as `phone`.
    #[serde(default)]
    pub fields: BTreeMap<String, Option<String>>,
}

impl Person {
    /// It is `None` for somebody who is not a visitor.
    pub fn visit_state(&self, now: DateTime) -> Option<VisitState> {
        Some(match self.visit.as_ref()?.signed_out {
            Some(_) => VisitState::SignedOut,
            None if self.has_ended(now) => VisitState::Overdue,
            None if self.has_started(now) => VisitState::Present,
            None => VisitState::Expected,
        })
    }
}

impl Site {
    /// The badge with this name, or else with this card.
    pub fn badge(&self, typed: &str) -> Result<&Badge> {
        let badges = || self.rules.badges.iter();
        let by_card =
            || text::card(typed).ok().and_then(|card| badges().find(|badge| same_card(badge.card, card)));
        badges().find(|badge| same_name(&badge.name, typed)).or_else(by_card).ok_or_else(|| {
            Error::no_such(
                message!(no_such_badge, name = text::shorten(typed)),
                badges().map(|badge| &*badge.name),
            )
        })
    }

    /// The badge that the person holds now. Their cards can be changed after they are signed in.
    pub fn badge_of(&self, person: &Person) -> Option<&Badge> {
        self.rules.badges.iter().find(|badge| person.holds(badge.card))
    }

    /// Who has the badge in their hands: a visitor who has not brought it back, or else its valid holder.
    pub fn borrower(&self, badge: &Badge, now: DateTime) -> Option<&Arc<Person>> {
        let has_it = |person: &&Arc<Person>| {
            person.has_started(now) && (person.visit.is_some() || !person.has_ended(now))
        };
        self.people.with_card(badge.card).filter(has_it).min_by_key(|person| person.validity().start)
    }

    fn check_not_lent(&self, badge: &Badge) -> Result<()> {
        let visitor = self.people.with_card(badge.card).find(|person| person.visit.is_some());
        visitor.map_or(Ok(()), |visitor| {
            Err(Error::conflict(message!(badge_is_lent, badge = badge.name, name = **visitor)))
        })
    }

    /// Adds a badge to the pool, or gives the badge of that name another card.
    pub fn put_badge(&mut self, name: &str, card: &str, now: DateTime) -> Result<Badge> {
        let name = text::name(code!(noun_name), name).map_err(|error| error.in_field("name"))?;
        let in_field = |error: Error| error.in_field("card");
        let badge =
            Badge { name, card: text::card(card).map_err(|message| in_field(Error::invalid(message)))? };
        let (card, badges) = (badge.card, &self.rules.badges);
        let at = badges.iter().position(|known| same_name(&known.name, &badge.name));
        if at.is_some_and(|at| badges[at].card == card) {
            return Ok(badge);
        } else if low_32_bits(card) == 0 {
            return Err(in_field(Error::invalid(message!(card_is_zero, card))));
        }
        at.map_or(Ok(()), |at| self.check_not_lent(&badges[at]))?;
        let is_other = |known: &&Badge| {
            low_32_bits(known.card) == low_32_bits(card) && !same_name(&known.name, &badge.name)
        };
        if let Some(other) = badges.iter().find(is_other) {
            return Err(in_field(Error::conflict(message!(card_is_badge, card, badge = other.name))));
        } else if let Some(holder) = self.people.with_card(card).find(|person| !person.has_ended(now)) {
            return Err(in_field(Error::conflict(message!(card_has_holder, card, name = **holder))));
        }
        check_count(code!(noun_badges), badges.len() + usize::from(at.is_none()), MAX_BADGES)?;
        match at {
            Some(at) => self.rules_mut().badges[at].card = card,
            None => self.rules_mut().badges.push(badge.clone()),
        }
        Ok(badge)
    }

    pub fn remove_badge(&mut self, name: &str) -> Result<Badge> {
        let badge = self.badge(name)?.clone();
        self.check_not_lent(&badge)?;
        self.rules_mut().badges.retain(|known| *known != badge);
        Ok(badge)
    }

    /// Refuses a badge that cannot be lent to this visitor.
    fn check_free(&self, badge: &Badge, visitor: &Person, now: DateTime) -> Result<()> {
        let overlapping = self.people.with_card(badge.card).find(|holder| holder.overlaps(visitor));
        let borrower = self.borrower(badge, now).filter(|_| visitor.has_started(now));
        Err(Error::conflict(match (self.rules.block_on(badge.card), borrower, overlapping) {
            (Some(_), ..) => message!(badge_is_blocked, badge = badge.name),
            (_, Some(holder), _) => message!(badge_is_lent, badge = badge.name, name = **holder),
            (.., Some(holder)) => message!(badge_is_taken_then, badge = badge.name, name = **holder),
            _ => return Ok(()),
        }))
    }

    fn choose_badge(&self, typed: Option<&str>, visitor: &Person, now: DateTime) -> Result<&Badge> {
        if let Some(typed) = typed {
            let badge = self.badge(typed).map_err(|error| error.with_kind(ErrorKind::Invalid))?;
            return self.check_free(badge, visitor, now).map(|()| badge);
        }
        // A request that is sent twice must not take two badges.
        let holders = self.rules.badges.iter().flat_map(|badge| self.people.with_card(badge.card));
        if { holders }.any(|holder| same_name(&holder.name, &visitor.name) && holder.overlaps(visitor)) {
            return Err(Error::conflict(message!(visitor_has_badge, name = visitor)));
        }
        let free = self.rules.badges.iter().filter(|badge| self.check_free(badge, visitor, now).is_ok());
        free.min_by_key(|badge| self.borrower(badge, now).is_some())
            .ok_or_else(|| Error::conflict(message!(no_free_badge)))
    }

    fn visit_to(&self, host: &str) -> Result<Visit> {
        let host = text::visible_line(code!(noun_name), host, 200)?;
        let mut found = if host.is_empty() { Vec::new() } else { self.people.named(&host.as_str().into()) };
        found.retain(|person| person.visit.is_none() && !person.is_bare_ticket());
        Ok(match found[..] {
            [person] => Visit { host_number: Some(person.number), ..Visit::default() },
            _ => Visit { host, ..Visit::default() },
        })
    }

    /// Adds a visitor, and lends them a badge. `now` is a local time.
    pub fn sign_in(&mut self, request: SignIn, now: DateTime) -> Result<PersonNumber> {
        let SignIn { name, host, badge, groups, valid_from, valid_until, fields } = request;
        // A start in the past would make the visitor the holder of what others did with the badge.
        let from = valid_from.filter(|from| from.start() > now).unwrap_or(now.into());
        let until = valid_until.unwrap_or(valid_from.unwrap_or(from).date.into());
        let mistake = |field, message| Err(Error::invalid(message).in_field(field));
        if text::is_blank(&name) {
            return mistake("name", message!(text_is_blank, what = code!(noun_name)));
        } else if groups.is_empty() {
            return mistake("groups", message!(visitor_needs_group));
        } else if until.end() <= now {
            return mistake("valid_until", message!(visit_is_over));
        }
        let dates = PersonChange {
            valid_from: Some(Some(from)),
            valid_until: Some(Some(until)),
            ..PersonChange::default()
        };
        let visitor =
            self.apply_change(Person::default(), dates).map_err(|error| error.in_field("valid_until"))?;
        let change =
            PersonChange { name: Some(name), groups: Some(groups), fields, ..PersonChange::default() };
        let visitor = self.apply_change(visitor, change)?;
        let visit = self.visit_to(&host).map_err(|error| error.in_field("host"))?;
        let Badge { name: badge, card } = self
            .choose_badge(badge.as_deref(), &visitor, now)
            .map_err(|error| error.in_field("badge"))?
            .clone();
        self.put_person(Person { cards: vec![card], visit: Some(Visit { badge, ..visit }.into()), ..visitor })
    }

    /// Ends a visit, and takes the badge back. If the badge `is_lost`, its card is blocked.
    pub fn sign_out(&mut self, number: PersonNumber, is_lost: bool, at: Timestamp) -> Result<()> {
        let (mut visitor, now) = (self.person(number)?.clone(), self.validity_time(at));
        let mut visit =
            visitor.visit.clone().ok_or_else(|| Error::not_found(message!(not_a_visitor, name = visitor)))?;
        match visitor.visit_state(now) {
            Some(VisitState::Expected) => {
                return Err(Error::conflict(message!(visit_not_started, name = visitor)));
            }
            Some(VisitState::SignedOut) => {
                let is_blocked = |badge: &Badge| self.rules.block_on(badge.card).is_some();
                let is_done = !is_lost || self.badge(&visit.badge).is_ok_and(is_blocked);
                return is_done
                    .then_some(())
                    .ok_or_else(|| Error::conflict(message!(visit_signed_out, name = visitor)));
            }
            Some(VisitState::Present) => visitor.valid_until = Some(now.into()),
            _ => {}
        }
        visit.badge = self.badge_of(&visitor).map_or(visit.badge, |badge| badge.name.clone());
        visit.signed_out = Some(now.into());
        for card in std::mem::take(&mut visitor.cards).into_iter().filter(|_| is_lost) {
            self.put_block(Block { card, reason: BlockReason::Lost })?;
        }
        // A visitor usually leaves through the desk, where no reader records it.
        self.put_person(Person { visit: Some(visit), forgiven: Some(at), ..visitor }).map(drop)
    }
}
