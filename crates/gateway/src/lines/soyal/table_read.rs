//! Reads a controller's tables into its mirror, a small piece at a time.

use super::bus::{BusController, Class, Interruption};
use crate::model::user_slots::{has_dates, limits};
use badgewire_access::tables::{Feature, UserSlot};
use badgewire_host::Error;
use badgewire_host::soyal::Client;
use badgewire_messages::message;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, User, Validity, Zone, memory};
use std::ops::Range;

/// How often a controller that is known to be large is asked before it is taken for a small one.
const SIZE_TRIES: usize = 20;

#[derive(Debug, Clone)]
pub(super) enum Piece {
    Users(Range<u16>),
    Zone(u8),
    Holidays,
    Settings,
}

/// All that can be read, with `block` users to a piece.
pub(super) fn pieces(dialect: Dialect, capacity: u16, block: u16) -> Vec<Piece> {
    // What lies beyond the end of a small `h` model is judged a whole piece at a time.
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
    all.extend((dialect == Dialect::Ar721e).then_some(Piece::Settings));
    all
}

/// The most users in one short reply, or on `e` in one that keeps nobody waiting for long.
pub(super) fn largest_block(dialect: Dialect) -> u16 {
    if dialect == Dialect::E { 20 } else { ((dialect.short_data() - 1) / dialect.user_bytes()) as u16 }
}

pub(super) struct TableRead<'a> {
    pub unit: &'a BusController,
    pub class: Class,
}

impl TableRead<'_> {
    /// How many slots can be read. A small `h` model may answer for more than it has.
    pub async fn readable_slots(&self) -> Result<u16, Interruption> {
        let (unit, told) = (self.unit, self.unit.config.controller.users);
        if told == Some(Dialect::SMALL_H_USERS) {
            return Ok(Dialect::SMALL_H_USERS);
        }
        // Silence can be the line's fault, and the users beyond slot 1023 would never be revoked.
        let tries = if told.is_some() || unit.mirror.borrow().is_large { SIZE_TRIES } else { 1 };
        for _ in 0..tries {
            let slots =
                unit.ask(self.class, async |client: &mut Client, node| client.capacity(node).await).await?;
            if slots > Dialect::SMALL_H_USERS {
                return Ok(slots);
            }
        }
        Ok(Dialect::SMALL_H_USERS)
    }

    /// Only a write past the end would tell an empty large `h` model from a small one, so that is not tried.
    pub fn may_be_small(&self) -> bool {
        let controller = &self.unit.config.controller;
        controller.dialect == Dialect::H && controller.users.is_none() && !self.unit.mirror.borrow().is_large
    }

    /// Tries the dates, and each other read that was missing. Tells whether anything has changed.
    pub async fn probe_reads(&self) -> Result<bool, Interruption> {
        use Feature::{Floors, ReadingDates, ReadingHolidays, ReadingZones, Settings};
        let (unit, before) = (self.unit, self.unit.mirror.borrow().table.missing.clone());
        if unit.dialect() == Dialect::Ar721e {
            let has_groups = async |client: &mut Client, node| client.has_door_groups(node).await;
            unit.set_missing(Feature::DoorGroups, !unit.ask(self.class, has_groups).await?);
        }
        let is_due = |feature: &Feature| {
            unit.dialect() != Dialect::H && (*feature == ReadingDates || unit.lacks(*feature))
        };
        for feature in
            [ReadingDates, ReadingZones, ReadingHolidays, Settings, Floors].into_iter().filter(is_due)
        {
            let read = async |client: &mut Client, node| match (feature, client.dialect()) {
                (ReadingDates, _) => dates(client, node, 1..3).await.map(drop),
                (ReadingZones, _) => client.zones(node, Zone::COUNT - 1..Zone::COUNT).await.map(drop),
                (ReadingHolidays, Dialect::E) => client.holidays(node).await.map(drop),
                (ReadingHolidays, _) => client.read_memory(node, memory::HOLIDAYS, 8).await.map(drop),
                (Floors, _) => client.lift_stops(node, 0..2).await.map(drop),
                _ => client.read_memory(node, 0, 8).await.map(drop),
            };
            if unit.ask_optional(self.class, feature, read).await?.is_some() {
                unit.set_missing(feature, false);
            }
        }
        Ok(before != unit.mirror.borrow().table.missing)
    }

    /// `None` if the controller turns out not to tell them.
    pub async fn dates(&self, slots: Range<u16>) -> Result<Option<Vec<Validity>>, Interruption> {
        let read = async |client: &mut Client, node| dates(client, node, slots.clone()).await;
        self.unit.ask_optional(self.class, Feature::ReadingDates, read).await
    }

    /// Gives up, with `None`, as soon as `may_go_on` says no or the controller turns out to lack `feature`.
    async fn memory(
        &self,
        feature: Feature,
        addresses: Range<u16>,
        may_go_on: &impl Fn() -> bool,
    ) -> Result<Option<Vec<u8>>, Interruption> {
        let mut bytes = Vec::new();
        for at in addresses.step_by(8) {
            if !may_go_on() {
                return Ok(None);
            }
            let read = async |client: &mut Client, node| client.read_memory(node, at, 8).await;
            let Some(block) = self.unit.ask_optional(self.class, feature, read).await? else {
                return Ok(None);
            };
            bytes.extend(block);
        }
        Ok(Some(bytes))
    }

    /// Where each user takes an exchange, the wire is given back in between.
    async fn users(&self, slots: Range<u16>) -> Result<Vec<User>, Interruption> {
        let mut users = Vec::new();
        while users.len() < slots.len() {
            let first = slots.start + users.len() as u16;
            let read = async |client: &mut Client, node| {
                client
                    .users(node, first..if client.reads_one_user(node) { first + 1 } else { slots.end })
                    .await
            };
            users.extend(self.unit.ask(self.class, read).await?);
        }
        Ok(users)
    }

    /// Beyond slot 1023, a small `h` model may show its first users again, or memory that holds no users.
    /// Any other user there proves the large model.
    async fn proves_large(&self, beyond: &[(u16, User)]) -> Result<bool, Interruption> {
        let mirror = &self.unit.mirror;
        let is_nonsense = |user: &User| user.zone >= Zone::COUNT || user.pin.number() > Dialect::H.max_pin();
        if 2 * beyond.iter().filter(|(_, user)| is_nonsense(user)).count() > beyond.len().max(2) {
            mirror.borrow_mut().shows_other_memory = true;
        }
        for &(slot, user) in beyond.iter().filter(|_| !mirror.borrow().shows_other_memory) {
            let slot = slot % Dialect::SMALL_H_USERS;
            let known = mirror.borrow().user(slot, mirror.borrow().table.seats.get(&slot).copied());
            if known != user && self.users(slot..slot + 1).await? != [user] {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Empties the users beyond slot 1023, unless they prove the large model.
    async fn check_size(&self, slots: Range<u16>, users: &mut [User]) -> Result<(), Interruption> {
        let is_beyond = |slot: u16| slot >= Dialect::SMALL_H_USERS;
        let in_use = slots
            .clone()
            .zip(users.iter().copied())
            .filter(|(slot, user)| is_beyond(*slot) && !user.is_empty());
        if self.proves_large(&Vec::from_iter(in_use)).await? {
            self.unit.mirror.borrow_mut().is_large = true;
            let words = message!(large_model_found);
            self.unit.live().journal(self.unit.notice(words));
        } else {
            slots
                .zip(users)
                .filter(|(slot, _)| is_beyond(*slot))
                .for_each(|(_, user)| *user = User::default());
        }
        Ok(())
    }

    /// Dates that cannot be written still count, also in an empty slot that is about to be used.
    async fn read_fixed_dates(&self, slots: Range<u16>) -> Result<(), Interruption> {
        let unit = self.unit;
        if unit.dialect() != Dialect::Ar721e
            || !unit.lacks(Feature::WritingDates)
            || unit.lacks(Feature::ReadingDates)
        {
            return Ok(());
        }
        let stored = self.dates(slots.clone()).await?.unwrap_or_default();
        let fixed = &mut unit.mirror.borrow_mut().table.fixed_dates;
        for (slot, dates) in slots.zip(stored.into_iter().map(limits)) {
            fixed.remove(&slot);
            fixed.extend((dates != Default::default()).then_some((slot, dates)));
        }
        Ok(())
    }

    /// Tells whether the controller differed from the mirror.
    pub async fn read_users(&self, slots: Range<u16>) -> Result<bool, Interruption> {
        let (unit, mut users) = (self.unit, self.users(slots.clone()).await?);
        if self.may_be_small() {
            Box::pin(self.check_size(slots.clone(), &mut users)).await?;
        }
        self.read_fixed_dates(slots.clone()).await?;
        let has_dates = |user: &User| has_dates(user, unit.dialect());
        let (first, last) = (users.iter().position(has_dates), users.iter().rposition(has_dates));
        let mut dates = vec![None; users.len()];
        if let Some((first, last)) = first.zip(last).filter(|_| unit.mirror.borrow().table.has_dates)
            && let Some(read) = self.dates(slots.start + first as u16..slots.start + last as u16 + 1).await?
        {
            dates.splice(first..=last, read.into_iter().map(Some));
        }
        let (mirror, mut differs) = (&mut *unit.mirror.borrow_mut(), false);
        mirror.unconfirmed.retain(|(slot, _)| !slots.contains(slot));
        let meaning =
            |seat: Option<UserSlot>| seat.map(|seat| UserSlot { has_doubtful_dates: false, ..seat });
        for ((slot, user), dates) in slots.zip(users).zip(dates) {
            let earlier = mirror.table.seats.remove(&slot);
            let mut found = (!user.is_empty()).then(|| mirror.seat(slot, user, dates));
            differs |= meaning(earlier) != meaning(found);
            // What was not read stays in doubt.
            if dates.is_none() && meaning(earlier) == found {
                found = earlier;
            }
            mirror.table.seats.extend(found.map(|found| (slot, found)));
        }
        Ok(differs)
    }

    async fn zone(&self, index: u8, may_go_on: &impl Fn() -> bool) -> Result<Option<Zone>, Interruption> {
        if self.unit.dialect() == Dialect::E {
            let read = async |client: &mut Client, node| client.zones(node, index..index + 1).await;
            let zones = self.unit.ask_optional(self.class, Feature::ReadingZones, read).await?;
            return Ok(zones.and_then(|mut zones| zones.pop()));
        }
        let address = memory::ZONES + 32 * u16::from(index);
        let bytes = self.memory(Feature::ReadingZones, address..address + 32, may_go_on).await?;
        Ok(bytes.map(|bytes| Zone::from_bytes(&bytes)))
    }

    async fn holidays(&self, may_go_on: &impl Fn() -> bool) -> Result<Option<Vec<Holiday>>, Interruption> {
        if self.unit.dialect() == Dialect::E {
            let read = async |client: &mut Client, node| client.holidays(node).await;
            return self.unit.ask_optional(self.class, Feature::ReadingHolidays, read).await;
        }
        let addresses = memory::HOLIDAYS..memory::HOLIDAYS + 2 * u16::from(Holiday::COUNT);
        Ok(self.memory(Feature::ReadingHolidays, addresses, may_go_on).await?.map(|bytes| {
            let mut days: Vec<_> =
                bytes.chunks_exact(2).filter_map(|pair| Holiday::new(pair[0], pair[1]).ok()).collect();
            days.sort();
            days.dedup();
            days
        }))
    }

    pub fn can_read(&self, piece: &Piece) -> bool {
        let table = &self.unit.mirror.borrow().table;
        match piece {
            Piece::Users(_) => true,
            Piece::Zone(_) => table.can_read_zones(),
            Piece::Holidays => table.can_read_holidays(),
            Piece::Settings => !table.lacks(Feature::Settings),
        }
    }

    /// Tells whether the controller differed from the mirror, or nothing if it gave up. A piece that
    /// cannot be read does not differ.
    pub async fn read(
        &self,
        piece: &Piece,
        may_go_on: impl Fn() -> bool,
    ) -> Result<Option<bool>, Interruption> {
        fn put<T: PartialEq>(place: &mut T, value: T) -> bool {
            std::mem::replace(place, value) != *place
        }
        let mirror = &self.unit.mirror;
        let differs = match *piece {
            _ if !self.can_read(piece) => None,
            Piece::Users(ref slots) => Some(self.read_users(slots.clone()).await?),
            Piece::Zone(index) => self
                .zone(index, &may_go_on)
                .await?
                .map(|zone| mirror.borrow_mut().table.set_zone(index, zone)),
            Piece::Holidays => self
                .holidays(&may_go_on)
                .await?
                .map(|days| put(&mut mirror.borrow_mut().table.holidays, Some(days))),
            Piece::Settings => {
                let bytes = self.memory(Feature::Settings, 0..64, &may_go_on).await?;
                bytes.map(|bytes| put(&mut mirror.borrow_mut().table.settings, bytes))
            }
        };
        Ok(differs.or((!self.can_read(piece)).then_some(false)))
    }

    /// The floors of up to two slots, unless the controller does not tell them.
    pub async fn floors(&self, slots: Range<u16>) -> Result<Option<Vec<u32>>, Interruption> {
        if self.unit.lacks(Feature::Floors) {
            return Ok(None);
        }
        let read = async |client: &mut Client, node| client.lift_stops(node, slots.clone()).await;
        self.unit.ask_optional(self.class, Feature::Floors, read).await
    }
}

/// On `e` the last day is not in this table.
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
