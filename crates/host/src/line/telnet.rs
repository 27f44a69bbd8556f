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
/// The server answers each setting with this added to its code, and with the value that is in force.
const ANSWER: u8 = 100;
/// The option, the code, and a value of up to four bytes.
const LONGEST_ANSWER: usize = 6;

/// Speed, data bits, parity and stop bits, as RFC 2217 numbers them.
type Settings = [u32; 4];

/// What the client asks for first.
pub(super) const INITIAL_OPTIONS: [u8; 15] =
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
    /// The subnegotiation that is arriving.
    answer: Vec<u8>,
    wanted: Settings,
    /// The last answer to each setting. Stop bits are left out, since a receiver needs only one.
    confirmed: [Option<u32>; 3],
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
                (State::Command, _) => State::Data,
                (State::SubCommand, END) => {
                    self.take_answer();
                    State::Data
                }
                (State::Sub, IAC) => State::SubCommand,
                (State::Sub | State::SubCommand, _) => {
                    self.answer.extend((self.answer.len() < LONGEST_ANSWER).then_some(byte));
                    State::Sub
                }
                (State::Option(verb), option) => {
                    self.negotiate(verb, option);
                    State::Data
                }
            };
        }
    }

    fn take_answer(&mut self) {
        if let [COM_PORT, code, value @ ..] = &std::mem::take(&mut self.answer)[..]
            && let Some(setting) = self.confirmed.get_mut(usize::from(code.wrapping_sub(ANSWER + 1)))
        {
            *setting = Some(value.iter().fold(0, |number, &byte| number << 8 | u32::from(byte)));
        }
    }

    /// Queues the commands that set the server's port up. Tells whether the settings are new.
    pub fn ask_for(&mut self, serial: Serial, software_parity: bool) -> bool {
        let wanted = settings(serial, software_parity);
        let is_new = wanted != self.wanted;
        if is_new {
            (self.wanted, self.confirmed) = (wanted, Default::default());
            self.owed.extend(commands(wanted));
        }
        is_new
    }

    /// Whether the server accepted a setting, or `None` if it has not answered. An answer of 0 names no
    /// value, so it counts as accepted.
    fn accepts(&self, setting: usize) -> Option<bool> {
        self.confirmed[setting].map(|value| value == 0 || value == self.wanted[setting])
    }

    pub fn has_accepted_all(&self) -> bool {
        (0..self.confirmed.len()).all(|setting| self.accepts(setting) == Some(true))
    }

    /// What the server has set in place of what it was asked for, in words.
    pub fn refusal(&self) -> Option<String> {
        let refused = (0..self.confirmed.len()).filter(|&setting| self.accepts(setting) == Some(false));
        let list = |values: &dyn Fn(usize) -> u32| {
            refused.clone().map(|setting| words(setting, values(setting))).collect::<Vec<_>>().join(" and ")
        };
        let (wanted, kept) = (list(&|at| self.wanted[at]), list(&|at| self.confirmed[at].unwrap_or(0)));
        (!wanted.is_empty()).then(|| format!("refuses {wanted}, and keeps {kept}"))
    }

    /// Whether parity in software would get round the refusal.
    pub fn refuses_only_7e1(&self) -> bool {
        self.wanted[1] == 7 && self.accepts(0) != Some(false)
    }

    /// Answers an option from the server. The first request already offered every wanted option, so only
    /// refusals have to be sent.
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

fn words(setting: usize, value: u32) -> String {
    match (setting, value) {
        (0, _) => format!("{value} baud"),
        (1, _) => format!("{value} data bits"),
        (_, 1) => "no parity".into(),
        (_, 2) => "odd parity".into(),
        (_, 3) => "even parity".into(),
        _ => "a fixed parity bit".into(),
    }
}

fn settings(serial: Serial, software_parity: bool) -> Settings {
    match serial.format() {
        Format::SevenEvenOne if !software_parity => [serial.baud(), 7, 3, 1],
        Format::EightNoneTwo => [serial.baud(), 8, 1, 2],
        _ => [serial.baud(), 8, 1, 1],
    }
}

fn commands([baud, bits, parity, stop]: Settings) -> Vec<u8> {
    // The last three commands switch flow control off, and DTR and RTS on.
    let commands: [(u8, &[u8]); 7] = [
        (1, &baud.to_be_bytes()),
        (2, &[bits as u8]),
        (3, &[parity as u8]),
        (4, &[stop as u8]),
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
            assert_eq!(data, [1, 255, 2, 3]);
            assert_eq!(telnet.agrees, Some(true));
            assert_eq!(telnet.owed, [255, 254, 1]);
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
        assert!(commands(settings(badgewire_proto::adel::SERIAL, false)).starts_with(&expected.concat()));
    }
}
