//! The site file, the store, and the workers that run the lines.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

pub mod config;
pub mod controller_file;
pub mod files;
