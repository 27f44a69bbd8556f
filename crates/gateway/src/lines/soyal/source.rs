//! Works out which door of a controller a log record is about.
//!
//! A record has a port, a Wiegand bit and a door number. The port field may hold the node id of the reader
//! instead, and door numbers can be configured, so none of the three identifies the door alone.

use badgewire_access::tables::FIRST_SUB_READER;
use badgewire_proto::soyal::{Dialect, Record};

/// The factory settings for the numbers of a controller's own two doors.
const DEFAULT_DOOR_NUMBERS: [u8; 2] = [1, 2];
const MAIN_PORT_ON_E: u8 = 0x11;

/// Whether [`channel`] could come out differently once the doors' numbers are known.
pub(super) fn needs_door_numbers(record: &Record, dialect: Dialect) -> bool {
    let is_usual_main_door =
        matches!(record.port(), 1 | MAIN_PORT_ON_E) && record.door() == DEFAULT_DOOR_NUMBERS[0];
    let door = record.door();
    let possible_numbers = [None, Some([door, !door]), Some([!door, door]), Some([!door; 2])];
    !is_usual_main_door
        && possible_numbers
            .iter()
            .any(|&numbers| channel(record, dialect, numbers) != channel(record, dialect, None))
}

/// The channel of the record's door. `numbers` are the numbers of the controller's own two doors, if they
/// could be read.
pub(super) fn channel(record: &Record, dialect: Dialect, numbers: Option<[u8; 2]>) -> usize {
    let (port, door) = (record.port(), record.door());
    let own_door = numbers.unwrap_or(DEFAULT_DOOR_NUMBERS).iter().position(|&number| number == door);
    let sub_reader = usize::from(door)
        .checked_sub(1)
        .filter(|channel| (FIRST_SUB_READER..dialect.doors().into()).contains(channel));
    let by_number = if record.is_from_wiegand() { 1 } else { own_door.unwrap_or(0) };
    let port_may_be_node = record.node().is_some_and(|node| node.get() == port);
    match (dialect, port) {
        (Dialect::H, _) => 0,
        _ if port_may_be_node => {
            sub_reader.filter(|_| own_door.is_none() && numbers.is_some()).unwrap_or(by_number)
        }
        (Dialect::E, MAIN_PORT_ON_E) => {
            sub_reader.filter(|_| own_door.is_none() && numbers.is_some()).unwrap_or(0)
        }
        (Dialect::E, 0x12 | 0x13) => usize::from(port - MAIN_PORT_ON_E),
        (Dialect::E, _) => sub_reader.unwrap_or(by_number),
        _ if matches!(port & 0x0F, 1 | 2) => usize::from(port & 0x0F) - 1,
        _ => by_number,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use badgewire_proto::soyal::{Answer, Command, Frame, Reply};

    /// A granted card, laid out by the offsets of the manuals: node at 4, port at 12, the Wiegand bit at 18
    /// and the door number at 21.
    fn record(node: u8, port: u8, wiegand: u8, door: u8) -> Record {
        let data = [
            node, 0, 0, 9, 4, 4, 3, 26, port, 0, 1, 0, 0, 0, wiegand, 0x04, 0x41, door, 0, 0xEA, 0x4B, 0, 0,
            0, 0,
        ];
        let answer =
            Answer::decode(&Frame::new(None, 11, data.into()).unwrap(), Dialect::H, Some(&Command::ReadLog));
        let Reply::Record(record) = answer.reply else { panic!("{answer:?}") };
        record
    }

    #[test]
    fn a_record_goes_to_its_door_whether_its_port_is_a_port_or_a_node() {
        use Dialect::{Ar721e, E, H};
        for (dialect, [node, port, wiegand, door], numbers, expected) in [
            (Ar721e, [1, 1, 0, 1], [1, 2], 0),
            (Ar721e, [1, 2, 0, 2], [1, 2], 1),
            (Ar721e, [2, 2, 0, 1], [1, 2], 0),
            (Ar721e, [2, 2, 0, 2], [2, 3], 0),
            (Ar721e, [2, 2, 0, 2], [1, 2], 1),
            (Ar721e, [7, 7, 0x80, 5], [5, 5], 1),
            (H, [2, 2, 0x80, 2], [2, 0], 0),
            (E, [1, 0x11, 0, 5], [5, 6], 0),
            (E, [1, 0x12, 0x80, 6], [5, 6], 1),
            (E, [1, 0x11, 0, 16], [1, 2], 15),
            (E, [1, 4, 0, 4], [1, 2], 3),
            (E, [4, 4, 0, 4], [1, 2], 3),
            (E, [4, 4, 0, 4], [4, 5], 0),
        ] {
            let record = record(node, port, wiegand, door);
            let known = Some(numbers).filter(|_| needs_door_numbers(&record, dialect));
            assert_eq!(channel(&record, dialect, known), expected, "{dialect} {record:?}");
        }
    }
}
