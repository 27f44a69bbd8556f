//! The emulators as somebody else's driver sees them: bytes in, bytes out, on virtual time.

mod adel;
mod emit;
mod epso;
mod soyal;
mod wire;

use badgewire_sim::{Action, Bus, Device};
use std::time::Duration;

struct Bench {
    bus: Bus,
    now: Duration,
}

impl Bench {
    fn new(device: impl Into<Device>) -> Self {
        Self::on(Bus::new([device]))
    }

    fn on(bus: Bus) -> Self {
        Self { bus, now: Duration::ZERO }
    }

    fn wait(&mut self, milliseconds: u64) -> Vec<u8> {
        self.now += Duration::from_millis(milliseconds);
        self.bus.read(self.now)
    }

    /// What comes back within 100 ms.
    fn ask(&mut self, bytes: &[u8]) -> Vec<u8> {
        self.bus.write(self.now, bytes);
        self.wait(100)
    }

    fn act(&mut self, action: Action) {
        self.bus.act(self.now, None, action).unwrap();
    }

    fn card(&mut self, card: u32, channel: u8) {
        self.act(Action::Card { card: card.into(), channel });
    }

    fn keys(&mut self, keys: &str) {
        self.act(Action::Keys { keys: keys.into(), channel: 0 });
    }

    /// What `part` has done since the last look.
    fn seen(&mut self, part: &str) -> Vec<String> {
        self.bus
            .take_events()
            .into_iter()
            .filter(|event| event.part == part)
            .map(|event| event.state)
            .collect()
    }
}
