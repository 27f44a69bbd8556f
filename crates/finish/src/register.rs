//! The file of a club's register. A finish and a command may use it at the same time.

use crate::Finish;
use badgewire_messages::{Result, code};
use badgewire_race::{Register, RegisterChange};
use badgewire_storage::{Database, Schema, from_json, locked, to_json};
use jiff::Timestamp;
use rusqlite_migration::M;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

const POLL_INTERVAL: Duration = Duration::from_millis(500);

/// The name of the register's file, unless another is given. It lies beside the folders of the events.
pub const REGISTER: &str = "register.db";

const SCHEMA: Schema = Schema {
    id: i32::from_be_bytes(*b"BdgC"),
    name: code!(noun_register_database),
    after_damage: code!(restart_register),
    json_tables: &["changes"],
    migrations: &[M::up(include_str!("schema-register-1.sql"))],
};

pub struct RegisterFile {
    db: Database,
    /// The newest row that has been read.
    seq: i64,
    pub register: Register,
}

impl RegisterFile {
    /// Opens a register, or creates an empty one.
    pub fn open(path: &Path) -> Result<Self> {
        let mut file = Self { db: Database::open(path, &SCHEMA)?, seq: 0, register: Register::default() };
        file.catch_up().map(|_| file)
    }

    fn has_news(&self) -> bool {
        let sql = "SELECT EXISTS (SELECT 1 FROM changes WHERE seq > ?)";
        self.db.read(|db| db.query_row(sql, [self.seq], |row| row.get(0))).unwrap_or(false)
    }

    /// Takes up what other programs have written. Returns whether there was anything.
    pub(crate) fn catch_up(&mut self) -> Result<bool> {
        let now = Timestamp::now().as_microsecond().unsigned_abs();
        self.register.next_number = self.register.next_number.max(now);
        let rows: Vec<(i64, RegisterChange)> = self.db.read(|db| {
            db.prepare_cached("SELECT seq, body FROM changes WHERE seq > ? ORDER BY seq")?
                .query_map([self.seq], |row| Ok((row.get(0)?, from_json(row, 1)?)))?
                .collect()
        })?;
        let has_news = !rows.is_empty();
        for (seq, change) in rows {
            self.seq = seq;
            self.register.apply(change);
        }
        Ok(has_news)
    }

    /// Writes all unsaved changes. If that fails, they stay unsaved.
    pub fn save(&mut self) -> Result<()> {
        if self.register.unsaved.is_empty() {
            return Ok(());
        }
        self.seq = self.db.write(|db| {
            let newest: i64 =
                db.query_row("SELECT coalesce(max(seq), 0) FROM changes", [], |row| row.get(0))?;
            let mut insert =
                db.prepare_cached("INSERT OR REPLACE INTO changes (subject, body) VALUES (?, ?)")?;
            for change in &self.register.unsaved {
                insert.execute((change.subject(), to_json(change)))?;
            }
            // Our own rows are skipped, unless another program has written some before them.
            Ok(if newest == self.seq { db.last_insert_rowid() } else { self.seq })
        })?;
        self.register.unsaved.clear();
        Ok(())
    }
}

impl Finish {
    /// Takes up what commands write to the register, even while no card is read. This future never completes.
    pub async fn follow_register(self: Arc<Self>) {
        loop {
            tokio::time::sleep(POLL_INTERVAL).await;
            let finish = self.clone();
            let _ = tokio::task::spawn_blocking(move || {
                let has_news = locked(&finish.editing).as_ref().is_some_and(RegisterFile::has_news);
                // Every edit begins by catching up, and shows any trouble with the register in a banner.
                if has_news { finish.edit(|_| Ok(())) } else { Ok(()) }
            })
            .await;
        }
    }
}
