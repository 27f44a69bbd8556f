//! A controller's tables as a backup file, and back.

use crate::model::Mirror;
use crate::model::user_slots::validity;
use badgewire_access::Dates;
use badgewire_access::tables::{Feature, Table, UserSlot};
use badgewire_host::soyal::Backup;
use badgewire_proto::soyal::{Day, Dialect, Validity, memory};
use std::collections::BTreeMap;

pub(crate) fn to_backup(mirror: &Mirror, floors: BTreeMap<u16, u32>) -> Backup {
    let (table, mut backup) = (&mirror.table, Backup::default());
    (backup.dialect, backup.lift_stops) = (table.dialect, floors);
    backup.dates_unknown = !table.has_dates && table.dialect != Dialect::H;
    backup.lift_stops_unknown = table.lacks(Feature::Floors);
    for (&slot, seat) in &table.seats {
        backup.users.insert(slot, mirror.user(slot, Some(*seat)));
        let dates = validity(seat.dates);
        match table.dialect {
            Dialect::E => backup.start_days.extend(seat.dates.from.map(|_| (slot, dates.from))),
            _ => backup.validity.extend((seat.dates != Dates::default()).then_some((slot, dates))),
        }
    }
    backup.zones = table.can_read_zones().then(|| table.zones.values().copied().collect());
    backup.holidays = table.holidays.clone().filter(|_| table.can_read_holidays());
    if table.dialect == Dialect::Ar721e && !table.lacks(Feature::Settings) {
        backup.settings =
            Some(memory::SETTINGS.iter().map(|&setting| (setting, setting.get(&table.settings))).collect());
    }
    let parts = [
        (Feature::Settings, "settings"),
        (Feature::ReadingZones, "time zones"),
        (Feature::ReadingHolidays, "holidays"),
    ];
    backup.refused = parts.into_iter().filter(|part| table.lacks(part.0)).map(|part| part.1).collect();
    backup
}

/// What the backup does not say is taken from `like`.
pub(crate) fn to_table(backup: &Backup, like: &Mirror) -> Table {
    let seat = |slot: u16, user| {
        let start_day = backup.start_days.get(&slot).map(|&from| Validity { from, until: Day::LAST });
        let seat = like.seat(slot, user, backup.validity.get(&slot).copied().or(start_day));
        // Dates that are still the same are not written again, however they are spelled.
        let now = like
            .table
            .seats
            .get(&slot)
            .filter(|now| (now.holder(), now.dates) == (seat.holder(), seat.dates));
        UserSlot { has_doubtful_dates: now.is_some_and(|now| now.has_doubtful_dates), ..seat }
    };
    let users = backup.users.iter().filter(|(slot, _)| **slot < like.table.capacity);
    let mut table = Table {
        seats: users.map(|(&slot, &user)| (slot, seat(slot, user))).collect(),
        zones: BTreeMap::from_iter((0..).zip(backup.zones.iter().flatten().copied())).into(),
        holidays: backup.holidays.clone(),
        ..like.table.clone()
    };
    for (feature, was_read) in [
        (Feature::ReadingZones, backup.zones.is_some()),
        (Feature::ReadingHolidays, backup.holidays.is_some()),
    ] {
        _ = if was_read { table.missing.remove(&feature) } else { table.missing.insert(feature) };
    }
    // Somebody with dates must not come back without them.
    if !table.has_dates {
        table.seats.retain(|_, seat| {
            seat.dates.from.is_none() && (seat.dates.until.is_none() || table.dialect == Dialect::E)
        });
    }
    table
}
