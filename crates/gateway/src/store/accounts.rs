//! Accounts of the console, their sessions and their one-time links. Secrets are stored only as digests.

use super::tokens::digest;
use super::{Role, Store, journal};
use crate::model::Entry;
use badgewire_messages::{Error, Result};
use badgewire_storage::{Sql, millis};
use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension, TransactionBehavior};

#[derive(Debug, Clone, serde::Serialize)]
pub struct Account {
    pub name: String,
    pub role: Role,
    /// It is false until somebody has chosen a password through the account's one-time link.
    pub has_password: bool,
    /// Identifies the account's unused link without revealing its secret. It is empty if there is no such link.
    #[serde(skip)]
    pub link_id: String,
}

const SELECT: &str = "SELECT name, role, password NOT NULL,
                      (SELECT substr(digest, 1, 16) FROM passes WHERE account = name AND is_link)
                      FROM accounts";

/// Whether a secret belongs to a session or to a one-time link.
#[derive(Debug, Clone, Copy)]
pub(crate) enum SecretKind {
    Session,
    Link,
}

/// The tables of accounts and secrets, within one transaction.
pub(crate) struct Accounts<'a>(&'a Connection);

fn account(row: &rusqlite::Row<'_>) -> Sql<Account> {
    let (name, role, has_password, link_id): (_, String, _, Option<String>) = row.try_into()?;
    Ok(Account {
        name,
        role: role.parse().unwrap_or(Role::Viewer),
        has_password,
        link_id: link_id.unwrap_or_default(),
    })
}

impl Accounts<'_> {
    pub fn all(&self) -> Sql<Vec<Account>> {
        self.0.prepare_cached(&format!("{SELECT} ORDER BY name"))?.query_map([], account)?.collect()
    }

    pub fn get(&self, name: &str) -> Sql<Option<Account>> {
        self.0.prepare_cached(&format!("{SELECT} WHERE name = ?"))?.query_row([name], account).optional()
    }

    pub fn password(&self, name: &str) -> Sql<Option<String>> {
        let found =
            self.0.query_row("SELECT password FROM accounts WHERE name = ?", [name], |row| row.get(0));
        found.optional().map(Option::flatten)
    }

    pub fn has_admin(&self) -> Sql<bool> {
        self.0.prepare_cached("SELECT 1 FROM accounts WHERE role = 'admin'")?.exists([])
    }

    /// Whether any administrator has a password, or is signed in without one as in the demo.
    pub fn has_active_admin(&self, now: Timestamp) -> Sql<bool> {
        let query = "SELECT 1 FROM accounts WHERE role = 'admin' AND (password NOT NULL
                     OR EXISTS (SELECT 1 FROM passes WHERE account = name AND NOT is_link AND until > ?))";
        self.0.prepare_cached(query)?.exists([millis(now)])
    }

    /// Creates the account if it does not exist.
    pub fn set_role(&self, name: &str, role: Role) -> Sql<()> {
        let put = "INSERT INTO accounts VALUES (?1, ?2, NULL) ON CONFLICT DO UPDATE SET role = ?2";
        self.0.execute(put, (name, role.word())).map(drop)
    }

    /// Also ends the account's sessions and links.
    pub fn set_password(&self, name: &str, hash: Option<&str>) -> Sql<()> {
        self.0.execute("UPDATE accounts SET password = ? WHERE name = ?", (hash, name))?;
        self.revoke_all(Some(name))
    }

    pub fn remove(&self, name: &str) -> Sql<()> {
        self.0.execute("DELETE FROM accounts WHERE name = ?", [name])?;
        self.revoke_all(Some(name))
    }

    pub fn issue(
        &self,
        kind: SecretKind,
        secret: &str,
        name: Option<&str>,
        valid: [Timestamp; 2],
    ) -> Sql<()> {
        self.0.execute("DELETE FROM passes WHERE until < ?", [millis(valid[0])])?;
        let values = (digest(secret), kind as u8, name, millis(valid[1]));
        self.0.execute("INSERT INTO passes VALUES (?, ?, ?, ?)", values).map(drop)
    }

    /// Returns `None` if the link is not valid, and otherwise the name of its account. The link that creates the
    /// first administrator has no account, and gives `Some(None)`.
    pub fn link_holder(&self, secret: &str, now: Timestamp) -> Sql<Option<Option<String>>> {
        self.0
            .prepare_cached("SELECT account FROM passes WHERE digest = ? AND is_link AND until > ?")?
            .query_row((digest(secret), millis(now)), |row| row.get(0))
            .optional()
    }

    pub fn revoke(&self, secret: &str) -> Sql<()> {
        self.0.execute("DELETE FROM passes WHERE digest = ?", [digest(secret)]).map(drop)
    }

    pub fn revoke_all(&self, name: Option<&str>) -> Sql<()> {
        self.0.execute("DELETE FROM passes WHERE account IS ?", [name]).map(drop)
    }

    pub fn journal(&self, entry: &Entry) -> Sql<()> {
        journal::append(self.0, entry, entry.time.at)
    }
}

/// Why a change to the accounts is rolled back.
pub(crate) enum Rollback {
    Refused(Error),
    Failed(rusqlite::Error),
}

impl From<Error> for Rollback {
    fn from(error: Error) -> Self {
        Self::Refused(error)
    }
}

impl From<rusqlite::Error> for Rollback {
    fn from(error: rusqlite::Error) -> Self {
        Self::Failed(error)
    }
}

impl Store {
    pub fn accounts<T>(&self, work: impl FnOnce(&Accounts<'_>) -> Sql<T>) -> Result<T> {
        self.db.read(|db| work(&Accounts(db)))
    }

    /// Returns the account that is signed in with this secret. Every request asks, so it is a single query.
    pub fn session(&self, secret: &str, now: Timestamp) -> Result<Option<Account>> {
        let query = format!(
            "{SELECT} WHERE name = (SELECT account FROM passes WHERE digest = ? AND NOT is_link AND until > ?)"
        );
        self.db.with(|db| {
            db.prepare_cached(&query)?.query_row((digest(secret), millis(now)), account).optional()
        })
    }

    /// Runs `work` in one transaction. It may use the reserved disk space, so that somebody can sign in on a full disk.
    pub fn change_accounts<T>(&self, work: impl FnOnce(&Accounts<'_>) -> Result<T, Rollback>) -> Result<T> {
        self.db.make_room();
        self.db.with(|connection| {
            let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            match work(&Accounts(&transaction)) {
                Ok(value) => transaction.commit().map(|()| Ok(value)),
                Err(Rollback::Refused(error)) => Ok(Err(error)),
                Err(Rollback::Failed(error)) => Err(error),
            }
        })?
    }
}
