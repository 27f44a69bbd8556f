//! How each [`Variant`] changes what a controller takes and answers.

use super::Controller;
use crate::Variant::{self, *};
use crate::device::Effects;
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Command, Day, Dialect, Frame, Operation, Reply, User, Validity};

pub(super) fn of(dialect: Dialect) -> Vec<Variant> {
    let of_all = [PortIsNode, ZoneZeroIsTable, NoZones, NoHolidays, NoMemory, NoKeypadLock];
    let of_721e_and_h = [
        StatusWithRecord,
        PollWithoutRecord,
        StatusWithoutPort,
        AckAfterRelease,
        ZonesOf32Bytes,
        OneUserARead,
        NoDisplay,
    ];
    let dates = [DatesAck, DatesSilent, NoDates, StrictDates];
    let own: &[&[Variant]] = match dialect {
        Dialect::E => &[&dates, &[ZonesWithNode, SubReaders, CardBit7]],
        Dialect::H => &[&of_721e_and_h, &[Small, SmallSilent, SmallWraps, SmallBlank, SmallNonsense]],
        _ => &[
            &of_721e_and_h,
            &dates,
            &[DatesAsPrinted, DatesWithoutCode, StatusTellsCard, StatusCode03, LongAck, ShortClock],
            &[MemoryCode03, LongRecord, UsersWithoutGroup, TamperUnwired, FixedDates],
        ],
    };
    let mut all = [&of_all, &own.concat()[..], &[SlowListener, LatchingRelay]].concat();
    all.sort();
    all
}

/// What a variant does with a command in place of obeying it.
pub(super) enum Override {
    Ignore,
    Refuse,
    Answer(Reply),
}

/// Returns `None` if `command` stays within the tables of a small `h` model. Otherwise it tells whether the
/// command writes.
fn past_the_end(command: &Command) -> Option<bool> {
    let (end, size, writes) = match command {
        &Command::ReadUsers { first, count } => {
            (usize::from(first) + usize::from(count), Dialect::SMALL_H_USERS, false)
        }
        Command::WriteUsers(users) => (usize::from(users.first()?.0) + 1, Dialect::SMALL_H_USERS, true),
        Command::WriteZones(first, zones) => {
            (usize::from(*first) + zones.len(), Dialect::SMALL_H_ZONES.into(), true)
        }
        _ => return None,
    };
    (end > size.into()).then_some(writes)
}

impl Controller {
    /// Sets up what a variant changes in memory.
    pub(super) fn install(&mut self, variant: Variant) {
        match variant {
            Small | SmallSilent | SmallWraps | SmallBlank | SmallNonsense => {
                self.store.capacity = self.store.capacity.min(Dialect::SMALL_H_USERS)
            }
            FixedDates => {
                let expired = Validity { from: Day::FIRST, until: Day::FIRST };
                self.store.validity.extend((0..10).map(|slot| (slot, expired)));
            }
            LatchingRelay => (["door0.relay-time", "door1.relay-time"].into_iter())
                .filter_map(Setting::named)
                .for_each(|setting| setting.set(&mut self.store.eeprom, 0)),
            _ => {}
        }
    }

    fn is_small(&self) -> bool {
        [Small, SmallSilent, SmallWraps, SmallBlank, SmallNonsense]
            .into_iter()
            .any(|variant| self.variants.has(variant))
    }

    fn beyond_small_tables(&mut self, command: &Command, out: &mut Effects) -> Option<Override> {
        let writes = past_the_end(command).filter(|_| self.is_small())?;
        if writes {
            out.report("memory", "written past the end");
        }
        let (wraps, size) = (self.variants.has(SmallWraps), self.store.capacity);
        Some(match command {
            _ if self.variants.has(Small) => Override::Refuse,
            _ if self.variants.has(SmallSilent) => Override::Ignore,
            &Command::ReadUsers { first, count } => {
                let user = |address: u16| match wraps || address < size {
                    true => self.store.user(address % size.max(1)),
                    false if self.variants.has(SmallNonsense) => {
                        User::from_bytes(&[0, 1, 2, address as u8, 3, 0x84, 1, 0xE0]).unwrap_or_default()
                    }
                    false => User::default(),
                };
                let users = (0..count).map(|nth| user(first.wrapping_add(nth.into())));
                Override::Answer(Reply::Users(users.collect(), self.dialect))
            }
            Command::WriteUsers(users) if wraps => {
                self.store.set_user(users[0].0 % size.max(1), &users[0].1).ok()?;
                Override::Answer(self.ack(out.now))
            }
            _ => Override::Answer(self.ack(out.now)),
        })
    }

    pub(super) fn overrides(
        &mut self,
        request: &Frame,
        command: &Command,
        out: &mut Effects,
    ) -> Option<Override> {
        use Command::{
            Control, ReadMemory, ReadParameters, ReadStartDays, ReadValidity, WriteHolidays, WriteMemory,
            WriteParameters, WriteStartDays, WriteUsers, WriteValidity, WriteZones,
        };
        let has = |variant| self.variants.has(variant);
        let is_refused = match command {
            ReadValidity(..) | ReadStartDays(..) => has(NoDates),
            WriteValidity(..) | WriteStartDays(..) => has(NoDates) || has(FixedDates),
            Command::ReadUsers { count, .. } => has(OneUserARead) && *count > 1,
            ReadMemory { .. } | WriteMemory { .. } | ReadParameters(_) | WriteParameters(..) => has(NoMemory),
            WriteZones(_, zones) => {
                has(NoZones) || has(ZonesOf32Bytes) && request.data().len() != 2 + 32 * zones.len()
            }
            WriteHolidays(..) => has(NoHolidays),
            WriteUsers(_) => has(UsersWithoutGroup) && request.data().len() != 2 + Dialect::H.user_bytes(),
            Control(Operation::LockKeypad(_), _) => has(NoKeypadLock),
            Control(Operation::Status, port) => has(StatusWithoutPort) && port.is_some(),
            _ => false,
        };
        match command {
            _ if is_refused => Some(Override::Refuse),
            ReadValidity(..) | ReadStartDays(..) if has(DatesSilent) => Some(Override::Ignore),
            ReadValidity(..) | ReadStartDays(..) if has(DatesAck) => {
                Some(Override::Answer(self.ack(out.now)))
            }
            Command::Display { .. } if has(NoDisplay) => Some(Override::Ignore),
            _ => self.beyond_small_tables(command, out),
        }
    }

    /// The answer to 21H.
    pub(super) fn status_reply(&mut self, out: &mut Effects) -> Reply {
        let unreported =
            self.variants.has(StatusTellsCard).then(|| self.credentials.take_unreported(out.now)).flatten();
        unreported.unwrap_or_else(|| match self.variants.has(StatusWithRecord) {
            true => Reply::Idle(self.status(true, out.now), self.log.oldest()),
            false => Reply::Status(self.status(false, out.now)),
        })
    }

    /// Changes `frame`, the usual encoding of `reply`, as the controller's variants require. The data of
    /// `frame` starts with the node.
    pub(super) fn apply_variants_to_reply(&self, reply: &Reply, frame: Frame) -> Option<Frame> {
        let (has, code, data) = (|variant| self.variants.has(variant), frame.code(), frame.data());
        let (code, data) = match reply {
            Reply::Validity(_) if has(DatesAsPrinted) => (data[1], data[2..].to_vec()),
            Reply::Validity(_) if has(DatesWithoutCode) => (data[0], data[1..].to_vec()),
            Reply::Status(_) if has(StatusCode03) => (0x03, data.to_vec()),
            Reply::Memory(_) if has(MemoryCode03) => (0x03, data.to_vec()),
            Reply::Clock(..) if has(ShortClock) => (code, data[..10].to_vec()),
            Reply::Record(_) if has(LongRecord) => (code, [data, &[0; 4]].concat()),
            Reply::Zones(_) if has(ZonesWithNode) => (code, [&[self.node.get()], data].concat()),
            Reply::Users(..) if has(UsersWithoutGroup) => {
                let records = data[1..].chunks(self.dialect.user_bytes()).flat_map(|record| &record[..8]);
                (code, data[..1].iter().chain(records).copied().collect())
            }
            _ => return Some(frame),
        };
        Frame::new(None, code, data).ok()
    }
}
