//! Gives each wish a slot and zones, keeping whatever the controller already has right.

use super::hours::{Hours, HoursOf};
use super::wish::{Cause, NoteKind, Notes, Wish};
use super::{Compiled, Controller, Holder, Seat, Table};
use badgewire_proto::soyal::{Day, Dialect, Holiday, Mode, Pin, User, Zone};
use jiff::civil::Date;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

const NO_SLOT: Cause = (NoteKind::Less, "the controller has no free slot");
const NO_ZONE: Cause = (NoteKind::Less, "the controller has no free time zone for the schedule");
const BLIND: Cause = (NoteKind::Unverified, "time zones and holidays cannot be read back from dialect h");

/// A slot for each wish, as far as they go. Those who have one keep it.
fn seat_all<'a>(
    controller: &Controller,
    found: &Table,
    wishes: Vec<Wish<'a>>,
    notes: &mut Notes,
) -> BTreeMap<u16, Wish<'a>> {
    let mut held: HashMap<Holder, Vec<u16>> = HashMap::new();
    for (&slot, seat) in found.seats.iter().rev() {
        held.entry(seat.holder()).or_default().push(slot);
    }
    let (mut seated, mut homeless, mut waiting) = (BTreeMap::new(), Vec::new(), Vec::new());
    for wish in wishes {
        match held.get_mut(&wish.holder()).and_then(Vec::pop) {
            Some(slot) => drop(seated.insert(slot, wish)),
            None => homeless.push(wish),
        }
    }
    for wish in homeless {
        match wish
            .person
            .slots
            .get(&controller.name)
            .filter(|&slot| *slot < found.capacity && !seated.contains_key(slot))
        {
            Some(&slot) => drop(seated.insert(slot, wish)),
            None => waiting.push(wish),
        }
    }
    // Slots that are being emptied come last, and so does slot 0, which some programs do not show.
    let mut free: Vec<u16> = (0..found.capacity).filter(|slot| !seated.contains_key(slot)).collect();
    free.sort_by_key(|slot| (*slot == 0, found.seats.contains_key(slot)));
    let mut free = free.into_iter();
    for wish in waiting {
        match free.next() {
            Some(slot) => drop(seated.insert(slot, wish)),
            None => notes.add(NO_SLOT, Some(wish.person.number)),
        }
    }
    seated
}

/// Whether the record means just what is wished, at the doors that the site has.
fn is_right(
    seat: &Seat,
    wish: &Wish<'_>,
    controller: &Controller,
    hours: &mut HoursOf<'_>,
    today: Date,
) -> bool {
    let mode =
        if seat.user.mode == Mode::CardOrPin && seat.pin().is_none() { Mode::Card } else { seat.user.mode };

    [wish.card, wish.card.low_bits(32)].contains(&seat.user.card)
        && (mode, seat.dates_as_of(today)) == (wish.mode, wish.dates)
        && (mode == Mode::Card || seat.pin() == wish.pin)
        && controller
            .channels()
            .all(|(channel, _)| hours.at(seat, channel).as_ref() == Some(&wish.hours[channel]))
}

struct Zones<'a> {
    found: &'a Table,
    table: Arc<BTreeMap<u8, Zone>>,
    taken: BTreeSet<u8>,
    heads: BTreeMap<Rc<Hours>, u8>,
}

impl Zones<'_> {
    /// Uses a chain that the controller has, if one gives these hours at every level.
    fn reuse(&mut self, hours: &Rc<Hours>) {
        let found = self.found;
        let fits =
            |head: &u8| [0, u8::MAX].iter().all(|&level| found.hours(*head, level).as_ref() == Some(hours));
        if let Some(head) = (0..found.zone_count()).find(fits) {
            self.taken.extend(found.chain(head));
            self.heads.insert(hours.clone(), head);
        }
    }

    /// Writes a chain over that of `head`, where its users are now, so that they need no rewriting.
    fn make(&mut self, hours: &Rc<Hours>, head: Option<u8>, in_use: &BTreeSet<u8>) {
        let (zones, count) = (hours.zones(), self.found.zone_count());
        let own = head.map_or(Vec::new(), |head| self.found.chain(head));
        let mut free: Vec<u8> = (1..count).filter(|index| !self.taken.contains(index)).collect();
        // What `h` holds is unknown, and old programs fill zones from the front.
        let is_blind = self.found.dialect == Dialect::H;
        free.sort_by_key(|index| {
            let is_filled = self.found.zones.get(index).is_some_and(|zone| zone.days != Zone::default().days);
            let place = own.iter().position(|own| own == index && self.found.zones.contains_key(index));
            (
                place.unwrap_or(usize::MAX),
                in_use.contains(index),
                is_filled,
                if is_blind { count - index } else { *index },
            )
        });
        let Some(chain) = free.get(..zones.len()) else { return };
        for (at, zone) in zones.into_iter().enumerate() {
            Arc::make_mut(&mut self.table).insert(
                chain[at],
                Zone { link: chain.get(at + 1).copied().unwrap_or(Zone::NO_LINK), ..zone },
            );
        }
        self.taken.extend(chain);
        self.heads.extend(chain.first().map(|&head| (hours.clone(), head)));
    }
}

/// Fields that Badgewire has no rule for stay as they were for the same holder.
fn record(wish: &Wish<'_>, heads: [Option<u8>; 2], earlier: Option<&Seat>, dialect: Dialect) -> Option<Seat> {
    let card = wish.card.low_bits(32);
    let mut user = earlier.map_or(User::with_card(card, dialect), |seat| seat.user);
    (user.card, user.mode, user.zone) = (card, wish.mode, heads[0].or(heads[1])?);
    user.pin = Pin::new(wish.pin.map_or(0, crate::Pin::in_clear));
    if dialect != Dialect::H {
        user.doors = u16::from(heads[0].is_some()) | u16::from(heads[1].is_some()) << 1;
    }
    if dialect == Dialect::E {
        user.wiegand_zone = heads[1].filter(|&head| head != user.zone);
    }
    Some(with_dates(user, wish.dates, dialect))
}

/// On `e` the last day is part of the record, and a flag makes both days count.
pub(super) fn with_dates(mut user: User, mut dates: crate::Dates, dialect: Dialect) -> Seat {
    if dialect == Dialect::E {
        let endless = User::with_card(user.card, dialect).until;
        user.until = dates.until.and_then(|until| Day::new(until).ok()).unwrap_or(endless);
        user.flags &= !User::EXPIRES;
        if dates != crate::Dates::default() {
            (user.flags, dates.until) = (user.flags | User::EXPIRES, user.until.date());
        }
    }
    Seat { user, dates }
}

pub(super) fn place(
    controller: &Controller,
    found: &Table,
    wishes: Vec<Wish<'_>>,
    holidays: Vec<Holiday>,
    today: Date,
    notes: &mut Notes,
) -> Compiled {
    let mut compiled =
        Compiled { table: Table { seats: BTreeMap::new(), ..found.clone() }, ..Compiled::default() };
    let mut zones =
        Zones { found, table: found.zones.clone(), taken: BTreeSet::new(), heads: BTreeMap::new() };
    let (mut hours_of, mut to_write) = (HoursOf::new(found), Vec::new());
    // For each set of hours: how many of its users are on which zone now.
    let mut demand: BTreeMap<Rc<Hours>, BTreeMap<Option<u8>, usize>> = BTreeMap::new();
    for (slot, wish) in seat_all(controller, found, wishes, notes) {
        let earlier = found.seats.get(&slot).filter(|seat| seat.holder() == wish.holder());
        compiled.people.insert(slot, wish.person.number);
        if let Some(seat) = earlier.filter(|seat| is_right(seat, &wish, controller, &mut hours_of, today)) {
            zones.taken.extend(found.zones_of(seat));
            compiled.table.seats.insert(slot, *seat);
            continue;
        }
        for (channel, hours) in wish.hours.iter().enumerate().filter(|(_, hours)| !hours.is_empty()) {
            let head = earlier.and_then(|seat| seat.zone_at(channel, found.dialect));
            *demand.entry(hours.clone()).or_default().entry(head).or_default() += 1;
        }
        to_write.push((slot, wish, earlier));
    }
    demand.keys().for_each(|hours| zones.reuse(hours));
    let mut demand: Vec<_> =
        demand.into_iter().filter(|(hours, _)| !zones.heads.contains_key(hours)).collect();
    demand.sort_by_key(|(_, users)| std::cmp::Reverse(users.values().sum::<usize>()));
    let in_use = found.seats.values().flat_map(|seat| found.zones_of(seat)).collect();
    for (hours, users) in demand {
        zones.make(
            &hours,
            users.into_iter().max_by_key(|(head, count)| (head.is_some(), *count)).and_then(|most| most.0),
            &in_use,
        );
    }
    for (slot, wish, earlier) in to_write {
        let heads = wish.hours.each_ref().map(|hours| zones.heads.get(hours).copied());
        if wish.hours.iter().zip(heads).any(|(hours, head)| !hours.is_empty() && head.is_none()) {
            notes.add(NO_ZONE, Some(wish.person.number));
        }
        compiled.table.seats.extend(record(&wish, heads, earlier, found.dialect).map(|seat| (slot, seat)));
        if earlier.is_none() && wish.person.slots.get(&controller.name) != Some(&slot) {
            compiled.floors.insert(slot, 0);
        }
    }
    // Holidays matter to zones alone. Where they cannot be read, they cannot be put back either.
    if !zones.taken.is_empty() || found.holidays.is_some() && !holidays.is_empty() {
        compiled.table.holidays = Some(holidays);
    }
    if !zones.taken.is_empty() && found.dialect == Dialect::H {
        notes.add(BLIND, None);
    }
    compiled.table.zones = zones.table;
    compiled
}
