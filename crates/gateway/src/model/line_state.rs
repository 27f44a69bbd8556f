//! What is wrong with a line, and how it has been over the last day.

use super::State;
use jiff::Timestamp;
use serde::{Deserialize, Serialize};

pub(crate) const HOURS_KEPT: usize = 24;

badgewire_messages::words! {
    /// The likely cause of a fault on a line.
    Cause {
        /// The adapter is not there, or the serial server cannot be reached.
        MissingAdapter = "missing_adapter",
        PortBusy = "port_busy",
        /// The port exists, but cannot be opened or set up.
        PortUnusable = "port_unusable",
        SilentLine = "silent_line",
        /// The requests come back, and no device answers.
        OnlyEcho = "only_echo",
        /// Bytes arrive, but never a valid reply.
        Garbled = "garbled",
        SharedAddress = "shared_address",
        /// A device does not answer, while others do.
        SilentDevice = "silent_device",
        WrongDialect = "wrong_dialect",
        Noise = "noise",
        LostReplies = "lost_replies",
        Jammed = "jammed",
        /// The requests come back, and the devices answer too. This does no harm.
        Echo = "echo",
    }
}

impl Cause {
    /// Whether the devices work, but not every time.
    pub fn is_intermittent(self) -> bool {
        matches!(self, Self::Noise | Self::LostReplies)
    }
}

badgewire_messages::words! {
    /// How well a line works.
    #[derive(Default)]
    LineStatus {
        /// No gateway is running, it has not tried the line yet, or the line has no doors.
        #[default]
        Unknown = "unknown",
        Good = "good",
        /// Some devices do not answer, or replies are lost or damaged.
        Degraded = "degraded",
        /// Nothing on the line can be used.
        Down = "down",
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Fault {
    pub cause: Cause,
    /// The addresses of the devices that have it. There are none if the whole line has it.
    pub addresses: Vec<u8>,
    pub since: Timestamp,
}

impl Fault {
    pub fn affects(&self, address: Option<u8>) -> bool {
        self.addresses.is_empty() || address.is_some_and(|address| self.addresses.contains(&address))
    }
}

/// One hour of a line.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct HourTally {
    /// The number of hours since 1970.
    pub hour: i32,
    /// For how many seconds the line was good, degraded and down.
    pub seconds: [u16; 3],
    pub exchanges: u32,
    pub errors: u32,
}

impl HourTally {
    pub fn hour_of(time: Timestamp) -> i32 {
        time.as_second().div_euclid(3600) as i32
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct LineState {
    /// A line that gets another name is recognised by its port.
    pub port: String,
    pub status: LineStatus,
    pub faults: Vec<Fault>,
    /// The last hours in which a gateway ran, in the order in which they were added.
    pub hours: Vec<HourTally>,
}

impl LineState {
    /// Adds one second in the present status.
    pub fn add_second(&mut self, now: Timestamp, exchanges: u32, errors: u32) {
        let part = match self.status {
            LineStatus::Unknown => return,
            LineStatus::Good => 0,
            LineStatus::Degraded => 1,
            LineStatus::Down => 2,
        };
        let hour = HourTally::hour_of(now);
        // Hours are dropped by their count and not by their age, so a clock that jumps ahead deletes no history.
        let at = self.hours.iter().rposition(|tally| tally.hour == hour).unwrap_or_else(|| {
            self.hours.drain(..self.hours.len().saturating_sub(HOURS_KEPT - 1));
            self.hours.reserve_exact(1);
            self.hours.push(HourTally { hour, ..HourTally::default() });
            self.hours.len() - 1
        });
        let tally = &mut self.hours[at];
        tally.seconds[part] = tally.seconds[part].saturating_add(1);
        tally.exchanges = tally.exchanges.saturating_add(exchanges);
        tally.errors = tally.errors.saturating_add(errors);
    }
}

impl State for LineState {
    const KIND: &str = "line";
}
