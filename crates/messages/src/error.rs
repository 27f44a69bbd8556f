//! Why a request about the site cannot be met.

use badgewire_proto::Invalid;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The failures that callers treat differently.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorKind {
    Invalid,
    NotFound,
    /// It is valid by itself, but not beside what exists.
    Conflict,
    TooLarge,
    /// The disk or a device is the trouble.
    Unavailable,
    /// A command went out once, and the device may have acted.
    Unknown,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub kind: ErrorKind,
    pub message: String,
    pub hint: Option<String>,
    /// One line for each bad row or line of a file.
    pub details: Vec<String>,
    /// The field that is at fault, by its name in the API, if it is known.
    pub field: Option<&'static str>,
}

impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), hint: None, details: Vec::new(), field: None }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub fn conflict(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Conflict, message)
    }

    pub fn unavailable(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Unavailable, message)
    }

    /// No `what` is called `name`. The hint lists some that exist.
    pub fn no_such<'a>(what: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let error =
            Self::new(ErrorKind::NotFound, format!("there is no {what} \"{}\"", crate::text::shorten(name)));
        match crate::text::some_of(known) {
            known if known.is_empty() => error,
            known => error.with_hint(format!("use one of: {known}")),
        }
    }

    #[must_use]
    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    #[must_use]
    pub fn with_details(self, details: Vec<String>) -> Self {
        Self { details, ..self }
    }

    /// The message and the hint in one line.
    pub fn in_full(&self) -> String {
        self.hint.as_ref().map_or_else(|| self.message.clone(), |hint| format!("{}; {hint}", self.message))
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::invalid(invalid.to_string())
    }
}
