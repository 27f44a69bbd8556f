//! A controller's tables as a backup file, and back.

use super::survey::{day, seat};
use badgewire_access::Dates;
use badgewire_access::tables::Table;
use badgewire_host::soyal::Backup;
use badgewire_proto::soyal::{Dialect, Validity, memory};
use std::collections::BTreeMap;

pub(crate) fn to_backup(table: &Table, floors: BTreeMap<u16, u32>) -> Backup {
    let mut backup = Backup::default();
    (backup.dialect, backup.lift_stops) = (table.dialect, floors);
    backup.dates_unknown = !table.has_dates && table.dialect != Dialect::H;
    for (&slot, seat) in &table.seats {
        backup.users.insert(slot, seat.user);
        let dates = Validity { from: day(seat.dates.from), until: day(seat.dates.until) };
        match table.dialect {
            Dialect::E => backup.start_days.extend(seat.dates.from.map(|_| (slot, dates.from))),
            _ => backup.validity.extend((dates != Validity::default()).then_some((slot, dates))),
        }
    }
    if table.dialect != Dialect::H {
        (backup.zones, backup.holidays) =
            (Some(table.zones.values().copied().collect()), table.holidays.clone());
    }
    if table.dialect == Dialect::Ar721e {
        backup.settings =
            Some(memory::SETTINGS.iter().map(|&setting| (setting, setting.get(&table.settings))).collect());
    }
    backup
}

/// What the backup does not say is taken from `like`.
pub(crate) fn to_table(backup: &Backup, like: &Table) -> Table {
    let dates = |slot| match backup.validity.get(slot) {
        Some(dates) => Dates { from: dates.from.date(), until: dates.until.date() },
        None => Dates { from: backup.start_days.get(slot).and_then(|day| day.date()), until: None },
    };
    let users = backup.users.iter().filter(|(slot, _)| **slot < like.capacity);
    Table {
        seats: users.map(|(slot, &user)| (*slot, seat(user, dates(slot), backup.dialect))).collect(),
        zones: BTreeMap::from_iter((0..).zip(backup.zones.iter().flatten().copied())).into(),
        holidays: backup.holidays.clone(),
        ..like.clone()
    }
}
