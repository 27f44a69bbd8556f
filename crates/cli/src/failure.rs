//! How a command fails: an error and an exit status.

use crate::out;
use badgewire_messages::{Error, ErrorKind, Message, message};
use std::path::Path;
use std::process::ExitCode;

#[derive(Debug)]
pub struct Failure {
    error: Error,
    status: u8,
}

impl Failure {
    pub fn new(message: Message) -> Self {
        message.into()
    }

    pub fn usage(message: Message) -> Self {
        Self { status: 2, ..Self::new(message) }
    }

    pub fn unwritable(path: &Path, error: &std::io::Error) -> Self {
        Self::new(message!(file_unwritable, path = path.display(), error))
    }

    /// The program that read our output has closed the pipe, as `head` does. This ends the command with status 0.
    pub fn closed_pipe() -> Self {
        Self { status: 0, ..Self::new(Message::verbatim("")) }
    }

    pub fn with_hint(self, hint: Message) -> Self {
        Self { error: self.error.with_hint(hint), ..self }
    }

    pub fn with_details(self, details: Vec<Message>) -> Self {
        Self { error: self.error.with_details(details), ..self }
    }

    pub fn into_error(self) -> Error {
        self.error
    }

    pub fn exit(self) -> ExitCode {
        if self.status != 0 {
            out::complain("error", &self.error);
        }
        self.status.into()
    }
}

impl<T: Into<Error>> From<T> for Failure {
    fn from(error: T) -> Self {
        let error = error.into();
        Self { status: if error.kind == ErrorKind::Unknown { 3 } else { 1 }, error }
    }
}
