//! Finds out what is on an unknown wire, with questions that change nothing: 24H, 87H and 21H 00
//! for Soyal, E1 for EPSO and 02 for ADEL. An Emit reader is only listened for.

use crate::link::Link;
use crate::{Error, ErrorKind, Line};
use badgewire_proto::soyal::{self, Answer, Dialect, Node};
use badgewire_proto::{Framing, adel, emit, epso, mtr};
use std::collections::BTreeMap;
use std::time::Duration;

/// How long to listen for an Emit 250. It covers two frames, because the first may have begun already.
const EMIT_LISTEN_TIME: Duration = Duration::from_millis(700);
/// The scan waits less for a reply than a client does. A slower reply is still counted, because it names its
/// sender.
const TIMEOUT: Duration = Duration::from_millis(75);
const TRIES: u32 = 3;
/// Most devices have one of these addresses, so they come first.
const COMMON_IDS: std::ops::RangeInclusive<u8> = 1..=8;

/// A family of devices.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Protocol {
    /// Soyal.
    Soyal,
    /// Roger EPSO.
    Epso,
    /// ADEL BCR.
    Adel,
    /// Emit 250.
    Emit,
    /// Emit MTR.
    Mtr,
}

/// A device that has answered.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Device {
    /// Its family.
    pub protocol: Protocol,
    /// Its address, on a bus.
    pub id: Option<u8>,
    /// Its firmware version, if it tells.
    pub firmware: Option<String>,
    /// Soyal: its reader type.
    pub reader_type: Option<u8>,
    /// Soyal: the dialect that its answers show.
    pub dialect: Option<Dialect>,
    /// Soyal: it accepts only secure frames, so the scan could learn nothing else about it.
    pub is_secure: bool,
    /// ADEL: it answers only with parity in software.
    pub needs_software_parity: bool,
}

impl Device {
    fn new(protocol: Protocol, id: Option<u8>, firmware: Option<String>) -> Self {
        Self {
            protocol,
            id,
            firmware,
            reader_type: None,
            dialect: None,
            is_secure: false,
            needs_software_parity: false,
        }
    }
}

/// What a scan reports while it runs.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// The number of questions asked so far, and their total.
    Progress(usize, usize),
    /// A device.
    Device(Device),
    /// This address gives two answers, or always a garbled one: two devices may share it.
    SharedAddress(Protocol, u8),
}

struct Scan<'a> {
    report: &'a mut (dyn FnMut(Finding) + Send),
    done: usize,
    total: usize,
    found: usize,
    damaged_bytes: u64,
    has_received_echo: bool,
    /// The first settings that an RFC 2217 server refused, so that a family could not be looked for.
    refusal: Option<Error>,
}

/// Looks for devices of `protocol` at the addresses `ids`. `None` means all protocols, or all addresses. The
/// scan ends early if it finds an ADEL or Emit reader, because those do not share their wire.
///
/// If it finds nothing, it fails with [`ErrorKind::Silent`] or [`ErrorKind::Damaged`]. It fails with
/// [`ErrorKind::Unusable`] if a serial server also refused the settings of a family.
pub async fn scan(
    mut line: Line,
    protocol: Option<Protocol>,
    ids: Option<&[u8]>,
    report: &mut (dyn FnMut(Finding) + Send),
) -> Result<(), Error> {
    let wants = |candidate| protocol.is_none_or(|protocol| protocol == candidate);
    let addresses = |bus, all: std::ops::RangeInclusive<u8>| -> (Vec<u8>, Vec<u8>) {
        all.filter(|id| wants(bus) && ids.is_none_or(|ids| ids.contains(id)))
            .partition(|id| COMMON_IDS.contains(id))
    };
    let (epso_ids, soyal_ids) = (addresses(Protocol::Epso, 0..=99), addresses(Protocol::Soyal, 1..=254));
    let singles =
        [Protocol::Emit, Protocol::Adel, Protocol::Mtr].into_iter().filter(|&one| wants(one)).count();
    let total = singles + epso_ids.0.len() + epso_ids.1.len() + soyal_ids.0.len() + soyal_ids.1.len();
    let mut scan =
        Scan { report, done: 0, total, found: 0, damaged_bytes: 0, has_received_echo: false, refusal: None };
    line.timeout.get_or_insert(TIMEOUT);
    if wants(Protocol::Emit) && scan.can_use(&mut line, emit::SERIAL).await? {
        line = scan.emit(line).await?;
    }
    if wants(Protocol::Adel) && scan.found == 0 {
        line = scan.adel(line).await?;
    }
    if wants(Protocol::Mtr) && scan.found == 0 && scan.can_use(&mut line, mtr::SERIAL).await? {
        line = scan.mtr(line).await?;
    }
    if scan.found == 0 {
        for (epso_ids, soyal_ids) in [(epso_ids.0, soyal_ids.0), (epso_ids.1, soyal_ids.1)] {
            line = scan.bus::<epso::Frames>(line, &epso_ids).await?;
            line = scan.bus::<soyal::Frames>(line, &soyal_ids).await?;
        }
    }
    let port = line.name();
    if let Some(refusal) = scan.refusal.filter(|_| scan.found == 0) {
        return Err(refusal);
    }
    match (scan.found, scan.damaged_bytes) {
        (0, 0) if scan.has_received_echo => Err(Error::new(ErrorKind::Silent, format!("the scan hears its own echo on {port}, and no device"))
            .with_hint("the adapter works; check the device's power and the cable to it, try swapping wires A and B, and remove any loopback plug")),
        (0, 0) => Err(Error::new(ErrorKind::Silent, format!("nothing answers on {port}: not one byte came back"))
            .with_hint("check the power and the cable, try swapping wires A and B, and on a slow link allow more time; an Emit 250 needs a card on it")),
        (0, _) => Err(Error::new(ErrorKind::Damaged, format!("bytes arrive on {port}, but no valid frame"))
            .with_hint("check the speed, that wires A and B are not swapped, and that no two devices share an id; on a slow link allow more time")),
        _ => Ok(()),
    }
}

/// A family whose devices have addresses.
trait Bus: Framing + Sized {
    const PROTOCOL: Protocol;
    const SERIAL: badgewire_proto::Serial;
    /// Sent before the first question.
    const PREAMBLE: &[u8];
    fn question(id: u8) -> Result<Vec<u8>, Error>;
    /// The device that sent `frame`. An answer that names no address is taken to be from `asked`.
    fn device(frame: Self::Frame, asked: u8) -> Option<Device>;
    /// Finds out more about a device.
    async fn complete(_link: &mut Link<Self>, _device: &mut Device) -> Result<(), Error> {
        Ok(())
    }
}

impl Bus for epso::Frames {
    const PROTOCOL: Protocol = Protocol::Epso;
    const SERIAL: badgewire_proto::Serial = epso::SERIAL;
    const PREAMBLE: &[u8] = &[];

    fn question(id: u8) -> Result<Vec<u8>, Error> {
        Ok(epso::Command::Version.encode(epso::Id::new(id.into())?))
    }

    fn device(frame: epso::Frame, _asked: u8) -> Option<Device> {
        let epso::Frame::Reply(id, epso::Reply::Version(version)) = frame else { return None };
        Some(Device::new(Protocol::Epso, Some(id.get()), Some(epso::version(&version))))
    }
}

impl Bus for soyal::Frames {
    const PROTOCOL: Protocol = Protocol::Soyal;
    const SERIAL: badgewire_proto::Serial = soyal::SERIAL;
    /// An H reader can take another family's question for the start of a frame. These zeros complete that
    /// frame, so that the reader listens again.
    const PREAMBLE: &[u8] = &[0; 257];

    fn question(id: u8) -> Result<Vec<u8>, Error> {
        Ok(soyal::Command::ReadClock.encode(Node::new(id.into())?, Dialect::default())?.encode())
    }

    fn device(frame: soyal::Frame, asked: u8) -> Option<Device> {
        let answer = frame
            .to()
            .is_none()
            .then(|| Answer::decode(&frame, Dialect::default(), Some(&soyal::Command::ReadClock)))?;
        let device = Device::new(Protocol::Soyal, Some(answer.node.map_or(asked, Node::get)), None);
        match answer.reply {
            soyal::Reply::Clock(_, identity) => {
                let reader_type = identity.and_then(|identity| identity.reader_type);
                let firmware = identity.map(|identity| soyal::version(identity.firmware));
                Some(Device {
                    firmware,
                    reader_type,
                    dialect: reader_type.and_then(Dialect::from_reader_type),
                    ..device
                })
            }
            soyal::Reply::Failed(soyal::Failure::SecurityLevel) => {
                Some(Device { is_secure: true, dialect: Some(Dialect::E), ..device })
            }
            _ => None,
        }
    }

    async fn complete(link: &mut Link<Self>, device: &mut Device) -> Result<(), Error> {
        let (None, Some(id)) = (device.dialect, device.id) else { return Ok(()) };
        let node = Node::new(id.into())?;
        let read = soyal::Command::ReadUsers { first: 1, count: 1 };
        let layout = |reply| if let soyal::Reply::Users(_, layout) = reply { Some(layout) } else { None };
        device.dialect = ask_soyal(link, node, &read, layout).await?;
        if crate::soyal::may_be_ar721e_without_groups(device.dialect, device.reader_type) {
            let status = soyal::Command::Control(soyal::Operation::Status, Some(0));
            let is_ar721e = |reply| crate::soyal::status_in(&reply).map(|status| status.is_of_ar721e());
            if ask_soyal(link, node, &status, is_ar721e).await? == Some(true) {
                device.dialect = Some(Dialect::Ar721e);
            }
        }
        Ok(())
    }
}

/// Asks once, and gives what `pick` finds in an answer.
async fn ask_soyal<T>(
    link: &mut Link<soyal::Frames>,
    node: Node,
    command: &soyal::Command,
    pick: impl Fn(soyal::Reply) -> Option<T>,
) -> Result<Option<T>, Error> {
    tokio::time::sleep(link.line.serial().time(crate::soyal::GAP_BYTES)).await;
    let bytes = command.encode(node, Dialect::default())?.encode();
    let mut wait = link.send(&bytes, 32, Duration::from_millis(700)).await?;
    while let Some(frame) = link.frame(&mut wait).await? {
        let answer = Answer::decode(&frame, Dialect::default(), Some(command));
        if let Some(found) = pick(answer.reply).filter(|_| answer.node == Some(node)) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

impl Scan<'_> {
    fn step(&mut self) {
        self.done += 1;
        (self.report)(Finding::Progress(self.done, self.total));
    }

    fn find(&mut self, finding: Finding) {
        self.found += usize::from(matches!(finding, Finding::Device(_)));
        (self.report)(finding);
    }

    /// Whether the line takes these settings. If not, the other families are still looked for.
    async fn can_use(&mut self, line: &mut Line, serial: badgewire_proto::Serial) -> Result<bool, Error> {
        line.set_up(serial);
        let refusal = line.refusal().await?;
        let is_usable = refusal.is_none();
        self.refusal = self.refusal.take().or(refusal);
        Ok(is_usable)
    }

    async fn emit(&mut self, line: Line) -> Result<Line, Error> {
        let mut link = Link::<emit::Frames>::new(line, emit::SERIAL);
        link.line.open().await?;
        let mut wait = link.wait(EMIT_LISTEN_TIME + link.line.latency());
        if link.frame(&mut wait).await?.is_some() {
            self.find(Finding::Device(Device::new(Protocol::Emit, None, None)));
        }
        self.damaged_bytes += link.damaged_bytes(&wait);
        self.step();
        Ok(link.line)
    }

    async fn mtr(&mut self, line: Line) -> Result<Line, Error> {
        let mut client = crate::mtr::Client::new(line);
        match client.status_once().await {
            Ok(_) => self.find(Finding::Device(Device::new(Protocol::Mtr, None, None))),
            Err(error) => error.ignore_unless_port_error()?,
        }
        self.has_received_echo |= client.has_received_echo();
        self.step();
        Ok(client.into_line())
    }

    async fn adel(&mut self, mut line: Line) -> Result<Line, Error> {
        let (given, earlier_refusal) = (line.software_parity, self.refusal.clone());
        let mut has_asked = false;
        for parity in [given, !given] {
            line.software_parity = parity;
            if !self.can_use(&mut line, adel::SERIAL).await? {
                continue;
            }
            has_asked = true;
            let mut link = Link::<adel::Frames>::new(line, adel::SERIAL);
            let mut wait = link.send(&adel::Command::Version.encode()?, 32, adel::ACK_TIME).await?;
            while let Some(frame) = link.frame(&mut wait).await? {
                if let adel::Frame::Reply(adel::Reply::Version(version)) = frame {
                    self.find(Finding::Device(Device {
                        needs_software_parity: parity,
                        ..Device::new(Protocol::Adel, None, Some(version))
                    }));
                    return Ok(link.line);
                }
            }
            self.damaged_bytes += link.damaged_bytes(&wait);
            self.has_received_echo |= link.echoes;
            line = link.line;
        }
        if has_asked {
            self.refusal = earlier_refusal;
        }
        self.step();
        Ok(line)
    }

    async fn bus<B: Bus>(&mut self, mut line: Line, ids: &[u8]) -> Result<Line, Error> {
        let Some(&last) = ids.last() else { return Ok(line) };
        if !self.can_use(&mut line, B::SERIAL).await? {
            return Ok(line);
        }
        let mut link = Link::<B>::new(line, B::SERIAL);
        if !B::PREAMBLE.is_empty() {
            let mut wait = link.send(B::PREAMBLE, 0, Duration::ZERO).await?;
            while link.frame(&mut wait).await?.is_some() {}
        }
        // For each address: how often it was asked, and how often it answered.
        let mut counts: BTreeMap<u8, (u32, u32)> = BTreeMap::new();
        // The latest run of addresses with garbled answers. A long run means a bad line, and not shared
        // addresses.
        let mut garbled = Vec::new();
        for &id in ids {
            let mut is_garbled = true;
            for _ in 0..if garbled.len() < TRIES as usize { TRIES } else { 1 } {
                counts.entry(id).or_default().0 += 1;
                let extra_wait = if id == last { 4 * link.line.latency() } else { Duration::ZERO };
                let mut wait = link.send(&B::question(id)?, 0, extra_wait).await?;
                let mut devices = Vec::new();
                while let Some(frame) = link.frame(&mut wait).await? {
                    devices.extend(B::device(frame, id));
                }
                let damage = link.damaged_bytes(&wait);
                self.damaged_bytes += damage;
                for device in devices {
                    self.count(&mut link, device, &mut counts).await?;
                }
                is_garbled = damage > 0 && counts[&id].1 == 0;
                if !is_garbled {
                    break;
                }
            }
            garbled.extend(is_garbled.then_some(id));
            if !is_garbled || id == last {
                let few = garbled.len() < TRIES as usize;
                garbled
                    .drain(..)
                    .filter(|_| few)
                    .for_each(|id| self.find(Finding::SharedAddress(B::PROTOCOL, id)));
            }
            self.step();
        }
        self.has_received_echo |= link.echoes;
        Ok(link.line)
    }

    async fn count<B: Bus>(
        &mut self,
        link: &mut Link<B>,
        mut device: Device,
        counts: &mut BTreeMap<u8, (u32, u32)>,
    ) -> Result<(), Error> {
        let id = device.id.unwrap_or_default();
        let (asked, answered) = counts.entry(id).or_insert((1, 0));
        *answered += 1;
        if *answered == 1 {
            B::complete(link, &mut device).await?;
            self.find(Finding::Device(device));
        } else if *answered == *asked + 1 {
            self.find(Finding::SharedAddress(B::PROTOCOL, id));
        }
        Ok(())
    }
}
