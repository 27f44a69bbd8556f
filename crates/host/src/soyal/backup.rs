//! Reads all that a controller lets a host read.

use super::Client;
use super::tables::blocks;
use crate::{Error, ErrorKind};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, User, Validity, Zone};
use std::collections::BTreeMap;
use std::ops::Range;

/// The content of a controller. A part is `None` where the dialect or the model cannot read it.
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
    /// The controller refused to send its users' dates, so a restore leaves dates alone.
    pub dates_unknown: bool,
    /// `721e`: the floors of those users that have any.
    pub lift_stops: BTreeMap<u16, u32>,
    /// The controller refused to send its users' floors, so a restore leaves floors alone.
    pub lift_stops_unknown: bool,
    /// The names of the parts below that the dialect has, but that the controller refused to send.
    pub refused: Vec<&'static str>,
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
        let of_users =
            [self.dates_unknown.then_some("dates"), self.lift_stops_unknown.then_some("lift stops")];
        of_users.into_iter().flatten().chain(by_dialect.iter().chain(&self.refused).copied()).collect()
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

/// Groups `addresses`, which must be in rising order, into ranges of at most `size` addresses.
fn group_into_ranges(addresses: &[u16], size: usize) -> Vec<Range<u16>> {
    let mut ranges: Vec<Range<u16>> = Vec::new();
    for &address in addresses {
        match ranges.last_mut() {
            Some(range) if usize::from(address - range.start) < size => range.end = address + 1,
            _ => ranges.push(address..address + 1),
        }
    }
    ranges
}

/// Replaces any invalid date with the default, so that all invalid dates compare as equal.
fn valid_or_default(day: Day) -> Day {
    day.or(Day::default())
}

/// Turns a refusal into `None`, for a part that a controller may lack.
fn optional<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(error) if error.kind() == ErrorKind::Refused => Ok(None),
        result => result.map(Some),
    }
}

impl Client {
    /// Reads every slot that is in use, with its dates and lift stops. The other parts of the backup stay
    /// `None`.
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

    /// Reads a whole backup. Dates and lift stops are read for the slots that `slots_of` uses, or without it for
    /// the slots that the controller uses.
    pub(super) async fn read_all(
        &mut self,
        node: Node,
        slots_of: Option<&Backup>,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Backup, Error> {
        let mut backup = self.read_users(node, slots_of, progress).await?;
        if self.dialect == Dialect::Ar721e {
            backup.settings = optional(self.settings(node).await)?;
            backup.refused.extend(backup.settings.is_none().then_some("settings"));
        }
        if self.dialect != Dialect::H {
            backup.zones = optional(self.read_zones(node, progress).await)?;
            backup.holidays = optional(self.holidays(node).await)?;
            backup.refused.extend(backup.zones.is_none().then_some("time zones"));
            backup.refused.extend(backup.holidays.is_none().then_some("holidays"));
        }
        Ok(backup)
    }

    async fn read_zones(
        &mut self,
        node: Node,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Vec<Zone>, Error> {
        let (mut zones, total) = (Vec::new(), Zone::COUNT.into());
        for (first, count) in blocks(0..total, 8) {
            zones.extend(self.zones(node, first as u8..(first + count) as u8).await?);
            progress(Progress { task: "reading time zones", done: zones.len(), total });
        }
        Ok(zones)
    }

    async fn read_users(
        &mut self,
        node: Node,
        slots_of: Option<&Backup>,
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
        let addresses: Vec<u16> = slots_of
            .unwrap_or(&backup)
            .users
            .keys()
            .copied()
            .filter(|_| self.dialect != Dialect::H)
            .collect();
        let mut report = |task, end: u16| {
            progress(Progress {
                task,
                done: addresses.partition_point(|&at| at < end),
                total: addresses.len(),
            })
        };
        for slots in group_into_ranges(&addresses, self.block(8, 1)) {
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
        let no_limits = [Validity::default(), Validity::UNLIMITED];
        backup.validity.retain(|address, dates| is_wanted(address) && !no_limits.contains(dates));
        let expires =
            |address: &u16| backup.users.get(address).is_some_and(|user| user.flags & User::EXPIRES != 0);
        backup.start_days.retain(|address, day| {
            is_wanted(address) && day.date().is_some() && (*day != Day::FIRST || expires(address))
        });
        if self.dialect == Dialect::Ar721e {
            for slots in group_into_ranges(&addresses, 2) {
                let stops = match self.lift_stops(node, slots.clone()).await {
                    Err(error) if error.kind() == ErrorKind::Refused && slots.start == addresses[0] => {
                        backup.lift_stops_unknown = true;
                        break;
                    }
                    stops => stops?,
                };
                backup.lift_stops.extend(slots.clone().zip(stops).filter(|&(_, stops)| stops != 0));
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
            backup.validity.extend(slots.zip(all.map(|dates| Validity {
                from: valid_or_default(dates.from),
                until: valid_or_default(dates.until),
            })));
        }
        Ok(())
    }
}
