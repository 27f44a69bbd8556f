//! How a command fails: a message, a hint and an exit status.

use crate::out;
use badgewire_host::{Error, ErrorKind};
use badgewire_proto::Invalid;
use std::process::ExitCode;

#[derive(Debug)]
pub struct Failure {
    pub message: String,
    pub hint: Option<String>,
    status: u8,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), hint: None, status: 1 }
    }

    pub fn usage(message: impl Into<String>) -> Self {
        Self { status: 2, ..Self::new(message) }
    }

    /// The program that read our output has closed the pipe, as `head` does. This ends the command with status 0.
    pub fn closed_pipe() -> Self {
        Self { status: 0, ..Self::new("") }
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub fn exit(self) -> ExitCode {
        if self.status != 0 {
            out::complain("error", &self.message, self.hint.as_deref());
        }
        self.status.into()
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = if error.kind() == ErrorKind::Unknown { 3 } else { 1 };
        Self { message: error.to_string(), hint: error.hint().map(str::to_owned), status }
    }
}

impl From<badgewire_messages::Error> for Failure {
    fn from(error: badgewire_messages::Error) -> Self {
        let status = if error.kind == badgewire_messages::ErrorKind::Unknown { 3 } else { 1 };
        let lines: Vec<_> =
            error.details.iter().chain(&error.hint).map(|line| out::printable(line)).collect();
        Self { message: error.message, hint: Some(lines.join("\n")), status }
    }
}

impl From<Invalid> for Failure {
    fn from(invalid: Invalid) -> Self {
        Self::new(invalid.to_string())
    }
}
