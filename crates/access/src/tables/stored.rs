//! How a [`Table`](super::Table) is stored: users and zones as their bytes on the wire.

use super::{Feature, UserSlot};
use crate::{Dates, HolidayDate};
use badgewire_messages::text::{as_text, from_hex, hex};
use badgewire_proto::soyal::{Dialect, User, Zone};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Serialize, Deserialize)]
pub(super) struct Table {
    #[serde(with = "as_text")]
    dialect: Dialect,
    capacity: u16,
    has_dates: bool,
    seats: BTreeMap<u16, (String, Dates)>,
    zones: BTreeMap<u8, String>,
    holidays: Option<Vec<String>>,
    settings: String,
    #[serde(default)]
    missing: BTreeSet<Feature>,
    #[serde(default)]
    fixed_dates: BTreeMap<u16, Dates>,
    /// The slots whose users have `has_stand_in`, and those with `has_doubtful_dates`.
    #[serde(default)]
    stand_ins: BTreeSet<u16>,
    #[serde(default)]
    doubtful_dates: BTreeSet<u16>,
}

impl From<super::Table> for Table {
    fn from(table: super::Table) -> Self {
        let super::Table { dialect, capacity, has_dates, .. } = table;
        // Each user was read from a controller of this dialect, or made for one.
        let seat = |(&slot, seat): (&u16, &UserSlot)| {
            Some((slot, (hex(&seat.user.to_bytes(dialect).ok()?), seat.dates)))
        };
        let slots = |has: fn(&UserSlot) -> bool| {
            table.seats.iter().filter(|entry| has(entry.1)).map(|entry| *entry.0).collect()
        };
        Self {
            dialect,
            capacity,
            has_dates,
            stand_ins: slots(|seat| seat.has_stand_in),
            doubtful_dates: slots(|seat| seat.has_doubtful_dates),
            missing: table.missing,
            fixed_dates: table.fixed_dates,
            seats: table.seats.iter().filter_map(seat).collect(),
            zones: table.zones.iter().map(|(&index, zone)| (index, hex(&zone.to_bytes()))).collect(),
            holidays: table.holidays.map(|days| days.iter().map(ToString::to_string).collect()),
            settings: hex(&table.settings),
        }
    }
}

impl TryFrom<Table> for super::Table {
    type Error = &'static str;

    fn try_from(table: Table) -> Result<Self, Self::Error> {
        let Table { dialect, capacity, has_dates, .. } = table;
        let seat = |(slot, (user, dates)): (u16, (String, Dates))| {
            let (has_stand_in, has_doubtful_dates) =
                (table.stand_ins.contains(&slot), table.doubtful_dates.contains(&slot));
            Some((
                slot,
                UserSlot {
                    user: User::from_bytes(&from_hex(&user)?)?,
                    dates,
                    has_stand_in,
                    has_doubtful_dates,
                },
            ))
        };
        let zone = |(index, zone): (u8, String)| Some((index, Zone::from_bytes(&from_hex(&zone)?)));
        let day = |day: String| if let Ok(HolidayDate::Yearly(day)) = day.parse() { Some(day) } else { None };
        Ok(Self {
            dialect,
            capacity,
            has_dates,
            missing: table.missing,
            fixed_dates: table.fixed_dates,
            seats: table.seats.into_iter().map(seat).collect::<Option<_>>().ok_or("a user is damaged")?,
            zones: table
                .zones
                .into_iter()
                .map(zone)
                .collect::<Option<BTreeMap<_, _>>>()
                .ok_or("a zone is damaged")?
                .into(),
            holidays: (table
                .holidays
                .map(|days| days.into_iter().map(day).collect::<Option<_>>().ok_or("a holiday is damaged")))
            .transpose()?,
            settings: from_hex(&table.settings).ok_or("the settings are damaged")?,
        })
    }
}
