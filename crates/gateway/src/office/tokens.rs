//! Tokens of the API.

use super::Office;
use crate::{Kind, Moment, Role, Token};
use badgewire_messages::{Error, Result, text};
use badgewire_storage::secret;

impl Office {
    /// Gives the token, which is not stored and cannot be shown again.
    pub fn create_token(&self, by: &str, name: &str, role: Role) -> Result<(Token, String)> {
        let token = Token {
            name: text::name("token", name)?,
            role,
            created: Moment::new(self.now(), &self.config.zone).at,
        };
        let secret = format!("bw_{}", secret()?);
        let entry =
            self.entry(Kind::Change).by(by).saying(format!("token {} created, with role {role}", token.name));
        if !self.store.add_token(&token, &secret, &entry)? {
            return Err(Error::conflict(format!("there is already a token {}", token.name))
                .with_hint("revoke it, or choose another name"));
        }
        Ok((token, secret))
    }

    pub fn revoke_token(&self, by: &str, name: &str) -> Result<()> {
        if self
            .store
            .remove_token(name, &self.entry(Kind::Change).by(by).saying(format!("token {name} revoked")))?
        {
            return Ok(());
        }
        Err(Error::no_such("token", name, self.tokens()?.iter().map(|token| &*token.name)))
    }

    pub fn tokens(&self) -> Result<Vec<Token>> {
        self.store.tokens()
    }

    pub fn token(&self, secret: &str) -> Result<Option<Token>> {
        self.store.token(secret)
    }
}
