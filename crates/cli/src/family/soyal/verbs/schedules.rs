//! Verbs for time zones, the automatic duty shift, and holidays.

use super::{Session, values};
use crate::failure::Failure;
use crate::family::soyal::explain;
use crate::out;
use badgewire_messages::{Message, message};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::{Dialect, Holiday, Window, Zone};

/// Special windows in zone 0, which stand for a duty setting and not for hours.
const SHIFTS: [(&str, Window); 3] = [
    ("on", Window { start: 0, end: 0 }),
    ("off", Window { start: 1439, end: 1439 }),
    ("manual", Window { start: 1, end: 1 }),
];

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List and change time zones, which are the weekly hours in which users may enter
    #[command(subcommand)]
    Zones(Zones),
    /// Show or set the hours at which the duty status for time and attendance changes automatically
    #[command(after_help = "Example:\n  \
        badgewire soyal --port /dev/ttyUSB0 auto-shift mon-fri=08:00-18:00 sat=off")]
    AutoShift {
        /// The days and their hours, such as mon-fri=08:00-18:00. In place of the hours you can write on, off or
        /// manual. Days that you leave out are manual
        #[arg(value_name = "DAYS=HOURS")]
        days: Vec<String>,
    },
    /// List and replace the holidays of the controller
    #[command(subcommand)]
    Holidays(Holidays),
}

#[derive(clap::Subcommand)]
pub enum Zones {
    /// List the time zones that are in use (721e, e)
    List,
    /// Replace one time zone
    #[command(after_help = "Example:\n  \
        badgewire soyal --port /dev/ttyUSB0 zones set 1 mon-fri=08:00-17:30 sat=09:00-12:00")]
    Set {
        /// The number of the time zone, 1 to 63
        zone: u32,
        /// The days and their hours, such as mon-fri=08:00-17:30. On days that you leave out, the zone lets nobody
        /// in
        #[arg(value_name = "DAYS=HOURS", required = true)]
        days: Vec<String>,
        /// Another zone that the controller tries if this zone refuses a user. Use this for a second period on the
        /// same day
        #[arg(long, value_name = "ZONE")]
        link: Option<u32>,
        /// The level of the zone. Users with a lower level are refused
        #[arg(long, default_value_t = 0)]
        level: u8,
        /// Apply the hours of the zone on holidays too
        #[arg(long)]
        on_holidays: bool,
    },
    /// Clear one time zone, so that it lets nobody in
    Clear {
        /// The number of the time zone, 1 to 63
        zone: u32,
    },
}

#[derive(clap::Subcommand)]
pub enum Holidays {
    /// List the holidays (721e, e)
    List,
    /// Replace all holidays with the days that you give
    Set {
        /// The month and day of each holiday, such as 01-01 12-25
        #[arg(value_name = "MM-DD", required = true, value_delimiter = ',')]
        days: Vec<String>,
    },
    /// Remove all holidays
    Clear,
}

fn week(
    parts: &[String],
    unnamed: Window,
    read: impl Fn(&str) -> Result<Window, Message>,
) -> Result<[Window; 7], Message> {
    let mut week = [None; 7];
    for part in parts {
        let (days, hours) = part.split_once('=').unwrap_or(("daily", part));
        let (days, window) = (badgewire_messages::text::weekdays(days)?, read(hours)?);
        for day in (0..7).filter(|day| days >> day & 1 == 1) {
            if week[day].replace(window).is_some() {
                let name = explain::WEEKDAYS[day];
                return Err(message!(weekday_given_twice, name));
            }
        }
    }
    Ok(week.map(|window| window.unwrap_or(unnamed)))
}

fn zone_number(zone: u32) -> Result<u8, Message> {
    Ok(Invalid::check("zone", zone, 1..=63)? as u8)
}

/// Whether this dialect can read zones and holidays back. If it cannot, a note tells the user.
fn can_read_back(session: &Session<'_>) -> bool {
    let can = session.client.dialect() != Dialect::H;
    if !can {
        out::note("dialect h acknowledged it, but cannot read it back");
    }
    can
}

fn not_kept(session: &Session<'_>) -> Failure {
    Failure::new(message!(write_not_kept, node = session.node))
}

async fn write_zone(index: u8, zone: Zone, session: &mut Session<'_>) -> Result<(), Failure> {
    session.client.write_zone(session.node, index, zone).await?;
    let is_kept =
        !can_read_back(session) || session.client.zones(session.node, index..index + 1).await? == [zone];
    if is_kept { Ok(()) } else { Err(not_kept(session)) }
}

async fn write_holidays(mut days: Vec<Holiday>, session: &mut Session<'_>) -> Result<(), Failure> {
    days.sort();
    days.dedup();
    session.client.write_holidays(session.node, &days).await?;
    let is_kept = !can_read_back(session) || session.client.holidays(session.node).await? == days;
    if is_kept { session.done(format!("holidays now: {}", days.len())) } else { Err(not_kept(session)) }
}

pub async fn run(verb: Verb, session: &mut Session<'_>) -> Result<(), Failure> {
    let node = session.node;
    match verb {
        Verb::Zones(Zones::List) => {
            let zones = (1_u8..)
                .zip(session.client.zones(node, 1..Zone::COUNT).await?)
                .filter(|(_, zone)| *zone != Zone::default());
            let rows: Vec<_> = zones
                .map(|(index, zone)| explain::zone(session.report("zone").field("zone", index), &zone))
                .collect();
            session.out.table(&rows, "the controller has no time zones")
        }
        Verb::Zones(Zones::Set { zone: index, days, link, level, on_holidays }) => {
            let (index, link) = (zone_number(index)?, link.map_or(Ok(Zone::NO_LINK), zone_number)?);
            let zone =
                Zone { link, on_holidays, level, days: week(&days, Window::default(), values::window)? };
            write_zone(index, zone, session).await?;
            session.out.sheet(&explain::zone(session.report("zone").field("zone", index), &zone))
        }
        Verb::Zones(Zones::Clear { zone }) => {
            let index = zone_number(zone)?;
            session.confirm(message!(confirm_erase_zone, index))?;
            write_zone(index, Zone::default(), session).await?;
            session.done(format!("zone {index} lets nobody in"))
        }
        Verb::AutoShift { days } => {
            let read = |text: &str| {
                SHIFTS
                    .iter()
                    .find(|shift| shift.0 == text)
                    .map_or_else(|| values::window(text), |shift| Ok(shift.1))
            };
            let mut zone = Zone { days: week(&days, SHIFTS[2].1, read)?, ..Zone::default() };
            if days.is_empty() {
                zone = session.client.zones(node, 0..1).await?[0];
            } else {
                write_zone(0, zone, session).await?;
            }
            let text = |window: Window| {
                SHIFTS
                    .iter()
                    .find(|shift| shift.1 == window)
                    .map_or(window.to_string(), |shift| shift.0.into())
            };
            let days = explain::MONDAY_FIRST.into_iter();
            session.out.sheet(&days.fold(session.report("auto_shift"), |report, day| {
                report.field(explain::WEEKDAYS[day], text(zone.days[day]))
            }))
        }
        Verb::Holidays(Holidays::List) => {
            let days = session.client.holidays(node).await?;
            let rows: Vec<_> =
                days.iter().map(|day| session.report("holiday").field("day", day.to_string())).collect();
            session.out.table(&rows, "the controller has no holidays")
        }
        Verb::Holidays(Holidays::Set { days }) => {
            write_holidays(days.iter().map(|day| values::holiday(day)).collect::<Result<_, _>>()?, session)
                .await
        }
        Verb::Holidays(Holidays::Clear) => {
            session.confirm(message!(confirm_erase_holidays))?;
            write_holidays(Vec::new(), session).await
        }
    }
}
