//! Typed calls for the table of users.

use super::Client;
use super::client::no_reply_error;
use super::tables::blocks;
use crate::{Error, ErrorKind};
use badgewire_proto::soyal::{Command, Dialect, Node, Reply, User};
use std::ops::Range;

/// The E manual asks for fewer than a thousand users in one 85H.
const ERASE_BLOCK: usize = 999;
const BOTH_DOORS: u16 = 0b11;

impl Client {
    /// The most users that the controller may hold. Some H models hold only 1024, and show that by refusing
    /// or ignoring a read of the last user. A model that answers the read may still be a small one.
    pub async fn capacity(&mut self, node: Node) -> Result<u16, Error> {
        self.check_dialect(node).await?;
        let max_users = self.dialect.users();
        if self.dialect == Dialect::H {
            let answer = self.users(node, max_users - 1..max_users).await;
            self.peer(node).has_answered_last_user = answer.is_ok();
            match answer {
                Err(error) if error.kind() == ErrorKind::Refused => return Ok(Dialect::SMALL_H_USERS),
                answer => drop(answer?),
            }
        }
        Ok(max_users)
    }

    /// Fails if the controller shows that it is a small H model.
    pub(super) async fn require_large_model(&mut self, node: Node) -> Result<(), Error> {
        self.check_dialect(node).await?;
        if self.peer(node).has_answered_last_user || self.capacity(node).await? > Dialect::SMALL_H_USERS {
            return Ok(());
        }
        let message =
            format!("controller {node} has only users 0 to 1023 and zones 0 to 10; nothing was written");
        Err(Error::new(ErrorKind::Refused, message))
    }

    /// Whether a user can be limited to some of the controller's doors. An AR-721E whose user records have 8
    /// bytes gives every user both doors.
    pub async fn has_door_groups(&mut self, node: Node) -> Result<bool, Error> {
        self.check_dialect(node).await?;
        Ok(self.dialect != Dialect::H && !self.peer(node).lacks_door_groups)
    }

    /// Reads the slots at these addresses (87H), including empty ones.
    pub async fn users(&mut self, node: Node, addresses: Range<u16>) -> Result<Vec<User>, Error> {
        let blocks = blocks(self.user_range(addresses)?, self.block(self.dialect.user_bytes(), 1));
        if self.dialect == Dialect::E {
            // The other dialects ignore a large frame, and the controller would then seem to be dead.
            self.check_dialect(node).await?;
        }
        let mut all = Vec::new();
        for (first, count) in blocks {
            all.extend(self.user_block(node, first as u16, count as u8).await?);
        }
        Ok(all)
    }

    /// Whether the controller has refused to read several users at once. [`Client::users`] then takes one
    /// exchange for each, so a program that shares the line should ask for few at a time.
    pub fn reads_one_user(&self, node: Node) -> bool {
        self.peers.get(&node).is_some_and(|peer| peer.forms.reads_one_user)
    }

    /// Section 2.20 shows a read of one user only, so a controller that refuses more is read user by user.
    async fn user_block(&mut self, node: Node, first: u16, count: u8) -> Result<Vec<User>, Error> {
        // Try twice, because one refusal may be temporary and reading user by user is slow.
        for _ in 0..if count > 1 && self.reads_one_user(node) { 0 } else { 2 } {
            match self.read_user_records(node, first, count).await {
                Err(error) if error.kind() == ErrorKind::Refused && count > 1 => {}
                result => return result,
            }
        }
        let mut users = Vec::new();
        for address in first..first + u16::from(count) {
            users.extend(self.read_user_records(node, address, 1).await?);
        }
        self.peer(node).forms.reads_one_user = true;
        Ok(users)
    }

    async fn read_user_records(&mut self, node: Node, first: u16, count: u8) -> Result<Vec<User>, Error> {
        let Reply::Users(mut users, layout) = self.ask(node, Command::ReadUsers { first, count }).await?
        else {
            return Err(no_reply_error());
        };
        if (self.dialect, layout) == (Dialect::Ar721e, Dialect::H) {
            users.iter_mut().filter(|user| !user.is_empty()).for_each(|user| user.doors = BOTH_DOORS);
        }
        Ok(users)
    }

    /// 83H: writes users by address. An empty [`User`] deletes one. All are checked before any is sent.
    pub async fn write_users(&mut self, node: Node, users: &[(u16, User)]) -> Result<(), Error> {
        let block = if self.dialect == Dialect::E { self.block(2 + self.dialect.user_bytes(), 1) } else { 1 };
        let commands: Vec<_> = users.chunks(block).map(|users| Command::WriteUsers(users.into())).collect();
        commands.iter().try_for_each(|command| command.encode(node, self.dialect).map(drop))?;
        if self.dialect == Dialect::H && users.iter().any(|user| user.0 >= Dialect::SMALL_H_USERS) {
            self.require_large_model(node).await?;
        }
        if self.dialect != Dialect::Ar721e || users.is_empty() {
            return self.execute_all(node, commands).await;
        }
        let needs_group = |user: &User| !user.is_empty() && user.doors & BOTH_DOORS != BOTH_DOORS;
        if !self.has_door_groups(node).await? && users.iter().any(|user| needs_group(&user.1)) {
            let message = format!("controller {node} has no door groups, so each user opens both doors");
            return Err(Error::new(ErrorKind::Refused, message).with_hint("give the user both doors"));
        }
        for (command, (_, user)) in commands.into_iter().zip(users) {
            // In section 2.19, the length and the checksums leave out the last byte, which is the door group.
            // Both forms are tried.
            let frame = command.encode(node, self.dialect)?;
            let short = frame.data().split_last().filter(|_| !needs_group(user));
            let short = short.map(|(_, data)| Command::Raw(frame.code(), data.into()));
            self.send_either(node, [Some(command), short], |forms| &mut forms.users_without_group).await?;
        }
        Ok(())
    }

    /// 85H: erases all users. It takes 10 s, and up to 100 s on the E series.
    pub async fn erase_users(&mut self, node: Node) -> Result<(), Error> {
        let erase = |(first, count): (usize, usize)| {
            Command::EraseUsers(Some((first as u16, (first + count - 1) as u16)))
        };
        let commands = match self.dialect {
            Dialect::E => blocks(0..self.dialect.users().into(), ERASE_BLOCK).map(erase).collect(),
            _ => vec![Command::EraseUsers(None)],
        };
        self.execute_all(node, commands).await
    }
}
