//! The bytes of each command, by dialect.

use super::Dialect::{Ar721e, E, H};
use super::{
    Accept, Command, Day, Dialect, Duty, Frame, Holiday, Key, Node, Operation, Pin, Screen, Time, User,
    Validity, Zone, card_at, entries, halves, word,
};
use crate::Invalid;

/// Marks a 2AH or 2CH as a read on the E series.
const READ: u8 = 0x52;
const LOG_POINTERS: u32 = 0xFF_FFFF;
/// The byte after A6H `FE` says what a factory reset keeps. This is the value that the manual gives.
const RESET_KEEPS: u8 = 0x08;
/// The operations 80h to 87h.
const SWITCHES: [Operation; 8] = {
    use Operation::{AlarmOff, AlarmOn, AlarmPulse, Arm, Disarm, DoorOff, DoorOn, DoorPulse};
    [Arm, Disarm, DoorOn, DoorOff, DoorPulse, AlarmOn, AlarmOff, AlarmPulse]
};

/// Checks that `count` entries from `first` on lie in a table of `size`. A count of 0 is never
/// sent, because it erases the table on the E series.
fn span(what: &str, first: impl Into<usize>, count: usize, size: impl Into<usize>) -> Result<(), Invalid> {
    let size = size.into();
    let first = Invalid::check(what, first.into(), 0..=size - 1)?;
    Invalid::check("count", count, 1..=size - first).map(drop)
}

/// Checks a range of users, and encodes its first address and its count in two bytes each.
fn user_span(first: u16, count: usize, dialect: Dialect) -> Result<Vec<u8>, Invalid> {
    span("user address", first, count, dialect.users())?;
    Ok([first.to_be_bytes(), (count as u16).to_be_bytes()].concat())
}

fn memory_span(address: u16, count: usize, dialect: Dialect) -> Result<Vec<u8>, Invalid> {
    span("address", address, count, 0x1_0000_usize)?;
    let count = Invalid::check("number of bytes", count, 1..=dialect.memory_block())?;
    Ok([&address.to_be_bytes()[..], &[count as u8]].concat())
}

fn users(users: &[(u16, User)], dialect: Dialect) -> Result<Vec<u8>, Invalid> {
    let count =
        Invalid::check("number of users in one command", users.len(), 1..=if dialect == E { 53 } else { 1 })?;
    let mut data = if dialect == E { vec![count as u8] } else { Vec::new() };
    for (address, user) in users {
        span("user address", *address, 1, dialect.users())?;
        data.extend(address.to_be_bytes());
        data.extend(user.to_bytes(dialect)?);
    }
    Ok(data)
}

fn control(operation: Operation, port: Option<u8>, dialect: Dialect) -> Result<Vec<u8>, Invalid> {
    let mut data = match operation {
        Operation::Status => vec![0],
        Operation::LockKeypad(lock) => return Ok(vec![1, lock.into()]),
        Operation::CardInterval(time) => return Ok([&[2][..], &time.to_be_bytes()].concat()),
        switch => vec![0x80 + SWITCHES.iter().take_while(|&&known| known != switch).count() as u8],
    };
    data.extend(match (port, dialect) {
        (None, _) | (Some(0..=2 | 0xFF), E) => port,
        (Some(port), _) => Some(Invalid::check("channel", port, 0..=dialect.channels() - 1)?),
    });
    Ok(data)
}

fn show(screen: Screen, card_code: u16, number: u16) -> Vec<u8> {
    let (code, stops) = match screen {
        Screen::ForceOn => (0x01, None),
        Screen::Ok => (0x02, None),
        Screen::ForceOff => (0x03, None),
        Screen::Lift(stops) => (0x13, Some(stops.to_le_bytes())),
        Screen::Number => (0xA0, None),
    };
    [code]
        .into_iter()
        .chain(card_code.to_be_bytes())
        .chain(number.to_be_bytes())
        .chain(stops.into_iter().flatten())
        .collect()
}

fn display(position: u8, text: &str, show: Option<(u16, u8)>) -> Result<Vec<u8>, Invalid> {
    Invalid::check("position", position, 0..=63)?;
    if !text.bytes().all(|b| matches!(b, b' '..=b'~')) {
        return Err(Invalid::new("the display shows printable ASCII only"));
    }
    let length = Invalid::check("text length", text.len(), 1..=64 - usize::from(position))?;
    let mut data = [&[position, length as u8], text.as_bytes()].concat();
    data.extend(show.iter().flat_map(|&(time, beeps)| time.to_be_bytes().into_iter().chain([beeps])));
    Ok(data)
}

impl Command {
    /// The frame that sends it to `node`. Values out of range are refused, and so is a command
    /// that `dialect` lacks.
    pub fn encode(&self, node: Node, dialect: Dialect) -> Result<Frame, Invalid> {
        let (code, data) = self.code_and_data(dialect)?;
        if dialect != E {
            Invalid::check("number of data bytes", data.len(), 0..=dialect.short_data())?;
        }
        let is_large = data.len() > dialect.short_data();
        Frame::new(Some(node), code, data).map(|frame| if is_large { frame.large() } else { frame })
    }

    fn code_and_data(&self, dialect: Dialect) -> Result<(u8, Vec<u8>), Invalid> {
        let join = |first: &[u8], rest: &[u8]| [first, rest].concat();
        Ok(match (self, dialect) {
            (Self::Poll, _) => (0x18, vec![]),
            (Self::PollWithClock { .. }, _) => {
                return Err(Invalid::new("clock data on a poll can open the door; use 23H"));
            }
            (Self::Accept(Accept::Plain), _) => (0x04, vec![]),
            (&Self::Accept(Accept::Show { screen, card_code, number }), Ar721e | H) => {
                (0x04, show(screen, card_code, number))
            }
            (&Self::Accept(Accept::User { card, address, after_pin }), E) => {
                let (site, code) = halves(card);
                (
                    0x04,
                    join(&[u8::from(after_pin) << 3], &[code, address.to_be_bytes(), [0, 0], site].concat()),
                )
            }
            (Self::Refuse(None), _) => (0x05, vec![]),
            (&Self::Refuse(Some(card)), E) => {
                let (site, code) = halves(card);
                (0x05, join(&[0], &[code, [0x3A, 0x98], site].concat()))
            }
            (Self::AskPin { number, expect: None }, _) => (0x09, join(&[0x40, 0, 0], &number.to_be_bytes())),
            (&Self::AskPin { number, expect: Some((card, pin)) }, E) => {
                if pin.number() > 0xFFFF {
                    return Err(Invalid::new("the PIN is out of range for a prompt: use 0001 to 65535"));
                }
                let (site, code) = halves(card);
                (0x09, join(&[0x40], &[code, number.to_be_bytes(), pin.word(), site].concat()))
            }
            (Self::Release, Ar721e | H) => (0x84, vec![]),
            (&Self::ReadMemory { address, count }, Ar721e | H) => {
                (0x12, memory_span(address, count.into(), dialect)?)
            }
            (Self::WriteMemory { address, bytes }, Ar721e | H) => {
                (0x20, join(&memory_span(*address, bytes.len(), dialect)?, bytes))
            }
            (Self::ReadParameters(block), E) => (0x12, vec![*block]),
            (Self::WriteParameters(block, bytes), E) => (0x20, join(&[*block], bytes)),
            (&Self::Control(Operation::LockKeypad(lock), _), E) => (0x26, vec![u8::from(lock) << 7]),
            (&Self::Control(operation, port), _) => (0x21, control(operation, port, dialect)?),
            (Self::SetClock(time), _) => (0x23, time.0.to_vec()),
            (Self::ReadClock, _) => (0x24, vec![]),
            (Self::ReadLog, _) => (0x25, vec![]),
            (&Self::ReadLogAt(index), E) => (
                0x25,
                Invalid::check("record index", index, 0..=LOG_POINTERS - 1)?.to_be_bytes()[1..].to_vec(),
            ),
            (Self::ReadLogPointers, E) => (0x25, vec![0xFF; 3]),
            (Self::DeleteLog, _) => (0x37, vec![]),
            (Self::ClearLog, _) => (0x2D, vec![]),
            (Self::Display { position, text, show }, Ar721e | H) => (0x27, display(*position, text, *show)?),
            (Self::Bitmap(bytes), Ar721e | H) => {
                (0x30, join(&[Invalid::check("number of bytes", bytes.len(), 1..=10)? as u8], bytes))
            }
            (Self::Mifare(sub, bytes), Ar721e | H) => (0x31, join(&[*sub], bytes)),
            (Self::SetNode(node), Ar721e | H) => (0x80, vec![Node::new(node.get().into())?.get()]),
            (Self::Restart, E) => (0xA6, vec![0xFD]),
            (Self::FactoryReset, E) => (0xA6, vec![0xFE, RESET_KEEPS]),
            (Self::Restart, _) => (0x81, vec![]),
            (Self::FactoryReset, _) => (0x81, b"FAC".to_vec()),
            (Self::SetDuty(duty), Ar721e | H) => (0x82, vec![*duty as u8]),
            (Self::WriteUsers(list), _) => (0x83, users(list, dialect)?),
            (Self::WriteUsersKeepingPassback(list), E) => (0x84, users(list, dialect)?),
            (&Self::ReadUsers { first, count }, _) => {
                span("user address", first, count.into(), dialect.users())?;
                (0x87, join(&first.to_be_bytes(), &[count]))
            }
            (Self::EraseUsers(None), Ar721e | H) => (0x85, vec![]),
            (&Self::EraseUsers(Some((first, last))), E) => {
                Invalid::check("last user address", last, first..=dialect.users() - 1)?;
                (0x85, join(&first.to_be_bytes(), &last.to_be_bytes()))
            }
            (Self::ResetPassback, Ar721e | H) => (0x86, vec![]),
            (Self::WriteZones(first, zones), _) => {
                span("zone", *first, zones.len(), Zone::COUNT)?;
                let reserved: &[u8] = if dialect == E { &[0, 0] } else { &[] };
                let bytes = zones.iter().flat_map(|zone| join(&zone.to_bytes(), reserved));
                (0x2A, [*first, zones.len() as u8].into_iter().chain(bytes).collect())
            }
            (&Self::ReadZones(first, count), E) => {
                (0x2A, span("zone", first, count.into(), Zone::COUNT).map(|()| vec![first, count, READ])?)
            }
            (Self::WriteHolidays(first, days), _) => {
                span("holiday index", *first, days.len(), Holiday::COUNT)?;
                (0x2C, join(&[*first, days.len() as u8], &Holiday::pairs(days, dialect)))
            }
            (&Self::ReadHolidays(first, count), E) => (
                0x2C,
                span("holiday index", first, count.into(), Holiday::COUNT)
                    .map(|()| vec![first, count, READ])?,
            ),
            (&Self::ReadValidity(first, count), Ar721e) => {
                (0x88, join(&[0], &user_span(first, count.into(), dialect)?))
            }
            (Self::WriteValidity(first, dates), Ar721e) => {
                (0x88, [vec![1], user_span(*first, dates.len(), dialect)?, Validity::join(dates)].concat())
            }
            (&Self::ReadStartDays(first, count), E) => (0x2B, user_span(first, count.into(), dialect)?),
            (Self::WriteStartDays(first, days), E) => (
                0x2B,
                user_span(*first, days.len(), dialect)?
                    .into_iter()
                    .chain(days.iter().flat_map(|day| day.0))
                    .collect(),
            ),
            (&Self::ChangeOptions { set, clear }, H) => (0x88, vec![set, clear]),
            (Self::OpenSecure, E) => (0x10, vec![0]),
            (Self::SetKey(key), E) => (0x10, join(&[key.bytes().len() as u8 / 8], key.bytes())),
            (Self::Raw(code, data), _) => (*code, data.clone()),
            _ => {
                return Err(Invalid::new(format!(
                    "dialect {dialect} does not have this command, or not in this form"
                )));
            }
        })
    }

    /// What a frame to a controller means in `dialect`; [`Command::Raw`] if nothing known.
    pub fn decode(frame: &Frame, dialect: Dialect) -> Self {
        Self::parse(frame.code(), frame.data(), dialect)
            .unwrap_or_else(|| Self::Raw(frame.code(), frame.data().to_vec()))
    }

    fn parse(code: u8, data: &[u8], dialect: Dialect) -> Option<Self> {
        Some(match (code, data, dialect) {
            (0x18, [], _) => Self::Poll,
            (0x18, &[second, minute, hour, day, month, _, weekday, year, flags, ref rest @ ..], _) => {
                Self::PollWithClock {
                    time: rest.is_empty().then_some(Time([second, minute, hour, weekday, day, month, year])),
                    opens_door: flags & 1 == 1,
                }
            }
            (0x04, [], _) => Self::Accept(Accept::Plain),
            (0x04, &[flags, _, _, _, _, _, _, _, _], E) => Self::Accept(Accept::User {
                card: card_at(data, 7, 1),
                address: word(data, 3),
                after_pin: flags & 8 != 0,
            }),
            (0x04, &[screen, _, _, _, _, ref rest @ ..], Ar721e | H) => {
                let screen = match (screen, rest) {
                    (0x01, []) => Screen::ForceOn,
                    (0x02, []) => Screen::Ok,
                    (0x03, []) => Screen::ForceOff,
                    (0x13, []) => Screen::Lift(0),
                    (0x13, _) => Screen::Lift(u32::from_le_bytes(rest.try_into().ok()?)),
                    (0xA0, []) => Screen::Number,
                    _ => return None,
                };
                Self::Accept(Accept::Show { screen, card_code: word(data, 1), number: word(data, 3) })
            }
            (0x05, [], _) => Self::Refuse(None),
            (0x05, [_, _, _, _, _, _, _], E) => Self::Refuse(Some(card_at(data, 5, 1))),
            (0x09, [0x40, _, _, _, _], _) => Self::AskPin { number: word(data, 3), expect: None },
            (0x09, [0x40, _, _, _, _, _, _, _, _], E) => {
                Self::AskPin { number: word(data, 3), expect: Some((card_at(data, 7, 1), Pin::at(data, 5))) }
            }
            (0x84, [], Ar721e | H) => Self::Release,
            (0x12, &[_, _, count], Ar721e | H) => Self::ReadMemory { address: word(data, 0), count },
            (0x20, [_, _, count, bytes @ ..], Ar721e | H) if usize::from(*count) == bytes.len() => {
                Self::WriteMemory { address: word(data, 0), bytes: bytes.to_vec() }
            }
            (0x12, &[block], E) => Self::ReadParameters(block),
            (0x20, [block, bytes @ ..], E) => Self::WriteParameters(*block, bytes.to_vec()),
            (0x26, &[flags], E) => Self::Control(Operation::LockKeypad(flags & 0x80 != 0), None),
            (0x21, &[1, lock], Ar721e | H) => Self::Control(Operation::LockKeypad(lock != 0), None),
            (0x21, [2, _, _], _) => Self::Control(Operation::CardInterval(word(data, 1)), None),
            (0x21, [0] | [0, _], _) => Self::Control(Operation::Status, data.get(1).copied()),
            (0x21, &[switch] | &[switch, _], _) => {
                Self::Control(*SWITCHES.get(usize::from(switch.checked_sub(0x80)?))?, data.get(1).copied())
            }
            (0x23, _, _) => Self::SetClock(Time(data.try_into().ok()?)),
            (0x24, [], _) => Self::ReadClock,
            (0x25, [], _) => Self::ReadLog,
            (0x25, [0xFF, 0xFF, 0xFF], E) => Self::ReadLogPointers,
            (0x25, &[a, b, c], E) => Self::ReadLogAt(u32::from_be_bytes([0, a, b, c])),
            (0x37, [], _) => Self::DeleteLog,
            (0x2D, [], _) => Self::ClearLog,
            (0x27, &[position, length, ref rest @ ..], Ar721e | H) => {
                let (text, tail) = rest.split_at_checked(length.into())?;
                let show = match *tail {
                    [] => None,
                    [_, _] => Some((word(tail, 0), 0)),
                    [_, _, beeps] => Some((word(tail, 0), beeps)),
                    _ => return None,
                };
                Self::Display { position, text: String::from_utf8_lossy(text).into_owned(), show }
            }
            (0x30, [length, bytes @ ..], Ar721e | H) if usize::from(*length) == bytes.len() => {
                Self::Bitmap(bytes.to_vec())
            }
            (0x31, [sub, bytes @ ..], Ar721e | H) => Self::Mifare(*sub, bytes.to_vec()),
            (0x80, &[node], Ar721e | H) => Self::SetNode(Node::new(node.into()).ok()?),
            (0x81, [], Ar721e | H) | (0xA6, [0xFD], E) => Self::Restart,
            (0x81, b"FAC", Ar721e | H) | (0xA6, [0xFE, _], E) => Self::FactoryReset,
            (0x82, &[duty], Ar721e | H) => Self::SetDuty(*Duty::ALL.get(usize::from(duty))?),
            (0x83 | 0x84, [count, rest @ ..], E) => {
                let read = |entry: &[u8]| Some((word(entry, 0), User::from_bytes(&entry[2..])?));
                let list = entries(rest, (*count).into(), 2 + E.user_bytes(), read)?
                    .into_iter()
                    .collect::<Option<_>>()?;
                if code == 0x83 { Self::WriteUsers(list) } else { Self::WriteUsersKeepingPassback(list) }
            }
            (0x83, [_, _, record @ ..], Ar721e | H) if record.len() <= dialect.user_bytes() => {
                let mut user = User::from_bytes(record)?;
                // The specification's own example leaves the door group out.
                if record.len() < dialect.user_bytes() && !user.is_empty() {
                    user.doors = 0b11;
                }
                Self::WriteUsers(vec![(word(data, 0), user)])
            }
            (0x87, &[_, _, count], _) => Self::ReadUsers { first: word(data, 0), count },
            (0x85, [], Ar721e | H) => Self::EraseUsers(None),
            (0x85, [_, _, _, _], E) => Self::EraseUsers(Some((word(data, 0), word(data, 2)))),
            (0x86, [], Ar721e | H) => Self::ResetPassback,
            (0x2A, &[first, count, READ], E) => Self::ReadZones(first, count),
            (0x2A, &[first, count, ref rest @ ..], _) => {
                let read = |size| entries(rest, count.into(), size, Zone::from_bytes);
                Self::WriteZones(
                    first,
                    read(Zone::BYTES + 2).or_else(|| read(Zone::BYTES).filter(|_| dialect != E))?,
                )
            }
            (0x2C, &[first, count, READ], E) => Self::ReadHolidays(first, count),
            (0x2C, &[first, count, ref rest @ ..], _) => {
                Self::WriteHolidays(first, entries(rest, count.into(), 2, Holiday::from_pair)?)
            }
            (0x88, [0, _, _, _, _], Ar721e) => Self::ReadValidity(word(data, 1), word(data, 3)),
            (0x88, [1, _, _, _, _, rest @ ..], Ar721e) => Self::WriteValidity(
                word(data, 1),
                entries(rest, word(data, 3).into(), Validity::BYTES, Validity::from_bytes)?,
            ),
            (0x88, &[set, clear], H) => Self::ChangeOptions { set, clear },
            (0x2B, [_, _, _, _], E) => Self::ReadStartDays(word(data, 0), word(data, 2)),
            (0x2B, [_, _, _, _, rest @ ..], E) => Self::WriteStartDays(
                word(data, 0),
                entries(rest, word(data, 2).into(), 3, |day| Day::at(day, 0))?,
            ),
            (0x10, [0], E) => Self::OpenSecure,
            (0x10, [blocks, key @ ..], E) if usize::from(*blocks) * 8 == key.len() => {
                Self::SetKey(Key::new(key).ok()?)
            }
            _ => return None,
        })
    }
}
