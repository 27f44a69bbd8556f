//! The faults of real lines, and the random choice of when they happen.

use crate::named_enum::named_enum;
use badgewire_proto::Invalid;
use std::str::FromStr;

named_enum! {
    /// Something that goes wrong on a line. Each fault has a rate from 0 to 1, which is its chance for
    /// each frame unless its description says otherwise. Several faults can hit the same frame, and the
    /// same seed gives the same faults.
    Fault {
        Split = "split", "a reply arrives in pieces, 16 ms apart";
        Merge = "merge", "a reply arrives in one read with whatever follows it within 16 ms";
        Noise = "noise", "up to 8 random bytes come before a reply";
        Echo = "echo", "the adapter echoes a request";
        TurnRound = "turn-round", "00h or FFh appears before and after a reply";
        FalseStart = "false-start", "the start of a long frame comes before a reply";
        Flip = "flip", "one bit of a request or a reply flips";
        Drop = "drop", "one byte of a request or a reply is lost";
        LoseRequest = "lose-request", "a request is lost";
        LoseReply = "lose-reply", "a reply is lost";
        Late = "late", "a reply comes 600 ms late";
        Twin = "twin", "another device with the same address answers at the same time";
        WrongSpeed = "wrong-speed", "a reply is garbled, as by a wrong speed or swapped wires";
        Dead = "dead", "a device has no power from the start (chance for each device)";
        Power = "power", "a device loses power for 1 s (chance for each device and second)";
        Unplug = "unplug", "the adapter or server is gone for 1 s (chance for each second)";
        Stall = "stall", "all bytes are held for 3 s, then delivered (chance for each second)";
        HalfOpen = "half-open", "the connection goes deaf, and is reset 3 s later (chance for each second)";
    }
}

impl FromStr for Fault {
    type Err = Invalid;

    fn from_str(name: &str) -> Result<Self, Invalid> {
        Self::from_name(name).ok_or_else(|| {
            Invalid::new(format!("there is no such fault; the faults are {}", Self::list(Self::ALL)))
        })
    }
}

#[derive(Debug)]
pub(crate) struct FaultInjector {
    pub rng: fastrand::Rng,
    pub rates: [f64; Fault::ALL.len()],
}

impl FaultInjector {
    pub fn new() -> Self {
        Self { rng: fastrand::Rng::with_seed(0), rates: [0.0; Fault::ALL.len()] }
    }

    pub fn is_enabled(&self, fault: Fault) -> bool {
        self.rates[fault as usize] > 0.0
    }

    pub fn occurs(&mut self, fault: Fault) -> bool {
        self.is_enabled(fault) && self.rng.f64() < self.rates[fault as usize]
    }

    /// Applies the faults that can hit a frame in either direction. `bytes` must not be empty.
    pub fn damage(&mut self, bytes: &mut Vec<u8>) {
        if self.occurs(Fault::Flip) {
            let at = self.position(bytes.len());
            bytes[at] ^= 1 << self.rng.u8(..8);
        }
        if self.occurs(Fault::Drop) {
            bytes.remove(self.position(bytes.len()));
        }
    }

    /// A random index below `length`. A seed gives the same index on 32-bit and 64-bit machines.
    pub fn position(&mut self, length: usize) -> usize {
        self.rng.u32(..length as u32) as usize
    }
}
