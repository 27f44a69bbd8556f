//! How each command has to be handled.

use badgewire_proto::soyal::{Command, Dialect, Operation, Reply, Status};
use std::time::Duration;

/// Whether `command` may be sent again when no reply comes. A command that switches a relay or deletes
/// something may not.
pub(super) fn is_repeatable(command: &Command) -> bool {
    use Command::{
        Bitmap, ClearLog, Control, DeleteLog, EraseUsers, Mifare, PollWithClock, Raw, SetKey, SetNode,
        WriteParameters,
    };
    use Operation::{AlarmOff, AlarmOn, AlarmPulse, DoorOff, DoorOn, DoorPulse};
    command.is_answered()
        && !matches!(
            command,
            Control(DoorPulse | DoorOn | DoorOff | AlarmPulse | AlarmOn | AlarmOff, _)
                | DeleteLog
                | ClearLog
                | EraseUsers(_)
                | SetNode(_)
                | SetKey(_)
                | WriteParameters(..)
                | Mifare(..)
                | Bitmap(_)
                | PollWithClock { .. }
                | Raw(..)
        )
}

/// Whether its code is harmless on a controller of another dialect.
pub(super) fn is_safe_on_any_dialect(code: u8) -> bool {
    matches!(code, 0x04 | 0x05 | 0x09 | 0x18 | 0x21 | 0x23 | 0x24 | 0x25 | 0x26 | 0x2D | 0x37 | 0x87)
}

/// Whether it reads something that a controller can do without.
pub(super) fn is_optional_read(command: &Command) -> bool {
    use Command::{ReadHolidays, ReadMemory, ReadParameters, ReadStartDays, ReadValidity, ReadZones};
    matches!(
        command,
        ReadValidity(..)
            | ReadStartDays(..)
            | ReadMemory { .. }
            | ReadParameters(_)
            | ReadZones(..)
            | ReadHolidays(..)
    )
}

/// Whether some models or firmware may lack `command`, and then do not answer it.
pub(super) fn is_optional(command: &Command, dialect: Dialect) -> bool {
    use Command::{
        Control, ReadUsers, WriteHolidays, WriteMemory, WriteStartDays, WriteValidity, WriteZones,
    };
    match *command {
        ReadUsers { first, .. } => dialect == Dialect::H && first >= Dialect::SMALL_H_USERS,
        WriteValidity(..) | WriteStartDays(..) | WriteMemory { .. } | WriteZones(..) | WriteHolidays(..) => {
            true
        }
        Control(Operation::LockKeypad(_), _) => true,
        _ => is_optional_read(command),
    }
}

/// The specification's own examples show user records of 8 bytes, as the H series has them. So that size
/// proves dialect `h` only together with the reader type that real H controllers send.
pub(crate) fn may_be_ar721e_without_groups(layout: Option<Dialect>, reader_type: Option<u8>) -> bool {
    const TYPE_OF_H: u8 = 0x34;
    layout == Some(Dialect::H) && reader_type != Some(TYPE_OF_H)
}

/// The status in an answer to 21H. A record behind it stays in the log, and is collected from there.
pub(crate) fn status_in(reply: &Reply) -> Option<Status> {
    match *reply {
        Reply::Status(status) | Reply::Idle(status, _) | Reply::Ack(Some(status)) => Some(status),
        _ => None,
    }
}

/// Whether it tells of somebody who waits for a verdict.
pub(super) fn needs_verdict(reply: &Reply) -> bool {
    matches!(reply, Reply::Card(_) | Reply::Keys { .. } | Reply::PinGiven { .. })
}

/// Whether `reply` can be the answer to `command`.
pub(super) fn fits(command: &Command, reply: &Reply) -> bool {
    match (command, reply) {
        (Command::Raw(..), _) | (_, Reply::Nack(_) | Reply::Failed(_)) => true,
        (_, Reply::Ack(_)) if is_optional_read(command) => true,
        (Command::Poll | Command::PollWithClock { .. }, _) => {
            matches!(reply, Reply::Idle(..)) || needs_verdict(reply)
        }
        // Section 2.7.1 gives 21H the same answers as a poll.
        (Command::Control(..), _) => {
            matches!(reply, Reply::Status(_) | Reply::Ack(_) | Reply::Idle(..)) || needs_verdict(reply)
        }
        (Command::ReadClock, _) => matches!(reply, Reply::Clock(..)),
        (Command::ReadLog | Command::ReadLogAt(_), _) => matches!(reply, Reply::Record(_) | Reply::Ack(_)),
        (Command::ReadLogPointers, _) => matches!(reply, Reply::LogPointers { .. }),
        (Command::ReadMemory { .. }, _) => matches!(reply, Reply::Memory(_)),
        (Command::ReadUsers { .. }, _) => matches!(reply, Reply::Users(..)),
        (Command::ReadZones(..), _) => matches!(reply, Reply::Zones(_)),
        (Command::ReadHolidays(..), _) => matches!(reply, Reply::Holidays(_)),
        (Command::ReadValidity(..), _) => matches!(reply, Reply::Validity(_)),
        (Command::ReadStartDays(..), _) => matches!(reply, Reply::StartDays(_)),
        (Command::ReadParameters(_), _) => matches!(reply, Reply::Parameters(..)),
        (Command::Mifare(..), _) => matches!(reply, Reply::Data(_) | Reply::Ack(_)),
        _ => matches!(reply, Reply::Ack(_)),
    }
}

/// The length of an ordinary reply at its longest, which is a record in a large secure frame.
const BASE_REPLY_BYTES: usize = 48;
/// The E manual's limit for the data of a short frame.
const SHORT_DATA: usize = 240;

/// Whether it has to go in a large frame, because a reply takes the form of its request.
pub(super) fn has_large_reply(command: &Command, dialect: Dialect) -> bool {
    dialect == Dialect::E
        && !matches!(command, Command::Raw(..))
        && reply_bytes(command, dialect) > BASE_REPLY_BYTES + SHORT_DATA
}

/// The most bytes that its reply can have.
pub(super) fn reply_bytes(command: &Command, dialect: Dialect) -> usize {
    BASE_REPLY_BYTES
        + match *command {
            Command::ReadMemory { count, .. } => count.into(),
            Command::ReadUsers { count, .. } => usize::from(count) * dialect.user_bytes(),
            Command::ReadZones(_, count) => usize::from(count) * 30,
            Command::ReadHolidays(_, count) => usize::from(count) * 2,
            Command::ReadValidity(_, count) | Command::ReadStartDays(_, count) => usize::from(count) * 8,
            Command::ReadParameters(_) | Command::Mifare(..) | Command::Raw(..) => 255,
            _ => 0,
        }
}

/// How long the controller may work before it answers.
pub(super) fn work_time(command: &Command) -> Duration {
    Duration::from_millis(match command {
        Command::EraseUsers(_) => 12_000,
        Command::ClearLog | Command::ResetPassback | Command::Mifare(..) | Command::Raw(..) => 1000,
        Command::Poll | Command::Control(..) | Command::ReadClock | Command::ReadLog => 0,
        _ => 100,
    })
}
