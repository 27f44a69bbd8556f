//! Converts between a controller's tables and its backup.

use crate::model::Mirror;
use crate::model::user_slots::validity;
use badgewire_access::Dates;
use badgewire_access::tables::{Feature, Table, UserSlot};
use badgewire_host::soyal::Backup;
use badgewire_proto::soyal::{Day, Dialect, Validity, memory};
use std::collections::BTreeMap;

pub(crate) fn to_backup(mirror: &Mirror) -> Backup {
    let (table, mut backup) = (&mirror.table, Backup::default());
    backup.dialect = table.dialect;
    backup.dates_unknown = !table.has_dates && table.dialect != Dialect::H;
    backup.lift_stops_unknown = table.lacks(Feature::Floors);
    for (&slot, content) in table.slots.iter() {
        backup.users.insert(slot, mirror.encode_slot(slot, Some(*content)));
        backup
            .lift_stops
            .extend(table.floors_of(slot).filter(|floors| !floors.is_empty()).map(|floors| (slot, floors.0)));
        let dates = validity(content.dates);
        match table.dialect {
            Dialect::E => backup.start_days.extend(content.dates.from.map(|_| (slot, dates.from))),
            _ => backup.validity.extend((content.dates != Dates::default()).then_some((slot, dates))),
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

/// Converts a backup into tables. Whatever the backup lacks is taken from `mirror`.
pub(crate) fn to_table(backup: &Backup, mirror: &Mirror) -> Table {
    let convert = |slot: u16, user| {
        let start_day = backup.start_days.get(&slot).map(|&from| Validity { from, until: Day::LAST });
        let content = mirror.decode_slot(slot, user, backup.validity.get(&slot).copied().or(start_day));
        // Dates that have not changed must not be written again, even if the controller stores them in another form.
        let unchanged =
            mirror.table.slots.get(&slot).filter(|unchanged| {
                (unchanged.holder(), unchanged.dates) == (content.holder(), content.dates)
            });
        UserSlot {
            has_doubtful_dates: unchanged.is_some_and(|unchanged| unchanged.has_doubtful_dates),
            ..content
        }
    };
    let users = backup.users.iter().filter(|(slot, _)| **slot < mirror.table.capacity);
    let mut table = Table {
        slots: BTreeMap::from_iter(users.map(|(&slot, &user)| (slot, convert(slot, user)))).into(),
        zones: BTreeMap::from_iter((0..).zip(backup.zones.iter().flatten().copied())).into(),
        holidays: backup.holidays.clone(),
        ..mirror.table.clone()
    };
    for (feature, was_read) in [
        (Feature::ReadingZones, backup.zones.is_some()),
        (Feature::ReadingHolidays, backup.holidays.is_some()),
    ] {
        _ = if was_read { table.missing.remove(&feature) } else { table.missing.insert(feature) };
    }
    // If the controller cannot store a user's dates, leave the user out. They would otherwise get unlimited access.
    if !table.has_dates {
        table.slots.retain(|_, content| {
            content.dates.from.is_none() && (content.dates.until.is_none() || table.dialect == Dialect::E)
        });
    }
    table
}
