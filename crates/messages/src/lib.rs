//! Errors, and values as people type them.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod error;
pub mod text;
mod words;

pub use error::{Error, ErrorKind, Result};
