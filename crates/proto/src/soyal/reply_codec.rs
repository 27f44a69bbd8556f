//! The bytes of each reply, by dialect.

use super::Dialect::{Ar721e, E, H};
use super::{
    Answer, Command, Day, Dialect, Duty, Failure, Frame, Holiday, Identity, Node, Pin, Record, Reply, Status,
    Swipe, Time, User, Validity, Zone, card_at, entries, halves, status, typed_keys, word,
};
use crate::Invalid;

const MEMORY: u8 = 0x02;
const DATA: u8 = 0x03;
const ACK: u8 = 0x04;
const NACK: u8 = 0x05;
const POLL: u8 = 0x09;

impl Answer {
    /// The frame in which a controller of `dialect` sends it.
    pub fn encode(&self, dialect: Dialect) -> Result<Frame, Invalid> {
        let (code, data) = match &self.reply {
            Reply::Ack(status) => (ACK, status.map_or(Vec::new(), |status| ack_status(&status, dialect))),
            Reply::Nack(status) => (NACK, status.map_or(Vec::new(), |status| ack_status(&status, dialect))),
            Reply::Failed(failure) => (*failure as u8, Vec::new()),
            Reply::Idle(status, record) => (POLL, idle(status, record.as_ref(), dialect)),
            Reply::Card(swipe) => {
                let (site, code) = halves(swipe.card);
                let port = (swipe.channel | u8::from(swipe.is_from_wiegand)) << 7;
                let fields =
                    [[0x02, (swipe.duty as u8) << 5], site, swipe.typed.word(), code, [swipe.top, 0]];
                (POLL, [&fields.concat()[..], &[port]].concat())
            }
            Reply::Keys { value, mode_8 } => {
                let fields = [[0x01, u8::from(*mode_8) << 7], value.word(), [0; 2], [0; 2]].concat();
                (POLL, [fields, typed_keys::encode(*value, dialect)].concat())
            }
            Reply::PinGiven { user, pin } => {
                let fields = [[0x03, 0], user.to_be_bytes(), [0; 2], pin.word()].concat();
                (POLL, [fields, typed_keys::encode(*pin, dialect)].concat())
            }
            Reply::Status(status) => {
                let ([first, second, armed], firmware) = (status.bits, status.firmware.unwrap_or(0));
                match dialect {
                    Ar721e => (POLL, idle(status, None, dialect)),
                    H => (DATA, vec![firmware, first, second, status.options]),
                    E => (DATA, vec![firmware, first, second, status.options, status.options, 0, armed, 0]),
                }
            }
            Reply::Clock(time, identity) => {
                let mut data = time.0.to_vec();
                if let Some(identity) = identity {
                    let [high, low] = identity.door.to_be_bytes();
                    data.extend([identity.firmware, high, low]);
                    data.extend(identity.reader_type.iter().flat_map(|&kind| [identity.variant, kind]));
                    data.extend(std::iter::repeat_n(0, if dialect == E { 19 } else { 0 }));
                }
                (DATA, data)
            }
            Reply::Record(record) => return Frame::new(None, record.code(), record.bytes()[1..].to_vec()),
            Reply::LogPointers { count, head, tail } => (
                DATA,
                [count, head, tail]
                    .iter()
                    .flat_map(|number| number.to_be_bytes().into_iter().skip(1))
                    .collect(),
            ),
            Reply::Memory(bytes) => (if dialect == Ar721e { MEMORY } else { DATA }, bytes.clone()),
            Reply::Users(users, layout) => (
                DATA,
                users.iter().map(|user| user.to_bytes(*layout)).collect::<Result<Vec<_>, _>>()?.concat(),
            ),
            Reply::Zones(zones) => (DATA, zones.iter().flat_map(|zone| zone.to_bytes()).collect()),
            Reply::Holidays(days) => (DATA, Holiday::pairs(days, dialect)),
            Reply::Validity(dates) => (DATA, Validity::join(dates)),
            Reply::StartDays(days) => (DATA, days.iter().flat_map(|day| day.0).collect()),
            Reply::Data(bytes) | Reply::Parameters(_, bytes) => (DATA, bytes.clone()),
            Reply::Raw(code, data) => return Frame::new(None, *code, data.clone()),
        };
        Frame::new(None, code, self.node.map(Node::get).into_iter().chain(data).collect())
    }

    /// What a frame to the host means in `dialect`, after `request` if that is known.
    pub fn decode(frame: &Frame, dialect: Dialect, request: Option<&Command>) -> Self {
        let (code, data) = (frame.code(), frame.data());
        if let (DATA, Some(&Command::ReadZones(_, count))) = (code, request) {
            // The manual shows this one reply without the node. The length tells which form has come.
            if let Some(zones) = entries(data, count.into(), Zone::BYTES, Zone::from_bytes) {
                return Self { node: None, reply: Reply::Zones(zones) };
            }
        }
        if let Some(&Command::ReadValidity(_, count)) = request
            && let Some(answer) = dates_without_header(code, data, count)
        {
            return answer;
        }
        let node = data.first().and_then(|&node| Node::new(node.into()).ok());
        let rest = data.get(1..).unwrap_or_default();
        let requested = || {
            request
                .filter(|_| matches!(code, MEMORY | DATA))
                .and_then(|request| requested(request, rest, dialect))
        };
        let reply = requested().or_else(|| record(code, data, request)).or_else(|| match (code, rest) {
            (ACK, _) => Some(Reply::Ack(read_ack_status(rest, dialect))),
            (NACK, _) => Some(Reply::Nack(read_ack_status(rest, dialect))),
            (MEMORY | DATA, _) => Some(Reply::Data(rest.to_vec())),
            (POLL, [_, ..]) => match (poll(rest, dialect)?, request) {
                (Reply::Idle(status, None), Some(Command::Control(..))) => Some(Reply::Status(status)),
                (reply, _) => Some(reply),
            },
            _ => Failure::from_code(code).map(Reply::Failed),
        });
        Self { node, reply: reply.unwrap_or_else(|| Reply::Raw(code, data.to_vec())) }
    }
}

/// Section 2.26.1 prints the dates with no reply code and no sender, so either may be missing.
/// Nothing else marks such a reply, so each record must end in FFFFh as printed, or be unwritten.
fn dates_without_header(code: u8, data: &[u8], count: u16) -> Option<Answer> {
    let bytes = [&[code], data].concat();
    let header = bytes.len().checked_sub(usize::from(count) * Validity::BYTES)?;
    let (node, records) = match bytes.split_at(header) {
        ([] | [DATA], records) => (None, records),
        (&[node], records) => (Some(Node::new(node.into()).ok()?), records),
        _ => return None,
    };
    let is_record = |record: &[u8]| record.ends_with(&[0xFF; 2]) || record == [0; Validity::BYTES];
    let dates = entries(records, count.into(), Validity::BYTES, Validity::from_bytes)?;
    records.chunks(Validity::BYTES).all(is_record).then_some(Answer { node, reply: Reply::Validity(dates) })
}

/// Reads a reply as a log record. Event codes overlap with reply codes, so the code does not help. A reply
/// counts as a record if one was requested and it is long enough, or if it has exactly a record's length and
/// a valid time.
fn record(code: u8, data: &[u8], request: Option<&Command>) -> Option<Reply> {
    if data.len() + 1 < Record::BYTES {
        return None;
    }
    let record = Record::from_bytes([&[code], data].concat())?;
    let was_asked = matches!(request, Some(Command::ReadLog | Command::ReadLogAt(_)));
    let looks_like_one = matches!(data.len(), 25 | 29) && record.time().datetime().is_some();
    (was_asked || looks_like_one).then_some(Reply::Record(record))
}

/// Reads the data after the node as the answer to `request`.
fn requested(request: &Command, data: &[u8], dialect: Dialect) -> Option<Reply> {
    let status = |layout, bits, options, firmware, rest: &[u8]| {
        let status = Status { firmware: Some(firmware), ..Status::from_bits(layout, false, bits, options) };
        match Record::from_bytes(rest.to_vec()) {
            Some(record) => Reply::Idle(status, Some(record)),
            None => Reply::Status(status),
        }
    };
    Some(match (request, data) {
        // The length shows which dialect's layout this is, even if the caller assumed another.
        (Command::Control(..), &[firmware, first, second, options]) => {
            status(H, [first, second, 0], options, firmware, &[])
        }
        (Command::Control(..), &[0x20, first, second, options, firmware, ref rest @ ..])
            if dialect == Ar721e =>
        {
            status(Ar721e, [first, second, 0], options, firmware, rest)
        }
        (Command::Control(..), &[firmware, first, second, options, ref rest @ ..])
            if dialect == H && rest.len() == Record::BYTES =>
        {
            status(H, [first, second, 0], options, firmware, rest)
        }
        (Command::Control(..), &[firmware, inputs, relays, options, _, _, armed, _]) => {
            status(E, [inputs, relays, armed], options, firmware, &[])
        }
        (Command::ReadClock, _) if is_clock(data) => {
            let byte = |at: usize| data.get(at).copied();
            let identity = byte(7).map(|firmware| Identity {
                firmware,
                door: u16::from_be_bytes([data[8], byte(9).unwrap_or(0)]),
                variant: byte(10).unwrap_or(0),
                reader_type: byte(11),
            });
            Reply::Clock(Time::at(data, 0), identity)
        }
        (Command::ReadLogPointers, &[a, b, c, d, e, f, g, h, i]) => {
            let [count, head, tail] = [[0, a, b, c], [0, d, e, f], [0, g, h, i]].map(u32::from_be_bytes);
            Reply::LogPointers { count, head, tail }
        }
        (&Command::ReadMemory { count, .. }, _) if data.len() == count.into() => Reply::Memory(data.to_vec()),
        (&Command::ReadUsers { count, .. }, _) => {
            let size = data.len().checked_div(count.into())?;
            let layout = Dialect::from_user_bytes(size)?;
            Reply::Users(
                entries(data, count.into(), size, User::from_bytes)?.into_iter().collect::<Option<_>>()?,
                layout,
            )
        }
        (&Command::ReadZones(_, count), _) => {
            Reply::Zones(entries(data, count.into(), Zone::BYTES, Zone::from_bytes)?)
        }
        (&Command::ReadHolidays(_, count), _) => {
            Reply::Holidays(entries(data, count.into(), 2, Holiday::from_pair)?)
        }
        (&Command::ReadValidity(_, count), _) => {
            Reply::Validity(entries(data, count.into(), Validity::BYTES, Validity::from_bytes)?)
        }
        (&Command::ReadStartDays(_, count), _) => {
            Reply::StartDays(entries(data, count.into(), 3, |day| Day::at(day, 0))?)
        }
        (&Command::ReadParameters(block), _) => Reply::Parameters(block, data.to_vec()),
        (Command::Mifare(..), _) => Reply::Data(data.to_vec()),
        _ => return None,
    })
}

/// Whether `data` can be the answer to 24H. If a list of users could have the same length, the time must also
/// be valid. Data with the length of a record is never taken for a clock.
fn is_clock(data: &[u8]) -> bool {
    match data.len() {
        ..=6 | 8 | 24..=28 => false,
        length if length % 8 == 0 || length % 9 == 0 => Time::at(data, 0).datetime().is_some(),
        _ => true,
    }
}

/// Reads what follows the node in an answer to 18H.
fn poll(data: &[u8], dialect: Dialect) -> Option<Reply> {
    Some(match *data {
        [event @ (0x00 | 0x20), first, second, options, firmware, ref rest @ ..] => {
            // The event byte tells the layout, whatever dialect was assumed.
            let layout = if event == 0x20 {
                Ar721e
            } else if dialect == E {
                E
            } else {
                H
            };
            let firmware = (layout == Ar721e).then_some(firmware);
            let status = Status { firmware, ..Status::from_bits(layout, true, [first, second, 0], options) };
            Reply::Idle(status, Record::from_bytes(rest.to_vec()).filter(|_| dialect != E))
        }
        [0x01, mode, _, _, ref rest @ ..] => {
            let low_half = Pin::at(data, 2);
            let value = typed_keys::whole_pin(low_half, rest, dialect).unwrap_or(low_half);
            Reply::Keys { value, mode_8: mode & 0x80 != 0 }
        }
        [0x02, duty, _, _, _, _, _, _, top, ref rest @ ..] => {
            let is_second_port = rest.get(1).is_some_and(|port| port & 0x80 != 0);
            Reply::Card(Swipe {
                card: card_at(data, 2, 6),
                top,
                channel: u8::from(is_second_port && dialect == Ar721e),
                is_from_wiegand: is_second_port && dialect != Ar721e,
                duty: Duty::ALL[usize::from(duty >> 5)],
                typed: Pin::at(data, 4),
            })
        }
        [0x03, _, _, _, _, _, _, _, ref rest @ ..] => {
            let low_half = Pin::at(data, 6);
            let pin = typed_keys::whole_pin(low_half, rest, dialect)
                .or_else(|| typed_keys::with_high_half(word(data, 4), low_half, rest, dialect));
            Reply::PinGiven { user: word(data, 2), pin: pin.unwrap_or(low_half) }
        }
        _ => return None,
    })
}

fn idle(status: &Status, record: Option<&Record>, dialect: Dialect) -> Vec<u8> {
    let [first, second] = status.bytes();
    let (event, last) = if dialect == Ar721e { (0x20, status.firmware.unwrap_or(0)) } else { (0x00, 0) };
    let tail: &[u8] = match record {
        Some(record) => &record.bytes()[..Record::BYTES],
        None if dialect == Ar721e => &[0, 0],
        None => &[],
    };
    [&[event, first, second, status.options, last], tail].concat()
}

fn ack_status(status: &Status, dialect: Dialect) -> Vec<u8> {
    let ([first, second], options) = (status.bytes(), status.options);
    let (kind, firmware) = (status.reader_type.unwrap_or(0), status.firmware.unwrap_or(0));
    match dialect {
        Ar721e => vec![kind, first, second, options, firmware, 0, 0],
        H => vec![kind, first, second, options, firmware],
        E => vec![kind, firmware, first, second, options, options, 0, 0, 0, 0],
    }
}

fn read_ack_status(data: &[u8], dialect: Dialect) -> Option<Status> {
    let (layout, kind, firmware, [first, second], options) = match *data {
        // Section 1.4 gives it the data of a poll's reply, which may end in a record.
        [kind, first, second, options, firmware, ref rest @ ..]
            if dialect == Ar721e && (rest.len() == 2 || rest.len() >= Record::BYTES) =>
        {
            (Ar721e, kind, firmware, [first, second], options)
        }
        [kind, firmware, inputs, relays, options, _, _, _, _, _, ..] => {
            (E, kind, firmware, [inputs, relays], options)
        }
        [kind, first, second, options, firmware] => (H, kind, firmware, [first, second], options),
        _ => return None,
    };
    let status = Status::from_bits(layout, false, [first, second, 0], options);
    Some(Status {
        layout: if layout == E { status::E_ACK } else { status.layout },
        firmware: Some(firmware),
        reader_type: Some(kind),
        ..status
    })
}
