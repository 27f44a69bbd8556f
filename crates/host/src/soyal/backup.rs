//! Reads all that a controller lets a host read.

use super::Client;
use super::tables::blocks;
use crate::Error;
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, User, Validity, Zone};
use std::collections::BTreeMap;
use std::ops::Range;

/// The content of a controller. A part is `None` where the dialect cannot read it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backup {
    /// The controller's dialect.
    pub dialect: Dialect,
    /// The slots in use, by address.
    pub users: BTreeMap<u16, User>,
    /// `721e`: the dates of those users that have any.
    pub validity: BTreeMap<u16, Validity>,
    /// `e`: the first valid day of those users that have one.
    pub start_days: BTreeMap<u16, Day>,
    /// `721e`: the floors of those users that have any.
    pub lift_stops: BTreeMap<u16, u32>,
    /// All time zones, from zone 0 on.
    pub zones: Option<Vec<Zone>>,
    /// The holidays, sorted.
    pub holidays: Option<Vec<Holiday>>,
    /// The named settings.
    pub settings: Option<Vec<(Setting, u32)>>,
}

impl Backup {
    /// What its dialect does not let a host read.
    pub fn not_read(&self) -> &'static [&'static str] {
        match self.dialect {
            Dialect::H => &["lift stops", "time zones", "holidays", "settings"],
            Dialect::E => &["lift stops", "settings"],
            _ => &[],
        }
    }
}

/// How far a long job has come.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What it is doing, such as `reading users`.
    pub task: &'static str,
    /// How many entries of that are done.
    pub done: usize,
    /// How many there are.
    pub total: usize,
}

/// Covers rising `addresses` with ranges of at most `size`.
pub(super) fn cover(addresses: impl IntoIterator<Item = u16>, size: usize) -> Vec<Range<u16>> {
    let mut ranges: Vec<Range<u16>> = Vec::new();
    for address in addresses {
        match ranges.last_mut() {
            Some(range) if usize::from(address - range.start) < size => range.end = address + 1,
            _ => ranges.push(address..address + 1),
        }
    }
    ranges
}

/// Dates that set no limit come in several spellings.
fn real(day: Day) -> Day {
    if day.date().is_some() { day } else { Day::default() }
}

impl Client {
    /// Every slot that is in use, by address.
    pub async fn all_users(
        &mut self,
        node: Node,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<BTreeMap<u16, User>, Error> {
        let total = self.capacity(node).await?.into();
        let mut users = BTreeMap::new();
        for (first, count) in blocks(0..total, self.block(self.dialect.user_bytes(), 1)) {
            let addresses = first as u16..(first + count) as u16;
            users.extend(
                addresses
                    .clone()
                    .zip(self.users(node, addresses).await?)
                    .filter(|(_, user)| !user.is_empty()),
            );
            progress(Progress { task: "reading users", done: first + count, total });
        }
        Ok(users)
    }

    /// Reads users, their dates and lift stops, zones, holidays and settings. It changes nothing.
    pub async fn backup(
        &mut self,
        node: Node,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        let users = self.all_users(node, progress).await?;
        let addresses: Vec<u16> = users.keys().copied().collect();
        self.read_rest(node, users, &addresses, progress).await
    }

    /// Adds the rest to `users`, with the dates and lift stops at `addresses`, which rise.
    pub(super) async fn read_rest(
        &mut self,
        node: Node,
        users: BTreeMap<u16, User>,
        addresses: &[u16],
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        let mut backup = Backup { dialect: self.dialect, users, ..Backup::default() };
        if self.dialect == Dialect::H {
            return Ok(backup);
        }
        let is_wanted = |address: &u16| addresses.binary_search(address).is_ok();
        let mut report = |task, end: u16| {
            progress(Progress {
                task,
                done: addresses.partition_point(|&at| at < end),
                total: addresses.len(),
            })
        };
        for range in cover(addresses.iter().copied(), self.block(8, 1)) {
            if self.dialect == Dialect::E {
                let days = range.clone().zip(self.start_days(node, range.clone()).await?);
                backup
                    .start_days
                    .extend(days.filter(|(address, day)| is_wanted(address) && day.date().is_some()));
            } else {
                let dates = self
                    .validity(node, range.clone())
                    .await?
                    .into_iter()
                    .map(|dates| Validity { from: real(dates.from), until: real(dates.until) });
                backup.validity.extend(
                    range
                        .clone()
                        .zip(dates)
                        .filter(|(address, dates)| is_wanted(address) && *dates != Validity::default()),
                );
            }
            report("reading dates", range.end);
        }
        if self.dialect == Dialect::Ar721e {
            for range in cover(addresses.iter().copied(), 2) {
                backup.lift_stops.extend(
                    range
                        .clone()
                        .zip(self.lift_stops(node, range.clone()).await?)
                        .filter(|&(_, stops)| stops != 0),
                );
                report("reading lift stops", range.end);
            }
            backup.settings = Some(self.settings(node).await?);
        }
        let mut zones = Vec::new();
        for (first, count) in blocks(0..Zone::COUNT.into(), 8) {
            zones.extend(self.zones(node, first as u8..(first + count) as u8).await?);
            progress(Progress { task: "reading time zones", done: zones.len(), total: Zone::COUNT.into() });
        }
        (backup.zones, backup.holidays) = (Some(zones), Some(self.holidays(node).await?));
        Ok(backup)
    }
}
