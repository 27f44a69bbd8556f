//! Tokens of the API.

use super::Tokens;
use crate::model::Moment;
use crate::store::{Role, Token};
use badgewire_messages::{Error, Result, code, message, text};
use badgewire_storage::secret;

impl Tokens<'_> {
    /// Creates a token, and returns it with its secret. The secret is not stored, and cannot be shown again.
    pub fn create_token(&self, by: &str, name: &str, role: Role) -> Result<(Token, String)> {
        let token = Token {
            name: text::name(code!(noun_token_name), name)?,
            role,
            created: Moment::new(self.site.now(), &self.site.config().zone).at,
        };
        let secret = format!("bw_{}", secret()?);
        let entry = self.site.change_entry(by, message!(token_created, name = token.name, role));
        if !self.site.store.add_token(&token, &secret, &entry)? {
            return Err(Error::conflict(message!(token_exists, name = token.name)));
        }
        Ok((token, secret))
    }

    pub fn revoke_token(&self, by: &str, name: &str) -> Result<()> {
        if self.site.store.remove_token(name, &self.site.change_entry(by, message!(token_revoked, name)))? {
            return Ok(());
        }
        Err(Error::no_such(
            message!(no_such_token, name = text::shorten(name)),
            self.list()?.iter().map(|token| &*token.name),
        ))
    }

    pub fn list(&self) -> Result<Vec<Token>> {
        self.site.store.tokens()
    }

    pub fn find(&self, secret: &str) -> Result<Option<Token>> {
        self.site.store.token(secret)
    }
}
