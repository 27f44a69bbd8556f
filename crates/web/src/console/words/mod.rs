//! The console's labels for events, reasons, people and times.

pub mod cards;
pub mod stored;

use super::context::PageContext;
use crate::ui::words::{capitalize, list, t};
use badgewire_access::{Direction, Fields, Person, PersonNumber, Reason, Schedule, Site, Takes};
use badgewire_gateway::{Entry, Kind, Moment, OrderOutcome};
use badgewire_messages::text;
use jiff::Timestamp;
use jiff::tz::TimeZone;

pub fn when(moment: Moment, zone: &TimeZone) -> String {
    crate::ui::words::day_and_time(zone.to_datetime(moment.at))
}

pub fn clock(at: Timestamp, zone: &TimeZone) -> String {
    zone.to_datetime(at).strftime("%H:%M:%S").to_string()
}

/// Formats a number with a fixed count of decimals, which must be at least 1.
pub fn decimal(number: f64, decimals: usize) -> String {
    let digits = format!("{number:.decimals$}");
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    t!(number_with_decimals, whole, fraction)
}

/// The first few names of a list, and how many more there are.
pub fn names(all: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    t!(text, text = text::short_list(all))
}

/// As [`names`], for a list of doors. At a head office, such a list also has whole sites.
pub fn doors_and_sites(ctx: &PageContext, all: &[String]) -> String {
    let is_head_office = ctx.services.site.is_head_office();
    // The name of a site has no space, so the door `SITE/DOOR` never starts like this.
    names(all.iter().map(|each| match (each.strip_prefix("site "), each.strip_prefix("all at ")) {
        (Some(name), _) if is_head_office => t!(listed_site, name),
        (_, Some(name)) if is_head_office => t!(listed_doors_of_site, name),
        _ => each.clone(),
    }))
}

/// A person's name, or what stands for somebody who has none.
pub fn label(person: &Person) -> String {
    if person.name.is_empty() {
        t!(text, text = cards::show_in(&person.label_message()))
    } else {
        person.name.clone()
    }
}

/// The names of the first few of `count` people, and how many more there are.
pub fn first_people(site: &Site, numbers: &[PersonNumber], count: usize) -> String {
    let names =
        Vec::from_iter(numbers.iter().take(8).filter_map(|&number| Some(label(site.people.get(number)?))));
    match count.saturating_sub(names.len()) {
        0 => list(names),
        more => t!(and_more, first = list(names), more),
    }
}

/// The label of a person's free field. Only the usual ones are translated.
pub fn field(name: &str) -> String {
    match name {
        Fields::DEPARTMENT => t!(field_department),
        "flat" => t!(field_flat),
        "phone" => t!(field_phone),
        "email" => t!(field_email),
        _ => capitalize(name),
    }
}

/// The name of a schedule. Only the built-in one is translated.
pub fn schedule(name: &str) -> String {
    if name == Schedule::ALWAYS { t!(schedule_always) } else { name.into() }
}

pub fn takes(takes: Takes) -> String {
    match takes {
        Takes::Either => t!(takes_either),
        Takes::Card => t!(takes_card),
        Takes::Pin => t!(takes_pin),
        Takes::Both => t!(takes_both),
    }
}

pub fn duty(duty: badgewire_access::Duty) -> String {
    t!(duty_name, duty)
}

pub fn reason(reason: Reason) -> String {
    match reason {
        Reason::UnknownCard => t!(reason_unknown_card),
        Reason::UnknownTicket => t!(reason_unknown_ticket),
        Reason::AmbiguousCard => t!(reason_ambiguous_card),
        Reason::Unreadable => t!(reason_unreadable),
        Reason::Blocked => t!(reason_blocked),
        Reason::NotYetValid => t!(reason_not_yet_valid),
        Reason::Expired => t!(reason_expired),
        Reason::UsedUp => t!(reason_used_up),
        Reason::NoAccess => t!(reason_no_access),
        Reason::OutsideSchedule => t!(reason_outside_schedule),
        Reason::CardNeeded => t!(reason_card_needed),
        Reason::PinNeeded => t!(reason_pin_needed),
        Reason::WrongPin => t!(reason_wrong_pin),
        Reason::LockedOut => t!(reason_locked_out),
        Reason::AntiPassback => t!(reason_anti_passback),
        Reason::NotInside => t!(reason_not_inside),
        Reason::Full => t!(reason_full),
        Reason::Unpaid => t!(reason_unpaid),
        Reason::NotTaken => t!(reason_not_taken),
        Reason::NotIssued => t!(reason_not_issued),
        Reason::Lockdown => t!(reason_lockdown),
        Reason::ClockWrong => t!(reason_clock_wrong),
        Reason::NotInController => t!(reason_not_in_controller),
        Reason::NotStored => t!(reason_not_stored),
        Reason::TooLate => t!(reason_too_late),
    }
}

/// The tone and the label of the badge for a kind of event.
pub fn kind(kind: Kind) -> (&'static str, String) {
    match kind {
        Kind::Granted => ("good", t!(event_granted)),
        Kind::Denied => ("bad", t!(event_denied)),
        Kind::Online => ("plain", t!(event_online)),
        Kind::Offline => ("warn", t!(event_offline)),
        Kind::Unlock => ("info", t!(event_unlock)),
        Kind::Lock => ("plain", t!(event_locked)),
        Kind::FoundUnlocked => ("bad", t!(event_found_unlocked)),
        Kind::ExitButton => ("plain", t!(event_exit_button)),
        Kind::Forced => ("bad", t!(event_forced)),
        Kind::LeftOpen => ("warn", t!(event_left_open)),
        Kind::Closed => ("plain", t!(event_closed)),
        Kind::Tamper => ("bad", t!(event_tamper)),
        Kind::Duress => ("bad", t!(event_duress)),
        Kind::Acknowledged => ("info", t!(event_acknowledged)),
        Kind::LockedOut => ("warn", t!(event_keypad_locked)),
        Kind::HoldStarted => ("info", t!(event_hold_started)),
        Kind::HoldEnded => ("plain", t!(event_hold_ended)),
        Kind::Released => ("warn", t!(event_released)),
        Kind::ReleaseCleared => ("plain", t!(event_release_cleared)),
        Kind::Lockdown => ("warn", t!(event_lockdown)),
        Kind::LockdownCleared => ("plain", t!(event_lockdown_cleared)),
        Kind::Jammed => ("bad", t!(event_jammed)),
        Kind::JamCleared => ("plain", t!(event_jam_cleared)),
        Kind::DispenserEmpty => ("warn", t!(event_dispenser_empty)),
        Kind::DispenserRefilled => ("plain", t!(event_dispenser_refilled)),
        Kind::Reset => ("info", t!(event_reset)),
        Kind::Arm => ("info", t!(event_armed)),
        Kind::Disarm => ("plain", t!(event_disarmed)),
        Kind::AlarmOn => ("bad", t!(event_alarm_on)),
        Kind::AlarmOff => ("plain", t!(event_alarm_off)),
        Kind::Ring => ("info", t!(event_ring)),
        Kind::Record => ("plain", t!(event_record)),
        Kind::LogOverflow => ("warn", t!(event_log_overflow)),
        Kind::Controller => ("plain", t!(event_controller)),
        Kind::Ecard => ("info", t!(event_ecard)),
        Kind::Change => ("plain", t!(event_change)),
        Kind::Correction => ("info", t!(event_correction)),
        Kind::StorageFailed => ("bad", t!(event_storage_failed)),
        Kind::StorageRestored => ("plain", t!(event_storage_restored)),
        Kind::ClockWrong => ("warn", t!(event_clock_wrong)),
        Kind::Restored => ("info", t!(event_restored)),
        Kind::Disconnected => ("warn", t!(event_disconnected)),
        Kind::Reconnected => ("plain", t!(event_reconnected)),
        Kind::Started => ("plain", t!(event_started)),
        Kind::Stopped => ("plain", t!(event_stopped)),
        Kind::Trouble => ("warn", t!(event_trouble)),
    }
}

pub fn event(entry: &Entry) -> (&'static str, String) {
    match (entry.kind(), entry.direction(), entry.outcome()) {
        (Kind::Granted, Some(Direction::In), _) => ("good", t!(event_let_in)),
        (Kind::Granted, Some(Direction::Out), _) => ("good", t!(event_let_out)),
        (Kind::Unlock, _, Some(OrderOutcome::Done)) => ("info", t!(event_unlocked)),
        (Kind::Unlock, _, Some(OrderOutcome::Refused)) => ("warn", t!(event_not_unlocked)),
        (Kind::Unlock, ..) => ("warn", t!(event_maybe_unlocked)),
        (Kind::Lock, _, Some(OrderOutcome::Refused)) => ("warn", t!(event_not_locked)),
        (Kind::Lock, _, Some(OrderOutcome::Unknown)) => ("warn", t!(event_maybe_locked)),
        (Kind::Reset, _, Some(OrderOutcome::Refused)) => ("warn", t!(event_not_reset)),
        (Kind::Reset, _, Some(OrderOutcome::Unknown)) => ("warn", t!(event_maybe_reset)),
        (
            order @ (Kind::Arm | Kind::Disarm | Kind::AlarmOn | Kind::AlarmOff | Kind::Ring),
            _,
            Some(outcome),
        ) if outcome != OrderOutcome::Done => ("warn", t!(event_order_failed, order, outcome)),
        _ => kind(entry.kind()),
    }
}

#[test]
fn the_console_has_the_same_safety_notice_as_the_command_line() {
    assert_eq!(t!(safety_notice), badgewire_gateway::config::SAFETY.join(" "));
}
