//! Tokens of the API.

use super::Tokens;
use crate::model::{Kind, Moment};
use crate::store::{Role, Token};
use badgewire_messages::{Error, Result, text};
use badgewire_storage::secret;

impl Tokens<'_> {
    /// Gives the token, which is not stored and cannot be shown again.
    pub fn create_token(&self, by: &str, name: &str, role: Role) -> Result<(Token, String)> {
        let token = Token {
            name: text::name("token", name)?,
            role,
            created: Moment::new(self.site.now(), &self.site.config.zone).at,
        };
        let secret = format!("bw_{}", secret()?);
        let entry = self
            .site
            .entry(Kind::Change)
            .by(by)
            .saying(format!("token {} created, with role {role}", token.name));
        if !self.site.store.add_token(&token, &secret, &entry)? {
            return Err(Error::conflict(format!("there is already a token {}", token.name))
                .with_hint("revoke it, or choose another name"));
        }
        Ok((token, secret))
    }

    pub fn revoke_token(&self, by: &str, name: &str) -> Result<()> {
        if self.site.store.remove_token(
            name,
            &self.site.entry(Kind::Change).by(by).saying(format!("token {name} revoked")),
        )? {
            return Ok(());
        }
        Err(Error::no_such("token", name, self.list()?.iter().map(|token| &*token.name)))
    }

    pub fn list(&self) -> Result<Vec<Token>> {
        self.site.store.tokens()
    }

    pub fn find(&self, secret: &str) -> Result<Option<Token>> {
        self.site.store.token(secret)
    }
}
