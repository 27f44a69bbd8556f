//! The console's labels for events, reasons and times.

use badgewire_access::{Direction, Reason, Takes};
use badgewire_gateway::{Entry, Kind, Moment, OrderOutcome};
use jiff::Timestamp;
use jiff::tz::TimeZone;

pub fn when(moment: Moment, zone: &TimeZone) -> String {
    crate::ui::words::day_and_time(zone.to_datetime(moment.at))
}

pub fn clock(at: Timestamp, zone: &TimeZone) -> String {
    zone.to_datetime(at).strftime("%H:%M:%S").to_string()
}

pub fn takes(takes: Takes) -> &'static str {
    match takes {
        Takes::Either => "Card or PIN",
        Takes::Card => "Card",
        Takes::Pin => "PIN",
        Takes::Both => "Card and PIN",
    }
}

pub fn reason(reason: Reason) -> &'static str {
    match reason {
        Reason::UnknownCard => "Unknown card",
        Reason::UnknownTicket => "Unknown ticket",
        Reason::AmbiguousCard => "The card matches more than one person",
        Reason::Unreadable => "The card or ticket could not be read",
        Reason::Blocked => "Blocked",
        Reason::NotYetValid => "Not valid yet",
        Reason::Expired => "Expired",
        Reason::UsedUp => "Used up",
        Reason::NoAccess => "Not allowed at this door",
        Reason::OutsideSchedule => "Outside the allowed hours",
        Reason::CardNeeded => "No card was shown",
        Reason::PinNeeded => "No PIN was given",
        Reason::WrongPin => "Wrong PIN",
        Reason::LockedOut => "The keypad is locked",
        Reason::AntiPassback => "No exit was read since the last entry",
        Reason::NotInside => "The ticket was not used to come in",
        Reason::Lockdown => "Lockdown",
        Reason::ClockWrong => "The gateway's clock is wrong",
        Reason::NotInController => "The door's controller does not have this card or PIN",
        Reason::NotStored => "The gateway could not store the event",
        Reason::TooLate => "The gateway answered too late",
    }
}

/// The tone and the label of the badge for a kind of event.
pub fn kind(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Granted => ("good", "Let through"),
        Kind::Denied => ("bad", "Refused"),
        Kind::Online => ("plain", "Online"),
        Kind::Offline => ("warn", "Offline"),
        Kind::Unlock => ("info", "Unlock"),
        Kind::Lock => ("plain", "Locked"),
        Kind::FoundUnlocked => ("bad", "Found unlocked"),
        Kind::ExitButton => ("plain", "Exit button"),
        Kind::Forced => ("bad", "Forced open"),
        Kind::LeftOpen => ("warn", "Left open"),
        Kind::Closed => ("plain", "Closed"),
        Kind::Tamper => ("bad", "Tampered"),
        Kind::LockedOut => ("warn", "Keypad locked"),
        Kind::HoldStarted => ("info", "Held open"),
        Kind::HoldEnded => ("plain", "Hold ended"),
        Kind::Released => ("warn", "Release set"),
        Kind::ReleaseCleared => ("plain", "Release lifted"),
        Kind::Lockdown => ("warn", "Lockdown set"),
        Kind::LockdownCleared => ("plain", "Lockdown lifted"),
        Kind::Jammed => ("bad", "Jammed"),
        Kind::JamCleared => ("plain", "Jam cleared"),
        Kind::Reset => ("info", "Reset"),
        Kind::Record => ("plain", "Record"),
        Kind::LogOverflow => ("warn", "Log overflow"),
        Kind::Controller => ("plain", "Controller"),
        Kind::Ecard => ("info", "E-card"),
        Kind::Change => ("plain", "Change"),
        Kind::StorageFailed => ("bad", "Storage failed"),
        Kind::StorageRestored => ("plain", "Storage works"),
        Kind::ClockWrong => ("warn", "Clock wrong"),
        Kind::Restored => ("info", "Restored"),
        Kind::Disconnected => ("warn", "Disconnected"),
        Kind::Reconnected => ("plain", "Reconnected"),
        Kind::Started => ("plain", "Started"),
        Kind::Stopped => ("plain", "Stopped"),
        Kind::Trouble => ("warn", "Trouble"),
    }
}

pub fn event(entry: &Entry) -> (&'static str, &'static str) {
    match (entry.kind(), entry.direction(), entry.outcome()) {
        (Kind::Granted, Some(Direction::In), _) => ("good", "Let in"),
        (Kind::Granted, Some(Direction::Out), _) => ("good", "Let out"),
        (Kind::Unlock, _, Some(OrderOutcome::Done)) => ("info", "Unlocked"),
        (Kind::Unlock, _, Some(OrderOutcome::Refused)) => ("warn", "Not unlocked"),
        (Kind::Unlock, ..) => ("warn", "Maybe unlocked"),
        (Kind::Lock, _, Some(OrderOutcome::Refused)) => ("warn", "Not locked"),
        (Kind::Lock, _, Some(OrderOutcome::Unknown)) => ("warn", "Maybe locked"),
        (Kind::Reset, _, Some(OrderOutcome::Refused)) => ("warn", "Not reset"),
        (Kind::Reset, _, Some(OrderOutcome::Unknown)) => ("warn", "Maybe reset"),
        _ => kind(entry.kind()),
    }
}
