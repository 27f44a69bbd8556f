//! A Roger reader in EPSO mode.

use crate::device::{Effects, Model, Relay, set_input, unsupported};
use crate::variant::Variants;
use crate::{Action, Device, Variant};
use badgewire_proto::epso::{self, Command, Decoder, Entry, Frame, Id, Output, Pin, Reply, Wanted};
use badgewire_proto::{Flow, Invalid, Serial};
use std::time::Duration;

/// How long a card is held to the reader, and how soon it is read again after it was fetched.
const HOLDING_TIME: Duration = Duration::from_secs(2);
const READING_TIME: Duration = Duration::from_millis(200);
const SYNC: u8 = 0x06;

/// A card that somebody still holds to the reader.
#[derive(Debug)]
struct HeldCard {
    entry: Entry,
    next_read: Option<Duration>,
    until: Duration,
}

/// An emulated EPSO reader. It keeps a card and a PIN for 2 s each and times its outputs, but never decides
/// who may enter.
#[derive(Debug)]
pub struct Reader {
    id: Id,
    decoder: Decoder,
    /// At most a card and a PIN, oldest first, each with the time at which it is forgotten.
    entries: Vec<(Entry, Duration)>,
    inputs: [bool; 3],
    outputs: [Relay; 4],
    held: Option<HeldCard>,
    variants: Variants,
}

impl Reader {
    /// A reader with everything off.
    pub fn new(id: Id) -> Self {
        let (decoder, entries, inputs, outputs, held, variants) = Default::default();
        Self { id, decoder, entries, inputs, outputs, held, variants }
    }

    fn keep(&mut self, entry: Entry, out: &mut Effects) {
        if let Some(at) = self.entries.iter().position(|(held, _)| part(held) == part(&entry)) {
            out.report(part(&self.entries.remove(at).0), "forgotten: another came before anybody asked");
        }
        self.entries.push((entry, out.now + epso::BUFFER_TIME));
    }

    fn execute(&mut self, command: Command, out: &mut Effects) -> Option<Reply> {
        let [buzzer, one, two, three] = self.outputs.map(|output| output.on);
        Some(match command {
            Command::Poll(wanted, _) => {
                let fits = |(entry, _): &(Entry, _)| match entry {
                    Entry::Card { .. } => wanted != Wanted::Pin,
                    Entry::Pin(_) => wanted != Wanted::Card,
                };
                let entry = self.entries.iter().position(fits).map(|at| self.entries.remove(at).0);
                if let Some(held) = self.held.as_mut().filter(|held| Some(&held.entry) == entry.as_ref()) {
                    held.next_read = Some(out.now + READING_TIME).filter(|&at| at < held.until);
                }
                Reply::Entry(wanted, entry)
            }
            Command::Off(output) => {
                self.outputs[output as usize].switch_off(output, out);
                Reply::Off(output)
            }
            Command::On(output, hold) => {
                self.outputs[output as usize].switch_on(output, hold.time(), out);
                Reply::On(output, hold)
            }
            Command::PrimaryIo => {
                Reply::PrimaryIo { inputs: [self.inputs[0], self.inputs[1]], outputs: [buzzer, one, two] }
            }
            Command::SecondaryIo => Reply::SecondaryIo { input: self.inputs[2], output: three },
            Command::Version => Reply::Version("11".into()),
            Command::SetId(id) => {
                self.id = id;
                out.report("id", id);
                Reply::IdSet(id)
            }
            Command::Leds(leds) => {
                out.report("LEDs", leds.map_or("automatic".into(), |leds| leds.to_string()));
                Reply::Leds(leds)
            }
            _ => return None,
        })
    }
}

fn part(entry: &Entry) -> &'static str {
    if let Entry::Pin(_) = entry { "keypad" } else { "card" }
}

/// The PIN that the reader reports for `keys`. It keeps keys in a ring buffer of eight, and sends the first
/// six.
fn pin(keys: &str) -> Result<Pin, Invalid> {
    let mut ring = Vec::new();
    for (n, key) in keys.chars().enumerate() {
        Pin::new(&key.to_string())?;
        match ring.get_mut(n % 8) {
            Some(slot) => *slot = key,
            None => ring.push(key),
        }
    }
    Pin::new(&ring.iter().take(6).collect::<String>())
}

impl From<Reader> for Device {
    fn from(reader: Reader) -> Self {
        Self(Box::new(reader))
    }
}

impl Model for Reader {
    fn serial(&self) -> Serial {
        epso::SERIAL
    }

    fn id(&self) -> Option<u8> {
        Some(self.id.get())
    }

    fn possible_variants(&self) -> Vec<Variant> {
        vec![Variant::HeldCard, Variant::SyncBytes]
    }

    fn add_variant(&mut self, variant: Variant) {
        self.variants.add(variant);
    }

    fn receive(&mut self, mut bytes: &[u8], out: &mut Effects) {
        while let Some(piece) = self.decoder.pull(&mut bytes, Flow::More) {
            if let Ok(Frame::Command(id, command)) = piece.frame
                && id == self.id
                && let Some(reply) = self.execute(command, out)
            {
                let sync: &[u8] = if self.variants.has(Variant::SyncBytes) { &[SYNC] } else { &[] };
                out.frames.push([sync, &reply.encode(self.id), sync].concat());
            }
        }
    }

    fn act(&mut self, action: Action, out: &mut Effects) -> Result<(), Invalid> {
        match action {
            Action::Card { card, channel } => {
                let external = Invalid::check("channel", channel, 0..=1)? == 1;
                let entry = Entry::Card { card: card.low_bits(64), external };
                self.keep(entry.clone(), out);
                let held = HeldCard { entry, next_read: None, until: out.now + HOLDING_TIME };
                self.held = Some(held).filter(|_| self.variants.has(Variant::HeldCard));
                out.report("card", format!("{} read", card.low_bits(64)));
            }
            Action::Keys { keys, .. } => {
                self.keep(Entry::Pin(pin(&keys)?), out);
                out.report("keypad", format!("{} keys typed", keys.len()));
            }
            Action::Input(number, on) => set_input(&mut self.inputs, number, on)?,
            _ => return Err(unsupported("an EPSO reader", "card, pin and input")),
        }
        Ok(())
    }

    fn deadline(&self) -> Option<Duration> {
        self.outputs
            .iter()
            .filter_map(|output| output.until)
            .chain(self.entries.first().map(|entry| entry.1))
            .chain(self.held.as_ref().and_then(|held| held.next_read))
            .min()
    }

    fn tick(&mut self, out: &mut Effects) {
        for output in Output::ALL {
            self.outputs[output as usize].tick(output, out);
        }
        if let Some(held) = &mut self.held
            && held.next_read.take_if(|at| *at <= out.now).is_some()
        {
            let entry = held.entry.clone();
            self.keep(entry, out);
            out.report("card", "read again");
        }
        while self.entries.first().is_some_and(|entry| entry.1 <= out.now) {
            out.report(part(&self.entries.remove(0).0), "forgotten: nobody asked within 2 s");
        }
    }

    fn power_off(&mut self, out: &mut Effects) {
        for output in Output::ALL {
            self.outputs[output as usize].switch_off(output, out);
        }
        *self = Self { inputs: self.inputs, variants: self.variants, ..Self::new(self.id) };
    }
}
