//! Finds the emulator variants that a recording of Soyal controllers shows.

use crate::device_report::{Recording, SeenVariants};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{self, Answer, Command, Dialect, Flag, Operation, Record, Reply, Status};
use badgewire_sim::Variant;
use std::collections::BTreeMap;

/// How many requests must go unanswered before a command counts as ignored. One lost reply proves nothing.
const MIN_UNANSWERED_TRIES: u64 = 3;

/// Returns two variants: the one that applies if a controller refuses `command`, and the one that applies if it
/// never answers.
fn when_missing(command: &Command, dialect: Dialect) -> [Option<Variant>; 2] {
    let either = |variant| [Some(variant); 2];
    match *command {
        Command::ReadValidity(..) | Command::ReadStartDays(..) => {
            [Some(Variant::NoDates), Some(Variant::DatesSilent)]
        }
        Command::ReadUsers { first, .. } if dialect == Dialect::H && first >= Dialect::SMALL_H_USERS => {
            [Some(Variant::Small), Some(Variant::SmallSilent)]
        }
        Command::ReadUsers { count: 2.., .. } => [Some(Variant::OneUserARead), None],
        Command::WriteValidity(..) => either(Variant::FixedDates),
        Command::ReadMemory { .. } | Command::ReadParameters(_) => either(Variant::NoMemory),
        Command::WriteZones(..) => either(Variant::NoZones),
        Command::WriteHolidays(..) => either(Variant::NoHolidays),
        Command::Control(Operation::LockKeypad(_), _) => either(Variant::NoKeypadLock),
        Command::Control(Operation::Status, Some(_)) => [Some(Variant::StatusWithoutPort), None],
        _ => [None; 2],
    }
}

fn of_record(record: &Record, dialect: Dialect) -> Option<Variant> {
    let is_usual_port = if dialect == Dialect::E { 0x11..=0x13 } else { 1..=2 }.contains(&record.port());
    match record.node().is_some_and(|node| node.get() == record.port()) {
        _ if is_usual_port => None,
        true => Some(Variant::PortIsNode),
        false => (dialect == Dialect::E && record.door() > 2).then_some(Variant::SubReaders),
    }
}

fn of_status(status: &Status) -> Option<Variant> {
    [0, 1].iter().all(|&door| status.get(Flag::Tamper(door)) == Some(true)).then_some(Variant::TamperUnwired)
}

fn is_zero_relay_time(address: u16, bytes: &[u8]) -> bool {
    let settings = ["door0.relay-time", "door1.relay-time"].into_iter().filter_map(Setting::named);
    bytes == [0, 0] && settings.map(|setting| setting.address).any(|known| known == address)
}

fn of_answer(request: &soyal::Frame, frame: &soyal::Frame, dialect: Dialect) -> Vec<Variant> {
    use Command::{Control, ReadMemory, ReadStartDays, ReadValidity, Release, WriteZones};
    let (command, is_721e) = (Command::decode(request, dialect), dialect == Dialect::Ar721e);
    let Answer { node, reply } = Answer::decode(frame, dialect, Some(&command));
    let of_form = match (&command, &reply) {
        (Control(..), Reply::Idle(_, Some(_))) => Some(Variant::StatusWithRecord),
        (Control(..), Reply::Card(_) | Reply::Keys { .. }) => Some(Variant::StatusTellsCard),
        (Control(..), Reply::Status(_)) if is_721e && frame.code() == 0x03 => Some(Variant::StatusCode03),
        (Release, Reply::Ack(_)) => Some(Variant::AckAfterRelease),
        (ReadValidity(..) | ReadStartDays(..), Reply::Ack(_)) => Some(Variant::DatesAck),
        (_, Reply::Validity(_)) if node.is_none() => Some(Variant::DatesAsPrinted),
        (_, Reply::Validity(dates)) if frame.data().len() == 8 * dates.len() => {
            Some(Variant::DatesWithoutCode)
        }
        (WriteZones(_, zones), Reply::Ack(_))
            if dialect != Dialect::E && request.data().len() == 2 + 32 * zones.len() =>
        {
            Some(Variant::ZonesOf32Bytes)
        }
        (_, Reply::Zones(_)) if node.is_some() => Some(Variant::ZonesWithNode),
        (_, Reply::Clock(_, identity)) if identity.is_none_or(|identity| identity.reader_type.is_none()) => {
            Some(Variant::ShortClock)
        }
        (_, Reply::Memory(_)) if is_721e && frame.code() == 0x03 => Some(Variant::MemoryCode03),
        (_, Reply::Record(_)) if dialect != Dialect::E && frame.data().len() > 25 => {
            Some(Variant::LongRecord)
        }
        (_, Reply::Users(_, Dialect::H)) if is_721e => Some(Variant::UsersWithoutGroup),
        _ => None,
    };
    let of_content = match (&command, &reply) {
        (_, Reply::Ack(Some(_))) if is_721e => Some(Variant::LongAck),
        (_, Reply::Record(record)) => of_record(record, dialect),
        (_, Reply::Status(status) | Reply::Idle(status, _)) => of_status(status),
        (ReadMemory { address, .. }, Reply::Memory(bytes)) => {
            is_zero_relay_time(*address, bytes).then_some(Variant::LatchingRelay)
        }
        _ => None,
    };
    of_form.into_iter().chain(of_content).collect()
}

/// The results of all attempts at one optional command.
#[derive(Default)]
struct Tries {
    refused: bool,
    silent: u64,
    answered: bool,
}

pub fn seen(recording: &Recording) -> SeenVariants {
    let (mut seen, mut optional) = (SeenVariants::new(), BTreeMap::<_, Tries>::new());
    for (exchange, times) in &recording.exchanges {
        let Some(Ok(request)) = soyal::Decoder::decode_all(&exchange.sent).pop() else { continue };
        let dialect = recording.dialect(exchange.id);
        let command = Command::decode(&request, dialect);
        let tries = optional.entry((exchange.id, when_missing(&command, dialect))).or_default();
        let answers: Vec<_> =
            exchange.frames::<soyal::Frames>().filter(|(frame, _)| frame.to().is_none()).collect();
        tries.silent += if answers.is_empty() { *times } else { 0 };
        for (frame, _) in answers {
            let is_refusal = matches!(Answer::decode(&frame, dialect, Some(&command)).reply, Reply::Nack(_));
            *if is_refusal { &mut tries.refused } else { &mut tries.answered } = true;
            seen.extend(
                of_answer(&request, &frame, dialect).into_iter().map(|variant| (exchange.id, variant)),
            );
        }
    }
    let answered: Vec<_> = optional.iter().filter(|(_, tries)| tries.answered).map(|(key, _)| *key).collect();
    for (&(id, meanings @ [if_refused, if_silent]), tries) in
        optional.iter().filter(|(_, tries)| !tries.answered)
    {
        // A gateway keeps only a few exchanges of each kind. This controller may have answered, and its answer may
        // then have been replaced by the answer of another controller.
        let may_be_left_out = !recording.is_complete && answered.iter().any(|key| key.1 == meanings);
        let is_certain = answered.iter().any(|key| key.0 == id) && !may_be_left_out;
        let variant = if tries.refused {
            if_refused
        } else {
            if_silent.filter(|_| is_certain && tries.silent >= MIN_UNANSWERED_TRIES)
        };
        seen.extend(variant.map(|variant| (id, variant)));
    }
    seen
}
