//! Gives each set of hours a chain of time zones.

use super::hours::Hours;
use super::{Feature, Table};
use badgewire_proto::soyal::Zone;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::Arc;

/// For each set of hours, how many of the users who need it are on each zone now. `None` counts those on no zone.
pub(super) type UsersByHours = BTreeMap<Rc<Hours>, BTreeMap<Option<u8>, usize>>;

pub(super) struct ZoneAllocator<'a> {
    found: &'a Table,
    pub table: Arc<BTreeMap<u8, Zone>>,
    /// The zones that users depend on, so that they must not be overwritten.
    pub taken: BTreeSet<u8>,
    /// The first zone of each chain.
    pub heads: BTreeMap<Rc<Hours>, u8>,
}

impl<'a> ZoneAllocator<'a> {
    pub fn new(found: &'a Table) -> Self {
        Self { found, table: found.zones.clone(), taken: BTreeSet::new(), heads: BTreeMap::new() }
    }

    /// Whether any user is limited to some hours. Only then do holidays matter.
    pub fn has_limits(&self) -> bool {
        let always = Hours::always().zones();
        self.taken.iter().any(|index| self.table.get(index) != always.first())
    }

    /// Finds or writes a chain for each set of hours, until the zones run out.
    ///
    /// The specification is unclear on whether zone 0 allows every hour or only the hours in its table entry. So people
    /// without limits get a zone that we wrote, and get zone 0 only if no other zone is available.
    pub fn assign_chains(&mut self, users_by_hours: UsersByHours) {
        users_by_hours.keys().for_each(|hours| self.reuse_chain(hours));
        let always = Rc::new(Hours::always());
        let mut users_by_hours: Vec<_> =
            users_by_hours.into_iter().filter(|(hours, _)| !self.heads.contains_key(hours)).collect();
        users_by_hours.sort_by_key(|(hours, users)| {
            (*hours == always, std::cmp::Reverse(users.values().sum::<usize>()))
        });
        let in_use = self.found.slots.values().flat_map(|user_slot| self.found.zones_of(user_slot)).collect();
        for (hours, users) in users_by_hours.into_iter().filter(|_| !self.found.lacks(Feature::WritingZones))
        {
            let most_used = users.into_iter().max_by_key(|(head, count)| (head.is_some(), *count));
            self.write_chain(&hours, most_used.and_then(|most| most.0), &in_use);
        }
        self.heads.entry(always).or_insert(0);
    }

    /// Reuses a chain that the controller already has, if one gives these hours at every level. A chain with a link to
    /// zone 0 is not used, because such a link is ambiguous.
    fn reuse_chain(&mut self, hours: &Rc<Hours>) {
        let found = self.found;
        let is_plain = |index: &u8| {
            *index < found.zone_count() && found.zones.get(index).is_some_and(|zone| zone.link != 0)
        };
        let fits = |head: &u8| {
            [0, u8::MAX].iter().all(|&level| found.hours(*head, level).as_ref() == Some(hours))
                && found.chain(*head).iter().all(is_plain)
        };
        if let Some(head) = (1..found.zone_count()).find(fits) {
            self.taken.extend(found.chain(head));
            self.heads.insert(hours.clone(), head);
        }
    }

    /// Writes a chain for `hours`. It prefers to overwrite the chain at `head`, which most of these users are on now,
    /// so that their records do not have to be rewritten.
    fn write_chain(&mut self, hours: &Rc<Hours>, head: Option<u8>, in_use: &BTreeSet<u8>) {
        let (zones, count) = (hours.zones(), self.found.zone_count());
        let own = head.map_or(Vec::new(), |head| self.found.chain(head));
        let mut free: Vec<u8> = (1..count).filter(|index| !self.taken.contains(index)).collect();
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
            Arc::make_mut(&mut self.table).insert(
                chain[at],
                Zone { link: chain.get(at + 1).copied().unwrap_or(Zone::NO_LINK), ..zone },
            );
        }
        self.taken.extend(chain);
        self.heads.extend(chain.first().map(|&head| (hours.clone(), head)));
    }
}
