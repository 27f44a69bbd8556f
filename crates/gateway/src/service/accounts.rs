//! Accounts of the console. Nobody learns another's password: each is chosen through a one-time link.

use super::Accounts;
use crate::model::Address;
use crate::store::{Account, Accounts as AccountTable, Pass, Role, Undone, Write};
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

/// A hash takes 19 MiB and a whole core, so there is one at a time.
static HASHING: Mutex<()> = Mutex::new(());

pub fn check_password(password: &str) -> Result<()> {
    if (MIN_PASSWORD_LENGTH..=MAX_PASSWORD_LENGTH).contains(&password.chars().count()) {
        return Ok(());
    }
    Err(Error::invalid(message!(password_length, least = MIN_PASSWORD_LENGTH, most = MAX_PASSWORD_LENGTH)))
}

fn hash(password: &str) -> Result<String> {
    let _one = locked(&HASHING);
    let hash = Argon2::default().hash_password(password.as_bytes());
    Ok(hash.map_err(|error| Error::unavailable(message!(cannot_hash, error)))?.to_string())
}

/// It takes as long without a hash, so the time does not tell which names exist.
fn is_right(password: &str, known: Option<&str>) -> bool {
    let Some(known) = known.and_then(|known| PasswordHash::new(known).ok()) else {
        let _ = hash(password);
        return false;
    };
    let _one = locked(&HASHING);
    Argon2::default().verify_password(password.as_bytes(), &known).is_ok()
}

fn find(accounts: &AccountTable<'_>, name: &str) -> Result<Account, Undone> {
    match accounts.get(name.trim())? {
        Some(account) => Ok(account),
        None => Err(Error::no_such(
            message!(no_such_account, name = text::shorten(name)),
            accounts.all()?.iter().map(|known| &*known.name),
        )
        .into()),
    }
}

fn add(accounts: &AccountTable<'_>, name: &str, role: Role) -> Result<String, Undone> {
    let name = text::name(code!(noun_user_name), name)?;
    if accounts.all()?.iter().any(|known| text::same_name(&known.name, &name)) {
        return Err(Error::conflict(message!(account_exists, name)).into());
    }
    accounts.set_role(&name, role)?;
    Ok(name)
}

fn dead_link() -> Error {
    Error::not_found(message!(link_expired))
}

impl Accounts<'_> {
    fn issue(&self, accounts: &AccountTable<'_>, pass: Pass, name: Option<&str>) -> Result<String, Undone> {
        let time = match pass {
            Pass::Session => SESSION_TIME,
            Pass::Link => SignedDuration::from_hours(24 * LINK_DAYS),
        };
        let (secret, now) = (secret()?, self.site.now());
        accounts.issue(pass, &secret, name, [now, now + time])?;
        Ok(secret)
    }

    fn journal(&self, accounts: &AccountTable<'_>, by: &str, words: Message) -> Result<(), Undone> {
        Ok(accounts.journal(&self.site.change_entry(by, words))?)
    }

    pub fn list(&self) -> Result<Vec<Account>> {
        self.site.store.accounts(|accounts| accounts.all())
    }

    pub fn has_admin(&self) -> Result<bool> {
        self.site.store.accounts(|accounts| accounts.has_admin())
    }

    /// If there is no administrator: the secret of a link that makes one, in the place of earlier ones.
    pub fn first_link(&self) -> Result<Option<String>> {
        let make = |accounts: &AccountTable<'_>| {
            accounts.revoke_all(None)?;
            self.issue(accounts, Pass::Link, None)
        };
        (!self.has_admin()?).then(|| self.site.store.change_accounts(make)).transpose()
    }

    /// Gives the secret of the link at which its password is chosen.
    pub fn add_account(&self, by: &str, name: &str, role: Role) -> Result<String> {
        self.site.store.change_accounts(|accounts| {
            let name = add(accounts, name, role)?;
            self.journal(accounts, by, message!(account_created, name, role))?;
            self.issue(accounts, Pass::Link, Some(&name))
        })
    }

    /// Makes a change to the account `name`, unless it takes away the last administrator. One who has
    /// not chosen a password cannot sign in, and so cannot replace one who has.
    fn keeping_an_admin<T>(
        &self,
        name: &str,
        change: impl FnOnce(&AccountTable<'_>, &Account) -> Result<T, Undone>,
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

    fn reset(&self, accounts: &AccountTable<'_>, by: &str, name: &str) -> Result<String, Undone> {
        accounts.set_password(name, None)?;
        self.journal(accounts, by, message!(password_reset, name))?;
        self.issue(accounts, Pass::Link, Some(name))
    }

    /// Ends its password and its sessions, and gives the secret of a new link. This is for the command
    /// line, where it is the way back in for the last administrator too.
    pub fn reset_account(&self, by: &str, name: &str) -> Result<String> {
        self.site.store.change_accounts(|accounts| self.reset(accounts, by, &find(accounts, name)?.name))
    }

    /// The same for the console, where the last administrator would be locked out. `link_id` is the one
    /// that the page showed, so a form that is sent twice does not end the link that it made.
    pub fn replace_link(&self, by: &str, name: &str, link_id: &str) -> Result<String> {
        self.keeping_an_admin(name, |accounts, account| {
            if account.link_id != link_id {
                return Err(Error::conflict(message!(link_changed, name = account.name)).into());
            }
            self.reset(accounts, by, &account.name)
        })
    }

    pub fn set_role(&self, by: &str, name: &str, role: Role) -> Result<()> {
        self.keeping_an_admin(name, |accounts, account| {
            if account.role == role {
                return Ok(());
            }
            accounts.set_role(&account.name, role)?;
            self.journal(accounts, by, message!(role_changed, name = account.name, role))
        })
    }

    pub fn remove_account(&self, by: &str, name: &str) -> Result<()> {
        self.keeping_an_admin(name, |accounts, account| {
            accounts.remove(&account.name)?;
            self.journal(accounts, by, message!(account_removed, name = account.name))
        })
    }

    /// Whose link it is; nobody's if it makes the first administrator. It is not used up by this.
    pub fn link_holder(&self, link: &str) -> Result<Option<String>> {
        self.site.store.accounts(|accounts| self.live_link(accounts, link))?.ok_or_else(dead_link)
    }

    fn live_link(&self, accounts: &AccountTable<'_>, link: &str) -> rusqlite::Result<Option<Option<String>>> {
        let has_admin = accounts.has_admin()?;
        Ok(accounts
            .holder(Pass::Link, link, self.site.now())?
            .filter(|holder| holder.is_some() || !has_admin))
    }

    /// Sets a password and opens a session. `name` counts only for the first administrator.
    pub fn use_link(&self, link: &str, name: &str, password: &str) -> Result<String> {
        self.link_holder(link).and_then(|_| check_password(password))?;
        let hash = hash(password)?;
        self.site.store.change_accounts(|accounts| {
            let (name, is_first) = match self.live_link(accounts, link)?.ok_or_else(dead_link)? {
                Some(name) => (name, false),
                None => (add(accounts, name, Role::Admin)?, true),
            };
            let what =
                if is_first { message!(first_admin_created, name) } else { message!(password_changed, name) };
            accounts.revoke(link)?;
            accounts.set_password(&name, Some(&hash))?;
            self.journal(accounts, "a one-time link", what)?;
            self.issue(accounts, Pass::Session, Some(&name))
        })
    }

    /// The account with this name and password, and its hash.
    fn verify(&self, name: &str, password: &str) -> Result<Option<(String, String)>> {
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        let found = self.site.store.accounts(|accounts| {
            let account = accounts.all()?.into_iter().find(|known| text::same_name(&known.name, &name));
            let Some(Account { name, .. }) = account else { return Ok(None) };
            Ok(accounts.password(&name)?.map(|hash| (name, hash)))
        })?;
        let is_right = is_right(password, found.as_ref().map(|found| &*found.1));
        Ok(found.filter(|_| is_right))
    }

    /// Opens a session if the password is right, and with `new` changes the password first.
    pub fn sign_in(&self, name: &str, password: &str, new: Option<&str>) -> Result<Option<String>> {
        new.map(check_password).transpose()?;
        let Some((name, known)) = self.verify(name, password)? else { return Ok(None) };
        let new = new.map(hash).transpose()?;
        self.site.store.change_accounts(|accounts| {
            // It may have been reset while it was being checked.
            if accounts.password(&name)? != Some(known) {
                return Ok(None);
            }
            if let Some(new) = new {
                accounts.set_password(&name, Some(&new))?;
                self.journal(accounts, &name, message!(password_changed, name))?;
            }
            self.issue(accounts, Pass::Session, Some(&name)).map(Some)
        })
    }

    /// For the demo: a session of an administrator, who is made if need be, with no password asked.
    pub fn sign_in_as_admin(&self, name: &str) -> Result<String> {
        self.site.store.change_accounts(|accounts| {
            accounts.set_role(name, Role::Admin)?;
            self.issue(accounts, Pass::Session, Some(name))
        })
    }

    pub fn sign_out(&self, session: &str) -> Result<()> {
        self.site.store.change_accounts(|accounts| Ok(accounts.revoke(session)?))
    }

    /// Who is signed in with this secret.
    pub fn session(&self, secret: &str) -> Result<Option<Account>> {
        self.site.store.accounts(|accounts| {
            let name = accounts.holder(Pass::Session, secret, self.site.now())?.flatten();
            name.map_or(Ok(None), |name| accounts.get(&name))
        })
    }

    /// Notes the port that a gateway has picked, for the links that the command line prints.
    pub fn note_port(&self, port: u16) -> Result<()> {
        match self.site.config().listen.port() {
            0 => self.site.commit(&[&Write::state("", &Address { port })]),
            _ => Ok(()),
        }
    }

    /// Where the console is reached from this machine.
    pub fn address(&self) -> Result<String> {
        let (ip, port) = (self.site.config().listen.ip(), self.site.config().listen.port());
        let address = SocketAddr::new(
            if ip.is_unspecified() { Ipv4Addr::LOCALHOST.into() } else { ip },
            if port == 0 { self.site.store.state::<Address>("")?.port } else { port },
        );
        Ok(format!("{}://{address}", if self.site.config().tls.is_some() { "https" } else { "http" }))
    }
}
