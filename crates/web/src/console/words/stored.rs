//! Translates the English that the journal stores and the API gives. Programs read that text, and old entries have
//! nothing else, so it stays as it is and is recognised here.

use super::cards;
use crate::console::rules::week::window_words;
use crate::ui::words::{day, day_and_time, language, t, translate};
use badgewire_access::{DayOrTime, Takes};
use badgewire_gateway::author;
use badgewire_messages::{Argument, Language, Message, has_code, message};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::collections::BTreeMap;

/// The author of a change or a command. Text in any other form, such as a bare name or `MQTT`, is shown as it is.
pub fn author(by: &str) -> Message {
    // The endings come first, because a user's name may start with any word.
    if let Some(name) = by.strip_suffix(" in the console") {
        return message!(author_in_console, name);
    }
    match (by, by.strip_suffix(" on the command line")) {
        (_, Some("somebody")) => message!(author_unknown_on_command_line),
        (_, Some(name)) => message!(author_on_command_line, name),
        ("fire input", _) => message!(author_fire_input),
        ("a one-time link", _) => message!(author_one_time_link),
        (author::SCHEDULE, _) => message!(author_schedule),
        (author::GATEWAY, _) => message!(author_gateway),
        (author::KEYPAD, _) => message!(author_keypad),
        ("the demo", _) => message!(author_demo),
        _ => (by.strip_prefix("token ").map(|name| message!(author_token, name)))
            .or_else(|| by.strip_prefix("head office ").map(|name| message!(author_head_office, name)))
            .unwrap_or_else(|| Message::verbatim(by)),
    }
}

/// A door of a group, which is stored as `DOOR=SCHEDULE` or `DOOR=SCHEDULE (TAKES)`.
fn grant(text: &str) -> Option<String> {
    let with_takes = |&takes: &Takes| Some((text.strip_suffix(&format!(" ({takes})"))?, Some(takes)));
    let (text, takes) = Takes::ALL.iter().find_map(with_takes).unwrap_or((text, None));
    let (door, schedule) = text.rsplit_once('=')?;
    let grant = t!(entry_grant, door, schedule = super::schedule(schedule));
    Some(match takes {
        Some(takes) => t!(entry_grant_with, grant, takes = super::takes(takes)),
        None => grant,
    })
}

/// What a record in a controller's log means. These are the meanings that have no kind of entry of their own.
fn record(meaning: &str) -> Option<String> {
    Some(match meaning {
        "duress button" => t!(record_duress_button),
        "duress" => t!(record_duress),
        "armed" => t!(record_armed),
        "disarmed" => t!(record_disarmed),
        "alarm" => t!(record_alarm),
        "power off" => t!(record_power_off),
        "power on" => t!(record_power_on),
        "reader offline" => t!(record_reader_offline),
        "reader online" => t!(record_reader_online),
        "fire input" => t!(record_fire_input),
        _ => return None,
    })
}

/// Translates the argument `name` of `message`, or one item of it, if it is known to hold English.
fn translate_text(message: &Message, name: &str, text: &str) -> Option<String> {
    match name {
        "windows" if has_code!(message, schedule_windows) => Some(window_words(&text.parse().ok()?)),
        "window" if has_code!(message, granted_on_schedule) => Some(window_words(&text.parse().ok()?)),
        // English keeps the form 2027-12-31, which is also what users type.
        "date" | "day" | "from" | "until" if language() != Language::English => {
            let limit = text.parse::<DayOrTime>().ok()?;
            Some(limit.time().map_or_else(|| day(limit.date), |_| day_and_time(limit.start())))
        }
        "names" if has_code!(message, changed_fields) => Some(super::field(text)),
        "doors" if has_code!(message, group_doors) => grant(text),
        "schedule"
            if has_code!(message, door_held_open)
                || has_code!(message, door_armed_outside)
                || has_code!(message, door_bell_schedule) =>
        {
            Some(super::schedule(text))
        }
        "text" if has_code!(message, controller_record) => record(text),
        "users" if has_code!(message, schedule_in_use) => match text.split_once(' ')? {
            ("group", name) => Some(t!(named_group, name)),
            ("door", name) => Some(t!(named_door, name)),
            _ => None,
        },
        _ if name == "place" || has_code!(message, connection_restored) => match text {
            "the broker" => Some(t!(entry_broker)),
            _ => text.strip_prefix("webhook ").map(|name| t!(entry_webhook, name)),
        },
        _ => None,
    }
}

/// Copies a message, and passes each argument through `change`. The copy keeps the English sentence.
fn map_arguments(message: &Message, change: &dyn Fn(&str, Argument) -> Argument) -> Option<Message> {
    fn convert<T: DeserializeOwned>(from: impl Serialize) -> Option<T> {
        serde_json::from_value(serde_json::to_value(from).ok()?).ok()
    }
    let all: BTreeMap<String, Argument> = convert(message.arguments())?;
    let all = BTreeMap::from_iter(all.iter().map(|(name, value)| (name, change(name, value.clone()))));
    Some(Message::stored(message.english().into(), Some(message.code().into()), convert(all)?))
}

fn translate_argument(message: &Message, name: &str, value: Argument) -> Argument {
    let each = |text: String| translate_text(message, name, &text).unwrap_or(text);
    match value {
        Argument::Number(_) => value,
        Argument::Text(text) => Argument::Text(each(text)),
        Argument::List(items) => Argument::List(items.into_iter().map(each).collect()),
        // The items of a shortened list still belong to the outer message.
        Argument::Message(list) if has_code!(list, and_more) => Argument::Message(
            map_arguments(&list, &|_, value| translate_argument(message, name, value)).unwrap_or(list),
        ),
        Argument::Message(inner) => Argument::Message(with_translated_arguments(&inner)),
        Argument::Clauses { clauses } => {
            Argument::Clauses { clauses: clauses.iter().map(with_translated_arguments).collect() }
        }
    }
}

/// The same message, with the English in its arguments put into the page's language. Its English sentence is unchanged.
pub fn with_translated_arguments(message: &Message) -> Message {
    map_arguments(message, &|name, value| translate_argument(message, name, value))
        .unwrap_or_else(|| message.clone())
}

/// The detail of a journal entry, or the answer to "why", in the page's language.
pub fn sentence(message: &Message) -> String {
    translate(with_translated_arguments(&cards::show_in(message)).for_console())
}

#[cfg(test)]
mod tests {
    use super::*;
    use badgewire_access::{Grant, Group, Schedule};
    use serde_json::json;

    #[test]
    fn each_stored_author_is_recognised_and_reads_the_same_in_english() {
        for (by, code) in [
            ("anna in the console", "author_in_console"),
            ("token keeper in the console", "author_in_console"),
            ("uid 0 on the command line", "author_on_command_line"),
            ("somebody on the command line", "author_unknown_on_command_line"),
            ("token payroll", "author_token"),
            ("head office hq", "author_head_office"),
            ("fire input", "author_fire_input"),
            ("a one-time link", "author_one_time_link"),
            ("the demo", "author_demo"),
            ("MQTT", "text"),
        ] {
            assert_eq!((author(by).code(), author(by).english()), (code, by));
        }
    }

    #[test]
    fn the_windows_of_a_long_schedule_get_the_words_of_the_page() {
        let windows = vec!["mon-fri 08:00-17:00".parse().unwrap(); 13];
        let to = Schedule { name: "day".into(), windows }.summary();
        let stored = message!(rule_set, rule = message!(named_schedule, name = "day"), to);
        let shown = with_translated_arguments(&stored);
        let list = &json!(shown.arguments())["to"]["args"]["windows"]["args"];
        assert_eq!((&list["first"][11], &list["more"]), (&json!("Mon–Fri 08:00–17:00"), &json!(1)));
        assert_eq!(sentence(&stored), stored.english());
    }

    #[test]
    fn a_date_in_a_reason_is_written_as_the_language_writes_it() {
        let reason = message!(last_day_over, until = "2027-03-04");
        assert!(
            crate::ui::words::in_language(Language::Chinese, || sentence(&reason)).contains("2027年3月4日")
        );
        assert_eq!(sentence(&reason), "the last valid day was 2027-03-04");
    }

    #[test]
    fn what_a_group_needs_at_a_door_gets_the_words_of_the_page() {
        let doors = vec![Grant {
            door: "a=b".into(),
            schedule: "day".into(),
            takes: Takes::Both,
            floors: Default::default(),
        }];
        let shown = with_translated_arguments(&Group { doors, ..Group::default() }.summary());
        assert_eq!(json!(shown.arguments()), json!({"doors": ["a=b=day (Card and PIN)"]}));
    }
}
