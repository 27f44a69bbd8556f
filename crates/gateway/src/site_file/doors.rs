//! Checks a `[[door]]` of the site file. Its family's driver reads the keys that only that family has.

use crate::config::door_entry::DoorEntry;
use crate::config::problems::Problems;
use crate::config::{DoorConfig, Inputs, LineConfig};
use crate::lines::{self, Driver};
use badgewire_access::{Direction, Door, Family};
use badgewire_messages::{Error, message, text};
use std::sync::Arc;
use std::time::Duration;
use toml::Spanned;

/// Reports the keys that have no effect with this door's protocol, unless they only state the default.
fn refuse_foreign_keys(entry: &DoorEntry, driver: &dyn Driver, problems: &mut Problems) {
    fn span<T>(value: &Option<Spanned<T>>) -> Option<std::ops::Range<usize>> {
        value.as_ref().map(Spanned::span)
    }
    let keys = [
        ("id", span(&entry.id)),
        ("channel", span(&entry.channel.clone().filter(|channel| *channel.get_ref() != 0))),
        ("adopt", span(&entry.adopt.clone().filter(|adopt| *adopt.get_ref()))),
        ("dialect", span(&entry.dialect)),
        ("key", span(&entry.key)),
        ("users", span(&entry.users)),
        ("exit_reader", span(&entry.exit_reader)),
        ("tamper_switch", span(&entry.tamper_switch)),
        ("settings", entry.settings.values().next().map(Spanned::span)),
        ("output", span(&entry.output)),
        ("siren_output", span(&entry.siren_output)),
        ("siren_for", span(&entry.siren_for)),
        ("siren_time", span(&entry.siren_time)),
        ("bell_output", span(&entry.bell_output)),
        ("bell_key", span(&entry.bell_key)),
        ("bell_time", span(&entry.bell_time)),
        ("display", span(&entry.display)),
        ("duty_codes", span(&entry.duty_codes.clone().filter(|is_on| *is_on.get_ref()))),
        ("exit_input", span(&entry.exit_input)),
        ("contact_input", span(&entry.contact_input)),
        ("fire_input", span(&entry.fire_input)),
        ("tamper_input", span(&entry.tamper_input)),
        ("ticket_input", span(&entry.ticket_input)),
        ("presence_input", span(&entry.presence_input)),
        ("ticket_timeout", span(&entry.ticket_timeout)),
        ("second_barcode", span(&entry.second_barcode)),
        ("desk", span(&entry.desk)),
        ("full_output", span(&entry.full_output)),
        ("inverted_inputs", span(&entry.inverted_inputs)),
        ("left_open_after", span(&entry.left_open_after)),
        ("report_forced", span(&entry.report_forced)),
    ];
    for (key, place) in keys {
        if let Some(place) = place.filter(|_| !driver.keys().contains(&key)) {
            problems.add(place, message!(key_of_other_protocol, protocol = driver.protocol(), key));
        }
    }
}

fn inputs(entry: &DoorEntry, count: i64, problems: &mut Problems) -> Inputs {
    let mut inputs = Inputs {
        exit: problems.number("exit_input", &entry.exit_input, 1..=count),
        contact: problems.number("contact_input", &entry.contact_input, 1..=count),
        fire: problems.number("fire_input", &entry.fire_input, 1..=count),
        tamper: problems.number("tamper_input", &entry.tamper_input, 1..=count),
        ticket: problems.number("ticket_input", &entry.ticket_input, 1..=count),
        presence: problems.number("presence_input", &entry.presence_input, 1..=count),
        inverted: Vec::new(),
    };
    if let Some(twice) =
        inputs.used().find(|&input| inputs.used().filter(|&other| other == input).count() > 1)
    {
        problems.add(entry.name.span(), message!(input_used_twice, input = twice));
    }
    let inverted = problems.check(entry.inverted_inputs.as_ref(), |inverted| {
        let unused = inverted.iter().find(|&&input| !inputs.used().any(|used| used == input));
        unused.map_or(Ok(inverted.clone()), |input| Err(message!(inverted_input_unused, input)))
    });
    inputs.inverted = inverted.unwrap_or_default();
    inputs
}

fn host_decides(entry: &DoorEntry, family: Family, problems: &mut Problems) -> bool {
    let keeps_tables = family.capabilities().keeps_tables;
    let given = problems.check(entry.decide.as_ref(), |decide| match &*decide.to_lowercase() {
        "host" => Ok(true),
        "controller" if keeps_tables => Ok(false),
        "controller" => Err(message!(device_cannot_decide)),
        _ => Err(message!(not_a_way_to_decide, text = text::shorten(decide))),
    });
    given.unwrap_or(!keeps_tables)
}

pub(super) fn read(
    entry: &DoorEntry,
    lines: &[LineConfig],
    earlier: &[Arc<DoorConfig>],
    problems: &mut Problems,
) -> Option<DoorConfig> {
    let name = problems.name("door", &entry.name, earlier.iter().map(|door| door.name()));
    let (driver, family) =
        problems.check(Some(&entry.line), |name| match lines.iter().find(|line| line.name == *name) {
            Some(line) => {
                lines::driver(line.protocol).zip(line.family).ok_or_else(|| message!(line_takes_no_doors))
            }
            None => {
                let unknown = message!(door_names_no_line, name = text::shorten(name));
                Err(Error::no_such(unknown, lines.iter().map(|line| &*line.name)).in_full())
            }
        })?;
    refuse_foreign_keys(entry, driver, problems);
    let capabilities = family.capabilities();
    let (count, host_decides) =
        (capabilities.inputs_and_outputs.into(), host_decides(entry, family, problems));
    let inputs = inputs(entry, count, problems);
    let left_open_after = problems.duration("left_open_after", &entry.left_open_after, 1000..=86_400_000);
    if driver.keys().contains(&"contact_input") && left_open_after.is_some() && inputs.contact.is_none() {
        problems.add(entry.name.span(), message!(left_open_needs_contact));
    }
    if capabilities.addresses.is_some() && entry.id.is_none() {
        problems.add(entry.name.span(), message!(door_needs_address));
    }
    let address =
        |(lowest, highest): (u8, u8)| problems.number("id", &entry.id, lowest.into()..=highest.into());
    let mut door = DoorConfig {
        address: capabilities.addresses.and_then(address),
        door: Door {
            name,
            family,
            direction: problems.word("direction", entry.direction.as_ref()),
            host_decides,
            lift: Default::default(),
        },
        line: entry.line.get_ref().clone(),
        channel: 0,
        controller: None,
        output: problems.number("output", &entry.output, 1..=count).unwrap_or(1),
        pulse: problems.duration("pulse", &entry.pulse, 125..=31_750).unwrap_or(capabilities.usual_pulse),
        reports_forced: entry.report_forced.as_ref().is_none_or(|is_on| *is_on.get_ref()),
        full_output: problems.number("full_output", &entry.full_output, 1..=count),
        ticket_timeout: problems
            .duration("ticket_timeout", &entry.ticket_timeout, 1000..=600_000)
            .unwrap_or(Duration::from_secs(30)),
        has_second_barcode: entry.second_barcode.as_ref().is_some_and(|is_on| *is_on.get_ref()),
        is_desk: entry.desk.as_ref().is_some_and(|is_on| *is_on.get_ref()),
        has_tamper_switch: false,
        has_exit_reader: false,
        left_open_after: left_open_after.or(inputs.contact.map(|_| Duration::from_secs(30))),
        mqtt_unlock: entry.mqtt_unlock.as_ref().is_some_and(|is_on| *is_on.get_ref()),
        inputs,
        equipment: Default::default(),
    };
    driver.read_door(entry, &mut door, problems);
    door.equipment = super::equipment::read(entry, &door, problems);
    if door.full_output == Some(door.output) {
        problems.add(entry.name.span(), message!(sign_on_lock_output, output = door.output));
    }
    if door.is_desk && door.door.direction.is_some() {
        problems.add(entry.name.span(), message!(desk_has_direction));
    }
    if door.inputs.ticket.is_some() && door.door.direction != Some(Direction::In) {
        problems.add(entry.name.span(), message!(dispenser_needs_entry));
    }
    if capabilities.addresses.is_some() && door.address.is_none() {
        return None;
    }
    let mut same_device =
        earlier.iter().filter(|other| other.line == door.line && other.address == door.address);
    if let Some(conflict) = same_device.find_map(|other| driver.conflict(&door, other)) {
        problems.add(entry.name.span(), conflict);
    }
    Some(door)
}
