//! Rules, files and tables, with no device and no disk.

mod attendance;
mod decision;
mod floors;
mod headers;
mod import;
mod import_limits;
mod lockdowns;
mod monthly;
mod obstacles;
mod plans;
mod policy;
mod prices;
mod workforce;

use badgewire_access::*;
use badgewire_messages::Result;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde_json::{Value, json};

/// `front` is Soyal, `gate` and `exit` are EPSO, and `lane` is ADEL; in Warsaw.
fn site() -> Site {
    let door = |name: &str, family, direction| Door {
        name: name.into(),
        family,
        direction,
        host_decides: family != Family::Soyal,
        lift: if family == Family::Soyal { LiftSupport::Possible } else { LiftSupport::None },
    };
    let doors = [
        door("front", Family::Soyal, None),
        door("gate", Family::Epso, Some(Direction::In)),
        door("exit", Family::Epso, Some(Direction::Out)),
        door("lane", Family::Adel, None),
    ];
    Site::new(doors, TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap())
}

fn from<T: serde::de::DeserializeOwned>(value: Value) -> T {
    serde_json::from_value(value).unwrap()
}

fn try_add(site: &mut Site, person: Value) -> Result<PersonNumber> {
    let mut edited = site.clone();
    let number = edited.change_person(None, from(person))?;
    edited.check_new_clashes(site)?;
    *site = edited;
    Ok(number)
}

fn add(site: &mut Site, person: Value) -> PersonNumber {
    try_add(site, person).unwrap()
}

/// A group and a schedule of the same name.
fn group(site: &mut Site, name: &str, door: &str, windows: &[&str]) {
    site.put_schedule(from(json!({"name": name, "windows": windows}))).unwrap();
    site.put_group(from(json!({"name": name, "doors": [{"door": door, "schedule": name}]}))).unwrap();
}

/// With an offset, or else on the wall in Warsaw.
fn time(text: &str) -> Timestamp {
    text.parse().unwrap_or_else(|_| site().zone.to_timestamp(text.parse().unwrap()).unwrap())
}
