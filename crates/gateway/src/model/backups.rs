//! What a site remembers of the backups in its backup folder.

use super::State;
use badgewire_messages::{Message, fields};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct BackupHistory {
    /// When the last backup was made that passed its check.
    pub last_good: Option<Timestamp>,
    /// The paths of the automatic backups, oldest first. No other file is ever deleted, so a new database cannot
    /// delete the backups of one that was lost.
    pub automatic: Vec<String>,
    /// Why the last backup failed, if it did.
    #[serde(flatten, with = "fields::trouble")]
    pub trouble: Option<Message>,
}

impl State for BackupHistory {
    const KIND: &str = "backups";
}
