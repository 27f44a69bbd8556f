//! Where the data of a frame can hold a PIN, a password, a key or a card number.

use super::{Accept, Command, Dialect, Reply, memory};
use std::ops::Range;

/// Ranges of a frame's data.
pub(super) type Secrets = Vec<Range<usize>>;

/// What is to be hidden.
#[derive(Debug, Clone, Copy)]
pub(super) struct Masking {
    pub pins: bool,
    pub cards: bool,
}

impl Masking {
    pub fn in_command(self, command: &Command, dialect: Dialect) -> Secrets {
        let pins = self.pins.then(|| pins_in_command(command, dialect));
        let cards = self.cards.then(|| cards_in_command(command, dialect));
        pins.into_iter().chain(cards).flatten().collect()
    }

    pub fn in_reply(self, reply: &Reply, request: Option<&Command>) -> Secrets {
        let pins = self.pins.then(|| pins_in_reply(reply, request));
        let cards = self.cards.then(|| cards_in_reply(reply, request));
        pins.into_iter().chain(cards).flatten().collect()
    }
}

fn one(range: Range<usize>) -> Secrets {
    Secrets::from_iter([range])
}

fn from(start: usize) -> Secrets {
    one(start..usize::MAX)
}

fn pin_field(dialect: Dialect) -> Range<usize> {
    if dialect == Dialect::E { 8..12 } else { 4..6 }
}

fn card_field(dialect: Dialect) -> Range<usize> {
    0..pin_field(dialect).start
}

/// This field of `count` user records, which start at `first` and follow each other after `step`.
fn in_each(field: Range<usize>, first: usize, step: usize, count: usize) -> Secrets {
    (0..count).map(|n| first + n * step).map(|start| start + field.start..start + field.end).collect()
}

fn in_written_users(field: Range<usize>, count: usize, dialect: Dialect) -> Secrets {
    in_each(field, if dialect == Dialect::E { 3 } else { 2 }, 2 + dialect.user_bytes(), count)
}

fn in_memory(first: usize, address: u16, count: usize, is_secret: fn(u16) -> bool) -> Secrets {
    let is_secret = |&n: &usize| is_secret(address.wrapping_add(n as u16));
    (0..count).filter(is_secret).map(|n| first + n..first + n + 1).collect()
}

fn pins_in_command(command: &Command, dialect: Dialect) -> Secrets {
    match command {
        Command::AskPin { expect: Some(_), .. } => one(5..7),
        Command::WriteMemory { address, bytes } => in_memory(3, *address, bytes.len(), memory::is_secret),
        Command::WriteUsers(users) | Command::WriteUsersKeepingPassback(users) => {
            in_written_users(pin_field(dialect), users.len(), dialect)
        }
        Command::WriteParameters(..) | Command::SetKey(_) | Command::Mifare(..) => from(1),
        // These carry secrets in some dialect, which may be the one on the wire.
        Command::Raw(0x09 | 0x10 | 0x20 | 0x31 | 0x83 | 0x84, _) => from(0),
        _ => Secrets::new(),
    }
}

fn cards_in_command(command: &Command, dialect: Dialect) -> Secrets {
    match command {
        Command::Accept(Accept::Show { .. }) => one(1..3),
        Command::Accept(Accept::User { .. }) | Command::AskPin { expect: Some(_), .. } => vec![1..3, 7..9],
        Command::Refuse(Some(_)) => vec![1..3, 5..7],
        Command::WriteMemory { address, bytes } => in_memory(3, *address, bytes.len(), memory::holds_cards),
        Command::WriteUsers(users) | Command::WriteUsersKeepingPassback(users) => {
            in_written_users(card_field(dialect), users.len(), dialect)
        }
        Command::Raw(0x04 | 0x05 | 0x09 | 0x20 | 0x31 | 0x83 | 0x84, _) => from(0),
        _ => Secrets::new(),
    }
}

/// In a reply that starts with a status, a record begins this many bytes later than in a reply of its own.
const AFTER_STATUS: usize = 7;

/// The ranges of a reply's data that can hold a PIN. Offset 0 is the node.
fn pins_in_reply(reply: &Reply, request: Option<&Command>) -> Secrets {
    match (reply, request) {
        (Reply::Record(_), _) => from(23),
        // A status after 03h on `h` is one byte shorter than the others.
        (Reply::Idle(_, Some(_)) | Reply::Ack(_) | Reply::Nack(_), _) => from(22 + AFTER_STATUS),
        // The E series repeats each key behind the fields that the specification has.
        (Reply::Keys { .. }, _) => from(3),
        (Reply::PinGiven { .. }, _) => from(5),
        (Reply::Card(_), _) => vec![5..7, 12..usize::MAX],
        (Reply::Idle(_, None), _) => from(8),
        (Reply::Status(_), _) => from(9),
        (Reply::Memory(bytes), Some(Command::ReadMemory { address, .. })) => {
            in_memory(1, *address, bytes.len(), memory::is_secret)
        }
        (Reply::Users(users, layout), _) => in_each(pin_field(*layout), 1, layout.user_bytes(), users.len()),
        // Block 19h has only switches, and block 0 starts with the reader type.
        (Reply::Parameters(0x19, _), _) | (Reply::Data(_), Some(Command::Mifare(0x13, _))) => Secrets::new(),
        (Reply::Parameters(0, _), _) => from(2),
        (Reply::Parameters(..) | Reply::Data(_) | Reply::Raw(..), _) => from(1),
        _ => Secrets::new(),
    }
}

fn cards_in_reply(reply: &Reply, request: Option<&Command>) -> Secrets {
    match (reply, request) {
        // The record of an unknown card has the card's low half in the place of the user, and its value field
        // may hold the card's top bits.
        (Reply::Record(_), _) => vec![9..11, 15..17, 19..25],
        (Reply::Idle(_, Some(_)), _) => from(8 + AFTER_STATUS),
        (Reply::Idle(_, None) | Reply::Status(_), _) => from(9),
        (Reply::Ack(_) | Reply::Nack(_), _) => from(11),
        (Reply::Card(_), _) => vec![3..5, 7..10, 12..usize::MAX],
        (Reply::PinGiven { .. }, _) => from(9),
        (Reply::Memory(bytes), Some(Command::ReadMemory { address, .. })) => {
            in_memory(1, *address, bytes.len(), memory::holds_cards)
        }
        (Reply::Users(users, layout), _) => {
            let cards = in_each(card_field(*layout), 1, layout.user_bytes(), users.len());
            // An empty slot holds only a marker, which need not be hidden.
            cards.into_iter().zip(users).filter(|(_, user)| !user.is_empty()).map(|(card, _)| card).collect()
        }
        (Reply::Data(_) | Reply::Raw(..), _) => from(1),
        _ => Secrets::new(),
    }
}
