//! Relays, door sensors, exit buttons and the alarm.

use super::Controller;
use crate::Variant;
use crate::device::{Effects, Relay, on_off};
use badgewire_proto::soyal::{Dialect, Flag, Operation, Record, Status, Window, memory};
use std::time::Duration;

const ALARM: &str = "alarm relay";
const BUTTON_PRESS_TIME: Duration = Duration::from_millis(300);

fn relay_name(channel: usize) -> String {
    format!("door relay {channel}")
}

#[derive(Debug, Default)]
struct Door {
    relay: Relay,
    is_open: bool,
    is_armed: bool,
    was_forced: bool,
    pressed_until: Duration,
    held_by_zone: bool,
}

#[derive(Debug, Default)]
pub(super) struct Doors {
    doors: [Door; 16],
    alarm: Relay,
    pub tamper: bool,
    pub keypad_locked: bool,
    next_zone_check: Option<Duration>,
}

impl Doors {
    pub fn deadline(&self) -> Option<Duration> {
        let relays = self.doors.iter().map(|door| door.relay.until);
        relays.chain([self.alarm.until, self.next_zone_check]).flatten().min()
    }

    pub fn switch_off(&mut self, out: &mut Effects) {
        for (channel, door) in self.doors.iter_mut().enumerate() {
            door.relay.switch_off(relay_name(channel), out);
            *door = Door { is_open: door.is_open, ..Door::default() };
        }
        self.alarm.switch_off(ALARM, out);
        self.keypad_locked = false;
    }
}

fn hundredths(time: u32) -> Option<Duration> {
    Some(Duration::from_millis(u64::from(time) * 10))
}

impl Controller {
    pub(super) fn status(&self, answers_poll: bool, now: Duration) -> Status {
        let doors = &self.doors;
        let door = |channel: u8| &doors.doors[usize::from(channel)];
        let mut status = Status::new(self.dialect, answers_poll, |flag| match flag {
            Flag::DoorRelay(channel) => door(channel).relay.on,
            Flag::DoorOpen(channel) => door(channel).is_open,
            Flag::ExitButton(channel) => now < door(channel).pressed_until,
            Flag::Armed(channel) => door(channel).is_armed,
            Flag::Forced(channel) => door(channel).was_forced,
            Flag::Tamper(channel) => {
                channel == 0 && doors.tamper || self.variants.has(Variant::TamperUnwired)
            }
            Flag::AlarmRelay => doors.alarm.on,
            Flag::Alarm => doors.doors.iter().any(|door| door.was_forced),
            Flag::KeypadLocked => doors.keypad_locked,
            _ => false,
        });
        status.options = self.store.eeprom[0x06];
        status.reader_type = Some(self.store.eeprom[usize::from(memory::READER_TYPE)]);
        status.firmware = Some(match self.dialect {
            Dialect::E => 0x43,
            Dialect::H => 0x74,
            _ => 0x63,
        });
        status
    }

    /// Opens the door for its relay time, unless it is already held open. A time of 0 latches.
    pub(super) fn pulse(&mut self, reader: usize, out: &mut Effects) {
        let channel = self.door_of(reader);
        let time = hundredths(self.store.door_setting(channel, "relay-time")).filter(|time| !time.is_zero());
        let relay = &mut self.doors.doors[channel].relay;
        if !relay.on || relay.until.is_some() {
            relay.switch_on(relay_name(channel), time, out);
        }
    }

    pub(super) fn operate(&mut self, operation: Operation, channel: usize, out: &mut Effects) {
        let (door, alarm) = (&mut self.doors.doors[channel], &mut self.doors.alarm);
        match operation {
            Operation::LockKeypad(lock) => {
                self.doors.keypad_locked = lock;
                out.report("keypad lock", on_off(lock));
            }
            Operation::CardInterval(time) => {
                self.credentials.card_interval = hundredths(time.into()).unwrap_or_default()
            }
            Operation::Arm | Operation::Disarm => {
                (door.is_armed, door.was_forced) = (operation == Operation::Arm, false);
                out.report(format!("arming {channel}"), on_off(door.is_armed));
            }
            Operation::DoorOn => door.relay.switch_on(relay_name(channel), None, out),
            Operation::DoorOff => door.relay.switch_off(relay_name(channel), out),
            Operation::DoorPulse => self.pulse(channel, out),
            Operation::AlarmOn => alarm.switch_on(ALARM, None, out),
            Operation::AlarmOff => alarm.switch_off(ALARM, out),
            Operation::AlarmPulse => {
                alarm.switch_on(ALARM, hundredths(self.store.setting("alarm.relay-time")), out)
            }
            _ => {}
        }
    }

    pub(super) fn press_exit(&mut self, channel: usize, out: &mut Effects) {
        self.doors.doors[channel].pressed_until = out.now + BUTTON_PRESS_TIME;
        if self.store.door_setting(channel, "exit-button") == 1 {
            self.pulse(channel, out);
            self.log.push(self.record(Record::EXIT_BUTTON, channel, out.now));
        }
    }

    pub(super) fn move_door(&mut self, channel: usize, open: bool, out: &mut Effects) {
        let is_on = |name| self.store.door_setting(channel, name) == 1;
        let door = &mut self.doors.doors[channel];
        if std::mem::replace(&mut door.is_open, open) == open {
            return;
        }
        if open && !door.relay.on && (door.is_armed || is_on("forced-alarm")) {
            door.was_forced = true;
            self.operate(Operation::AlarmPulse, channel, out);
            self.log.push(self.record(Record::ALARM, channel, out.now).with_forced_door());
        } else if !open {
            if is_on("auto-lock") && door.relay.until.is_some() {
                door.relay.switch_off(relay_name(channel), out);
            }
            if std::mem::take(&mut door.was_forced) && is_on("closing-stops-alarm") {
                self.doors.alarm.switch_off(ALARM, out);
            }
        }
    }

    pub(super) fn tick_doors(&mut self, out: &mut Effects) {
        for (channel, door) in self.doors.doors.iter_mut().enumerate() {
            door.relay.tick(relay_name(channel), out);
        }
        self.doors.alarm.tick(ALARM, out);
        self.follow_open_zones(out);
    }

    fn in_open_zone(&self, channel: usize, now: Duration) -> bool {
        let holds = |zone| {
            let [start, end, days] =
                ["start", "end", "days"].map(|name| self.store.setting(&format!("open-zone{zone}.{name}")));
            days >> (1 + self.clock.weekday(now)) & 1 == 1
                && self.is_within(Window { start: start as u16, end: end as u16 }, now)
        };
        self.store.door_setting(channel, "open-zones") == 1 && (1..=2).any(holds)
    }

    /// Opens the door for a person who was granted access. During an open zone, the door then stays open.
    pub(super) fn let_in(&mut self, reader: usize, out: &mut Effects) {
        let channel = self.door_of(reader);
        if self.in_open_zone(channel, out.now) {
            self.hold_by_zone(channel, true, out)
        } else {
            self.pulse(channel, out)
        }
    }

    fn hold_by_zone(&mut self, channel: usize, hold: bool, out: &mut Effects) {
        if std::mem::replace(&mut self.doors.doors[channel].held_by_zone, hold) != hold {
            self.operate(if hold { Operation::DoorOn } else { Operation::DoorOff }, channel, out);
        }
    }

    /// Holds doors open or locks them, as their open zones say. Call it when the settings or the clock have
    /// changed. While open zones are on, it schedules itself for the start of each minute.
    pub(super) fn follow_open_zones(&mut self, out: &mut Effects) {
        self.doors.next_zone_check = None;
        for channel in 0..self.dialect.channels().into() {
            if !self.in_open_zone(channel, out.now) {
                self.hold_by_zone(channel, false, out);
            } else if self.store.door_setting(channel, "open-without-card") == 1 {
                self.hold_by_zone(channel, true, out);
            }
            if self.store.door_setting(channel, "open-zones") == 1 {
                let time = self.clock.datetime(out.now);
                let into_minute = Duration::new(time.second() as u64, time.subsec_nanosecond() as u32);
                self.doors.next_zone_check = Some(out.now + Duration::from_secs(60) - into_minute);
            }
        }
    }
}
