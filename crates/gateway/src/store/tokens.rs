//! Tokens of the API. Only their digests are stored.

use super::{Store, journal};
use crate::model::Entry;
use badgewire_messages::{Result, text};
use badgewire_storage::{Sql, millis, time};
use jiff::Timestamp;
use rusqlite::OptionalExtension;
use sha2::{Digest, Sha256};

badgewire_messages::words! {
    /// What an account or a token may do. A cashier only takes payments, and a viewer only reads. An operator has the
    /// rights of both, and an admin has all rights.
    Role {
        Cashier = "cashier",
        Viewer = "viewer",
        Operator = "operator",
        Admin = "admin",
    }
}

impl Role {
    /// Whether this role has all the rights of `other`.
    pub fn includes(self, other: Self) -> bool {
        self == other || self > other && self != Self::Viewer
    }
}

#[derive(Debug, Clone, serde::Serialize, utoipa::ToSchema)]
pub struct Token {
    pub name: String,
    pub role: Role,
    #[schema(value_type = String)]
    pub created: Timestamp,
}

/// A secret is 256 random bits, so a fast digest without salt is enough.
pub(super) fn digest(secret: &str) -> String {
    text::hex(&Sha256::digest(secret))
}

fn token(row: &rusqlite::Row<'_>) -> Sql<Token> {
    let (name, role, created): (_, String, i64) = row.try_into()?;
    Ok(Token { name, role: role.parse().unwrap_or(Role::Viewer), created: time(created / 1000 * 1000) })
}

impl Store {
    /// Returns false, and adds nothing, if the name is already in use.
    pub fn add_token(&self, token: &Token, secret: &str, entry: &Entry) -> Result<bool> {
        let values = (&token.name, token.role.word(), digest(secret), millis(token.created));
        self.change_token("INSERT OR IGNORE INTO tokens VALUES (?, ?, ?, ?)", values, entry)
    }

    /// Returns false if there is no such token.
    pub fn remove_token(&self, name: &str, entry: &Entry) -> Result<bool> {
        self.change_token("DELETE FROM tokens WHERE name = ?", [name], entry)
    }

    fn change_token(&self, sql: &str, values: impl rusqlite::Params, entry: &Entry) -> Result<bool> {
        self.db.write(|db| match db.execute(sql, values)? {
            0 => Ok(false),
            _ => journal::append(db, entry, entry.time.at).map(|()| true),
        })
    }

    pub fn tokens(&self) -> Result<Vec<Token>> {
        self.db.with(|db| {
            db.prepare("SELECT name, role, created FROM tokens ORDER BY name")?
                .query_map([], token)?
                .collect()
        })
    }

    pub fn token(&self, secret: &str) -> Result<Option<Token>> {
        self.db.with(|db| {
            db.prepare_cached("SELECT name, role, created FROM tokens WHERE digest = ?")?
                .query_row([digest(secret)], token)
                .optional()
        })
    }
}
