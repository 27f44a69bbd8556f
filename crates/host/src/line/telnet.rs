//! The client side of RFC 2217: Telnet in binary mode, with the serial settings as an option.

use badgewire_proto::{Format, Serial};

const IAC: u8 = 255;
const DONT: u8 = 254;
const DO: u8 = 253;
const WONT: u8 = 252;
const WILL: u8 = 251;
const BEGIN: u8 = 250;
const END: u8 = 240;
const BINARY: u8 = 0;
const NO_GO_AHEAD: u8 = 3;
const COM_PORT: u8 = 44;

/// What the client asks for first.
pub(super) const GREETING: [u8; 15] =
    [IAC, WILL, COM_PORT, IAC, WILL, BINARY, IAC, DO, BINARY, IAC, WILL, NO_GO_AHEAD, IAC, DO, NO_GO_AHEAD];

#[derive(Debug, Default, Clone, Copy)]
enum State {
    #[default]
    Data,
    Command,
    Option(u8),
    Sub,
    SubCommand,
}

#[derive(Debug, Default)]
pub(super) struct Telnet {
    state: State,
    /// Whether the server takes serial settings, once it has said.
    pub agrees: Option<bool>,
    /// Telnet commands that are still to be sent.
    pub owed: Vec<u8>,
}

impl Telnet {
    /// Appends the serial data in `bytes` to `data`.
    pub fn receive(&mut self, bytes: &[u8], data: &mut Vec<u8>) {
        for &byte in bytes {
            self.state = match (self.state, byte) {
                (State::Data, IAC) => State::Command,
                (State::Data, _) | (State::Command, IAC) => {
                    data.push(byte);
                    State::Data
                }
                (State::Command, WILL..=DONT) => State::Option(byte),
                (State::Command, BEGIN) => State::Sub,
                (State::Command, _) | (State::SubCommand, END) => State::Data,
                (State::Sub, IAC) => State::SubCommand,
                (State::Sub | State::SubCommand, _) => State::Sub,
                (State::Option(verb), option) => {
                    self.negotiate(verb, option);
                    State::Data
                }
            };
        }
    }

    /// The greeting has already said yes to all that is wanted, so only refusals are sent.
    fn negotiate(&mut self, verb: u8, option: u8) {
        match (verb, option) {
            (DO | DONT, COM_PORT) => self.agrees = Some(verb == DO),
            (_, BINARY | NO_GO_AHEAD | COM_PORT) => {}
            (DO, _) => self.owed.extend([IAC, WONT, option]),
            (WILL, _) => self.owed.extend([IAC, DONT, option]),
            _ => {}
        }
    }
}

pub(super) fn escape(data: &[u8]) -> Vec<u8> {
    data.iter().flat_map(|&byte| std::iter::repeat_n(byte, if byte == IAC { 2 } else { 1 })).collect()
}

pub(super) fn settings(serial: Serial, software_parity: bool) -> Vec<u8> {
    let (bits, parity, stop) = match serial.format() {
        Format::SevenEvenOne if !software_parity => (7, 3, 1),
        Format::EightNoneTwo => (8, 1, 2),
        _ => (8, 1, 1),
    };
    // Speed, data bits, parity, stop bits; then no flow control, DTR on and RTS on.
    let commands: [(u8, &[u8]); 7] = [
        (1, &serial.baud().to_be_bytes()),
        (2, &[bits]),
        (3, &[parity]),
        (4, &[stop]),
        (5, &[1]),
        (5, &[8]),
        (5, &[11]),
    ];
    commands
        .iter()
        .flat_map(|(code, value)| [&[IAC, BEGIN, COM_PORT, *code][..], &escape(value), &[IAC, END]].concat())
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn data_survives_commands_and_any_slicing() {
        let stream =
            [1, 255, 255, 255, 253, 44, 2, 255, 250, 44, 107, 255, 255, 255, 240, 255, 251, 1, 255, 241, 3];
        for size in 1..=stream.len() {
            let (mut telnet, mut data) = (Telnet::default(), Vec::new());
            stream.chunks(size).for_each(|chunk| telnet.receive(chunk, &mut data));
            assert_eq!(
                (data, telnet.agrees, telnet.owed),
                (vec![1, 255, 2, 3], Some(true), vec![255, 254, 1])
            );
        }
        assert_eq!(escape(&[0xE6, 0xFF]), [0xE6, 0xFF, 0xFF]);
    }

    #[test]
    fn adel_asks_for_19200_7e1() {
        let expected: [&[u8]; 4] = [
            &[255, 250, 44, 1, 0, 0, 0x4B, 0, 255, 240],
            &[255, 250, 44, 2, 7, 255, 240],
            &[255, 250, 44, 3, 3, 255, 240],
            &[255, 250, 44, 4, 1, 255, 240],
        ];
        assert!(settings(badgewire_proto::adel::SERIAL, false).starts_with(&expected.concat()));
    }
}
