//! Typed calls for dates, zones, holidays and memory, in the largest blocks that a dialect allows.

use super::Client;
use super::client::no_reply_error;
use crate::{Error, ErrorKind};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::{self, Setting};
use badgewire_proto::soyal::{Command, Day, Dialect, Holiday, Node, Reply, Validity, Zone};
use std::ops::Range;

/// The number of bytes that every firmware accepts in one 12H or 20H.
const MEMORY_BLOCK: usize = 8;

/// Splits `range` into blocks of at most `size`, each given as its first entry and its count.
pub(super) fn blocks(range: Range<usize>, size: usize) -> impl Iterator<Item = (usize, usize)> {
    range.clone().step_by(size).map(move |first| (first, size.min(range.end - first)))
}

/// Reads a table block by block and joins the replies.
macro_rules! read_blocks {
    ($client:ident, $node:ident, $blocks:expr, |$first:ident, $count:ident| $command:expr, $reply:pat => $entries:ident) => {{
        let mut all = Vec::new();
        for ($first, $count) in $blocks {
            let $reply = $client.ask($node, $command).await? else { return Err(no_reply_error()) };
            all.extend($entries);
        }
        Ok(all)
    }};
}

impl Client {
    /// How many entries of `size` bytes fit in one frame.
    pub(super) fn block(&self, size: usize, header: usize) -> usize {
        let room = match self.dialect {
            Dialect::E if self.link.line.is_soyal_ethernet() => 1400,
            Dialect::E => 500,
            dialect => dialect.short_data(),
        };
        (room - header) / size
    }

    pub(super) fn user_range(&self, addresses: Range<u16>) -> Result<Range<usize>, Invalid> {
        Invalid::check(
            "user address",
            addresses.start.max(addresses.end.saturating_sub(1)),
            0..=self.dialect.users() - 1,
        )?;
        Ok(addresses.start.into()..addresses.end.into())
    }

    fn require_dialect(&self, dialect: Dialect, what: &str) -> Result<(), Invalid> {
        if self.dialect == dialect {
            Ok(())
        } else {
            Err(Invalid::new(format!("dialect {} has no known way to reach {what}", self.dialect)))
        }
    }

    pub(super) async fn execute_all(&mut self, node: Node, commands: Vec<Command>) -> Result<(), Error> {
        commands.iter().try_for_each(|command| command.encode(node, self.dialect).map(drop))?;
        for command in commands {
            self.execute(node, command).await?;
        }
        Ok(())
    }

    /// Reads the first and last valid days of these users (88H on `721e`).
    pub async fn validity(&mut self, node: Node, addresses: Range<u16>) -> Result<Vec<Validity>, Error> {
        let blocks = blocks(self.user_range(addresses)?, self.block(8, 1));
        read_blocks!(self, node, blocks, |first, count| Command::ReadValidity(first as u16, count as u16), Reply::Validity(dates) => dates)
    }

    /// Writes the dates of the users from `first` on (88H on `721e`). An invalid date is written as a valid
    /// one that sets no limit.
    pub async fn write_validity(&mut self, node: Node, first: u16, dates: &[Validity]) -> Result<(), Error> {
        let dates: Vec<_> = dates.iter().map(|dates| dates.with_real_dates()).collect();
        let write = |(at, count): (usize, usize)| {
            Command::WriteValidity(first.saturating_add(at as u16), dates[at..at + count].into())
        };
        self.execute_all(node, blocks(0..dates.len(), self.block(8, 5)).map(write).collect()).await
    }

    /// Reads the first valid days of these users (2BH on `e`).
    pub async fn start_days(&mut self, node: Node, addresses: Range<u16>) -> Result<Vec<Day>, Error> {
        let blocks = blocks(self.user_range(addresses)?, self.block(3, 1));
        read_blocks!(self, node, blocks, |first, count| Command::ReadStartDays(first as u16, count as u16), Reply::StartDays(days) => days)
    }

    /// Writes the first valid days of the users from `first` on (2BH on `e`). An invalid date is written as
    /// [`Day::FIRST`].
    pub async fn write_start_days(&mut self, node: Node, first: u16, days: &[Day]) -> Result<(), Error> {
        let days: Vec<_> = days.iter().map(|day| day.or(Day::FIRST)).collect();
        let write = |(at, count): (usize, usize)| {
            Command::WriteStartDays(first.saturating_add(at as u16), days[at..at + count].into())
        };
        self.execute_all(node, blocks(0..days.len(), self.block(3, 4)).map(write).collect()).await
    }

    /// The time zones at these indexes. They cannot be read on `h`.
    pub async fn zones(&mut self, node: Node, indexes: Range<u8>) -> Result<Vec<Zone>, Error> {
        Invalid::check("zone", indexes.start.max(indexes.end.saturating_sub(1)), 0..=Zone::COUNT - 1)?;
        if self.dialect == Dialect::E {
            let blocks = blocks(indexes.start.into()..indexes.end.into(), self.block(Zone::BYTES, 1));
            return read_blocks!(self, node, blocks, |first, count| Command::ReadZones(first as u8, count as u8), Reply::Zones(zones) => zones);
        }
        self.require_dialect(Dialect::Ar721e, "its time zones for reading")?;
        let bytes =
            self.read_memory(node, memory::ZONES + 32 * u16::from(indexes.start), 32 * indexes.len()).await?;
        Ok(bytes.chunks(32).map(Zone::from_bytes).collect())
    }

    /// Writes one time zone (2AH). Zone 0 holds the duty shifts.
    pub async fn write_zone(&mut self, node: Node, index: u8, zone: Zone) -> Result<(), Error> {
        let command = Command::WriteZones(index, vec![zone]);
        let frame = command.encode(node, self.dialect)?;
        self.check_dialect(node).await?;
        if self.dialect == Dialect::H && index >= Dialect::SMALL_H_ZONES {
            self.require_large_model(node).await?;
        }
        // Section 2.24 gives a zone 32 bytes, but its frame length leaves room for only 30. Both forms are
        // tried.
        let padded = Command::Raw(frame.code(), [frame.data(), &[0, 0]].concat());
        let forms = [Some(command), Some(padded).filter(|_| self.dialect != Dialect::E)];
        self.send_either(node, forms, |forms| &mut forms.zones_of_32_bytes).await.map(drop)
    }

    /// The holidays, sorted. They cannot be read on `h`.
    pub async fn holidays(&mut self, node: Node) -> Result<Vec<Holiday>, Error> {
        let mut days: Vec<Holiday> = if self.dialect == Dialect::E {
            let Reply::Holidays(days) = self.ask(node, Command::ReadHolidays(0, Holiday::COUNT)).await?
            else {
                return Err(no_reply_error());
            };
            days.into_iter().flatten().collect()
        } else {
            self.require_dialect(Dialect::Ar721e, "its holidays for reading")?;
            let bytes = self.read_memory(node, memory::HOLIDAYS, 2 * usize::from(Holiday::COUNT)).await?;
            bytes.chunks_exact(2).filter_map(|pair| Holiday::new(pair[0], pair[1]).ok()).collect()
        };
        days.sort();
        days.dedup();
        Ok(days)
    }

    /// 2CH: replaces all holidays.
    pub async fn write_holidays(&mut self, node: Node, days: &[Holiday]) -> Result<(), Error> {
        let mut table: Vec<_> =
            days.iter().copied().collect::<std::collections::BTreeSet<_>>().into_iter().map(Some).collect();
        Invalid::check("number of holidays", table.len(), 0..=Holiday::COUNT.into())?;
        table.resize(Holiday::COUNT.into(), None);
        let write =
            |(at, count): (usize, usize)| Command::WriteHolidays(at as u8, table[at..at + count].into());
        self.execute_all(node, blocks(0..table.len(), 60).map(write).collect()).await
    }

    /// 86H on `721e` and `h`: everybody may pass once in either direction.
    pub async fn reset_passback(&mut self, node: Node) -> Result<(), Error> {
        self.execute(node, Command::ResetPassback).await
    }

    /// On `721e`: reads the state of each user to whom anti-passback applies. An entry is the user's address,
    /// and whether the last door that they passed was an entry. That is `None` if the user may pass either
    /// way.
    pub async fn passback(&mut self, node: Node) -> Result<Vec<(u16, Option<bool>)>, Error> {
        self.require_dialect(Dialect::Ar721e, "its anti-passback tables")?;
        let size = usize::from(memory::PASSBACK_FREE - memory::PASSBACK_ENABLED);
        let bytes = self.read_memory(node, memory::PASSBACK_ENABLED, 3 * size).await?;
        let bit =
            |table: usize, user: u16| bytes[table * size + usize::from(user / 8)] >> (user % 8) & 1 == 1;
        let users = (0..self.dialect.users()).filter(|&user| bit(0, user));
        Ok(users.map(|user| (user, (!bit(1, user)).then(|| bit(2, user)))).collect())
    }

    /// On `721e`: sets one user's state, as [`Client::passback`] gives it.
    pub async fn set_passback(
        &mut self,
        node: Node,
        address: u16,
        inside: Option<bool>,
    ) -> Result<(), Error> {
        self.require_dialect(Dialect::Ar721e, "its anti-passback tables")?;
        self.user_range(address..address)?;
        for (table, on) in
            [(memory::PASSBACK_INSIDE, inside == Some(true)), (memory::PASSBACK_FREE, inside.is_none())]
        {
            let (at, mask) = (table + address / 8, 1 << (address % 8));
            let byte = self.read_memory(node, at, 1).await?[0];
            self.write_memory(node, at, &[if on { byte | mask } else { byte & !mask }]).await?;
        }
        Ok(())
    }

    /// On `721e`: reads the floors that each of these users may go to, with bit 0 for floor 0.
    pub async fn lift_stops(&mut self, node: Node, addresses: Range<u16>) -> Result<Vec<u32>, Error> {
        self.require_dialect(Dialect::Ar721e, "lift stops")?;
        let count = self.user_range(addresses.clone())?.len();
        let bytes = self.read_memory(node, memory::LIFT_STOPS + 4 * addresses.start, 4 * count).await?;
        Ok(bytes.as_chunks().0.iter().map(|&stops| u32::from_le_bytes(stops)).collect())
    }

    /// On `721e`: writes the floors of the users from `first` on.
    pub async fn write_lift_stops(&mut self, node: Node, first: u16, stops: &[u32]) -> Result<(), Error> {
        self.require_dialect(Dialect::Ar721e, "lift stops")?;
        self.user_range(first..first.saturating_add(stops.len().try_into().unwrap_or(u16::MAX)))?;
        let bytes: Vec<u8> = stops.iter().flat_map(|stops| stops.to_le_bytes()).collect();
        self.write_memory(node, memory::LIFT_STOPS + 4 * first, &bytes).await
    }

    /// On `721e`: every one of [`memory::SETTINGS`] with its value.
    pub async fn settings(&mut self, node: Node) -> Result<Vec<(Setting, u32)>, Error> {
        self.require_dialect(Dialect::Ar721e, "its settings")?;
        let end = memory::SETTINGS.iter().map(|setting| setting.range().end).max().unwrap_or(0);
        let image = self.read_memory(node, 0, end).await?;
        Ok(memory::SETTINGS.iter().map(|&setting| (setting, setting.get(&image))).collect())
    }

    /// On `721e`: changes one setting and no other bit, and reads it back.
    pub async fn write_setting(&mut self, node: Node, setting: Setting, value: u32) -> Result<(), Error> {
        self.put_setting(node, setting, setting.check(value)?).await
    }

    /// Writes a setting without checking its range, because a backup may hold any value that a controller
    /// held.
    pub(super) async fn put_setting(
        &mut self,
        node: Node,
        setting: Setting,
        value: u32,
    ) -> Result<(), Error> {
        self.require_dialect(Dialect::Ar721e, "its settings")?;
        let range = setting.range();
        let mut image =
            [vec![0; range.start], self.read_memory(node, setting.address, range.len()).await?].concat();
        setting.set(&mut image, value);
        self.write_memory(node, setting.address, &image[range.clone()]).await?;
        let kept = self.read_memory(node, setting.address, range.len()).await? == image[range];
        if kept {
            Ok(())
        } else {
            Err(Error::new(ErrorKind::Refused, format!("controller {node} did not keep {}", setting.name)))
        }
    }

    /// Reads `count` bytes of memory (12H on `721e` and `h`), with as many commands as that takes.
    pub async fn read_memory(&mut self, node: Node, address: u16, count: usize) -> Result<Vec<u8>, Error> {
        let blocks = blocks(memory_range(address, count)?, MEMORY_BLOCK);
        read_blocks!(self, node, blocks, |first, count| Command::ReadMemory { address: first as u16, count: count as u8 }, Reply::Memory(bytes) => bytes)
    }

    /// Writes to memory (20H on `721e` and `h`). It refuses to overwrite the reader type, or the node id on
    /// `h`.
    pub async fn write_memory(&mut self, node: Node, address: u16, bytes: &[u8]) -> Result<(), Error> {
        let range = memory_range(address, bytes.len())?;
        if range.contains(&memory::READER_TYPE.into())
            || self.dialect == Dialect::H && range.contains(&memory::NODE_ON_H.into())
        {
            return Err(Error::new(
                ErrorKind::Invalid,
                "that would overwrite the reader type at 09h, or the node id at 08h on dialect h",
            ));
        }
        let write = |(at, count): (usize, usize)| Command::WriteMemory {
            address: at as u16,
            bytes: bytes[at - range.start..][..count].into(),
        };
        self.execute_all(node, blocks(range.clone(), MEMORY_BLOCK).map(write).collect()).await
    }
}

fn memory_range(address: u16, count: usize) -> Result<Range<usize>, Invalid> {
    let start = usize::from(address);
    Invalid::check("number of bytes", count, 0..=0x1_0000 - start).map(|count| start..start + count)
}
