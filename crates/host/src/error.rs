//! What can go wrong, and what to try.

use badgewire_proto::Invalid;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// The failures that callers treat differently.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The port does not exist, or nothing answers at the network address.
    Missing,
    /// Another program has the port.
    Busy,
    /// This user may not open the port.
    Denied,
    /// The port exists but is not what it was said to be.
    Unusable,
    /// The port went away while in use.
    Lost,
    /// Nothing came back.
    Silent,
    /// Bytes came back, but no valid answer.
    Damaged,
    /// The device said no, or did not do it.
    Refused,
    /// The command went out once and no answer came. The device may have acted.
    Unknown,
    /// A Soyal controller is of another dialect; nothing was written.
    WrongDialect,
    /// A value is out of range; nothing was sent.
    Invalid,
    /// A ticket is stuck, and needs a person.
    Jammed,
    /// A card or ticket was presented but could not be read.
    Missed,
}

/// A failure: what happened and where, and often what to try.
///
/// If another error caused it, [`source`](std::error::Error::source) returns that error, such as the
/// [`std::io::Error`] of a port. Sources are ignored when two errors are compared.
#[derive(Debug, Clone)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    source: Option<Arc<dyn std::error::Error + Send + Sync>>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), hint: None, source: None }
    }

    pub(crate) fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub(crate) fn with_source(self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        Self { source: Some(Arc::new(source)), ..self }
    }

    /// Wraps a failure that came after sending a command that must not be repeated. The device may have
    /// acted.
    pub(crate) fn into_unknown(self) -> Self {
        Self::new(
            ErrorKind::Unknown,
            format!("outcome unknown: the command was sent once, and {}", self.message),
        )
        .with_hint("the device may have acted; look at it before you try again")
        .with_source(self)
    }

    /// Whether the line works but gave no usable answer.
    pub(crate) fn is_unanswered(&self) -> bool {
        matches!(self.kind, ErrorKind::Silent | ErrorKind::Damaged)
    }

    /// Whether the port itself is the trouble.
    pub(crate) fn is_port_error(&self) -> bool {
        use ErrorKind::{Busy, Denied, Lost, Missing, Unusable};
        matches!(self.kind, Missing | Busy | Denied | Unusable | Lost)
    }

    /// Passes on an error about the port, and ignores any other. It is meant for `or_else`.
    pub(crate) fn ignore_unless_port_error(self) -> Result<(), Self> {
        if self.is_port_error() { Err(self) } else { Ok(()) }
    }

    /// Which kind it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What to check or change.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::new(ErrorKind::Invalid, invalid.to_string()).with_source(invalid)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, &self.message, &self.hint) == (other.kind, &other.message, &other.hint)
    }
}

impl Eq for Error {}

// The source is only ever read, so a panic cannot leave it half changed.
impl UnwindSafe for Error {}
impl RefUnwindSafe for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
