//! The error type of the program, which says why a request failed.

use crate::text::short_list;
use crate::{Argument, Code, Message, ToArgument, message};
use badgewire_host as host;
use badgewire_proto::Invalid;
use std::fmt;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The failures that callers treat differently.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorKind {
    Invalid,
    NotFound,
    /// The request is valid by itself, but clashes with what exists.
    Conflict,
    TooLarge,
    /// The disk or a device is at fault.
    Unavailable,
    /// A command was sent once and its outcome is unknown, so the device may have acted.
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    pub message: Message,
    /// If it is set, it replaces the hint that the catalog has for the message.
    own_hint: Option<Message>,
    /// One message for each bad row or line of a file.
    pub details: Vec<Message>,
    /// The field that is at fault, by its name in the API, if it is known.
    pub field: Option<&'static str>,
}

impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self { kind, message: message.into(), own_hint: None, details: Vec::new(), field: None }
    }

    pub fn invalid(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub fn not_found(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::NotFound, message)
    }

    pub fn conflict(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Conflict, message)
    }

    pub fn too_large(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::TooLarge, message)
    }

    pub fn unavailable(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Unavailable, message)
    }

    /// A fault of this program, such as a task that has panicked.
    pub fn internal(error: impl fmt::Display) -> Self {
        Self::unavailable(message!(internal_error, error))
    }

    /// Something that was asked for by its name does not exist. The hint lists some names that do.
    pub fn no_such<'a>(message: Message, known: impl IntoIterator<Item = &'a str>) -> Self {
        let (error, choices) = (Self::not_found(message), short_list(known));
        if choices.is_empty() { error } else { error.with_hint(message!(use_one_of, choices)) }
    }

    #[must_use]
    pub fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    #[must_use]
    pub fn with_hint(self, hint: impl Into<Message>) -> Self {
        Self { own_hint: Some(hint.into()), ..self }
    }

    #[must_use]
    pub fn with_details(self, details: Vec<Message>) -> Self {
        Self { details, ..self }
    }

    #[must_use]
    pub fn in_field(self, field: impl Into<Option<&'static str>>) -> Self {
        Self { field: field.into(), ..self }
    }

    /// Says where the fault is, as [`Message::at`] does.
    #[must_use]
    pub fn at(self, place: impl ToArgument) -> Self {
        Self { message: self.message.at(place), ..self }
    }

    /// Says where the fault is, as [`Message::at_name`] does.
    #[must_use]
    pub fn at_name(self, name: impl fmt::Display) -> Self {
        Self { message: self.message.at_name(name), ..self }
    }

    pub fn code(&self) -> &str {
        self.message.code()
    }

    /// What the user can do about it.
    pub fn hint(&self) -> Option<Message> {
        self.own_hint.clone().or_else(|| self.message.hint())
    }

    /// The message and the hint in one line.
    pub fn in_full(&self) -> Message {
        self.hint().map_or_else(|| self.message.clone(), |hint| self.message.followed_by(&hint))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(f)
    }
}

impl std::error::Error for Error {}

impl ToArgument for Error {
    fn to_argument(&self) -> Argument {
        self.message.to_argument()
    }
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Self::invalid(message)
    }
}

impl From<Code> for Error {
    fn from(code: Code) -> Self {
        Self::invalid(code)
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::invalid(invalid)
    }
}

/// The kind of the library's error chooses the code, and its English sentence becomes the argument `text`.
impl From<&host::Error> for Error {
    fn from(text: &host::Error) -> Self {
        use host::ErrorKind::*;
        let message = match text.kind() {
            Missing => message!(port_missing, text),
            Busy => message!(port_busy, text),
            Denied => message!(port_denied, text),
            Unusable => message!(port_unusable, text),
            Lost => message!(port_lost, text),
            Silent => message!(device_silent, text),
            Damaged => message!(reply_damaged, text),
            Refused => message!(device_refused, text),
            Unknown => message!(outcome_unknown, text),
            WrongDialect => message!(wrong_dialect, text),
            Invalid => message!(invalid_value, text),
            Jammed => message!(ticket_jammed, text),
            Missed => message!(reading_missed, text),
            _ => message!(device_error, text),
        };
        let kind = if text.kind() == Unknown { ErrorKind::Unknown } else { ErrorKind::Unavailable };
        Self { own_hint: text.hint().map(Message::verbatim), ..Self::new(kind, message) }
    }
}

impl From<host::Error> for Error {
    fn from(error: host::Error) -> Self {
        Self::from(&error)
    }
}
