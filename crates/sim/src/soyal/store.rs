//! What a controller keeps through a power cut.
//!
//! Everything that has an address in section 3.5 is stored at that address, so commands and memory access see
//! the same bytes. Where the memory map of the H or E series is unknown, this one is used.

use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::{self, Setting};
use badgewire_proto::soyal::{Day, Dialect, Holiday, Node, User, Validity, Window, Zone};
use std::collections::BTreeMap;
use std::ops::Range;

pub(super) struct Store {
    /// No source gives its address, so it is not in the memory. It is 0 if there is none.
    pub duress_code: u32,
    dialect: Dialect,
    pub capacity: u16,
    pub eeprom: Vec<u8>,
    /// The door groups of `721e`, which have no address.
    groups: BTreeMap<u16, u8>,
    /// The users of `e`, whose records are too large for the memory map.
    e_users: BTreeMap<u16, User>,
    /// Anti-passback state on `e`: whether each user last passed an entry door.
    e_inside: BTreeMap<u16, bool>,
    pub validity: BTreeMap<u16, Validity>,
    pub start_days: BTreeMap<u16, Day>,
    /// The parameter blocks of `e`. Only the settings that have a name have an effect.
    pub parameters: BTreeMap<u8, Vec<u8>>,
}

impl Store {
    pub fn new(dialect: Dialect, node: Node, capacity: u16) -> Self {
        let mut block = vec![1, 2, 0x00, 0x01, 0xE2, 0x40];
        block.resize(51, 0);
        let (duress_code, groups, e_users, e_inside, validity, start_days) = Default::default();
        // Block 19h has free access in its first byte, and the keypad's mode in its fifth.
        let (eeprom, parameters) =
            (vec![0; 0x1_0000], BTreeMap::from([(0, block), (0x19, vec![0, 0, 0, 0, 8])]));
        let mut store = Self {
            duress_code,
            dialect,
            capacity,
            eeprom,
            groups,
            e_users,
            e_inside,
            validity,
            start_days,
            parameters,
        };
        for (name, value) in [
            ("mode", 8),
            ("master-password", 123_456),
            ("alarm.relay-time", 1500),
            ("door0.number", if dialect == Dialect::H { node.get().into() } else { 1 }),
            ("door0.relay-time", 700),
            ("door0.close-delay", 1500),
            ("door0.exit-button", 1),
            ("door0.entry", 1),
            ("door1.number", 2),
            ("door1.relay-time", 700),
            ("door1.close-delay", 1500),
            ("door1.exit-button", 1),
        ] {
            Setting::named(name).inspect(|setting| setting.set(&mut store.eeprom, value));
        }
        store.eeprom[usize::from(memory::READER_TYPE)] = match dialect {
            Dialect::E => 0xC1,
            Dialect::H => 0x34,
            _ => 0x26,
        };
        // In zone 0, 00:01 to 00:01 leaves the duty as it was last set.
        store.set_zone(0, Zone { days: [Window { start: 1, end: 1 }; 7], ..Zone::default() });
        (1..Zone::COUNT).for_each(|index| store.set_zone(index, Zone::default()));
        store
    }

    pub fn setting(&self, name: &str) -> u32 {
        Setting::named(name).map_or(0, |setting| setting.get(&self.eeprom))
    }

    pub fn door_setting(&self, channel: usize, name: &str) -> u32 {
        match (channel, name) {
            // Sub-readers have no settings here, so they follow the second door.
            (2.., "number") => channel as u32 + 1,
            _ => self.setting(&format!("door{}.{name}", channel.min(1))),
        }
    }

    pub fn parameter_block(&self, number: u8) -> Option<Vec<u8>> {
        let mut block = self.parameters.get(&number)?.clone();
        if number == 0 {
            block.insert(0, self.eeprom[usize::from(memory::READER_TYPE)]);
            for setting in memory::SETTINGS {
                setting.set_in_parameters(&mut block, setting.get(&self.eeprom));
            }
            Setting::DURESS_CODE.set_in_parameters(&mut block, self.duress_code);
        }
        Some(block)
    }

    /// `block` starts behind the reader type.
    pub fn set_main_block(&mut self, block: &[u8]) {
        let whole = [&[0], block].concat();
        for setting in memory::SETTINGS {
            setting.get_from_parameters(&whole).inspect(|&value| setting.set(&mut self.eeprom, value));
        }
        self.duress_code = Setting::DURESS_CODE.get_from_parameters(&whole).unwrap_or(self.duress_code);
        self.parameters.insert(0, block.to_vec());
    }

    fn place(table: u16, index: u16, size: usize) -> Range<usize> {
        let start = usize::from(table) + usize::from(index) * size;
        start..start + size
    }

    fn bit(&self, table: u16, address: u16) -> bool {
        self.eeprom[usize::from(table + address / 8)] >> (address % 8) & 1 == 1
    }

    fn set_bit(&mut self, table: u16, address: u16, on: bool) {
        let byte = &mut self.eeprom[usize::from(table + address / 8)];
        *byte = *byte & !(1 << (address % 8)) | u8::from(on) << (address % 8);
    }

    /// The user at `address`. In this method and those below, `address` must be less than the capacity.
    pub fn user(&self, address: u16) -> User {
        if self.dialect == Dialect::E {
            return self.e_users.get(&address).copied().unwrap_or_default();
        }
        let fields = [(memory::CARDS, 4), (memory::PINS, 2), (memory::MODES, 2)];
        let bytes = fields.map(|(table, size)| &self.eeprom[Self::place(table, address, size)]).concat();
        let mut user = User::from_bytes(&bytes).unwrap_or_default();
        user.anti_passback = self.bit(memory::PASSBACK_ENABLED, address);
        if self.dialect == Dialect::Ar721e {
            user.doors = self
                .groups
                .get(&address)
                .map_or(if user.is_empty() { 0 } else { 0b11 }, |&group| group.into());
        }
        user
    }

    pub fn set_user(&mut self, address: u16, user: &User) -> Result<(), Invalid> {
        let bytes = user.to_bytes(self.dialect)?;
        if self.dialect == Dialect::E {
            self.e_users.insert(address, *user);
            return Ok(());
        }
        self.eeprom[Self::place(memory::CARDS, address, 4)].copy_from_slice(&bytes[..4]);
        self.eeprom[Self::place(memory::PINS, address, 2)].copy_from_slice(&bytes[4..6]);
        self.eeprom[Self::place(memory::MODES, address, 2)].copy_from_slice(&bytes[6..8]);
        self.set_bit(memory::PASSBACK_ENABLED, address, user.anti_passback);
        self.set_bit(memory::PASSBACK_FREE, address, user.anti_passback);
        match bytes.get(8).filter(|_| *user != User::default()) {
            Some(&group) => self.groups.insert(address, group),
            None => self.groups.remove(&address),
        };
        Ok(())
    }

    pub fn erase_users(&mut self, addresses: Range<u16>) {
        for address in addresses {
            // An empty user fits every dialect.
            let _ = self.set_user(address, &User::default());
            self.e_users.remove(&address);
            self.validity.remove(&address);
            self.start_days.remove(&address);
        }
    }

    pub fn find_user(&self, matches: impl Fn(&User) -> bool) -> Option<(u16, User)> {
        if self.dialect == Dialect::E {
            return self
                .e_users
                .iter()
                .map(|(&address, &user)| (address, user))
                .find(|(_, user)| matches(user));
        }
        (0..self.capacity).map(|address| (address, self.user(address))).find(|(_, user)| matches(user))
    }

    /// Whether the user last passed an entry door; `None` if free to pass either way.
    pub fn is_inside(&self, address: u16) -> Option<bool> {
        if self.dialect == Dialect::E {
            return self.e_inside.get(&address).copied();
        }
        (!self.bit(memory::PASSBACK_FREE, address)).then(|| self.bit(memory::PASSBACK_INSIDE, address))
    }

    pub fn set_inside(&mut self, address: u16, inside: bool) {
        if self.dialect == Dialect::E {
            self.e_inside.insert(address, inside);
        } else {
            self.set_bit(memory::PASSBACK_FREE, address, false);
            self.set_bit(memory::PASSBACK_INSIDE, address, inside);
        }
    }

    pub fn reset_passback(&mut self) {
        self.eeprom[memory::PASSBACK_FREE.into()..memory::PASSBACK_INSIDE.into()].fill(0xFF);
    }

    pub fn lift_stops(&self, address: u16) -> u32 {
        let bytes = &self.eeprom[Self::place(memory::LIFT_STOPS, address, 4)];
        bytes.iter().rev().fold(0, |stops, &b| stops << 8 | u32::from(b))
    }

    pub fn zone(&self, index: u8) -> Zone {
        Zone::from_bytes(&self.eeprom[Self::place(memory::ZONES, index.into(), 32)])
    }

    pub fn set_zone(&mut self, index: u8, zone: Zone) {
        self.eeprom[Self::place(memory::ZONES, index.into(), 32)][..Zone::BYTES]
            .copy_from_slice(&zone.to_bytes());
    }

    pub fn holiday(&self, index: u8) -> Option<Holiday> {
        let pair = &self.eeprom[Self::place(memory::HOLIDAYS, index.into(), 2)];
        Holiday::new(pair[0], pair[1]).ok()
    }

    pub fn set_holiday(&mut self, index: u8, day: Option<Holiday>) {
        let pair = day.map_or([0; 2], |day| [day.month(), day.day()]);
        self.eeprom[Self::place(memory::HOLIDAYS, index.into(), 2)].copy_from_slice(&pair);
    }
}

impl std::fmt::Debug for Store {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Store").field("capacity", &self.capacity).finish_non_exhaustive()
    }
}
