//! The ADEL BCR ticket reader.

mod commands;
mod path;

use crate::device::{Effects, Model, set_input, unsupported};
use crate::{Action, Device, Variant};
use badgewire_proto::adel::{self, Alarm, Command, Decoder, Frame, Io, Reply, Setting};
use badgewire_proto::{Flow, Invalid, Serial};
use path::{Path, Ticket};
use std::time::Duration;

/// The default of each [`adel::Setting`], in tenths of a millimetre. The specification gives none.
const DEFAULTS: [u32; 5] = [200, 860, 1000, 100, 400];

/// An emulated ADEL BCR. Its motor takes time to move a ticket, it acknowledges a command before it answers,
/// and it reports readings and power-ups without being asked. A returned ticket is taken from the front
/// opening after half a second.
#[derive(Debug)]
pub struct Reader {
    software_parity: bool,
    configuration_05: bool,
    contactless: bool,
    decoder: Decoder,
    path: Path,
    io: Io,
    settings: [u32; 5],
    stored: [u32; 5],
    last_answer: Option<Reply>,
}

impl Default for Reader {
    fn default() -> Self {
        Self::new()
    }
}

impl Reader {
    /// A barcode reader with no options, which sends plain seven-bit bytes.
    pub fn new() -> Self {
        Self {
            software_parity: false,
            configuration_05: false,
            contactless: false,
            decoder: Decoder::new(),
            path: Path::default(),
            io: Io::default(),
            settings: DEFAULTS,
            stored: DEFAULTS,
            last_answer: None,
        }
    }

    /// Sends and checks even parity in the top bit, as a host sees 7E1 on a line set to 8N1.
    #[must_use]
    pub fn with_software_parity(self) -> Self {
        Self { software_parity: true, ..self }
    }

    /// Gives it firmware configuration 05, which adds the second barcode and commands 19 and 20.
    #[must_use]
    pub fn with_configuration_05(self) -> Self {
        Self { configuration_05: true, ..self }
    }

    /// Adds a contactless controller. The specification does not list its commands, so it answers each
    /// command with the same text.
    #[must_use]
    pub fn with_contactless(self) -> Self {
        Self { contactless: true, ..self }
    }

    /// Adds a dispenser that holds `cards` cards.
    #[must_use]
    pub fn with_dispenser(mut self, cards: u32) -> Self {
        self.path.dispenser = Some(cards);
        self
    }

    fn send(&mut self, frame: Frame, out: &mut Effects) {
        let has = |variant| self.path.variants.has(variant);
        let text = match &frame {
            Frame::Reply(Reply::Reset(Alarm::None)) if has(Variant::ResetWithoutAlarm) => Some("0151"),
            Frame::Reply(Reply::Stored(Setting::SecondPosition, true)) if has(Variant::Answer70) => {
                Some("20700")
            }
            _ => None,
        };
        let Ok(bytes) = text.map_or_else(|| frame.encode(), |text| Frame::Raw(text.into()).encode()) else {
            return;
        };
        out.frames.push(if self.software_parity {
            bytes.into_iter().map(adel::add_parity).collect()
        } else {
            bytes
        });
        if let Frame::Reply(reply) = frame
            && !(reply.code() == 0 && has(Variant::NoRepeat))
        {
            self.last_answer = Some(reply);
        }
    }
}

impl From<Reader> for Device {
    fn from(reader: Reader) -> Self {
        Self(Box::new(reader))
    }
}

impl Model for Reader {
    fn serial(&self) -> Serial {
        adel::SERIAL
    }

    fn possible_variants(&self) -> Vec<Variant> {
        use Variant::{
            AlarmStays, Answer70, BusyWithoutOperation, InsideUntilTaken, JamUntilReset, NoRepeat,
            ResetWithoutAlarm,
        };
        vec![
            BusyWithoutOperation,
            JamUntilReset,
            AlarmStays,
            InsideUntilTaken,
            NoRepeat,
            ResetWithoutAlarm,
            Answer70,
        ]
    }

    fn add_variant(&mut self, variant: Variant) {
        self.path.variants.add(variant);
    }

    fn receive(&mut self, bytes: &[u8], out: &mut Effects) {
        let bytes: Vec<u8> =
            bytes.iter().map(|&b| if self.software_parity { adel::check_parity(b) } else { b }).collect();
        let mut rest = &bytes[..];
        while let Some(piece) = self.decoder.pull(&mut rest, Flow::Quiet) {
            let command = match (piece.frame, piece.bytes) {
                (Ok(Frame::Nak), _) => {
                    self.last_answer.take().into_iter().for_each(|reply| self.send(Frame::Reply(reply), out));
                    continue;
                }
                (Ok(_), [_, message @ .., _]) => Command::parse(message),
                (Err(_), [.., last]) if last & 0x7F == 0x03 => None,
                _ => continue,
            };
            match command.filter(|command| self.supports(command)) {
                Some(command) => {
                    self.send(Frame::Ack, out);
                    self.execute(command, out)
                        .into_iter()
                        .for_each(|reply| self.send(Frame::Reply(reply), out));
                }
                None => self.send(Frame::Nak, out),
            }
        }
    }

    fn act(&mut self, action: Action, out: &mut Effects) -> Result<(), Invalid> {
        match action {
            Action::Ticket { barcode, second } => self.path.queue(Ticket::new(barcode, second)?)?,
            Action::Stack(barcodes) => self.path.refill(barcodes)?,
            Action::TakeTicket => self.path.take_held(out),
            Action::Jam(jammed) => self.path.set_jam(jammed, out),
            Action::Input(number, on) => set_input(&mut self.io.inputs, number, on)?,
            _ => return Err(unsupported("an ADEL reader", "ticket, stack, take, jam and input")),
        }
        Ok(())
    }

    fn deadline(&self) -> Option<Duration> {
        self.path.deadline()
    }

    fn tick(&mut self, out: &mut Effects) {
        for reply in self.path.tick(out) {
            self.send(Frame::Reply(reply), out);
        }
    }

    fn power_off(&mut self, out: &mut Effects) {
        self.reset_volatile_state(out);
        self.path.stop();
        (self.decoder, self.last_answer) = (Decoder::new(), None);
    }

    fn power_on(&mut self, out: &mut Effects) {
        self.path.reset(Reply::PowerUp, out);
    }
}
