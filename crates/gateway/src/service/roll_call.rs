//! Who is inside, and who has been ticked off at the assembly point.

use super::Reports;
use crate::model::Moment;
use crate::store::Tick;
use badgewire_access::search::{FoldedNames, Search, sorted_part};
use badgewire_access::{Direction, Fields, Person, PersonNumber, PersonRef, Usage, validity_time};
use badgewire_messages::{Result, message};
use jiff::{SignedDuration, Timestamp};
use serde::Serialize;
use std::ops::Range;

/// A doubtful entry stays on the list for this long.
const DOUBTFUL_FOR: SignedDuration = SignedDuration::from_hours(7 * 24);

badgewire_messages::words! {
    /// Why somebody is on the roll call. More values may be added.
    Whereabouts {
        Inside = "inside",
        /// The person passed a door today, but is not known to be inside.
        SeenToday = "seen_today",
        /// No exit was recorded, but the person has probably left.
        Doubtful = "doubtful",
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Present {
    pub person_number: u32,
    pub person: String,
    pub status: Whereabouts,
    pub last_seen: Moment,
    pub door: String,
    pub department: Option<String>,
    /// True if the person was removed after they came in.
    pub removed: bool,
    /// When a warden ticked the person off at the assembly point.
    pub ticked: Option<Moment>,
    pub ticked_by: Option<String>,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct RollCall {
    pub time: Moment,
    /// True if the site records exits. If it does not, nobody is known to be inside or to have left.
    pub exits_read: bool,
    /// The doors and sites whose passages may be missing from this list.
    pub offline: Vec<String>,
    pub people: Vec<Present>,
    /// How many people are inside or were seen today, and have not been ticked off.
    pub missing: usize,
    /// How many doubtful people have not been ticked off.
    pub doubtful: usize,
    /// How many people on the list have been ticked off.
    pub ticked: usize,
    /// How many nameless tickets came in lately, have not left, and are used up or over. They are not on the list.
    pub spent_tickets: usize,
}

/// Narrows the people that a roll call lists. Its counts are always about everybody.
#[derive(Default)]
pub struct RollCallFilter<'a> {
    pub search: Option<&'a str>,
    pub only_unticked: bool,
}

/// The part of a [`Usage`] that the list needs. It is quick to copy, because doors wait meanwhile.
#[derive(Clone, Copy)]
struct Trace {
    seen: Timestamp,
    /// The time of the entry, if no exit has followed it.
    entered: Option<Timestamp>,
}

impl Trace {
    fn of(usage: &Usage, since: Timestamp) -> Option<Self> {
        let seen = usage.seen.filter(|&seen| seen >= since && !usage.went_out())?;
        Some(Self { seen, entered: usage.crossed.filter(|_| usage.inside > 0) })
    }
}

/// A tick no longer counts once its person has passed a door again, because they have then gone back in. A passage in
/// the future comes from a wrong clock, and must not make it impossible to tick somebody off.
fn still_counts(tick: &Tick, seen: Timestamp, now: Timestamp) -> bool {
    tick.time.as_millisecond() >= seen.as_millisecond() || seen > now
}

impl Reports<'_> {
    pub fn roll_call(&self) -> Result<RollCall> {
        self.roll_call_part(&RollCallFilter::default(), 0..usize::MAX).map(|(roll, _)| roll)
    }

    /// Returns the roll call with only one `range` of the people who match the filter, and how many match it.
    pub fn roll_call_part(
        &self,
        filter: &RollCallFilter<'_>,
        range: Range<usize>,
    ) -> Result<(RollCall, usize)> {
        let (site, doors, now) = (self.site.current()?, self.services.doors().list()?, self.site.now());
        let (people, store, lately) =
            (self.services.people(), &self.site.store, now - self.site.config().doubtful_after);
        let (since, today) = (lately - DOUBTFUL_FOR, self.site.time(&site.date(now).to_string(), false)?);
        // An EPSO reader may have an external exit reader, which is known only once somebody has left through it.
        let mut exits_read = doors.iter().any(|door| door.direction == Some(Direction::Out));
        let mut traces = people.pick_usages(|number, usage| {
            exits_read |= usage.has_left;
            Some((number, Trace::of(usage, since)?))
        })?;
        traces.sort_unstable_by_key(|trace| trace.0);
        let (mut removed, ticks) = (store.removed_since(since)?, store.ticks(now)?);
        removed.retain(|(person, _)| site.people.get(person.number).is_none() && !person.is_bare_ticket());
        let (mut get, mut names) = (site.people.get_in_order(), FoldedNames::default());
        let enrolled = traces.into_iter().filter_map(|(number, trace)| Some((&**get(number)?, trace, None)));
        let removed = removed
            .iter()
            .filter_map(|(person, usage)| Some((person, Trace::of(usage, since)?, Some(usage))));
        let search = filter.search.map(|search| Search::new(&site.people, search));
        let (mut found, [mut missing, mut doubtful, mut ticked, mut spent_tickets]) = (Vec::new(), [0; 4]);
        for (person, Trace { seen, entered }, last_usage) in enrolled.chain(removed) {
            let has_entered = exits_read && entered > person.forgiven;
            let (rank, status) = match (has_entered, seen >= lately) {
                _ if Some(seen) <= person.forgiven => continue,
                (true, true) => (0, Whereabouts::Inside),
                (false, _) if seen >= today => (1, Whereabouts::SeenToday),
                // Somebody who was seen late yesterday may be on a night shift.
                (true, false) | (false, true) => (2, Whereabouts::Doubtful),
                (false, false) => continue,
            };
            if person.is_bare_ticket() && self.is_spent(person, now)? {
                spent_tickets += usize::from(status != Whereabouts::Doubtful);
                continue;
            }
            let tick = ticks.get(&person.number).filter(|tick| still_counts(tick, seen, now));
            match (tick, status) {
                (Some(_), _) => ticked += 1,
                (None, Whereabouts::Doubtful) => doubtful += 1,
                (None, _) => missing += 1,
            }
            if !(filter.only_unticked && tick.is_some())
                && search.as_ref().is_none_or(|search| search.matches(person))
            {
                names.push(&person.label());
                found.push((rank, person.number, (person, status, seen, tick, last_usage)));
            }
        }
        let keys =
            found.iter().zip(names.iter()).map(|((rank, number, row), name)| ((*rank, name, *number), row));
        let (part, moment) = (sorted_part(keys.collect(), range), |at| Moment::new(at, &site.zone));
        let mut listed = Vec::new();
        for &(person, status, seen, tick, last_usage) in part.items {
            listed.push(Present {
                person_number: person.number,
                person: person.label(),
                status,
                last_seen: moment(seen),
                door: last_usage.cloned().map_or_else(|| people.usage(person), Ok)?.door,
                department: person.fields.get(Fields::DEPARTMENT).map(Into::into),
                removed: last_usage.is_some(),
                ticked: tick.map(|tick| moment(tick.time)),
                ticked_by: tick.map(|tick| tick.by.clone()),
            });
        }
        let sites = self
            .services
            .sites()
            .list()?
            .into_iter()
            .filter(|site| site.online != Some(true) || site.missing > 0);
        let mut offline: Vec<_> =
            doors.into_iter().filter(|door| door.state.online != Some(true)).map(|door| door.name).collect();
        offline.extend(sites.map(|site| format!("all at {}", site.name)));
        let time = moment(now);
        Ok((
            RollCall { time, exits_read, offline, people: listed, missing, doubtful, ticked, spent_tickets },
            part.total,
        ))
    }

    fn is_spent(&self, ticket: &Person, now: Timestamp) -> Result<bool> {
        let usage = self.services.people().usage(ticket)?;
        Ok(usage.uses_left(ticket) == Some(0)
            || usage.runs_out(ticket).is_some_and(|end| end <= now)
            || ticket.has_ended(validity_time(&self.site.config().zone, now)))
    }

    /// Ticks a person off at the assembly point, or takes their tick away. Returns the person's number.
    pub fn tick(&self, by: &str, who: impl Into<PersonRef>, is_ticked: bool) -> Result<PersonNumber> {
        let (people, store, now) = (self.services.people(), &self.site.store, self.site.now());
        let person = people.find_including_removed(who)?;
        match is_ticked {
            true => {
                store.tick(person.number, by, people.usage(&person)?.seen.filter(|&seen| seen <= now), now)?
            }
            false => store.untick(person.number)?,
        }
        Ok(person.number)
    }

    /// Removes all ticks, and journals how the roll call ended.
    pub fn end_roll_call(&self, by: &str) -> Result<()> {
        let (RollCall { ticked, missing, doubtful, .. }, _) =
            self.roll_call_part(&RollCallFilter::default(), 0..0)?;
        let entry = self.site.change_entry(by, message!(roll_call_ended, ticked, missing, doubtful));
        self.site.store.clear_ticks(&entry, self.site.now())
    }
}
