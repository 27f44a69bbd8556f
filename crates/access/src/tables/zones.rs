//! Gives each set of hours a chain of time zones.
//!
//! A lockdown closes zones, and leaves their users in place. So people whom a lockdown stops get other zones than people
//! who may pass, even if their hours are the same.

use super::Shared;
use super::hours::Hours;
use super::{Feature, Table};
use badgewire_proto::soyal::Zone;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// What a user needs from a chain of zones.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ZoneNeed {
    /// A lockdown closes the chain.
    pub closes: bool,
    pub hours: Rc<Hours>,
}

/// For each need, how many of the users who have it are on each zone now. `None` counts those on no zone.
pub(super) type UsersByNeed = BTreeMap<ZoneNeed, BTreeMap<Option<u8>, usize>>;

/// A zone that admits nobody. Its level and its holiday bit tell it from an empty zone, and from one whose contents
/// are not known. It keeps its link, so that the same chain can be filled again.
fn closed(link: u8) -> Zone {
    Zone {
        link: if link == 0 { Zone::NO_LINK } else { link },
        on_holidays: true,
        level: 3,
        ..Zone::default()
    }
}

/// Whether a lockdown has closed the zone.
pub(super) fn is_closed(zone: &Zone) -> bool {
    *zone == closed(zone.link)
}

pub(super) struct ZoneAllocator<'a> {
    found: &'a Table,
    lockdown: bool,
    pub table: Shared<BTreeMap<u8, Zone>>,
    /// The zones that users depend on, so that they must not be overwritten, each with whether a lockdown closes it.
    pub taken: BTreeMap<u8, bool>,
    /// The first zone of each chain.
    pub heads: BTreeMap<ZoneNeed, u8>,
}

impl<'a> ZoneAllocator<'a> {
    pub fn new(found: &'a Table, lockdown: bool) -> Self {
        Self { found, lockdown, table: found.zones.clone(), taken: BTreeMap::new(), heads: BTreeMap::new() }
    }

    /// Keeps zones as they are, for doors that the site file does not list. A zone that a lockdown has closed is not
    /// kept, because it has to be filled again.
    pub fn keep(&mut self, zones: Vec<u8>) {
        for index in zones.into_iter().filter(|&index| !self.found.is_zone_closed(index)) {
            self.taken.entry(index).or_insert(false);
        }
    }

    /// Records that a user with this need stays on the chain at `head`.
    pub fn stay_on(&mut self, head: u8, need: ZoneNeed) {
        for index in self.found.chain(head) {
            self.taken.entry(index).or_insert(need.closes);
        }
        // A closed chain no longer shows whose hours it had, so only its users tell where others like them belong.
        if self.lockdown && need.closes {
            self.heads.entry(need).or_insert(head);
        }
    }

    /// In a lockdown, closes the zones of the people whom it stops.
    pub fn close_zones(&mut self) {
        for (&index, _) in self.taken.iter().filter(|(_, closes)| self.lockdown && **closes) {
            let zone = closed(self.table.get(&index).map_or(Zone::NO_LINK, |zone| zone.link));
            if self.table.get(&index) != Some(&zone) {
                self.table.insert(index, zone);
            }
        }
    }

    /// Whether any user is limited to some hours. Only then do holidays matter.
    pub fn has_limits(&self) -> bool {
        let always = Hours::always().zones();
        let zones = self.taken.keys().map(|index| self.table.get(index));
        zones.filter(|zone| !zone.is_some_and(is_closed)).any(|zone| zone != always.first())
    }

    /// Finds or writes a chain for each need, until the zones run out.
    ///
    /// The specification is unclear on whether zone 0 allows every hour or only the hours in its table entry. So people
    /// without limits get a zone that we wrote, and get zone 0 only if no other zone is available.
    pub fn assign_chains(&mut self, users_by_need: UsersByNeed) {
        let (found, always) = (self.found, Hours::always());
        let mut needs = Vec::from_iter(users_by_need.into_iter().map(|(need, users)| {
            let count: usize = users.values().sum();
            let most_used = users.into_iter().max_by_key(|(head, count)| (head.is_some(), *count));
            (need, most_used.and_then(|most| most.0), count)
        }));
        for (need, head, _) in &needs {
            // Filling a closed chain again takes fewer writes than moving its users to another one.
            let is_reopened =
                head.is_some_and(|head| found.is_zone_closed(head) && !self.taken.contains_key(&head));
            if !self.heads.contains_key(need) && (!is_reopened || found.lacks(Feature::WritingZones)) {
                self.reuse_chain(need);
            }
        }
        needs.sort_by_key(|(need, _, count)| {
            (self.lockdown && need.closes, *need.hours == always, std::cmp::Reverse(*count))
        });
        let in_use = found.slots.values().flat_map(|user_slot| found.zones_of(user_slot)).collect();
        for (need, head, _) in needs {
            if !self.heads.contains_key(&need) && !found.lacks(Feature::WritingZones) {
                self.write_chain(&need, head, &in_use);
            }
            if *need.hours == always && !(self.lockdown && need.closes) {
                self.heads.entry(need).or_insert(0);
            }
        }
    }

    /// Reuses a chain that the controller already has, if one gives these hours at every level. A chain with a link to
    /// zone 0 is not used, because such a link is ambiguous.
    fn reuse_chain(&mut self, need: &ZoneNeed) {
        let (found, hours) = (self.found, &need.hours);
        let is_plain = |index: &u8| {
            *index < found.zone_count()
                && found.zones.get(index).is_some_and(|zone| zone.link != 0)
                && self.taken.get(index).is_none_or(|&closes| closes == need.closes)
        };
        let fits = |head: &u8| {
            [0, u8::MAX].iter().all(|&level| found.hours(*head, level).as_ref() == Some(hours))
                && found.chain(*head).iter().all(is_plain)
        };
        if let Some(head) =
            (1..found.zone_count()).filter(fits).min_by_key(|head| !self.taken.contains_key(head))
        {
            self.take_chain(&found.chain(head), need);
        }
    }

    fn take_chain(&mut self, chain: &[u8], need: &ZoneNeed) {
        self.taken.extend(chain.iter().map(|&index| (index, need.closes)));
        self.heads.extend(chain.first().map(|&head| (need.clone(), head)));
    }

    /// Writes a chain for `need`. It prefers to overwrite the chain at `head`, which most of these users are on now,
    /// so that their records do not have to be rewritten.
    fn write_chain(&mut self, need: &ZoneNeed, head: Option<u8>, in_use: &BTreeSet<u8>) {
        let zones =
            if self.lockdown && need.closes { vec![closed(Zone::NO_LINK)] } else { need.hours.zones() };
        let count = self.found.zone_count();
        let own = head.map_or(Vec::new(), |head| self.found.chain(head));
        let mut free: Vec<u8> = (1..count).filter(|index| !self.taken.contains_key(index)).collect();
        // Zones that cannot be read may be in use. Old programs fill them from the front, so we start from the back.
        let are_unreadable = !self.found.can_read_zones();
        free.sort_by_key(|index| {
            let is_filled = self.found.zones.get(index).is_some_and(|zone| zone.days != Zone::default().days);
            let place = own.iter().position(|own| own == index && self.found.zones.contains_key(index));
            (
                place.unwrap_or(usize::MAX),
                in_use.contains(index),
                is_filled,
                if are_unreadable { count - index } else { *index },
            )
        });
        let Some(chain) = free.get(..zones.len()) else { return };
        for (at, zone) in zones.into_iter().enumerate() {
            self.table.insert(
                chain[at],
                Zone { link: chain.get(at + 1).copied().unwrap_or(Zone::NO_LINK), ..zone },
            );
        }
        self.take_chain(chain, need);
    }
}
