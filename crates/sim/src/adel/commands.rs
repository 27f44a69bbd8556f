//! What the reader does for each command.

use super::{DEFAULTS, Reader};
use crate::device::{Effects, on_off};
use badgewire_proto::adel::{Command, ContactlessError, Destination, Medium, Reply, Setting};

/// The specification says that a contactless command can be too long, but gives no limit.
const MAX_CONTACTLESS: usize = 128;

impl Reader {
    pub(super) fn supports(&self, command: &Command) -> bool {
        match command {
            Command::EnableReading(Medium::SecondBarcode) => false,
            Command::Read(_, Destination::Feed) if self.path.dispenser.is_none() => false,
            Command::Read(Medium::SecondBarcode, _)
            | Command::Set(Setting::SecondPosition, _)
            | Command::Store(Setting::SecondPosition) => self.configuration_05,
            _ => true,
        }
    }

    /// Carries out a command and returns its answer. Returns `None` if the answer comes only after the motor
    /// has run.
    pub(super) fn execute(&mut self, command: Command, out: &mut Effects) -> Option<Reply> {
        Some(match command {
            Command::Reset => {
                self.reset_volatile_state(out);
                self.path.reset(Reply::Reset, out);
                return None;
            }
            Command::Version => {
                Reply::Version(if self.configuration_05 { "BCR0110C05" } else { "BCR0110" }.into())
            }
            Command::Status => Reply::Status(self.path.status()),
            Command::EnableReading(medium) => Reply::Enabled(self.path.enable(medium, out)),
            Command::DisableReading => self.path.disable(out)?,
            Command::Read(medium, destination) => self.path.read(medium, destination, out)?,
            Command::Contactless(text) => Reply::Contactless(match self.path.status() {
                _ if !self.contactless => Err(ContactlessError::Absent),
                _ if text.len() > MAX_CONTACTLESS => Err(ContactlessError::TooLong),
                _ if self.path.is_moving() => Err(ContactlessError::Pending),
                status if !status.ticket_inside => Err(ContactlessError::NoTicket),
                _ => Ok(text),
            }),
            Command::Io => Reply::Io(self.io),
            Command::SetOutputs(outputs) => {
                self.set_outputs(outputs, out);
                Reply::OutputsSet(self.io)
            }
            Command::Set(setting, value) => {
                if setting.range().contains(&value) {
                    self.settings[setting as usize] = value;
                    out.report(setting, format!("{} mm", f64::from(value) / 10.0));
                }
                Reply::Set(setting, self.settings[setting as usize])
            }
            Command::Store(setting) => {
                self.stored[setting as usize] = self.settings[setting as usize];
                out.report(setting, "stored");
                Reply::Stored(setting, true)
            }
            Command::RestoreDefaults => {
                (self.settings, self.stored) = (DEFAULTS, DEFAULTS);
                out.report("settings", "defaults restored");
                Reply::DefaultsRestored(true)
            }
            _ => return None,
        })
    }

    /// Drops the settings that were not stored and switches the outputs off, as a reset or a power cut does.
    pub(super) fn reset_volatile_state(&mut self, out: &mut Effects) {
        self.settings = self.stored;
        self.set_outputs([false; 4], out);
    }

    fn set_outputs(&mut self, outputs: [bool; 4], out: &mut Effects) {
        for (n, on) in outputs.into_iter().enumerate().filter(|&(n, on)| on != self.io.outputs[n]) {
            out.report(format!("output {}", n + 1), on_off(on));
        }
        self.io.outputs = outputs;
    }
}
