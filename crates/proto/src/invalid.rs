//! The error for a value that a protocol cannot carry.

use std::fmt::Display;
use std::ops::RangeInclusive;

/// A value that cannot go on the wire. The message says what is allowed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(String);

impl Invalid {
    /// An error with this message.
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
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
        Err(Self(format!("{what} {value} is out of range: use {low} to {high}")))
    }
}
