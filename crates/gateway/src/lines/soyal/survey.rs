//! Reads a controller's tables into its mirror, and writes to them, a small piece at a time.

use super::bus::{Class, Halt, Unit};
use badgewire_access::Dates;
use badgewire_access::tables::{Seat, Step};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Day, Dialect, Holiday, User, Validity, Zone, memory};
use std::ops::Range;

#[derive(Debug, Clone)]
pub(super) enum Piece {
    Users(Range<u16>),
    Zone(u8),
    Holidays,
    Settings,
}

/// All that can be read, with `block` users to a piece.
pub(super) fn pieces(dialect: Dialect, capacity: u16, block: u16) -> Vec<Piece> {
    let mut all: Vec<_> = (0..capacity)
        .step_by(block.into())
        .map(|first| Piece::Users(first..capacity.min(first + block)))
        .collect();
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

pub(super) fn day(date: Option<jiff::civil::Date>) -> Day {
    date.and_then(|date| Day::new(date).ok()).unwrap_or_default()
}

/// On `e` the first day counts only with a flag, and the last is part of the record.
pub(super) fn seat(user: User, stored: Dates, dialect: Dialect) -> Seat {
    let dates = match dialect {
        Dialect::E if user.flags & User::EXPIRES == 0 => Dates::default(),
        Dialect::E => Dates { from: stored.from, until: user.until.date() },
        _ => stored,
    };
    Seat { user, dates }
}

pub(super) struct Survey<'a> {
    pub unit: &'a Unit,
    pub class: Class,
}

impl Survey<'_> {
    /// How many users it holds, and whether it has dates: older firmware may not.
    pub async fn measure(&self) -> Result<(u16, bool), Halt> {
        let capacity =
            self.unit.ask(self.class, async |client: &mut Client, node| client.capacity(node).await).await?;
        let has_dates = self.unit.dialect() != Dialect::H
            && self
                .unit
                .ask_if_able(self.class, async |client: &mut Client, node| dates(client, node, 1..2).await)
                .await?
                .is_ok();
        Ok((capacity, has_dates))
    }

    async fn dates(&self, slots: Range<u16>) -> Result<Vec<Dates>, Halt> {
        self.unit
            .ask(self.class, async |client: &mut Client, node| dates(client, node, slots.clone()).await)
            .await
    }

    /// Gives up, with `None`, as soon as `may_go_on` says no.
    async fn memory(
        &self,
        address: u16,
        count: u16,
        may_go_on: &impl Fn() -> bool,
    ) -> Result<Option<Vec<u8>>, Halt> {
        let mut bytes = Vec::new();
        for at in (address..address + count).step_by(8) {
            if !may_go_on() {
                return Ok(None);
            }
            bytes.extend(
                self.unit
                    .ask(self.class, async |client: &mut Client, node| client.read_memory(node, at, 8).await)
                    .await?,
            );
        }
        Ok(Some(bytes))
    }

    async fn read_users(&self, slots: Range<u16>) -> Result<bool, Halt> {
        let (unit, dialect) = (self.unit, self.unit.dialect());
        let users = unit
            .ask(self.class, async |client: &mut Client, node| client.users(node, slots.clone()).await)
            .await?;
        let has_dates =
            |user: &User| !user.is_empty() && (dialect != Dialect::E || user.flags & User::EXPIRES != 0);
        let (first, last) = (users.iter().position(has_dates), users.iter().rposition(has_dates));
        let mut dates = vec![Dates::default(); users.len()];
        if let Some((first, last)) = first.zip(last).filter(|_| unit.mirror.borrow().table.has_dates) {
            dates.splice(
                first..=last,
                self.dates(slots.start + first as u16..slots.start + last as u16 + 1).await?,
            );
        }
        let (mirror, mut differs) = (&mut *unit.mirror.borrow_mut(), false);
        mirror.unconfirmed.retain(|(slot, _)| !slots.contains(slot));
        for ((slot, user), dates) in slots.zip(users).zip(dates) {
            let found = (!user.is_empty()).then(|| seat(user, dates, dialect));
            differs |= mirror.table.seats.remove(&slot) != found;
            mirror.table.seats.extend(found.map(|found| (slot, found)));
        }
        Ok(differs)
    }

    /// Tells whether the controller differed from the mirror, or nothing if it gave up.
    pub async fn read(&self, piece: &Piece, may_go_on: impl Fn() -> bool) -> Result<Option<bool>, Halt> {
        fn put<T: PartialEq>(place: &mut T, value: T) -> bool {
            std::mem::replace(place, value) != *place
        }
        let (unit, is_e) = (self.unit, self.unit.dialect() == Dialect::E);
        Ok(match *piece {
            Piece::Users(ref slots) => Some(self.read_users(slots.clone()).await?),
            Piece::Zone(index) => {
                let zone = match is_e {
                    true => unit
                        .ask(self.class, async |client: &mut Client, node| {
                            client.zones(node, index..index + 1).await
                        })
                        .await?
                        .pop(),
                    false => self
                        .memory(memory::ZONES + 32 * u16::from(index), 32, &may_go_on)
                        .await?
                        .map(|bytes| Zone::from_bytes(&bytes)),
                };
                zone.map(|zone| unit.mirror.borrow_mut().table.set_zone(index, zone))
            }
            Piece::Holidays => {
                let pairs = |bytes: Vec<u8>| {
                    bytes.chunks_exact(2).filter_map(|pair| Holiday::new(pair[0], pair[1]).ok()).collect()
                };
                let days: Option<Vec<_>> = match is_e {
                    true => Some(
                        unit.ask(self.class, async |client: &mut Client, node| client.holidays(node).await)
                            .await?,
                    ),
                    false => self
                        .memory(memory::HOLIDAYS, 2 * u16::from(Holiday::COUNT), &may_go_on)
                        .await?
                        .map(pairs),
                };
                days.map(|mut days| {
                    days.sort();
                    days.dedup();
                    put(&mut unit.mirror.borrow_mut().table.holidays, Some(days))
                })
            }
            Piece::Settings => self
                .memory(0, 64, &may_go_on)
                .await?
                .map(|bytes| put(&mut unit.mirror.borrow_mut().table.settings, bytes)),
        })
    }

    /// The floors of up to two slots.
    pub async fn floors(&self, slots: Range<u16>) -> Result<Vec<u32>, Halt> {
        self.unit
            .ask(self.class, async |client: &mut Client, node| client.lift_stops(node, slots.clone()).await)
            .await
    }

    /// What an earlier holder has left in these slots is put right before the new one can pass.
    async fn write_extras(
        &self,
        slots: Range<u16>,
        seats: &[(Option<Seat>, Option<u32>)],
    ) -> Result<(), Halt> {
        let (unit, dialect) = (self.unit, self.unit.dialect());
        let needs_dates = |seat: &Seat| dialect == Dialect::Ar721e || seat.user.flags & User::EXPIRES != 0;
        if unit.mirror.borrow().table.has_dates
            && seats.iter().filter_map(|entry| entry.0.as_ref()).any(needs_dates)
        {
            for ((slot, (wanted, _)), stored) in
                slots.clone().zip(seats).zip(self.dates(slots.clone()).await?)
            {
                let Some(Seat { dates, .. }) =
                    wanted.filter(|wanted| seat(wanted.user, stored, dialect) != *wanted)
                else {
                    continue;
                };
                let write = async |client: &mut Client, node| match dialect {
                    Dialect::E => client.write_start_days(node, slot, &[day(dates.from)]).await,
                    _ => {
                        client
                            .write_validity(
                                node,
                                slot,
                                &[Validity { from: day(dates.from), until: day(dates.until) }],
                            )
                            .await
                    }
                };
                unit.ask(self.class, write).await?;
            }
        }
        for (first, pair) in slots
            .step_by(2)
            .zip(seats.chunks(2))
            .filter(|(_, pair)| dialect == Dialect::Ar721e && pair.iter().any(|entry| entry.1.is_some()))
        {
            for ((slot, (_, wanted)), stored) in
                (first..).zip(pair).zip(self.floors(first..first + pair.len() as u16).await?)
            {
                if let Some(floors) = wanted.filter(|&wanted| wanted != stored) {
                    unit.ask(self.class, async |client: &mut Client, node| {
                        client.write_lift_stops(node, slot, &[floors]).await
                    })
                    .await?;
                }
            }
        }
        Ok(())
    }

    async fn write_seats(&self, first: u16, seats: &[(Option<Seat>, Option<u32>)]) -> Result<bool, Halt> {
        let (unit, slots) = (self.unit, first..first + seats.len() as u16);
        // Somebody may have been entered at the keypad since the slots were last read.
        if self.read_users(slots.clone()).await? {
            return Err(Halt::Surprised);
        }
        let holders = slots.clone().zip(seats).filter_map(|(slot, entry)| Some((slot, entry.0?.holder())));
        unit.mirror.borrow_mut().unconfirmed.extend(holders);
        self.write_extras(slots.clone(), seats).await?;
        let held = |slot| unit.mirror.borrow().table.seats.get(&slot).copied();
        let user = |seat: Option<Seat>| seat.unwrap_or_default().user;
        let changed: Vec<_> = slots
            .clone()
            .zip(seats)
            .map(|(slot, entry)| (slot, user(entry.0)))
            .filter(|&(slot, new)| user(held(slot)) != new)
            .collect();
        for users in changed.chunks(if unit.dialect() == Dialect::E { seats.len() } else { 1 }) {
            unit.ask(self.class, async |client: &mut Client, node| client.write_users(node, users).await)
                .await?;
        }
        self.read_users(slots.clone()).await?;
        Ok(slots.zip(seats).all(|(slot, entry)| held(slot) == entry.0))
    }

    /// Writes one step, or several for consecutive slots, and tells whether they were read back.
    pub async fn write(&self, steps: &[Step]) -> Result<bool, Halt> {
        let unit = self.unit;
        let piece = match &steps[0] {
            Step::Seat { slot, .. } => {
                let seat = |step: &Step| {
                    if let Step::Seat { seat, floors, .. } = *step { Some((seat, floors)) } else { None }
                };
                return self.write_seats(*slot, &steps.iter().filter_map(seat).collect::<Vec<_>>()).await;
            }
            &Step::Zone(index, zone) => {
                unit.ask(self.class, async |client: &mut Client, node| {
                    client.write_zone(node, index, zone).await
                })
                .await?;
                Piece::Zone(index)
            }
            Step::Holidays(days) => {
                unit.ask(self.class, async |client: &mut Client, node| {
                    client.write_holidays(node, days).await
                })
                .await?;
                Piece::Holidays
            }
        };
        unit.mirror.borrow_mut().table.apply(&steps[0]);
        Ok(unit.dialect() == Dialect::H || self.read(&piece, || true).await? == Some(false))
    }
}

async fn dates(
    client: &mut Client,
    node: badgewire_proto::soyal::Node,
    slots: Range<u16>,
) -> Result<Vec<Dates>, badgewire_host::Error> {
    Ok(match client.dialect() {
        Dialect::E => client
            .start_days(node, slots)
            .await?
            .iter()
            .map(|day| Dates { from: day.date(), until: None })
            .collect(),
        _ => client
            .validity(node, slots)
            .await?
            .iter()
            .map(|dates| Dates { from: dates.from.date(), until: dates.until.date() })
            .collect(),
    })
}
