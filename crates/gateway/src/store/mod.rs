//! The SQLite database, which the server and the command line share.

mod accounts;
mod alarms;
mod card_holders;
mod copy;
mod erase;
mod journal;
mod orders;
mod payments;
mod people;
mod photos;
mod prune;
mod reports;
mod requests;
mod sites;
mod stay_edits;
mod stays;
mod tokens;
mod writes;

pub use accounts::Account;
pub(crate) use accounts::{Accounts, Rollback, SecretKind};
pub(crate) use alarms::Alarm;
pub(crate) use copy::Backup;
pub(crate) use erase::Removals;
pub(crate) use journal::Query;
pub use journal::{Filter, Kinds};
pub(crate) use payments::PaymentQuery;
pub(crate) use people::{Head, Snapshot};
pub(crate) use reports::Tick;
pub(crate) use stays::{Ledger, Refusal};
pub use tokens::{Role, Token};
pub(crate) use writes::Write;

use crate::model::State;
use badgewire_messages::{Result, code};
use badgewire_storage::{Database, Schema, from_json, locked};
use jiff::SignedDuration;
use rusqlite::OptionalExtension;
use rusqlite_migration::M;
use std::path::Path;
use std::sync::Mutex;

const SITE: Schema = Schema {
    id: i32::from_be_bytes(*b"BdgW"),
    name: code!(noun_site_database),
    after_damage: code!(restore_site_database),
    json_tables: &["rules", "people", "standings", "states", "journal"],
    migrations: &[
        M::up(include_str!("schema-1.sql")),
        M::up(include_str!("schema-2.sql")),
        M::up(include_str!("schema-3.sql")),
        M::up(include_str!("schema-4.sql")),
        M::up(include_str!("schema-5.sql")),
        M::up(include_str!("schema-6.sql")),
    ],
};

pub(crate) struct Store {
    pub db: Database,
    /// The journal's latest time does not follow a clock that has jumped further ahead than this.
    max_clock_jump: Mutex<SignedDuration>,
}

impl Store {
    /// Opens a site's database, and creates or migrates it if needed.
    pub fn open(path: &Path, max_clock_jump: SignedDuration) -> Result<Self> {
        Ok(Self { db: Database::open(path, &SITE)?, max_clock_jump: max_clock_jump.into() })
    }

    pub fn max_clock_jump(&self) -> SignedDuration {
        *locked(&self.max_clock_jump)
    }

    pub fn set_max_clock_jump(&self, gap: SignedDuration) {
        *locked(&self.max_clock_jump) = gap;
    }

    pub fn state<T: State>(&self, name: &str) -> Result<T> {
        self.db.with(|db| {
            let mut query = db.prepare_cached("SELECT body FROM states WHERE kind = ? AND name = ?")?;
            Ok(query.query_row((T::KIND, name), |row| from_json(row, 0)).optional()?.unwrap_or_default())
        })
    }
}
