//! Accounts of the console. Each user chooses their password through a one-time link, so nobody else learns it.

use super::Accounts;
use crate::model::PickedPort;
use crate::store::{Account, Accounts as AccountTable, Role, Rollback, SecretKind, Write};
use argon2::Argon2;
use argon2::password_hash::{PasswordHasher, PasswordVerifier, phc::PasswordHash};
use badgewire_messages::{Error, Message, Result, code, message, text};
use badgewire_storage::{locked, secret};
use jiff::SignedDuration;
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Mutex;

pub const SESSION_TIME: SignedDuration = SignedDuration::from_hours(14 * 24);
pub const LINK_DAYS: i64 = 3;
pub const MIN_PASSWORD_LENGTH: usize = 10;
const MAX_PASSWORD_LENGTH: usize = 1000;

/// Lets one password hash run at a time, because each takes 19 MiB and a whole core.
static HASHING: Mutex<()> = Mutex::new(());

/// The name of an administrator, and the hash of their password.
pub struct Login {
    name: String,
    hash: Option<String>,
}

pub fn check_password(password: &str) -> Result<()> {
    if (MIN_PASSWORD_LENGTH..=MAX_PASSWORD_LENGTH).contains(&password.chars().count()) {
        return Ok(());
    }
    Err(Error::invalid(message!(password_length, least = MIN_PASSWORD_LENGTH, most = MAX_PASSWORD_LENGTH)))
}

fn hash(password: &str) -> Result<String> {
    let _lock = locked(&HASHING);
    let hash = Argon2::default().hash_password(password.as_bytes());
    Ok(hash.map_err(|error| Error::unavailable(message!(cannot_hash, error)))?.to_string())
}

/// Checks a password against its hash. It takes just as long if there is no hash, so the timing does not reveal which
/// names exist.
fn password_matches(password: &str, known: Option<&str>) -> bool {
    let Some(known) = known.and_then(|known| PasswordHash::new(known).ok()) else {
        let _ = hash(password);
        return false;
    };
    let _lock = locked(&HASHING);
    Argon2::default().verify_password(password.as_bytes(), &known).is_ok()
}

fn find(accounts: &AccountTable<'_>, name: &str) -> Result<Account, Rollback> {
    match accounts.get(name.trim())? {
        Some(account) => Ok(account),
        None => Err(Error::no_such(
            message!(no_such_account, name = text::shorten(name)),
            accounts.all()?.iter().map(|known| &*known.name),
        )
        .into()),
    }
}

fn add(accounts: &AccountTable<'_>, name: &str, role: Role) -> Result<String, Rollback> {
    let name = text::name(code!(noun_user_name), name)?;
    if accounts.all()?.iter().any(|known| text::same_name(&known.name, &name)) {
        return Err(Error::conflict(message!(account_exists, name)).into());
    }
    accounts.set_role(&name, role)?;
    Ok(name)
}

fn expired_link() -> Error {
    Error::not_found(message!(link_expired))
}

impl Accounts<'_> {
    fn issue(
        &self,
        accounts: &AccountTable<'_>,
        kind: SecretKind,
        name: Option<&str>,
    ) -> Result<String, Rollback> {
        let time = match kind {
            SecretKind::Session => SESSION_TIME,
            SecretKind::Link => SignedDuration::from_hours(24 * LINK_DAYS),
        };
        let (secret, now) = (secret()?, self.site.now());
        accounts.issue(kind, &secret, name, [now, now + time])?;
        Ok(secret)
    }

    fn journal(&self, accounts: &AccountTable<'_>, by: &str, detail: Message) -> Result<(), Rollback> {
        Ok(accounts.journal(&self.site.change_entry(by, detail))?)
    }

    pub fn list(&self) -> Result<Vec<Account>> {
        self.site.store.accounts(|accounts| accounts.all())
    }

    pub fn has_admin(&self) -> Result<bool> {
        self.site.store.accounts(|accounts| accounts.has_admin())
    }

    /// If there is no administrator, returns the secret of a link that creates one. Earlier such links are revoked.
    pub fn first_link(&self) -> Result<Option<String>> {
        let make = |accounts: &AccountTable<'_>| {
            accounts.revoke_all(None)?;
            self.issue(accounts, SecretKind::Link, None)
        };
        (!self.has_admin()?).then(|| self.site.store.change_accounts(make)).transpose()
    }

    /// Creates an account, and returns the secret of the link at which its password is chosen.
    pub fn add_account(&self, by: &str, name: &str, role: Role) -> Result<String> {
        self.site.store.change_accounts(|accounts| {
            let name = add(accounts, name, role)?;
            self.journal(accounts, by, message!(account_created, name, role))?;
            self.issue(accounts, SecretKind::Link, Some(&name))
        })
    }

    /// Changes the account `name`, unless that would remove the last administrator. An administrator without a password
    /// cannot sign in, and so does not count as a replacement for one who can.
    fn change_unless_last_admin<T>(
        &self,
        name: &str,
        change: impl FnOnce(&AccountTable<'_>, &Account) -> Result<T, Rollback>,
    ) -> Result<T> {
        self.site.store.change_accounts(|accounts| {
            let (account, now) = (find(accounts, name)?, self.site.now());
            let had_active = accounts.has_active_admin(now)?;
            let value = change(accounts, &account)?;
            let has_one = if had_active { accounts.has_active_admin(now)? } else { accounts.has_admin()? };
            if has_one || account.role != Role::Admin {
                return Ok(value);
            }
            Err(Error::conflict(message!(last_admin, name = account.name)).into())
        })
    }

    fn reset(&self, accounts: &AccountTable<'_>, by: &str, name: &str) -> Result<String, Rollback> {
        accounts.set_password(name, None)?;
        self.journal(accounts, by, message!(password_reset, name))?;
        self.issue(accounts, SecretKind::Link, Some(name))
    }

    /// Clears the account's password, ends its sessions, and returns the secret of a new link. This is for the command
    /// line, where even the last administrator can use it to get back in.
    pub fn reset_account(&self, by: &str, name: &str) -> Result<String> {
        self.site.store.change_accounts(|accounts| self.reset(accounts, by, &find(accounts, name)?.name))
    }

    /// Resets an account from the console. It refuses to reset the last administrator, who would be locked out.
    ///
    /// `link_id` is the id that the page showed. If a form is sent twice, the second request therefore fails, and does
    /// not revoke the link that the first one made.
    pub fn replace_link(&self, by: &str, name: &str, link_id: &str) -> Result<String> {
        self.change_unless_last_admin(name, |accounts, account| {
            if account.link_id != link_id {
                return Err(Error::conflict(message!(link_changed, name = account.name)).into());
            }
            self.reset(accounts, by, &account.name)
        })
    }

    pub fn set_role(&self, by: &str, name: &str, role: Role) -> Result<()> {
        self.change_unless_last_admin(name, |accounts, account| {
            if account.role == role {
                return Ok(());
            }
            accounts.set_role(&account.name, role)?;
            self.journal(accounts, by, message!(role_changed, name = account.name, role))
        })
    }

    pub fn remove_account(&self, by: &str, name: &str) -> Result<()> {
        self.change_unless_last_admin(name, |accounts, account| {
            accounts.remove(&account.name)?;
            self.journal(accounts, by, message!(account_removed, name = account.name))
        })
    }

    /// Returns the account that a link belongs to, or `None` if the link creates the first administrator. The link
    /// stays valid.
    pub fn link_holder(&self, link: &str) -> Result<Option<String>> {
        self.site.store.accounts(|accounts| self.valid_link_holder(accounts, link))?.ok_or_else(expired_link)
    }

    fn valid_link_holder(
        &self,
        accounts: &AccountTable<'_>,
        link: &str,
    ) -> rusqlite::Result<Option<Option<String>>> {
        let has_admin = accounts.has_admin()?;
        Ok(accounts.link_holder(link, self.site.now())?.filter(|holder| holder.is_some() || !has_admin))
    }

    /// Sets a password through a link, and opens a session. `name` is used only if the link creates the first
    /// administrator.
    pub fn use_link(&self, link: &str, name: &str, password: &str) -> Result<String> {
        self.link_holder(link).and_then(|_| check_password(password))?;
        let hash = hash(password)?;
        self.site.store.change_accounts(|accounts| {
            let (name, is_first) = match self.valid_link_holder(accounts, link)?.ok_or_else(expired_link)? {
                Some(name) => (name, false),
                None => (add(accounts, name, Role::Admin)?, true),
            };
            let what =
                if is_first { message!(first_admin_created, name) } else { message!(password_changed, name) };
            accounts.revoke(link)?;
            accounts.set_password(&name, Some(&hash))?;
            self.journal(accounts, "a one-time link", what)?;
            self.issue(accounts, SecretKind::Session, Some(&name))
        })
    }

    /// If the name and the password match an account, returns the account's name and password hash.
    fn verify(&self, name: &str, password: &str) -> Result<Option<(String, String)>> {
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        let found = self.site.store.accounts(|accounts| {
            let account = accounts.all()?.into_iter().find(|known| text::same_name(&known.name, &name));
            let Some(Account { name, .. }) = account else { return Ok(None) };
            Ok(accounts.password(&name)?.map(|hash| (name, hash)))
        })?;
        let is_right = password_matches(password, found.as_ref().map(|found| &*found.1));
        Ok(found.filter(|_| is_right))
    }

    /// Opens a session if the password is correct. If `new` is given, it first changes the password to that.
    pub fn sign_in(&self, name: &str, password: &str, new: Option<&str>) -> Result<Option<String>> {
        new.map(check_password).transpose()?;
        let Some((name, known)) = self.verify(name, password)? else { return Ok(None) };
        let new = new.map(hash).transpose()?;
        self.site.store.change_accounts(|accounts| {
            // The password may have been reset while it was being checked.
            if accounts.password(&name)? != Some(known) {
                return Ok(None);
            }
            if let Some(new) = new {
                accounts.set_password(&name, Some(&new))?;
                self.journal(accounts, &name, message!(password_changed, name))?;
            }
            self.issue(accounts, SecretKind::Session, Some(&name)).map(Some)
        })
    }

    /// Opens an administrator's session without a password, and creates the account if needed. This is for the demo.
    pub fn sign_in_as_admin(&self, name: &str) -> Result<String> {
        self.site.store.change_accounts(|accounts| {
            accounts.set_role(name, Role::Admin)?;
            self.issue(accounts, SecretKind::Session, Some(name))
        })
    }

    /// Returns an account's name and password, for [`Accounts::put_back`].
    pub fn login(&self, name: &str) -> Result<Login> {
        Ok(Login { name: name.into(), hash: self.site.store.accounts(|accounts| accounts.password(name))? })
    }

    /// Keeps the administrator who has restored a backup from being locked out by it.
    pub fn put_back(&self, Login { name, hash }: &Login) -> Result<()> {
        self.site.store.change_accounts(|accounts| {
            accounts.set_role(name, Role::Admin)?;
            Ok(accounts.set_password(name, hash.as_deref())?)
        })
    }

    pub fn sign_out(&self, session: &str) -> Result<()> {
        self.site.store.change_accounts(|accounts| Ok(accounts.revoke(session)?))
    }

    /// Returns the account that is signed in with this session secret.
    pub fn session(&self, secret: &str) -> Result<Option<Account>> {
        self.site.store.session(secret, self.site.now())
    }

    /// Notes the port that a gateway has picked, for the links that the command line prints.
    pub fn note_port(&self, port: u16) -> Result<()> {
        match self.site.config().listen.port() {
            0 => self.site.commit(&[&Write::state("", &PickedPort { port })]),
            _ => Ok(()),
        }
    }

    /// Returns the URL of the console, as seen from this machine.
    pub fn address(&self) -> Result<String> {
        let (ip, port) = (self.site.config().listen.ip(), self.site.config().listen.port());
        let address = SocketAddr::new(
            if ip.is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { ip },
            if port == 0 { self.site.store.state::<PickedPort>("")?.port } else { port },
        );
        Ok(format!("{}://{address}", if self.site.config().tls.is_some() { "https" } else { "http" }))
    }
}
