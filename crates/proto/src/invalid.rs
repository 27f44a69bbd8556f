//! The error for a value that a protocol cannot carry.

use std::error::Error;
use std::fmt::{self, Display};
use std::ops::RangeInclusive;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// A value that cannot go on the wire. The message says what is allowed.
///
/// Two of these errors are equal if their messages are. Their sources are not compared.
#[derive(Debug, Clone)]
pub struct Invalid {
    message: String,
    source: Option<Arc<dyn Error + Send + Sync>>,
}

impl Invalid {
    /// An error with this message.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), source: None }
    }

    /// Adds the error that caused this one, which [`Error::source`] then returns.
    #[must_use]
    pub fn with_source(self, source: impl Error + Send + Sync + 'static) -> Self {
        Self { source: Some(Arc::new(source)), ..self }
    }

    /// Returns `value` if it is in `allowed`. Otherwise the error calls the value `what`, and gives the
    /// range.
    pub fn check<T: PartialOrd + Display>(
        what: &str,
        value: T,
        allowed: RangeInclusive<T>,
    ) -> Result<T, Self> {
        if allowed.contains(&value) {
            return Ok(value);
        }
        let (low, high) = allowed.into_inner();
        Err(Self::new(format!("{what} {value} is out of range: use {low} to {high}")))
    }
}

impl PartialEq for Invalid {
    fn eq(&self, other: &Self) -> bool {
        self.message == other.message
    }
}

impl Eq for Invalid {}

// The source is only ever read, so a panic cannot leave it half changed.
impl UnwindSafe for Invalid {}
impl RefUnwindSafe for Invalid {}

impl Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for Invalid {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
