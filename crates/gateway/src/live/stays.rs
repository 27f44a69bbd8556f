//! The open stays, from which the doors of an area decide without reading the disk.
//!
//! All doors share one thread, and nothing waits between a decision and the start of its stay. So two entries cannot
//! both take the last place.

use super::LiveState;
use crate::store::Write;
use badgewire_access::parking::{Area, Occupancy, Stay, StayEnd, StayId};
use badgewire_access::{Attempt, Direction, Person, PersonNumber, Site, Verdict};
use badgewire_messages::Result;
use badgewire_storage::locked;
use jiff::Timestamp;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};

/// This many ended stays are remembered, because the database may still show them as open.
const MAX_ENDED: usize = 10_000;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Holder {
    Ticket(String),
    Person(PersonNumber),
}

fn holders(ticket: Option<&str>, person: Option<PersonNumber>) -> impl Iterator<Item = Holder> + use<> {
    ticket.map(|ticket| Holder::Ticket(ticket.into())).into_iter().chain(person.map(Holder::Person))
}

#[derive(Default, Clone, Copy)]
struct Count {
    places: i64,
    /// The part of `places` that comes from corrections.
    without_holder: i64,
}

#[derive(Default)]
pub(super) struct Stays {
    open: BTreeMap<StayId, Stay>,
    by_holder: BTreeSet<(Holder, StayId)>,
    counts: HashMap<String, Count>,
    ended: VecDeque<StayId>,
    /// The stay for which each exit is about to open. A copy of its ticket opens no other exit meanwhile.
    leaving: HashMap<String, StayId>,
    last_id: StayId,
    revision: Option<i64>,
}

impl Stays {
    fn count(&self, area: &str) -> Count {
        self.counts.get(area).copied().unwrap_or_default()
    }

    fn add_to_count(&mut self, stay: &Stay, sign: i64) {
        let count = self.counts.entry(stay.area.clone()).or_default();
        count.places += sign * stay.places;
        if stay.ticket.is_none() && stay.person.is_none() {
            count.without_holder += sign * stay.places;
        }
    }

    fn insert(&mut self, stay: Stay) {
        self.add_to_count(&stay, 1);
        self.by_holder.extend(holders(stay.ticket.as_deref(), stay.person).map(|holder| (holder, stay.id)));
        self.open.insert(stay.id, stay);
    }

    fn remove(&mut self, id: StayId) -> Option<Stay> {
        let stay = self.open.remove(&id)?;
        self.add_to_count(&stay, -1);
        for holder in holders(stay.ticket.as_deref(), stay.person) {
            self.by_holder.remove(&(holder, id));
        }
        Some(stay)
    }

    fn of_holder(
        &self,
        ticket: Option<&str>,
        person: Option<PersonNumber>,
    ) -> impl Iterator<Item = &Stay> + use<'_> {
        let of = |holder: Holder| self.by_holder.range((holder.clone(), StayId::MIN)..=(holder, StayId::MAX));
        holders(ticket, person).flat_map(of).filter_map(|(_, id)| self.open.get(id))
    }

    fn find(&self, area: &str, ticket: Option<&str>, person: Option<PersonNumber>) -> Option<&Stay> {
        self.of_holder(ticket, person).find(|stay| stay.area == area)
    }

    fn is_uncounted(&self, stay: &Stay) -> bool {
        let is_correction =
            |other: &&Stay| other.ticket.is_none() && other.person.is_none() && other.area == stay.area;
        let corrections = self.open.values().filter(is_correction).map(|other| (other.id, other.places));
        self.count(&stay.area).without_holder < 0 && stay.is_uncounted(&Vec::from_iter(corrections))
    }

    /// Counts somebody who comes in again after a correction has taken them off the count. A stay that is charged
    /// goes on, and any other makes way for `new`.
    fn count_again(&mut self, old: StayId, new: Stay, is_charged: bool) -> Vec<Stay> {
        let (at, correction) = (new.entered, self.start(Stay::correction(&new.area, 1, new.entered)));
        match is_charged {
            true => vec![correction],
            false => [vec![self.start(new), correction], self.end(old, at, StayEnd::Ended)].concat(),
        }
    }

    fn start(&mut self, stay: Stay) -> Stay {
        // The odd ids are those of other writers.
        self.last_id = (stay.id.max(self.last_id) | 1) + 1;
        let stay = Stay { id: self.last_id, ..stay };
        self.insert(stay.clone());
        stay
    }

    fn end(&mut self, id: StayId, at: Timestamp, how: StayEnd) -> Vec<Stay> {
        let Some(stay) = self.remove(id) else { return Vec::new() };
        self.ended.push_front(id);
        self.ended.truncate(MAX_ENDED);
        // The count was corrected to less than the truth, and must not hide the next entry.
        let is_negative = self.count(&stay.area).places < 0;
        let correction = is_negative.then(|| self.start(Stay::correction(&stay.area, 1, at)));
        correction.into_iter().chain([Stay { ended: Some((at, how)), ..stay }]).collect()
    }
}

/// The changes that a passage makes to the stays.
#[derive(Default)]
pub(crate) struct StayChange {
    pub started: Option<StayId>,
    pub writes: Vec<Write>,
}

impl LiveState {
    fn change_stays(&self, change: impl FnOnce(&mut Stays) -> Vec<Stay>) -> StayChange {
        let changed = change(&mut locked(&self.stays));
        if !changed.is_empty() {
            self.notify_changed();
        }
        let started = changed.iter().find(|stay| stay.ended.is_none()).map(|stay| stay.id);
        StayChange { started, writes: changed.into_iter().map(|stay| Write::Stay(stay.into())).collect() }
    }

    /// Loads the payments and corrections that others have stored. The first call loads all open stays.
    pub fn load_stays(&self) -> Result<()> {
        let known = locked(&self.stays).revision;
        if known.is_some() && self.site.loaded().rules.areas.is_empty() {
            return Ok(());
        }
        let (revision, changed) = self.site.store.changed_stays(known)?;
        let mut stays = locked(&self.stays);
        for stay in changed {
            stays.last_id = stays.last_id.max(stay.id);
            if stay.ended.is_some() {
                stays.remove(stay.id);
            } else if stays.remove(stay.id).is_some() || !stays.ended.contains(&stay.id) {
                stays.insert(stay);
            }
        }
        if stays.revision.replace(revision) != Some(revision) {
            self.notify_changed();
        }
        Ok(())
    }

    pub fn occupancy(&self, area: &Area) -> Occupancy {
        area.occupancy(locked(&self.stays).count(&area.name).places)
    }

    /// Whether this door belongs to an area that is full.
    pub fn is_full_at(&self, door: &str) -> bool {
        self.site.loaded().area_at(door).is_some_and(|area| self.occupancy(area).full)
    }

    pub fn stay(&self, id: StayId) -> Option<Stay> {
        locked(&self.stays).open.get(&id).cloned()
    }

    /// The oldest open stay of a ticket in the area of this door.
    pub fn stay_at(&self, door: &str, ticket: &str) -> Option<Stay> {
        let site = self.site.loaded();
        let holder = site.people.with_ticket(ticket).map(|holder| holder.number);
        locked(&self.stays).find(&site.area_at(door)?.name, Some(ticket), holder).cloned()
    }

    /// How many open stays a ticket has, in all areas.
    pub fn count_stays(&self, ticket: &str) -> u32 {
        locked(&self.stays).of_holder(Some(ticket), None).count().try_into().unwrap_or(u32::MAX)
    }

    /// Notes which stay an exit is about to end, if any. Returns false if another exit is ending that stay.
    pub fn claim_exit(&self, door: &str, id: Option<StayId>) -> bool {
        let leaving = &mut locked(&self.stays).leaving;
        leaving.remove(door);
        let is_free = !leaving.values().any(|&other| Some(other) == id);
        leaving.extend(id.filter(|_| is_free).map(|id| (door.to_owned(), id)));
        is_free
    }

    pub fn start_stay(&self, stay: Stay) -> StayChange {
        self.change_stays(|stays| vec![stays.start(stay)])
    }

    pub fn end_stay(&self, id: StayId, how: StayEnd) -> Vec<Write> {
        let now = self.site.trusted_time().0;
        self.change_stays(|stays| stays.end(id, now, how)).writes
    }

    pub(super) fn decide_in_area(&self, site: &Site, attempt: &Attempt<'_>, verdict: Verdict) -> Verdict {
        let Some(area) = site.area_at(&attempt.door.name) else { return verdict };
        let holder = verdict.person.as_deref();
        let is_inside = holder.is_some_and(|holder| self.usage(holder).is_inside(holder));
        let number = holder.map(|holder| holder.number);
        let stay = locked(&self.stays).find(&area.name, attempt.credential.ticket(), number).cloned();
        let is_entry = attempt.direction == Some(Direction::In);
        let is_uncounted =
            is_entry && stay.as_ref().is_some_and(|stay| locked(&self.stays).is_uncounted(stay));
        site.decide_in_area(
            attempt,
            verdict,
            (area, self.occupancy(area)),
            (stay.as_ref(), is_uncounted),
            is_inside,
        )
    }

    /// Starts or ends the stay of somebody who passes a door, if the door belongs to an area.
    pub(super) fn pass_area(
        &self,
        (door, direction): (&str, Option<Direction>),
        (ticket, person): (Option<&str>, Option<&Person>),
        at: Timestamp,
    ) -> StayChange {
        let site = self.site.loaded();
        let (Some(area), Some(direction)) = (site.area_at(door), direction) else {
            return StayChange::default();
        };
        let (area, number) = (&area.name, person.map(|person| person.number));
        let counts_cars = ticket.is_some() && person.is_some_and(|person| person.uses.is_some());
        self.change_stays(|stays| match (direction, stays.find(area, ticket, number).cloned()) {
            (Direction::In, Some(old)) if !counts_cars && number.is_some() && stays.is_uncounted(&old) => {
                stays.count_again(old.id, Stay::new(area, ticket, number, at), site.tariff_of(&old).is_some())
            }
            (Direction::In, Some(_)) if !counts_cars => Vec::new(),
            (Direction::In, _) => {
                Vec::from_iter(number.map(|_| stays.start(Stay::new(area, ticket, number, at))))
            }
            (Direction::Out, Some(stay)) => stays.end(stay.id, at, StayEnd::Left),
            // This is one of those whom an operator has added to the count.
            (Direction::Out, None) if number.is_some() && stays.count(area).without_holder > 0 => {
                vec![stays.start(Stay::correction(area, -1, at))]
            }
            (Direction::Out, None) => Vec::new(),
        })
    }
}
