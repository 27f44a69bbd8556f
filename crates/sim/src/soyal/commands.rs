//! What the controller does for each command.

use super::port::Admission;
use super::store::Store;
use super::variants::Override;
use super::{Clock, Controller};
use crate::Variant;
use crate::device::{Effects, Model};
use badgewire_proto::soyal::{
    Command, Dialect, Failure, Frame, Holiday, Identity, Key, Node, Operation, Reply, Status, Zone, memory,
};
use std::ops::Range;
use std::time::Duration;

const RESTART_TIME: Duration = Duration::from_secs(1);

/// The range of `count` entries from `first` on. It is `None` if it is empty or does not fit in a table of
/// `size`.
fn span<T: Copy + Into<usize> + TryFrom<usize>>(first: T, count: usize, size: T) -> Option<Range<T>> {
    let end = first.into() + count;
    (count > 0 && end <= size.into()).then_some(first..T::try_from(end).ok()?)
}

impl Controller {
    pub(super) fn handle(&mut self, request: &Frame, out: &mut Effects) {
        let command = Command::decode(request, self.dialect);
        let new_key = if let Command::SetKey(key) = &command { Some(key.clone()) } else { None };
        let acks_release = command == Command::Release && self.variants.has(Variant::AckAfterRelease);
        let is_answered = (command.is_answered() || acks_release) && request.to() != Some(Node::BROADCAST);
        let (reply, new_key) = match self.port.admit(request, &command) {
            Admission::Ignore => return,
            Admission::WrongLevel => (Some(Reply::Failed(Failure::SecurityLevel)), None),
            Admission::Execute => match self.overrides(request, &command, out) {
                Some(Override::Ignore) => return,
                Some(Override::Refuse) => (None, None),
                Some(Override::Answer(reply)) => (Some(reply), None),
                None => (self.execute(command, out), new_key),
            },
        };
        let fits = |frame: &Frame| request.is_large() || frame.data().len() <= self.dialect.short_data();
        let refusal = || self.frame(Reply::Nack(self.appended_status(out.now)));
        let reply =
            reply.and_then(|reply| self.frame(reply)).filter(fits).or_else(refusal).filter(|_| is_answered);
        match (reply.map(|reply| self.port.match_request_form(reply, request)), &mut self.busy) {
            (reply, Some((_, later))) => *later = reply,
            (reply, None) => out.frames.extend(reply.map(|reply| self.port.encode(&reply))),
        }
        new_key.into_iter().for_each(|key| self.port.set_key(key));
    }

    /// The status that follows the node in an ACK or a NACK, if this controller sends one.
    fn appended_status(&self, now: Duration) -> Option<Status> {
        (self.dialect != Dialect::Ar721e || self.variants.has(Variant::LongAck))
            .then(|| self.status(false, now))
    }

    pub(super) fn ack(&self, now: Duration) -> Reply {
        Reply::Ack(self.appended_status(now))
    }

    /// Carries out a command and returns its reply. `None` means that the controller answers with a NACK.
    fn execute(&mut self, command: Command, out: &mut Effects) -> Option<Reply> {
        match command {
            Command::Poll => return Some(self.poll(out)),
            Command::PollWithClock { time, opens_door, .. } => {
                time.and_then(|time| Clock::new(time, out.now))
                    .into_iter()
                    .for_each(|clock| self.clock = clock);
                if opens_door {
                    self.pulse(0, out);
                }
                return Some(self.poll(out));
            }
            Command::Accept(accept) => self.accept(accept, out),
            Command::Refuse(_) => {
                self.credentials.release();
                out.report("buzzer", "2 beeps: refused by the host");
            }
            Command::AskPin { number, .. } => {
                let (card, _) = self.credentials.release();
                self.credentials.ask_pin(number, card, out);
            }
            Command::Release => drop(self.credentials.release()),
            // The E series has 26H for this, and answers it with an ACK.
            Command::Control(lock @ Operation::LockKeypad(_), _) if self.dialect == Dialect::E => {
                self.operate(lock, 0, out)
            }
            Command::Control(operation, port) => {
                let channels = match port.unwrap_or(0) {
                    0xFF if self.dialect == Dialect::E => 0..2,
                    port if !self.dialect.can_switch(port) => return None,
                    port => self.channel(port).ok().map(|channel| channel..channel + 1)?,
                };
                channels.for_each(|channel| self.operate(operation, channel, out));
                return Some(self.status_reply(out));
            }
            Command::SetClock(time) => {
                self.clock = Clock::new(time, out.now)?;
                out.report("clock", time);
                self.follow_open_zones(out);
            }
            Command::ReadClock => {
                let status = self.status(false, out.now);
                let door = self.store.door_setting(0, "number") as u16;
                let identity = Identity {
                    firmware: status.firmware?,
                    door,
                    variant: 0,
                    reader_type: status.reader_type,
                };
                return Some(Reply::Clock(self.clock.time(out.now), Some(identity)));
            }
            Command::ReadLog => {
                return self.log.oldest().map(Reply::Record).or_else(|| Some(self.ack(out.now)));
            }
            Command::ReadLogAt(position) => {
                return self.log.at(position).map(Reply::Record).or_else(|| Some(self.ack(out.now)));
            }
            Command::ReadLogPointers => return Some(self.log.pointers()),
            Command::DeleteLog => self.log.delete(),
            Command::ClearLog => self.log.clear(),
            Command::Display { position, text, .. } => {
                out.report("display", format!("row {}, column {}: {text}", position / 16, position % 16))
            }
            Command::Bitmap(bytes) => out.report("display", format!("bitmap {bytes:02X?}")),
            Command::Mifare(sub, _) => {
                return Some(match self.credentials.card_in_field(out.now) {
                    None => Reply::Failed(Failure::NoTag),
                    Some(card) if sub == 0x13 => {
                        Reply::Data(card.value().to_be_bytes()[16 - card.width()..].to_vec())
                    }
                    Some(_) => Reply::Failed(Failure::NotAuthenticated),
                });
            }
            Command::SetNode(node) => self.set_node(node, out),
            Command::SetDuty(duty) => self.duty = duty,
            Command::Restart | Command::FactoryReset => {
                if command == Command::FactoryReset {
                    self.store = Store::new(self.dialect, self.node, self.store.capacity);
                    self.log.clear();
                    self.port.set_key(Key::default());
                }
                out.report(
                    "controller",
                    if command == Command::Restart { "restarting" } else { "reset to factory settings" },
                );
                self.power_off(out);
                self.power_on(out);
                self.busy = Some((out.now + RESTART_TIME, None));
            }
            Command::OpenSecure | Command::SetKey(_) => {}
            command => {
                if let Some(reply) = self.read_table(&command) {
                    return Some(reply);
                }
                self.write_table(command, out)?;
            }
        }
        Some(self.ack(out.now))
    }

    fn poll(&mut self, out: &mut Effects) -> Reply {
        let has_record = self.dialect != Dialect::E && !self.variants.has(Variant::PollWithoutRecord);
        let record = self.log.oldest().filter(|_| has_record);
        self.credentials.poll(out).unwrap_or_else(|| Reply::Idle(self.status(true, out.now), record))
    }

    fn set_node(&mut self, node: Node, out: &mut Effects) {
        if std::mem::replace(&mut self.node, node) != node {
            out.report("id", node);
        }
        if self.dialect == Dialect::H {
            self.store.eeprom[usize::from(memory::NODE_ON_H)] = node.get();
        }
    }

    fn memory_span(&self, address: u16, count: usize) -> Option<Range<usize>> {
        span(address.into(), count, self.store.eeprom.len()).filter(|_| count <= self.dialect.memory_block())
    }

    fn read_table(&self, command: &Command) -> Option<Reply> {
        let store = &self.store;
        let users = |first, count: u16| span(first, count.into(), store.capacity);
        Some(match *command {
            Command::ReadMemory { address, count } => {
                Reply::Memory(store.eeprom[self.memory_span(address, count.into())?].to_vec())
            }
            Command::ReadParameters(block) => Reply::Parameters(block, store.parameter_block(block)?),
            Command::ReadUsers { first, count } => {
                Reply::Users(users(first, count.into())?.map(|at| store.user(at)).collect(), self.dialect)
            }
            Command::ReadZones(first, count) => {
                Reply::Zones(span(first, count.into(), Zone::COUNT)?.map(|at| store.zone(at)).collect())
            }
            Command::ReadHolidays(first, count) => Reply::Holidays(
                span(first, count.into(), Holiday::COUNT)?.map(|at| store.holiday(at)).collect(),
            ),
            Command::ReadValidity(first, count) => Reply::Validity(
                users(first, count)?.map(|at| store.validity.get(&at).copied().unwrap_or_default()).collect(),
            ),
            Command::ReadStartDays(first, count) if count > 0 => Reply::StartDays(
                users(first, count)?
                    .map(|at| store.start_days.get(&at).copied().unwrap_or_default())
                    .collect(),
            ),
            _ => return None,
        })
    }

    fn write_table(&mut self, command: Command, out: &mut Effects) -> Option<()> {
        let (capacity, is_e) = (self.store.capacity, self.dialect == Dialect::E);
        match command {
            Command::WriteMemory { address, bytes } => {
                let place = self.memory_span(address, bytes.len())?;
                self.store.eeprom[place].copy_from_slice(&bytes);
                if self.dialect == Dialect::H {
                    let node = Node::new(self.store.eeprom[usize::from(memory::NODE_ON_H)].into());
                    self.set_node(node.unwrap_or(self.node), out);
                }
                self.follow_open_zones(out);
            }
            Command::WriteParameters(0, bytes) => {
                let (&node, block) = bytes.split_first()?;
                self.set_node(Node::new(node.into()).ok()?, out);
                self.store.set_main_block(block);
            }
            Command::WriteParameters(block, bytes) => drop(self.store.parameters.insert(block, bytes)),
            Command::ChangeOptions { set, clear } => {
                self.store.eeprom[0x06] = (self.store.eeprom[0x06] | set) & !clear
            }
            Command::WriteUsers(ref users) | Command::WriteUsersKeepingPassback(ref users) => {
                for &(address, mut user) in users {
                    span(address, 1, capacity)?;
                    if let Command::WriteUsersKeepingPassback(_) = command {
                        user.anti_passback = self.store.user(address).anti_passback;
                    }
                    self.store.set_user(address, &user).ok()?;
                }
            }
            Command::EraseUsers(range) => {
                let (first, last) = range.unwrap_or((0, capacity.saturating_sub(1)));
                let addresses = span(first, usize::from(last.checked_sub(first)?) + 1, capacity)?;
                // Erasing takes 10 s. On the E series it takes 6 ms for each user, and at most 6 s.
                let time = if is_e { 6 * addresses.len().min(1000) as u64 } else { 10_000 };
                self.busy = Some((out.now + Duration::from_millis(time), None));
                self.store.erase_users(addresses);
                out.report("users", format!("{first} to {last} erased"));
            }
            Command::ResetPassback => self.store.reset_passback(),
            Command::WriteZones(first, zones) => {
                span(first, zones.len(), Zone::COUNT)?
                    .zip(zones)
                    .for_each(|(at, zone)| self.store.set_zone(at, zone));
            }
            Command::WriteHolidays(first, days) => {
                span(first, days.len(), Holiday::COUNT)?
                    .zip(days)
                    .for_each(|(at, day)| self.store.set_holiday(at, day));
            }
            Command::WriteValidity(first, dates) => {
                self.store.validity.extend(span(first, dates.len(), capacity)?.zip(dates))
            }
            Command::WriteStartDays(first, days) => {
                self.store.start_days.extend(span(first, days.len(), capacity)?.zip(days))
            }
            // On the E series a zero index and count erase the table.
            Command::ReadStartDays(0, 0) => self.store.start_days.clear(),
            Command::Raw(code @ (0x2A | 0x2C | 0x83 | 0x84), data)
                if is_e && data.iter().all(|&b| b == 0) =>
            {
                match code {
                    0x2A => (0..Zone::COUNT).for_each(|at| self.store.set_zone(at, Zone::default())),
                    0x2C => (0..Holiday::COUNT).for_each(|at| self.store.set_holiday(at, None)),
                    _ => self.store.erase_users(0..capacity),
                }
                out.report("table", format!("erased by {code:02X}H with a count of zero"));
            }
            _ => return None,
        }
        Some(())
    }
}
