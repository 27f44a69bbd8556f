//! Finds the cause of a line's trouble from the outcomes of its ordinary requests. It sends nothing itself.

use crate::model::{Cause, LineStatus};
use badgewire_host::{ErrorKind, Symptom};

/// Each second, the counts shrink by this factor. So they describe about the last 30 seconds.
const DECAY: f32 = 1.0 - 1.0 / 30.0;
/// A device's counts are dropped after this many good exchanges in a row, if they took `SECONDS_UNTIL_MENDED`.
const EXCHANGES_UNTIL_MENDED: u8 = 30;
const SECONDS_UNTIL_MENDED: u8 = 10;
/// A client loses a few requests while it finds out what a device understands, so the first exchanges do not count.
const WARM_UP_EXCHANGES: u8 = 8;
/// On a line that loses replies, a device can go offline by bad luck. It counts as silent only after this many failures.
const MISSES_ON_POOR_LINE: u8 = 12;
/// If other devices answer, it also has to be silent for this long. A damaged request can make a Soyal controller deaf
/// until the client's next flush.
const SILENT_SECONDS_ON_POOR_LINE: u8 = 25;
/// An echo counts until this many exchanges have had none.
const EXCHANGES_WITHOUT_ECHO: u8 = 12;
/// A reader that only sends counts as garbled for this many seconds after its last noise.
const NOISE_MEMORY: u8 = 30;

/// How many faulty exchanges, and what share of all, make a connection poor.
struct Threshold {
    count: f32,
    share: f32,
}

const TO_BECOME_POOR: Threshold = Threshold { count: 4.0, share: 0.05 };
/// This is lower, so that a diagnosis does not come and go.
const TO_STAY_POOR: Threshold = Threshold { count: 1.0, share: 0.02 };

/// A cause, and the addresses that have it. There are none if the whole line has it.
pub(super) type Finding = (Cause, Vec<u8>);

/// Counts the exchanges that succeeded.
#[derive(Default, Clone, Copy)]
struct Tally {
    all: f32,
    /// Those that came with noise, or after failures. A run of failures counts once.
    faulty: f32,
    /// The faulty ones in which there was noise.
    noisy: f32,
}

impl Tally {
    fn is_poor(self, threshold: &Threshold) -> bool {
        self.faulty >= threshold.count && self.faulty >= self.all * threshold.share
    }

    fn plus(self, other: Self) -> Self {
        Self {
            all: self.all + other.all,
            faulty: self.faulty + other.faulty,
            noisy: self.noisy + other.noisy,
        }
    }
}

#[derive(Default)]
struct Device {
    address: Option<u8>,
    is_online: Option<bool>,
    /// It is offline, and has failed again since the port or the line as a whole came back.
    is_down: bool,
    has_wrong_dialect: bool,
    /// The number of failures since its last answer.
    misses: u8,
    /// One bit for each of those failures, the latest lowest. It is set if damaged bytes came.
    garbled: u8,
    /// The same, but a bit is set only if the bytes began as they did the time before.
    repeated: u8,
    noise_start: [u8; 4],
    silent_seconds: u8,
    answers: u8,
    clean_exchanges: u8,
    clean_seconds: u8,
    tally: Tally,
}

fn is_mostly_set(history: u8) -> bool {
    (history & 0b1111).count_ones() >= 3
}

impl Device {
    fn is_answering(&self) -> bool {
        self.is_online == Some(true) && self.misses < 2
    }

    fn is_garbled(&self) -> bool {
        self.is_down && is_mostly_set(self.garbled)
    }

    /// Returns the number of faults in the exchange.
    fn note_answer(&mut self, has_noise: bool, lost_replies: u8) -> u8 {
        let was_online = self.is_online == Some(true);
        (self.answers, self.silent_seconds) = (self.answers.saturating_add(1), 0);
        let counts = was_online && self.answers > WARM_UP_EXCHANGES;
        let is_noisy = counts && (has_noise || self.garbled != 0);
        let is_faulty = is_noisy || counts && (lost_replies > 0 || self.misses > 0);
        // An exchange with a ticket reader has several tries, and can take seconds.
        let faults = if is_faulty { lost_replies.clamp(1, 2) } else { 0 };
        let [faulty, noisy] = [faults, is_noisy.into()].map(f32::from);
        self.tally = self.tally.plus(Tally { all: 1.0, faulty, noisy });
        self.clean_exchanges = self.clean_exchanges.saturating_add(1);
        if is_faulty {
            (self.clean_exchanges, self.clean_seconds) = (0, 0);
        }
        (self.misses, self.garbled, self.repeated, self.is_down) = (0, 0, 0, false);
        faults
    }

    fn note_failure(&mut self, kind: ErrorKind, noise: Option<[u8; 4]>) {
        self.misses = self.misses.saturating_add(1);
        self.garbled = self.garbled << 1 | u8::from(kind == ErrorKind::Damaged);
        self.repeated = self.repeated << 1 | u8::from(noise == Some(self.noise_start));
        self.noise_start = noise.unwrap_or_default();
        self.has_wrong_dialect = kind == ErrorKind::WrongDialect;
    }

    fn age(&mut self) {
        self.silent_seconds = self.silent_seconds.saturating_add(1);
        self.clean_seconds = self.clean_seconds.saturating_add(1);
        let is_mended =
            self.clean_exchanges >= EXCHANGES_UNTIL_MENDED && self.clean_seconds >= SECONDS_UNTIL_MENDED;
        let (Tally { all, faulty, noisy }, kept) = (self.tally, if is_mended { 0.0 } else { DECAY });
        self.tally = Tally { all: all * DECAY, faulty: faulty * kept, noisy: noisy * kept };
    }
}

/// What has been seen on one line.
#[derive(Default)]
pub(crate) struct Evidence {
    devices: Vec<Device>,
    port_trouble: Option<Cause>,
    /// The start of the first noise in the present exchange.
    noise: Option<[u8; 4]>,
    lost_replies: u8,
    /// The number of failures since any device last answered.
    misses: u8,
    echo_exchanges_left: u8,
    noise_seconds_left: u8,
    /// Counts the seconds that had a faulty exchange. One short outage hits many devices, but few seconds.
    faulty_seconds: f32,
    new_faulty_seconds: u8,
    is_poor: bool,
    /// The line has a reader that is not polled.
    only_listens: bool,
}

impl Evidence {
    /// Returns the number by which the device is known here.
    pub fn add_device(&mut self, address: Option<u8>) -> usize {
        self.devices.reserve_exact(1);
        self.devices.push(Device { address, ..Device::default() });
        self.devices.len() - 1
    }

    pub fn note_symptom(&mut self, symptom: Symptom<'_>) {
        match symptom {
            Symptom::Echo => self.echo_exchanges_left = EXCHANGES_WITHOUT_ECHO,
            Symptom::Noise(bytes) => {
                self.noise.get_or_insert(std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0xFF)));
                self.noise_seconds_left = NOISE_MEMORY;
            }
            Symptom::LostReply => self.lost_replies = self.lost_replies.saturating_add(1),
            _ => {}
        }
    }

    fn is_nothing_answering(&self) -> bool {
        !self.devices.iter().any(Device::is_answering)
    }

    fn note_port(&mut self, failure: Option<ErrorKind>) {
        self.port_trouble = match failure {
            Some(ErrorKind::Missing | ErrorKind::Lost) => Some(Cause::MissingAdapter),
            Some(ErrorKind::Busy) => Some(Cause::PortBusy),
            Some(ErrorKind::Denied | ErrorKind::Unusable) => Some(Cause::PortUnusable),
            _ => None,
        };
    }

    /// Records an exchange, and whether the device counts as online after it.
    pub fn note_exchange(&mut self, device: usize, failure: Option<ErrorKind>, is_online: Option<bool>) {
        let (noise, lost_replies) = (self.noise.take(), std::mem::take(&mut self.lost_replies));
        // Noise after a failure may be the rest of that reply.
        let follows_failure = self.misses > 0;
        let was_line_silent = self.misses >= MISSES_ON_POOR_LINE && self.is_nothing_answering();
        self.misses = failure.map_or(0, |_| self.misses.saturating_add(1));
        self.echo_exchanges_left = self.echo_exchanges_left.saturating_sub(1);
        self.note_port(failure);
        let is_line_back = failure.is_none()
            && (was_line_silent || self.devices[device].is_down && self.is_nothing_answering());
        if is_line_back || self.port_trouble.is_some() {
            self.devices.iter_mut().for_each(|device| device.is_down = false);
        }
        let device = &mut self.devices[device];
        match failure {
            None => {
                let faults = device.note_answer(noise.is_some() && !follows_failure, lost_replies);
                self.new_faulty_seconds = self.new_faulty_seconds.max(faults);
            }
            Some(_) if self.port_trouble.is_some() => {}
            Some(kind) => {
                device.note_failure(kind, noise);
                let is_sure = self.faulty_seconds < 1.0
                    || was_line_silent
                    || device.misses >= MISSES_ON_POOR_LINE
                        && device.silent_seconds >= SILENT_SECONDS_ON_POOR_LINE;
                device.is_down |= is_online == Some(false) && is_sure;
            }
        }
        device.is_online = is_online;
    }

    /// Records that a device has sent a valid frame, although its exchange may still fail.
    pub fn note_sign_of_life(&mut self, device: usize) {
        let device = &mut self.devices[device];
        if device.is_online == Some(false) && self.faulty_seconds >= 1.0 {
            (device.misses, device.silent_seconds, self.misses) = (0, 0, 0);
        }
    }

    /// Records the state of a reader that sends without being asked.
    pub fn note_listener(&mut self, trouble: Option<ErrorKind>) {
        self.only_listens = true;
        self.misses = u8::from(trouble == Some(ErrorKind::Damaged));
        self.note_port(trouble);
    }

    /// Must be called once a second.
    pub(super) fn age(&mut self) {
        self.devices.iter_mut().for_each(Device::age);
        self.noise_seconds_left = self.noise_seconds_left.saturating_sub(1);
        self.faulty_seconds =
            self.faulty_seconds * DECAY + f32::from(std::mem::take(&mut self.new_faulty_seconds));
    }

    fn addresses(&self, is_chosen: impl Fn(&Device) -> bool) -> Vec<u8> {
        self.devices.iter().filter(|device| is_chosen(device)).filter_map(|device| device.address).collect()
    }

    /// Noise or lost replies, among the devices that are online.
    fn poor_connection(&self) -> Option<Finding> {
        let threshold = if self.is_poor { &TO_STAY_POOR } else { &TO_BECOME_POOR };
        if self.faulty_seconds < threshold.count {
            return None;
        }
        let sum = |is_chosen: &dyn Fn(&Device) -> bool| {
            let chosen = self.devices.iter().filter(|device| !device.is_down && is_chosen(device));
            chosen.fold(Tally::default(), |sum, device| sum.plus(device.tally))
        };
        let is_poor = |device: &Device| !device.is_down && device.tally.is_poor(threshold);
        let (all, worst, addresses) = (sum(&|_| true), sum(&is_poor), self.addresses(is_poor));
        let is_local = worst.faulty >= all.faulty * 0.9 && addresses.len() * 2 <= self.devices.len();
        // Noise also damages requests, and those look like lost replies.
        let cause = if all.noisy * 5.0 >= all.faulty { Cause::Noise } else { Cause::LostReplies };
        (all.is_poor(threshold) || worst.faulty > 0.0)
            .then(|| (cause, if is_local { addresses } else { Vec::new() }))
    }

    /// Why each device that is down does not answer.
    fn outages(&self, is_noisy: bool) -> Vec<Finding> {
        let is_any_answering = !self.is_nothing_answering();
        let garbled = self.devices.iter().filter(|device| device.is_garbled()).count();
        // Two devices that answer at once damage the replies of one address only, and often in the same way each time.
        let stands_out = is_any_answering && !is_noisy || garbled == 1 && self.devices.len() > 1 && !is_noisy;
        let cause = |device: &Device| match () {
            _ if !device.is_down => None,
            _ if device.has_wrong_dialect => Some(Cause::WrongDialect),
            _ if !device.is_garbled() => Some(Cause::SilentDevice),
            _ if device.address.is_some() && (stands_out || is_mostly_set(device.repeated)) => {
                Some(Cause::SharedAddress)
            }
            _ => Some(Cause::Garbled),
        };
        let has = |wanted| self.devices.iter().any(|device| cause(device) == Some(wanted));
        if !is_any_answering && !has(Cause::SharedAddress) && !has(Cause::WrongDialect) {
            let silence = if self.echo_exchanges_left > 0 { Cause::OnlyEcho } else { Cause::SilentLine };
            return vec![(if garbled > 0 { Cause::Garbled } else { silence }, Vec::new())];
        }
        [Cause::SharedAddress, Cause::WrongDialect, Cause::Garbled, Cause::SilentDevice]
            .into_iter()
            .filter(|&each| has(each))
            .map(|each| (each, self.addresses(|device| cause(device) == Some(each))))
            .collect()
    }

    fn is_garbled_listener(&self) -> bool {
        self.only_listens && self.misses > 0 && self.noise_seconds_left > 0
    }

    /// The findings, with the most serious first. It is `None` while a line is going down, because it is then too early
    /// to tell one silent device from a silent line.
    pub(super) fn diagnose(&mut self) -> Option<Vec<Finding>> {
        if let Some(cause) = self.port_trouble.or(self.is_garbled_listener().then_some(Cause::Garbled)) {
            return Some(vec![(cause, Vec::new())]);
        }
        let down = self.devices.iter().filter(|device| device.is_down).count();
        if (1..self.devices.len()).contains(&down) && self.is_nothing_answering() {
            return None;
        }
        let poor = self.poor_connection();
        self.is_poor = poor.is_some();
        let is_noisy = poor.as_ref().is_some_and(|finding| finding.0 == Cause::Noise);
        let mut findings = if down > 0 { self.outages(is_noisy) } else { Vec::new() };
        findings.extend(poor);
        if self.echo_exchanges_left > 0 && self.devices.iter().any(|device| device.is_online == Some(true)) {
            findings.push((Cause::Echo, Vec::new()));
        }
        Some(findings)
    }

    pub(super) fn status(&self) -> LineStatus {
        let count = |state| self.devices.iter().filter(|device| device.is_online == Some(state)).count();
        match (count(true), count(false)) {
            _ if self.port_trouble.is_some() || self.is_garbled_listener() => LineStatus::Down,
            (0, 0) if !self.only_listens => LineStatus::Unknown,
            (0, 1..) => LineStatus::Down,
            (_, 0) if !self.is_poor => LineStatus::Good,
            _ => LineStatus::Degraded,
        }
    }
}
