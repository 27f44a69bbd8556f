//! Messages with codes, errors, and values as people type them.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.
//!
//! A [`Message`] is a code and its arguments, and [`message!`] makes one. Its sentence is in the Fluent files
//! under `locales`, and is made only when the message is shown. Programs match on codes, so a code that has been
//! released keeps its meaning, while its sentence may be reworded.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod argument;
mod catalog;
mod error;
pub mod fields;
mod language;
mod message;
pub mod text;
mod words;

pub use argument::{Argument, Arguments, List, ToArgument};
pub use error::{Error, ErrorKind, Result};
pub use language::Language;
pub use message::{Code, Message};

/// What the macros of this crate expand to.
#[doc(hidden)]
pub mod private {
    pub use crate::argument::{AsText, Typed, Value};
    pub use crate::words::find_word;

    #[allow(non_camel_case_types, reason = "each is named after its code")]
    pub mod signatures {
        include!(concat!(env!("OUT_DIR"), "/signatures.rs"));
    }
}
