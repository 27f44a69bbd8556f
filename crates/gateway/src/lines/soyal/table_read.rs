//! Reads a controller's tables into its mirror, a small piece at a time.

use super::bus::{BusController, Interruption, WireRequest};
use crate::model::user_slots::{has_dates, limits};
use badgewire_access::Floors;
use badgewire_access::tables::{Feature, Step, UserSlot};
use badgewire_host::Error;
use badgewire_host::soyal::Client;
use badgewire_messages::message;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, User, Validity, Zone, memory};
use std::ops::Range;

/// How many times a controller that is known to be large is asked for its size before it is treated as a small one.
const SIZE_TRIES: usize = 20;

#[derive(Debug, Clone)]
pub(super) enum Piece {
    Users(Range<u16>),
    Zone(u8),
    Holidays,
    Settings,
}

/// Splits all readable tables into pieces, with `block` users in each piece of the user table.
pub(super) fn pieces(dialect: Dialect, capacity: u16, block: u16) -> Vec<Piece> {
    // No piece crosses the end of a small `h` model, because the slots beyond it are judged a whole piece at a time.
    let split = if dialect == Dialect::H { capacity.min(Dialect::SMALL_H_USERS) } else { capacity };
    let blocks = |slots: Range<u16>| {
        slots
            .clone()
            .step_by(block.into())
            .map(move |first| Piece::Users(first..slots.end.min(first + block)))
    };
    let mut all: Vec<_> = blocks(0..split).chain(blocks(split..capacity)).collect();
    if dialect != Dialect::H {
        all.extend((0..Zone::COUNT).map(Piece::Zone).chain([Piece::Holidays]));
    }
    all.push(Piece::Settings);
    all
}

/// The most users that fit in one short reply, which keeps the wire for a quarter of a second.
pub(super) fn largest_block(dialect: Dialect) -> u16 {
    ((dialect.short_data() - 1) / dialect.user_bytes()) as u16
}

/// Whether this may be a small `h` model. Only a write past the end could distinguish it from an empty large model, and
/// that is not tried.
pub(super) fn may_be_small(controller: &BusController) -> bool {
    let definition = &controller.config.controller;
    definition.dialect == Dialect::H && definition.users.is_none() && !controller.mirror.borrow().is_large
}

pub(super) struct TableRead<'a> {
    pub controller: &'a BusController,
    pub request: WireRequest,
}

impl TableRead<'_> {
    /// How many slots can be read. A small `h` model may answer for more than it has.
    pub async fn readable_slots(&self) -> Result<u16, Interruption> {
        let (controller, configured_users) = (self.controller, self.controller.config.controller.users);
        if configured_users == Some(Dialect::SMALL_H_USERS) {
            return Ok(Dialect::SMALL_H_USERS);
        }
        // No answer may be a fault of the line. If a large model were mistaken for a small one, its users
        // beyond slot 1023 would never be revoked.
        let tries =
            if configured_users.is_some() || controller.mirror.borrow().is_large { SIZE_TRIES } else { 1 };
        for _ in 0..tries {
            let slots = controller
                .ask(self.request, async |client: &mut Client, node| client.capacity(node).await)
                .await?;
            if slots > Dialect::SMALL_H_USERS {
                return Ok(slots);
            }
        }
        Ok(Dialect::SMALL_H_USERS)
    }

    /// Tries to read the dates, and retries each other read that was missing. Returns whether the set of
    /// missing features has changed.
    pub async fn probe_reads(&self) -> Result<bool, Interruption> {
        use Feature::{Floors, ReadingDates, ReadingHolidays, ReadingZones, Settings};
        let (controller, before) = (self.controller, self.controller.mirror.borrow().table.missing.clone());
        if controller.dialect() == Dialect::Ar721e {
            let has_groups = async |client: &mut Client, node| client.has_door_groups(node).await;
            controller.set_missing(Feature::DoorGroups, !controller.ask(self.request, has_groups).await?);
        }
        let is_due = |feature: &Feature| {
            controller.dialect() != Dialect::H && (*feature == ReadingDates || controller.lacks(*feature))
        };
        if controller.lacks(Settings) {
            self.settings().await?;
        }
        for feature in [ReadingDates, ReadingZones, ReadingHolidays, Floors].into_iter().filter(is_due) {
            let read = async |client: &mut Client, node| match (feature, client.dialect()) {
                (ReadingDates, _) => dates(client, node, 1..3).await.map(drop),
                (ReadingZones, _) => client.zones(node, Zone::COUNT - 1..Zone::COUNT).await.map(drop),
                (ReadingHolidays, Dialect::E) => client.holidays(node).await.map(drop),
                (ReadingHolidays, _) => client.read_memory(node, memory::HOLIDAYS, 8).await.map(drop),
                _ => client.lift_stops(node, 0..2).await.map(drop),
            };
            if controller.ask_optional(self.request, feature, read).await?.is_some() {
                controller.set_missing(feature, false);
            }
        }
        Ok(before != controller.mirror.borrow().table.missing)
    }

    /// Reads the dates of these slots. Returns `None` if the controller turns out not to support that.
    pub async fn dates(&self, slots: Range<u16>) -> Result<Option<Vec<Validity>>, Interruption> {
        let read = async |client: &mut Client, node| dates(client, node, slots.clone()).await;
        self.controller.ask_optional(self.request, Feature::ReadingDates, read).await
    }

    /// Reads a range of memory. Returns `None` if the controller turns out to lack `feature`.
    pub async fn memory(
        &self,
        feature: Feature,
        addresses: Range<u16>,
    ) -> Result<Option<Vec<u8>>, Interruption> {
        let mut bytes = Vec::new();
        for at in addresses.step_by(8) {
            let read = async |client: &mut Client, node| client.read_memory(node, at, 8).await;
            let Some(block) = self.controller.ask_optional(self.request, feature, read).await? else {
                return Ok(None);
            };
            bytes.extend(block);
        }
        Ok(Some(bytes))
    }

    /// Reads the users in these slots. If each user needs an exchange of its own, the wire is released in between.
    async fn users(&self, slots: Range<u16>) -> Result<Vec<User>, Interruption> {
        let mut users = Vec::new();
        while users.len() < slots.len() {
            let first = slots.start + users.len() as u16;
            let read = async |client: &mut Client, node| {
                client
                    .users(node, first..if client.reads_one_user(node) { first + 1 } else { slots.end })
                    .await
            };
            users.extend(self.controller.ask(self.request, read).await?);
        }
        Ok(users)
    }

    /// Beyond slot 1023, a small `h` model may show its first users again, or memory that holds no users.
    /// Any other user there proves the large model.
    async fn proves_large(&self, beyond: &[(u16, User)]) -> Result<bool, Interruption> {
        let mirror = &self.controller.mirror;
        let is_invalid = |user: &User| user.zone >= Zone::COUNT || user.pin.number() > Dialect::H.max_pin();
        if 2 * beyond.iter().filter(|(_, user)| is_invalid(user)).count() > beyond.len().max(2) {
            mirror.borrow_mut().shows_other_memory = true;
        }
        for &(slot, user) in beyond.iter().filter(|_| !mirror.borrow().shows_other_memory) {
            let slot = slot % Dialect::SMALL_H_USERS;
            let known = mirror.borrow().encode_slot(slot, mirror.borrow().table.slots.get(&slot).copied());
            if known != user && self.users(slot..slot + 1).await? != [user] {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Clears the entries of `users` that are beyond slot 1023, unless they prove that this is the large model.
    async fn check_size(&self, slots: Range<u16>, users: &mut [User]) -> Result<(), Interruption> {
        let is_beyond = |slot: u16| slot >= Dialect::SMALL_H_USERS;
        let in_use = slots
            .clone()
            .zip(users.iter().copied())
            .filter(|(slot, user)| is_beyond(*slot) && !user.is_empty());
        if self.proves_large(&Vec::from_iter(in_use)).await? {
            self.controller.mirror.borrow_mut().is_large = true;
            let what = message!(large_model_found);
            self.controller.live().journal(self.controller.notice_entry(what));
        } else {
            slots
                .zip(users)
                .filter(|(slot, _)| is_beyond(*slot))
                .for_each(|(_, user)| *user = User::default());
        }
        Ok(())
    }

    /// Reads the dates of a controller that does not let them be written. Those dates still apply, even in an
    /// empty slot that is about to be used.
    async fn read_fixed_dates(&self, slots: Range<u16>) -> Result<(), Interruption> {
        let controller = self.controller;
        if controller.dialect() != Dialect::Ar721e
            || !controller.lacks(Feature::WritingDates)
            || controller.lacks(Feature::ReadingDates)
        {
            return Ok(());
        }
        let stored = self.dates(slots.clone()).await?.unwrap_or_default();
        let fixed = &mut controller.mirror.borrow_mut().table.fixed_dates;
        for (slot, dates) in slots.zip(stored.into_iter().map(limits)) {
            fixed.remove(&slot);
            fixed.extend((dates != Default::default()).then_some((slot, dates)));
        }
        Ok(())
    }

    /// Reads these slots into the mirror, and returns whether the controller differed from it.
    pub async fn read_users(&self, slots: Range<u16>) -> Result<bool, Interruption> {
        let (controller, mut users) = (self.controller, self.users(slots.clone()).await?);
        if may_be_small(controller) {
            Box::pin(self.check_size(slots.clone(), &mut users)).await?;
        }
        self.read_fixed_dates(slots.clone()).await?;
        let has_dates = |user: &User| has_dates(user, controller.dialect());
        let (first, last) = (users.iter().position(has_dates), users.iter().rposition(has_dates));
        let mut dates = vec![None; users.len()];
        if let Some((first, last)) = first.zip(last).filter(|_| controller.mirror.borrow().table.has_dates)
            && let Some(read) = self.dates(slots.start + first as u16..slots.start + last as u16 + 1).await?
        {
            dates.splice(first..=last, read.into_iter().map(Some));
        }
        // The mirror takes in the users only when their floors are known too, so it never has one without the other.
        let in_use =
            Vec::from_iter(slots.clone().zip(&users).filter(|used| !used.1.is_empty()).map(|used| used.0));
        let mut differs = Box::pin(self.read_floors(&in_use)).await?;
        let mirror = &mut *controller.mirror.borrow_mut();
        let written = mirror.unconfirmed.iter().map(|written| written.0);
        let unconfirmed = Vec::from_iter(written.filter(|slot| slots.contains(slot)));
        mirror.unconfirmed.retain(|(slot, _)| !slots.contains(slot));
        let without_doubt_flag = |user_slot: Option<UserSlot>| {
            user_slot.map(|user_slot| UserSlot { has_doubtful_dates: false, ..user_slot })
        };
        for ((slot, user), dates) in slots.zip(users).zip(dates) {
            let earlier = mirror.table.slots.get(&slot).copied();
            let mut found = (!user.is_empty()).then(|| mirror.decode_slot(slot, user, dates));
            differs |= without_doubt_flag(earlier) != without_doubt_flag(found);
            // If the dates were not read, the slot keeps its `has_doubtful_dates` flag.
            if dates.is_none() && without_doubt_flag(earlier) == found {
                found = earlier;
            }
            let holder = |user_slot: Option<UserSlot>| user_slot.map(|user_slot| user_slot.holder());
            if holder(found) != holder(earlier) && !unconfirmed.contains(&slot) {
                mirror.table.distrust_unadopted(slot);
            }
            if found != earlier {
                mirror.table.apply(&Step::UserSlot { slot, contents: found, floors: None });
                mirror.table.prepared.remove(&slot);
            }
        }
        Ok(differs)
    }

    /// Whether consecutive slots hold exactly these records. Their dates are not read.
    pub async fn holds(&self, expected: &[(u16, User)]) -> Result<bool, Interruption> {
        let Some(&(first, _)) = expected.first() else { return Ok(true) };
        let found = self.users(first..first + expected.len() as u16).await?;
        let is_same = |(found, (_, expected)): (&User, &(u16, User))| {
            found == expected || found.is_empty() && expected.is_empty()
        };
        Ok(found.iter().zip(expected).all(is_same))
    }

    /// Reads these slots into the mirror, and fails if they differed from it. If the writing of one of them was
    /// interrupted, a difference is no surprise, and only calls for a new plan.
    pub async fn check_users(&self, slots: Range<u16>) -> Result<(), Interruption> {
        let is_expected =
            self.controller.mirror.borrow().unconfirmed.iter().any(|(slot, _)| slots.contains(slot));
        match self.read_users(slots).await? {
            true if is_expected => Err(Interruption::Replan),
            true => Err(Interruption::MirrorMismatch),
            false => Ok(()),
        }
    }

    /// Like [`TableRead::check_users`], but it does not read the dates of users whose records are as expected.
    pub async fn check_records(&self, slots: Range<u16>) -> Result<(), Interruption> {
        let (expected, is_unconfirmed) = {
            let mirror = self.controller.mirror.borrow();
            let record = |slot| (slot, mirror.encode_slot(slot, mirror.table.slots.get(&slot).copied()));
            (
                Vec::from_iter(slots.clone().map(record)),
                mirror.unconfirmed.iter().any(|(slot, _)| slots.contains(slot)),
            )
        };
        if !is_unconfirmed && self.holds(&expected).await? { Ok(()) } else { self.check_users(slots).await }
    }

    async fn zone(&self, index: u8) -> Result<Option<Zone>, Interruption> {
        if self.controller.dialect() == Dialect::E {
            let read = async |client: &mut Client, node| client.zones(node, index..index + 1).await;
            let zones = self.controller.ask_optional(self.request, Feature::ReadingZones, read).await?;
            return Ok(zones.and_then(|mut zones| zones.pop()));
        }
        let address = memory::ZONES + 32 * u16::from(index);
        let bytes = self.memory(Feature::ReadingZones, address..address + 32).await?;
        Ok(bytes.map(|bytes| Zone::from_bytes(&bytes)))
    }

    async fn holidays(&self) -> Result<Option<Vec<Holiday>>, Interruption> {
        if self.controller.dialect() == Dialect::E {
            let read = async |client: &mut Client, node| client.holidays(node).await;
            return self.controller.ask_optional(self.request, Feature::ReadingHolidays, read).await;
        }
        let addresses = memory::HOLIDAYS..memory::HOLIDAYS + 2 * u16::from(Holiday::COUNT);
        Ok(self.memory(Feature::ReadingHolidays, addresses).await?.map(|bytes| {
            let mut days: Vec<_> =
                bytes.chunks_exact(2).filter_map(|pair| Holiday::new(pair[0], pair[1]).ok()).collect();
            days.sort();
            days.dedup();
            days
        }))
    }

    pub fn can_read(&self, piece: &Piece) -> bool {
        let table = &self.controller.mirror.borrow().table;
        match piece {
            Piece::Users(_) => true,
            Piece::Zone(_) => table.can_read_zones(),
            Piece::Holidays => table.can_read_holidays(),
            Piece::Settings => !table.lacks(Feature::Settings),
        }
    }

    /// Reads a piece into the mirror. Returns whether the controller differed from the mirror. A piece that cannot be
    /// read counts as not differing.
    pub async fn read(&self, piece: &Piece) -> Result<bool, Interruption> {
        fn replace_and_compare<T: PartialEq>(place: &mut T, value: T) -> bool {
            std::mem::replace(place, value) != *place
        }
        let mirror = &self.controller.mirror;
        let differs = match *piece {
            _ if !self.can_read(piece) => None,
            Piece::Users(ref slots) => Some(self.read_users(slots.clone()).await?),
            Piece::Zone(index) => {
                self.zone(index).await?.map(|zone| mirror.borrow_mut().table.set_zone(index, zone))
            }
            Piece::Holidays => self
                .holidays()
                .await?
                .map(|days| replace_and_compare(&mut mirror.borrow_mut().table.holidays, Some(days))),
            // Other settings do not show that the tables have changed. The module `tables::settings` judges them.
            Piece::Settings => self.settings().await?.map(|image| {
                mirror.borrow_mut().table.settings = image;
                false
            }),
        };
        if let Piece::Zone(index) = piece {
            mirror.borrow_mut().unconfirmed_zones.remove(index);
            self.controller.bus.share_memory(&mut mirror.borrow_mut());
        }
        Ok(differs == Some(true))
    }

    /// Reads the lift floors of these slots into the mirror, and returns whether any differed from what it knew. The
    /// wire is released after every two slots.
    pub async fn read_floors(&self, slots: &[u16]) -> Result<bool, Interruption> {
        let (mirror, mut differs) = (&self.controller.mirror, false);
        for pair in slots.chunk_by(|a, b| a + 1 == *b).flat_map(|run| run.chunks(2)) {
            if !mirror.borrow().table.has_floors() {
                break;
            }
            let read = async |client: &mut Client, node| {
                client.lift_stops(node, pair[0]..pair[0] + pair.len() as u16).await
            };
            let found = self.controller.ask_optional(self.request, Feature::Floors, read).await?;
            let table = &mut mirror.borrow_mut().table;
            for (&slot, floors) in pair.iter().zip(found.into_iter().flatten().map(Floors)) {
                differs |= table.floors_of(slot).is_some_and(|known| known != floors);
                table.set_floors(slot, Some(floors));
            }
        }
        Ok(differs)
    }
}

/// Reads the table of dates. On `e` that table has only the first day of each user, and not the last.
async fn dates(client: &mut Client, node: Node, slots: Range<u16>) -> Result<Vec<Validity>, Error> {
    if client.dialect() != Dialect::E {
        return client.validity(node, slots).await;
    }
    Ok(client
        .start_days(node, slots)
        .await?
        .into_iter()
        .map(|from| Validity { from, until: Day::LAST })
        .collect())
}
