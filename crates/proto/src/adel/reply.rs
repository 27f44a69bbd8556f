//! What the reader sends.

use super::command::setting_digits;
use super::values::{decimal, flag, flag_code, flags, text};
use super::{Alarm, ContactlessError, Medium, Operation, Setting};
use crate::Invalid;

/// The reader's state, which is its answer to commands 03, 04 and 05.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Status {
    /// What went wrong, if anything.
    pub alarm: Alarm,
    /// What the reader is doing.
    pub operation: Operation,
    /// It will read the next ticket by itself.
    pub reading_enabled: bool,
    /// A ticket is in the front opening.
    pub ticket_at_front: bool,
    /// A ticket is inside.
    pub ticket_inside: bool,
    /// Whether the dispenser has cards; `None` without a dispenser.
    pub dispenser_has_cards: Option<bool>,
}

impl Status {
    /// Whether a command is still running. There is no operation code for swallowing a ticket, so
    /// alarm 1 may be the only sign.
    pub fn is_busy(&self) -> bool {
        self.operation != Operation::Idle || self.alarm == Alarm::Busy
    }
}

/// The result of reading or moving a ticket.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Reading {
    /// What was read.
    pub medium: Medium,
    /// What went wrong, if anything.
    pub alarm: Alarm,
    /// The barcode. Anybody can print a ticket with any text, so escape it before showing it.
    pub text: String,
}

impl Reading {
    /// The barcode, if one was read.
    pub fn barcode(&self) -> Option<&str> {
        let read = matches!(self.medium, Medium::Barcode | Medium::SecondBarcode) && !self.text.is_empty();
        read.then_some(&self.text)
    }
}

/// The four inputs and the four outputs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Io {
    /// Inputs 1 to 4.
    pub inputs: [bool; 4],
    /// Outputs 1 to 4.
    pub outputs: [bool; 4],
}

/// An answer, or a message that the reader sends unasked.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// Message 0051 is sent unasked when the reader has been switched on, or its reset button was pressed.
    PowerUp(Alarm),
    /// Message 0056 is sent unasked when a ticket was inserted while reading was enabled.
    Inserted(Reading),
    /// Answer 0151: the reset has finished.
    Reset(Alarm),
    /// Answer 0252: the firmware version.
    Version(String),
    /// Answer 0353: the status.
    Status(Status),
    /// Answer 0454: the status after reading was enabled.
    Enabled(Status),
    /// Answer 0555: the status after reading was disabled.
    Disabled(Status),
    /// Answer 0656: the result of reading or moving a ticket.
    Read(Reading),
    /// Answer 0757: the text from the contactless controller, or why there is none.
    Contactless(Result<String, ContactlessError>),
    /// Answer 0858: the inputs and outputs.
    Io(Io),
    /// Answer 0959: the inputs and outputs after the outputs were set.
    OutputsSet(Io),
    /// Answers 1060, 1363, 1565, 1767 and 1969: the value that the setting now has.
    Set(Setting, u32),
    /// Answers 1161, 1464, 1666, 1868 and 2080: whether the setting was stored.
    Stored(Setting, bool),
    /// Answer 1262: whether the default settings were stored.
    DefaultsRestored(bool),
}

impl Reply {
    /// The number of the command that it answers, or 0 if it is unasked.
    pub fn code(&self) -> u8 {
        match self {
            Self::PowerUp(_) | Self::Inserted(_) => 0,
            Self::Reset(_) => 1,
            Self::Version(_) => 2,
            Self::Status(_) => 3,
            Self::Enabled(_) => 4,
            Self::Disabled(_) => 5,
            Self::Read(_) => 6,
            Self::Contactless(_) => 7,
            Self::Io(_) => 8,
            Self::OutputsSet(_) => 9,
            Self::Set(setting, _) => setting.code(),
            Self::Stored(setting, _) => setting.code() + 1,
            Self::DefaultsRestored(_) => 12,
        }
    }

    /// Its frame, in seven-bit bytes.
    pub fn encode(&self) -> Result<Vec<u8>, Invalid> {
        let data = match self {
            Self::PowerUp(alarm) | Self::Reset(alarm) => vec![alarm.code()],
            Self::Inserted(read) | Self::Read(read) => {
                [&[read.medium.code(), read.alarm.code()], read.text.as_bytes()].concat()
            }
            Self::Version(version) => version.clone().into_bytes(),
            Self::Status(status) | Self::Enabled(status) | Self::Disabled(status) => {
                let flags = [status.reading_enabled, status.ticket_at_front, status.ticket_inside];
                let flags = flags.into_iter().chain(status.dispenser_has_cards).map(flag_code);
                [status.alarm.code(), status.operation.code()].into_iter().chain(flags).collect()
            }
            Self::Contactless(Ok(answer)) => [b"0", answer.as_bytes()].concat(),
            Self::Contactless(Err(error)) => vec![error.code()],
            Self::Io(io) | Self::OutputsSet(io) => {
                [io.inputs.map(flag_code), io.outputs.map(flag_code)].concat()
            }
            Self::Set(setting, value) => setting_digits(*setting, *value)?,
            Self::Stored(_, done) | Self::DefaultsRestored(done) => vec![if *done { b'0' } else { b'E' }],
        };
        let response = match (self, self.code()) {
            (Self::PowerUp(_), _) => 51,
            (Self::Inserted(_), _) => 56,
            (_, 20) => 80,
            (_, code) => code + 50,
        };
        super::frame::encode(&[format!("{:02}{response}", self.code()).as_bytes(), &data].concat())
    }

    pub(super) fn parse(message: &[u8]) -> Option<Self> {
        let (codes, data) = message.split_at_checked(4)?;
        let (code, response) = (decimal(&codes[..2])? as u8, decimal(&codes[2..])? as u8);
        // In the specification the answer to command 20 has the code 80, although its usual pattern gives 70.
        // Both are accepted.
        if response != code + 50 && !matches!((code, response), (0, 51 | 56) | (20, 80)) {
            return None;
        }
        Some(match (code, data) {
            (0, &[alarm]) if response == 51 => Self::PowerUp(Alarm::from_code(alarm)?),
            (0, _) if response == 56 => Self::Inserted(reading(data)?),
            // The worked example of section 3 has no alarm character.
            (0, []) if response == 51 => Self::PowerUp(Alarm::None),
            (1, []) => Self::Reset(Alarm::None),
            (1, &[alarm]) => Self::Reset(Alarm::from_code(alarm)?),
            (2, _) => Self::Version(text(data)),
            (3, _) => Self::Status(status(data)?),
            (4, _) => Self::Enabled(status(data)?),
            (5, _) => Self::Disabled(status(data)?),
            (6, _) => Self::Read(reading(data)?),
            (7, [b'0', answer @ ..]) => Self::Contactless(Ok(text(answer))),
            (7, &[error]) => Self::Contactless(Err(ContactlessError::from_code(error)?)),
            (8, _) => Self::Io(io(data)?),
            (9, _) => Self::OutputsSet(io(data)?),
            (12, [result @ (b'0' | b'E')]) => Self::DefaultsRestored(*result == b'0'),
            (_, [result @ (b'0' | b'E')]) => {
                Self::Stored(Setting::from_code(code.checked_sub(1)?)?, *result == b'0')
            }
            _ => {
                let setting = Setting::from_code(code)?;
                Self::Set(setting, setting.parse(data)?)
            }
        })
    }
}

fn reading(data: &[u8]) -> Option<Reading> {
    let [medium, alarm, barcode @ ..] = data else { return None };
    Some(Reading {
        medium: Medium::from_code(*medium)?,
        alarm: Alarm::from_code(*alarm)?,
        text: text(barcode),
    })
}

fn status(data: &[u8]) -> Option<Status> {
    let &[alarm, operation, enabled, front, inside, ref rest @ ..] = data else { return None };
    Some(Status {
        alarm: Alarm::from_code(alarm)?,
        operation: Operation::from_code(operation)?,
        reading_enabled: flag(enabled)?,
        ticket_at_front: flag(front)?,
        ticket_inside: flag(inside)?,
        dispenser_has_cards: match *rest {
            [] => None,
            [cards] => Some(flag(cards)?),
            _ => return None,
        },
    })
}

fn io(data: &[u8]) -> Option<Io> {
    let (inputs, outputs) = data.split_at_checked(4)?;
    Some(Io { inputs: flags(inputs)?, outputs: flags(outputs)? })
}
