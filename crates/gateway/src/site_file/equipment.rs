//! Checks the keys of a `[[door]]` for its siren, its bell, its display and its duty codes.

use crate::config::door_entry::DoorEntry;
use crate::config::problems::{Integer, Problems, Text};
use crate::config::{Bell, DISPLAY_LANGUAGES, DoorConfig, Equipment, Siren};
use crate::model::DoorFunction;
use badgewire_messages::{Argument, message};
use std::time::Duration;
use toml::Spanned;

const BELL_TIME: Duration = Duration::from_secs(2);
/// Each value of `bell_key`, with the keys that a reader then reports. The first is the default.
const BELL_KEYS: [(&str, Option<&str>); 4] =
    [("#", Some("")), ("F1", Some("C")), ("F2", Some("D")), ("none", None)];

fn choice<T: Copy>(key: &str, value: &Text, all: &[(&str, T)], problems: &mut Problems) -> Option<T> {
    problems.check(value.as_ref(), |typed| {
        let found = all.iter().find(|(word, _)| word.eq_ignore_ascii_case(typed));
        let choices = Argument::List(all.iter().map(|&(word, _)| word.into()).collect());
        found.map(|found| found.1).ok_or_else(|| message!(use_one_of, choices).at_name(key))
    })
}

/// Reads the number of an output, and adds it to those that are `used`. The keys in `details` need this output.
fn output(
    (key, value): (&str, &Integer),
    details: [&Text; 2],
    used: &mut Vec<u8>,
    problems: &mut Problems,
) -> Option<u8> {
    for detail in details.into_iter().flatten().filter(|_| value.is_none()) {
        problems.add(detail.span(), message!(key_needs_output, key));
    }
    let output = problems.number(key, value, 1..=3)?;
    if used.contains(&output) {
        problems.add(value.as_ref()?.span(), message!(output_used_already, output));
    }
    used.push(output);
    Some(output)
}

fn is_on(flag: &Option<Spanned<bool>>) -> bool {
    flag.as_ref().is_some_and(|flag| *flag.get_ref())
}

pub(super) fn read(entry: &DoorEntry, door: &DoorConfig, problems: &mut Problems) -> Equipment {
    let used = &mut Vec::from_iter(door.full_output.into_iter().chain([door.output]));
    let details = [&entry.siren_for, &entry.siren_time];
    let siren = output(("siren_output", &entry.siren_output), details, used, problems).map(|output| Siren {
        output,
        is_for_site: choice("siren_for", &entry.siren_for, &[("door", false), ("site", true)], problems)
            == Some(true),
        time: problems.duration("siren_time", &entry.siren_time, 1000..=86_400_000),
    });
    let details = [&entry.bell_key, &entry.bell_time];
    let bell = output(("bell_output", &entry.bell_output), details, used, problems).map(|output| Bell {
        output,
        time: problems.duration("bell_time", &entry.bell_time, 125..=31_750).unwrap_or(BELL_TIME),
        keys: choice("bell_key", &entry.bell_key, &BELL_KEYS, problems).unwrap_or(BELL_KEYS[0].1),
    });
    let has_duty_codes = is_on(&entry.duty_codes);
    let wanted = [
        (DoorFunction::Display, entry.display.as_ref().map(Spanned::span)),
        (DoorFunction::DutyCodes, entry.duty_codes.as_ref().filter(|_| has_duty_codes).map(Spanned::span)),
    ];
    for (function, place) in wanted {
        if let Some(place) = place.filter(|_| door.controller.is_some() && !door.could_have(function)) {
            problems.add(place, door.impossible(function));
        }
    }
    let display = choice(
        "display",
        &entry.display,
        &DISPLAY_LANGUAGES.map(|language| (language.tag(), language)),
        problems,
    );
    Equipment { siren, bell, display, has_duty_codes, mqtt_commands: is_on(&entry.mqtt_commands) }
}
