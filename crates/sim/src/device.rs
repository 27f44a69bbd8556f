//! What a bus needs from a device.

use crate::{Action, Event, Variant};
use badgewire_proto::{Invalid, Serial};
use std::fmt;
use std::time::Duration;

/// Any emulated device. Each device type converts into it with `From`.
pub struct Device(pub(crate) Box<dyn Model>);

impl Device {
    /// The variants that a device of this family and dialect can have.
    pub fn possible_variants(&self) -> Vec<Variant> {
        self.0.possible_variants()
    }

    /// Makes it follow `variant` as well. A variant of another family or dialect is refused.
    pub fn with_variant(mut self, variant: Variant) -> Result<Self, Invalid> {
        let possible = self.possible_variants();
        if !possible.contains(&variant) {
            let names = Variant::list(&possible);
            return Err(Invalid::new(format!("this device has no variant {variant}; use one of {names}")));
        }
        self.0.add_variant(variant);
        Ok(self)
    }
}

impl fmt::Debug for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Device").field(&self.0.id()).finish()
    }
}

/// A device as a state machine. The bus gives it no bytes, actions or ticks while it has no power.
pub(crate) trait Model: Send {
    fn serial(&self) -> Serial;
    fn id(&self) -> Option<u8> {
        None
    }
    fn possible_variants(&self) -> Vec<Variant>;
    fn add_variant(&mut self, variant: Variant);
    /// After it has sent a frame, the device cannot receive for the time that this many bytes take.
    fn deaf_bytes(&self) -> usize {
        0
    }
    /// Handles `bytes`, the last of which has just arrived.
    fn receive(&mut self, bytes: &[u8], out: &mut Effects);
    fn act(&mut self, action: Action, out: &mut Effects) -> Result<(), Invalid>;
    /// When `tick` is next due.
    fn deadline(&self) -> Option<Duration>;
    /// Does whatever is due. Afterwards the deadline must be later than `out.now`.
    fn tick(&mut self, out: &mut Effects);
    /// Drops the state that does not survive a power cut.
    fn power_off(&mut self, out: &mut Effects);
    fn power_on(&mut self, _out: &mut Effects) {}
}

/// Gives a device the current time, and collects the frames and events that it produces.
pub(crate) struct Effects {
    pub now: Duration,
    pub serial: Serial,
    pub id: Option<u8>,
    pub frames: Vec<Vec<u8>>,
    pub events: Vec<Event>,
    /// Set by a device to cut off the frame that it is sending.
    pub cuts_off_frame: bool,
}

impl Effects {
    pub fn report(&mut self, part: impl ToString, state: impl ToString) {
        self.events.push(Event {
            at: self.now,
            id: self.id,
            part: part.to_string(),
            state: state.to_string(),
        });
    }
}

pub(crate) fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

pub(crate) fn unsupported(device: &str, takes: &str) -> Invalid {
    Invalid::new(format!("{device} cannot do that; it takes {takes}"))
}

/// Sets input `number`, counted from 1.
pub(crate) fn set_input(inputs: &mut [bool], number: u8, on: bool) -> Result<(), Invalid> {
    inputs[Invalid::check("input", usize::from(number), 1..=inputs.len())? - 1] = on;
    Ok(())
}

/// An output that is off, on, or on until some time.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Relay {
    pub on: bool,
    pub until: Option<Duration>,
}

impl Relay {
    pub fn switch_on(&mut self, name: impl ToString, time: Option<Duration>, out: &mut Effects) {
        *self = Self { on: true, until: time.map(|time| out.now + time) };
        out.report(name, time.map_or("on".into(), |time| format!("on for {} s", time.as_secs_f64())));
    }

    pub fn switch_off(&mut self, name: impl ToString, out: &mut Effects) {
        if std::mem::take(self).on {
            out.report(name, "off");
        }
    }

    pub fn tick(&mut self, name: impl ToString, out: &mut Effects) {
        if self.until.is_some_and(|until| until <= out.now) {
            self.switch_off(name, out);
        }
    }
}
