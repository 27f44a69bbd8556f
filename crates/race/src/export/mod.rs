//! Results and start lists as files for other programs.

mod csv;
mod iof;

pub use csv::{csv, starts_csv};
pub use iof::{iof, starts_iof};
