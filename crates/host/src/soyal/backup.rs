//! Reads all that a controller lets a host read.

use super::Client;
use super::tables::blocks;
use crate::{Error, ErrorKind};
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
    /// The controller refused to tell its users' dates, so a restore leaves dates alone.
    pub dates_unknown: bool,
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
    /// What could not be read from the controller.
    pub fn not_read(&self) -> Vec<&'static str> {
        let by_dialect: &[&str] = match self.dialect {
            Dialect::H => &["lift stops", "time zones", "holidays", "settings"],
            Dialect::E => &["lift stops", "settings"],
            _ => &[],
        };
        self.dates_unknown.then_some("dates").into_iter().chain(by_dialect.iter().copied()).collect()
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
fn cover(addresses: &[u16], size: usize) -> Vec<Range<u16>> {
    let mut ranges: Vec<Range<u16>> = Vec::new();
    for &address in addresses {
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
    /// Every slot that is in use, with its dates and lift stops. The other parts stay `None`.
    pub async fn all_users(
        &mut self,
        node: Node,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        self.read_users(node, None, progress).await
    }

    /// Reads users, their dates and lift stops, zones, holidays and settings. It changes nothing.
    pub async fn backup(
        &mut self,
        node: Node,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        self.read_all(node, None, progress).await
    }

    /// Dates and lift stops are read for the slots of `like`, or else for those in use.
    pub(super) async fn read_all(
        &mut self,
        node: Node,
        like: Option<&Backup>,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        let mut backup = self.read_users(node, like, progress).await?;
        if self.dialect == Dialect::Ar721e {
            backup.settings = Some(self.settings(node).await?);
        }
        if self.dialect != Dialect::H {
            let mut zones = Vec::new();
            for (first, count) in blocks(0..Zone::COUNT.into(), 8) {
                zones.extend(self.zones(node, first as u8..(first + count) as u8).await?);
                progress(Progress {
                    task: "reading time zones",
                    done: zones.len(),
                    total: Zone::COUNT.into(),
                });
            }
            (backup.zones, backup.holidays) = (Some(zones), Some(self.holidays(node).await?));
        }
        Ok(backup)
    }

    async fn read_users(
        &mut self,
        node: Node,
        like: Option<&Backup>,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        let (mut backup, total) =
            (Backup { dialect: self.dialect, ..Backup::default() }, self.capacity(node).await?.into());
        for (first, count) in blocks(0..total, self.block(self.dialect.user_bytes(), 1)) {
            let slots = first as u16..(first + count) as u16;
            backup.users.extend(
                slots.clone().zip(self.users(node, slots).await?).filter(|(_, user)| !user.is_empty()),
            );
            progress(Progress { task: "reading users", done: first + count, total });
        }
        let addresses: Vec<u16> =
            like.unwrap_or(&backup).users.keys().copied().filter(|_| self.dialect != Dialect::H).collect();
        let mut report = |task, end: u16| {
            progress(Progress {
                task,
                done: addresses.partition_point(|&at| at < end),
                total: addresses.len(),
            })
        };
        for slots in cover(&addresses, self.block(8, 1)) {
            match self.read_dates(node, slots.clone(), &mut backup).await {
                // Older firmware may not have the command.
                Err(error) if error.kind() == ErrorKind::Refused && slots.start == addresses[0] => {
                    backup.dates_unknown = true;
                    break;
                }
                result => result?,
            }
            report("reading dates", slots.end);
        }
        let is_wanted = |address: &u16| addresses.binary_search(address).is_ok();
        backup.validity.retain(|address, dates| is_wanted(address) && *dates != Validity::default());
        backup.start_days.retain(|address, day| is_wanted(address) && day.date().is_some());
        if self.dialect == Dialect::Ar721e {
            for slots in cover(&addresses, 2) {
                backup.lift_stops.extend(
                    slots
                        .clone()
                        .zip(self.lift_stops(node, slots.clone()).await?)
                        .filter(|&(_, stops)| stops != 0),
                );
                report("reading lift stops", slots.end);
            }
        }
        Ok(backup)
    }

    async fn read_dates(&mut self, node: Node, slots: Range<u16>, backup: &mut Backup) -> Result<(), Error> {
        if self.dialect == Dialect::E {
            backup.start_days.extend(slots.clone().zip(self.start_days(node, slots).await?));
        } else {
            let all = self.validity(node, slots.clone()).await?.into_iter();
            backup.validity.extend(
                slots.zip(all.map(|dates| Validity { from: real(dates.from), until: real(dates.until) })),
            );
        }
        Ok(())
    }
}
