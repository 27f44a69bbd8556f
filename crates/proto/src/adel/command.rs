//! What a host sends.

use super::values::{decimal, flag_code, flags, text};
use super::{Destination, Medium, Setting};
use crate::Invalid;

/// A command to the reader.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// Command 01 resets the reader, which ejects the ticket inside.
    Reset,
    /// Command 02 asks for the firmware version.
    Version,
    /// Command 03 asks for the status. It may be sent while another command runs.
    Status,
    /// Command 04 makes the reader read the next ticket that is inserted. Reading then switches off again.
    EnableReading(Medium),
    /// Command 05 switches reading off, and ejects the ticket inside.
    DisableReading,
    /// Command 06 reads the ticket inside, moves it, or does both.
    Read(Medium, Destination),
    /// Command 07 passes text to the contactless controller.
    Contactless(String),
    /// Command 08 asks for the inputs and outputs.
    Io,
    /// Command 09 sets all four outputs.
    SetOutputs([bool; 4]),
    /// Commands 10, 13, 15, 17 and 19 each set a distance, in tenths of a millimetre.
    Set(Setting, u32),
    /// Commands 11, 14, 16, 18 and 20 each store a setting, so that it survives a reset.
    Store(Setting),
    /// Command 12 restores the default settings.
    RestoreDefaults,
}

impl Command {
    /// Its number, 1 to 20.
    pub fn code(&self) -> u8 {
        match self {
            Self::Reset => 1,
            Self::Version => 2,
            Self::Status => 3,
            Self::EnableReading(_) => 4,
            Self::DisableReading => 5,
            Self::Read(..) => 6,
            Self::Contactless(_) => 7,
            Self::Io => 8,
            Self::SetOutputs(_) => 9,
            Self::Set(setting, _) => setting.code(),
            Self::Store(setting) => setting.code() + 1,
            Self::RestoreDefaults => 12,
        }
    }

    /// Its frame, in seven-bit bytes.
    pub fn encode(&self) -> Result<Vec<u8>, Invalid> {
        let data = match self {
            Self::EnableReading(medium) => vec![medium.code()],
            Self::Read(medium, destination) => vec![medium.code(), destination.code()],
            Self::Contactless(payload) => payload.clone().into_bytes(),
            Self::SetOutputs(outputs) => outputs.map(flag_code).to_vec(),
            Self::Set(setting, value) => setting_digits(*setting, *value)?,
            _ => Vec::new(),
        };
        super::frame::encode(&[format!("{:02}", self.code()).as_bytes(), &data].concat())
    }

    /// Reads the text between STX and ETX, as a reader does.
    pub fn parse(message: &[u8]) -> Option<Self> {
        let (code, data) = message.split_at_checked(2)?;
        let code = decimal(code)? as u8;
        Some(match (code, data) {
            (1, []) => Self::Reset,
            (2, []) => Self::Version,
            (3, []) => Self::Status,
            (4, &[medium]) => Self::EnableReading(Medium::from_code(medium)?),
            (5, []) => Self::DisableReading,
            (6, &[medium, to]) => Self::Read(Medium::from_code(medium)?, Destination::from_code(to)?),
            (7, _) => Self::Contactless(text(data)),
            (8, []) => Self::Io,
            (9, _) => Self::SetOutputs(flags(data)?),
            (12, []) => Self::RestoreDefaults,
            (_, []) => Self::Store(Setting::from_code(code.checked_sub(1)?)?),
            _ => {
                let setting = Setting::from_code(code)?;
                Self::Set(setting, setting.parse(data)?)
            }
        })
    }
}

pub(super) fn setting_digits(setting: Setting, value: u32) -> Result<Vec<u8>, Invalid> {
    let width = setting.digits();
    Invalid::check(&setting.to_string(), value, 0..=10_u32.pow(width as u32) - 1)?;
    Ok(format!("{value:0width$}").into_bytes())
}
