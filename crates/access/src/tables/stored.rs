//! The stored format of a [`Table`](super::Table). Users and zones are stored as the bytes that go on the wire.

use super::{Feature, Holder, UserSlot};
use crate::{Dates, Floors, HolidayDate};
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
    #[serde(rename = "seats")]
    slots: BTreeMap<u16, (String, Dates)>,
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
    #[serde(default)]
    prepared: BTreeSet<u16>,
    /// Each run of consecutive slots with the same floors, as its first slot, its length and its bits.
    #[serde(default)]
    floors: Vec<(u16, u16, u32)>,
    #[serde(default)]
    unadopted: BTreeMap<u16, Holder>,
    #[serde(default)]
    passback_exempt: BTreeSet<Holder>,
}

impl From<super::Table> for Table {
    fn from(table: super::Table) -> Self {
        let super::Table { dialect, capacity, has_dates, .. } = table;
        // `to_bytes` does not fail, because each user was read from a controller of this dialect or made for one.
        let encode_slot = |(&slot, user_slot): (&u16, &UserSlot)| {
            Some((slot, (hex(&user_slot.user.to_bytes(dialect).ok()?), user_slot.dates)))
        };
        let slots_where = |has: fn(&UserSlot) -> bool| {
            table.slots.iter().filter(|entry| has(entry.1)).map(|entry| *entry.0).collect()
        };
        let floors = Vec::from_iter(table.floors.iter());
        let runs = floors.chunk_by(|a, b| a.0 + 1 == *b.0 && a.1 == b.1);
        Self {
            dialect,
            capacity,
            has_dates,
            floors: runs.map(|run| (*run[0].0, run.len() as u16, run[0].1.0)).collect(),
            unadopted: BTreeMap::clone(&table.unadopted),
            passback_exempt: BTreeSet::clone(&table.passback_exempt),
            stand_ins: slots_where(|user_slot| user_slot.has_stand_in),
            doubtful_dates: slots_where(|user_slot| user_slot.has_doubtful_dates),
            missing: table.missing,
            prepared: table.prepared,
            fixed_dates: table.fixed_dates,
            slots: table.slots.iter().filter_map(encode_slot).collect(),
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
        let decode_slot = |(slot, (user, dates)): (u16, (String, Dates))| {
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
        let run = |&(first, count, bits): &(u16, u16, u32)| {
            (first..first.saturating_add(count)).map(move |slot| (slot, Floors(bits)))
        };
        Ok(Self {
            floors: BTreeMap::from_iter(table.floors.iter().flat_map(run)).into(),
            unadopted: table.unadopted.into(),
            passback_exempt: table.passback_exempt.into(),
            dialect,
            capacity,
            has_dates,
            missing: table.missing,
            fixed_dates: table.fixed_dates,
            prepared: table.prepared,
            slots: table
                .slots
                .into_iter()
                .map(decode_slot)
                .collect::<Option<BTreeMap<_, _>>>()
                .ok_or("a user is damaged")?
                .into(),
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
