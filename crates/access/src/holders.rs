//! One card can have several holders, if their validities do not overlap. This finds the holder of a moment.

use crate::people::{low_32_bits, same_card};
use crate::{DayOrTime, Door, People, Person, PersonNumber, PersonRef, Site};
use badgewire_messages::Result;
use badgewire_proto::Card;
use jiff::SignedDuration;
use jiff::civil::DateTime;
use std::ops::Range;
use std::sync::Arc;

impl Person {
    pub(crate) fn validity(&self) -> Range<DateTime> {
        self.valid_from.map_or(DateTime::MIN, DayOrTime::start)
            ..self.valid_until.map_or(DateTime::MAX, DayOrTime::end)
    }

    /// Whether there is a moment at which both are valid.
    pub fn overlaps(&self, other: &Self) -> bool {
        let (own, other) = (self.validity(), other.validity());
        own.start.max(other.start) < own.end.min(other.end)
    }

    /// Whether the two may hold the same cards. Different cards that a reader cannot tell apart are never allowed,
    /// because the earlier holder would keep a card that opens for the later one.
    pub(crate) fn takes_turns_with(&self, other: &Self) -> bool {
        let is_lookalike = |a, b| low_32_bits(a) == low_32_bits(b) && !same_card(a, b);
        !self.overlaps(other) && !self.cards.iter().any(|&a| other.cards.iter().any(|&b| is_lookalike(a, b)))
    }

    /// Among the holders of a card, the lowest rank has it at `now`. That is the one who is valid. Between two holders
    /// it is the earlier one, who may still have to leave. Before the first holder it is that one.
    pub fn rank_as_holder(&self, now: DateTime) -> (u8, SignedDuration) {
        match self.validity() {
            Range { end, .. } if end <= now => (1, now.duration_since(end)),
            Range { start, .. } if now < start => (2, start.duration_since(now)),
            _ => (0, SignedDuration::ZERO),
        }
    }
}

/// A reader cannot tell which of several people has shown the card.
pub struct Ambiguous;

impl People {
    /// The holder of a card at this local time.
    pub fn holder(&self, card: Card, now: DateTime) -> Option<&Arc<Person>> {
        self.with_card(card).min_by_key(|person| person.rank_as_holder(now))
    }

    /// The holder of the card that a reader of `bits` bits reports as `seen`.
    pub fn holder_read_as(
        &self,
        seen: Card,
        bits: u32,
        now: DateTime,
    ) -> Result<Option<&Arc<Person>>, Ambiguous> {
        let all = || self.with_card_read_as(seen, bits);
        let Some(holder) = all().min_by_key(|person| person.rank_as_holder(now)) else { return Ok(None) };
        let is_clear = all().all(|other| other.number == holder.number || holder.takes_turns_with(other));
        if is_clear { Ok(Some(holder)) } else { Err(Ambiguous) }
    }

    /// As [`People::named`], but a card means only its holder at this local time.
    pub fn named_at(&self, who: &PersonRef, now: DateTime) -> Vec<&Arc<Person>> {
        let mut found = self.named(who);
        if let Some(holder) = who.card().and_then(|card| self.holder(card, now)) {
            found.retain(|person| {
                person.number == holder.number
                    || !who.matches_only_card(person)
                    || !person.takes_turns_with(holder)
            });
        }
        found
    }

    /// The one person whom `who` means at this local time.
    pub fn find_at(&self, who: impl Into<PersonRef>, now: DateTime) -> Result<&Arc<Person>> {
        let who = who.into();
        who.only(&self.named_at(&who, now), self.last_number())
    }

    /// For each holder of a card who overlaps with one who starts earlier, the earlier one who ends last.
    pub(crate) fn overlapping_holders(&self) -> Vec<[PersonNumber; 2]> {
        let (entries, mut pairs) = (Vec::from_iter(&self.by_card), Vec::new());
        for sharers in entries.chunk_by(|a, b| a.0 == b.0).filter(|sharers| sharers.len() > 1) {
            let mut holders = Vec::from_iter(sharers.iter().filter_map(|entry| self.get(entry.1)));
            holders.sort_by_key(|person| person.validity().start);
            holders.into_iter().reduce(|last, next| {
                if last.overlaps(next) {
                    pairs.push([last.number.min(next.number), last.number.max(next.number)]);
                }
                if next.validity().end > last.validity().end { next } else { last }
            });
        }
        pairs
    }
}

impl Site {
    /// Whether the card has passed from the person `from` to somebody who may use it at this door.
    pub fn is_passed_on(&self, card: Card, from: PersonNumber, door: &Door, now: DateTime) -> bool {
        let may_use = |holder: &Arc<Person>| {
            holder.number != from
                && !holder.blocked
                && holder.validity().contains(&now)
                && !self.effective_grants(&holder.groups, &door.name).is_empty()
        };
        self.people.holder(card, now).is_some_and(may_use) && self.rules.block(card, 32).is_none()
    }
}
