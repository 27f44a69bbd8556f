//! Makes a controller hold what a backup holds, by writing only what differs.

use super::{Backup, Client, Progress};
use crate::{Error, ErrorKind};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, User, Validity, Zone};
use std::collections::BTreeMap;

/// One difference between a controller and a backup, with the value to write.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// A user who is not in the backup, or whose slot goes to somebody else.
    RemoveUser(u16),
    /// A time zone.
    Zone(u8, Zone),
    /// All holidays.
    Holidays(Vec<Holiday>),
    /// A setting.
    Setting(Setting, u32),
    /// A user's dates on `721e`.
    Validity(u16, Validity),
    /// A user's first valid day on `e`.
    StartDay(u16, Day),
    /// A user's floors.
    LiftStops(u16, u32),
    /// A user who is new or different.
    User(u16, User),
}

/// A change for each user of `backup` whose entry in `wanted` is not the one in `found`.
fn by_user<T: Copy + Default + PartialEq>(
    backup: &Backup,
    found: &BTreeMap<u16, T>,
    wanted: &BTreeMap<u16, T>,
    change: fn(u16, T) -> Change,
) -> Vec<Change> {
    let entry = |table: &BTreeMap<u16, T>, slot| table.get(&slot).copied().unwrap_or_default();
    let slots = backup.users.keys().copied().filter(|&slot| entry(wanted, slot) != entry(found, slot));
    slots.map(|slot| change(slot, entry(wanted, slot))).collect()
}

/// The changes to users' dates. All ways of storing "no limit" count as equal, except that a slot with a new
/// user is always given valid dates.
fn date_changes(found: &Backup, wanted: &Backup) -> Vec<Change> {
    let change = |(&slot, user): (&u16, &User)| {
        let is_new = !found.users.get(&slot).is_some_and(|old| old.has_same_holder(user));
        match wanted.dialect {
            Dialect::Ar721e => {
                let [old, new] =
                    [found, wanted].map(|side| side.validity.get(&slot).copied().unwrap_or_default());
                let (old, new) = (if is_new { old } else { old.with_real_dates() }, new.with_real_dates());
                (old != new).then_some(Change::Validity(slot, new))
            }
            Dialect::E => {
                let [old, new] =
                    [found, wanted].map(|side| side.start_days.get(&slot).copied().unwrap_or_default());
                let is_checked = is_new && user.flags & User::EXPIRES != 0;
                let (old, new) = (if is_checked { old } else { old.or(Day::FIRST) }, new.or(Day::FIRST));
                (old != new).then_some(Change::StartDay(slot, new))
            }
            _ => None,
        }
    };
    wanted.users.iter().filter_map(change).collect()
}

/// Names a kind of limit that the backup puts on its users, but that cannot be read from the controller.
fn unreadable_limit(found: &Backup, wanted: &Backup) -> Option<&'static str> {
    let has_dates = wanted.validity.values().any(|dates| dates.with_real_dates() != Validity::UNLIMITED)
        || wanted.start_days.values().any(|day| day.or(Day::FIRST) != Day::FIRST);
    let has_zones = wanted.zones.is_some() && wanted.users.values().any(|user| user.zone != 0);
    let has_holidays = has_zones && wanted.holidays.as_ref().is_some_and(|days| !days.is_empty());
    let limits = [
        (has_dates && found.dates_unknown, "dates"),
        (has_zones && found.zones.is_none(), "time zones"),
        (has_holidays && found.holidays.is_none(), "holidays"),
    ];
    limits.into_iter().find_map(|(is_unreadable, name)| is_unreadable.then_some(name))
}

/// The differences in everything but the users' own records.
fn rule_changes(found: &Backup, wanted: &Backup) -> Vec<Change> {
    let mut changes = Vec::new();
    if let (Some(found), Some(wanted)) = (&found.zones, &wanted.zones) {
        let zones = (0..).zip(found.iter().zip(wanted)).filter(|(_, (found, wanted))| found != wanted);
        changes.extend(zones.map(|(index, (_, &zone))| Change::Zone(index, zone)));
    }
    if let (Some(found), Some(wanted)) = (&found.holidays, &wanted.holidays)
        && found != wanted
    {
        changes.push(Change::Holidays(wanted.clone()));
    }
    if let (Some(found), Some(wanted)) = (&found.settings, &wanted.settings) {
        let settings = wanted.iter().filter(|entry| !found.contains(entry));
        changes.extend(settings.map(|&(setting, value)| Change::Setting(setting, value)));
    }
    if !wanted.dates_unknown && !found.dates_unknown {
        changes.extend(date_changes(found, wanted));
    }
    if !wanted.lift_stops_unknown && !found.lift_stops_unknown {
        changes.extend(by_user(wanted, &found.lift_stops, &wanted.lift_stops, Change::LiftStops));
    }
    changes
}

/// All changes, in the order of writing. Removals come first, and each user comes after the rules that limit
/// them. So an interrupted restore never lets somebody in too early.
fn differences(found: &Backup, wanted: &Backup) -> Vec<Change> {
    let rules = rule_changes(found, wanted);
    // A user who is about to be replaced is removed first, or they would get the rules that are meant for the
    // new user.
    let has_to_go = |(slot, user): &(&u16, &User)| {
        wanted.users.get(slot).is_none_or(|next| !next.has_same_holder(user) && !rules.is_empty())
    };
    let removals = found.users.iter().filter(has_to_go).map(|(&slot, _)| Change::RemoveUser(slot)).collect();
    [removals, rules, by_user(wanted, &found.users, &wanted.users, Change::User)].concat()
}

impl Client {
    /// How the controller differs from `backup`, in the order of writing. It changes nothing.
    pub async fn compare(
        &mut self,
        node: Node,
        backup: &Backup,
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<Vec<Change>, Error> {
        if backup.dialect != self.dialect {
            let message = format!(
                "the backup is of dialect {}, not {}; nothing was written",
                backup.dialect, self.dialect
            );
            return Err(Error::new(ErrorKind::WrongDialect, message)
                .with_hint(format!("use dialect {}, and a controller of that dialect", backup.dialect)));
        }
        backup.users.values().try_for_each(|user| user.to_bytes(self.dialect).map(drop))?;
        let last = backup.users.keys().next_back().copied().unwrap_or(0);
        Invalid::check("user address", last, 0..=self.dialect.users() - 1)?;
        Invalid::check("user address", last, 0..=self.capacity(node).await? - 1)?;
        let found = self.read_all(node, Some(backup), progress).await?;
        if let Some(limit) = unreadable_limit(&found, backup) {
            let message = format!(
                "the backup limits users by {limit}, which controller {node} does not tell; nothing was written"
            );
            return Err(Error::new(ErrorKind::Refused, message).with_hint(
                "a restore could let them in beyond those limits; use `badgewire serve` to fill it",
            ));
        }
        Ok(differences(&found, backup))
    }

    /// Writes the `changes` that [`Client::compare`] found, and reads everything back. After an
    /// interruption, comparing and restoring again finishes the job. The node id and the reader
    /// type are never touched.
    pub async fn restore(
        &mut self,
        node: Node,
        backup: &Backup,
        changes: &[Change],
        progress: &mut (dyn FnMut(Progress) + Send),
    ) -> Result<(), Error> {
        let batch_size = if self.dialect == Dialect::E { 100 } else { 25 };
        let mut done = 0;
        for batch in changes.chunk_by(can_share_batch).flat_map(|run| run.chunks(batch_size)) {
            self.apply(node, batch).await?;
            done += batch.len();
            progress(Progress { task: "writing", done, total: changes.len() });
        }
        let left = if changes.is_empty() { Vec::new() } else { self.compare(node, backup, progress).await? };
        if !left.is_empty() {
            let message =
                format!("controller {node} did not keep {} of the {} changes", left.len(), changes.len());
            return Err(Error::new(ErrorKind::Refused, message)
                .with_hint("compare again to see which; this model may lack them"));
        }
        Ok(())
    }

    /// Writes `batch`, whose changes are all of one kind and can go in one call.
    async fn apply(&mut self, node: Node, batch: &[Change]) -> Result<(), Error> {
        macro_rules! values {
            ($change:pat => $value:expr) => {
                &batch
                    .iter()
                    .filter_map(|change| if let $change = *change { Some($value) } else { None })
                    .collect::<Vec<_>>()
            };
        }
        match batch[0] {
            Change::RemoveUser(_) => {
                self.write_users(node, values!(Change::RemoveUser(at) => (at, User::default()))).await
            }
            Change::Zone(index, zone) => self.write_zone(node, index, zone).await,
            Change::Holidays(ref days) => self.write_holidays(node, days).await,
            Change::Setting(setting, value) => self.put_setting(node, setting, value).await,
            Change::Validity(first, _) => {
                self.write_validity(node, first, values!(Change::Validity(_, dates) => dates)).await
            }
            Change::StartDay(first, _) => {
                self.write_start_days(node, first, values!(Change::StartDay(_, day) => day)).await
            }
            Change::LiftStops(first, _) => {
                self.write_lift_stops(node, first, values!(Change::LiftStops(_, stops) => stops)).await
            }
            Change::User(..) => self.write_users(node, values!(Change::User(at, user) => (at, user))).await,
        }
    }
}

/// Whether `second` can be written in the same batch as `first`.
fn can_share_batch(first: &Change, second: &Change) -> bool {
    match (first, second) {
        (Change::RemoveUser(_), Change::RemoveUser(_)) | (Change::User(..), Change::User(..)) => true,
        (Change::Validity(a, _), Change::Validity(b, _))
        | (Change::StartDay(a, _), Change::StartDay(b, _))
        | (Change::LiftStops(a, _), Change::LiftStops(b, _)) => a.checked_add(1) == Some(*b),
        _ => false,
    }
}
